"""Spur and helical gears, external and internal."""

import math
from dataclasses import replace
from functools import partial
from typing import ClassVar

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.dimensions.gears import iso1328, thickness_classes
from geomgen.dimensions.gears.gear import GearTeeth
from geomgen.dimensions.gears.sizes import GearDimensions, gear_dimensions
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import FEWEST_TEETH, MATERIALS, MOST_TEETH, Limits
from geomgen.errors import GeometryError, InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.layout import Body
from geomgen.parts.body.rim import Rim
from geomgen.parts.design import Accuracy, Circles, Design, ToothLimits
from geomgen.parts.flanked import gauges_of, thickness_limits
from geomgen.parts.part import Part
from geomgen.parts.tooth_system import ToothSystem, check_herringbone, module_of, rack_of, size_of
from geomgen.profiles.gear import gear_teeth
from geomgen.units import Length

_MOST_TURNS = 10  # of a helical tooth round the axis; more is a screw, whose solid is very slow to build


@grouped(
    "teeth",
    common=("module", "diametral_pitch", "teeth", "pressure_angle", "helix_angle", "shift", "internal"),
    body=("outer_diameter",),
    checking=("tolerance_class", "material", "accuracy_class", "span_teeth"),
)
@fields.frozen(kw_only=True)
class Gear(ToothSystem, BodyInputs, Part[GearDimensions]):
    """An involute gear. A positive shift moves the teeth outward, on an internal gear too."""

    kind: ClassVar[str] = "gear"

    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", FEWEST_TEETH, MOST_TEETH))
    shift: Input[float] = fields.number(0.0, "The profile shift in modules, positive outward.", -3, 3)
    internal: Input[bool] = fields.switch("Make a ring with internal teeth.")
    outer_diameter: Input[float | None] = fields.length(None, "The outside of an internal gear.")
    tolerance_class: Input[str | None] = fields.text(
        None, "A DIN 3967 class such as cd25, or stock, in place of thinning.", thickness_classes.parse_class
    )
    material: Input[str] = fields.choice("mid", "Where in its class the tooth is drawn.", MATERIALS)
    accuracy_class: Input[int | None] = fields.text(
        None, "An ISO 1328-1:2013 class, 1 to 11, for profile, pitch and runout.", iso1328.parse_accuracy_class
    )
    tip_diameter: Input[float | None] = fields.length(None, "The tip diameter, in place of the addendum.")
    tip_radius: Input[float | None] = fields.length(None, "A rounding of the tips' corners.", low=0)
    tip_chamfer: Input[float | None] = fields.length(None, "The radial depth of a chamfer on them.", low=0)
    span_teeth: Input[int | None] = fields.count(None, "The teeth in a span; chosen if not given.", 1, MOST_TEETH)

    def _work_out(self, notes: list[Message]) -> Design[GearDimensions]:
        self._check_inputs(notes)
        gear = teeth_of(self, self.material)
        contour, form_diameter = gear_teeth(gear)
        notes += gear.doubts()
        size = gear_dimensions(
            gear, form_diameter, self.tolerance_class, _thinnings(self, gear), self.pin, self.span_teeth, notes
        )
        size, flanks = replace(size, herringbone=self.herringbone or None), gear.flanks
        accuracy = _accuracy(self, flanks, size)
        size = _with_tolerances(size, accuracy, notes)
        needed = (size.span or 0) * abs(math.sin(flanks.base_helix_angle)) * _helices(self)
        if self.width and self.width < needed:
            notes.append(f"The span needs a face width of {Length(needed):.1f}. Measure this gear over balls.")
        if size.lead and max(self.width or 0, self.length or 0) > _MOST_TURNS * size.lead:
            raise GeometryError(
                f"The teeth may wind {_MOST_TURNS} turns at most: {Length(_MOST_TURNS * size.lead):.1f}."
            )
        rim = Rim(
            teeth=contour,
            tip_diameter=size.tip_diameter,
            root_diameter=size.root_diameter,
            width=self.width,
            usual_width=10 * gear.module,
            outer_diameter=self.outer_diameter,
            twist=2 * math.tan(gear.helix_angle) / flanks.pitch_diameter,
            herringbone=self.herringbone,
        )
        title = f"{'Internal gear' if self.internal else 'Gear'} {size_of(self)} z{self.teeth}"
        circles = Circles(
            tip=size.tip_diameter,
            pitch=size.pitch_diameter,
            form=form_diameter,
            root=size.root_diameter,
        )
        limits = None
        if self.tolerance_class and (thickness := thickness_limits(size)):
            source = thickness_classes.source_of(self.tolerance_class)
            limits = ToothLimits(source=source, outlines=partial(_limit_outlines, self), thickness=thickness)
        design = Body(self, rim, notes).design(title, size, circles, gauges_of(size, flanks), limits, flanks=flanks)
        return replace(design, accuracy=accuracy)

    def _check_inputs(self, notes: list[Message]) -> None:
        fields.either(self, "thinning", "tolerance_class")
        fields.either(self, "addendum", "tip_diameter")
        fields.either(self, "tip_radius", "tip_chamfer")
        check_herringbone(self)
        if self.span_teeth and self.span_teeth >= self.teeth:
            raise InputError(
                f"span_teeth must be fewer than the gear's {self.teeth} teeth. Leave it out to have it chosen."
            )
        if self.material != "mid" and not self.tolerance_class:
            notes.append(f"There is no tolerance_class, so material={self.material} does not apply.")


def _helices(gear: Gear) -> int:
    """How many share the face width. Each is spanned and graded by itself."""
    return 2 if gear.herringbone else 1


def _accuracy(gear: Gear, flanks: Flanks, size: GearDimensions) -> Accuracy:
    width = gear.width and gear.width / _helices(gear)
    beyond = iso1328.beyond_range(flanks, width)
    if beyond and gear.accuracy_class:
        raise InputError(f"accuracy_class: {beyond}. Its formulas may not be extrapolated, so leave the class out.")
    sizes = size.module, size.pitch_diameter, width
    return Accuracy(
        standard=iso1328.STANDARD,
        wanted=gear.accuracy_class,
        classes={} if beyond else {each: iso1328.flank_tolerances(each, *sizes) for each in iso1328.CLASSES},
        beyond_range=beyond,
        control_diameter=size.form_diameter,
        tip_form_diameter=size.tip_form_diameter,
        measuring_diameter=size.tip_diameter + (2 if gear.internal else -2) * size.module,
    )


def _with_tolerances(size: GearDimensions, accuracy: Accuracy, notes: list[Message]) -> GearDimensions:
    if accuracy.wanted is None:
        return size
    allowed = accuracy.classes[accuracy.wanted]
    if allowed.helix_total is None:
        notes.append(f"The helix tolerances of class {accuracy.wanted} need a width, so they are not listed.")
    tolerances = {f"{name}_tolerance": value for name, value in allowed._asdict().items()}
    return replace(size, accuracy_standard=accuracy.standard, accuracy_class=accuracy.wanted, **tolerances)


def _limit_outlines(gear: Gear) -> tuple[Contour[Curve], Contour[Curve]]:
    return gear_teeth(teeth_of(gear, "max"))[0], gear_teeth(teeth_of(gear, "min"))[0]


def _thinnings(gear: Gear, teeth: GearTeeth) -> Limits | None:
    return thickness_classes.thinnings(gear.tolerance_class, teeth.flanks) if gear.tolerance_class else None


def teeth_of(gear: Gear, material: str) -> GearTeeth:
    """A gear's teeth at a material limit of its class."""
    teeth = GearTeeth(
        module_of(gear),
        gear.teeth,
        rack_of(gear),
        shift=gear.shift,
        thinning=gear.thinning,
        helix_angle=math.radians(gear.helix_angle),
        internal=gear.internal,
        tip_diameter=gear.tip_diameter,
        tip_radius=gear.tip_radius,
        tip_chamfer=gear.tip_chamfer,
    )
    thinnings = _thinnings(gear, teeth)
    # Like a hole, the thinning is smallest where there is most metal.
    return replace(teeth, thinning=thinnings.at(material, internal=True)) if thinnings else teeth
