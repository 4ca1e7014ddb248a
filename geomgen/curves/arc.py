"""A circular arc."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points, Reals


@dataclass(frozen=True)
class Arc:
    """Angles are radians, and a positive sweep runs anticlockwise."""

    center: complex
    radius: float
    start_angle: float
    sweep: float

    @classmethod
    def around(cls, center: complex, start: complex, end: complex) -> "Arc":
        """The shorter arc between two points that are equally far from the centre."""
        radius, start_angle = cmath.polar(start - center)
        return cls(center, radius, start_angle, cmath.phase((end - center) / (start - center)) if radius else 0.0)

    @classmethod
    def leaving(cls, start: complex, direction: complex, radius: float, sweep: float) -> "Arc":
        """The arc that sets out from a point in a direction."""
        to_center = 1j * direction * math.copysign(radius, sweep)
        return cls(start + to_center, radius, cmath.phase(-to_center), sweep)

    @property
    def start(self) -> complex:
        return self.center + cmath.rect(self.radius, self.start_angle)

    @property
    def end(self) -> complex:
        return self.center + cmath.rect(self.radius, self.start_angle + self.sweep)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    def _radials(self, t: Reals) -> Points:
        return np.asarray(np.exp(1j * (self.start_angle + t * self.sweep)), complex)

    def points(self, t: Reals) -> Points:
        return self._radials(t) * self.radius + self.center

    def tangents(self, t: Reals) -> Points:
        return self._radials(t) * (1j if self.sweep > 0 else -1j)

    def parameters(self, points: Points) -> Reals:
        """The t of each point's foot on the whole circle, counted the short way from the arc's middle."""
        from_middle = (points - self.center) * cmath.rect(1, -self.start_angle - self.sweep / 2)
        return np.angle(from_middle) / self.sweep + 0.5

    def moved(self, turn: complex, shift: complex = 0) -> "Arc":
        return Arc(self.center * turn + shift, self.radius, self.start_angle + cmath.phase(turn), self.sweep)

    def mirrored(self) -> "Arc":
        return Arc(self.center.conjugate(), self.radius, -self.start_angle, -self.sweep)

    def between(self, first: float, last: float) -> "Arc":
        return Arc(self.center, self.radius, self.start_angle + first * self.sweep, (last - first) * self.sweep)

    def parallel(self, distance: float) -> "Arc":
        """The arc at a distance to the right. Past its centre it comes out on the far side."""
        radius = self.radius + (distance if self.sweep > 0 else -distance)
        return Arc(self.center, abs(radius), self.start_angle + (math.pi if radius < 0 else 0), self.sweep)
