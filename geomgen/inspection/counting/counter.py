"""The tooth count, by harmonic analysis of an edge's radial profile.

1. Take the spectrum of the radius as a function of the angle (`radial_profile`).
2. Choose its strongest harmonic among the counts that are possible.
3. Check that count against the profile itself. Measured points are true to scale, so their teeth must coincide when
   they are laid over each other (`folding`). A camera spaces the teeth unevenly, which may move the strongest harmonic
   off the count, so in a picture they are followed round by their phase (`tracking`).
"""

import math

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.inspection.counting import folding
from geomgen.inspection.counting.estimate import ToothCountEstimate
from geomgen.inspection.counting.radial_profile import RadialProfile
from geomgen.inspection.counting.tracking import track_teeth
from geomgen.inspection.placing.holes import WIDEST_GAP, widest_gap

_FINEST_PITCH = 5.0  # pixels; finer teeth do not show in a picture
_FEWEST_SAMPLES = 6  # to a tooth, for the phase to be followed
_FEWEST_POINTS = 4  # to a tooth of the smallest count, for points to be counted at all
_EXACTLY_ROUND = 1e-10  # radii; what is left of a computed circle's radius is rounding, which must not be counted
_RISE_RANGE = (0.6, 1.2)  # counts, in rises of the profile; strays add rises, and broken teeth take some away

# A count that folding does not confirm is offered only as a guess, and within these limits.
_FEWEST_GUESSED_TEETH = 12  # found by trial
_POINTS_TO_A_GUESSED_TOOTH = 12  # at least; found by trial
_STRONG_HARMONIC = 0.45  # of the radii's standard deviation; whole teeth give 0.7, and a keyway 0.1


def count_teeth(profile: RadialProfile, *, fewest: int = FEWEST_TEETH, expected: int = 0) -> ToothCountEstimate | None:
    """The likeliest tooth count of an edge, or None if it has no teeth.

    `expected` is the count of the part that measured points are said to be of. It wins wherever it explains them too.
    """
    spectrum = profile.spectrum()
    if profile.is_pictured:
        return _count_in_picture(profile, spectrum, fewest)
    return _count_among_points(profile, np.abs(spectrum), fewest, expected)


def _strongest_harmonic(amplitudes: Reals, counts: range) -> int | None:
    """The count whose harmonic stands out most, or None if there are no counts to choose from."""
    if not counts:
        return None
    # Fine teeth are shallow, so a slow wobble of the whole rim must not drown them.
    peak = counts[int(np.argmax(amplitudes[counts] * np.sqrt(counts)))]
    # That weighting may favour an overtone of the teeth.
    for overtone in (3, 2):
        fundamental, remainder = divmod(peak, overtone)
        if not remainder and fundamental in counts and amplitudes[fundamental] > amplitudes[peak]:
            return fundamental
    return peak


def _count_in_picture(profile: RadialProfile, spectrum: Points, fewest: int) -> ToothCountEstimate | None:
    too_many = min(int(math.tau * profile.disc.radius / _FINEST_PITCH), len(profile.angles) // _FEWEST_SAMPLES)
    harmonic = _strongest_harmonic(np.abs(spectrum), range(fewest, too_many))
    return None if harmonic is None else track_teeth(profile, spectrum, harmonic, fewest)


def _count_among_points(
    profile: RadialProfile, amplitudes: Reals, fewest: int, expected: int
) -> ToothCountEstimate | None:
    points = len(profile.angles)
    if points <= _FEWEST_POINTS * fewest or widest_gap(profile.angles) > WIDEST_GAP:
        return None
    if profile.signal.std() < _EXACTLY_ROUND:
        return None

    # Sparse points give strong aliases and overtones, which the number of rises rules out.
    rises = folding.count_rises(profile)
    lowest = max(int(_RISE_RANGE[0] * rises), fewest)
    highest = min(int(_RISE_RANGE[1] * rises) + 1, MOST_TEETH)
    if harmonic := _strongest_harmonic(amplitudes, range(lowest, highest + 1)):
        estimate = folding.fold_teeth(profile, amplitudes, harmonic, expected)
        if estimate.sure:
            return estimate

    # Broken teeth spoil both the rises and the folding, but leave the harmonic.
    highest = min(points // _POINTS_TO_A_GUESSED_TOOTH, MOST_TEETH)
    harmonic = _strongest_harmonic(amplitudes, range(_FEWEST_GUESSED_TEETH, highest + 1))
    if harmonic and amplitudes[harmonic] > _STRONG_HARMONIC * points * profile.signal.std():
        return folding.guess(profile, harmonic)
    return None
