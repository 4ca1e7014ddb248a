import math

import numpy as np
import pytest
import shapely

import geomgen
from geomgen import Gear
from tests import judge


def wheel(**inputs):
    return Gear(module=2, teeth=30, **inputs)


def hexagon(size):
    return shapely.Polygon(judge.xy(size / math.sqrt(3) * np.exp(1j * np.radians(np.arange(30, 360, 60)))))


def flatted(diameter, left, right):
    return shapely.Point(0, 0).buffer(diameter / 2, 512) & shapely.box(left, -99, right, 99)


SHAFTS = {
    "12 hex": hexagon(12),
    "1/2in hex": hexagon(12.7),
    "12H7 hex": hexagon(12.009),
    "3 hex": hexagon(3),
    "10 square": shapely.box(-5, -5, 5, 5),
    "8 D 7.5": flatted(8, -4, 3.5),
    "8H7 D 7.5": flatted(8.0075, -5, 7.5075 - 8.0075 / 2),
    "1/4in D 0.22in": flatted(6.35, -4, 5.588 - 3.175),
    "20 D 10.5": flatted(20, -10, 0.5),
    "10 DD 8.5": flatted(10, -4.25, 4.25),
    "5 DD 3": flatted(5, -1.5, 1.5),
}


@pytest.mark.parametrize("bore", SHAFTS)
def test_the_hole_is_the_shaft_but_for_its_corners(bore, cut):
    gear = wheel(bore=bore)
    shaft = SHAFTS[bore]
    hole = cut(gear)[0].polygon
    radius = gear.dimensions.bore_corner_radius
    assert hole.is_valid
    assert hole.buffer(1e-4).contains(shaft)
    reliefs = (hole - shaft.buffer(1e-4)).geoms
    assert len(reliefs) == {"hex": 6, "square": 4, "D": 2, "DD": 4}[bore.split()[1]]
    assert all(relief.area < 1.5 * radius**2 for relief in reliefs)


@pytest.mark.parametrize("kerf", [0.2, 0.45])
@pytest.mark.parametrize("bore", SHAFTS)
def test_the_sharp_shaft_enters_what_the_beam_cuts(bore, kerf, cut):
    assert cut(wheel(bore=bore), kerf=kerf)[0].polygon.buffer(kerf / 2 + 2e-4, 64).contains(SHAFTS[bore])


def test_a_kerf_too_wide_for_the_corners_is_warned_of(cut):
    with pytest.warns(geomgen.GeomgenWarning, match="inside corners"):
        cut(Gear(module=3, teeth=20, bore="10 square"), kerf=1)


def test_the_area_of_a_square_bore(cut):
    # A relief of 0.4 is centred 0.32 from the corner. It adds a segment beyond each side, less what the two share.
    radius = 0.4
    inside = 0.32 / math.sqrt(2)
    half_chord = math.sqrt(radius**2 - inside**2)
    segment = radius**2 * math.acos(inside / radius) - inside * half_chord
    shared = radius**2 / 2 * (math.pi / 2 - 2 * math.asin(inside / radius)) - inside * (half_chord - inside)
    assert cut(wheel(bore="10 square"))[0].polygon.area == pytest.approx(100 + 4 * (2 * segment - shared), abs=1e-3)


@pytest.mark.parametrize(
    ("plain", "spellings"),
    [
        ("12 hex", ["12hex", "HEX 12", "12 mm hexagon", "12,0 Hex"]),
        ("1/2in hex", ['½" hex', "0.5 in hex", "12.7 hex"]),
        ("10H7 square", ["10 H7 sq", "10 square H7"]),
        ("8 D 7.5", ["8D7.5", "Ø8 d 7,5", "8mm D 7.5mm"]),
        ("10 DD 8", ["10DD8", "10 double-D 8"]),
    ],
)
def test_spellings(plain, spellings):
    assert {wheel(bore=each).dimensions for each in spellings} == {wheel(bore=plain).dimensions}


def test_sizes():
    assert wheel(bore="12 hex").dimensions.across_corners == pytest.approx(13.856, abs=5e-4)
    size = wheel(bore="12H7 DD 9").dimensions
    assert (size.bore_shape, size.bore_max, size.across_flat_min, size.across_flat_max) == (
        "double D",
        12.018,
        9,
        9.015,
    )


@pytest.mark.parametrize(
    ("bore", "fit", "low", "high"),
    [(25, "JS9", 7.982, 8.018), (25, "P9", 7.949, 7.985), (25, "D10", 8.04, 8.098), (40, "d10", 12.05, 12.12)],
)
def test_keyway_fits(bore, fit, low, high, cut):
    gear = wheel(bore=bore, keyway_fit=fit)
    points = cut(gear)[0].points
    assert np.ptp(points[points.real > bore / 2 + 0.01].imag) == pytest.approx((low + high) / 2)
    assert (gear.dimensions.keyway_width_min, gear.dimensions.keyway_width_max) == pytest.approx((low, high))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"bore": "hex"}, "needs its size"),
        ({"bore": "8 D"}, "where the flat is"),
        ({"bore": "12D10"}, "ISO 286 class D10"),
        ({"bore": "8 D 0.5"}, "from the flat to the far side"),
        ({"bore": "8 D 8"}, "less than 8 mm"),
        ({"bore": "1/4in D 0.22"}, "unit on each size"),
        ({"bore": "20/22 hex"}, "not look like a fraction of an inch"),
        ({"bore": "12h7 hex"}, "shaft's class"),
        ({"bore": "12H7 hex H8"}, "two fits"),
        ({"bore": "0.05 hex"}, "too short"),
        ({"bore": "39 square"}, "square bore breaks into the roots"),
        ({"bore": "12 hex", "hub_diameter": 14}, "hex bore breaks into the hub"),
        ({"bore": "12 hex", "keyway": True}, "needs a round bore"),
        ({"keyway_fit": "P9"}, "needs a round bore"),
        ({"keyway_fit": "P9", "internal": True}, "no bore or keyway"),
        ({"bore": 20, "keyway_fit": "H7"}, "JS9, P9, D10"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        wheel(**inputs)
