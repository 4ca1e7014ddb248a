"""The wall of a row of sprocket teeth, with both of its relieved sides.

1. One tooth is flattened into chords, from root to root.
2. The points that the relief lowers are closed by an arc of its start circle, and filled as a height field.
3. That side is mirrored for the other one, and the wall joins the two.
"""

import cmath
import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.curve import Curve, Indices, Points, Reals
from geomgen.curves.line import Line
from geomgen.curves.segments import crossings
from geomgen.meshes.chords import chord_points
from geomgen.meshes.height_field import EDGE_SHARE, triangulate_height_field
from geomgen.meshes.mesh import Mesh
from geomgen.meshes.wall import MeshWall, triangles_between
from geomgen.solids.stack import Relief, Tier

_LEAST_DEPTH_SHARE = 0.02  # of the tolerance; a point that is relieved by less stays on the flat face


def relieved_wall(tier: Tier, relief: Relief, tolerance: float) -> MeshWall:
    """The wall of a tier with the side relief at both of its ends."""
    turn = tier.contour.turn(1)
    seam, tooth = _flattened_tooth(tier, relief, tolerance)
    # The path runs up any seam, round the tooth to the next root, and down the next period's seam.
    own_points = np.append(seam, tooth)
    path = np.concatenate([own_points, [tooth[0] * turn], seam[::-1] * turn])
    if len(seam):
        first = 0
        last = len(path) - 1
    else:
        first, last = _relieved_range(path, relief, tolerance)
    arc_points, inner_points, face = _relief_face(path[first : last + 1], relief, tolerance)

    # The period's vertices are those of the lower side, then those of the upper.
    plan = np.concatenate([own_points, arc_points, inner_points])
    per_side = len(plan)
    on_path = np.append(np.arange(len(own_points)), 2 * per_side + np.arange(len(seam), -1, -1))
    on_arc = len(own_points) + np.arange(len(arc_points))
    inside = np.arange(per_side - len(inner_points), per_side)
    on_tooth = on_path[len(seam) : len(own_points) + 1]

    wall_triangles = triangles_between(np.stack([on_tooth, on_tooth + per_side]))
    side_triangles = np.concatenate([on_path[first : last + 1], on_arc[::-1], inside])[face]
    triangles = np.concatenate([wall_triangles, side_triangles[:, ::-1], side_triangles + per_side])
    border = np.concatenate([on_path[: first + 1], on_arc, on_path[max(last, first + 1) : -1]])
    depths = _depths(relief, plan)
    depths[border] = 0
    period = Mesh(np.tile(plan, 2), np.append(tier.bottom + depths, tier.top - depths), triangles)
    return MeshWall(tier.contour, period, border, border + per_side)


def _depths(relief: Relief, points: Points) -> Reals:
    """How far the side lies below the flat face at each point."""
    return np.array([relief.depth(abs(point)) for point in points.tolist()], float)


def _flattened_tooth(tier: Tier, relief: Relief, tolerance: float) -> tuple[Points, Points]:
    """The points of a seam that runs up to a root, and those of one tooth from that root on.

    The seam parts one tooth's side from the next. It has no points unless the relief starts below the roots.
    """
    chord_errors = partial(_errors_on_relief, relief, relief.angle(tier.reach))
    points = chord_points(_split_at_relief(tier, relief), tolerance, chord_errors)
    root_index = int(abs(points).argmin())
    tooth = np.append(points[root_index:], points[:root_index] * tier.contour.turn(1))
    root = tooth[0]
    if relief.depth(abs(root)) <= _LEAST_DEPTH_SHARE * tolerance:
        return np.zeros(0, complex), tooth
    seam = Line(root * relief.start_radius / abs(root), root)
    return chord_points([seam], tolerance, chord_errors), tooth


def _errors_on_relief(relief: Relief, steepest_angle: float, starts: Points, ends: Points, sags: Reals) -> Reals:
    """How far chords of the side's edge stray: by their sag on its slope, and by the curve of the relief itself."""
    axial_gaps = (_depths(relief, starts) + _depths(relief, ends)) / 2 - _depths(relief, (starts + ends) / 2)
    return np.asarray(sags / math.cos(steepest_angle) + abs(axial_gaps) / EDGE_SHARE)


def _split_at_relief(tier: Tier, relief: Relief) -> Iterator[Curve]:
    """The period's lines and arcs, split where they cross the circle at which the relief starts."""
    start_circle = Arc(0, relief.start_radius, 0, math.tau)
    for curve in tier.contour.period:
        assert isinstance(curve, Line | Arc)
        breaks = curve.parameters(np.array(crossings(curve, start_circle), complex))
        for first, last in pairwise(np.unique([0, *breaks.clip(0, 1), 1]).tolist()):
            yield curve.between(first, last)


def _relieved_range(path: Points, relief: Relief, tolerance: float) -> tuple[int, int]:
    """The points at which a path leaves the flat face and comes back to it. Both are 0 if it never leaves."""
    relieved = np.flatnonzero(_depths(relief, path) > _LEAST_DEPTH_SHARE * tolerance)
    if not len(relieved):
        return 0, 0
    return int(relieved[0]) - 1, int(relieved[-1]) + 1


def _relief_face(path: Points, relief: Relief, tolerance: float) -> tuple[Points, Points, Indices]:
    """The face between a path on the relief and the flat face: its points on their arc, those inside, its triangles.

    The triangles count the path's points, then the arc's backward, then the inner ones.
    """
    if len(path) == 1:  # the whole relief is too slight to show
        return np.zeros(0, complex), np.zeros(0, complex), np.zeros((0, 3), int)
    radius = float(abs(path[[0, -1]]).min())
    arc = Arc(0, radius, cmath.phase(path[0]), cmath.phase(path[-1] / path[0]) % math.tau)
    arc_points = chord_points([arc], tolerance)[1:]
    border = np.append(path, arc_points[::-1])
    inner_points, triangles = triangulate_height_field(
        border, lambda point: relief.depth(abs(point)), (1 - _LEAST_DEPTH_SHARE) * tolerance
    )
    return arc_points, inner_points, triangles
