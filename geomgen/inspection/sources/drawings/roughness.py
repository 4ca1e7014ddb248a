"""Telling measured points that were joined up from a curve that was drawn as chords: only the first are rough.

The method is a difference-based estimate of noise. Along a smooth curve the curvature changes steadily, however the
vertices are spaced, so its second difference is nearly zero. Scaled by the chords' lengths, that is the fourth
difference of the vertices' offsets from the curve, whose size gives their standard deviation.

Two kinds of drawn polygon are rough too, and are ruled out: one of real corners, and one that is so coarse that its
roughness repeats from tooth to tooth.
"""

import math

import numpy as np

from geomgen.curves.curve import Points, Reals

_SAME_VERTEX = 1e-9  # mm; a shorter chord is a vertex that is there twice
_FEWEST_VERTICES = 100  # for a quartile of their roughness to be steady
_LEAST_NOISE = 0.0004  # mm; coordinates rounded to a micrometre scatter by 0.0003
# The lower quartile of the size of a fourth difference, for Gaussian noise of 1. The squares of its weights sum to 70.
_QUARTILE_OF_UNIT_NOISE = 0.319 * math.sqrt(70)

# A polygon of real corners mostly turns by more than this, on chords longer than this.
_CORNER_TURN = 0.5  # radians
_CORNER_CHORD = 0.1  # mm

_MOST_ON_A_TOOTH = 100  # vertices; a polygon with more is smooth
_VERTICES_SEARCHED = 2000  # for a repeat; many teeth's worth, and quick
_REPEAT_SHARE = 0.1  # of the median roughness; it repeats if it differs by less from one tooth on. Found by trial.


def scatter_like_measurements(runs: list[Points], unit_mm: float) -> bool:
    """Whether the vertices of some polylines scatter as measured points do. `unit_mm` is the size of their unit."""
    chords = _chords(runs, unit_mm)
    with np.errstate(invalid="ignore"):
        lengths = abs(chords)
        turns = np.angle(chords[1:] / chords[:-1])
        curvatures = turns / ((lengths[1:] + lengths[:-1]) / 2)
        roughness = abs(np.diff(curvatures, 2)) * (lengths[1:] * lengths[:-1])[1:-1]
    roughness = roughness[np.isfinite(roughness)]
    if len(roughness) < _FEWEST_VERTICES:
        return False
    if np.nanmedian(abs(turns)) > _CORNER_TURN and np.nanmedian(lengths) > _CORNER_CHORD:
        return False
    # The lower quartile, because the corners of a drawn outline may disturb half of its vertices.
    noise = np.percentile(roughness, 25) / _QUARTILE_OF_UNIT_NOISE
    return bool(noise > _LEAST_NOISE) and not _is_periodic(roughness[:_VERTICES_SEARCHED])


def _chords(runs: list[Points], unit_mm: float) -> Points:
    """The chords of all the runs in mm, with a NaN between two runs that do not meet."""
    chords = np.diff(np.concatenate(runs)) * unit_mm
    chords[abs(chords) < _SAME_VERTEX] = 0
    between_runs = np.cumsum([len(run) for run in runs])[:-1] - 1
    gaps = between_runs[chords[between_runs] != 0]
    chords[gaps] = math.nan
    return np.asarray(chords[chords != 0], complex)


def _is_periodic(roughness: Reals) -> bool:
    """Whether the roughness repeats after some number of vertices, as a coarse polygon's does and noise does not."""
    limit = _REPEAT_SHARE * np.median(roughness)
    lags = range(1, min(len(roughness) // 2, _MOST_ON_A_TOOTH))
    return any(np.median(abs(roughness[lag:] - roughness[:-lag])) < limit for lag in lags)
