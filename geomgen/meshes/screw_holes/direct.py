"""Set-screw holes laid triangle by triangle, without a Boolean, in the upright walls of the hub and the bore.

Each wall is a ring of *panels*: upright rectangles of two triangles each. The drill is a prism. So their intersection
is found in plan:

1. Each lengthwise edge of the prism is crossed with the wall's ring. With the ring's corners between those crossings,
   that gives the upper half of the mouth. The lower half is its mirror image.
2. The panels that the mouth touches are replaced by fans of triangles from their corners to the mouth.
3. Each flat side of the prism is triangulated between the two mouths.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Indices, Points, Reals, steps
from geomgen.meshes.mesh import Mesh
from geomgen.meshes.polygons import triangulate
from geomgen.meshes.screw_holes.drill import SHORTEST_EDGE, drill_polygon
from geomgen.solids.stack import Drill

# Where a panel's corners are among the six of its two triangles, as `triangles_between` lays them.
# Each pair is the corner at the panel's start, and that at its end.
_BOTTOM_CORNERS = [0, 1]
_TOP_CORNERS = [5, 2]


class _HalfMouth(NamedTuple):
    """The upper half of a mouth, as a polyline in the order of the contour, for a drill along +X."""

    points: Points
    rises: Reals  # above the drill's axis
    panels: Indices  # the panel that each step from point to point lies on
    on_drill_edges: Indices  # the point on each lengthwise edge of the drill


class _Mouth(NamedTuple):
    """A mouth that has been laid in a wall: its upper half, and the mesh's vertices along both halves."""

    half: _HalfMouth
    upper: Indices
    lower: Indices


class _GrowingMesh:
    """The vertices of a mesh, to which more can be added, and the triangles that have been laid so far."""

    def __init__(self, plan: Points, heights: Reals) -> None:
        self.plan = plan
        self.heights = heights
        self.triangles: list[Indices] = []

    def add_vertices(self, plan: Points, heights: Reals) -> Indices:
        """Append vertices, and return their indices."""
        indices = len(self.plan) + np.arange(len(plan))
        self.plan = np.concatenate([self.plan, plan])
        self.heights = np.concatenate([self.heights, heights])
        return indices


class _PanelledWall:
    """An upright wall, whose panels at the height of the drills are taken out as mouths are laid in them."""

    def __init__(self, mesh: _GrowingMesh, triangles: Indices, drill_height: float, *, is_hole: bool) -> None:
        self._mesh = mesh
        self._is_hole = is_hole
        spans_drill_height = np.ptp(np.sign(mesh.heights[triangles] - drill_height), axis=1) > 0
        self._other_triangles = triangles[~spans_drill_height]  # those of any chamfers
        self._panels = triangles[spans_drill_height].reshape(-1, 6)
        self._is_intact = np.ones(len(self._panels), bool)

    def lay_mouth(self, drill: Drill, half_section: Points) -> _Mouth | None:
        """Lay a drill's mouth in the mesh. None if it is not one simple loop, or shares a panel with another."""
        mesh = self._mesh
        ring = mesh.plan[self._panels[:, 0]] / drill.direction
        half = _half_mouth(ring, half_section, is_hole=self._is_hole)
        if half is None or not self._is_intact[half.panels].all():
            return None
        self._is_intact[half.panels] = False
        upper = mesh.add_vertices(half.points * drill.direction, drill.height + half.rises)
        lower_between_ends = mesh.add_vertices(half.points[1:-1] * drill.direction, drill.height - half.rises[1:-1])
        mouth = _Mouth(half, upper, np.concatenate([upper[:1], lower_between_ends, upper[-1:]]))
        mesh.triangles += _triangles_round_mouth(self._panels, mouth)
        return mouth

    def untouched_triangles(self) -> list[Indices]:
        """The wall's own triangles that no mouth has replaced."""
        return [self._other_triangles, self._panels[self._is_intact].reshape(-1, 3)]


def drill_directly(
    plan: Points, heights: Reals, hub_triangles: Indices, bore_triangles: Indices, drills: list[Drill], tolerance: float
) -> Mesh | None:
    """A mesh of the hub's wall, the bore's wall and the holes. Its new vertices follow those that are given.

    None, unless each drill makes one simple mouth in each wall.
    """
    mesh = _GrowingMesh(plan, heights)
    hub = _PanelledWall(mesh, hub_triangles, drills[0].height, is_hole=False)
    bore = _PanelledWall(mesh, bore_triangles, drills[0].height, is_hole=True)
    for drill in drills:
        sides_per_half = math.ceil(len(drill_polygon(drill, tolerance)) / 2)
        half_section = drill.radius * np.exp(1j * math.pi * steps(sides_per_half))
        outer = hub.lay_mouth(drill, half_section)
        inner = bore.lay_mouth(drill, half_section)
        if outer is None or inner is None:
            return None
        if len(drills) > 1 and inner.half.points.real.min() <= drill.radius:  # the holes meet in the metal
            return None
        lower_half = _lower_half_of_hole(outer.half, inner.half)
        mesh.triangles.append(np.concatenate([outer.lower, inner.lower])[lower_half])
        mesh.triangles.append(np.concatenate([outer.upper, inner.upper])[lower_half[:, ::-1]])
    triangles = [*mesh.triangles, *hub.untouched_triangles(), *bore.untouched_triangles()]
    return Mesh(mesh.plan, mesh.heights, np.concatenate(triangles))


def _half_mouth(ring: Points, half_section: Points, *, is_hole: bool) -> _HalfMouth | None:
    """Where the upper half of a drill along +X meets a wall's ring. None if that would not make sound triangles.

    `half_section` is the drill's corners, each as its offset in plan + i times its rise.
    """
    panel_vectors = np.roll(ring, -1) - ring
    edge_offsets = half_section.real if is_hole else -half_section.real  # in the order in which the ring meets them
    crossed = _crossed_panels(ring, panel_vectors, edge_offsets)
    if crossed is None:
        return None
    shares = (edge_offsets - ring.imag[crossed]) / panel_vectors.imag[crossed]
    is_at_corner = abs(shares - shares.round()) * abs(panel_vectors[crossed]) < SHORTEST_EDGE
    if is_at_corner[[0, -1]].any():
        return None
    # A position along the ring is a count of panels from the first that is met. One all but at a corner is moved there.
    crossings = (crossed - crossed[0]) % len(ring) + shares
    crossings = np.where(is_at_corner, crossings.round(), crossings)
    corners = np.arange(1, math.ceil(crossings[-1]))
    positions = np.union1d(crossings, corners)
    panels = (crossed[0] + positions.astype(int)) % len(ring)
    points = ring[panels] + positions % 1 * panel_vectors[panels]
    rises = np.interp(points.imag, half_section.real[::-1], half_section.imag[::-1])
    if rises[1:-1].min() < SHORTEST_EDGE:
        return None
    return _HalfMouth(points, rises, panels[:-1], np.searchsorted(positions, crossings))


def _crossed_panels(ring: Points, panel_vectors: Points, edge_offsets: Reals) -> Indices | None:
    """The panel that each lengthwise edge of a drill along +X goes through. None unless each meets exactly one."""
    ahead = np.flatnonzero(2 * ring.real + panel_vectors.real > 0)  # the panels on the drill's side of the axis
    starts_beyond = ring.imag[ahead] > edge_offsets[:, None]
    ends_beyond = np.roll(ring.imag, -1)[ahead] > edge_offsets[:, None]
    crosses = starts_beyond != ends_beyond
    if (crosses.sum(axis=1) != 1).any():
        return None
    return np.asarray(ahead[crosses.argmax(axis=1)])


def _triangles_round_mouth(panels: Indices, mouth: _Mouth) -> list[Indices]:
    """The triangles of what a mouth leaves of the panels that it touches.

    Each step of the mouth is joined to the corner of its panel that it faces: that at the panel's start while the mouth
    widens, and that at its end while it narrows. More triangles fill the gaps between those fans.
    """
    half, upper, lower = mouth
    bottoms = panels[:, _BOTTOM_CORNERS]
    tops = panels[:, _TOP_CORNERS]
    faced_corners = (np.diff(half.rises) <= 0).astype(int)  # 0 for the panel's start, and 1 for its end
    first_steps = np.flatnonzero(np.diff(half.panels, prepend=-1))  # of each panel
    touched = half.panels[first_steps]
    widest = first_steps + np.add.reduceat(1 - faced_corners, first_steps)  # the mouth's highest point on each panel

    upper_fans = np.column_stack([upper[:-1], upper[1:], tops[half.panels, faced_corners]])
    lower_fans = np.column_stack([lower[1:], lower[:-1], bottoms[half.panels, faced_corners]])
    along_tops = np.column_stack([upper[widest], tops[touched, ::-1]])
    along_bottoms = np.column_stack([lower[widest], bottoms[touched]])
    before_mouth = np.column_stack([bottoms[touched[0], 0], upper[0], tops[touched[0], 0]])
    after_mouth = np.column_stack([tops[touched[-1], 1], upper[-1], bottoms[touched[-1], 1]])
    return [upper_fans, lower_fans, along_tops, along_bottoms, before_mouth, after_mouth]


def _lower_half_of_hole(outer: _HalfMouth, inner: _HalfMouth) -> Indices:
    """The triangles of a flat strip for each lower side of the drill. They count the outer mouth's points first."""
    outer_stops = outer.on_drill_edges.tolist()
    inner_stops = (inner.on_drill_edges[::-1] + len(outer.points)).tolist()  # the bore runs the other way
    strips = []
    for (outer_first, outer_last), (inner_last, inner_first) in zip(
        pairwise(outer_stops), pairwise(inner_stops), strict=True
    ):
        strips.append([*range(outer_first, outer_last + 1), *range(inner_first, inner_last + 1)])
    corners = np.concatenate(strips)
    sizes = [len(strip) for strip in strips]
    # The strips are moved apart in plan, so that one call can triangulate them all as separate polygons.
    spread_plan = np.append(outer.points, inner.points)[corners] + 1j * np.repeat(np.arange(len(strips)), sizes)
    borders = np.split(np.arange(len(corners)), np.cumsum(sizes)[:-1])
    return np.asarray(corners[triangulate(spread_plan, borders)])
