"""The wall of a tier that is simply extruded: upright, or leaning as a helical rack's does."""

import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec
from OCP.TopoDS import TopoDS_Face

from geomgen.solids.pattern import BrepPattern, BrepWall, level_edge
from geomgen.solids.stack import Tier
from geomgen.solids.topology import subshapes


def extruded_wall(tier: Tier) -> BrepWall:
    """The wall as a prism on its bottom wire, or as two for herringbone teeth.

    Arcs become cylinders, lines planes, and every other curve one extruded face.
    """
    shifts = (tier.lean * tier.sweep_distance(np.array(tier.levels))).tolist()
    pattern = BrepPattern(tier.contour)
    period = [curve.moved(1, shifts[0]) for curve in tier.contour.period]
    vertices = pattern.add_vertex_ring([curve.start for curve in period], [tier.bottom] * len(period))
    edges = [level_edge(curve, tier.bottom, vertices[index], vertices[index + 1]) for index, curve in enumerate(period)]
    bottom = pattern.wire(edges)
    top = bottom
    faces: list[TopoDS_Face] = []
    for shift, height in zip(np.diff(shifts), np.diff(tier.levels), strict=True):
        prism = BRepPrimAPI_MakePrism(top, gp_Vec(shift, 0, height))
        top = prism.LastShape()
        # The kernel points their normals to the left of the wire, which is into the metal.
        faces += [face.Reversed() for face in subshapes(prism.Shape())]
    return BrepWall(faces, bottom, top, face_of_curve=range(len(period) * tier.contour.repeats))
