"""Things that people ask for and that are not made, each with the nearest thing to do."""

from typing import NamedTuple

from geomgen.errors import InputError
from geomgen.inputs.words.grammar import Parse
from geomgen.inputs.words.rules import DECISIVE, Rule, any_of
from geomgen.messages import Message, in_context


class _NotMade(NamedTuple):
    pattern: str
    instead: Message


# Standards for splines of which no table could be confirmed.
INVOLUTE_STANDARDS = r"din[ -]*548[12]|jis ?[bd] ?(?:160[1-3]|2001)|gost|nf[ -]*e ?22[ -]*1[34][0-9]|bs ?3550"
STRAIGHT_SIDED_STANDARDS = r"din[ -]*(?:5461|547[12])|bs ?2059|gb(?:/t)? ?1144|uni ?(?:8953|22[0-3])"
POWER_TAKE_OFF_STANDARDS = r"din[ -]*9611|iso[ -]*500(?![0-9])"

AS_DATA_BLOCK = Message(
    "as-data-block",
    "Any involute spline can be drawn from the data block on its drawing: "
    "give `module` or `diametral_pitch`, `teeth`, `tip_diameter`, `root_diameter` "
    "and a `thickness` or a size over pins.",
)
NO_TABLE = in_context(AS_DATA_BLOCK, "We have no table for it. {message}")
NO_STRAIGHT_TABLE = Message(
    "no-straight-table",
    "It is straight-sided, and we have no table for it. If its sizes are those of ISO 14, write it like 6x23x26.",
)
FOR_POWER_TAKE_OFF = Message(
    "no-pto-table",
    "We have no table for PTO shafts. The one with six splines is straight-sided; the nearest is SAE J499 6B 1-3/8in, "
    "whose sizes differ, so compare them with the shaft. The nearest to those with 21 and 20 teeth are 21T 16/32 and "
    "20T 12/24.",
)
_PARALLEL_ONLY = Message(
    "only-parallel-axes",
    "Gears are made for parallel shafts only: spur, helical, herringbone and ring gears, and racks.",
)
_PLAIN_BORE = Message("plain-bore-instead", "Give the bore that the part is to have instead, as in bore 25H7 keyway.")
_CHAIN_INSTEAD = Message("chain-instead", "The nearest is a sprocket for roller chain, such as 06B 20 teeth.")
_TWO_PLATES = Message("two-plates-instead", "The nearest is two plates on one hub, such as 40A20 twice.")
_INVOLUTE_INSTEAD = Message("involute-instead", "The nearest is a whole gear with involute teeth, such as m1 z20.")
_SPLINE_INSTEAD = Message("spline-instead", "The nearest is an involute spline of 45°, such as 36T 48/96 45°.")

_BELTS = r"htd|gt ?[2-5]|[2-5]gt|mxl|xxh|[0-9]* ?xl ?[0-9]*|at(?:5|10)|t2[.,]5|s(?:8|14)m|[0-9]+-(?:3|5|8|14)m-[0-9]+"
_NOT_MADE = {
    "A hypoid gear": _NotMade("hypoid(?:rad)?", _PARALLEL_ONLY),
    "A bevel gear": _NotMade(any_of("bevel, mitre, miter, zerol, kegelrad, kegelrader, tellerrad"), _PARALLEL_ONLY),
    "A crown or face gear": _NotMade(any_of("crown gear, crown wheel, face gear, contrate, kronrad"), _PARALLEL_ONLY),
    "A worm or its wheel": _NotMade(any_of("worm, worm wheel, worm gear, schnecke, schneckenrad"), _PARALLEL_ONLY),
    "The bore for a taper bush": _NotMade(
        any_of(
            """taper lock, taper loc, taper bush, taper bushed, taper bushing, tapered bushing, taper bore,
            tapered bore, split taper, qd, bushing, bushed, bush, taperbuchse, spannbuchse"""
        ),
        _PLAIN_BORE,
    ),
    "A pulley": _NotMade(
        f"{any_of('pulley, timing belt, belt, sheave, zahnriemen, zahnriemenscheibe, riemenscheibe')}|{_BELTS}",
        _CHAIN_INSTEAD,
    ),
    "A sprocket for anything but roller chain": _NotMade(
        any_of("silent chain, inverted tooth, hy vo, zahnkette, leaf chain, ladder chain, ball chain, bead chain"),
        _CHAIN_INSTEAD,
    ),
    "A sprocket for two separate chains": _NotMade("double[ -]single|ds[0-9]{2,3}[abc][0-9]+", _TWO_PLATES),
    "A cycloidal gear": _NotMade(any_of("cycloidal, cycloid, zykloide, clock wheel, lantern"), _INVOLUTE_INSTEAD),
    "A ratchet wheel": _NotMade(any_of("ratchet, sperrrad, escapement, geneva"), _INVOLUTE_INSTEAD),
    "A gear that is not a whole circle": _NotMade(
        any_of("sector, segment, quadrant, elliptical, elliptic, oval, non circular"), _INVOLUTE_INSTEAD
    ),
    "A strain wave gear": _NotMade(any_of("harmonic drive, strain wave, flexspline"), _INVOLUTE_INSTEAD),
    "A spline to {words}": _NotMade(INVOLUTE_STANDARDS, NO_TABLE),
    "A spline of {words}": _NotMade(STRAIGHT_SIDED_STANDARDS, NO_STRAIGHT_TABLE),
    "A tractor's PTO spline": _NotMade(
        f"pto|zapfwelle|power take[ -]?off|{POWER_TAKE_OFF_STANDARDS}", FOR_POWER_TAKE_OFF
    ),
    "A serration": _NotMade(any_of("serration, serrated, hirth, curvic, kerbverzahnung"), _SPLINE_INSTEAD),
}

# Such a word settles the matter, whatever else its tokens could be.
NOT_MADE_WORDS = tuple(
    Rule(f"(?:{entry.pattern})s?", {"not_made": thing}, cost=-2 * DECISIVE, may_repeat=True)
    for thing, entry in _NOT_MADE.items()
)


def check_is_made(parse: Parse) -> None:
    """Refuse a line in which one of `NOT_MADE_WORDS` stands."""
    for said in parse.said("not_made"):
        thing = said.text.format(words=parse.line.text[said.start : said.end].upper())
        raise InputError.of(
            "not-made", "{thing} is not made. {instead}", thing=thing, instead=_NOT_MADE[said.text].instead
        )
