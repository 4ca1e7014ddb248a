"""The text of a dimension, with its tolerance and its fit, in the units that are shown."""

import math
import re
from contextlib import suppress

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError
from geomgen.parts.design import Design
from geomgen.units import Bare, shown_unit

_FIT = re.compile(r"(?:JS|[A-Z])[0-9]{1,2}")
_ON_LIMIT = 5e-4  # mm; half the last place that is shown
_ROUNDING = 1e-9  # mm; more than arithmetic leaves on a size, and far less than is shown
_SAME_LIMITS = 1e-6  # mm between two pairs of limits that are the same
# Limits may lie just beyond the ISO 286 range that their nominal size is in, so the ranges to each side are tried.
_NEARBY_SIZES = (0.9, 1, 1.1)  # times the middle of the limits


def size_text(size: float) -> str:
    """A size without a tolerance: `52` and `20.973`, or in inches `1.000` and `0.3125`."""
    text = f"{Bare(size + _ROUNDING):.3f}"  # so that a half always rounds up
    if shown_unit() == "in":
        return text.removesuffix("0")
    return text.rstrip("0").rstrip(".")


def count_prefix(count: int | None) -> str:
    """What goes before the size of several equal features, such as `6× `."""
    return f"{count}× " if count and count > 1 else ""


def checked_size_text(design: Design[object], name: str, size: float) -> str:
    """A size with the tolerance that the part's table of checks gives under this name, if it gives one."""
    limits, nominal = _checked_limits(design, name)
    return _toleranced(size, limits, nominal)


def opening_size_text(design: Design[object], name: str, size: float, as_written: object = "") -> str:
    """The size of a bore or a keyway, with its ISO 286 class if that is among what the user wrote.

    Without a class, its tolerance is given from its least size.
    """
    limits, _ = _checked_limits(design, name)
    if limits is None:
        return size_text(size)
    # In a bore, a D and a number may be a flat, so any other class comes first.
    for fit in sorted(_FIT.findall(str(as_written).upper()), key=lambda fit: fit[0] == "D"):
        if nominal := _nominal_size(limits, fit):
            return _toleranced(size, limits, nominal, fit)
    return _toleranced(size, limits, limits.low)


def bore_text(design: Design[object]) -> str:
    """The bore's size and tolerance, without a diameter sign."""
    return opening_size_text(design, "bore", design.ordered.sizes.bore or 0, design.ordered.bore)


def _checked_limits(design: Design[object], name: str) -> tuple[Limits | None, float | None]:
    """The limits that an inspector has for a size, and its nominal value."""
    for row in design.tables.checks:
        if row.name == name:
            return Limits.if_known(_number(row.min), _number(row.max)), _number(row.nominal)
    return None, None


def _number(cell: object) -> float | None:
    return cell if isinstance(cell, float) else None


def _toleranced(size: float, limits: Limits | None, nominal: float | None = None, fit: str | None = None) -> str:
    """A size as `25 H7 (+0.021/0)` or `28.3 +0.2/0`. One that is drawn outside its limits goes without them."""
    if limits is None or not limits.low - _ON_LIMIT <= size <= limits.high + _ON_LIMIT:
        return size_text(size)
    basic = size_text(size if nominal is None else nominal)
    # The deviations come from the sizes as shown, so that the sums are the limits as every table rounds them.
    upper = float(size_text(limits.high)) - float(basic)
    lower = float(size_text(limits.low)) - float(basic)
    if upper > _ROUNDING and abs(upper + lower) < _ROUNDING:
        tolerance = f"±{_deviation_text(upper).removeprefix('+')}"
    else:
        tolerance = f"{_deviation_text(upper)}/{_deviation_text(lower)}"
    return f"{basic} {fit} ({tolerance})" if fit else f"{basic} {tolerance}"


def _deviation_text(deviation: float) -> str:
    """A deviation that is already in the units shown, with its sign and without idle zeros."""
    if abs(deviation) <= _ROUNDING:
        return "0"
    return f"{deviation:+.4f}".rstrip("0").rstrip(".")


def _nominal_size(limits: Limits, fit: str) -> float | None:
    """The nominal size at which an ISO 286 class has these limits, if there is one."""
    for share in _NEARBY_SIZES:
        nearby = limits.middle * share
        with suppress(InputError):
            nominal = round(limits.low - _class_limits(nearby, fit).low + nearby, 6)
            if math.dist(_class_limits(nominal, fit), limits) < _SAME_LIMITS:
                return nominal
    return None


def _class_limits(size: float, fit: str) -> Limits:
    """The limits of a hole's class. Those of a class D are the shaft's class d, mirrored about the nominal size."""
    if fit[0] != "D":
        return fit_limits(size, fit)
    return Limits.between(*(2 * size - limit for limit in fit_limits(size, fit.lower())))
