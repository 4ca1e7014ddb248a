"""A phrase gives the part that it names, or a question. It never gives another part."""

from pathlib import Path

import pytest

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from geomgen.errors import collecting
from geomgen.families.phrasing.questions import offers_of
from geomgen.families.registry import FAMILIES
from geomgen.inputs.fields import given
from geomgen.phrases.reading import read_phrase, reworded
from geomgen.web.request import Request


def sprocket(chain, teeth, **inputs):
    return Sprocket, {"chain": chain, "teeth": teeth} | inputs


def metric(module, teeth, **inputs):
    return Gear, {"module": module, "teeth": teeth} | inputs


def inch(pitch, teeth, **inputs):
    return Gear, {"diametral_pitch": pitch, "teeth": teeth} | inputs


def spline(designation, **inputs):
    return Spline, {"designation": designation} | inputs


SAID = {
    "08B 19 teeth, bore 25H7, keyway": sprocket("08B", 19, bore="25H7", keyway=True),
    "z17 35": sprocket("35", 17),
    "10B-2 z 21": sprocket("10B-2", 21),
    "1/2x1/8 18 tooth sprocket": sprocket("081", 18),
    "08B z19 hub_diameter=40 length=30": sprocket("08B", 19, hub_diameter=40, length=30),
    "kart sprocket for #35 chain, 60 teeth": sprocket("35", 60),
    '#120 15T 1-1/2" bore 3/8" keyway': sprocket("120", 15, bore="1.5in", keyway_width="3/8in"),
    "08B 19T 25mm bore 8mm keyway": sprocket("08B", 19, bore=25, keyway_width=8),
    "#40 17T .75 bore": sprocket("40", 17, bore="0.75in"),
    "#40 30T bore 20": sprocket("40", 30, bore=20),
    "25 chain 22T 1/2 hex": sprocket("25", 22, bore="0.5in hex"),
    "#50 double 18T": sprocket("50-2", 18),
    "two strand #60 20T": sprocket("60-2", 20),
    "C2040 double pitch 20T": sprocket("C2040", 20),
    '08B-1 3/4" bore 25T': sprocket("08B", 25, bore="0.75in"),
    "40-2 1/2 bore 30T": sprocket("40-2", 30, bore="0.5in"),
    "#40,15T,3/4 bore": sprocket("40", 15, bore="0.75in"),
    '#35 60T 4 1/4" holes on a 5.25 bolt circle': sprocket("35", 60, bolt_circle="4x0.25in@5.25in"),
    '30t aluminum plate sprocket (#25 chain, 1.125" round bore)': sprocket("25", 30, bore="1.125in", plate=True),
    'Sprocket for ANSI 40 Chain, 15 Teeth, for 3/4" Shaft Diameter': sprocket("40", 15, bore="0.75in"),
    "Kettenrad 3/8 x 7/32 Zoll 21 Zähne": sprocket("06B", 21),
    "#40 15T 2.65 OD": sprocket("40", 15, tip_diameter="2.65in"),
    "#40 15T 3/4 bore, no keyway": sprocket("40", 15, bore="0.75in"),
    "#40 15T 3/4 bore without hub and keyway": sprocket("40", 15, bore="0.75in"),
    "#40 15T 3/4 bore keyway: no": sprocket("40", 15, bore="0.75in"),
    '#40 20T 1" bore with 1 keyway': sprocket("40", 20, bore="1in", keyway=True),
    "08B 19T bore 25 keyway 8x7 hub 45 length 30 2x M6 set screws": sprocket(
        "08B", 19, bore=25, keyway_width=8, hub_diameter=45, length=30, set_screws="2xM6"
    ),
    "#50 15T 7/8-13 spline bore": sprocket("50", 15, bore="13T 16/32"),
    "40B12": sprocket("40", 12),
    "#40B 15T": sprocket("40", 15),
    "40B 15T": sprocket("40B", 15),
    "40BS18 3/4": sprocket("40", 18, bore="0.75in", keyway=True),
    "40BS18 3/4 no keyway": sprocket("40", 18, bore="0.75in"),
    "06B1-17": sprocket("06B", 17),
    "08B2 19T": sprocket("08B-2", 19),
    "DIN 5480 W 45 x 2 x 30 x 21 x 9g width 40": spline("W45x2x21x9g", width=40),
    "W45x2x21x9g (DIN 5480) bore 12": spline("W45x2x21x9g", bore=12),
    "N45x2x21x9H OD 70 length 40": spline("N45x2x21x9H", outer_diameter=70, width=40),
    "SAE B": spline("SAE B"),
    "16/32 DP 13 teeth": spline("13T 16/32"),
    "13T 16DP 30°": spline("13T 16/32"),
    "spline shaft 13T 16/32 2 long": spline("13T 16/32", width="2in"),
    "EXT 24z x 2.5m x 30R x 5f": spline("EXT 24z x 2.5m x 30R x 5f"),
    "6x23x26": spline("6x23x26"),
    "B 6x23f7x26 bore 12 H7": spline("B 6x23f7x26", bore="12H7"),
    "10B 20T bore 14 keyway width=5": sprocket("10B", 20, bore=14, keyway=True, width=5),
    "A 6x23x26": spline("hub 6x23x26"),
    "a steel 6x23x26 spline": spline("shaft 6x23x26"),
    "7/8-13 spline": spline("13T 16/32"),
    '1 3/8" 21 spline': spline("21T 16/32"),
    "5/8-9 spline coupling": spline("9T 16/32 hub"),
    "m2z20": metric(2, 20),
    "module=2 teeth=20": metric(2, 20),
    "module 1,5 z=30 x0.3 b=20": metric(1.5, 30, shift=0.3, width=20),
    "1.5 mod 20 tooth 12 bore 15 thick": metric(1.5, 20, bore=12, width=15),
    "m2 20 teeth 10mm bore 15mm wide": metric(2, 20, bore=10, width=15),
    "m2 bore 12 20 teeth": metric(2, 20, bore=12),
    "20z 2m": metric(2, 20),
    "M1 40 teeth 25 PA bore 8 D 7.5": metric(1, 40, pressure_angle=25, bore="8 D 7.5"),
    "m2 z20 H7 bore 12": metric(2, 20, bore="12H7"),
    "m3 z40 bore 1 1/4in": metric(3, 40, bore="1.25in"),
    'module 1 1/2" bore 40T': metric(1, 40, bore="0.5in"),
    "m2 z30 bore 12 keyway 20 wide": metric(2, 30, bore=12, keyway=True, width=20),
    "m2 z30 bore 10 M6 set screw hub 30": metric(2, 30, bore=10, hub_diameter=30, set_screws="1xM6"),
    "m2 z30 helical 15° left hand": metric(2, 30, helix_angle=-15),
    "m2 z30 -15° helix": metric(2, 30, helix_angle=-15),
    "m3 z33 25° PA 15° helix RH": metric(3, 33, pressure_angle=25, helix_angle=15),
    "herringbone m2 z24 30°": metric(2, 24, helix_angle=30, herringbone=True),
    "Schrägstirnrad mn=3 z=25 β=15° links": metric(3, 25, helix_angle=-15),
    "Stirnrad Modul 2, 30 Zähne, Bohrung 15H7, Breite 20, mit Nut": metric(2, 30, bore="15H7", width=20, keyway=True),
    "ring gear module 2 72 teeth OD 170": metric(2, 72, internal=True, outer_diameter=170),
    "m2 z40 bore 20 hub 40 M8 x 2 set screws": metric(2, 40, bore=20, hub_diameter=40, set_screws="2xM8"),
    "m2 z40 bore 20 chamfer 1 45°": metric(2, 40, bore=20, end_chamfer=1),
    "m2 z40 20 wide, hub 40, hub length 12": metric(2, 40, width=20, hub_diameter=40, length=32),
    "m2 OD 44": metric(2, 20),
    "m2 z40 Ø20": metric(2, 40, bore=20),
    "m2 z20 PA11": metric(2, 20),
    "m2 z40 with SAE B spline bore": metric(2, 40, bore="SAE B"),
    "m2 z60 6 holes Ø8.5 on 80 PCD bore 30": metric(2, 60, bore=30, bolt_circle="6x8.5@80"),
    "m2 z80 bore 20 five spokes": metric(2, 80, bore=20, spokes=5),
    "24 DP 36T 14 1/2°": inch(24, 36, pressure_angle=14.5),
    "teeth 24 dp 16": inch(16, 24),
    "32P 20T pinion 5 bore": inch(32, 20, bore=5),
    "20 DP 48 tooth gear with a 1/2 inch hex bore": inch(20, 48, bore="0.5in hex"),
    "10 DP 30 teeth 3/4 bore 1 face": inch(10, 30, bore="0.75in", width="1in"),
    "20DP 40T 7075-T6 aluminum 2.1 OD": inch(20, 40),
    "rack m2 z20": (Rack, {"module": 2, "teeth": 20}),
    "rack module 2 500mm long": (Rack, {"module": 2, "teeth": 79}),
    "Zahnstange m2 1.000 mm lang": (Rack, {"module": 2, "teeth": 159}),
    "rack m2 1000x20x25": (Rack, {"module": 2, "teeth": 159, "width": 20, "height": 25}),
    "rack 16DP 1/2 x 1/2 x 4ft": (Rack, {"diametral_pitch": 16, "teeth": 244, "width": 12.7, "height": 12.7}),
}


@pytest.mark.parametrize("phrase", SAID)
def test_as_it_is_said(phrase):
    kind, inputs = SAID[phrase]
    part = kind(**inputs)
    assert geomgen.parse(phrase).dimensions == part.dimensions
    written = Request.of_inputs(part.kind, given(part)).phrase
    assert kind(**read_phrase(written, typed_in="in").inputs).dimensions == part.dimensions


# Each with words of its question, and the phrases that it offers.
ASKED = [
    ("a cog", "names no part"),
    ("M8x20 hex bolt", "names no part"),
    ("20T 10 bore", "What size are the teeth"),
    ("08B", "teeth is missing"),
    ("m2 z20 purple", "'purple' is not understood", "m2 z20"),
    ("m2 z20 not hardened", "'not' is not understood"),
    ("m1 20T 5mm", "'5mm' is not", "m1 20T bore 5mm", "m1 20T width 5mm", "m1 20T"),
    ("m2 z20 z21", "teeth is given twice", "m2 z20", "m2 z21"),
    ("m2 z20 teeth=30", "teeth is given twice", "m2 z20", "m2 teeth=30"),
    ("m2 z20 bore 10 bore 12, steel", "bore is given twice", "m2 z20 bore 10, steel", "m2 z20 bore 12, steel"),
    (
        "m2 z20 15°",
        "pressure_angle or the helix",
        "m2 z20 helix 15°",
        "m2 z20 pressure angle 15°",
        "gear module=2 teeth=20 pressure_angle=15",
    ),
    ("m2 80mm diameter", "outside or the pitch", "m2 OD 80", "m2 PD 80"),
    ("m2 z20 .75 bore", "inches or in mm", "m2 z20 .75in bore", "m2 z20 .75mm bore"),
    ("32DP 16T 2 face", "inches or in mm", "32DP 16T 2in face", "32DP 16T 2mm face"),
    ('40B 15T 3/4" bore', "ISO chain", '#40B 15T 3/4" bore', 'ISO 40B 15T 3/4" bore'),
    ("1/2 x 5/16 18T bore 20", "more than one chain", "08B 18T bore 20", "#40 18T bore 20", "#428 18T bore 20"),
    ("steel W45x2x30x9g width 30", "do not fit", "steel W45x2x21x9g width 30"),
    ("m2 z30 for 20 k6 shaft", "shaft's class", "m2 z30 for bore 20 H7"),
    ("m2 z20 OD 45", "outside diameter of 44", "m2 z20", "m2 z20 tip_diameter=45", "m2 z20 shift 0.250"),
    ("helical m2 z20", "need their angle"),
    ("m2 z30 14.5° helical", "need their angle", "gear module=2 teeth=30 helix_angle=14.5"),
    ("m2 z30 helix -15 right hand", "both hands"),
    ("#25 9T 8mm D bore", "size over the flat"),
    ("#35 60T 6 hole", "holes need their diameter and their circle"),
    ("m2 z20 with hub", "How large is the hub"),
    ("m2 z20 for rack", "two parts"),
    ("pinion for 60T gear m2", "two parts"),
    ("Ritzel für Hohlrad m2 z20", "two parts"),
    ("m2 z30 helix 15 for LH pinion", "two parts"),
    ("m2 gear 6061 T6", "teeth is missing"),
    ("09B 19 teeth", "not a known chain"),
    ("45x2x21x9H 8f", "whole joint"),
    ("m2 z20 " * 50, "too long"),
]


@pytest.mark.parametrize("case", ASKED, ids=lambda case: case[0][:40])
def test_what_is_unclear_is_asked(case):
    phrase, words, *offers = case
    with pytest.raises(geomgen.InputError, match=words) as asked:
        geomgen.parse(phrase)
    for offer in offers_of(asked.value):
        geomgen.parse(offer)
    assert offers_of(asked.value) == offers


@pytest.mark.parametrize(
    "phrase",
    [
        "z30 bore 10 M5 set screw hub 25",
        "sprocket 15T 420 stainless",
        "08B 19T bore 25 keyway 8 wide",
        "m2 z40 bore 20 hub 40 h9",
        "m2 z40 bore 20 keyway 6H9",
        "m2 z60 bore 20 4 holes 6.6 on 60 PCD for M6",
        "m2 z60 bore 20 8 holes 6 on 80 PCD at 45°",
        "m2 z40 bore 20 keyway at 25°",
        "spur gear m2 z30 20° LH",
        "left drive gear m2 z30 20°",
        "m2 z30 bore 12 hub 30 dia 25 wide",
        "Hub for 40B15",
        "40B18 x 2",
        "#40 20T two piece",
    ],
)
def test_a_figure_is_not_taken_from_its_neighbour(phrase):
    with pytest.raises(geomgen.InputError):
        make_as_asked(phrase)


def make_as_asked(phrase):
    """As the command does, which makes a joint too."""
    reading = read_phrase(phrase)
    return FAMILIES[reading.kind].read(reading.inputs).make(**reading.inputs)


@pytest.mark.parametrize(
    ("phrase", "thing", "instead"),
    [
        ("hypoid gear 11T", "hypoid", "parallel shafts"),
        ("GT2 20T", "pulley", "sprocket"),
        ("08B 19T taper lock", "taper bush", "bore 25H7"),
        ("35BTL18", "taper bush", "plain bore"),
        ("B17x14 DIN 5482", "DIN 5482", "data block"),
        ('1 3/8" 6 spline PTO', "PTO", "straight-sided"),
        ("1-3/8 6 spline", "straight-sided", "SAE J499 6B"),
    ],
)
def test_what_is_not_made_is_named(phrase, thing, instead):
    with pytest.raises(geomgen.InputError, match=f"{thing}.*{instead}") as refusal:
        geomgen.parse(phrase)
    assert "known chain" not in str(refusal.value)
    assert ("data block" in str(refusal.value)) == (instead == "data block")


@pytest.mark.parametrize("make", [lambda: Spline("1-3/8 PTO"), lambda: Sprocket("taper lock", teeth=19)])
def test_it_is_named_so_as_an_input_too(make):
    with pytest.raises(geomgen.InputError, match=r"straight-sided|taper bush") as refusal:
        make()
    assert "data block" not in str(refusal.value)


def test_a_diameter_with_no_module_offers_gears_of_that_diameter():
    with pytest.raises(geomgen.InputError, match="module") as asked:
        geomgen.parse("gear 20 teeth 2.2 OD, 1/2 bore")
    best = geomgen.parse(offers_of(asked.value)[0])
    assert (best.diametral_pitch, best.dimensions.tip_diameter, best.bore) == (10, pytest.approx(55.88), "1/2in")


@pytest.mark.parametrize(
    ("keyway", "across"),
    [("1/4 x 1/8 keyway", 1.114), ("1/4 x 1/4 key", 1.114), ("3/16 x 3/32 keyway", 1.090)],
)
def test_an_american_keyway_is_called_by_its_depth_at_the_side(keyway, across, cut):
    """ANSI B17.1 lists 1.114 in from the floor of a 1/4 in keyway to the far side of a 1 in bore."""
    bore = min(cut(geomgen.parse(f'#40 20T 1" bore {keyway}')), key=lambda ring: abs(ring.points).max())
    assert (bore.points.real.max() - bore.points.real.min()) / 25.4 == pytest.approx(across, abs=0.0005)


def test_it_says_what_it_inferred_and_passed_over():
    with collecting() as issued:
        part = geomgen.parse("hardened steel sprocket #40 17T .75 bore")
    assert list(part.warnings) == issued
    assert issued == [
        "Read as a sprocket: chain 40, teeth 17, bore .75in. Passed over: hardened steel.",
        "The 0.75 for bore is taken as inches, since it makes no sense in mm.",
    ]
    assert geomgen.parse("m2 z20 with a keyway and a 12 bore").warnings == ()


@pytest.mark.parametrize(
    ("phrase", "bore", "is_noted"), [("m2 z40 bore 1.5", "1.5in", False), ("m2 z40 bore 25H7", "25H7", True)]
)
def test_typing_in_inches(phrase, bore, is_noted):
    reading = read_phrase(phrase, typed_in="in")
    assert (reading.inputs["bore"], bool(reading.notes)) == (bore, is_noted)


def test_a_change_keeps_the_other_words():
    assert reworded(read_phrase("steel m2 z20, bore 38, keyway"), {"bore": "25"}) == "steel m2 z20, bore=25mm, keyway"
    assert read_phrase(reworded(read_phrase("40BS18 3/4"), {"teeth": "19"})).inputs["keyway"] == "yes"


def test_the_command(run):
    made = run(["make", "steel #40 15T .75 bore keyway", "-o", "s.dxf", "--kerf", "0.2"])
    assert made.out.startswith("Read as a sprocket: chain 40, teeth 15, bore .75in, keyway yes. Passed over: steel.")
    assert "taken as inches" in made.err
    run("sprocket 40 -z 15 --bore 3/4 --keyway --kerf 0.2 -o t.dxf")
    assert Path("s.dxf").read_bytes() == Path("t.dxf").read_bytes()
    as_json = run("make brass m2 z20 --json").json
    assert (as_json["tip_diameter"], as_json["understood"], as_json["passed_over"]) == (
        44,
        {"module": "2", "teeth": "20"},
        ["brass"],
    )
    assert run(["make", "45x2x21x9H 8f", "--json"]).json["kind"] == "pair"
    asked = run("make m2 z20 bore 10 bore 12 -o u.dxf")
    assert (asked.status, "Did you mean 'm2 z20 bore 10'? Or" in asked.err, Path("u.dxf").exists()) == (2, True, False)
