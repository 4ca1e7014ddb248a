"""A straight line between two points."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points, Reals


@dataclass(frozen=True)
class Line:
    start: complex
    end: complex

    @property
    def sweep(self) -> float:
        """A line does not turn."""
        return 0.0

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def direction(self) -> complex:
        return (self.end - self.start) / self.length

    def points(self, t: Reals) -> Points:
        return np.asarray(self.start + t * (self.end - self.start), complex)

    def tangents(self, t: Reals) -> Points:
        return np.full(t.shape, self.direction, complex)

    def parameters(self, points: Points) -> Reals:
        """The t of each point's foot on the endless line."""
        return ((points - self.start) / (self.end - self.start)).real

    def moved(self, turn: complex, shift: complex = 0) -> "Line":
        return Line(self.start * turn + shift, self.end * turn + shift)

    def mirrored(self) -> "Line":
        return Line(self.start.conjugate(), self.end.conjugate())

    def between(self, first: float, last: float) -> "Line":
        return Line(self.start + first * (self.end - self.start), self.start + last * (self.end - self.start))

    def parallel(self, distance: float) -> "Line":
        """The line at a distance to the right."""
        return self.moved(1, -1j * distance * self.direction)
