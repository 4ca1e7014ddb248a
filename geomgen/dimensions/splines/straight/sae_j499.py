"""SAE J499 parallel-side splines. It sizes only the hole, so the shaft's clearances are stated here."""

import re
from collections.abc import Iterator
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Decimal
from fractions import Fraction

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.dimensions.splines.straight.keys import SHAFT_FITS, Keys, asked_fit, asked_halves
from geomgen.dimensions.splines.straight.wording import INCH_VOCABULARY, J499_NAME, inch_words
from geomgen.dimensions.tables import Table, TableRow
from geomgen.errors import InputError, quoted
from geomgen.inputs.words.rules import occurs
from geomgen.messages import Joined, Message, in_context
from geomgen.units import INCH, Length

_NAME = "SAE J499"
_PROPORTIONS = Table(__file__, "sae-j499")
# In inches.
_SMALL = (0.75, 0.875, 1, 1.125, 1.25, 1.375, 1.5, 1.625, 1.75, 2, 2.25, 2.5, 3)
_LARGE = (3.5, 4, 4.5, 5, 5.5, 6)
_DIAMETERS = {4: _SMALL, 6: _SMALL, 10: (*_SMALL, *_LARGE), 16: (2, 2.5, 3, *_LARGE)}
_SMALLEST = 0.625  # inches; below that, the corners take most of a shallow key's flank
_LARGEST = 6

_CORNER = 0.015 * INCH  # the largest radius in the hole, and so the shaft's chamfer
_CHAMFER_TOLERANCE = 0.005 * INCH  # our choice, as the standard has no shaft
_SHAFT_RADIUS = 0.005 * INCH  # it stays within the clearance on the minor diameter, so the hole's corners may be sharp
# A is a permanent fit, B slides when it is not loaded, and C slides under load.
_USUAL_FITS = {"A": "fixed", "B": "close", "C": "sliding"}
_SOURCES = Message("j499-sources", "The proportions of SAE J499 are from a single source, and its limits are recalled.")


def _claims(text: str) -> bool:
    if occurs(text, J499_NAME):
        return True
    if re.search(r"J[ -]?744|(?<![0-9.,/])[0-9]{2}-4", text, re.IGNORECASE):  # a pump shaft, as in SAE 32-4 C
        return False
    if "SAE" in text.upper() and re.search(r"(?<![0-9.,/])(4|6|10|16)-?[ABC](?![A-WYZ])", text, re.IGNORECASE):
        return True
    try:
        words = inch_words(text)
    except InputError:
        return False
    return bool(words and words.keys in _DIAMETERS and (words.has_unit or "SAE" in text.upper()))


def _size_name(row: TableRow, inches: float) -> str:
    """As in `6B 1-3/8in`."""
    whole, part = divmod(Fraction(inches), 1)
    figure = "-".join(str(each) for each in (whole, part) if each) if part.denominator <= 32 else f"{inches:g}"
    return f"{row['splines']}{row['fit']} {figure}in"


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    words = inch_words(text)
    if words is None:
        raise InputError.of(
            "not-a-j499-designation",
            "{value} is not an SAE J499 designation, which has the number of splines, the letter A, B or C "
            "and the major diameter. Write it like {example}.",
            value=quoted(text),
            example=SAE_J499.example,
        )
    kinds = {f"{row['splines']}{row['fit']}": row for row in _PROPORTIONS}
    row = kinds.get(f"{words.keys}{words.letter}")
    inches = round(words.diameter / INCH, 4)
    if row is None:
        raise InputError.of(
            "not-a-j499-kind",
            "SAE J499 has no {keys}{letter}. It has {kinds}.",
            keys=words.keys,
            letter=words.letter,
            kinds=Joined(kinds),
        )
    if not _SMALLEST <= inches <= _LARGEST:
        raise InputError.of(
            "j499-diameter-out-of-range",
            "An SAE J499 spline's major diameter is {smallest_inches:g}in to {largest_inches:g}in, not {inches:g}in.",
            smallest_inches=_SMALLEST,
            largest_inches=_LARGEST,
            inches=inches,
        )
    size = _size_name(row, inches)
    fit = asked_fit(choices, words.fit)
    hole = _hole(row, inches)
    halves = []
    for internal in asked_halves(text, words.half, choices, f"{_NAME} {size} hub"):
        taken = fit or _USUAL_FITS[words.letter]
        keys = hole if internal else _shaft(hole, taken)
        note = _SOURCES if internal else _clearances(keys, hole, taken)
        if inches not in _DIAMETERS[words.keys]:
            note = in_context(note, "SAE J499 does not list {size}: it has the same proportions. {message}", size=size)
        designation = f"{_NAME} {size} {'hub' if internal else f'shaft, {taken} fit'}"
        halves.append(keys.half(_NAME, designation, size, choices.root_radius, [note], units="in"))
    return tuple(halves)


def _hole(row: TableRow, inches: float) -> Keys:
    """The proportions give the largest hole, to a thousandth. Only the table for four splines rounds its ties down."""
    count = int(row["splines"])

    def share(name: str) -> float:
        exact = Decimal(row[name]) * Decimal(str(inches))
        return float(exact.quantize(Decimal("0.001"), ROUND_HALF_DOWN if count == 4 else ROUND_HALF_UP))

    def less(size: float, thousandths: int) -> Toleranced:
        low, high = (round(each * INCH, 9) for each in (size - thousandths / 1000, size))
        return Toleranced(high, Limits(low, high))

    on_diameters = 3 if count == 16 or inches > 3 else 2 if inches >= 2 else 1
    major = less(inches, on_diameters)
    return Keys(
        internal=True,
        count=count,
        minor=less(share("minor_factor"), on_diameters),
        major=major,
        width=less(share("width_factor"), min(on_diameters + 1, 3)),
        centering="major diameter",
        form_diameter=major.at("max", True) - 2 * _CORNER,
        largest_radius=_CORNER,
        chamfer=0.0,
        width_symbol="W",
    )


def _shaft(hole: Keys, fit: str) -> Keys:
    """ISO 14's classes, under the smallest hole. Its diameters change roles, so that the shaft's root lies clear."""
    close, clear, width = SHAFT_FITS[fit]

    def under(size: Toleranced, tolerance_class: str) -> Toleranced:
        return Toleranced(size.nominal, fit_limits(size.at("max", True), tolerance_class))

    return Keys(
        internal=False,
        count=hole.count,
        minor=under(hole.minor, clear),
        major=under(hole.major, close),
        width=under(hole.width, width),
        centering=hole.centering,
        form_diameter=hole.minor.at("max", True),
        largest_radius=_SHAFT_RADIUS,
        chamfer=_CORNER,
        chamfer_tolerance=_CHAMFER_TOLERANCE,
        width_symbol=hole.width_symbol,
    )


def _clearances(shaft: Keys, hole: Keys, fit: str) -> Message:
    width, major, minor = (
        Length(outer.at("max", True) - inner.at("max", False))
        for outer, inner in ((hole.width, shaft.width), (hole.major, shaft.major), (hole.minor, shaft.minor))
    )
    return Message(
        "j499-shaft-chosen",
        "SAE J499 sizes only the hole (single source, limits recalled), so the shaft is our choice: a {fit} fit, with "
        "least clearances of {width:.3f} on the width, {major:.3f} on the major diameter and {minor:.3f} on the minor.",
        about="fit",
        fit=fit,
        width=width,
        major=major,
        minor=minor,
    )


def _listed(teeth: int | None) -> Iterator[Listed]:
    for row in _PROPORTIONS:
        count = int(row["splines"])
        for inches in _DIAMETERS[count] if teeth in (None, count) else ():
            rarity = (1.0 if count in (6, 10) and inches <= 2 else 2.0) + 0.5 * (row["fit"] != "B")
            yield Listed(f"{_NAME} {_size_name(row, inches)}", count, round(inches * INCH, 9), rarity=rarity)


SAE_J499 = Standard(
    name=_NAME,
    example="SAE J499 6B 1-3/8in",
    vocabulary=INCH_VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("fit", "root_radius"),
    listed=_listed,
)
