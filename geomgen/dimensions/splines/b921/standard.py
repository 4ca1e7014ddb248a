"""ANSI B92.1 among the spline standards."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from geomgen.dimensions.splines.b921.teeth import FORMS, pitch_name
from geomgen.dimensions.splines.b921.wording import (
    NAME,
    NAMED_PITCH,
    PITCH_PAIR,
    VOCABULARY,
    left_out,
    spline_of,
    state_pieces,
)
from geomgen.dimensions.splines.callout import TEETH, Callout
from geomgen.dimensions.splines.din5480.parser import parse_halves
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.notations import names_unknown_standard
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.dimensions.splines.straight.wording import J499_NAME
from geomgen.errors import InputError
from geomgen.inputs.words.rules import occurs
from geomgen.units import INCH

_EXAMPLE = "ANSI B92.1 13T 16/32"
_FRACTION = re.compile(r"([0-9]+[ -])?[0-9]+ ?/ ?[0-9]+")
# For each of the forms, in their order: what its name adds to the short form, and how rare it is.
_LISTED_FORMS = (("", 0.5), (" fillet root", 1), (" major fit", 1.5), (" 37.5°", 2), (" 45°", 1.5))
_COMMON_PITCHES = (8, 12, 16, 20, 24, 32, 48)
_LISTED_TEETH = range(6, 61)


def _claims(text: str) -> bool:
    """Its name, or a pitch that is neither a bore's fraction of an inch nor part of DIN 5480's `80/6/12`."""
    has = partial(occurs, text)
    if has(NAME):
        return True
    pitched = (has(PITCH_PAIR) and not _FRACTION.fullmatch(text)) or (has(*NAMED_PITCH) and has(*TEETH))
    return pitched and not names_unknown_standard(text) and not has(J499_NAME) and not _is_din_5480(text)


def _is_din_5480(text: str) -> bool:
    try:
        parse_halves(text)
    except InputError:
        return False
    return True


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    callout = Callout(text, VOCABULARY, "ANSI B92.1", _EXAMPLE)
    spline = spline_of(callout, state_pieces(callout, choices))
    defaults = callout.defaults_note(choices, left_out(callout, spline))

    def make(internal: bool) -> SplineHalf:
        half = spline.half(internal)
        return replace(half, notes=(*defaults, *half.notes))

    return callout.halves(choices, make)


def _listed(teeth: int | None) -> Iterator[Listed]:
    for form, (words, rarity) in zip(FORMS, _LISTED_FORMS, strict=True):
        for pitch in form.pitches:
            for count in (each for each in _LISTED_TEETH if teeth in (None, each)):
                name = f"ANSI B92.1 {count}T {pitch_name(pitch)}{words}"
                module = INCH / pitch
                rarer = 0.5 * (pitch not in _COMMON_PITCHES) + 0.5 * (count > 40)
                yield Listed(name, count, round((count + 1) * module, 9), module, rarity + rarer)


ANSI_B92_1 = Standard(
    name="ANSI B92.1",
    also=("ANSI",),
    example=_EXAMPLE,
    vocabulary=VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("root", "tolerance_class", "fit", "pressure_angle"),
    listed=_listed,
)
