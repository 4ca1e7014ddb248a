"""The plots of a gear's accuracy: profile traces, and a figure for each tooth."""

import math

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.curves.polyline import Polyline
from geomgen.dimensions.report import cell
from geomgen.inspection.accuracy.result import SIDES, Grading
from geomgen.inspection.accuracy.traces import CELLS, EVALUATED, INSIDE
from geomgen.pages.marks import BLACK, BLUE, GREEN, GREY, RED, RULE, Dots, Fill, Label, Mark, Pen, Stroke, box, line
from geomgen.units import Diameter

_BAND = "#dcefdc"
_LIMIT, _CIRCLE = Pen("LIMITS", 0.15, GREEN, (1.5, 0.8)), Pen("REFERENCE", 0.1, GREY, (1.5, 0.8))
_TRACES = 4  # of each side
_FIGURES = 13.0  # mm under the traces, for their figures
_MOST_BARS = 120  # more are drawn as a line


def profile_plot(grading: Grading, corner: complex, size: complex) -> list[Mark]:
    """Some left and right flanks side by side, tips up and extra metal outward, as if round one tooth."""
    accuracy, profiles, track = grading.accuracy, grading.plots.profiles, grading.plots.track
    shown = {side: _shown(grading, side) for side in SIDES}
    sizes = [profiles.total.value[lobe, SIDES[side]] for side, lobes in shown.items() for lobe in lobes]
    lane = size.real / (2 * _TRACES)
    scale = 0.8 * lane / max([*sizes, accuracy.left.profile_total.tolerance or 0, 0.002])
    floor, height = corner + 1j * _FIGURES, size.imag - _FIGURES
    marks: list[Mark] = []
    for half, (side, lobes) in enumerate(shown.items()):
        start = floor + half * size.real / 2
        for index, lobe in enumerate(lobes):
            marks += _trace(grading, side, lobe, start + (index + 0.5) * lane, complex(scale, height))
        marks += _axes(start, complex(size.real / 2, height), f"Profile, {side} flanks")
    for place in (0, track.place(accuracy.measuring_diameter), EVALUATED):
        at = floor + 1j * place * height
        marks += [
            line(at, at + size.real, _CIRCLE),
            Label(at - 1 - 0.6j, f"{Diameter(track.diameter(place)):.2f}", 2, "right"),
        ]
    for row, name in enumerate(("Space" if track.flanks.internal else "Tooth", "Fα", "ffα", "fHα")):
        marks.append(Label(floor - 1 - 3.1j * (row + 1), name, 2.2, "right"))
    step = _decade_below(lane / scale)
    end = corner + size + 2.2j
    bar = end - step * scale
    return [*marks, line(bar, end, Pen("FRAME", 0.5)), Label(bar - 1 - 0.7j, f"{1000 * step:g} µm", 2.2, "right")]


def _shown(grading: Grading, side: str) -> list[int]:
    """The worst flank for its tolerances, and others as far round the gear as can be from those already chosen."""
    profiles, column, deviations = grading.plots.profiles, SIDES[side], getattr(grading.accuracy, side)
    measured = np.isfinite(profiles.total.value[:, column])
    if not measured.any():
        return []
    shares = [
        np.nan_to_num(abs(bounds.value[:, column])) / (getattr(deviations, f"profile_{name}").tolerance or 1)
        for name, bounds in (("total", profiles.total), ("form", profiles.form), ("slope", profiles.slope))
    ]
    chosen = [int(np.argmax(np.where(measured, np.max(shares, axis=0), -1)))]
    traced, count = profiles.traced[:, column], len(measured)
    lobes = np.flatnonzero(traced if traced.any() else measured)
    while len(chosen) < _TRACES and len(left := np.setdiff1d(lobes, chosen)):
        apart = abs((np.subtract.outer(left, chosen) + count // 2) % count - count // 2)
        chosen.append(int(left[np.argmax(apart.min(axis=1))]))
    return sorted(chosen)


def _trace(grading: Grading, side: str, lobe: int, foot: complex, scale: complex) -> list[Mark]:
    plots, column, deviations = grading.plots, SIDES[side], getattr(grading.accuracy, side)
    profiles, row = plots.profiles, 2 * lobe + column
    curve, places = profiles.curves[row], plots.places[row]
    filled = np.isfinite(curve)
    middle = (np.nanmax(curve) + np.nanmin(curve[:INSIDE])) / 2
    across = (curve - middle) * scale.real * (-1 if side == "left" else 1)
    points = (foot + across + 1j * scale.imag * np.minimum(places, 1 - 0.5 / CELLS))[filled]
    marks: list[Mark] = []
    if tolerance := deviations.profile_total.tolerance:
        width = tolerance * scale.real
        marks.append(Fill((box(foot - width / 2, width, scale.imag).line,), _BAND))
    marks.append(Label(foot - 3.1j, str(lobe + 1), 2.2, "center", bold=True))
    failed = False
    for level, (name, bounds) in enumerate(
        (("total", profiles.total), ("form", profiles.form), ("slope", profiles.slope)), 2
    ):
        out = bounds.low[lobe, column] > (getattr(deviations, f"profile_{name}").tolerance or math.inf)
        failed |= out
        value = float(bounds.value[lobe, column])
        text = "–" if math.isnan(value) else cell(value, "µm")
        marks.append(Label(foot - 3.1j * level, text, 2.2, "center", color=RED if out else BLACK))
    color = RED if failed else BLUE
    if profiles.traced[lobe, column]:
        return [*marks, Stroke(Polyline.through(points), Pen("TRACE", 0.22, color))]
    return [*marks, Dots(points, color, 0.8)]


def tooth_plot(
    title: str, values: Reals, half_band: float | None, corner: complex, size: complex, *, about_zero: bool = False
) -> list[Mark]:
    """A bar for each tooth about zero, or else a line about the middle of its range, with the band that it may fill."""
    marks, known, count = _axes(corner, size, title), np.isfinite(values), len(values)
    if not known.any():
        return [*marks, Label(corner + size / 2, "Not measured", 2.4, "center", color=GREY)]
    if not about_zero:
        values = values - (np.nanmax(values) + np.nanmin(values)) / 2
    reach = 1.2 * max(float(np.nanmax(abs(values))), half_band or 0, 0.001)
    zero, scale = corner + 0.5j * size.imag, 0.5j * size.imag / reach
    feet = zero + size.real * (np.arange(count) + 0.5) / count
    tops = feet + scale * values
    tick = half_band or _decade_below(reach)
    for level in (-tick, 0.0, tick):
        at = zero + scale * level
        marks.append(line(at, at + size.real, _LIMIT if half_band and level else RULE))
        marks.append(Label(at - 1 - 0.7j, f"{1000 * level:.4g}", 2, "right"))
    out = abs(values) > (half_band or math.inf)
    if about_zero and count <= _MOST_BARS:
        width = min(0.6 * size.real / count, 1.6)
        for lobe in np.flatnonzero(known):
            bar = box(feet[lobe] - width / 2, width, (tops - feet)[lobe].imag)
            marks.append(Fill((bar.line,), RED if out[lobe] else BLUE))
    else:
        lobes = np.flatnonzero(known)
        runs = np.split(lobes, np.flatnonzero(np.diff(lobes) > 1) + 1)
        marks += [Stroke(Polyline.through(tops[run]), Pen("TRACE", 0.18, BLUE)) for run in runs if len(run) > 1]
        dot = 0.8 if count <= _MOST_BARS else 0.3
        marks += [Dots(tops[known & ~out], BLUE, dot), Dots(tops[out], RED, dot)]
    numbers = range(0, count, math.ceil(count / (size.real / 7)))
    return marks + [Label(feet[lobe] - 1j * (size.imag / 2 + 2.7), str(lobe + 1), 2, "center") for lobe in numbers]


def _decade_below(value: float) -> float:
    return 10.0 ** math.floor(math.log10(value))


def _axes(corner: complex, size: complex, title: str) -> list[Mark]:
    return [box(corner, size.real, size.imag, RULE), Label(corner + 1j * (size.imag + 1.3), title, 2.5, bold=True)]
