"""Every dimension of a gear."""

import math
from dataclasses import dataclass, replace

from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.gears.gear import GearTeeth
from geomgen.dimensions.involutes.gauging import Gauge, GaugeDimensions
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.report import Degrees, Factor, Fine
from geomgen.messages import Message


@dataclass(frozen=True, kw_only=True)
class GearDimensions(GaugeDimensions, BodyDimensions):
    """A gear's sizes, as drawn. What does not apply is None.

    Thicknesses and the base pitch are normal, and the other lengths are transverse. It also has the check dimensions
    of `GaugeDimensions`, such as `span` and `over_pins`, and the sizes of `BodyDimensions`, such as `bore`.

    Attributes:
        teeth: The number of teeth.
        module: The normal module, in mm.
        pressure_angle: The normal pressure angle, in degrees.
        shift: The profile shift in modules, positive outward.
        internal: Whether it is a ring with internal teeth.
        helix_angle: On the pitch circle, in degrees, positive for a right hand. None for spur teeth.
        hand: "right" or "left". For herringbone teeth it is that of the half at z = 0.
        herringbone: True if the helix reverses at half the width.
        lead: The axial length of one whole turn of a helical tooth, in mm.
        transverse_module: That of helical teeth in the plane square to the axis, in mm.
        transverse_pressure_angle: Likewise, in degrees.
        pitch_diameter: The reference circle's diameter, in mm.
        base_diameter: That of the circle from which the involute unwinds, in mm.
        tip_diameter: In mm. It is a ring's smallest diameter.
        root_diameter: In mm.
        form_diameter: Where the involute ends towards the root, in mm.
        tip_form_diameter: Where it ends towards the tip, before any rounding or chamfer, in mm.
        whole_depth: From tip to root, in mm.
        circular_pitch: From tooth to tooth along the pitch circle, in mm.
        base_pitch: From flank to flank along their common normal, in mm.
        tip_thickness: The tooth's thickness on the tip circle, before any rounding or chamfer, in mm.
        tip_radius: The rounding of the tips' corners, in mm.
        tip_chamfer: The radial depth of a chamfer on them, in mm.
        root_radius: In modules: the root radius of the basic rack that generates the teeth, or a ring's root fillet.
        undercut: Whether the cutter cuts into the involute near the root.
        tolerance_class: The class that limits the tooth thickness, such as "cd25" or "stock".
        accuracy_standard: The standard of `accuracy_class`, with its year.
        accuracy_class: The ISO 1328-1 class, which sets the tolerances below. They are in mm, though tables show µm.
        single_pitch_tolerance: For the deviation of any one pitch (f_pT).
        total_pitch_tolerance: For the total cumulative pitch deviation (F_pT).
        runout_tolerance: For the runout (F_rT).
        profile_total_tolerance: For the total profile deviation (F_αT).
        profile_form_tolerance: For the profile form deviation (f_fαT).
        profile_slope_tolerance: For the profile slope deviation, plus or minus (f_HαT).
        helix_total_tolerance: For the total helix deviation (F_βT). The three helix tolerances need a width.
        helix_form_tolerance: For the helix form deviation (f_fβT).
        helix_slope_tolerance: For the helix slope deviation, plus or minus (f_HβT).
    """

    teeth: int
    module: float
    pressure_angle: Degrees
    shift: Factor
    internal: bool
    helix_angle: Degrees | None
    hand: str | None
    herringbone: bool | None = None
    lead: float | None
    transverse_module: float | None
    transverse_pressure_angle: Degrees | None
    pitch_diameter: float
    base_diameter: float
    tip_diameter: float
    root_diameter: float
    form_diameter: float
    tip_form_diameter: float
    whole_depth: float
    circular_pitch: float
    base_pitch: float
    tip_thickness: float
    tip_radius: float | None
    tip_chamfer: float | None
    root_radius: Factor
    undercut: bool
    tolerance_class: str | None
    accuracy_standard: str | None = None
    accuracy_class: int | None = None
    single_pitch_tolerance: Fine | None = None
    total_pitch_tolerance: Fine | None = None
    runout_tolerance: Fine | None = None
    profile_total_tolerance: Fine | None = None
    profile_form_tolerance: Fine | None = None
    profile_slope_tolerance: Fine | None = None
    helix_total_tolerance: Fine | None = None
    helix_form_tolerance: Fine | None = None
    helix_slope_tolerance: Fine | None = None


def gear_dimensions(
    gear: GearTeeth,
    form_diameter: float,
    tolerance_class: str | None,
    thinnings: Limits | None,
    pin: float | None,
    span_teeth: int | None,
    notes: list[Message],
) -> GearDimensions:
    """Every size. `form_diameter` is where the involute ends at the root (d_Ff)."""
    tooth = gear.tooth
    flanks = gear.flanks
    helical = bool(gear.helix_angle)
    limits = None
    if thinnings:
        limits = Limits.between(*(replace(gear, thinning=each).flanks.thickness for each in thinnings))
    return GearDimensions(
        teeth=gear.teeth,
        module=gear.module,
        pressure_angle=round(math.degrees(gear.rack.pressure_angle), 10),
        shift=gear.shift,
        internal=gear.internal,
        helix_angle=round(math.degrees(gear.helix_angle), 10) if helical else None,
        hand=("right" if gear.helix_angle > 0 else "left") if helical else None,
        lead=math.pi * flanks.pitch_diameter / abs(math.tan(gear.helix_angle)) if helical else None,
        transverse_module=flanks.transverse_module if helical else None,
        transverse_pressure_angle=math.degrees(flanks.transverse_pressure_angle) if helical else None,
        pitch_diameter=flanks.pitch_diameter,
        base_diameter=flanks.base_diameter,
        tip_diameter=tooth.tip_diameter,
        root_diameter=tooth.root_diameter,
        form_diameter=form_diameter,
        tip_form_diameter=max(tooth.tip_corner.flank_diameter, flanks.base_diameter),
        whole_depth=abs(tooth.tip_diameter - tooth.root_diameter) / 2,
        circular_pitch=math.pi * flanks.transverse_module,
        base_pitch=flanks.base_pitch,
        tip_thickness=tooth.tip_thickness,
        tip_radius=tooth.tip_radius or None,
        tip_chamfer=tooth.tip_chamfer or None,
        root_radius=tooth.root_fillet / gear.module if gear.internal else gear.cutter.root_radius,
        undercut=gear.undercut,
        tolerance_class=tolerance_class,
        **Gauge(tooth, form_diameter, gear.nominal_thickness, limits).dimensions(pin, span_teeth, notes),
    )
