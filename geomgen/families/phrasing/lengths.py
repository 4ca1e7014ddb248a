"""A length as a phrase has it, and the unit of one that has none."""

import re
from typing import NamedTuple

from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.figures import FRACTION, INCHES, LENGTH, MILLIMETRES, NUMBER
from geomgen.inputs.words.tokens import tokenize
from geomgen.parts.usual_sizes import is_absurd, suits_inches
from geomgen.units import INCH

# Catalogues give a size in both units: 1" (25.4 mm).
SIZE = rf"(?:(?:⌀ ?)?{LENGTH}(?: ?\({NUMBER} ?(?:{MILLIMETRES}|{INCHES})\))?)"
LONG_SIZE = rf"(?:{NUMBER}[ -]?(?:met(?:er|re)s?|m|feet|foot|ft\.?|'))"

_PARTS = re.compile(rf"(?:⌀ ?)?(?P<figure>{FRACTION}|{NUMBER})[ -]?(?P<unit>[^(]*?)(?: ?\((?P<again>.*)\))?")
_LARGER_UNITS = {"cm": 10.0, "m|met(?:er|re)s?": 1000.0}  # in mm
_INCH_STEPS = 32  # to the inch, in which shafts are stocked
_INCHES_IN_FOOT = 12
_ROUNDED = 0.01  # of a size; what its figure in the other unit may differ by


def as_length(text: str) -> str:
    """A `SIZE` or a `LONG_SIZE` as an input reads it: a bare number, or a figure with mm or in."""
    parts = _PARTS.fullmatch(tokenize(text).folded)
    assert parts, text
    figure = parts["figure"].replace(",", ".").replace(" - ", "-").replace(" ", "-")
    length = _with_plain_unit(figure, parts["unit"])
    if parts["again"] and abs(parse_length(as_length(parts["again"])) / (parse_length(length) or 1) - 1) > _ROUNDED:
        raise InputError.of("length-contradicts-itself", "{text} gives two different sizes.", text=quoted(text))
    return length


def _with_plain_unit(figure: str, unit: str) -> str:
    if not unit:
        parse_length(figure)  # which refuses a fraction that is none of an inch
        return f"{figure}in" if "/" in figure else figure
    if re.fullmatch(INCHES, unit):
        return f"{figure}in"
    if re.fullmatch(MILLIMETRES, unit) or "/" in figure:
        return f"{figure}mm" if unit != "cm" else f"{figure}cm"
    for pattern, millimetres in _LARGER_UNITS.items():
        if re.fullmatch(pattern, unit):
            return f"{float(figure) * millimetres:.10g}mm"
    return f"{float(figure) * _INCHES_IN_FOOT:.10g}in"


class UnitHints(NamedTuple):
    """What speaks for one unit or the other, beside the number itself."""

    typed_in: str  # the unit that the user has chosen to type in
    is_inch_part: bool
    others_are_inches: bool  # the phrase has sizes in inches, and none in mm


def unit_of_bare(number: float, usual: Limits, hints: UnitHints) -> str | None:
    """The unit in which a bare number was meant, or None if that has to be asked."""
    absurd_in_mm = is_absurd(number, usual)
    suits = suits_inches(number, usual) and number > 0
    if not (absurd_in_mm or suits):
        return "mm"
    if hints.typed_in == "in":
        return "in"
    if not hints.is_inch_part:
        return None if absurd_in_mm and suits else "mm"
    if suits and absurd_in_mm:
        return "in"
    steps = number / INCH * _INCH_STEPS
    is_fraction_in_mm = abs(steps - round(steps)) < _ROUNDED / 2  # as 3.175 is, for 1/8 in
    in_thousandths = round(number, 2) != number
    return "in" if suits and not is_fraction_in_mm and (hints.others_are_inches or in_thousandths) else None
