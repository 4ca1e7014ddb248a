"""One line names a part, or is refused. No word of it is passed over."""

import pytest
from geomgen.families.phrase import read_phrase

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from geomgen.families.registry import make_part
from geomgen.inputs.fields import given
from geomgen.web.request import Request

SAID = {
    "08B 19 teeth": Sprocket("08B", teeth=19),
    "08B 19 teeth, bore 25H7, keyway": Sprocket("08B", teeth=19, bore="25H7", keyway=True),
    "#40 17T 1in bore": Sprocket("40", teeth=17, bore="1in"),
    "z17 35": Sprocket("35", teeth=17),
    "10B-2 z 21": Sprocket("10B-2", teeth=21),
    "1/2x1/8 18 tooth sprocket": Sprocket("1/2x1/8", teeth=18),
    "08B z19 hub_diameter=40 length=30": Sprocket("08B", teeth=19, hub_diameter=40, length=30),
    "W45x2x21x9g": Spline("W45x2x21x9g"),
    "DIN 5480 W 45 x 2 x 30 x 21 x 9g width 40": Spline("W45x2x21x9g", width=40),
    "SAE B": Spline("SAE B"),
    "16/32 DP 13 teeth": Spline("16/32 DP 13 teeth"),
    "EXT 24z x 2.5m x 30R x 5f": Spline("EXT 24z x 2.5m x 30R x 5f"),
    "6x23x26": Spline("6x23x26"),
    "m2 z20": Gear(module=2, teeth=20),
    "module 1,5 z=30 x0.3 b=20": Gear(module=1.5, teeth=30, shift=0.3, width=20),
    "1.5 mod 20 tooth": Gear(module=1.5, teeth=20),
    "M1 40 teeth 25 PA bore 8 D 7.5": Gear(module=1, teeth=40, pressure_angle=25, bore="8 D 7.5"),
    "24 DP 36T 14 1/2°": Gear(diametral_pitch=24, teeth=36, pressure_angle=14.5),
    "z 24 dp 16": Gear(diametral_pitch=16, teeth=24),
    "teeth 24 dp 16": Gear(diametral_pitch=16, teeth=24),
    "helical gear m2 z20 helix -15°": Gear(module=2, teeth=20, helix_angle=-15),
    "m2 z60 internal": Gear(module=2, teeth=60, internal=True),
    "m2 bore 12 20 teeth": Gear(module=2, teeth=20, bore=12),
    "m3 z40 bore 1 1/4in": Gear(module=3, teeth=40, bore="1 1/4in"),
    "module=2 teeth=20": Gear(module=2, teeth=20),
    "rack m2 z20": Rack(module=2, teeth=20),
}


def made(phrase):
    kind, inputs = read_phrase(phrase)
    return make_part({"kind": kind} | inputs)


@pytest.mark.parametrize("phrase", SAID)
def test_as_it_is_said(phrase):
    part = SAID[phrase]
    assert made(phrase) == part == made(Request.of_inputs(part.kind, given(part)).phrase)


@pytest.mark.parametrize(
    ("phrase", "said"),
    [
        ("a cog", "names no part"),
        ("m2 z20 hardened", "'hardened' is not understood"),
        ("m2 z20 z21", "'z21' is not understood"),
        ("m2 z20 teeth=30", "teeth is given twice"),
        ("m2 z20 bore 10 bore=12", "bore is given twice"),
        ("m2 z20 shift=0.1 shift=0.2", "shift is given twice"),
        ("helical m2 z20", "helix"),
        ("08B", "teeth is missing"),
        ("08B 19 teeth hardened", "not a known chain"),
        ("45x2x21x9H 8f", "whole joint"),
    ],
)
def test_what_is_unclear_is_refused(phrase, said):
    with pytest.raises(geomgen.InputError, match=said):
        made(phrase)
