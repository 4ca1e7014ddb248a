"""Spline shafts and hubs, from a designation or from a data block."""

from dataclasses import KW_ONLY, replace
from functools import partial
from typing import Any, ClassVar

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.dimensions.limits import MATERIALS
from geomgen.dimensions.splines.data_block.inputs import DataBlock
from geomgen.dimensions.splines.data_block.teeth import half_of_block
from geomgen.dimensions.splines.din5480.teeth import ROOT_FORMS
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.halves import Half
from geomgen.dimensions.splines.sizes import SplineDimensions, spline_dimensions
from geomgen.dimensions.splines.standard import Choices
from geomgen.dimensions.splines.standards import half_of, kept_form
from geomgen.errors import InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import InputName, Message, input_names
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.layout import Body
from geomgen.parts.body.rim import Rim
from geomgen.parts.design import Circles, Design, ToothLimits
from geomgen.parts.flanked import gauges_of
from geomgen.parts.part import Part
from geomgen.parts.tables import Tables, tables_of
from geomgen.parts.usual_sizes import Scale, usual_lengths
from geomgen.profiles.involute_tooth import filleted_teeth
from geomgen.units import Length

_WITH_DESIGNATION = {"internal", "pin", "span_teeth", "pressure_angle", "root_radius"}  # of a data block's inputs


@grouped("teeth", common=("designation", "internal", "width", "outer_diameter"), body=("width", "outer_diameter"))
@fields.frozen()
class Spline(DataBlock, BodyInputs, Part[SplineDimensions]):
    """A shaft or a hub, from the designation on its drawing, or else from the figures in its data block.

    A designation may be of DIN 5480, ISO 4156, ANSI B92.1, SAE J744, ISO 14 or SAE J499. Without one, give the teeth,
    their size and the diameters. Each size of a data block may be a range, such as "27.816..27.846". A length is a
    number of mm, or text with a unit such as "5/8in".

    Args:
        designation: As on the drawing: W45x2x21x9g, EXT 25z x 1m x 30P x 5h, 16/32 13T, SAE B or ISO 14 6x23x26.
            [default: None]
        internal: Make the hub, where the designation does not say. [default: False]
        width: The length of the teeth. In a flanged hub, that of the flange. [mm; default: None]
        outer_diameter: The outside diameter of a hub. [mm; default: None]
        bore: A diameter (20, 1in), an ISO 286 fit (25H7), a shape (12 hex, 10 square, 8 D 7.5, 10 DD 8.5) or any spline
            (N35x2x16x9H, SAE B). [mm; default: None]
        keyway: Add a keyway: DIN 6885, or ANSI B17.1 in an inch bore. [default: False]
        root: How a DIN 5480 root is made. Others have flat or fillet, and broached means their usual one. ["broached",
            "hobbed", "shaped", "rolled", "flat", "fillet"; default: "broached"]
        tolerance_class: The class of an ANSI B92.1 or ISO 4156 spline; 5 if not given. [4 to 7; default: None]
        fit: The fit: side or major for ANSI B92.1, and sliding, close or fixed for straight sides. ["side", "major",
            "sliding", "close", "fixed"; default: None]
        material: Where in its class the part is drawn: with the most metal, midway, or with the least. ["max", "mid",
            "min"; default: "mid"]
        pressure_angle: The pressure angle; 30 if not given. [degrees; 10 to 50; default: None]
        root_radius: The radius of the root's fillets, as a length. [mm; default: None]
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
        module: The module, for a spline with no designation. [mm; 0.05 to 100; default: None]
        diametral_pitch: In place of the module: 16 for 16/32. [0.25 to 500; default: None]
        teeth: The number of teeth. [5 to 2000; default: None]
        tip_diameter: A shaft's major diameter, or a hub's minor one. [mm; default: None]
        root_diameter: A shaft's minor diameter, or a hub's major one. [mm; default: None]
        form_diameter: How far towards the root the involute must reach. [mm; default: None]
        thickness: A tooth's, or a hub's space width, on the pitch circle. [mm; default: None]
        over_pins: A shaft's size over two pins, in place of the thickness. [mm; default: None]
        between_pins: A hub's size between two pins, likewise. [mm; default: None]
        span: The span over span_teeth, likewise. [mm; default: None]
        span_teeth: The teeth in a span; chosen if not given. [1 to 2000; default: None]
        pin: The gauge pin's diameter; the standard's if not given. [mm; default: None]
        name: A name for STEP files and title blocks. [default: None]

    Raises:
        InputError: An input is missing, unclear or out of range.
        GeometryError: No such spline can exist. The message says why, and gives a value that works.

    Example:
        >>> import geomgen
        >>> shaft = geomgen.Spline("W45x2x21x9g", width=40)
        >>> f"{shaft.dimensions.over_pins_min:.3f} to {shaft.dimensions.over_pins_max:.3f}"
        '48.818 to 48.884'
    """

    kind: ClassVar[str] = "spline"

    designation: Input[str | None] = fields.text(
        None, "As on the drawing: W45x2x21x9g, EXT 25z x 1m x 30P x 5h, 16/32 13T, SAE B or ISO 14 6x23x26.", kept_form
    )
    _: KW_ONLY
    root: Input[str] = fields.choice(
        "broached",
        "How a DIN 5480 root is made. Others have flat or fillet, and broached means their usual one.",
        (*ROOT_FORMS, "flat", "fillet"),
    )
    tolerance_class: Input[int | None] = fields.count(
        None, "The class of an ANSI B92.1 or ISO 4156 spline; 5 if not given.", 4, 7
    )
    fit: Input[str | None] = fields.choice(
        None,
        "The fit: side or major for ANSI B92.1, and sliding, close or fixed for straight sides.",
        ("side", "major", "sliding", "close", "fixed"),
    )
    material: Input[str] = fields.choice(
        "mid", "Where in its class the part is drawn: with the most metal, midway, or with the least.", MATERIALS
    )
    width: Input[float | None] = fields.length(
        None, "The length of the teeth. In a flanged hub, that of the flange.", low=0.01
    )
    outer_diameter: Input[float | None] = fields.length(None, "The outside diameter of a hub.")

    def __init__(
        self,
        # From here on, `make signatures` writes the parameters.
        designation: str | None = None,
        *,
        internal: bool = False,
        width: float | str | None = None,
        outer_diameter: float | str | None = None,
        bore: float | str | None = None,
        keyway: bool = False,
        root: str = "broached",
        tolerance_class: int | str | None = None,
        fit: str | None = None,
        material: str = "mid",
        pressure_angle: float | str | None = None,
        root_radius: float | str | None = None,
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
        module: float | str | None = None,
        diametral_pitch: float | str | None = None,
        teeth: int | str | None = None,
        tip_diameter: float | str | tuple[float | str, float | str] | None = None,
        root_diameter: float | str | tuple[float | str, float | str] | None = None,
        form_diameter: float | str | None = None,
        thickness: float | str | tuple[float | str, float | str] | None = None,
        over_pins: float | str | tuple[float | str, float | str] | None = None,
        between_pins: float | str | tuple[float | str, float | str] | None = None,
        span: float | str | tuple[float | str, float | str] | None = None,
        span_teeth: int | str | None = None,
        pin: float | str | None = None,
        name: str | None = None,
    ) -> None:
        fields.fill(self, locals())

    def _work_out(self, notes: list[Message]) -> Design[SplineDimensions]:
        half = teeth_of(self)
        if half.span_teeth and half.span_teeth >= half.flanks.teeth and not half.flanks.parallel:
            raise InputError.of(
                "span-of-all-spline-teeth",
                "`span_teeth` must be fewer than the {teeth} teeth. Leave it out to have it chosen.",
                teeth=half.flanks.teeth,
            )
        tooth = half.tooth(self.material)
        size = spline_dimensions(half, tooth, self.material, self.pin, notes)
        if size.pin and not self.pin and size.pin != half.pin and half.size and not half.flanks.parallel:
            notes.append(
                Message(
                    "pin-is-our-choice",
                    "The {pin:g} pin of {spline} is our choice, not the standard's. "
                    "If the drawing has another, give that as `pin`.",
                    pin=Length(size.pin),
                    spline=half.short_name or half.designation,
                )
            )
        rim = Rim(
            teeth=filleted_teeth(tooth, half.form_diameter),
            tip_diameter=size.tip_diameter,
            root_diameter=size.root_diameter,
            width=self.width,
            usual_width=half.usual_length,
            outer_diameter=self.outer_diameter,
        )
        circles = Circles(
            tip=size.tip_diameter,
            pitch=tooth.flanks.pitch_diameter,
            root=size.root_diameter,
            form=size.form_diameter,
            required_form=half.form_diameter,
            tip_limits=half.tip.limits,
            root_limits=half.root.limits,
        )
        limits = None
        if half.thickness:
            limits = ToothLimits(
                source=size.designation,
                outlines=partial(_limit_outlines, half),
                thickness=half.thickness,
                effective_thickness=half.envelope,
            )
        body = Body(self, rim, notes)
        gauges = gauges_of(size, tooth.flanks)
        tables = partial(_tables, half)
        design = body.design(size.designation, size, circles, gauges, limits, flanks=tooth.flanks, tables=tables)
        return replace(design, runout_guide=size.runout_guide, units=half.units, scale=_scale(size, half))


def _scale(size: SplineDimensions, half: SplineHalf) -> Scale:
    diameter = (size.tip_diameter + size.root_diameter) / 2
    is_inch_part = half.units == "in"
    return Scale(diameter / half.flanks.teeth, diameter, usual_lengths(diameter, is_inch_part), is_inch_part)


def _tables(half: SplineHalf, size: SplineDimensions) -> Tables:
    return tables_of(size, size.designation, half.table(size))


def _limit_outlines(half: SplineHalf) -> tuple[Contour[Curve], Contour[Curve]]:
    most, least = (filleted_teeth(half.tooth(material), half.form_diameter) for material in ("max", "min"))
    return most, least


def choices_of(inputs: dict[str, Any], half: Half | None) -> Choices:
    """Those of a spline's inputs that add to its designation, read and checked."""
    declared = fields.declared(Spline)
    names = ("root", "tolerance_class", "fit", "pressure_angle", "root_radius", "width")
    read = {name: declared[name].read(inputs.get(name)) for name in names}
    root = read.pop("root")  # its default stands for whichever root the standard takes as usual
    return Choices(half=half, root=None if root == "broached" else root, length=read.pop("width"), **read)


def teeth_of(spline: Spline) -> SplineHalf:
    given = fields.given(spline)
    if spline.designation is None:
        if not given.keys() & fields.declared(DataBlock).keys() - _WITH_DESIGNATION:
            raise InputError.of(
                "designation-missing",
                "`designation` is missing: as on the drawing, such as W45x2x21x9g or SAE B. Or give a data block.",
            )
        if idle := [name for name in ("root", "tolerance_class", "fit") if name in given]:
            error = InputError.of(
                "input-needs-designation",
                "{input} belongs to a designation. A data block has its own diameters and limits.",
                input=InputName(idle[0]),
            )
            raise error.advising("Leave it out.", {idle[0]: None})
        return half_of_block(spline)
    if both := [name for name in fields.declared(DataBlock) if name in given and name not in _WITH_DESIGNATION]:
        raise InputError.of(
            "designation-with-data-block",
            "Give either a designation or a data block, not both: {inputs} follows from the designation.",
            inputs=input_names(both),
        )
    half = half_of(spline.designation, choices_of(given, "hub" if spline.internal else None))
    return replace(half, span_teeth=spline.span_teeth, keeps_span=True) if spline.span_teeth else half
