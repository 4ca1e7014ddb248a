"""The ring of edges round a swept wall at one level, and the conical faces of a chamfer there.

The chamfer is not cut by a Boolean. The intersection of a wall and a cone about the same axis is known in closed form:

1. The contour is split where it crosses the circle at which the cone starts.
2. Each subcurve beyond that circle is lowered on to the cone, and turned with the helix. One B-spline fit gives its
   edge, its pcurve on the wall and its pcurve on the cone.
3. Each run of such edges is closed by an arc of the start circle, to make a conical face.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_ConicalSurface, Geom_Line
from OCP.gp import gp_Ax3
from OCP.TopoDS import TopoDS_Face, TopoDS_Wire

from geomgen.curves.arc import Arc
from geomgen.curves.curve import Points, Reals, steps
from geomgen.curves.segments import is_land
from geomgen.solids.bsplines import BSpline, linear_pcurve
from geomgen.solids.cone import Chamfer, split_at_chamfer
from geomgen.solids.geometry import ParameterMap, direction_3d, point_3d, z_direction
from geomgen.solids.pattern import (
    BrepPattern,
    Coedge,
    PeriodEdge,
    PeriodFace,
    PeriodVertex,
    level_edge,
    reversed_loop,
)
from geomgen.solids.stack import Tier
from geomgen.solids.subcurves import SubCurve, runs_of
from geomgen.solids.tolerances import SHARED_EDGE_GAP

_CONE_HALF_ANGLE = math.pi / 4
_SLANT_PER_RADIUS = math.sqrt(2)  # the distance along that cone, for each mm of radius


class _ConeIntersection(NamedTuple):
    """The curve in which a wall's face meets the cone, as three sets of poles on the knots of one B-spline."""

    bspline: BSpline
    plan: Points
    on_wall: Points  # the whole curve's t + i times the height
    on_cone: Points  # the way round the axis from its start, in mm at the start's radius, + i times the radius


class EdgeRing:
    """The edges round a swept wall at one level: an end, which may be chamfered, or the apex of herringbone teeth."""

    def __init__(self, pattern: BrepPattern, tier: Tier, bsplines: list[BSpline | None], level: float) -> None:
        """`bsplines` stand for the curves of the period, and are those that the wall is made of."""
        self.level = level
        self._pattern = pattern
        self._tier = tier
        self._inward = 1 if level == tier.bottom else -1  # the way along Z into the metal
        is_end = level in (tier.bottom, tier.top)
        self._chamfer = tier.chamfer.clear_of(tier.contour) if tier.chamfer and is_end else None
        self._subcurves = split_at_chamfer(tier.contour, self._chamfer)
        starts, heights = self._placed(np.array([subcurve.curve.start for subcurve in self._subcurves]))
        self._starts: list[complex] = starts.tolist()
        self._heights: list[float] = heights.tolist()
        self._vertices = pattern.add_vertex_ring(self._starts, self._heights)
        self._intersections = [self._intersection(subcurve) for subcurve in self._subcurves]
        self._edges = [
            self._edge(index, bsplines[subcurve.curve_index]) for index, subcurve in enumerate(self._subcurves)
        ]

    def start_of(self, curve_index: int) -> tuple[PeriodVertex, float]:
        """The vertex at which a curve of the period starts, and its height."""
        index = [subcurve.curve_index for subcurve in self._subcurves].index(curve_index)
        return self._vertices[index], self._heights[index]

    def wall_coedges(self, curve_index: int, parameters: ParameterMap, *, forward: bool) -> list[Coedge]:
        """This ring's part of the loop round the wall's face on one curve."""
        coedges = []
        for index, subcurve in enumerate(self._subcurves):
            if subcurve.curve_index != curve_index:
                continue
            edge = self._edges[index]
            intersection = self._intersections[index]
            if intersection:
                poles = parameters.uv(intersection.on_wall.real, intersection.on_wall.imag)
                pcurve = intersection.bspline.pcurve(poles)
            else:
                start, end = parameters.uv(np.array([subcurve.first, subcurve.last]), self._heights[index])
                pcurve = linear_pcurve(start, end, edge.first, edge.last)
            coedges.append(Coedge(edge, forward, pcurve))
        return coedges if forward else coedges[::-1]

    def close(self) -> tuple[list[TopoDS_Face], TopoDS_Wire]:
        """Make the chamfer's faces. Returns them, and the wire of the flat face that is left."""
        faces = []
        border = []
        period_offsets = []
        runs = runs_of(self._subcurves)
        for run in runs:
            if run.is_cut and self._chamfer:
                face, start_arc = self._cone_face(self._chamfer, run.indices, all_round=len(runs) == 1)
                faces += self._pattern.faces(face)
                border.append(start_arc)
                period_offsets.append(0)
            else:
                border += [self._edges[index % len(self._edges)] for index in run.indices]
                period_offsets += [index // len(self._edges) for index in run.indices]
        return faces, self._pattern.wire(border, period_offsets)

    def _placed(self, points: Points) -> tuple[Points, Reals]:
        """The plan and the height at which points of the contour come to lie on this ring."""
        depths = self._chamfer.depths(points) if self._chamfer else np.zeros(points.shape)
        heights = self.level + self._inward * depths
        return points * self._tier.turn(heights), heights

    def _intersection(self, subcurve: SubCurve) -> _ConeIntersection | None:
        """The space curve of a subcurve on the cone. None if it stays level: off the cone, or as a land does on it."""
        if not subcurve.is_cut or is_land(subcurve.curve):
            return None

        def columns(t: Reals) -> Points:
            plan, heights = self._placed(subcurve.curve.points(t))
            on_wall = subcurve.first + t * (subcurve.last - subcurve.first) + 1j * heights
            on_cone = np.angle(plan / plan[0]) * abs(subcurve.curve.start) + 1j * abs(plan)
            return np.stack([plan, on_wall, on_cone], axis=1)

        bspline = BSpline.for_edge(columns, SHARED_EDGE_GAP)
        return _ConeIntersection(bspline, *bspline.poles.T)

    def _edge(self, index: int, wall_bspline: BSpline | None) -> PeriodEdge:
        """The edge of one subcurve. Where it is uncut, it lies on the very B-spline that the wall is made of."""
        start = self._vertices[index]
        end = self._vertices[index + 1]
        intersection = self._intersections[index]
        if intersection:
            curve = intersection.bspline.space_curve(intersection.plan, intersection.on_wall.imag)
            return PeriodEdge(curve, 0.0, 1.0, start, end)
        subcurve = self._subcurves[index]
        height = self._heights[index]
        turn = complex(self._tier.turn(np.array(height)))
        if wall_bspline is None or subcurve.is_cut:
            return level_edge(subcurve.curve.moved(turn), height, start, end)
        curve = wall_bspline.space_curve(wall_bspline.poles * turn, height)
        return PeriodEdge(curve, subcurve.first, subcurve.last, start, end)

    def _cone_face(self, chamfer: Chamfer, run: list[int], *, all_round: bool) -> tuple[PeriodFace, PeriodEdge]:
        """The conical face beside a run of cut edges, and the arc in which it meets the flat face."""
        start = self._starts[run[0]]
        widening = self._widening(chamfer)
        loop, sweep = self._cone_coedges(chamfer, run)
        if all_round:  # the chamfer is one band, which is cut into a sector for each period
            generator = self._generator_edge(chamfer, run[0])
            arc_start = generator.start
            arc_end = arc_start.onward(1)
            rise = 1j * chamfer.side * generator.last
            end_u = widening * sweep
            leaving = Coedge(generator, True, linear_pcurve(0, 0 + rise, 0, generator.last))
            returning = Coedge(generator, False, linear_pcurve(end_u, end_u + rise, 0, generator.last), 1)
            loop = [leaving, *loop, returning]
        else:
            period_offset, index_after = divmod(run[-1] + 1, len(self._subcurves))
            arc_start = self._vertices[run[0]]
            arc_end = self._vertices[index_after].onward(period_offset)
        start_arc = level_edge(Arc(0, chamfer.start_radius, cmath.phase(start), sweep), self.level, arc_start, arc_end)
        loop.append(Coedge(start_arc, False, linear_pcurve(0, widening * sweep, 0, start_arc.last)))
        if self._inward > 0:  # that loop runs anticlockwise seen from above, and the bottom is seen from below
            loop = reversed_loop(loop)
        axes = gp_Ax3(point_3d(0, self.level), z_direction(widening), direction_3d(start))
        cone = Geom_ConicalSurface(axes, _CONE_HALF_ANGLE, chamfer.start_radius)
        return PeriodFace.seen_from_outside(cone, loop, normal_is_outward=chamfer.side > 0), start_arc

    def _widening(self, chamfer: Chamfer) -> int:
        """The way along Z in which the cone widens. Its axis must point that way, as STEP has no other kind."""
        return chamfer.side * self._inward

    def _cone_coedges(self, chamfer: Chamfer, run: list[int]) -> tuple[list[Coedge], float]:
        """A run of cut edges as coedges on the cone, and the angle that they sweep round the axis."""

        def uv(angles: Reals, radii: Reals) -> Points:
            slant_heights = 1j * _SLANT_PER_RADIUS * (radii - chamfer.start_radius)
            return np.asarray(self._widening(chamfer) * angles + slant_heights, complex)

        coedges = []
        sweep = 0.0
        for number in run:
            period_offset, index = divmod(number, len(self._subcurves))
            curve = self._subcurves[index].curve
            edge = self._edges[index]
            intersection = self._intersections[index]
            if intersection:
                angles = sweep + intersection.on_cone.real / abs(curve.start)
                pcurve = intersection.bspline.pcurve(uv(angles, intersection.on_cone.imag))
            else:
                assert is_land(curve)
                angles = sweep + curve.sweep * steps(1)
                start, end = uv(angles, np.array(curve.radius))
                pcurve = linear_pcurve(start, end, edge.first, edge.last)
            coedges.append(Coedge(edge, True, pcurve, period_offset))
            sweep = float(angles[-1])
        return coedges, sweep

    def _generator_edge(self, chamfer: Chamfer, index: int) -> PeriodEdge:
        """The straight edge along the cone, from a new vertex on its start circle to the start of a subcurve."""
        start = self._starts[index]
        radial = start / abs(start)
        on_start_circle = chamfer.start_radius * radial
        length = _SLANT_PER_RADIUS * abs(abs(start) - chamfer.start_radius)
        line = Geom_Line(point_3d(on_start_circle, self.level), direction_3d(chamfer.side * radial, self._inward))
        vertex = self._pattern.add_vertex(on_start_circle, self.level)
        return PeriodEdge(line, 0.0, length, vertex, self._vertices[index])
