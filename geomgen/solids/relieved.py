"""The wall of a row of sprocket teeth, whose sides fall away towards the tips on a torus.

1. The contour is split where it crosses the circle at which the side relief starts.
2. A `RelievedSide` at the bottom and at the top lays the edges in which the torus meets the wall.
3. Each line or arc of the contour makes one upright face between those two.
"""

import math
from itertools import pairwise

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.curve import point_at
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment, crossings
from geomgen.solids.bsplines import linear_pcurve
from geomgen.solids.geometry import upright_line, upright_surface
from geomgen.solids.pattern import BrepPattern, BrepWall, Coedge, PeriodEdge, PeriodFace
from geomgen.solids.relieved_side import RelievedSide
from geomgen.solids.stack import Relief, Tier
from geomgen.solids.subcurves import SubCurve

_VERTEX_CLEARANCE = 2e-4  # mm; the relief starts at least this far from a joint, so that no edge is tiny


def relieved_wall(tier: Tier, relief: Relief) -> BrepWall:
    """The wall with both of its relieved sides. The contour must have only lines and arcs, and start on a tooth."""
    period = [curve for curve in tier.contour.period if isinstance(curve, Line | Arc)]
    assert len(period) == len(tier.contour.period)
    relief = _clear_of_vertices(relief, period)
    pattern = BrepPattern(tier.contour)
    subcurves = _split_at_relief(period, relief)
    lower = RelievedSide(pattern, subcurves, relief, tier.bottom, inward=1)
    upper = RelievedSide(pattern, subcurves, relief, tier.top, inward=-1)

    side_edges = []
    for index, segment in enumerate(period):
        lower_vertex, bottom = lower.start_of(index)
        upper_vertex, top = upper.start_of(index)
        side_edges.append(PeriodEdge(upright_line(segment.start), bottom, top, lower_vertex, upper_vertex))

    faces = []
    for index, segment in enumerate(period):
        surface, end_u = upright_surface(segment)
        period_offset, next_index = divmod(index + 1, len(period))
        loop = [
            *lower.wall_coedges(index, end_u, forward=True),
            _side_coedge(side_edges[next_index], end_u, forward=True, period_offset=period_offset),
            *upper.wall_coedges(index, end_u, forward=False),
            _side_coedge(side_edges[index], 0.0, forward=False, period_offset=0),
        ]
        faces += pattern.faces(PeriodFace.seen_from_outside(surface, loop, normal_is_outward=end_u > 0))
    lower_faces, bottom_wire = lower.close()
    upper_faces, top_wire = upper.close()
    return BrepWall(faces + lower_faces + upper_faces, bottom_wire, top_wire)


def _clear_of_vertices(relief: Relief, period: list[Segment]) -> Relief:
    """The relief, started a hair further out if it would only graze the start or the middle of a segment."""
    radii = {abs(point_at(segment, t)) for segment in period for t in (0.0, 0.5)}
    start_radius = relief.start_radius
    while any(abs(radius - start_radius) < _VERTEX_CLEARANCE for radius in radii):
        start_radius += _VERTEX_CLEARANCE
    return Relief(start_radius, relief.side_radius)


def _split_at_relief(period: list[Segment], relief: Relief) -> list[SubCurve]:
    """The segments of one period, split wherever they cross the circle at which the relief starts."""
    start_circle = Arc(0, relief.start_radius, 0, math.tau)
    subcurves = []
    for index, segment in enumerate(period):
        crossing_points = np.array(crossings(segment, start_circle), complex)
        breaks = sorted(t for t in segment.parameters(crossing_points).tolist() if 0 < t < 1)
        for first, last in pairwise([0.0, *breaks, 1.0]):
            curve = segment.between(first, last)
            is_cut = abs(point_at(curve, 0.5)) > relief.start_radius
            subcurves.append(SubCurve(index, first, last, curve, is_cut))
    return subcurves


def _side_coedge(edge: PeriodEdge, u: float, *, forward: bool, period_offset: int) -> Coedge:
    """The use of an upright side edge in a face whose v is the height, where it stands at `u`."""
    pcurve = linear_pcurve(complex(u, edge.first), complex(u, edge.last), edge.first, edge.last)
    return Coedge(edge, forward, pcurve, period_offset)
