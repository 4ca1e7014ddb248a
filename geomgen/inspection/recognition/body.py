"""What a traced part has beside its teeth, as measured and as inputs."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geomgen.curves.curve import Points
from geomgen.inspection.placing.circles import Circle, fit_circle
from geomgen.inspection.placing.holes import is_central, is_round
from geomgen.inspection.placing.section import Section
from geomgen.inspection.recognition.bores import bore_inputs, nearest_sizes, stock_size, traced_bore
from geomgen.messages import Message

_ASKEW = 1.0  # degrees
_LARGEST_BOLT = 0.28  # of its circle; a larger hole is there to save weight


@dataclass
class TracedBody:
    """`toward` is the direction of the feature that a part file puts on +X."""

    sizes: dict[str, Any] = field(default_factory=dict)
    inputs: dict[str, Any] = field(default_factory=dict)
    notes: list[Message] = field(default_factory=list)
    toward: complex | None = None


def body_of(section: Section, inch: bool, spline: str | None) -> TracedBody:
    """`spline` names a toothed bore, which was recognized as a part of its own."""
    body, others = TracedBody(), [hole for hole in section.holes if not is_central(hole)]
    if section.scale_uncertainty is None:
        return body
    if section.outside is not None:
        body.sizes["outer_diameter"] = size = 2 * fit_circle(section.outside).radius
        body.inputs["outer_diameter"] = stock_size(size, _doubt(section, size), inch)[1]
    if spline:
        body.inputs["bore"] = spline
    elif central := [hole for hole in section.holes if is_central(hole)]:
        _add_bore(body, section, min(central, key=lambda hole: abs(hole).mean()), inch)
    left_out = max(len(section.holes) - 1, len(others))  # all but the bore
    for ring in _rings(others, section.uncertainty):
        is_large = len(ring) > 2 and ring[0].radius > max(_LARGEST_BOLT * abs(ring[0].center), 4)
        if (
            name := "lightening_holes" if is_large or "bolt_circle" in body.inputs else "bolt_circle"
        ) not in body.inputs:
            _add_ring(body, section, name, ring, inch)
            left_out -= len(ring)
    if left_out:
        body.notes.append(
            f"{left_out} more {'opening is' if left_out == 1 else 'openings are'} left out of its inputs."
        )
    if body.toward and section.teeth and (off := _between(body.toward, section.teeth)) > _ASKEW:
        body.notes.append(
            f"A part file has its keyway, flat or first hole in line with a tooth. Here it is {off:.0f}° off."
        )
    return body


def _doubt(section: Section, size: float) -> float:
    return math.hypot(section.uncertainty, (section.scale_uncertainty or 0) * size / 2)


def _between(direction: complex, count: int) -> float:
    """Degrees from the nearest of so many directions that start at +X."""
    return abs(math.degrees(np.angle(direction**count))) / count


def _add_bore(body: TracedBody, section: Section, hole: Points, inch: bool) -> None:
    bore = traced_bore(hole, section.uncertainty)
    if bore is None:
        body.notes.append(
            "Its bore is not round, keyed, flatted or a standard spline, so it is left out of its inputs."
        )
        return
    body.toward = bore.toward
    body.inputs |= bore_inputs(bore, _doubt(section, bore.size), inch)
    body.sizes |= {
        "bore": bore.size,
        "bore_shape": bore.shape,
        "nearest_bores": tuple(each if isinstance(each, str) else f"{each:g}" for each, _ in nearest_sizes(bore.size)),
        "keyway_width": bore.keyway_width,
        "across_keyway" if bore.keyway_width else "across_flat": bore.across,
    }


def _rings(holes: list[Points], doubt: float) -> list[list[Circle]]:
    """Round holes of one size, evenly spaced on one circle; the smallest holes first."""
    circles = [circle for hole in holes if is_round(hole, circle := fit_circle(hole), doubt)]
    rings: list[list[Circle]] = []
    for circle in sorted(circles, key=lambda each: each.radius):
        spare = 4 * doubt + 0.06 * circle.radius
        alike = (
            each
            for each in rings
            if abs(each[0].radius - circle.radius) + abs(abs(each[0].center) - abs(circle.center)) < 2 * spare
        )
        if ring := next(alike, None):
            ring.append(circle)
        else:
            rings.append([circle])
    return [
        ring for ring in rings if all(_between(each.center / ring[0].center, len(ring)) < 2 * _ASKEW for each in ring)
    ]


def _add_ring(body: TracedBody, section: Section, name: str, ring: list[Circle], inch: bool) -> None:
    hole = 2 * float(np.mean([each.radius for each in ring]))
    on = 2 * float(np.mean([abs(each.center) for each in ring]))
    # Drills come in tenths of a millimetre, and circles in whole ones or in fractions of an inch.
    drill = round(2 * hole) / 2 if abs(round(2 * hole) / 2 - hole) < 3 * section.uncertainty + 0.02 else round(hole, 1)
    body.inputs[name] = f"{len(ring)}x{drill:g}@{stock_size(on, _doubt(section, on) / 2, inch)[1]:g}"
    if name == "bolt_circle":
        body.sizes |= {"bolt_holes": len(ring), "bolt_hole_diameter": hole, "bolt_circle_diameter": on}
    ways = [each.center / abs(each.center) for each in ring]
    if body.toward is None:
        body.toward = min(ways, key=lambda way: _between(way, section.teeth or 1))
    elif (off := min(_between(way / body.toward, 1) for way in ways)) > 2 * _ASKEW and name == "bolt_circle":
        body.notes.append(f"A part file has its first hole in line with the keyway or flat. Here it is {off:.0f}° off.")
