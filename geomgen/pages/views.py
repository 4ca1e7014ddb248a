"""A part's section as polylines, and the circles and centre lines that go with it."""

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

OUTLINE_TOLERANCE = 0.001  # mm on the part, which is the last place that a page shows
_CENTER_LINE_REACH = 0.53  # of the largest diameter, so that the centre lines stand a little out of the part


def outlines(part: AnyPart, tolerance: float = OUTLINE_TOLERANCE) -> list[Polyline]:
    """Each contour of the part's section, in lines and arcs."""
    return [Polyline.of_contour(fit_contour(contour, tolerance)) for contour in part.profile().contours]


def ring(diameter: float, center: complex = 0) -> Polyline:
    """A circle, as a polyline."""
    return Polyline.of_contour(circle(diameter, center))


def has_pitch_circle(design: Design[object]) -> bool:
    """Whether there is a pitch circle to draw. Straight-sided teeth have none."""
    return not (design.flanks and design.flanks.parallel)


def reference_marks(part: AnyPart) -> list[Stroke]:
    """The chain lines that go with a part's outlines.

    Teeth in a row have only their pitch line. A wheel has its pitch circle, its hub, the circles of its holes, the
    circles where its chamfers start, its set screws, and centre lines through its axis.
    """
    design = design_of(part)
    circles = design.circles
    if isinstance(design.arrangement, Linear):
        return [line(1j * circles.pitch, complex(design.arrangement.length, circles.pitch), REFERENCE)]
    diameters = [circles.pitch] if has_pitch_circle(design) else []
    diameters += circles.of_body
    diameters += sorted({2 * wall.chamfer.start_radius for wall in design.stack.walls if wall.chamfer})
    reach = _CENTER_LINE_REACH * max(circles.tip, circles.root, circles.outer or 0)
    return [
        *(Stroke(ring(diameter), REFERENCE) for diameter in diameters),
        *_set_screw_marks(design.stack),
        line(-reach, reach, CENTER),
        line(-1j * reach, 1j * reach, CENTER),
    ]


def _set_screw_marks(stack: Stack) -> Iterator[Stroke]:
    """Both sides of each set screw's hole, from the bore to the outside of the hub."""
    screws = stack.screws
    if screws is None:
        return
    bore = list(fit_contour(stack.holes[screws.hole].contour, OUTLINE_TOLERANCE))
    radius = screws.diameter / 2
    to_outside = math.sqrt(stack.tiers[-1].reach ** 2 - radius**2)
    for direction, offset in product(screws.directions, (radius, -radius)):
        side = Line(1j * offset * direction, complex(to_outside, offset) * direction)
        on_bore = [
            point
            for segment in bore
            for point in crossings(side, segment)
            if abs(segment.parameters(np.array(point)) - 0.5) < 0.5 + COINCIDENT  # between the segment's ends
        ]
        yield line(min(on_bore, key=lambda point: abs(point - side.end)), side.end, REFERENCE)


def moved(strokes: list[Stroke], factor: complex, shift: complex) -> list[Stroke]:
    """The strokes turned and scaled about the origin by `factor`, and then shifted."""
    return [Stroke(stroke.line.moved(factor, shift), stroke.pen) for stroke in strokes]


def extent(strokes: list[Stroke]) -> tuple[complex, complex]:
    """The middle of some strokes, and their width and height as x + iy."""
    low, high = bounds(stroke.line for stroke in strokes)
    return (low + high) / 2, high - low


def largest_scale(size: complex, room: complex) -> float:
    """The scale at which a width and height just fill a room."""
    return min(room.real / size.real, room.imag / size.imag)
