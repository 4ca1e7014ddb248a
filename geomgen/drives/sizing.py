"""The face width of a gear pair from its duty, by Henriot's simplified method."""

import math
from dataclasses import dataclass, field
from typing import Annotated, Any

from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.report import Factor
from geomgen.dimensions.strength import henriot
from geomgen.drives.duty import Duty
from geomgen.drives.pair import Pair
from geomgen.errors import GeometryError, collecting, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import LONGEST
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
    """The four widths, the one that governs, and the gears at `width` with the torques that they bear briefly."""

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
    warnings: tuple[str, ...]
    pinion: Gear = field(repr=False)
    wheel: Gear = field(repr=False)


def size(**inputs: Any) -> Sizing:
    """Size a gear pair's face width. The keywords are the flags of `geomgen size`.

    This is a first sizing by a simplified method, not an ISO 6336 rating.
    """
    duty = fields.create(Duty, inputs, "size")
    loads = duty.loads()
    with collecting() as notes:
        gears = duty.gears(None)
        mesh = Pair(*gears).dimensions
    assert isinstance(mesh, MeshDimensions)
    diameter, module = mesh.pinion_working_diameter, gears[0].dimensions.module
    torque, speed = max(load.torque for load in loads), math.pi * diameter * duty.speed / 60_000
    force, factor = 2000 * torque / diameter, _factors(duty, gears, loads, mesh.contact_ratio, speed)

    derating = factor["speed_factor"] * factor["application_factor"]
    contact = factor["ratio_factor"] * factor["pitting_helix_factor"] * factor["pressure_angle_factor"]
    bending, ideal = {}, {}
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
        raise GeometryError(
            f"This duty would need a face {Length(face_width):.0f} wide on a {Diameter(diameter):.1f} "
            "pinion. Use a larger module."
        )
    step = 1 if face_width <= 20 else 2 if face_width <= 50 else 5
    recommended = float(step * math.ceil(face_width / step))
    width = duty.width or recommended
    notes += _doubts(duty, speed, mesh.contact_ratio, face_width, max(width, face_width) / diameter)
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


def _doubts(duty: Duty, speed: float, contact_ratio: float, face_width: float, width_ratio: float) -> list[str]:
    notes = []
    if speed > (fastest := henriot.FASTEST[duty.quality]):
        notes.append(
            f"The pitch-line speed of {speed:.1f} m/s is beyond the {fastest} m/s of quality class {duty.quality}."
        )
    if contact_ratio < 1.3:
        notes.append(f"The contact ratio of {contact_ratio:.2f} is low: the method asks for more than 1.3.")
    if width_ratio > 2:
        beyond = f", and past {henriot.WIDEST:g} the method does not hold" if width_ratio > henriot.WIDEST else ""
        notes.append(
            f"The pinion is too wide: {width_ratio:.2f} diameters. Keep it under 2{beyond}. "
            "Use a larger module, more teeth or a harder material."
        )
    if duty.width and duty.width < face_width:
        notes.append(
            f"A width of {Length(duty.width):g} is less than the {Length(face_width):.1f} that the duty needs."
        )
    if not 14.5 <= duty.pressure_angle <= 25 or abs(duty.helix_angle) > 40:
        notes.append(
            "The method's tables end at pressure angles of 15° and 25° and a helix of 40°. Their last values are used."
        )
    return notes
