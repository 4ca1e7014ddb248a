import math
import re

import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st

import geomgen
from geomgen import Sprocket
from geomgen.dimensions.chains.catalogue import listed_chains, usual_chains
from geomgen.errors import advice_of
from geomgen.messages import worded
from geomgen.parts.advice import as_typed_back
from geomgen.units import showing
from tests import judge, samples

FORMS = ("min", "mid", "max", "ansi")


@pytest.mark.slow
def test_every_published_pitch_factor(cut):
    for row in judge.published("sprocket-pitch-factor"):
        (ring,) = cut(Sprocket("08B", teeth=row["teeth"]))
        assert (ring.diameters[0] + 8.51) / 12.7 == pytest.approx(float(row["pitch_diameter_per_pitch"]), abs=0.0016)


@pytest.mark.slow
def test_makers_catalogues(cut):
    for row in judge.published("catalogue-sprockets"):
        outside, ansi = float(row["outside_diameter"]), row["chain"] == "35"
        inputs = {"form": "ansi"} if ansi else {"form": "min", "tip_diameter": outside}
        part = Sprocket(row["chain"], teeth=row["teeth"], hub_diameter=row["hub_diameter"] or None, **inputs)
        size, (ring,) = part.dimensions, cut(part)
        assert ring.diameters[1] == pytest.approx(outside, abs=0.06), row
        assert ansi or size.tip_diameter_min - 0.1 <= outside <= size.tip_diameter_max, row
        if row["pitch_diameter"]:
            assert ring.diameters[0] + size.roller_diameter == pytest.approx(float(row["pitch_diameter"]), abs=0.03), (
                row
            )
        if row["tooth_width"]:
            assert size.tooth_width == pytest.approx(float(row["tooth_width"]), abs=0.1), row


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_rollers_seat_at_chain_pitch(form, cut):
    for index, chain in enumerate(listed_chains()):
        if chain not in usual_chains() and (form == "ansi" or index % 3 != FORMS.index(form)):
            continue
        teeth = (9, 12, 19, 38, 57)[index % 5]
        part = Sprocket(chain.name, teeth=teeth, form=form)
        size, (ring,) = part.dimensions, cut(part)
        seats = size.pitch_diameter / 2 * np.exp(1j * math.pi * np.arange(1, 2 * teeth, 2) / teeth)
        assert abs(np.diff(seats)) == pytest.approx(chain.pitch)
        play = judge.gaps(seats, ring.points) - chain.roller_diameter / 2
        assert play == pytest.approx(0.0025 * chain.roller_diameter + 0.0381 if form == "ansi" else 0, abs=1e-4)
        assert ring.across_pins(chain.roller_diameter, teeth) == pytest.approx(size.over_pins, abs=0.001)
        assert form == "ansi" or size.tip_diameter_min - 1e-6 <= ring.diameters[1] <= size.tip_diameter_max
        assert (abs(ring.kinks) > 1e-7).sum() == 2 * teeth  # a land on every tooth, and all else tangent
        expected = "confirms" if chain in usual_chains() else "confirms|large rollers|side relief"
        assert all(re.search(expected, note) for note in part.warnings)


@pytest.mark.parametrize(
    ("form", "seat", "angle", "flank"), [("min", 4.29755, 135.2632, 21.4452), ("max", 4.43842, 115.2632, 36.8313)]
)
def test_gap_forms_of_08b_z19(form, seat, angle, flank, cut):
    (ring,) = cut(Sprocket("08B", teeth=19, form=form))
    assert len(ring.vertices) == 4 * 19
    assert ring.arc_radii[1:4] == pytest.approx([flank, -seat, flank], abs=1e-4)
    assert -4 * math.degrees(math.atan(ring.bulges[2])) == pytest.approx(angle, abs=1e-4)


@pytest.mark.parametrize("teeth", [9, 25, 114])
@pytest.mark.parametrize("chain", ["25", "08B", "48B", "C2040", "C2042"])
def test_mid_lies_between_the_limits(chain, teeth, cut):
    most, mid, least = (cut(Sprocket(chain, teeth=teeth, form=form))[0].polygon for form in FORMS[:3])
    assert most.buffer(1e-4).contains(mid)
    assert mid.buffer(1e-4).contains(least)


def test_published_ansi_example(cut):
    (ring,) = cut(Sprocket(pitch="1in", roller_diameter='5/8"', teeth=28, form="ansi"))
    radii, chords, vertices = ring.arc_radii / 25.4, ring.chords / 25.4, ring.vertices / 25.4
    assert (radii[1], abs(chords[2]), -radii[3], -2 * radii[4]) == pytest.approx(
        (0.5114, 0.0844, 0.8156, 0.6311), abs=1e-4
    )
    centers = vertices + chords / 2 + 1j * chords / 2 / np.tan(2 * np.arctan(ring.bulges + 1e-30))
    topping, working = (centers[[1, 3]] - centers[4]) * 1j * np.exp(-1j * math.pi / 28)
    assert (topping, working) == pytest.approx((0.8695 - 0.0980j, -0.3986 + 0.3019j), abs=1e-4)
    assert ring.diameters[1] / 25.4 == pytest.approx(0.6 + 1 / math.tan(math.pi / 28))


@pytest.mark.parametrize(
    ("written", "chain", "strands"),
    [("08B-1", "08B", 1), ("8b", "08B", 1), ("#40", "40", 1), ("08A", "40", 1), (40, "40", 1), ("ANSI 40-3", "40", 3),
     ("81", "081", 1), ("81.0", "081", 1), ("520", "520", 1), ("08 B - 2", "08B", 2)],
)  # fmt: skip
def test_chain_names(written, chain, strands):
    size = Sprocket(written, teeth=19).dimensions
    assert (size.chain, size.strands) == (chain, strands)


@pytest.mark.parametrize(("teeth", "tolerance"), [(19, 0.25), (38, 0.30), (76, 0.32)])
def test_root_tolerance(teeth, tolerance):
    size = Sprocket("08B", teeth=teeth).dimensions
    assert size.root_diameter - size.root_diameter_min == pytest.approx(tolerance)
    assert size.over_pins - size.over_pins_min == pytest.approx(tolerance)


def test_a_tip_beyond_the_point(cut):
    with pytest.warns(geomgen.GeomgenWarning, match="pointed"):
        part = Sprocket("08B", teeth=19, form="max", tip_diameter=84.5)
    (ring,) = cut(part)
    assert ring.diameters[1] == pytest.approx(part.dimensions.tip_diameter)
    assert len(ring.vertices) == 3 * 19


@pytest.mark.parametrize(
    ("inputs", "note"),
    [
        ({"chain": "08B", "teeth": 9, "hub_diameter": 24}, "foul the chain"),
        ({"chain": "082", "teeth": 19}, "No published source"),
        ({"chain": "04B-2", "teeth": 19}, "transverse_pitch"),
        ({"chain": "08B", "teeth": 7}, "9 to 150"),
        ({"chain": "08B", "teeth": 19, "width": 8}, "will not enter"),
        ({"chain": "C2040", "teeth": 19}, "recalled from ISO 1275"),
        ({"chain": "C2042", "teeth": 19}, "inside the pitch circle"),
        ({"chain": "08B", "teeth": 19, "seat_radius": 4.6}, "range of 4.298 mm to 4.438 mm"),
        ({"chain": "08B", "teeth": 19, "seat_radius": 4.28}, "seat radius is outside"),
        ({"chain": "40", "teeth": 19, "form": "ansi", "material": "mid"}, "does not apply"),
    ],
)
def test_warnings(inputs, note):
    assert note in " ".join(Sprocket(**inputs).warnings)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"chain": "08X"}, "Did you mean"),
        ({}, "chain is missing"),
        ({"chain": "08B", "pitch": 12.7}, "not both"),
        ({"chain": "520-2"}, "transverse_pitch"),
        ({"chain": "08B-2", "strands": 3}, "2 strands"),
        ({"pitch": 10, "roller_diameter": 10}, "no room"),
        ({"chain": "08B", "tip_diameter": 70}, "roller seats"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Sprocket(teeth=19, **inputs)


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize(
    "inputs",
    [
        {"chain": "08B", "tip_diameter": 70},
        {"chain": "C2042", "tip_diameter": 20, "teeth": 5, "form": "min"},
        {"chain": "08B", "seat_radius": 4.2},
        {"chain": "08B", "seat_radius": 9},
        {"chain": "08B", "seat_radius": 90_000},
        {"chain": "40", "seat_radius": 4.1, "form": "ansi"},
        {"chain": "C2040", "form": "ansi"},
        {"chain": "40H-2"},
        {"chain": "08B-2", "strands": 3},
        {"chain": "08B-2", "width": 20},
        {"chain": "08B-2", "plate_depth": 90},
    ],
)
def test_every_hint_builds(inputs, units):
    inputs = {"teeth": 19} | inputs
    with showing(units), pytest.raises(geomgen.InputError) as refusal:
        Sprocket(**inputs)
    (advice,) = advice_of(refusal.value)
    with showing(units):
        assert units == "mm" or " mm" not in worded(refusal.value.message)
        Sprocket(**inputs | as_typed_back(advice.inputs))


def test_double_pitch_c2040_z19(cut):
    part = Sprocket("C2040", teeth=19)
    size, (ring,) = part.dimensions, cut(part)
    # The published pitch factor for 19 teeth. The 40 sprocket of 38 teeth is 153.79.
    assert ring.diameters[0] + 7.95 == pytest.approx(25.4 * 6.0755, abs=0.002)
    assert (size.tip_diameter_min, size.tip_diameter_max) == pytest.approx((158.534, 162.244), abs=0.001)
    assert ring.diameters[1] == pytest.approx(160.389, abs=0.001)
    assert (size.tooth_width, size.side_radius, size.side_relief) == pytest.approx((7.4575, 12.7, 1.651))


@pytest.mark.xdist_group("kernel")
@pytest.mark.parametrize("chain", ["C2040", "C2042"])
def test_double_pitch_solid(chain, written):
    part = Sprocket(chain, teeth=9, material="mid", bore=20, hub_diameter=40, length=25)
    (solid,) = judge.read_step(written(part, "step"))
    assert solid.isValid()
    tips = [each.Z for each in solid.Vertices() if 2 * math.hypot(each.X, each.Y) > part.dimensions.tip_diameter - 1e-4]
    assert max(tips) - min(tips) == pytest.approx(7.4575 - 2 * 1.651, abs=1e-3)


def test_pairs():
    drive = geomgen.Pair(Sprocket("C2040", teeth=12), Sprocket("C2040", teeth=12), links=52).dimensions
    assert drive.center_distance == pytest.approx(20 * 25.4)
    assert geomgen.Pair(Sprocket("40H", teeth=12), Sprocket("40", teeth=24)).dimensions.ratio == 2
    with pytest.raises(geomgen.GeometryError, match="different chains"):
        geomgen.Pair(Sprocket("C2040", teeth=12), Sprocket("40", teeth=24))
    for inputs in ({"links": 14}, {"center_distance": 50}):
        wheels = Sprocket("208B", teeth=12), Sprocket("208B", teeth=30)
        with pytest.raises(geomgen.GeometryError) as refusal:
            geomgen.Pair(*wheels, **inputs)
        geomgen.Pair(*wheels, **advice_of(refusal.value)[0].inputs)


@pytest.mark.parametrize(("material", "sunk"), [(None, 0), ("max", 0), ("mid", 0.125), ("min", 0.25)])
def test_material_lowers_the_root_and_not_its_limits(material, sunk, cut):
    part = Sprocket("08B", teeth=20, material=material, seat_radius=4.4)
    (ring,) = cut(part)
    assert not part.warnings
    assert ring.diameters[0] == pytest.approx(72.674 - sunk, abs=0.001)
    assert ring.arc_radii[2] == pytest.approx(-4.4)
    assert ring.across_pins(8.51, 20) == pytest.approx(part.dimensions.over_pins, abs=0.001)
    readings = [geomgen.inspect_reading(part, over_pins=size) for size in (89.43, 89.45, 89.69, 89.71)]
    assert [each.verdict for each in readings] == ["fail", "pass", "pass", "fail"]
    assert readings[1].root_diameter == pytest.approx(89.45 - 2 * 8.51)


@pytest.mark.slow
@pytest.mark.parametrize("chain", ["08B", "208B", "C2042"])
def test_scans_are_judged_by_the_standard_however_the_part_is_drawn(chain, cut):
    plain = Sprocket(chain, teeth=13)
    roller, seats = plain.dimensions.roller_diameter, plain.dimensions.seat_radius_max
    low, wide = Sprocket(chain, teeth=13, material="min"), Sprocket(chain, teeth=13, seat_radius=seats + 0.06 * roller)
    on_plain, on_low, on_wide = (samples.along(cut(part)[0], 1300)[0] for part in (plain, low, wide))
    too_deep = on_low * (1 - 0.06 / abs(on_low))
    for drawn in (plain, low, wide):
        scans = (samples.posed(points, 3 + 2j, 7) for points in (on_plain, on_low, on_wide, too_deep))
        assert [geomgen.inspect(drawn, scan).verdict for scan in scans] == ["pass", "pass", "fail", "fail"]


def test_identify():
    def best(**sizes):
        return [each.inputs["chain"] for each in geomgen.identify("sprocket", teeth=19, **sizes).candidates]

    assert best(root_diameter=146.3, tip_diameter=160)[0] == "C2040"
    assert best(root_diameter=138.4, width=7.3)[0] == "C2042"
    assert best(root_diameter=138.4)[:3] == ["16B", "80", "C2042"]
    assert not [name for name in best(root_diameter=86.25) if name.endswith("H")]


@pytest.mark.slow
@given(st.floats(2, 200), st.floats(0.1, 0.9), st.integers(5, 200), st.sampled_from(FORMS))
def test_any_accepted_custom_chain_is_closed_and_simple(cut, pitch, share, teeth, form):
    try:
        part = Sprocket(pitch=pitch, roller_diameter=share * pitch, teeth=teeth, form=form)
    except geomgen.GeometryError:
        assume(False)
    (ring,) = cut(part)
    assert ring.polygon.is_valid
    assert ring.polygon.contains(shapely.Point(part.dimensions.tip_diameter / 2 - 0.01, 0))
