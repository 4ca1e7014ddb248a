"""Roller-chain sprockets."""

import math
from collections.abc import Iterator
from dataclasses import KW_ONLY, replace
from functools import partial
from typing import ClassVar

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.dimensions.chains.ansi_b29 import ansi_form
from geomgen.dimensions.chains.catalogue import MOST_STRANDS, Chain
from geomgen.dimensions.chains.gap import ROUNDING, drawn_gap, standard_gap
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.chains.iso1275 import sprocket_teeth
from geomgen.dimensions.chains.names import find_chain, parse_chain_name
from geomgen.dimensions.chains.sprocket import SprocketDimensions, sprocket_dimensions
from geomgen.dimensions.chains.sprocket_rows import USUAL_WIDTH, Rows, lay_out_rows, side_relief
from geomgen.dimensions.limits import FEWEST_TEETH, MATERIALS, MOST_TEETH, Limits
from geomgen.errors import GeometryError, InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.layout import Body
from geomgen.parts.body.rim import Rim
from geomgen.parts.design import Circles, Design, Gauges, Rollers, ToothForm, ToothLimits
from geomgen.parts.part import Part
from geomgen.profiles.sprocket import ToothSide, tooth_side
from geomgen.solids.stack import Relief
from geomgen.units import Diameter, Figure, Length, at_least, at_most

_LAND = 0.05  # pitches; the default tip leaves at least this, where the standard's range allows
_TOOTH_FORM = ToothForm(root_works=True, latitude=0.015)  # the standards leave the gap's form a wide band


@grouped(
    "teeth",
    common=("chain", "teeth", "form"),
    body=("width", "plate"),
    chain=("pitch", "roller_diameter", "inner_width", "transverse_pitch", "plate_depth"),
)
@fields.frozen()
class Sprocket(BodyInputs, Part[SprocketDimensions]):
    """A sprocket by ISO/R 606, ISO 1275 or ANSI B29.1, for a listed chain or a custom one."""

    kind: ClassVar[str] = "sprocket"

    chain: Input[str | None] = fields.text(
        None, "The chain, such as 08B-2, 40, 520, C2040 or 1/2x1/8.", parse_chain_name
    )
    _: KW_ONLY
    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", FEWEST_TEETH, MOST_TEETH))
    form: Input[str] = fields.choice("mid", "An ISO gap form, or the ANSI one.", ("min", "mid", "max", "ansi"))
    tip_diameter: Input[float | None] = fields.length(None, "The tip diameter; inside the range if not given.")
    seat_radius: Input[float | None] = fields.length(None, "The roller seat's radius; the form's if not given.")
    material: Input[str] = fields.choice("max", "Where in its tolerance the root is drawn.", MATERIALS)
    width: Input[float | None] = fields.length(None, "The width of one row; the standard's if not given.", low=0.01)
    plate: Input[bool] = fields.switch("Leave the sides of the teeth flat.")
    strands: Input[int | None] = fields.count(None, "Rows of teeth, if the chain's name does not say.", 1, MOST_STRANDS)
    pitch: Input[float | None] = fields.length(None, "A custom chain's pitch.", 1, 1000)
    roller_diameter: Input[float | None] = fields.length(None, "A custom chain's roller.", 0.1, 1000)
    inner_width: Input[float | None] = fields.length(None, "The width between the chain's inner plates.", 0.1, 1000)
    transverse_pitch: Input[float | None] = fields.length(None, "From one strand to the next.", 0.1, 1000)
    plate_depth: Input[float | None] = fields.length(None, "The depth of the chain's inner plates.", 0.1, 1000)

    def _work_out(self, notes: list[Message]) -> Design[SprocketDimensions]:
        chain, strands = _chain_of(self)
        sprocket = sprocket_teeth(chain, self.teeth)
        notes += _doubts(sprocket)
        gap = drawn_gap(sprocket, self.form, self.material, self.seat_radius, notes)
        side = tooth_side(sprocket, gap)
        tip_diameter = self._tip_diameter(sprocket, side, notes)
        rows = lay_out_rows(sprocket, strands, self.width, self.hub_diameter, notes)
        rim = Rim(
            teeth=side.contour(tip_diameter),
            tip_diameter=tip_diameter,
            root_diameter=2 * abs(side.seat.start),
            width=rows.tooth_width,
            usual_width=round(USUAL_WIDTH * min(chain.pitch, rows.pitch or math.inf), 2),
            rows=strands,
            row_pitch=rows.pitch or 0.0,
            groove_diameter=rows.groove_diameter,
        )
        body = Body(self, rim, notes)
        relief = None if self.plate else self._relief(sprocket, rows, rim, body, notes)
        size = sprocket_dimensions(
            sprocket, rows, gap, tip_diameter, relief.depth(tip_diameter / 2) if relief else None
        )
        name = chain.name or f"p{chain.pitch:g}"
        title = f"Sprocket {name}{f'-{strands}' if strands > 1 else ''} z{self.teeth}"
        circles = Circles(
            tip=tip_diameter,
            pitch=size.pitch_diameter,
            root=size.root_diameter,
            tip_limits=Limits.if_known(size.tip_diameter_min, size.tip_diameter_max),
            root_limits=Limits.if_known(size.root_diameter_min, size.root_diameter_max),
        )
        rollers = Rollers(size.over_pins, Limits.if_known(size.over_pins_min, size.over_pins_max), chain.pitch)
        gauges = Gauges(pin=size.pin, pin_center=(size.root_diameter + size.pin) / 2, rollers=rollers)
        limits = None if self.form == "ansi" else _limits(sprocket)
        return replace(body.design(title, size, circles, gauges, limits, relief=relief), tooth_form=_TOOTH_FORM)

    def _tip_diameter(self, sprocket: SprocketTeeth, side: ToothSide, notes: list[Message]) -> float:
        limits, highest = sprocket.tip_diameters, side.highest_diameter
        lowest = 2 * abs(side.seat.end) + 0.02 * sprocket.chain.pitch
        if highest <= lowest:
            raise self._no_tooth(sprocket)
        if self.tip_diameter and self.tip_diameter < lowest:
            least = at_least(max(limits.low, lowest), 2)
            raise GeometryError(
                f"A tip_diameter of {Length(self.tip_diameter):g} cuts into the roller seats."
            ).advising(f"Use {Figure(least):g} or more.", {"tip_diameter": least})
        usual = ansi_form(sprocket).turned_tip_diameter if self.form == "ansi" else limits.middle
        # The ANSI tip is a stated size, so it gives way only where the tooth would be pointed.
        if self.form != "ansi" or usual > highest:
            usual = max(min(usual, side.diameter_with_land(_LAND * sprocket.chain.pitch)), limits.low, lowest)
        wanted = self.tip_diameter or usual
        if wanted > highest:
            notes.append(
                f"The tips are pointed: the flanks end at {Diameter(highest):.3f}, short of {Diameter(wanted):.3f}, "
                "and the teeth are drawn to that point."
            )
        elif self.form != "ansi" and not limits.low - ROUNDING <= wanted <= limits.high + ROUNDING:
            notes.append(
                f"The tip diameter is outside {sprocket.standard}'s range of {Diameter(limits.low):.3f} to "
                f"{Diameter(limits.high):.3f}."
            )
        if sprocket.chain.double_pitch and wanted < sprocket.pitch_diameter:
            notes.append(
                f"These teeth end inside the pitch circle of {Diameter(sprocket.pitch_diameter):.3f}, so they hold "
                "large rollers poorly. Compare the tip_diameter with a maker's table."
            )
        return min(wanted, highest)

    def _no_tooth(self, sprocket: SprocketTeeth) -> GeometryError:
        error = GeometryError("The roller seats leave no tooth between them.")
        if self.seat_radius:
            most = at_most(sprocket.seat_radii.high)
            return error.advising(
                f"Use a seat_radius of {Figure(most):g}, the most of {sprocket.standard}.", {"seat_radius": most}
            )
        return GeometryError(f"{error} Check pitch and roller_diameter.")

    def _relief(self, sprocket: SprocketTeeth, rows: Rows, rim: Rim, body: Body, notes: list[Message]) -> Relief:
        room = (rim.tip_diameter - max(body.clear_diameter(), rim.root_diameter / 2)) / 2
        height = side_relief(sprocket, rows.tooth_width or rim.usual_width, room, notes)
        return Relief(rim.tip_diameter / 2 - height, sprocket.side_radius)


def _doubts(sprocket: SprocketTeeth) -> Iterator[str]:
    if sprocket.chain.double_pitch:
        yield (
            "No published source confirms this double-pitch tooth form and its limits, which are recalled from "
            "ISO 1275. Check them against the standard or a maker's drawing."
        )
    if sprocket.teeth not in (stated := sprocket.stated_teeth):
        yield (
            f"{sprocket.standard} is stated for {stated[0]} to {stated[-1]} teeth. "
            f"Its formulas are used here for {sprocket.teeth}."
        )


def _limits(sprocket: SprocketTeeth) -> ToothLimits:
    return ToothLimits(
        source=f"{sprocket.standard} gap forms and root tolerance" + ", as recalled" * sprocket.chain.double_pitch,
        outlines=partial(_limit_outlines, sprocket),
        outline_names=("Minimum gap form, largest tip", "Maximum gap form, smallest tip"),
    )


def _limit_outlines(sprocket: SprocketTeeth) -> tuple[Contour[Curve], Contour[Curve]]:
    tips = sprocket.tip_diameters
    most, least = (tooth_side(sprocket, standard_gap(sprocket, form)) for form in ("min", "max"))
    return most.contour(tips.high), least.contour(tips.low)


def _chain_of(sprocket: Sprocket) -> tuple[Chain, int]:
    """The chain with any sizes that were given for it, and the number of strands."""
    fields.either(sprocket, "chain", "pitch", "roller_diameter")
    if sprocket.chain:
        chain, strands = find_chain(sprocket.chain)
    elif sprocket.pitch and sprocket.roller_diameter:
        chain, strands = Chain(None, sprocket.pitch, sprocket.roller_diameter, None), None
    else:
        raise InputError("The chain is missing. Name one, such as 08B, or give pitch, roller_diameter and inner_width.")
    if strands and sprocket.strands and strands != sprocket.strands:
        error = InputError(f"The chain {sprocket.chain} has {strands} strands, but strands is {sprocket.strands}.")
        raise error.advising("Leave out strands.", {"strands": None})
    if chain.roller_diameter > 0.9 * chain.pitch:
        raise GeometryError(
            f"Rollers of {Length(chain.roller_diameter):g} at a pitch of {Length(chain.pitch):g} leave no "
            "room for teeth. "
            "They are usually 0.5 to 0.7 of the pitch."
        )
    sizes = {
        name: size for name in ("inner_width", "transverse_pitch", "plate_depth") if (size := getattr(sprocket, name))
    }
    return replace(chain, recalled=chain.recalled - set(sizes), **sizes), strands or sprocket.strands or 1
