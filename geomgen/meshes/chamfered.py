"""A wall with a turned chamfer at each end.

1. The contour is split where it crosses the circle at which the cone starts, and flattened into chords.
2. The wall is lofted through rings whose first and last lie on the two cones.
3. Each run of points on a cone is closed by an arc of the start circle, and filled as a height field.
"""

import cmath
from functools import partial
from typing import NamedTuple

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Indices, Points, Reals
from geomgen.meshes.chords import chord_points
from geomgen.meshes.height_field import triangulate_height_field
from geomgen.meshes.mesh import Mesh
from geomgen.meshes.wall import MeshWall, SweepLayers, lofted_wall, triangles_between
from geomgen.solids.cone import Chamfer, split_at_chamfer
from geomgen.solids.stack import Tier
from geomgen.solids.subcurves import runs_of

_AXIAL_TOLERANCE_FACTOR = 1.3  # a gap along Z is √2 times the distance from the cone; the rest is to spare

# The first and the last point of each run on the cone. None stands for a cone that cuts all round.
_CutRanges = list[tuple[int, int]] | None


class _ChamferedEnd(NamedTuple):
    """One period of the cone at one end of a wall.

    Its indices count the end ring's points, and then its own. The index `~n` is point n of the next period.
    """

    points: Points
    triangles: Indices  # anticlockwise from above
    border: Indices  # of the flat face


def chamfered_wall(tier: Tier, chamfer: Chamfer, tolerance: float) -> MeshWall:
    """The wall of a tier with the cones at both of its ends."""
    chamfer = chamfer.clear_of(tier.contour)
    if tier.contour.circle:
        return _round_wall(tier, chamfer, tolerance)
    layers = SweepLayers(tier, tolerance)
    points, cut_ranges = _flattened_contour(layers, chamfer)
    rings, ring_heights = layers.rings(points, chamfer.depths(points))
    lower = _chamfered_end(rings[0], cut_ranges, tier.contour, chamfer, tolerance)
    upper = lower  # which it is in plan, unless the top is turned from the bottom
    if tier.twist and not tier.herringbone:
        upper = _chamfered_end(rings[-1], cut_ranges, tier.contour, chamfer, tolerance)

    # The period's vertices are those of the rings, then those of the lower cone, then those of the upper.
    plan = np.concatenate([rings.ravel(), lower.points, upper.points])
    heights = np.concatenate(
        [ring_heights.ravel(), tier.bottom + chamfer.depths(lower.points), tier.top - chamfer.depths(upper.points)]
    )
    on_rings = np.arange(rings.size).reshape(rings.shape)
    on_lower_cone, on_upper_cone = np.split(np.arange(rings.size, len(plan)), [len(lower.points)])
    lower_vertices = _vertex_table(on_rings[0], on_lower_cone, len(plan))
    upper_vertices = _vertex_table(on_rings[-1], on_upper_cone, len(plan))

    wall_triangles = triangles_between(np.column_stack([on_rings, on_rings[:, 0] + len(plan)]))
    lower_triangles = lower_vertices[lower.triangles][:, ::-1]  # which are seen from below
    triangles = np.concatenate([wall_triangles, lower_triangles, upper_vertices[upper.triangles]])
    bottom = lower_vertices[lower.border]
    top = upper_vertices[upper.border]
    heights[bottom] = tier.bottom
    heights[top] = tier.top
    return MeshWall(tier.contour, Mesh(plan, heights, triangles), bottom, top)


def _vertex_table(on_ring: Indices, on_cone: Indices, vertices_per_period: int) -> Indices:
    """The wall's vertex for each index of a `_ChamferedEnd`. Read from its end, as `~n` does, it is a period on."""
    this_period = np.concatenate([on_ring, on_cone])
    return np.concatenate([this_period, this_period[::-1] + vertices_per_period])


def _round_wall(tier: Tier, chamfer: Chamfer, tolerance: float) -> MeshWall:
    """A chamfered cylinder, which needs only four rings."""
    radius = abs(tier.contour.period[0].start)
    depth = abs(chamfer.start_radius - radius)
    scale = chamfer.start_radius / radius
    points = chord_points(tier.contour.period, tolerance / max(scale, 1))
    rings = np.outer([scale, 1, 1, scale], points)
    heights = np.array([[tier.bottom], [tier.bottom + depth], [tier.top - depth], [tier.top]])
    return lofted_wall(tier.contour, rings, heights)


def _flattened_contour(layers: SweepLayers, chamfer: Chamfer) -> tuple[Points, _CutRanges]:
    """The points of one period, and the ranges of them that lie on the cone."""
    contour = layers.tier.contour
    subcurves = split_at_chamfer(contour, chamfer)
    points_by_run = []
    cut_ranges = []
    point_count = 0
    for run in runs_of(subcurves):
        curves = []
        for number in run.indices:
            period_offset, index = divmod(number, len(subcurves))
            curves.append(subcurves[index].curve.moved(contour.turn(period_offset)))
        chord_errors = partial(_errors_on_cone, layers) if run.is_cut else layers.chord_errors
        # A run keeps its exact start, even if its first chord is so short that it would be dropped.
        run_points = np.append(curves[0].start, chord_points(curves, layers.chord_tolerance, chord_errors)[1:])
        if run.is_cut and len(run_points) > 1:  # a single chord is too slight a cut to show
            cut_ranges.append((point_count, point_count + len(run_points)))
        points_by_run.append(run_points)
        point_count += len(run_points)
    points = np.concatenate(points_by_run)
    if not all(subcurve.is_cut for subcurve in subcurves):
        return points, cut_ranges
    seam = int(chamfer.depths(points).argmin())  # from here the way to the flat face is sure to be clear
    return np.append(points[seam:], points[:seam] * contour.turn(1)), None


def _errors_on_cone(layers: SweepLayers, starts: Points, ends: Points, sags: Reals) -> Reals:
    """How far chords of the chamfer's edge stray, from the wall and from the cone together.

    A chord that climbs the cone also winds with the helix, and dips under the cone as it goes round.
    """
    helix_angles = abs(layers.tier.twist * (abs(ends) - abs(starts)))
    dips = abs(starts) * (abs(np.angle(ends / starts)) + helix_angles) ** 2 / 8
    return np.asarray(np.hypot(layers.helical_errors(starts, ends, sags, helix_angles), dips + sags))


def _chamfered_end(
    ring: Points, cut_ranges: _CutRanges, contour: Contour[Curve], chamfer: Chamfer, tolerance: float
) -> _ChamferedEnd:
    """The triangles of the cone beside an end ring, and the border of the flat face that is left."""
    turn = contour.turn(1)
    path = np.append(ring, ring[0] * turn)
    on_path = np.append(np.arange(len(ring)), ~0)
    points: Points = np.zeros(0, complex)
    if cut_ranges is None:  # a seam from the start circle to the ring parts one period's cone from the next
        points = ring[:1] * chamfer.start_radius / abs(ring[0])
        path = np.concatenate([points, path, points * turn])
        on_path = np.concatenate([[len(ring)], on_path, [~len(ring)]])
        cut_ranges = [(0, len(path) - 1)]
    triangles = [np.zeros((0, 3), int)]
    border = []
    uncut_from = 0
    for first, last in cut_ranges:
        arc_points, inner_points, face = _cone_face(path[first : last + 1], chamfer, tolerance)
        new_indices = len(ring) + len(points) + np.arange(len(arc_points) + len(inner_points))
        on_arc, inside = np.split(new_indices, [len(arc_points)])
        triangles.append(np.concatenate([on_path[first : last + 1], on_arc[::-1], inside])[face])
        border += [on_path[uncut_from : first + 1], on_arc]
        points = np.concatenate([points, arc_points, inner_points])
        uncut_from = last
    border.append(on_path[uncut_from:-1])
    return _ChamferedEnd(points, np.concatenate(triangles), np.concatenate(border))


def _cone_face(path: Points, chamfer: Chamfer, tolerance: float) -> tuple[Points, Points, Indices]:
    """The face between a path on the cone and the start circle: its points on that arc, those inside, its triangles.

    The triangles count the path's points, then the arc's backward, then the inner ones.
    """
    sweep = float(np.angle(path[1:] / path[:-1]).sum())
    arc = Arc(0, chamfer.start_radius, cmath.phase(path[0]), sweep)
    arc_points = chord_points([arc], tolerance)[1:]
    border = np.append(path, arc_points[::-1])
    # But for its sign and a constant, a 45° cone's height is the radius.
    inner_points, triangles = triangulate_height_field(border, abs, _AXIAL_TOLERANCE_FACTOR * tolerance)
    return arc_points, inner_points, triangles
