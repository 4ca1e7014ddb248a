"""Figures as tables of text, in the units that are being shown."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from geomgen.dimensions.report import Row, as_shown, rows
from geomgen.units import shown_unit
from geomgen.web.wording import sentence


class TextTable(NamedTuple):
    """A table for widgets/tables.js. The first line holds the headings, and its first cell is the table's title."""

    lines: list[Sequence[str]]
    folded: bool = False  # shows only its title until it is opened


def rows_table(title: str, table_rows: Iterable[Row], folded: bool = False) -> TextTable:
    """A table of names and values, with a column for the limits if any row has some."""
    heading = (title, shown_unit(), "Limits")
    body = [(sentence(row.heading), _value_text(row), _limits_text(row)) for row in as_shown(table_rows)]
    has_limits = any(limits for _, _, limits in body)
    return TextTable([line if has_limits else line[:-1] for line in (heading, *body)], folded)


def record_table(title: str, record: object, without: Collection[str] = (), folded: bool = False) -> TextTable:
    """A table of a dataclass's fields, less those whose labels are in `without`."""
    return rows_table(title, (row for row in rows(record) if row.label not in without), folded)


def _value_text(row: Row) -> str:
    """A row's value, or else its nominal size, with its unit unless the column's heading gives that."""
    if isinstance(row.value, str):
        row = replace(row, value=sentence(row.value))
    value, nominal = row.cells("value", "nominal")
    text = value or nominal
    if not text or row.shown_unit in (shown_unit(), ""):
        return text
    return f"{text}°" if row.unit == "°" else f"{text} {row.shown_unit}"


def _limits_text(row: Row) -> str:
    low, high = row.cells("min", "max")
    if low and high:
        return f"{low} to {high}"
    if low:
        return f"{low} min"
    return f"{high} max" if high else ""
