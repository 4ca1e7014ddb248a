import pytest
from hypothesis import given
from hypothesis import strategies as st

from geomgen import InputError, Sprocket
from geomgen.dimensions.chains.catalogue import chains_by_name, listed_chains
from geomgen.dimensions.chains.names import find_chain, parse_chain_name
from geomgen.errors import advice_of
from geomgen.units import showing

WORDINGS = {
    "10B": ["ISO 606 10B", "ISO606-10B", "ISO 606:2015 10 B", "DIN 8187 10", "15,875 x 9,65"],
    "08B-1": ["DIN 8187 08B-1", "DIN 8187-1 08B-1", "08B1", "08-B-1", '08B-1 1/2" x 5/16"', "Rollenkette 08B simplex"],
    "08B-2": ["08B duplex", "08B/2", "RS08B-2", "1/2 x 5/16 (08B-2)", "08B-2 x 100L", "08B double strand"],
    "08B": ["08-B", "12.7x7.75", "DIN 8187 1/2x5/16", "1/2x5/16x8.51", "ANSI 08B", "08BSS"],
    "04B": ["04", "4", "6 x 2.8"],
    "03": ["5x2,5", "3", "03B"],
    "081": ["081B", "410", "#410", '1/2" x 1/8"', "½×⅛", "0.5 x 0.125", "1/2x1/8 bicycle chain"],
    "082": ["1/2 x 3/32"],
    "12B": ["3/4x7/16"],
    "16B": ['1" x 17mm', "1x17.02"],
    "80": ["1 x 5/8"],
    "40": ["RS40", "ANSI B29.1 No. 40", "ANSI 1/2 x 5/16", "40SS", "DIN 8188 08A", "BS 40", "no.40"],
    "40-2": ["40 2-strand", "40-2R"],
    "200": ["40A"],
    "41": ["#41", "085"],
    "40H": ["40H", "40 heavy", "08AH"],
    "60H-2": ["60H-2", "60-2H"],
    "25H": ["25h", "#25H"],
    "428H": ["428H", "428H x 132 links"],
    "520": ["520 O-ring", "520 X-Ring chain", "520-120L"],
    "T8F": ["t8f"],
    "A2040": ["2040", "208A", "ISO 1275 208A"],
    "C2040": ["C2040", "C-2040", "C208A", "RF2040S", "C2040 double pitch"],
    "C2042": ["A2042", "2042", "RF2040R", "C208AL"],
    "C2060H": ["2060H"],
}


@pytest.mark.parametrize("name", WORDINGS)
def test_wordings(name):
    assert {text: parse_chain_name(text) for text in WORDINGS[name]} == dict.fromkeys(WORDINGS[name], name)


def test_every_listed_name_is_its_own_chain():
    assert len(chains_by_name()) == sum(len(chain.names) for chain in listed_chains())
    for name, chain in chains_by_name().items():
        assert find_chain(name) == (chain, None)
        assert find_chain(f"{name}-2") == (chain, 2)


@pytest.mark.parametrize(
    ("text", "cause", "offered"),
    [
        ("1/2 x 5/16", "more than one", "08B 40 428"),
        ("1/2 x 5/16 duplex", "more than one", "08B-2 40-2"),
        ("5/8x3/8", "more than one", "10B 50 530"),
        ("08", "more than one", "08B 40"),
        ("8mm", "only a pitch", "05B T8F"),
        ("40X", "not a known", "40 40H"),
        ("410H", "not a known", "081"),
        ("C2100", "not a known", "C2100H"),
        ("09B", "not a known", ""),
        ("C2140", "not a known", ""),
        ("425", "not a known", ""),
        ("25x2", "not a known", ""),
        ("DIN 8187 08A", "contradicts", "08B 08BH"),
        ("40 double pitch", "contradicts", "C2040 C2042 A2040"),
        ("08B 3/8x7/32", "contradicts", "08B 06B"),
        ("08B-2 triplex", "both 2 and 3", ""),
        ("41 heavy", "No heavy", "41"),
    ],
)
def test_choices_are_named_and_build(text, cause, offered):
    with pytest.raises(InputError, match=cause) as refusal:
        Sprocket(text, teeth=19)
    advice = advice_of(refusal.value)
    assert [each.inputs["chain"] for each in advice] == offered.split()
    for each in advice:
        size = Sprocket(teeth=19, **each.inputs).dimensions
        assert f"pitch {size.pitch:g} mm, roller {size.roller_diameter:g} mm" in each.text


@given(st.lists(st.sampled_from([*'0148/x-., "#ABCH', "40", "1/2", "DIN 8187", "duplex", "2040", "1e999", "²"])))
def test_any_text_is_a_chain_or_a_clear_refusal(pieces):
    try:
        name = parse_chain_name("".join(pieces))
    except InputError:
        return
    assert parse_chain_name(name) == name


def test_a_heavy_chain_has_the_ordinary_sprocket_but_its_own_rows():
    for name in ("25", "35", "40", "60", "428"):
        heavy, plain = (Sprocket(each, teeth=19).dimensions for each in (f"{name}H", name))
        assert vars(heavy) == vars(plain) | {"chain": f"{name}H"}
    assert Sprocket("60H-2", teeth=19).dimensions.transverse_pitch == 26.11


def test_pins_and_plates():
    links = chains_by_name()["16B"].links
    assert (links.pin_diameter, links.inner_plate_thickness, links.outer_plate_thickness) == (8.28, 4.15, 3.1)
    assert "pin_diameter" in chains_by_name()["520"].links.recalled - links.recalled
    for chain in (chain for chain in listed_chains() if chain.links):
        assert chain.links.pin_diameter < chain.roller_diameter
        assert chain.links.overall_width > chain.inner_width + 3 * chain.links.outer_plate_thickness


def test_the_list(run):
    def names(words):
        return [each["name"] for each in run(f"list chains {words} --json").json["chains"]]

    assert (names("08B"), names("RS40"), names("1/2x5/16")) == (["08B"], ["40"], ["08B", "40", "428"])
    assert all(f"\n{chain.name} " in out for out in [run("list chains").out] for chain in listed_chains())
    with showing("in"):
        assert run("list chains C2040 --units in --json").json["chains"][0]["pitch"] == 25.4
        assert run("list chains C2040 --units in").out.splitlines()[3].split()[2:4] == ["1", "0.31299"]
        assert run("list splines 45x2x21 --units in").out.splitlines()[3].split()[1:3] == ["1.77165", "2"]
    assert run("list chains --units feet").status == 2
