"""A size as a drawing writes it, in the units that are shown."""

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


def figure(size: float) -> str:
    """`52`, `20.973`, or in inches `1.000` and `0.3125`."""
    text = f"{Bare(size + 1e-9):.3f}"  # a half rounds up, whatever dust the arithmetic left on it
    return text.removesuffix("0") if shown_unit() == "in" else text.rstrip("0").rstrip(".")


def _toleranced(size: float, limits: Limits | None, nominal: float | None = None, fit: str | None = None) -> str:
    """`25 H7 (+0.021/0)` or `28.3 +0.2/0`. A size that is drawn outside its standard's limits goes without them."""
    if limits is None or not limits.low - _ON_LIMIT <= size <= limits.high + _ON_LIMIT:
        return figure(size)
    base = figure(size if nominal is None else nominal)
    # From the figures as shown, so that the sums are the limits as every table rounds them.
    high, low = (float(figure(limit)) - float(base) for limit in (limits.high, limits.low))
    deviations = (
        f"±{_deviation(high)[1:]}" if abs(high + low) < 1e-9 < high else f"{_deviation(high)}/{_deviation(low)}"
    )
    return f"{base} {fit} ({deviations})" if fit else f"{base} {deviations}"


def _limits(design: Design[object], name: str) -> tuple[Limits | None, float | None]:
    """Those that an inspector has for a size, and its nominal one."""
    cells = next(((row.min, row.max, row.nominal) for row in design.tables.checks if row.name == name), [None] * 3)
    low, high, nominal = (each if isinstance(each, float) else None for each in cells)
    return Limits.if_known(low, high), nominal


def of_teeth(design: Design[object], name: str, size: float) -> str:
    return _toleranced(size, *_limits(design, name))


def of_opening(design: Design[object], name: str, size: float, written: object = "") -> str:
    """With its ISO 286 class, if that is among what was written. Without one, it starts from its least size."""
    limits = _limits(design, name)[0]
    # In a bore, a D and a figure are a flat.
    for fit in sorted(_FIT.findall(str(written).upper()), key=lambda fit: fit[0] == "D"):
        if limits and (nominal := _nominal(limits, fit)):
            return _toleranced(size, limits, nominal, fit)
    return _toleranced(size, limits, limits.low if limits else None)


def _nominal(limits: Limits, fit: str) -> float | None:
    """The size at which a class has these limits. They may lie just beyond the range of sizes that it is in."""
    for near in (limits.middle * share for share in (0.9, 1, 1.1)):
        with suppress(InputError):
            nominal = round(limits.low - _class_limits(near, fit).low + near, 6)
            if math.dist(_class_limits(nominal, fit), limits) < 1e-6:
                return nominal
    return None


def _class_limits(size: float, fit: str) -> Limits:
    if fit[0] != "D":
        return fit_limits(size, fit)
    return Limits.between(*(2 * size - limit for limit in fit_limits(size, fit.lower())))  # the shaft's, mirrored


def _deviation(shown: float) -> str:
    return f"{shown:+.4f}".rstrip("0").rstrip(".") if abs(shown) > 1e-9 else "0"


def times(count: int | None) -> str:
    """What goes before the size of several equal features."""
    return f"{count}× " if count and count > 1 else ""
