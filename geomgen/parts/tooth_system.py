"""The inputs that gears and racks share: the size and proportions of their teeth."""

import math

from geomgen.dimensions.gears.basic_rack import RACK_TYPES, BasicRack, basic_rack
from geomgen.dimensions.involutes.tooth_size import tooth_size
from geomgen.errors import InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.parts.usual_sizes import Scale, usual_widths
from geomgen.units import INCH

_USUAL_HERRINGBONE = 30  # degrees
_WIDEST = 25  # modules; a wider face is unusual
_INCH_STEPS = 160  # to the inch, which takes in both thirty-seconds and tenths


@grouped("teeth", common=("module", "diametral_pitch", "pressure_angle", "width"), body=("width",), checking=("pin",))
@fields.frozen(kw_only=True)
class ToothSystem:
    """Everything here is in the normal section."""

    module: Input[float | None] = tooth_size("module", "The normal module: 1.5 or M1.5.", 0.05, 100)
    diametral_pitch: Input[float | None] = tooth_size(
        "diametral_pitch", "Teeth per inch of diameter, in place of the module: 24 or 24DP.", 0.25, 500
    )
    circular_pitch: Input[float | None] = tooth_size(
        "circular_pitch", "The normal pitch from tooth to tooth, in place of the module.", 0.16, 314
    )
    pressure_angle: Input[float] = fields.angle(20.0, "The normal pressure angle.", 5, 50)
    helix_angle: Input[float] = fields.angle(0.0, "The helix: positive for a right hand, negative for a left.", -60, 60)
    rack_type: Input[str] = fields.choice(
        "A", "The ISO 53 basic rack, which sets the addendum, the dedendum and the root radius.", RACK_TYPES
    )
    addendum: Input[float | None] = fields.number(
        None, "The tooth's height above the pitch line, in modules; 1 if not given.", 0.05, 3
    )
    dedendum: Input[float | None] = fields.number(
        None, "The root's depth below the pitch line, in modules; 1.25 for type A.", 0.05, 3
    )
    root_radius: Input[float | None] = fields.number(
        None, "The basic rack's root radius, in modules; 0.38 for type A, or what fits.", 0, 1.5
    )
    thinning: Input[float] = fields.length(0.0, "What is taken off the tooth's thickness at the pitch circle.", 0, 100)
    pin: Input[float | None] = fields.length(None, "The gauge pin's diameter; chosen if not given.")
    width: Input[float | None] = fields.length(
        None, "The face width; a solid is ten modules wide if not given.", low=0.01
    )
    herringbone: Input[bool] = fields.switch("Reverse the helix at half the width. The helix angle is that at z = 0.")


def module_of(system: ToothSystem) -> float:
    fields.either(system, "module", "diametral_pitch")
    fields.either(system, "module", "circular_pitch")
    fields.either(system, "diametral_pitch", "circular_pitch")
    if system.circular_pitch:
        return system.circular_pitch / math.pi
    if system.diametral_pitch:
        return INCH / system.diametral_pitch
    if system.module is None:
        raise InputError.of(
            "tooth-size-missing",
            "The size of the teeth is missing: give `module` or `diametral_pitch`, or else `circular_pitch`.",
        )
    return system.module


def check_herringbone(system: ToothSystem) -> None:
    if system.herringbone and not system.helix_angle:
        error = InputError.of(
            "herringbone-without-helix", "`herringbone` teeth need a `helix_angle`.", about="helix_angle"
        )
        raise error.advising("{angle}° is usual.", {"helix_angle": _USUAL_HERRINGBONE}, angle=_USUAL_HERRINGBONE)


def rack_of(system: ToothSystem) -> BasicRack:
    return basic_rack(system.rack_type, system.pressure_angle, system.addendum, system.dedendum, system.root_radius)


def scale_of(system: ToothSystem, pitch_diameter: float) -> Scale:
    module = module_of(system)
    is_inch_part = bool(system.diametral_pitch or (system.circular_pitch and _is_inch_size(system.circular_pitch)))
    return Scale(module, pitch_diameter, usual_widths(module, _WIDEST * module, is_inch_part), is_inch_part)


def _is_inch_size(pitch: float) -> bool:
    return round(pitch / INCH * _INCH_STEPS, 6).is_integer()


def size_of(system: ToothSystem) -> str:
    """The size of the teeth, for a title."""
    if system.circular_pitch:
        return f"CP{system.circular_pitch:g}"
    return f"{system.diametral_pitch:g}DP" if system.diametral_pitch else f"m{system.module:g}"
