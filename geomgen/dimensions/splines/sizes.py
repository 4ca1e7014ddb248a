"""Every dimension of a spline shaft or hub, and the warnings about it."""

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
    """A spline shaft's or hub's sizes. What does not apply to it, or to its standard, is None.

    A plain name is the size as drawn, and `_nominal`, `_min` and `_max` are the standard's. It also has the check
    dimensions of `GaugeDimensions`, such as `over_pins`, and the sizes of `BodyDimensions`, such as `width`.

    Attributes:
        designation: In full, with the standard and all that a short form leaves out.
        standard: Its name, such as "DIN 5480", or "data block".
        internal: Whether it is a hub.
        centering: What centres the joint: "flanks", "major diameter" or "minor diameter".
        root: The root's form, such as "broached", "flat" or "fillet".
        material: Where in its class it is drawn: "max", "mid" or "min". None if it has no class, and is drawn nominal.
        reference_diameter: The diameter that a DIN 5480 designation starts with, in mm.
        module: In mm. A straight-sided spline has none, nor a pressure angle, a shift, a pitch or a base diameter.
        teeth: The number of teeth or keys. With wide teeth it is the full count: 38 in 19(38).
        wide_teeth: The number of wide teeth: 19 in 19(38).
        pressure_angle: In degrees.
        shift: The profile shift that gives the nominal thickness, in modules.
        shift_length: The same in mm.
        pitch_diameter: The module times the teeth, in mm.
        base_diameter: That of the circle from which the involute unwinds, in mm.
        tip_diameter, tip_diameter_nominal, tip_diameter_min, tip_diameter_max: A shaft's major diameter, or a hub's
            minor one, in mm.
        root_diameter, root_diameter_nominal, root_diameter_min, root_diameter_max: A shaft's minor diameter, or a
            hub's major one, in mm.
        form_diameter, form_diameter_min, form_diameter_max: Where the flank gives way to the root fillet, in mm.
            A hub has only the least that is allowed, and a shaft only the most.
        root_fillet, root_fillet_min: The fillet's radius, and the least that the standard allows, in mm.
        tip_chamfer: The radial depth of the chamfer on the tips, in mm.
        runout_guide: DIN 5480's guide value for the runout of the pitch circle, in mm.
        effective_tooth_thickness_max: The most that a shaft's go gauge allows, errors of form and pitch included,
            in mm.
        effective_space_width_min: Likewise the least for a hub, in mm.
    """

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
    flanks = half.flanks
    internal = half.internal
    notes += [*half.notes, *_warnings(half, tooth, material)]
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


def _warnings(half: SplineHalf, tooth: Tooth, material: str) -> Iterator[Message]:
    if material != "mid" and not half.thickness:
        yield Message(
            "spline-has-no-class",
            "{designation} has no tolerance class, so `material`={material} does not apply: it is drawn nominal.",
            designation=half.short_name or half.designation,
            material=material,
        )
    if tooth.root_fillet < half.least_fillet - 1e-9:
        yield Message(
            "small-root-fillet",
            "The root fillet is {fillet:.3f}, under the standard's {least:.3f}: "
            "a larger one would not fit the space and leave the involute whole to the form diameter.",
            fillet=Length(tooth.root_fillet),
            least=Length(half.least_fillet),
        )
    limits = half.root.limits
    if limits and not half.centers_on_root and not limits.low - 1e-9 <= tooth.root_diameter <= limits.high + 1e-9:
        yield Message(
            "root-ends-early",
            "The space is too narrow for a {root} root of {nominal:.3f}, so it ends at {reached:.3f}.",
            root=half.root_form,
            nominal=Diameter(half.root.nominal),
            reached=Diameter(tooth.root_diameter),
        )
    if min(tooth.tip_corner.flank_diameter, half.form_diameter) < tooth.flanks.base_diameter:
        yield Message(
            "flanks-inside-base-circle",
            "The involute ends at the base circle, {base_diameter:.3f}. Inside it the flanks are drawn radial.",
            base_diameter=Diameter(tooth.flanks.base_diameter),
        )
