"""Section lining at 45°, by the scanline fill of a polygon with the even-odd rule."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np

from geomgen.pages.drawing.line_types import HATCH
from geomgen.pages.drawing.view import View

Polygon = Sequence[complex]
Interval = tuple[float, float]

_DIRECTION = cmath.rect(1, math.pi / 4)
_SPACING = 2.0
_SHORTEST_LINE = 1e-9  # mm on the part; a shorter one is only rounding between two edges that coincide


def rectangle(low: complex, high: complex) -> list[complex]:
    """The polygon between two opposite corners."""
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def intervals_inside(polygon: Polygon, y: float) -> list[Interval]:
    """The intervals of x in which a horizontal line is inside a polygon, from left to right."""
    corners = np.array(polygon) - 1j * y
    next_corners = np.roll(corners, -1)
    is_crossed = (corners.imag > 0) != (next_corners.imag > 0)
    starts = corners[is_crossed]
    ends = next_corners[is_crossed]
    crossings = starts + (ends - starts) * starts.imag / (starts - ends).imag
    x = np.sort(crossings.real).tolist()
    return list(zip(x[::2], x[1::2], strict=True))


def hatch(view: View, metal: Polygon, unhatched: Sequence[Polygon] = ()) -> None:
    """Hatch the inside of one polygon, except where it is inside any of the others."""
    # The polygons are turned so that the hatching is horizontal.
    outline = [point / _DIRECTION for point in metal]
    holes = [[point / _DIRECTION for point in polygon] for polygon in unhatched]
    spacing = _SPACING / view.scale
    heights = [point.imag for point in outline]
    for number in range(math.floor(min(heights) / spacing), math.ceil(max(heights) / spacing)):
        y = (number + 0.5) * spacing
        gaps = sorted(gap for hole in holes for gap in intervals_inside(hole, y))
        for interval in intervals_inside(outline, y):
            for start, end in _without(interval, gaps):
                view.line(complex(start, y) * _DIRECTION, complex(end, y) * _DIRECTION, HATCH)


def _without(interval: Interval, gaps: Sequence[Interval]) -> Iterator[Interval]:
    """What is left of an interval between some gaps, which are sorted and may overlap."""
    start, end = interval
    for gap_start, gap_end in (*gaps, (end, end)):
        stop = min(gap_start, end)
        if start < stop - _SHORTEST_LINE:
            yield start, stop
        start = max(start, gap_end)
