"""Laying out the dimensions and leaders round a view, by greedy label placement.

1. Each size gets a dimension line of its own outside the view, with the shortest innermost.
2. The leaders get shelves one above another, in an order in which none cross.
3. When all those lines are down, each dimension's text slides along its line to the nearest place that no line and no
   other text crosses.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.bounds import BoundingBox, DrawingMark, label_box
from geomgen.pages.drawing.lettering import DIMENSION_TEXT, text_width
from geomgen.pages.drawing.line_types import THIN
from geomgen.pages.marks import Dimension, Label, Stroke, line

# The sides of a view, as the directions in which their dimension lines lie.
LEFT = -1 + 0j
RIGHT = 1 + 0j
BELOW = -1j
ABOVE = 1j

ARROW_LENGTH = 2.8
_ARROW_HALF_WIDTH = 0.11  # of its length
_ROOM_FOR_ARROWS = 2.6 * ARROW_LENGTH  # a shorter dimension has its arrows outside, pointing in
_ARROW_TAIL = 1.6 * ARROW_LENGTH  # how far its line then runs past each extension line

_FIRST_LINE_GAP = 9.0  # from the view to the nearest dimension line
_LINE_SPACING = 7.0  # between dimension lines, or shelves: a text and its lift fit between two
_EXTENSION_GAP = 1.0  # between a feature and its extension line
_EXTENSION_OVERRUN = 1.5  # past the dimension line

_TEXT_LIFT = 1.2  # from a dimension line or a shelf to the baseline of its text
SLIDE_STEP = 1.0  # between the places that are tried for a text
_INSIDE_TEXT_GAP = 0.5  # from an extension line to a text between the two
_OUTSIDE_TEXT_GAP = 1.0  # to a text beyond it, unless an arrow is there
_CLEAR_OF_TEXT = 0.6
_CLEAR_OF_LINE = 0.3
_FAR_STEPS = 200  # further out than this, a dimension line through another text is the lesser fault

_LEAST_LEADER_RUN = 5.0  # from the right of any target to the start of the shelves
_LEAST_LEADER_RISE = 3.0  # from the top of any target to the lowest shelf
_SHELF_PADDING = 2.0  # by which a shelf is longer than its text

Ends = tuple[complex, complex]  # of a straight line


class LinearSize(NamedTuple):
    """A size to be dimensioned between two points, along one side of the view."""

    side: complex
    first: complex
    second: complex
    text: str


class DimensionLine(NamedTuple):
    """A size that has been given its dimension line. `ends` are opposite its first point and its second."""

    size: LinearSize
    ends: Ends

    @property
    def extension_lines(self) -> list[Ends]:
        side = self.size.side
        return [
            (point + _EXTENSION_GAP * side, end + _EXTENSION_OVERRUN * side)
            for point, end in zip((self.size.first, self.size.second), self.ends, strict=True)
        ]


class Leader(NamedTuple):
    """A callout that points to a target. If it gives a hole's diameter, the target is the centre of that hole."""

    target: complex
    text: str
    hole_radius: float  # 0 if the target is a point


def arrowhead(tip: complex, heading: complex, length: float = ARROW_LENGTH) -> Stroke:
    """A closed arrowhead that points along `heading`."""
    back = -heading / abs(heading) * length
    barbs = [tip + back * complex(1, half_width) for half_width in (_ARROW_HALF_WIDTH, -_ARROW_HALF_WIDTH)]
    return Stroke(Polyline.through([tip, *barbs], closed=True), THIN)


def _component(point: complex, direction: complex) -> float:
    """How far a point lies along a unit direction."""
    return (point / direction).real


class Dimensioner:
    """Lays out one view's annotations, and keeps each text clear of the lines and texts that it has already laid."""

    def __init__(self, view: BoundingBox, scale: float) -> None:
        self._view = view
        self._scale = scale
        self._lines: list[Ends] = []
        self._texts: list[BoundingBox] = []

    def dimension_lines(self, sizes: Sequence[LinearSize]) -> list[DimensionLine]:
        """Give each size its dimension line on its side of the view."""
        laid = []
        for side in (BELOW, ABOVE, LEFT, RIGHT):
            edge = max(_component(corner, side) for corner in self._view)
            on_side = [size for size in sizes if size.side == side]
            on_side.sort(key=lambda size: abs(_component(size.second - size.first, 1j * size.side)))
            for number, size in enumerate(on_side):
                distance = edge + _FIRST_LINE_GAP + number * _LINE_SPACING
                first = size.first + (distance - _component(size.first, side)) * side
                second = size.second + (distance - _component(size.second, side)) * side
                laid.append(DimensionLine(size, (first, second)))
        for dimension_line in laid:
            self._lines += [dimension_line.ends, *dimension_line.extension_lines]
        return laid

    def leaders(self, leaders: Sequence[Leader], corner: complex) -> list[DrawingMark]:
        """The marks of some leaders. Their shelves start above and to the right of `corner` and of every target."""
        lefts = [leader.target.real + leader.hole_radius + _LEAST_LEADER_RUN for leader in leaders]
        bottoms = [leader.target.imag + leader.hole_radius + _LEAST_LEADER_RISE for leader in leaders]
        lowest_elbow = complex(max([corner.real, *lefts]), max([corner.imag, *bottoms]))

        def flatness(leader: Leader) -> float:
            run = lowest_elbow - leader.target
            return run.real / run.imag

        marks = []
        # The flattest leader takes the highest shelf, so that none cross.
        for shelf, leader in enumerate(sorted(leaders, key=flatness)):
            marks += self._leader(leader, lowest_elbow + 1j * shelf * _LINE_SPACING)
        return marks

    def _leader(self, leader: Leader, elbow: complex) -> list[DrawingMark]:
        """One leader, with its text on a shelf to the right of the elbow. One to a hole is a diameter dimension."""
        shelf_length = text_width(leader.text, DIMENSION_TEXT) + _SHELF_PADDING
        shelf_end = elbow + shelf_length
        outward = (elbow - leader.target) / abs(elbow - leader.target)
        tip = leader.target + leader.hole_radius * outward
        label = Label(elbow + shelf_length / 2 + 1j * _TEXT_LIFT, leader.text, DIMENSION_TEXT, "center")
        self._lines += [(tip, elbow), (elbow, shelf_end)]
        self._texts.append(label_box(label))
        strokes = (Stroke(Polyline.through([tip, elbow, shelf_end]), THIN), arrowhead(tip, -outward))
        if not leader.hole_radius:
            return [*strokes, label]
        across_hole = 2 * leader.target - tip
        return [Dimension("diameter", tip, across_hole, elbow, self._scale, label, strokes)]

    def dimension(self, dimension_line: DimensionLine) -> Dimension:
        """The finished dimension, whose line is drawn on to wherever its text finds room."""
        size, ends = dimension_line
        is_vertical = size.side in (LEFT, RIGHT)
        along = 1j if is_vertical else 1
        start, end = sorted(ends, key=lambda point: _component(point, along))
        middle = (start + end) / 2
        length = abs(end - start)
        width = text_width(size.text, DIMENSION_TEXT)

        label = self.first_clear(
            Label(at + 1j * along * _TEXT_LIFT, size.text, DIMENSION_TEXT, "center", upright=is_vertical)
            for at in self._places_for_text(middle, along, length, width)
        )

        reach = length / 2
        outward = along  # the way that the arrow at `end` points
        if length < _ROOM_FOR_ARROWS:
            reach += _ARROW_TAIL
            outward = -along
        text_offset = _component(label.at - middle, along)
        whole_line = (
            middle + along * min(-reach, text_offset - width / 2),
            middle + along * max(reach, text_offset + width / 2),
        )
        self._lines.append(whole_line)
        lines = [line(*line_ends, THIN) for line_ends in (whole_line, *dimension_line.extension_lines)]
        strokes = (*lines, arrowhead(start, -outward), arrowhead(end, outward))
        return Dimension(
            "upright" if is_vertical else "level", size.first, size.second, ends[1], self._scale, label, strokes
        )

    def _places_for_text(self, middle: complex, along: complex, length: float, width: float) -> Iterator[complex]:
        """Points of a dimension line for the centre of its text, without end and the nearest to its middle first."""
        outside_gap = ARROW_LENGTH if length < _ROOM_FOR_ARROWS else _OUTSIDE_TEXT_GAP
        for step in count():
            offset = step * SLIDE_STEP
            is_inside = offset + width / 2 + _INSIDE_TEXT_GAP <= length / 2
            is_outside = offset - width / 2 >= length / 2 + outside_gap
            if not (is_inside or is_outside):
                continue
            for at in (middle + offset * along, middle - offset * along):
                if step > _FAR_STEPS or not any(text.is_crossed(middle, at) for text in self._texts):
                    yield at

    def first_clear(self, candidates: Iterable[Label]) -> Label:
        """The first of some labels that is clear of all the lines and texts so far. Its room is then taken."""
        label = next(label for label in candidates if self._is_clear(label_box(label)))
        self._texts.append(label_box(label))
        return label

    def _is_clear(self, box: BoundingBox) -> bool:
        if any(map(box.grown(_CLEAR_OF_TEXT).overlaps, self._texts)):
            return False
        padded = box.grown(_CLEAR_OF_LINE)
        return not any(padded.is_crossed(start, end) for start, end in self._lines)
