"""Set-screw holes that `direct` cannot lay, cut by manifold3d from a mesh of only the hub and the bore.

1. The two walls are closed with pointed caps, as a Boolean needs a solid.
2. A prism is subtracted for each drill, and the caps are taken off again.
3. The result's vertices are matched to the walls' by their coordinates, so that it still joins the rest of the part.
4. Edges that the cut has left too short are collapsed.
"""

from collections.abc import Sequence

import manifold3d
import numpy as np

from geomgen.curves.curve import Indices, Reals
from geomgen.meshes.mesh import Mesh
from geomgen.meshes.polygons import CrossedChordsError
from geomgen.meshes.screw_holes.drill import SHORTEST_EDGE, drill_polygon
from geomgen.solids.stack import Drill

_COLLAPSE_SHARE = 0.04  # of the tolerance; the most that collapsing a short edge may move a vertex
_CAP_HEIGHT = 1.0  # mm; how far the caps' points stand beyond the part
_DRILL_ROLL = 0.1  # radians; it keeps the drill's edges off those of the walls, which are symmetrical about it
_NEW_VERTEX = -1  # in place of the index of a vertex that the walls did not have


def drill_by_boolean(walls: Mesh, end_rings: Sequence[Indices], drills: list[Drill], tolerance: float) -> Mesh:
    """A mesh of the hub's wall, the bore's wall and the holes. Vertices keep their indices, and new ones follow.

    `end_rings` are those at the bottom and the top of the hub, and then of the bore.
    """
    solid = _capped(walls, end_rings)
    for drill in drills:
        solid -= _prism(drill, tolerance)
    cut = solid.to_mesh64()
    vertices = np.asarray(cut.vert_properties)
    triangles = np.asarray(cut.tri_verts, np.intp)
    heights = vertices[:, 2]
    is_cap_point = (heights < walls.heights.min() - _CAP_HEIGHT / 2) | (heights > walls.heights.max() + _CAP_HEIGHT / 2)
    triangles = triangles[~is_cap_point[triangles].any(axis=1)]

    first_new = len(walls.plan)
    indices = _indices_in(walls, vertices)
    is_new = (indices == _NEW_VERTEX) & ~is_cap_point
    indices[is_new] = first_new + np.arange(is_new.sum())
    if not np.isin(np.concatenate(end_rings), indices).all():  # the flat faces would not fit
        raise CrossedChordsError
    plan = np.append(walls.plan, vertices[is_new, 0] + 1j * vertices[is_new, 1])
    mesh = Mesh(plan, np.append(walls.heights, heights[is_new]), indices[triangles])
    return _collapse_short_edges(mesh, min(_COLLAPSE_SHARE * tolerance, SHORTEST_EDGE), first_new)


def _capped(walls: Mesh, end_rings: Sequence[Indices]) -> manifold3d.Manifold:
    """The walls with a pointed cap on each end. The caps may cross each other, as no drill comes near them."""
    used, renumbered_triangles = np.unique(walls.triangles, return_inverse=True)
    triangles = [renumbered_triangles.reshape(-1, 3)]
    cap_points = []
    for number, end_ring in enumerate(end_rings):
        if number % 2:  # a top
            ring = np.searchsorted(used, end_ring)
            cap_points.append([0, 0, walls.heights.max() + _CAP_HEIGHT])
        else:
            ring = np.searchsorted(used, end_ring[::-1])
            cap_points.append([0, 0, walls.heights.min() - _CAP_HEIGHT])
        triangles.append(np.column_stack([ring, np.roll(ring, -1), np.full(len(ring), len(used) + number)]))
    vertices = np.vstack([walls.vertices[used], *cap_points])
    return manifold3d.Manifold(manifold3d.Mesh64(vertices, np.concatenate(triangles).astype(np.uint64)))


def _prism(drill: Drill, tolerance: float) -> manifold3d.Manifold:
    """The prism that stands for a drill, in its place."""
    corners = drill_polygon(drill, tolerance) * np.exp(1j * _DRILL_ROLL)
    along_z = manifold3d.CrossSection([np.column_stack([corners.real, corners.imag])]).extrude(drill.length)
    x = drill.direction.real
    y = drill.direction.imag
    # Its Z is turned to the drill's direction, and its Y to the part's axis.
    placement = np.array([[-y, 0, x, x * drill.start], [x, 0, y, y * drill.start], [0, 1, 0, drill.height]])
    return along_z.transform(placement)


def _indices_in(mesh: Mesh, vertices: Reals) -> Indices:
    """The index of each vertex among those of a mesh's triangles, by its exact coordinates, or else `_NEW_VERTEX`."""
    used = np.unique(mesh.triangles)
    index_at = dict(zip(map(tuple, mesh.vertices[used].tolist()), used.tolist(), strict=True))
    return np.array([index_at.get(tuple(vertex), _NEW_VERTEX) for vertex in vertices.tolist()])


def _collapse_short_edges(mesh: Mesh, shortest: float, first_new: int) -> Mesh:
    """The mesh with each new vertex merged into a neighbour that is too near it."""
    vertices = mesh.vertices
    edges = np.sort(np.column_stack([mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()]))
    edges = edges[edges[:, 1] >= first_new]
    lengths = np.linalg.norm(vertices[edges[:, 0]] - vertices[edges[:, 1]], axis=1)
    merged_into = np.arange(len(vertices))
    for edge in edges[lengths < shortest]:
        ends = merged_into[edge]
        merged_into[merged_into == ends.max()] = ends.min()
    triangles = merged_into[mesh.triangles]
    has_three_corners = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(mesh.plan, mesh.heights, triangles[has_three_corners])
