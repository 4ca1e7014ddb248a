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
from geomgen.parts.tooth_system import ToothSystem, check_herringbone, module_of, rack_of, size_of
from geomgen.profiles.profile import Profile
from geomgen.profiles.rack import rack_outline
from geomgen.solids.stack import Stack, Tier
from geomgen.units import Length


@grouped("teeth", common=("module", "diametral_pitch", "teeth", "height"), body=("height",))
@fields.frozen(kw_only=True)
class Rack(ToothSystem, Part[RackDimensions]):
    """A rack along +X with its back on y = 0. It ends in the middle of a space, so lengths can be butted."""

    kind: ClassVar[str] = "rack"

    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", 1, MOST_TEETH))
    height: Input[float | None] = fields.length(None, "From the back to the tips.")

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
        outline, width = rack_outline(size), self.width or 10 * size.module
        teeth = Tier(outline, 0.0, width, lean=-math.tan(math.radians(self.helix_angle)), herringbone=self.herringbone)
        stack = Stack((teeth,), teeth_bottom=teeth.datum)
        solid_notes = () if self.width else (f"No width was given, so the solid is {Length(width):g} wide.",)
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
        )
