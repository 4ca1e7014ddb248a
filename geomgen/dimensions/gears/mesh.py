"""Two gears in mesh, or a gear and a rack. All of it is in the transverse section."""

import math
from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.gears.interference import (
    ROUNDING,
    MeshedGear,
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
    """How two gears, or a gear and a rack, run together. The pinion is the external gear with fewer teeth.

    Figures are those of the transverse section unless they are called normal. What does not apply is None.

    Attributes:
        ratio: The second gear's teeth over the first's. None with a rack.
        center_distance: Between the axes, or from the pinion's axis to a rack's pitch line, in mm.
        mounting_distance: From the pinion's axis to a rack's back, in mm.
        travel_per_turn: How far a rack moves for one turn of the pinion, in mm.
        center_distance_shift: How far the centre distance exceeds that of unshifted gears, in modules (y).
        working_pressure_angle: The pressure angle at this centre distance, in degrees.
        pinion_working_diameter: The diameter on which the pinion rolls, in mm.
        wheel_working_diameter: The diameter on which the wheel or the ring rolls, in mm.
        contact_ratio: The length of the path of contact, in base pitches.
        overlap_ratio: What a helix adds to that over the narrower face width, or over half of it for herringbone
            teeth. None for spur teeth, or unless both parts have a width.
        backlash: The play along the working pitch circle, in mm.
        normal_backlash: The play square to the flanks, in mm.
        tip_clearance: The smaller of the two radial gaps between a tip and the mate's root, in mm.
            It is negative if they collide.
        tip_shortening: How much to take off the addendum of two shifted external gears to restore the basic rack's
            tip clearance, in mm.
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


def gear_mesh(
    pinion: MeshedGear, wheel: MeshedGear, center_distance: float | None, notes: list[Message]
) -> MeshDimensions:
    """Without a centre distance the gears stand where their unthinned teeth would have no backlash."""
    flanks = pinion.flanks
    module = pinion.flanks.module
    side = -1 if wheel.flanks.internal else 1
    check_mates(pinion.size, wheel.size, same_hand=wheel.flanks.internal)
    teeth = wheel.flanks.teeth + side * flanks.teeth
    if teeth <= 0:
        raise GeometryError.of(
            "ring-smaller-than-pinion",
            "A ring needs more teeth than its pinion's {pinion_teeth}, and has {ring_teeth}.",
            about="teeth",
            pinion_teeth=flanks.teeth,
            ring_teeth=wheel.flanks.teeth,
        )
    bases = (wheel.flanks.base_diameter + side * flanks.base_diameter) / 2

    def tight_distance(pinion_thickness: float, wheel_thickness: float) -> float:
        excess = wheel_thickness + (pinion_thickness - math.pi * module if side > 0 else -pinion_thickness)
        return bases / math.cos(arc_inv(max(inv(flanks.transverse_pressure_angle) + excess / (module * teeth), 0)))

    distance = center_distance or tight_distance(pinion.nominal_thickness, wheel.nominal_thickness)
    tight = tight_distance(flanks.thickness, wheel.flanks.thickness)
    check_not_jammed(distance, tight, side)
    if distance <= bases:
        error = GeometryError.of(
            "no-line-of-action",
            "These gears have no line of action closer than {least:.3f}.",
            about="center_distance" if center_distance else "shift",
            least=Length(bases),
        )
        if center_distance:
            raise error.advising("Use a larger `center_distance`.")
        raise error.advising("Their shifts ask for that: give the wheel a larger one.")
    angle = math.acos(bases / distance)
    diameters = [each.flanks.base_diameter / math.cos(angle) for each in (pinion, wheel)]
    thicknesses = flanks.tooth_thickness_at(diameters[0]) + wheel.flanks.tooth_thickness_at(diameters[1])

    # Positions on the line of action, as the pinion's roll length there.
    line = distance * math.sin(angle)
    wheel_tip = side * (line - wheel.tip_roll)
    wheel_root = side * (line - wheel.root_roll)
    clearance = min(
        side * (distance - wheel.size.root_diameter / 2) - pinion.size.tip_diameter / 2,
        side * (distance - wheel.size.tip_diameter / 2) - pinion.size.root_diameter / 2,
    )
    notes += undercut_notes(pinion, wheel_tip, pinion.root_roll)
    notes += undercut_notes(wheel, -pinion.tip_roll, -wheel_root)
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
    pinion: MeshedGear, rack: RackDimensions, center_distance: float | None, notes: list[Message]
) -> MeshDimensions:
    flanks = pinion.flanks
    size = pinion.size
    check_mates(size, rack, same_hand=False)
    radius = flanks.pitch_diameter / 2
    angle = flanks.transverse_pressure_angle
    excess = flanks.thickness + rack.tooth_thickness - math.pi * flanks.module
    tight = radius + excess / 2 / math.tan(flanks.pressure_angle)
    distance = center_distance or radius + size.shift * flanks.module
    check_not_jammed(distance, tight, 1)
    mounting = distance + rack.pitch_line_height

    def roll_at(height: float) -> float:
        return radius * math.sin(angle) + (mounting - height - radius) / math.sin(angle)

    fillet_height = rack.root_radius * rack.module * (1 - math.sin(flanks.pressure_angle))
    rack_tip = roll_at(rack.height)
    rack_root = roll_at(rack.root_height + fillet_height)
    notes += undercut_notes(pinion, rack_tip, pinion.root_roll)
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
    pinion: MeshedGear,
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
        raise GeometryError.of(
            "flanks-do-not-touch",
            "The flanks do not touch at this `center_distance`. Leave it out to get the one that suits.",
        )
    overlap = None
    if flanks.helix_angle and pinion.size.width and mate_width:
        overlap = min(pinion.size.width, mate_width) * abs(math.sin(flanks.helix_angle)) / (math.pi * flanks.module)
        overlap /= 2 if pinion.size.herringbone else 1  # both helices are at the same point of the mesh
    if contact_ratio + (overlap or 0) < 1.1:
        verdict = "lose contact between teeth" if contact_ratio + (overlap or 0) < 1 else "run roughly"
        notes.append(
            Message(
                "low-contact-ratio",
                "The contact ratio is only {contact_ratio:.2f}, so the gears will {verdict}.",
                contact_ratio=contact_ratio,
                verdict=verdict,
            )
        )
    if clearance < _LEAST_CLEARANCE * flanks.module:
        notes.append(_clearance_warning(clearance, flanks.module))
    return {
        "working_pressure_angle": math.degrees(angle),
        "contact_ratio": contact_ratio,
        "overlap_ratio": overlap,
        "backlash": max(backlash, 0.0),
        "normal_backlash": max(backlash, 0.0) * math.cos(angle) * math.cos(flanks.base_helix_angle),
        "tip_clearance": clearance,
    }


def _clearance_warning(clearance: float, module: float) -> Message:
    """The warning for too little tip clearance, with the shortening that gives the basic rack's."""
    missing = at_least(0.25 * module - clearance)
    if clearance < 0:
        return Message(
            "root-interference",
            "Interference: the tips hit the roots (clearance {clearance:.3f}). Shorten them by {missing:g}.",
            about=("addendum", "tip_diameter"),
            clearance=Length(clearance),
            missing=Length(missing),
        )
    return Message(
        "low-tip-clearance",
        "The tips barely clear the roots (clearance {clearance:.3f}). Shorten them by {missing:g}.",
        about=("addendum", "tip_diameter"),
        clearance=Length(clearance),
        missing=Length(missing),
    )
