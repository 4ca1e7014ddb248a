"""Finding the sizes in an input's text, such as the 8 and the 7.5 of `8 D 7.5`, so that bare ones can get a unit."""

import re
from collections.abc import Callable
from typing import NamedTuple

from geomgen.inputs.values import decimal

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[+-][0-9]+)?"
_INCHES = r"""inch(?:es)?|in\.?|"|''"""
_FRACTION = rf"(?:[0-9]+[ -]+)?[0-9]+ ?/ ?[0-9]+(?: ?(?:{_INCHES}))?"
_SIZE = re.compile(rf"{_FRACTION}|(?P<number>{_NUMBER})(?P<unit> ?(?:mm|{_INCHES}))?", re.IGNORECASE)
_BESIDE_BORE = re.compile(
    r"[ Øø⌀]|hex(?:agon(?:al)?)?|sq(?:uare)?|double[ -]?d|dd?|(?:js|[a-wyz])[0-9]{1,2}", re.IGNORECASE
)
_HOLE_COUNT = re.compile(r"[0-9]+ ?[x×*]", re.IGNORECASE)
_BETWEEN_HOLE_SIZES = re.compile(r"[ Øø⌀@x×*]|on", re.IGNORECASE)
_BARE_RANGE = re.compile(r"(?P<first>[0-9]*[.,]?[0-9]+)(?:[ .,/±+0-9-]|to)+", re.IGNORECASE)
_MOST_SIZES = 2  # of a bore; more figures are a spline's


class SizeInText(NamedTuple):
    """One size in a text. `bare` is its number if it has no unit, and `end` is where a unit would go."""

    bare: float | None
    end: int


SizeFinder = Callable[[str], list[SizeInText]]


def in_length(text: str) -> list[SizeInText]:
    """The one size of `12.7`, `Ø12.7` or `-0.1`."""
    return [SizeInText(decimal(text.strip().lstrip("Øø⌀ ").replace("−", "-")), len(text.rstrip()))]


def in_range(text: str) -> list[SizeInText]:
    """A size with its limits counts as one, since a unit at its end serves all its figures."""
    bare = _BARE_RANGE.fullmatch(text)
    if not bare or decimal(text) is not None or re.match(_FRACTION, text):
        return in_length(text)
    return [SizeInText(decimal(bare["first"]), len(text))]


def in_chamfer(text: str) -> list[SizeInText]:
    """The first figure of `1x45°`."""
    return in_length(re.split("[x×*]", text, flags=re.IGNORECASE)[0])


def in_bore(text: str) -> list[SizeInText]:
    """Those of a round or a shaped bore. A spline's designation has none."""
    sizes = _scan(text, 0, _BESIDE_BORE)
    return sizes if len(sizes) <= _MOST_SIZES else []


def in_holes(text: str) -> list[SizeInText]:
    """The hole's diameter and the circle's in `6x8.5@60`. A count alone has none."""
    count = _HOLE_COUNT.match(text)
    return _scan(text, count.end(), _BETWEEN_HOLE_SIZES) if count else []


def _scan(text: str, place: int, other_words: re.Pattern[str]) -> list[SizeInText]:
    """The sizes from a place on, or none if the text holds anything but sizes and those other words."""
    sizes = []
    while place < len(text):
        if size := _SIZE.match(text, place):
            is_bare = size["number"] and not size["unit"]
            sizes.append(SizeInText(decimal(size["number"]) if is_bare else None, size.end()))
            place = size.end()
        elif word := other_words.match(text, place):
            place = word.end()
        else:
            return []
    return sizes


def with_unit_at(text: str, place: int, unit: str) -> str:
    """The text with a unit put in, and parted from any word that follows it."""
    space = " " if text[place : place + 1].isalpha() else ""
    return f"{text[:place]}{unit}{space}{text[place:]}"


def with_unit(text: str, find_sizes: SizeFinder | None, unit: str) -> str:
    """The text with a unit on each size that has none."""
    for size in reversed(find_sizes(text) if find_sizes else []):
        if size.bare is not None:
            text = with_unit_at(text, size.end, unit)
    return text
