"""The family of roller-chain sprockets."""

from typing import TYPE_CHECKING

from geomgen.families.family import Family

if TYPE_CHECKING:
    from geomgen.families.catalogue import Catalogue
    from geomgen.families.long_checks import LongChecks
    from geomgen.families.phrasing.draft import Phrasing
    from geomgen.families.search import Search
    from geomgen.parts.part import AnyPart


def _part() -> "type[AnyPart]":
    from geomgen.parts.sprocket import Sprocket

    return Sprocket


def _search() -> "Search":
    from geomgen.families.sprocket.candidates import SEARCH

    return SEARCH


def _catalogue() -> "Catalogue":
    from geomgen.families.sprocket.catalogue import CATALOGUE

    return CATALOGUE


def _long_checks() -> "LongChecks":
    from geomgen.families.sprocket.long_checks import LONG_CHECKS

    return LONG_CHECKS


def _wording() -> "Phrasing":
    from geomgen.families.sprocket.wording import WORDING

    return WORDING


SPROCKET = Family(
    kind="sprocket",
    summary="A roller-chain sprocket.",
    command_examples=("08B --teeth 19 --bore 25H7 --keyway -o s.dxf",),
    example="08B 19 teeth",
    positional="chain",
    load_part=_part,
    load_wording=_wording,
    load_search=_search,
    load_catalogue=_catalogue,
    load_long_checks=_long_checks,
)
