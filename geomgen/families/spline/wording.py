"""How a spline is spoken of: by a designation in any standard's words, with a body beside it."""

from contextlib import suppress
from itertools import groupby

from geomgen.dimensions.splines.b921.by_diameter import NamedByDiameter, named_by_diameter
from geomgen.dimensions.splines.b921.wording import PITCH_PAIR
from geomgen.dimensions.splines.iso4156.standard import TEETH_BY_MODULE
from geomgen.dimensions.splines.standard import Choices
from geomgen.dimensions.splines.standards import STANDARDS, claimed_by, halves_of
from geomgen.errors import InputError
from geomgen.families.phrasing.body import SPLINE_BODY_WORDS, read_body
from geomgen.families.phrasing.draft import Draft, Phrasing
from geomgen.families.phrasing.lengths import SIZE
from geomgen.families.phrasing.questions import with_phrases_offered
from geomgen.families.phrasing.rewording import with_spans_replaced
from geomgen.inputs.words.figures import NUMBER
from geomgen.inputs.words.grammar import UNKNOWN_COST, Parse
from geomgen.inputs.words.not_made import AS_DATA_BLOCK
from geomgen.inputs.words.rules import DECISIVE, YES, Fate, Rule, any_of, as_name, labelled, occurs
from geomgen.messages import Message

# Figures, with the letters of halves and classes between them: W45x2x21x9g, 6x23f7x26, 19(38).
_ROW_OF_FIGURES = r"""(?:[0-9.,/()"'°⌀x-]|[a-wyz]{1,2}(?![a-wyz]))+"""
# What only a spline's designation has: a standard, three figures in a row, a half's letter before two, or a pitch.
_SURE_SIGNS = (
    Rule(r"sae|j ?744|j ?499|b ?92[.,][12]|iso ?4156|iso ?14|din ?54[68][0-9]"),
    Rule(
        rf"{NUMBER}[a-z0-9/]* ?x ?{NUMBER}[a-z0-9/]* ?x ?{NUMBER}|{NUMBER}[-/]{NUMBER}[-/]{NUMBER}", unless_before="/"
    ),
    Rule(rf"(?:[wn][ai]?|k[wn]|[ab]) ?{NUMBER} ?x ?{NUMBER}"),
    PITCH_PAIR,
    TEETH_BY_MODULE,
)
_KEYS_AND_DEPTH = Rule(r"(?:4|6|10|16)[ -]?[abc]")  # of SAE J499, though it may as well be a chain
_SPLINE_LENGTH = r"splined? length|length of splines?|verzahnungslange"
_NO_SPLINE_COST = 5 * UNKNOWN_COST  # so that another family says what is wrong with the phrase

_VOCABULARY = (
    *SPLINE_BODY_WORDS,
    *labelled("width", SIZE, before=_SPLINE_LENGTH, after=_SPLINE_LENGTH),
    Rule(any_of("coupling, coupler, muff, kupplung"), {"internal": YES}),
    *as_name(
        dict.fromkeys(
            rule for standard in STANDARDS for rule in standard.vocabulary if rule.fate is not Fate.PUNCTUATION
        )
    ),
    Rule(_ROW_OF_FIGURES, fate=Fate.NAME, check=lambda row: any(map(str.isalnum, row))),
)


def _could_be(text: str) -> bool:
    """Without the word, a phrase is a spline's only if it has some sign of a designation."""
    if occurs(text, *_SURE_SIGNS, _KEYS_AND_DEPTH):
        return True
    with suppress(InputError):
        return claimed_by(text) is not None
    return False


def _interpret(draft: Draft) -> None:
    draft.pass_on("internal")
    if written := _designation(draft.parse):
        draft.give("designation", _checked(draft, written))
    draft.require("designation", "tip_diameter")
    draft.size_up()
    if draft.teeth_alone is None or draft.teeth_alone.internal:
        draft.give("outer_diameter", draft.size("outside", like="outer_diameter"))
    read_body(draft)


def _designation(parse: Parse) -> str:
    """The pieces of the name, with what stands between them if that is only punctuation."""
    words = []
    for is_name, run in groupby(parse.pieces, key=lambda piece: piece.rule.fate in (Fate.NAME, Fate.PUNCTUATION)):
        pieces = [piece for piece in run if is_name and piece.rule.fate is Fate.NAME]
        if pieces:
            words.append(parse.line.text[pieces[0].start : pieces[-1].end].strip(" ,;"))
    return " ".join(map(_with_brackets_closed, words))


def _with_brackets_closed(text: str) -> str:
    """Since a bracket at either end of a name has gone as punctuation."""
    unclosed = text.count("(") - text.count(")")
    return "(" * -unclosed + text + ")" * unclosed


def _checked(draft: Draft, designation: str) -> str:
    """A designation that a standard reads, or else the question why it does not."""
    is_scattered = sum(any(map(str.isdigit, run)) for run in draft.parse.runs(Fate.NAME)) > 1
    draft.cost += DECISIVE * is_scattered  # so that the H7 of a bore does not become a class of the spline
    if is_scattered and not _may_be_scattered(draft, designation):
        raise draft.ask(
            Message("phrase-scattered-figures", "Write the spline's figures together, as in W45x2x21."),
            cost=_NO_SPLINE_COST,
        )
    try:
        halves_of(designation, Choices())
    except InputError as error:
        if draft.has("noun") and (by_diameter := named_by_diameter(designation)):
            return _by_diameter(draft, by_diameter)
        if not (draft.has("noun") or occurs(designation, *_SURE_SIGNS)):
            draft.cost += _NO_SPLINE_COST
        raise with_phrases_offered(error, "designation", lambda other: _renamed(draft, other)) from None
    return designation


def _may_be_scattered(draft: Draft, designation: str) -> bool:
    """Not if the figures would merely pass for a row of DIN 5480, as the 40 and the 4 of `40B15 x4` would."""
    return bool(claimed_by(designation) or (draft.has("noun") and named_by_diameter(designation)))


def _by_diameter(draft: Draft, named: NamedByDiameter) -> str:
    if named.designation and not named.may_be_straight:
        draft.notes.append(
            Message(
                "phrase-pitch-inferred",
                "The pitch is not given. {teeth} teeth on {inches:g}in are taken as {name} of ANSI B92.1.",
                about="designation",
                teeth=named.teeth,
                inches=named.inches,
                name=named.designation,
            )
        )
        return named.designation
    if not named.may_be_straight:
        message = Message(
            "phrase-no-such-inch-spline",
            "No spline of ANSI B92.1 has {teeth} teeth on {inches:g}in. {way_out}",
            teeth=named.teeth,
            inches=named.inches,
            way_out=AS_DATA_BLOCK,
        )
        raise draft.ask(message)
    message = Message(
        "phrase-straight-sided",
        "{teeth} splines on {inches:g}in are probably straight-sided. SAE J499 has them in several depths, A being the "
        "shallowest, so which is it?",
        about="designation",
        teeth=named.teeth,
        inches=named.inches,
    )
    letters = "AB" if named.teeth == 4 else "ABC"
    names = [f"SAE J499 {named.teeth}{letter} {named.inches:g}in {named.other_words}".strip() for letter in letters]
    raise draft.ask(message, *(_renamed(draft, name) for name in (*names, named.designation) if name))


def _renamed(draft: Draft, designation: str) -> str:
    return with_spans_replaced(draft.parse, draft.parse.spans(Fate.NAME), designation)


WORDING = Phrasing(
    nouns=any_of("spline, splines, splined"),
    vocabulary=_VOCABULARY,
    interpret=_interpret,
    could_be=_could_be,
    handicap=2 * DECISIVE,
)
