"""The words that catalogues and forums put round a chain's name: standards, strands, finishes and lengths."""

import re
from dataclasses import dataclass

from geomgen.dimensions.chains.catalogue import Chain
from geomgen.inputs.values import plain_text

# Each family, as a pattern that one of a chain's names fits.
_EUROPEAN = r"\d\dBH?|2\d\dB|08\d|03"
_AMERICAN = r"\d\d[AC]H?|\d\dH|41|[AC]2\d{3}H?"
_DOUBLE_PITCH = r"2\d\dB|[AC]2\d{3}H?"

_EDITION = r"(?!\d)(?:-1(?= ))?(?::\d{4})?"
_RULING = {
    rf"DIN ?8187{_EDITION}|BS ?228{_EDITION}": _EUROPEAN,
    rf"DIN ?8188{_EDITION}": _AMERICAN,
    rf"DIN ?8181{_EDITION}|ISO ?1275{_EDITION}|B ?29\.[34]M?{_EDITION}|DOUBLE[ -]?PITCH": _DOUBLE_PITCH,
}
_LEANING = {"BS|BRITISH": _EUROPEAN, "ANSI|ASA|ASME|AMERICAN": _AMERICAN}
_STRANDS = {
    "SIMPLEX|EINFACH|SINGLE(?:[ -]?(?:STRAND|ROW))?": 1,
    "DUPLEX|ZWEIFACH|DOUBLE[ -]?(?:STRAND|ROW)": 2,
    "TRIPLEX|DREIFACH|TRIPLE(?:[ -]?(?:STRAND|ROW))?": 3,
    "QUADRUPLEX|QUAD(?:RUPLE)?(?:[ -]?(?:STRAND|ROW))?": 4,
}
_COUNTED_STRANDS = r"(?<= )(\d\d?)[ -]?(?:STRANDS?|ROWS?)"
_HEAVY = "HEAVY(?:[ -]?(?:DUTY|SERIES))?|HD"
# None of these changes the sprocket.
_IDLE = (
    rf"(?:ISO(?:/R)? ?606|B ?29\.1(?:00)?M?|JIS ?B ?1801){_EDITION}",
    r"[ X-] ?\d{2,3} ?(?:L|LINKS?|GLIEDER)",
    r"[OXZW][ -]?RINGS?|SEALED|STAINLESS(?: STEEL)?|SS|NICKEL[ -]PLATED|NP|RIVETED|RIV|COTTERED",
    r"(?:ROLLER ?)?CHAIN|(?:ROLLEN)?KETTE|SPROCKET|BICYCLE|BIKE|MOTORCYCLE|STANDARD|PITCH",
    r"ISO|DIN|EN|JIS|RS|NO\.?|NR\.?",
)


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
    text = re.sub(r"[()#]|, ", " ", re.sub("[×*]", "X", plain_text(value).upper()))

    def take(words: str) -> list[str]:
        nonlocal text
        # A word may touch a number, as in RS40 and 40SS, but not another word.
        pattern = re.compile(rf"(?:(?<![A-Z])|(?<=\d[ABH])|(?= ))(?:{words})(?:(?![A-Z])|(?<=\.))")
        found = pattern.findall(text)
        text = pattern.sub(" ", text)
        return found

    ruling = tuple(family for words, family in _RULING.items() if take(words))
    strands = {count for words, count in _STRANDS.items() if take(words)} | set(map(int, take(_COUNTED_STRANDS)))
    heavy = bool(take(_HEAVY))
    for words in _IDLE:
        take(words)
    leaning = tuple(family for words, family in _LEANING.items() if take(words))
    core = " ".join(text.split())
    if core != plain_text(value).upper():  # what joined the words to it goes too
        core = core.strip(" -/,:")
    return Wording(core, frozenset(strands), heavy, ruling, leaning)
