"""Taking a DIN 5480 designation apart, however it is written."""

import re
from dataclasses import dataclass, field, replace

from geomgen.dimensions.splines.din5480.tolerances import FlankClass
from geomgen.dimensions.splines.halves import HALF_WORDS, Half, half_named, row_of_figures
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import plain_text
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.rules import Rule

EXAMPLES = "Write it like W45x2x21x9g (shaft), N45x2x21x9H (hub) or 45x2x21x9H 9g (joint)."

NAME = Rule(
    r"""(?x)din[ _-]*5480
    (?:(?:-|[ ]?(?:part|teil|blatt)[ ]?)[12](?![0-9]|[.,][0-9]))?
    (?:[ ]?\((?:19|20)[0-9]{2}(?:-[01][0-9])?\)
      |[ ]?:[ ]?(?:19|20)[0-9]{2}(?![0-9]|[ ]?x)
       # 10 to 12 are reference diameters as well as months.
       (?:-(?:0[1-9]|1[0-2](?=$|[ ,:;)\]-]*[a-wyz)\]]|[ ][ -]*[0-9]+[ ]?x)))?
    )?""",
    longest_only=True,
)
VOCABULARY = (NAME, *HALF_WORDS)

# The row of figures, in which each one's place says what it is.
_PREFIX = re.compile(r"[ :-]*(?P<side>[WN]?)[ -]*(?P<centering>[AI]?) ?[Ø⌀]?", re.IGNORECASE)
_SEPARATOR = re.compile(r"[ xX×*/-]*")
_NUMBER = re.compile(r"(?P<figure>[0-9]+(?:[.,][0-9]+)?)(?: ?°| ?\( ?(?P<full>[0-9]+) ?\))?")
_FLANK_CLASS = re.compile(r"(?P<grade>[0-9]{1,2}) ?(?P<letter>[a-wyzA-WYZ])(?P<digit>(?=[0-9]))?")
_DIAMETER_FIT = re.compile(r"(?:js|JS|[a-wyzA-WYZ])[0-9]{1,2}")


@dataclass
class Words:
    """A designation taken apart, before its meaning is checked."""

    named: Half | None  # by a word
    side: str
    centering: str
    numbers: list[float] = field(default_factory=list)
    full_teeth: int | None = None
    classes: list[FlankClass] = field(default_factory=list)
    fits: list[str] = field(default_factory=list)

    def as_half(self, internal: bool) -> "Words":
        """The same figures for a hub or a shaft, with the classes in that half's case."""
        case = str.upper if internal else str.lower
        classes = [FlankClass(each.grade, case(each.letter)) for each in self.classes]
        return replace(self, named=None, side="WN"[internal], classes=classes, fits=list(map(case, self.fits)))


def bare(value: object) -> tuple[Half | None, str]:
    """The half that is named in words, and the designation without those words or the standard's name."""
    parse = best_parse(plain_text(value), VOCABULARY)
    return half_named(parse), row_of_figures(parse)


def split(value: object) -> Words:
    named, text = bare(value)
    prefix = _PREFIX.match(text)
    assert prefix  # every part of the pattern is optional
    words = Words(named, prefix["side"].upper(), prefix["centering"].upper())
    rest = text[prefix.end() :]
    while rest := _SEPARATOR.sub("", rest, count=1):
        match = _take_word(words, rest)
        if match is None:
            raise InputError.of(
                "din5480-unclear",
                "{value} is not a DIN 5480 designation: {piece} is unclear. {examples}",
                value=quoted(value),
                piece=quoted(rest),
                examples=EXAMPLES,
            )
        rest = rest[match.end() :]
    if not 2 <= len(words.numbers) <= 4:
        raise InputError.of(
            "not-a-din5480-designation",
            "{value} is not a DIN 5480 designation, which has a reference diameter, a module and a tooth count. "
            "{examples}",
            value=quoted(value),
            examples=EXAMPLES,
        )
    return words.as_half(internal=False) if _is_shaft_in_capitals(words, text, plain_text(value)) else words


def _is_shaft_in_capitals(words: Words, text: str, whole: str) -> bool:
    """Title blocks and stock systems write all in capitals, so the case of a class says nothing there."""
    if words.named not in (None, "shaft") or len(words.classes) > 1 or len(words.fits) > 1:
        return False
    if not words.side:
        return words.named == "shaft" and whole.isupper()
    # H is the usual hub's letter. With no capital X to show the habit, the W may as well be the slip.
    return words.side == "W" and text.isupper() and ("X" in text or "H" not in text)


def _take_word(words: Words, rest: str) -> re.Match[str] | None:
    sized = len(words.numbers) >= 2
    if sized and (match := _FLANK_CLASS.match(rest)):
        # In `38 H7` the letter starts a diameter fit; in `9H8f` it ends a flank class.
        starts_fit = words.centering and not words.fits and match["digit"] is not None and " " in match[0]
        if not starts_fit:
            words.classes.append(FlankClass(int(match["grade"]), match["letter"]))
            return match
    if sized and (match := _DIAMETER_FIT.match(rest)):
        words.fits.append(match[0])
        return match
    if not (words.classes or words.fits or words.full_teeth is not None) and (match := _NUMBER.match(rest)):
        words.numbers.append(float(match["figure"].replace(",", ".")))
        words.full_teeth = int(match["full"]) if match["full"] else None
        return match
    return None
