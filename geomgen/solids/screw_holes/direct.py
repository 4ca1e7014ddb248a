"""Set-screw holes built edge by edge, without a Boolean, in the upright walls of the hub and the bore.

1. Each drill's mouth is traced on each wall (`intersection`). If one is not a simple loop, nothing is changed.
2. The mouths' edges are made, and the side edges that they cross are split (`mouth_edges`).
3. A cylindrical face joins the two mouths of each hole.
4. The faces of the walls that a drill meets are rebuilt with their new edges (`wall_faces`).
"""

import math
from dataclasses import replace

from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax3
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Vertex

from geomgen.solids.bsplines import linear_pcurve
from geomgen.solids.cone import turning_radii
from geomgen.solids.geometry import direction_3d, point_3d
from geomgen.solids.screw_holes.mouth_edges import IntersectionFits, add_mouth_edges
from geomgen.solids.screw_holes.wall_faces import DrilledWall, MouthSpan
from geomgen.solids.stack import Drill, Tier
from geomgen.solids.tolerances import SHAPE_TOLERANCE
from geomgen.solids.topology import edge_ends, make_straight_edge, make_wire, position_of


def with_seam_behind(tier: Tier) -> Tier:
    """The tier with its seam moved to −X, if it is round. A circle starts on +X, where the first screw is."""
    whole_circle = tier.contour.circle
    if not whole_circle:
        return tier
    return replace(tier, contour=replace(tier.contour, period=(whole_circle.moved(-1),)))


def drill_directly(hub: DrilledWall, bore: DrilledWall, drills: list[Drill]) -> list[TopoDS_Face] | None:
    """The faces of both walls and of the holes. None, unless each drill makes one simple mouth in each wall."""
    if _holes_may_meet(drills, bore):
        return None
    bore_mouths = [bore.mouth(drill) for drill in drills]
    hub_mouths = [hub.mouth(drill) for drill in drills]
    if not all([*bore_mouths, *hub_mouths]):
        return None
    fits = IntersectionFits()
    holes = [
        _hole_face(drill, bore_mouth, hub_mouth, fits)
        for drill, bore_mouth, hub_mouth in zip(drills, bore_mouths, hub_mouths, strict=True)
    ]
    return [*bore.faces(), *hub.faces(), *holes]


def _holes_may_meet(drills: list[Drill], bore: DrilledWall) -> bool:
    """Whether two holes at a right angle could run into each other in the metal, outside the bore."""
    if len(drills) < 2:
        return False
    return bool(math.hypot(*(drill.radius for drill in drills)) >= turning_radii(bore.contour).min())


def _hole_face(
    drill: Drill, bore_mouth: list[MouthSpan], hub_mouth: list[MouthSpan], fits: IntersectionFits
) -> TopoDS_Face:
    """The cylindrical face from the bore's mouth to the hub's. This also puts the mouths' edges on the walls."""
    builder = BRep_Builder()
    face = TopoDS_Face()
    axes = gp_Ax3(point_3d(0, drill.height), direction_3d(drill.direction), direction_3d(1j * drill.direction))
    builder.MakeFace(face, Geom_CylindricalSurface(axes, drill.radius), SHAPE_TOLERANCE)
    bore_upper, bore_lower = add_mouth_edges(bore_mouth, face, fits)
    hub_upper, hub_lower = add_mouth_edges(hub_mouth, face, fits)
    seam_start, _ = edge_ends(bore_upper[0])
    seam_end, _ = edge_ends(hub_lower[0])
    seam = _seam(drill, face, seam_start, seam_end)
    builder.Add(face, make_wire([*bore_upper, *bore_lower, seam, *hub_lower, *hub_upper, seam.Reversed()]))
    return face.Reversed()


def _seam(drill: Drill, hole: TopoDS_Face, start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
    """The straight edge along a hole, which has a pcurve at u = 2π and another at u = 0."""
    start_plan, _ = position_of(start)
    end_plan, _ = position_of(end)
    near = (start_plan / drill.direction).real
    far = (end_plan / drill.direction).real
    seam = make_straight_edge(start, end)
    pcurves = [linear_pcurve(complex(u, near), complex(u, far), 0, far - near) for u in (math.tau, 0)]
    BRep_Builder().UpdateEdge(seam, *pcurves, hole, SHAPE_TOLERANCE)
    return seam
