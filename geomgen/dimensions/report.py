"""A dataclass of dimensions as the rows of a table, or as JSON.

A field is in millimetres unless its type is annotated with another unit. Fields named `x_nominal`,
`x_min` and `x_max` share the row of `x`.
"""

from dataclasses import dataclass, fields, is_dataclass
from inspect import get_annotations
from pathlib import PurePath
from typing import Annotated, Any, get_args, get_origin

Degrees = Annotated[float, "°"]
Factor = Annotated[float, ""]

_COLUMNS = ("nominal", "min", "max")


@dataclass(frozen=True)
class Row:
    """One line of a table, as text. An empty cell does not apply."""

    label: str
    value: str = ""
    nominal: str = ""
    min: str = ""
    max: str = ""
    unit: str = ""


def _field_types(record: Any) -> dict[str, Any]:
    """A record's own fields, then those it inherits. What its repr leaves out is left out here."""
    shown = {field.name for field in fields(record) if field.repr}
    hints = (item for base in type(record).__mro__ for item in get_annotations(base).items())
    return {name: hint for name, hint in hints if name in shown}


def _unit(hint: Any) -> str:
    for part in (hint, *get_args(hint)):
        if get_origin(part) is Annotated:
            return str(part.__metadata__[0])
    return "mm" if float in (hint, *get_args(hint)) else ""


def cell(value: object, unit: str = "mm") -> str:
    """A value as a table shows it: lengths to the micrometre, other figures without idle zeros."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if unit == "mm":
        return f"{round(value, 3) + 0.0:.3f}"
    places = 4 if unit in ("", "°") else 1 if abs(value) >= 100 else 3
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def rows(record: object) -> list[Row]:
    """The fields that apply, one dimension to a row."""
    cells: dict[str, dict[str, str]] = {}
    for name, hint in _field_types(record).items():
        value = getattr(record, name)
        if value is None or isinstance(value, tuple | dict) or is_dataclass(value):
            continue
        stem, _, column = name.rpartition("_")
        if column not in _COLUMNS:
            stem, column = name, "value"
        unit = _unit(hint)
        cells.setdefault(stem, {"unit": unit})[column] = cell(value, unit)
    return [Row(stem.replace("_", " ").capitalize(), **row) for stem, row in cells.items()]


def as_json(record: object) -> Any:
    """Plain dictionaries and lists, with None for what does not apply and no floating-point dust."""
    if is_dataclass(record):
        return {name: as_json(getattr(record, name)) for name in _field_types(record)}
    if isinstance(record, dict):
        return {name: as_json(item) for name, item in record.items()}
    if isinstance(record, tuple | list):
        return [as_json(item) for item in record]
    if isinstance(record, PurePath):
        return str(record)
    return round(record, 9) + 0.0 if isinstance(record, float) else record
