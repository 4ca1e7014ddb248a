import dataclasses
import math
import pickle

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import geomgen
from geomgen import Gear
from tests import judge


@pytest.mark.slow
@pytest.mark.parametrize("start", range(4))
def test_every_published_span(start, cut):
    measured = 0
    rows = judge.published("span-module-1")[start::4]
    for row in rows:
        teeth, count = int(row["teeth"]), int(row["span_teeth"])
        gear = Gear(module=1, teeth=teeth, pressure_angle=row["pressure_angle"], span_teeth=count)
        assert gear.dimensions.span == pytest.approx(float(row["span"]), abs=3e-4), row
        if not any("span" in note for note in gear.warnings):
            span = cut(gear)[0].span(count, teeth, gear.dimensions.form_diameter)
            assert span == pytest.approx(float(row["span"]), abs=0.002), row
            measured += 1
    assert measured > 0.95 * len(rows)


HARD = [
    *({"teeth": teeth} for teeth in (5, 6, 7, 8, 9, 16, 17, 18, 41, 42, 100, 299, 300)),
    *({"teeth": teeth, "pressure_angle": 14.5} for teeth in (8, 31, 32, 33, 78, 79)),
    {"teeth": 9, "shift": 0.2},
    {"teeth": 12, "shift": -0.5},
    {"teeth": 6, "shift": -0.5, "pressure_angle": 14.5},  # the neck is narrower than the tip
    {"teeth": 14, "shift": 0.87},  # the rack tip's centre rolls on the pitch circle
    {"teeth": 10, "shift": 1},
    {"teeth": 24, "pressure_angle": 30, "addendum": 0.5, "dedendum": 0.6, "root_radius": 0.2},
    {"teeth": 13, "pressure_angle": 25},
    {"teeth": 21, "pressure_angle": 30},
    {"teeth": 11, "thinning": 0.3},
    {"teeth": 12, "root_radius": 0},
    {"teeth": 10, "helix_angle": 30},
    {"teeth": 33, "helix_angle": -15, "shift": 0.3, "thinning": 0.1},
    {"teeth": 20, "rack_type": "D"},
]


@pytest.mark.parametrize("inputs", HARD, ids=str)
@pytest.mark.slow
def test_against_a_rolling_rack(inputs, cut):
    gear = Gear(module=2, **inputs)
    (ring,), teeth = cut(gear), gear.teeth
    gap = ring.near(math.pi / teeth, math.pi / teeth) * np.exp(1j * math.pi / teeth)
    dedendum = 1.4 if gear.rack_type == "D" else gear.dedendum or 1.25
    rack = (gear.pressure_angle, gear.shift, dedendum, gear.dimensions.root_radius, gear.thinning, gear.helix_angle)
    clearance = judge.rack_clearance(gap, 2, teeth, *rack)
    assert clearance.min() > -0.001
    assert clearance[abs(gap) < ring.radii.max() - 1e-6].max() < 0.001
    assert ring.polygon.is_valid
    assert ring.polygon.centroid.distance(judge.shapely.Point(0, 0)) < 1e-7
    corners = abs(ring.kinks) > 1e-6
    assert corners.sum() <= (4 if gear.dimensions.undercut else 2) * teeth


def test_few_segments_and_exact_tips(cut):
    (ring,) = cut(Gear(module=2, teeth=20))
    assert len(ring.vertices) <= 28 * 20
    assert np.isclose(ring.arc_radii, 22, atol=1e-6).sum() == 20
    assert ring.diameters == pytest.approx((35, 44), abs=1e-6)


@pytest.mark.parametrize("tolerance", [1e-4, 0.01, 0.1])
def test_tolerance_is_kept(tolerance, cut):
    (ring,) = cut(Gear(module=5, teeth=19), tolerance=tolerance)
    assert judge.involute_error(ring, 5, 19, 20, 5 * math.pi / 2, (91, 104.99)) <= tolerance


@pytest.mark.parametrize("teeth", [15, 150])
def test_thinning_is_a_length(teeth, cut):
    (ring,) = cut(Gear(module=3, teeth=teeth, thinning=0.2))
    assert ring.thickness(3 * teeth, teeth) == pytest.approx(1.5 * math.pi - 0.2, abs=0.002)
    assert ring.diameters == pytest.approx((3 * teeth - 7.5, 3 * teeth + 6))


def test_thinning_widens_an_internal_gears_spaces(cut):
    (ring,) = cut(Gear(module=3, teeth=50, internal=True, thinning=0.2))
    assert ring.thickness(150, 50) == pytest.approx(1.5 * math.pi + 0.2, abs=0.002)
    assert ring.diameters == pytest.approx((144, 157.5))


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("teeth", [37, 40])
def test_chosen_pin_and_class_limits(teeth, internal, cut):
    for material, thinning in (("max", 0.07), ("mid", 0.09), ("min", 0.11)):  # cd25 from 50 to 125 mm
        gear = Gear(module=2, teeth=teeth, internal=internal, tolerance_class="25 cd", material=material)
        size, (ring,) = gear.dimensions, cut(gear)
        assert ring.thickness(2 * teeth, teeth) == pytest.approx(
            math.pi + (thinning if internal else -thinning), abs=0.002
        )
        end = {"max": "_max", "mid": "", "min": "_min"}[
            {"max": "min", "min": "max"}.get(material, "mid") if internal else material
        ]
        expected = getattr(size, ("between_pins" if internal else "over_pins") + end)
        assert ring.across_pins(size.pin, teeth, internal) == pytest.approx(expected, abs=0.004)


def test_undercut_warning_names_a_shift_that_works():
    with pytest.warns(geomgen.GeomgenWarning, match=r"undercut. A shift of 0\.474"):
        Gear(module=2, teeth=9)
    assert not Gear(module=2, teeth=9, shift=0.474).dimensions.undercut
    assert Gear(module=2, teeth=9, shift=0.472).dimensions.undercut


def test_thin_and_pointed_tips(cut):
    assert "thin" in Gear(module=2, teeth=10, shift=0.55).warnings[0]
    assert "thin: 0.478" in Gear(module=2, teeth=10, helix_angle=45, shift=1.3).warnings[0]  # in the normal section
    pointed = Gear(module=2, teeth=10, shift=1)
    assert "pointed" in pointed.warnings[0]
    assert cut(pointed)[0].diameters[1] == pytest.approx(pointed.dimensions.tip_diameter)
    assert pointed.dimensions.tip_diameter < 27.9


def test_tip_radius_and_chamfer(cut):
    (rounded,) = cut(Gear(module=2, teeth=30, tip_radius=0.3))
    assert abs(rounded.kinks).max() < 1e-6
    assert np.isclose(rounded.arc_radii, 0.3).sum() == 60
    (chamfered,) = cut(Gear(module=2, teeth=30, tip_chamfer=0.25))
    assert sorted(set(abs(chamfered.vertices).round(6)))[-2:] == [31.75, 32]


def test_diametral_pitch():
    assert Gear(diametral_pitch=10, teeth=20).dimensions.tip_diameter == pytest.approx(2.2 * 25.4)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"module": 0}, "module: 0 is out of range"),
        ({"module": float("nan")}, "finite"),
        ({"teeth": 3}, "5 to 2000"),
        ({"teeth": 10**9}, "5 to 2000"),
        ({"teeth": None}, "teeth is missing"),
        ({"diametral_pitch": 10}, "not both"),
        ({"pressure_angle": 25, "root_radius": 0.38}, r"root_radius of 0\.317"),
        ({"pressure_angle": 35}, r"dedendum of 1\.12"),
        ({"teeth": 5, "shift": -0.7}, "shift of"),
        ({"thinning": 4}, "thinning"),
        ({"thinning": 0.1, "tolerance_class": "cd25"}, "not both"),
        ({"tip_radius": 2}, "does not fit"),
        ({"outer_diameter": 80}, "internal"),
        ({"tolerance_class": "z9"}, "DIN 3967"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Gear(**{"module": 2, "teeth": 20, **inputs})


def test_parts_are_values():
    gear = Gear(module="2,5", teeth="20", bore="1in")
    assert pickle.loads(pickle.dumps(gear)) == gear == Gear(module=2.5, teeth=20, bore="1in")
    assert dataclasses.replace(gear, teeth=30).dimensions.pitch_diameter == 75
    with pytest.raises(dataclasses.FrozenInstanceError):
        gear.teeth = 21


@pytest.mark.slow
@given(
    st.fixed_dictionaries(
        {"module": st.floats(0.1, 30), "teeth": st.integers(5, 60), "shift": st.floats(-1, 1.5)},
        optional={
            "pressure_angle": st.floats(8, 35),
            "helix_angle": st.floats(-45, 45),
            "addendum": st.floats(0.3, 1.5),
            "dedendum": st.floats(0.4, 1.6),
            "root_radius": st.floats(0, 0.5),
            "thinning": st.floats(0, 0.3),
            "tip_radius": st.floats(0, 0.3),
            "internal": st.booleans(),
        },
    )
)
def test_any_accepted_gear_is_closed_and_simple(cut, inputs):
    try:
        gear = Gear(**inputs)
    except geomgen.GeometryError:
        assume(False)
    (ring,), size = cut(gear), gear.dimensions
    assert ring.polygon.is_valid
    assert ring.diameters == pytest.approx(sorted((size.root_diameter, size.tip_diameter)), abs=0.002)
