"""The size over a standard inch wire, for teeth of a diametral pitch whose own pin is metric."""

from geomgen.dimensions.involutes.gauging import Gauge
from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.dimensions.report import Row, diametral_pitch_of
from geomgen.parts.design import Design
from geomgen.units import INCH, shown_unit

# The wires that are stocked, times the diametral pitch, in the order of preference.
_EXTERNAL = (1.728, 1.92, 1.68)
_INTERNAL = (1.44, 1.68, 1.728)


def inch_pin_rows(design: Design[object]) -> list[Row]:
    """Nothing in mm. The part's own pin stays beside it, since that is the one a reading is taken to use."""
    flanks = design.flanks
    circles = design.circles
    if shown_unit() == "mm" or flanks is None or flanks.parallel or not diametral_pitch_of(flanks.module):
        return []
    wires = [round(each * flanks.module / INCH, 5) * INCH for each in (_INTERNAL if flanks.internal else _EXTERNAL)]
    if any(abs(wire - (design.gauges.pin or 0)) < 0.002 for wire in wires):
        return []
    limits = design.limits.thickness if design.limits else None
    gauge = Gauge(Tooth(flanks, circles.tip, circles.root), circles.form or circles.root, flanks.thickness, limits)
    for wire in (wire for wire in wires if not gauge.pin_fault(wire)):
        seats = (flanks.with_thickness(each).seat(wire) for each in (flanks.thickness, *(limits or ())))
        size, *ends = (seat.size for seat in seats if seat)
        label = f"{'Between' if flanks.internal else 'Over'} {'balls' if flanks.helix_angle else 'pins'}"
        return [Row(label, size, None, min(ends, default=None), max(ends, default=None), pin=wire)]
    return []
