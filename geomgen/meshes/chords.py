"""Flattening exact curves into few chords, within a tolerance.

An arc is divided equally, by formula. Any other curve is divided by equidistribution of the error:

1. Measure the error of each chord.
2. That error goes as the square of the chord's length, so its square root says how many chords it should be.
3. Place new breaks at equal steps of the running sum of those numbers, and start again.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.curve import Curve, ParametricCurve, Points, Reals, steps
from geomgen.curves.line import Line

# How far the mesh strays from a surface on account of each chord, given the chords' starts, ends and sags.
ChordErrors = Callable[[Points, Points, Reals], Reals]

_CHORD_SHARE = 0.93  # of the tolerance; the worst point may lie between two samples, and tiny chords are dropped
_SHORTEST_CHORD_SHARE = 0.04  # of the tolerance; a shorter chord would only make slivers
_MOST_TURN = 0.6  # radians along a chord, so that a small hole stays round at any tolerance
_FIRST_CHORDS = 8  # on which a curve's errors are first measured
_SAG_SAMPLES = steps(8)[:, None]  # where along each chord its sag is measured
_FREE_ROUNDS = 3  # of evening out the errors, before each round must add a chord so that the search ends
_CHORD_COUNT_MARGIN = 1.01  # since the errors never come out quite even; found by trial
_LEAST_NEED = 1e-9  # of a chord; it keeps the running sum rising along a straight stretch
_LEAST_LENGTH = 1e-300  # keeps a chord without length from dividing by zero


def chord_points(curves: Iterable[Curve], tolerance: float, chord_errors: ChordErrors | None = None) -> Points:
    """The points at which the chords along a run of curves start. Without `chord_errors`, only their sag counts."""
    chord_tolerance = _CHORD_SHARE * tolerance
    breaks_by_shape: dict[Curve, Reals] = {}
    starts = []
    for curve in curves:
        if chord_errors is None and isinstance(curve, Line):
            starts.append(np.array([curve.start]))
        elif chord_errors is None and isinstance(curve, Arc):
            starts.append(curve.points(steps(_chord_count(curve, chord_tolerance))[:-1]))
        else:
            shape = curve if chord_errors else _unshifted(curve)
            if shape not in breaks_by_shape:
                breaks_by_shape[shape] = _equidistributed_breaks(shape, chord_tolerance, chord_errors)
            starts.append(curve.points(breaks_by_shape[shape][:-1]))
    points = np.concatenate([*starts, [curve.end]])
    return _without_short_chords(points, _SHORTEST_CHORD_SHARE * tolerance)[:-1]


def _without_short_chords(points: Points, shortest: float) -> Points:
    """The points, less each one that is too near the next one that stays."""
    is_kept = np.ones(len(points), bool)
    kept_from = np.arange(len(points))  # for each point, the first at or after it that stays
    for index in np.flatnonzero(abs(np.diff(points)) < shortest)[::-1]:
        next_kept = kept_from[index + 1]
        if abs(points[next_kept] - points[index]) < shortest:
            is_kept[index] = False
            kept_from[index] = next_kept
    return points[is_kept]


def _chord_count(arc: Arc, tolerance: float) -> int:
    """How many equal chords follow an arc. One that is shorter than the tolerance may turn further."""
    turn_within_tolerance = 2 * math.acos(1 - tolerance / max(arc.radius, tolerance))
    turn = min(turn_within_tolerance, _MOST_TURN)
    return max(math.ceil(abs(arc.sweep) / turn * min(arc.length / tolerance, 1)), 1)


def _unshifted(curve: Curve) -> Curve:
    """The curve without its shift. That is the same for every tooth of a rack, so that one is divided for all."""
    return replace(curve, shift=0) if isinstance(curve, ParametricCurve) else curve


def _equidistributed_breaks(curve: Curve, tolerance: float, chord_errors: ChordErrors | None) -> Reals:
    """Values of t between which the chords err about equally, and none too much."""
    breaks = steps(_FIRST_CHORDS)
    rounds_done = 0
    while True:
        needs = _chords_needed(curve, breaks, tolerance, chord_errors)
        if rounds_done and needs.max() <= 1:  # the first division may have more chords than it needs
            return breaks
        fewest = len(breaks) if rounds_done > _FREE_ROUNDS else 1
        chord_count = max(math.ceil(_CHORD_COUNT_MARGIN * needs.sum()), fewest)
        breaks = np.interp(steps(chord_count) * needs.sum(), np.append(0, np.cumsum(needs)), breaks)
        rounds_done += 1


def _chords_needed(curve: Curve, breaks: Reals, tolerance: float, chord_errors: ChordErrors | None) -> Reals:
    """How many chords, not rounded, each stretch between two breaks should have."""
    samples = curve.points(breaks[:-1] + _SAG_SAMPLES * np.diff(breaks))
    starts = samples[0]
    ends = samples[-1]
    lengths = abs(ends - starts) + _LEAST_LENGTH
    sags = abs(((samples - starts) * (ends - starts).conjugate()).imag).max(axis=0) / lengths
    errors = chord_errors(starts, ends, sags) if chord_errors else sags
    turns = 8 * sags / np.maximum(lengths, tolerance)  # a shallow arc's sag is its length × its turn / 8
    return np.asarray(np.maximum(np.sqrt(errors / tolerance), turns / _MOST_TURN) + _LEAST_NEED)
