"""The small interface that lets any curve be patterned, fitted and extruded."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Points = NDArray[np.complex128]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

COINCIDENT = 1e-6  # mm; ends closer than this are joined, and shorter curves are left out


class Curve(Protocol):
    """A smooth curve, traced as t runs from 0 to 1. Points are complex numbers x + iy, in mm."""

    @property
    def start(self) -> complex: ...

    @property
    def end(self) -> complex: ...

    def points(self, t: Reals) -> Points:
        """The points at an array of t."""
        ...

    def tangents(self, t: Reals) -> Points:
        """Directions of travel, of length 1."""
        ...

    def moved(self, turn: complex, shift: complex = 0) -> Self:
        """Turned about the origin by a number of length 1, then shifted."""
        ...

    def mirrored(self) -> Self:
        """Reflected in the X axis."""
        ...

    def between(self, first: float, last: float) -> Self:
        """The part from t = `first` to t = `last`; `between(1, 0)` is the curve reversed."""
        ...


def point_at(curve: Curve, t: float) -> complex:
    return complex(curve.points(np.array(t)))


def tangent_at(curve: Curve, t: float) -> complex:
    return complex(curve.tangents(np.array(t)))


def steps(count: int) -> Reals:
    """`count` equal steps of t, with both ends."""
    return np.linspace(0.0, 1.0, count + 1)


@dataclass(frozen=True, kw_only=True)
class ParametricCurve(ABC):
    """An exact curve given by a formula, between two values of its own parameter."""

    first: float
    last: float
    turn: complex = 1
    shift: complex = 0
    flipped: bool = False

    @abstractmethod
    def _position(self, parameter: Reals) -> Points: ...

    @abstractmethod
    def _direction(self, parameter: Reals) -> Points:
        """The unit tangent for a rising parameter."""

    def _oriented(self, values: Points) -> Points:
        return self.turn * (values.conjugate() if self.flipped else values)

    def points(self, t: Reals) -> Points:
        return self._oriented(self._position(self.first + t * (self.last - self.first))) + self.shift

    def tangents(self, t: Reals) -> Points:
        directions = self._oriented(self._direction(self.first + t * (self.last - self.first)))
        return directions if self.last > self.first else -directions

    @property
    def start(self) -> complex:
        return point_at(self, 0.0)

    @property
    def end(self) -> complex:
        return point_at(self, 1.0)

    def moved(self, turn: complex, shift: complex = 0) -> Self:
        return replace(self, turn=self.turn * turn, shift=self.shift * turn + shift)

    def mirrored(self) -> Self:
        return replace(self, turn=self.turn.conjugate(), shift=self.shift.conjugate(), flipped=not self.flipped)

    def between(self, first: float, last: float) -> Self:
        span = self.last - self.first
        return replace(self, first=self.first + first * span, last=self.first + last * span)
