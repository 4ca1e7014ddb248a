"""A stock sprocket's number in place of its chain."""

import pytest

import geomgen
from geomgen import Sprocket


@pytest.mark.parametrize(
    ("number", "pitch", "strands", "teeth"),
    [
        ("40B12", 12.7, 1, 12),
        ("80A20", 25.4, 1, 20),
        ("D40B17", 12.7, 2, 17),
        ("e60c24", 19.05, 3, 24),
        ("40BS18HT", 12.7, 1, 18),
        ("RS40-2B15T", 12.7, 2, 15),
        ("100B20", 31.75, 1, 20),
        ("06B1-17", 9.525, 1, 17),
        ("08B-2-19", 12.7, 2, 19),
        ("40B1-17", 63.5, 1, 17),
        ("12B20", 19.05, 1, 20),
        ("10A20", 15.875, 1, 20),
    ],
)
def test_what_it_names(number, pitch, strands, teeth, run):
    made = run(f"sprocket {number} --json").json
    assert (made["pitch"], made["strands"], made["teeth"]) == (pitch, strands, teeth)
    assert Sprocket(number, teeth=teeth).dimensions.pitch_diameter == pytest.approx(made["pitch_diameter"])


@pytest.mark.parametrize(("name", "strands"), [("08B-2", 2), ("08B2", 2), ("40B3", 3), ("08B-10", 10), ("08B10", 10)])
def test_strands_stay_strands(name, strands):
    assert Sprocket(name, teeth=19).dimensions.strands == strands


def codes(part):
    return [warning.code for warning in part.warnings]


def test_it_says_what_is_left_open_and_which_chain():
    assert codes(Sprocket("40B12", teeth=12)) == ["part-number-not-iso", "hub-size-open", "bore-open"]
    assert codes(Sprocket("80A20", teeth=20, bore="1in")) == []
    assert codes(Sprocket("40B-12", teeth=12))[0] == "strands-like-teeth"


def test_the_letters_finish_the_body():
    finished = Sprocket("40BS18-3/4", teeth=18, hub_diameter="2in").dimensions
    assert (finished.bore, finished.keyway, finished.set_screws) == (19.05, "ANSI B17.1", 2)
    assert Sprocket("40C20", teeth=20, hub_diameter=50).hub_style == "both-sides"


@pytest.mark.parametrize(
    ("number", "inputs", "cause"),
    [
        ("40B12", {"teeth": 15}, "has 12 teeth, but teeth is 15"),
        ("35BTL18", {"teeth": 18}, "taper bush"),
        ("80A20", {"teeth": 20, "hub_diameter": 80}, "no hub"),
        ("40BS18-3/4", {"teeth": 18, "bore": 20}, "has its bore in it"),
    ],
)
def test_contradictions(number, inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Sprocket(number, **inputs)


def test_its_part_file_holds_the_part_and_not_the_number(written):
    part = Sprocket("D40BS17", teeth=17, bore="1in")
    assert geomgen.load(written(part, "toml")) == part == Sprocket("40-2", teeth=17, bore="1in", keyway=True)
