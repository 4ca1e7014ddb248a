"""Stock sprockets' part numbers: the American `40B15` and `D40BS17-3/4`, and the European `06B1-17` and `12B20`."""

import re
from typing import NamedTuple

from geomgen.dimensions.chains.catalogue import MOST_STRANDS, chains_by_name
from geomgen.inputs.values import plain_text

# What the letters between an American chain's number and the teeth stand for.
PLATE = "A"
ONE_HUB = "B"
TWO_HUBS = "C"
FINISHED = "BS"  # one hub, bored to size, with a keyway and set screws
BUSHED = "BTL"  # for a taper bush, of any make

_BUSHES = "[ABC]T[BL]|T[BL]|QD|JA|SH|SDS|SD|SK|SF"
_INCH_BORE = r"(?:[1-9][ -])?[0-9]{1,2}/[0-9]{1,2}"
_AMERICAN = re.compile(
    r"(?:RS|#)?(?P<rows>[DE])?H?(?P<chain>C?[0-9]{2,4}(?:H(?=[ABC]))?)(?:-(?P<strands>[1-4]))?"
    rf"(?P<hub>BS|BF|[ABC]|{_BUSHES})(?P<gap>[ -])?(?P<teeth>[0-9]{{1,3}})(?P<marked>T)?(?:-?(?:HT|H|SS))?"
    rf"""(?:(?:(?: ?[X-] ?| )(?P<fraction>{_INCH_BORE})|(?: ?X ?|-)(?P<whole>[1-6]))(?:"|IN)?)?"""
)
_EUROPEAN = re.compile(
    r"(?P<chain>[0-9]{2}[ABC]H?)(?:-?(?P<strands>[1-3])-(?P<counted>[0-9]{1,3})|(?P<gap>-)?(?P<teeth>[0-9]{1,2}))"
    r"(?P<marked>T)?"
)
_ROWS = {"D": 2, "E": 3}
_FEWEST_STOCK_TEETH = 7  # a smaller number after an ISO chain's name is its strands, as in 08B2


class PartNumber(NamedTuple):
    """What a part number says. Only an American one has a `hub`, or a `bore`."""

    written: str
    chain: str  # its name in the table, with the strands if there are several
    teeth: int
    hub: str | None = None
    bore: str | None = None
    iso_chain: str | None = None  # the ISO chain that its start could also name


def read_part_number(value: object) -> PartNumber | None:
    """None for anything else, such as a chain's name."""
    if not isinstance(value, str):
        return None
    text = plain_text(value).upper().replace("×", "X")
    return _american(text) or _european(text)


def _american(text: str) -> PartNumber | None:
    match = _AMERICAN.fullmatch(text)
    chain = chains_by_name().get(match["chain"]) or chains_by_name().get(f"C{match['chain']}") if match else None
    if not (match and chain and chain.is_american and match["chain"].lstrip("C")[0] != "0"):
        return None
    hub = match["hub"].replace("BF", FINISHED)
    if hub not in (PLATE, ONE_HUB, TWO_HUBS, FINISHED):
        hub = BUSHED
    could_be_iso = match.start("chain") == 0 and not match["strands"] and match["chain"] + hub in chains_by_name()
    if could_be_iso and _are_strands(match):
        return None
    if match["whole"] and hub != FINISHED:  # as in 40B1-2, which is no bore
        return None
    inches = match["fraction"] or match["whole"]
    return PartNumber(
        written=text,
        chain=chain.name_with_strands(int(match["strands"] or _ROWS.get(match["rows"], 1))),
        teeth=int(match["teeth"]),
        hub=hub,
        bore=f"{inches}in" if inches else None,
        iso_chain=match["chain"] + hub if could_be_iso else None,
    )


def _european(text: str) -> PartNumber | None:
    match = _EUROPEAN.fullmatch(text)
    chain = chains_by_name().get(match["chain"]) if match else None
    if not (match and chain) or (match["teeth"] and _are_strands(match)):
        return None
    name = chain.name_with_strands(int(match["strands"] or 1))
    return PartNumber(written=text, chain=name, teeth=int(match["teeth"] or match["counted"]))


def _are_strands(match: re.Match[str]) -> bool:
    """Whether the number after an ISO chain's name counts its strands. After a dash it does so whenever it can."""
    count = int(match["teeth"])
    return count < _FEWEST_STOCK_TEETH or bool(match["gap"] and count <= MOST_STRANDS and not match["marked"])
