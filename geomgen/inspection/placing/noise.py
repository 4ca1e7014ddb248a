"""The noise of a scan's points, told apart from errors of the part.

Noise is estimated from differences between points, in which an error of form cancels:

1. Along a flank, each point is compared with the line through its two neighbours (Gasser's pseudo-residuals).
2. Between flanks, each point is compared with the same place on another tooth.
3. Each set gives a trimmed standard deviation. Either may mistake some error of the part for noise, so the lower
   one counts, averaged with the other if they agree.
"""

import math

import numpy as np

from geomgen.curves.curve import Indices, Reals

RESOLUTION = 0.001  # mm; a cut file may itself be this far from the exact curves
_SIGMA_PER_MAD = 1.4826  # a normal distribution's standard deviation over its median absolute deviation
_FEWEST_DIFFERENCES = 8  # for an estimate of noise
_AGREEING = 1.4  # times the lower estimate; one above this is taken to hold errors of form. Found by trial
_TRIM = 4  # standard deviations; a larger difference is dust or a fault, and not noise
_SAME_PLACE = 0.02  # of the flank's measured length; points on different teeth within this are compared


def robust_sigma(values: Reals) -> float:
    """A standard deviation about zero that ignores outliers, from the median absolute deviation."""
    return _SIGMA_PER_MAD * float(np.median(abs(values))) if len(values) else 0.0


def noise_of(deviations: Reals, along: Reals, flanks: Indices) -> float:
    """The standard deviation of the noise in points on flanks.

    `along` is each point's position along the outline. `flanks` numbers its flank, and is odd on one side of the teeth
    and even on the other. In a sparse scan, the differences along a flank hold its errors of form. Those between
    flanks do not, as long as the flanks share them.
    """
    order = np.lexsort((along, flanks))
    is_distinct = (np.diff(along[order], prepend=np.inf) != 0) | (np.diff(deviations[order], prepend=0) != 0)
    order = order[is_distinct]  # a point that is given twice would show no noise
    deviations = deviations[order]
    along = along[order]
    flanks = flanks[order]

    samples = [_along_flanks(deviations, along, flanks), _between_flanks(deviations, along, flanks)]
    estimates = [_trimmed_sigma(sample) for sample in samples if len(sample) >= _FEWEST_DIFFERENCES]
    if not estimates:
        return _trimmed_sigma(deviations - np.median(deviations))
    agreeing = [estimate for estimate in estimates if estimate <= _AGREEING * min(estimates)]
    return math.sqrt(sum(estimate**2 for estimate in agreeing) / len(agreeing))


def _trimmed_sigma(values: Reals) -> float:
    """The root mean square without outliers. From few values, it is steadier than `robust_sigma`."""
    inliers = values[abs(values) <= _TRIM * robust_sigma(values)]
    return math.sqrt(float(np.mean(inliers**2)))


def _along_flanks(deviations: Reals, along: Reals, flanks: Indices) -> Reals:
    """Each point's distance from the line through its two neighbours, scaled to the noise of one point."""
    weight = (along[1:-1] - along[:-2]) / np.maximum(along[2:] - along[:-2], 1e-12)
    residuals = deviations[1:-1] - (1 - weight) * deviations[:-2] - weight * deviations[2:]
    same_flank = flanks[2:] == flanks[:-2]
    weight = weight[same_flank]
    return np.asarray(residuals[same_flank] / np.sqrt(1 + weight**2 + (1 - weight) ** 2))


def _between_flanks(deviations: Reals, along: Reals, flanks: Indices) -> Reals:
    """Each point's difference from the same place on another tooth, once each flank's own mean is taken off."""
    counts = np.bincount(flanks)[flanks]
    means = np.bincount(flanks, deviations)[flanks] / counts
    residuals = (deviations - means) * np.sqrt(counts / np.maximum(counts - 1, 1))
    # Sorting by the exact place would pair points whose noise is alike, since noise moves the place too.
    places = np.round(along / max(_SAME_PLACE * float(np.ptp(along)), 1e-9))
    order = np.lexsort((flanks, places, flanks % 2))
    order = order[counts[order] > 1]
    return np.asarray(np.diff(residuals[order])[np.diff(flanks[order]) != 0] / math.sqrt(2))
