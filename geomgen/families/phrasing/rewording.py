"""A phrase with some of its words changed and all the others kept, as a question offers it."""

import re
from collections.abc import Iterable

from geomgen.inputs.words.grammar import Parse
from geomgen.inputs.words.rules import Fate, Said

Span = tuple[int, int]


def with_spans_replaced(parse: Parse, spans: Iterable[Span], words: str = "") -> str:
    """The phrase with some words in place of the first of some spans, or at its end if there is none."""
    text = parse.line.text
    ordered = sorted(set(spans)) or [(len(text), len(text))]
    for start, end in reversed(ordered):
        put_in = words if (start, end) == ordered[0] else ""
        text = f"{text[:start]} {put_in} {text[end:]}"
    return _tidy(text)


def with_pieces_replaced(parse: Parse, names: Iterable[str], words: str = "") -> str:
    """The phrase with some words in place of all the pieces that say any of these names."""
    return with_spans_replaced(parse, spans_saying(parse, *names), words)


def spans_saying(parse: Parse, *names: str) -> list[Span]:
    return spans_of(parse, [said for name in names for said in parse.said(name)])


def spans_of(parse: Parse, says: list[Said]) -> list[Span]:
    """Where the whole pieces stand that say these things, labels and all."""
    used = (piece for piece in parse.pieces if piece.rule.fate is Fate.USED)
    return [(piece.start, piece.end) for piece in used if any(said in says for said in piece.says)]


def _tidy(text: str) -> str:
    """Without the gaps, the brackets and the commas that words which were taken out have left behind."""
    closed = re.sub(r" (?=[,;)])|(?<=\() ", "", " ".join(text.split()))
    return " ".join(re.sub(r"\(\)|[,;](?=[,;)])|(?<=\()[,;]", "", closed).split()).strip(" ,;")
