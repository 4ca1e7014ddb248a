"""One side of a row of sprocket teeth: its faces on the torus, and the edges in which they meet the wall.

The relief is not cut by a Boolean. The intersection of an upright wall and a torus about the same axis is known in
closed form:

1. Each subcurve beyond the relief's start circle is lowered on to the torus. One B-spline fit gives its edge, its
   pcurve on the wall and its pcurve on the torus. The other subcurves stay level.
2. The lowered edges of one tooth are closed by an arc of the start circle, to make a toroidal face.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_Circle, Geom_Surface, Geom_SurfaceOfRevolution, Geom_ToroidalSurface, Geom_TrimmedCurve
from OCP.gp import gp, gp_Ax2, gp_Ax3
from OCP.TopoDS import TopoDS_Face, TopoDS_Wire

from geomgen.curves.arc import Arc
from geomgen.curves.curve import Points, Reals
from geomgen.curves.segments import is_land
from geomgen.solids.bsplines import BSpline, linear_pcurve
from geomgen.solids.geometry import direction_3d, point_3d, z_direction
from geomgen.solids.pattern import (
    BrepPattern,
    Coedge,
    PeriodEdge,
    PeriodFace,
    PeriodVertex,
    level_edge,
    reversed_loop,
)
from geomgen.solids.stack import Relief
from geomgen.solids.subcurves import SubCurve
from geomgen.solids.tolerances import EDGE_GAP


class _TorusIntersection(NamedTuple):
    """The curve in which a wall's face meets the torus, as three sets of poles on the knots of one B-spline."""

    bspline: BSpline
    plan: Points
    on_wall: Points  # the subcurve's t + i times the height
    on_torus: Points  # u + iv


class RelievedSide:
    """The edges and the relief's faces at the end z = `level` of a wall, whose metal lies `inward` (±1) along Z."""

    def __init__(
        self, pattern: BrepPattern, subcurves: list[SubCurve], relief: Relief, level: float, *, inward: int
    ) -> None:
        self._pattern = pattern
        self._subcurves = subcurves
        self._relief = relief
        self._level = level
        self._inward = inward
        self._angular_pitch = math.tau / pattern.contour.repeats
        self._tube_height = level + inward * relief.side_radius  # of the centre of the torus's tube
        starts = [subcurve.curve.start for subcurve in subcurves]
        self._heights = [level + inward * relief.depth(abs(start)) for start in starts]
        self._vertices = pattern.add_vertex_ring(starts, self._heights)
        self._intersections = [self._intersection(subcurve) if subcurve.is_cut else None for subcurve in subcurves]
        self._edges = [self._edge(index) for index in range(len(subcurves))]

    def start_of(self, curve_index: int) -> tuple[PeriodVertex, float]:
        """The vertex at which a curve of the period starts, and its height."""
        index = [subcurve.curve_index for subcurve in self._subcurves].index(curve_index)
        return self._vertices[index], self._heights[index]

    def wall_coedges(self, curve_index: int, end_u: float, *, forward: bool) -> list[Coedge]:
        """This side's part of the loop round the wall's face on one curve, whose u runs from 0 to `end_u`."""
        coedges = []
        for index, subcurve in enumerate(self._subcurves):
            if subcurve.curve_index != curve_index:
                continue
            edge = self._edges[index]
            intersection = self._intersections[index]
            first_u = subcurve.first * end_u
            last_u = subcurve.last * end_u
            if intersection is None or is_land(subcurve.curve):
                height = self._heights[index]
                pcurve = linear_pcurve(first_u + 1j * height, last_u + 1j * height, 0, edge.last)
            else:
                poles = intersection.on_wall
                pcurve = intersection.bspline.pcurve(first_u + poles.real * (last_u - first_u) + 1j * poles.imag)
            coedges.append(Coedge(edge, forward, pcurve))
        return coedges if forward else coedges[::-1]

    def close(self) -> tuple[list[TopoDS_Face], TopoDS_Wire]:
        """Make the relief's faces. Returns them, and the wire of the flat face that is left."""
        uncut = [index for index, subcurve in enumerate(self._subcurves) if not subcurve.is_cut]
        if uncut:
            loop, border = self._loop_round_tooth(uncut)
        else:
            loop, border = self._loop_round_sector()
        if self._inward > 0:  # that loop runs anticlockwise seen from above, and the bottom is seen from below
            loop = reversed_loop(loop)
        face = PeriodFace.seen_from_outside(self._torus(), loop, normal_is_outward=True)
        return self._pattern.faces(face), self._pattern.wire(border)

    def _torus_uv(self, points: Points) -> Points:
        """The torus's u + iv over points: the angle round the axis, and round the tube from its outer equator."""
        arc_angles = np.arcsin((abs(points) - self._relief.start_radius) / self._relief.side_radius)
        return np.asarray(np.angle(points) + 1j * (math.pi + self._inward * (math.pi / 2 + arc_angles)), complex)

    def _intersection(self, subcurve: SubCurve) -> _TorusIntersection:
        """The space curve of a subcurve that is lowered on to the torus."""
        # The fit's precision is in mm, so the torus's angles are scaled by the longest radius that they turn.
        scale = self._relief.start_radius + self._relief.side_radius

        def columns(t: Reals) -> Points:
            plan = subcurve.curve.points(t)
            uv = self._torus_uv(plan)
            heights = self._level + self._relief.side_radius * (self._inward + np.sin(uv.imag))
            return np.stack([plan, t + 1j * heights, uv * scale], axis=1)

        bspline = BSpline.interpolating(columns, EDGE_GAP)
        plan, on_wall, scaled_uv = bspline.poles.T
        return _TorusIntersection(bspline, plan, on_wall, scaled_uv / scale)

    def _edge(self, index: int) -> PeriodEdge:
        """The edge of one subcurve. A land stays a level arc even on the torus."""
        curve = self._subcurves[index].curve
        intersection = self._intersections[index]
        start = self._vertices[index]
        end = self._vertices[index + 1]
        if intersection is None or is_land(curve):
            return level_edge(curve, self._heights[index], start, end)
        space_curve = intersection.bspline.space_curve(intersection.plan, intersection.on_wall.imag)
        return PeriodEdge(space_curve, 0.0, 1.0, start, end)

    def _torus_coedge(self, index: int, period_offset: int) -> Coedge:
        """The use of a cut subcurve's edge in the toroidal face."""
        edge = self._edges[index]
        intersection = self._intersections[index]
        assert intersection is not None
        poles = intersection.on_torus + period_offset * self._angular_pitch
        if is_land(self._subcurves[index].curve):
            return Coedge(edge, True, linear_pcurve(poles[0], poles[-1], 0, edge.last), period_offset)
        return Coedge(edge, True, intersection.bspline.pcurve(poles), period_offset)

    def _start_arc(self, toward: complex, sweep: float, start: PeriodVertex, end: PeriodVertex) -> Coedge:
        """An arc of the relief's start circle from the direction `toward`, used backward in the toroidal face."""
        arc = Arc(0, self._relief.start_radius, cmath.phase(toward), sweep)
        start_uv = complex(self._torus_uv(np.array(arc.start)))
        pcurve = linear_pcurve(start_uv, start_uv + sweep, 0, sweep)
        return Coedge(level_edge(arc, self._level, start, end), False, pcurve)

    def _loop_round_tooth(self, uncut: list[int]) -> tuple[list[Coedge], list[PeriodEdge]]:
        """The toroidal face's loop and the flat face's border, where the gaps reach below the relief.

        Each tooth then has a face of its own. The period starts on a tooth, so that face starts in the one before.
        """
        first_cut = uncut[-1] + 1
        first_uncut = uncut[0]
        start = self._subcurves[uncut[-1]].curve.end * self._pattern.contour.turn(-1)
        sweep = cmath.phase(self._subcurves[first_uncut].curve.start / start)
        start_arc = self._start_arc(start, sweep, self._vertices[first_cut].onward(-1), self._vertices[first_uncut])
        loop = [
            *(self._torus_coedge(index, -1) for index in range(first_cut, len(self._subcurves))),
            *(self._torus_coedge(index, 0) for index in range(first_uncut)),
            start_arc,
        ]
        return loop, [start_arc.edge, *(self._edges[index] for index in uncut)]

    def _loop_round_sector(self) -> tuple[list[Coedge], list[PeriodEdge]]:
        """The toroidal face's loop and the flat face's border, where the relief starts below the gaps.

        It is then one band, which is cut into sectors by a meridian up the middle of each tooth.
        """
        relief = self._relief
        tip = self._subcurves[0].curve.start
        radial = tip / abs(tip)
        on_start_circle = radial * relief.start_radius
        vertex = self._pattern.add_vertex(on_start_circle, self._level)
        start_arc = self._start_arc(tip, self._angular_pitch, vertex, vertex.onward(1))

        normal = direction_3d(-1j * radial * self._inward)
        axes = gp_Ax2(point_3d(on_start_circle, self._tube_height), normal, z_direction(-self._inward))
        angle = relief.angle(abs(tip))
        meridian = PeriodEdge(Geom_Circle(axes, relief.side_radius), 0.0, angle, vertex, self._vertices[0])
        end_uv = complex(self._torus_uv(np.array(tip)))
        start_uv = end_uv - 1j * self._inward * angle
        leaving, returning = (linear_pcurve(start_uv + u, end_uv + u, 0, angle) for u in (0, self._angular_pitch))
        loop = [
            Coedge(meridian, True, leaving),
            *(self._torus_coedge(index, 0) for index in range(len(self._subcurves))),
            Coedge(meridian, False, returning, 1),
            start_arc,
        ]
        return loop, [start_arc.edge]

    def _torus(self) -> Geom_Surface:
        """The surface of the relief, with the parameters that `_torus_uv` gives."""
        relief = self._relief
        if relief.start_radius > relief.side_radius:
            axes = gp_Ax3(point_3d(0, self._tube_height), z_direction(), direction_3d(1))
            return Geom_ToroidalSurface(axes, relief.start_radius, relief.side_radius)
        # STEP has no plain torus whose tube crosses the axis, so a quarter of the tube's circle is revolved.
        tube_axes = gp_Ax2(point_3d(relief.start_radius, self._tube_height), direction_3d(-1j), direction_3d(1))
        first = 1.5 * math.pi if self._inward > 0 else 0.0
        quarter = Geom_TrimmedCurve(Geom_Circle(tube_axes, relief.side_radius), first, first + math.pi / 2)
        return Geom_SurfaceOfRevolution(quarter, gp.OZ_s())
