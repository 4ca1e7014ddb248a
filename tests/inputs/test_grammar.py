"""The reader of words, with a vocabulary of its own."""

from itertools import islice

import pytest

from geomgen import InputError
from geomgen.inputs.words.figures import NUMBER
from geomgen.inputs.words.grammar import best_parse, parses
from geomgen.inputs.words.rules import Fate, Rule, any_of, labelled
from geomgen.inputs.words.tokens import tokenize

WORDS = (
    *labelled("apples", NUMBER, before="apples", after="apples"),
    *labelled("pears", NUMBER, before="pears", after="pears"),
    Rule(any_of("ripe, home grown, a.o.k."), fate=Fate.FILLER),
    Rule(",", fate=Fate.PUNCTUATION),
)


def counts(parse):
    return parse.texts("apples"), parse.texts("pears")


def test_tokens():
    line = tokenize("Zähne 13T×1,5 Ø.75 08BSS")
    assert [line.folded[start:end] for start, end in line.tokens] == [
        *("zahne", "13", "t", "x", "1", ",", "5", "⌀", ".75", "08", "b", "ss")
    ]


@pytest.mark.parametrize("vocabulary", [WORDS, WORDS[::-1]])
@pytest.mark.parametrize("text", ["3 apples 4 pears", "apples 3 pears 4", "pears 4 3 apples", "apples 3,4 pears"])
def test_a_figure_is_bound_by_the_whole_line_whatever_the_order_of_the_rules(text, vocabulary):
    assert counts(best_parse(text, vocabulary)) == (["3"], ["4"])


def test_every_token_is_accounted_for():
    parse = best_parse("Home-grown, AOK 3 apples blue 7", WORDS)
    assert (parse.runs(Fate.FILLER), parse.runs(Fate.USED), parse.rest) == (
        ["Home-grown", "AOK"],
        ["3 apples"],
        "blue 7",
    )


def test_equal_readings_come_one_after_the_other():
    first, second, third = islice(parses("3 apples 4", WORDS), 3)
    assert (first.texts("apples"), second.texts("apples")) == (["3"], ["4"])
    assert first.cost == second.cost < third.cost


def test_a_search_has_an_end():
    with pytest.raises(InputError, match="too many ways"):
        list(parses(" ".join(f"{count} apples" for count in range(30)), WORDS))
