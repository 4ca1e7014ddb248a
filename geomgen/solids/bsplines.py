"""Adaptive B-spline interpolation of exact curves, and the kernel's curves and surfaces made from the result.

A clamped quintic is fitted by collocation at the Greville abscissae (de Boor, *A Practical Guide to Splines*):

1. Solve for the poles that interpolate the function at those sites.
2. Measure the error within each knot span.
3. Halve the spans in which it is too large, and start again.

Several coordinates can be fitted at once, so that an edge and its pcurves share their knots and their parameter.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from geomgen.curves.curve import Points, Reals, steps
from geomgen.errors import GeometryError
from geomgen.solids.tolerances import EDGE_GAP, FIT_PRECISION

_DEGREE = 5
_MOST_SPANS = 2048  # a function that needs more is not smooth
_ERROR_SAMPLES = steps(8)  # where in each span the error is measured
_SAMPLED_ERROR_SHARE = 0.5  # of the precision, since the worst point may lie between two samples
_FIRST_PROBES = 192  # steps along an edge at which its sharpest bend is first looked for
_CUBIC_ERROR = 0.15  # of the fourth difference: 0.04 in an end span, and the rest is to spare
_READER_POINTS_PER_SPAN = _DEGREE + 1  # at which the kernel's STEP reader samples an edge
_LAST_T = 1 - 1e-15  # spans are half-open, so t = 1 itself lies in none
_LEAST_KNOT_GAP = 1e-30  # keeps repeated knots from dividing by zero


@dataclass(frozen=True, eq=False)
class BSpline:
    """A clamped quintic B-spline over t = 0 to 1. Each column of its poles is one complex coordinate."""

    breaks: Reals  # the distinct knots
    poles: Points

    @classmethod
    def interpolating(
        cls, function: Callable[[Reals], Points], precision: float = FIT_PRECISION, spans: int = 1
    ) -> "BSpline":
        """The B-spline within `precision` of a function, refined from a number of equal spans."""
        allowed_error = _SAMPLED_ERROR_SHARE * precision
        breaks = steps(spans)
        while len(breaks) <= _MOST_SPANS:
            sites = _greville_abscissae(breaks)
            checks = breaks[:-1, None] + np.outer(np.diff(breaks), _ERROR_SAMPLES)
            t = np.append(sites, checks)
            basis = _basis(breaks, t)
            values = function(t)
            site_count = len(sites)
            poles = np.linalg.solve(basis[:site_count], values[:site_count]).astype(complex)
            errors = abs(basis[site_count:] @ poles - values[site_count:])
            span_errors = errors.reshape(len(breaks) - 1, -1).max(axis=1)
            if span_errors.max() <= allowed_error:
                return cls(breaks, poles)
            midpoints = breaks[:-1] + np.diff(breaks) / 2
            breaks = np.sort(np.append(breaks, midpoints[span_errors > allowed_error]))
        raise GeometryError.of("curve-not-smooth", "A curve of this part cannot be made into a smooth face.")

    @classmethod
    def for_edge(cls, function: Callable[[Reals], Points], precision: float) -> "BSpline":
        """An interpolating B-spline with spans enough for the kernel's STEP reader to find the edge on its faces.

        That reader lays a cubic through six evenly spaced points to the span, and a cubic errs with the fourth
        difference of its points.
        """
        probes = 0
        points_needed = _FIRST_PROBES
        while probes < points_needed:  # closer probes find a sharp bend to be sharper still
            probes = points_needed
            fourth_differences = np.diff(function(steps(probes)), 4, axis=0)
            error = _CUBIC_ERROR * abs(fourth_differences).max()
            points_needed = min(math.ceil(probes * (error / EDGE_GAP) ** 0.25), _MOST_SPANS)
        return cls.interpolating(function, precision, points_needed // _READER_POINTS_PER_SPAN + 1)

    @classmethod
    def plan_of(cls, curve: Geom_BSplineCurve) -> "BSpline":
        """The plan view of a kernel's curve that `space_curve` made."""
        breaks = [curve.Knot(index + 1) for index in range(curve.NbKnots())]
        poles = [complex(*curve.Pole(index + 1).Coord()[:2]) for index in range(curve.NbPoles())]
        return cls(np.array(breaks), np.array(poles))

    def points(self, t: Reals) -> Points:
        return np.asarray(_basis(self.breaks, t.clip(0, 1)) @ self.poles)

    @cached_property
    def _kernel_knots(self) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
        """The distinct knots and their multiplicities, as the kernel takes them."""
        multiplicities = [_DEGREE + 1, *[1] * (len(self.breaks) - 2), _DEGREE + 1]
        knots = _kernel_array(TColStd_Array1OfReal, self.breaks.tolist())
        return knots, _kernel_array(TColStd_Array1OfInteger, multiplicities)

    def space_curve(self, plan: Points, heights: Reals | float) -> Geom_BSplineCurve:
        """The kernel's 3D curve with these knots, for poles given in plan and height."""
        poles = list(map(gp_Pnt, plan.real, plan.imag, np.broadcast_to(heights, plan.shape)))
        return Geom_BSplineCurve(_kernel_array(TColgp_Array1OfPnt, poles), *self._kernel_knots, _DEGREE)

    def pcurve(self, uv: Points) -> Geom2d_BSplineCurve:
        """The kernel's pcurve with these knots, for poles given as u + iv."""
        poles = list(map(gp_Pnt2d, uv.real, uv.imag))
        return Geom2d_BSplineCurve(_kernel_array(TColgp_Array1OfPnt2d, poles), *self._kernel_knots, _DEGREE)

    def helical_surface(self, helix: "BSpline", heights: Reals) -> Geom_BSplineSurface:
        """The tensor-product surface that this plane curve sweeps out along a helix.

        The first column of `helix` is the rotation about Z, and `heights` are the heights of its poles.
        """
        grid = TColgp_Array2OfPnt(1, len(self.poles), 1, len(heights))
        for row, poles in enumerate(np.outer(self.poles, helix.poles[:, 0]).tolist(), 1):
            for column, (pole, height) in enumerate(zip(poles, heights.tolist(), strict=True), 1):
                grid.SetValue(row, column, gp_Pnt(pole.real, pole.imag, height))
        u_knots, u_multiplicities = self._kernel_knots
        v_knots, v_multiplicities = helix._kernel_knots
        return Geom_BSplineSurface(grid, u_knots, v_knots, u_multiplicities, v_multiplicities, _DEGREE, _DEGREE)


def linear_pcurve(start: complex, end: complex, first: float, last: float) -> Geom2d_BSplineCurve:
    """A straight pcurve that goes from `start` to `end` as the edge's parameter goes from `first` to `last`."""
    poles = _kernel_array(TColgp_Array1OfPnt2d, [gp_Pnt2d(start.real, start.imag), gp_Pnt2d(end.real, end.imag)])
    knots = _kernel_array(TColStd_Array1OfReal, [first, last])
    multiplicities = _kernel_array(TColStd_Array1OfInteger, [2, 2])
    return Geom2d_BSplineCurve(poles, knots, multiplicities, 1)


def _kernel_array(array_type: Any, values: list[Any]) -> Any:
    """A list as one of the kernel's arrays, which count from 1."""
    array = array_type(1, len(values))
    for index, value in enumerate(values, 1):
        array.SetValue(index, value)
    return array


def _clamped(breaks: Reals, extra_knots: int) -> Reals:
    """The breaks with so many more knots at each end."""
    return np.concatenate([np.zeros(extra_knots), breaks, np.ones(extra_knots)])


def _greville_abscissae(breaks: Reals) -> Reals:
    """The t that belongs to each pole: the mean of as many consecutive knots as the degree."""
    return np.convolve(_clamped(breaks, _DEGREE - 1), np.ones(_DEGREE) / _DEGREE, "valid").clip(0, 1)


def _basis(breaks: Reals, t: Reals) -> Reals:
    """The value of each basis function (a column) at each t (a row), by the Cox–de Boor recursion."""
    knots = _clamped(breaks, _DEGREE)
    t_column = np.minimum(t, _LAST_T)[:, None]
    values = ((knots[:-1] <= t_column) & (t_column < knots[1:])).astype(float)
    for degree in range(1, _DEGREE + 1):
        weights = (t_column - knots[:-degree]) / np.maximum(knots[degree:] - knots[:-degree], _LEAST_KNOT_GAP)
        values = weights[:, :-1] * values[:, :-1] + (1 - weights[:, 1:]) * values[:, 1:]
    return values
