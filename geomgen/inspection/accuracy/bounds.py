"""A measured deviation with its confidence bounds: the least and the most that noise leaves possible.

The two bounds are deliberately unlike. A gear fails on the lower one, which has Bonferroni's correction so that noise
alone almost never fails it. It passes on the upper one, which is the value plus a guard band.
"""

import math
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.inspection.significance import critical_z

GUARD = 2.0  # standard errors by which a deviation must clear a tolerance to be within it


class Bounded(NamedTuple):
    """Measured values, which may have a sign, and bounds on their sizes. All are NaN where nothing was measured."""

    value: Reals
    low: Reals
    high: Reals

    @classmethod
    def around(cls, value: Reals, error: Reals, bias: Reals | float = 0.0) -> "Bounded":
        """Bound values by their standard errors, and by `bias`: the most of an error that does not average out."""
        low = abs(value) - critical_z(int(np.isfinite(value).sum())) * error - bias
        return cls(value, np.maximum(low, 0), abs(value) + GUARD * error + bias)

    def column(self, index: int) -> "Bounded":
        return Bounded(self.value[:, index], self.low[:, index], self.high[:, index])


def critical_z_of_range(values: Reals) -> float:
    """How many standard errors noise will not add to each end of a range along the last axis.

    Any two values may be the ends, and their errors add in quadrature.
    """
    pairs = int((np.isfinite(values).sum(axis=-1) ** 2).sum())
    return critical_z(pairs) / math.sqrt(2)


def highest(values: Reals) -> Reals:
    """The maximum along the last axis, passing over NaN without a warning."""
    return np.asarray(np.fmax.reduce(values, axis=-1))


def lowest(values: Reals) -> Reals:
    """The minimum along the last axis, passing over NaN without a warning."""
    return np.asarray(np.fmin.reduce(values, axis=-1))
