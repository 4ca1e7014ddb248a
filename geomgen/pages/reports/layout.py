"""The sheet that every report is laid out on, and the lettering that they share."""

from collections.abc import Iterable, Sequence

from geomgen.messages import worded
from geomgen.pages.blocks import TITLE_WIDTH, title_block
from geomgen.pages.marks import AMBER, BLACK, GREEN, RED, Label, Mark, Page
from geomgen.pages.paper import MARGIN, PAPERS, frame

PAGE_WIDTH, PAGE_HEIGHT = PAPERS["A4"]
COLUMN_LEFT = PAGE_WIDTH - MARGIN - TITLE_WIDTH
COLUMN_TOP = PAGE_HEIGHT - MARGIN
PLOTS_CENTER = (MARGIN + COLUMN_LEFT) / 2  # the x that is half way between the frame and the column

_TEXT_INSET = 2.0  # from the frame
TEXT_WIDTH = TITLE_WIDTH - _TEXT_INSET
REMARK_TEXT = 2.3
SUBHEADING_TEXT = 2.8
_BESIDE_VERDICT = complex(PAGE_WIDTH - MARGIN - _TEXT_INSET, COLUMN_TOP - 9)

_VERDICT_COLORS = {"pass": GREEN, "fail": RED, "unsure": AMBER}


def report_sheet(page_title: str, marks: Iterable[Mark], title: str, kind: str, facts: Sequence[str]) -> Page:
    """A report's marks within the frame, with a title block that has the title, the kind of report and the facts."""
    block = title_block(complex(PAGE_WIDTH - MARGIN, MARGIN), title, kind, facts)
    return Page(PAGE_WIDTH, PAGE_HEIGHT, page_title, (frame(PAGE_WIDTH, PAGE_HEIGHT), *marks, *block))


def verdict_color(verdict: str | None) -> str:
    """The colour of a verdict, or black for anything else."""
    return _VERDICT_COLORS.get(verdict or "", BLACK)


def beside_verdict(text: str) -> Label:
    """A few words in the upper right corner, which qualify the verdict."""
    return Label(_BESIDE_VERDICT, worded(text), SUBHEADING_TEXT, "right")


def not_checked_remark(unchecked: Iterable[str]) -> str:
    """The sentence that lists what a verdict does not cover."""
    return f"Not checked: {'; '.join(map(worded, unchecked))}."
