"""Patterns for the figures in a line of words, from which the vocabularies build their rules."""

from geomgen.inputs.words.rules import any_of
from geomgen.inputs.words.tokens import tokenize

WHOLE = r"[0-9]+"
NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
# No size here is more than twelve inches and a fraction, so `40 1/2` is two figures.
FRACTION = r"(?:(?:(?:[1-9]|1[0-2])(?:[ -]| - ))?[0-9]{1,2}/[0-9]{1,2})"
INCHES = rf"""(?:"|''|{any_of("inches, inch, in., zoll")})"""
MILLIMETRES = r"(?:mm|millimet(?:er|re)s?)"
UNIT = rf"(?:{INCHES}|{MILLIMETRES}|cm)"
LENGTH = rf"(?:(?:{FRACTION}|{NUMBER})(?:[ -]?{UNIT})?)"
DIAMETER_WORD = any_of("diameter, diam., dia., durchmesser")
DEGREES = rf"(?:°|o|{any_of('degrees, degree, deg., grad')})"  # plain text has turned º into o
ANGLE = rf"(?:[0-9]+[ -]1/2|[0-9]+ ?° ?[0-9]{{1,2}} ?'(?: ?[0-9]{{1,2}} ?(?:\"|''))?|{NUMBER})"

_SMALL_NUMBERS = (
    *("one ein eine einer einem", "two zwei", "three drei", "four vier", "five funf", "six sechs"),
    *("seven sieben", "eight acht", "nine neun", "ten zehn", "eleven elf", "twelve zwolf"),
)
_NUMBER_OF_WORD = {word: number for number, words in enumerate(_SMALL_NUMBERS, 1) for word in words.split()}
COUNT = rf"(?:[0-9]{{1,3}}|{'|'.join(_NUMBER_OF_WORD)})"


def count_of(text: str) -> int:
    """The number that a `COUNT` stands for."""
    return int(text) if text.isdecimal() else _NUMBER_OF_WORD[tokenize(text).folded]
