"""A drawing's title block. It grows to hold its words, so none is ever cut short."""

from collections.abc import Sequence

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.bounds import DrawingMark
from geomgen.pages.drawing.lettering import CELL_INSET, LEADING, NOTE_TEXT, stacked, text_width, wrapped
from geomgen.pages.drawing.line_types import CHAIN, VISIBLE
from geomgen.pages.marks import GREY, Label, Stroke, box, line
from geomgen.pages.views import ring

BLOCK_WIDTH = 120.0

_TITLE_TEXT = 4.6
_SMALLEST_TITLE_TEXT = 3.2  # a title that would have to be smaller is wrapped instead
_TITLE_FILL = 0.99  # of its cell's width, so that rounding does not wrap a title that was shrunk to fit
_TITLE_PADDING = 4.0  # the height of its cell, beside that of its lines
_TITLE_DROP = 2.4  # from the top of the cell to the top of those

_CAPTION_TEXT = 2.0
_CAPTION_BASELINE = 2.6  # below the top of a cell
_ENTRY_DROP = 3.9  # from the top of a cell to the top of its entry
_CELL_PADDING = 5.0  # the height of a cell, beside that of its entry's lines

_SYMBOL_CELL_WIDTH = 26.0
_SYMBOL_LIFT = 2.0  # above the middle of its cell
_SYMBOL_CAPTION_DROP = 6.0  # below the middle of the cell
_SYMBOL_CAPTION_TEXT = 2.4
_CONE_DIAMETER = 8.0  # at its large end. It is as long as that, and half as wide at its small end.
_SYMBOL_VIEW_OFFSET = 5.5  # from the middle of the symbol to that of each of its two views
_SYMBOL_AXIS_REACH = 11.0  # of the horizontal centre line, from the middle of the symbol
_SYMBOL_CROSS_REACH = 5.0  # of the vertical one, from the centre of the circles


def title_block(title: str, rows: Sequence[dict[str, str]], projection: str) -> list[DrawingMark]:
    """The title over rows of entries under their captions, with the projection symbol beside those.

    The block lies above and to the left of the origin.
    """
    marks: list[DrawingMark] = []
    rows_height = 0.0
    for entries in reversed(rows):
        row_marks, row_height = _row(entries, rows_height)
        marks += row_marks
        rows_height += row_height
    return [*marks, *_projection_cell(projection, rows_height), *_title_cell(title, rows_height)]


def _row(entries: dict[str, str], bottom: float) -> tuple[list[DrawingMark], float]:
    """The marks of one row of equal cells, and the height that its longest entry needs."""
    width = (BLOCK_WIDTH - _SYMBOL_CELL_WIDTH) / len(entries)
    lines = {caption: wrapped(entry, width - 2 * CELL_INSET, NOTE_TEXT) for caption, entry in entries.items()}
    height = _CELL_PADDING + LEADING * NOTE_TEXT * max(map(len, lines.values()))
    marks: list[DrawingMark] = []
    for column, caption in enumerate(entries):
        corner = complex(column * width - BLOCK_WIDTH, bottom)
        top_left = corner + complex(CELL_INSET, height)
        marks.append(box(corner, width, height))
        marks.append(Label(top_left - 1j * _CAPTION_BASELINE, caption, _CAPTION_TEXT, color=GREY))
        marks += stacked(top_left - 1j * _ENTRY_DROP, [text for text in lines[caption] if text], NOTE_TEXT)
    return marks, height


def _title_cell(title: str, bottom: float) -> list[DrawingMark]:
    """The title across the whole block, on one line if it can be read so."""
    width = BLOCK_WIDTH - 2 * CELL_INSET
    one_line_size = _TITLE_FILL * width / text_width(title, 1, bold=True)
    size = max(min(_TITLE_TEXT, one_line_size), _SMALLEST_TITLE_TEXT)
    lines = wrapped(title, width, size, bold=True)
    height = _TITLE_PADDING + LEADING * size * len(lines)
    corner = complex(-BLOCK_WIDTH, bottom)
    top_left = corner + complex(CELL_INSET, height - _TITLE_DROP)
    return [box(corner, BLOCK_WIDTH, height), *stacked(top_left, lines, size, bold=True)]


def _projection_cell(projection: str, height: float) -> list[DrawingMark]:
    """The cell in the lower right corner, with the projection's symbol and its name."""
    middle = complex(-_SYMBOL_CELL_WIDTH / 2, height / 2)
    caption = f"{projection.capitalize()} angle"
    return [
        box(-_SYMBOL_CELL_WIDTH, _SYMBOL_CELL_WIDTH, height),
        *_projection_symbol(middle + 1j * _SYMBOL_LIFT, projection),
        Label(middle - 1j * _SYMBOL_CAPTION_DROP, caption, _SYMBOL_CAPTION_TEXT, "center"),
    ]


def _projection_symbol(middle: complex, projection: str) -> list[DrawingMark]:
    """A cone and its end view, by ISO 5456-2. In first angle the small end points away from the circles."""
    to_circles = _SYMBOL_VIEW_OFFSET if projection == "first" else -_SYMBOL_VIEW_OFFSET
    cone = middle - to_circles
    circles = middle + to_circles
    corners = [cone + _CONE_DIAMETER / 2 * corner for corner in (-1 - 0.5j, 1 - 1j, 1 + 1j, -1 + 0.5j)]
    return [
        Stroke(Polyline.through(corners, closed=True), VISIBLE),
        Stroke(ring(_CONE_DIAMETER, circles), VISIBLE),
        Stroke(ring(_CONE_DIAMETER / 2, circles), VISIBLE),
        line(middle - _SYMBOL_AXIS_REACH, middle + _SYMBOL_AXIS_REACH, CHAIN),
        line(circles - 1j * _SYMBOL_CROSS_REACH, circles + 1j * _SYMBOL_CROSS_REACH, CHAIN),
    ]
