"""A drawing's table of tooth data: its rows, and its marks. Its columns grow to hold their words."""

from collections.abc import Sequence
from dataclasses import fields

from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.report import MODULE, Row, as_shown
from geomgen.pages.blocks import ROW_HEIGHT
from geomgen.pages.drawing.bounds import DrawingMark
from geomgen.pages.drawing.lettering import CELL_INSET, NOTE_TEXT, text_width
from geomgen.pages.marks import FRAME, RULE, Label, box, line
from geomgen.parts.part import AnyPart, design_of

# The views and the notes give these sizes, and no size is given twice.
_IN_VIEWS = {
    *("tip_diameter", "root_diameter", "tooth_width", "height"),
    *(field.name for field in fields(BodyDimensions)),
}

_LEAST_ROW_HEIGHT = 3.6  # a lower row could not be read
_TEXT_PER_ROW_HEIGHT = 0.65  # the letters shrink with the rows, to keep clear of the rules
_BASELINE_DROP = 0.35  # ems below the middle of a row, which centres the capitals in it


def data_rows(part: AnyPart) -> list[tuple[str, ...]]:
    """The cells of the table, under its heading. A standard's own table keeps its symbols, and is not added to."""
    design = design_of(part)
    tables = design.tables
    if tables.designation:
        heading = (f"{part.kind.capitalize()} data", "", "")
        return [heading, *((row.label, row.symbol, _size_cell(row)) for row in as_shown(tables.data))]
    checks = tables.checks if design.ordered.has_height else ()  # a rack is measured from its back
    rows = as_shown(row for row in (*tables.data, *design.for_making, *checks) if row.name not in _IN_VIEWS)
    return [("Tooth data", ""), *((row.heading, _size_cell(row)) for row in rows)]


def _size_cell(row: Row) -> str:
    """A row's limits if it has both, and otherwise its value or its one limit."""
    value, low, high = row.cells("value", "min", "max")
    unit = _unit_suffix(row)
    if low and high:
        # Limits with no nominal size may be wide, as a sprocket's gap has them, so what is drawn goes before them.
        if row.nominal is None and value not in ("", low, high):
            return f"{value}{unit} ({low} to {high})"
        return f"{low} to {high}{unit}"
    if value:
        return f"{value}{unit}"
    return f"{low} min" if low else f"{high} max"


def _unit_suffix(row: Row) -> str:
    """What follows a figure that is not in the units which the title block states."""
    if row.unit == "°":
        return "°"
    if row.unit == MODULE:
        return " mm"
    return " × module" if row.name == "root_radius" else ""


def data_table(rows: Sequence[Sequence[str]], room: float) -> list[DrawingMark]:
    """The ruled table, below and to the left of the origin. Its rows shrink towards a height of `room` in all."""
    row_height = max(min(ROW_HEIGHT, room / len(rows)), _LEAST_ROW_HEIGHT)
    size = min(NOTE_TEXT, _TEXT_PER_ROW_HEIGHT * row_height)
    widths = [max(text_width(cell, size) for cell in column) + 2 * CELL_INSET for column in zip(*rows, strict=True)]
    lefts = [-sum(widths[column:]) for column in range(len(widths))]
    width = sum(widths)
    height = len(rows) * row_height
    to_text = complex(CELL_INSET, row_height / 2 - _BASELINE_DROP * size)

    marks: list[DrawingMark] = [box(complex(-width, -height), width, height)]
    for number, cells in enumerate(rows):
        is_heading = number == 0
        bottom_right = -1j * (number + 1) * row_height
        marks.append(line(bottom_right - width, bottom_right, FRAME if is_heading else RULE))
        for left, cell in zip(lefts, cells, strict=True):
            if cell:
                marks.append(Label(bottom_right + left + to_text, cell, size, bold=is_heading))
    return marks + [line(left - 1j * row_height, left - 1j * height, RULE) for left in lefts[1:]]
