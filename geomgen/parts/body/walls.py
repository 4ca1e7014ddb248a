"""The metal between a body's features: none is refused, and little is warned of."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length

LEAST_WALL = 0.01  # mm; a thinner wall is no wall

Advise = Callable[[GeometryError], GeometryError]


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
            raise advise(GeometryError(f"The {one} breaks into the {other}."))
        if thickness < self.sound(diameter) - 1e-9:
            self.notes.append(f"The wall between the {one} and the {other} is thin: {Length(thickness):.3f}.")
        self.thinnest = min(self.thinnest, thickness)
