"""The one-page inspection sheet: the part, its data, and a blank for each reading."""

from dataclasses import replace

from geomgen.dimensions.report import Row, as_shown
from geomgen.dimensions.solve import round_down
from geomgen.errors import GeometryError, collecting
from geomgen.pages.blocks import (
    MARGIN,
    PAPERS,
    ROW,
    TITLE_HEIGHT,
    TITLE_WIDTH,
    frame,
    paragraph,
    table,
    title_block,
)
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.drawing.scales import ratio
from geomgen.pages.marks import OUTLINE, Mark, Page, Stroke
from geomgen.pages.views import extent, largest_scale, moved, outlines, reference_marks
from geomgen.parts.inch_pins import inch_pin_rows
from geomgen.parts.part import AnyPart, design_of
from geomgen.parts.tables import Tables
from geomgen.units import unit_name

_SCALES = tuple(step * 10.0**power for power in range(2, -5, -1) for step in (5, 2, 1))


def sheet_page(part: AnyPart, options: ChartOptions) -> Page:
    width, height = PAPERS[options.paper or "A4"]
    column = width - MARGIN - TITLE_WIDTH
    tables = design_of(part).tables
    data, checks = _data(tables), _checks((*tables.checks[:1], *inch_pin_rows(design_of(part)), *tables.checks[1:]))
    row_height = min(ROW, (height - 2 * MARGIN - TITLE_HEIGHT - 8) / (len(data) + 1.3 * len(checks)))
    top = complex(column, height - MARGIN)
    marks: list[Mark] = [frame(width, height), *table(top, (67, 16, 42), data, 2, row_height)]
    marks += table(top - 1j * (len(data) * row_height + 4), (43, 18, 18, 18, 28), checks, 1, 1.3 * row_height)

    blanks = [("Serial number", "Inspected by", "Date", "Result"), ("", "", "", "")]
    marks += table(complex(MARGIN, MARGIN + 16), [(column - MARGIN - 4) / 4] * 4, blanks, 4, 8)
    notes = paragraph(0, column - MARGIN - 10, [f"Note: {note}" for note in _warnings(part)])
    floor = MARGIN + 18 + 3.7 * len(notes)
    marks += paragraph(complex(MARGIN + 3, floor + 1), column - MARGIN - 10, [label.text for label in notes])

    strokes = [*(Stroke(outline, OUTLINE) for outline in outlines(part)), *reference_marks(part)]
    middle, size = extent(strokes)
    most = largest_scale(size, complex(column - MARGIN - 10, height - MARGIN - floor - 10))
    scale = options.scale or next(scale for scale in _SCALES if scale <= most)
    if scale > most:
        largest = round_down(most, 2 if most > 0.1 else 4)
        raise GeometryError(f"At {scale:g}:1 the part does not fit the sheet.").advising(
            f"Use a scale of {largest:g} or less.", {"scale": largest}
        )
    marks += moved(strokes, scale, complex(column + MARGIN, height - MARGIN + floor) / 2 - middle * scale)
    facts = (
        f"Dimensions in {unit_name()}. Scale {ratio(scale)} on {options.paper or 'A4'}.",
        "A size without limits is for reference.",
    )
    marks += title_block(complex(width - MARGIN, MARGIN), part.title, "Inspection sheet", facts)
    return Page(width, height, f"Inspection sheet: {part.title}", tuple(marks))


def _warnings(part: AnyPart) -> tuple[str, ...]:
    """Worded again, in the sheet's units."""
    with collecting():
        return replace(part).warnings if part.warnings else ()


def _data(tables: Tables) -> list[tuple[str, ...]]:
    if tables.designation:
        return [
            (tables.designation if len(tables.designation) < 45 else "Spline data", "", ""),
            *((row.label, row.symbol, row.as_on_drawing()) for row in as_shown(tables.data)),
        ]
    return [
        ("Data", "Unit", "Size"),
        *((row.label, row.shown_unit, *row.cells("value")) for row in as_shown(tables.data)),
    ]


def _checks(listed: tuple[Row, ...]) -> list[tuple[str, ...]]:
    checks = ((row.heading, *row.cells("value", "min", "max"), "") for row in listed)
    return [("Check", "Drawn", "Min", "Max", "Reading"), *checks]
