"""What a gear pair has to do, and what it is made of: the inputs of sizing."""

import math
from dataclasses import replace
from typing import Any

from geomgen.dimensions.strength.henriot import GEAR_MATERIALS, Load, Strength
from geomgen.dimensions.strength.service import Service
from geomgen.errors import InputError, collecting, quoted, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import InputName, Joined, input_names, with_inputs_renamed
from geomgen.parts.advice import error_of_member
from geomgen.parts.gear import Gear

_GEAR = fields.declared(Gear)
_TOOTH_INPUTS = ("module", "diametral_pitch", "circular_pitch", "pressure_angle", "helix_angle")
_AMOUNT = fields.number(0.0, "", 1e-6, 1e9).parse


def _parse_teeth(value: object) -> tuple[int, int]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise InputError.of(
            "not-two-counts", "{value} is not two tooth counts, the pinion's and the wheel's.", value=quoted(value)
        )
    pinion, wheel = map(_GEAR["teeth"].parse, value)
    if pinion > wheel:
        raise InputError.of(
            "wheel-before-pinion",
            "The pinion comes first and is the smaller gear: give {fewer} {more}, with its speed and torque.",
            fewer=wheel,
            more=pinion,
        )
    return pinion, wheel


def _parse_loads(value: object) -> tuple[Load, ...]:
    loads = []
    for item in value if isinstance(value, tuple | list) else [value]:
        parts = item.split(":") if isinstance(item, str) else item
        if not isinstance(parts, tuple | list) or len(parts) != 2:
            raise InputError.of(
                "not-a-load",
                "{value} is not a torque and its hours. Write 170:20000 for 170 N·m and 20000 h.",
                value=quoted(item),
            )
        loads.append(Load(*map(_AMOUNT, parts)))
    return tuple(loads)


@grouped(
    "teeth",
    common=("module", "teeth", "speed", "torque", "life", "pinion_material"),
    duty=("speed", "torque", "life", "load", "safety_factor"),
    materials=(
        "pinion_material",
        "wheel_material",
        "bending_limit",
        "surface_factor",
        "wheel_bending_limit",
        "wheel_surface_factor",
    ),
    output=("units",),
)
@fields.frozen(kw_only=True)
class Duty(Service):
    """Speed and torque are the pinion's. The wheel is like the pinion unless told otherwise."""

    teeth: Input[tuple[int, int]] = Input(
        _parse_teeth,
        (0, 0),
        "The pinion's teeth and the wheel's.",
        "PINION WHEEL",
        required=True,
        words="two",
        accepts="Sequence[int | str]",
    )
    module: Input[float | None] = replace(_GEAR["module"])
    diametral_pitch: Input[float | None] = replace(_GEAR["diametral_pitch"])
    circular_pitch: Input[float | None] = replace(_GEAR["circular_pitch"])
    pressure_angle: Input[float] = fields.angle(20.0, _GEAR["pressure_angle"].help, 10, 32)
    helix_angle: Input[float] = replace(_GEAR["helix_angle"])
    shift: Input[float] = replace(_GEAR["shift"], help="The pinion's profile shift, in modules.")
    wheel_shift: Input[float] = replace(_GEAR["shift"], help="The wheel's profile shift, in modules.")
    internal: Input[bool] = fields.switch("The wheel is a ring.")
    idler: Input[bool] = fields.switch("The wheel is an idler, loaded on both flanks.")
    speed: Input[float] = fields.required(fields.number(None, "The pinion's speed, in rpm.", 1e-3, 1e6))
    torque: Input[float | None] = fields.number(None, "The pinion's torque in N·m, in place of the power.", 1e-6, 1e9)
    life: Input[float | None] = fields.number(None, "The hours that the power or torque acts.", 1e-3, 1e7)
    load: Input[tuple[Load, ...]] = Input(
        _parse_loads,
        (),
        "The steps of a load spectrum, each in N·m and hours, as in 170:20000.",
        "TORQUE:HOURS",
        words="repeated",
        accepts="str | Sequence[str | Sequence[float]]",
    )
    quality: Input[int] = fields.count(3, "The quality class, from 1, finely ground, to 4, roughly cut.", 1, 4)
    pinion_material: Input[str | None] = fields.choice(None, "What the pinion is made of.", tuple(GEAR_MATERIALS))
    wheel_material: Input[str | None] = fields.choice(
        None, "What the wheel is made of; the pinion's material if not given.", tuple(GEAR_MATERIALS)
    )
    bending_limit: Input[float | None] = fields.number(
        None, "The bending limit in MPa, in place of a material's.", 1, 5000
    )
    surface_factor: Input[float | None] = fields.number(
        None, "Henriot's Ω in daN/mm², in place of a material's.", 0.001, 10
    )
    wheel_bending_limit: Input[float | None] = fields.number(
        None, "The wheel's bending limit in MPa, if it differs.", 1, 5000
    )
    wheel_surface_factor: Input[float | None] = fields.number(
        None, "The wheel's Ω in daN/mm², if it differs.", 0.001, 10
    )
    safety_factor: Input[float] = fields.number(
        1.0, "A further margin: 1.25 to 1.4 where failure is unacceptable.", 1, 10
    )
    width: Input[float | None] = fields.length(
        None, "The width for stresses and part files; the recommended one if not given."
    )
    units: Input[str] = fields.choice("mm", "The units of printed lengths.", ("mm", "in"))

    @property
    def kilowatts_per_torque(self) -> float:
        return self.speed * math.tau / 60_000

    def loads(self) -> tuple[Load, ...]:
        """The spectrum, however the duty was given."""
        if sum(map(bool, (self.load, self.power, self.torque))) != 1:
            raise InputError.of(
                "duty-not-one-way", "Give the duty in one way: `power` with `life`, `torque` with `life`, or `load`."
            )
        if self.load:
            if self.life or self.follows_design_power:
                raise InputError.of(
                    "spectrum-with-life",
                    "A load spectrum has its own hours and peaks. Leave out `life` and the design-power inputs.",
                )
            return self.load
        if self.life is None:
            raise InputError.of("life-missing", "`life` is missing: the hours that the power or torque acts.")
        power = self.power or (self.torque or 0) * self.kilowatts_per_torque
        if self.follows_design_power:
            power = self.design_power(power)
        return (Load(power / self.kilowatts_per_torque, self.life),)

    def strengths(self) -> tuple[Strength, Strength]:
        """The pinion's and the wheel's."""
        for gear, prefix in (("pinion", ""), ("wheel", "wheel_")):
            material = f"{gear}_material"
            limits = (f"{prefix}bending_limit", f"{prefix}surface_factor")
            if all(getattr(self, name) for name in (material, *limits)):
                raise InputError.of(
                    "material-with-limits",
                    "Give either {material}, or {limits}.",
                    material=InputName(material),
                    limits=input_names(limits, " and "),
                )
        named = GEAR_MATERIALS.get(self.pinion_material or "", Strength(0, 0))
        pinion = Strength(self.bending_limit or named.bending_limit, self.surface_factor or named.surface_factor)
        if not all(pinion):
            raise InputError.of(
                "material-missing",
                "Give a `pinion_material` ({materials}), or both `bending_limit` and `surface_factor`.",
                materials=Joined(GEAR_MATERIALS),
            )
        named = GEAR_MATERIALS.get(self.wheel_material or "", pinion)
        return pinion, Strength(
            self.wheel_bending_limit or named.bending_limit, self.wheel_surface_factor or named.surface_factor
        )

    def gears(self, width: float | None) -> tuple[Gear, Gear]:
        """The pinion and the wheel, of hands that mesh."""
        both = {name: getattr(self, name) for name in _TOOTH_INPUTS} | {"width": width}
        wheel_helix = self.helix_angle if self.internal else 0.0 - self.helix_angle
        of_pinion = {"name": "pinion", "teeth": self.teeth[0], "shift": self.shift}
        of_wheel = {"name": "wheel", "teeth": self.teeth[1], "shift": self.wheel_shift, "helix_angle": wheel_helix}
        return _gear(both | of_pinion, "shift"), _gear(both | of_wheel | {"internal": self.internal}, "wheel_shift")


def _gear(inputs: dict[str, Any], shift_name: str) -> Gear:
    """A gear whose messages name a sizing's inputs. Its `teeth` is one count, and a sizing's are two."""
    names = {name: name for name in (*_TOOTH_INPUTS, "width")} | {"shift": shift_name}
    try:
        with collecting() as warnings:
            gear = Gear(**inputs)
    except InputError as error:
        raise error_of_member(error, names) from None
    warn(*(with_inputs_renamed(warning, names) for warning in warnings))
    return gear
