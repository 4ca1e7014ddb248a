import math

import numpy as np
import pytest

from geomgen.curves.arc import Arc
from geomgen.curves.arc_fit import fit_curve
from geomgen.curves.curve import steps
from geomgen.curves.ellipse import Ellipse
from geomgen.curves.involute import Involute
from geomgen.curves.line import Line
from geomgen.curves.polyline import Polyline, bounds
from geomgen.curves.trochoid import Trochoid
from tests import judge

CURVES = {
    "line": Line(1, 2 + 3j),
    "arc": Arc(1j, 2, 0.3, -4),
    "ellipse": Ellipse(radius=2, stretch=1.5, first=0, last=2),
    "involute from its cusp": Involute(base_radius=10, first=0, last=0.9),
    "undercut trochoid": Trochoid(pitch_radius=6, along=1.4, depth=1.7, tip_radius=0.7, first=1.1, last=0),
    "trochoid that is an arc": Trochoid(pitch_radius=20, along=3, depth=0, tip_radius=0.7, first=1.2, last=0),
    "slanted trochoid": Trochoid(pitch_radius=20, along=3, depth=1, tip_radius=0.7, stretch=1.3, first=1.2, last=0),
}


@pytest.mark.parametrize("name", CURVES)
def test_transforms_and_tangents(name):
    curve = CURVES[name]
    t = steps(20)[1:-1]
    changed = curve.moved(1j, 5).mirrored().between(1, 0)
    assert changed.points(t) == pytest.approx((curve.points(1 - t) * 1j + 5).conjugate())
    travel = changed.points(t + 1e-6) - changed.points(t - 1e-6)
    assert changed.tangents(t) == pytest.approx(travel / abs(travel), abs=1e-6)


@pytest.mark.parametrize("tolerance", [1e-2, 1e-5])
@pytest.mark.parametrize("name", CURVES)
def test_fitted_arcs_are_tangent_and_near(name, tolerance):
    curve = CURVES[name]
    arcs = fit_curve(curve, tolerance)
    directions = np.concatenate(
        [curve.tangents(steps(1))[:1], *(arc.tangents(steps(1)) for arc in arcs), curve.tangents(steps(1))[1:]]
    )
    assert directions[::2] == pytest.approx(directions[1::2], abs=1e-7)
    exact = curve.points(steps(10_000))
    assert (
        judge.gaps(np.concatenate([arc.points(steps(10)) for arc in arcs]), np.append(exact, exact[::-1])).max()
        <= tolerance
    )


def test_bounds_include_the_bulge_of_an_arc():
    half = Polyline.of_segments([Arc(0, 2, -math.pi / 4, math.pi)])
    assert bounds([half]) == pytest.approx((-math.sqrt(2) * (1 + 1j), 2 + 2j))
