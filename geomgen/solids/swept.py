"""The wall of teeth that are helical, chamfered or both, as a screw sweep of the contour.

1. Each curve of the period is fitted with a B-spline, unless its face can be a true plane or cylinder.
2. An `EdgeRing` is laid at each end of the tier, and at the apex of herringbone teeth.
3. Between two rings, each curve makes one face, with a helix or a line as its side edges.
4. The two end rings add the faces of any chamfer.
"""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_Surface, Geom_SurfaceOfLinearExtrusion
from OCP.Geom2d import Geom2d_Curve
from OCP.TopoDS import TopoDS_Face

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Points, Reals, tangent_at
from geomgen.curves.line import Line
from geomgen.curves.segments import is_land
from geomgen.solids.bsplines import BSpline, linear_pcurve
from geomgen.solids.edge_ring import EdgeRing
from geomgen.solids.geometry import ParameterMap, upright_line, upright_surface, z_direction
from geomgen.solids.pattern import BrepPattern, BrepWall, Coedge, PeriodEdge, PeriodFace
from geomgen.solids.stack import Tier
from geomgen.solids.tolerances import EDGE_GAP, FIT_PRECISION, SHARED_EDGE_GAP

_SMOOTH_JOINT = 0.1  # radians; the kernel carries a chamfer on through a joint that turns by less
# One span of a quintic follows this many radians of a unit circle, times the sixth root of the error allowed. Measured.
_HELIX_SPAN_FACTOR = 4.2
_FEW_HELIX_SPANS = 3  # up to this many by that rule, refining from one span does better than the rule says


def swept_wall(tier: Tier) -> BrepWall:
    """The wall of a tier that has a twist or a chamfer.

    Tip and root lands are true cylinders, and chamfers true cones. Any other curve is one face from ring to ring.
    """
    pattern = BrepPattern(tier.contour)
    curve_count = len(tier.contour.period)
    bsplines = [_bspline_for(tier, index) for index in range(curve_count)]
    rings = [EdgeRing(pattern, tier, bsplines, level) for level in tier.levels]
    faces: list[TopoDS_Face] = []
    for lower, upper in pairwise(rings):
        for face in _Band(tier, lower, upper).faces(bsplines):
            faces += pattern.faces(face)
    bottom_chamfer_faces, bottom = rings[0].close()
    top_chamfer_faces, top = rings[-1].close()
    # The faces are listed curve by curve, and the contour runs period by period.
    repeats = tier.contour.repeats
    face_of_curve = [index * repeats + copy for copy in range(repeats) for index in range(curve_count)]
    return BrepWall(faces + bottom_chamfer_faces + top_chamfer_faces, bottom, top, face_of_curve)


def _bspline_for(tier: Tier, index: int) -> BSpline | None:
    """The B-spline that stands for a curve of the period, or None if the curve is kept as a line or an arc."""
    curve = tier.contour.period[index]
    if isinstance(curve, Line | Arc) and not tier.twist:
        return None
    if not is_land(curve):
        is_chamfered = tier.chamfer and tier.chamfer.depths(np.array([curve.start, curve.end])).any()
        return BSpline.interpolating(curve.points, SHARED_EDGE_GAP if is_chamfered else FIT_PRECISION)
    # The kernel chamfers or fillets a circle on a cylinder by formula, and cannot join that piece to the next
    # across a slanting edge. So a land that runs smoothly into a flank ends in B-splines, as the flank does.
    if _has_smooth_joint(tier.contour, index):
        return BSpline.interpolating(curve.points, EDGE_GAP)
    return None


def _has_smooth_joint(contour: Contour[Curve], index: int) -> bool:
    """Whether a curve of the period is about tangent to either of its neighbours."""
    period = contour.period
    previous = period[index - 1] if index else period[-1].moved(contour.turn(-1))
    period_offset, next_index = divmod(index + 1, len(period))
    following = period[next_index].moved(contour.turn(period_offset))
    joints = pairwise([previous, period[index], following])
    return any(abs(tangent_at(before, 1) - tangent_at(after, 0)) < _SMOOTH_JOINT for before, after in joints)


class _SideEdge(NamedTuple):
    """The edge that runs up a wall between two of its faces, with the heights of its ends."""

    edge: PeriodEdge
    bottom: float
    top: float

    def pcurve(self, parameters: ParameterMap, t: float) -> Geom2d_Curve:
        """The edge's pcurve on a face, at the start (t = 0) or the end (t = 1) of that face's curve."""
        start, end = parameters.uv(t, np.array([self.bottom, self.top]))
        return linear_pcurve(start, end, self.edge.first, self.edge.last)


class _Band:
    """The smooth part of a wall between two edge rings."""

    def __init__(self, tier: Tier, lower: EdgeRing, upper: EdgeRing) -> None:
        self._period = tier.contour.period
        self._lower = lower
        self._upper = upper
        self._height = upper.level - lower.level
        start_angle, end_angle = tier.twist * tier.sweep_distance(np.array([lower.level, upper.level]))
        self._start_angle = start_angle
        self._twist_angle = float(end_angle - start_angle)
        self._helix = _unit_helix(start_angle, self._twist_angle, max(abs(curve.start) for curve in self._period))
        self._pole_heights = lower.level + self._height * self._helix.poles[:, 1].real

    def faces(self, bsplines: list[BSpline | None]) -> list[PeriodFace]:
        """One face for each curve of the period, given the B-splines that stand for those curves."""
        side_edges = [self._side_edge(index) for index in range(len(self._period))]
        faces = []
        for index, (curve, bspline) in enumerate(zip(self._period, bsplines, strict=True)):
            surface, parameters = self._surface(curve, bspline)
            period_offset, next_index = divmod(index + 1, len(self._period))
            at_start = side_edges[index]
            at_end = side_edges[next_index]
            loop = [
                *self._lower.wall_coedges(index, parameters, forward=True),
                Coedge(at_end.edge, True, at_end.pcurve(parameters, 1), period_offset),
                *self._upper.wall_coedges(index, parameters, forward=False),
                Coedge(at_start.edge, False, at_start.pcurve(parameters, 0)),
            ]
            faces.append(PeriodFace.seen_from_outside(surface, loop, normal_is_outward=parameters.along.real > 0))
        return faces

    def _side_edge(self, curve_index: int) -> _SideEdge:
        """The side edge at the start of a curve. A chamfer may stop it short of the rings' levels."""
        plan = self._period[curve_index].start
        lower_vertex, bottom = self._lower.start_of(curve_index)
        upper_vertex, top = self._upper.start_of(curve_index)
        if not self._twist_angle:
            return _SideEdge(PeriodEdge(upright_line(plan), bottom, top, lower_vertex, upper_vertex), bottom, top)
        helix = self._helix.space_curve(plan * self._helix.poles[:, 0], self._pole_heights)
        first = (bottom - self._lower.level) / self._height
        last = (top - self._lower.level) / self._height
        return _SideEdge(PeriodEdge(helix, first, last, lower_vertex, upper_vertex), bottom, top)

    def _surface(self, curve: Curve, bspline: BSpline | None) -> tuple[Geom_Surface, ParameterMap]:
        """The surface that a curve sweeps out, and how its parameters follow from the curve's t and the height."""
        level = self._lower.level
        if isinstance(curve, Line | Arc) and (is_land(curve) or not self._twist_angle):
            surface, end_u = upright_surface(curve.moved(cmath.rect(1, self._start_angle)))
            twist = self._twist_angle / self._height
            return surface, ParameterMap(-twist * level, end_u, complex(twist, 1))
        assert bspline is not None
        if not self._twist_angle:
            surface = Geom_SurfaceOfLinearExtrusion(bspline.space_curve(bspline.poles, 0.0), z_direction())
            return surface, ParameterMap(0, 1, 1j)
        surface = bspline.helical_surface(self._helix, self._pole_heights)
        return surface, ParameterMap(-1j * level / self._height, 1, 1j / self._height)


def _unit_helix(start_angle: float, twist_angle: float, largest_radius: float) -> BSpline:
    """A helix of radius 1 and height 1, as two columns: the rotation about Z, and the height.

    It is precise enough to be scaled up to the largest radius.
    """

    def columns(t: Reals) -> Points:
        return np.stack([np.exp(1j * (start_angle + twist_angle * t)), t], axis=1)

    precision = EDGE_GAP / largest_radius
    # Starting from about the right count matters: halving up from one would make up to twice the poles on every flank.
    spans_needed = abs(twist_angle) / precision ** (1 / 6) / _HELIX_SPAN_FACTOR
    spans = math.ceil(spans_needed) if spans_needed > _FEW_HELIX_SPANS else 1
    return BSpline.interpolating(columns, precision, spans)
