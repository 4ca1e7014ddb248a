"""Figures as tables of text."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from geomgen.dimensions.report import Row, as_shown, rows
from geomgen.units import shown_unit


class Table(NamedTuple):
    """The first line is its heading, and the first cell its title."""

    lines: list[Sequence[str]]
    folded: bool = False


def table_of(title: str, listed: Iterable[Row], folded: bool = False) -> Table:
    """Limits have a column only if there are any."""
    lines: list[Sequence[str]] = [(title, shown_unit(), "Limits")]
    for row in as_shown(listed):
        value, nominal, low, high = row.cells("value", "nominal", "min", "max")
        limits = f"{low} to {high}" if low and high else f"{low} min" if low else high and f"{high} max"
        unit = (
            "" if row.shown_unit in (shown_unit(), "") else row.shown_unit if row.unit == "°" else f" {row.shown_unit}"
        )
        lines.append((row.heading, (value or nominal) and (value or nominal) + unit, limits))
    return Table(lines if any(line[2] for line in lines[1:]) else [line[:2] for line in lines], folded)


def record_table(title: str, record: object, without: Collection[str] = (), folded: bool = False) -> Table:
    return table_of(title, (row for row in rows(record) if row.label not in without), folded)
