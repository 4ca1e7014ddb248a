"""What a spline or a shaped bore looks like when no standard can read it, and how to give it instead."""

import re
from typing import NamedTuple

from geomgen.inputs.words.not_made import (
    AS_DATA_BLOCK,
    FOR_POWER_TAKE_OFF,
    INVOLUTE_STANDARDS,
    NO_STRAIGHT_TABLE,
    NO_TABLE,
    POWER_TAKE_OFF_STANDARDS,
    STRAIGHT_SIDED_STANDARDS,
)
from geomgen.messages import in_context


class NotationGuess(NamedTuple):
    """The notation that some text seems to be in, as a phrase, and a sentence on how to give it instead."""

    kind: str
    way_out: str


_AS_METRIC = "Write it like EXT 25z x 1m x 30P x 5h."
_AS_INCH = "Write it with its teeth and pitch, like 13T 16/32."
_AS_STRAIGHT = "Write a straight-sided spline like ISO 14 6x23x26."
_AS_SAE = "Write an involute one like 13T 16/32 or SAE B, and a straight-sided one like SAE J499 6B 1-3/8in."

_INVOLUTE = f"{INVOLUTE_STANDARDS}|jis"  # on a spline, the letters alone are enough
_STANDARDS: dict[str, str] = {
    STRAIGHT_SIDED_STANDARDS: NO_STRAIGHT_TABLE,
    POWER_TAKE_OFF_STANDARDS: FOR_POWER_TAKE_OFF,
    _INVOLUTE: NO_TABLE,
    r"ISO[ -]*4156|(ANSI[ -]*)?B ?92\.2M?|GB(/T)? ?3478": _AS_METRIC,
    r"DIN[ -]*546[2-4]|ISO[ -]*14(?![0-9])": _AS_STRAIGHT,
    r"(ANSI[ -]*)?B ?92\.1|ANSI": _AS_INCH,
    r"SAE( ?J ?[0-9]+)?": _AS_SAE,
}
_FIGURE = r"[0-9]+(?:[.,][0-9]+)?"
_COUNT = r"([0-9] ?(t|z|teeth|splines?)\b|\bz ?=? ?[0-9])"
_PATTERNS = {
    r"\bPTO\b": NotationGuess("a tractor's PTO spline", FOR_POWER_TAKE_OFF),
    rf"[0-9] ?z[ x×*]+{_FIGURE} ?m": NotationGuess("an ISO 4156 spline (teeth x module x pressure angle)", _AS_METRIC),
    r"(?<![0-9.])(2\.5/5|3/6|4/8|5/10|6/12|8/16|10/20|12/24|16/32|20/40|24/48|32/64|40/80|48/96|64/128)(?![0-9])": (
        NotationGuess("an inch involute spline (ANSI B92.1), given by its pitch", _AS_INCH)
    ),
    rf"""([0-9]/(2|4|8|16)(?![0-9.,])|[0-9] ?("|in)).*({_COUNT}|[x×*-] ?[0-9]+$)""": (
        NotationGuess("an inch spline, given by its diameter and teeth", _AS_SAE)
    ),
    rf"^(M|Tr) ?{_FIGURE} ?[x×*]": NotationGuess("a screw thread", "Threads are not drawn."),
}
_CLASS = re.compile(r"(?<=[0-9]) ?[a-wyz]{1,2}[0-9]{1,2}", re.IGNORECASE)
DEEPEST = 1.5  # the most that a spline's major diameter is of its minor one
MOST_KEYS = 20  # of a straight-sided spline


def _named(pattern: str, text: str) -> re.Match[str] | None:
    return re.search(rf"(?<![a-wyz])({pattern})", text, re.IGNORECASE)


def names_unknown_standard(text: str) -> bool:
    """Whether plain text names a standard that we have no table for. Its figures may look like another's."""
    return bool(_named(f"{_INVOLUTE}|{STRAIGHT_SIDED_STANDARDS}|{POWER_TAKE_OFF_STANDARDS}", text))


def other_standard(text: str) -> NotationGuess | None:
    """The spline standard that plain text names."""
    for pattern, way_out in _STANDARDS.items():
        if named := _named(pattern, text):
            return NotationGuess(f"a spline to {named[0].upper()}", way_out)
    return None


def other_notation(text: str) -> NotationGuess | None:
    """What plain text looks like. It is a guess, so nothing is built from it."""
    for pattern, guess in _PATTERNS.items():
        if re.search(pattern, text, re.IGNORECASE):
            return guess
    figures = [float(each.replace(",", ".")) for each in re.findall(_FIGURE, _CLASS.sub("", text))]
    if len(figures) in (3, 4) and figures[0] <= min(MOST_KEYS, figures[1]) and _are_diameters(*figures[1:3]):
        return NotationGuess("a straight-sided spline (ISO 14: keys x minor x major diameter)", _AS_STRAIGHT)
    if len(figures) < 2 or not re.search(r"[x×*]", text, re.IGNORECASE) or not _are_diameters(*figures[:2]):
        return None
    if len(figures) > 2:
        kind = "a spline given by its two diameters and its teeth (ISO 14 or DIN 5482)"
        return NotationGuess(kind, in_context(AS_DATA_BLOCK, "{straight} {message}", straight=_AS_STRAIGHT))
    if re.match(r"[AB] ?[0-9]", text):
        return NotationGuess("a DIN 5482 spline (major x minor diameter)", NO_TABLE)
    return NotationGuess("two diameters, as of a DIN 5481 or DIN 5482 spline or of a bore with a flat", AS_DATA_BLOCK)


def _are_diameters(one: float, other: float) -> bool:
    return max(one, other) <= DEEPEST * min(one, other)
