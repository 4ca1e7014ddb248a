"""A value that an error suggests builds when it is tried, exactly as the message spells it."""

import random
import re

import pytest

import geomgen
from geomgen import Gear, Pair, Rack, Spline, Sprocket
from geomgen.errors import advice_of
from geomgen.inputs.values import parse_length
from geomgen.messages import worded
from geomgen.parts.advice import as_typed_back
from geomgen.units import showing

FIGURE = re.compile(r"-?\d+(?:\.\d+)?(?:in)?")


def followed(attempt, inputs, units):
    """How many suggestions a refusal had. Each is tried, and its figures must be those in its sentence."""
    try:
        with showing(units):
            attempt(**inputs)
    except geomgen.InputError as error:
        suggestions = [each for each in advice_of(error) if each.inputs]
    else:
        return 0
    for advice in suggestions:
        with showing(units):
            text = worded(advice.text)
            changes = as_typed_back(advice.inputs)
        spelled = [parse_length(figure) for figure in FIGURE.findall(text)]
        assert all(
            pytest.approx(value, abs=1e-9) in spelled for value in changes.values() if isinstance(value, float)
        ), text
        attempt(**(inputs | changes))
    return len(suggestions)


def some(generator, **choices):
    return {name: make() for name, make in choices.items() if generator.random() < 0.5}


def body(generator, size):
    def share(low, high):
        return round(size * generator.uniform(low, high), 1)

    inputs = some(
        generator,
        bore=lambda: generator.choice(("{}", "{}H7", "{:.0f}")).format(share(0.15, 1.1)),
        hub_diameter=lambda: share(0.2, 1.2),
        bolt_circle=lambda: f"{generator.choice((1, 3, 6, 12))}x{share(0.03, 0.25)}@{share(0.2, 1.1)}",
    )
    inputs |= some(generator, keyway=lambda: True) if "bore" in inputs else {}
    return inputs | (some(generator, length=lambda: share(0.05, 0.6)) if "hub_diameter" in inputs else {})


def any_part(generator):
    teeth, uniform = generator.randint(6, 40), generator.uniform
    kind = generator.choice(("sprocket", "gear", "teeth", "teeth", "hub", "rack"))
    if kind == "sprocket":
        tip = some(generator, tip_diameter=lambda: round(uniform(3, 5.5) * teeth, 1))
        return Sprocket, {"chain": generator.choice(("50", "08B-2")), "teeth": teeth} | tip | body(generator, 4 * teeth)
    if kind == "gear":
        return Gear, {"module": 2, "teeth": teeth, "width": 10} | body(generator, 2 * teeth)
    if kind == "hub":
        around = {name: size for name, size in body(generator, 80).items() if name not in ("bore", "keyway")}
        return Spline, {
            "designation": "N45x2x21x9H",
            "outer_diameter": generator.randint(35, 100),
            "width": 10,
        } | around
    system = some(
        generator,
        pressure_angle=lambda: generator.randint(8, 45),
        dedendum=lambda: round(uniform(0.8, 2.5), 2),
        root_radius=lambda: round(uniform(0, 0.8), 2),
    )
    if kind == "rack":
        return Rack, {
            "module": 2,
            "teeth": 3,
            "height": generator.randint(2, 9),
            "addendum": round(uniform(0.8, 2), 2),
        } | system
    return Gear, {"module": 2, "teeth": teeth} | system | some(
        generator,
        shift=lambda: round(uniform(-1.5, 1.5), 2),
        internal=lambda: True,
        tip_chamfer=lambda: round(uniform(0.1, 2), 2),
        tip_diameter=lambda: 2 * teeth + generator.randint(-6, 6),
    )


@pytest.mark.slow
@pytest.mark.parametrize("units", ["mm", "in"])
def test_parts(units):
    generator = random.Random(units)
    assert sum(followed(*any_part(generator), units) for _ in range(300)) > 100


def opened_part(generator):
    teeth = generator.randint(15, 70)
    kind, inputs, size = generator.choice(
        (
            (Gear, {"module": 2, "teeth": teeth}, 2 * teeth),
            (Sprocket, {"chain": generator.choice(("40", "08B-2")), "teeth": teeth}, 4 * teeth),
        )
    )
    bore, count = round(size * generator.uniform(0.1, 0.9)), generator.choice((3, 6, 12, 40))
    shapes = (f"{bore} hex", f"{bore}H7 square", f"{bore} D {0.9 * bore:.1f}", f"{bore / 25:g}in DD {bore / 32:g}in")
    holes = f"{count}x{size * generator.uniform(0.03, 0.3):.1f}@{size * generator.uniform(0.3, 1):.1f}"
    inputs |= body(generator, 0.6 * size) | some(generator, bore=lambda: generator.choice(shapes))
    return kind, inputs | generator.choice(
        ({"spokes": count}, {"lightening_holes": count}, {"lightening_holes": holes})
    )


@pytest.mark.slow
@pytest.mark.parametrize("units", ["mm", "in"])
def test_flats_holes_and_spokes(units):
    generator = random.Random(units)
    assert sum(followed(*opened_part(generator), units) for _ in range(120)) > 50


@pytest.mark.parametrize("bore", ["50 hex", "45H7 square", "60 D 56", "2.5in DD 2in"])
def test_a_smaller_bore_keeps_its_shape(bore):
    with pytest.raises(geomgen.GeometryError, match="bore breaks into the roots") as refusal:
        Gear(module=2, teeth=30, bore=bore)
    smaller = advice_of(refusal.value)[-1].inputs["bore"]
    assert smaller.split()[1] == bore.split()[1]
    assert not Gear(module=2, teeth=30, bore=smaller).warnings


@pytest.mark.slow
@pytest.mark.parametrize("units", ["mm", "in"])
def test_cuts_charts_and_pairs(units, tmp_path):
    generator, count = random.Random(units), 0
    pinion, ring = Gear(module=2, teeth=17, bore=8, keyway=True), Gear(module=2, teeth=50, internal=True)
    parts = (pinion, Spline("N25x1.25x18x9H"), Sprocket("16B", teeth=12, bore=6), Rack(module=2, teeth=3, height=9))
    for part in parts * 3:
        size = round(generator.uniform(1, 9), 2)
        cut = generator.choice(({"kerf": size}, {"allowance": size}, {"allowance": -size}, {"start_hole": 3 * size}))
        count += followed(lambda part=part, **options: geomgen.export(part, tmp_path / "a.svg", **options), cut, units)
        chart = {"scale": generator.choice((30, 100, 1000))} | generator.choice(
            (
                {"screen": generator.randint(150, 600)},
                {"paper": "A4", "whole": True},
                {"sheet": True},
                {"show_teeth": 3},
            )
        )
        count += followed(
            lambda part=part, **options: geomgen.overlay(part, tmp_path / "a.svg", **options), chart, units
        )
    for mate, distance in ((pinion, 33), (ring, 34), (parts[3], 16)):
        count += followed(
            lambda mate=mate, **inputs: Pair(pinion, mate, **inputs), {"center_distance": distance}, units
        )
    assert count > 20


def test_where_nothing_would_work_it_says_so():
    inputs = {"teeth": 11, "form": "ansi", "hub_diameter": 29.7, "length": 30, "hub_style": "both-sides"}
    with pytest.raises(
        geomgen.GeometryError, match=r"No circle leaves sound walls round 6 holes of Ø9.2. Smaller ones fit"
    ) as refusal:
        Sprocket("50", bolt_circle="6x9.2@23.9", **inputs)
    assert not Sprocket("50", bolt_circle=str(refusal.value).split()[-1][:-1], **inputs).warnings


def test_advice_that_uncovers_another_fault_mends_both():
    with pytest.raises(
        geomgen.GeometryError, match=r"hub_diameter of 54.9 or less. That leaves another fault"
    ) as refusal:
        Gear(module=2, teeth=30, width=10, hub_diameter=70, length=5)
    assert advice_of(refusal.value)[0].inputs.keys() == {"hub_diameter", "length"}


@pytest.mark.parametrize("options", [{}, {"lead_in": 8}, {"kerf": 0.2}])
def test_a_start_hole_as_large_as_its_bore(options, written):
    with pytest.raises(geomgen.GeometryError, match="does not fit"):
        written(Gear(module=2, teeth=30, bore=10), start_hole=10, **options)
