"""A parts list in CSV or XLSX: one part a row, under the same words as the flags."""

import re
from difflib import get_close_matches
from itertools import chain, islice, repeat
from pathlib import Path
from typing import Any, NamedTuple

from geomgen.batch.kinds import KINDS, input_name, kind_named
from geomgen.batch.order import Order
from geomgen.errors import InputError, quoted, warn
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.inputs.table import SAMPLE_ROWS, is_total, read_table
from geomgen.inputs.values import is_no, parse_label
from geomgen.inputs.workbook import Row

MOST_ROWS = 100_000

_OPTIONS = fields.declared(ExportOptions)
_INPUTS = {name: item for kind in KINDS.values() for name, item in fields.declared(kind).items()} | _OPTIONS
_PART_SWITCHES = {name for name, item in _INPUTS.items() if item.default is False} - set(_OPTIONS)
_COLUMNS = {"kind", *_INPUTS}
# Everyday columns that happen to be spelled nearly like ours.
_NOT_TYPOS = {"weight", "unit", "date", "place", "model", "from", "format", "brand", "standard", "pins", "note"}
_UNIT = re.compile(r"\s*[(\[]\s*(mm|in|inch|inches|\"|°|deg|degrees)\s*[)\]]\s*$", re.IGNORECASE)
_NO_UNIT = {"", "-", "pcs"}
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTIONAL = re.compile(r"[+-]?[0-9]*([.,])[0-9]+")


class _Column(NamedTuple):
    name: str
    in_inches: bool


def _column(heading: str) -> _Column:
    unit = _UNIT.search(heading[-20:])
    name = input_name(heading[:200].removesuffix(unit[0]) if unit else heading[:200])
    name = next((known for known in _COLUMNS if known.replace("_", "") == name), name)
    return _Column(name, bool(unit and unit[1].lower().startswith(("in", '"'))))


def _likeness(cells: list[str]) -> float:
    known = {_column(cell).name for cell in cells[:200] if cell} & _COLUMNS
    return len(known) if len(known) >= 2 else 0


def read_parts_list(path: Path, encoding: str | None = None) -> list[Order]:
    """An order for each row below the header. Titles above it are passed over."""
    rows = read_table(path, _likeness, encoding)
    top = list(islice(rows, SAMPLE_ROWS))
    start = max(range(len(top)), key=lambda index: _likeness(top[index][1]), default=None)
    if start is None or not _likeness(top[start][1]):
        raise InputError(f"{path} has no header row. It needs the columns name and kind, then inputs such as teeth.")
    headings = top[start][1]
    below = top[start + 1][1] if top[start + 1 :] else []
    has_units = any(below) and all(_UNIT.fullmatch(f"({cell.strip('()[]')})") or cell in _NO_UNIT for cell in below)
    units = (f" ({cell.strip('()[]')})" * (has_units and cell not in _NO_UNIT) for cell in chain(below, repeat("")))
    columns = _columns([heading + unit for heading, unit in zip(headings, units, strict=False)], path)
    body = [row for row in islice(chain(top[start + 1 + has_units :], rows), MOST_ROWS + 1) if row[1] != headings]
    if len(body) > MOST_ROWS:
        raise InputError(f"{path} has more than {MOST_ROWS:,} rows, which is the limit. Split it.")
    marks = {
        match[1]
        for _, cells in body
        for column, cell in zip(columns, cells, strict=False)
        if column
        and column.name != "name"
        and (match := _FRACTIONAL.fullmatch(cell))
        and not _THOUSANDS.fullmatch(cell)
    }
    return [order for row in body if (order := _order(path, row, columns, marks))]


def _columns(headings: list[str], path: Path) -> list[_Column | None]:
    columns = [_column(heading) for heading in headings]
    names = [column.name for column in columns]
    for heading, name in zip(headings, names, strict=True):
        if name in _COLUMNS and names.count(name) > 1:
            raise InputError(f"{path} has the column {name} twice.")
        if name and name not in _COLUMNS | _NOT_TYPOS and (meant := _near_miss(name, _COLUMNS - set(names))):
            raise InputError(
                f"{path} has the column {quoted(heading)}. Did you mean {meant}? If not, give it a name less like ours."
            )
    if "kind" not in names:
        raise InputError(f"{path} has no column kind, which says whether a row is a {', '.join(KINDS)}.")
    if unknown := [
        parse_label(heading[:60])
        for heading, name in zip(headings, names, strict=True)
        if heading and name not in _COLUMNS
    ]:
        warn(f"{path.name}: these columns are not inputs, and are passed over: {', '.join(dict.fromkeys(unknown))}.")
    return [column if column.name in _COLUMNS else None for column in columns]


def _near_miss(name: str, absent: set[str]) -> str | None:
    """A column that the list lacks, and of which this is a misspelling."""
    shuffled = (known for known in sorted(absent) if sorted(known) == sorted(name))
    with_unit = (known for known in sorted(absent) if name in (f"{known}_mm", f"{known}_in", f"{known}_deg"))
    return next(chain(shuffled, with_unit, get_close_matches(name, sorted(absent), 1, 0.8)), None)


def _order(path: Path, row: Row, columns: list[_Column | None], marks: set[str]) -> Order | None:
    number, cells = row
    given = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
    if not given or (cells[0].startswith("#") and not any(cells[1:])):
        return None
    values: dict[str, Any] = {column.name: cell for column, cell in given.items()}
    if "kind" not in values and is_total(cells):
        return None
    name = parse_label(values.get("name", "")[:200]) or f"{path.stem}-{number}"
    try:
        if any(cells[len(columns) :]):
            raise InputError("The row has more cells than the header. Is a decimal comma splitting a number?")
        own = fields.declared(kind_named(values.get("kind")))
        for column, cell in given.items():
            if column.name in _PART_SWITCHES and column.name not in own and is_no(cell):
                del values[column.name]  # a switch that is off for every row, whatever its kind
            elif column.name != "name":
                values[column.name] = _value(column, cell, marks)
    except InputError as error:
        return Order(source=path, row=number, name=name, error=str(error))
    options = {key: values.pop(key) for key in _OPTIONS if key in values}
    return Order(source=path, row=number, name=name, inputs=values, options=options)


def _value(column: _Column, cell: str, marks: set[str]) -> str:
    cell = cell.removeprefix("'")  # a spreadsheet's sign for text, as in '081
    if formula := re.fullmatch(r'="(.*)"', cell):
        cell = formula[1]
    if (match := _THOUSANDS.fullmatch(cell)) and (column.name == "teeth" or (marks and match[1] not in marks)):
        raise InputError(
            f"{column.name}: {quoted(cell)} could be a decimal or thousands. Write it like the other numbers."
        )
    return f"{cell}in" if column.in_inches and re.fullmatch(r"[0-9.,/ +-]+", cell) else cell
