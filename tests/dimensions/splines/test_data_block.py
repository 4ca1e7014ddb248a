"""A spline from its drawing's figures, measured on the file read back."""

import pickle

import pytest

import geomgen
from geomgen import Gear, Pair, Spline
from tests import judge
from tests.samples import along, posed

SHAFT = {"module": 1.6, "teeth": 9, "pressure_angle": 30, "tip_diameter": "16.4..16.5", "root_diameter": 12.8}
PINS = {"over_pins": "19.80..19.85", "pin": 3.2}
HUB = "module=1.6 teeth=9 pressure_angle=30 tip_diameter=13.3 root_diameter=17 thickness=3.08..3.12"


@pytest.mark.parametrize("designation", ["W45x2x21x9g", "N45x2x21x9H", "W8x1x6x9e", "N120x3x38x9H"])
@pytest.mark.parametrize("way", ["thickness", "pins", "span"])
def test_a_din_5480_part_as_a_data_block_has_the_same_flanks(designation, way, cut):
    named = Spline(designation)
    size = named.dimensions
    name = {"thickness": "space_width" if size.internal else "tooth_thickness", "span": "span"}.get(way)
    name = name if name and getattr(size, name) else "between_pins" if size.internal else "over_pins"
    limits = (getattr(size, f"{name}_min"), getattr(size, f"{name}_max"))
    given = {name: limits, "pin": size.pin} if "pins" in name else {way: limits, "span_teeth": size.span_teeth}
    form = size.form_diameter_min or size.form_diameter_max
    block = Spline(
        module=size.module,
        teeth=size.teeth,
        tip_diameter=(size.tip_diameter_min, size.tip_diameter_max),
        root_diameter=(size.root_diameter_min, size.root_diameter_max),
        form_diameter=form,
        **given,
    )
    (ours,) = cut(block, tolerance=1e-4)
    (theirs,) = cut(named, tolerance=1e-4)
    on_flank = (2 * theirs.radii >= min(form, size.tip_diameter)) & (2 * theirs.radii <= max(form, size.tip_diameter))
    assert judge.gaps(theirs.points[on_flank][::7], ours.points).max() < 2e-4


@pytest.mark.parametrize(("material", "size"), [("max", 19.85), ("min", 19.80)])
def test_pins_laid_in_the_cut_part_read_the_drawings_limits(material, size, cut):
    (ring,) = cut(Spline(**SHAFT, **PINS, material=material), tolerance=1e-4)
    assert ring.across_pins(3.2, 9) == pytest.approx(size, abs=5e-4)


@pytest.mark.parametrize(
    "written",
    ["19.8..19.85", "19,85 .. 19,80", "19.825 ±0.025", "19.85 0/-0.05", "19.8 +0.05/0", "19.80-19.85", (19.8, 19.85)],
)
def test_ranges_as_drawings_write_them(written):
    assert Spline(**SHAFT, over_pins=written, pin=3.2).over_pins == "19.8..19.85"


def test_one_unit_serves_a_whole_range():
    assert Spline(**SHAFT, thickness="0.119..0.12in").thickness == "3.0226..3.048"


@pytest.mark.parametrize(
    ("change", "names"),
    [
        ({"thickness": 2.5}, "thickness and over_pins"),
        ({"internal": True}, "tip_diameter and internal"),
        ({"tip_diameter": 19.9}, "tip_diameter and over_pins"),
        ({"tip_diameter": 12}, "tip_diameter and over_pins"),
        ({"form_diameter": 12.5}, "form_diameter and root_diameter"),
        ({"form_diameter": 17}, "form_diameter and tip_diameter"),
        ({"form_diameter": 12.9, "root_radius": 0.4}, "root_radius and form_diameter"),
        ({"root_radius": 2}, "root_radius and root_diameter"),
        ({"module": 2.5}, "over_pins and module"),
        ({"over_pins": None, "span": 16.36, "span_teeth": 4}, "span_teeth and span"),
    ],
)
def test_contradictions_name_the_two_that_disagree(change, names):
    with pytest.raises(geomgen.GeometryError, match=f"{names} disagree"):
        Spline(**(SHAFT | PINS | change))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({}, "designation is missing"),
        (SHAFT, "lacks one of thickness"),
        ({**SHAFT, "over_pins": 19.8}, "needs pin"),
        ({**SHAFT, **PINS, "tolerance_class": 5}, "belongs to a designation"),
        ({"designation": "W45x2x21", "thickness": 3}, "not both"),
        ({**SHAFT, "thickness": "3..0.04"}, "not a size and its limits"),
    ],
)
def test_what_is_missing_or_too_much(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Spline(**inputs)


def test_it_is_a_bore_a_pair_and_a_part_file(written, cut):
    shaft = Spline(**SHAFT, **PINS, material="max")
    hub = Spline(HUB, material="max")
    assert geomgen.load(written(shaft, "toml")) == shaft == pickle.loads(pickle.dumps(shaft))
    joint = Pair(shaft, hub)
    assert (joint.dimensions.fit, joint.warnings) == ("clearance", ())
    inner, outer = cut(joint)
    assert outer.polygon.contains(inner.polygon)
    gear = geomgen.load(written(Gear(module=2, teeth=20, bore=HUB), "toml"))
    assert cut(gear)[0].thickness(14.4, 9) == pytest.approx(3.1, abs=0.002)
    assert "Interference" in Pair(shaft, Spline(HUB.replace("13.3", "12.9"))).warnings[0]


def test_it_is_inspected_like_any_other(cut, tmp_path):
    shaft = Spline(**SHAFT, **PINS)
    assert [geomgen.inspect_reading(shaft, over_pins=size).verdict for size in (19.79, 19.83)] == ["fail", "pass"]
    points, normals = along(cut(shaft)[0], 900)
    verdicts = [geomgen.inspect(shaft, posed(points - layer * normals, 3, 9, 0.001)).verdict for layer in (0, 0.02)]
    assert verdicts == ["pass", "fail"]
    assert "19.850" in geomgen.overlay(shaft, tmp_path / "sheet.svg", sheet=True).read_text()


def test_deviations_keep_a_unit_of_their_own():
    assert Spline(**SHAFT, thickness="0.12in +0.01/-0.02mm").thickness == "3.028..3.058"


def test_a_span_is_over_fewer_than_all_the_teeth():
    with pytest.raises(geomgen.InputError, match="span_teeth must be fewer"):
        Spline(**SHAFT, thickness=3, span_teeth=SHAFT["teeth"])
