"""One view of a drawing, which gathers its lines and the sizes that are to be dimensioned round it."""

from dataclasses import replace
from itertools import count

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.bounds import BoundingBox, DrawingMark, box_of
from geomgen.pages.drawing.dimensioning import (
    ABOVE,
    ARROW_LENGTH,
    BELOW,
    RIGHT,
    SLIDE_STEP,
    Dimensioner,
    DimensionLine,
    Leader,
    LinearSize,
    arrowhead,
)
from geomgen.pages.drawing.lettering import DIMENSION_TEXT, HEADING_TEXT
from geomgen.pages.drawing.line_types import CHAIN, THIN, VISIBLE
from geomgen.pages.marks import Label, Pen, Stroke, line

_SHORTEST_LINE = 1e-9  # mm on the part; a shorter line has no direction, and is left out
_CENTER_LINE_OVERRUN = 2.0  # past each end of its feature

# Each end of a cutting plane is a thick stroke, with an arrow that comes from the left and a letter.
_PLANE_STROKE_START = 3.0  # from the part
_PLANE_STROKE_END = 8.0
_PLANE_ARROW_SHAFT = 7.0
_PLANE_LETTER_OFFSET = -8 - 1.6j  # from the tip of the arrow
_PLANE_EMPHASIS = 1.3  # how many times larger its arrowheads and letters are than a dimension's

_EMPTY_CORNER = 0.76  # of the way from a round view's axis to the corner of its box, which is just outside the circle
_SHELVES_GAP = 6.0  # above any other view and its dimension lines
_HEADING_GAP = 4.0  # above all the rest


class View:
    """A view at a scale. What is added to it is in the part's mm, and what `finished` returns is in the paper's."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self._marks: list[DrawingMark] = []
        self._sizes: list[LinearSize] = []
        self._leaders: list[Leader] = []
        self._plane_letters: list[Label] = []

    def draw(self, outline: Polyline, pen: Pen = VISIBLE) -> None:
        self._marks.append(Stroke(outline.moved(self.scale), pen))

    def line(self, start: complex, end: complex, pen: Pen = VISIBLE, overrun: float = 0.0) -> None:
        """Draw a straight line, which runs past each end by `overrun` mm of paper."""
        if abs(end - start) > _SHORTEST_LINE:
            beyond = (end - start) / abs(end - start) * overrun
            self._marks.append(line(start * self.scale - beyond, end * self.scale + beyond, pen))

    def center_line(self, start: complex, end: complex, overrun: float = _CENTER_LINE_OVERRUN) -> None:
        """Draw a centre line or a pitch line, which runs a little past each end of its feature."""
        self.line(start, end, CHAIN, overrun)

    def cutting_plane(self, bottom: complex, top: complex) -> None:
        """Mark the ends of the cutting plane A-A, which is looked at from the left."""
        for end, outward in ((bottom * self.scale, BELOW), (top * self.scale, ABOVE)):
            tip = end + (_PLANE_STROKE_START + _PLANE_STROKE_END) / 2 * outward
            self._marks += [
                line(end + _PLANE_STROKE_START * outward, end + _PLANE_STROKE_END * outward, VISIBLE),
                line(tip - _PLANE_ARROW_SHAFT, tip, THIN),
                arrowhead(tip, RIGHT, _PLANE_EMPHASIS * ARROW_LENGTH),
            ]
            letter = Label(tip + _PLANE_LETTER_OFFSET, "A", _PLANE_EMPHASIS * DIMENSION_TEXT, "right")
            self._plane_letters.append(letter)

    def dimension(self, side: complex, first: complex, second: complex, text: str) -> None:
        """Ask for a dimension between two points, along one side of the view."""
        self._sizes.append(LinearSize(side, first * self.scale, second * self.scale, text))

    def callout(self, target: complex, text: str, hole_diameter: float = 0.0) -> None:
        """Ask for a leader to a point, or to the hole round it."""
        self._leaders.append(Leader(target * self.scale, text, hole_diameter / 2 * self.scale))

    def finished(self, heading: str = "", *, is_round: bool = False) -> list[DrawingMark]:
        """The view with its dimensions. The callouts of a round one go in the empty corner of its box."""
        box = box_of(self._marks)
        dimensioner = Dimensioner(box, self.scale)
        dimension_lines = dimensioner.dimension_lines(self._sizes)
        shelves = _EMPTY_CORNER * box.high if is_round else _above_dimensions(box, dimension_lines)
        marks = [*self._marks, *dimensioner.leaders(self._leaders, shelves)]
        for letter in self._plane_letters:
            further_left = (replace(letter, at=letter.at - step * SLIDE_STEP) for step in count())
            marks.append(dimensioner.first_clear(further_left))
        marks += [dimensioner.dimension(dimension_line) for dimension_line in dimension_lines]
        if heading:
            at = complex(box.center.real, box_of(marks).high.imag + _HEADING_GAP)
            marks.append(Label(at, heading, HEADING_TEXT, "center"))
        return marks


def _above_dimensions(box: BoundingBox, dimension_lines: list[DimensionLine]) -> complex:
    """The point over a view's left edge that is clear of the dimension lines above it."""
    heights = [ends[0].imag for size, ends in dimension_lines if size.side == ABOVE]
    return complex(box.low.real, max([box.high.imag, *heights]) + _SHELVES_GAP)
