"""Measured points from a table, as a CMM, a vision system or a spreadsheet saves it."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.errors import InputError, quoted, warn
from geomgen.inputs.table import SAMPLE_ROWS, read_table
from geomgen.inputs.workbook import Row
from geomgen.inspection.scan_options import ScanOptions

MOST_POINTS = 2_000_000

_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?\d{1,3}(?:([., '’])\d{3})+(?!\1)[.,]\d+", re.ASCII)
_UNIT_WORDS = {
    "mm": "mm",
    "in": "in",
    "inch": "in",
    "inches": "in",
    "um": "um",
    "µm": "um",
    "μm": "um",
    "cm": "cm",
    "m": "m",
}
_UNIT_IN_TITLE = re.compile(r"\bunits?\W+(\w+)|[(\[]\s*(\w+)\s*[)\]]|\b(inches|inch)\b")
_MEASURED = {"act", "actual", "meas", "measured", "ist"}
_NOT_MEASURED = {"nom", "nominal", "soll", "theo", "dev", "deviation", "normal", "vector", "tol", "dir"}


def _number(cell: str) -> float:
    """NaN for anything but a number."""
    cell = cell.replace("−", "-").replace("\xa0", " ").replace("\u202f", " ").removeprefix("'")
    if grouped := _GROUPED.fullmatch(cell):
        cell = cell.replace(grouped[1], "")
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else math.nan


def _numeric_columns(cells: list[str]) -> tuple[int, ...]:
    return tuple(index for index, cell in enumerate(cells) if not math.isnan(_number(cell)))


def _likeness(cells: list[str]) -> float:
    count = len(_numeric_columns(cells))
    return count / sum(map(bool, cells)) if count >= 2 else 0.0


def read_point_table(path: Path, options: ScanOptions) -> tuple[Points, str | None]:
    """The points as the file has them, and the units that it names."""
    rows = read_table(path, _likeness, options.encoding)
    sample = list(islice(rows, SAMPLE_ROWS))
    patterns = [_numeric_columns(cells) for _, cells in sample]
    common = Counter(pattern for pattern in patterns if len(pattern) >= 2).most_common(1)
    if not common:
        raise InputError(f"{path} has no rows with two numbers in them, so no X and Y.")
    numeric = common[0][0]
    first = next(index for index, pattern in enumerate(patterns) if set(pattern) >= set(numeric))
    heading, width = [cells for _, cells in sample[:first]], len(sample[first][1])
    header = _header(heading, width)
    named = [column - 1 for column in options.columns] if options.columns else _named_columns(header, numeric, path)
    if not set(named) <= set(numeric):
        raise InputError(f"{path} has numbers in columns {', '.join(str(column + 1) for column in numeric)} only.")
    wanted = named or list(numeric)
    values = _values(chain(sample[first:], rows), wanted, path)
    if width > 3 and not (values % 1).any() and not options.columns:
        raise InputError(
            f"{path} has only whole numbers where X and Y should be. If commas are both separator and decimal "
            "mark, save it with semicolons; otherwise give columns."
        )
    x, y = _pick(values, wanted, bool(named), path)
    units = _units([header[wanted[axis]] for axis in (x, y)] if header else [], heading, path)
    return np.asarray(values[:, x] + 1j * values[:, y], complex), units


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W_\d]+", re.sub(r"(?<=[a-z])(?=[XYZ]\b)|(?<=\b[XYZ])(?=[A-Z][a-z])", " ", cell).lower())


def _header(heading: list[list[str]], width: int) -> list[str]:
    """The last row above the data that names an X and a Y, with any row of units joined to it."""
    for index, cells in reversed(list(enumerate(heading))):
        joined: list[str] = []
        for cell in cells:  # where blanks separate, a unit in brackets comes as a cell of its own
            if joined and len(cells) > width and cell[:1] in ("(", "["):
                joined[-1] += f" {cell}"
            elif joined or len(cells) <= width or cell not in ("#", "//", "%", ";"):
                joined.append(cell)
        if sum(any(axis in _words(cell) for cell in joined) for axis in "xyz") < 2 or len(joined) < 2:
            continue
        below = heading[index + 1] if index + 1 < len(heading) else []
        padded = (*joined, *[""] * width)[:width]
        return [f"{cell} {unit}" for cell, unit in zip(padded, (*below, *[""] * width), strict=False)]
    return []


def _named_columns(header: list[str], numeric: tuple[int, ...], path: Path) -> list[int]:
    """The columns of X, Y and Z that the header names, if it names two."""
    found = []
    for axis in "xyz":
        named = {column: set(_words(header[column])) for column in numeric if header and axis in _words(header[column])}
        plain = [column for column, words in named.items() if not words & _NOT_MEASURED]
        columns = [column for column in plain if named[column] & _MEASURED] or plain
        if len(columns) > 1:
            raise InputError(
                f"{path} has more than one {axis.upper()} column. Say which to use with columns, such as 2,3."
            )
        found += columns
    return found if len(set(found)) == len(found) >= 2 else []


def _values(rows: Iterable[Row], columns: list[int], path: Path) -> Reals:
    values, skipped, marks = array("d"), [], {}
    most, kept = MOST_POINTS * len(columns), 0
    for number, cells in rows:
        try:
            texts = [cells[column] for column in columns]
            joined = "".join(texts)
            row = [float(text.replace(",", ".")) for text in texts]
        except IndexError:
            row, joined = [math.nan], ""
        except ValueError:
            row, joined = list(map(_number, texts)), ""
        if not math.isfinite(sum(row)):
            skipped.append(number)
            continue
        values.extend(row)
        kept = number
        for mark in ".,":
            if mark in joined and mark not in marks:
                marks[mark] = number
        if len(values) > most:
            raise InputError(f"{path} has more than {MOST_POINTS:,} points, which is the limit. Thin the scan out.")
    if len(marks) == 2:
        raise InputError(
            f"{path} has a decimal point in row {marks['.']} but a comma in row {marks[',']}. Use only one of them."
        )
    if amid := [number for number in skipped if number < kept]:
        shown = ", ".join(map(str, amid[:5])) + (", ..." if len(amid) > 5 else "")
        warn(f"{path.name}: rows without a full set of coordinates are left out ({len(amid)}: {shown}).")
    return np.array(values).reshape(-1, len(columns))


def _pick(values: Reals, columns: list[int], named: bool, path: Path) -> tuple[int, int]:
    """Which of the columns read are the section's two coordinates."""
    spreads = np.subtract(*np.percentile(values, (98, 2), axis=0))
    left = list(range(len(columns)))
    if not named:
        fractional = [index for index in left if (values[:, index] % 1).any()]  # not a count or an index
        left = _without_direction(values, fractional if len(fractional) >= 2 else left)
    if len(left) > 2:  # the section is flat in one coordinate
        second = sorted(spreads[left])[-2]
        left = [index for index in left if spreads[index] > 0.05 * second] if second else left
    if len(left) == 3 and not named and left[2] - left[0] == 2:
        warn(f"{path.name} has no header, and three columns that vary. They are taken as X, Y and Z.")
    elif len(left) > 2 and not named:
        listed = ", ".join(str(columns[index] + 1) for index in left)
        raise InputError(
            f"{path} has no header, and columns {listed} could all be X and Y. Say which with columns, such as 2,3."
        )
    return left[0], left[1]


def _without_direction(values: Reals, left: list[int]) -> list[int]:
    """Leave out the probing direction, I J K, which has length 1."""
    for count in (3, 2):
        for start in range(2, len(left) - count + 1):
            if np.median(abs(np.linalg.norm(values[:, left[start : start + count]], axis=1) - 1)) < 0.01:
                return left[:start] + left[start + count :]
    return left


def _units(header: list[str], heading: list[list[str]], path: Path) -> str | None:
    named = set()
    for cell in header:
        words = [word for word in _words(cell.replace('"', " inch")) if word in _UNIT_WORDS]
        named |= {_UNIT_WORDS[word] for word in words[-1:]}  # the last, as in "X in mm"
    for cells in heading if not named else ():
        words = [word for match in _UNIT_IN_TITLE.findall(" ".join(cells).lower()) for word in match]
        named |= {_UNIT_WORDS[word] for word in words if word in _UNIT_WORDS and word != "m"}
    if len(named) > 1:
        raise InputError(f"{path} names more than one unit: {', '.join(map(quoted, sorted(named)))}. Make them agree.")
    return named.pop() if named else None
