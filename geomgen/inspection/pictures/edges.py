"""Sub-pixel edge location, by the centroid of the gradient along each normal of a rough outline.

1. Smooth the outline, and sample the image along its normals.
2. Move each point to the middle of the gradient's peak, by mean shift. A soft shadow moves that far less than it moves
   the half level.
3. Undo the shrinking of bends that blur causes.
4. Estimate the uncertainty from the blur, and from how far the steepest place is from the half level.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter1d, map_coordinates

from geomgen.curves.curve import Points, Reals

# Sizes are in pixels, and the image runs from 0 on the background to 1 on the part. The values were found by trial.
_OUTLINE_SMOOTHING = 1.5  # points; takes off the staircase of whole pixels
_TANGENT_REACH = 2  # points to either side, between which the tangent is taken
_SIDE_PROBE = 2.0  # how far from the outline the image shows which side the part is on
_POINT_STRIDE = 2  # neighbouring points share their pixels, so every second one is enough

_STEP = 0.5  # between samples along a normal
_OFFSETS = np.arange(-8, 8 + _STEP / 2, _STEP)  # of those samples, towards the part
_GRADIENT_SMOOTHING = 1.6  # samples
_LEAST_SLOPE = 0.02  # keeps a stretch with no edge from giving an endless blur
_SEARCH_MARGIN = 1.5  # added to the blur, for how far from the outline the peak is likely to be
_WINDOW = 1.5  # blurs; the standard deviation of the mean shift's window
_MEAN_SHIFTS = 3
_REAL_SLOPE = 0.25  # of the median; with less, the outline only follows what was filled in, and no edge

_END_SAMPLES = 6  # at each end of a normal, which show the levels beside the edge
_SKEW_SMOOTHING = 4  # points; noise averages out over these, and a shadow does not
_SKEW_PERCENTILE = 90
_LEAST_UNCERTAINTY = 0.2
_UNCERTAINTY_PER_BLUR = 0.12

_DENOISING = 0.7  # blurs; the smoothing that keeps noise out of the correction of bends
_REBLURRING = 0.9  # blurs; the further smoothing whose effect is undone
_MOST_CORRECTION = 1 / 3  # blurs


@dataclass(frozen=True, eq=False)
class TracedEdge:
    """A closed edge in a picture. All is in pixels."""

    points: Points  # in order along it
    blur: float  # its width, as the standard deviation of a Gaussian
    uncertainty: float  # how far from the true edge it may lie


def locate_edge(image: Any, outline: Points) -> TracedEdge:
    """The edge near a closed outline of whole pixels, in an image that is 0 on the background and 1 on the part."""
    points = gaussian_filter1d(outline, _OUTLINE_SMOOTHING, mode="wrap")
    normals = _normals_into_part(image, points)[::_POINT_STRIDE]
    points = points[::_POINT_STRIDE]

    samples = points[:, None] + normals[:, None] * _OFFSETS
    levels = map_coordinates(image, [samples.imag, samples.real], order=1, mode="nearest")
    slopes = gaussian_filter1d(levels, _GRADIENT_SMOOTHING, axis=1, order=1, mode="nearest") / _STEP
    steepest = slopes.max(axis=1)
    # A unit step under a Gaussian blur σ has a slope of 1 / (σ √2π).
    blur = 1 / math.sqrt(math.tau) / max(float(np.median(steepest)), _LEAST_SLOPE)

    offsets = _peak_offsets(slopes, blur)
    located = _with_bends_restored(points + normals * offsets, normals, blur)
    is_real = steepest > _REAL_SLOPE * np.median(steepest)
    uncertainty = math.hypot(_LEAST_UNCERTAINTY, _UNCERTAINTY_PER_BLUR * blur, _skew(levels, steepest, offsets))
    return TracedEdge(located[is_real], blur, uncertainty)


def _normals_into_part(image: Any, points: Points) -> Points:
    tangents = np.roll(points, -_TANGENT_REACH) - np.roll(points, _TANGENT_REACH)
    normals = np.asarray(1j * tangents / np.maximum(abs(tangents), 1e-9))

    def mean_level(places: Points) -> float:
        return float(map_coordinates(image, [places.imag, places.real], order=0).mean())

    is_inward = mean_level(points + _SIDE_PROBE * normals) > mean_level(points - _SIDE_PROBE * normals)
    return normals if is_inward else -normals


def _peak_offsets(slopes: Reals, blur: float) -> Reals:
    """How far along each normal the middle of the slope's peak lies. Noise moves its middle less than its top."""
    nearness = np.exp(-((_OFFSETS / (_SEARCH_MARGIN + blur)) ** 2) / 2)
    offsets = _OFFSETS[np.argmax(slopes * nearness, axis=1)]
    for _ in range(_MEAN_SHIFTS):
        window = np.exp(-(((_OFFSETS - offsets[:, None]) / (_WINDOW * blur)) ** 2) / 2)
        weights = np.maximum(slopes, 0) ** 2 * window + 1e-12
        offsets = weights @ _OFFSETS / weights.sum(axis=1)
    return np.asarray(offsets)


def _skew(levels: Reals, steepest: Reals, offsets: Reals) -> float:
    """The distance between the steepest place and the half level, where that is large.

    The two differ where a shadow or a side wall lies beside the edge.
    """
    nearest_samples = np.searchsorted(_OFFSETS, offsets - _STEP / 2).clip(0, len(_OFFSETS) - 1)
    edge_levels = levels[np.arange(len(levels)), nearest_samples]
    half_levels = (levels[:, :_END_SAMPLES].min(axis=1) + levels[:, -_END_SAMPLES:].max(axis=1)) / 2
    distances = (edge_levels - half_levels) / np.maximum(steepest, _LEAST_SLOPE)
    return float(np.percentile(abs(gaussian_filter1d(distances, _SKEW_SMOOTHING, mode="wrap")), _SKEW_PERCENTILE))


def _with_bends_restored(points: Points, normals: Points, blur: float) -> Points:
    """The edge before blur pulled each bend towards its centre, by as much as smoothing it once more would."""
    blur_in_points = blur / float(np.median(abs(np.diff(points))) + 1e-9)
    denoised = gaussian_filter1d(points, _DENOISING * blur_in_points, mode="wrap")
    reblurred = gaussian_filter1d(points, math.hypot(_DENOISING, _REBLURRING) * blur_in_points, mode="wrap")
    pulls = ((denoised - reblurred) * normals.conjugate()).real
    return np.asarray(points + normals * np.clip(pulls, -_MOST_CORRECTION * blur, _MOST_CORRECTION * blur))
