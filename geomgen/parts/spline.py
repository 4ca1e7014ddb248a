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
from geomgen.messages import Message
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.layout import Body
from geomgen.parts.body.rim import Rim
from geomgen.parts.design import Circles, Design, ToothLimits
from geomgen.parts.flanked import gauges_of
from geomgen.parts.part import Part
from geomgen.parts.tables import Tables, tables_of
from geomgen.profiles.involute_tooth import filleted_teeth
from geomgen.units import Length

_WITH_DESIGNATION = {"internal", "pin", "span_teeth", "pressure_angle", "root_radius"}  # of a data block's inputs


@grouped("teeth", common=("designation", "internal", "width", "outer_diameter"), body=("width", "outer_diameter"))
@fields.frozen()
class Spline(DataBlock, BodyInputs, Part[SplineDimensions]):
    """A shaft or a hub, from the designation on its drawing, or else from the figures in its data block."""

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
        None, "4 to 7, for ANSI B92.1 and ISO 4156; 5 if not given.", 4, 7
    )
    fit: Input[str | None] = fields.choice(
        None,
        "ANSI B92.1: side or major. Straight-sided: sliding, close or fixed.",
        ("side", "major", "sliding", "close", "fixed"),
    )
    material: Input[str] = fields.choice("mid", "Where in its class the part is drawn.", MATERIALS)
    width: Input[float | None] = fields.length(
        None, "The length of the teeth. In a flanged hub, that of the flange.", low=0.01
    )
    outer_diameter: Input[float | None] = fields.length(None, "The outside of a hub.")

    def _work_out(self, notes: list[Message]) -> Design[SplineDimensions]:
        half = teeth_of(self)
        if half.span_teeth and half.span_teeth >= half.flanks.teeth and not half.flanks.parallel:
            raise InputError(
                f"span_teeth must be fewer than the {half.flanks.teeth} teeth. Leave it out to have it chosen."
            )
        tooth = half.tooth(self.material)
        size = spline_dimensions(half, tooth, self.material, self.pin, notes)
        if size.pin and not self.pin and size.pin != half.pin and half.size and not half.flanks.parallel:
            notes.append(
                f"The {Length(size.pin):g} pin of {half.short_name or half.designation} is our choice, "
                "not the standard's. "
                "If the drawing has another, give that as pin."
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
        body, gauges, tables = Body(self, rim, notes), gauges_of(size, tooth.flanks), partial(_tables, half)
        design = body.design(size.designation, size, circles, gauges, limits, flanks=tooth.flanks, tables=tables)
        return replace(design, runout_guide=size.runout_guide, units=half.units)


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
            raise InputError(
                "designation is missing: as on the drawing, such as W45x2x21x9g or SAE B. Or give a data block."
            )
        if idle := [name for name in ("root", "tolerance_class", "fit") if name in given]:
            error = InputError(f"{idle[0]} belongs to a designation. A data block has its own diameters and limits.")
            raise error.advising("Leave it out.", {idle[0]: None})
        return half_of_block(spline)
    if both := [name for name in fields.declared(DataBlock) if name in given and name not in _WITH_DESIGNATION]:
        raise InputError(
            f"Give either a designation or a data block, not both: {', '.join(both)} follows from the designation."
        )
    half = half_of(spline.designation, choices_of(given, "hub" if spline.internal else None))
    return replace(half, span_teeth=spline.span_teeth, keeps_span=True) if spline.span_teeth else half
