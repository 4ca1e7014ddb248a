import math

import numpy as np
import pytest

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from tests import judge


def test_a_fit_is_drawn_at_mid_tolerance(cut):
    gear = Gear(module=3, teeth=20, bore="25H7")
    assert cut(gear)[0].diameters == pytest.approx((25.0105, 25.0105))
    assert (gear.dimensions.bore_min, gear.dimensions.bore_max) == (25, 25.021)


@pytest.mark.parametrize(
    ("inputs", "width", "across"),
    [
        ({"bore": 25, "keyway": True}, 8, 28.3),
        ({"bore": "25P7", "keyway": True}, 8, 28.3),
        ({"bore": "20H12", "keyway": True}, 6, 22.9),
        ({"bore": 22, "keyway": True}, 6, 24.8),
        ({"bore": "1in", "keyway": True}, 6.35, 1.114 * 25.4),  # ANSI B17.1's T
        ({"bore": 25, "keyway_width": 6, "keyway_depth": 2}, 6, 27),
    ],
)
def test_keyways(inputs, width, across, cut):
    hole, _ = cut(Gear(module=3, teeth=20, **inputs))
    assert np.ptp(hole.points.real) == pytest.approx(across, abs=0.005)
    assert np.ptp(hole.points[hole.points.real > hole.radii.min() + 0.01].imag) == pytest.approx(width)
    assert hole.polygon.is_valid


def test_a_spline_as_the_bore(cut):
    hole, _ = cut(Sprocket("08B", teeth=19, bore="DIN 5480 N35x2x16x9H"))
    assert hole.vertices == pytest.approx(cut(Spline("N35x2x16x9H"))[0].vertices)


def test_bolt_circle_comes_before_the_bore(cut):
    *bolts, bore, _ = cut(Sprocket("08B", teeth=38, bore=30, bolt_circle="6 x 8,5 @ 60"))
    centers = [bolt.vertices.mean() for bolt in bolts]
    assert centers == pytest.approx([30 * np.exp(1j * math.tau * index / 6) for index in range(6)])
    assert [bolt.polygon.area for bolt in bolts] == pytest.approx([math.pi * 4.25**2] * 6, rel=1e-4)
    assert bore.diameters == pytest.approx((30, 30))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"bore": 53}, "bore breaks into the roots"),
        ({"bore": 48, "keyway": True}, "keyway breaks into the roots"),
        ({"bore": "N55x2x26"}, "splined bore breaks into the roots"),
        ({"bore": "W25x2x11"}, "is a shaft"),
        ({"bore": "25h7"}, "25H7"),
        ({"bore": 0}, "out of range"),
        ({"keyway": True}, "needs a round bore"),
        ({"bore": 5, "keyway": True}, "keyway_width"),
        ({"bore": 25, "keyway": True, "hub_diameter": 31}, "breaks into the hub"),
        ({"hub_diameter": 53}, "hub reaches the roots"),
        ({"hub_diameter": 30, "width": 20, "length": 20}, "leaves no hub"),
        ({"length": 30}, "need hub_diameter"),
        ({"bolt_circle": "4x6@48"}, "breaks into the roots"),
        ({"bolt_circle": "20x6@30"}, "next one"),
        ({"bolt_circle": "4x6@30", "bore": 25}, "breaks into the bore"),
        ({"bolt_circle": "4x6@30", "bore": 20, "keyway": True}, "breaks into the keyway"),
        ({"bolt_circle": "4x2@6", "bore": 20, "keyway": True}, "breaks into the keyway"),
        ({"bolt_circle": "4x6@30", "hub_diameter": 32}, "breaks into the hub"),
        ({"internal": True, "bore": 10}, "no bore"),
        ({"internal": True, "outer_diameter": 67}, "outer_diameter of"),
    ],
)
def test_collisions_are_refused(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Gear(module=3, teeth=20, **inputs)


def test_a_thin_wall_is_warned_of():
    with pytest.warns(geomgen.GeomgenWarning, match=r"thin: 1\.250 mm"):
        Gear(module=3, teeth=20, bore=50)
    assert not Gear(module=3, teeth=20, bore=30, keyway=True).warnings


@pytest.mark.parametrize(
    "inputs", [{}, {"thinning": 0.2}, {"pressure_angle": 30}, {"pressure_angle": 14.5}, {"root_radius": 0}]
)
def test_rack(inputs, cut):
    rack = Rack(module=2, teeth=7, height=20, **inputs)
    (ring,) = cut(rack)
    size = rack.dimensions
    assert ring.polygon.bounds == pytest.approx((0, 0, 14 * math.pi, 20))
    teeth = ring.polygon.intersection(judge.shapely.LineString([(-1, 18), (50, 18)])).geoms
    assert [tooth.length for tooth in teeth] == pytest.approx([math.pi - rack.thinning] * 7)
    pin = np.array([complex(2 * math.pi, size.over_pin - size.pin / 2)])
    assert judge.gaps(pin, ring.points)[0] == pytest.approx(size.pin / 2)
    assert size.over_pin > 20
