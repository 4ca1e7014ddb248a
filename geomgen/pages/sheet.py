"""The one-page inspection sheet: the part, its data, and a blank for each reading.

The tables and the title block are on the right. On the left, the view is over the notes and the inspector's blanks.
Layout sizes are in mm of paper, and were found by trial.
"""

from geomgen.dimensions.report import as_shown
from geomgen.dimensions.solve import round_down
from geomgen.errors import GeometryError
from geomgen.messages import worded
from geomgen.pages.blocks import ROW_HEIGHT, TITLE_HEIGHT, TITLE_WIDTH, paragraph, paragraph_lines, table, title_block
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.drawing.scales import ratio
from geomgen.pages.marks import OUTLINE, Mark, Page, Stroke
from geomgen.pages.paper import MARGIN, PAPERS, frame
from geomgen.pages.views import extent, largest_scale, moved, outlines, reference_marks
from geomgen.parts.inch_pins import inch_pin_rows
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import unit_name

_USUAL_PAPER = "A4"
_SCALES = tuple(step * 10.0**power for power in range(2, -5, -1) for step in (5, 2, 1))  # the largest first
_SMALL_SCALE = 0.1  # an advised scale below this needs four places, where two do for any other

_GAP = 4.0  # between two tables, or a table and the title block
_DATA_COLUMNS = (67, 16, 42)
_CHECK_COLUMNS = (43, 18, 18, 18, 28)
_CHECK_ROW_HEIGHT = 1.3  # rows of the data table, since readings are written in by hand
_LONGEST_HEADING = 44  # letters; a longer designation would be too small to read in its cell

_BLANKS = ("Serial number", "Inspected by", "Date", "Result")
_BLANK_ROW_HEIGHT = 8.0

_VIEW_PADDING = 10.0  # of the width and of the height that the view could have, which it leaves clear
_NOTES_BOTTOM = MARGIN + 18
_NOTE_LINE = 3.7  # the height that is kept for each line of notes
_NOTES_INSET = 3.0  # from the frame
_NOTES_LIFT = 1.0  # into the view's padding, to keep the last line clear of the blanks


def sheet_page(part: AnyPart, options: ChartOptions) -> Page:
    """A part's inspection sheet."""
    paper = options.paper or _USUAL_PAPER
    width, height = PAPERS[paper]
    tables_left = width - MARGIN - TITLE_WIDTH
    view_width = tables_left - MARGIN - _VIEW_PADDING

    notes = [f"Note: {worded(warning)}" for warning in part.warnings]
    view_bottom = _NOTES_BOTTOM + _NOTE_LINE * len(paragraph_lines(view_width, notes))

    strokes = [*(Stroke(outline, OUTLINE) for outline in outlines(part)), *reference_marks(part)]
    middle, size = extent(strokes)
    view_room = complex(view_width, height - MARGIN - view_bottom - _VIEW_PADDING)
    scale = _scale(options.scale, largest_scale(size, view_room))
    view_center = complex(tables_left + MARGIN, height - MARGIN + view_bottom) / 2

    facts = (
        f"Dimensions in {unit_name()}. Scale {ratio(scale)} on {paper}.",
        "A size without limits is for reference.",
    )
    marks = (
        frame(width, height),
        *_tables(part, tables_left, height),
        *_blanks(tables_left - MARGIN - _GAP),
        *paragraph(complex(MARGIN + _NOTES_INSET, view_bottom + _NOTES_LIFT), view_width, notes),
        *moved(strokes, scale, view_center - middle * scale),
        *title_block(complex(width - MARGIN, MARGIN), part.title, "Inspection sheet", facts),
    )
    return Page(width, height, f"Inspection sheet: {part.title}", marks)


def _scale(asked: float | None, fitting: float) -> float:
    """The scale that was asked for, or else the largest round one that is within the scale that just fits."""
    scale = asked or next(scale for scale in _SCALES if scale <= fitting)
    if scale > fitting:
        largest = round_down(fitting, 2 if fitting > _SMALL_SCALE else 4)
        error = GeometryError.of(
            "part-exceeds-sheet", "At {scale:g}:1 the part does not fit the sheet.", about="scale", scale=scale
        )
        raise error.advising("Use a `scale` of {largest:g} or less.", {"scale": largest}, largest=largest)
    return scale


def _tables(part: AnyPart, left: float, page_height: float) -> list[Mark]:
    """The data table over the table of checks. Their rows shrink if they would reach the title block."""
    data = _data_rows(part)
    checks = _check_rows(part)
    room = page_height - 2 * MARGIN - TITLE_HEIGHT - 2 * _GAP
    row_height = min(ROW_HEIGHT, room / (len(data) + _CHECK_ROW_HEIGHT * len(checks)))
    data_top = complex(left, page_height - MARGIN)
    checks_top = data_top - 1j * (len(data) * row_height + _GAP)
    return [
        *table(data_top, _DATA_COLUMNS, data, word_columns=2, row_height=row_height),
        *table(checks_top, _CHECK_COLUMNS, checks, row_height=_CHECK_ROW_HEIGHT * row_height),
    ]


def _data_rows(part: AnyPart) -> list[tuple[str, ...]]:
    """The data that define the teeth, under a heading. A standard's own table keeps its symbols."""
    tables = design_of(part).tables
    rows = as_shown(tables.data)
    if not tables.designation:
        return [("Data", "Unit", "Size"), *((row.label, row.shown_unit, *row.cells("value")) for row in rows)]
    heading = tables.designation
    if len(heading) > _LONGEST_HEADING:
        heading = f"{part.kind.capitalize()} data"
    return [(heading, "", ""), *((row.label, row.symbol, row.as_on_drawing()) for row in rows)]


def _check_rows(part: AnyPart) -> list[tuple[str, ...]]:
    """The sizes that an inspector reads, under a heading and each with a blank for its reading."""
    design = design_of(part)
    checks = design.tables.checks
    rows = (*checks[:1], *inch_pin_rows(design), *checks[1:])  # an inch wire follows the part's own pin
    heading = ("Check", "Drawn", "Min", "Max", "Reading")
    return [heading, *((row.heading, *row.cells("value", "min", "max"), "") for row in rows)]


def _blanks(width: float) -> list[Mark]:
    """The table that the inspector fills in, in the lower left corner."""
    count = len(_BLANKS)
    rows = [_BLANKS, [""] * count]
    top_left = complex(MARGIN, MARGIN + len(rows) * _BLANK_ROW_HEIGHT)
    return table(top_left, [width / count] * count, rows, word_columns=count, row_height=_BLANK_ROW_HEIGHT)
