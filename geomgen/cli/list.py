"""geomgen list chains, and geomgen list splines."""

import math
from typing import Any

import click

from geomgen.cli.command import command, inputs_of
from geomgen.cli.display import print_json, print_table
from geomgen.cli.units import ShownUnits
from geomgen.dimensions.chains.catalogue import Chain, chains_by_name, listed_chains
from geomgen.dimensions.chains.names import chains_meant
from geomgen.dimensions.splines.din5480.designation import Designation
from geomgen.dimensions.splines.din5480.series import listed_sizes
from geomgen.dimensions.splines.din5480.standard import DIN_5480
from geomgen.dimensions.splines.standard import Listed, Standard
from geomgen.dimensions.splines.standards import STANDARDS, standard_named
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.units import Bare, shown_unit, unit_name

_SEARCH = click.Argument(["text"], default="")
_SERIES = {
    "B": "European (B) chains",
    "A": "American (A) chains",
    "heavy": "heavy chains",
    "cycle": "bicycle, motorcycle and kart chains",
    "double pitch": "double-pitch chains",
}
_SAME_SIZE = 0.006  # mm; catalogues round to hundredths
_CHAIN_SIZES = ("pitch", "roller_diameter", "inner_width", "transverse_pitch", "plate_depth")


@fields.frozen(kw_only=True)
class _ChainFilter:
    pitch: Input[float | None] = fields.length(None, "Only chains of this pitch.")
    roller_diameter: Input[float | None] = fields.length(None, "Only chains with these rollers.")


@fields.frozen(kw_only=True)
class _SplineSeries:
    standard: Input[Standard | None] = Input(
        standard_named, None, f"One of {', '.join(each.name for each in STANDARDS)}; the first if not given.", "NAME"
    )


@fields.frozen(kw_only=True)
class _SplineFilter:
    reference_diameter: Input[float | None] = fields.length(None, "Only sizes of this reference or major diameter.")
    module: Input[float | None] = fields.length(None, "Only sizes of this module.")
    teeth: Input[int | None] = fields.count(None, "Only sizes with this many teeth.", 1, 2000)


@command(_SEARCH, _ChainFilter, ShownUnits)
def chains(text: str, json: bool, **inputs: Any) -> None:
    """The roller chains, or those that TEXT names: a whole name, a part of one, or pitch x width."""
    entries = [
        {
            "name": chain.name,
            "also": " ".join(chain.also),
            "series": chain.series,
            **{name: getattr(chain, name) for name in _CHAIN_SIZES},
            "unconfirmed": "all" if "pitch" in chain.recalled else " ".join(sorted(chain.recalled)),
        }
        for chain in _chains_for(text)
    ]
    found = _filtered(entries, _ChainFilter, inputs)
    if json or not found:
        _show("chains", found, json)
        return
    for series, title in _SERIES.items():
        if group := [entry for entry in found if entry["series"] == series]:
            _print(title, [{name: cell for name, cell in entry.items() if name != "series"} for entry in group])


@command(_SEARCH, _SplineSeries, _SplineFilter, ShownUnits)
def splines(text: str, json: bool, **inputs: Any) -> None:
    """A standard's sizes, or those with TEXT in their names.

    A name serves as a designation: add --internal for the hub. DIN 5480 takes W before it for the shaft, or N for the
    hub.
    """
    standard = _SplineSeries(**inputs_of(_SplineSeries, inputs)).standard or DIN_5480
    entries = _of_din_5480() if standard is DIN_5480 else list(map(_entry, standard.listed(None)))
    named = [entry for entry in entries if text.casefold() in f"{entry['name']} {entry.get('also', '')}".casefold()]
    _show("splines", _filtered(named, _SplineFilter, inputs), json)
    if not json and "standard" not in inputs:
        print(f"These are DIN 5480's. --standard lists {', '.join(each.name for each in STANDARDS[1:])}.")


def _entry(size: Listed) -> dict[str, Any]:
    sizes = {"reference_diameter": size.major_diameter, "module": size.module, "teeth": size.teeth}
    return {"name": size.name, "also": size.also, **sizes}


def _of_din_5480() -> list[dict[str, Any]]:
    """With the standard's pins and span counts."""
    return [
        {"name": Designation(False, size.reference_diameter, size.module, size.teeth).size, **vars(size)}
        for size in sorted(listed_sizes(), key=lambda size: (size.reference_diameter, size.module, size.teeth))
    ]


catalogue = click.Group("list", [chains, splines], help="The chains and splines that can be asked for.")


def _chains_for(text: str) -> list[Chain]:
    """A whole name with a letter in it is that chain alone: 08B is not 208B."""
    text = text.upper()
    if text in chains_by_name() and not text.isdigit():
        return [chains_by_name()[text]]
    return [chain for chain in listed_chains() if text in " ".join(chain.names)] or chains_meant(text)


def _filtered(entries: list[dict[str, Any]], kind: type, inputs: dict[str, Any]) -> list[dict[str, Any]]:
    sizes = fields.given(kind(**inputs_of(kind, inputs)))
    return [
        entry
        for entry in entries
        if all(math.isclose(entry[name] or 0, size, abs_tol=_SAME_SIZE) for name, size in sizes.items())
    ]


def _show(what: str, entries: list[dict[str, Any]], json: bool) -> None:
    if json:
        print_json({what: entries})
    elif entries:
        _print(what, entries)
    else:
        print(f"No {what} match.")


def _print(what: str, entries: list[dict[str, Any]]) -> None:
    headings = [name.replace("_", " ").capitalize() for name in entries[0]]
    if shown_unit() != "mm":
        headings = [f"{heading}, mm" if heading == "Module" else heading for heading in headings]
    lines = [[_cell(name, value) for name, value in entry.items()] for entry in entries]
    words = [index for index, value in enumerate(entries[0].values()) if isinstance(value, str)]
    print_table(f"{len(entries)} {what}, in {unit_name()}", headings, lines, words)


def _cell(name: str, value: object) -> str:
    """A module is in mm wherever it is written."""
    if not isinstance(value, float):
        return str(value or "")
    return f"{value if name == 'module' else Bare(value):g}"
