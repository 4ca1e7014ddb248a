"""Splitting a line of plain text into tokens: numbers, words and signs."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_DIAMETER_SIGNS = "Øø⌀∅Φφ"
_TIMES_SIGNS = "×*"
# A comma is a token of its own, since only the grammar can tell `module 1,5` from `#40,15T`.
_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)?|(?<![\w.])\.[0-9]+|(?P<word>[^\W\d_]+)|\S")
_CHAIN_SERIES = "abh"  # letters that end a chain's name, and that a word may follow with no space, as in 08BSS


class Token(NamedTuple):
    """Where a number, a word or a sign stands in its line."""

    start: int
    end: int


class TokenizedLine(NamedTuple):
    """A text and its tokens. `folded` has the same length, in lower case and without accents, and rules match that."""

    text: str
    folded: str
    tokens: tuple[Token, ...]


@lru_cache(maxsize=256)  # several standards look at one text in turn
def tokenize(text: str) -> TokenizedLine:
    folded = "".join(map(_folded, text))
    tokens: list[Token] = []
    for match in _TOKEN.finditer(folded):
        token = Token(*match.span())
        tokens += _split_word(folded, token) if match["word"] else [token]
    return TokenizedLine(text, folded, tuple(tokens))


def _folded(character: str) -> str:
    if character in _DIAMETER_SIGNS:
        return "⌀"
    if character in _TIMES_SIGNS:
        return "x"
    return unicodedata.normalize("NFD", character.casefold())[0]


def _split_word(folded: str, word: Token) -> Iterator[Token]:
    """A word, parted where two things may have run together: at an x, as in `13TxDP16`, and as in `08BSS`.

    A rule may span several tokens, so `hex` is still a hexagon.
    """
    cuts = {word.start, word.end}
    for place in range(*word):
        ends_chain_name = folded[place] in _CHAIN_SERIES and folded[place - 1 : place].isdigit()
        if folded[place] == "x" or ends_chain_name:
            cuts |= {place, place + 1}
    places = sorted(cuts)
    return map(Token, places, places[1:])
