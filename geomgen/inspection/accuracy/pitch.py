"""Single pitch, total cumulative pitch and runout, from one deviation for each flank.

Every scan's figures come from here, with each flank's mean deviation. So do a gear's grades to ISO 1328-1, with each
flank's deviation on the measuring circle.

1. A flank's deviation along its normal, over the cosine of the pressure angle, is its error of position.
2. Single pitch is the difference between neighbouring positions, and total pitch is their range.
3. A ball in a space rises by the sum of its two flanks' deviations, over the sum of their normals' radial components.
   Runout is the range of those heights.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.inspection.accuracy.bounds import GUARD, Bounded, critical_z_of_range, highest, lowest


class FlankReadings(NamedTuple):
    """One reading of each flank, in arrays by lobe and side. A deviation is NaN where a flank has none."""

    deviations: Reals  # along the flank's normal; extra metal is positive
    errors: Reals  # their standard errors
    biases: Reals  # the most that each may be off in a way that does not average out
    radial_components: Reals  # of each flank's unit normal, along the middle of its space towards the tips


@dataclass(frozen=True, kw_only=True, eq=False)
class Pitches:
    """Pitch deviations by lobe and side, and runout by lobe. A range is stated at the two lobes that span it."""

    positions: Reals  # along the measuring circle, anticlockwise from where the flanks should be
    single: Bounded  # the size of f_pi, from the lobe before to this one
    total: Bounded  # F_p
    balls: Reals  # radial position, outward; on an external gear, in the space after the tooth
    runout: Bounded  # F_r


def pitch_and_runout(readings: FlankReadings, secant: float, *, internal: bool, closed: bool = True) -> Pitches:
    """Work out the pitch deviations and the runout.

    `secant` is that of the transverse pressure angle where the flanks were read. `closed` is whether the first lobe
    follows the last, as it does on all but a rack.
    """
    outward = -1 if internal else 1

    def of_previous_lobe(values: Reals) -> Reals:
        previous = np.roll(values, 1, axis=0)
        if not closed:
            previous[0] = np.nan
        return previous

    def sums_by_space(values: Reals) -> Reals:
        if internal:  # each lobe is a space
            return np.asarray(values[:, 0] + values[:, 1])
        # Side 1 faces the next tooth of a wheel, but the previous one of a rack, whose teeth count clockwise.
        facing = np.roll(values[:, 0], -1) if closed else of_previous_lobe(values[:, 0])
        return np.asarray(facing + values[:, 1])

    deviations, errors, biases, radial_components = readings
    positions = deviations * secant * outward * np.array([-1, 1])
    single = Bounded.around(
        abs(positions - of_previous_lobe(positions)),
        secant * np.hypot(errors, of_previous_lobe(errors)),
        secant * (biases + of_previous_lobe(biases)),
    )
    totals = [_range(positions[:, side], secant * errors[:, side], secant * biases[:, side]) for side in (0, 1)]
    lift = 1 / sums_by_space(radial_components)
    balls = outward * lift * sums_by_space(deviations)
    return Pitches(
        positions=positions,
        single=single,
        total=Bounded(*(np.column_stack(sides) for sides in zip(*totals, strict=True))),
        balls=balls,
        runout=_range(balls, lift * np.sqrt(sums_by_space(errors**2)), lift * sums_by_space(biases)),
    )


def _range(values: Reals, errors: Reals, biases: Reals) -> Bounded:
    """The range of some values and its bounds, stated at the highest and the lowest of them, with NaN elsewhere."""

    def narrowed_by(allowances: Reals) -> Reals:
        stated = np.full(len(values), np.nan)
        if np.isfinite(values).sum() > 1:
            ends = [np.nanargmax(values), np.nanargmin(values)]
            stated[ends] = max(float(highest(values - allowances) - lowest(values + allowances)), 0)
        return stated

    return Bounded(
        value=narrowed_by(0 * errors),
        low=narrowed_by(critical_z_of_range(values) * errors + biases),
        # The two ends' errors add in quadrature, so each takes a share of the guard band.
        high=narrowed_by(-GUARD / math.sqrt(2) * errors - biases),
    )
