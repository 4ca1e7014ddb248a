"""Involute or straight-sided teeth with plain corners: spline shafts and hubs, and internal gears."""

import cmath

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.curves.involute import Involute
from geomgen.curves.line import Line
from geomgen.dimensions.involutes.flanks import Corner, Flanks
from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.profiles.pattern import toothed_contour


def _on_flank(flanks: Flanks, diameter: float) -> complex:
    return cmath.rect(diameter / 2, flanks.half_angle(diameter))


def flank_curves(flanks: Flanks, outer_diameter: float, inner_diameter: float) -> list[Curve]:
    """The flank, inward: an involute, and a radial line for any stretch inside the base circle."""
    if flanks.parallel:
        return [Line(_on_flank(flanks, outer_diameter), _on_flank(flanks, inner_diameter))]
    base_radius = flanks.base_diameter / 2
    involute = Involute(
        base_radius=base_radius,
        first=flanks.roll_length(outer_diameter) / base_radius,
        last=flanks.roll_length(inner_diameter) / base_radius,
        turn=cmath.rect(1, flanks.half_angle(0)),
    )
    if inner_diameter >= flanks.base_diameter:
        return [involute]
    radial_from = min(outer_diameter, flanks.base_diameter)
    return [involute, Line(_on_flank(flanks, radial_from), _on_flank(flanks, inner_diameter))]


def _corner(flanks: Flanks, corner: Corner, diameter: float, radius: float, outer: bool) -> Curve:
    """A rounding of this radius, or else a chamfer, running inward like the flank."""
    ends = cmath.rect(diameter / 2, corner.land_angle), _on_flank(flanks, corner.flank_diameter)
    start, end = ends if outer else reversed(ends)
    if not radius:
        return Line(start, end)
    return Arc.around(cmath.rect(diameter / 2 + (-radius if outer else radius), corner.land_angle), start, end)


def tip_curve(tooth: Tooth) -> Curve:
    """The rounding or chamfer at the tip. On a sharp tip it has no length."""
    outer = not tooth.flanks.internal
    return _corner(tooth.flanks, tooth.tip_corner, tooth.tip_diameter, tooth.tip_radius, outer)


def filleted_teeth(tooth: Tooth, form_diameter: float) -> Contour[Curve]:
    """Teeth with a tangent arc at the root. They work from the tip as far as `form_diameter`."""
    flanks = tooth.flanks
    tip = tooth.tip_corner.flank_diameter
    root = tooth.root_corner.flank_diameter
    fillet = _corner(flanks, tooth.root_corner, tooth.root_diameter, tooth.root_fillet, outer=flanks.internal)
    outer, inner = (fillet, tip_curve(tooth)) if flanks.internal else (tip_curve(tooth), fillet)
    side = [outer, *flank_curves(flanks, max(tip, root), min(tip, root)), inner]
    ends = tooth.tip_form_diameter, form_diameter
    working = flank_curves(flanks, max(ends), min(ends))
    return toothed_contour(side, working, flanks.lobes, internal=flanks.internal)
