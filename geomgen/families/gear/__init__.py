"""The family of spur, helical and ring gears."""

from typing import TYPE_CHECKING

from geomgen.families.family import Family

if TYPE_CHECKING:
    from geomgen.families.long_checks import LongChecks
    from geomgen.families.phrasing.draft import Phrasing
    from geomgen.families.search import Search
    from geomgen.parts.part import AnyPart


def _part() -> "type[AnyPart]":
    from geomgen.parts.gear import Gear

    return Gear


def _search() -> "Search":
    from geomgen.families.gear.candidates import SEARCH

    return SEARCH


def _long_checks() -> "LongChecks":
    from geomgen.families.gear.long_checks import LONG_CHECKS

    return LONG_CHECKS


def _wording() -> "Phrasing":
    from geomgen.families.gear.wording import WORDING

    return WORDING


GEAR = Family(
    kind="gear",
    summary="A spur, helical or ring gear.",
    command_examples=("--module 2 --teeth 20 --bore 10 -o g.dxf",),
    example="m2 z20",
    load_part=_part,
    load_wording=_wording,
    load_search=_search,
    load_long_checks=_long_checks,
)
