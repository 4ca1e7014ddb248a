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

_REACH_STEPS = 4  # along each curve, where its distance from the axis is sampled
_EDGE_CLEARANCE = 2e-3  # mm; a drill that would only graze an edge of the bore is made smaller by this
_DRILL_START_SHARE = 0.95  # of the way to where a drill would touch the bore: clear of it, and of the other drill
_DRILL_LENGTH_IN_HUB_RADII = 1.5  # so that a drill comes right out of the hub
_DISC_DIAMETER_IN_HUB_RADII = 4  # so that the disc which stands in for the teeth is well clear of the hub
_LEAST_RELIEF_HEIGHT = 0.01  # mm; a side relief that starts nearer to the tips is left out as slivers. Found by trial.


@dataclass(frozen=True)
class Relief:
    """An arc, tangent to each face at a radius from the axis, that thins the teeth towards their tips."""

    start_radius: float
    side_radius: float  # of the arc itself

    def angle(self, radius: float) -> float:
        """How far the arc has turned by this radius, in radians."""
        return math.asin(max(radius - self.start_radius, 0) / self.side_radius)

    def depth(self, radius: float) -> float:
        """How far the side lies below the flat face at this radius."""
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
        """The height from which the twist and the lean are counted: the bottom, or the apex of herringbone teeth."""
        return (self.bottom + self.top) / 2 if self.herringbone else self.bottom

    @property
    def levels(self) -> tuple[float, ...]:
        """The heights between which the wall is smooth."""
        return (self.bottom, self.datum, self.top) if self.herringbone else (self.bottom, self.top)

    def sweep_distance(self, heights: Reals) -> Reals:
        """The signed distance from the datum that multiplies the twist and the lean at each height."""
        return -abs(heights - self.datum) if self.herringbone else heights - self.datum

    def turn(self, heights: Reals) -> Points:
        """The rotation that carries the contour to the section at each height."""
        return np.asarray(np.exp(1j * self.twist * self.sweep_distance(heights)), complex)

    @property
    def reach(self) -> float:
        """How far the contour gets from the axis."""
        samples = steps(_REACH_STEPS)
        return max(float(abs(curve.points(samples)).max()) for curve in self.contour.period)


@dataclass(frozen=True)
class Screws:
    """Radial set-screw holes from the outside of the last tier, which is round, into one of the holes."""

    hole: int  # its index in `Stack.holes`
    height: float
    diameter: float
    directions: tuple[complex, ...]


class Drill(NamedTuple):
    """The cylinder that cuts one set screw's hole. It starts in the bore, and points away from the axis."""

    direction: complex
    height: float
    radius: float
    start: float  # its distance from the axis
    length: float


class FlatFace(NamedTuple):
    """A face square to the axis, which closes the ends of some walls.

    Each border is an index in `Stack.walls`, and whether it is that wall's top. The outer border comes first. That of
    a wall which stands on the face runs the other way round it.
    """

    level: float
    upward: bool  # its outward normal is +Z
    borders: tuple[tuple[int, bool], ...]


@dataclass(frozen=True)
class Stack:
    """A part's shape: tiers from z = 0 upward, and holes. Of two neighbouring tiers, one lies inside the other."""

    tiers: tuple[Tier, ...]
    holes: tuple[Tier, ...] = ()
    teeth_bottom: float = 0.0  # the teeth's datum, which a mate's is brought level with: a herringbone's apex
    screws: Screws | None = None

    @property
    def walls(self) -> tuple[Tier, ...]:
        """Everything that has a wall: the tiers, and then the holes."""
        return (*self.tiers, *self.holes)

    @property
    def drilled_walls(self) -> tuple[int, int]:
        """The indices in `walls` of the hub and of the bore, for a stack that has set screws."""
        assert self.screws
        return len(self.tiers) - 1, len(self.tiers) + self.screws.hole

    def flats(self) -> list[FlatFace]:
        """The faces that close the walls: both ends, and the shoulder between each two tiers."""
        faces = [self._flat_face(self.tiers[0].bottom, False, [(0, False)])]
        for index, (below, above) in enumerate(pairwise(self.tiers)):
            top_of_lower = (index, True)
            bottom_of_upper = (index + 1, False)
            lower_is_wider = abs(below.contour.period[0].start) > abs(above.contour.period[0].start)
            if lower_is_wider:
                faces.append(self._flat_face(below.top, True, [top_of_lower, bottom_of_upper]))
            else:
                faces.append(self._flat_face(below.top, False, [bottom_of_upper, top_of_lower]))
        faces.append(self._flat_face(self.tiers[-1].top, True, [(len(self.tiers) - 1, True)]))
        return faces

    def _flat_face(self, level: float, upward: bool, tier_borders: list[tuple[int, bool]]) -> FlatFace:
        """The face with these borders, and also those of the holes that end in it."""
        borders = list(tier_borders)
        for index, hole in enumerate(self.holes, len(self.tiers)):
            end_of_hole = hole.top if upward else hole.bottom
            if end_of_hole == level:
                borders.append((index, upward))
        return FlatFace(level, upward, tuple(borders))

    def drilling_blank(self) -> "Stack":
        """A stack of the hub and the bore on a plain disc, which is all that a Boolean has to see of a drilled part."""
        assert self.screws
        hub = self.tiers[-1]
        bore = self.holes[self.screws.hole]
        if not hub.bottom:
            return Stack((hub,), (bore,))
        disc = Tier(circle(_DISC_DIAMETER_IN_HUB_RADII * hub.reach), 0.0, hub.bottom)
        return Stack((disc, hub), (bore,))

    def drills(self) -> list[Drill]:
        """The cylinders that cut the set screws' holes."""
        screws = self.screws
        if not screws:
            return []
        bore = self.holes[screws.hole].contour
        bore_radius = float(turning_radii(bore).min())
        if screws.diameter / 2 >= bore_radius:
            raise GeometryError.of(
                "allowance-narrows-bore",
                "The `allowance` leaves the bore narrower than its set screw. Use a smaller one.",
            )
        start = _DRILL_START_SHARE * math.sqrt(bore_radius**2 - screws.diameter**2 / 4)
        length = _DRILL_LENGTH_IN_HUB_RADII * self.tiers[-1].reach
        drills = []
        for direction in screws.directions:
            radius = _radius_clear_of_edges(screws.diameter / 2, direction, bore)
            drills.append(Drill(direction, screws.height, radius, start, length))
        return drills

    def with_allowance(self, allowance: float, offset_contour: Callable[[Contour[Curve]], Contour[Curve]]) -> "Stack":
        """The same stack with an allowance on every wall. `offset_contour` applies it to one contour."""

        def offset(tier: Tier) -> Tier:
            contour = offset_contour(tier.contour)
            relief = _offset_relief(tier.relief, allowance, contour) if tier.relief else None
            chamfer = _offset_chamfer(tier.chamfer, allowance) if tier.chamfer else None
            return replace(tier, contour=contour, relief=relief, chamfer=chamfer)

        return replace(self, tiers=tuple(map(offset, self.tiers)), holes=tuple(map(offset, self.holes)))


def _radius_clear_of_edges(radius: float, direction: complex, bore: Contour[Curve]) -> float:
    """A drill's radius, made a hair smaller if the drill would only graze an edge of the bore.

    A keyway may be just as wide as the drill, and a Boolean cannot cut along a tangent.
    """
    turns = [bore.turn(copy) for copy in range(bore.repeats)]
    joints = np.outer(turns, [curve.start for curve in bore.period])
    distances_from_drill_axis = abs((joints / direction).imag)
    while abs(distances_from_drill_axis - radius).min() < _EDGE_CLEARANCE / 2:
        radius -= _EDGE_CLEARANCE
    return radius


def _offset_relief(relief: Relief, allowance: float, offset_contour: Contour[Curve]) -> Relief | None:
    """The side relief of teeth that have an allowance, or None if it would not reach them."""
    start_radius = relief.start_radius + abs(allowance)  # tips or holes have grown by this much
    tip_radius = abs(offset_contour.period[0].start)
    if start_radius < tip_radius - _LEAST_RELIEF_HEIGHT:
        return replace(relief, start_radius=start_radius)
    return None


def _offset_chamfer(chamfer: Chamfer, allowance: float) -> Chamfer:
    """The chamfer of a wall that has an allowance. It keeps its size, and moves with the contour."""
    if chamfer.land + 2 * allowance <= 0:
        raise GeometryError.of(
            "allowance-leaves-no-face",
            "An `allowance` of {allowance:g} leaves no flat face beside the `end_chamfer`. Make one of them smaller.",
            allowance=Length(allowance),
        )
    return replace(chamfer, start_radius=chamfer.start_radius + chamfer.side * allowance)
