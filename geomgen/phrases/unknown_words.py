"""The questions about words that a reading cannot account for."""

import re

from geomgen.errors import quoted
from geomgen.families.phrasing.common_words import FOR, JOINING
from geomgen.families.phrasing.draft import NAMED, Draft
from geomgen.families.phrasing.questions import QuestionError, question
from geomgen.families.phrasing.rewording import Span, with_spans_replaced
from geomgen.inputs.near_words import pointer
from geomgen.inputs.words.figures import LENGTH
from geomgen.inputs.words.grammar import UNKNOWN_COST, Parse
from geomgen.inputs.words.rules import Fate
from geomgen.inputs.words.tokens import tokenize
from geomgen.messages import Joined, Message

_NEGATION = re.compile(r"\b(?:no|not|non|none|without|less|negative|minus|ohne|nicht|keine?)\b", re.IGNORECASE)
_SAID_OF_A_MATE = {"hand", "helical", "straight", "herringbone", "teeth", "chain"}
_OF_OTHER_FAMILY = 3 * UNKNOWN_COST
_SIZE_LABELS = ("bore", "width")  # that a size most often lacks


def not_understood(draft: Draft, nouns: str) -> QuestionError:
    """The question about a parse's unknown words. `nouns` is a pattern for what any part in the phrase is called."""
    parse = draft.parse
    if not (
        draft.has("noun", "teeth", f"{NAMED}teeth", "part_number")
        or re.search("[0-9]|SAE", " ".join(parse.runs(Fate.NAME)).upper())
    ):
        return names_no_part(parse.line.text)
    spans = _whole_words(parse)
    words = [parse.line.text[start:end] for start, end in spans]
    is_foreign = any(re.match(rf"#|(?:{nouns or '#'})\b", tokenize(word).folded) for word in words)
    if is_foreign and not draft.has("noun", "module", "diametral_pitch"):
        draft.cost += _OF_OTHER_FAMILY  # so that the family which those words belong to says what is wrong
    if draft.has("noun") and any(re.fullmatch(f"{JOINING}|{nouns}", tokenize(word).folded) for word in words):
        return _two_parts(draft)
    message = Message(
        "phrase-not-understood",
        "{words} {verb} not understood.{hint}",
        words=Joined(map(quoted, words), last=" and "),
        verb="is" if len(words) == 1 else "are",
        hint=pointer(re.split(r"[ =:]", words[0])[0], draft.declared, lambda name: f"{name}=…", misspelt=False),
    )
    offers = _with_labels(draft, spans[0]) if len(spans) == 1 else []
    error = draft.ask(message, *offers, cost=0)
    rest = with_spans_replaced(parse, spans)
    if re.search("[0-9]", rest) and not _NEGATION.search(" ".join(words)):
        error.advising("Leave out whatever says nothing of the shape.", {"phrase": rest})
    return error


def _with_labels(draft: Draft, span: Span) -> list[str]:
    """The phrase with each label that it lacks put before an unknown figure. There are none for a word."""
    figure = draft.parse.line.text[slice(*span)]
    stands_alone = not draft.parse.line.text[: span[0]][-1:].strip()
    if not (stands_alone and re.fullmatch(LENGTH, tokenize(figure).folded)):
        return []
    needs_teeth = figure.isdecimal() and "teeth" in draft.declared and draft.declared["teeth"].required
    labels = [label for label in ("teeth",) * needs_teeth + _SIZE_LABELS if label in draft.declared]
    return [with_spans_replaced(draft.parse, [span], f"{label} {figure}") for label in labels if not draft.has(label)]


def names_no_part(text: str) -> QuestionError:
    message = Message(
        "phrase-names-no-part",
        "{text} names no part. Write it like 08B 19 teeth, m2 z20, W45x2x21x9g or SAE B.",
        text=quoted(text),
    )
    return question(message, cost=0)


def check_one_part(draft: Draft) -> None:
    """Ask about a phrase such as "a pinion for a 60T gear", whose figures may be of either part."""
    draft.texts("noun")
    nouns = draft.parse.said("noun")
    between = draft.parse.line.folded[nouns[0].end : nouns[-1].start] if nouns else ""
    if re.search(rf"(?<!\w)(?:{JOINING}|to)(?!\w)", between):
        raise _two_parts(draft)
    if any(_names_a_mate(draft.parse, place) for place in range(len(draft.parse.pieces))):
        raise _two_parts(draft)


def _names_a_mate(parse: Parse, place: int) -> bool:
    """Whether the piece at this place is a "for" that leads straight to a part, as in "for a left-hand pinion"."""
    link = parse.pieces[place]
    if link.rule.fate is not Fate.LINK or not re.match(rf"{FOR}\b", parse.line.folded[link.start : link.end]):
        return False
    for piece in parse.pieces[place + 1 :]:
        names = {said.name for said in piece.says}
        if piece.rule.fate is Fate.USED and names & {"noun", "internal", "part_number"}:
            return True
        if piece.rule.fate is not Fate.LINK and not (names and names <= _SAID_OF_A_MATE):
            break
    return False


def _two_parts(draft: Draft) -> QuestionError:
    return draft.ask(
        Message("phrase-names-two-parts", "The phrase seems to name two parts. Give one at a time."), cost=0
    )


def _whole_words(parse: Parse) -> list[Span]:
    """The unknown runs, each with the rest of any word of letters that it is a piece of."""
    text = parse.line.text
    spans: list[Span] = []
    for start, end in parse.spans(Fate.UNKNOWN):
        while start and text[start - 1 : start + 1].isalpha():
            start -= 1
        while end < len(text) and text[end - 1 : end + 1].isalpha():
            end += 1
        if spans and start <= spans[-1][1] + 1:
            start = spans.pop()[0]
        spans.append((start, end))
    return spans
