"""From a profile to the path of a beam or wire: the kerf, and whether the cut can be made."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.arc_fit import without_slivers
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Points, steps, tangent_at
from geomgen.curves.offset import offset
from geomgen.curves.segments import Segment, distances
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError, warn
from geomgen.messages import Message
from geomgen.units import Length, at_most

_SHARP = 0.01  # radians; a joint that turns more than this is a corner
_SAMPLES = steps(8)  # along each arc; they are short, so metal that is left spans several


@dataclass(frozen=True, kw_only=True)
class CutReport:
    """What a quote and a set-up need to know of a part's cut.

    Attributes:
        kerf: The full width of the cut, in mm.
        allowance: The layer of metal that is left on every contour, in mm. A negative one is taken off.
        cut_length: The length of the path round all contours, without any lead-in, in mm.
        pierces: The number of contours, each of which starts with a pierce.
        smallest_inside_radius: That of the tightest inside corner or curve, with the allowance, in mm.
            It is 0 for a sharp inside corner, and None if there is no inside corner or curve.
        metal_left: The most that the kerf leaves in the inside corners, in mm. It is 0 if they are cut clean.
    """

    kerf: float
    allowance: float
    cut_length: float
    pierces: int
    smallest_inside_radius: float | None
    metal_left: float


@dataclass(frozen=True)
class Cut:
    """The paths in cutting order, and their report."""

    paths: tuple[Contour[Segment], ...]
    report: CutReport


def plan_cut(targets: list[Contour[Segment]], tolerance: float, kerf: float, allowance: float) -> Cut:
    """Move half the kerf into the waste. The targets have their allowance already."""
    paths = [_path(target, kerf, tolerance) for target in targets]
    if None in paths:
        raise _kerf_error(targets, kerf, tolerance)
    cut = [path for path in paths if path is not None]
    metal_left = max(map(_metal_left, targets, cut, [kerf] * len(cut))) if kerf else 0.0
    radius = min(filter(np.isfinite, map(_smallest_inside_radius, targets)), default=None)
    if metal_left > tolerance:
        warn(
            Message(
                "kerf-leaves-metal",
                "A `kerf` of {kerf:g} cannot reach into the inside corners (smallest radius {radius:.3f}) "
                "and leaves up to {metal_left:.3f} of metal there. The working flanks are cut clean.",
                kerf=Length(kerf),
                radius=Length(radius or 0),
                metal_left=Length(metal_left),
            )
        )
    report = CutReport(
        kerf=kerf,
        allowance=allowance,
        cut_length=sum(each.length * path.repeats for path in cut for each in path.period),
        pierces=len(cut),
        smallest_inside_radius=radius,
        metal_left=metal_left if metal_left > tolerance else 0.0,
    )
    return Cut(tuple(cut), report)


def _path(target: Contour[Segment], kerf: float, tolerance: float) -> Contour[Segment] | None:
    """The beam's centre line; None if it cannot enter, or would leave metal on a working flank."""
    if not kerf:
        return target
    path = offset(target, kerf / 2)
    if path is None:
        return None
    if target.working and _uncut(_points_on(target.working), path, kerf) > tolerance:
        return None
    return without_slivers(path, tolerance)


def _kerf_error(targets: list[Contour[Segment]], kerf: float, tolerance: float) -> GeometryError:
    def works(width: float) -> bool:
        return all(_path(target, width, tolerance) is not None for target in targets)

    largest = at_most(last_true(works, 0, kerf, steps=24))
    closed = any(offset(target, kerf / 2) is None for target in targets)
    harm = "does not fit into a gap or a hole" if closed else "would leave metal on a working flank"
    error = GeometryError.of("kerf-too-wide", "A `kerf` of {kerf:g} {harm}.", kerf=Length(kerf), harm=harm)
    if not largest:
        return error.advising("No kerf would do, since the flanks end in sharp inside corners.")
    return error.advising("The largest kerf that works is {largest:g}.", {"kerf": largest}, largest=Length(largest))


def _points_on(curves: tuple[Curve, ...]) -> Points:
    return np.concatenate([curve.points(_SAMPLES) for curve in curves])


def _uncut(points: Points, path: Contour[Segment], kerf: float) -> float:
    """How far the furthest of some points lies from the edge of the beam."""
    segments = path.with_neighbours()
    reach = kerf
    while (furthest := float(distances(points, segments, reach).max())) >= reach:
        reach *= 4
    return furthest - kerf / 2


def _metal_left(target: Contour[Segment], path: Contour[Segment], kerf: float) -> float:
    return max(_uncut(_points_on(target.period), path, kerf), 0.0)


def _smallest_inside_radius(contour: Contour[Segment]) -> float:
    for each, follower in contour.joints():
        if np.angle(tangent_at(follower, 0.0) / tangent_at(each, 1.0)) < -_SHARP:
            return 0.0
    return min((each.radius for each in contour.period if isinstance(each, Arc) and each.sweep < 0), default=np.inf)
