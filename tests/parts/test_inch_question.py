"""A bare number stays mm, and one that is absurd so gets the question. A fraction is inches."""

import pytest

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from geomgen.errors import advice_of, collecting
from geomgen.inputs import fields
from geomgen.inputs.written_sizes import with_unit


def asked(warnings):
    return {each.inputs[0]: each.figures["inches"] for each in warnings if each.code == "perhaps-inches"}


@pytest.mark.parametrize(
    ("make", "questions"),
    [
        (lambda: Sprocket("40", teeth=17, bore=0.75), {"bore": "0.75in"}),
        (lambda: Sprocket("08B", teeth=30, bore="1.5"), {"bore": "1.5in"}),
        (
            lambda: Gear(diametral_pitch=20, teeth=48, bore="0.5 hex", width=0.375),
            {"bore": "0.5in hex", "width": "0.375in"},
        ),
        (lambda: Gear(diametral_pitch=10, teeth=30, bolt_circle="4x.25@2"), {"bolt_circle": "4x.25in@2in"}),
        (lambda: Spline("SAE B", width=1.3), {"width": "1.3in"}),
        (lambda: Rack(circular_pitch=0.5, teeth=20), {"circular_pitch": "0.5in"}),
        (lambda: Sprocket("40", teeth=17, bore="0.75mm", width="0.02in"), {}),
        (lambda: Sprocket("40", teeth=17, bore=6, width=3), {}),
        (lambda: Gear(module=0.3, teeth=20, bore=1, width=1, end_chamfer=0.1), {}),
        (lambda: Gear(module=2, teeth=20, bore=3, width=1, thinning=0.02), {}),
    ],
)
def test_a_part_asks(make, questions):
    assert asked(make().warnings) == questions


def test_the_number_stays_in_mm(cut):
    rings = cut(Sprocket("40", teeth=17, bore=0.75))
    assert min(2 * abs(ring.points).max() for ring in rings) == pytest.approx(0.75, abs=0.002)


@pytest.mark.parametrize(("kerf", "questions"), [(0.06, {"kerf": "0.06in"}), ("0.06mm", {}), (0.1, {})])
def test_so_does_a_kerf(kerf, questions, written):
    with collecting() as warnings:
        written(Gear(module=2, teeth=20), kerf=kerf)
    assert asked(warnings) == questions


@pytest.mark.parametrize(
    ("make", "inputs", "meant"),
    [
        (Sprocket, {"chain": "40", "teeth": 17, "bore": 0.75, "keyway": True, "width": 7}, {"bore": "0.75in"}),
        (
            Gear,
            {"diametral_pitch": 10, "teeth": 80, "internal": True, "outer_diameter": 10},
            {"outer_diameter": "10in"},
        ),
        (geomgen.Stage, {"diametral_pitch": 10, "ratio": 2, "center_distance": 3}, {"center_distance": "3in"}),
        (
            Spline,
            {
                "diametral_pitch": 16,
                "teeth": 13,
                "tip_diameter": 0.875,
                "root_diameter": 0.73,
                "thickness": "0.096..0.098",
            },
            {"tip_diameter": "0.875in", "root_diameter": "0.73in", "thickness": "0.096..0.098in"},
        ),
    ],
)
def test_an_error_asks_if_inches_would_build(make, inputs, meant):
    with pytest.raises(geomgen.InputError, match="Did you mean") as refusal:
        make(**inputs)
    assert advice_of(refusal.value)[0].inputs == meant


def test_another_error_does_not():
    with pytest.raises(geomgen.InputError) as refusal:
        Gear(module=2, teeth=60, internal=True, outer_diameter=50)
    assert "Did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    ("kind", "readings", "match"),
    [
        ("spline", {"teeth": 13, "tip_diameter": 0.868}, "SAE B"),
        ("gear", {"teeth": 20, "tip_diameter": 2.2}, "10DP z20"),
        ("sprocket", {"teeth": 20, "root_diameter": 11.66}, "160 z20"),
        ("gear", {"teeth": 20, "tip_diameter": 44}, None),
        ("gear", {"teeth": 20, "tip_diameter": "2.2mm"}, None),
    ],
)
def test_identify_asks(kind, readings, match):
    with collecting() as warnings:
        geomgen.identify(kind, **readings)
    questions = [warning for warning in warnings if warning.code == "readings-perhaps-inches"]
    assert [f"would fit {match}" in question for question in questions] == [True] * bool(match)


def test_a_fraction_is_inches_but_no_module():
    size = Sprocket("40", teeth=20, bore="3/4", keyway=True, width="1/4", bolt_circle="4x1/4@2-1/8").dimensions
    assert (size.bore, size.keyway, size.width, size.bolt_circle_diameter) == (19.05, "ANSI B17.1", 6.35, 53.975)
    assert fields.declared(Spline)["tip_diameter"].read("7/8 ±0.001") == "22.1996..22.2504"
    with pytest.raises(geomgen.InputError, match="a module is a decimal"):
        Gear(module="1/2", teeth=20)


@pytest.mark.parametrize(
    ("name", "text", "in_inches"),
    [
        ("width", "0,5", "0,5in"),
        ("width", "12mm", "12mm"),
        ("bore", "1H7", "1in H7"),
        ("bore", "hex 0.5", "hex 0.5in"),
        ("bore", "0.25 D 0.22", "0.25in D 0.22in"),
        ("bore", "45x2x21", "45x2x21"),
        ("bore", "SAE 6B 1", "SAE 6B 1"),
        ("bore", "13T 16/32", "13T 16/32"),
        ("bolt_circle", "6x0.25@60mm", "6x0.25in@60mm"),
        ("lightening_holes", "6", "6"),
        ("end_chamfer", "0.03x45°", "0.03in x45°"),
        ("thickness", "0.098 0/-0.002", "0.098 0/-0.002in"),
        ("module", "2", "2"),
    ],
)
def test_a_unit_reaches_each_bare_size_and_nothing_else(name, text, in_inches):
    assert with_unit(text, fields.declared(Spline)[name].find_sizes, "in") == in_inches
