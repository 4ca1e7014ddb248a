"""The side plate of a chain link."""

import math

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.segments import Segment, segment

_WAIST = 0.75  # of the plate's depth, as on most makers' drawings


def link_plate(pitch: float, depth: float, waisted: bool) -> Contour[Segment]:
    """Two round ends about joints on the X axis, either side of the origin, joined by tangent arcs or lines."""
    radius = depth / 2
    overhang = 0.0
    if waisted:
        waist = _WAIST * radius
        hollow = (pitch**2 / 4 + waist**2 - radius**2) / (2 * (radius - waist))
        overhang = math.atan2(pitch / 2, waist + hollow)
    end = Arc(pitch / 2, radius, -math.pi / 2 - overhang, math.pi + 2 * overhang)
    return Contour((end, segment(end.end, -end.start, -2 * overhang)), repeats=2)
