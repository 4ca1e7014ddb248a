"""Bores with flats, as written: `12 hex`, `10 square`, `8 D 7.5` and `10 DD 8.5`."""

import re
from dataclasses import dataclass

from geomgen.dimensions.fits.body import RoundBore, parse_round_bore
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import plain_text
from geomgen.units import Length

FLATS = {"hex": 6, "square": 4, "D": 1, "double D": 2}

_SIZE = r"""[Øø⌀]? ?[0-9.,][0-9.,/ -]*(?:inches|inch|in\.?|mm|"|'')?"""
_FIT = r"(?:js|[a-z])[0-9]{1,2}"
_POLYGON = r"(?P<shape>hex(?:agon(?:al)?)?|sq(?:uare)?)"
_ROUND = r"(?P<shape>dd|double[ -]?d|d)"
_NOTATIONS = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<size>{_SIZE}) ?(?P<fit>{_FIT})? ?{_POLYGON} ?(?P<late_fit>{_FIT})?",
        rf"{_POLYGON} ?(?P<size>{_SIZE})? ?(?P<fit>{_FIT})?",
        rf"(?P<size>{_SIZE}) ?(?P<fit>{_FIT})? ?{_ROUND} ?(?P<flat>{_SIZE})? ?(?P<late_fit>{_FIT})?",
    )
)
_LIKE_A_FIT = re.compile(rf"{_SIZE} ?d[0-9]{{1,2}}", re.IGNORECASE)


@dataclass(frozen=True)
class FlattedBore:
    """`size` is across a polygon's flats, or a D bore's diameter. A fit applies to both sizes."""

    shape: str
    size: RoundBore
    across_flat: RoundBore | None = None


def parse_flatted_bore(value: object) -> FlattedBore | None:
    """None if it is not written as one."""
    text = plain_text(value)
    match = next(filter(None, (notation.fullmatch(text) for notation in _NOTATIONS)), None)
    if not match:
        return None
    words = {name: word.strip() for name, word in match.groupdict("").items()}
    word = words["shape"].casefold()
    shape = {"h": "hex", "s": "square"}.get(word[0], "D" if word == "d" else "double D")
    if words["fit"] and words.get("late_fit"):
        raise InputError.of(
            "bore-has-two-fits", "{value} has two fits. Give one, which applies to the flats too.", value=quoted(text)
        )
    if not words["size"]:
        raise InputError.of(
            "bore-shape-needs-size", "A {shape} bore needs its size across the flats, as in 12 {shape}.", shape=shape
        )
    fit = words["fit"] or words.get("late_fit", "")
    size = parse_round_bore(words["size"] + fit)
    if "flat" not in words:
        return FlattedBore(shape, size)
    if not words["flat"]:
        raise InputError.of(
            "flat-needs-size",
            "{value} does not say where the flat is. Write 8 D 7.5 for 7.5 from the flat to the far side, "
            "or 10 DD 8.5 for 8.5 across two flats.",
            value=quoted(text),
        )
    if _LIKE_A_FIT.fullmatch(text):
        raise InputError.of(
            "flat-reads-as-fit",
            "{value} reads as the ISO 286 class D{grade}, which is not covered. "
            "For a bore with a flat, put a space after the D, as in 8 D 7.",
            value=quoted(text),
            grade=words["flat"],
        )
    bore = FlattedBore(shape, size, flat := parse_round_bore(words["flat"] + fit))
    _check_flat(shape, size, flat)
    return bore


def _check_flat(shape: str, size: RoundBore, flat: RoundBore) -> None:
    # A single flat must leave the axis in the hole. Two that are closer than this make a slot.
    least, meaning = (0.5, "from the flat to the far side") if shape == "D" else (0.25, "across the flats")
    if not least * size.nominal < flat.nominal < size.nominal or flat.diameter >= size.diameter:
        error = InputError.of(
            "flat-out-of-range",
            "A {shape} bore of {size:g} measures more than {least:g} and less than {size:g} {meaning}, not {flat:g}.",
            shape=shape,
            size=Length(size.nominal),
            least=Length(least * size.nominal),
            meaning=meaning,
            flat=Length(flat.nominal),
        )
        if size.in_inches != flat.in_inches:
            error.advising("Write the unit on each size.")
        raise error
