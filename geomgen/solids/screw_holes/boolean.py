"""Set-screw holes that `direct` cannot build, cut by the kernel from a solid of only the hub and the bore."""

from itertools import islice

import cadquery
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Solid
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape, TopTools_ListOfShape

from geomgen.errors import GeometryError
from geomgen.solids.geometry import direction_3d, point_3d, z_direction
from geomgen.solids.screw_holes.refit import refit_edge
from geomgen.solids.stack import Drill
from geomgen.solids.topology import make_solid


def drill_by_boolean(
    wall_faces: list[TopoDS_Face], closing_faces: list[TopoDS_Face], drills: list[Drill]
) -> list[TopoDS_Face]:
    """The faces of the walls and of the holes in them. `closing_faces` only make the walls a solid for the Boolean.

    The kernel keeps every edge that it does not cut, so the faces still join the rest of the part.
    """
    cut = _subtract(make_solid([*wall_faces, *closing_faces]), drills)
    _refit_section_edges(cut)
    faces = (face.wrapped for face in cadquery.Shape.cast(cut.Shape()).Faces())
    return [face for face in faces if not any(map(face.IsSame, closing_faces))]


def _subtract(blank: TopoDS_Solid, drills: list[Drill]) -> BRepAlgoAPI_Cut:
    """The finished Boolean that takes the drills out of a solid."""
    arguments = TopTools_ListOfShape()
    arguments.Append(blank)
    tools = TopTools_ListOfShape()
    for drill in drills:
        start = point_3d(drill.start * drill.direction, drill.height)
        axes = gp_Ax2(start, direction_3d(drill.direction), z_direction())
        tools.Append(BRepPrimAPI_MakeCylinder(axes, drill.radius, drill.length).Shape())
    cut = BRepAlgoAPI_Cut()
    cut.SetArguments(arguments)
    cut.SetTools(tools)
    cut.SetCheckInverted(False)
    cut.Build()
    if not cut.IsDone() or len(cadquery.Shape.cast(cut.Shape()).Solids()) != 1:
        raise GeometryError.of(
            "hub-not-drilled", "The CAD kernel could not drill this hub. Try another thread for the `set_screws`."
        )
    return cut


def _refit_section_edges(cut: BRepAlgoAPI_Cut) -> None:
    """Refit each edge that the Boolean has made, unless it is an exact line or circle."""
    faces_of_edge = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(cut.Shape(), TopAbs_EDGE, TopAbs_FACE, faces_of_edge)
    for edge in map(cadquery.Edge, _as_list(cut.SectionEdges())):
        if edge.geomType() not in ("LINE", "CIRCLE") and faces_of_edge.Contains(edge.wrapped):
            faces = faces_of_edge.FindFromKey(edge.wrapped)
            refit_edge(edge.wrapped, [TopoDS.Face(faces.First()), TopoDS.Face(faces.Last())])


def _as_list(shapes: TopTools_ListOfShape) -> list[TopoDS_Shape]:
    """The shapes of a kernel's list. Iterating right to its end raises an exception in the kernel, which is slow."""
    return list(islice(shapes, shapes.Size()))
