"""The words that catalogues and forums put round a chain's name: standards, strands, finishes and lengths."""

import re
from dataclasses import dataclass

from geomgen.dimensions.chains.catalogue import Chain
from geomgen.inputs.values import plain_text
from geomgen.inputs.words.figures import COUNT, count_of
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.rules import YES, Fate, Rule, any_of

# Each family, as a pattern that one of a chain's names fits.
_EUROPEAN = r"\d\dBH?|2\d\dB|08\d|03"
_AMERICAN = r"\d\d[AC]H?|\d\dH|41|[AC]2\d{3}H?"
_DOUBLE_PITCH = r"2\d\dB|[AC]2\d{3}H?"

_EDITION = r"(?:-1(?= ))?(?::[0-9]{4})?"
_RULING = {
    "din ?8187|bs ?228": _EUROPEAN,
    "din ?8188": _AMERICAN,
    r"din ?8181|iso ?1275|b ?29\.[34]m?|double[ -]?pitch": _DOUBLE_PITCH,
}
_LEANING = {"bs|british": _EUROPEAN, "ansi|asa|asme|american": _AMERICAN}

_ROWS = any_of("stranded, strands, strand, rows, row, fach, reihig")
_STRANDS = {"simplex": 1, "duplex": 2, "triplex": 3, "quadruplex": 4}
_MULTIPLES = {"single": 1, "double|dual|twin|doppel": 2, "triple|treble": 3, "quadruple|quad": 4}
_DOUBLED_THINGS = r"[ -]?(?:pitch|single|d\b|flat|hub|key|set|grub|sided|split)"  # of which two are no strands
_CHAIN_STANDARD = rf"(?:iso(?:/r)? ?606|b ?29\.1(?:00)?m?|jis ?b ?1801){_EDITION}"
_IDLE = r"(?:roller ?)?chain|(?:rollen)?kette|sprocket|standard|(?:single[ -])?pitch|iso|din|en|jis|rs"
# None of these changes the sprocket.
CHAIN_FILLER = tuple(
    Rule(words, fate=Fate.FILLER)
    for words in (
        r"(?:[x-] ?|(?<= ))[0-9]{2,3} ?(?:links?|glieder|l)",
        r"[oxzw][ -]?rings?|sealed|stainless(?: steel)?|ss|nickel[ -]plated|np|riveted|riv|cottered",
        r"bicycle|bike|motorcycle",
    )
)
CHAIN_WORDS = (
    *(Rule(f"(?:{name}){_EDITION}", {"ruling": family}, longest_only=True) for name, family in _RULING.items()),
    *(Rule(words, {"leaning": family}) for words, family in _LEANING.items()),
    *(Rule(f"{word}(?:[ -]?{_ROWS})?", {"strands": str(count)}) for word, count in _STRANDS.items()),
    *(Rule(f"(?:{words})[ -]?{_ROWS}", {"strands": str(count)}) for words, count in _MULTIPLES.items()),
    *(Rule(words, {"strands": str(count)}, unless_before=_DOUBLED_THINGS) for words, count in _MULTIPLES.items()),
    Rule(rf"(?P<strands>{COUNT})[ -]?{_ROWS}"),
    Rule(r"heavy(?:[ -]?(?:duty|series))?|hd", {"heavy": YES}),
    Rule(_CHAIN_STANDARD, fate=Fate.FILLER, longest_only=True),
    Rule(_IDLE, fate=Fate.FILLER),
)
# In a phrase, "no" is another word altogether.
_VOCABULARY = (*CHAIN_WORDS, *CHAIN_FILLER, Rule(r"no\.?|nr\.?", fate=Fate.FILLER))


@dataclass(frozen=True)
class Wording:
    """What is left once the words are taken away, and what they said."""

    core: str
    strands: frozenset[int]
    heavy: bool
    ruling: tuple[str, ...]  # the families that the chain must be in
    leaning: tuple[str, ...]  # and those that only settle a choice, since `ANSI 08B` is common enough

    def allows(self, chain: Chain) -> bool:
        return _is_in(chain, self.ruling)

    def narrowed(self, chains: list[Chain]) -> list[Chain]:
        allowed = [chain for chain in chains if self.allows(chain)]
        return [chain for chain in allowed if _is_in(chain, self.leaning)] or allowed


def _is_in(chain: Chain, families: tuple[str, ...]) -> bool:
    return all(any(re.fullmatch(family, name) for name in chain.names) for family in families)


def read_wording(value: object) -> Wording:
    written = plain_text(value).upper()
    parse = best_parse(re.sub(r"[()#]|, ", " ", re.sub("[×*]", "X", written)), _VOCABULARY)
    core = " ".join(parse.rest.split())
    if core != written:  # what joined the words to it goes too
        core = core.strip(" -/,:")
    return Wording(
        core=core,
        strands=frozenset(map(count_of, parse.texts("strands"))),
        heavy=bool(parse.said("heavy")),
        ruling=tuple(parse.texts("ruling")),
        leaning=tuple(parse.texts("leaning")),
    )
