"""Triangles that follow a convex height field, such as the depth of a sprocket's side or of a chamfer.

This is a data-dependent triangulation (Dyn, Levin and Rippa), refined by edge bisection:

1. Triangulate the border in plan.
2. Flip edges, as in Lawson's algorithm, for as long as that lessens the volume between the triangles and the surface.
   That stretches the triangles along the way in which the surface bends least.
3. Split each inner edge whose middle is too far from the surface, the worst first, and flip again round the new vertex.
"""

from collections.abc import Callable

import numpy as np

from geomgen.curves.curve import Indices, Points
from geomgen.meshes.polygons import triangulate

EDGE_SHARE = 0.72  # of the tolerance; a triangle's middle strays up to 4/3 as far as the middles of its edges
_LEAST_GAIN = 1e-12  # mm³; an edge is not flipped for less, or rounding could flip it back
_LEAST_AREA = 1e-12  # mm²; nor is it flipped to make a triangle that is flat within rounding

HeightField = Callable[[complex], float]
_HalfEdge = tuple[int, int]  # from one vertex to another


def triangulate_height_field(border: Points, height: HeightField, tolerance: float) -> tuple[Points, Indices]:
    """The points added inside an anticlockwise border, and triangles that number them after the border's own.

    The border is kept as it is, so its own edges must be within `EDGE_SHARE` of the tolerance.
    """
    triangulation = _Triangulation(border, height)
    while edges := triangulation.edges_beyond(EDGE_SHARE * tolerance):
        for edge in edges:
            triangulation.split(edge)
    return np.array(triangulation.points[len(border) :], complex), triangulation.triangles()


class _Triangulation:
    """A triangulation whose edges are kept flipped to lie nearest a convex height field."""

    def __init__(self, border: Points, height: HeightField) -> None:
        self.points: list[complex] = border.tolist()
        self._height = height
        self._heights = list(map(height, self.points))
        self._apex: dict[_HalfEdge, int] = {}  # the third vertex of the triangle on each half-edge's left
        for triangle in triangulate(border, [np.arange(len(border))]).tolist():
            self._add_triangle(*triangle)
        self._flip_until_best(self._inner_edges())

    def triangles(self) -> Indices:
        """Each triangle once, starting from its lowest-numbered vertex."""
        return np.array([(start, end, apex) for (start, end), apex in self._apex.items() if start < min(end, apex)])

    def edges_beyond(self, tolerance: float) -> list[_HalfEdge]:
        """The inner edges whose middles lie further than the tolerance from the surface, the worst first."""
        too_far = []
        for edge in self._inner_edges():
            error = self._error(edge)
            if error > tolerance:
                too_far.append((-error, edge))
        return [edge for _, edge in sorted(too_far)]

    def split(self, edge: _HalfEdge) -> None:
        """Put a vertex on the surface at the middle of an inner edge, unless a flip has taken that edge away."""
        if edge not in self._apex:
            return
        start, end = edge
        middle = len(self.points)
        self.points.append((self.points[start] + self.points[end]) / 2)
        self._heights.append(self._height(self.points[middle]))
        left = self._apex.pop((start, end))
        right = self._apex.pop((end, start))
        quadrilateral = [(start, right), (right, end), (end, left), (left, start)]
        for side in quadrilateral:
            self._add_triangle(*side, middle)
        self._flip_until_best([*quadrilateral, (middle, left), (middle, right)])

    def _inner_edges(self) -> list[_HalfEdge]:
        """One half of each edge that has a triangle on both sides."""
        return [(start, end) for start, end in self._apex if start < end and (end, start) in self._apex]

    def _error(self, edge: _HalfEdge) -> float:
        """How far the middle of an edge lies above the surface."""
        start, end = edge
        middle = (self.points[start] + self.points[end]) / 2
        return (self._heights[start] + self._heights[end]) / 2 - self._height(middle)

    def _add_triangle(self, first: int, second: int, third: int) -> None:
        self._apex.update({(first, second): third, (second, third): first, (third, first): second})

    def _doubled_area(self, first: int, second: int, third: int) -> float:
        """Twice a triangle's area in plan. It is negative if the triangle runs clockwise."""
        origin = self.points[first]
        return ((self.points[second] - origin).conjugate() * (self.points[third] - origin)).imag

    def _flip_until_best(self, pending: list[_HalfEdge]) -> None:
        """Flip each of these edges if that helps, and then look again at the edges round it."""
        apex = self._apex
        while pending:
            start, end = pending.pop()
            if (start, end) not in apex or (end, start) not in apex:
                continue
            left = apex[start, end]
            right = apex[end, start]
            if self._flip_helps(start, end, left, right):
                del apex[start, end], apex[end, start]
                self._add_triangle(start, right, left)
                self._add_triangle(end, left, right)
                pending += [(start, right), (right, end), (end, left), (left, start)]

    def _flip_helps(self, start: int, end: int, left: int, right: int) -> bool:
        """Whether a quadrilateral is convex, and lies lower with the diagonal left–right than with start–end."""
        area_at_start = self._doubled_area(start, right, left)
        area_at_end = self._doubled_area(end, left, right)
        if min(area_at_start, area_at_end) <= _LEAST_AREA:
            return False
        area_at_left = self._doubled_area(start, end, left)
        area_at_right = self._doubled_area(end, start, right)
        # Each is a diagonal's height where the two cross, times the quadrilateral's doubled area.
        heights = self._heights
        unflipped = heights[start] * area_at_end + heights[end] * area_at_start
        flipped = heights[left] * area_at_right + heights[right] * area_at_left
        return flipped < unflipped - _LEAST_GAIN
