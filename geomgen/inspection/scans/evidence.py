"""Significance tests: whether readings beyond a limit are more than noise can explain, alone or in a row.

The test on rows is a scan statistic, which is the moving mean at several window lengths.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d, minimum_filter1d, uniform_filter1d

from geomgen.curves.curve import Mask, Reals
from geomgen.inspection.placing.noise import RESOLUTION

_CLIP = 3  # standard deviations; in a row, no reading counts for more, so that a spike cannot speak for its neighbours


class Findings(NamedTuple):
    """The readings that are surely beyond a limit, and those that may be."""

    out: Mask
    suspect: Mask


def beyond_in_rows(excess: Reals, noise: float, critical_z: float, lengths: tuple[int, ...]) -> Mask:
    """The readings beyond the limit that lie in a significant row of one of these lengths.

    A row is significant if its mean is `critical_z` standard errors beyond the limit, or if every reading in it is that
    many standard deviations beyond. The readings form a ring.
    """
    found = np.full(len(excess), False)
    over = excess - RESOLUTION
    if not (over > 0).any():
        return found
    clipped = np.minimum(over, _CLIP * noise + 1e-9)
    for length in lengths:
        if length > len(excess):
            continue
        mean_is_beyond = uniform_filter1d(clipped, length, mode="wrap") > critical_z * noise / math.sqrt(length)
        all_are_beyond = minimum_filter1d(over, length, mode="wrap") > critical_z * noise
        # From the middle of each such row to all its members. An even row has no middle, so it is shifted back.
        found |= maximum_filter1d(mean_is_beyond | all_are_beyond, length, mode="wrap", origin=length % 2 - 1)
    return np.asarray(found & (over > 0))


def stands_out(excess: Reals, level: Reals, noise: float | Reals, critical_z: float) -> Mask:
    """The readings that are beyond the limit, and further from their surface's own `level` than noise would go."""
    over = excess - RESOLUTION
    return np.asarray((over > 0) & (over - np.minimum(level, 0) > critical_z * noise))
