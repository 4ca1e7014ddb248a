"""The standards' tables, which ship as CSV beside this module."""

import csv
from functools import cache
from importlib.resources import files

TableRow = dict[str, str]


@cache
def table(name: str) -> tuple[TableRow, ...]:
    """Every row of a table, as text."""
    source = files("geomgen.dimensions").joinpath("data", f"{name}.csv")
    return tuple(csv.DictReader(source.read_text(encoding="utf-8").splitlines()))


def row_for_size(name: str, size: float, prefix: str = "") -> TableRow | None:
    """The row whose range runs from over its first bound up to and including its second."""
    size = round(size, 6)  # a computed 50.000000000001 belongs to the range that ends at 50
    for row in table(name):
        if float(row[f"{prefix}over"]) < size <= float(row[f"{prefix}up_to"]):
            return row
    return None
