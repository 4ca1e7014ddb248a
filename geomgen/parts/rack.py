"""Straight and helical racks."""

import math
from dataclasses import replace
from typing import ClassVar

from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.gears.rack import RackDimensions, rack_dimensions
from geomgen.dimensions.limits import MOST_TEETH
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message
from geomgen.parts.design import Circles, Design, Gauges, Linear, Ordered
from geomgen.parts.part import Part
from geomgen.parts.tables import tables_of
from geomgen.parts.tooth_system import ToothSystem, check_herringbone, module_of, rack_of, scale_of, size_of
from geomgen.profiles.profile import Profile
from geomgen.profiles.rack import rack_outline
from geomgen.solids.stack import Stack, Tier
from geomgen.units import Length


@grouped("teeth", common=("module", "diametral_pitch", "teeth", "height"), body=("height",))
@fields.frozen(kw_only=True)
class Rack(ToothSystem, Part[RackDimensions]):
    """A rack along +X with its back on y = 0. It ends in the middle of a space, so lengths can be butted.

    Give `teeth`, and their size as one of `module`, `diametral_pitch` and `circular_pitch`. A length is a number of mm,
    or text with a unit such as "5/8in".

    Args:
        module: The normal module: 1.5 or M1.5. [mm; 0.05 to 100; default: None]
        diametral_pitch: Teeth per inch of diameter, in place of the module: 24 or 24DP. [0.25 to 500; default: None]
        teeth: The number of teeth. [1 to 2000; required]
        pressure_angle: The normal pressure angle. [degrees; 5 to 50; default: 20.0]
        height: The height from the back to the tips; twice the tooth depth if not given. [mm; default: None]
        width: The face width; a solid is ten modules wide if not given. [mm; default: None]
        circular_pitch: The normal pitch from tooth to tooth, in place of the module. [mm; 0.16 to 314; default: None]
        helix_angle: The helix: positive for a right hand, negative for a left. [degrees; -60 to 60; default: 0.0]
        rack_type: The ISO 53 basic rack, which sets the addendum, the dedendum and the root radius. ["A", "B", "C",
            "D"; default: "A"]
        addendum: The tooth's height above the pitch line, in modules; 1 if not given. [0.05 to 3; default: None]
        dedendum: The root's depth below the pitch line, in modules; 1.25 for type A. [0.05 to 3; default: None]
        root_radius: The basic rack's root radius, in modules; 0.38 for type A, or what fits. [0 to 1.5; default: None]
        thinning: What is taken off the tooth's thickness at the pitch circle. [mm; 0 to 100; default: 0.0]
        herringbone: Reverse the helix at half the width. The helix angle is that at z = 0. [default: False]
        pin: The gauge pin's diameter; chosen if not given. [mm; default: None]
        name: A name for STEP files and title blocks. [default: None]

    Raises:
        InputError: An input is missing, unclear or out of range.
        GeometryError: No such rack can exist. The message says why, and gives a value that works.

    Example:
        >>> import geomgen
        >>> rack = geomgen.Rack(module=2, teeth=30, height=20)
        >>> round(rack.dimensions.length, 3)
        188.496
    """

    kind: ClassVar[str] = "rack"

    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", 1, MOST_TEETH))
    height: Input[float | None] = fields.length(
        None, "The height from the back to the tips; twice the tooth depth if not given."
    )

    def __init__(
        self,
        # From here on, `make signatures` writes the parameters.
        *,
        module: float | str | None = None,
        diametral_pitch: float | str | None = None,
        teeth: int | str,
        pressure_angle: float | str = 20.0,
        height: float | str | None = None,
        width: float | str | None = None,
        circular_pitch: float | str | None = None,
        helix_angle: float | str = 0.0,
        rack_type: str = "A",
        addendum: float | str | None = None,
        dedendum: float | str | None = None,
        root_radius: float | str | None = None,
        thinning: float | str = 0.0,
        herringbone: bool = False,
        pin: float | str | None = None,
        name: str | None = None,
    ) -> None:
        fields.fill(self, locals())

    def _work_out(self, notes: list[Message]) -> Design[RackDimensions]:
        check_herringbone(self)
        size = rack_dimensions(
            module_of(self),
            self.teeth,
            rack_of(self),
            thinning=self.thinning,
            helix_angle=self.helix_angle,
            height=self.height,
            pin=self.pin,
            width=self.width,
            notes=notes,
        )
        size = replace(size, herringbone=self.herringbone or None)
        outline = rack_outline(size)
        width = self.width or 10 * size.module
        teeth = Tier(outline, 0.0, width, lean=-math.tan(math.radians(self.helix_angle)), herringbone=self.herringbone)
        stack = Stack((teeth,), teeth_bottom=teeth.datum)
        solid_notes = (
            ()
            if self.width
            else (
                Message(
                    "rack-width-assumed", "No `width` was given, so the solid is {width:g} wide.", width=Length(width)
                ),
            )
        )
        return Design(
            title=f"Rack {size_of(self)} z{self.teeth}",
            dimensions=size,
            tables=tables_of(size),
            teeth=outline,
            profile=Profile(outline),
            stack=stack,
            solid_notes=solid_notes,
            ordered=Ordered(BodyDimensions(width=self.width, length=size.length), has_height=bool(self.height)),
            thinnest_wall=size.root_height,
            circles=Circles(tip=size.height, pitch=size.pitch_line_height, root=size.root_height),
            gauges=Gauges(pin=size.pin, pin_center=None if self.helix_angle else size.over_pin - size.pin / 2),
            arrangement=Linear(self.teeth, size.circular_pitch, size.module),
            scale=scale_of(self, 0.0),
        )
