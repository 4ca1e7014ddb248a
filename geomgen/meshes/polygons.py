"""Triangulating plane polygons with holes, by manifold3d."""

from collections.abc import Sequence

import manifold3d
import numpy as np

from geomgen.curves.curve import COINCIDENT, Indices, Points


class CrossedChordsError(Exception):
    """The chords of a face's borders cross, as they can where a wall is thinner than the tolerance."""


def triangulate(plan: Points, borders: Sequence[Indices]) -> Indices:
    """Anticlockwise triangles in the area to the left of closed borders. They use every vertex, and add none."""
    polygons = [np.column_stack([plan[border].real, plan[border].imag]) for border in borders]
    triangles = np.concatenate(borders)[manifold3d.triangulate(polygons)]
    first, second, third = plan[triangles].T
    doubled_areas = ((second - first).conjugate() * (third - first)).imag
    rounding = COINCIDENT * (abs(second - first) + abs(third - first))
    if (doubled_areas < -rounding).any():  # a triangle has turned over
        raise CrossedChordsError
    return np.asarray(triangles)
