"""Checking a tooth count on measured points by phase folding, as in phase dispersion minimization.

Multiplying every angle by the count lays all the teeth over each other. With the right count they make one smooth line,
and with any other the radii of neighbouring points are unrelated.
"""

import math

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.inspection.counting.estimate import ToothCountEstimate
from geomgen.inspection.counting.radial_profile import RadialProfile
from geomgen.inspection.placing.holes import widest_gap

_DEPTH_PERCENTILES = (5, 95)  # of the radii, taken for root and tip in spite of strays
_HYSTERESIS = (0.3, 0.7)  # of the depth; a rise passes both levels, so that noise about one level is no tooth
_SMOOTH = 0.3  # of the radii's own spread; laid over each other, true teeth differ less than this
_SUBHARMONIC = 0.1  # of the strongest harmonic; true teeth leave less than this at a fraction of their count
_SKIPPED = 0.9 * math.pi  # of the folded turn; a scan of every second tooth leaves about half of it empty


def count_rises(profile: RadialProfile) -> int:
    """How many times in a turn the edge rises from near its root to near its tip."""
    root, tip = np.percentile(profile.signal, _DEPTH_PERCENTILES)
    thresholds = [root + share * (tip - root) for share in _HYSTERESIS]
    levels = np.digitize(profile.signal[np.argsort(profile.angles)], thresholds)
    levels = levels[levels != 1]  # between the thresholds
    return int((levels > np.roll(levels, 1)).sum())


def fold_teeth(profile: RadialProfile, amplitudes: Reals, harmonic: int, expected: int) -> ToothCountEstimate:
    """The estimate that a harmonic gives, which is sure if the teeth coincide when they are folded by it.

    `amplitudes` are those of the profile's spectrum. `expected` replaces the harmonic if it explains the points too.
    """
    roughness = _roughness(profile, harmonic)
    sure = roughness <= _SMOOTH
    is_expected = sure and expected > 0 and _explains(profile, amplitudes, harmonic, expected)
    return _estimate(profile, expected if is_expected else harmonic, roughness, sure=sure)


def guess(profile: RadialProfile, harmonic: int) -> ToothCountEstimate:
    """The estimate for a harmonic that the number of rises does not bear out. It is never sure."""
    return _estimate(profile, harmonic, _roughness(profile, harmonic), sure=False)


def _estimate(profile: RadialProfile, teeth: int, roughness: float, *, sure: bool) -> ToothCountEstimate:
    root, tip = np.percentile(profile.signal, _DEPTH_PERCENTILES)
    regularity = max(1 - roughness, 0.0)
    return ToothCountEstimate(teeth=teeth, sure=sure, disc=profile.disc, depth=float(tip - root), regularity=regularity)


def _explains(profile: RadialProfile, amplitudes: Reals, harmonic: int, expected: int) -> bool:
    """Whether a part with the expected count could give points that repeat at this harmonic."""
    if harmonic % expected == 0:  # bumps between its teeth may have been counted too
        return bool(amplitudes[expected] > _SUBHARMONIC * amplitudes[harmonic])
    skips_teeth = expected % harmonic == 0 and widest_gap(profile.angles * harmonic) > _SKIPPED
    return skips_teeth and _roughness(profile, expected) < _SMOOTH


def _roughness(profile: RadialProfile, teeth: int) -> float:
    """The mean step in radius between neighbours once the teeth are folded, as a share of the radii's spread."""
    folded = profile.signal[np.argsort(profile.angles * teeth % math.tau)]
    spread = max(float(np.mean(abs(profile.signal))), 1e-12)
    return float(np.mean(abs(np.diff(folded))) / spread)
