"""A bore with flats, the first on +X. Its corners are relieved outward, since no wire or beam cuts a sharp one."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import tangent_at
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment, crossings

_CLEARANCE = 0.2  # relief radii beyond the shaft's corner; more would narrow the way into a square's relief


def polygon_sides(count: int, across_flats: float) -> list[Segment]:
    """The shaft's own outline, clockwise."""
    corner = cmath.rect(across_flats / 2 / math.cos(math.pi / count), math.pi / count)
    return [Line(corner, corner.conjugate()).moved(cmath.rect(1, -math.tau * side / count)) for side in range(count)]


def flatted_sides(count: int, diameter: float, across_flat: float) -> list[Segment]:
    """The same for a round shaft with one flat, or with two that are opposite."""
    radius = diameter / 2
    half = math.acos((across_flat - radius if count == 1 else across_flat / 2) / radius)
    corner = cmath.rect(radius, half)
    sides: list[Segment] = [Line(corner, corner.conjugate()), Arc(0, radius, -half, 2 * half - math.tau / count)]
    return [side.moved(turn) for turn in (1, -1)[:count] for side in sides]


def relieved_bore(sides: Sequence[Segment], radius: float) -> Contour[Segment]:
    """The hole that holds those sides, with an arc round each corner. A side must be over three radii long."""
    centers = [_relief_center(sides[index - 1], side, radius) for index, side in enumerate(sides)]
    centers.append(centers[0])
    kept = [_trimmed(side, centers[index], centers[index + 1], radius) for index, side in enumerate(sides)]
    period: list[Segment] = []
    for side, center, follower in zip(kept, centers[1:], (*kept[1:], kept[0]), strict=True):
        arc = Arc.around(center, side.end, follower.start)
        period += [side, replace(arc, sweep=-(-arc.sweep % math.tau))]
    return Contour(tuple(period), 1, True, tuple(kept))


def _relief_center(before: Segment, after: Segment, radius: float) -> complex:
    inward = -1j * (tangent_at(before, 1.0) + tangent_at(after, 0.0))
    return after.start + (1 - _CLEARANCE) * radius * inward / abs(inward)


def _trimmed(side: Segment, first: complex, last: complex, radius: float) -> Segment:
    """What the reliefs about these two centres leave of a side."""

    def inward(center: complex, corner: complex, direction: complex) -> float:
        points = crossings(side, Arc(center, radius, 0.0, math.tau))
        chord = abs(max(points, key=lambda point: ((point - corner) / direction).real) - corner)
        along = 2 * side.radius * math.asin(chord / 2 / side.radius) if isinstance(side, Arc) else chord
        return along / side.length

    start = inward(first, side.start, tangent_at(side, 0.0))
    end = inward(last, side.end, -tangent_at(side, 1.0))
    return side.between(start, 1 - end)
