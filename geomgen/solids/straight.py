"""The wall of a tier that is simply extruded."""

from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS_Iterator

from geomgen.solids.patch import Patch, Wall, flat_edge
from geomgen.solids.stack import Tier


def straight_wall(tier: Tier) -> Wall:
    """Arcs become cylinders, lines planes, and every other curve one extruded face."""
    patch, period = Patch(tier.contour), tier.contour.period
    corners = patch.ring([curve.start for curve in period], [tier.bottom] * len(period))
    wire = patch.wire(list(map(flat_edge, period, [tier.bottom] * len(period), corners, corners[1:])))
    height = tier.top - tier.bottom
    prism = BRepPrimAPI_MakePrism(wire, gp_Vec(tier.lean * height, 0, height))
    faces, walker = [], TopoDS_Iterator(prism.Shape())
    while walker.More():
        faces.append(walker.Value().Reversed())  # the kernel faces them to the left of the wire
        walker.Next()
    return Wall(faces, prism.FirstShape(), prism.LastShape())
