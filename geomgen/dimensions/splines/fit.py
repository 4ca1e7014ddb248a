"""The clearance between a shaft and its hub."""

import math
from dataclasses import dataclass

from geomgen.dimensions.splines.half import SplineHalf
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Diameter

_INVOLUTE = ("module", "pressure_angle")


@dataclass(frozen=True, kw_only=True)
class SplineFit:
    """How a spline shaft fits its hub.

    A clearance is the space width less the tooth thickness on the pitch circle, or with straight sides the slot less
    the key. A negative one is interference.

    Attributes:
        shaft: The shaft's designation.
        hub: The hub's designation.
        fit: "clearance", "transition" or "press"; or "nominal" if neither half has limits.
        least_clearance: Between the effective limits with most metal, in mm.
        greatest_clearance: Between the actual limits with least metal, in mm.
        greatest_effective_clearance: What remains of that after both halves' share for errors of form and pitch, in mm.
        centering_clearance_min, centering_clearance_max: The hub's centring diameter less the shaft's, in mm.
            None unless both halves centre on the same diameter.
    """

    shaft: str
    hub: str
    fit: str
    least_clearance: float
    greatest_clearance: float
    greatest_effective_clearance: float
    centering_clearance_min: float | None
    centering_clearance_max: float | None


def _extremes(half: SplineHalf) -> tuple[float, float, float]:
    """The effective size with most metal, the actual size with least, and the effective size with least."""
    if half.thickness is None:
        return (half.flanks.thickness,) * 3
    most, least = (half.thickness.at(material, half.internal) for material in ("max", "min"))
    effective = half.effective or most
    return effective, least, effective + least - most


def spline_fit(shaft: SplineHalf, hub: SplineHalf, notes: list[Message]) -> SplineFit:
    """The fit of two halves of one size. They may be of different standards, if their flanks are alike."""
    names = [half.short_name or half.designation for half in (shaft, hub)]
    one = shaft.flanks
    other = hub.flanks
    alike = (type(one), one.teeth, one.pitches) == (type(other), other.teeth, other.pitches) and (
        one.parallel or all(math.isclose(getattr(one, name), getattr(other, name), rel_tol=1e-5) for name in _INVOLUTE)
    )
    if not alike or ((one.parallel or shaft.standard == hub.standard) and shaft.size != hub.size):
        raise GeometryError.of(
            "spline-sizes-differ", "{shaft} does not fit {hub}: their sizes differ.", shaft=names[0], hub=names[1]
        )
    least, greatest, effective = (
        round(space - tooth, 9) for space, tooth in zip(_extremes(hub), _extremes(shaft), strict=True)
    )
    # Errors of form and pitch tighten every real joint, so the effective sizes decide its kind.
    kind = "clearance" if least >= 0 else "press" if effective <= 0 else "transition"
    inner, outer = (shaft.root.limits, hub.tip.limits) if shaft.centers_on_root else (shaft.tip.limits, hub.root.limits)
    centred = shaft.centering == hub.centering != "flanks"
    # A tight centring diameter holds a joint whose keys are loose.
    if centred and inner and outer and one.parallel and inner.high > outer.low:
        kind = "press" if inner.low >= outer.high or kind == "press" else "transition"
    notes += _overreaching(shaft, hub) + _overreaching(hub, shaft)
    return SplineFit(
        shaft=names[0],
        hub=names[1],
        fit=kind if shaft.thickness or hub.thickness else "nominal",
        least_clearance=least,
        greatest_clearance=greatest,
        greatest_effective_clearance=effective,
        centering_clearance_min=outer.low - inner.high if centred and inner and outer else None,
        centering_clearance_max=outer.high - inner.low if centred and inner and outer else None,
    )


def _overreaching(half: SplineHalf, mate: SplineHalf) -> list[Message]:
    """A standard keeps its own tips out of its own fillets, but not another's."""
    outward = -1 if half.internal else 1
    reach = half.tip.at("max", half.internal) - 2 * outward * half.tip_chamfer
    if (half.standard == mate.standard and half.size) or outward * (reach - mate.form_diameter) <= 1e-6:
        return []
    own, other = ("hub", "shaft") if half.internal else ("shaft", "hub")
    return [
        Message(
            "spline-interference",
            "Interference: the {half}'s tips reach {reach:.3f}, past the {mate}'s form diameter of "
            "{form_diameter:.3f}, and may strike its root fillets.",
            half=own,
            mate=other,
            reach=Diameter(reach),
            form_diameter=Diameter(mate.form_diameter),
        )
    ]
