"""One counter takes measured points and outlines in pictures. The wheels here are drawn from formulas."""

import math

import numpy as np
import pytest

from geomgen.inspection.counting.counter import count_teeth
from geomgen.inspection.counting.radial_profile import RadialProfile
from geomgen.inspection.counting.rings import count_scanned_teeth
from geomgen.inspection.placing.disc import Disc

CENTER = 700 + 500j
RADIUS = 400
DISC = Disc(CENTER, RADIUS)


def wheel(teeth, points_per_tooth=60, missing=0):
    """Trapezoidal teeth of a gear's depth. The first few may be broken off at the root."""
    pitches = np.linspace(0, teeth, teeth * points_per_tooth + 7, endpoint=False)
    heights = np.clip(0.5 - 0.7 * np.cos(math.tau * pitches), 0, 1)
    heights[pitches < missing] = 0
    radii = RADIUS * (1 - 4.5 / (teeth + 2) * (1 - heights))
    return CENTER + radii * np.exp(1j * math.tau * pitches / teeth)


@pytest.mark.parametrize("profile_of", [RadialProfile.of_points, RadialProfile.of_outline])
@pytest.mark.parametrize("teeth", [9, 24, 97])
def test_points_and_outlines_give_the_same_estimate(teeth, profile_of):
    estimate = count_teeth(profile_of(wheel(teeth), DISC))
    assert (estimate.teeth, estimate.sure) == (teeth, True)
    assert estimate.depth == pytest.approx(4.5 / (teeth + 2), rel=0.02)
    assert estimate.disc.is_like(DISC, 0.005)


@pytest.mark.parametrize("profile_of", [RadialProfile.of_points, RadialProfile.of_outline])
def test_a_circle_has_no_teeth(profile_of):
    circle = CENTER + RADIUS * np.exp(1j * np.linspace(0, math.tau, 3000, endpoint=False))
    assert count_teeth(profile_of(circle, DISC)) is None


def test_broken_teeth_leave_points_a_guess():
    estimate = count_teeth(RadialProfile.of_points(wheel(30, missing=5), DISC))
    assert (estimate.teeth, estimate.sure) == (30, False)


def test_the_finest_teeth_are_counted_on_three_points_each():
    assert count_scanned_teeth(wheel(1900, points_per_tooth=3)) == 1900


def test_a_scan_of_every_second_tooth_may_be_of_the_expected_part():
    points = wheel(24)
    is_scanned = np.angle(points - CENTER) * 24 / math.tau % 2 < 1
    assert count_scanned_teeth(points[is_scanned], expected=24) == 24
    assert count_scanned_teeth(points, expected=48) == 24


def test_a_round_outside_is_passed_over():
    outside = CENTER + 1.5 * RADIUS * np.exp(1j * np.linspace(0, math.tau, 500, endpoint=False))
    assert count_scanned_teeth(np.concatenate([wheel(24), outside])) == 24
