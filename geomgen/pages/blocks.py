"""The blocks of lettering on charts, sheets and reports: tables, paragraphs, legends and the title block.

Layout sizes are in mm of paper, and were found by trial. The size of a text is its em.
"""

import textwrap
from collections.abc import Sequence

from geomgen.messages import worded
from geomgen.pages.marks import FRAME, LETTER_WIDTH, RULE, Label, Mark, Pen, box, fitted_label, line

ROW_HEIGHT = 5.2
_CELL_TEXT = 2.7
_CELL_TEXT_PER_HEIGHT = 0.62  # of its row; the letters shrink with the rows, to keep clear of the rules
_CELL_INSET = 1.2  # from a cell's side to its text
_CELL_PADDING = 2.0  # of a cell's width, which its text may not take
_CELL_BASELINE = 0.95  # below the middle of the row

LEADING = 1.45  # ems from one line of a paragraph to the next
_PARAGRAPH_TEXT = 2.5
_PROSE_LETTER_WIDTH = 0.92 * LETTER_WIDTH  # ems; running text has more narrow letters and spaces than a cell

_LEGEND_ROW = 4.2
_LEGEND_FIRST_ROW = 0.7  # rows from the top to the first sample line
_LEGEND_SAMPLE = 18.0  # the length of a sample line
_LEGEND_INDENT = 20.0
_LEGEND_BASELINE = 0.9  # below the sample line
_LEGEND_TEXT = 2.5

TITLE_WIDTH = 125.0
TITLE_HEIGHT = 26.0
_TITLE_INSET = 2.0
_TITLE_TEXT = 4.6
_KIND_TEXT = 3.2
_FACT_TEXT = 2.6
_FACT_ROW = 4.2
# Heights above the bottom of the title block.
_TITLE_BASELINE = 19.6
_TITLE_RULE = 16.5
_KIND_BASELINE = 11.5
_FIRST_FACT_BASELINE = 6.8


def table(
    top_left: complex,
    widths: Sequence[float],
    rows: Sequence[Sequence[str]],
    *,
    word_columns: int = 1,
    row_height: float = ROW_HEIGHT,
) -> list[Mark]:
    """A ruled table whose first row is its heading.

    The first `word_columns` columns are aligned on the left. The others hold figures, and are aligned on the right.
    """
    width = sum(widths)
    height = len(rows) * row_height
    marks: list[Mark] = [box(top_left - 1j * height, width, height)]
    for row in range(1, len(rows)):
        rule_start = top_left - 1j * row * row_height
        marks.append(line(rule_start, rule_start + width, RULE))
    column_top = top_left
    for column, column_width in enumerate(widths):
        if column:
            marks.append(line(column_top, column_top - 1j * height, RULE))
        texts = [cells[column] for cells in rows]
        marks += _column(column_top, column_width, row_height, texts, "left" if column < word_columns else "right")
        column_top += column_width
    return marks


def _column(top_left: complex, width: float, row_height: float, texts: Sequence[str], align: str) -> list[Label]:
    """The labels of one column of a table, with the first in bold."""
    inset = _CELL_INSET if align == "left" else width - _CELL_INSET
    size = min(_CELL_TEXT, row_height * _CELL_TEXT_PER_HEIGHT)
    labels = []
    for row, text in enumerate(texts):
        if text:
            at = top_left + inset - 1j * ((row + 0.5) * row_height + _CELL_BASELINE)
            labels.append(fitted_label(at, text, width - _CELL_PADDING, size, align=align, bold=row == 0))
    return labels


def paragraph_lines(width: float, texts: Sequence[str], size: float = _PARAGRAPH_TEXT) -> list[str]:
    """Texts wrapped to a width, each starting on a new line. A message is worded in the units that are shown."""
    letters = int(width / (_PROSE_LETTER_WIDTH * size))
    return [wrapped for text in texts for wrapped in textwrap.wrap(worded(text), letters)]


def paragraph(top_left: complex, width: float, texts: Sequence[str], size: float = _PARAGRAPH_TEXT) -> list[Label]:
    """A label for each of the `paragraph_lines`."""
    lines = paragraph_lines(width, texts, size)
    return [Label(top_left - 1j * LEADING * size * row, text, size) for row, text in enumerate(lines, 1)]


def legend(top_left: complex, entries: Sequence[tuple[Pen, str]], width: float) -> list[Mark]:
    """A sample of each pen's line, with its meaning beside it."""
    marks: list[Mark] = []
    for row, (pen, text) in enumerate(entries):
        start = top_left - 1j * (row + _LEGEND_FIRST_ROW) * _LEGEND_ROW
        text_at = start + complex(_LEGEND_INDENT, -_LEGEND_BASELINE)
        marks.append(line(start, start + _LEGEND_SAMPLE, Pen("LEGEND", pen.width, pen.color, pen.dashes)))
        marks.append(fitted_label(text_at, text, width - _LEGEND_INDENT, _LEGEND_TEXT))
    return marks


def title_block(bottom_right: complex, title: str, kind: str, facts: Sequence[str]) -> list[Mark]:
    """A title block with the part's name, the kind of sheet that it is on, and two lines of facts."""
    corner = bottom_right - TITLE_WIDTH

    def lettered(baseline: float, text: str, size: float, *, bold: bool = False) -> Label:
        at = corner + complex(_TITLE_INSET, baseline)
        return fitted_label(at, text, TITLE_WIDTH - 2 * _TITLE_INSET, size, bold=bold)

    rule_start = corner + 1j * _TITLE_RULE
    return [
        box(corner, TITLE_WIDTH, TITLE_HEIGHT),
        line(rule_start, rule_start + TITLE_WIDTH, FRAME),
        lettered(_TITLE_BASELINE, title, _TITLE_TEXT, bold=True),
        lettered(_KIND_BASELINE, kind, _KIND_TEXT, bold=True),
        *(lettered(_FIRST_FACT_BASELINE - _FACT_ROW * row, fact, _FACT_TEXT) for row, fact in enumerate(facts)),
    ]
