"""A solid described without the kernel: tiers stacked along Z, and holes through them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve, Points, Reals, steps
from geomgen.errors import GeometryError
from geomgen.solids.cone import Chamfer, turning_radii
from geomgen.units import Length

_CLEAR_OF_EDGE = 2e-3  # mm; a drill that would only graze an edge of the bore is made smaller by this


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
    """A contour swept from one height to another. At its `datum` the section is the contour as drawn."""

    contour: Contour[Curve]
    bottom: float
    top: float
    twist: float = 0.0  # radians per mm of height
    lean: float = 0.0  # mm along X per mm of height
    relief: Relief | None = None
    chamfer: Chamfer | None = None  # never with a relief or a lean
    herringbone: bool = False  # the twist or the lean is that of the lower half, and the upper half mirrors it

    @property
    def datum(self) -> float:
        """The bottom, or the apex of herringbone teeth."""
        return (self.bottom + self.top) / 2 if self.herringbone else self.bottom

    @property
    def levels(self) -> tuple[float, ...]:
        """The heights between which the wall is smooth."""
        return (self.bottom, self.datum, self.top) if self.herringbone else (self.bottom, self.top)

    def run(self, heights: Reals) -> Reals:
        """What the twist and the lean are multiplied by at these heights."""
        return -abs(heights - self.datum) if self.herringbone else heights - self.datum

    def turn(self, heights: Reals) -> Points:
        return np.asarray(np.exp(1j * self.twist * self.run(heights)), complex)

    @property
    def reach(self) -> float:
        """How far the contour gets from the axis."""
        samples = steps(4)
        return max(float(abs(curve.points(samples)).max()) for curve in self.contour.period)


@dataclass(frozen=True)
class Screws:
    """Radial holes from the outside of the last tier, which is round, into one of the holes."""

    hole: int  # its number in `Stack.holes`
    height: float
    diameter: float
    directions: tuple[complex, ...]


class Drill(NamedTuple):
    """A cylinder that points away from the axis, and starts in the bore."""

    direction: complex
    height: float
    radius: float
    start: float
    length: float


class Flat(NamedTuple):
    """A face square to the axis. Each border is a number in `Stack.walls`, and whether it is that wall's top.

    The outer border comes first. That of a wall which stands on the face runs the other way round it.
    """

    level: float
    upward: bool
    borders: tuple[tuple[int, bool], ...]


@dataclass(frozen=True)
class Stack:
    """Tiers from z = 0 upward, where of two neighbours one lies inside the other."""

    tiers: tuple[Tier, ...]
    holes: tuple[Tier, ...] = ()
    teeth_bottom: float = 0.0  # the teeth's datum, which a mate's is brought level with: a herringbone's apex
    screws: Screws | None = None

    @property
    def walls(self) -> tuple[Tier, ...]:
        return (*self.tiers, *self.holes)

    def flats(self) -> list[Flat]:
        """The faces that close the walls: both ends, and the step between each two tiers."""

        def flat(level: float, upward: bool, *borders: tuple[int, bool]) -> Flat:
            holes = enumerate(self.holes, len(self.tiers))
            ending = [(number, upward) for number, hole in holes if level == (hole.top if upward else hole.bottom)]
            return Flat(level, upward, (*borders, *ending))

        flats = [flat(self.tiers[0].bottom, False, (0, False))]
        for number, (below, above) in enumerate(pairwise(self.tiers)):
            lower, upper = (number, True), (number + 1, False)
            upward = abs(below.contour.period[0].start) > abs(above.contour.period[0].start)
            flats.append(flat(below.top, upward, *((lower, upper) if upward else (upper, lower))))
        return [*flats, flat(self.tiers[-1].top, True, (len(self.tiers) - 1, True))]

    def core(self) -> "Stack":
        """The last tier and the hole that the screws enter, on a plain disc: all that a Boolean has to see."""
        assert self.screws
        hub = self.tiers[-1]
        disc = (Tier(circle(4 * hub.reach), 0.0, hub.bottom),) if hub.bottom else ()
        return Stack((*disc, hub), (self.holes[self.screws.hole],))

    def drills(self) -> list[Drill]:
        """What cuts the screws' holes. A keyway may be just as wide, and a Boolean cannot cut along a tangent."""
        if not (screws := self.screws):
            return []
        bore, drills = self.holes[screws.hole].contour, []
        joints = np.outer([bore.turn(copy) for copy in range(bore.repeats)], [curve.start for curve in bore.period])
        inside = float(turning_radii(bore).min())
        if screws.diameter / 2 >= inside:
            raise GeometryError("The allowance leaves the bore narrower than its set screw. Use a smaller one.")
        start = 0.95 * math.sqrt(inside**2 - screws.diameter**2 / 4)  # just clear of the bore, and of the other drill
        for direction in screws.directions:
            radius, aside = screws.diameter / 2, abs((joints / direction).imag)
            while abs(aside - radius).min() < _CLEAR_OF_EDGE / 2:
                radius -= _CLEAR_OF_EDGE
            drills.append(Drill(direction, screws.height, radius, start, 1.5 * self.tiers[-1].reach))
        return drills

    def with_allowance(self, allowance: float, layered_contour: Callable[[Contour[Curve]], Contour[Curve]]) -> "Stack":
        """The same stack with a layer on every contour, which `layered_contour` lays."""

        def layered(tier: Tier) -> Tier:
            contour, relief = layered_contour(tier.contour), tier.relief
            if relief:
                start = relief.start_radius + abs(allowance)  # tips or holes have grown by this much
                relief = replace(relief, start_radius=start) if start < abs(contour.period[0].start) - 0.01 else None
            if chamfer := tier.chamfer:  # it keeps its size, and moves with the contour
                if chamfer.land + 2 * allowance <= 0:
                    raise GeometryError(
                        f"An allowance of {Length(allowance):g} leaves no flat face beside the end_chamfer. "
                        "Make one of them smaller."
                    )
                chamfer = replace(chamfer, start_radius=chamfer.start_radius + chamfer.side * allowance)
            return replace(tier, contour=contour, relief=relief, chamfer=chamfer)

        return replace(self, tiers=tuple(map(layered, self.tiers)), holes=tuple(map(layered, self.holes)))
