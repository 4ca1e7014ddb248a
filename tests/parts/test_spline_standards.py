"""ISO 4156, ANSI B92.1 and SAE J744 splines, measured on their files against published figures."""

import math
import random
import re

import pytest

import geomgen
from geomgen.dimensions.splines.standards import standard_named
from tests import judge

ISO = judge.published("iso4156-examples")
PINS = judge.published("spline-pin-examples")
INCH = 25.4
SAMPLES = ["SAE B", "18T 16/32 major fit", "ISO 4156 24z x 2.5m x 30R"]


def figures(table, example):
    return {row["quantity"]: float(row["published"]) for row in table if row["example"] == example}


@pytest.fixture
def limits(cut):
    """The outlines with most and with least metal."""
    return lambda name, **inputs: [
        cut(geomgen.Spline(name, material=end, **inputs), tolerance=1e-4)[0] for end in ("max", "min")
    ]


@pytest.mark.parametrize(("example", "fit"), [("iso4156_a2", "5H"), ("iso4156_a4", "4h"), ("iso4156_a6", "5js")])
def test_iso_examples(example, fit, limits):
    name, printed = f"25z x 1m x 30P x {fit}", figures(ISO, example)
    size, (most, least) = geomgen.Spline(name).dimensions, limits(name)
    thick, thin = most.thickness(25, 25), least.thickness(25, 25)
    effective = size.effective_space_width_min or size.effective_tooth_thickness_max
    found = {"db": size.base_diameter, "minor_min": (most if size.internal else least).diameters[0]}
    found["major_max"] = (least if size.internal else most).diameters[1]
    kind, tight, loose = ("space", "min", "max") if size.internal else ("thickness", "max", "min")
    found |= {f"{kind}_actual_{tight}": thick, f"{kind}_actual_{loose}": thin, f"{kind}_effective_{tight}": effective}
    found |= {f"{kind}_effective_{loose}": effective + thin - thick}
    found |= {f"form_{tight}": size.form_diameter_min or size.form_diameter_max}
    for quantity, value in printed.items():
        assert found[quantity] == pytest.approx(value, abs=0.0012 if kind in quantity else 0.0051), quantity


@pytest.mark.parametrize("grade", [4, 5, 6, 7])
def test_iso_classes(grade, cut):
    printed = figures(ISO, f"gb3478_class{grade}")
    for material, quantity in (("max", "deviation_allowance"), ("min", "total_tolerance")):
        (ring,) = cut(geomgen.Spline(f"10z x 0.25m x 30P x {grade}H", material=material), tolerance=1e-4)
        assert ring.thickness(2.5, 10) - math.pi / 8 == pytest.approx(printed[quantity], abs=0.0006)


def test_iso_hub_between_pins(limits):
    printed = figures(PINS, "gb3478_6_hub")
    found = [ring.across_pins(1, 20, True) for ring in limits("INT 20z x 0.5m x 30P x 6H")]
    assert found == pytest.approx([printed["between_pins_min"], printed["between_pins_max"]], abs=0.002)


@pytest.mark.parametrize("row", [row for row in PINS if row["example"] == "gb3478_table24"])
def test_iso_fit_lowers_the_tips(row, cut):
    diameter, angle = re.findall(r"=([\d.]+)", row["quantity"])
    name = f"20z x {float(diameter) / 20}m x {angle} x 5"
    loose, plain = (cut(geomgen.Spline(name + letter, material="max"))[0].diameters[1] for letter in "dh")
    assert 1000 * (loose - plain) == pytest.approx(float(row["published"]), abs=0.55)


@pytest.mark.parametrize("row", [row for row in PINS if row["example"] == "gb3478_table26"])
def test_iso_root_radius(row, cut):
    module, angle = re.findall(r"=([\d.]+)", row["quantity"])
    (ring,) = cut(geomgen.Spline(f"30z x {module}m x {angle}"))
    assert -ring.arc_radii[ring.arc_radii < 0].max() == pytest.approx(float(row["published"]), abs=0.0051)


def test_inch_hub_of_a_drawing(limits):
    printed, rings = figures(PINS, "b921_drawing_hub"), limits("18T 16/32 major fit", internal=True)
    for ring, end, space in zip(rings, ("min", "max"), (2.532, 2.563), strict=True):
        assert ring.thickness(18 * INCH / 16, 18) == pytest.approx(printed[f"space_actual_{end}"], abs=0.001)
        assert ring.across_pins(3, 18, True) == pytest.approx(printed[f"between_pins_at_{space}"], abs=0.002)
        assert ring.diameters[1] == pytest.approx(printed[f"major_{end}"], abs=0.006)


def test_inch_hub_of_the_handbook(cut):
    printed, part = figures(PINS, "b921_handbook_hub"), geomgen.Spline("20T 3/6 class 4 hub", material="min")
    (ring,), pin = cut(part), 0.576 * INCH
    assert part.dimensions.pin == pytest.approx(pin)
    assert ring.thickness(20 * INCH / 3, 20) / INCH == pytest.approx(printed["space_actual_max"], abs=4e-5)
    assert ring.across_pins(pin, 20, True) / INCH == pytest.approx(printed["between_pins_max"], abs=2e-4)
    angle = math.acos(20 * INCH / 3 * math.cos(math.pi / 6) / 2 / ring.pin_radius(pin, 0, 20, True))
    assert math.tan(angle) - angle == pytest.approx(printed["inv_phi"], abs=2e-5)


@pytest.mark.parametrize("row", judge.published("sae-j744-shafts"), ids=lambda row: row["size"])
def test_pump_shafts(row, cut):
    for name in (f"SAE {row['size']}", f"SAE J744 {row['code']}"):
        part = geomgen.Spline(name, material="max")
        assert part.dimensions.designation.endswith(f"{row['teeth']}T {row['pitch']}")
    assert cut(part)[0].diameters[1] == pytest.approx(float(row["basic_major"]), abs=1e-3)


def test_a_measured_pump_shaft_is_within_its_limits():
    size = geomgen.Spline("SAE B").dimensions
    assert size.tip_diameter_min <= 0.853 * INCH <= size.tip_diameter_max
    assert size.root_diameter_min <= 0.721 * INCH <= size.root_diameter_max


def sample(standard, count):
    return [each.name for each in random.Random(15).sample(list(standard_named(standard).listed(None)), count)]


HARD = ["6T 16/32", "SAE A", "6T 3/6 major fit", "7T 48/96", "30T 128/256", "6z x 1m x 30R", "8z x 0.25m x 45"]


@pytest.mark.slow
@pytest.mark.parametrize("name", [*HARD, *SAMPLES, *sample("ISO 4156", 4), *sample("B92.1", 5)])
def test_joints_assemble_and_flanks_are_whole(name, cut):
    for material in ("max", "mid", "min"):
        joint = geomgen.Pair.from_designation(name, material=material)
        assert (joint.dimensions.fit, joint.warnings) == ("clearance", ())
        rings = [cut(part, tolerance=1e-4)[0] for part in (joint.first, joint.second)]
        assert rings[0].polygon.difference(rings[1].polygon).area == 0
        for size, ring in zip((joint.first.dimensions, joint.second.dimensions), rings, strict=True):
            form, inward = size.form_diameter_min or size.form_diameter_max, -1 if size.internal else 1
            flank = form, size.tip_diameter - inward * (2 * (size.tip_chamfer or 0) + 1e-4)
            thickness = size.space_width or size.tooth_thickness
            assert judge.involute_error(ring, size.module, size.teeth, size.pressure_angle, thickness, flank) < 0.001
            assert abs(ring.kinks[inward * (2 * abs(ring.vertices) - form) < 0]).max() < 0.01
            across = size.between_pins or size.over_pins
            assert ring.across_pins(size.pin, size.teeth, size.internal) == pytest.approx(across, abs=0.003)


def test_few_teeth_keep_the_hubs_tips_out_of_the_fillets():
    joint = geomgen.Pair.from_designation("SAE A")
    assert joint.second.dimensions.tip_diameter_min > joint.first.dimensions.form_diameter_max > 0.5 * INCH


@pytest.mark.parametrize(("classes", "kind"), [("5H/5f", "clearance"), ("5H/5js", "transition"), ("5H/7k", "press")])
def test_iso_fits(classes, kind, run):
    assert run(["spline", f"INT/EXT 24z x 2,5m x 30R x {classes}", "--json"]).json["fit"] == kind


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("name", SAMPLES)
def test_full_citizens(name, internal, written):
    part = geomgen.Spline(name, internal=internal, width=12)
    size = part.dimensions
    assert geomgen.load(written(part, "toml")).dimensions == size
    assert written(part, "pdf").stat().st_size
    gauge = "between_pins" if internal else "over_pins"
    low, high = (getattr(size, f"{gauge}_{end}") for end in ("min", "max"))
    verdicts = [
        geomgen.inspect_reading(part, **{gauge: at}).verdict for at in (low - 0.03, (low + high) / 2, high + 0.1)
    ]
    assert verdicts == ["fail", "pass", "fail"]


@pytest.mark.parametrize("name", SAMPLES)
def test_as_a_bore(name, cut):
    bore = cut(geomgen.Gear(module=4, teeth=30, bore=name))[0]
    assert judge.gaps(bore.points[::7], cut(geomgen.Spline(name, internal=True))[0].points).max() < 0.001


def test_inch_splines_print_their_own_table(run):
    printed = run(["spline", "SAE B"]).out
    assert re.search(r"Spline pitch.*16/32", printed)
    assert re.search(r"Pin diameter.*0\.1200", printed)
    assert "Module" not in printed
