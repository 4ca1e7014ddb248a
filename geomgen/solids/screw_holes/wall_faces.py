"""The faces of an upright wall that drills meet, and how they are rebuilt round the mouths."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Vertex, TopoDS_Wire

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Reals
from geomgen.curves.line import Line
from geomgen.solids.bsplines import BSpline, linear_pcurve
from geomgen.solids.geometry import ParameterMap
from geomgen.solids.pattern import BrepWall
from geomgen.solids.screw_holes.intersection import IntersectionCurve, PlanCurve, crossed_curves, entry_side
from geomgen.solids.stack import Drill
from geomgen.solids.tolerances import SHAPE_TOLERANCE
from geomgen.solids.topology import (
    chain_into_wires,
    edge_ends,
    make_straight_edge,
    position_of,
    reversed_edge,
    subshapes,
)


class _EdgeEnd(NamedTuple):
    """The end of an edge: its height, and its u + iv on a face."""

    height: float
    uv: complex


class DrilledFace:
    """The face on one curve of a wall, with the edges that the drills add to it and take from it."""

    def __init__(self, face: TopoDS_Face, curve: Curve) -> None:
        self.face = face
        self.curve = curve
        self.added_edges: list[TopoDS_Edge] = []
        self.removed_edges: list[TopoDS_Edge] = []
        self.is_cut_in_two = False  # a mouth runs right across it
        self._edges = [TopoDS.Edge(edge) for wire in subshapes(face) for edge in subshapes(wire)]
        # Seen from outside the metal, the loop runs down at the curve's start and up at its end.
        by_rise = sorted(self._edges, key=_upright_rise)
        self.end_side_edge = by_rise[-1]
        self.parameters = self._parameter_map(by_rise[0], self.end_side_edge)

    def _parameter_map(self, start_side_edge: TopoDS_Edge, end_side_edge: TopoDS_Edge) -> ParameterMap:
        """The map to the face's parameters, worked out from three of its corners."""
        top_of_start, bottom_of_start = self._ends_of(start_side_edge)
        bottom_of_end, _ = self._ends_of(end_side_edge)
        up = (top_of_start.uv - bottom_of_start.uv) / (top_of_start.height - bottom_of_start.height)
        origin = bottom_of_start.uv - up * bottom_of_start.height
        along = bottom_of_end.uv - up * bottom_of_end.height - origin
        return ParameterMap(origin, along, up)

    def _ends_of(self, edge: TopoDS_Edge) -> list[_EdgeEnd]:
        """The two ends of one of the face's edges, in the order of its loop."""
        pcurve = BRepAdaptor_Curve2d(edge, self.face)
        parameters = [pcurve.FirstParameter(), pcurve.LastParameter()]
        if edge.Orientation() != TopAbs_FORWARD:
            parameters.reverse()
        ends = []
        for vertex, parameter in zip(edge_ends(edge), parameters, strict=True):
            _, height = position_of(vertex)
            ends.append(_EdgeEnd(height, complex(*pcurve.Value(parameter).Coord())))
        return ends

    @cached_property
    def plan_curve(self) -> PlanCurve:
        """The curve as the face has it, which an edge must follow more closely than the face does the exact one."""
        if isinstance(self.curve, Line | Arc):
            return self.curve.points
        return BSpline.plan_of(BRepAdaptor_Surface(self.face, False).BasisCurve().BSpline()).points

    def attach_side_edge(self, edge: TopoDS_Edge, t: float, heights: Reals) -> None:
        """Give an upright edge between two heights its pcurve on this face, at the curve's parameter t."""
        start, end = self.parameters.uv(t, heights)
        pcurve = linear_pcurve(start, end, 0, heights[1] - heights[0])
        BRep_Builder().UpdateEdge(edge, pcurve, self.face, SHAPE_TOLERANCE)

    def rebuilt(self) -> list[TopoDS_Face]:
        """The one or two faces that are left of this one, on the same surface."""
        if self.removed_edges:
            kept_edges = [edge for edge in self._edges if not any(map(edge.IsSame, self.removed_edges))]
            wires = chain_into_wires([*kept_edges, *self.added_edges])
        else:  # its own wire may have a seam, and so cannot be found again from its vertices
            wires = [*subshapes(self.face), *chain_into_wires(self.added_edges)]
        if self.is_cut_in_two:
            return [self._face_within([wire]) for wire in wires]
        return [self._face_within(wires)]

    def _face_within(self, wires: list[TopoDS_Wire]) -> TopoDS_Face:
        face = self.face.EmptyCopied()
        for wire in wires:
            BRep_Builder().Add(face, wire)
        return face


def _upright_rise(edge: TopoDS_Edge) -> float:
    """How far an upright edge climbs from its start to its end. It is zero for an edge that is not upright."""
    start, end = edge_ends(edge)
    start_plan, start_height = position_of(start)
    end_plan, end_height = position_of(end)
    return end_height - start_height if abs(end_plan - start_plan) < SHAPE_TOLERANCE else 0.0


def split_side_edge(before: DrilledFace, after: DrilledFace, below: TopoDS_Vertex, above: TopoDS_Vertex) -> None:
    """Replace the side edge between two faces by the piece below a mouth and the piece above it."""
    side_edge = before.end_side_edge
    bottom, top = edge_ends(side_edge)
    for start, end in ((bottom, below), (above, top)):
        edge = make_straight_edge(start, end)
        heights = np.array([position_of(start)[1], position_of(end)[1]])
        before.attach_side_edge(edge, 1, heights)
        before.added_edges.append(edge)
        after.attach_side_edge(edge, 0, heights)
        after.added_edges.append(reversed_edge(edge))
    before.removed_edges.append(side_edge)
    after.removed_edges.append(side_edge)


class MouthSpan(NamedTuple):
    """The part of a mouth that lies on one face of the wall."""

    wall_face: DrilledFace
    curve: IntersectionCurve


class DrilledWall:
    """An upright wall, of which only the faces that a drill meets are made anew."""

    def __init__(self, contour: Contour[Curve], wall: BrepWall) -> None:
        self.contour = contour
        self._wall = wall
        self._drilled_faces: dict[int, DrilledFace] = {}  # by their index in the wall's faces

    def mouth(self, drill: Drill) -> list[MouthSpan]:
        """A drill's mouth, face by face in the order of the contour. It is empty unless that is one simple loop."""
        faces = [self._face_on(curve_number) for curve_number in crossed_curves(self.contour, drill)]
        if not faces:
            return []
        joints_in_drill = [0] * (len(faces) - 1)
        sides = [entry_side(self.contour), *joints_in_drill, -entry_side(self.contour)]
        mouth = [
            MouthSpan(face, IntersectionCurve.between(face.plan_curve, drill, start_side, end_side))
            for face, (start_side, end_side) in zip(faces, pairwise(sides), strict=True)
        ]
        if any(span.curve.doubles_back for span in mouth):
            return []
        return mouth

    def faces(self) -> list[TopoDS_Face]:
        """All the wall's faces, once the mouths' edges have been put on them."""
        faces = []
        for index, face in enumerate(self._wall.faces):
            if index in self._drilled_faces:
                faces += self._drilled_faces[index].rebuilt()
            else:
                faces.append(face)
        return faces

    def _face_on(self, curve_number: int) -> DrilledFace:
        """The face on a curve, counted all round the contour. Two drills that meet it get the same object."""
        index = self._wall.face_of_curve[curve_number]
        if index not in self._drilled_faces:
            copy, curve_index = divmod(curve_number, len(self.contour.period))
            curve = self.contour.period[curve_index].moved(self.contour.turn(copy))
            self._drilled_faces[index] = DrilledFace(TopoDS.Face(self._wall.faces[index]), curve)
        return self._drilled_faces[index]
