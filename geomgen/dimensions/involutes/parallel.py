"""The parallel flanks of a straight-sided spline, which stand wherever involute ones do."""

import math
from dataclasses import dataclass
from typing import Any, ClassVar

from geomgen.dimensions.involutes.flanks import Corner, Flanks, PinSeat
from geomgen.dimensions.involutes.gauging import Gauge, offering_pin
from geomgen.errors import InputError
from geomgen.messages import Message, in_context
from geomgen.units import Length


@dataclass(frozen=True)
class ParallelFlanks(Flanks):
    """The two flat sides of a key, or of a hub's slot. `thickness` is the distance between them (B).

    Nothing rolls on them. Their pitch circle is only a circle through their middle, and their module only a measure
    of size. With a pressure angle of 0, what one flank gains is what the thickness gains.
    """

    surface: ClassVar[str] = "flanks"
    parallel: ClassVar[bool] = True

    @classmethod
    def of(cls, keys: int, middle: float, width: float, internal: bool) -> "ParallelFlanks":
        return cls(middle / keys, keys, 0.0, width, internal=internal)

    @property
    def base_diameter(self) -> float:
        """The smallest circle that the flanks reach."""
        return self.thickness

    def half_angle(self, diameter: float) -> float:
        return math.asin(self.thickness / max(diameter, self.thickness))

    def rounding(self, diameter: float, radius: float, outer: bool) -> Corner:
        offset = -radius if outer else radius
        center_diameter = diameter + 2 * offset
        angle = math.asin((self.thickness + 2 * offset) / center_diameter)
        return Corner(math.hypot(center_diameter * math.cos(angle), self.thickness), angle)

    def span(self, teeth: int) -> float:
        """The width of one key or slot."""
        if teeth != 1:
            raise InputError.of(
                "no-span-over-keys",
                "A straight-sided spline has no span over {teeth}: read the width of one key or slot.",
                teeth=teeth,
            ).advising("Leave out `span_teeth`.", {"span_teeth": None})
        return self.thickness

    def span_name(self, teeth: int) -> str:
        return "across one slot" if self.internal else "over one key"

    def span_contact_diameter(self, teeth: int) -> float:
        return self.pitch_diameter

    def seat(self, pin: float) -> PinSeat | None:
        """A pin lies in the vee between two keys. A slot is no vee, so it holds none."""
        if self.internal:
            return None
        vee = math.pi / self.teeth
        center_diameter = (self.thickness + pin) / math.sin(vee)
        contact_diameter = math.hypot(center_diameter * math.cos(vee), self.thickness)
        size = self._pin_chord * center_diameter + pin
        return PinSeat(center_diameter, contact_diameter, size, self._pin_chord / math.sin(vee))

    def thickness_from_pins(self, size: float, pin: float) -> float | None:
        thickness = (size - pin) / self._pin_chord * math.sin(math.pi / self.teeth) - pin
        return thickness if thickness > 0 and not self.internal else None


class KeyGauge(Gauge):
    """A micrometer or a gauge block reads the width itself. Pins serve only where deep, close keys hold them."""

    def dimensions(self, pin: float | None, span_teeth: int | None, notes: list[Message]) -> dict[str, Any]:
        flanks = self.tooth.flanks
        fields = self._thickness()
        if pin and (fault := self.pin_fault(pin)):
            warning = Message(
                "key-pin-unsound",
                "A {pin:g} pin {fault}, so it is not listed.",
                about="pin",
                pin=Length(pin),
                fault=fault,
            )
            if better := self.best_pin():
                notes.append(offering_pin(warning, better))
            else:
                notes.append(in_context(warning, "{message} Read the width {where}.", where=flanks.span_name(1)))
        elif pin or self.best_pin():
            fields |= self._pins(pin, notes)
        return fields | self._span(span_teeth or 1, notes) | {"span_factor": None}
