"""Inspecting a part by a size read over pins, between pins or as a span."""

from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import MOST_TEETH, Limits
from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.parts.design import Design, Gauges
from geomgen.parts.part import AnyPart, Part, design_of
from geomgen.units import INCH, Figure, Length

_ROUNDING = 0.0005  # mm; a reading equal to a limit as it is printed passes
_INCH_PLACES = 4  # to which a limit is printed in inches, which is coarser
_SAME_ROLLER = 0.0101  # mm; rollers are listed to a hundredth, so a pin may differ by that
_NOT_CHECKED = ("the other teeth", "the form of the flanks, pitch and runout", "the tips, and the body")


@grouped("hand reading", common=("over_pins", "between_pins", "span"))
@fields.frozen(kw_only=True)
class Readings:
    """A measurement by hand, with the part's own pin or span count unless another is given."""

    over_pins: Input[float | None] = fields.length(None, "A size read over two pins.")
    between_pins: Input[float | None] = fields.length(None, "A size read between two pins.")
    pin: Input[float | None] = fields.length(None, "The diameter of the pins that were used.")
    span: Input[float | None] = fields.length(None, "A span that was read.")
    span_teeth: Input[int | None] = fields.count(None, "The number of teeth in that span.", 1, MOST_TEETH)

    def __post_init__(self) -> None:
        fields.either(self, "over_pins", "between_pins")
        if self.pin and not (self.over_pins or self.between_pins):
            raise InputError("pin belongs to a reading: give over_pins or between_pins too.")
        if self.span_teeth and not self.span:
            raise InputError("span_teeth belongs to a reading: give span too.")


@dataclass(frozen=True, kw_only=True)
class ReadingResult:
    """A hand reading against its limits, and the thickness, space width or root diameter that it implies."""

    verdict: str | None
    measured: str
    reading: float
    reading_min: float | None
    reading_max: float | None
    thickness: float | None = None
    drawn_thickness: float | None = None
    thickness_min: float | None = None
    thickness_max: float | None = None
    root_diameter: float | None = None
    measure_again: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = _NOT_CHECKED
    warnings: tuple[str, ...] = ()


def inspect_reading(part: AnyPart, **reading: Any) -> ReadingResult:
    """Judge one of `over_pins`, `between_pins` or `span`, with `pin` or `span_teeth` if not the part's own."""
    read = fields.create(Readings, reading, "inspect_reading")
    design = design_of(part) if isinstance(part, Part) else None
    if design is None or not (design.flanks or design.gauges.rollers):
        raise InputError("Readings are judged on sprockets, splines and gears. Check a rack by its sheet.")
    size = read.span or read.over_pins or read.between_pins
    if size is None or (read.span and (read.over_pins or read.between_pins)):
        raise InputError("Give one reading: over_pins, between_pins or span.")
    if not read.span and bool(read.between_pins) != design.internal:
        kind, name = ("external", "over_pins") if read.between_pins else ("internal", "between_pins")
        raise InputError(f"These teeth are {kind}, so the reading is {name}.")
    flanks, limits = design.flanks, design.limits.thickness if design.limits else None
    if flanks is None:
        return _over_rollers(design, read, size)
    gauge = _span if read.span else _pins
    measured, thickness, (drawn, *sizes), contact = gauge(design.gauges, flanks, limits, read, size)
    if abs(thickness - flanks.thickness) > flanks.module:
        raise InputError(
            f"About {Length(drawn):.2f} is expected {measured}, not {Figure(size):g}. "
            f"Check the reading, its units, and the pin or the teeth spanned.{_if_inches(size, drawn)}"
        )
    ends = [2 * abs(end) for curve in design.teeth.working for end in (curve.start, curve.end)]
    below_chamfer = min(ends) if design.internal else max(ends)
    involute = Limits.between(design.circles.form or design.circles.root, below_chamfer)
    flaw = "" if involute.low <= contact <= involute.high else f"does not touch the {flanks.surface}"
    flaw = flaw or ("" if read.span else _pin_flaw(design, flanks, read.pin or design.gauges.pin or 0.0))
    notes = (f"A reading {measured} {flaw}.",) if flaw else ()
    warn(*notes)
    allowed = Limits.between(*sizes) if sizes else None
    return ReadingResult(
        verdict="unsure" if flaw and allowed else _verdict(size, allowed),
        measure_again=tuple(f"{note} Use the pin or the span on the part's sheet." for note in notes if allowed),
        not_checked=(*_NOT_CHECKED, "the roots"),
        measured=measured,
        reading=size,
        reading_min=allowed.low if allowed else None,
        reading_max=allowed.high if allowed else None,
        thickness=thickness,
        drawn_thickness=flanks.thickness,
        thickness_min=limits.low if limits else None,
        thickness_max=limits.high if limits else None,
        warnings=notes,
    )


def _pin_flaw(design: Design[object], flanks: Flanks, pin: float) -> str:
    """Why the pins would read the root or the tips, and not the flanks."""
    seat, outward = flanks.seat(pin), -1 if design.internal else 1
    if seat and outward * (seat.center_diameter - design.circles.root) < pin:
        return "rests on the root"
    return "is hidden by the tips" if seat and outward * (design.circles.tip - seat.center_diameter) > pin else ""


def _verdict(size: float, allowed: Limits | None) -> str | None:
    if allowed is None:
        return None
    is_printed = any(abs(round(limit / INCH, _INCH_PLACES) * INCH - size) < 1e-9 for limit in allowed)
    return "pass" if is_printed or allowed.low - _ROUNDING <= size <= allowed.high + _ROUNDING else "fail"


def _span(
    gauges: Gauges, flanks: Flanks, limits: Limits | None, read: Readings, size: float
) -> tuple[str, float, list[float], float]:
    """What was measured, the thickness implied, the readings as drawn and at the limits, and where it touches."""
    teeth = read.span_teeth or gauges.span_teeth
    if teeth is None:
        raise InputError("This part lists no span, so give span_teeth with the reading.")
    if teeth >= flanks.teeth:
        raise InputError(f"A span cannot be over {teeth} teeth, since this part has {flanks.teeth}.")
    sizes = [flanks.with_thickness(each).span(teeth) for each in (flanks.thickness, *(limits or ()))]
    return (
        flanks.span_name(teeth),
        flanks.thickness_from_span(size, teeth),
        sizes,
        flanks.span_contact_diameter(teeth),
    )


def _pins(
    gauges: Gauges, flanks: Flanks, limits: Limits | None, read: Readings, size: float
) -> tuple[str, float, list[float], float]:
    pin = read.pin or gauges.pin
    if pin is None:
        raise InputError("This part lists no pin. Read its span, or give the pin that was used.")
    seats = [flanks.with_thickness(each).seat(pin) for each in (flanks.thickness, *(limits or ()))]
    seated, thickness = [seat for seat in seats if seat], flanks.thickness_from_pins(size, pin)
    if len(seated) < len(seats):
        raise InputError(f"A {Length(pin):g} pin would not touch the {flanks.surface} of this part.")
    if thickness is None:
        raise InputError(
            f"No tooth thickness gives {Length(size):g} with {Length(pin):g} pins: "
            f"about {Figure(seated[0].size):.2f} is expected.{_if_inches(size, seated[0].size)}"
        )
    gauge = "balls" if flanks.helix_angle else "pins"  # pins would lie askew, and read otherwise
    measured = f"{'between' if flanks.internal else 'over'} {Length(pin):g} {gauge}"
    return measured, thickness, [seat.size for seat in seated], seated[0].contact_diameter


def _if_inches(size: float, expected: float) -> str:
    """A tenth is more than any wear, and far less than the factor of 25.4."""
    return f" For inches, write {size:g}in." if abs(size * INCH / expected - 1) < 0.1 else ""


def _over_rollers(design: Design[object], read: Readings, size: float) -> ReadingResult:
    pin, rollers = design.gauges.pin, design.gauges.rollers
    assert pin is not None
    assert rollers is not None
    if read.span or abs((read.pin or pin) - pin) > _SAME_ROLLER:
        raise InputError(f"A sprocket is read over two pins the size of its rollers, {Length(pin):g}.")
    if abs(size - rollers.size) > rollers.chain_pitch / 2:
        raise InputError(
            f"About {Length(rollers.size):.2f} is expected, not {Figure(size):g}. Check the reading and its units."
            + _if_inches(size, rollers.size)
        )
    chord = (rollers.size - pin) / (design.circles.root + pin)
    return ReadingResult(
        verdict=_verdict(size, rollers.limits),
        measured=f"over {Length(pin):g} pins",
        reading=size,
        reading_min=rollers.limits.low if rollers.limits else None,
        reading_max=rollers.limits.high if rollers.limits else None,
        root_diameter=(size - pin) / chord - pin,
    )
