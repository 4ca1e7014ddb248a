"""A length that may come with its limits, as a drawing gives it."""

import re

from geomgen.errors import InputError, quoted
from geomgen.inputs.fields import Input, parse_size
from geomgen.inputs.values import is_in_inches, parse_length, plain_text
from geomgen.inputs.written_sizes import in_range

_UNIT = r"""(?: ?(?:mm|inch|in|"))?"""
_DECIMAL = r"[0-9]*[.,]?[0-9]+"
_BETWEEN = re.compile(r"(.+?) ?(?:\.{2,3}| to ) ?(.+)", re.IGNORECASE)
_DASHED = re.compile(rf"([0-9]*[.,][0-9]+{_UNIT}) ?[-/] ?([0-9]*[.,][0-9]+{_UNIT})", re.IGNORECASE)
_EITHER_WAY = re.compile(r"(.+?) ?(?:±|\+/?-) ?(.+)")
_DEVIATIONS = re.compile(
    rf"(.+?)(?: ?(?=[+-])| (?=0))([+-]?{_DECIMAL}) ?/? ?([+-]{_DECIMAL}|(?<=/)0)({_UNIT})", re.IGNORECASE
)


def parse_range(value: object) -> tuple[float, float]:
    """Both limits, from `27.816..27.846`, `27.83 ±0.015`, `27.846 0/-0.03`, a pair, or one size twice."""
    if isinstance(value, tuple | list) and len(value) == 2:
        one, other = map(parse_size, value)
    elif isinstance(value, str):
        one, other = _from_text(plain_text(value))
    else:
        one = other = parse_size(value)
    if min(one, other) < 0.7 * max(one, other):  # no tolerance is this wide, so it is a slip
        raise InputError.of(
            "not-a-range",
            "{value} is not a size and its limits. Write 27.816..27.846, or 27.846 0/-0.03.",
            value=quoted(value),
        )
    return min(one, other), max(one, other)


def _from_text(text: str) -> tuple[float, float]:
    marked = re.findall(r"""[0-9] ?(?:inch|in|")|^(?:[0-9]+[ -])?[0-9]+/[0-9]+(?= |±|\.\.|$)""", text, re.IGNORECASE)
    inches = any(map(is_in_inches, marked))

    def length(part: str) -> float:
        """An inch unit, or a fraction at the start, serves every figure that has no unit of its own."""
        return parse_length(f"{part}in" if inches and part[-1].isdigit() else part)

    if match := _BETWEEN.fullmatch(text) or _DASHED.fullmatch(text):
        return parse_size(length(match[1])), parse_size(length(match[2]))
    if match := _EITHER_WAY.fullmatch(text):
        return parse_size(length(match[1]) - length(match[2])), parse_size(length(match[1]) + length(match[2]))
    if match := _DEVIATIONS.fullmatch(text):
        size = length(match[1])
        one = length(match[2] + match[4])
        other = length(match[3] + match[4])
        return parse_size(size + one), parse_size(size + other)
    return parse_size(text), parse_size(text)


def _kept(value: object) -> float | str:
    low, high = parse_range(value)
    return low if low == high else f"{low:.10g}..{high:.10g}"


def length_or_range(help: str) -> Input[float | str | None]:
    """One size is kept as its number, and a range as text in mm."""
    return Input(
        _kept,
        None,
        help,
        "LENGTH[..LENGTH]",
        unit="mm",
        find_sizes=in_range,
        accepts="float | str | tuple[float | str, float | str]",
    )
