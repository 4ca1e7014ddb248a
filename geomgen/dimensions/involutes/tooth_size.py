"""The size of gear teeth as catalogues write it: `M1.5`, `24DP` or `CP5`."""

import math
import re
from dataclasses import replace
from typing import Literal

from geomgen.errors import InputError, quoted
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.values import decimal, mixed_number, parse_length, parse_number, plain_text
from geomgen.units import INCH

Measure = Literal["module", "diametral_pitch", "circular_pitch"]

_MARKS: dict[Measure, str] = {
    "module": r"module|modulo?|mod\.?|mn|(?<!m)m",
    "diametral_pitch": r"diametral pitch|n?d\.? ?p\.?",
    "circular_pitch": r"circular pitch|c\.? ?p\.?",
}
_PITCH = re.compile(r"(.*[0-9]) ?(?:p|pitch)", re.IGNORECASE)  # 48P is diametral, but 5mm pitch is not
_SMALLEST_METRIC_PITCH = 2.0  # mm; a catalogue's 0.25 CP or 1 CP is in inches


def tooth_size(measure: Measure, help: str, low: float, high: float) -> Input[float | None]:
    """An input in one measure. A mark counts as a unit, so a size in another measure is converted."""
    plain = (fields.number if measure == "diametral_pitch" else fields.length)(None, help, low, high)
    find_sizes = plain.find_sizes if measure == "circular_pitch" else None  # a module is in mm on an inch drawing too
    return replace(plain, parse=lambda value: plain.parse(_in_measure(value, measure)), find_sizes=find_sizes)


def _in_measure(value: object, wanted: Measure) -> float:
    if not isinstance(value, str):
        return parse_number(value)
    text = plain_text(value)
    marked, figure = _mark(text, wanted)
    measure = marked or wanted
    size = _diametral_pitch(figure, value) if measure == "diametral_pitch" else _length(figure, measure)
    if marked == "circular_pitch" and decimal(figure) is not None and 0 < size < _SMALLEST_METRIC_PITCH:
        raise InputError.of(
            "circular-pitch-needs-unit",
            "{value} could be in inches or in mm. Write the unit after the figure.",
            value=quoted(value),
        )
    if measure == wanted or size <= 0:
        return size
    module = {"module": size, "diametral_pitch": INCH / size, "circular_pitch": size / math.pi}[measure]
    return {"module": module, "diametral_pitch": INCH / module, "circular_pitch": math.pi * module}[wanted]


def _mark(text: str, wanted: Measure) -> tuple[Measure | None, str]:
    """The measure that the text names, if it does, and its figure."""
    for measure, mark in _MARKS.items():
        if match := re.fullmatch(rf"(?:{mark}) ?[=:]? ?([0-9.,].*)|([0-9.,].*?) ?(?:{mark})", text, re.IGNORECASE):
            return measure, match[1] or match[2]
    if wanted != "circular_pitch" and (match := _PITCH.fullmatch(text)):
        return "diametral_pitch", match[1]
    return None, text


def _length(figure: str, measure: Measure) -> float:
    if measure == "module" and "/" in figure and figure[-1].isdigit():
        raise InputError.of(
            "module-as-fraction", "{value} is a fraction, but a module is a decimal number of mm.", value=quoted(figure)
        )
    return parse_length(figure)


def _diametral_pitch(figure: str, value: str) -> float:
    if (pitch := mixed_number(figure)) is not None:
        return parse_number(pitch)
    if re.fullmatch(r"[0-9.]+ ?/ ?[0-9]+", figure):
        raise InputError.of(
            "two-diametral-pitches",
            "{value} has two pitches, as stub teeth and inch splines do. "
            "Give the first, and set the depth with `addendum` and `dedendum`.",
            value=quoted(value),
        )
    raise InputError.of(
        "not-a-diametral-pitch", "{value} is not a diametral pitch. Write it as 24, 24DP or 2 1/2.", value=quoted(value)
    )
