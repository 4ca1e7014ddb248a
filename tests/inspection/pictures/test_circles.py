"""The circle fit finds a bore whatever else is cut into it, and a wheel's centre from its tips."""

import math

import numpy as np
import pytest

from geomgen.inspection.placing.circles import fit_circle, outer_circle

TURN = np.exp(1j * np.linspace(0, math.tau, 720, endpoint=False))
CENTER = 1000 - 400j
BORES = {
    "round": 10 * TURN,
    "keyed": np.where((TURN.real > 0) & (abs(TURN.imag) < 0.3), 12.8 + 10j * TURN.imag, 10 * TURN),
    "double D": 10 * (np.clip(TURN.real, -0.7, 0.7) + 1j * TURN.imag),
    "half": 10 * TURN[:360],
}


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("shape", BORES)
def test_a_keyway_or_a_flat_does_not_pull_the_circle(shape, noise):
    errors = np.random.default_rng(1).normal(0, noise, (len(BORES[shape]), 2)) @ (1, 1j)
    circle = fit_circle(CENTER + BORES[shape] + errors)
    assert circle.center == pytest.approx(CENTER, abs=0.4 * noise + 1e-9)
    assert circle.radius == pytest.approx(10, abs=0.4 * noise + 1e-9)


def test_the_outer_circle_runs_through_the_tips_and_ignores_a_stray():
    wheel = TURN * np.where(np.arange(720) % 36 < 12, 22, 18)
    circle = outer_circle(CENTER + np.concatenate([wheel, 5 * TURN, [300]]))
    assert (circle.center, circle.radius) == pytest.approx((CENTER, 22))


def test_points_in_a_line_have_no_outer_circle():
    assert outer_circle(np.linspace(0, 10 + 10j, 50)) is None
