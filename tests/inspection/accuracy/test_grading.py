import json
import math
from dataclasses import replace

import numpy as np
import pytest

from geomgen import Gear
from geomgen.dimensions.report import as_json
from geomgen.inspection.accuracy.grading import grade
from geomgen.inspection.accuracy.traces import FlankPoints
from geomgen.parts.part import design_of
from tests.flank_scans import flank_points, graded, only, typical

# Class 7 allows the first of these Fα 16, ffα 12, fHα 9.5, fp 12, Fp 35 and Fr 31 µm.
SPUR = Gear(module=2, teeth=24, width=20, accuracy_class=7)
RING = Gear(module=2, teeth=48, width=20, accuracy_class=7, internal=True, tip_radius=0)
HELICAL = Gear(module=2, teeth=20, width=20, accuracy_class=7, helix_angle=-25, shift=0.2)
every_kind = pytest.mark.parametrize("gear", [SPUR, RING, HELICAL], ids=["spur", "ring", "helical"])


def on_one_flank(error):
    """The left flank of tooth 6."""
    return lambda place, lobe, side: error(place) * ((lobe == 5) & (side == 1))


def microns(value, within=0.15):
    return pytest.approx(value / 1000, abs=within / 1000)


@every_kind
def test_thickness_is_no_part_of_the_class(gear):
    grading = graded(gear, 200, lambda place, lobe, side: -0.05 + 0 * place)
    assert (grading.verdict, grading.class_reached) == ("pass", 1)
    assert grading.not_checked == ("helix deviations, which need more than one section",)


@every_kind
@pytest.mark.parametrize(("rise", "total", "reached"), [(9, 9, 7), (-9, 0.95 * 9, 7), (11, 11, 8)])
def test_slope(gear, rise, total, reached):
    """Past the range, the trace counts only where it goes on rising."""
    grading = graded(gear, 400, on_one_flank(lambda place: rise / 1000 * (place - 0.5)))
    left = grading.accuracy.left
    right = grading.accuracy.right
    assert (left.profile_slope.value, left.profile_total.value) == (microns(rise, 0.01), microns(total))
    assert (left.profile_form.value, right.profile_total.value) == (microns(0), microns(0))
    assert (grading.class_reached, grading.failing_lobes) == (reached, (5,) * (reached > 7))


def test_slope_is_extended_past_a_chamfer_to_the_tip():
    gear = Gear(module=2, teeth=24, tip_chamfer=0.4)
    form, chamfer, tip = (math.sqrt(each**2 - 45.105**2) for each in (45.352, 51.2, 52))
    slope = graded(gear, 200, lambda place, *_: 0.01 * place).accuracy.left.profile_slope
    assert slope.value == microns(10 * (tip - form) / (chamfer - form))


@every_kind
@pytest.mark.parametrize("by_arc", [False, True])
def test_crown_is_form_and_no_slope_however_the_points_are_spaced(gear, by_arc):
    grading = graded(gear, 500, on_one_flank(lambda place: -0.014 * (place / 0.475 - 1) ** 2), by_arc=by_arc)
    left = grading.accuracy.left
    assert (left.profile_form.value, left.profile_slope.value) == (microns(14, 0.3), microns(0, 0.3))
    assert "The profile form ffα of the left flanks reads" in grading.faults[0]
    assert f"at {'space' if gear.internal else 'tooth'} 6, over the 12.0 µm" in grading.faults[0]


def test_the_filter_halves_a_wave_of_its_cutoff():
    wave = on_one_flank(lambda place: 0.01 * np.cos(math.tau * 30 * place / 0.95) * np.sin(math.pi * place) ** 2)
    assert graded(SPUR, 2000, wave).accuracy.left.profile_form.value == microns(10, 0.7)


@every_kind
@pytest.mark.parametrize("count", [40, 500])
def test_past_the_range_only_extra_metal_counts(gear, count):
    assert graded(gear, count, on_one_flank(lambda place: -0.1 * (place > 0.97))).class_reached == 1
    assert graded(gear, count, on_one_flank(lambda place: 0.05 * (place > 0.99)), noise=0.001).failing_lobes == (5,)


@every_kind
def test_one_tooth_out_of_place(gear):
    size = gear.dimensions
    outward = -1 if gear.internal else 1
    circle = size.tip_diameter - 4 * outward
    shift = 0.013 * size.base_diameter / circle  # anticlockwise by 13 µm on that circle
    grading = graded(gear, 50, lambda place, lobe, side: shift * outward * (2 * side - 1) * (lobe == 5))
    for side in (grading.accuracy.left, grading.accuracy.right):
        assert (abs(side.single_pitch.value), side.total_pitch.value) == (microns(13, 0.01), microns(13, 0.01))
    assert grading.plots.pitches.positions[5] == microns(13)
    assert (grading.failing_lobes, grading.class_reached) == ((5, 6), 8)


def test_a_single_pitch_has_no_sign():
    assert graded(SPUR, 30, lambda place, lobe, side: 0.0005 * lobe).accuracy.left.single_pitch.value > 0.011


@every_kind
def test_eccentricity(gear):
    grading = graded(gear, 50, eccentricity=0.02j)
    size = gear.dimensions
    stretch = grading.accuracy.measuring_diameter / size.base_diameter
    assert grading.accuracy.runout.value == microns(40, 0.6)  # no space need lie on the peak
    assert grading.accuracy.left.total_pitch.value == microns(40 * stretch, 0.4)
    assert abs(np.argmax(grading.plots.pitches.balls) - gear.teeth / 4) <= 1
    assert grading.accuracy.runout.verdict == "fail"


@pytest.mark.parametrize(("gear", "space"), [(SPUR, ((5, 1), (6, 0))), (RING, ((5, 0), (5, 1)))])
def test_a_narrow_space_lifts_its_ball_as_it_would_a_pin(gear, space):
    grading = graded(gear, 30, lambda place, lobe, side: sum(0.005 * ((lobe == a) & (side == b)) for a, b in space))
    angle = math.radians(20)
    quarter_pitch = math.pi / 2 / gear.teeth * (-1 if gear.internal else 1)
    pin = gear.dimensions.base_diameter * abs(math.tan(angle + quarter_pitch) - math.tan(angle))  # touches at d
    lift = replace(gear, pin=pin).dimensions.pin_factor / 2 * 0.01 / math.cos(angle)
    assert grading.plots.pitches.balls[5] == pytest.approx(-lift if gear.internal else lift, rel=0.002)


@every_kind
@pytest.mark.parametrize(("count", "noise"), [(40, 0.001), (60, 0.002), (500, 0.002)])
def test_a_good_gear_passes_through_noise(gear, count, noise):
    grading = graded(gear, count, typical, noise=noise, by_arc=True)
    assert grading.verdict == "pass"
    assert any("asks for 150" in phrase for phrase in grading.not_checked) == (count < 150)


@pytest.mark.parametrize("count", [3, 10, 40, 300])
@pytest.mark.parametrize("noise", [0.008, 0.03])
def test_a_rough_scan_neither_fails_nor_passes(count, noise):
    assert {graded(SPUR, count, typical, noise=noise, seed=seed).verdict for seed in range(5)} == {"unsure"}


@pytest.mark.parametrize(
    "error",
    [
        lambda place: 0.0095 * place,
        lambda place: 0.012 * (place / 0.475 - 1) ** 2 * (place < 0.95),
        lambda place: 0.006 * np.cos(33 * place),
        lambda place: 0.012 * (abs(place - 0.7) < 0.015),
        lambda place: 0.0113 + 0 * place,
    ],
    ids=["slope", "hollow", "ripple", "ridge", "pitch"],
)
def test_one_flank_over_its_tolerance_does_not_pass(error):
    """Each error just fills its tolerance."""
    for seed in range(6):
        over, far = (
            graded(SPUR, 50, on_one_flank(lambda place, by=by: by * error(place)), noise=0.002, seed=seed)
            for by in (1.25, 3)
        )
        assert over.verdict != "pass"
        assert 5 in far.failing_lobes


def test_sparse_points_give_pitch_and_runout_but_no_class():
    grading = graded(SPUR, 3, eccentricity=0.005, stretch=(0.1, 0.9))
    assert (grading.verdict, grading.class_reached, grading.accuracy.left.profile_form.at_most) == (
        "unsure",
        None,
        None,
    )
    assert (grading.accuracy.runout.value, grading.accuracy.runout.verdict) == (microns(10), "pass")
    assert "20 or more points" in grading.measure_again[0]
    assert 5 in graded(SPUR, 3, on_one_flank(lambda place: 0.4 * (place - 0.5)), stretch=(0.1, 0.9)).failing_lobes


@pytest.mark.parametrize("stretch", [(0, 0.7), (0.35, 1)])
def test_half_a_profile_certifies_nothing(stretch):
    assert graded(SPUR, 200, stretch=stretch).verdict == "unsure"


@pytest.mark.parametrize(("traced", "verdict"), [((0, 8, 16), "pass"), ((0, 1, 2), "unsure"), ((0, 12), "unsure")])
def test_three_traces_round_the_gear_and_a_point_on_every_other_flank(traced, verdict):
    points = flank_points(SPUR, 60, typical)
    kept = np.isin(points.lobes, traced) | (abs(abs(points.points) - 24) < 0.04)
    assert grade(design_of(SPUR), only(points, kept), 0).verdict == verdict


def test_a_missing_tooth_is_named_and_the_rest_can_still_fail():
    for error, verdict in ((typical, "unsure"), (on_one_flank(lambda place: 0.03 + 0 * place), "fail")):
        points = flank_points(SPUR, 60, error)
        grading = grade(design_of(SPUR), only(points, points.lobes != 9), 0)
        assert (grading.verdict, grading.class_reached) == (verdict, None)
        assert "Measure tooth 10 at Ø48.00" in grading.measure_again[0]


@pytest.mark.parametrize("count", [0, 1, 2, 45])
def test_next_to_no_points(count):
    grading = grade(design_of(SPUR), only(flank_points(SPUR, 40), slice(count)), 0.001)
    assert (grading.verdict, grading.accuracy.runout.value) == ("unsure", None)
    json.dumps(as_json(grading.accuracy), allow_nan=False)


def test_a_suspect_point_neither_fails_nor_passes():
    points = flank_points(SPUR, 41, on_one_flank(lambda place: 0.1 * (abs(place - 0.75) < 0.01)))
    assert grade(design_of(SPUR), points, 0).verdict == "fail"
    grading = grade(design_of(SPUR), points._replace(suspect=points.deviations > 0.05), 0)
    assert grading.verdict == "unsure"
    assert "Lone points at tooth 6" in grading.measure_again[0]


@pytest.mark.parametrize(("depths", "verdict"), [((0.04, 0.12), "pass"), ((0.12,), "unsure")])
def test_the_land_of_a_low_tip_is_no_error_of_profile(depths, verdict):
    flanks = flank_points(SPUR, 60, stretch=(0, 0.92))
    corners = only(flanks, slice(59, None, 60))
    inward = -1j * (2 * corners.sides - 1) / 22.553
    lands = [
        corners._replace(points=corners.points * np.exp(inward * depth), deviations=corners.deviations - depth)
        for depth in depths
    ]
    points = FlankPoints(
        *map(np.concatenate, zip(only(flanks, np.arange(len(flanks.points)) % 60 < 59), *lands, strict=True))
    )
    assert grade(design_of(SPUR), points, 0).verdict == verdict


def test_a_gear_without_a_class_is_graded_but_not_judged():
    grading = graded(Gear(module=2, teeth=24), 100, lambda place, *_: 0.016 * place)
    assert (grading.verdict, grading.class_reached, grading.faults, grading.measure_again) == (None, 9, (), ())
    assert graded(SPUR, 100, lambda place, *_: 0.1 * place).summary == "Coarser than class 11"


def test_a_gear_beyond_the_standard_has_deviations_but_no_class():
    grading = graded(Gear(module=0.3, teeth=30), 100, eccentricity=0.005)
    assert (grading.class_reached, grading.accuracy.runout.value) == (None, microns(10))
    assert "modules of 0.5 to 70" in grading.not_checked[1]
