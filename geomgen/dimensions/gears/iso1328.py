"""ISO 1328-1:2013 flank tolerance classes for gears."""

import math
import re
from typing import NamedTuple

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import decimal, plain_text
from geomgen.messages import Message

STANDARD = "ISO 1328-1:2013"
CLASSES = range(1, 12)

_WORDING = re.compile(
    r"((din |bs |en )*iso ?(1328(-1)?(?![\d-])|1328-1(?= ?-))?( ?[:(-]? ?(?P<year>\d{4})\)?)?[ ,:;/-]*)?"
    r"((flank )?(tolerance |accuracy )?(?P<word>class|grade|quality)[ :]*)?(?<![\d.])(?P<number>\d{1,2})"
)
_OTHER_SYSTEM = re.compile(r"din ?39|agma|jis|\b[aq] ?\d|1328-2|19\d\d|grade|quality")


class FlankTolerances(NamedTuple):
    """What a class allows, in mm. The slopes are ±, and the helix needs a face width."""

    single_pitch: float  # f_pT
    total_pitch: float  # F_pT
    runout: float  # F_rT
    profile_total: float  # F_αT
    profile_form: float  # f_fαT
    profile_slope: float  # f_HαT
    helix_total: float | None = None  # F_βT
    helix_form: float | None = None  # f_fβT
    helix_slope: float | None = None  # f_HβT


def parse_accuracy_class(value: object) -> int:
    """The class, from `7` or `ISO 1328-1:2013 class 7`. The same number means other limits in other standards."""
    text = plain_text(value).lower()
    number = decimal(text)
    if number is None and (match := _WORDING.fullmatch(text)):
        # DIN adopted this edition in 2018. Without a year, "grade" and "quality" are the older standards' words.
        this_edition = match["year"] == "2013" or (match["year"] == "2018" and text.startswith("din"))
        if this_edition or (not match["year"] and match["word"] in (None, "class")):
            number = float(match["number"])
    if number is None and _OTHER_SYSTEM.search(text):
        raise InputError.of(
            "grade-of-other-standard",
            "{value} reads as a grade of another standard or edition, whose limits differ from those of "
            "{standard}. Give the {standard} class that you want, as a number from 1 to 11.",
            value=quoted(value),
            standard=STANDARD,
        )
    if number is None or number not in CLASSES:
        raise InputError.of(
            "not-an-accuracy-class",
            "{value} is not a class of {standard}. Give a whole number from 1 to 11.",
            value=quoted(value),
            standard=STANDARD,
        )
    return int(number)


def beyond_range(flanks: Flanks, width: float | None) -> Message | None:
    """Why the standard does not apply to a gear, if it does not. It forbids extrapolation."""
    ranges = (
        ("tooth counts", flanks.teeth, 5, 1000, ""),
        ("modules", flanks.module, 0.5, 70, " mm"),
        ("pitch diameters", flanks.pitch_diameter, 5, 15000, " mm"),
        ("face widths", width, 4, 1200, " mm"),
        ("helix angles", abs(math.degrees(flanks.helix_angle)), 0, 45, "°"),
    )
    for name, size, low, high, unit in ranges:
        if size is not None and not low <= round(size, 9) <= high:
            return Message(
                "beyond-iso1328",
                "{standard} covers {sizes} of {low:g} to {high:g}{unit}, and this gear's is {size:g}{unit}",
                standard=STANDARD,
                sizes=name,
                low=low,
                high=high,
                size=size,
                unit=unit,
            )
    return None


def unrounded(accuracy_class: int, module: float, diameter: float, width: float | None) -> list[float]:
    """The tolerances in µm, in the order of `FlankTolerances`, for a normal module and a pitch diameter."""
    root = math.sqrt(diameter)
    total_pitch = 0.002 * diameter + 0.55 * root + 0.7 * module + 12
    class_5 = [0.001 * diameter + 0.4 * module + 5, total_pitch, 0.9 * total_pitch]
    class_5 += _with_total(0.55 * module + 5, 0.4 * module + 0.001 * diameter + 4)
    if width:
        class_5 += _with_total(0.07 * root + 0.45 * math.sqrt(width) + 4, 0.05 * root + 0.35 * math.sqrt(width) + 4)
    return [each * 2 ** ((accuracy_class - 5) / 2) for each in class_5]


def _with_total(form: float, slope: float) -> list[float]:
    return [math.hypot(form, slope), form, slope]


def rounded(micrometres: float) -> float:
    """To 1 µm above 10, to 0.5 from 5, and to 0.1 below that. Ties go up."""
    steps = 1 if micrometres > 10 else 2 if micrometres >= 5 else 10
    return math.floor(micrometres * steps + 0.5 + 1e-9) / steps


def flank_tolerances(accuracy_class: int, module: float, diameter: float, width: float | None) -> FlankTolerances:
    exact = unrounded(accuracy_class, module, diameter, width)
    return FlankTolerances(*(round(rounded(each) / 1000, 4) for each in exact))
