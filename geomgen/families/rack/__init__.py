"""The family of racks."""

from typing import TYPE_CHECKING

from geomgen.families.family import Family

if TYPE_CHECKING:
    from geomgen.families.phrasing.draft import Phrasing
    from geomgen.parts.part import AnyPart


def _part() -> "type[AnyPart]":
    from geomgen.parts.rack import Rack

    return Rack


def _wording() -> "Phrasing":
    from geomgen.families.rack.wording import WORDING

    return WORDING


RACK = Family(
    kind="rack",
    summary="A straight or helical rack.",
    command_examples=("--module 2 --teeth 30 --height 20 -o r.dxf",),
    example="rack m2 z20",
    load_part=_part,
    load_wording=_wording,
)
