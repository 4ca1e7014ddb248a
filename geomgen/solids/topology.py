"""Making and walking single vertices, edges, wires and solids of the kernel."""

from collections.abc import Iterable, Iterator

import cadquery
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import Geom_Curve, Geom_Line
from OCP.gp import gp_Dir, gp_Vec
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Iterator,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from geomgen.solids.geometry import point_3d
from geomgen.solids.tolerances import SHAPE_TOLERANCE


def make_vertex(plan: complex, height: float) -> TopoDS_Vertex:
    vertex = TopoDS_Vertex()
    BRep_Builder().MakeVertex(vertex, point_3d(plan, height), SHAPE_TOLERANCE)
    return vertex


def make_edge(curve: Geom_Curve, first: float, last: float, start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    """The edge on a curve between two of its parameters, at which it has these vertices."""
    builder = BRep_Builder()
    edge = TopoDS_Edge()
    builder.MakeEdge(edge, curve, SHAPE_TOLERANCE)
    builder.Add(edge, start.Oriented(TopAbs_FORWARD))
    builder.Add(edge, end.Oriented(TopAbs_REVERSED))
    builder.Range(edge, first, last)
    return edge


def make_straight_edge(start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    """The straight edge between two vertices. Its parameter is the distance from the first."""
    origin = BRep_Tool.Pnt_s(start)
    chord = gp_Vec(origin, BRep_Tool.Pnt_s(end))
    return make_edge(Geom_Line(origin, gp_Dir(chord)), 0.0, chord.Magnitude(), start, end)


def make_wire(edges: Iterable[TopoDS_Edge]) -> TopoDS_Wire:
    """The closed wire of edges that are already in order."""
    builder = BRep_Builder()
    wire = TopoDS_Wire()
    builder.MakeWire(wire)
    for edge in edges:
        builder.Add(wire, edge)
    wire.Closed(True)
    return wire


def chain_into_wires(edges: Iterable[TopoDS_Edge]) -> list[TopoDS_Wire]:
    """The closed wires that edges form when joined end to start. That which holds the first edge comes first."""
    edge_leaving = {cadquery.Vertex(edge_ends(edge)[0]): edge for edge in edges}
    wires = []
    while edge_leaving:
        vertex = next(iter(edge_leaving))
        loop = []
        while vertex in edge_leaving:
            edge = edge_leaving.pop(vertex)
            loop.append(edge)
            vertex = cadquery.Vertex(edge_ends(edge)[1])
        wires.append(make_wire(loop))
    return wires


def make_solid(faces: Iterable[TopoDS_Face]) -> TopoDS_Solid:
    """The solid inside faces that already share their edges, and so need no sewing."""
    builder = BRep_Builder()
    shell = TopoDS_Shell()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    solid = TopoDS_Solid()
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid


def reversed_edge(edge: TopoDS_Edge) -> TopoDS_Edge:
    return TopoDS.Edge(edge.Reversed())


def edge_ends(edge: TopoDS_Edge) -> tuple[TopoDS_Vertex, TopoDS_Vertex]:
    """An edge's two vertices, in the order that its orientation gives them."""
    return TopExp.FirstVertex_s(edge, True), TopExp.LastVertex_s(edge, True)


def position_of(vertex: TopoDS_Vertex) -> tuple[complex, float]:
    """A vertex's plan and height."""
    x, y, z = BRep_Tool.Pnt_s(vertex).Coord()
    return complex(x, y), z


def subshapes(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    """The shapes one level down: a shell's faces, a face's wires or a wire's edges."""
    iterator = TopoDS_Iterator(shape)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()
