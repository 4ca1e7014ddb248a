"""Scans are simulated from written DXF files, and spoilt in known ways."""

import dataclasses
import math

import numpy as np
import pytest

import geomgen
from geomgen import Gear, Spline, Sprocket
from tests import judge
from tests.flank_scans import flank_points
from tests.samples import along, posed, tooth_of

SHAFT = Spline("W45x2x21x9g")
HUB = Spline("N45x2x21x9H")
GEAR = Gear(module=3, teeth=32, tolerance_class="cd25")
SPROCKET = Sprocket("08B", teeth=19)


@pytest.fixture
def surface(cut):
    return lambda part, count=6000: along(cut(part, tolerance=1e-5)[-1], count)


def on_flanks(part, points):
    low, high = sorted((part.dimensions.form_diameter, part.dimensions.tip_diameter))
    return (2 * abs(points) > low + 0.05) & (2 * abs(points) < high - 0.05)


def test_deviations_are_against_the_exact_curves(surface):
    points, normals = surface(GEAR)
    result = geomgen.inspect(GEAR, posed(points + 0.01 * normals), keep_origin=True)
    assert (result.least_deviation, result.greatest_deviation) == pytest.approx((0.01, 0.01), abs=5e-5)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "part", [SHAFT, HUB, GEAR, SPROCKET, Gear(module=1, teeth=150, tolerance_class="e26")], ids=lambda part: part.title
)
def test_any_pose_is_found_despite_noise_and_strays(part, seed, surface):
    generator = np.random.default_rng(seed)
    teeth = part.dimensions.teeth
    center = complex(*generator.uniform(-500, 500, 2))
    degrees = generator.uniform(0, 360)
    points, _ = surface(part, 300 * teeth)
    points[::100] += generator.normal(0, 1, (len(points[::100]), 2)) @ (1, 1j)
    points[:5] += 1000
    result = geomgen.inspect(part, posed(points, center, degrees, 0.002, seed))
    assert complex(result.center_x, result.center_y) == pytest.approx(center, abs=5e-4)
    assert math.remainder(result.rotation - degrees, 360 / teeth) == pytest.approx(0, abs=0.002)
    assert (result.verdict, result.teeth_measured, result.noise) == ("pass", teeth, pytest.approx(0.002, rel=0.15))
    assert result.thickness == pytest.approx(result.drawn_thickness, abs=5e-4)
    assert result.runout < 0.004
    assert 0.3 * len(points) / 100 < result.stray_points + result.points_elsewhere < 2 * len(points) / 100


@pytest.mark.parametrize(("thinning", "verdict"), [(0.05, "fail"), (0.075, "pass"), (0.105, "pass"), (0.13, "fail")])
def test_thinning_comes_back(thinning, verdict, surface):
    points, _ = surface(Gear(module=3, teeth=32, thinning=thinning))
    result = geomgen.inspect(GEAR, posed(points, 12 - 7j, 33, 0.001))
    assert result.thickness == pytest.approx(1.5 * math.pi - thinning, abs=3e-4)
    assert (result.verdict, len(result.failing_teeth)) == (verdict, 32 * (verdict == "fail"))


@pytest.mark.parametrize("part", [SHAFT, HUB, GEAR], ids=lambda part: part.title)
def test_one_bad_tooth_is_named(part, surface):
    points, normals = surface(part)
    bad = (tooth_of(points, part.dimensions.teeth) == 6) & on_flanks(part, points)
    result = geomgen.inspect(part, posed(points - 0.03 * normals * bad, 3 + 4j, 2, 0.001))
    assert (result.verdict, result.failing_teeth) == ("fail", (7,))
    change = 0.06 / math.cos(math.radians(part.dimensions.pressure_angle)) * (1 if part.dimensions.internal else -1)
    assert result.teeth[6].thickness - result.teeth[5].thickness == pytest.approx(change, abs=0.001)


def test_pitch_error(surface):
    points, _ = surface(GEAR)
    result = geomgen.inspect(GEAR, posed(points * np.exp(0.015j / 48 * (tooth_of(points, 32) == 9)), 5, 100))
    assert (result.single_pitch_error, result.total_pitch_error) == pytest.approx((0.015, 0.015), abs=5e-4)


@pytest.mark.slow
@pytest.mark.parametrize("part", [SHAFT, HUB, GEAR, SPROCKET], ids=lambda part: part.title)
def test_runout_shows_about_a_kept_origin(part, surface):
    rows = posed(surface(part)[0], 0.02j, 50, 0.0005)
    result = geomgen.inspect(part, rows, keep_origin=True)
    assert (result.center_x, result.center_y, result.runout) == pytest.approx((0, 0, 0.04), abs=0.0015)
    assert result.thickest - result.thinnest < 0.001
    assert geomgen.inspect(part, rows).runout < 0.001


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("teeth", [[0, 1, 2], [3, 4, 5, 6, 7], [0, 7, 14]], ids=str)
@pytest.mark.parametrize("part", [SHAFT, HUB, GEAR], ids=lambda part: part.title)
def test_only_the_flanks_of_some_teeth(part, teeth, seed, surface):
    points, normals = surface(part)
    kept = np.isin(tooth_of(points, part.dimensions.teeth), teeth) & on_flanks(part, points)
    with pytest.warns(geomgen.GeomgenWarning, match=f"only {len(teeth)} of"):
        result = geomgen.inspect(part, posed((points - 0.005 * normals)[kept], 80 + 30j, 111 * seed, 0.0005, seed))
    assert complex(result.center_x, result.center_y) == pytest.approx(80 + 30j, abs=0.01)
    assert (result.verdict, result.mean_deviation) == ("pass", pytest.approx(-0.005, abs=0.001))


def test_few_points_on_each_flank(surface):
    points, _ = surface(SHAFT, 400)
    assert geomgen.inspect(SHAFT, posed(points[on_flanks(SHAFT, points)], 9j, 70, 0.001)).verdict == "pass"


def test_points_that_cannot_fix_the_alignment(surface):
    points, normals = surface(SHAFT)
    one_way = on_flanks(SHAFT, points) & ((normals / points).imag > 0)
    circle = 22.26 * np.exp(1j * np.linspace(0, math.tau, 500))
    for rows in (points[one_way], points[:60], points[:5], circle, np.zeros(50) * 1j):
        with pytest.raises(geomgen.InputError, match=r"cannot fix the alignment|do not look like"):
            geomgen.inspect(SHAFT, posed(rows, 5, 20))


def test_scale_is_never_fitted(surface):
    result = geomgen.inspect(SHAFT, posed(surface(SHAFT)[0] * 1.005, 5, 20))
    assert (result.verdict, result.tip_diameter) == ("fail", pytest.approx(44.52 * 1.005, abs=0.001))


@pytest.mark.parametrize("part", [SHAFT, HUB], ids=["shaft", "hub"])
def test_ball_centres(part, surface):
    points, normals = surface(part)
    centers = points + 0.5 * normals
    reachable = judge.gaps(centers, points) > 0.499
    result = geomgen.inspect(part, posed(centers[reachable], 7, 7), probe_radius=0.5)
    assert (result.verdict, result.thickness) == ("pass", pytest.approx(result.drawn_thickness, abs=2e-4))


@pytest.mark.parametrize("radius", [45.5, 46, 49.5])
def test_a_broken_tooth_is_not_taken_for_strays(radius, surface):
    points, _ = surface(GEAR)
    stump = (tooth_of(points, 32) == 4) & (abs(points) > radius)
    points[stump] *= radius / abs(points[stump])
    assert geomgen.inspect(GEAR, posed(points, 1, 1, 0.001)).failing_teeth == (5,)


def test_a_sparse_scans_form_error_is_not_forgiven_as_noise(surface):
    points, normals = surface(Sprocket("08B", teeth=19, form="min"), 15 * 19)
    assert geomgen.inspect(SPROCKET, posed(points + 0.08 * normals, 3, 3)).verdict == "fail"


def test_repeated_points_do_not_hide_the_noise(surface):
    result = geomgen.inspect(SPROCKET, np.tile(posed(surface(SPROCKET, 2000)[0], 3, 3, 0.002), (2, 1)))
    assert (result.verdict, result.noise) == ("pass", pytest.approx(0.002, rel=0.15))


def test_a_tip_far_from_where_it_is_drawn(surface):
    points, _ = surface(SHAFT)
    points[abs(points) > 22.259] *= 46.26 / 44.52
    result = geomgen.inspect(SHAFT, posed(points, 3, 3, 0.001))
    assert (result.verdict, result.tip_diameter) == ("fail", pytest.approx(46.26, abs=0.001))
    low = geomgen.inspect(GEAR, posed(surface(dataclasses.replace(GEAR, tip_diameter=100.6))[0], 3, 3, 0.001))
    assert (low.verdict, low.thickness) == ("pass", pytest.approx(low.drawn_thickness, abs=0.001))


@pytest.mark.parametrize("bore", [40, 82])
def test_a_bore_that_outnumbers_the_teeth(bore, surface):
    points = np.append(surface(GEAR, 1500)[0], bore / 2 * np.exp(1j * np.arange(4500)))
    result = geomgen.inspect(GEAR, posed(points, 30, 3, 0.001))
    assert (result.verdict, result.points_elsewhere) == ("pass", 4500)
    assert (result.center_x, result.root_diameter) == pytest.approx((30, 88.5), abs=0.002)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("made", "layer", "verdict"),
    [
        ({"form": "min"}, 0, "pass"),
        ({"form": "max"}, 0, "pass"),
        ({"form": "max", "material": "min"}, 0, "pass"),
        ({"form": "max", "material": "min"}, -0.02, "fail"),
        ({"form": "min"}, 0.03, "fail"),
        ({"form": "max"}, -0.2, "fail"),
        ({"tip_diameter": 79.5}, 0, "fail"),
    ],
)
def test_a_sprocket_passes_between_its_gap_forms(made, layer, verdict, surface):
    points, normals = surface(dataclasses.replace(SPROCKET, **made))
    assert geomgen.inspect(SPROCKET, posed(points + layer * normals, 40, 10, 0.001)).verdict == verdict


def test_no_limits_no_verdict(surface):
    gear = Gear(module=2, teeth=20)
    points, normals = surface(gear)
    rows = posed(points - 0.02 * normals, 4, 4)
    assert [geomgen.inspect(gear, rows, band=band).verdict for band in (None, 0.03, 0.01)] == [None, "pass", "fail"]


def test_inches_are_not_guessed_silently(surface):
    rows = posed(surface(SHAFT)[0] / 25.4)
    with pytest.raises(geomgen.InputError, match="units=in"):
        geomgen.inspect(SHAFT, rows)
    assert geomgen.inspect(SHAFT, rows, units="in").verdict == "pass"


@pytest.mark.slow
@pytest.mark.parametrize("count", [400, 6000])
@pytest.mark.parametrize(("part", "radius"), [(SHAFT, 19.0), (HUB, 23.9), (SPROCKET, 31.0), (GEAR, 38.0)])
def test_a_tooth_torn_out_below_the_roots_is_not_taken_for_the_body(part, radius, count, surface):
    points, _ = surface(part, count)
    torn = tooth_of(points, part.dimensions.teeth) == 4
    points[torn] *= radius / abs(points[torn])
    result = geomgen.inspect(part, posed(points, 8, 1, 0.002))
    assert (result.verdict, result.points_elsewhere, 5 in result.failing_teeth) == ("fail", 0, True)
    assert result.thickness == pytest.approx(result.drawn_thickness, abs=0.01)


@pytest.mark.parametrize(("count", "verdict"), [(250, "unsure"), (1500, "fail")])
def test_one_root_cut_far_too_deep(count, verdict, surface):
    points, _ = surface(SHAFT, count)
    gouged = np.flatnonzero((abs(np.angle(points) - math.pi / 21) < math.pi / 21) & (abs(points) < 20.15))
    points[gouged[: 1 if verdict == "unsure" else None]] *= 0.93
    assert geomgen.inspect(SHAFT, posed(points, 8, 1, 0.002)).verdict == verdict


@pytest.mark.slow
@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize("teeth", [32, 29, 12])
def test_a_keyway_close_under_the_roots_is_not_a_hollow(teeth, declared, cut, surface):
    keyed = dataclasses.replace(GEAR, bore=70, keyway=True)
    points, _ = surface(GEAR, 900)
    body, _ = along(min(cut(keyed), key=lambda ring: ring.radii.mean()), 60)
    points = np.append(points[tooth_of(points, 32) < teeth], body)
    result = geomgen.inspect(keyed if declared else GEAR, posed(points, 8, 1, 0.002))
    assert (result.verdict, result.points_elsewhere) == ("pass", 60)


def test_a_forgotten_ball_is_suspected(surface):
    points, normals = surface(GEAR)
    result = geomgen.inspect(GEAR, posed((points + 0.5 * normals)[on_flanks(GEAR, points)], 7, 7, 0.002))
    assert (result.verdict, "about 0.50 mm of extra metal. If the points" in result.warnings[0]) == ("fail", True)


def test_rows_in_memory_follow_columns_and_are_not_read_by_their_nominal_half(surface):
    points, normals = surface(SHAFT, 1000)
    rows = np.hstack([posed(points), posed(points + 0.05 * normals)])
    with pytest.raises(geomgen.InputError, match="two sets of coordinates"):
        geomgen.inspect(SHAFT, rows)
    with pytest.raises(geomgen.InputError, match="only 4 columns"):
        geomgen.inspect(SHAFT, rows, columns=(4, 5))
    assert [geomgen.inspect(SHAFT, rows, columns=each).verdict for each in ((1, 2), (3, 4))] == ["pass", "fail"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "part",
    [SHAFT, HUB, SPROCKET, Gear(module=2, teeth=8), Gear(module=10, teeth=24, tip_chamfer=0.02)],
    ids=lambda part: part.title,
)
def test_a_parts_own_outline_reads_true_where_its_curves_meet(part, written):
    assert geomgen.inspect(part, written(part, tolerance=1e-4), band=0.001).verdict == "pass"


@pytest.mark.parametrize("degrees", [-1e-11, 1e-11])
def test_a_tooth_on_the_x_axis_is_at_0_degrees_and_never_at_360(degrees):
    flanks = flank_points(GEAR, 10).points
    assert geomgen.inspect(GEAR, posed(flanks, 0, degrees)).teeth[0].angle == pytest.approx(0, abs=1e-6)
