"""A traced bore's shape and sizes, and the standard ones nearest to them.

A bore that is no polygon is fitted with a circle. The points that lie beyond the circle may be a keyway, and those that
fall short of it may be flats.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from geomgen.curves.curve import Points
from geomgen.dimensions.fits.keyways import ansi_keyway, din_keyway
from geomgen.errors import InputError
from geomgen.inspection.placing.circles import Circle, fit_circle
from geomgen.inspection.placing.holes import FORM_ERROR, fit_polygon
from geomgen.units import INCH

_POLYGONS = {6: "hex", 4: "square"}

# The thresholds of shape were found by trial.
_OFF_CENTER = 0.15  # radii; a circle further from the axis has been fitted to the flats, which are the greater part
_ARC_PERCENTILE = 85  # of such a bore's radii, which lies on its arcs
_OFF_CIRCLE = 3  # uncertainties, beside the error of form; a point further from the circle is on something else
_SMALLEST_FEATURE = 0.04  # of the points; fewer off the circle are dirt
_RAGGED = 8  # uncertainties; a deep bore's wall shows on one side, and leaves its edge so ragged
_RAGGED_PERCENTILE = 92  # of the points must be nearer to the circle than that

_KEYWAY_TURNS = 3  # steps of turning the keyway's direction until its two sides are equally far from it
_SIDE_PERCENTILES = (3, 97)  # of the offsets across a keyway, which lie on its two sides
_HALF_WIDTH_PERCENTILE = 90  # of the distances from its middle, which lies on a side
_FLOOR_PERCENTILE = 75  # of the distances along it, which lies on its floor
_ON_KEYWAY = 0.8  # of the points beyond the circle must lie on those sides or that floor
_KEYWAY_WIDTHS = (0.1, 0.8)  # of the bore's diameter
_SHALLOWEST_KEYWAY = 1.5  # times the tolerance of the circle

_OPPOSITE_FLATS = 0.4  # of their mean radius; the centroid of two flats is nearer to the axis than this
_FLAT_PERCENTILE = 85  # of a flat's points must lie on one line, within half the tolerance of the circle

# Stock sizes. Each step is that for sizes below a limit in mm: the limit, a step in mm, and the parts of an inch.
_STOCK_STEPS = ((6.2, 0.5, 32), (100.0, 1.0, 16), (float("inf"), 5.0, 8))
_STOCK_UNCERTAINTIES = 4  # of an edge, which is two on each side of a diameter
_CLEARANCE = 0.06  # mm; what a fit and ordinary wear add to a bore
_LAST_PLACE = 0.01  # mm; a size that is no stock size is rounded to this
_KEYWAY_DEPTH_TOLERANCE = 0.3  # mm


@dataclass(frozen=True)
class TracedBore:
    """A bore as it was measured, in mm."""

    size: float  # its diameter, or a polygon's size across flats
    shape: str = "round"
    direction: complex | None = None  # from the axis to the keyway or a flat
    across: float | None = None  # from the keyway's floor or a flat to the opposite side
    keyway_width: float | None = None


class StockSize(NamedTuple):
    """A size as an input gives it, and in mm."""

    written: float | str  # a number of mm, or a text such as "1-1/4in"
    mm: float

    @property
    def is_inch(self) -> bool:
        return isinstance(self.written, str)

    @property
    def text(self) -> str:
        return self.written if isinstance(self.written, str) else f"{self.written:g}"


def traced_bore(points: Points, uncertainty: float) -> TracedBore | None:
    """The bore whose edge these points are, about the origin. It is None for a shape that no input describes."""
    if polygon := fit_polygon(points):
        return TracedBore(polygon.across_flats, _POLYGONS[polygon.sides], polygon.direction)
    circle = fit_circle(points)
    if abs(circle.center) > _OFF_CENTER * circle.radius:
        circle = Circle(0j, float(np.percentile(abs(points), _ARC_PERCENTILE)))
    tolerance = _OFF_CIRCLE * uncertainty + FORM_ERROR * circle.radius
    distances = circle.distances(points)
    beyond = points[distances > tolerance] - circle.center
    short = points[distances < -tolerance] - circle.center
    if max(len(beyond), len(short)) < _SMALLEST_FEATURE * len(points):
        return TracedBore(2 * circle.radius)
    if len(beyond) > len(short):
        bore = _keyed_bore(beyond, circle.radius, tolerance)
    else:
        bore = _flatted_bore(short, circle.radius, tolerance)
    if bore is None and np.percentile(abs(distances), _RAGGED_PERCENTILE) < _RAGGED * uncertainty:
        return TracedBore(2 * circle.radius)
    return bore


def _keyed_bore(beyond: Points, radius: float, tolerance: float) -> TracedBore | None:
    """The bore with a keyway, if the points beyond its circle lie on a rectangular slot."""
    direction = complex(beyond.mean() / abs(beyond.mean()))
    for _ in range(_KEYWAY_TURNS):
        slot = beyond / direction
        sideways = np.mean(np.percentile(slot.imag, _SIDE_PERCENTILES))
        direction *= np.exp(1j * sideways / slot.real.mean())
    slot = beyond / direction  # along +X
    half_width = float(np.percentile(abs(slot.imag), _HALF_WIDTH_PERCENTILE))
    floor = float(np.percentile(slot.real, _FLOOR_PERCENTILE))
    is_on_slot = np.minimum(abs(abs(slot.imag) - half_width), abs(slot.real - floor)) < tolerance
    narrowest, widest = _KEYWAY_WIDTHS
    is_deep = floor >= radius + _SHALLOWEST_KEYWAY * tolerance
    if is_on_slot.mean() >= _ON_KEYWAY and narrowest < half_width / radius < widest and is_deep:
        return TracedBore(2 * radius, "round", direction, across=radius + floor, keyway_width=2 * half_width)
    return None


def _flatted_bore(short: Points, radius: float, tolerance: float) -> TracedBore | None:
    """The bore with one flat or two, if the points that fall short of its circle lie on such lines."""
    is_double = abs(short.mean()) < _OPPOSITE_FLATS * abs(short).mean()
    # Squaring lays opposite flats over each other.
    direction = complex(np.exp(0.5j * np.angle((short**2).mean())) if is_double else short.mean() / abs(short.mean()))
    heights = abs((short / direction).real)
    height = float(np.median(heights))
    if np.percentile(abs(heights - height), _FLAT_PERCENTILE) > tolerance / 2:
        return None
    if is_double:
        return TracedBore(2 * radius, "double D", direction, across=2 * height)
    return TracedBore(2 * radius, "D", direction, across=height + radius)


def nearest_sizes(size: float) -> list[StockSize]:
    """The nearest stock size in mm and the nearest in inches, the nearer of the two first."""
    step, parts = next((step, parts) for limit, step, parts in _STOCK_STEPS if size < limit)
    millimetres = max(round(size / step), 1) * step
    inches = Fraction(max(round(size / INCH * parts), 1), parts)
    mixed_number = "-".join(str(term) for term in divmod(inches, 1) if term)
    both = [StockSize(millimetres, millimetres), StockSize(f"{mixed_number}in", float(inches) * INCH)]
    return sorted(both, key=lambda stock: abs(stock.mm - size))


def stock_size(size: float, uncertainty: float, inch: bool) -> StockSize:
    """The stock size that a measured one may be, or else the measured size itself, rounded.

    Where both are about as near, an inch size is preferred if `inch`, and otherwise a metric one.
    """

    def remoteness(stock: StockSize) -> float:
        penalty = 0.0 if stock.is_inch == inch else uncertainty + _LAST_PLACE
        return abs(size - stock.mm) + penalty

    possible = [stock for stock in nearest_sizes(size) if abs(size - stock.mm) < _stock_tolerance(uncertainty)]
    return min(possible, key=remoteness, default=StockSize(round(size, 2), round(size, 2)))


def _stock_tolerance(uncertainty: float) -> float:
    return _STOCK_UNCERTAINTIES * uncertainty + _CLEARANCE


def bore_inputs(bore: TracedBore, uncertainty: float, inch: bool) -> dict[str, Any]:
    """The inputs of a part that give it this bore, in stock sizes where the measurement allows them."""
    stock = stock_size(bore.size, uncertainty, inch)
    if bore.shape in _POLYGONS.values():
        return {"bore": f"{stock.text} {bore.shape}"}
    if bore.across is None:
        return {"bore": stock.written}
    if bore.keyway_width is None:
        flats = "D" if bore.shape == "D" else "DD"
        return {"bore": f"{stock.text} {flats} {_roundest(bore.across, uncertainty):g}"}
    depth = bore.across - stock.mm
    if _is_standard_keyway(stock, bore.keyway_width, depth, uncertainty):
        return {"bore": stock.written, "keyway": True}
    return {
        "bore": stock.written,
        "keyway_width": stock_size(bore.keyway_width, uncertainty, inch).mm,
        "keyway_depth": round(depth, 2),
    }


def _is_standard_keyway(bore: StockSize, width: float, depth: float, uncertainty: float) -> bool:
    """Whether a keyway is the one that ANSI gives an inch bore, or DIN a metric one."""
    try:
        standard = ansi_keyway(bore.mm) if bore.is_inch else din_keyway(bore.mm)
    except InputError:  # no standard has a keyway for this bore
        return False
    tolerance = _stock_tolerance(uncertainty)
    has_its_width = abs(standard.width - width) < 2 * tolerance
    return has_its_width and -2 * tolerance < depth - standard.depth < tolerance + _KEYWAY_DEPTH_TOLERANCE


def _roundest(size: float, uncertainty: float) -> float:
    """The size to a half, a tenth or a hundredth of a mm: the coarsest of those that the measurement allows."""
    for rounded in (round(2 * size) / 2, round(size, 1)):
        if abs(rounded - size) < 2 * uncertainty + _LAST_PLACE:
            return rounded
    return round(size, 2)
