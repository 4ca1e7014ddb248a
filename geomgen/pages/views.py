"""A part's section as polylines, and the circles and centre marks that go with it."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from geomgen.curves.arc_fit import fit_contour
from geomgen.curves.contour import circle
from geomgen.curves.curve import COINCIDENT
from geomgen.curves.line import Line
from geomgen.curves.polyline import Polyline, bounds
from geomgen.curves.segments import crossings
from geomgen.pages.marks import CENTER, REFERENCE, Stroke, line
from geomgen.parts.design import Design, Linear
from geomgen.parts.part import AnyPart, design_of
from geomgen.solids.stack import Stack


def outlines(part: AnyPart, tolerance: float = 0.001) -> list[Polyline]:
    return [Polyline.of_contour(fit_contour(contour, tolerance)) for contour in part.profile().contours]


def ring(diameter: float, center: complex = 0) -> Polyline:
    return Polyline.of_contour(circle(diameter, center))


def has_pitch_circle(design: Design[object]) -> bool:
    """Straight-sided teeth have none to draw."""
    return not (design.flanks and design.flanks.parallel)


def reference_marks(part: AnyPart) -> list[Stroke]:
    """The pitch circle or line, the hub, the bolt circle, where chamfers start, set screws, and a cross on the axis."""
    design = design_of(part)
    size = design.circles
    if isinstance(row := design.arrangement, Linear):
        return [line(1j * size.pitch, complex(row.teeth * row.pitch, size.pitch), REFERENCE)]
    pitch = (size.pitch,) if has_pitch_circle(design) else ()
    reach = 0.53 * max(size.tip, size.root, size.outer or 0)
    chamfers = sorted({2 * wall.chamfer.start_radius for wall in design.stack.walls if wall.chamfer})
    circles = [Stroke(ring(diameter), REFERENCE) for diameter in (*pitch, *size.of_body, *chamfers)]
    return [*circles, *_screw_marks(design.stack), line(-reach, reach, CENTER), line(-1j * reach, 1j * reach, CENTER)]


def _screw_marks(stack: Stack) -> Iterator[Stroke]:
    """Both sides of each set screw's hole, from the bore to the outside of the hub."""
    if not (screws := stack.screws):
        return
    bore, radius = list(fit_contour(stack.holes[screws.hole].contour, 0.001)), screws.diameter / 2
    outside = math.sqrt(stack.tiers[-1].reach ** 2 - radius**2)
    for direction, aside in product(screws.directions, (radius, -radius)):
        side = Line(1j * aside * direction, complex(outside, aside) * direction)
        meets = [
            point
            for curve in bore
            for point in crossings(side, curve)
            if abs(curve.parameters(np.array(point)) - 0.5) < 0.5 + COINCIDENT
        ]
        yield line(min(meets, key=lambda point: abs(point - side.end)), side.end, REFERENCE)


def moved(strokes: list[Stroke], factor: complex, shift: complex) -> list[Stroke]:
    return [Stroke(stroke.line.moved(factor, shift), stroke.pen) for stroke in strokes]


def extent(strokes: list[Stroke]) -> tuple[complex, complex]:
    """The middle of some strokes, and their width and height as x + iy."""
    low, high = bounds(stroke.line for stroke in strokes)
    return (low + high) / 2, high - low


def largest_scale(size: complex, room: complex) -> float:
    """The scale at which a width and height just fill a room."""
    return min(room.real / size.real, room.imag / size.imag)
