"""The sizes of a drawing's lettering, how wide a text is, and wrapping it to a width."""

import unicodedata
from collections.abc import Sequence

from geomgen.pages.marks import Label

DIMENSION_TEXT = 3.4  # an em that makes capitals 2.5 mm high
HEADING_TEXT = 1.2 * DIMENSION_TEXT  # over a section or a detail
NOTE_TEXT = 2.8  # in the notes, the data table and the title block
LEADING = 1.4  # ems from one line to the next
CELL_INSET = 1.5  # from each side of a ruled cell to its text

# The most that DejaVu Sans takes for a letter, in ems. Only the PDF and PNG writers may load the font itself.
_WIDTHS = {
    letter: width
    for width, letters in {
        0.34: " .,:;/\\|'ijlIJ",
        0.42: "()[]-!ftr",
        0.64: '0123456789abcdeghknopqsuvxyz°µ_?$*"`{}',
        0.84: "ABCDEFGHKLNOPQRSTUVXYZØ+×±=<>#&^~wαφρβ",
        1.0: "MWm%@",
    }.items()
    for letter in letters
}
_OTHER_LETTER_WIDTH = 1.2  # ems, for an accented, Greek, Cyrillic or East Asian letter
_SYMBOL_WIDTH = 2.0  # ems, for any character beyond those
_END_OF_CYRILLIC = "\u0460"  # of its modern letters; the Latin and Greek ones come before them
_BOLD_WIDENING = 1.18
_HINTING_WIDENING = 1.04  # letters that are fitted to a PNG's pixels come out wider


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """An upper bound on the width of a line of text."""
    return sum(map(_letter_width, text)) * size * _HINTING_WIDENING * (_BOLD_WIDENING if bold else 1)


def _letter_width(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if letter < _END_OF_CYRILLIC or unicodedata.east_asian_width(letter) in ("W", "F"):
        return _OTHER_LETTER_WIDTH
    return _SYMBOL_WIDTH


def wrapped(text: str, width: float, size: float, *, bold: bool = False) -> list[str]:
    """A text as lines within a width. Only a word that is too long for any line is split."""
    lines = [""]
    for word in text.split():
        if lines[-1] and text_width(f"{lines[-1]} {word}", size, bold=bold) > width:
            lines.append("")
        addition = f" {word}" if lines[-1] else word
        for letter in addition:
            if text_width(lines[-1] + letter, size, bold=bold) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def stacked(top_left: complex, lines: Sequence[str], size: float, *, bold: bool = False) -> list[Label]:
    """Labels for lines of text, one below another."""
    return [Label(top_left - 1j * size * (1 + LEADING * row), text, size, bold=bold) for row, text in enumerate(lines)]
