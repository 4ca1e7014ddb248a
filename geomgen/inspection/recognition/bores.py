"""A traced bore's shape and sizes, and the standard ones nearest to them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from geomgen.curves.curve import Points
from geomgen.dimensions.fits.keyways import ansi_keyway, din_keyway
from geomgen.errors import InputError
from geomgen.inspection.placing.circles import fit_circle
from geomgen.inspection.placing.holes import fit_polygon
from geomgen.units import INCH

_POLYGONS = {6: "hex", 4: "square"}
_CLEARANCE = 0.06  # mm; what a fit and ordinary wear add to a bore
_DEPTH_TOLERANCE = 0.3  # mm, of a keyway


@dataclass(frozen=True)
class TracedBore:
    """`size` is a diameter, or across a polygon's flats. `toward` is the direction of a keyway or a flat."""

    size: float
    shape: str = "round"
    toward: complex | None = None
    across: float | None = None  # the flat, or the keyway
    keyway_width: float | None = None


def traced_bore(points: Points, doubt: float) -> TracedBore | None:
    """None for a shape that no input describes."""
    radii = abs(points)
    if polygon := fit_polygon(points):
        sides, size, toward = polygon
        return TracedBore(size, _POLYGONS[sides], toward)
    circle = fit_circle(points)
    if abs(circle.center) > 0.15 * circle.radius:  # the flats are the greater part
        circle = circle._replace(center=0j, radius=float(np.percentile(radii, 85)))
    slack, local = 3 * doubt + 0.02 * circle.radius, points - circle.center
    beyond, short = local[circle.distances(points) > slack], local[circle.distances(points) < -slack]
    if max(len(beyond), len(short)) < 0.04 * len(points):
        return TracedBore(2 * circle.radius)
    found = _keyed(beyond, circle.radius, slack) if len(beyond) > len(short) else _flatted(short, circle.radius, slack)
    # A deep bore's wall shows on one side, and leaves its edge ragged.
    nearly_round = np.percentile(abs(circle.distances(points)), 92) < 8 * doubt
    return found or (TracedBore(2 * circle.radius) if nearly_round else None)


def _keyed(beyond: Points, radius: float, slack: float) -> TracedBore | None:
    toward = complex(beyond.mean() / abs(beyond.mean()))
    for _ in range(3):
        local = beyond / toward
        toward *= np.exp(1j * np.mean(np.percentile(local.imag, (3, 97))) / local.real.mean())
    local = beyond / toward
    half, floor = float(np.percentile(abs(local.imag), 90)), float(np.percentile(local.real, 75))
    on_slot = np.minimum(abs(abs(local.imag) - half), abs(local.real - floor)) < slack
    if on_slot.mean() < 0.8 or not 0.1 < half / radius < 0.8 or floor < radius + 1.5 * slack:
        return None
    return TracedBore(2 * radius, "round", toward, radius + floor, 2 * half)


def _flatted(short: Points, radius: float, slack: float) -> TracedBore | None:
    double = abs(short.mean()) < 0.4 * abs(short).mean()
    toward = complex(np.exp(0.5j * np.angle((short**2).mean())) if double else short.mean() / abs(short.mean()))
    heights = abs((short / toward).real)
    height = float(np.median(heights))
    if np.percentile(abs(heights - height), 85) > slack / 2:
        return None
    return TracedBore(2 * radius, "double D" if double else "D", toward, height + (height if double else radius))


def nearest_sizes(size: float) -> list[tuple[float | str, float]]:
    """The nearest stock size in mm and in inches, as written and in mm; the nearer first."""
    step, parts = (0.5, 32) if size < 6.2 else (1.0, 16) if size < 100 else (5.0, 8)
    metric, inches = max(round(size / step), 1) * step, Fraction(max(round(size / INCH * parts), 1), parts)
    whole, rest = divmod(inches, 1)
    written = "-".join(str(each) for each in (whole, rest) if each)
    both: list[tuple[float | str, float]] = [(metric, metric), (f"{written}in", float(inches) * INCH)]
    return sorted(both, key=lambda each: abs(each[1] - size))


def stock_size(size: float, doubt: float, inch: bool) -> tuple[float | str, float]:
    """A stock size that it may be, for choice in the teeth's own units; or else the size itself."""
    near = [each for each in nearest_sizes(size) if abs(size - each[1]) < 4 * doubt + _CLEARANCE]
    near.sort(key=lambda each: abs(size - each[1]) + (doubt + 0.01) * (isinstance(each[0], str) != inch))
    return near[0] if near else (round(size, 2), round(size, 2))


def bore_inputs(bore: TracedBore, doubt: float, inch: bool) -> dict[str, Any]:
    written, size = stock_size(bore.size, doubt, inch)
    text = written if isinstance(written, str) else f"{written:g}"
    if bore.shape in _POLYGONS.values():
        return {"bore": f"{text} {bore.shape}"}
    if bore.across is None:
        return {"bore": written}
    if bore.keyway_width is None:
        return {"bore": f"{text} {'D' if bore.shape == 'D' else 'DD'} {_rounded(bore.across, doubt):g}"}
    depth = bore.across - size
    try:
        key = (ansi_keyway if isinstance(written, str) else din_keyway)(size)
        spare = 4 * doubt + _CLEARANCE
        if abs(key.width - bore.keyway_width) < 2 * spare and -2 * spare < depth - key.depth < spare + _DEPTH_TOLERANCE:
            return {"bore": written, "keyway": True}
    except InputError:  # no standard has a keyway for this bore
        pass
    return {
        "bore": written,
        "keyway_width": stock_size(bore.keyway_width, doubt, inch)[1],
        "keyway_depth": round(depth, 2),
    }


def _rounded(size: float, doubt: float) -> float:
    return next(
        each for each in (round(2 * size) / 2, round(size, 1), round(size, 2)) if abs(each - size) < 2 * doubt + 0.01
    )
