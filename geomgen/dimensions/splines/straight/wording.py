"""Taking the designation of a straight-sided spline apart, however it is written."""

import re
from typing import NamedTuple

from geomgen.dimensions.splines.halves import Half, agreed_half, take_half
from geomgen.errors import InputError
from geomgen.inputs.values import is_in_inches, parse_length
from geomgen.messages import Joined

METRIC_NAME = re.compile(
    r"(?:(?:DIN|UNI|NF|BS)[ _-]*)?ISO[ _-]*14(?![0-9])(?: ?: ?19[0-9]{2}(?:-[01][0-9](?![0-9]| ?[x×*]))?)?"
    r"|DIN[ _-]*(?P<din>546[234])",
    re.IGNORECASE,
)
_FIT = re.compile(r"\b(?:(close)(?:[ -]sliding)?|(sliding|fixed))(?: fit)?\b", re.IGNORECASE)
_IDLE = re.compile(r"\b(?:(?:straight|parallel)(?:[ -]sided?)?|(?:light|medium|heavy) series)\b", re.IGNORECASE)
_GERMAN = re.compile(r"\bKeil(?:wellen-?(verbindung)|(welle|nabe)n(?:-?profil)?)\b", re.IGNORECASE)
# DIN's letters for the two profiles, and the trade's.
_LETTERS: dict[str, Half] = {"A": "hub", "B": "shaft", "KN": "hub", "KW": "shaft"}
_PREFIX = re.compile(r"(?:(?:form )?(?P<letter>K[NW]|[AB])[ -]*)?(?=[0-9])", re.IGNORECASE)
_CLASS = r"(?:js|JS|[a-wyzA-WYZ])[0-9]{1,2}"
_FIGURE = re.compile(
    rf"(?P<figure>[0-9]+(?:[.,][0-9]+)?)(?: ?mm)?(?: ?(?P<one>{_CLASS})(?: ?/ ?(?P<other>{_CLASS}))?)?"
    r"(?:$| ?[xX×*/ -] ?Ø?(?=[0-9]))"
)

INCH_NAME = re.compile(r"(?:SAE[ _-]*)?J[ -]?499(?:a\b)?|SAE", re.IGNORECASE)
_COUNT = r"(?P<count>[0-9]{1,2})[ ,-]*(?:T\b[ ,-]*)?(?:(?:fit|class) )?(?P<letter>[ABC])(?: fit)?"
_DIAMETER = (
    r"""Ø?(?P<diameter>(?:(?:[0-9][ -])?[0-9]{1,2}/[0-9]{1,2}|[0-9]+(?:[.,][0-9]+)?) ?(?:inch|in\.?|"|''|mm)?)"""
)
_INCH_ORDERS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (rf"{_COUNT}[ ,x×*-]*{_DIAMETER}", rf"{_DIAMETER}[ ,x×*-]+{_COUNT}")
]


class MetricWords(NamedTuple):
    """`classes` has those written after each figure. `din` is the number of the DIN standard, if one is named."""

    din: str | None
    half: Half | None
    fit: str | None
    letter: str
    figures: tuple[float, ...]
    classes: tuple[tuple[str, ...], ...]


class InchWords(NamedTuple):
    half: Half | None
    fit: str | None
    keys: int
    letter: str
    diameter: float
    has_unit: bool


def _bare(text: str, name: re.Pattern[str]) -> tuple[Half | None, str | None, str]:
    """The half and the fit that are named in words, and the text without those or the standard's name."""
    fits = {(close or other).lower() for close, other in _FIT.findall(text)}
    if len(fits) > 1:
        raise InputError.of("two-spline-fits", "A spline has one fit, not {fits}.", fits=Joined(sorted(fits), " and "))
    text = _GERMAN.sub(lambda word: word[1] or word[2], _IDLE.sub(" ", _FIT.sub(" ", name.sub(" ", text))))
    half, rest = take_half(re.sub(r"(?<![0-9A-Za-z])\.(?=[0-9])", "0.", text))
    return half, next(iter(fits), None), " ".join(rest.split())


def metric_words(text: str) -> MetricWords | None:
    """None if the text is not a row of figures, such as `B 6x23f7x26`."""
    half, fit, rest = _bare(text, METRIC_NAME)
    if not (prefix := _PREFIX.match(rest)):
        return None
    figures = []
    classes = []
    place = prefix.end()
    while place < len(rest):
        if not (match := _FIGURE.match(rest, place)):
            return None
        figures.append(float(match["figure"].replace(",", ".")))
        classes.append(tuple(filter(None, match.group("one", "other"))))
        place = match.end()
    letter = (prefix["letter"] or "").upper()
    din = next(filter(None, METRIC_NAME.findall(text)), None)
    return MetricWords(din, agreed_half(half, _LETTERS.get(letter), letter), fit, letter, (*figures,), (*classes,))


def inch_words(text: str) -> InchWords | None:
    """None if the text is not a count with its letter and a diameter, such as `6B 1-3/8`."""
    half, fit, rest = _bare(text, INCH_NAME)
    match = next(filter(None, (order.fullmatch(rest) for order in _INCH_ORDERS)), None)
    if not match:
        return None
    written = match["diameter"]
    has_unit = is_in_inches(written) or written.lower().endswith("mm")
    diameter = parse_length(written if has_unit else f"{written}in")
    return InchWords(half, fit, int(match["count"]), match["letter"].upper(), diameter, has_unit)
