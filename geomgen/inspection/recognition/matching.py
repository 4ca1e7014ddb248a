"""How well each standard part's whole outline lies on the traced tooth.

The misfit is the chi-square of a linear least-squares fit with nuisance parameters:

1. Measure the traced tooth's excess of metal over the candidate's, each point with its own standard deviation.
2. Fit what moves many points at once and says nothing of the part's name: the thinning of the flanks, the bias of the
   traced edge, and the error of the scale. Each nuisance parameter has a Gaussian prior.
3. Fit a profile shift with them, and build the most promising candidates again with that shift.
4. Add each candidate's penalty for being uncommon, which gives its score.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.inspection.placing.mean_tooth import MeanTooth
from geomgen.inspection.placing.nominal import NominalTooth
from geomgen.inspection.placing.section import Section
from geomgen.inspection.recognition.candidates import BuiltCandidate, built_candidates
from geomgen.inspection.recognition.residuals import Residuals, TracedTooth, residuals_of

_FEWEST_POINTS = 4  # on the side of a tooth that is worth matching

# The standard deviations of the nuisance parameters' priors.
_THINNER = 0.025  # tooth depths, of a flank that lies inside the drawn one
_THICKER = 0.006  # tooth depths, of one that lies outside it
_ANY_FLANK = 0.01  # mm, added to either
_UNKNOWN_SCALE = 0.2  # of a length, where the scale was taken from the candidate itself
_LAYER = 0.08  # tooth depths, of extra metal all round: a kerf, a coat or a shadow

# Penalties, in score.
_LAYER_PENALTY = 4.0
_WRONG_SIDE_PENALTY = 8.0  # for a part that would have its metal where the picture seems to show none
_UNSEEN_INTERNAL_PENALTY = 1.0  # for an internal part, where nothing shows which side the metal is on
_SMEARED_STUBBY_PENALTY = 3.0  # a side wall makes a gear's teeth look stubby, like a spline's or a sprocket's

# Refitting shifts.
_SHIFTS_REFITTED = 5  # candidates; each is built up to twice more
_MISFIT_EMPHASIS = 1 / 3  # of the misfit, added to the score in choosing them; found by trial
_LOWEST_SHIFT = -1.0  # modules; a fit beyond these has run away
_HIGHEST_SHIFT = 1.5
_ROUND_SHIFTS = 20  # to a module, since designers like a multiple of 0.05

_EXPECTED_MISFIT = 4.0  # of the best match; more means that the errors are larger than was thought


@dataclass(frozen=True, eq=False)
class Match:
    """A candidate laid over a traced tooth."""

    built: BuiltCandidate
    misfit: float  # a chi-square
    score: float  # the misfit and the penalties; lower is better
    factor: float  # brings the section to the candidate's size
    deviation: float  # root mean square over the whole side, in tooth depths
    thinning: float  # of each flank, in mm
    shift_change: float  # what the candidate's profile shift would have to change by, if it has one
    layer: float  # mm of extra metal all round, where nothing else explains the outline


def ranked_matches(section: Section) -> list[Match]:
    """The best match of each group of candidates, and the best first."""
    tooth = section.tooth
    if tooth is None or len(tooth.points) < _FEWEST_POINTS:
        return []
    sides = (False, True) if section.internal or not section.holes else (False,)
    matches = [_match(section, tooth, built) for internal in sides for built in built_candidates(section, internal)]
    matches += [_match(section, tooth, built) for built in _with_fitted_shifts(matches)]
    best: dict[tuple[str, bool], Match] = {}
    for match in sorted(_tempered(matches), key=lambda match: match.score):
        candidate = match.built.candidate
        # An even layer and a small shift are two explanations, and neither may hide the other.
        has_layer_for_shift = bool(candidate.shifting and match.layer)
        best.setdefault((candidate.group or candidate.name, has_layer_for_shift), match)
    return list(best.values())


def _shift_of(built: BuiltCandidate) -> float:
    shifting = built.candidate.shifting
    return shifting.shift if shifting else 0.0


def _with_fitted_shifts(matches: list[Match]) -> Iterator[BuiltCandidate]:
    """The most promising of the shifted candidates, each with its fitted shift and with the nearest round one."""
    shifted = [match for match in matches if _shift_of(match.built)]
    shifted.sort(key=lambda match: match.score + _MISFIT_EMPHASIS * match.misfit)
    for match in shifted[:_SHIFTS_REFITTED]:
        fitted = _shift_of(match.built) + match.shift_change
        if not _LOWEST_SHIFT < fitted < _HIGHEST_SHIFT:
            continue
        shifts = {round(fitted, 2), round(_ROUND_SHIFTS * fitted) / _ROUND_SHIFTS}
        already_matched = {0.0, _shift_of(match.built)}
        for shift in sorted(shifts - already_matched):
            if built := match.built.shifted(shift):
                yield built


def _tempered(matches: list[Match]) -> list[Match]:
    """The matches with less weight on their misfits if even the best lies badly, since differences then say less."""
    least_misfit = min((match.misfit for match in matches), default=0)
    variance_factor = max(least_misfit / _EXPECTED_MISFIT, 1)
    return [replace(match, score=match.score - match.misfit * (1 - 1 / variance_factor)) for match in matches]


def _match(section: Section, tooth: MeanTooth, built: BuiltCandidate) -> Match:
    """Lay one candidate over the traced tooth. Without a scale, the tooth is first brought to its size."""
    nominal = NominalTooth(built.design)
    factor = 1.0
    scale_sigma = section.scale_uncertainty
    if scale_sigma is None:
        radii = abs(tooth.points)
        circles = built.design.circles
        factor = (circles.tip + circles.root) / 2 / float(radii.max() + radii.min())
        scale_sigma = _UNKNOWN_SCALE
    traced = TracedTooth(tooth.scaled(factor), section.uncertainty * factor, section.blur * factor)
    residuals, rms_distance = residuals_of(traced, nominal, built.candidate)

    flank_excess = residuals.excess[residuals.on_flank]
    thinning = -float(np.median(flank_excess)) if len(flank_excess) else 0.0
    thinning_sigma = (_THINNER if thinning > 0 else _THICKER) * nominal.depth + _ANY_FLANK
    nuisances = [
        residuals.on_flank * thinning_sigma,
        np.full(len(residuals.excess), traced.uncertainty),
        residuals.outward * residuals.radius * scale_sigma,
    ]
    misfit, (_, _, scale_error) = _fit(residuals, nuisances)

    shift_change = 0.0
    layer = 0.0
    if built.candidate.shifting and _shift_of(built):
        _, amounts = _fit(residuals, [*nuisances, residuals.outward * built.candidate.shifting.module])
        shift_change = float(amounts[-1])
    elif section.scale_uncertainty is not None and thinning < 0:
        layered_misfit = _misfit_with_layer(residuals, nuisances, nominal.depth)
        if layered_misfit < misfit:
            misfit = layered_misfit
            layer = -thinning
    if section.scale_uncertainty is None:
        factor /= 1 + _UNKNOWN_SCALE * scale_error
    score = misfit + _penalty(section, tooth, built)
    return Match(built, misfit, score, factor, rms_distance / nominal.depth, thinning, shift_change, layer)


def _misfit_with_layer(residuals: Residuals, nuisances: list[Reals], depth: float) -> float:
    """The misfit, with its penalty, if an even layer of metal is allowed, which would else pass for a shift."""
    misfit, amounts = _fit(residuals, [*nuisances, np.full(len(residuals.excess), _LAYER * depth)])
    if amounts[-1] <= 0:  # less metal is wear, which is allowed for already
        return math.inf
    return misfit + _LAYER_PENALTY


def _penalty(section: Section, tooth: MeanTooth, built: BuiltCandidate) -> float:
    """The candidate's own penalty, and those for what the section shows besides the shape of its teeth."""
    penalty = built.candidate.penalty
    if section.internal is None:
        penalty += _UNSEEN_INTERNAL_PENALTY if built.design.internal else 0.0
    elif section.internal != built.design.internal:
        penalty += _WRONG_SIDE_PENALTY
    if section.scale_uncertainty is None and tooth.is_smeared and built.search.has_stubby_teeth:
        penalty += _SMEARED_STUBBY_PENALTY
    return penalty


def _fit(residuals: Residuals, effects: Sequence[Reals]) -> tuple[float, Reals]:
    """The least chi-square, and the nuisance parameters that give it.

    Each nuisance parameter has a unit Gaussian prior. Its effect is the excess that one unit adds to each point.
    """
    count = len(effects)
    matrix = np.vstack([np.column_stack(effects) / residuals.sigma[:, None], np.eye(count)])
    targets = np.append(residuals.excess / residuals.sigma, np.zeros(count))
    amounts = np.linalg.lstsq(matrix, targets)[0]
    return float(((targets - matrix @ amounts) ** 2).sum()), amounts
