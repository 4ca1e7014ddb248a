"""Two gears in mesh, or a gear and a rack. All of it is in the transverse section."""

import math
from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.gears.interference import (
    ROUNDING,
    Member,
    check_mates,
    check_not_jammed,
    trimming_notes,
    undercut_notes,
)
from geomgen.dimensions.gears.rack import RackDimensions
from geomgen.dimensions.involutes.involute import arc_inv, inv
from geomgen.dimensions.report import Degrees, Factor
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length, at_least

_LEAST_CLEARANCE = 0.1  # modules; well under the basic rack's 0.25, so that ordinary shifts pass


@dataclass(frozen=True, kw_only=True)
class MeshDimensions:
    """The pinion is the external gear with fewer teeth. Backlash is along the working pitch circle.

    With a rack, the centre distance is to its pitch line and the mounting distance to its back.
    """

    ratio: Factor | None = None
    center_distance: float
    mounting_distance: float | None = None
    travel_per_turn: float | None = None
    center_distance_shift: Factor | None = None
    working_pressure_angle: Degrees
    pinion_working_diameter: float
    wheel_working_diameter: float | None = None
    contact_ratio: Factor
    overlap_ratio: Factor | None
    backlash: float
    normal_backlash: float
    tip_clearance: float
    tip_shortening: float | None = None


def gear_mesh(pinion: Member, wheel: Member, center_distance: float | None, notes: list[Message]) -> MeshDimensions:
    """Without a centre distance the gears stand where their unthinned teeth would have no backlash."""
    flanks, module = pinion.flanks, pinion.flanks.module
    side = -1 if wheel.flanks.internal else 1
    check_mates(pinion.size, wheel.size, same_hand=wheel.flanks.internal)
    teeth = wheel.flanks.teeth + side * flanks.teeth
    if teeth <= 0:
        raise GeometryError(f"A ring needs more teeth than its pinion's {flanks.teeth}, and has {wheel.flanks.teeth}.")
    bases = (wheel.flanks.base_diameter + side * flanks.base_diameter) / 2

    def tight_distance(pinion_thickness: float, wheel_thickness: float) -> float:
        excess = wheel_thickness + (pinion_thickness - math.pi * module if side > 0 else -pinion_thickness)
        return bases / math.cos(arc_inv(max(inv(flanks.transverse_pressure_angle) + excess / (module * teeth), 0)))

    distance = center_distance or tight_distance(pinion.nominal_thickness, wheel.nominal_thickness)
    tight = tight_distance(flanks.thickness, wheel.flanks.thickness)
    check_not_jammed(distance, tight, side)
    if distance <= bases:
        raise GeometryError(
            f"These gears have no line of action closer than {Length(bases):.3f}. "
            + (
                "Use a larger center_distance."
                if center_distance
                else "Their shifts ask for that: give the wheel a larger one."
            )
        )
    angle = math.acos(bases / distance)
    diameters = [each.flanks.base_diameter / math.cos(angle) for each in (pinion, wheel)]
    thicknesses = flanks.tooth_thickness_at(diameters[0]) + wheel.flanks.tooth_thickness_at(diameters[1])

    # Positions on the line of action, as the pinion's roll length there.
    line = distance * math.sin(angle)
    wheel_tip, wheel_root = side * (line - wheel.tip_roll), side * (line - wheel.root_roll)
    clearance = min(
        side * (distance - wheel.size.root_diameter / 2) - pinion.size.tip_diameter / 2,
        side * (distance - wheel.size.tip_diameter / 2) - pinion.size.root_diameter / 2,
    )
    notes += undercut_notes("pinion", pinion.size, wheel_tip, pinion.root_roll)
    notes += undercut_notes("wheel", wheel.size, -pinion.tip_roll, -wheel_root)
    if wheel.flanks.internal:
        notes += trimming_notes(pinion, wheel, distance, angle)
    shift = (distance - flanks.transverse_module * teeth / 2) / module
    shortening = (pinion.size.shift + wheel.size.shift - shift) * module
    return MeshDimensions(
        center_distance=distance,
        center_distance_shift=shift,
        pinion_working_diameter=diameters[0],
        wheel_working_diameter=diameters[1],
        tip_shortening=shortening if side > 0 and shortening > ROUNDING / 10 else None,
        **_running(
            pinion,
            wheel.size.width,
            angle,
            path=min(pinion.tip_roll, wheel_root) - max(wheel_tip, pinion.root_roll),
            backlash=math.pi * diameters[0] / flanks.teeth - thicknesses,
            clearance=clearance,
            notes=notes,
        ),
    )


def rack_mesh(
    pinion: Member, rack: RackDimensions, center_distance: float | None, notes: list[Message]
) -> MeshDimensions:
    flanks, size = pinion.flanks, pinion.size
    check_mates(size, rack, same_hand=False)
    radius, angle = flanks.pitch_diameter / 2, flanks.transverse_pressure_angle
    excess = flanks.thickness + rack.tooth_thickness - math.pi * flanks.module
    tight = radius + excess / 2 / math.tan(flanks.pressure_angle)
    distance = center_distance or radius + size.shift * flanks.module
    check_not_jammed(distance, tight, 1)
    mounting = distance + rack.pitch_line_height

    def roll_at(height: float) -> float:
        return radius * math.sin(angle) + (mounting - height - radius) / math.sin(angle)

    fillet_height = rack.root_radius * rack.module * (1 - math.sin(flanks.pressure_angle))
    rack_tip, rack_root = roll_at(rack.height), roll_at(rack.root_height + fillet_height)
    notes += undercut_notes("pinion", size, rack_tip, pinion.root_roll)
    clearance = mounting - max(rack.root_height + size.tip_diameter / 2, rack.height + size.root_diameter / 2)
    return MeshDimensions(
        center_distance=distance,
        mounting_distance=mounting,
        travel_per_turn=math.pi * flanks.pitch_diameter,
        pinion_working_diameter=flanks.pitch_diameter,
        **_running(
            pinion,
            rack.width,
            angle,
            path=min(pinion.tip_roll, rack_root) - max(rack_tip, pinion.root_roll),
            backlash=2 * (distance - tight) * math.tan(angle),
            clearance=clearance,
            notes=notes,
        ),
    )


def _running(
    pinion: Member,
    mate_width: float | None,
    angle: float,
    *,
    path: float,
    backlash: float,
    clearance: float,
    notes: list[Message],
) -> dict[str, Any]:
    """The figures that every kind of mesh has, from the length of its path of contact."""
    flanks = pinion.flanks
    contact_ratio = path / (math.pi * flanks.base_diameter / flanks.teeth)
    if contact_ratio <= 0:
        raise GeometryError("The flanks do not touch at this center_distance. Leave it out to get the one that suits.")
    overlap = None
    if flanks.helix_angle and pinion.size.width and mate_width:
        overlap = min(pinion.size.width, mate_width) * abs(math.sin(flanks.helix_angle)) / (math.pi * flanks.module)
        overlap /= 2 if pinion.size.herringbone else 1  # both helices are at the same point of the mesh
    if contact_ratio + (overlap or 0) < 1.1:
        verdict = "lose contact between teeth" if contact_ratio + (overlap or 0) < 1 else "run roughly"
        notes.append(f"The contact ratio is only {contact_ratio:.2f}, so the gears will {verdict}.")
    if clearance < _LEAST_CLEARANCE * flanks.module:
        cause = "Interference: the tips hit the roots" if clearance < 0 else "The tips barely clear the roots"
        missing = at_least(0.25 * flanks.module - clearance)
        notes.append(f"{cause} (clearance {Length(clearance):.3f}). Shorten them by {Length(missing):g}.")
    return {
        "working_pressure_angle": math.degrees(angle),
        "contact_ratio": contact_ratio,
        "overlap_ratio": overlap,
        "backlash": max(backlash, 0.0),
        "normal_backlash": max(backlash, 0.0) * math.cos(angle) * math.cos(flanks.base_helix_angle),
        "tip_clearance": clearance,
    }
