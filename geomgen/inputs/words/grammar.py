"""Choosing, from all the ways in which a vocabulary can read a line, those that account for every token.

The pieces that the rules match overlap: in `10 bore 15 wide` the bore is 10 or 15. They form a lattice, and a *parse*
is a path through it. A* search gives the parses in order of cost. So no rule takes its words before another: the bore
is 10 because that alone leaves no token unexplained.
"""

import heapq
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, groupby
from typing import NamedTuple

from geomgen.errors import InputError, quoted
from geomgen.inputs.words.rules import DECISIVE, Fate, Piece, Rule, Said, Vocabulary
from geomgen.inputs.words.tokens import TokenizedLine, tokenize

UNKNOWN_COST = 10 * DECISIVE  # of each token that no rule accounts for
_TWICE_COST = 4 * DECISIVE  # of saying one thing twice, with different figures
_SPLIT_COST = DECISIVE  # of parting tokens that are written as one word, such as the 20 and the T of 20T
_MOST_STEPS = 3000  # of a search; an ordinary line takes under a hundred

_UNKNOWN = Rule("", cost=UNKNOWN_COST, fate=Fate.UNKNOWN)
_PARTING_SIGNS = frozenset(",;:.x/()[]-")
_ONE_WORD = re.compile(r"\w\w|[0-9],")  # the characters on either side of a split


@dataclass(frozen=True)
class Parse:
    """One way to read a whole line. Each token is in exactly one of its pieces."""

    line: TokenizedLine
    pieces: tuple[Piece, ...]
    cost: float

    def said(self, name: str) -> list[Said]:
        """All that is said under one name, in order."""
        return [
            said for piece in self.pieces if piece.rule.fate is Fate.USED for said in piece.says if said.name == name
        ]

    def texts(self, name: str) -> list[str]:
        return [said.text for said in self.said(name)]

    def spans(self, *fates: Fate) -> list[tuple[int, int]]:
        """Where each unbroken run of pieces with these fates starts and ends."""
        runs = groupby(self.pieces, key=lambda piece: piece.rule.fate in fates)
        wanted = (list(run) for is_wanted, run in runs if is_wanted)
        return [(run[0].start, run[-1].end) for run in wanted]

    def runs(self, *fates: Fate) -> list[str]:
        """The text of each of those runs."""
        return [self.line.text[start:end] for start, end in self.spans(*fates)]

    @property
    def rest(self) -> str:
        """The line with a space in place of all that its vocabulary knows."""
        return " ".join(self.runs(Fate.UNKNOWN))


class _Path(NamedTuple):
    """A parse as far as it has got."""

    pieces: tuple[Piece, ...] = ()
    cost: float = 0.0
    said: frozenset[tuple[str, str]] = frozenset()
    set_aside: frozenset[tuple[int, Fate]] = frozenset()  # the tokens of a name, and the unknown ones

    @property
    def next_token(self) -> int:
        return self.pieces[-1].last + 1 if self.pieces else 0

    def extended(self, line: TokenizedLine, piece: Piece, cost: float) -> "_Path":
        fate = piece.rule.fate
        if fate in (Fate.NAME, Fate.UNKNOWN):
            numbers = range(piece.first, piece.last + 1)
            tokens = {(number, fate) for number in numbers if fate is Fate.UNKNOWN or not _is_sign(line, number)}
            return _Path((*self.pieces, piece), self.cost + cost, self.said, self.set_aside | tokens)
        says = {(said.name, said.text) for said in piece.says}
        if not piece.rule.may_repeat:
            names = {name for name, _ in self.said}
            cost += _TWICE_COST * sum(name in names for name, _ in says - self.said)
        return _Path((*self.pieces, piece), self.cost + cost, self.said | says, self.set_aside)


def parses(text: str, vocabulary: Vocabulary) -> Iterator[Parse]:
    """The ways to read plain text, cheapest first. Those that mean the same are given once.

    Of equally cheap ones, the first is that whose earlier pieces are longer, as in reading from left to right.
    """
    line = tokenize(text)
    lattice = _lattice(line, vocabulary)
    least_to_end = _least_costs_to_end(lattice)
    arrival = count()  # which settles the last ties, since paths cannot be compared
    queue: list[tuple[float, list[int], int, _Path]] = [(0.0, [], next(arrival), _Path())]
    seen = set()
    while queue:
        *_, path = heapq.heappop(queue)
        meaning = (path.next_token, path.said, path.set_aside)
        if meaning in seen:
            continue
        seen.add(meaning)
        if len(seen) > _MOST_STEPS:
            raise too_involved(text)
        if path.next_token == len(line.tokens):
            yield Parse(line, path.pieces, path.cost)
            continue
        for piece, cost in lattice[path.next_token]:
            longer = path.extended(line, piece, cost)
            estimate = round(longer.cost + least_to_end[longer.next_token], 6)
            heapq.heappush(queue, (estimate, [-each.last for each in longer.pieces], next(arrival), longer))


@lru_cache(maxsize=256)  # a part reads its designation several times
def best_parse(text: str, vocabulary: Vocabulary) -> Parse:
    return next(parses(text, vocabulary))


def too_involved(text: str) -> InputError:
    return InputError.of(
        "too-many-readings", "{text} can be read in too many ways. Part its pieces with commas.", text=quoted(text)
    )


def _is_sign(line: TokenizedLine, number: int) -> bool:
    """Whether a token only parts others, so that a name means the same with it and without it."""
    return line.folded[slice(*line.tokens[number])] in _PARTING_SIGNS


def _lattice(line: TokenizedLine, vocabulary: Vocabulary) -> list[list[tuple[Piece, float]]]:
    """For each token, the pieces that start with it and what each costs. Any token may be unknown."""
    lattice = [[(Piece(index, index, *token, _UNKNOWN, ()), UNKNOWN_COST)] for index, token in enumerate(line.tokens)]
    for rule in vocabulary:
        for piece in rule.pieces(line):
            lattice[piece.first].append((piece, rule.cost + _SPLIT_COST * _splits_a_word(line, piece)))
    return lattice


def _splits_a_word(line: TokenizedLine, piece: Piece) -> bool:
    """Whether a piece starts in the middle of a word, or at the comma of what may be a decimal."""
    if piece.start == 0 or not _ONE_WORD.fullmatch(line.folded, piece.start - 1, piece.start + 1):
        return False
    return line.folded[piece.start] != "," or line.folded[piece.start + 1 : piece.start + 2].isdigit()


def _least_costs_to_end(lattice: list[list[tuple[Piece, float]]]) -> list[float]:
    """From each token on, if nothing is said twice. It never overestimates, which is what A* needs."""
    least = [0.0] * (len(lattice) + 1)
    for index in reversed(range(len(lattice))):
        least[index] = min(cost + least[piece.last + 1] for piece, cost in lattice[index])
    return least
