"""Lengths in the units that the user reads. Every figure is held in mm, and only its text changes.

Give a message `wall=Length(wall)`, and write `{wall:.3f}` in its template. The format is the one for millimetres.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Self

INCH = 25.4
_INCH_PLACES = {0: 2, 1: 3, 2: 3, 3: 4, 4: 5}  # that say as much as so many places of a millimetre

_inches: ContextVar[bool] = ContextVar("inches", default=False)


@contextmanager
def showing(units: str | None) -> Iterator[None]:
    """Within this, text has its lengths in inches if `units` is `in`, and otherwise in mm."""
    token = _inches.set(units == "in")
    try:
        yield
    finally:
        _inches.reset(token)


def switch_to(units: str) -> None:
    """Show other units from now until the `showing` that this is called within ends."""
    _inches.set(units == "in")


def shown_unit() -> str:
    return "in" if _inches.get() else "mm"


def unit_name() -> str:
    """As in "Dimensions in inches"."""
    return "inches" if _inches.get() else "mm"


class RoundedLimit(float):
    """A largest or smallest length that works, rounded to the safe side once for each of the two units.

    Its value is the round figure in millimetres. `for_inches` is in mm too, and is a round figure in inches.
    """

    for_inches: float


def in_shown_units(size: float) -> float:
    """The millimetres that a user would get by typing a length back in as it is shown."""
    if isinstance(size, RoundedLimit) and _inches.get():
        return size.for_inches
    return size


class Bare(float):
    """A length that is formatted with no unit, for a table that states the unit once."""

    _size: float

    def __new__(cls, size: float) -> Self:
        length = super().__new__(cls, size)
        length._size = size  # which may be a `RoundedLimit`
        return length

    def __format__(self, spec: str) -> str:
        size = float(in_shown_units(self._size))
        sign = "+" if spec.startswith("+") else ""
        if not _inches.get():
            return format(size, spec) if spec.endswith("f") else f"{round(size, 4) + 0.0:{sign}.10g}"
        if not spec.endswith("f"):
            return f"{round(size / INCH, 5) + 0.0:{sign}.10g}"
        places = _INCH_PLACES[int(spec[-2])]
        return f"{round(size / INCH, places) + 0.0:{sign}.{places}f}"


class Figure(Bare):
    """As it would be typed: `12.7`, or `0.5in`."""

    def __format__(self, spec: str) -> str:
        return super().__format__(spec) + "in" * _inches.get()


class Length(Bare):
    """`12.7 mm`, or `0.5in`."""

    def __format__(self, spec: str) -> str:
        return super().__format__(spec) + ("in" if _inches.get() else " mm")


class Diameter(Figure):
    """`Ø12.7`, or `Ø0.5in`."""

    def __format__(self, spec: str) -> str:
        return f"Ø{super().__format__(spec)}"


class WrittenSizes(str):
    """A suggested text with lengths in mm, such as `6x8.5@60`, which a message shows as `for_inches` in inches.

    It is to text what `RoundedLimit` is to a length, so what an error carries does not depend on who asked.
    """

    for_inches: str

    def as_shown(self) -> str:
        """What a user gets by typing it back in as it is shown."""
        return self.for_inches if shown_unit() == "in" else str(self)

    def __format__(self, spec: str) -> str:
        return format(self.as_shown(), spec)


def in_both_units(write: Callable[[], str]) -> WrittenSizes:
    """The text that `write` makes while millimetres are shown, together with what it makes for inches."""
    with showing("mm"):
        written = WrittenSizes(write())
    with showing("in"):
        written.for_inches = write()
    return written


def at_most(size: float, places: int = 3) -> float:
    """A largest length, shortened so that it still works when it is typed back in as shown."""
    limit = RoundedLimit(_rounded_down(size, 1.0, places))
    limit.for_inches = _rounded_down(size, INCH, _INCH_PLACES[places])
    return limit


def at_least(size: float, places: int = 3) -> float:
    """A smallest length, likewise."""
    limit = RoundedLimit(0.0 - _rounded_down(-size, 1.0, places))
    limit.for_inches = 0.0 - _rounded_down(-size, INCH, _INCH_PLACES[places])
    return limit


def _rounded_down(size: float, unit: float, places: int) -> float:
    steps = math.floor(size / unit * 10.0**places + 1e-9)
    return round(steps / 10.0**places * unit, 10)
