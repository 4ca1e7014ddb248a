"""The CSV that lists what a batch made."""

import csv
import io
from collections.abc import Sequence

from geomgen.batch.order import BuildResult
from geomgen.batch.worker import MAIN_DIMENSIONS


def summary_csv(results: Sequence[BuildResult]) -> bytes:
    """With a byte-order mark, by which Excel knows UTF-8."""
    stream = io.StringIO()
    # Quoting all text keeps a semicolon in a name from starting a new cell where that is the separator.
    writer = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["source", "row", "name", "kind", "status", *MAIN_DIMENSIONS, "files", "warnings", "error"])
    for result in results:
        sizes = (round(result.dimensions[name], 4) if name in result.dimensions else "" for name in MAIN_DIMENSIONS)
        files = " | ".join(path.name for path in result.files)
        status = "failed" if result.error else "built"
        cells = (
            result.source,
            result.row,
            result.name,
            result.kind,
            status,
            *sizes,
            files,
            " ".join(result.warnings),
            result.error,
        )
        writer.writerow(_inert(cell) if isinstance(cell, str) else cell for cell in cells)
    return stream.getvalue().encode("utf-8-sig", errors="replace")


def _inert(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) or text.startswith(("\t", "\r")) else text
