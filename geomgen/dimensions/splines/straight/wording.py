"""Taking the designation of a straight-sided spline apart, however it is written."""

import re
from typing import NamedTuple

from geomgen.dimensions.splines.halves import HALF_WORDS, Half, agreed_half, half_named, row_of_figures
from geomgen.errors import InputError
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.figures import FRACTION, INCHES, NUMBER
from geomgen.inputs.words.grammar import Parse, best_parse
from geomgen.inputs.words.rules import Fate, Rule
from geomgen.messages import Joined

_COMMON_WORDS = (
    Rule(r"(?P<fit>close)(?:[ -]sliding)?(?: fit)?"),
    Rule(r"(?P<fit>sliding|fixed)(?: fit)?"),
    Rule(r"(?P<joint>keilwellen-?verbindung)", may_repeat=True),
    Rule(r"(?P<shaft>keilwellen)(?:-?profil)?", may_repeat=True),
    Rule(r"(?P<hub>keilnaben)(?:-?profil)?", may_repeat=True),
    Rule(r"(?:straight|parallel)(?:[ -]sided?)?|(?:light|medium|heavy) series", fate=Fate.FILLER),
    *HALF_WORDS,
)

METRIC_NAME = Rule(
    r"(?:(?:din|uni|nf|bs)[ _-]*)?iso[ _-]*14(?![0-9])(?: ?: ?19[0-9]{2}(?:-[01][0-9](?![0-9]| ?x))?)?"
    r"|din[ _-]*(?P<din>546[234])",
    longest_only=True,
)
METRIC_VOCABULARY = (METRIC_NAME, *_COMMON_WORDS)

J499_NAME = Rule(r"(?:sae[ _-]*)?j[ -]?499a?")
_BETWEEN = r"[ ,-]*(?:(?:t|splines?)\b[ ,-]*)?(?:(?:fit|class) )?"
INCH_VOCABULARY = (
    J499_NAME,
    Rule(rf"(?P<count>[0-9]{{1,2}}){_BETWEEN}(?P<letter>[abc])(?: fit)?"),
    Rule(rf"⌀?(?P<diameter>{FRACTION}|{NUMBER})(?: ?(?P<unit>{INCHES}|mm))?"),
    Rule("sae", fate=Fate.FILLER),
    Rule(r"[,;:.x()\[\]-]", fate=Fate.PUNCTUATION),
    *_COMMON_WORDS,
)

# The row of figures of ISO 14, in which each one's place says what it is.
# DIN's letters for the two profiles, and the trade's.
_LETTERS: dict[str, Half] = {"A": "hub", "B": "shaft", "KN": "hub", "KW": "shaft"}
_PREFIX = re.compile(r"(?:(?:form )?(?P<letter>K[NW]|[AB])[ -]*)?(?=[0-9])", re.IGNORECASE)
_CLASS = r"(?:js|JS|[a-wyzA-WYZ])[0-9]{1,2}"
_FIGURE = re.compile(
    rf"(?P<figure>[0-9]+(?:[.,][0-9]+)?)(?: ?mm)?(?: ?(?P<one>{_CLASS})(?: ?/ ?(?P<other>{_CLASS}))?)?"
    r"(?:$| ?[xX×*/ -] ?Ø?(?=[0-9]))"
)


class MetricWords(NamedTuple):
    """`classes` has those written after each figure. `din` is the number of the DIN standard, if one is named."""

    din: str | None
    half: Half | None
    fit: str | None
    letter: str
    figures: tuple[float, ...]
    classes: tuple[tuple[str, ...], ...]


class InchWords(NamedTuple):
    half: Half | None
    fit: str | None
    keys: int
    letter: str
    diameter: float
    has_unit: bool


def _fit_named(parse: Parse) -> str | None:
    fits = sorted(set(map(str.lower, parse.texts("fit"))))
    if len(fits) > 1:
        raise InputError.of("two-spline-fits", "A spline has one fit, not {fits}.", fits=Joined(fits, " and "))
    return fits[0] if fits else None


def metric_words(text: str) -> MetricWords | None:
    """None if the text is not a row of figures, such as `B 6x23f7x26`."""
    parse = best_parse(text, METRIC_VOCABULARY)
    half = half_named(parse)
    fit = _fit_named(parse)
    rest = row_of_figures(parse)
    if not (prefix := _PREFIX.match(rest)):
        return None
    figures = []
    classes = []
    place = prefix.end()
    while place < len(rest):
        if not (match := _FIGURE.match(rest, place)):
            return None
        figures.append(float(match["figure"].replace(",", ".")))
        classes.append(tuple(filter(None, match.group("one", "other"))))
        place = match.end()
    letter = (prefix["letter"] or "").upper()
    din = next(iter(parse.texts("din")), None)
    return MetricWords(din, agreed_half(half, _LETTERS.get(letter), letter), fit, letter, (*figures,), (*classes,))


def inch_words(text: str) -> InchWords | None:
    """None if the text is not a count with its letter and a diameter, such as `6B 1-3/8`."""
    parse = best_parse(text, INCH_VOCABULARY)
    counts = parse.texts("count")
    diameters = parse.texts("diameter")
    if parse.rest or len(counts) != 1 or len(diameters) != 1:
        return None
    unit = "".join(parse.texts("unit")).lower()
    return InchWords(
        half=half_named(parse),
        fit=_fit_named(parse),
        keys=int(counts[0]),
        letter=parse.texts("letter")[0].upper(),
        diameter=parse_length(diameters[0] + ("mm" if unit == "mm" else "in")),
        has_unit=bool(unit),
    )
