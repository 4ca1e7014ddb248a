"""What the reports' plots have in common."""

import math

import numpy as np

from geomgen.curves.curve import Indices, Mask, Reals
from geomgen.pages.marks import GREEN, RULE, Label, Mark, Pen, box

LIMIT = Pen("LIMITS", 0.15, GREEN, (1.5, 0.8))
MOST_DOTS = 12_000  # of one colour; more would only lie on each other, and swell a PDF


def titled_axes(corner: complex, size: complex, title: str, title_lift: float, title_size: float) -> list[Mark]:
    """The box round a plot, from its lower left corner, and a title whose baseline is `title_lift` above it."""
    title_at = corner + 1j * (size.imag + title_lift)
    return [box(corner, size.real, size.imag, RULE), Label(title_at, title, title_size, bold=True)]


def decade_below(value: float) -> float:
    """The largest power of ten that is no more than a value."""
    return 10.0 ** math.floor(math.log10(value))


def round_below(value: float) -> float:
    """A value rounded down to 1, 2 or 5 times a power of ten."""
    decade = decade_below(value)
    return next((step * decade for step in (5, 2) if step * decade <= value), decade)


def magnified(deviations: Reals, magnification: float, room: float) -> Reals:
    """Deviations enlarged, but not beyond `room`. One that is already larger than that stays as it is."""
    most = np.maximum(room, abs(deviations))
    return np.asarray(np.clip(deviations * magnification, -most, most))


def unbroken_runs(is_known: Mask) -> list[Indices]:
    """The indices in each run of two or more known values, which can be joined by a line."""
    known = np.flatnonzero(is_known)
    runs = np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)
    return [run for run in runs if len(run) > 1]
