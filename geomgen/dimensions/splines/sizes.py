"""Every dimension of a spline shaft or hub, and what is doubtful about it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.gauging import Gauge, GaugeDimensions
from geomgen.dimensions.involutes.parallel import KeyGauge
from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.dimensions.limits import limit_fields
from geomgen.dimensions.report import Degrees, Factor
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.messages import Message
from geomgen.units import Diameter, Length


@dataclass(frozen=True, kw_only=True)
class SplineDimensions(GaugeDimensions, BodyDimensions):
    """A spline's sizes, as drawn, with their nominal values and limits. None does not apply to its standard."""

    designation: str
    standard: str
    internal: bool
    centering: str
    root: str
    material: str | None
    reference_diameter: float | None
    module: float | None
    teeth: int
    wide_teeth: int | None
    pressure_angle: Degrees | None
    shift: Factor | None
    shift_length: float | None
    pitch_diameter: float | None
    base_diameter: float | None
    tip_diameter: float
    tip_diameter_nominal: float
    tip_diameter_min: float | None = None
    tip_diameter_max: float | None = None
    root_diameter: float
    root_diameter_nominal: float
    root_diameter_min: float | None = None
    root_diameter_max: float | None = None
    form_diameter: float
    form_diameter_min: float | None
    form_diameter_max: float | None
    root_fillet: float
    root_fillet_min: float | None
    tip_chamfer: float | None
    runout_guide: float | None
    effective_tooth_thickness_max: float | None
    effective_space_width_min: float | None


def spline_dimensions(
    half: SplineHalf, tooth: Tooth, material: str, pin: float | None, notes: list[Message]
) -> SplineDimensions:
    """Size a half at a material limit. The pin and the span count are the standard's where it lists them."""
    flanks, internal = half.flanks, half.internal
    notes += [*half.notes, *_doubts(half, tooth, material)]
    form_diameter = max(tooth.root_corner.flank_diameter, flanks.base_diameter)
    gauge = Gauge(tooth, form_diameter, flanks.thickness, half.thickness)
    if flanks.parallel:  # a pin has little room there, so it must serve with the lowest tip and the highest root
        worst = replace(tooth, tip_diameter=half.tip.at("min", internal), root_diameter=half.root.at("max", internal))
        gauge = KeyGauge(worst, half.form_diameter, flanks.thickness, half.thickness)
    if not pin and half.pin and (half.keeps_pin or not gauge.pin_fault(half.pin)):
        pin = half.pin
    span_teeth = (
        half.span_teeth if half.span_teeth and (half.keeps_span or gauge.span_touches(half.span_teeth)) else None
    )
    return SplineDimensions(
        designation=half.designation,
        standard=half.standard,
        internal=internal,
        centering=half.centering,
        root=half.root_form,
        material=material if half.thickness else None,
        reference_diameter=half.reference_diameter,
        teeth=flanks.teeth,
        wide_teeth=flanks.lobes if flanks.pitches > 1 else None,
        tip_diameter=tooth.tip_diameter,
        tip_diameter_nominal=half.tip.nominal,
        root_diameter=tooth.root_diameter,
        root_diameter_nominal=half.root.nominal,
        form_diameter=form_diameter,
        form_diameter_min=half.form_diameter if internal else None,
        form_diameter_max=None if internal else half.form_diameter,
        root_fillet=tooth.root_fillet,
        root_fillet_min=half.least_fillet or None,
        tip_chamfer=tooth.tip_chamfer or None,
        runout_guide=half.runout_guide,
        effective_tooth_thickness_max=None if internal else half.effective,
        effective_space_width_min=half.effective if internal else None,
        **_involute_fields(flanks),
        **limit_fields("tip_diameter", half.tip.limits),
        **limit_fields("root_diameter", half.root.limits),
        **gauge.dimensions(pin, span_teeth, notes),
    )


def _involute_fields(flanks: Flanks) -> dict[str, Any]:
    if flanks.parallel:
        return dict.fromkeys(("module", "pressure_angle", "shift", "shift_length", "pitch_diameter", "base_diameter"))
    shift = round((flanks.thickness / flanks.module - math.pi / 2) / 2 / math.tan(flanks.pressure_angle), 12) + 0.0
    return {
        "module": flanks.module,
        "pressure_angle": round(math.degrees(flanks.pressure_angle), 10),
        "shift": shift,
        "shift_length": shift * flanks.module,
        "pitch_diameter": flanks.pitch_diameter,
        "base_diameter": flanks.base_diameter,
    }


def _doubts(half: SplineHalf, tooth: Tooth, material: str) -> Iterator[str]:
    if material != "mid" and not half.thickness:
        name = half.short_name or half.designation
        yield f"{name} has no tolerance class, so material={material} does not apply: it is drawn nominal."
    if tooth.root_fillet < half.least_fillet - 1e-9:
        yield (
            f"The root fillet is {Length(tooth.root_fillet):.3f}, "
            f"under the standard's {Length(half.least_fillet):.3f}: "
            "a larger one would not fit the space and leave the involute whole to the form diameter."
        )
    limits = half.root.limits
    if limits and not half.centers_on_root and not limits.low - 1e-9 <= tooth.root_diameter <= limits.high + 1e-9:
        yield (
            f"The space is too narrow for a {half.root_form} root of {Diameter(half.root.nominal):.3f}, "
            f"so it ends at {Diameter(tooth.root_diameter):.3f}."
        )
    if min(tooth.tip_corner.flank_diameter, half.form_diameter) < tooth.flanks.base_diameter:
        yield (
            f"The involute ends at the base circle, {Diameter(tooth.flanks.base_diameter):.3f}. "
            "Inside it the flanks are drawn radial."
        )
