"""What a parts list's header says: which input each column is, and in what unit."""

import re
from difflib import get_close_matches
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple

from geomgen.batch.homonyms import HOMONYMS, foreign_cells
from geomgen.batch.newer_inputs import FIRST_COLUMNS, means_otherwise
from geomgen.errors import InputError, quoted, warn
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import KINDS, input_name
from geomgen.inputs import fields
from geomgen.inputs.near_words import pointer
from geomgen.inputs.values import parse_label

OPTIONS = fields.declared(ExportOptions)
INPUTS = {name: item for kind in KINDS.values() for name, item in fields.declared(kind).items()} | OPTIONS

_COLUMNS = {"kind", *INPUTS}
_UNSPACED = {name.replace("_", ""): name for name in _COLUMNS}
# Everyday columns that happen to be spelled nearly like ours.
_NOT_TYPOS = {"weight", "unit", "date", "place", "model", "from", "format", "brand", "standard", "pins", "note"}
# A heading with one of these words in it shapes the part, so it must not be passed over.
_TELLING = {
    **{word: word for word in ("bore", "width", "shift", "teeth", "module", "keyway", "kerf")},
    **{"helix": "helix_angle", "pressure": "pressure_angle"},
}
_UNIT = re.compile(r"\s*[(\[]\s*(mm|in|inch|inches|\"|°|deg|degrees)\s*[)\]]\s*$", re.IGNORECASE)
_NO_UNIT = {"", "-", "pcs"}


class Column(NamedTuple):
    name: str
    in_inches: bool
    foreign: frozenset[str] = frozenset()  # the cells that are passed over


def _column(heading: str) -> Column:
    unit = _UNIT.search(heading[-20:])
    name = input_name(heading[:200].removesuffix(unit[0]) if unit else heading[:200])
    return Column(_UNSPACED.get(name, name), bool(unit and unit[1].lower().startswith(("in", '"'))))


def header_likeness(cells: list[str]) -> float:
    known = {_column(cell).name for cell in cells[:200] if cell} & _COLUMNS
    return len(known) if len(known) >= 2 else 0


def is_header(cells: list[str]) -> bool:
    return any(cell.casefold().strip("-:* ") == "kind" for cell in cells) and header_likeness(cells) > 0


def is_row_of_units(cells: list[str]) -> bool:
    return all(cell in _NO_UNIT or _UNIT.fullmatch(f"({cell.strip('()[]')})") for cell in cells)


def read_header(headings: list[str], units: list[str], body: list[list[str]], path: Path) -> list[Column | None]:
    """The input of each column, or None for one that is passed over."""
    suffixes = ("" if unit in _NO_UNIT else f" ({unit.strip('()[]')})" for unit in chain(units, repeat("")))
    columns = [_column(heading + suffix) for heading, suffix in zip(headings, suffixes, strict=False)]
    names = [column.name for column in columns]
    for heading, name in zip(headings, names, strict=True):
        if name in FIRST_COLUMNS and names.count(name) > 1:
            raise InputError(f"{path} has the column {name} twice.")
        if (
            name
            and name not in _COLUMNS | _NOT_TYPOS
            and (meant := _near_miss(name, sorted(FIRST_COLUMNS - set(names))))
        ):
            raise InputError(
                f"{path} has the column {quoted(heading)}. Did you mean {meant}? If not, give it a name less like ours."
            )
    ours = [name in _COLUMNS and names.count(name) == 1 for name in names]
    for index, name in enumerate(names):
        cells = {row[index] for row in body if row[index:] and row[index]}
        if cells and name in INPUTS.keys() - FIRST_COLUMNS and not columns[index].in_inches:
            ours[index] &= not means_otherwise(INPUTS[name], cells)
        elif cells and name in HOMONYMS:
            foreign = foreign_cells(name, cells)
            columns[index], ours[index] = columns[index]._replace(foreign=foreign), foreign != cells
    if others := [
        parse_label(heading[:60]) for heading, own in zip(headings, ours, strict=True) if heading and not own
    ]:
        passed = list(dict.fromkeys(others))
        absent = sorted(_COLUMNS - set(names))
        hints = "".join(
            f" {each}:{hint}" for each in passed if (hint := pointer(input_name(each), absent, misspelt=False))
        )
        warn(f"{path.name}: these columns are not inputs, and are passed over: {', '.join(passed)}.{hints}")
    return [column if own else None for column, own in zip(columns, ours, strict=True)]


def _near_miss(name: str, absent: list[str]) -> str | None:
    """A column that the list lacks, and of which this is a misspelling or a longer name."""
    shuffled = (known for known in absent if sorted(known) == sorted(name))
    with_unit = (known for known in absent if name in (f"{known}_mm", f"{known}_in", f"{known}_deg"))
    close = get_close_matches(name, absent, 1, 0.8)
    telling = (_TELLING[word] for word in name.split("_") if _TELLING.get(word) in absent)
    return next(chain(shuffled, with_unit, get_close_matches(name, absent, 1, 0.9), telling, close), None)
