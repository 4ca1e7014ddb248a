"""A gear's `tolerance_class`: one of DIN 3967, or the limits that a maker of stock gears puts on the span."""

import math

from geomgen.dimensions.gears.din3967 import parse_tolerance_class, thinning_limits
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.tables import Table
from geomgen.errors import InputError
from geomgen.inputs.values import plain_text

_STOCK = "stock"
_STOCK_SPANS = Table(__file__, "stock-gear-span-limits")


def parse_class(value: object) -> str:
    return _STOCK if plain_text(value).casefold() == _STOCK else parse_tolerance_class(value)


def source_of(tolerance_class: str) -> str:
    """Where the limits come from, for a report."""
    return "stock-gear span limits" if tolerance_class == _STOCK else f"DIN 3967 {tolerance_class}"


def thinnings(tolerance_class: str, flanks: Flanks) -> Limits:
    """The least and the most that the class takes off the normal tooth thickness."""
    if tolerance_class != _STOCK:
        return thinning_limits(tolerance_class, flanks.pitch_diameter)
    row = next((row for row in _STOCK_SPANS if round(flanks.module, 6) <= float(row["module_up_to"])), None)
    if row is None or flanks.internal:
        raise InputError.of(
            "beyond-stock-limits",
            "`tolerance_class`: the stock limits are for external gears up to module {largest:g}. "
            "This gear needs a DIN 3967 class or a `thinning`.",
            largest=float(_STOCK_SPANS.rows[-1]["module_up_to"]),
        )
    # A span lies along the base tangent, so it changes by cos α_n of the thickness.
    return Limits.between(*(-float(row[limit]) / math.cos(flanks.pressure_angle) for limit in ("upper", "lower")))
