"""What a traced part has beside its teeth: its outside, its bore and its holes, as measured and as inputs."""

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

# These were found by trial.
_ASKEW = 1.0  # degrees between a keyway and a tooth; less is not worth a note
_HOLE_ASKEW = 2.0  # degrees that a hole may be from its place on an even circle
_SAME_CIRCLE_UNCERTAINTIES = 8  # holes of one circle differ by less than this, in radius and distance from the axis,
_SAME_CIRCLE_RADII = 0.12  # and this share of their own radius more
_LARGEST_BOLT = 0.28  # of its circle; a larger hole is there to save weight
_SMALLEST_LIGHTENING_RADIUS = 4.0  # mm
_FEWEST_LIGHTENING_HOLES = 3
_DRILL_UNCERTAINTIES = 3  # a hole this near to a whole or half millimetre is taken for it
_DRILL_OVERSIZE = 0.02  # mm more


@dataclass
class TracedBody:
    """All of a traced part but its teeth."""

    sizes: dict[str, Any] = field(default_factory=dict)  # as measured, by their names in the result
    inputs: dict[str, Any] = field(default_factory=dict)  # that would build it
    notes: list[Message] = field(default_factory=list)
    direction: complex | None = None  # of the keyway, flat or hole that a part file puts on +X


def body_of(section: Section, inch: bool, spline: str | None) -> TracedBody:
    """The body that a section shows, which is empty if the section has no scale.

    `inch` prefers inch stock sizes. `spline` names a toothed bore, which was recognized as a part of its own.
    """
    body = TracedBody()
    if section.scale_uncertainty is None:
        return body
    if section.outside is not None:
        diameter = 2 * fit_circle(section.outside).radius
        body.sizes["outer_diameter"] = diameter
        body.inputs["outer_diameter"] = stock_size(diameter, _uncertainty_at(section, diameter), inch).mm
    if spline:
        body.inputs["bore"] = spline
    elif central := [hole for hole in section.holes if is_central(hole)]:
        _add_bore(body, section, min(central, key=lambda hole: abs(hole).mean()), inch)
    _add_other_holes(body, section, inch)
    _note_if_askew(body, section)
    return body


def _uncertainty_at(section: Section, diameter: float) -> float:
    """The uncertainty of an edge on this diameter, with that of the scale."""
    return math.hypot(section.uncertainty, (section.scale_uncertainty or 0) * diameter / 2)


def _degrees_off(direction: complex, count: int) -> float:
    """The angle from a direction to the nearest of so many evenly spaced ones, of which the first is +X."""
    return abs(math.degrees(np.angle(direction**count))) / count


def _add_bore(body: TracedBody, section: Section, hole: Points, inch: bool) -> None:
    bore = traced_bore(hole, section.uncertainty)
    if bore is None:
        body.notes.append(
            Message(
                "traced-bore-of-no-shape",
                "Its bore is not round, keyed, flatted or a standard spline, so it is left out of its inputs.",
            )
        )
        return
    body.direction = bore.direction
    body.inputs |= bore_inputs(bore, _uncertainty_at(section, bore.size), inch)
    body.sizes |= {
        "bore": bore.size,
        "bore_shape": bore.shape,
        "nearest_bores": tuple(stock.text for stock in nearest_sizes(bore.size)),
        "keyway_width": bore.keyway_width,
    }
    body.sizes["across_keyway" if bore.keyway_width else "across_flat"] = bore.across


def _add_other_holes(body: TracedBody, section: Section, inch: bool) -> None:
    """Add a bolt circle and a circle of lightening holes, if the part has them, and note the openings that remain."""
    off_center = [hole for hole in section.holes if not is_central(hole)]
    left_out = max(len(section.holes) - 1, len(off_center))  # all but the bore
    for holes in _hole_circles(off_center, section.uncertainty):
        name = "lightening_holes" if _saves_weight(holes) or "bolt_circle" in body.inputs else "bolt_circle"
        if name not in body.inputs:
            _add_hole_circle(body, section, name, holes, inch)
            left_out -= len(holes)
    if left_out == 1:
        body.notes.append(Message("traced-opening-left-out", "1 more opening is left out of its inputs."))
    elif left_out:
        body.notes.append(
            Message("traced-openings-left-out", "{count} more openings are left out of its inputs.", count=left_out)
        )


def _saves_weight(holes: list[Circle]) -> bool:
    """Whether a circle's holes are too large for bolts."""
    largest_bolt = max(_LARGEST_BOLT * abs(holes[0].center), _SMALLEST_LIGHTENING_RADIUS)
    return len(holes) >= _FEWEST_LIGHTENING_HOLES and holes[0].radius > largest_bolt


def _hole_circles(edges: list[Points], uncertainty: float) -> list[list[Circle]]:
    """Each group of round holes of one size that are evenly spaced on one circle, the smallest holes first."""
    round_holes = []
    for edge in edges:
        hole = fit_circle(edge)
        if is_round(edge, hole, uncertainty):
            round_holes.append(hole)
    groups: list[list[Circle]] = []
    for hole in sorted(round_holes, key=lambda hole: hole.radius):
        for group in groups:
            if _are_on_one_circle(group[0], hole, uncertainty):
                group.append(hole)
                break
        else:
            groups.append([hole])
    return [group for group in groups if _are_evenly_spaced(group)]


def _are_on_one_circle(first: Circle, hole: Circle, uncertainty: float) -> bool:
    difference = abs(first.radius - hole.radius) + abs(abs(first.center) - abs(hole.center))
    return difference < _SAME_CIRCLE_UNCERTAINTIES * uncertainty + _SAME_CIRCLE_RADII * hole.radius


def _are_evenly_spaced(holes: list[Circle]) -> bool:
    return all(_degrees_off(hole.center / holes[0].center, len(holes)) < _HOLE_ASKEW for hole in holes)


def _add_hole_circle(body: TracedBody, section: Section, name: str, holes: list[Circle], inch: bool) -> None:
    """Add a circle of holes as the input of this name."""
    hole_diameter = 2 * float(np.mean([hole.radius for hole in holes]))
    circle_diameter = 2 * float(np.mean([abs(hole.center) for hole in holes]))
    # A hole's centre is surer than its edge.
    stock_circle = stock_size(circle_diameter, _uncertainty_at(section, circle_diameter) / 2, inch)
    body.inputs[name] = f"{len(holes)}x{_drill_size(hole_diameter, section.uncertainty):g}@{stock_circle.mm:g}"
    if name == "bolt_circle":
        body.sizes["bolt_holes"] = len(holes)
        body.sizes["bolt_hole_diameter"] = hole_diameter
        body.sizes["bolt_circle_diameter"] = circle_diameter

    directions = [hole.center / abs(hole.center) for hole in holes]
    if body.direction is None:
        body.direction = min(directions, key=lambda direction: _degrees_off(direction, section.teeth or 1))
        return
    angle = min(_degrees_off(direction / body.direction, 1) for direction in directions)
    if name == "bolt_circle" and angle > _HOLE_ASKEW:
        body.notes.append(
            Message(
                "traced-holes-askew",
                "A part file has its first hole in line with the keyway or flat. Here it is {angle:.0f}° off.",
                angle=angle,
            )
        )


def _drill_size(diameter: float, uncertainty: float) -> float:
    """A hole's diameter to half a millimetre if the measurement allows that, or else to a tenth, as drills come."""
    to_a_half = round(2 * diameter) / 2
    if abs(to_a_half - diameter) < _DRILL_UNCERTAINTIES * uncertainty + _DRILL_OVERSIZE:
        return to_a_half
    return round(diameter, 1)


def _note_if_askew(body: TracedBody, section: Section) -> None:
    """Note a keyway, a flat or a first hole that does not line up with a tooth, as it would in a part file."""
    if not (body.direction and section.teeth):
        return
    angle = _degrees_off(body.direction, section.teeth)
    if angle > _ASKEW:
        body.notes.append(
            Message(
                "traced-body-askew",
                "A part file has its keyway, flat or first hole in line with a tooth. Here it is {angle:.0f}° off.",
                angle=angle,
            )
        )
