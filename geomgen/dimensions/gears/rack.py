"""The sizes of a straight or helical rack."""

import math
from dataclasses import dataclass

from geomgen.dimensions.gears.basic_rack import BasicRack
from geomgen.dimensions.involutes.gauging import roundest_pin
from geomgen.dimensions.report import Degrees, Factor
from geomgen.dimensions.solve import round_down, round_up
from geomgen.errors import GeometryError
from geomgen.messages import Message, in_context
from geomgen.units import Length, at_least

_USUAL_HEIGHT = 2  # whole depths, which leaves as much metal under the teeth as they are deep


@dataclass(frozen=True, kw_only=True)
class RackDimensions:
    """A rack's sizes, as drawn. Heights are from its back. What does not apply is None.

    Attributes:
        teeth: The number of teeth.
        module: The normal module, in mm.
        pressure_angle: The normal pressure angle, in degrees.
        helix_angle: In degrees, positive for a right hand. None for straight teeth.
        herringbone: True if the helix reverses at half the width.
        circular_pitch: From tooth to tooth along the rack, in mm.
        length: From end to end, which is a whole number of pitches, in mm.
        height: To the tips, in mm.
        pitch_line_height: To the pitch line, in mm.
        root_height: To the roots, in mm.
        whole_depth: From tip to root, in mm.
        tooth_thickness: On the pitch line, square to the teeth and after any thinning, in mm.
        tip_thickness: The width of a tooth's tip, square to the teeth, in mm.
        root_radius: The radius of the root fillets, in modules.
        pin: The gauge pin's diameter, in mm.
        over_pin: From the back to the top of that pin as it lies in a space, in mm.
        width: The face width, in mm, if one was given.
    """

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
    slope = math.tan(rack.pressure_angle)
    sine = math.sin(rack.pressure_angle)
    addendum = rack.addendum * module
    depth = (rack.addendum + rack.dedendum) * module
    thickness = math.pi * module / 2 - thinning
    space = math.pi * module - thickness
    root_radius = rack.fitting_root_radius(space / module)
    if thickness - 2 * addendum * slope <= 0:
        highest = round_down(thickness / 2 / slope / module - 0.005, 2)
        error = GeometryError.of("rack-teeth-pointed", "The teeth come to a point below their tips.")
        if highest <= 0:
            raise error.advising("Use less `thinning`.")
        raise error.advising("Use an `addendum` of {highest:g} or less.", {"addendum": highest}, highest=highest)
    straight = depth - root_radius * module * (1 - sine)
    if straight <= 0:
        raise GeometryError.of(
            "rack-has-no-flank", "The root radius leaves no straight flank. Use a smaller `root_radius`."
        )
    height = _checked_height(height, depth, notes)

    def pin_center(size: float) -> float:
        """Above the pitch line."""
        return size / 2 / sine - space / 2 / slope

    def is_sound(size: float) -> bool:
        below_tip = addendum - (pin_center(size) - size / 2 * sine)
        return 0 <= below_tip <= straight and addendum + 0.05 * module < pin_center(size) + size / 2

    best = roundest_pin(module, is_sound)
    pin = pin or best or round(space, 2)
    if not is_sound(pin):
        warning = Message(
            "rack-pin-unsound",
            "A {pin:g} pin would not both touch the straight flanks and stand clear of the tips.",
            about="pin",
            pin=Length(pin),
        )
        notes.append(in_context(warning, "{message} A {better:g} pin would.", better=Length(best)) if best else warning)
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


def _checked_height(height: float | None, depth: float, notes: list[Message]) -> float:
    """The given height if it holds teeth of this depth, or a usual one if none is given."""
    if height is None:
        height = round_up(_USUAL_HEIGHT * depth, 0)
        notes.append(
            Message(
                "default-rack-height", "No `height` was given, so the rack is {height:g} high.", height=Length(height)
            )
        )
    if height <= depth:
        least = at_least(1.5 * depth, 1)
        raise GeometryError.of(
            "rack-too-low",
            "A `height` of {height:g} does not hold teeth {depth:g} deep.",
            height=Length(height),
            depth=Length(depth),
        ).advising("Use {least:g} or more.", {"height": least}, least=Length(least))
    if height - depth < depth / 2:
        notes.append(
            Message(
                "thin-rack-back",
                "The wall under the roots is thin: {wall:.3f}.",
                about="height",
                wall=Length(height - depth),
            )
        )
    return height
