"""How far a traced tooth lies from a candidate's drawn one, point by point, and how far a real part may."""

import math
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Mask, Reals
from geomgen.families.search import CandidatePart, ExpectedSize
from geomgen.inspection.placing.mean_tooth import MeanTooth
from geomgen.inspection.placing.nominal import NominalTooth

# What a real part may differ by from its drawing, as a standard deviation in tooth depths.
_FILLET_SIGMA = 0.05
_LAND_SIGMA = 0.012

# What the tracing adds to a standard deviation, as shares of its own figures. All were found by trial.
_UNCERTAINTY_ON_SIDE = 0.55
_BLUR_ON_SIDE = 0.1
_ASYMMETRY_ON_SIDE = 0.4
_UNCERTAINTY_ON_LAND = 0.5
_BLUR_ON_LAND = 0.2

# The errors along one side are correlated, so its points count as only so many independent readings.
_FLANK_READINGS = 6
_FILLET_READINGS = 2

# Corners look rounded, so the flank stops short of each by the sum of these. Both were found by trial.
_CORNER_BLURS = 1.5
_CORNER_DEPTHS = 0.06


class Residuals(NamedTuple):
    """One entry for each point that is compared. Lengths are in mm."""

    excess: Reals  # the extra metal that the traced tooth has there
    sigma: Reals  # the standard deviation of that, if the candidate is the part
    radius: Reals  # from the axis
    outward: Reals  # the excess that the point would gain by moving 1 mm away from the axis
    on_flank: Mask


class TracedTooth(NamedTuple):
    """A section's mean tooth at a candidate's scale, with how well it was traced. Lengths are in mm."""

    tooth: MeanTooth
    uncertainty: float  # how far off an edge may lie
    blur: float  # the width of an edge


def residuals_of(traced: TracedTooth, nominal: NominalTooth, candidate: CandidatePart) -> tuple[Residuals, float]:
    """The residuals on the flank, the fillet and both lands; and the whole side's root mean square distance, in mm."""
    side, rms_distance = _side_residuals(traced, nominal)
    lands = _land_residuals(traced, nominal, candidate)
    return Residuals._make(map(np.concatenate, zip(side, lands, strict=True))), rms_distance


def _side_residuals(traced: TracedTooth, nominal: NominalTooth) -> tuple[Residuals, float]:
    points = traced.tooth.points
    on_flank, on_fillet = _flank_and_fillet(traced, nominal)
    from_side = nominal.outline.foot_points(points)
    from_flank = nominal.extended_flank.foot_points(points)
    excess = np.where(on_flank, from_flank.distances, from_side.distances)
    normals = np.where(on_flank, from_flank.normals, from_side.normals)
    outward = (normals / points * abs(points)).real

    form_sigma = math.hypot(
        nominal.design.tooth_form.latitude * nominal.depth,
        _UNCERTAINTY_ON_SIDE * traced.uncertainty,
        _BLUR_ON_SIDE * traced.blur,
        _ASYMMETRY_ON_SIDE * traced.tooth.asymmetry,
    )
    fillet_sigma = math.hypot(form_sigma, _FILLET_SIGMA * nominal.depth)
    sigma = np.where(
        on_flank,
        form_sigma * math.sqrt(max(on_flank.sum() / _FLANK_READINGS, 1)),
        fillet_sigma * math.sqrt(max(on_fillet.sum() / _FILLET_READINGS, 1)),
    )
    used = on_flank | on_fillet
    residuals = Residuals(excess[used], sigma[used], np.abs(points)[used], outward[used], on_flank[used])
    return residuals, math.sqrt(float(np.mean(from_side.distances**2)))


def _flank_and_fillet(traced: TracedTooth, nominal: NominalTooth) -> tuple[Mask, Mask]:
    """Which of the traced points lie on the flank, and which below it.

    The traced tip and root may lie elsewhere than the drawn ones, so the tooth's own ends say what is flank.
    """
    heights = nominal.pattern.heights(traced.tooth.points)
    corner = _CORNER_BLURS * traced.blur + _CORNER_DEPTHS * nominal.depth
    top = heights.max() - corner - (nominal.tip - nominal.flank_top)
    bottom = heights.min() if nominal.design.tooth_form.root_works else heights.min() + corner
    on_flank = (heights < top) & (heights > max(nominal.flank_bottom, bottom))
    return on_flank, ~on_flank & (heights < (nominal.tip + nominal.root) / 2)


def _land_residuals(traced: TracedTooth, nominal: NominalTooth, candidate: CandidatePart) -> Residuals:
    """One residual for the tip land and one for the root land, where they were traced."""
    design = nominal.design
    outward = -1.0 if design.internal else 1.0
    tip_radius, root_radius = tip_and_root_radii(traced.tooth, design.internal)
    lands = (
        (tip_radius, design.circles.tip, candidate.expected["tip_diameter"]),
        (root_radius, design.circles.root, candidate.expected["root_diameter"]),
    )
    excesses = []
    sigmas = []
    radii = []
    for radius, drawn_diameter, allowed in lands:
        if not radius:
            continue
        sigma = math.hypot(
            _room(allowed, drawn_diameter, 2 * radius) / 2,
            _LAND_SIGMA * nominal.depth,
            _UNCERTAINTY_ON_LAND * traced.uncertainty,
            _BLUR_ON_LAND * traced.blur,
        )
        excesses.append(outward * (radius - drawn_diameter / 2))
        sigmas.append(sigma)
        radii.append(radius)
    count = len(radii)
    return Residuals(
        np.array(excesses), np.array(sigmas), np.array(radii), np.full(count, outward), np.zeros(count, bool)
    )


def tip_and_root_radii(tooth: MeanTooth, internal: bool) -> tuple[float | None, float | None]:
    """The radii of a traced tooth's lands. One that was not traced is None."""
    return (tooth.inner, tooth.outer) if internal else (tooth.outer, tooth.inner)


def _room(allowed: ExpectedSize, drawn: float, traced: float) -> float:
    """From the drawn diameter to the end of its range, on the side where the traced one is."""
    return max(allowed.high - drawn if traced > drawn else drawn - allowed.low, 0)
