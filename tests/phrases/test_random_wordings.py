"""A random part, worded at random and in random order, is read back as that part or is asked about."""

import random

import pytest

import geomgen
from geomgen.families.registry import make_part

FRACTIONS = {0.5: "1/2", 0.625: "5/8", 0.75: "3/4", 1.125: "1-1/8", 1.25: "1 1/4"}
FILLER = ["steel", "hardened", "6061-T6", "2 pcs", "C45", "nylon", "black oxide"]


class Wording:
    """The inputs of a part so far, and a piece of a phrase for each."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.inputs = {}
        self.pieces = []

    def say(self, wordings, **inputs):
        self.inputs |= inputs
        self.pieces.append(self.random.choice(wordings))

    def sometimes(self, share):
        return self.random.random() < share

    def size(self, in_inches, millimetres, inches):
        """One size as it is said, and as an input."""
        if not in_inches:
            size = self.random.choice(millimetres)
            return self.random.choice([f"{size}", f"{size}mm", f"{size} mm"]), size
        size = self.random.choice(inches)
        spellings = [FRACTIONS[size], f'{FRACTIONS[size]}"', f"{size} in", f"{size}".lstrip("0"), f"{size} inch"]
        return self.random.choice(spellings), f"{size}in"

    def phrase(self):
        self.pieces += self.random.sample(FILLER, self.random.choice([0, 0, 1, 2]))
        self.random.shuffle(self.pieces)
        return self.random.choice([" ", " ", ", "]).join(self.pieces)


def word_teeth(said):
    z = said.random.randint(36, 70)
    said.say([f"{z}T", f"z{z}", f"{z} teeth", f"{z}-tooth", f"Z={z}", f"{z} Zähne", f"teeth: {z}"], teeth=z)


def word_sprocket(said):
    chain = said.random.choice(["35", "40", "50", "60", "08B", "10B", "12B"])
    is_american = chain.isdigit()
    names = [f"#{chain}", f"{chain} chain", f"ANSI {chain}"] if is_american else [chain, f"{chain} Kettenrad"]
    said.say(names, kind="sprocket", chain=chain)
    if said.sometimes(0.25):
        said.say(["duplex", "double strand", "2 strand", "two-strand"], strands=2)
    return is_american


def word_gear(said):
    is_inch = said.sometimes(0.4)
    if is_inch:
        pitch = said.random.choice([8, 10, 12])
        said.say([f"{pitch}DP", f"{pitch} DP", f"DP{pitch}", f"{pitch} pitch"], kind="gear", diametral_pitch=pitch)
    else:
        m = said.random.choice([2, 2.5, 3])
        said.say([f"m{m}", f"module {m}", f"{m} mod", f"{m}M", f"Modul {m}".replace(".", ",")], kind="gear", module=m)
    if said.sometimes(0.3):
        angle = said.random.choice([14.5, 25])
        said.say([f"{angle}° PA", f"PA {angle}", f"{angle} degree pressure angle"], pressure_angle=angle)
    if said.sometimes(0.3):
        angle = said.random.choice([12, 15, 30])
        hand, sign = said.random.choice([("LH", -1), ("left hand", -1), ("RH", 1), ("rechts", 1)])
        said.say([f"helix {angle}°", f"{angle}° helix", f"helix angle {angle}"], helix_angle=sign * angle)
        said.say([hand])
    if said.sometimes(0.5):
        text, width = said.size(is_inch, [10, 16, 20], [0.5, 0.75])
        said.say([f"{text} wide", f"face width {text}", f"{text} face", f"b={text}"], width=width)
    return is_inch


def word_body(said, in_inches):
    text, bore = said.size(in_inches, [12, 16, 20, 25], list(FRACTIONS))
    if said.sometimes(0.2):
        said.say([f"{text} hex", f"{text} hex bore", f"hex bore {text}"], bore=f"{bore} hex")
        return
    said.say([f"{text} bore", f"bore {text}", f"for a {text} shaft", f"Bohrung {text}"], bore=bore)
    if said.sometimes(0.3):
        said.say(["keyway", "with a keyway", "keyed", "mit Nut"], keyway=True)
    elif said.sometimes(0.3):
        width, keyway = ("3/16", "3/16in") if in_inches else ("5mm", 5)
        said.say([f"{width} keyway", f"keyway {width}"], keyway_width=keyway)
    if said.sometimes(0.25):
        said.say(["hub 44", "44mm hub", "hub diameter 44"], hub_diameter=44)
        if said.sometimes(0.5):
            said.say(["2 M5 set screws", "two set screws M5", "2x M5 grub screws"], set_screws="2xM5")
    elif said.sometimes(0.3):
        said.say(["4 holes 5mm on a 52mm bolt circle", "4x5mm@52mm", "four 5mm holes on 52 PCD"], bolt_circle="4x5@52")


def outcome(seed):
    said = Wording(seed)
    word_teeth(said)
    in_inches = said.random.choice([word_sprocket, word_gear])(said)
    if said.sometimes(0.85):
        word_body(said, in_inches)
    phrase = said.phrase()
    try:
        part = geomgen.parse(phrase)
    except geomgen.InputError:
        return "asked"
    assert part.dimensions == make_part(said.inputs).dimensions, phrase
    return "right"


@pytest.mark.parametrize("seeds", [range(60), pytest.param(range(60, 560), marks=pytest.mark.slow)], ids=str)
def test_it_is_never_another_part(seeds):
    outcomes = list(map(outcome, seeds))
    assert outcomes.count("right") >= 0.9 * len(outcomes)
