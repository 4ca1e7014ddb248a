import math
import re

import ezdxf
import numpy as np
import pytest
import shapely

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from tests import judge
from tests.samples import random_part


def offset_error(plain, moved, distance):
    """How far two files are from being `distance` apart, by shapely's buffer, looking both ways."""
    worst = 0.0
    for before, after in zip(plain, moved, strict=True):
        assert after.polygon.is_valid
        outward = 1 if before is plain[-1] and before.polygon.exterior.is_ccw else -1
        assert (after.polygon.area - before.polygon.area) * outward * distance > 0
        true = np.array(before.polygon.buffer(outward * distance, quad_segs=128).exterior.coords) @ (1, 1j)
        exact = abs(judge.gaps(after.points[::2], before.points) - abs(distance)).max()
        worst = max(worst, exact, judge.gaps(true[::3], after.points).max() - 0.002 * abs(distance))
    return worst


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_kerf_and_allowance_against_shapely(seed, cut):
    generator = np.random.default_rng(seed)
    part, size = random_part(generator)
    kerf = generator.uniform(0.01, 0.9) * size
    allowance = generator.uniform(-0.15, 0.2) * size
    plain = cut(part, tolerance=1e-4)
    try:
        moved = cut(part, kerf=kerf)
    except geomgen.GeometryError as error:
        kerf = float(re.search(r"largest kerf that works is ([\d.]+)", str(error))[1])
        moved = cut(part, kerf=kerf)
    assert offset_error(plain, moved, kerf / 2) < 0.001
    assert offset_error(plain, cut(part, allowance=allowance), allowance) < 0.001


@pytest.mark.parametrize(
    "part",
    [
        Gear(module=2, teeth=6),
        Gear(module=2, teeth=10, shift=1),
        Gear(module=2, teeth=20, bore="1in", keyway=True),
        Gear(module=2, teeth=30, internal=True, outer_diameter=90, bolt_circle="4x4@78"),
        Sprocket("08B", teeth=11, form="max", tip_diameter=55),
        Spline("NI45x2x21xH7x9H"),
        Rack(module=2, teeth=3, height=10, root_radius=0),
    ],
    ids=["undercut", "pointed", "keyway", "ring", "pointed sprocket", "chamfered hub", "sharp rack"],
)
def test_hard_shapes(part, cut):
    assert offset_error(cut(part, tolerance=1e-4), cut(part, kerf=0.4), 0.2) < 0.001


def test_corners_are_rounded_and_holes_shrink(cut):
    hole, outline = cut(Gear(module=2, teeth=20, bore=10), kerf=0.2)
    assert hole.diameters == pytest.approx((9.8, 9.8))
    assert outline.diameters == pytest.approx((35.2, 44.2))
    assert abs(outline.kinks).max() < 1e-5
    assert np.isclose(outline.arc_radii, 0.1).sum() == 40


def test_allowance_and_kerf_add_up(cut):
    gear = Gear(module=3, teeth=17, bore=12)
    assert offset_error(cut(gear, tolerance=1e-4), cut(gear, kerf=0.3, allowance=0.1), 0.25) < 0.001


def test_report(cut):
    gear = Gear(module=2, teeth=20, bore=10)
    report = geomgen.cut_report(gear, kerf=0.2)
    contours = cut(gear, kerf=0.2)
    assert report.cut_length == pytest.approx(sum(each.polygon.length for each in contours), rel=1e-4)
    assert (report.pierces, report.metal_left) == (2, 0)
    assert report.smallest_inside_radius == pytest.approx(0.76 + 1.74**2 / 21.74, rel=0.05)  # ρ + b²/(r + b)


def test_metal_left_in_a_square_corner():
    gear = Gear(module=3, teeth=20, bore="1in", keyway=True)
    with pytest.warns(geomgen.GeomgenWarning, match=r"leaves up to 0\.104 mm"):
        report = geomgen.cut_report(gear, kerf=0.5)
    assert report.smallest_inside_radius == 0
    assert report.metal_left == pytest.approx(0.25 * (math.sqrt(2) - 1))


@pytest.mark.parametrize(
    "part",
    [
        Spline("W45x2x21x9g"),
        Gear(module=0.5, teeth=30),
        Gear(module=3, teeth=30, bolt_circle="3x1@40"),
        Sprocket("25", teeth=15),
    ],
    ids=lambda part: part.title,
)
def test_the_largest_kerf_named_is_the_largest(part, cut):
    with pytest.raises(geomgen.GeometryError, match="largest kerf") as refusal:
        cut(part, kerf=5)
    largest = float(re.search(r"works is ([\d.]+)", str(refusal.value))[1])
    with pytest.raises(geomgen.GeometryError):
        cut(part, kerf=largest + 0.002)
    *_, path = cut(part, kerf=largest)
    plain = cut(part)[-1]
    flank = plain.points[
        2 * plain.radii
        > (getattr(part.dimensions, "form_diameter_max", None) or getattr(part.dimensions, "form_diameter", 0))
    ]
    assert judge.gaps(flank, path.points).max() < largest / 2 + 0.002


@pytest.mark.parametrize(
    ("part", "allowance", "cause"),
    [
        (Gear(module=1, teeth=20), 2, "closes a gap"),
        (Gear(module=1, teeth=20), -1, "eats through the teeth"),
        (Gear(module=2, teeth=6), -1.1, "eats through the teeth"),
        (Gear(module=2, teeth=40, bore=20), -30, "eats through the teeth"),
        (Sprocket("16B", teeth=20, bore=12, keyway=True), 2.2, "closes a gap"),
        (Gear(module=2, teeth=20, bore=34.5), -0.2, "eats through a wall"),
    ],
)
def test_impossible_allowances(part, allowance, cause, cut):
    with pytest.raises(geomgen.GeometryError, match=cause) as refusal:
        cut(part, allowance=allowance)
    assert judge.metal(cut(part, allowance=re.search(r"works is (\S+)", str(refusal.value))[1])).is_valid


@pytest.mark.parametrize(
    "part",
    [
        Gear(module=2, teeth=20, bore=12, keyway=True, bolt_circle="2x3@26"),
        Spline("N45x2x21", outer_diameter=70),
        Rack(module=2, teeth=4, height=12),
    ],
    ids=lambda part: part.kind,
)
def test_start_holes_lie_in_the_waste(part, written):
    path = written(part, kerf=0.2, start_hole=1.5)
    contours = judge.rings(path)
    holes = judge.rings(path, ["START_HOLE"])
    leads = ezdxf.readfile(path).modelspace().query("LINE[layer=='LEAD_IN']")
    metal = judge.metal(judge.rings(written(part)))
    assert offset_error(judge.rings(written(part)), contours, 0.1) < 0.001
    for contour, hole, lead in zip(contours, holes, leads, strict=True):
        assert not hole.polygon.intersects(metal)
        assert complex(*lead.dxf.start.vec2) == pytest.approx(hole.vertices.mean())
        assert complex(*lead.dxf.end.vec2) == pytest.approx(contour.vertices[0])
        assert shapely.LineString([lead.dxf.start.vec2, lead.dxf.end.vec2]).distance(metal) == pytest.approx(
            0.1, abs=1e-3
        )
    if part.kind != "rack":
        teeth = max(contours, key=lambda contour: len(contour.vertices))
        assert 2 * abs(teeth.vertices[0]) == pytest.approx(
            part.dimensions.tip_diameter + (0.2 if part.kind == "gear" else -0.2)
        )


def test_a_start_hole_that_does_not_fit(written):
    with pytest.raises(geomgen.GeometryError, match="less than 3"):
        written(Gear(module=2, teeth=20, bore=3), start_hole=4)
