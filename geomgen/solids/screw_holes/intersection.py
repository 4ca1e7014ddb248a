"""The curve in which a radial drill meets an upright wall. This needs no kernel.

A point of that curve has two parameters: the t of the wall's curve under it, and its angle round the drill, which is 0
at the drill's anticlockwise side and π/2 on top. It lies on both surfaces where

    offset(t) = cos(angle)

and the *offset* is the distance from the drill's axis in plan, as a share of the drill's radius. Neither parameter
alone runs smoothly everywhere, so the curve is traced by predictor and corrector in the plane of the two:

1. Its ends are found by repeated bracketing on a grid.
2. A polyline between them, the *guide*, predicts the point at each share of the way along the chord.
3. Newton's method corrects that point, moving square to the chord.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Mask, Points, Reals, steps
from geomgen.solids.stack import Drill

_GRID = steps(64)  # of t, on which crossings are looked for
_GUIDE_SHARES = (1 - np.cos(math.pi * _GRID)) / 2  # closest at the ends, where the mouth may turn back along the wall
_BRACKET_ROUNDS = 3  # after these, linear interpolation finds a crossing to the last digit
_NEWTON_STEPS = 8  # each doubles the digits, and the guide starts with several
_CONVERGED = 1e-11  # mm between the wall and the drill
_DIFFERENCE_STEP = 1e-7  # of t, to measure a slope
_LEAST_CHORD_COSINE = 0.3  # between the curve and its chord; below it, the chord is a poor measure of the way along
_SLOPE_ROUNDING = 1e-11  # two slopes whose product is nearer zero than this have opposite signs only by rounding

PlanCurve = Callable[[Reals], Points]  # a wall's curve in plan, as a function of its t


@dataclass(frozen=True)
class IntersectionCurve:
    """The upper half of a mouth, where it lies on one face of the wall. The lower half is its mirror image."""

    wall_curve: PlanCurve
    drill: Drill
    end_t: Reals  # the wall curve's t at the two ends
    end_angles: Reals  # the angle round the drill there

    @classmethod
    def between(cls, wall_curve: PlanCurve, drill: Drill, start_side: int, end_side: int) -> "IntersectionCurve":
        """The intersection from where a wall's curve enters the drill to where it leaves.

        Each side is the offset, 1 or -1, at which it does so. It is 0 if the curve itself starts or ends in the drill.
        """
        first = _crossing(wall_curve, drill, start_side) if start_side else 0.0
        last = _crossing(wall_curve, drill, end_side) if end_side else 1.0
        end_t = np.array([first, last])
        sides = np.array([start_side, end_side])
        offsets = np.where(sides, sides, _offsets(wall_curve(end_t), drill))
        return cls(wall_curve, drill, end_t, np.arccos(offsets))

    @property
    def ends(self) -> Points:
        """The plan of its start and of its end."""
        return self.wall_curve(self.end_t)

    @cached_property
    def _guide(self) -> tuple[Points, float]:
        """Points along the curve as t + i times the angle, and the mean length in mm of one unit of t."""
        first, last = self.end_t
        t = first + _GUIDE_SHARES * (last - first)
        points = self.wall_curve(t)
        angles = np.arccos(_offsets(points, self.drill).clip(-1, 1))
        angles[[0, -1]] = self.end_angles
        return t + 1j * angles, float(abs(np.diff(points)).sum() / (t[-1] - t[0]))

    @property
    def doubles_back(self) -> bool:
        """Whether the curve turns too far from the direction of its chord to be followed by `parameters_at`."""
        guide, mm_per_t = self._guide
        moves = np.diff(guide.real * mm_per_t + 1j * guide.imag * self.drill.radius)
        cosines = np.cos(np.angle(moves / moves.sum()))
        return bool(cosines.min() < _LEAST_CHORD_COSINE)

    def parameters_at(self, shares: Reals) -> tuple[Reals, Reals]:
        """The wall curve's t and the angle round the drill, at shares of the way along the chord."""
        guide, mm_per_t = self._guide
        chord = guide[-1] - guide[0]
        # The gradient of the distance along the chord, when both parameters are measured in mm.
        gradient = complex(chord.real * mm_per_t**2, chord.imag * self.drill.radius**2)
        distances = ((guide - guide[0]) / gradient).real
        estimates = np.asarray(np.interp(shares * distances[-1], distances, guide), complex)
        for _ in range(_NEWTON_STEPS):
            t = estimates.real
            angles = estimates.imag
            offsets = _offsets(self.wall_curve(t), self.drill)
            residuals = offsets - np.cos(angles)
            if abs(residuals).max() * self.drill.radius < _CONVERGED:
                break
            t_steps = np.where(t < 0.5, _DIFFERENCE_STEP, -_DIFFERENCE_STEP)  # never past an end of the curve
            slopes = (_offsets(self.wall_curve(t + t_steps), self.drill) - offsets) / t_steps
            rates_across_chord = np.sin(angles) * gradient.real - slopes * gradient.imag
            estimates = estimates - 1j * gradient * residuals / rates_across_chord
        return estimates.real, estimates.imag


def entry_side(contour: Contour[Curve]) -> int:
    """The side of a drill, as an offset of 1 or -1, at which a contour enters it."""
    return 1 if contour.is_hole else -1


def crossed_curves(contour: Contour[Curve], drill: Drill) -> list[int]:
    """The curves that a drill meets, in order from one of its sides to the other. They count all round the contour.

    There are none if the drill also nicks the wall in some other place, or all but does.
    """
    # Each row is one curve, turned so that the drill points along +X.
    turns = np.array([contour.turn(copy) for copy in range(contour.repeats)]) / drill.direction
    points = _all_round(turns, [curve.points(_GRID) for curve in contour.period])
    slopes = _all_round(turns, [curve.tangents(_GRID) for curve in contour.period]).imag
    is_ahead = points.real[:, 1:] + points.real[:, :-1] > 0  # for each step: on the drill's side of the axis
    if _grazes(points, slopes, is_ahead, drill.radius):
        return []

    def curves_crossing(side: int) -> list[int]:
        crosses = is_ahead & np.diff(side * points.imag > drill.radius)
        return [int(row) for row in np.nonzero(crosses)[0]]

    entries = curves_crossing(entry_side(contour))
    exits = curves_crossing(-entry_side(contour))
    if len(entries) != 1 or len(exits) != 1:
        return []
    curve_count = len(points)
    crossed_count = (exits[0] - entries[0]) % curve_count + 1
    joints = points[:, 0]
    has_joint_in_drill = ((abs(joints.imag) < drill.radius) & (joints.real > 0)).any()
    if crossed_count == 1 and has_joint_in_drill:
        crossed_count += curve_count  # one curve runs round behind the axis, and all the others lie within the drill
    return [(entries[0] + step) % curve_count for step in range(crossed_count)]


def _all_round(turns: Points, rows: list[Points]) -> Points:
    """Rows of samples for the curves of one period, repeated for every period."""
    return np.asarray(np.multiply.outer(turns, rows).reshape(-1, len(_GRID)))


def _grazes(points: Points, slopes: Reals, is_ahead: Mask, radius: float) -> bool:
    """Whether a curve turns back so near a side of the drill that it could cross it unseen, between two samples."""
    turns_back = is_ahead & (slopes[:, 1:] * slopes[:, :-1] < -_SLOPE_ROUNDING)
    distances_from_side = abs(abs(points.imag[:, 1:]) - radius)
    greatest_bulges = abs(np.diff(points) * np.diff(slopes))
    return bool((turns_back & (distances_from_side < greatest_bulges)).any())


def _offsets(points: Points, drill: Drill) -> Reals:
    """How far points lie from the drill's axis in plan, as a share of its radius. Anticlockwise is positive."""
    return np.asarray((points / drill.direction).imag / drill.radius)


def _crossing(wall_curve: PlanCurve, drill: Drill, side: int) -> float:
    """The t at which a curve crosses one side of the drill."""
    low = 0.0
    high = 1.0
    for _ in range(_BRACKET_ROUNDS):
        t = low + (high - low) * _GRID
        points = wall_curve(t)
        residuals = _offsets(points, drill) - side
        along_drill = (points / drill.direction).real
        is_ahead = along_drill[1:] + along_drill[:-1] > 0
        index = int((np.diff(residuals > 0) & is_ahead).argmax())
        low = t[index]
        high = t[index + 1]
    return float(low + (high - low) * residuals[index] / (residuals[index] - residuals[index + 1]))
