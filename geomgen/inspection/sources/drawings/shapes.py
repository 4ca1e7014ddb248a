"""The shapes of a drawing, and samples along them that miss no corner and no crest.

Each shape's `sample` takes two limits, in the drawing's units: `step` on the distance between neighbouring samples, and
`sag` on how far the shape strays from the chord between them.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

from geomgen.curves.curve import Points, Reals, steps
from geomgen.errors import InputError
from geomgen.inspection.sources.options import MOST_POINTS

_FIRST_SAMPLES_PER_SPAN = 4  # between a NURBS curve's knots, so that an S is not taken for a straight line
_MOST_HALVINGS = 12  # of a NURBS curve's step; only a cusp would take more


@dataclass
class SinglePoint:
    """A POINT entity."""

    position: complex

    def sample(self, step: float, sag: float) -> Points:
        return np.array([self.position])


@dataclass
class ChordChain:
    """Straight lines from vertex to vertex: a LINE, or a run of a polyline that has no arcs."""

    vertices: Points

    def sample(self, step: float, sag: float, shortest: float = 0.0) -> Points:
        """Every vertex, and evenly spaced points on the chords that are longer than `shortest`."""
        chords = np.diff(self.vertices)
        counts = np.where(abs(chords) > shortest, np.ceil(abs(chords) / step), 1).clip(1).astype(int)
        chord_of_sample = np.repeat(np.arange(len(chords)), counts)
        first_sample_of_chord = counts.cumsum() - counts
        rank_on_chord = np.arange(len(chord_of_sample)) - first_sample_of_chord[chord_of_sample]
        fractions = rank_on_chord / counts[chord_of_sample]
        return np.append(self.vertices[chord_of_sample] + fractions * chords[chord_of_sample], self.vertices[-1])


@dataclass
class EllipticArc:
    """An arc of a circle or an ellipse: center + cos_axis × cos t + sin_axis × sin t, with t in radians."""

    center: complex
    cos_axis: complex
    sin_axis: complex
    start: float
    sweep: float

    def sample(self, step: float, sag: float) -> Points:
        """Points at even steps of t, among which are the arc's ends and its middle."""
        radius = max(abs(self.cos_axis), abs(self.sin_axis))
        # A chord over the angle θ sags by r θ² / 8.
        steps_per_radian = max(radius / step, math.sqrt(radius / (8 * sag)), 1)
        steps_per_half = abs(self.sweep) * steps_per_radian / 2
        _check_sample_count(steps_per_half)
        angles = self.start + self.sweep * steps(2 * max(math.ceil(steps_per_half), 1))
        return np.asarray(self.center + self.cos_axis * np.cos(angles) + self.sin_axis * np.sin(angles), complex)


@dataclass
class NurbsCurve:
    """A SPLINE entity's curve."""

    knots: Reals
    control_points: Points
    weights: Reals
    fit_points: Points  # those that it was drawn through, if the file has them

    def sample(self, step: float, sag: float) -> Points:
        """Points at the knots, and between them by adaptive subdivision: each step that is too coarse is halved."""
        degree = len(self.knots) - len(self.control_points) - 1
        weighted = self.control_points * self.weights
        homogeneous = BSpline(self.knots, np.column_stack([weighted.real, weighted.imag, self.weights]), degree)

        def points_at(parameters: Reals) -> Points:
            x, y, weight = homogeneous(parameters).T
            return np.asarray((x + 1j * y) / weight, complex)

        knots = np.unique(self.knots[degree : len(self.knots) - degree])
        knot_indices = np.arange(_FIRST_SAMPLES_PER_SPAN * (len(knots) - 1) + 1) / _FIRST_SAMPLES_PER_SPAN
        parameters = np.interp(knot_indices, np.arange(len(knots)), knots)
        for _ in range(_MOST_HALVINGS):
            points = points_at(parameters)
            halfway = (parameters[:-1] + parameters[1:]) / 2
            sags = abs(points_at(halfway) - (points[:-1] + points[1:]) / 2)
            is_coarse = (abs(np.diff(points)) > step) | (sags > sag)
            if not is_coarse.any():
                break
            parameters = np.sort(np.concatenate([parameters, halfway[is_coarse]]))
            _check_sample_count(len(parameters))
        return points_at(parameters)


Shape = SinglePoint | ChordChain | EllipticArc | NurbsCurve


def coarse_samples(shape: Shape) -> Points:
    """The fewest samples that a shape gives, which include its ends and its corners."""
    return shape.sample(math.inf, math.inf)


def drawn_through(shape: Shape) -> Points:
    """The points that a curve was drawn through: the vertices of chords, or the fit points of a NURBS curve."""
    if isinstance(shape, NurbsCurve):
        return shape.fit_points
    if isinstance(shape, ChordChain):
        return shape.vertices
    return np.zeros(0, complex)


def _check_sample_count(count: float) -> None:
    if count > MOST_POINTS:
        raise InputError.of(
            "dxf-curve-too-large",
            "The DXF has a curve that is far too large for its units. Check them, or give `layer`.",
            about="units",
        )
