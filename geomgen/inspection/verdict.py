"""Which measured points and sizes are out of tolerance."""

import numpy as np

from geomgen.curves.curve import Indices, Mask
from geomgen.dimensions.limits import Limits
from geomgen.inspection.limits import Tolerance
from geomgen.inspection.placement import RESOLUTION, Placement
from geomgen.inspection.ruler import Feet
from geomgen.parts.part import AnyPart

_NOISE_ALLOWED = 3  # scatters; noise alone must not fail a part


def judge_points(
    placement: Placement, tolerance: Tolerance, lobes: Indices, count: int
) -> tuple[Mask, list[list[str]]]:
    """Which points are out of the band, and what that says about each lobe."""
    feet = Feet(placement.deviations, *placement.feet[1:])
    band = tolerance.at(placement.surface, feet, for_form=True)
    faults: list[list[str]] = [[] for _ in range(count)]
    out = np.full(len(lobes), False)
    for harm, excess in (
        ("too much", placement.deviations - band.upper),
        ("too little", band.lower - placement.deviations),
    ):
        smoothed = np.nan_to_num(placement.smoothed(excess))
        beyond = smoothed > _NOISE_ALLOWED * placement.noise + RESOLUTION
        worst = np.zeros(count)
        np.maximum.at(worst, lobes[beyond], smoothed[beyond])
        for lobe in np.flatnonzero(worst):
            faults[lobe].append(f"up to {worst[lobe]:.3f} mm {harm} metal")
        out |= beyond
    # Strays fall anywhere. Far points that crowd on one tooth are that tooth.
    far = placement.among_teeth & ~placement.near
    crowd, seen = (np.bincount(lobes[far], minlength=count), np.bincount(lobes[placement.among_teeth], minlength=count))
    usual = float(np.median(crowd[seen > 0] / seen[seen > 0]))
    for lobe in np.flatnonzero((crowd >= 5) & (crowd > (0.1 + 3 * min(usual, 0.05)) * seen)):
        faults[lobe].append("far from its profile, as if broken or uncut")
        out |= far & (lobes == lobe)
    return out, faults


def thickness_faults(thickness: float, tolerance: Tolerance, internal: bool) -> list[str]:
    """A thickness that was not measured is NaN, and has no fault."""
    return (
        _beyond("space width" if internal else "thickness", thickness, tolerance.thickness)
        if tolerance.thickness
        else []
    )


def diameter_faults(part: AnyPart, diameters: dict[str, float], noise: float) -> list[str]:
    """Of the tip and the root, where the part has limits for them."""
    faults = []
    for name, diameter in diameters.items():
        low, high = (getattr(part.dimensions, f"{name}_{end}", None) for end in ("min", "max"))
        if low and high:
            faults += _beyond(name.replace("_", " "), diameter, Limits(low, high), slack=2 * noise)
    return [f"The {fault}." for fault in faults]


def _beyond(name: str, size: float, limits: Limits, slack: float = 0.0) -> list[str]:
    low, high = limits
    if size < low - slack - RESOLUTION:
        return [f"{name} {size:.3f} is {low - size:.3f} mm under its limit"]
    return [f"{name} {size:.3f} is {size - high:.3f} mm over its limit"] if size > high + slack + RESOLUTION else []
