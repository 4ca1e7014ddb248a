"""A message names the input at fault first, and what it holds does not depend on the units that are shown."""

import pickle

import pytest

import geomgen
from geomgen import Gear, Pair, Spline, Sprocket
from geomgen.dimensions.gears.interference import INTERFERENCE_CODES, TRIMMING
from geomgen.errors import advice_of
from geomgen.inputs.values import parse_length
from geomgen.messages import worded
from geomgen.units import showing

GEAR = {"module": 2, "teeth": 30, "width": 10}


def refusal(make, units="mm", **inputs):
    with showing(units), pytest.raises(geomgen.InputError) as caught:
        make(**inputs)
    return caught.value


@pytest.mark.parametrize(
    ("make", "inputs", "code", "at_fault"),
    [
        (Gear, GEAR | {"bore": 58}, "no-wall", "bore"),
        (Gear, GEAR | {"bore": 30, "hub_diameter": 25}, "no-wall", "hub_diameter"),
        (Gear, GEAR | {"bolt_circle": "6x8@55"}, "no-wall", "bolt_circle"),
        (Gear, GEAR | {"bore": 40, "spokes": 6}, "no-room-for-openings", "spokes"),
        (Gear, GEAR | {"bore": 3, "keyway": True}, "no-standard-keyway", "keyway"),
        (Gear, GEAR | {"bore": "SAE B shaft"}, "bore-is-not-a-hub", "bore"),
        (Gear, GEAR | {"tip_chamfer": 3}, "tip-finish-too-large", "tip_chamfer"),
        (Sprocket, {"chain": "99", "teeth": 19}, "unknown-chain", "chain"),
        (Spline, {"designation": "ANSI B92.1 13T 17 DP"}, "not-a-b921-pitch", "designation"),
        (Spline, {"designation": "ISO 4156 25z 1m 20°"}, "iso4156-pressure-angle", "designation"),
        (Spline, {"designation": "ISO 4156 25z 1m", "pressure_angle": 20}, "iso4156-pressure-angle", "pressure_angle"),
        (Spline, {"designation": "ISO 4156 25z 1m", "width": 50000}, "iso4156-teeth-too-long", "width"),
    ],
)
def test_the_input_at_fault_comes_first(make, inputs, code, at_fault):
    message = refusal(make, **inputs).message
    assert (message.code, message.inputs[0]) == (code, at_fault)


@pytest.mark.parametrize(
    "inputs", [{"bolt_circle": "6x8@55"}, {"bolt_circle": "12x16@30"}, {"bore": 10, "lightening_holes": "6x20@50"}]
)
def test_suggested_holes_are_kept_in_mm_and_shown_in_inches(inputs):
    in_mm = advice_of(refusal(Gear, "mm", **GEAR, **inputs))[-1]
    in_inches = pickle.loads(pickle.dumps(advice_of(refusal(Gear, "in", **GEAR, **inputs))[-1]))
    assert in_inches == in_mm
    ((name, written),) = in_inches.inputs.items()
    with showing("in"):
        assert worded(in_inches.text).endswith("in.")
        assert not Gear(**GEAR | inputs | {name: written.as_shown()}).warnings


@pytest.mark.parametrize(("mate", "distance"), [({"teeth": 41}, 60), ({"teeth": 61, "internal": True}, 42)])
def test_an_advised_centre_distance_works_as_shown_in_inches(mate, distance):
    gears = {"first": Gear(module=2, teeth=20), "second": Gear(module=2, **mate)}
    with showing("in"):
        shown = worded(advice_of(refusal(Pair, "in", **gears, center_distance=distance))[0].text).split()[1]
    assert len(shown.partition(".")[2]) <= len("0000in")
    assert Pair(**gears, center_distance=parse_length(shown)).dimensions.backlash < 0.005


@pytest.mark.filterwarnings("ignore::geomgen.GeomgenWarning")
@pytest.mark.parametrize(
    ("pinion", "mate", "code"),
    [
        ({"teeth": 10}, {"teeth": 60}, "undercut-interference"),
        ({"teeth": 30, "addendum": 1.3}, {"teeth": 60}, "root-interference"),
        ({"teeth": 40}, {"teeth": 50, "internal": True}, TRIMMING),
    ],
)
def test_a_mesh_tells_interference_by_its_code(pinion, mate, code):
    warnings = Pair(Gear(module=2, **pinion), Gear(module=2, **mate)).warnings
    assert code in [warning.code for warning in warnings]
    for warning in warnings:
        assert (warning.code in INTERFERENCE_CODES) == warning.startswith("Interference")
