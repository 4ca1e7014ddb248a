"""A parts list in CSV or XLSX: one part a row, under the same words as the flags."""

import re
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

from geomgen.batch.header import INPUTS, OPTIONS, Column, header_likeness, is_header, is_row_of_units, read_header
from geomgen.batch.homonyms import units_named
from geomgen.batch.newer_inputs import is_a_note
from geomgen.batch.order import Order
from geomgen.dimensions.fits.flats import parse_flatted_bore
from geomgen.errors import InputError, quoted
from geomgen.families.registry import KINDS, kind_named
from geomgen.inputs import fields
from geomgen.inputs.table import is_total, read_table
from geomgen.inputs.values import is_no, parse_label, plain_text
from geomgen.inputs.workbook import UNCALCULATED, Formatted, Row

MOST_PARTS = 100_000  # a longer list is more likely a wrong file, and every order is held in memory
_MOST_ROWS = 4 * MOST_PARTS  # each part may have its own title, header and row of units

_PART_SWITCHES = {name for name, item in INPUTS.items() if item.default is False} - set(OPTIONS)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTIONAL = re.compile(r"[+-]?[0-9]*([.,])[0-9]+")
_WITHOUT_UNIT = re.compile(r"(?P<size>[Øø⌀]?[0-9.,/ +\-¼-¾⅐-⅞]+(?:[eE][+-][0-9]+)?)(?P<fit>[A-Za-z]{1,2}[0-9]{1,2})?")
# A module is left out: it is in mm on an inch drawing too.
_SIZES = {"bore", *(name for name, item in INPUTS.items() if item.metavar.startswith("LENGTH"))} - {"module"}
_COMPOUND_SIZES = {"bolt_circle", "lightening_holes"}
_HAS_UNIT = re.compile(r"""(?<![a-z])(mm|in)|["'″”]""", re.IGNORECASE)
# What a number format may add that changes a size: a unit, even one that is then refused, or a fit.
_TELLING_SUFFIX = re.compile(
    r"""("|''|′′|(mm|cm|m|μm|um|inch(es)?|in|zoll|thou|mils?|ft)\b)?( ?[a-z]{1,2}\d+)?""", re.IGNORECASE
)


def read_parts_list(path: Path, encoding: str | None = None) -> list[Order]:
    """An order for each row below a header. Titles are passed over, and a further header starts a new table."""
    rows = list(islice(read_table(path, header_likeness, encoding), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        raise InputError(f"{path} has too many rows: the limit is {MOST_PARTS:,} parts. Split it.")
    starts = [index for index, (_, cells) in enumerate(rows) if is_header(cells)]
    if not starts and any(header_likeness(cells) for _, cells in rows[:100]):
        raise InputError(f"{path} has no column kind, which says whether a row is a {', '.join(KINDS)}.")
    if not starts:
        raise InputError(f"{path} has no header row. It needs the columns name and kind, then inputs such as teeth.")
    orders = [order for start, end in pairwise([*starts, len(rows)]) for order in _table(path, *rows[start:end])]
    if len(orders) > MOST_PARTS:
        raise InputError(f"{path} has {len(orders):,} parts, and the limit is {MOST_PARTS:,}. Split it.")
    return orders


def _table(path: Path, header: Row, *body: Row) -> list[Order]:
    units: list[str] = []
    if body and is_row_of_units(body[0][1]):
        units, body = body[0][1], body[1:]
    columns = read_header(header[1], units, [cells for _, cells in body], path)
    numbers = (
        cell
        for _, cells in body
        for column, cell in zip(columns, cells, strict=False)
        if column and column.name != "name"
    )
    marks = {match[1] for cell in numbers if (match := _FRACTIONAL.fullmatch(cell)) and not _THOUSANDS.fullmatch(cell)}
    return [order for row in body if (order := _order(path, row, columns, marks))]


def _order(path: Path, row: Row, columns: list[Column | None], marks: set[str]) -> Order | None:
    number, cells = row
    given = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
    values: dict[str, Any] = {column.name: cell for column, cell in given.items()}
    if not given or ("kind" not in values and is_total(cells)) or (cells[0].startswith("#") and not any(cells[1:])):
        return None
    name = parse_label(values.get("name", "")[:200]) or f"{path.stem}-{number}"
    notes = []
    try:
        if unknown := [column.name for column, cell in given.items() if cell == UNCALCULATED]:
            raise InputError(
                f"{', '.join(unknown)}: a formula was never calculated. Open the workbook in a spreadsheet, "
                "recalculate it and save it, or type the value."
            )
        if any(cells[len(columns) :]):
            raise InputError("The row has more cells than the header. Is a decimal comma splitting a number?")
        own = fields.declared(kind_named(values.get("kind")))
        for column, cell in given.items():
            if cell in column.foreign:
                del values[column.name]
                notes.append(f"{column.name}: {quoted(cell)} is not a value of that input, and is passed over.")
            elif column.name in _PART_SWITCHES and column.name not in own and is_no(cell):
                del values[column.name]  # a switch that is off for every row, whatever its kind
            elif is_a_note(column.name, own, values):
                del values[column.name]
                notes.append(f"{column.name} is no input of this part as the row gives it, and is passed over.")
            elif column.name != "name":
                values[column.name] = _value(column, cell, marks)
    except InputError as error:
        return Order(source=path, row=number, name=name, error=str(error))
    if values.get("units") == "in":
        notes += _bare_sizes(values)
    options = {key: values.pop(key) for key in OPTIONS if key in values}
    return Order(source=path, row=number, name=name, inputs=values, options=options, warnings=tuple(notes))


def _bare_sizes(values: dict[str, Any]) -> list[str]:
    """The warning for sizes that a row's `units` might be thought to put in inches."""
    bare = [
        name
        for name, cell in values.items()
        if (name in _SIZES or (name in _COMPOUND_SIZES and re.search(r"[0-9] ?[x×]", cell, re.IGNORECASE)))
        and re.match(r"[Øø⌀ +-]*[0.,]*[1-9]", cell)
        and not _HAS_UNIT.search(cell)
    ]
    if not bare:
        return []
    sizes = ", ".join(f"{name} {values[name][:40]}" for name in bare)
    return [
        f"These sizes are read as mm, since units sets only the units of the output: {sizes}. "
        "For inches, write the unit in the cell, as in 0.5in, or in the heading, as in width (in)."
    ]


def _value(column: Column, cell: str, marks: set[str]) -> str:
    """`marks` are the decimal marks that the list's clear numbers use."""
    if isinstance(cell, Formatted) and column.name in _SIZES and not _HAS_UNIT.search(cell):
        cell = _as_shown(column, cell)
    cell = str(cell).removeprefix("'")  # a spreadsheet's sign for text, as in '081
    if formula := re.fullmatch(r'="(.*)"', cell):
        cell = formula[1]
    if column.name == "units":
        return units_named(cell)
    if (match := _THOUSANDS.fullmatch(cell)) and (column.name == "teeth" or (marks and match[1] not in marks)):
        raise InputError(
            f"{column.name}: {quoted(cell)} could be a decimal or thousands. Write it like the other numbers."
        )
    return _in_inches(column.name, cell) if column.in_inches else cell


def _in_inches(name: str, cell: str) -> str:
    """A cell under a heading in inches, with that unit unless it has its own."""
    if name == "diametral_pitch" or (name == "lightening_holes" and cell.isdecimal()):
        return cell
    if name in _COMPOUND_SIZES:
        raise InputError(f"{name}: write the unit on each size, as in 6x0.25in@3in, and not in the header.")
    if name == "bore" and not _HAS_UNIT.search(cell) and parse_flatted_bore(cell):
        raise InputError("bore: write the unit on each size of a shaped bore, as in 0.5in hex, and not in the header.")
    if bare := _WITHOUT_UNIT.fullmatch(cell) or (name in _SIZES and _WITHOUT_UNIT.fullmatch(plain_text(cell))):
        return f"{bare['size']}in {bare['fit'] or ''}".strip()
    # Any other bore is a spline's designation. Any other size has its limits, and one unit serves them all.
    lacks_unit = name in _SIZES - {"bore"} and cell[-1:].isdigit() and not _HAS_UNIT.search(cell)
    return f"{cell}in" if lacks_unit else cell


def _as_shown(column: Column, cell: Formatted) -> str:
    """A size with the unit or the fit that its number format gives it."""
    telling = _TELLING_SUFFIX.match(plain_text(cell.suffix[:40]))
    suffix = re.sub("(?i)zoll|′′", "in", telling[0]) if telling else ""
    if suffix and not cell.is_shown:
        raise InputError(
            f"{column.name}: {quoted(cell)} is stored as text, so the {suffix} of its format is not shown. "
            "Write the size out with its unit."
        )
    if cell.as_fraction and "." in cell and not (column.in_inches or suffix):
        raise InputError(f"{column.name}: {cell} is shown as a fraction with no unit. Write {cell}in or {cell}mm.")
    return cell + suffix
