"""The readings of a phrase, by the wording of every family, from the likeliest on."""

import heapq
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, NamedTuple

from geomgen.errors import InputError, advice_of, cause_of, collecting
from geomgen.families.family import Family
from geomgen.families.phrasing.common_words import PASSED_OVER
from geomgen.families.phrasing.draft import NAMED, Draft, Phrasing
from geomgen.families.phrasing.plain import plain_wording
from geomgen.families.phrasing.questions import QuestionError
from geomgen.families.phrasing.rewording import spans_saying
from geomgen.families.registry import FAMILIES, kind_named
from geomgen.inputs import fields
from geomgen.inputs.words.grammar import Parse, best_parse, parses, too_involved
from geomgen.inputs.words.not_made import NOT_MADE_WORDS, check_is_made
from geomgen.inputs.words.rules import DECISIVE, Fate, Rule, Vocabulary, occurs
from geomgen.phrases.unknown_words import check_one_part, not_understood

_MOST_READINGS = 100  # that are weighed for one phrase; an ordinary one has a handful
_NAMED_COST = -1.25 * DECISIVE  # `name=value` means that input, whatever else the name could label


class Rival(NamedTuple):
    """One reading: a draft of a part, or the question that it ended in."""

    kind: str
    draft: Draft
    question: QuestionError | None

    @property
    def cost(self) -> float:
        return self.draft.cost

    @property
    def is_complete(self) -> bool:
        return not (self.question or self.draft.is_incomplete)


@dataclass(frozen=True)
class _Reader:
    """A family's wording, with the rules that every family has."""

    family: Family
    wording: Phrasing
    noun: Rule
    vocabulary: Vocabulary


def likeliest(text: str, typed_in: str, given: Mapping[str, str]) -> list[Rival]:
    """The cheapest reading of plain text, and after it each other one that it does not beat outright."""
    readers = [_reader_of(family) for family in FAMILIES.values()]
    named = [reader for reader in readers if occurs(text, reader.noun)]
    if "kind" in given:
        named = [_reader_of(FAMILIES[kind_named(given["kind"]).kind])]
        readers = named
    possible = [reader for reader in readers if reader in named or reader.wording.could_be(text)]
    streams = [_parses(reader, text, reader in named) for reader in possible]
    nouns = "|".join(reader.wording.nouns for reader in named)
    found: list[Rival] = []
    try:
        # Interpreting a parse can only add to its cost, so none that comes later can be a rival.
        for reader, parse in heapq.merge(*streams, key=lambda entry: entry[1].cost):
            if found and parse.cost >= min(rival.cost for rival in found) + DECISIVE:
                break
            if len(found) == _MOST_READINGS:
                raise too_involved(text)
            found.append(_interpreted(reader, parse, typed_in, given, nouns))
    except InputError:  # the search is cut short, so a part is not sure; but a question is as good as ever
        if not found or min(found, key=lambda rival: rival.cost).question is None:
            raise
    found.sort(key=lambda rival: rival.cost)
    return [rival for rival in found if rival.cost < found[0].cost + DECISIVE]


def words_saying(text: str, names: Collection[str]) -> list[str]:
    """The pieces of plain text that say any of these names in some family's words, whatever the rest may be."""
    spans = set()
    for family in FAMILIES.values():
        parse = best_parse(text, _reader_of(family).vocabulary)
        spans |= set(spans_saying(parse, *names))
    return [text[start:end] for start, end in sorted(spans)]


@cache
def _reader_of(family: Family) -> _Reader:
    wording = family.load_wording() if family.load_wording else plain_wording(family)
    noun = Rule(f"(?P<noun>{wording.nouns})", may_repeat=True)
    return _Reader(family, wording, noun, (noun, *wording.vocabulary, *NOT_MADE_WORDS, *PASSED_OVER))


def _parses(reader: _Reader, text: str, has_noun: bool) -> Iterator[tuple[_Reader, Parse]]:
    handicap = 0.0 if has_noun else reader.wording.handicap
    vocabulary = (*_named_rules(reader.family, text), *reader.vocabulary)
    for parse in parses(text, vocabulary):
        yield reader, replace(parse, cost=parse.cost + handicap)


def _named_rules(family: Family, text: str) -> Iterator[Rule]:
    """For each input that the text may give as `name=value`. A value that has spaces is in quotation marks."""
    squeezed = text.casefold().replace("-", "_")
    for name in fields.declared(family.part):
        if f"{name}=" in squeezed:
            label = rf"(?<![a-z_]){name.replace('_', '[_-]')}="
            yield Rule(rf'{label}"(?P<{NAMED}{name}>[^"]+)"', cost=_NAMED_COST, longest_only=True)
            yield Rule(rf'{label}(?!")(?P<{NAMED}{name}>[^\s;]*[^\s;,])', cost=_NAMED_COST, longest_only=True)


def _interpreted(reader: _Reader, parse: Parse, typed_in: str, given: Mapping[str, str], nouns: str) -> Rival:
    """`nouns` is a pattern for those of every family that the phrase names."""
    family = reader.family
    draft = Draft(family.part, parse, typed_in, partial(_standard_parts, family.kind))
    try:
        check_is_made(parse)
        if parse.spans(Fate.UNKNOWN):
            raise not_understood(draft, nouns)
        check_one_part(draft)
        draft.start_from(given)
        reader.wording.interpret(draft)
        draft.finish()
    except QuestionError as error:
        draft.cost += error.cost
        return Rival(family.kind, draft, error)
    except InputError as error:  # a value that its input refuses
        draft.cost += 0 if draft.has("not_made") else DECISIVE
        return Rival(family.kind, draft, QuestionError(cause_of(error)).with_advice(advice_of(error)))
    return Rival(family.kind, draft, None)


def _standard_parts(kind: str, **measurements: Any) -> list[dict[str, Any]]:
    from geomgen.inspection.naming.identification import identify  # late, since few phrases need it

    with collecting(), suppress(InputError):
        return [candidate.inputs for candidate in identify(kind, **measurements).candidates]
    return []
