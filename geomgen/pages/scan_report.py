"""The page that reports a scan: its verdict, its figures and three plots."""

from geomgen.dimensions.report import rows
from geomgen.inspection.scans.result import Inspection, detail_of
from geomgen.pages.blocks import MARGIN, PAPERS, TITLE_HEIGHT, TITLE_WIDTH, frame, paragraph, table, title_block
from geomgen.pages.marks import AMBER, BLACK, GREEN, RED, Label, Mark, Page
from geomgen.pages.scan_plots import deviation_plot, section_plot, thickness_plot
from geomgen.units import Bare, unit_name

_ROW = 4.2
_MOST_LINES = 12  # of remarks
_FIGURES = (
    *("Points", "Stray points", "Teeth measured", "Noise", "Uncertainty"),
    *("Least deviation", "Greatest deviation", "Thickness"),
    *("Thinnest", "Thickest", "Tip diameter", "Root diameter", "Tip height", "Root height"),
    *("Single pitch error", "Total pitch error", "Runout"),
)


def report_page(result: Inspection) -> Page:
    title, (width, height) = detail_of(result).part.title, PAPERS["A4"]
    column, top = width - MARGIN - TITLE_WIDTH, height - MARGIN
    figures: list[tuple[str, ...]] = [("Figure", "Measured", "Min", "Max")]
    figures += [
        (row.label, *row.cells("value", "min", "max"))
        for row in rows(result)
        if row.label in _FIGURES and row.value is not None
    ]
    below_table = top - 15 - _ROW * len(figures)
    text = _remarks(result, complex(column, below_table))
    floor, ceiling = MARGIN + TITLE_HEIGHT + 8, min([below_table, *(label.at.imag for label in text)]) - 9
    facts = (
        f"Dimensions in {unit_name()}. A positive deviation is extra metal.",
        f"The part's origin is at {Bare(result.center_x):.3f}, {Bare(result.center_y):.3f}; "
        f"it is turned {result.rotation:.3f}°.",
    )
    color = {"pass": GREEN, "fail": RED, "unsure": AMBER}.get(result.verdict or "", BLACK)
    marks: list[Mark] = [
        frame(width, height),
        *section_plot(result, complex((MARGIN + column) / 2, 134), 58),
        *thickness_plot(result, complex(MARGIN + 16, MARGIN + 8), complex(column - MARGIN - 22, 37)),
        Label(complex(column, top - 10), (result.verdict or "no verdict").upper(), 7, bold=True, color=color),
        Label(complex(width - MARGIN - 2, top - 9), result.limits or "The part has no limits", 2.8, "right"),
        *table(complex(column, top - 14), (53, 24, 24, 24), figures, 1, _ROW),
        *text,
        *deviation_plot(result, complex(column + 12, floor), complex(TITLE_WIDTH - 15, ceiling - floor)),
        *title_block(complex(width - MARGIN, MARGIN), title, "Inspection report", facts),
    ]
    return Page(width, height, f"Inspection report: {title}", tuple(marks))


def _remarks(result: Inspection, top_left: complex) -> list[Label]:
    """As many faults, doubts and warnings as there is room for, and always what was not checked."""
    last = [f"Not checked: {'; '.join(result.not_checked)}."]
    remarks = [*result.faults, *result.measure_again, *result.warnings]
    for count in range(min(len(remarks), _MOST_LINES), 0, -1):
        more = [f"And {len(remarks) - count} more, which the JSON lists."] if count < len(remarks) else []
        labels = paragraph(top_left, TITLE_WIDTH - 2, [*remarks[:count], *more, *last], 2.3)
        if len(labels) <= _MOST_LINES or count == 1:
            return labels
    return paragraph(top_left, TITLE_WIDTH - 2, last, 2.3)
