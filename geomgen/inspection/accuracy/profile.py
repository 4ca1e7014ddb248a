"""The total, form and slope deviations of each flank's profile, to ISO 1328-1.

Total and form deviations are the widths of bands that hold a filtered trace. Noise widens the band of a trace that has
the standard's filter, and more smoothing hides narrow defects. So a noisy trace is read both ways.
"""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Mask, Reals
from geomgen.inspection.accuracy.bounds import GUARD, Bounded, critical_z_of_range, highest, lowest
from geomgen.inspection.accuracy.traces import EVALUATED, INSIDE, FilteredTraces, Traces

FEWEST_POINTS = 20  # on a flank that counts as traced; they still follow five waves along it
_WIDEST_GAP = 0.12  # of the range's depth, between such a flank's points or at either end of them
_WIDEST_ROLL_GAP = 0.25  # of its roll length, which near the base circle is long for little depth
_SHORTEST_LINE = EVALUATED / 2  # of the roll path; a mean line through a shorter trace is not reported

_CUTOFF = 1 / 30  # of the evaluation range: the cutoff length of the standard's filter
_SHORTEST_CUTOFF = 0.25  # mm; the least that the standard allows for it
_SIGMA_PER_CUTOFF = math.sqrt(math.log(2) / 2) / math.pi  # of a Gaussian that halves a wave of the cutoff length
_QUIET = 0.0004  # mm; a noisier trace is smoothed towards this, which is a quarter of the finest tolerances
_SMOOTHEST = 0.04  # of the roll path; a wider Gaussian would flatten a profile's usual errors of form
_RANGE_BIAS = 1.5  # standard errors that noise is trusted to have added to a range; it mostly adds 2 to 5


@dataclass(frozen=True, kw_only=True, eq=False)
class Profiles:
    """The profile deviations of all flanks, in arrays by lobe and side."""

    total: Bounded  # F_α
    form: Bounded  # f_fα
    slope: Bounded  # f_Hα, positive for more metal towards the tip
    traced: Mask  # whether the flank's points are enough to stand for all of it
    curves: Reals  # the smoothed traces, by flank and cell
    smoothing: float  # the standard deviation of their Gaussian, in places


def profiles_of(traces: Traces, tip: float) -> Profiles:
    """Evaluate the traces. `tip` is the place of the tip diameter, to which a slope is extended."""
    standard_width = _SIGMA_PER_CUTOFF * max(_CUTOFF * EVALUATED, _SHORTEST_CUTOFF / traces.path.length)
    smoothing = max(standard_width, _width_against_noise(traces))
    fine = traces.filtered(standard_width)
    smooth = traces.filtered(smoothing) if smoothing > standard_width else fine

    total = _band_widths(traces.mean_lines, fine, smooth)
    form = _band_widths(0.0, fine, smooth)
    slope = Bounded.around(traces.slopes * tip, traces.slope_errors * tip)
    traced = _is_traced(traces)
    has_mean_line = (traces.filled > 2) & (traces.last - traces.first > _SHORTEST_LINE)

    def by_lobe(bounds: Bounded, known: Mask, untraced_low: Reals | float, untraced_high: Reals) -> Bounded:
        """A flank that is not traced vouches for nothing, so its upper bound is only what its points hint at."""
        low = np.where(traced, bounds.low, untraced_low)
        high = np.where(traced, bounds.high, np.maximum(low, untraced_high))
        return Bounded(*(np.where(known, values, np.nan).reshape(-1, 2) for values in (bounds.value, low, high)))

    # More points can only widen the total, but they may turn the mean line, on which form and slope rest.
    return Profiles(
        total=by_lobe(total, traces.filled > 1, total.low, total.value),
        form=by_lobe(form, has_mean_line, 0.0, form.value),
        slope=by_lobe(slope, has_mean_line, 0.0, abs(slope.value) - GUARD * tip * traces.slope_errors),
        traced=traced.reshape(-1, 2),
        curves=traces.mean_lines + smooth.residuals,
        smoothing=smoothing,
    )


def _width_against_noise(traces: Traces) -> float:
    """The width of the Gaussian that would average the noise down to `_QUIET`, up to the widest that is allowed."""
    points_per_flank = traces.counts.sum() / max(np.count_nonzero(traces.filled), 1)
    needed = (traces.noise / _QUIET) ** 2 / (2 * math.sqrt(math.pi) * max(points_per_flank, 1))
    return float(min(needed, _SMOOTHEST))


def _is_traced(traces: Traces) -> Mask:
    """Whether each flank has enough points, with no wide gap between them or at either end of the range."""
    path = traces.path
    gap_starts = np.hstack([np.nan_to_num(traces.previous), traces.last[:, None]])
    gap_ends = np.hstack([traces.places[:, :INSIDE], np.full((len(traces.filled), 1), EVALUATED)])
    widest_in_diameter = highest(abs(path.diameters(gap_ends) - path.diameters(gap_starts)))
    close_in_diameter = widest_in_diameter <= _WIDEST_GAP * abs(path.diameter(EVALUATED) - path.diameter(0))
    close_in_roll = highest(gap_ends - gap_starts) <= _WIDEST_ROLL_GAP
    return np.asarray(close_in_diameter & close_in_roll & (traces.filled >= FEWEST_POINTS))


def _band_widths(base: Reals | float, fine: FilteredTraces, smooth: FilteredTraces) -> Bounded:
    """The width of the band that holds `base` plus each trace. Past the evaluation range, only its upper edge moves."""

    def edges(traces: FilteredTraces, standard_errors: float) -> Reals:
        """The upper edge and the negated lower one, each drawn inward by some standard errors."""
        heights = base + traces.residuals
        allowance = standard_errors * traces.errors
        return np.stack([highest(heights - allowance), -lowest((heights + allowance)[:, :INSIDE])])

    critical = critical_z_of_range(fine.residuals)
    value = np.maximum(edges(fine, GUARD), edges(smooth, 0)).sum(axis=0)
    low = np.maximum(edges(fine, critical), edges(smooth, critical)).sum(axis=0)
    high = np.maximum(edges(fine, _RANGE_BIAS / 2).sum(axis=0), edges(smooth, -GUARD / 2).sum(axis=0))
    return Bounded(value, np.maximum(low, 0), np.maximum(high, value))
