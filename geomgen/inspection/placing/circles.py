"""The circle that best fits some points, by RANSAC and trimmed least squares.

1. Draw circles through random triples of the points, and keep the one with the least quantile of distances from them.
2. Take the points near that circle as inliers, and fit a circle to them by algebraic least squares (Kåsa's method).
3. Repeat step 2 with the inliers' own scatter.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from geomgen.curves.curve import Points, Reals
from geomgen.inspection.placing.noise import robust_sigma

_INLIER_SHARE = 0.4  # of the points; the flats of a double-D bore may take more than half of them
_TRIPLES = 60  # where half of the points are inliers, all of these miss once in 3,000 fits
_SCORED_POINTS = 300  # at most; more would only slow the choice of a triple
_SCATTER_PER_QUANTILE = 2.0  # 40 % of normal noise lies within about half a standard deviation
_INLIER_SCATTERS = 3.0  # standard deviations, beyond which a point is an outlier
_REFITS = 4  # found by trial
_STRAY_DISTANCE = 1.5  # times the 95th percentile of distances from the middle; a point beyond would spoil the hull


class Circle(NamedTuple):
    """A circle in the units of the points that it was fitted to."""

    center: complex
    radius: float

    def distances(self, points: Points) -> Reals:
        """How far each point lies outside the circle. The distance is negative inside."""
        return np.asarray(abs(points - self.center) - self.radius)


def fit_circle(points: Points, *, robust: bool = True) -> Circle:
    """The circle that best fits three or more points. The same points always give the same circle.

    A robust fit follows the greater part of the points, so that a keyway or a flat does not pull it.
    Otherwise every point counts alike.

    `scipy.optimize.least_squares` is slower than this loop, and its smooth losses let a bore's flats pull the circle.
    """
    if not robust:
        return _least_squares_circle(points)
    circle, inlier_scatter = _best_of_triples(points)
    for _ in range(_REFITS):
        inliers = points[abs(circle.distances(points)) <= _INLIER_SCATTERS * inlier_scatter + 1e-9]
        if len(inliers) < 3:
            break
        circle = _least_squares_circle(inliers)
        inlier_scatter = robust_sigma(circle.distances(inliers))
    return circle


def outer_circle(points: Points) -> Circle | None:
    """The circle fitted to the points' convex hull, such as a wheel's tip circle. None if they enclose no area."""
    middle = complex(np.median(points.real), np.median(points.imag))
    offsets = points - middle
    offsets = offsets[abs(offsets) < _STRAY_DISTANCE * np.percentile(abs(offsets), 95)]
    try:
        hull = ConvexHull(np.column_stack([offsets.real, offsets.imag]))
    except (QhullError, ValueError):
        return None
    return fit_circle(middle + offsets[hull.vertices], robust=False)


def circumcenters(triples: Points) -> Points:
    """The centre of the circle through each column of three points. It is meaningless for three in a line."""
    one, other = triples[1:] - triples[0]
    determinants = 2 * (one.conjugate() * other).imag
    divisors = np.where(determinants, determinants, 1)
    return np.asarray(triples[0] + 1j * (one * abs(other) ** 2 - other * abs(one) ** 2) / divisors)


def _best_of_triples(points: Points) -> tuple[Circle, float]:
    """The RANSAC step: the best circle through three of the points, and its inliers' standard deviation."""
    triples = np.random.default_rng(0).choice(points, (3, _TRIPLES))
    centers = circumcenters(triples)
    radii = abs(triples[0] - centers)
    scored = points[:: 1 + len(points) // _SCORED_POINTS]
    distances = abs(abs(scored - centers[:, None]) - radii[:, None])
    quantiles = np.percentile(distances, 100 * _INLIER_SHARE, axis=1)
    # A huge circle would fit a flat.
    is_plausible = radii < abs(scored - scored[0]).max()
    best = int(np.argmin(np.where(is_plausible, quantiles, math.inf)))
    return Circle(complex(centers[best]), float(radii[best])), _SCATTER_PER_QUANTILE * float(quantiles[best])


def _least_squares_circle(points: Points) -> Circle:
    """Kåsa's fit: |p|² = 2 p·c + k is linear in the centre c. The radius is the points' mean distance from that."""
    centroid = complex(points.mean())
    offsets = points - centroid
    terms = np.column_stack([2 * offsets.real, 2 * offsets.imag, np.ones(len(points))])
    x, y, _ = np.linalg.lstsq(terms, abs(offsets) ** 2)[0]
    center = centroid + complex(x, y)
    return Circle(center, float(abs(points - center).mean()))
