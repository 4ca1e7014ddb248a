"""The chains that `geomgen list` shows."""

from geomgen.dimensions.chains.catalogue import Chain, chains_by_name, listed_chains
from geomgen.dimensions.chains.names import chains_meant
from geomgen.families.catalogue import Catalogue, CatalogueRow, Listing, rows_with
from geomgen.inputs import fields
from geomgen.inputs.fields import Input

_SERIES_TITLES = {
    "B": "European (B) chains",
    "A": "American (A) chains",
    "heavy": "heavy chains",
    "cycle": "bicycle, motorcycle and kart chains",
    "double pitch": "double-pitch chains",
}
_SIZES = ("pitch", "roller_diameter", "inner_width", "transverse_pitch", "plate_depth")


@fields.frozen(kw_only=True)
class _ChainFilter:
    """The sizes that a chain must have to be shown."""

    pitch: Input[float | None] = fields.length(None, "Only chains of this pitch.")
    roller_diameter: Input[float | None] = fields.length(None, "Only chains with these rollers.")


def _look_up(text: str, wanted: _ChainFilter) -> Listing:
    """The chains that match, in one table for each series."""
    rows = rows_with(fields.given(wanted), map(_row, _chains_for(text)))
    tables: dict[str, list[CatalogueRow]] = {title: [] for title in _SERIES_TITLES.values()}
    for row in rows:
        without_series = {name: cell for name, cell in row.items() if name != "series"}
        tables[_SERIES_TITLES[row["series"]]].append(without_series)
    return Listing(rows, tables)


def _chains_for(text: str) -> list[Chain]:
    """The chains that a text names. A whole name with a letter in it is that chain alone: 08B is not 208B."""
    text = text.upper()
    if text in chains_by_name() and not text.isdigit():
        return [chains_by_name()[text]]
    return [chain for chain in listed_chains() if text in " ".join(chain.names)] or chains_meant(text)


def _row(chain: Chain) -> CatalogueRow:
    return {
        "name": chain.name,
        "also": " ".join(chain.also),
        "series": chain.series,
        **{name: getattr(chain, name) for name in _SIZES},
        "unconfirmed": "all" if "pitch" in chain.recalled else " ".join(sorted(chain.recalled)),
    }


CATALOGUE = Catalogue(
    name="chains",
    help="The roller chains, or those that TEXT names: a whole name, a part of one, or pitch x width.",
    options=(_ChainFilter,),
    look_up=_look_up,
)
