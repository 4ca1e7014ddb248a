"""The sizes of a straight or helical rack."""

import math
from dataclasses import dataclass

from geomgen.dimensions.gears.basic_rack import BasicRack
from geomgen.dimensions.involutes.gauging import roundest_pin
from geomgen.dimensions.report import Degrees, Factor
from geomgen.dimensions.solve import round_down, round_up
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length, at_least

_USUAL_HEIGHT = 2  # whole depths, which leaves as much metal under the teeth as they are deep


@dataclass(frozen=True, kw_only=True)
class RackDimensions:
    """A rack's sizes. Heights are from its back; the circular pitch and the length run along it."""

    teeth: int
    module: float
    pressure_angle: Degrees
    helix_angle: Degrees | None
    herringbone: bool | None = None
    circular_pitch: float
    length: float
    height: float
    pitch_line_height: float
    root_height: float
    whole_depth: float
    tooth_thickness: float
    tip_thickness: float
    root_radius: Factor
    pin: float
    over_pin: float
    width: float | None


def rack_dimensions(
    module: float,
    teeth: int,
    rack: BasicRack,
    *,
    thinning: float,
    helix_angle: float,
    height: float | None,
    pin: float | None,
    width: float | None,
    notes: list[Message],
) -> RackDimensions:
    """Size a rack. The helix angle is in degrees, and `height` runs from the back to the tips."""
    slope, sine = math.tan(rack.pressure_angle), math.sin(rack.pressure_angle)
    addendum, depth = rack.addendum * module, (rack.addendum + rack.dedendum) * module
    thickness = math.pi * module / 2 - thinning
    space = math.pi * module - thickness
    root_radius = rack.fitting_root_radius(space / module)
    if thickness - 2 * addendum * slope <= 0:
        highest = round_down(thickness / 2 / slope / module - 0.005, 2)
        error = GeometryError("The teeth come to a point below their tips.")
        if highest <= 0:
            raise error.advising("Use less thinning.")
        raise error.advising(f"Use an addendum of {highest:g} or less.", {"addendum": highest})
    straight = depth - root_radius * module * (1 - sine)
    if straight <= 0:
        raise GeometryError("The root radius leaves no straight flank. Use a smaller root_radius.")
    if height is None:
        height = round_up(_USUAL_HEIGHT * depth, 0)
        notes.append(f"No height was given, so the rack is {Length(height):g} high.")
    if height <= depth:
        least = at_least(1.5 * depth, 1)
        error = GeometryError(f"A height of {Length(height):g} does not hold teeth {Length(depth):g} deep.")
        raise error.advising(f"Use {Length(least):g} or more.", {"height": least})
    if height - depth < depth / 2:
        notes.append(f"The wall under the roots is thin: {Length(height - depth):.3f}.")

    def pin_center(size: float) -> float:
        """Above the pitch line."""
        return size / 2 / sine - space / 2 / slope

    def is_sound(size: float) -> bool:
        below_tip = addendum - (pin_center(size) - size / 2 * sine)
        return 0 <= below_tip <= straight and addendum + 0.05 * module < pin_center(size) + size / 2

    best = roundest_pin(module, is_sound)
    pin = pin or best or round(space, 2)
    if not is_sound(pin):
        advice = f" A {Length(best):g} pin would." if best else ""
        notes.append(
            f"A {Length(pin):g} pin would not both touch the straight flanks and stand clear of the tips.{advice}"
        )
    pitch = math.pi * module / math.cos(math.radians(helix_angle))
    return RackDimensions(
        teeth=teeth,
        module=module,
        pressure_angle=round(math.degrees(rack.pressure_angle), 10),
        helix_angle=helix_angle or None,
        circular_pitch=pitch,
        length=teeth * pitch,
        height=height,
        pitch_line_height=height - addendum,
        root_height=height - depth,
        whole_depth=depth,
        tooth_thickness=thickness,
        tip_thickness=thickness - 2 * addendum * slope,
        root_radius=root_radius,
        pin=pin,
        over_pin=height - addendum + pin_center(pin) + pin / 2,
        width=width,
    )
