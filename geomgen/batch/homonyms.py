"""Everyday columns that are spelled just like inputs: a material of C45, units of pcs, a drawing's reference.

A cell in such a column is *foreign* if it holds the user's own word, which says nothing to the input of that name.
"""

import re
from collections.abc import Iterable

from geomgen.errors import InputError
from geomgen.inputs.values import parse_switch
from geomgen.inputs.workbook import UNCALCULATED

# Words that are meant for the input, whether or not it takes them. Likeness of spelling cannot tell: MDF is like mid.
_MEANT_FOR_INPUT = {
    "material": re.compile(r"(max|min|mid)(imum|imal|dle|[xndi])?\b.*"),
    "units": re.compile(r"""mm\.?|metric|millimet(er|re)s?|ins?\.?|inch(es)?|imperial|zoll|["″”]"""),
    "reference": re.compile(r"(yes|no|true|false)\W*"),
}
# Words that are still meant for the input when their letters are shuffled, as in "mxa".
_MEANT_IF_SHUFFLED = {"material": ("max", "mid", "min"), "units": (), "reference": ("yes", "true", "false")}
_LONGEST_WORD = 40  # characters of a cell that are looked at, so that a huge one costs no time

HOMONYMS = tuple(_MEANT_FOR_INPUT)


def foreign_cells(name: str, cells: Iterable[str]) -> frozenset[str]:
    """The cells of the column `name` that hold the user's own words, and not values for the input."""
    cells = set(cells)
    foreign = {cell for cell in cells if not _is_meant_for_input(name, cell)}
    if name == "reference" and foreign:
        # Among 2 and 3, or V and W, a 1 or an X is one more reference and not a yes.
        foreign |= {cell for cell in cells if len(cell) == 1 or cell[0].isdigit()}
    return frozenset(foreign)


def units_named(cell: str) -> str:
    """The units, `mm` or `in`, that a cell of a units column names. The cell must not be foreign."""
    return "mm" if cell.casefold().startswith("m") else "in"


def _is_meant_for_input(name: str, cell: str) -> bool:
    """Whether a cell is a value of the input `name`, or a mistaken attempt at one."""
    # A spreadsheet marks text as 'max or as ="max". A quotation mark that stands alone is the sign for inches.
    word = cell[:_LONGEST_WORD].casefold().removeprefix("'").removeprefix('="')
    word = word.removesuffix('"') or word
    if cell == UNCALCULATED or _MEANT_FOR_INPUT[name].fullmatch(word):
        return True
    if any(sorted(word) == sorted(known) for known in _MEANT_IF_SHUFFLED[name]):
        return True
    return name == "reference" and _is_switch(word)


def _is_switch(word: str) -> bool:
    try:
        parse_switch(word)
    except InputError:
        return False
    return True
