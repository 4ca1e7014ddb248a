"""What each size of a part may sensibly be, by which one that was meant in inches is told from one in millimetres.

No standard gives these ranges. They are our judgement of what shops make, and they only ever lead to a question, or to
a reading that is stated. Most are too narrow to hold both a number of millimetres and the same number of inches.
"""

from typing import NamedTuple

from geomgen.dimensions.limits import Limits
from geomgen.units import INCH

_SMALLEST_CUT = 0.8  # mm; a smaller hole or a thinner plate is a watchmaker's, and most inch sizes are below it
_SMALLEST_PILOT_BORE = 5.5  # mm; from here on a bore is not absurd in a wheel of any size
_THINNEST_SHEET = 2.9  # mm; from here on a width is not absurd with teeth of any size
_LARGEST_BODY = 200.0  # mm; so a bore or a width of 8 or more is never taken for inches
_LONGEST_SPLINE = 120.0  # mm; so a length of 5 or more is never taken for inches
_LARGEST_HOLE = 50.0  # mm, of a bolt hole or a keyway

FINEST_MODULE = 0.26  # mm; finer teeth are a watchmaker's, and those of 4 DP read as 0.25 if inches are taken for mm
USUAL_CHAIN_PITCHES = Limits(3.0, 115.0)
USUAL_FOR_DRIVES = {"center_distance": (Limits(25.0, 1500.0),)}  # asked about only if mm will not build
USUAL_BACKLASH = {"backlash": (Limits(0.017, 1.0),)}
USUAL_FOR_CUTTING = {
    "kerf": (Limits(0.075, 4.0),),  # from a fine laser's to a plasma torch's
    "start_hole": (Limits(0.28, 10.0),),
    "lead_in": (Limits(0.28, 15.0),),
}


class Scale(NamedTuple):
    """How large a part is, in mm, as far as its teeth tell."""

    module: float  # the pitch over π, for any kind of tooth
    diameter: float  # of the pitch circle; 0 for a rack
    widths: Limits  # that are usual for such teeth
    is_inch_part: bool  # whether its teeth are an inch size, so that its body is likely to be one too


def usual_widths(module: float, most: float, is_inch_part: bool) -> Limits:
    """For teeth that may be cut from thin sheet. On an inch part a small number is the sooner suspect."""
    least = _THINNEST_SHEET if is_inch_part else min(max(0.4 * module, _SMALLEST_CUT), _THINNEST_SHEET)
    return Limits(least, min(most, _LARGEST_BODY))


def usual_lengths(diameter: float, is_inch_part: bool) -> Limits:
    """For a spline's teeth, which run along a shaft. Gauges and keys for them are cut from sheet."""
    least = _THINNEST_SHEET if is_inch_part else min(max(0.05 * diameter, _SMALLEST_CUT), _THINNEST_SHEET)
    return Limits(least, min(6 * diameter, _LONGEST_SPLINE))


def usual_sizes(scale: Scale) -> dict[str, tuple[Limits, ...]]:
    """By an input's keyword, the usual range of each size in its text."""
    module = scale.module
    diameter = scale.diameter
    least_bore = min(max(_SMALLEST_CUT, 0.02 * diameter, 0.75 * module), _SMALLEST_PILOT_BORE)
    bore = Limits(least_bore, min(0.85 * diameter, _LARGEST_BODY))
    hole = Limits(min(max(_SMALLEST_CUT, 0.008 * diameter), _THINNEST_SHEET), min(0.25 * diameter, _LARGEST_HOLE))
    inside = Limits(max(2 * _SMALLEST_CUT, 0.07 * diameter), 1.7 * diameter)  # a ring's bolts lie outside its teeth
    outside = Limits(0.4 * diameter, 3 * diameter)
    edge = Limits(0.025, 0.5 * module)
    return {
        "bore": (bore, bore),
        "width": (scale.widths,),
        "length": (Limits(2 * scale.widths.low, min(max(2 * diameter, scale.widths.high), _LARGEST_BODY)),),
        "hub_diameter": (inside,),
        "outer_diameter": (outside,),
        **dict.fromkeys(("tip_diameter", "root_diameter", "form_diameter", "over_pins", "between_pins"), (outside,)),
        "thickness": (Limits(0.3 * module, 3 * module),),
        "span": (Limits(module, diameter),),
        "keyway_width": (Limits(_SMALLEST_CUT, hole.high),),
        "keyway_depth": (Limits(_SMALLEST_CUT / 2, hole.high / 2),),
        "bolt_circle": (hole, inside),
        "lightening_holes": (Limits(hole.low, 0.4 * diameter), inside),
        "height": (Limits(2.25 * module, 50 * module),),
        "end_chamfer": (Limits(0.07, 3.2),),
        **dict.fromkeys(("tip_radius", "tip_chamfer", "root_radius"), (edge,)),
        "thinning": (Limits(0.0085, 0.3 * module),),
        "pin": (Limits(0.5 * module, 3 * module),),
        "pitch": (USUAL_CHAIN_PITCHES,),
        "circular_pitch": (Limits(0.95, 80.0),),
    }


def is_absurd(number: float, usual: Limits) -> bool:
    """Whether so many millimetres are too few to have been meant. Zero is the same in any unit."""
    return 0 < number < usual.low


def suits_inches(number: float, usual: Limits) -> bool:
    return number * INCH <= usual.high
