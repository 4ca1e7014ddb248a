"""A solid described without the kernel: tiers stacked along Z, and holes through them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve


@dataclass(frozen=True)
class Relief:
    """An arc, tangent to each face at a radius from the axis, that thins the teeth towards their tips."""

    start_radius: float
    side_radius: float

    def angle(self, radius: float) -> float:
        """How far the arc has turned by this radius."""
        return math.asin(max(radius - self.start_radius, 0) / self.side_radius)

    def depth(self, radius: float) -> float:
        return self.side_radius * (1 - math.cos(self.angle(radius)))


@dataclass(frozen=True)
class Tier:
    """A contour swept from one height to another. At `bottom` the section is the contour as drawn."""

    contour: Contour[Curve]
    bottom: float
    top: float
    twist: float = 0.0  # radians per mm of height
    lean: float = 0.0  # mm along X per mm of height
    relief: Relief | None = None


@dataclass(frozen=True)
class Stack:
    """Tiers from z = 0 upward, where of two neighbours one lies inside the other."""

    tiers: tuple[Tier, ...]
    holes: tuple[Tier, ...] = ()
    teeth_bottom: float = 0.0

    def reshaped(self, change: Callable[[Contour[Curve]], Contour[Curve]]) -> "Stack":
        """The same stack with every contour changed."""

        def changed(tiers: tuple[Tier, ...]) -> tuple[Tier, ...]:
            return tuple(replace(tier, contour=change(tier.contour)) for tier in tiers)

        return replace(self, tiers=changed(self.tiers), holes=changed(self.holes))
