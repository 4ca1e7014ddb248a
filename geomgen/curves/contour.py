"""A closed outline, held as one period and how often it repeats round the origin."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeVar

from geomgen.curves.arc import Arc
from geomgen.curves.curve import COINCIDENT, Curve

Kind = TypeVar("Kind", bound=Curve, covariant=True)


@dataclass(frozen=True)
class Contour(Generic[Kind]):
    """A closed outline of curves that join end to start, with the metal on their left. Iterate over it to get them all.

    Attributes:
        period: The curves of one tooth, or of the whole outline if it does not repeat.
        repeats: How often that period is turned round the origin.
        is_hole: Whether it is a hole, which runs clockwise.
        working: The stretches of one period that bear load, which a cut must not leave metal on.
    """

    period: tuple[Kind, ...]
    repeats: int = 1
    is_hole: bool = False
    working: tuple[Curve, ...] = ()

    def turn(self, periods: int) -> complex:
        """The rotation that carries the first period so many periods onward."""
        return cmath.rect(1, (-math.tau if self.is_hole else math.tau) * (periods % self.repeats) / self.repeats)

    def periods(self, indices: Iterable[int]) -> list[Kind]:
        """The curves of some periods."""
        return [curve.moved(turn) for turn in map(self.turn, indices) for curve in self.period]

    def joints(self) -> Iterator[tuple[Kind, Kind]]:
        """Each curve of the first period, with the one that follows it."""
        return pairwise((*self.period, self.period[0].moved(self.turn(1))))

    def with_neighbours(self) -> list[Kind]:
        """The first period and those on either side, which is all that can come near it."""
        return self.periods({0} if self.repeats == 1 else (-1, 0, 1))

    def __iter__(self) -> Iterator[Kind]:
        """Every curve, all the way round."""
        return iter(self.periods(range(self.repeats)))

    @property
    def circle(self) -> Arc | None:
        """The whole contour as one arc, if it is a circle."""
        only = self.period[0]
        return only if len(self.period) == self.repeats == 1 and isinstance(only, Arc) else None


def circle(diameter: float, center: complex = 0, *, is_hole: bool = False) -> Contour[Arc]:
    return Contour((Arc(center, diameter / 2, 0.0, -math.tau if is_hole else math.tau),), is_hole=is_hole)


def without_specks(curves: Iterable[Kind]) -> tuple[Kind, ...]:
    """The curves that have a length."""
    return tuple(curve for curve in curves if abs(curve.end - curve.start) > COINCIDENT)
