"""Counting the teeth of a round part from points all round it, with no other knowledge of it."""

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.inspection.placing.circles import outer_circle

_MOST_POINTS = 6000  # three to a tooth at the most teeth; the search grows with points times counts
_SMOOTH = 0.3  # of the radii's own spread; laid over each other, true teeth differ less than this


def count_teeth(points: Points, expected: int = 0) -> int | None:
    """None if no ring of the points repeats round its centre.

    A scan of every second tooth repeats too, so a multiple that is `expected` wins wherever it would do.
    """
    points = np.random.default_rng(0).permutation(np.sort(points))[:_MOST_POINTS]
    center = center_of(points)
    if center is None:
        return None
    return next(filter(None, (count_ring(ring, expected) for ring in reversed(rings_about(points, center)))), None)


def rings_about(points: Points, center: complex) -> list[Points]:
    """From the centre, and the innermost first. A bore and an outside stand apart from the teeth."""
    points = points[np.argsort(abs(points - center))] - center
    return np.split(points, np.flatnonzero(np.diff(abs(points)) > 0.12 * np.median(abs(points))) + 1)


def center_of(points: Points) -> complex | None:
    """Of the circle through the outermost points."""
    circle = outer_circle(points)
    return None if circle is None else circle.center


def count_ring(ring: Points, expected: int = 0, fewest: int = FEWEST_TEETH) -> int | None:
    """The count, near the number of rises, at which the teeth laid over each other make one smooth line."""
    ring = ring if len(ring) <= _MOST_POINTS else np.random.default_rng(0).permutation(ring)[:_MOST_POINTS]
    angles, radii = np.angle(ring), abs(ring)
    if len(ring) <= 4 * fewest or _widest_gap(angles) > np.pi / 2:
        return None
    # The radius as a function of the angle, less what a slightly wrong centre adds.
    waves = np.column_stack([np.ones(len(ring)), np.cos(angles), np.sin(angles)])
    radii = radii - waves @ np.linalg.lstsq(waves, radii)[0]
    low, high = np.percentile(radii, (5, 95))
    levels = np.digitize(radii[np.argsort(angles)], (0.7 * low + 0.3 * high, 0.3 * low + 0.7 * high))
    levels = levels[levels != 1]
    rises = int((levels > np.roll(levels, 1)).sum())
    # Strays add rises, and broken teeth take some away.
    counts = np.arange(max(fewest, int(0.6 * rises)), min(MOST_TEETH, int(1.2 * rises) + 1) + 1)
    strengths = abs(np.exp(1j * np.outer(counts, angles)) @ radii)
    if not len(counts) or _roughness(angles * (count := int(counts[np.argmax(strengths)])), radii) > _SMOOTH:
        return None
    if expected and count % expected == 0 and abs(np.exp(1j * expected * angles) @ radii) > 0.1 * strengths.max():
        return expected  # bumps were counted too: true teeth leave nothing at a fraction of their count
    skips_teeth = expected and expected % count == 0 and _widest_gap(angles * count) > 0.9 * np.pi
    return expected if skips_teeth and _roughness(angles * expected, radii) < _SMOOTH else count


def _widest_gap(angles: Reals) -> float:
    ordered = np.sort(angles % (2 * np.pi))
    return float(np.diff(ordered, append=ordered[0] + 2 * np.pi).max())


def _roughness(phases: Reals, radii: Reals) -> float:
    ordered = radii[np.argsort(phases % (2 * np.pi))]
    return float(np.mean(abs(np.diff(ordered))) / max(float(np.mean(abs(radii))), 1e-12))
