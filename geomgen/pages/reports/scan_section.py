"""The plot of a scan's whole section, with its deviations and its limits magnified about the drawn teeth."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Points
from geomgen.curves.polyline import Polyline
from geomgen.inspection.scans.result import Detail, Inspection, detail_of
from geomgen.pages.marks import GREY, RED, Fill, Label, Mark, Raster, Stroke
from geomgen.pages.reports.plotting import magnified, round_below
from geomgen.pages.reports.scan_plots import (
    BAND_COLOR,
    COLOR_KEY,
    NOMINAL,
    status_dots,
    tolerance_bands,
    typical_deviation,
)
from geomgen.parts.design import Linear

_ROOM = 0.3  # tooth depths that a magnified deviation may take up
_TYPICAL_SHARE = 0.7  # of that room, which a typical deviation takes at most

# Only every so many of a flank's arcs are drawn, which keeps the file small.
_ARC_STRIDE = 4
_SMALL_TEETH_ARC_STRIDE = 20
_SMALL_TEETH = 100  # from this count up, teeth are too small on the page to show more

_PICTURE_OVERRUN = 5.0  # past the plot's radius; of a picture of a hub, only as much shows as surrounds its teeth
_WHEEL_NUMBER_GAP = 3.2  # from the plot's radius to the middle of a tooth's number
_RACK_NUMBER_GAP = 3.0  # likewise from the room above the tips
_NUMBER_OFFSET = -0.8j  # from the middle of a number to its baseline
_NUMBER_TEXT = 2.3
_MOST_NUMBERS = 40  # more would run together
_KEY_GAP = 10.0  # from the plot's radius down to the key
_KEY_TEXT = 2.2


class _Placement(NamedTuple):
    """How the part lies on the paper: a point of it goes to `point * factor + origin`."""

    factor: complex
    origin: complex
    teeth: int  # how many are drawn
    number_places: Points  # for each tooth, the middle of its number


def section_plot(result: Inspection, center: complex, radius: float) -> list[Mark]:
    """The whole section: a wheel as it lay in the scan, or a rack with its teeth upward."""
    detail = detail_of(result)
    scan = detail.scan
    room = _ROOM * scan.nominal.depth
    magnification = round_below(max(_TYPICAL_SHARE * room / typical_deviation(detail), 1))
    place = _rack_placement if isinstance(scan.nominal.design.arrangement, Linear) else _wheel_placement
    placement = place(detail, center, radius, room)
    added = magnified(scan.deviations, magnification, room) - scan.deviations
    key = f"Deviations magnified {magnification:g} times. {COLOR_KEY}"
    return [
        *_picture(detail, placement, radius),
        *_drawn_teeth(detail, placement, magnification, room),
        *status_dots(detail, (scan.contacts + added * scan.normals) * placement.factor + placement.origin),
        *_tooth_numbers(result, placement),
        Label(center - (radius + _KEY_GAP) * 1j, key, _KEY_TEXT, "center"),
    ]


def _wheel_placement(detail: Detail, center: complex, radius: float, room: float) -> _Placement:
    """All the teeth within the radius, turned as they were scanned."""
    nominal = detail.scan.nominal
    turns, _ = nominal.pattern.frames()
    reach = abs(nominal.outline.arcs.points).max() + room
    factor = cmath.rect(radius / reach, detail.scan.pose.rotation)
    number_places = center + (radius + _WHEEL_NUMBER_GAP) * turns * factor / abs(factor)
    return _Placement(factor, center, nominal.pattern.count, number_places)


def _rack_placement(detail: Detail, center: complex, radius: float, room: float) -> _Placement:
    """The teeth as far as the last that was measured, across the plot's diameter."""
    scan = detail.scan
    nominal = scan.nominal
    _, tooth_centers = nominal.pattern.frames()
    teeth = int(scan.lobes[scan.on_flank].max()) + 1
    length = tooth_centers[0].real + tooth_centers[teeth - 1].real  # the first is half a pitch from the start
    factor = complex(2 * radius / length)
    origin = center - factor * complex(tooth_centers[:teeth].real.mean(), nominal.tip)
    number_places = (tooth_centers + 1j * (nominal.tip + room)) * factor + origin + 1j * _RACK_NUMBER_GAP
    return _Placement(factor, origin, teeth, number_places)


def _picture(detail: Detail, placement: _Placement, radius: float) -> list[Mark]:
    """The picture that the scan came from, if there is one, cropped to the plot."""
    backdrop = detail.backdrop
    if backdrop is None:
        return []
    scale = abs(placement.factor)
    center = placement.origin - detail.scan.pose.center * scale
    half_side = backdrop.reach * scale
    shown_share = min((radius + _PICTURE_OVERRUN) / half_side, 1)
    side_pixels = len(backdrop.pixels)
    cropped = round((1 - shown_share) / 2 * side_pixels)  # from each edge
    half_side *= 1 - 2 * cropped / side_pixels
    kept = slice(cropped, side_pixels - cropped)
    return [Raster(center - half_side * (1 + 1j), 2 * half_side * (1 + 1j), backdrop.pixels[kept, kept])]


def _drawn_teeth(detail: Detail, placement: _Placement, magnification: float, room: float) -> list[Mark]:
    """The drawn outline over its magnified tolerance bands. Both are made for one side of a tooth, and patterned."""
    nominal = detail.scan.nominal
    arcs = nominal.outline.arcs
    stride = _ARC_STRIDE if placement.teeth < _SMALL_TEETH else _SMALL_TEETH_ARC_STRIDE
    last = len(arcs.points) - 1
    shown = np.append(np.arange(0, last, stride), last)
    points = arcs.points[shown]
    lower = points + magnified(detail.lower[shown], magnification, room) * arcs.normals[shown]
    upper = points + magnified(detail.upper[shown], magnification, room) * arcs.normals[shown]
    turns, shifts = nominal.pattern.frames()
    frames = list(zip(turns.tolist(), shifts.tolist(), strict=True))[: placement.teeth]

    def patterned(side: Polyline) -> list[Polyline]:
        both_sides = (side, side.mirrored())
        return [
            outline.moved(turn * placement.factor, shift * placement.factor + placement.origin)
            for turn, shift in frames
            for outline in both_sides
        ]

    bands = [Fill((copy,), BAND_COLOR) for band in tolerance_bands(lower, upper) for copy in patterned(band)]
    return [*bands, *(Stroke(copy, NOMINAL) for copy in patterned(Polyline.through(points)))]


def _tooth_numbers(result: Inspection, placement: _Placement) -> list[Label]:
    """The numbers of every so many teeth, and in red those of the faulty ones, unless they are too many."""
    stride = math.ceil(placement.teeth / _MOST_NUMBERS)
    has_room_for_faulty = len(result.failing_teeth) < _MOST_NUMBERS
    labels = []
    for tooth, at in zip(result.teeth[: placement.teeth], placement.number_places.tolist(), strict=False):
        is_faulty = bool(tooth.faults)
        if (tooth.number - 1) % stride == 0 or (is_faulty and has_room_for_faulty):
            color = RED if is_faulty else GREY
            labels.append(Label(at + _NUMBER_OFFSET, str(tooth.number), _NUMBER_TEXT, "center", is_faulty, color))
    return labels
