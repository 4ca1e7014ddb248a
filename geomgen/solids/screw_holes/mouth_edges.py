"""The edges of a mouth, each with a pcurve on the wall and one on the hole's cylinder.

The cylinder's u is the angle round the drill, and its v is the distance from the part's axis along the drill.
"""

import math
from itertools import pairwise

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import Geom_Circle
from OCP.gp import gp_Ax2
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex

from geomgen.curves.curve import COINCIDENT, Points, Reals, steps
from geomgen.curves.line import Line
from geomgen.solids.bsplines import BSpline, linear_pcurve
from geomgen.solids.geometry import direction_3d, point_3d
from geomgen.solids.screw_holes.intersection import IntersectionCurve
from geomgen.solids.screw_holes.wall_faces import MouthSpan, split_side_edge
from geomgen.solids.stack import Drill
from geomgen.solids.tolerances import SHAPE_TOLERANCE, SHARED_EDGE_GAP
from geomgen.solids.topology import make_edge, make_straight_edge, make_vertex, reversed_edge

_COMPARED_AT = steps(6)  # the shares of the way along at which two intersection curves are compared
_COMPARED_DECIMALS = 9  # of a millimetre, which is well within `EDGE_GAP`

_UPPER_HALF = 1
_LOWER_HALF = -1

_VertexPair = tuple[TopoDS_Vertex, TopoDS_Vertex]


class IntersectionFits:
    """The B-splines of intersection curves. Most curves are like another, or mirror it, and take its fit.

    A fit is for a drill along +X, and its three columns are:

    - the plan;
    - the share of the way from the curve's first t to its last, + i times the height above the drill's axis;
    - the way round the drill, in mm.
    """

    def __init__(self) -> None:
        self._by_shape: dict[tuple[complex, ...], BSpline] = {}

    def of(self, curve: IntersectionCurve) -> BSpline:
        """The fit of one curve."""
        first, last = curve.end_t
        radius = curve.drill.radius
        points = curve.wall_curve(first + _COMPARED_AT * (last - first)) / curve.drill.direction
        points = points.round(_COMPARED_DECIMALS)
        shape = (*points, radius)
        if shape in self._by_shape:
            return self._by_shape[shape]
        mirrored_shape = (*points[::-1].conjugate(), radius)
        if mirrored_shape in self._by_shape:
            return _mirrored(self._by_shape[mirrored_shape], radius)
        self._by_shape[shape] = _fit(curve)
        return self._by_shape[shape]


def _fit(curve: IntersectionCurve) -> BSpline:
    """A new B-spline with the columns that `IntersectionFits` describes."""
    first, last = curve.end_t
    drill = curve.drill

    def columns(shares: Reals) -> Points:
        t, angles = curve.parameters_at(shares)
        plan = curve.wall_curve(t) / drill.direction
        on_wall = (t - first) / (last - first) + 1j * drill.radius * np.sin(angles)
        return np.stack([plan, on_wall, drill.radius * angles], axis=1)

    return BSpline.for_edge(columns, SHARED_EDGE_GAP)


def _mirrored(fit: BSpline, radius: float) -> BSpline:
    """A fit reflected in the upright plane through the drill's axis, and run from its other end."""
    # The plan's y changes sign, a share s becomes 1 - s at the same height, and an angle a becomes π - a.
    poles = fit.poles[::-1].conjugate() * (1, -1, -1) + (0, 1, math.pi * radius)
    return BSpline(1 - fit.breaks[::-1], poles)


def add_mouth_edges(
    mouth: list[MouthSpan], hole: TopoDS_Face, fits: IntersectionFits
) -> tuple[list[TopoDS_Edge], list[TopoDS_Edge]]:
    """Make a mouth's edges and put them on its wall's faces.

    Returns the upper edges, which run along the contour, and the lower ones, which run back.
    """
    upper_vertices, lower_vertices = _mouth_vertices([span.curve for span in mouth])
    upper_edges = []
    lower_edges = []
    for span, upper_ends, lower_ends in zip(mouth, pairwise(upper_vertices), pairwise(lower_vertices), strict=True):
        upper, lower = _span_edges(span, hole, upper_ends, lower_ends, fits)
        lower = reversed_edge(lower)
        upper_edges.append(upper)
        lower_edges.append(lower)
        span.wall_face.added_edges += [upper, lower]
    for joint, (before, after) in enumerate(pairwise(mouth), 1):
        split_side_edge(before.wall_face, after.wall_face, lower_vertices[joint], upper_vertices[joint])
    for span in mouth[1:-1]:
        span.wall_face.is_cut_in_two = True
    return upper_edges, lower_edges[::-1]


def _mouth_vertices(curves: list[IntersectionCurve]) -> tuple[list[TopoDS_Vertex], list[TopoDS_Vertex]]:
    """The vertices along the upper and the lower half of a mouth. The two share their first and their last."""
    drill = curves[0].drill
    first = make_vertex(curves[0].ends[0], drill.height)
    last = make_vertex(curves[-1].ends[1], drill.height)
    upper = []
    lower = []
    for curve in curves[:-1]:
        joint = curve.ends[1]
        rise = drill.radius * math.sin(curve.end_angles[1])
        upper.append(make_vertex(joint, drill.height + rise))
        lower.append(make_vertex(joint, drill.height - rise))
    return [first, *upper, last], [first, *lower, last]


def _span_edges(
    span: MouthSpan, hole: TopoDS_Face, upper_ends: _VertexPair, lower_ends: _VertexPair, fits: IntersectionFits
) -> list[TopoDS_Edge]:
    """The upper and the lower edge of a mouth on one face. Both run along the contour."""
    halves = [(_UPPER_HALF, upper_ends), (_LOWER_HALF, lower_ends)]
    if isinstance(span.wall_face.curve, Line):
        start, end = span.curve.ends / span.curve.drill.direction
        is_along_drill = abs((end - start).imag) < COINCIDENT
        is_square_to_drill = abs((end - start).real) < COINCIDENT
        if is_along_drill or is_square_to_drill:
            return [_analytic_edge(span.curve, hole, half, ends, is_line=is_along_drill) for half, ends in halves]
    fit = fits.of(span.curve)
    return [_bspline_edge(span, fit, hole, half, ends) for half, ends in halves]


def _bspline_edge(span: MouthSpan, fit: BSpline, hole: TopoDS_Face, half: int, ends: _VertexPair) -> TopoDS_Edge:
    """The edge on a fitted intersection curve, or on its mirror image for the lower half."""
    drill = span.curve.drill
    first, last = span.curve.end_t
    plan, on_wall, round_drill = fit.poles.T
    t = first + on_wall.real * (last - first)
    heights = drill.height + half * on_wall.imag
    angles = _in_half(round_drill.real / drill.radius, half)
    edge = make_edge(fit.space_curve(plan * drill.direction, heights), 0.0, 1.0, *ends)
    wall_face = span.wall_face
    builder = BRep_Builder()
    builder.UpdateEdge(edge, fit.pcurve(wall_face.parameters.uv(t, heights)), wall_face.face, SHAPE_TOLERANCE)
    builder.UpdateEdge(edge, fit.pcurve(angles + 1j * plan.real), hole, SHAPE_TOLERANCE)
    return edge


def _analytic_edge(
    curve: IntersectionCurve, hole: TopoDS_Face, half: int, ends: _VertexPair, *, is_line: bool
) -> TopoDS_Edge:
    """The line or the circular arc in which the drill meets a plane. An edge needs no pcurve on a plane."""
    start_distance, end_distance = (curve.ends / curve.drill.direction).real
    start_angle, end_angle = _in_half(curve.end_angles, half).tolist()
    if is_line:
        edge = make_straight_edge(*ends)
    else:
        circle = _circle_round_drill(curve.drill, start_distance, start_angle, end_angle)
        edge = make_edge(circle, 0.0, abs(end_angle - start_angle), *ends)
    start_uv = complex(start_angle, start_distance)
    end_uv = complex(end_angle, end_distance)
    BRep_Builder().UpdateEdge(edge, linear_pcurve(start_uv, end_uv, *BRep_Tool.Range_s(edge)), hole, SHAPE_TOLERANCE)
    return edge


def _in_half(upper_angles: Reals, half: int) -> Reals:
    """Angles round the upper half of the drill, or their mirror images from π to 2π in the lower half."""
    return math.pi + half * (upper_angles - math.pi)


def _circle_round_drill(drill: Drill, distance: float, start_angle: float, end_angle: float) -> Geom_Circle:
    """The drill's section at a distance from the axis. Its parameter runs from the one angle towards the other."""
    center = point_3d(distance * drill.direction, drill.height)
    normal = direction_3d(drill.direction * math.copysign(1, end_angle - start_angle))
    toward_start = direction_3d(1j * drill.direction * math.cos(start_angle), math.sin(start_angle))
    return Geom_Circle(gp_Ax2(center, normal, toward_start), drill.radius)
