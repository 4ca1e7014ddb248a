"""Choosing a pin and a span that touch the involute, and what they read at each limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.dimensions.limits import Limits, limit_fields
from geomgen.dimensions.report import Factor
from geomgen.messages import Message, in_context
from geomgen.units import Length

_USUAL_PIN = 1.75  # modules; it touches near mid-height in most teeth


def roundest_pin(module: float, is_sound: Callable[[float], bool]) -> float | None:
    """A sound pin near the usual size, as round a size as can be had."""
    decade = 10.0 ** math.floor(math.log10(module))
    for step in (decade / 4, decade / 20, decade / 100):
        sizes = (
            round(count * step, 6) for count in range(math.ceil(0.8 * module / step), math.floor(4 * module / step))
        )
        if pin := next(filter(is_sound, sorted(sizes, key=lambda size: abs(size - _USUAL_PIN * module))), None):
            return pin
    return None


def offering_pin(warning: Message, better: float) -> Message:
    """A warning about a pin, followed by a size that would serve."""
    return in_context(warning, "{message} A {better:g} pin would do.", better=Length(better))


@dataclass(frozen=True, kw_only=True)
class GaugeDimensions:
    """The check dimensions of a gear's or a spline's teeth. What does not apply is None.

    A plain name is the size as drawn. `_nominal` is that of teeth with no thinning or allowance, and `_min` and `_max`
    are the limits, where the part has any.

    Attributes:
        tooth_thickness, tooth_thickness_nominal, tooth_thickness_min, tooth_thickness_max: An external tooth's normal
            thickness along the pitch circle, or a straight-sided key's width, in mm.
        space_width, space_width_nominal, space_width_min, space_width_max: Likewise an internal part's space, in mm.
        pin_shape: "ball" for helical teeth, which are measured with balls in place of pins.
        pin: The diameter of the gauge pins or balls, in mm.
        over_pins, over_pins_nominal, over_pins_min, over_pins_max: The size over two pins in opposite spaces of an
            external part, in mm. With an odd count the spaces are as nearly opposite as they can be.
        between_pins, between_pins_nominal, between_pins_min, between_pins_max: Likewise between the pins in an
            internal part, in mm.
        pin_factor: The change in that size for a unit change in tooth thickness or space width.
        span_teeth: The number of teeth that the span is measured over.
        span, span_nominal, span_min, span_max: The base tangent length over those teeth, in mm. For a straight-sided
            spline it is the width of one key or slot.
        span_factor: The change in the span for a unit change in tooth thickness.
        chordal_thickness: What a gear tooth calliper reads at the pitch circle, in mm.
        chordal_height: The depth below the tip to set that calliper to, in mm.
    """

    tooth_thickness: float | None = None
    tooth_thickness_nominal: float | None = None
    tooth_thickness_min: float | None = None
    tooth_thickness_max: float | None = None
    space_width: float | None = None
    space_width_nominal: float | None = None
    space_width_min: float | None = None
    space_width_max: float | None = None
    pin_shape: str | None = None
    pin: float | None = None
    over_pins: float | None = None
    over_pins_nominal: float | None = None
    over_pins_min: float | None = None
    over_pins_max: float | None = None
    between_pins: float | None = None
    between_pins_nominal: float | None = None
    between_pins_min: float | None = None
    between_pins_max: float | None = None
    pin_factor: Factor | None = None
    span_teeth: int | None = None
    span: float | None = None
    span_nominal: float | None = None
    span_min: float | None = None
    span_max: float | None = None
    span_factor: Factor | None = None
    chordal_thickness: float | None = None
    chordal_height: float | None = None


@dataclass(frozen=True)
class Gauge:
    """Measures a tooth as drawn, at its nominal thickness and at its limits."""

    tooth: Tooth
    form_diameter: float
    nominal: float
    limits: Limits | None

    @property
    def _involute(self) -> Limits:
        return Limits.between(self.form_diameter, self.tooth.tip_form_diameter)

    def _misses_involute(self, contact_diameter: float) -> bool:
        return not self._involute.low <= contact_diameter <= self._involute.high

    @property
    def _thicknesses(self) -> tuple[float, ...]:
        return (self.tooth.flanks.thickness, *(self.limits or ()))

    def pin_fault(self, pin: float) -> str:
        """Why a pin would give no true reading; empty if it would."""
        outward = -1 if self.tooth.flanks.internal else 1
        for thickness in self._thicknesses:
            seat = self.tooth.flanks.with_thickness(thickness).seat(pin)
            if seat is None or self._misses_involute(seat.contact_diameter):
                return f"would not touch the {self.tooth.flanks.surface}"
            if outward * (seat.center_diameter - self.tooth.root_diameter) < pin:
                return f"would rest on the root before it touches the {self.tooth.flanks.surface}"
            if outward * (self.tooth.tip_diameter - seat.center_diameter) > pin:
                return "would not stand clear of the tips"
        return ""

    def best_pin(self) -> float | None:
        return roundest_pin(self.tooth.flanks.module, lambda pin: not self.pin_fault(pin))

    def span_touches(self, teeth: int) -> bool:
        """Whether the anvils touch the involute at every thickness."""
        limits = map(self.tooth.flanks.with_thickness, self._thicknesses)
        return not any(self._misses_involute(flanks.span_contact_diameter(teeth)) for flanks in limits)

    def best_span_teeth(self) -> int | None:
        """The count (k) whose span touches nearest to the middle of the working depth."""
        flanks = self.tooth.flanks
        shift = (self.nominal - math.pi * flanks.module / 2) / math.tan(flanks.pressure_angle)
        target = 2 * flanks.roll_length(flanks.pitch_diameter + shift) / math.cos(flanks.base_helix_angle)
        ideal = ((target - flanks.base_thickness) / flanks.base_pitch + 1) / flanks.pitches
        near = sorted(range(max(1, round(ideal) - 3), round(ideal) + 4), key=lambda count: abs(count - ideal))
        counts = (count * flanks.pitches for count in near if count < flanks.lobes)
        return next(filter(self.span_touches, counts), None)

    def dimensions(self, pin: float | None, span_teeth: int | None, notes: list[Message]) -> dict[str, Any]:
        """The fields of `GaugeDimensions`. A pin or a span that is not given is chosen."""
        flanks = self.tooth.flanks
        fields = self._thickness()
        # A pin cannot touch both sides of a wide space, so an inside span has to serve there.
        wide_spaces = flanks.internal and flanks.pitches > 1
        if not wide_spaces:
            fields |= self._pins(pin, notes)
        elif pin:
            notes.append(
                Message("pin-in-wide-space", "A pin cannot touch both flanks of a wide space, so `pin` does not apply.")
            )
        if wide_spaces or span_teeth or not flanks.internal:
            fields |= self._span(span_teeth, notes)
        if wide_spaces and "span" not in fields:
            notes.append(
                Message(
                    "wide-spaces-not-gaugeable",
                    "Neither pins nor a span touch both involutes of these wide spaces: use a gauge or a chart.",
                )
            )
        if not flanks.internal:
            chord, height = flanks.chord(self.tooth.tip_diameter)
            if height > 0 and not self._misses_involute(flanks.pitch_diameter):
                fields |= {"chordal_thickness": chord, "chordal_height": height}
        return fields

    def _thickness(self) -> dict[str, Any]:
        name = "space_width" if self.tooth.flanks.internal else "tooth_thickness"
        return {name + suffix: thickness for suffix, thickness in self._columns().items()}

    def _pins(self, pin: float | None, notes: list[Message]) -> dict[str, Any]:
        if pin and (fault := self.pin_fault(pin)):
            better = self.best_pin()
            warning = Message("pin-unsound", "A {pin:g} pin {fault}.", about="pin", pin=Length(pin), fault=fault)
            notes.append(offering_pin(warning, better) if better else warning)
        pin = pin or self.best_pin()
        if pin is None:
            notes.append(
                Message("no-sound-pin", "No pin touches the involute and stands clear of the tips, so none is listed.")
            )
            return {}
        flanks = self.tooth.flanks
        name = "between_pins" if flanks.internal else "over_pins"
        fields: dict[str, Any] = {"pin": pin, "pin_shape": "ball" if flanks.helix_angle else None}
        for suffix, thickness in self._columns().items():
            if seat := flanks.with_thickness(thickness).seat(pin):
                fields[name + suffix] = seat.size
                fields.setdefault("pin_factor", seat.factor)
        return fields

    def _span(self, teeth: int | None, notes: list[Message]) -> dict[str, Any]:
        if teeth and not self.span_touches(teeth):
            better = self.best_span_teeth()
            warning = Message(
                "span-misses-involute",
                "A span over {teeth} teeth would not touch the involute.",
                about="span_teeth",
                teeth=teeth,
            )
            notes.append(
                in_context(warning, "{message} One over {better} would.", better=better) if better else warning
            )
        teeth = teeth or self.best_span_teeth()
        if teeth is None:
            return {}
        flanks = self.tooth.flanks
        spans = {f"span{end}": flanks.with_thickness(size).span(teeth) for end, size in self._columns().items()}
        return {"span_teeth": teeth, "span_factor": math.cos(flanks.pressure_angle), **spans}

    def _columns(self) -> dict[str, float]:
        return {"_nominal": self.nominal, "": self.tooth.flanks.thickness, **limit_fields("", self.limits)}
