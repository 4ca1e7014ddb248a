"""Plots with one value for each tooth, for a gear's pitch and runout. Values are in mm, and are shown in µm."""

import math

import numpy as np

from geomgen.curves.curve import Mask, Points, Reals
from geomgen.curves.polyline import Polyline
from geomgen.pages.marks import BLUE, GREY, RED, RULE, Dots, Fill, Label, Mark, Pen, Stroke, box, line
from geomgen.pages.reports.plotting import LIMIT, decade_below, titled_axes, unbroken_runs

_TITLE_LIFT = 1.3
_TITLE_TEXT = 2.5
_AXIS_TEXT = 2.0
_Y_LABEL_OFFSET = -1 - 0.7j  # from the left end of a grid line
_NUMBER_DROP = 2.7  # from the bottom of the plot to the baseline of the teeth's numbers
_NUMBER_SPACING = 7.0  # at least, so that they do not run together
_NOT_MEASURED_TEXT = 2.4

_HEADROOM = 1.2  # the half height of the plot, in times the largest value or limit
_LEAST_RANGE = 0.001  # mm; this keeps the scale finite for a perfect gear

_MOST_BARS = 120  # more would merge, and are drawn as a line with small dots
_BAR_SHARE = 0.6  # of the distance from one tooth to the next
_WIDEST_BAR = 1.6
_LINE = Pen("TRACE", 0.18, BLUE)
_DOT = 0.8
_SMALL_DOT = 0.3


def accuracy_axes(corner: complex, size: complex, title: str) -> list[Mark]:
    """The box and the title of a plot on the accuracy report."""
    return titled_axes(corner, size, title, _TITLE_LIFT, _TITLE_TEXT)


def bar_plot(title: str, values: Reals, tolerance: float | None, corner: complex, size: complex) -> list[Mark]:
    """A bar from zero for each tooth, where the tolerance applies to each value's size."""
    return _plot(title, values, tolerance, corner, size, as_bars=len(values) <= _MOST_BARS)


def range_plot(title: str, values: Reals, tolerance: float | None, corner: complex, size: complex) -> list[Mark]:
    """A line through the values about the middle of their range, where the tolerance applies to that range."""
    if np.isfinite(values).any():
        values = values - (np.nanmax(values) + np.nanmin(values)) / 2
    return _plot(title, values, tolerance / 2 if tolerance else None, corner, size, as_bars=False)


def _plot(title: str, values: Reals, limit: float | None, corner: complex, size: complex, as_bars: bool) -> list[Mark]:
    """The values about zero, in red where they are beyond ±`limit`. A tooth that was not measured has NaN."""
    marks = accuracy_axes(corner, size, title)
    is_known = np.isfinite(values)
    if not is_known.any():
        return [*marks, Label(corner + size / 2, "Not measured", _NOT_MEASURED_TEXT, "center", color=GREY)]
    teeth = len(values)
    half_range = _HEADROOM * max(float(np.nanmax(abs(values))), limit or 0, _LEAST_RANGE)
    zero = corner + 0.5j * size.imag
    up_per_mm = 0.5j * size.imag / half_range

    step = limit or decade_below(half_range)
    for level in (-step, 0.0, step):
        start = zero + up_per_mm * level
        marks.append(line(start, start + size.real, LIMIT if limit and level else RULE))
        marks.append(Label(start + _Y_LABEL_OFFSET, f"{1000 * level:.4g}", _AXIS_TEXT, "right"))

    bases = np.asarray(zero + size.real * (np.arange(teeth) + 0.5) / teeth, complex)
    tops = bases + up_per_mm * values
    is_out = abs(values) > (limit or math.inf)
    if as_bars:
        marks += _bars(bases, tops, is_known, is_out, min(_BAR_SHARE * size.real / teeth, _WIDEST_BAR))
    else:
        marks += _line_with_dots(tops, is_known, is_out)

    to_number = -1j * (size.imag / 2 + _NUMBER_DROP)
    for tooth in range(0, teeth, math.ceil(teeth / (size.real / _NUMBER_SPACING))):
        marks.append(Label(bases[tooth] + to_number, str(tooth + 1), _AXIS_TEXT, "center"))
    return marks


def _bars(bases: Points, tops: Points, is_known: Mask, is_out: Mask, width: float) -> list[Mark]:
    bars: list[Mark] = []
    for tooth in np.flatnonzero(is_known):
        outline = box(bases[tooth] - width / 2, width, (tops[tooth] - bases[tooth]).imag).line
        bars.append(Fill((outline,), RED if is_out[tooth] else BLUE))
    return bars


def _line_with_dots(points: Points, is_known: Mask, is_out: Mask) -> list[Mark]:
    """A dot for each tooth, on a line that is broken where teeth were not measured."""
    lines = [Stroke(Polyline.through(points[run]), _LINE) for run in unbroken_runs(is_known)]
    dot = _DOT if len(points) <= _MOST_BARS else _SMALL_DOT
    return [*lines, Dots(points[is_known & ~is_out], BLUE, dot), Dots(points[is_out], RED, dot)]
