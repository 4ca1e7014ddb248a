"""The rules of which a vocabulary is made, and the pieces of a line that they match.

A rule is a regular expression that must start and end with a token. It is written in lower case and without accents,
with `x` for any sign of multiplication and `⌀` for any sign of a diameter. Each named group is something that it says.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple

from geomgen.inputs.words.tokens import TokenizedLine, tokenize

YES = "yes"  # what a word says that is a switch
# Costs are on one scale. A reading wins outright if every other costs this much more.
DECISIVE = 2.0
IS = r"(?: ?[=:] ?| of | is | - |-(?=[0-9.])| ?)"  # what may stand between a label and its figure

_LONGEST_PIECE = 70  # characters; room for a spline's whole designation
_FIGURE_THEN_LABEL = r"[ -]?"


class Fate(Enum):
    """What becomes of a piece."""

    USED = auto()  # it says something
    NAME = auto()  # it is part of a chain's name or a spline's designation, which its standard reads as a whole
    FILLER = auto()  # it says nothing of the shape, as steel does not
    LINK = auto()  # it joins other words, as "with a" does
    PUNCTUATION = auto()
    UNKNOWN = auto()  # a token that no rule accounts for


class Said(NamedTuple):
    """One thing that a piece says, and where the text that says it stands."""

    name: str
    text: str
    start: int
    end: int


class Piece(NamedTuple):
    """A run of tokens, as one rule reads it. `first` and `last` number the tokens, and the others the characters."""

    first: int
    last: int
    start: int
    end: int
    rule: "Rule"
    says: tuple[Said, ...]


@dataclass(frozen=True, eq=False)
class Rule:
    """One way to read some tokens.

    Attributes:
        pattern: What it matches.
        says: What it says beside its named groups, such as {"hand": "left"}.
        cost: How unlikely this reading is, where there is another.
        fate: What becomes of the tokens.
        unless_before: A pattern that must not match what follows.
        longest_only: Take only the pattern's own match, and no shorter one. Such a pattern may look ahead.
        may_repeat: Whether a line may say this several times, with different figures.
        check: A further test, in its own case, of what the first named group holds, or else of all that is matched.
    """

    pattern: str
    says: Mapping[str, str] = field(default_factory=dict)
    cost: float = 0.0
    fate: Fate = Fate.USED
    unless_before: str = ""
    longest_only: bool = False
    may_repeat: bool = False
    check: Callable[[str], object] | None = None

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        return re.compile(self.pattern)

    def pieces(self, line: TokenizedLine) -> Iterator[Piece]:
        """Every run of tokens that it matches. They may overlap, and the grammar chooses among them."""
        if not self._expression.search(line.folded):
            return
        for first in range(len(line.tokens)):
            for last, match in self._matches_from(line, first):
                if self._is_allowed(line, match):
                    yield Piece(first, last, *match.span(), self, self._said(line, match))

    def _matches_from(self, line: TokenizedLine, first: int) -> Iterator[tuple[int, re.Match[str]]]:
        """The matches that start with one token, each with the number of its last token."""
        start = line.tokens[first].start
        longest = self._expression.match(line.folded, start)
        if not longest:
            return
        for last, token in enumerate(line.tokens[first:], first):
            if self.longest_only:
                if token.end == longest.end():
                    yield last, longest
            elif token.end - start > _LONGEST_PIECE:
                return
            elif match := self._expression.fullmatch(line.folded, start, token.end):
                yield last, match

    def _is_allowed(self, line: TokenizedLine, match: re.Match[str]) -> bool:
        if self.unless_before and re.match(self.unless_before, line.folded[match.end() :]):
            return False
        start, end = match.span(next(iter(self._expression.groupindex), 0))
        return self.check is None or bool(self.check(line.text[start:end]))

    def _said(self, line: TokenizedLine, match: re.Match[str]) -> tuple[Said, ...]:
        said = [Said(name, text, *match.span()) for name, text in self.says.items()]
        for name, folded in match.groupdict().items():
            if folded:
                start, end = match.span(name)
                said.append(Said(name, line.text[start:end], start, end))
        return tuple(said)


Vocabulary = tuple[Rule, ...]


def any_of(words: str) -> str:
    """A pattern for any of some words that commas part. In a word, each space and each full stop may be left out."""
    spellings = (" ".join(word.split()) for word in words.split(","))
    patterns = (re.escape(spelling).replace(r"\ ", "[ _-]?").replace(r"\.", r"\.?") for spelling in spellings)
    return f"(?:{'|'.join(patterns)})"


def labelled(name: str, figure: str, *, before: str = "", after: str = "", **settings: Any) -> Vocabulary:
    """Rules for a figure with its label, which is a pattern that stands `before` it or `after` it."""
    said = f"(?P<{name}>{figure})"
    rules = []
    if before:
        rules.append(Rule(f"(?:{before}){IS}{said}", **settings))
    if after:
        rules.append(Rule(f"{said}{_FIGURE_THEN_LABEL}(?:{after})", **settings))
    return tuple(rules)


def as_name(rules: Iterable[Rule]) -> Vocabulary:
    """A standard's rules as a phrase uses them: to tell which tokens are the designation, and not what they say."""
    return tuple(replace(rule, fate=Fate.NAME, cost=0.0) for rule in rules)


def occurs(text: str, *rules: Rule) -> bool:
    """Whether any of some rules matches anywhere in a text."""
    line = tokenize(text)
    return any(next(rule.pieces(line), None) for rule in rules)
