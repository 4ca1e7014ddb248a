"""The face width of a gear pair from its duty, by Henriot's simplified method."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Annotated

from geomgen.dimensions.report import Factor
from geomgen.dimensions.strength import henriot
from geomgen.drives.duty import Duty
from geomgen.drives.pair import Pair
from geomgen.errors import GeometryError, collecting, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import LONGEST
from geomgen.messages import Message
from geomgen.parts.gear import Gear, teeth_of
from geomgen.profiles.form_factor import form_factor
from geomgen.units import Diameter, Length

METHOD = "A first sizing by Henriot's simplified method. It is not an ISO 6336 rating."

MEANINGS = {
    "contact_ratio": "εα, pairs of teeth in contact on average",
    "contact_factor": "Yε, the share of the force on one tooth",
    "pinion_form_factor": "YF, how the tooth's shape raises its root stress",
    "wheel_form_factor": "YF, the same for the wheel",
    "bending_helix_factor": "Yβ, how a helix eases bending",
    "pitting_helix_factor": "Cβ, how a helix eases contact",
    "pressure_angle_factor": "how the pressure angle eases contact",
    "ratio_factor": "Cr, how closely the two flanks conform",
    "speed_factor": "Kv, what dynamic loads leave of the strength",
    "width_factor": "KM, what uneven load across the face leaves",
    "application_factor": "KA, what shock and safety leave",
    "bending_hours": "equivalent hours at the largest torque, for bending",
    "pitting_hours": "the same for pitting",
    "pinion_bending_life_factor": "KbL, bending strength at this life",
    "wheel_bending_life_factor": "KbL, the same for the wheel",
    "pinion_pitting_life_factor": "KHL, surface strength at this life",
    "wheel_pitting_life_factor": "KHL, the same for the wheel",
    "pinion_bending_limit": "σlim in MPa",
    "wheel_bending_limit": "σlim in MPa, × 0.75 for an idler",
    "pinion_surface_factor": "Ω in daN/mm², surface strength",
    "wheel_surface_factor": "Ω, the same for the wheel",
}


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """The face width that a pair of gears needs. Widths are in mm, and torques are the pinion's, in N·m.

    Attributes:
        face_width: The largest of the four widths that are needed.
        governed_by: Which of them that is, such as "pinion pitting".
        recommended_width: The face width, rounded up to a usual size.
        pinion_bending_width, wheel_bending_width: What each gear needs against a broken tooth.
        pinion_pitting_width, wheel_pitting_width: What each gear needs against pitting.
        design_power: The power in kW that was sized for, if the design-power rule was used.
        torque: The largest torque of the duty.
        force: The tangential force on the teeth at that torque, in N.
        pitch_line_speed: In m/s.
        width: The width that was given, or else the recommended one. The figures below are for it.
        width_ratio: That width over the pinion's diameter.
        pinion_root_stress, wheel_root_stress: In MPa.
        bending_overload_torque, pitting_overload_torque: The peaks that are permitted for 15 to 20 s.
        factors: Each factor of the method, by name.
        warnings: What needs a second look.
        pinion, wheel: The two gears, as parts.
    """

    face_width: float
    governed_by: str
    recommended_width: float
    pinion_bending_width: float
    wheel_bending_width: float
    pinion_pitting_width: float
    wheel_pitting_width: float
    design_power: Annotated[float, "kW"] | None
    torque: Annotated[float, "N·m"]
    force: Annotated[float, "N"]
    pitch_line_speed: Annotated[float, "m/s"]
    width: float
    width_ratio: Factor
    pinion_root_stress: Annotated[float, "MPa"]
    wheel_root_stress: Annotated[float, "MPa"]
    bending_overload_torque: Annotated[float, "N·m"]
    pitting_overload_torque: Annotated[float, "N·m"]
    factors: dict[str, float]
    warnings: tuple[Message, ...]
    pinion: Gear = field(repr=False)
    wheel: Gear = field(repr=False)


@fields.takes(Duty)
def size(
    # From here on, `make signatures` writes the parameters.
    *,
    module: float | str | None = None,
    teeth: Sequence[int | str],
    speed: float | str,
    torque: float | str | None = None,
    life: float | str | None = None,
    power: float | str | None = None,
    driver: str = "electric",
    shock: str = "smooth",
    hours_per_day: float | str = 8.0,
    pinion_material: str | None = None,
    diametral_pitch: float | str | None = None,
    circular_pitch: float | str | None = None,
    pressure_angle: float | str = 20.0,
    helix_angle: float | str = 0.0,
    shift: float | str = 0.0,
    wheel_shift: float | str = 0.0,
    internal: bool = False,
    idler: bool = False,
    quality: int | str = 3,
    width: float | str | None = None,
    load: str | Sequence[str | Sequence[float]] = (),
    safety_factor: float | str = 1.0,
    starts_per_hour: float | str | None = None,
    motor_power: float | str | None = None,
    starting_torque_ratio: float | str | None = None,
    service_factor: float | str | None = None,
    wheel_material: str | None = None,
    bending_limit: float | str | None = None,
    surface_factor: float | str | None = None,
    wheel_bending_limit: float | str | None = None,
    wheel_surface_factor: float | str | None = None,
    units: str = "mm",
) -> Sizing:
    """Work out the face width that a pair of gears needs for its duty.

    This is a first sizing by Henriot's simplified method, not an ISO 6336 rating. Give the duty as `power` or `torque`
    with `life`, or as `load`.

    Args:
        module: The normal module: 1.5 or M1.5. [mm; 0.05 to 100; default: None]
        teeth: The pinion's teeth and the wheel's. [required]
        speed: The pinion's speed, in rpm. [0.001 to 1000000; required]
        torque: The pinion's torque in N·m, in place of the power. [1e-06 to 1000000000; default: None]
        life: The hours that the power or torque acts. [0.001 to 10000000; default: None]
        power: The useful power, in kW. [1e-06 to 1000000; default: None]
        driver: What drives it. multi-cylinder is an engine of four or more cylinders; one with fewer is in the harshest
            row of the design-power rule. ["electric", "turbine", "hydraulic", "multi-cylinder", "2-or-3-cylinder",
            "single-cylinder"; default: "electric"]
        shock: How rough the load is. ["smooth", "light", "moderate", "heavy"; default: "smooth"]
        hours_per_day: Running hours a day. [0.01 to 24; default: 8.0]
        pinion_material: What the pinion is made of. ["grey-iron", "special-iron", "bronze", "carbon-steel",
            "alloy-steel", "through-hardened", "induction-hardened", "case-hardened"; default: None]
        diametral_pitch: Teeth per inch of diameter, in place of the module: 24 or 24DP. [0.25 to 500; default: None]
        circular_pitch: The normal pitch from tooth to tooth, in place of the module. [mm; 0.16 to 314; default: None]
        pressure_angle: The normal pressure angle. [degrees; 10 to 32; default: 20.0]
        helix_angle: The helix: positive for a right hand, negative for a left. [degrees; -60 to 60; default: 0.0]
        shift: The pinion's profile shift, in modules. [-3 to 3; default: 0.0]
        wheel_shift: The wheel's profile shift, in modules. [-3 to 3; default: 0.0]
        internal: The wheel is a ring. [default: False]
        idler: The wheel is an idler, loaded on both flanks. [default: False]
        quality: The quality class, from 1, finely ground, to 4, roughly cut. [1 to 4; default: 3]
        width: The width for stresses and part files; the recommended one if not given. [mm; default: None]
        load: The steps of a load spectrum, each in N·m and hours, as in 170:20000. [default: ()]
        safety_factor: A further margin: 1.25 to 1.4 where failure is unacceptable. [1 to 10; default: 1.0]
        starts_per_hour: Design-power rule: starts an hour. [0 to 125; default: None]
        motor_power: Design-power rule: the installed power, in kW. [1e-06 to 1000000; default: None]
        starting_torque_ratio: Design-power rule: the motor's starting torque over its rated torque. [0.1 to 10;
            default: None]
        service_factor: Design-power rule: S, in place of driver, shock and hours. [0.1 to 10; default: None]
        wheel_material: What the wheel is made of; the pinion's material if not given. ["grey-iron", "special-iron",
            "bronze", "carbon-steel", "alloy-steel", "through-hardened", "induction-hardened", "case-hardened";
            default: None]
        bending_limit: The bending limit in MPa, in place of a material's. [1 to 5000; default: None]
        surface_factor: Henriot's Ω in daN/mm², in place of a material's. [0.001 to 10; default: None]
        wheel_bending_limit: The wheel's bending limit in MPa, if it differs. [1 to 5000; default: None]
        wheel_surface_factor: The wheel's Ω in daN/mm², if it differs. [0.001 to 10; default: None]
        units: The units of printed lengths. ["mm", "in"; default: "mm"]

    Returns:
        The width that is needed, what governs it, the stresses, and both gears as parts.

    Example:
        >>> import geomgen
        >>> sizing = geomgen.size(
        ...     module=3, teeth=(19, 57), speed=1450, power=7.5, life=20000, pinion_material="case-hardened"
        ... )
        >>> sizing.recommended_width, sizing.governed_by
        (9.0, 'pinion pitting')
    """
    return _sizing_for(Duty(**fields.picked(Duty, locals())))


def _sizing_for(duty: Duty) -> Sizing:
    loads = duty.loads()
    with collecting() as notes:
        gears = duty.gears(None)
        mesh = Pair(*gears).dimensions
    diameter = mesh.pinion_working_diameter
    module = gears[0].dimensions.module
    torque = max(load.torque for load in loads)
    speed = math.pi * diameter * duty.speed / 60_000
    force = 2000 * torque / diameter
    factor = _factors(duty, gears, loads, mesh.contact_ratio, speed)

    derating = factor["speed_factor"] * factor["application_factor"]
    contact = factor["ratio_factor"] * factor["pitting_helix_factor"] * factor["pressure_angle_factor"]
    bending = {}
    ideal = {}
    for gear in ("pinion", "wheel"):
        shape = factor["contact_factor"] * factor[f"{gear}_form_factor"] * factor["bending_helix_factor"]
        bending[gear] = force * shape / module  # the root stress times the width
        allowed = factor[f"{gear}_bending_limit"] * factor[f"{gear}_bending_life_factor"]
        ideal[f"{gear} bending"] = bending[gear] / (allowed * derating)
        allowed = 10 * factor[f"{gear}_surface_factor"] * factor[f"{gear}_pitting_life_factor"]  # daN to N
        ideal[f"{gear} pitting"] = force / (allowed * diameter * contact * derating)
    governed_by = max(ideal, key=ideal.__getitem__)
    factor["width_factor"] = henriot.solve_width_factor(ideal[governed_by] / diameter)
    widths = {name: width / factor["width_factor"] for name, width in ideal.items()}
    face_width = widths[governed_by]
    if face_width > min(20 * diameter, LONGEST):
        raise GeometryError.of(
            "duty-too-heavy",
            "This duty would need a face {width:.0f} wide on a {diameter:.1f} pinion. Use a larger module.",
            about="module",
            width=Length(face_width),
            diameter=Diameter(diameter),
        )
    step = 1 if face_width <= 20 else 2 if face_width <= 50 else 5
    recommended = float(step * math.ceil(face_width / step))
    width = duty.width or recommended
    notes += _warnings(duty, speed, mesh.contact_ratio, face_width, max(width, face_width) / diameter)
    with collecting():
        pinion, wheel = duty.gears(width)
    # A face narrower than it needs to be bears that much less. The method grants a wider one nothing more.
    overloads = {
        mode: times * torque * min(1, width / max(widths[f"pinion {mode}"], widths[f"wheel {mode}"]))
        for mode, times in henriot.OVERLOADS.items()
    }
    warn(*notes)
    return Sizing(
        face_width=face_width,
        governed_by=governed_by,
        recommended_width=recommended,
        pinion_bending_width=widths["pinion bending"],
        wheel_bending_width=widths["wheel bending"],
        pinion_pitting_width=widths["pinion pitting"],
        wheel_pitting_width=widths["wheel pitting"],
        design_power=torque * duty.kilowatts_per_torque if duty.follows_design_power else None,
        torque=torque,
        force=force,
        pitch_line_speed=speed,
        width=width,
        width_ratio=width / diameter,
        pinion_root_stress=bending["pinion"] / width,
        wheel_root_stress=bending["wheel"] / width,
        bending_overload_torque=overloads["bending"],
        pitting_overload_torque=overloads["pitting"],
        factors={name: factor[name] for name in MEANINGS},
        warnings=tuple(notes),
        pinion=pinion,
        wheel=wheel,
    )


def _factors(
    duty: Duty, gears: tuple[Gear, Gear], loads: tuple[henriot.Load, ...], contact_ratio: float, speed: float
) -> dict[str, float]:
    """Every factor but K_M, which depends on the result."""
    ratio = duty.teeth[1] / duty.teeth[0]
    one_tooth_carries = duty.quality == 4 or (duty.quality == 3 and duty.shock == "heavy") or contact_ratio < 1
    factors = {
        "contact_ratio": contact_ratio,
        "contact_factor": 1.0 if one_tooth_carries else 0.25 + 0.75 / contact_ratio,
        "bending_helix_factor": henriot.bending_helix_factor(duty.helix_angle),
        "pitting_helix_factor": henriot.pitting_helix_factor(duty.helix_angle),
        "pressure_angle_factor": henriot.pressure_angle_factor(duty.pressure_angle),
        "ratio_factor": ratio / (ratio - 1 if duty.internal else ratio + 1),
        "speed_factor": henriot.speed_factor(duty.quality, speed),
        # The design power already holds the driver, the shock and the hours.
        "application_factor": (1.0 if duty.follows_design_power else duty.application_factor) / duty.safety_factor,
        "bending_hours": henriot.equivalent_hours(loads, 10),
        "pitting_hours": henriot.equivalent_hours(loads, 6),
    }
    for name, gear, strength in zip(("pinion", "wheel"), gears, duty.strengths(), strict=True):
        idles = duty.idler and name == "wheel"
        cycles_per_hour = 60 * duty.speed * duty.teeth[0] / gear.teeth * (2 if idles else 1)
        factors |= {
            f"{name}_form_factor": form_factor(teeth_of(gear, "mid")),
            f"{name}_bending_life_factor": henriot.bending_life_factor(cycles_per_hour * factors["bending_hours"]),
            f"{name}_pitting_life_factor": henriot.pitting_life_factor(cycles_per_hour * factors["pitting_hours"]),
            f"{name}_bending_limit": strength.bending_limit * (0.75 if idles else 1.0),
            f"{name}_surface_factor": strength.surface_factor,
        }
    return factors


def _warnings(
    duty: Duty, speed: float, contact_ratio: float, face_width: float, width_ratio: float
) -> Iterator[Message]:
    if speed > (fastest := henriot.FASTEST[duty.quality]):
        yield Message(
            "too-fast-for-quality",
            "The pitch-line speed of {speed:.1f} m/s is beyond the {fastest} m/s of quality class {quality}.",
            about="quality",
            speed=speed,
            fastest=fastest,
            quality=duty.quality,
        )
    if contact_ratio < 1.3:
        yield Message(
            "contact-ratio-low-for-sizing",
            "The contact ratio of {ratio:.2f} is low: the method asks for more than 1.3.",
            ratio=contact_ratio,
        )
    if width_ratio > 2:
        beyond = f", and past {henriot.WIDEST:g} the method does not hold" if width_ratio > henriot.WIDEST else ""
        yield Message(
            "pinion-too-wide",
            "The pinion is too wide: {ratio:.2f} diameters. Keep it under 2{beyond}. "
            "Use a larger module, more teeth or a harder material.",
            about="module",
            ratio=width_ratio,
            beyond=beyond,
        )
    if duty.width and duty.width < face_width:
        yield Message(
            "narrower-than-needed",
            "A `width` of {width:g} is less than the {needed:.1f} that the duty needs.",
            width=Length(duty.width),
            needed=Length(face_width),
        )
    if not 14.5 <= duty.pressure_angle <= 25 or abs(duty.helix_angle) > 40:
        yield Message(
            "beyond-sizing-tables",
            "The method's tables end at pressure angles of 15° and 25° and a helix of 40°. Their last values are used.",
            about=("pressure_angle", "helix_angle"),
        )
