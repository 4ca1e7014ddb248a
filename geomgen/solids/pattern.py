"""A circular pattern of B-rep topology: one tooth's vertices, edges and faces, copied round the axis.

A wall is described once, for the first period of its contour. Where that period touches its neighbour, it refers to
the neighbour's copy of a vertex or an edge by a *period offset*. So the copies share their vertices and edges from the
start, nothing is sewn, and no Boolean is run.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Circle, Geom_Curve, Geom_Line, Geom_Surface
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp, gp_Ax2, gp_Trsf
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.curves.line import Line
from geomgen.solids.bsplines import BSpline
from geomgen.solids.geometry import direction_3d, point_3d, z_direction
from geomgen.solids.tolerances import SHAPE_TOLERANCE
from geomgen.solids.topology import make_wire


class PeriodVertex(NamedTuple):
    """A vertex of the first period, or its copy so many periods on."""

    number: int
    period_offset: int = 0

    def onward(self, periods: int) -> "PeriodVertex":
        """The copy of this vertex that lies so many periods further on."""
        return PeriodVertex(self.number, self.period_offset + periods)


@dataclass(frozen=True, eq=False)
class PeriodEdge:
    """An edge of the first period: a kernel curve between two of its parameters, and the vertices there."""

    curve: Geom_Curve
    first: float
    last: float
    start: PeriodVertex
    end: PeriodVertex


class Coedge(NamedTuple):
    """One use of an edge in a face's loop: its direction, its pcurve on that face, and which copy of it is meant."""

    edge: PeriodEdge
    forward: bool
    pcurve: Geom2d_Curve
    period_offset: int = 0


def reversed_loop(loop: Sequence[Coedge]) -> list[Coedge]:
    """The same loop, run the other way round."""
    return [coedge._replace(forward=not coedge.forward) for coedge in reversed(loop)]


@dataclass(frozen=True)
class PeriodFace:
    """A face of the first period: a surface, and a loop that runs anticlockwise in its parameters."""

    surface: Geom_Surface
    loop: list[Coedge]
    is_reversed: bool = False  # the surface's normal points into the metal

    @classmethod
    def seen_from_outside(cls, surface: Geom_Surface, loop: list[Coedge], *, normal_is_outward: bool) -> "PeriodFace":
        """The face within a loop that runs anticlockwise as seen from outside the metal."""
        if normal_is_outward:
            return cls(surface, loop)
        return cls(surface, reversed_loop(loop), is_reversed=True)


@dataclass(frozen=True)
class BrepWall:
    """The kernel's faces round a tier, and the two wires at which flat faces close it. These run like its contour."""

    faces: list[TopoDS_Face]
    bottom: TopoDS_Wire
    top: TopoDS_Wire
    face_of_curve: Sequence[int] = ()  # on an upright wall, an index in `faces` for each curve all round the contour


def level_edge(curve: Curve, height: float, start: PeriodVertex, end: PeriodVertex) -> PeriodEdge:
    """The edge on a plane curve at a height.

    An arc's parameter is its angle, a line's is its length, and any other curve's is its t.
    """
    if isinstance(curve, Arc):
        normal = z_direction(1 if curve.sweep > 0 else -1)
        axes = gp_Ax2(point_3d(curve.center, height), normal, direction_3d(cmath.rect(1, curve.start_angle)))
        return PeriodEdge(Geom_Circle(axes, curve.radius), 0.0, abs(curve.sweep), start, end)
    if isinstance(curve, Line):
        line = Geom_Line(point_3d(curve.start, height), direction_3d(curve.direction))
        return PeriodEdge(line, 0.0, curve.length, start, end)
    bspline = BSpline.interpolating(curve.points)
    return PeriodEdge(bspline.space_curve(bspline.poles, height), 0.0, 1.0, start, end)


class BrepPattern:
    """Makes the kernel's shapes for every copy of what is described for the first period of a contour."""

    def __init__(self, contour: Contour[Curve]) -> None:
        self.contour = contour
        self._builder = BRep_Builder()
        self._turns = [contour.turn(copy) for copy in range(contour.repeats)]
        self._rotations = [_rotation(turn) for turn in self._turns]
        self._vertex_copies: list[list[TopoDS_Vertex]] = []
        self._edge_copies: dict[PeriodEdge, list[TopoDS_Edge]] = {}

    def add_vertex(self, plan: complex, height: float) -> PeriodVertex:
        """Make a vertex in every period."""
        copies = []
        for turn in self._turns:
            vertex = TopoDS_Vertex()
            self._builder.MakeVertex(vertex, point_3d(plan * turn, height), SHAPE_TOLERANCE)
            copies.append(vertex)
        self._vertex_copies.append(copies)
        return PeriodVertex(len(self._vertex_copies) - 1)

    def add_vertex_ring(self, points: list[complex], heights: list[float]) -> list[PeriodVertex]:
        """Make vertices at the points of a period. The list ends with one more: the first of the next period."""
        vertices = list(map(self.add_vertex, points, heights))
        return [*vertices, vertices[0].onward(1)]

    def faces(self, face: PeriodFace) -> list[TopoDS_Face]:
        """The kernel's copies of a face, one for each period."""
        builder = self._builder
        count = self.contour.repeats
        identity = TopLoc_Location()
        loop = [(self._copies_of(edge), forward, pcurve, offset) for edge, forward, pcurve, offset in face.loop]
        seams = _seams(face.loop) if count == 1 else []
        faces = []
        for copy, rotation in enumerate(self._rotations):
            surface = face.surface.Transformed(rotation)
            wire = TopoDS_Wire()
            builder.MakeWire(wire)
            for edge_copies, forward, pcurve, period_offset in loop:
                edge = edge_copies[(copy + period_offset) % count]
                builder.UpdateEdge(edge, pcurve, surface, identity, SHAPE_TOLERANCE)
                builder.Add(wire, edge if forward else edge.Reversed())
            for onward, back in seams:
                (seam,) = self._copies_of(back.edge)
                builder.UpdateEdge(seam, onward.pcurve, back.pcurve, surface, identity, SHAPE_TOLERANCE)
            wire.Closed(True)
            face_copy = TopoDS_Face()
            builder.MakeFace(face_copy, surface, SHAPE_TOLERANCE)
            builder.Add(face_copy, wire)
            if face.is_reversed:
                face_copy.Reverse()
            faces.append(face_copy)
        return faces

    def wire(self, edges: list[PeriodEdge], period_offsets: list[int] | None = None) -> TopoDS_Wire:
        """The closed wire that a period's edges make when patterned. The offsets say which copy of each is meant."""
        columns = []
        for edge, offset in zip(edges, period_offsets or [0] * len(edges), strict=True):
            copies = self._copies_of(edge)
            columns.append(copies[offset:] + copies[:offset])
        periods = zip(*columns, strict=True)
        return make_wire(chain.from_iterable(periods))

    def _copies_of(self, edge: PeriodEdge) -> list[TopoDS_Edge]:
        """The kernel's copies of an edge, which are made when they are first asked for."""
        if edge in self._edge_copies:
            return self._edge_copies[edge]
        builder = self._builder
        count = self.contour.repeats
        starts = self._vertex_copies[edge.start.number]
        ends = self._vertex_copies[edge.end.number]
        copies = []
        for copy, rotation in enumerate(self._rotations):
            edge_copy = TopoDS_Edge()
            builder.MakeEdge(edge_copy, edge.curve.Transformed(rotation), SHAPE_TOLERANCE)
            builder.Add(edge_copy, starts[(copy + edge.start.period_offset) % count])
            builder.Add(edge_copy, ends[(copy + edge.end.period_offset) % count].Oriented(TopAbs_REVERSED))
            builder.Range(edge_copy, edge.first, edge.last)
            copies.append(edge_copy)
        self._edge_copies[edge] = copies
        return copies


def _rotation(turn: complex) -> gp_Trsf:
    rotation = gp_Trsf()
    rotation.SetRotation(gp.OZ_s(), cmath.phase(turn))
    return rotation


def _seams(loop: list[Coedge]) -> list[tuple[Coedge, Coedge]]:
    """The forward and the backward use of each edge at which a face that goes all round meets itself."""
    forward_uses = {coedge.edge: coedge for coedge in loop if coedge.forward}
    backward_uses = (coedge for coedge in loop if not coedge.forward)
    return [(forward_uses[back.edge], back) for back in backward_uses if back.edge in forward_uses]
