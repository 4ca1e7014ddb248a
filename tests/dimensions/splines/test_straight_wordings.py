import pytest

import geomgen
from geomgen.dimensions.splines.din5480.standard import DIN_5480
from geomgen.dimensions.splines.standard import Choices
from geomgen.dimensions.splines.standards import half_of, halves_of
from geomgen.dimensions.splines.straight.iso14 import ISO_14
from geomgen.dimensions.splines.straight.sae_j499 import SAE_J499
from geomgen.errors import advice_of

SLIDING = "ISO 14 shaft 6x23f7x26a11x6d10"
HUB = "ISO 14 hub 6x23H7x26H10x6H9"
INCH = "SAE J499 6B 1-3/8in shaft, close fit"
WORDINGS = {
    SLIDING: (
        "ISO 14 6x23x26", "6x23x26", "6 × 23 × 26", "6x23x26x6", "6x23f7x26a11", "iso14-6x23x26", "KW 23x26",
        "Shaft 6x23x26 ISO 14:1982", "6X23F7X26A11X6D10", "6 x 23 f7 x 26 a11 x 6 d10", "ISO 14 6-23-26",
        "straight-sided spline 6x23x26, sliding fit",
    ),
    HUB: ("6x23H7x26", "hub 6x23x26", "A 6x23x26", "Keilnabenprofil DIN ISO 14 - 6x23x26", "6X23H7X26H10"),
    "ISO 14 hub 6x26H7x32H10x6H11": ("Keilnabe A 6x26x32x6H11",),
    "ISO 14 shaft 8x32g7x38a11x6f9": ("DIN ISO 14 - 8x32g7x38", "8x32x38 close sliding"),
    "ISO 14 shaft 6x13f7x16a11x3.5d10": ("6x13x16x3,5",),
    "DIN 5463 shaft 6x21f7x25a11x5d10": ("DIN 5463 B 6x21x25", "Keilwellen-Profil B6x21x25 DIN 5463"),
    "DIN 5464 shaft 10x16f7x20a11x2.5d10": ("10x16x20", "DIN 5464 16x20"),
    INCH: ("SAE J499 6B 1-3/8in", 'SAE 6B 1 3/8"', "SAE 1.375 6B", '1⅜" 6B', "SAE 1-3/8-6B shaft", "J499a 6-B x 1.375"),
    "SAE J499 10B 1in hub": ('SAE 10B 1" internal', "SAE 10 spline B 1in hub"),
    "SAE J499 4A 3/4in shaft, fixed fit": ("SAE 4A 3/4", "SAE .750 4A"),
}  # fmt: skip


@pytest.mark.parametrize(("written", "meant"), [(each, meant) for meant, all in WORDINGS.items() for each in all])
def test_wordings(written, meant):
    assert half_of(written, Choices()).designation == meant


@pytest.mark.parametrize("standard", [ISO_14, SAE_J499])
def test_every_designation_reads_back(standard):
    for size in standard.listed(None):
        for half in halves_of(size.name, Choices(half="joint", fit="fixed")):
            again = half_of(half.designation, Choices())
            assert (again.designation, again.tooth("max")) == (half.designation, half.tooth("max"))


def test_a_joint_by_its_classes():
    halves = halves_of("6x23H7/f7x26H10/a11x6H9/d10", Choices())
    assert [half.designation for half in halves] == [SLIDING, HUB]


def test_other_notations_are_left_alone():
    others = ["45x2x21", "8x1x6", "Keilwelle 45x2x21", "25H7", "1in", "8 D 7.5", "10x8.5", "SAE B", "SAE BB", "SAE C-C"]
    others += [
        "SAE J744 16-4",
        "SAE 32-4 C",
        "SAE 16-4 A",
        "16/32 13T",
        "25z x 1m x 30P x 5h",
        "ISO 1400",
        "SAE 8/16 C",
    ]
    others += [size.name for size in DIN_5480.listed(None)]
    assert [text for text in others if ISO_14.claims(text) or SAE_J499.claims(text)] == []


@pytest.mark.parametrize(
    ("written", "inputs", "cause", "ways_out"),
    [
        ("26x23x6", {}, "no size", 1), ("ISO 14 6x23x27", {}, "no size", 1), ("6x23x26x5", {}, "wrong width", 1),
        ("DIN 5462 6x21x25", {}, "another series", 1), ("ISO 14 10x16x20", {}, "another series", 1),
        ("KW 16x20", {}, "number of keys", 2), ("6x23f7x26", {"fit": "fixed"}, "other classes", 1),
        ("6x23x26", {"fit": "side"}, "not side", 1), ("B 6x23x26", {"internal": True}, "is a shaft", 1),
        ("6x23x26", {"root_radius": 0.3}, "strike", 1), ("6x23x26", {"span_teeth": 2}, "one key", 1),
        ("hub 6x23f7x26", {}, "means a shaft", 0), ("6x23x26f7", {}, "Only one diameter", 0),
        ("ISO 14", {}, "Write", 0),
        ("SAE 4C 1in", {}, "has no 4C", 0), ("SAE 6B 35", {}, "not 35in", 0), ("SAE J499 6 1in", {}, "letter", 0),
    ],
)  # fmt: skip
def test_refusals(written, inputs, cause, ways_out):
    with pytest.raises(geomgen.InputError, match=cause) as caught:
        geomgen.Spline(written, **inputs)
    assert len(advice_of(caught.value)) == ways_out
    assert "involute" not in str(caught.value)


@pytest.mark.parametrize("written", ["B 6x23x26", "6x23f7x26", "SAE 6B 1in shaft"])
def test_a_shaft_is_no_bore(written):
    with pytest.raises(geomgen.InputError, match=r"a bore is a hub\. For its hub, write"):
        geomgen.Gear(module=3, teeth=20, bore=written)
