"""The plots of a scan: the section with magnified deviations, the deviations unrolled, and the thicknesses."""

import cmath
import math

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.curves.polyline import Polyline
from geomgen.inspection.scans.result import OK, OUT, STRAY, SUSPECT, Detail, Inspection, detail_of
from geomgen.pages.marks import (
    AMBER,
    BLUE,
    GREEN,
    GREY,
    RED,
    RULE,
    Dots,
    Fill,
    Label,
    Mark,
    Pen,
    Picture,
    Stroke,
    box,
    line,
)
from geomgen.parts.design import Linear
from geomgen.parts.part import design_of
from geomgen.units import INCH, Bare, shown_unit

_PROFILE, _LIMIT = Pen("PROFILE", 0.13), Pen("LIMITS", 0.15, GREEN, (1.5, 0.8))
_BAND = "#bfe2bf"
_COLORS = {OK: BLUE, STRAY: GREY, SUSPECT: AMBER, OUT: RED}
_KEY = "Blue: measured. Red: out. Amber: measure again. Grey: stray. Green: limits."
_MOST_DOTS = 12_000  # of one colour; more would only lie on each other, and swell a PDF
_ROOM = 0.3  # tooth depths that a magnified deviation may take up


def section_plot(result: Inspection, center: complex, radius: float) -> list[Mark]:
    """The whole section: a wheel as it lay in the scan, or a rack with its teeth upward."""
    detail = detail_of(result)
    scan, template = detail.scan, detail.scan.template
    room, count, below = _ROOM * template.depth, template.pattern.count, center - (radius + 10) * 1j
    times = round_below(max(0.7 * room / _typical(detail), 1))
    turns, shifts = template.pattern.frames()
    side, normals, *_ = template.ruler.pieces
    if isinstance(template.design.arrangement, Linear):
        count = int(scan.lobes[scan.on_flank].max()) + 1
        factor = complex(2 * radius / (shifts[0].real + shifts[count - 1].real))
        center -= factor * complex(shifts[:count].real.mean(), template.tip)
        beside = (shifts + 1j * (template.tip + room)) * factor + center + 3j
    else:
        factor = cmath.rect(radius / (abs(side).max() + room), scan.pose.rotation)
        beside = center + (radius + 3.2) * turns * factor / abs(factor)

    def magnified(deviations: Reals) -> Reals:
        most = np.maximum(room, abs(deviations))
        return np.asarray(np.clip(deviations * times, -most, most))

    def copies(half: Polyline) -> list[Polyline]:
        frames = zip(turns[:count].tolist(), shifts.tolist(), strict=False)
        return [
            each.moved(turn * factor, shift * factor + center)
            for turn, shift in frames
            for each in (half, half.mirrored())
        ]

    some = np.unique(np.append(np.arange(0, len(side), 4 if count < 100 else 20), len(side) - 1))
    bands = _bands(*(side[some] + magnified(limit[some]) * normals[some] for limit in (detail.lower, detail.upper)))
    marks: list[Mark] = []
    if backdrop := detail.backdrop:
        corner, reach = center - scan.pose.center * abs(factor), backdrop.reach * abs(factor)
        shown = min((radius + 5) / reach, 1)  # of a hub, only as much as surrounds its teeth
        cut = round((1 - shown) / 2 * len(backdrop.pixels))
        reach *= 1 - 2 * cut / len(backdrop.pixels)
        marks.append(
            Picture(
                corner - reach * (1 + 1j), 2 * reach * (1 + 1j), backdrop.pixels[cut : -cut or None, cut : -cut or None]
            )
        )
    marks += [Fill((copy,), _BAND) for band in bands for copy in copies(band)]
    marks += [Stroke(copy, _PROFILE) for copy in copies(Polyline.through(side[some]))]
    marks += _dots(
        detail, (scan.contacts + (magnified(scan.deviations) - scan.deviations) * scan.normals) * factor + center
    )
    for tooth, at in zip(result.teeth[:count], beside.tolist(), strict=False):
        if (tooth.number - 1) % math.ceil(count / 40) == 0 or (tooth.faults and len(result.failing_teeth) < 40):
            marks.append(
                Label(at - 0.8j, str(tooth.number), 2.3, "center", bool(tooth.faults), RED if tooth.faults else GREY)
            )
    return [*marks, Label(below, f"Deviations magnified {times:g} times. {_KEY}", 2.2, "center")]


def deviation_plot(result: Inspection, corner: complex, size: complex) -> list[Mark]:
    """Every point against its place along the profile, from the middle of one tip to that of the next."""
    detail = detail_of(result)
    scan, reach = detail.scan, 1.35 * _typical(detail)
    along = scan.template.ruler.along / scan.template.ruler.along[-1] * size.real / 2

    def at(places: Reals, deviations: Reals) -> Points:
        return np.asarray(corner + places + 0.5j * size.imag * (1 + np.clip(deviations / reach, -1, 1)), complex)

    halves = [_bands(at(half, detail.lower), at(half, detail.upper)) for half in (along, size.real - along)]
    marks: list[Mark] = [Fill((band,), _BAND) for bands in halves for band in bands]
    marks += _axes(corner, size, "Deviation along the profile, all teeth together")
    unit = INCH if shown_unit() == "in" else 1.0
    tick = round_below(reach / 1.5 / unit) * unit
    for level in tick * np.arange(-int(reach / tick), int(reach / tick) + 1):
        start, end = at(np.array([0, size.real]), np.full(2, level)).tolist()
        marks += [
            line(start, end, RULE if level else _PROFILE),
            Label(start - 1 - 0.8j, f"{level / unit:.4g}", 2.3, "right"),
        ]
    for name, place in (("tip", 2), ("root", size.real / 2), ("tip", size.real - 2)):
        marks.append(Label(corner + place - 3.3j, name, 2.3, "center"))
    places = along[scan.pieces]
    places = np.where(scan.sides != scan.template.pattern.internal, places, size.real - places)
    return marks + _dots(detail, at(places, scan.deviations))


def thickness_plot(result: Inspection, corner: complex, size: complex) -> list[Mark]:
    """Each tooth's thickness between its limits."""
    limits = [limit for limit in (result.thickness_min, result.thickness_max) if limit is not None]
    known = [(tooth, tooth.thickness) for tooth in result.teeth if tooth.thickness is not None]
    values = [*limits, result.drawn_thickness, *(thickness for _, thickness in known)]
    spare = max(0.15 * (max(values) - min(values)), 0.003)
    low, high, count = min(values) - spare, max(values) + spare, len(result.teeth)

    def at(number: float, thickness: float) -> complex:
        return corner + complex(size.real * (number - 0.5) / count, size.imag * (thickness - low) / (high - low))

    internal = design_of(detail_of(result).part).internal
    marks = _axes(corner, size, "Width of each space" if internal else "Thickness of each tooth")
    for level in limits or [low, result.drawn_thickness, high]:
        marks.append(line(at(0.5, level), at(count + 0.5, level), _LIMIT if limits else RULE))
        marks.append(Label(at(0.5, level) - 1 - 0.8j, f"{Bare(level):.3f}", 2.3, "right"))
    for failed, color in ((False, BLUE), (True, RED)):
        places = [at(tooth.number, thickness) for tooth, thickness in known if bool(tooth.faults) == failed]
        marks.append(Dots(np.array(places, complex), color, 1.3))
    numbers = range(1, count + 1, math.ceil(count / 24))
    return marks + [Label(at(number, low) - 3.3j, str(number), 2.2, "center") for number in numbers]


def _typical(detail: Detail) -> float:
    """The size of the flanks' larger deviations and limits. Tips and roots may go far beyond it."""
    measured = np.append(abs(detail.scan.deviations[(detail.status < STRAY) & detail.scan.on_flank]), 0)
    limits = np.nan_to_num(abs(np.concatenate([detail.lower, detail.upper])))
    return max(float(np.percentile(measured, 99.5)), float(np.percentile(limits, 90)), 0.001)


def round_below(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    return max(step * decade for step in (1, 2, 5) if step == 1 or step * decade <= value)


def _axes(corner: complex, size: complex, title: str) -> list[Mark]:
    return [box(corner, size.real, size.imag, RULE), Label(corner + 1j * (size.imag + 1.5), title, 2.6, bold=True)]


def _bands(lower: Points, upper: Points) -> list[Polyline]:
    """An outline for each stretch that has limits."""
    limited = np.flatnonzero(~np.isnan(lower))
    runs = np.split(limited, np.flatnonzero(np.diff(limited) > 1) + 1)
    return [Polyline.through(np.append(lower[run], upper[run][::-1]), closed=True) for run in runs if len(run) > 1]


def _dots(detail: Detail, places: Points) -> list[Mark]:
    marks: list[Mark] = []
    for status, color in _COLORS.items():
        if len(dots := places[detail.status == status]):
            # A few points must not be lost on the page, least of all the bad ones.
            size = 0.3 if len(dots) > 1500 else 0.6 if status in (OK, STRAY) or len(dots) > 50 else 1.2
            marks.append(Dots(dots[:: math.ceil(len(dots) / _MOST_DOTS)], color, size))
    return marks
