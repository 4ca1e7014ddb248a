import math
import random

import pytest
import shapely

import geomgen
from geomgen.dimensions.splines.din5480.series import listed_sizes
from tests import judge

SIZES = judge.published("din5480-sizes")
ROOTS = ("broached", "hobbed", "shaped", "rolled")


def name(size):
    return f"{size.reference_diameter:g}x{size.module:g}x{size.teeth}"


@pytest.mark.slow
@pytest.mark.parametrize("start", range(6))
@pytest.mark.parametrize("half", ["shaft", "hub"])
def test_every_printed_size(half, start, cut):
    internal = half == "hub"
    for row in SIZES[start::6]:
        printed = {key: float(cell) for key, cell in row.items() if cell}
        module, teeth = printed["module"], int(row["teeth"])
        part = geomgen.Spline(f"{'WN'[internal]}{row['reference_diameter']}x{row['module']}x{teeth}")
        size, (ring,) = part.dimensions, cut(part)
        root, tip = reversed(ring.diameters) if internal else ring.diameters
        pin = printed.get(f"{half}_pin", size.pin)
        assert size.pin == pin
        across = size.between_pins if internal else size.over_pins
        reported = {
            "pitch_diameter": (size.pitch_diameter, 0.0016),
            "base_diameter": (size.base_diameter, 0.0016),
            "shift_mm": (size.shift_length, 0.0016),
            "thickness": (size.space_width or size.tooth_thickness, 0.0016),
            f"{half}_tip_diameter": (tip, 0.011),
            f"{half}_root_diameter": (size.root_diameter_nominal, 0.011),
            "hub_form_diameter_min" if internal else "shaft_form_diameter_max": (
                size.form_diameter_min or size.form_diameter_max,
                0.011,
            ),
            f"{half}_root_deviation": (
                (size.root_diameter_max if internal else size.root_diameter_min) - size.root_diameter_nominal,
                0.011,
            ),
            "hub_between_pins" if internal else "shaft_over_pins": (across, 0.0016),
            f"{half}_pin_factor": (size.pin_factor, 0.011),
        }
        if not internal and "span_teeth" in printed:
            assert size.span_teeth == printed["span_teeth"]
            reported["span"] = (size.span, 0.0016)
            assert ring.span(size.span_teeth, teeth, size.form_diameter) == pytest.approx(size.span, abs=0.002), row
        for key in reported.keys() & printed.keys():
            assert reported[key][0] == pytest.approx(printed[key], abs=reported[key][1]), (key, row)

        assert ring.across_pins(pin, teeth, internal) == pytest.approx(across, abs=0.003), row
        assert size.root_diameter_min - 1e-4 <= root <= size.root_diameter_max + 1e-4
        form = size.form_diameter_min or size.form_diameter_max
        flank = (form, tip + (1e-4 if internal else -1e-4))
        assert judge.involute_error(ring, module, teeth, 30, reported["thickness"][0], flank) < 0.001


@pytest.mark.parametrize(
    ("designation", "material", "pin", "across", "thickness", "tips", "roots"),
    [
        ("W120x3x38x8f", "max", 6, 126.017, 6.220, (119.18, 119.4), (112.25, 113.4)),
        ("W120x3x38x8f", "mid", 6, 125.9865, 6.200, (119.18, 119.4), (112.25, 113.4)),
        ("W120x3x38x8f", "min", 6, 125.956, 6.180, (119.18, 119.4), (112.25, 113.4)),
        ("N120x3x38x9H", "max", 5.25, 109.169, 6.305, (114, 114.22), (120, 120.76)),
        ("N120x3x38x9H", "min", 5.25, 109.2645, 6.361, (114, 114.22), (120, 120.76)),
        ("W45x2x21x9g", "max", 4, 48.938 - 0.054, 3.566, (44.44, 44.6), (39.77, 40.6)),
        ("W45x2x21x9g", "min", 4, 48.938 - 0.120, 3.521, (44.44, 44.6), (39.77, 40.6)),
    ],
)
def test_the_standards_examples(designation, material, pin, across, thickness, tips, roots, cut):
    part = geomgen.Spline(designation, material=material)
    size, (ring,) = part.dimensions, cut(part)
    assert ring.across_pins(pin, size.teeth, size.internal) == pytest.approx(across, abs=0.002)
    flank = (size.form_diameter, size.tip_diameter + (1e-4 if size.internal else -1e-4))
    assert judge.involute_error(ring, size.module, size.teeth, 30, thickness, flank) < 0.001
    for measured, (low, high) in zip(ring.diameters, sorted((tips, roots)), strict=True):
        assert low - 1e-4 <= measured <= high + 1e-4
    assert not part.warnings


def assemble(cut, shaft, hub):
    """The overlap's area, and the least distance between the two."""
    (inner,), (outer,) = cut(shaft), cut(hub)
    assert inner.polygon.is_valid
    assert outer.polygon.is_valid
    return inner.polygon.difference(outer.polygon).area, judge.gaps(inner.points[::3], outer.points).min()


@pytest.mark.slow
@pytest.mark.parametrize("root", ROOTS)
def test_listed_sizes_assemble(root, cut):
    for size in random.Random(root).sample(listed_sizes(), 12):
        joint = geomgen.Pair.from_designation(f"{name(size)}x9H 8f", material="max", root=root)
        overlap, distance = assemble(cut, joint.first, joint.second)
        assert overlap == 0, size
        assert distance > 0.015


@pytest.mark.slow
@pytest.mark.parametrize("centering", "AI")
def test_diameter_centred_joints_assemble(centering, cut):
    for size in random.Random(centering).sample(listed_sizes(), 12):
        joint = geomgen.Pair.from_designation(f"{centering}{name(size)}xH7 h6x9H 9e")
        overlap, distance = assemble(cut, joint.first, joint.second)
        assert overlap == 0, size
        fit = joint.dimensions  # the centring diameters are what comes nearest
        assert distance <= (fit.centering_clearance_min + fit.centering_clearance_max) / 4 + 1e-4
        centred = size.reference_diameter - (2 * size.module if centering == "I" else 0)
        assert centred - 0.04 < cut(joint.first)[0].diameters[centering == "A"] < centred


def test_wide_teeth(cut):
    joint = geomgen.Pair.from_designation("A120x3x19(38)xH7 h6x9H 9e")
    assert assemble(cut, joint.first, joint.second)[0] == 0
    (wide,), plain = cut(joint.first), geomgen.Spline("WA120x3x38xh6x9e").dimensions
    assert wide.thickness(114, 19) == pytest.approx(plain.tooth_thickness + 3 * math.pi, abs=0.002)
    size = joint.first.dimensions
    assert wide.across_pins(size.pin, 19) == pytest.approx(size.over_pins, abs=0.003)
    assert joint.second.dimensions.between_pins is None
    assert "Neither pins nor a span" in joint.second.warnings[0]
    other = geomgen.Spline("W50x2x12(24)x9g")
    size = other.dimensions
    assert cut(other)[0].span(size.span_teeth // 2, 12, size.form_diameter) == pytest.approx(size.span, abs=0.002)


@pytest.mark.parametrize(
    ("root", "depth", "fillet"),
    [("broached", 0.55, 0.16), ("hobbed", 0.6, 0.16), ("shaped", 0.65, 0.16), ("rolled", 0.84, 0.54)],
)
def test_root_forms(root, depth, fillet, cut):
    (ring,) = cut(geomgen.Spline("W45x2x21x9e", root=root, material="max"))
    assert 0 <= 42.8 - 4 * depth - ring.diameters[0] + 1e-4 < 0.1
    assert -ring.arc_radii[ring.arc_radii < 0].max() == pytest.approx(2 * fillet, abs=1e-6)
    assert (abs(ring.kinks) > 1e-6).sum() == 2 * 21  # only the tips' corners
    assert judge.involute_error(ring, 2, 21, 30, 3.5445, (40.93, 44.599)) < 0.001


def test_a_fillet_that_cannot_hold_is_reported(cut):
    with pytest.warns(geomgen.GeomgenWarning, match="root fillet is"):
        hub = geomgen.Spline("N45x2x21", root="rolled")
    assert judge.involute_error(cut(hub)[0], 2, 21, 30, 3.6035, (41.001, 44.67)) < 0.001


def test_a_pin_that_misses_is_warned_of():
    with pytest.warns(geomgen.GeomgenWarning, match="would not touch the involute"):
        geomgen.Spline("W45x2x21x9g", pin=12)


def test_hub_with_an_outside(cut):
    hole, outside = cut(geomgen.Spline("N45x2x21", outer_diameter=70))
    assert outside.diameters == pytest.approx((70, 70))
    assert hole.polygon.contains(shapely.Point(22.3, 0))  # a space lies on +X
