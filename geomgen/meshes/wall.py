"""The wall round a tier, lofted through rings of points at heights.

1. One period of the contour is flattened into chords.
2. Copies of those points are turned or shifted to each height, with rings enough to follow a helix.
3. Each quadrilateral between two rings is halved into triangles.
4. The period is patterned round the axis. Neighbours share their vertices by number, so nothing is welded.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Indices, Points, Reals
from geomgen.meshes.chords import ChordErrors, chord_points
from geomgen.meshes.mesh import Mesh, check_triangle_count
from geomgen.solids.stack import Tier

_HELIX_SHARE = 0.25  # of the tolerance, for the sag between two rings; about this gives the fewest triangles


@dataclass(frozen=True, eq=False)
class MeshWall:
    """One period of a wall, as an open mesh. An index past its last vertex counts on into the next period.

    `bottom` and `top` are the vertices at which flat faces close it, running like its contour.
    """

    contour: Contour[Curve]
    period: Mesh
    bottom: Indices
    top: Indices

    def all_round(self, indices: Indices) -> Indices:
        """Indices of the period's vertices, repeated for every period."""
        vertex_count = len(self.period.plan)
        repeats = self.contour.repeats
        copies = np.add.outer(vertex_count * np.arange(repeats), indices) % (vertex_count * repeats)
        return np.asarray(copies.reshape(-1, *indices.shape[1:]))

    def patterned(self) -> Mesh:
        """The whole wall."""
        turns = [self.contour.turn(copy) for copy in range(self.contour.repeats)]
        plan = np.outer(turns, self.period.plan).ravel()
        heights = np.tile(self.period.heights, len(turns))
        return Mesh(plan, heights, self.all_round(self.period.triangles))


def triangles_between(rings: Indices) -> Indices:
    """The triangles that join rows of vertices, from the lowest up. Each row ends on the next period's first."""
    lower_start = rings[:-1, :-1]
    lower_end = rings[:-1, 1:]
    upper_start = rings[1:, :-1]
    upper_end = rings[1:, 1:]
    corners = (lower_start, lower_end, upper_end, lower_start, upper_end, upper_start)
    return np.stack(corners, axis=-1).reshape(-1, 3)


def lofted_wall(contour: Contour[Curve], rings: Points, heights: Reals) -> MeshWall:
    """A wall through rings, each a row of points for one period: the contour's own, or any changed copy of them.

    There is a row of heights for each ring: one for every point, or one for all.
    """
    indices = np.arange(rings.size).reshape(rings.shape)
    triangles = triangles_between(np.column_stack([indices, indices[:, 0] + rings.size]))
    period = Mesh(rings.ravel(), np.broadcast_to(heights, rings.shape).ravel(), triangles)
    return MeshWall(contour, period, indices[0], indices[-1])


class SweepLayers:
    """The layers into which a tier is divided to follow its twist, and what that leaves of the tolerance for chords.

    A chord across an angle a of a circle of radius r sags by r a² / 8.
    """

    def __init__(self, tier: Tier, tolerance: float) -> None:
        self.tier = tier
        self._helix_radius = tier.reach if tier.twist else 0.0
        twist_angle = abs(tier.twist) * (tier.levels[1] - tier.bottom)
        layers_needed = twist_angle * math.sqrt(self._helix_radius / (8 * _HELIX_SHARE * tolerance))
        self._layer_count = max(math.ceil(layers_needed), 1)  # between two of the tier's levels
        self._layer_angle = twist_angle / self._layer_count
        self.chord_tolerance = tolerance - self._helix_radius * self._layer_angle**2 / 8

    @property
    def chord_errors(self) -> ChordErrors | None:
        """How level chords are to be judged: by `helical_errors` if there is a twist, and otherwise by their sag."""
        return self.helical_errors if self.tier.twist else None

    def helical_errors(self, starts: Points, ends: Points, sags: Reals, extra_angles: Reals | float = 0.0) -> Reals:
        """How far the triangles on each chord stray from the helical wall, beyond the sag of a layer's own helix.

        That is the chord's sag, and the warp of the quadrilateral that they halve. A chord that is not level winds
        further round the axis by `extra_angles`, which adds to the warp and to the helix's sag.
        """
        angles = self._layer_angle + extra_angles
        warps = abs(ends - starts) * angles / 4
        extra_helix_sags = self._helix_radius * (angles**2 - self._layer_angle**2) / 8
        return np.asarray(sags + warps + extra_helix_sags)

    def rings(self, points: Points, end_depths: Reals) -> tuple[Points, Reals]:
        """The rings through points of the contour, and their heights. They stop short of each end by `end_depths`."""
        tier = self.tier
        check_triangle_count(2 * self._layer_count * (len(tier.levels) - 1) * len(points) * tier.contour.repeats)
        inner_levels = [np.full(end_depths.shape, level) for level in tier.levels[1:-1]]
        levels = [tier.bottom + end_depths, *inner_levels, tier.top - end_depths]
        layers = (np.linspace(lower, upper, self._layer_count, endpoint=False) for lower, upper in pairwise(levels))
        heights = np.vstack([*layers, levels[-1]])
        return points * tier.turn(heights) + tier.lean * tier.sweep_distance(heights), heights


def swept_wall(tier: Tier, tolerance: float) -> MeshWall:
    """The wall of a tier that has no chamfer and no side relief."""
    layers = SweepLayers(tier, tolerance)
    points = chord_points(tier.contour.period, layers.chord_tolerance, layers.chord_errors)
    rings, heights = layers.rings(points, np.zeros(1))
    return lofted_wall(tier.contour, rings, heights)
