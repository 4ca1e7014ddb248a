"""The family of spline shafts and hubs, of every standard."""

from typing import TYPE_CHECKING

from geomgen.families.family import Family, Inputs, Interpretation

if TYPE_CHECKING:
    from geomgen.families.catalogue import Catalogue
    from geomgen.families.long_checks import LongChecks
    from geomgen.families.phrasing.draft import Phrasing
    from geomgen.families.search import Search
    from geomgen.parts.part import AnyPart


def _part() -> "type[AnyPart]":
    from geomgen.parts.spline import Spline

    return Spline


def _read_designation(inputs: Inputs) -> Interpretation:
    """A designation may name a shaft, a hub, or the joint of both."""
    from geomgen.dimensions.splines.standards import halves_of
    from geomgen.drives.pair import Pair
    from geomgen.parts.spline import Spline, choices_of

    designation = inputs.get("designation")
    if not designation:
        return Interpretation(Spline, "in" if "diametral_pitch" in inputs else "mm")
    halves = halves_of(designation, choices_of(dict(inputs), "hub" if inputs.get("internal") else None))
    return Interpretation(Pair.from_designation if len(halves) == 2 else Spline, halves[0].units)


def _search() -> "Search":
    from geomgen.families.spline.candidates import SEARCH

    return SEARCH


def _catalogue() -> "Catalogue":
    from geomgen.families.spline.catalogue import CATALOGUE

    return CATALOGUE


def _long_checks() -> "LongChecks":
    from geomgen.families.spline.long_checks import LONG_CHECKS

    return LONG_CHECKS


def _wording() -> "Phrasing":
    from geomgen.families.spline.wording import WORDING

    return WORDING


SPLINE = Family(
    kind="spline",
    summary="A spline shaft, hub or joint, from its designation or its data block.",
    command_examples=("W45x2x21x9g --width 40 -o shaft.step", '"SAE B" --internal -o hub.dxf'),
    example="W45x2x21x9g",
    positional="designation",
    load_part=_part,
    load_wording=_wording,
    read_designation=_read_designation,
    load_search=_search,
    load_catalogue=_catalogue,
    load_long_checks=_long_checks,
)
