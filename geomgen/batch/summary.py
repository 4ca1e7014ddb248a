"""The CSV that lists what a batch made."""

import csv
import io
from collections.abc import Sequence

from geomgen.batch.result import MAIN_DIMENSIONS, BuildResult

_HEADINGS = ("source", "row", "name", "kind", "status", *MAIN_DIMENSIONS, "files", "warnings", "error")
_DECIMAL_PLACES = 4
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def summary_csv(results: Sequence[BuildResult]) -> bytes:
    """The content of summary.csv. It starts with a byte-order mark, by which Excel knows UTF-8.

    Messages are in their plain text, with lengths in mm and inputs named as columns are, whoever asked for the build.
    """
    stream = io.StringIO()
    # Quoting all text keeps a semicolon in a name from starting a new cell where that is the separator.
    writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_HEADINGS)
    for result in results:
        writer.writerow(_never_a_formula(cell) if isinstance(cell, str) else cell for cell in _cells(result))
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _cells(result: BuildResult) -> list[str | float | None]:
    """One part's row, in the order of the headings."""
    dimensions = result.dimensions
    return [
        result.source,
        result.row,
        result.name,
        result.kind,
        "failed" if result.error else "built",
        *(round(dimensions[name], _DECIMAL_PLACES) if name in dimensions else "" for name in MAIN_DIMENSIONS),
        " | ".join(path.name for path in result.files),
        " ".join(result.warnings),
        result.error,
    ]


def _never_a_formula(text: str) -> str:
    """The text, with an apostrophe before it if a spreadsheet would otherwise run it as a formula."""
    if text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r")):
        return f"'{text}"
    return text
