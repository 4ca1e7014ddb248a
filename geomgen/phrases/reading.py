"""Choosing the one reading of a phrase, or asking which of several was meant."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from geomgen.errors import InputError, collecting
from geomgen.families.phrasing.draft import NAMED
from geomgen.families.phrasing.questions import offering, question
from geomgen.families.phrasing.rewording import with_pieces_replaced
from geomgen.families.registry import FAMILIES
from geomgen.inputs.groups import sections
from geomgen.inputs.values import plain_text
from geomgen.inputs.words.grammar import Parse
from geomgen.inputs.words.rules import DECISIVE, Fate
from geomgen.messages import Joined, Message, input_values
from geomgen.parts.advice import trying_advice
from geomgen.phrases.rivals import Rival, likeliest
from geomgen.phrases.unknown_words import names_no_part
from geomgen.phrases.writing import named_words, phrase_of, with_units

LONGEST_PHRASE = 300  # characters; more than any data block needs, and few enough for the search to stay quick

_DEGREE_SIGNS = str.maketrans("º˚", "°°")  # plain text would make a letter and an accent of them
_MOST_OFFERS = 4


@dataclass(frozen=True)
class Reading:
    """What a phrase asks for. The part is not built yet, and may still refuse these inputs.

    Attributes:
        kind: The family's word.
        inputs: By keyword, as text. A size with no unit is in mm.
        passed_over: The words that say nothing of the shape, such as steel.
        notes: What was inferred or assumed.
        parse: Which words said what.
    """

    kind: str
    inputs: dict[str, str]
    passed_over: tuple[str, ...]
    notes: tuple[Message, ...]
    parse: Parse = field(repr=False, compare=False)

    @property
    def understood(self) -> Message:
        """A sentence or two on what was understood and what was passed over."""
        passed_over = Message("passed-over", " Passed over: {words}.", words=Joined(self.passed_over))
        return Message(
            "phrase-understood",
            "Read as a {kind}: {inputs}.{passed_over}",
            kind=self.kind,
            inputs=input_values(with_units(self.kind, self.inputs)),
            passed_over=passed_over if self.passed_over else "",
        )


def read_phrase(phrase: str, typed_in: str = "mm", given: Mapping[str, str] | None = None) -> Reading:
    """The reading of a phrase. `typed_in` is the unit of a bare size, where that makes sense.

    `given` has any inputs that are known already, perhaps with the `kind`, and the phrase must agree with them.
    Whatever is unclear raises a `QuestionError`, whose advice offers other phrases.
    """
    if len(phrase) > LONGEST_PHRASE:
        raise InputError.of(
            "phrase-too-long",
            "That is too long for a part's name. Keep it under {longest} characters.",
            longest=LONGEST_PHRASE,
        )
    text = " ".join(filter(None, map(plain_text, phrase.translate(_DEGREE_SIGNS).split())))
    chosen = _choose(text, likeliest(text, typed_in, given or {}))
    draft = chosen.draft
    in_order = {name: draft.inputs[name] for name in _in_order(chosen.kind) if name in draft.inputs}
    return Reading(chosen.kind, in_order, tuple(draft.parse.runs(Fate.FILLER)), tuple(draft.notes), draft.parse)


def reworded(reading: Reading, changes: Mapping[str, str]) -> str:
    """The phrase of a reading with some inputs changed, and its other words as they were. No text leaves one out."""
    wanted = {name: text for name, text in (reading.inputs | dict(changes)).items() if text}
    names = [prefix + name for name in changes for prefix in ("", NAMED)]
    words = named_words(reading.kind, {name: text for name, text in changes.items() if text})
    phrase = with_pieces_replaced(reading.parse, names, " ".join(words))
    with suppress(InputError):
        again = read_phrase(phrase)
        if (again.kind, with_units(again.kind, again.inputs)) == (reading.kind, with_units(reading.kind, wanted)):
            return phrase
    return phrase_of(reading.kind, wanted)  # since other words bear on those inputs too


def _in_order(kind: str) -> list[str]:
    """A family's inputs as its form has them."""
    groups = sections(FAMILIES[kind].part).values()
    return [entry.name for entries in groups for entry in entries]


def _choose(text: str, rivals: list[Rival]) -> Rival:
    """The one of some equally likely readings that can be meant."""
    best = rivals[0]
    complete = _distinct([rival for rival in rivals if rival.is_complete])
    offers = [phrase_of(rival.kind, rival.draft.inputs) for rival in complete][:_MOST_OFFERS]
    # One that ends in a question or lacks an input has paid for that already, so it need not be beaten outright.
    doubts = [rival for rival in rivals if not rival.is_complete and rival.cost <= best.cost + DECISIVE / 2]
    if complete:  # a part of another kind that lacks an input is no rival to a whole one
        doubts = [rival for rival in doubts if rival.question or rival.kind == complete[0].kind]
    if asked := next((rival.question for rival in doubts if rival.question), None):
        raise offering(asked, offers)
    if not complete or best in doubts:
        return _incomplete(text, doubts)
    if len(complete) > 1 or doubts:
        raise question(Message("phrase-ambiguous", "That can be read in more than one way."), offers)
    return complete[0]


def _incomplete(text: str, rivals: list[Rival]) -> Rival:
    """A reading that lacks an input, if it is the only one. Its part will say which."""
    best = rivals[0]
    is_of_any_kind = len({rival.kind for rival in rivals}) > 1
    if not best.draft.inputs and (is_of_any_kind or not best.draft.has("noun")):
        raise names_no_part(text)
    if is_of_any_kind:
        raise question(
            Message(
                "phrase-without-tooth-size",
                "What size are the teeth? Add a module (m2), a diametral pitch (20DP) or a chain (#40, 08B).",
            )
        )
    return best


def _distinct(complete: list[Rival]) -> list[Rival]:
    """One reading for each different part that can exist, or the first if none can."""
    first_of_inputs: dict[object, Rival] = {}
    for rival in complete:
        first_of_inputs.setdefault((rival.kind, *sorted(rival.draft.inputs.items())), rival)
    if len(first_of_inputs) < 2:
        return complete[:1]
    sizes: list[object] = []
    distinct = []
    for rival in first_of_inputs.values():
        built = _dimensions(rival)
        if built is not None and built not in sizes:
            sizes.append(built)
            distinct.append(rival)
    # That the likeliest cannot exist is a slip to report, and no reason to make a less likely one.
    is_as_likely = distinct and distinct[0].cost <= complete[0].cost + DECISIVE / 4
    return distinct if is_as_likely else complete[:1]


def _dimensions(rival: Rival) -> object | None:
    """Those of what a reading asks for, or None if that cannot exist."""
    inputs = rival.draft.inputs
    try:
        with collecting(), trying_advice():
            return FAMILIES[rival.kind].read(inputs).make(**inputs).dimensions
    except InputError:
        return None
