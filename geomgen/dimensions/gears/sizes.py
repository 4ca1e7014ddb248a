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
    """A gear's sizes, as drawn. Thicknesses and the base pitch are normal; the rest is transverse."""

    teeth: int
    module: float
    pressure_angle: Degrees
    shift: Factor
    internal: bool
    helix_angle: Degrees | None
    hand: str | None  # of herringbone teeth, that of the half at z = 0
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
    tooth, flanks, helical = gear.tooth, gear.flanks, bool(gear.helix_angle)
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
