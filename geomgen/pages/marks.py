"""A page as plain marks, which every 2D writer draws.

A point is a complex number, in mm from the lower left corner of the page. So is a size: width + 1j × height.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from geomgen.curves.curve import Points
from geomgen.curves.polyline import Polyline

BLACK = "#000000"
GREY = "#555555"
RED = "#c81e1e"
BLUE = "#1c50b4"
GREEN = "#1a7a3a"
AMBER = "#d97a00"

LETTER_WIDTH = 0.6  # ems, on average and with some to spare
_BOLD_WIDENING = 1.13  # how many times wider a bold letter is taken to be
_USUAL_TEXT = 2.8  # mm to the em
_SMALLEST_TEXT = 1.8  # mm to the em; a label that would have to be smaller is cut short instead
_ROUNDING = 1e-6  # letters; keeps a text that just fits from losing its last one


@dataclass(frozen=True)
class Pen:
    """A line's layer, width, colour and type. `dashes` alternates between drawn and skipped lengths, in mm."""

    layer: str
    width: float = 0.18
    color: str = BLACK
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Stroke:
    """A line, and the pen that draws it."""

    line: Polyline
    pen: Pen


@dataclass(frozen=True)
class Label:
    """One line of text. `at` is on its baseline, and `size` is the font's em."""

    at: complex
    text: str
    size: float = _USUAL_TEXT
    align: str = "left"
    bold: bool = False
    color: str = BLACK
    upright: bool = False  # reading from bottom to top


@dataclass(frozen=True)
class Fill:
    """The area inside closed lines; one that runs the other way round is a hole."""

    lines: tuple[Polyline, ...]
    color: str


@dataclass(frozen=True, eq=False)
class Dots:
    """Round dots of one colour. `size` is their diameter."""

    points: Points
    color: str
    size: float = 0.35


@dataclass(frozen=True, eq=False)
class Raster:
    """An image, stretched to a width and height. Its rows of red, green and blue run from the bottom up."""

    corner: complex
    size: complex
    pixels: NDArray[np.uint8]


@dataclass(frozen=True)
class Dimension:
    """A dimension between two points: horizontal ("level"), vertical ("upright") or across a hole.

    A format with dimension entities of its own writes one, and the others draw its label and its strokes.
    """

    kind: Literal["level", "upright", "diameter"]
    first: complex
    second: complex
    through: complex  # a point of the dimension line
    scale: float  # of its view
    label: Label
    strokes: tuple[Stroke, ...]


PlainMark = Stroke | Label | Fill | Dots | Raster
Mark = PlainMark | Dimension


def plain(marks: Iterable[Mark]) -> Iterator[PlainMark]:
    """The marks, with each dimension as its strokes and its label."""
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from mark.strokes
            yield mark.label
        else:
            yield mark


@dataclass(frozen=True)
class Page:
    """One sheet of paper and its marks, in the order in which they are drawn."""

    width: float
    height: float
    title: str
    marks: tuple[Mark, ...]
    scale: float | None = None  # if its DXF is to hold the part at full size, in `units`
    units: str = "mm"


FRAME = Pen("FRAME", 0.25)
RULE = Pen("FRAME", 0.13, GREY)
OUTLINE = Pen("PROFILE", 0.25)
REFERENCE = Pen("REFERENCE", 0.1, GREY, (6.0, 1.0, 0.4, 1.0))
CENTER = Pen("CENTER", 0.1, GREY, (9.0, 1.0, 1.5, 1.0))


def line(start: complex, end: complex, pen: Pen) -> Stroke:
    return Stroke(Polyline.through([start, end]), pen)


def box(corner: complex, width: float, height: float, pen: Pen = FRAME) -> Stroke:
    """A rectangle, from its lower left corner."""
    corners = [corner, corner + width, corner + complex(width, height), corner + 1j * height]
    return Stroke(Polyline.through(corners, closed=True), pen)


def fitted_label(
    at: complex, text: str, width: float, size: float = _USUAL_TEXT, *, align: str = "left", bold: bool = False
) -> Label:
    """A label that stays within a width: smaller if need be, and cut short only as a last resort."""
    letter_width = LETTER_WIDTH * (_BOLD_WIDENING if bold else 1)
    fitting_size = width / (letter_width * max(len(text), 1))
    size = max(min(size, fitting_size), _SMALLEST_TEXT)
    most_letters = int(width / (letter_width * size) + _ROUNDING)
    if len(text) > most_letters:
        text = f"{text[: most_letters - 1]}…"
    return Label(at, text, size, align, bold)
