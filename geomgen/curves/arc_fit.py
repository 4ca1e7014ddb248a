"""Exact curves as few tangent arcs, within a tolerance."""

import math
from dataclasses import replace

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Reals, steps
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment, segment
from geomgen.errors import GeometryError
from geomgen.units import Length

# Arcs take most of the tolerance. The rest is for what follows: closing up slivers, or chords.
FIT_SHARE = 0.7
_SLIVER = 0.001  # mm; controllers stumble over shorter moves
_ROUNDS = 4  # of moving the knots to even out the errors, before another biarc is added
_BIARC_ERROR = 1 / 1000  # at best, a biarc of length L strays this × L³ × the rate of change of curvature
_SURVEY = 256  # samples from which the joints are placed
_CHECKS = 32  # samples at which each biarc is compared with the curve
_MOST_BIARCS = 2000  # a curve that needs more has a cusp, or a tolerance below rounding


def fit_contour(contour: Contour[Curve], tolerance: float) -> Contour[Segment]:
    """The contour in lines and arcs. Those it already has stay exact."""
    period = tuple(each for curve in contour.period for each in fit_curve(curve, FIT_SHARE * tolerance))
    return without_slivers(Contour(period, contour.repeats, contour.is_hole, contour.working), tolerance)


def fit_curve(curve: Curve, tolerance: float) -> list[Segment]:
    """Arcs that are tangent to each other and, at both ends, to the curve."""
    if isinstance(curve, Line | Arc):
        return [curve]
    survey, effort = _effort(curve)
    count = max(1, math.ceil(effort[-1] * (_BIARC_ERROR / tolerance) ** (1 / 3)))
    # Mixing in even spacing keeps joints where the curvature pauses before it changes again.
    effort += survey * (0.1 * effort[-1] + 1e-12)
    while count <= _MOST_BIARCS:
        shares = np.ones(count)
        for _ in range(_ROUNDS):
            marks = np.concatenate(([0], np.cumsum(shares))) * effort[-1] / shares.sum()
            arcs, errors = _biarcs(curve, np.interp(marks, effort, survey))
            if errors.max() <= 0.98 * tolerance:  # the worst point may lie between two checks
                return arcs
            shares /= np.maximum(errors, 0.2 * errors.max()) ** (1 / 4)
        count += 1 + count // 8
    raise GeometryError.of(
        "curve-not-fitted",
        "A curve of this part cannot be fitted within {tolerance:g}. Use a larger `tolerance`.",
        tolerance=Length(tolerance),
    )


def _effort(curve: Curve) -> tuple[Reals, Reals]:
    """The running sum of ∛(change of curvature × length²). Biarcs that share it equally err equally."""
    t = steps(_SURVEY)
    lengths = abs(np.diff(curve.points(t))) + 1e-300
    tangents = curve.tangents(t)
    curvatures = np.angle(tangents[1:] / tangents[:-1]) / np.maximum(lengths, 1e-12)
    return t, np.concatenate(([0], np.cumsum(np.cbrt(abs(np.gradient(curvatures)) * lengths**2))))


def _biarcs(curve: Curve, knots: Reals) -> tuple[list[Segment], Reals]:
    """Two arcs of equal chord between each pair of knots, and how far the curve strays from them."""
    points = curve.points(knots)
    tangents = curve.tangents(knots)
    starts = points[:-1]
    ends = points[1:]
    chords = np.diff(points)
    # Arcs that cross the curve at the inner knots, rather than touch it, stray a third as far.
    lopsided = np.angle(tangents[1:] * tangents[:-1] / chords**2)
    tangents[1:-1] *= np.exp(-1j * (lopsided[:-1] + lopsided[1:]) / 16)
    leave = np.angle(chords / tangents[:-1])
    arrive = np.angle(tangents[1:] / chords)
    joints = starts + chords * (0.5 - 0.5j * np.tan((leave + arrive) / 4))
    first_sweeps = 2 * np.angle((joints - starts) / tangents[:-1])
    second_sweeps = 2 * np.angle(tangents[1:] / (ends - joints))

    # Both arcs pass through the joint along one tangent, so from there each is just a curvature.
    samples = curve.points(knots[:-1] + np.outer(steps(_CHECKS), np.diff(knots)))
    local = (samples - joints) / (tangents[:-1] * np.exp(1j * first_sweeps))
    curvatures = 2 * np.sin(np.where(local.real < 0, first_sweeps, second_sweeps) / 2) / abs(joints - starts)
    errors = (curvatures * abs(local) ** 2 - 2 * local.imag) / (1 + abs(curvatures * local - 1j))

    arcs = []
    for start, joint, end, first, second in zip(
        *(values.tolist() for values in (starts, joints, ends, first_sweeps, second_sweeps)), strict=True
    ):
        if abs(first - second) < 1e-9:
            arcs.append(segment(start, end, first + second))
        else:
            arcs += [segment(start, joint, first), segment(joint, end, second)]
    return arcs, abs(errors).max(axis=0)


def without_slivers(contour: Contour[Segment], tolerance: float) -> Contour[Segment]:
    """Drop segments too short to cut, and let their neighbours meet half way."""
    shortest = min(_SLIVER, tolerance)
    kept: list[Segment] = []
    dropped = 0.0
    for each in contour.period:
        # Of many slivers in a row some stay, or the gap would outgrow the tolerance.
        dropped += each.length
        if dropped >= shortest:
            kept.append(each)
            dropped = 0.0
    if len(kept) == len(contour.period) or len(kept) * contour.repeats < 3:
        return contour
    next_starts = [each.start for each in kept[1:]] + [kept[0].start * contour.turn(1)]
    ends = [(each.end + start) / 2 for each, start in zip(kept, next_starts, strict=True)]
    starts = [ends[-1] * contour.turn(-1), *ends[:-1]]
    return replace(contour, period=tuple(map(segment, starts, ends, (each.sweep for each in kept))))
