"""A stack's walls, closed with flat faces into one mesh."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Indices, Points, Reals
from geomgen.errors import GeometryError
from geomgen.meshes.chamfered import chamfered_wall
from geomgen.meshes.mesh import Mesh, check_triangle_count
from geomgen.meshes.polygons import CrossedChordsError, triangulate
from geomgen.meshes.relieved import relieved_wall
from geomgen.meshes.screw_holes.boolean import drill_by_boolean
from geomgen.meshes.screw_holes.direct import drill_directly
from geomgen.meshes.wall import MeshWall, swept_wall
from geomgen.solids.stack import Drill, FlatFace, Stack, Tier

# The tolerance is divided by each of these in turn, until no chord cuts through a thin wall.
_TOLERANCE_DIVISORS = (1, 4, 16, 64, 256, 1024)


class _WholeWall(NamedTuple):
    """A patterned wall, with its vertices numbered as they are in the whole part's mesh."""

    triangles: Indices
    bottom: Indices
    top: Indices


def build_mesh(stack: Stack, tolerance: float) -> Mesh:
    """A watertight mesh within `tolerance` of the stack's solid."""
    for divisor in _TOLERANCE_DIVISORS:
        with suppress(CrossedChordsError):
            return _closed_mesh(stack, tolerance / divisor)
    raise GeometryError.of(
        "mesh-outlines-touch", "Two outlines of this part touch, so it cannot be made into a closed mesh."
    )


def _closed_mesh(stack: Stack, tolerance: float) -> Mesh:
    """The mesh at one tolerance. Raises `CrossedChordsError` if that is too coarse for a thin wall."""
    plan, heights, walls = _patterned([_wall(tier, tolerance) for tier in stack.walls])
    triangles = [wall.triangles for wall in walls]
    if stack.screws:
        hub, bore = stack.drilled_walls
        drilled = _drilled(plan, heights, walls[hub], walls[bore], stack.drills(), tolerance)
        plan = drilled.plan
        heights = drilled.heights
        # The triangles of both walls, and those of the holes, take the place of the hub's.
        triangles[hub] = drilled.triangles
        del triangles[bore]
    triangles += [_flat_triangles(flat, walls, plan) for flat in stack.flats()]
    mesh = Mesh(plan, heights, np.concatenate(triangles))
    return _without_unused_vertices(mesh) if stack.screws else mesh


def _wall(tier: Tier, tolerance: float) -> MeshWall:
    if tier.relief:
        return relieved_wall(tier, tier.relief, tolerance)
    if tier.chamfer:
        return chamfered_wall(tier, tier.chamfer, tolerance)
    return swept_wall(tier, tolerance)


def _patterned(walls: list[MeshWall]) -> tuple[Points, Reals, list[_WholeWall]]:
    """The plan and the heights of all the walls' vertices, and each wall in terms of those."""
    # The flat faces have about one triangle for each vertex of their borders.
    check_triangle_count(
        sum((len(wall.period.triangles) + len(wall.bottom) + len(wall.top)) * wall.contour.repeats for wall in walls)
    )
    meshes = [wall.patterned() for wall in walls]
    whole_walls = []
    offset = 0
    for wall, mesh in zip(walls, meshes, strict=True):
        bottom = wall.all_round(wall.bottom) + offset
        top = wall.all_round(wall.top) + offset
        whole_walls.append(_WholeWall(mesh.triangles + offset, bottom, top))
        offset += len(mesh.plan)
    plan = np.concatenate([mesh.plan for mesh in meshes])
    heights = np.concatenate([mesh.heights for mesh in meshes])
    return plan, heights, whole_walls


def _drilled(
    plan: Points, heights: Reals, hub: _WholeWall, bore: _WholeWall, drills: list[Drill], tolerance: float
) -> Mesh:
    """The triangles of the hub, the bore and the set screws' holes. A Boolean is the last resort."""
    if drilled := drill_directly(plan, heights, hub.triangles, bore.triangles, drills, tolerance):
        return drilled
    both_walls = Mesh(plan, heights, np.concatenate([hub.triangles, bore.triangles]))
    return drill_by_boolean(both_walls, [hub.bottom, hub.top, bore.bottom, bore.top], drills, tolerance)


def _flat_triangles(flat: FlatFace, walls: list[_WholeWall], plan: Points) -> Indices:
    """The triangles of a face that is square to the axis."""
    borders = []
    for wall_index, at_top in flat.borders:
        border = walls[wall_index].top if at_top else walls[wall_index].bottom
        stands_on_face = at_top != flat.upward
        borders.append(border[::-1] if stands_on_face else border)
    triangles = triangulate(plan, borders)
    return triangles if flat.upward else triangles[:, ::-1]


def _without_unused_vertices(mesh: Mesh) -> Mesh:
    """The mesh, renumbered without the vertices that drilling has left out of every triangle."""
    is_used = np.zeros(len(mesh.plan), bool)
    is_used[mesh.triangles] = True
    new_indices = np.cumsum(is_used) - 1
    return Mesh(mesh.plan[is_used], mesh.heights[is_used], new_indices[mesh.triangles])
