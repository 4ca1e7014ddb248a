"""Roller-chain sprockets."""

import math
from collections.abc import Iterator
from dataclasses import KW_ONLY, replace
from functools import partial
from typing import Any, ClassVar

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.dimensions.chains.ansi_b29 import ansi_form
from geomgen.dimensions.chains.catalogue import MOST_STRANDS, Chain
from geomgen.dimensions.chains.gap import ROUNDING, drawn_gap, standard_gap
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.chains.iso1275 import sprocket_teeth
from geomgen.dimensions.chains.names import find_chain, parse_chain_name
from geomgen.dimensions.chains.part_numbers import read_part_number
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
from geomgen.parts.stock_sprocket import counts_strands, stock_sprocket
from geomgen.parts.usual_sizes import Scale, usual_widths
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
    """A roller-chain sprocket by ISO/R 606, ISO 1275 or ANSI B29.1.

    Name the `chain`, or give `pitch`, `roller_diameter` and `inner_width` for a custom one. A length is a number of mm,
    or text with a unit such as "5/8in".

    Args:
        chain: The chain, such as 08B-2, 40, 520, C2040 or 1/2x1/8; or a part number such as 40B15. [default: None]
        teeth: The number of teeth. [5 to 2000; required]
        form: The tooth form: one of ISO's three gap forms, or the ANSI one. ["min", "mid", "max", "ansi";
            default: "mid"]
        bore: A diameter (20, 1in), an ISO 286 fit (25H7), a shape (12 hex, 10 square, 8 D 7.5, 10 DD 8.5) or any spline
            (N35x2x16x9H, SAE B). [mm; default: None]
        keyway: Add a keyway: DIN 6885, or ANSI B17.1 in an inch bore. [default: False]
        tip_diameter: The tip diameter; inside the range if not given. [mm; default: None]
        seat_radius: The roller seat's radius; the form's if not given. [mm; default: None]
        material: Where in its tolerance the root is drawn: with the most metal, midway, or with the least. ["max",
            "mid", "min"; default: "max"]
        strands: Rows of teeth, if the chain's name does not say. [1 to 12; default: None]
        width: The width of one row; the standard's if not given. [mm; default: None]
        plate: Leave the sides of the teeth flat. [default: False]
        keyway_width: A keyway's width, in place of the standard's. [mm; default: None]
        keyway_depth: A keyway's depth beyond the bore, on its centre line. [mm; default: None]
        keyway_fit: The fit of a keyway's width: normal, tight or sliding. ["JS9", "P9", "D10"; default: None]
        hub_diameter: The diameter of a hub beside the teeth. [mm; default: None]
        length: The overall length, with the hub. [mm; default: None]
        hub_style: A hub on one side (type B, the default) or on both (type C). ["one-side", "both-sides";
            default: None]
        spokes: The number of spokes, with rounded windows between them. [3 to 60; default: None]
        lightening_holes: A number of holes to be sized for you, or 6x20@80 for six of 20 on Ø80. [default: None]
        bolt_circle: Bolt holes: 6x8.5@60 is six holes of 8.5 on a diameter of 60. [default: None]
        set_screws: Set screws in the hub: 1 or 2, or with their thread, as in 2xM6. [default: None]
        end_chamfer: A turned 45° chamfer on both ends of the bore, and of teeth with no side relief. [mm;
            default: None]
        pitch: A custom chain's pitch. [mm; 1 to 1000; default: None]
        roller_diameter: A custom chain's roller diameter. [mm; 0.1 to 1000; default: None]
        inner_width: The width between the chain's inner plates. [mm; 0.1 to 1000; default: None]
        transverse_pitch: The distance from one strand to the next. [mm; 0.1 to 1000; default: None]
        plate_depth: The depth of the chain's inner plates. [mm; 0.1 to 1000; default: None]
        name: A name for STEP files and title blocks. [default: None]

    Raises:
        InputError: An input is missing, unclear or out of range.
        GeometryError: No such sprocket can exist. The message says why, and gives a value that works.

    Example:
        >>> import geomgen
        >>> sprocket = geomgen.Sprocket("08B", teeth=19, bore="25H7", keyway=True)
        >>> round(sprocket.dimensions.pitch_diameter, 2)
        77.16
    """

    kind: ClassVar[str] = "sprocket"

    chain: Input[str | None] = Input(
        parse_chain_name,
        None,
        "The chain, such as 08B-2, 40, 520, C2040 or 1/2x1/8; or a part number such as 40B15.",
        "TEXT",
        accepts="str | int",
    )
    _: KW_ONLY
    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", FEWEST_TEETH, MOST_TEETH))
    form: Input[str] = fields.choice(
        "mid", "The tooth form: one of ISO's three gap forms, or the ANSI one.", ("min", "mid", "max", "ansi")
    )
    tip_diameter: Input[float | None] = fields.length(None, "The tip diameter; inside the range if not given.")
    seat_radius: Input[float | None] = fields.length(None, "The roller seat's radius; the form's if not given.")
    material: Input[str] = fields.choice(
        "max", "Where in its tolerance the root is drawn: with the most metal, midway, or with the least.", MATERIALS
    )
    width: Input[float | None] = fields.length(None, "The width of one row; the standard's if not given.", low=0.01)
    plate: Input[bool] = fields.switch("Leave the sides of the teeth flat.")
    strands: Input[int | None] = fields.count(None, "Rows of teeth, if the chain's name does not say.", 1, MOST_STRANDS)
    pitch: Input[float | None] = fields.length(None, "A custom chain's pitch.", 1, 1000)
    roller_diameter: Input[float | None] = fields.length(None, "A custom chain's roller diameter.", 0.1, 1000)
    inner_width: Input[float | None] = fields.length(None, "The width between the chain's inner plates.", 0.1, 1000)
    transverse_pitch: Input[float | None] = fields.length(None, "The distance from one strand to the next.", 0.1, 1000)
    plate_depth: Input[float | None] = fields.length(None, "The depth of the chain's inner plates.", 0.1, 1000)

    def __init__(
        self,
        # From here on, `make signatures` writes the parameters.
        chain: str | int | None = None,
        *,
        teeth: int | str,
        form: str = "mid",
        bore: float | str | None = None,
        keyway: bool = False,
        tip_diameter: float | str | None = None,
        seat_radius: float | str | None = None,
        material: str = "max",
        strands: int | str | None = None,
        width: float | str | None = None,
        plate: bool = False,
        keyway_width: float | str | None = None,
        keyway_depth: float | str | None = None,
        keyway_fit: str | None = None,
        hub_diameter: float | str | None = None,
        length: float | str | None = None,
        hub_style: str | None = None,
        spokes: int | str | None = None,
        lightening_holes: int | str | None = None,
        bolt_circle: str | None = None,
        set_screws: int | str | None = None,
        end_chamfer: float | str | None = None,
        pitch: float | str | None = None,
        roller_diameter: float | str | None = None,
        inner_width: float | str | None = None,
        transverse_pitch: float | str | None = None,
        plate_depth: float | str | None = None,
        name: str | None = None,
    ) -> None:
        fields.fill(self, self._with_part_number(locals()))

    def _with_part_number(self, arguments: dict[str, Any]) -> dict[str, Any]:
        """The arguments, with what a part number says if one stands for the chain. Its notes are kept for later."""
        number = read_part_number(arguments["chain"])
        if number is None or counts_strands(number, arguments["teeth"]):
            return arguments
        stock = stock_sprocket(number, arguments)
        vars(self)["_stock_notes"] = stock.notes
        return arguments | stock.inputs

    def _work_out(self, notes: list[Message]) -> Design[SprocketDimensions]:
        chain, strands = _chain_of(self)
        notes += vars(self).get("_stock_notes", ())
        if strands == self.teeth and not self.strands:
            notes.append(
                Message(
                    "strands-like-teeth",
                    "The `chain` {chain} has {strands} strands. If that is a part number, write it without the dash.",
                    chain=self.chain,
                    strands=strands,
                )
            )
        sprocket = sprocket_teeth(chain, self.teeth)
        notes += _standard_warnings(sprocket)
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
        design = body.design(title, size, circles, gauges, limits, relief=relief)
        return replace(design, tooth_form=_TOOTH_FORM, scale=_scale(sprocket))

    def _tip_diameter(self, sprocket: SprocketTeeth, side: ToothSide, notes: list[Message]) -> float:
        limits = sprocket.tip_diameters
        highest = side.highest_diameter
        lowest = 2 * abs(side.seat.end) + 0.02 * sprocket.chain.pitch
        if highest <= lowest:
            raise self._no_tooth(sprocket)
        if self.tip_diameter and self.tip_diameter < lowest:
            least = at_least(max(limits.low, lowest), 2)
            raise GeometryError.of(
                "tip-in-seats", "A `tip_diameter` of {tip:g} cuts into the roller seats.", tip=Length(self.tip_diameter)
            ).advising("Use {least:g} or more.", {"tip_diameter": least}, least=Figure(least))
        usual = ansi_form(sprocket).turned_tip_diameter if self.form == "ansi" else limits.middle
        # The ANSI tip is a stated size, so it gives way only where the tooth would be pointed.
        if self.form != "ansi" or usual > highest:
            usual = max(min(usual, side.diameter_with_land(_LAND * sprocket.chain.pitch)), limits.low, lowest)
        wanted = self.tip_diameter or usual
        notes += self._tip_warnings(sprocket, wanted, highest)
        return min(wanted, highest)

    def _tip_warnings(self, sprocket: SprocketTeeth, wanted: float, highest: float) -> Iterator[Message]:
        limits = sprocket.tip_diameters
        if wanted > highest:
            yield Message(
                "sprocket-tips-pointed",
                "The tips are pointed: the flanks end at {highest:.3f}, short of {wanted:.3f}, "
                "and the teeth are drawn to that point.",
                about="tip_diameter",
                highest=Diameter(highest),
                wanted=Diameter(wanted),
            )
        elif self.form != "ansi" and not limits.low - ROUNDING <= wanted <= limits.high + ROUNDING:
            yield Message(
                "sprocket-tip-outside-range",
                "The tip diameter is outside {standard}'s range of {low:.3f} to {high:.3f}.",
                about="tip_diameter",
                standard=sprocket.standard,
                low=Diameter(limits.low),
                high=Diameter(limits.high),
            )
        if sprocket.chain.double_pitch and wanted < sprocket.pitch_diameter:
            yield Message(
                "tips-inside-pitch-circle",
                "These teeth end inside the pitch circle of {pitch:.3f}, so they hold large rollers poorly. "
                "Compare the `tip_diameter` with a maker's table.",
                pitch=Diameter(sprocket.pitch_diameter),
            )

    def _no_tooth(self, sprocket: SprocketTeeth) -> GeometryError:
        error = GeometryError.of("seats-leave-no-tooth", "The roller seats leave no tooth between them.")
        if not self.seat_radius:
            return error.advising("Check `pitch` and `roller_diameter`.")
        most = at_most(sprocket.seat_radii.high)
        return error.advising(
            "Use a `seat_radius` of {most:g}, the most of {standard}.",
            {"seat_radius": most},
            most=Figure(most),
            standard=sprocket.standard,
        )

    def _relief(self, sprocket: SprocketTeeth, rows: Rows, rim: Rim, body: Body, notes: list[Message]) -> Relief:
        room = (rim.tip_diameter - max(body.clear_diameter(), rim.root_diameter / 2)) / 2
        height = side_relief(sprocket, rows.tooth_width or rim.usual_width, room, notes)
        return Relief(rim.tip_diameter / 2 - height, sprocket.side_radius)


def _standard_warnings(sprocket: SprocketTeeth) -> Iterator[Message]:
    if sprocket.chain.double_pitch:
        yield Message(
            "double-pitch-recalled",
            "No published source confirms this double-pitch tooth form and its limits, which are recalled from "
            "ISO 1275. Check them against the standard or a maker's drawing.",
            about="chain",
        )
    if sprocket.teeth not in (stated := sprocket.stated_teeth):
        yield Message(
            "teeth-beyond-standard",
            "{standard} is stated for {fewest} to {most} teeth. Its formulas are used here for {teeth}.",
            about="teeth",
            standard=sprocket.standard,
            fewest=stated[0],
            most=stated[-1],
            teeth=sprocket.teeth,
        )


def _scale(sprocket: SprocketTeeth) -> Scale:
    chain = sprocket.chain
    module = chain.pitch / math.pi
    return Scale(
        module, sprocket.pitch_diameter, usual_widths(module, chain.pitch, chain.is_american), chain.is_american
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


def _lacking_for_chain(sprocket: Sprocket) -> str:
    """The input that would most easily complete the chain."""
    if sprocket.pitch:
        return "roller_diameter"
    return "pitch" if sprocket.roller_diameter else "chain"


def _chain_of(sprocket: Sprocket) -> tuple[Chain, int]:
    """The chain with any sizes that were given for it, and the number of strands."""
    fields.either(sprocket, "chain", "pitch", "roller_diameter")
    if sprocket.chain:
        chain, strands = find_chain(sprocket.chain)
    elif sprocket.pitch and sprocket.roller_diameter:
        chain = Chain(None, sprocket.pitch, sprocket.roller_diameter, None)
        strands = None
    else:
        raise InputError.of(
            "chain-missing",
            "The chain is missing. Name one, such as 08B, or give `pitch`, `roller_diameter` and `inner_width`.",
            about=_lacking_for_chain(sprocket),
        )
    if strands and sprocket.strands and strands != sprocket.strands:
        raise InputError.of(
            "strands-differ",
            "The chain {chain} has {named} strands, but `strands` is {given}.",
            chain=sprocket.chain,
            named=strands,
            given=sprocket.strands,
        ).advising("Leave out `strands`.", {"strands": None})
    if chain.roller_diameter > 0.9 * chain.pitch:
        raise GeometryError.of(
            "rollers-too-large",
            "Rollers of {roller:g} at a pitch of {pitch:g} leave no room for teeth. "
            "They are usually 0.5 to 0.7 of the pitch.",
            about=("roller_diameter", "pitch"),
            roller=Length(chain.roller_diameter),
            pitch=Length(chain.pitch),
        )
    sizes = {
        name: size for name in ("inner_width", "transverse_pitch", "plate_depth") if (size := getattr(sprocket, name))
    }
    return replace(chain, recalled=chain.recalled - set(sizes), **sizes), strands or sprocket.strands or 1
