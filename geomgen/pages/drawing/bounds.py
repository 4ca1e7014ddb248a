"""The bounding boxes of a drawing's marks, and moving a group of marks."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from geomgen.pages.drawing.lettering import text_width
from geomgen.pages.marks import Dimension, Label, Stroke, plain

DrawingMark = Stroke | Label | Dimension

_DESCENT = 0.24  # ems that letters reach below their baseline
_ASCENT = 0.93  # and above it
_WIDTH_BEFORE_ANCHOR = {"left": 0, "center": 0.5, "right": 1}  # as a share, by a label's alignment


class BoundingBox(NamedTuple):
    """An upright rectangle, from its lower left corner to its upper right one."""

    low: complex
    high: complex

    @classmethod
    def around(cls, points: Iterable[complex]) -> "BoundingBox":
        x, y = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(complex(min(x), min(y)), complex(max(x), max(y)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def center(self) -> complex:
        return (self.low + self.high) / 2

    def grown(self, margin: float) -> "BoundingBox":
        return BoundingBox(self.low - complex(margin, margin), self.high + complex(margin, margin))

    def overlaps(self, other: "BoundingBox") -> bool:
        """Whether the two share any area. Touching is not overlapping."""
        past_other = self.high - other.low
        past_self = other.high - self.low
        return min(past_other.real, past_other.imag, past_self.real, past_self.imag) > 0

    def is_crossed(self, start: complex, end: complex) -> bool:
        """Whether the straight line between two points enters the box, by the separating axis test."""
        corners = (*self, complex(self.low.real, self.high.imag), complex(self.high.real, self.low.imag))
        is_on_left = {((corner - start) * (end - start).conjugate()).imag > 0 for corner in corners}
        return len(is_on_left) == 2 and self.overlaps(BoundingBox.around((start, end)))


def label_box(label: Label) -> BoundingBox:
    """A box that is sure to hold a label's letters."""
    width = text_width(label.text, label.size, bold=label.bold)
    start = -width * _WIDTH_BEFORE_ANCHOR[label.align]
    corners = (complex(start, -_DESCENT * label.size), complex(start + width, _ASCENT * label.size))
    reading_direction = 1j if label.upright else 1
    return BoundingBox.around(label.at + reading_direction * corner for corner in corners)


def box_of(marks: Iterable[DrawingMark]) -> BoundingBox:
    """The box round a group of marks."""
    points: list[complex] = []
    for mark in plain(marks):
        if isinstance(mark, Label):
            points += label_box(mark)
        elif isinstance(mark, Stroke):
            has_arcs = mark.line.sweeps.any()
            points += (mark.line.extremes() if has_arcs else mark.line.vertices).tolist()
    return BoundingBox.around(points)


def shifted(marks: Iterable[DrawingMark], shift: complex) -> list[DrawingMark]:
    """A group of marks, moved across the paper."""
    return [_shifted_mark(mark, shift) for mark in marks]


def _shifted_mark(mark: DrawingMark, shift: complex) -> DrawingMark:
    if isinstance(mark, Stroke):
        return _shifted_stroke(mark, shift)
    if isinstance(mark, Label):
        return replace(mark, at=mark.at + shift)
    return replace(
        mark,
        first=mark.first + shift,
        second=mark.second + shift,
        through=mark.through + shift,
        label=replace(mark.label, at=mark.label.at + shift),
        strokes=tuple(_shifted_stroke(stroke, shift) for stroke in mark.strokes),
    )


def _shifted_stroke(stroke: Stroke, shift: complex) -> Stroke:
    return Stroke(stroke.line.moved(1, shift), stroke.pen)
