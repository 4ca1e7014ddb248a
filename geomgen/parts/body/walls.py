"""The metal between a body's features: none is refused, and little is warned of."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from geomgen.dimensions.fits.flats import FLATS
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length

LEAST_WALL = 0.01  # mm; a thinner wall is no wall

Advise = Callable[[GeometryError], GeometryError]

# The inputs that size each feature, by the name that a message gives it. The others follow from the teeth.
_INPUTS = {
    "bore": ("bore",),
    "keyway": ("bore", "keyway"),
    **{f"{shape} bore": ("bore",) for shape in (*FLATS, "splined")},
    "hub": ("hub_diameter",),
    "outside": ("outer_diameter",),
    "bolt hole": ("bolt_circle",),
    "bolt circle": ("bolt_circle",),
    "lightening hole": ("lightening_holes",),
    "window": ("spokes",),
}


def inputs_of(*features: str) -> list[str]:
    """The inputs that size some features of a body, in their order."""
    return [name for feature in features for name in _INPUTS.get(feature, ())]


@dataclass
class Walls:
    """Checks walls one by one, and remembers the thinnest."""

    tooth_depth: float
    notes: list[Message]
    thinnest: float = math.inf

    def sound(self, diameter: float) -> float:
        """A wall that needs no warning, round a feature of this size."""
        return max(min(self.tooth_depth / 2, diameter / 2), min(diameter / 20, 5.0))

    def check(self, one: str, other: str, thickness: float, diameter: float, advise: Advise) -> None:
        """`one` is a feature of this diameter. `advise` adds to an error what would clear `other`."""
        if thickness < LEAST_WALL:
            cause = Message(
                "no-wall", "The {one} breaks into the {other}.", about=inputs_of(one, other), one=one, other=other
            )
            raise advise(GeometryError(cause))
        if thickness < self.sound(diameter) - 1e-9:
            self.notes.append(
                Message(
                    "thin-wall",
                    "The wall between the {one} and the {other} is thin: {wall:.3f}.",
                    about=inputs_of(one, other),
                    one=one,
                    other=other,
                    wall=Length(thickness),
                )
            )
        self.thinnest = min(self.thinnest, thickness)
