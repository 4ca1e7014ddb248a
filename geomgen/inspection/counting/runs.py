"""The cross-check of a count in a picture, by model selection on runs of clear teeth.

A thick wheel seen aslant shows its top face on one side of the outline, and its bottom face on the other. Where they
meet, the side wall fills the gaps, and the teeth on either hand are out of step by any amount. Within one run of clear
teeth the spacing is still true. The two faces are not turned against each other, so opposite runs also tell an odd
count from an even one.

1. Find each tooth's tip, and whether the tooth is clear.
2. For each count near the number of tips, fit evenly spaced teeth to the two longest runs of clear ones.
3. Keep the count with the least misfit.
"""

import math
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Indices, Mask, Points, Reals
from geomgen.inspection.counting.radial_profile import RadialProfile

# Every threshold here was found by trial, unless its comment gives a reason.
_USUAL_PERCENTILE = 70  # of the wave's amplitude, taken for that of a clear tooth
_CLEAR = 0.55  # of the usual amplitude; a tooth with less is partly hidden
_BROKEN = 0.6  # depths; unclear teeth whose tips lie so much lower are missing, and not hidden
_TIP_REACH = 0.45  # pitches to either side of a crest, which stays short of the next tooth
_TIP_HEIGHT = 0.25  # of the usual amplitude; the tip is the centroid of so much of the tooth's top
_FEWEST_TEETH = 12  # for runs to be worth fitting
_SHORTEST_RUN = 5  # teeth
_MOST_SLIPPED = 3  # teeth that a faded stretch may have lost or gained

_TIP_SCATTER = 0.04  # pitches; the standard deviation of a tip's place
_CAUCHY_SCALE = 4.0  # variances, at which a tip's weight is halved
_REFITS = 3

# The standard deviations of the Gaussian priors on the nuisance parameters, in radii.
_OVALITY = 0.015  # about what a photograph taken by hand has
_PERSPECTIVE = 0.003  # likewise
_FACE_SHIFT = 0.15  # how far the lower face seems moved
_FACE_SHRINKAGE = 0.04  # how much smaller it seems


class RunCount(NamedTuple):
    """The count that the runs give, and by how many variances it fits better than the next."""

    teeth: int
    lead: float


def count_by_runs(profile: RadialProfile, analytic: Points) -> RunCount | None:
    """The count from the two longest runs of clear teeth. `analytic` is the teeth's analytic signal.

    It is None unless the teeth fade for a stretch, since only then could following their phase have slipped.
    """
    crests = np.flatnonzero((analytic.imag < 0) & (np.roll(analytic.imag, -1) >= 0) & (analytic.real > 0))
    usual_amplitude = float(np.percentile(abs(analytic), _USUAL_PERCENTILE))
    is_clear = abs(analytic[crests]) > _CLEAR * usual_amplitude
    if len(crests) < _FEWEST_TEETH or is_clear.all() or _are_broken(profile.radii, crests, is_clear):
        return None
    return _best_count(_tips(profile, crests, usual_amplitude), is_clear)


def _are_broken(radii: Reals, crests: Indices, is_clear: Mask) -> bool:
    """Whether the unclear teeth are missing, and not hidden by a side wall. Those on either hand are then in step."""
    clear = crests[is_clear]
    unclear = crests[~is_clear]
    expected_tips = np.interp(unclear, clear, radii[clear], period=len(radii))
    troughs = (crests + np.diff(crests, append=crests[0] + len(radii)) // 2) % len(radii)
    depth = np.median((radii[crests] - radii[troughs])[is_clear])
    return bool(np.median(expected_tips - radii[unclear]) > _BROKEN * depth)


def _tips(profile: RadialProfile, crests: Indices, usual_amplitude: float) -> Points:
    """The middle of each tooth's tip, in the picture."""
    samples = len(profile.radii)
    reach = max(round(_TIP_REACH * samples / len(crests)), 1)
    windows = (crests[:, None] + np.arange(-reach, reach + 1)) % samples
    radii = profile.radii[windows]
    weights = np.maximum(radii - radii.max(axis=1)[:, None] + _TIP_HEIGHT * usual_amplitude, 0)
    tips = (weights * radii * np.exp(1j * profile.angles[windows])).sum(axis=1) / weights.sum(axis=1)
    return profile.disc.from_unit(tips)


def _best_count(tips: Points, is_clear: Mask) -> RunCount | None:
    """The count that best fits the two longest runs, or None if no run is long enough."""
    # Starting at an unclear tooth keeps every run in one piece.
    first_unclear = int(np.argmin(is_clear))
    tips = np.roll(tips, -first_unclear)
    runs = _longest_runs(np.roll(is_clear, -first_unclear))
    if not runs:
        return None
    numbers = np.concatenate(runs)
    in_second_run = np.arange(len(numbers)) >= len(runs[0])
    run_tips = tips[numbers] - tips.mean()
    # Any number of teeth may have been lost or gained between the two runs.
    slips = range(-_MOST_SLIPPED, _MOST_SLIPPED + 1) if len(runs) > 1 else range(1)

    misfits = {}
    for teeth in range(max(len(tips) - _MOST_SLIPPED, _SHORTEST_RUN), len(tips) + _MOST_SLIPPED + 1):
        misfits[teeth] = min(_misfit(run_tips, numbers + slip * in_second_run, in_second_run, teeth) for slip in slips)
    best, second, *_ = sorted(misfits, key=misfits.__getitem__)
    # If even the best fits badly, the tips scatter more than was assumed.
    variance = max(misfits[best] / len(numbers), 1)
    return RunCount(best, (misfits[second] - misfits[best]) / variance)


def _longest_runs(is_clear: Mask) -> list[Indices]:
    """The teeth's numbers in at most two runs of clear teeth, the longest last."""
    stretches = np.split(np.arange(len(is_clear)), np.flatnonzero(~is_clear))
    runs = [stretch[is_clear[stretch]] for stretch in stretches]
    return sorted((run for run in runs if len(run) >= _SHORTEST_RUN), key=len)[-2:]


def _misfit(tips: Points, numbers: Indices, in_second_run: Mask, teeth: int) -> float:
    """The misfit, in variances, of these tips as the numbered teeth of a wheel that is seen aslant.

    The second run's circle may be moved and shrunk, but not turned. The fit is by iteratively reweighted least squares
    with a Cauchy loss. Its model is linear, and `scipy.optimize.least_squares` takes seven times as long.
    """
    directions = np.exp(1j * math.tau * (numbers / teeth))
    radius = float(np.median(abs(tips)))
    # Each of these has a complex factor: the centre, the radius and turn, the face's shift, ovality and perspective.
    shapes = np.column_stack([np.ones(len(tips)), directions, in_second_run, directions.conjugate(), directions**2])
    shape_priors = [math.inf, math.inf, _FACE_SHIFT, _OVALITY, _PERSPECTIVE]
    priors = np.array([*shape_priors, *shape_priors, _FACE_SHRINKAGE]) * radius

    tip_scatter = _TIP_SCATTER * math.tau * radius / teeth
    terms = np.column_stack([shapes, 1j * shapes, in_second_run * tips / radius]) / tip_scatter
    observed = tips / tip_scatter
    weights = np.ones(len(tips))
    for _ in range(_REFITS):
        weighted = terms.conjugate().T * weights
        factors = np.linalg.solve((weighted @ terms).real + np.diag(priors**-2.0), (weighted @ observed).real)
        squared_residuals = abs(observed - terms @ factors) ** 2
        weights = 1 / (1 + squared_residuals / _CAUCHY_SCALE)
    loss = _CAUCHY_SCALE * np.log1p(squared_residuals / _CAUCHY_SCALE).sum()
    return float(loss + ((factors / priors) ** 2).sum())
