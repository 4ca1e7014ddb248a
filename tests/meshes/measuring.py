"""Meshes as other programs read them, and their distance from a STEP solid. None of this is the product's code."""

import lib3mf
import numpy as np
import trimesh

from geomgen import Gear, Rack, Spline, Sprocket
from geomgen.errors import collecting

_HUB = {"hub_diameter": 30, "length": 22, "bore": "14H7", "keyway": True}
with collecting():
    # A part of every kind, with its export options.
    FAMILIES = {
        "spur, undercut": (Gear(module=2, teeth=9, width=6, bore=6), {}),
        "helical": (Gear(module=2, teeth=12, width=8, helix_angle=30, bore=8, keyway=True), {}),
        "left-hand ring": (Gear(module=2, teeth=20, width=5, helix_angle=-20, internal=True, outer_diameter=60), {}),
        "leaning rack": (Rack(module=2, teeth=4, height=10, width=8, helix_angle=25), {}),
        "hubs and bolts": (Gear(module=5, teeth=14, width=8, hub_style="both-sides", bolt_circle="3x5@44", **_HUB), {}),
        "splined bore": (Gear(module=3, teeth=11, width=6, bore="N12x1.25x8x9H", tip_chamfer=0.2), {}),
        "straight spline": (Spline("ISO 14 6x23x26", width=10), {}),
        "sprocket": (Sprocket("08B", teeth=13, form="ansi", **_HUB), {}),
        "three strands": (Sprocket("40-3", teeth=9, bore=8), {}),
        "relief below the roots": (Sprocket("35-2", teeth=9, form="max"), {}),
        "five teeth, allowance": (Sprocket("40", teeth=5, form="min"), {"allowance": -0.3}),
        "sprocket, allowance": (Sprocket("081", teeth=9, bore=10), {"allowance": 0.2}),
        "helical, allowance": (Gear(module=2, teeth=8, width=3, helix_angle=-15, bore=5), {"allowance": -0.1}),
    }


def read_stl(path):
    """With corners joined only where they are equal."""
    corners = trimesh.load_mesh(path, process=False).triangles.reshape(-1, 3)
    places, numbers = np.unique(corners.view("V24"), return_inverse=True)
    return trimesh.Trimesh(places.view(float).reshape(-1, 3), numbers.reshape(-1, 3), process=False)


def read_3mf(path):
    """The name, the object's id and the placed mesh of each build item, from the reference reader at its strictest."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert (reader.GetWarningCount(), model.GetUnit()) == (0, lib3mf.ModelUnit.MilliMeter)
    items = model.GetBuildItems()
    found = []
    while items.MoveNext():
        item = items.GetCurrent()
        shape = model.GetMeshObjectByID(item.GetObjectResourceID())
        assert shape.IsManifoldAndOriented()
        matrix = np.array([row[:] for row in item.GetObjectTransform().Fields])
        vertices = np.array([each.Coordinates[:] for each in shape.GetVertices()]) @ matrix[:3] + matrix[3]
        mesh = trimesh.Trimesh(vertices, [each.Indices[:] for each in shape.GetTriangleIndices()], process=False)
        found.append((shape.GetName(), item.GetObjectResourceID(), mesh))
    return found


def is_sound(mesh):
    """Watertight, wound one way, facing outward, and with an area to every triangle."""
    return mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0 and mesh.area_faces.min() > 0


def solid_to_mesh(solid, mesh, deflection=0.02):
    """The furthest that a point of the solid lies from the mesh. The kernel's own vertices are the points."""
    from vtkmodules.util import numpy_support
    from vtkmodules.vtkCommonCore import reference, vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData, vtkStaticCellLocator

    points = vtkPoints()
    cells = vtkCellArray()
    surface = vtkPolyData()
    locator = vtkStaticCellLocator()
    points.SetData(numpy_support.numpy_to_vtk(np.array(mesh.vertices), deep=True))
    cells.SetData(3, numpy_support.numpy_to_vtkIdTypeArray(np.array(mesh.faces).ravel(), deep=True))
    surface.SetPoints(points)
    surface.SetPolys(cells)
    locator.SetDataSet(surface)
    locator.BuildLocator()
    worst = 0.0
    square = reference(0.0)
    for point in _kernel_vertices(solid, deflection):
        locator.FindClosestPoint(point, [0.0] * 3, reference(0), reference(0), square)
        worst = max(worst, square.get())
    return worst**0.5


def _kernel_vertices(solid, deflection):
    from OCP.BRep import BRep_Tool
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.TopLoc import TopLoc_Location

    BRepMesh_IncrementalMesh(solid.wrapped, deflection, False, 0.5, False)
    for face in solid.Faces():
        place = TopLoc_Location()
        net = BRep_Tool.Triangulation_s(face.wrapped, place)
        yield from (net.Node(n + 1).Transformed(place.Transformation()).Coord() for n in range(net.NbNodes()))


def mesh_to_solid(mesh, solid, count):
    """The furthest that the middles of some triangles, and of their edges, lie from the solid's faces."""
    import cadquery
    from OCP.BRepExtrema import BRepExtrema_DistShapeShape

    generator = np.random.default_rng(0)
    faces = solid.Faces()
    corners = mesh.triangles[generator.integers(len(mesh.faces), size=count)]
    shares = generator.choice([[2, 2, 2], [3, 3, 0], [3, 0, 3], [0, 3, 3]], count) / 6
    boxes = np.array([_box(face) for face in faces])
    worst = 0.0
    for point in np.einsum("ij,ijk->ik", shares, corners):
        vertex = cadquery.Vertex.makeVertex(*point).wrapped
        nearest = np.inf
        outside = np.linalg.norm(np.maximum(boxes[:, :3] - point, point - boxes[:, 3:]).clip(0), axis=1)
        for index in np.lexsort([np.linalg.norm(boxes[:, :3] - boxes[:, 3:], axis=1), outside]):
            if outside[index] >= nearest or nearest <= worst:
                break
            nearest = min(nearest, BRepExtrema_DistShapeShape(vertex, faces[index].wrapped).Value())
        worst = max(worst, nearest)
    return worst


def _box(face):
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib

    box = Bnd_Box()
    BRepBndLib.Add_s(face.wrapped, box, False)
    return (*box.CornerMin().Coord(), *box.CornerMax().Coord())
