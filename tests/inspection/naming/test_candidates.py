"""`identify` and `recognize` take their candidates from one list, so either can name what the other can."""

import random

import pytest

import geomgen
from geomgen.families.gear.candidates import DIAMETRAL_PITCHES, MODULES
from geomgen.families.registry import search_of
from geomgen.families.search import Observations
from geomgen.inspection.naming import scoring

SIZES = [{"module": size} for size in MODULES if 1 <= size <= 12]
SIZES += [{"diametral_pitch": size} for size in DIAMETRAL_PITCHES if 2 <= size <= 24]
VARIANTS = {
    "stub": {"addendum": 0.8, "dedendum": 1.0},
    "stub ring": {"addendum": 0.8, "dedendum": 1.0, "internal": True},
    "ring": {"internal": True},
    "17.5": {"pressure_angle": 17.5},
    "22.5": {"pressure_angle": 22.5},
    "helix 15": {"helix_angle": 15},
    "helix 30, shifted": {"helix_angle": 30, "shift": 0.25},
    "helix 45": {"helix_angle": 45},
    "shift -0.7": {"shift": -0.7},
    "shift 1.1": {"shift": 1.1},
}


def gears(seed, count, variant=(), fewest_teeth=40):
    """The inputs of gears of many sizes."""
    generator = random.Random(seed)
    for size in generator.sample(SIZES, count):
        yield size | {"teeth": generator.randint(fewest_teeth, 90), "pressure_angle": 20} | dict(variant)


def readings_of(inputs, *names):
    """What a calliper reads on a new gear. With no names, it is all that can be read."""
    size = geomgen.Gear(**inputs).dimensions
    names = names or ("tip_diameter", "root_diameter", *(["between_pins"] if size.internal else ["over_pins", "span"]))
    readings = {name: round(getattr(size, name), 2) for name in names}
    if readings.keys() & {"over_pins", "between_pins"}:
        readings["pin"] = size.pin
    if "span" in readings:
        readings["span_teeth"] = size.span_teeth
    return {"teeth": size.teeth} | readings


def test_a_stub_gear_by_its_diameters():
    result = geomgen.identify("gear", teeth=24, tip_diameter=81.28, root_diameter=69.85)
    assert (result.candidates[0].name, result.candidates[0].fits) == ("8DP z24 20° stub", True)
    assert "stub teeth" in result.searched


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.slow
def test_identify_names_every_variant(variant):
    """It is listed. If it is not first, a commoner part fits every reading too, or it is named as that one's rival."""
    for inputs in gears(variant, 8, VARIANTS[variant]):
        result = geomgen.identify("gear", **readings_of(inputs))
        candidates = result.candidates
        (place,) = (place for place, candidate in enumerate(candidates) if candidate.inputs == inputs)
        assert candidates[place].fits
        assert place == 0 or candidates[0].fits or candidates[place].name in result.next_measurement, inputs


@pytest.mark.slow
@pytest.mark.parametrize("variant", VARIANTS)
def test_recognize_gives_the_same_name(variant, written):
    (inputs,) = gears(variant, 1, VARIANTS[variant])
    outside = {"outer_diameter": 1.3 * readings_of(inputs)["root_diameter"]} if "internal" in inputs else {}
    (found,) = geomgen.recognize(written(geomgen.Gear(**inputs, **outside))).parts
    identified = geomgen.identify("gear", **readings_of(inputs)).candidates
    (name,) = (candidate.name for candidate in identified if candidate.inputs == inputs)
    assert found.candidates[0].name == name


@pytest.mark.slow
@pytest.mark.parametrize(
    "names", [["tip_diameter"], ["tip_diameter", "root_diameter"], ["tip_diameter", "span"], ["span"], []], ids=str
)
def test_a_plain_gear_comes_first_and_is_not_crowded(names):
    for inputs in gears(str(names), 12, fewest_teeth=14):
        result = geomgen.identify("gear", **readings_of(inputs, *names))
        assert result.candidates[0].inputs == inputs
        rare = [
            candidate
            for candidate in result.candidates
            if candidate.inputs.keys() & {"addendum", "helix_angle"}
            or candidate.inputs["pressure_angle"] in (17.5, 22.5)
        ]
        assert len(rare) <= (0 if len(names) == 1 else 2)
        assert all(candidate.fits and candidate.name not in (result.next_measurement or "") for candidate in rare)


def test_diameters_alone_leave_the_pressure_angle_open():
    for inputs in gears("open", 12, fewest_teeth=14):
        result = geomgen.identify("gear", **readings_of(inputs, "tip_diameter", "root_diameter"))
        assert result.next_measurement.code == "measure-next"
        assert f"for {result.candidates[0].name.replace('20°', '25°')}" in result.next_measurement


def test_a_tip_alone_leaves_a_stub_and_a_shift_as_rivals():
    advice = geomgen.identify("gear", teeth=24, tip_diameter=81.28).next_measurement
    assert "8DP z24 20° stub" in advice
    assert advice.code == "measure-next"


@pytest.mark.parametrize("angle", [12, 17, 23, 27])
def test_a_helix_of_another_angle_is_never_named_without_asking_for_the_angle(angle):
    asked = 0
    for inputs in gears(angle, 4, {"helix_angle": angle}, fewest_teeth=20):
        result = geomgen.identify("gear", **readings_of(inputs, "tip_diameter", "root_diameter", "span"))
        if "helix_angle" in result.candidates[0].inputs:
            assert "Measure the helix angle" in result.next_measurement
            asked += 1
    assert asked


def test_the_hand_of_a_helix_is_left_to_the_user():
    with pytest.warns(geomgen.GeomgenWarning, match="left-hand"):
        geomgen.identify("gear", **readings_of({"module": 3, "teeth": 40, "helix_angle": -30}))


@pytest.mark.parametrize("teeth", [6, 8, 11])
@pytest.mark.parametrize("side", ["internal", "external"])
@pytest.mark.slow
def test_every_listed_gear_can_be_built(teeth, side):
    for candidate in geomgen.identify("gear", teeth=teeth, tip_diameter=21.3, **{side: True}).candidates:
        geomgen.Gear(**candidate.inputs)


@pytest.mark.parametrize("names", [["tip_diameter"], ["root_diameter", "span"], ["over_pins"]], ids=str)
def test_descent_finds_the_best_shift(names):
    (inputs,) = gears(str(names), 1, {"shift": 0.33}, fewest_teeth=14)
    given = readings_of(inputs, *names)
    readings = {name: given[name] for name in names}
    observed = Observations(
        teeth=given["teeth"], readings=readings, pin=given.get("pin"), span_teeth=given.get("span_teeth")
    )
    for candidate in list(search_of("gear").candidates(observed))[::3]:
        low, high = (round(100 * limit) for limit in candidate.shifting.limits)
        every_shift = (candidate.shifting.at(hundredths / 100) for hundredths in range(low, high + 1))
        least = min(scoring._scored_as_it_is(shifted, readings).score for shifted in every_shift)
        assert scoring.scored(candidate, readings).score == pytest.approx(least)


@pytest.mark.parametrize("chain", ["35", "40", "60", "80", "120"])
@pytest.mark.parametrize("teeth", [17, 30])
def test_a_sprockets_tip_tells_the_ansi_form(chain, teeth):
    for form in ("mid", "ansi"):
        size = geomgen.Sprocket(chain, teeth=teeth, form=form).dimensions
        readings = {name: round(getattr(size, name), 2) for name in ("tip_diameter", "root_diameter")}
        result = geomgen.identify("sprocket", teeth=teeth, **readings)
        (found,) = (candidate for candidate in result.candidates if candidate.inputs["chain"] == chain)
        assert (found.fits, found.inputs.get("form", "mid")) == (True, form)
        assert found is result.candidates[0] or found.name in result.next_measurement


def test_the_ansi_form_suggests_an_american_chain():
    tip = geomgen.Sprocket("40", teeth=19, form="ansi").dimensions.tip_diameter
    assert geomgen.identify("sprocket", teeth=19, tip_diameter=tip).candidates[0].inputs["chain"] == "40"


def test_a_worn_root_is_not_taken_for_the_ansi_form():
    root = geomgen.Sprocket("40", teeth=19, form="ansi").dimensions.root_diameter
    for candidate in geomgen.identify("sprocket", teeth=19, root_diameter=root).candidates:
        assert "form" not in candidate.inputs


@pytest.mark.parametrize(
    ("kind", "readings", "code", "blamed"),
    [
        ("gear", {"width": 5}, "sample-without-size", "tip_diameter"),
        ("gear", {"tip_diameter": 44, "width": 5}, "sample-width-idle", "width"),
        ("gear", {"over_pins": 44}, "reading-without-pin", "pin"),
        ("spline", {"span": 14}, "span-without-count", "span_teeth"),
        ("sprocket", {"span": 14, "span_teeth": 3}, "sample-size-idle", "span"),
        ("sprocket", {"tip_diameter": 44, "internal": True}, "sample-size-idle", "internal"),
    ],
)
def test_a_refusal_names_its_input(kind, readings, code, blamed):
    with pytest.raises(geomgen.InputError) as refusal:
        geomgen.identify(kind, teeth=20, **readings)
    assert (refusal.value.message.code, refusal.value.message.inputs[0]) == (code, blamed)
