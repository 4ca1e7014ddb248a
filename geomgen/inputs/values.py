"""Numbers, lengths, switches and choices, read from Python values or from text."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from numbers import Real

from geomgen.errors import InputError, did_you_mean, quoted
from geomgen.units import INCH

LONGEST_TEXT = 200  # characters; room for any designation, and too few to make a pattern slow

_DECIMAL = re.compile(r"[+-]?(\d+([.,]\d+|\.)?|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
# 1,250.5 and 1.250,5 and 1 250,5 are clear, because the decimal mark is there too.
_GROUPED = re.compile(r"[+-]?\d{1,3}([., '])(?:\d{3}\1)*\d{3}(?!\1)[.,]\d+", re.ASCII)
_FRACTION = re.compile(r"(?P<sign>[+-]?)((?P<whole>\d+)[ -]+)?(?P<top>\d+) ?/ ?(?P<bottom>\d+)", re.ASCII)
_DEGREE = r"(?:°|degrees?|deg\.?|grad|d)"
_SEXAGESIMAL = re.compile(
    rf"""(?P<sign>[+-]?)(?P<degrees>\d+)[ ]?{_DEGREE}[ ]?(?P<minutes>\d+(?:[.,]\d+(?=[ ]?(?:'|min|m)$))?)[ ]?(?:'|min|m)
    (?:[ ]?(?P<seconds>\d+(?:[.,]\d+)?)[ ]?(?:"|''|sec|s)?)?""",
    re.ASCII | re.IGNORECASE | re.VERBOSE,
)
# What keyboards offer for the signs of degrees and minutes. Normalising would turn them into letters and accents.
_ANGLE_SIGNS = str.maketrans("º˚´`‘", "°°'''")
_UNIT = re.compile(r"""(?P<inch>inches|inch|in\.?|"|'')$|mm$""", re.IGNORECASE)
_TYPOGRAPHY = str.maketrans("−–—‐‑⁄”“′’", "-----/\"\"''")
_RULE_DIVISIONS = (2, 4, 8, 16, 32, 64, 128)  # of an inch
_MOST_ODD_DIVISIONS = 10  # as in 1/3 and 3/10
_YES = {"true", "yes", "y", "x", "1", "1.0", "on", "✓", "ja", "wahr", "oui", "vrai"}
_NO = {"false", "no", "n", "-", "0", "0.0", "off", "nein", "falsch", "non", "faux"}


def _short_text(value: object) -> str:
    text = quoted(value) if isinstance(value, int) else str(value)
    if len(text) > LONGEST_TEXT:
        raise InputError.of(
            "text-too-long",
            "{text} is too long: the limit is {limit} characters.",
            text=quoted(text),
            limit=LONGEST_TEXT,
        )
    return text


def plain_text(value: object) -> str:
    """The value as one trimmed line, with a word processor's dashes, quotes and fractions made plain."""
    # Without the space, 1¼ would become 11/4.
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", _short_text(value))
    return " ".join(unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY).split())


def decimal(text: str) -> float | None:
    """The number that plain text spells, with either decimal mark."""
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return float(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None


def parse_number(value: object) -> float:
    """A finite number. Text may have a decimal point or a decimal comma."""
    number = math.nan
    if isinstance(value, Real) and not isinstance(value, bool):
        with suppress(OverflowError):
            number = float(value)
    elif (spelled := decimal(plain_text(value))) is not None:
        number = spelled
    if not math.isfinite(number):
        raise InputError.of("not-a-number", "{value} is not a finite number.", value=quoted(value))
    return number


def parse_count(value: object) -> int:
    """A whole number; `19.0` is 19."""
    number = parse_number(value)
    if not number.is_integer():
        raise InputError.of("not-a-whole-number", "{value} is not a whole number.", value=quoted(value))
    return int(number)


def mixed_number(text: str) -> float | None:
    """The number that plain text spells as a decimal, or as a whole number and a proper fraction: `14 1/2`."""
    fraction = _FRACTION.fullmatch(text)
    if not fraction or not fraction["whole"] or int(fraction["top"]) >= int(fraction["bottom"]):
        return decimal(text)
    size = int(fraction["whole"]) + int(fraction["top"]) / int(fraction["bottom"])
    return -size if fraction["sign"] == "-" else size


def parse_angle(value: object) -> float:
    """Degrees, from a number or from text such as `14,5`, `14½°` or `19°31'42"`."""
    if not isinstance(value, str):
        return parse_number(value)
    text = plain_text(value.translate(_ANGLE_SIGNS))
    if parts := _SEXAGESIMAL.fullmatch(text):
        minutes, seconds = (parse_number(parts[name] or 0) for name in ("minutes", "seconds"))
        if max(minutes, seconds) >= 60:
            raise InputError.of(
                "minutes-over-60", "{value} is not an angle: minutes and seconds are under 60.", value=quoted(value)
            )
        degrees = int(parts["degrees"]) + minutes / 60 + seconds / 3600
        return -degrees if parts["sign"] == "-" else degrees
    figure = mixed_number(re.sub(rf" ?{_DEGREE}$", "", text, flags=re.IGNORECASE))
    if figure is None or not math.isfinite(figure):
        raise InputError.of(
            "not-an-angle", "{value} is not an angle. Write it as 14.5, 14 1/2 or 19°31'42\".", value=quoted(value)
        )
    return figure


def is_in_inches(text: str) -> bool:
    """Whether a length is written with an inch unit, or as a bare fraction, which nobody means in mm."""
    plain = plain_text(text)
    if unit := _UNIT.search(plain):
        return bool(unit["inch"])
    fraction = _FRACTION.fullmatch(plain.lstrip("Øø⌀ "))
    return bool(fraction and _is_inch_fraction(int(fraction["top"]), int(fraction["bottom"])))


def _is_inch_fraction(top: int, bottom: int) -> bool:
    """Whether it could be on a rule. Two sizes such as 20/22 could not, nor could a spline's pitch such as 16/32."""
    is_pitch = bottom == 2 * top and top > 2
    if top < bottom:
        return not is_pitch and (bottom in _RULE_DIVISIONS or bottom <= _MOST_ODD_DIVISIONS)
    return bottom in _RULE_DIVISIONS and top % 2 == 1 and top < 2 * bottom


def parse_length(value: object) -> float:
    """Millimetres, from a number or from text such as `12,7`, `1in`, `5/8` or `1-1/4 in`."""
    if not isinstance(value, str):
        return parse_number(value)
    figure = _UNIT.sub("", plain_text(value)).lstrip("Øø⌀").strip()
    scale = INCH if is_in_inches(value) else 1.0
    if decimal(figure) is not None:
        return round(parse_number(figure) * scale, 10)
    fraction = _FRACTION.fullmatch(figure)
    if not fraction or not int(fraction["bottom"]):
        raise InputError.of(
            "not-a-length", "{value} is not a length. Write it as 12.7, 12,7, 0.5in or 1-1/4in.", value=quoted(value)
        )
    if scale != INCH:
        raise InputError.of(
            "fraction-without-unit",
            "{value} does not look like a fraction of an inch. If it is one, write {figure}in. "
            "Otherwise give one decimal number.",
            value=quoted(value),
            figure=figure,
        )
    inches = int(fraction["whole"] or 0) + int(fraction["top"]) / int(fraction["bottom"])
    return round(inches * (-INCH if fraction["sign"] == "-" else INCH), 10)


def parse_switch(value: object) -> bool:
    """Yes or no, as a program or a spreadsheet says it."""
    word = plain_text(value).casefold()
    if word not in _YES | _NO:
        raise InputError.of("not-a-switch", "{value} is neither yes nor no.", value=quoted(value))
    return word in _YES


def is_no(text: str) -> bool:
    return text.casefold() in _NO


def parse_choice(value: object, choices: Sequence[str]) -> str:
    """One of `choices`, whatever its case, and with spaces or underscores for its hyphens."""
    word = re.sub(r"[ _]", "-", plain_text(value)).casefold()
    for choice in choices:
        if word == choice.casefold():
            return choice
    raise InputError.of(
        "not-a-choice",
        "{value} is not one of {choices}.{hint}",
        value=quoted(value),
        choices=", ".join(choices),
        hint=did_you_mean(word, choices),
    )


def parse_label(value: object) -> str:
    """Free text, kept as typed but on one line and without control characters."""
    printable = (" " if unicodedata.category(c) in {"Cc", "Cs", "Cn"} else c for c in _short_text(value))
    return " ".join("".join(printable).split())
