"""The rows of a CSV, text or XLSX table, for parts lists and measured points alike."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from geomgen.errors import InputError
from geomgen.inputs.text_file import decode, read_bytes
from geomgen.inputs.workbook import Row, workbook_rows

Likeness = Callable[[list[str]], float]

_LARGEST_FILE = 400  # MB
_SEPARATORS = "\t;|, "  # of equally good ones the first wins; a space stands for any run of blanks
SAMPLE_ROWS = 300
_TOTALS = {"total", "totals", "sum", "summe", "gesamt", "mean", "average", "min", "max"}
_END = "\uffff"


def read_table(path: Path, likeness: Likeness, encoding: str | None = None) -> Iterator[Row]:
    """The rows that are not empty.

    `likeness` says how much a row looks like what the caller expects. It picks the separator, or the sheet.
    """
    data = read_bytes(path, _LARGEST_FILE)

    def score(rows: Iterable[Row]) -> float:
        total = 0.0
        with suppress(InputError):  # a fault is reported when the rows are really read
            for _, cells in islice(rows, SAMPLE_ROWS):
                total += likeness(cells)
        return total

    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or protected Excel file. Save it as plain XLSX or as CSV.")
    if data.startswith(b"PK\x03\x04"):
        return workbook_rows(data, path, score)
    text = decode(data, path, encoding)
    if hint := re.match(r'"?sep=([^\n"])"?[^\n]*', text, re.IGNORECASE):
        return _split(text[hint.end() :], hint[1], path)
    sample = text[: text.find("\n", 200_000) + 1 or None]
    return _split(text, max(_SEPARATORS, key=lambda separator: score(_split(sample, separator, path))), path)


def is_total(cells: list[str]) -> bool:
    """Whether a row is labelled as a spreadsheet's sum or mean."""
    return next(filter(None, cells)).rstrip(":").casefold() in _TOTALS


def _split(text: str, separator: str, path: Path) -> Iterator[Row]:
    lines = io.StringIO(text)
    if separator == " ":
        yield from ((number, cells) for number, line in enumerate(lines, 1) if (cells := line.split()))
        return
    # An open quotation mark would silently swallow every later row, and this last one with them.
    reader = csv.reader(chain(lines, ["\n", _END]), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                number -= 1
                break
            if any(cells := [cell.strip() for cell in row]):
                yield number, cells
    except csv.Error:
        pass
    raise InputError(f"{path}, row {number + 1}: a quotation mark is not closed, or a cell is far too long.")
