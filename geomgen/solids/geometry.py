"""The kernel's points, directions and upright surfaces, from geometry in plan and height."""

from typing import NamedTuple

import numpy as np
from OCP.Geom import Geom_CylindricalSurface, Geom_Line, Geom_Plane, Geom_Surface
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt

from geomgen.curves.curve import Points, Reals
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment


class ParameterMap(NamedTuple):
    """The affine map from the t of a contour's curve and a height to the u + iv of the wall face on that curve."""

    origin: complex
    along: complex  # the change from the curve's start to its end
    up: complex  # the change for each mm of height

    def uv(self, t: Reals | float, heights: Reals | float) -> Points:
        return np.asarray(self.origin + t * self.along + heights * self.up, complex)


def point_3d(plan: complex, height: float) -> gp_Pnt:
    return gp_Pnt(plan.real, plan.imag, height)


def direction_3d(plan: complex, up: float = 0.0) -> gp_Dir:
    return gp_Dir(plan.real, plan.imag, up)


def z_direction(sign: float = 1) -> gp_Dir:
    """The direction of +Z, or of −Z for a negative sign."""
    return gp_Dir(0, 0, sign)


def upright_line(plan: complex) -> Geom_Line:
    """The line through a point that is parallel to the axis. Its parameter is the height."""
    return Geom_Line(point_3d(plan, 0), z_direction())


def upright_surface(segment: Segment) -> tuple[Geom_Surface, float]:
    """The plane or cylinder that stands on a line or an arc, and its u at the segment's end.

    Its u is 0 at the segment's start, and its v is the height. Where u rises, its normal points out of the metal.
    """
    if isinstance(segment, Line):
        normal = direction_3d(-1j * segment.direction)
        axes = gp_Ax3(point_3d(segment.start, 0), normal, direction_3d(segment.direction))
        return Geom_Plane(axes), segment.length
    axes = gp_Ax3(point_3d(segment.center, 0), z_direction(), direction_3d(segment.start - segment.center))
    return Geom_CylindricalSurface(axes, segment.radius), segment.sweep
