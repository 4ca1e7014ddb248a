"""Choosing the one reading of a phrase, or asking which of several was meant."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from geomgen.errors import InputError, collecting
from geomgen.families.phrasing.questions import offering, question
from geomgen.families.registry import FAMILIES
from geomgen.inputs import fields
from geomgen.inputs.groups import sections
from geomgen.inputs.values import plain_text
from geomgen.inputs.words.rules import DECISIVE, Role
from geomgen.inputs.written_sizes import with_unit
from geomgen.messages import Joined, Message, input_values
from geomgen.parts.advice import trying_advice
from geomgen.phrases.candidates import Candidate, likeliest
from geomgen.phrases.unknown_words import names_no_part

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
    """

    kind: str
    inputs: dict[str, str]
    passed_over: tuple[str, ...]
    notes: tuple[Message, ...]

    @property
    def understood(self) -> Message:
        """A sentence or two on what was understood and what was passed over."""
        passed_over = Message("passed-over", " Passed over: {words}.", words=Joined(self.passed_over))
        return Message(
            "phrase-understood",
            "Read as a {kind}: {inputs}.{passed_over}",
            kind=self.kind,
            inputs=input_values(self.inputs),
            passed_over=passed_over if self.passed_over else "",
        )


def read_phrase(phrase: str, typed_in: str = "mm") -> Reading:
    """The reading of a phrase. `typed_in` is the unit of a bare size, where that makes sense.

    Whatever is unclear raises a `QuestionError`, whose advice offers other phrases.
    """
    if len(phrase) > LONGEST_PHRASE:
        raise InputError.of(
            "phrase-too-long",
            "That is too long for a part's name. Keep it under {longest} characters.",
            longest=LONGEST_PHRASE,
        )
    text = " ".join(filter(None, map(plain_text, phrase.translate(_DEGREE_SIGNS).split())))
    chosen = _choose(text, likeliest(text, typed_in))
    draft = chosen.draft
    in_order = {name: draft.inputs[name] for name in _in_order(chosen.kind) if name in draft.inputs}
    return Reading(chosen.kind, in_order, tuple(draft.parse.runs(Role.FILLER)), tuple(draft.notes))


def phrase_of(kind: str, inputs: Mapping[str, str]) -> str:
    """A part in one line, which `read_phrase` reads back whatever unit is typed in."""
    family = FAMILIES[kind]
    declared = fields.declared(family.part)
    words = [kind]
    for name, text in inputs.items():
        if name in declared and declared[name].find_sizes:
            text = with_unit(text, declared[name].find_sizes, "mm").replace('"', "in")
        if name == family.positional:
            words.insert(1, text if '"' in text or " " not in text else f'{name}="{text}"')
        else:
            words.append(f'{name}="{text}"' if " " in text else f"{name}={text}")
    return " ".join(words)


def _in_order(kind: str) -> list[str]:
    """A family's inputs as its form has them."""
    groups = sections(FAMILIES[kind].part).values()
    return [entry.name for entries in groups for entry in entries]


def _choose(text: str, rivals: list[Candidate]) -> Candidate:
    """The one of some equally likely readings that can be meant."""
    best = rivals[0]
    complete = _distinct([rival for rival in rivals if rival.is_complete])
    offers = [phrase_of(rival.kind, rival.draft.inputs) for rival in complete][:_MOST_OFFERS]
    asking = [rival for rival in rivals if rival.question]
    if asking and not (complete and best.is_complete):
        assert asking[0].question
        raise offering(asking[0].question, offers)
    if not complete:
        return _incomplete(text, rivals)
    if len(complete) > 1 or any(not rival.is_complete and rival.cost <= best.cost + DECISIVE / 2 for rival in rivals):
        raise question(Message("phrase-ambiguous", "That can be read in more than one way."), offers)
    return complete[0]


def _incomplete(text: str, rivals: list[Candidate]) -> Candidate:
    """A reading that lacks an input, if it is the only one. Its part will say which."""
    best = rivals[0]
    if not best.draft.inputs:
        if len({rival.kind for rival in rivals}) > 1 or not best.draft.has("noun"):
            raise names_no_part(text)
    elif len({rival.kind for rival in rivals}) > 1:
        raise question(
            Message(
                "phrase-without-tooth-size",
                "What size are the teeth? Add a module (m2), a diametral pitch (20DP) or a chain (#40, 08B).",
            )
        )
    return best


def _distinct(complete: list[Candidate]) -> list[Candidate]:
    """One reading for each different part that can exist, or the first if none can."""
    if len(complete) < 2:
        return complete
    by_inputs = {(rival.kind, *sorted(rival.draft.inputs.items())): rival for rival in reversed(complete)}
    if len(by_inputs) == 1:
        return complete[:1]
    sizes: list[Any] = []
    distinct = []
    for rival in (rival for rival in complete if rival in by_inputs.values()):
        built = _dimensions(rival)
        if built is not None and built not in sizes:
            sizes.append(built)
            distinct.append(rival)
    return distinct or complete[:1]


def _dimensions(candidate: Candidate) -> object | None:
    """Those of what a reading asks for, or None if that cannot exist."""
    inputs = candidate.draft.inputs
    try:
        with collecting(), trying_advice():
            return FAMILIES[candidate.kind].read(inputs).make(**inputs).dimensions
    except InputError:
        return None
