"""Lines and arcs, which is all that a cutting machine follows: making, crossing and measuring them."""

import cmath
import math
from collections.abc import Sequence
from typing import TypeGuard

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.curve import COINCIDENT, Curve, Points, Reals
from geomgen.curves.line import Line

Segment = Line | Arc

_FLAT = 1e-8  # mm; an arc that rises less than this above its chord is a line
_GRAZE = 1e-9  # mm; curves that miss each other by less than this touch


def segment(start: complex, end: complex, sweep: float) -> Segment:
    """The arc between two points that turns through `sweep`, or the line."""
    chord = end - start
    if abs(chord * sweep) / 8 < _FLAT:
        return Line(start, end)
    to_center = chord * (0.5 + 0.5j / math.tan(sweep / 2))
    return Arc(start + to_center, abs(to_center), cmath.phase(-to_center), sweep)


def is_land(curve: Curve) -> TypeGuard[Arc]:
    """Whether a curve is an arc about the origin, as a turned tip or root is."""
    return isinstance(curve, Arc) and abs(curve.center) < COINCIDENT / 10


def crossings(one: Segment, other: Segment) -> list[complex]:
    """Where the whole lines or circles of two segments meet."""
    if isinstance(one, Line):
        return _two_lines(one, other) if isinstance(other, Line) else _line_and_circle(one, other)
    return _line_and_circle(other, one) if isinstance(other, Line) else _two_circles(one, other)


def _two_lines(one: Line, other: Line) -> list[complex]:
    slope = (other.direction / one.direction).imag
    if abs(slope) < 1e-12:
        return []
    return [other.start - other.direction * ((other.start - one.start) / one.direction).imag / slope]


def _line_and_circle(line: Line, circle: Arc) -> list[complex]:
    center = (circle.center - line.start) / line.direction
    return _chord_ends(line.start + line.direction * center.real, line.direction, circle.radius, center.imag)


def _two_circles(one: Arc, other: Arc) -> list[complex]:
    small, large = sorted((one, other), key=lambda arc: arc.radius)  # the small one keeps more digits
    apart = abs(large.center - small.center)
    if apart < _GRAZE:
        return []
    towards = (large.center - small.center) / apart
    reach = ((apart - large.radius) * (apart + large.radius) + small.radius**2) / (2 * apart)
    return _chord_ends(small.center + towards * reach, 1j * towards, small.radius, reach)


def _chord_ends(middle: complex, direction: complex, radius: float, off_center: float) -> list[complex]:
    if abs(off_center) > radius + _GRAZE:
        return []
    half = math.sqrt(max((radius - off_center) * (radius + off_center), 0))
    return [middle - half * direction, middle + half * direction]


def boxes(segments: Sequence[Segment]) -> tuple[Points, Reals]:
    """For each segment, the middle and half the side of a square that holds it."""
    middles = np.array([each.points(np.array(0.5)) for each in segments])
    return middles, np.array([each.length / 2 for each in segments])


def distances(points: Points, segments: Sequence[Segment], limit: float) -> Reals:
    """From each point to the nearest segment, or `limit` where that is less."""
    order = np.argsort(points.real)
    ordered = points[order]
    nearest = np.full(len(points), limit)
    middles, reaches = boxes(segments)
    # Looking only at the strip of points beside a segment keeps a long rack linear.
    firsts = np.searchsorted(ordered.real, middles.real - reaches - limit)
    lasts = np.searchsorted(ordered.real, middles.real + reaches + limit, side="right")
    for each, first, last in zip(segments, firsts, lasts, strict=True):
        near = ordered[first:last]
        feet = each.points(each.parameters(near).clip(0, 1))
        nearest[first:last] = np.minimum(nearest[first:last], abs(near - feet))
    return nearest[np.argsort(order)]
