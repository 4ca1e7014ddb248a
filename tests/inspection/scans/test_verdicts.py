"""No bad part passes, however sparse its scan; and good parts go on passing."""

import dataclasses
import math
import re

import ezdxf
import numpy as np
import pypdf
import pytest

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from tests import judge, probing
from tests.samples import along, posed

SHAFT = Spline("W45x2x21x9g")
SPROCKET = Sprocket("08B", teeth=19)
HELICAL = Gear(module=2, teeth=24, helix_angle=20, tolerance_class="cd25")


class Touched:
    """Points by tooth, side and place, to which metal can be added."""

    def __init__(self, part, per_flank, lands=0, ball=0.0):
        side = probing.one_side(part, per_flank, lands, ball)
        teeth = part.dimensions.teeth
        turns = np.exp(1j * math.tau * np.arange(teeth) / teeth)[:, None, None]
        self.points, self.normals = (np.stack([each.conjugate(), each]) * turns for each in side[:2])
        self.metal = np.zeros(self.points.shape)
        self.up = side.up
        self.on_tip = side.on_tip
        self.ball = ball

    def inspect(self, part, noise=0.001, reach=1.0, **options):
        centers = (self.points + (self.metal + self.ball * reach) * self.normals).ravel()
        return geomgen.inspect(part, posed(centers, 30 - 8j, 3, noise), probe_radius=self.ball, **options)


@pytest.mark.slow
@pytest.mark.parametrize("defect", probing.DEFECTS)
def test_a_seeded_share_of_bad_parts(defect):
    cases = (probing.simulate(seed, defect, family) for seed, family in enumerate(probing.FAMILIES, len(defect)))
    verdicts = [case.verdict() for case in cases if case.beyond > 4 * case.noise]
    assert len(verdicts) > 3
    assert "pass" not in verdicts


@pytest.mark.slow
def test_a_seeded_share_of_good_parts():
    verdicts = [probing.simulate(seed).verdict() for seed in range(50)]
    assert set(verdicts) <= {"pass", "unsure"}
    assert verdicts.count("unsure") <= 1


def test_a_slope_at_three_points_is_reported_and_located():
    scan = Touched(SHAFT, 3)
    scan.metal[4, 1] = (-0.16, 0, 0.16)
    result = scan.inspect(SHAFT)
    assert (result.verdict, result.stray_points) == ("unsure", 0)
    assert (result.least_deviation, result.greatest_deviation) == pytest.approx((-0.16, 0.16), abs=0.004)
    assert [place.split(", at")[0] for place in result.measure_again] == ["Tooth 5, anticlockwise flank"] * 2
    x, y = map(float, re.search(r"x (\S+), y (\S+) mm:", result.measure_again[0]).groups())
    assert complex(x, y) == pytest.approx(
        (scan.points + 0.16 * scan.normals)[4, 1, 2] * np.exp(1j * math.radians(3)) + 30 - 8j, abs=0.01
    )


@pytest.mark.parametrize("per_flank", [10, 60])
@pytest.mark.parametrize("place", [-1, 4])
def test_a_ridge_on_every_flank_is_not_dust(per_flank, place):
    scan = Touched(SHAFT, per_flank)
    scan.metal[:, :, place] = 0.15
    result = scan.inspect(SHAFT)
    assert (result.verdict, len(result.failing_teeth), result.stray_points) == ("fail", 21, 0)
    assert result.greatest_deviation == pytest.approx(0.15, abs=0.005)


def test_a_far_too_thick_tooth_under_a_ball():
    scan = Touched(SHAFT, 4, ball=0.25)
    scan.metal[2] = 0.8 * math.cos(math.radians(30))
    result = scan.inspect(SHAFT)
    assert (result.verdict, 3 in result.failing_teeth) == ("fail", True)


@pytest.mark.parametrize("lands", [0, 10])
@pytest.mark.parametrize(("points", "verdict"), [(1, "unsure"), (3, "fail")])
def test_a_burr_at_one_tip(points, verdict, lands):
    scan = Touched(SHAFT, 40, lands)
    scan.metal[7, 0, 40 - points : 40] = 0.2
    assert scan.inspect(SHAFT).verdict == verdict


@pytest.mark.parametrize(("per_flank", "verdict", "strays"), [(60, "pass", 1), (10, "unsure", 0)])
def test_dust_is_set_aside_only_between_close_neighbours(per_flank, verdict, strays):
    scan = Touched(SHAFT, per_flank)
    scan.metal[7, 0, per_flank // 2] = 0.2
    result = scan.inspect(SHAFT)
    assert (result.verdict, result.stray_points) == (verdict, strays)
    assert any("dust" in entry for entry in result.not_checked) == bool(strays)


@pytest.mark.parametrize("noise", [0.001, 0.005])
def test_all_teeth_just_under_their_limit(noise):
    scan = Touched(SHAFT, 3)
    scan.metal += (3.5215 - 0.005 - 3.544) * math.cos(math.radians(30)) / 2
    result = scan.inspect(SHAFT, noise)
    assert result.thickness < result.thickness_min
    assert result.verdict in ("fail", "unsure")


@pytest.mark.parametrize(
    ("part", "diameter"), [(SHAFT, 44.6 + 0.5), (SPROCKET, 80.28 - 1.3)], ids=["shaft", "sprocket"]
)
def test_wrong_tips_with_two_points_on_each(part, diameter):
    scan = Touched(part, 5, 1)
    scan.metal[:, :, scan.on_tip] = (diameter - part.dimensions.tip_diameter) / 2
    kept = np.isnan(scan.up) | (abs(scan.points[0, 0]) < diameter / 2)
    scan.points, scan.normals, scan.metal = (each[:, :, kept] for each in (scan.points, scan.normals, scan.metal))
    result = scan.inspect(part)
    assert (result.verdict, result.tip_diameter) == ("fail", pytest.approx(diameter, abs=0.002))
    assert "The tip diameter" in result.faults[-1]


@pytest.mark.parametrize(("thickness", "verdict"), [(2.992, "fail"), (3.052, "pass")])
def test_a_ball_on_helical_teeth(thickness, verdict):
    scan = Touched(Gear(module=2, teeth=24, helix_angle=20, thinning=round(math.pi - thickness, 6)), 5, ball=0.5)
    base_helix = math.asin(math.sin(math.radians(20)) * math.cos(math.radians(20)))
    result = scan.inspect(HELICAL, reach=1 / math.cos(base_helix))
    assert (result.verdict, result.thickness) == (verdict, pytest.approx(thickness, abs=0.001))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "change"),
    [
        (SPROCKET, {"tip_diameter": 83.46}),
        (SPROCKET, {"tip_diameter": 80.4, "form": "max"}),
        (SHAFT, {"material": "min"}),
        (Spline("W120x3x38x9e"), {"material": "max"}),
    ],
    ids=["high tip", "low tip", "low shaft", "high root"],
)
@pytest.mark.parametrize("ball", [0.5, 1.0])
def test_a_ball_rolled_all_round_a_good_part(part, change, ball, cut):
    """Round the corners too, and across the gaps that it cannot enter."""
    made = cut(dataclasses.replace(part, **change), tolerance=1e-5)[-1].polygon
    path = made.buffer(ball, quad_segs=128).exterior
    centers = judge.shapely.get_coordinates(path.interpolate(np.linspace(0, 1, 3000, endpoint=False), normalized=True))
    assert geomgen.inspect(part, posed(centers @ (1, 1j), 4, 4, 0.001), probe_radius=ball).verdict == "pass"


def test_too_rough_for_the_tolerance():
    result = Touched(SHAFT, 20).inspect(SHAFT, 0.015)
    assert (result.verdict, "scatter by" in " ".join(result.measure_again)) == ("unsure", True)


def test_what_was_not_checked():
    scan = Touched(SHAFT, 10)
    scan.points = scan.points[::2]
    scan.normals = scan.normals[::2]
    scan.metal = scan.metal[::2]
    listed = "; ".join(scan.inspect(SHAFT).not_checked)
    assert all(words in listed for words in ("tooth 2, 4, 6", "the tip diameter", "the root diameter", "runout"))
    assert "diameter" not in "; ".join(Touched(SHAFT, 10, 2).inspect(SHAFT).not_checked)


@pytest.mark.parametrize(
    ("change", "words"),
    [({"addendum": 0.7}, "tip diameter is 42.800"), ({"dedendum": 1.45}, "root diameter is 34.2")],
)
def test_a_part_without_a_verdict_still_says_what_is_far_off(change, words):
    gear = Gear(module=2, teeth=20)
    result = Touched(dataclasses.replace(gear, **change), 10, 2).inspect(gear, noise=0)
    assert (result.verdict, words in " ".join(result.warnings)) == (None, True)


def test_a_gear_with_its_tips_turned_far_down_does_not_pass():
    gear = Gear(module=2, teeth=20, tolerance_class="cd25")
    assert Touched(dataclasses.replace(gear, addendum=0.5), 10, 2).inspect(gear).verdict == "unsure"


@pytest.mark.parametrize(("per_flank", "lands"), [(3, 0), (30, 4)])
@pytest.mark.parametrize(
    "made", [Gear(module=1, teeth=44), Spline("N45x2x21x9H"), Sprocket("06B", teeth=15)], ids=lambda part: part.title
)
def test_another_tooth_count_is_named(made, per_flank, lands):
    with pytest.raises(geomgen.InputError, match=f"the scan has {made.dimensions.teeth} teeth"):
        Touched(made, per_flank, lands).inspect(Gear(module=2, teeth=22))


def test_an_exact_outline_has_no_noise_and_its_bump_reads_true(cut, tmp_path):
    (ring,) = cut(SHAFT)
    vertices = ring.vertices.copy()
    document = ezdxf.new(units=4)
    index = np.argmin(abs(abs(vertices) - 21.3))
    foot = vertices[index]
    onward = ring.chords[index] / abs(ring.chords[index])
    onward *= np.exp(-2j * np.arctan(ring.bulges[index]))
    rows = [(each.real, each.imag, bulge) for each, bulge in zip(vertices, ring.bulges, strict=True)]
    crest = foot - 0.3j * onward
    rows[index:index] = [(foot.real, foot.imag, 0), (crest.real, crest.imag, 0)]
    document.modelspace().add_lwpolyline(rows, "xyb", close=True)
    document.saveas(tmp_path / "bump.dxf")
    result = geomgen.inspect(SHAFT, tmp_path / "bump.dxf")
    assert (result.verdict, result.noise, result.stray_points) == ("fail", 0, 0)
    assert result.greatest_deviation == pytest.approx(0.3, abs=0.001)


@pytest.mark.slow
@pytest.mark.parametrize("degrees", [0, 77, 200])
@pytest.mark.parametrize("teeth", [3, 40])
def test_a_racks_thickness_is_taken_from_its_back(teeth, degrees, cut):
    rack = Rack(module=2, teeth=teeth, height=12)
    points, _ = along(cut(dataclasses.replace(rack, thinning=0.08))[0], 150 * teeth)
    rows = posed(points, 15 - 4j, degrees, 0.001)
    result = geomgen.inspect(rack, rows, band=0.06)
    assert (result.verdict, result.teeth_measured) == ("pass", teeth)
    assert (result.thickness, result.tip_height) == pytest.approx((math.pi - 0.08, 12), abs=0.002)
    assert (result.center_x, result.center_y) == pytest.approx((15, -4), abs=0.002)
    assert len(geomgen.inspect(rack, rows, band=0.02).failing_teeth) == teeth


def test_a_racks_flanks_alone_give_its_pitch_but_no_thickness(cut):
    rack = Rack(module=2, teeth=20, height=12)
    points, _ = along(cut(rack)[0], 3000)
    points = points[(points.imag > 8.3) & (points.imag < 11.8)]
    points += 0.02 * (points.real // math.tau == 6)
    result = geomgen.inspect(rack, posed(points, 3, 30))
    assert (result.thickness, result.single_pitch_error) == (None, pytest.approx(0.02, abs=0.001))
    assert "the thickness" in " ".join(result.not_checked)
    with pytest.raises(geomgen.InputError, match="The scan has 20 teeth"):
        geomgen.inspect(dataclasses.replace(rack, teeth=12), posed(points, 3, 30))


def test_unsure_has_its_own_exit_status(run):
    scan = Touched(SHAFT, 5)
    scan.metal[4, 1, 2] = 0.1
    np.savetxt("scan.txt", judge.xy((scan.points + scan.metal * scan.normals).ravel()))
    run("spline W45x2x21x9g -o shaft.toml")
    outcome = run("inspect shaft.toml scan.txt -o report.pdf -o points.csv")
    assert (outcome.status, outcome.out.splitlines()[-3], "Measure again:" in outcome.out) == (3, "UNSURE", True)
    assert run("inspect shaft.toml --span 32.23 --span-teeth 6").status == 3


@pytest.mark.slow
@pytest.mark.parametrize(("slope", "verdict", "reached"), [(0.003, "pass", 4), (0.02, "fail", 10)])
def test_a_gear_against_its_accuracy_class(slope, verdict, reached, tmp_path):
    """Class 5 allows this gear 4.8 µm of slope, and each class after it √2 times as much."""
    gear = Gear(module=2, teeth=24, width=20, accuracy_class=7)
    scan = Touched(gear, 150, 3)
    base = 48 * math.cos(math.radians(20))
    ends = np.array([gear.dimensions.form_diameter, 52])
    roll, (first, last) = (np.sqrt(each**2 - base**2) for each in (2 * abs(scan.points[0, 0, :150]), ends))
    scan.metal[3, 1, :150] = slope * (roll - roll[75]) / (last - first)
    result = scan.inspect(gear, 0.0003)
    assert (result.verdict, result.failing_teeth) == (verdict, (4,) * (verdict == "fail"))
    assert result.accuracy.left.profile_slope.value == pytest.approx(slope, abs=5e-4)
    assert result.accuracy_class_reached == reached
    assert "helix" in " ".join(result.not_checked)
    assert len(pypdf.PdfReader(geomgen.export(result, tmp_path / "report.pdf")).pages) == 2


def test_a_sparse_scan_cannot_certify_a_class():
    gear = Gear(module=2, teeth=24, width=20, accuracy_class=7, tolerance_class="cd25")
    result = Touched(gear, 5).inspect(gear)
    assert (result.verdict, result.accuracy_class_reached) == ("unsure", None)
    assert result.limits == "DIN 3967 cd25 and ISO 1328-1:2013 class 7"


@pytest.mark.parametrize(("places", "verdict"), [([12], "unsure"), ([24], "unsure"), ([11, 12, 13], "fail")], ids=str)
def test_a_lone_speck_cannot_fail_an_accuracy_class(places, verdict):
    gear = Gear(module=3, teeth=24, width=20, accuracy_class=8)
    scan = Touched(gear, 25)
    assert scan.inspect(gear).verdict == "pass"
    scan.metal[7, 0, places] = 0.06
    assert scan.inspect(gear).verdict == verdict


def test_half_the_teeth_are_not_taken_for_every_second_one():
    with pytest.raises(geomgen.InputError, match="the scan has 22 teeth"):
        Touched(Gear(module=1, teeth=22), 10, 3).inspect(Gear(module=1, teeth=44))


def test_bumps_on_the_teeth_are_not_counted_as_teeth():
    scan = Touched(SHAFT, 60, ball=0.4)
    scan.metal[::4] = 0.84 * np.exp(-(((scan.up - 0.6) / 0.12) ** 2))
    assert scan.inspect(SHAFT).verdict == "fail"


@pytest.mark.parametrize(
    ("seed", "defect"),
    [(448, "tip"), (839, "tip"), (4978, "tip"), (622, "wrong angle"), (4133, "wrong angle"), (4603, "ridge")],
)
def test_a_fault_at_the_end_of_a_flank_does_not_pass(seed, defect):
    """A short sprocket tooth, and faults that a rounded corner or a full root could also explain."""
    case = probing.simulate(seed, defect)
    assert case.beyond > 4 * case.noise
    assert case.verdict() in ("unsure", "fail")
