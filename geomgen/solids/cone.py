"""The cone of a turned chamfer, and where it crosses a contour. This needs no kernel.

Each curve is divided into stretches along which its radius is monotonic. Such a stretch crosses the circle at which
the cone starts at most once, and that crossing is found by repeated bracketing on a grid.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Points, Reals, steps
from geomgen.curves.line import Line
from geomgen.curves.segments import is_land
from geomgen.solids.subcurves import SubCurve

_VERTEX_CLEARANCE = 2e-4  # mm; a cone's start is moved by this to clear a joint or a crest, so that no edge is tiny
_BRACKET_GRID = steps(128)
_BRACKET_ROUNDS = 3  # after these, linear interpolation finds a crossing to the last digit


@dataclass(frozen=True)
class Chamfer:
    """A 45° cone at each end of a wall. It leaves the face at a radius, and cuts all that lies to one side of that."""

    start_radius: float
    side: int  # 1 if it cuts outward, as on an outline, and -1 in a hole
    land: float  # the width of flat face that is left between it and the nearest feature

    def depths(self, points: Points) -> Reals:
        """How far below the end face the cone lies at each point; zero where it does not cut."""
        return np.asarray(np.maximum(self.side * (abs(points) - self.start_radius), 0))

    def clear_of(self, contour: Contour[Curve]) -> "Chamfer":
        """This chamfer, made a hair smaller if it would only graze the contour."""
        radii = turning_radii(contour)
        start_radius = self.start_radius
        while abs(radii - start_radius).min() < _VERTEX_CLEARANCE / 2:
            start_radius += self.side * _VERTEX_CLEARANCE
        return replace(self, start_radius=start_radius)


def split_at_chamfer(contour: Contour[Curve], chamfer: Chamfer | None) -> list[SubCurve]:
    """The curves of one period, split wherever they cross the circle at which the chamfer starts."""
    if chamfer is None:
        return [SubCurve(index, 0.0, 1.0, curve, False) for index, curve in enumerate(contour.period)]
    subcurves = []
    for curve_index, curve in enumerate(contour.period):
        turning_points = _turning_points(curve)
        is_cut_at = chamfer.depths(curve.points(turning_points)) > 0
        crossings = [
            _crossing(curve, turning_points[index], turning_points[index + 1], chamfer.start_radius)
            for index in np.flatnonzero(np.diff(is_cut_at))
        ]
        is_cut = bool(is_cut_at[0])
        for first, last in pairwise([0.0, *crossings, 1.0]):
            subcurves.append(SubCurve(curve_index, first, last, curve.between(first, last), is_cut))
            is_cut = not is_cut
    return subcurves


def turning_radii(contour: Contour[Curve]) -> Reals:
    """How far each joint, crest and hollow lies from the axis. The least and the greatest radius are among them."""
    return np.concatenate([abs(curve.points(_turning_points(curve))) for curve in contour.period])


def _turning_points(curve: Curve) -> Reals:
    """Values of t between which the radius only rises or only falls, as it does all along a flank or a fillet."""
    extremes = np.zeros(0)
    if isinstance(curve, Line):
        extremes = curve.parameters(np.zeros(1, complex))
    elif isinstance(curve, Arc) and not is_land(curve):
        extremes = curve.parameters(np.array([0, 2 * curve.center]))  # towards the axis, and away from it
    within_curve = extremes[(extremes > 0) & (extremes < 1)]
    return np.array([0.0, *sorted(within_curve), 1.0])


def _crossing(curve: Curve, first: float, last: float, radius: float) -> float:
    """The t at which a curve passes a radius, given two values of t between which it does so once."""
    for _ in range(_BRACKET_ROUNDS):
        t = first + (last - first) * _BRACKET_GRID
        excess = abs(curve.points(t)) - radius
        index = int(np.diff(excess > 0).argmax())
        first = t[index]
        last = t[index + 1]
    return float(first + (last - first) * excess[index] / (excess[index] - excess[index + 1]))
