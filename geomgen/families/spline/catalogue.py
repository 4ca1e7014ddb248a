"""The spline sizes that `geomgen list` shows."""

from geomgen.dimensions.splines.din5480.designation import Designation
from geomgen.dimensions.splines.din5480.series import listed_sizes
from geomgen.dimensions.splines.din5480.standard import DIN_5480
from geomgen.dimensions.splines.standard import Listed, Standard
from geomgen.dimensions.splines.standards import STANDARDS, standard_named
from geomgen.families.catalogue import Catalogue, CatalogueRow, Listing, rows_with
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.messages import Joined, Message

_HELP = """A standard's sizes, or those with TEXT in their names.

A name serves as a designation: add --internal for the hub. DIN 5480 takes W before it for the shaft, or N for the hub.
"""


@fields.frozen(kw_only=True)
class _SplineSeries:
    """The standard whose sizes are shown."""

    standard: Input[Standard | None] = Input(
        standard_named,
        None,
        f"One of {', '.join(standard.name for standard in STANDARDS)}; the first if not given.",
        "NAME",
    )


@fields.frozen(kw_only=True)
class _SplineFilter:
    """The sizes that a spline must have to be shown."""

    reference_diameter: Input[float | None] = fields.length(None, "Only sizes of this reference or major diameter.")
    module: Input[float | None] = fields.length(None, "Only sizes of this module.")
    teeth: Input[int | None] = fields.count(None, "Only sizes with this many teeth.", 1, 2000)


def _look_up(text: str, series: _SplineSeries, wanted: _SplineFilter) -> Listing:
    """The sizes of one standard that match."""
    standard = series.standard or DIN_5480
    rows = _din_5480_rows() if standard is DIN_5480 else [_row(size) for size in standard.listed(None)]
    named = [row for row in rows if text.casefold() in f"{row['name']} {row.get('also', '')}".casefold()]
    footnote = None
    if series.standard is None:
        others = Joined(other.name for other in STANDARDS if other is not DIN_5480)
        footnote = Message("other-standards-listed", "These are DIN 5480's. `standard` lists {others}.", others=others)
    return Listing(rows_with(fields.given(wanted), named), footnote=footnote)


def _row(size: Listed) -> CatalogueRow:
    return {
        "name": size.name,
        "also": size.also,
        "reference_diameter": size.major_diameter,
        "module": size.module,
        "teeth": size.teeth,
    }


def _din_5480_rows() -> list[CatalogueRow]:
    """DIN 5480's sizes, with the standard's pins and span counts."""
    return [
        {"name": Designation(False, size.reference_diameter, size.module, size.teeth).size, **vars(size)}
        for size in sorted(listed_sizes(), key=lambda size: (size.reference_diameter, size.module, size.teeth))
    ]


CATALOGUE = Catalogue(name="splines", help=_HELP, options=(_SplineSeries, _SplineFilter), look_up=_look_up)
