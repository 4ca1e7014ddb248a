"""A dataclass of dimensions as the rows of a table, or as JSON.

A field is in millimetres unless its type is annotated with another unit. Fields named `x_nominal`,
`x_min` and `x_max` share the row of `x`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cache
from inspect import get_annotations
from pathlib import PurePath
from typing import Annotated, Any, Literal, get_args, get_origin

from geomgen.messages import worded
from geomgen.units import INCH, Bare, Diameter, shown_unit

Degrees = Annotated[float, "°"]
Factor = Annotated[float, ""]
Fine = Annotated[float, "µm"]  # held in mm like any length, and shown in µm

MODULE = "mm of module"  # a unit that is never shown as inches

_INCH_IN_FIFTHS = 127  # of a millimetre
_COLUMNS = ("nominal", "min", "max")


Cell = float | str | None


@dataclass(frozen=True)
class Row:
    """One line of a table. None does not apply. `name` is the field that it comes from, if there is one."""

    label: str
    value: Cell = None
    nominal: Cell = None
    min: Cell = None
    max: Cell = None
    unit: str = "mm"
    name: str = ""
    symbol: str = ""
    pin: float | None = None  # the diameter of the gauge that this is read with

    @property
    def heading(self) -> str:
        return f"{self.label} {Diameter(self.pin):g}" if self.pin else self.label

    @property
    def shown_unit(self) -> str:
        return shown_unit() if self.unit == "mm" else "mm" if self.unit == MODULE else self.unit

    def cells(self, *columns: Literal["value", "nominal", "min", "max"]) -> tuple[str, ...]:
        return tuple(cell(getattr(self, column), self.unit) for column in columns)

    def as_on_drawing(self) -> str:
        """The whole row in one cell: `44.600 0/-0.160`, `40.930 max` or `30°`."""
        value, nominal, low, high = self.cells("value", "nominal", "min", "max")
        if isinstance(self.nominal, float) and isinstance(self.min, float) and isinstance(self.max, float):
            deviations = (limit - self.nominal for limit in (self.max, self.min))
            return f"{nominal} {'/'.join(f'{Bare(each):+.3f}' if abs(each) > 5e-4 else '0' for each in deviations)}"
        if value:
            return value + "°" * (self.unit == "°")
        return f"{low} min" if low else f"{high} max"


@cache
def _field_units(kind: type) -> dict[str, str]:
    """A dataclass's own fields, then those it inherits. What its repr leaves out is left out here."""
    shown = {field.name for field in fields(kind) if field.repr}
    hints = (item for base in kind.__mro__ for item in get_annotations(base).items())
    return {name: _unit(hint) for name, hint in hints if name in shown}


def _unit(hint: Any) -> str:
    for part in (hint, *get_args(hint)):
        if get_origin(part) is Annotated:
            return str(part.__metadata__[0])
    return "mm" if float in (hint, *get_args(hint)) else ""


def in_words(name: str) -> str:
    """A field's or an input's name as a label: `tip_diameter` is "Tip diameter"."""
    return name.replace("_", " ").capitalize()


def cell(value: object, unit: str = "mm") -> str:
    """A value as a table shows it: lengths to the micrometre, other figures without idle zeros."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return worded(value)
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if unit == "mm":
        return f"{Bare(round(value, 3) + 0.0 if shown_unit() == 'mm' else value):.3f}"
    if unit == "µm":
        return f"{round(1000 * value, 1) + 0.0:.1f}"
    places = 4 if unit in ("", "°") else 1 if abs(value) >= 100 else 3
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def rows(record: Any) -> list[Row]:
    """The fields that apply, one dimension to a row."""
    cells: dict[str, dict[str, Any]] = {}
    for name, unit in _field_units(record.__class__).items():
        value = getattr(record, name)
        if not isinstance(value, float | int | str):
            continue
        stem, _, column = name.rpartition("_")
        if column not in _COLUMNS:
            stem = name
            column = "value"
        cells.setdefault(stem, {"unit": unit})[column] = value
    return [Row(in_words(stem), name=stem, **row) for stem, row in cells.items()]


def as_shown(listed: Iterable[Row]) -> list[Row]:
    """In inches, a module stays in mm and gains its diametral pitch. One that is no round figure just becomes that."""
    shown = []
    for row in listed:
        if shown_unit() == "mm" or not row.label.lower().endswith("module") or not isinstance(row.value, float):
            shown.append(row)
            continue
        if diametral_pitch_of(row.value) is None:
            shown.append(replace(row, unit=MODULE if row.unit else ""))
        label = row.label.lower().replace("module", "diametral pitch").capitalize()
        shown.append(Row(label, INCH / row.value, unit="", symbol="P" * bool(row.symbol)))
    return shown


def diametral_pitch_of(module: float) -> float | None:
    """The diametral pitch that a module stands for, or None if the teeth are a metric size."""
    quarters = 4 * round(INCH / module, 6)
    # An inch is 127/5 mm, so the metric modules 0.1, 0.2, 0.4 and 0.8 divide it into round figures too.
    is_metric = quarters % _INCH_IN_FIFTHS == 0
    return quarters / 4 if quarters.is_integer() and not is_metric else None


def as_json(record: object) -> Any:
    """Plain dictionaries and lists, with None for what does not apply and no floating-point dust."""
    if is_dataclass(record):
        return {name: as_json(getattr(record, name)) for name in _field_units(record.__class__)}
    if isinstance(record, dict):
        return {name: as_json(item) for name, item in record.items()}
    if isinstance(record, tuple | list):
        return [as_json(item) for item in record]
    if isinstance(record, PurePath):
        return str(record)
    return round(record, 9) + 0.0 if isinstance(record, float) else record
