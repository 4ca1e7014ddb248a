"""The contour at a distance from another, free of loops.

Every segment is moved sideways and arcs are put round the corners. That raw path crosses itself wherever
the contour has a recess tighter than the distance; walking along it and jumping ahead at each crossing
leaves the loops out. Only one period is walked.
"""

import cmath
from dataclasses import replace

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import COINCIDENT, Points, tangent_at
from geomgen.curves.segments import Segment, boxes, crossings, distances

_PROBES = np.array([0.0, 0.5, 1.0])
_SLACK = 5 * COINCIDENT  # mm by which a sound path may seem too near, through rounding


def offset(contour: Contour[Segment], distance: float) -> Contour[Segment] | None:
    """The contour moved into the waste, or into the metal if `distance` is negative.

    None if it vanishes or falls into pieces.
    """
    if not distance:
        return contour
    if circle := contour.circle:
        radius = circle.radius + (-distance if contour.is_hole else distance)
        return replace(contour, period=(replace(circle, radius=radius),)) if radius > _SLACK else None
    raw = _raw_path(contour, distance)
    original = contour.with_neighbours()

    def clear(points: Points) -> np.ndarray:
        return distances(points, original, abs(distance)) > abs(distance) - _SLACK

    middles = boxes(raw)[0]
    # The strictest test for a place to start: a point a hair inside a loop would lead the walk astray.
    sound = np.flatnonzero(distances(middles, original, abs(distance)) > abs(distance) - 1e-9)
    if not len(sound):
        return None
    first = int(sound[0])
    onward = contour.turn(1)
    period = _walk(raw[first:] + [each.moved(onward) for each in raw[: first + 1]])
    if not period or not clear(np.concatenate([each.points(_PROBES) for each in period])).all():
        return None
    return replace(contour, period=tuple(period))


def _raw_path(contour: Contour[Segment], distance: float) -> list[Segment]:
    path: list[Segment] = []
    for each, follower in contour.joints():
        arrive = tangent_at(each, 1.0)
        leave = tangent_at(follower, 0.0)
        corner = Arc(each.end, abs(distance), cmath.phase(-1j * arrive * distance), cmath.phase(leave / arrive))
        path += [each.parallel(distance), corner]
    return [each for each in path if each.length > COINCIDENT / 10]


def _walk(path: list[Segment]) -> list[Segment]:
    """From the middle of the first segment to the middle of the last, which is its copy a period on."""
    count = len(path) - 1
    halves = [path[0].between(0.5, 1), *path[1:-1], path[-1].between(0, 0.5)]
    middles, reaches = boxes(halves)
    pieces: list[tuple[int, float, float]] = []
    index = 0
    entered = 0.0
    while index < count:
        ahead = slice(index + 1, None)
        near = np.flatnonzero(abs(middles[ahead] - middles[index]) <= reaches[ahead] + reaches[index] + _SLACK)
        left, onto, entering = _first_crossing(halves, index, entered, (near + index + 1).tolist())
        pieces.append((index, entered, left))
        index = onto
        entered = entering
    # The two halves of the first segment join up again, so the result starts where a whole segment does.
    opening = path[0].between(entered / 2, 0.5 + pieces[0][2] / 2)
    kept = [opening, *(halves[index].between(first, last) for index, first, last in pieces[1:])]
    return [each for each in kept if each.length > COINCIDENT / 10]


def _first_crossing(path: list[Segment], index: int, entered: float, later: list[int]) -> tuple[float, int, float]:
    """Where the walk leaves a segment, onto which, and where it enters that one."""
    current = path[index]
    best = (1.0, -(index + 1), 0.0)
    for other in later:
        for point in crossings(current, path[other]):
            # Neighbours touch at their joint, and a closed path where it began; neither is a crossing.
            if other == index + 1 and abs(point - current.end) < 100 * COINCIDENT:
                continue
            if index == 0 and abs(point - current.start) < 100 * COINCIDENT:
                continue
            here, there = (_parameter(each, point) for each in (current, path[other]))
            if here is not None and there is not None and here >= entered - COINCIDENT / current.length:
                best = min(best, (max(here, entered), -other, there))
    return best[0], -best[1], best[2]


def _parameter(each: Segment, point: complex) -> float | None:
    t = float(each.parameters(np.array(point)))
    margin = COINCIDENT / 10 / each.length
    return min(max(t, 0.0), 1.0) if -margin <= t <= 1 + margin else None
