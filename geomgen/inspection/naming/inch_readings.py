"""Telling that readings with no unit were probably taken in inches."""

import math

from geomgen.inputs import fields
from geomgen.inspection.naming.sample import Sample
from geomgen.messages import Message, input_values
from geomgen.parts.usual_sizes import FINEST_MODULE

_SMALLEST_PIN = 0.5  # mm, and the thinnest tooth of a sprocket


def bare_readings(sample: Sample) -> dict[str, str]:
    """The sizes that were given with no unit, rewritten in inches."""
    return {name: f"{text}in" for name, (text, _) in fields.with_bare_sizes(sample).items()}


def absurd_readings(sample: Sample) -> dict[str, str]:
    """Those of them that are too small to be millimetres."""
    least = {
        "pin": _SMALLEST_PIN,
        "width": _SMALLEST_PIN,
        "span": FINEST_MODULE * math.pi * (sample.span_teeth or 1),
    }
    least_diameter = FINEST_MODULE * (sample.teeth + 2)
    bare = bare_readings(sample)
    return {name: text for name, text in bare.items() if getattr(sample, name) < least.get(name, least_diameter)}


def inch_question(in_inches: dict[str, str], match: str | None) -> Message:
    """`match` is the part that the readings would fit in inches, if any would."""
    outcome = Message("inches-would-fit", " That would fit {name}.", name=match) if match else ""
    return Message(
        "readings-perhaps-inches",
        "A number with no unit is in mm. Did you mean {sizes}?{outcome}",
        sizes=input_values(in_inches),
        outcome=outcome,
    )
