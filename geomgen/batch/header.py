"""What a parts list's header says: which input each column is, and in what unit."""

import re
from difflib import get_close_matches
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from geomgen.batch.homonyms import HOMONYMS, foreign_cells
from geomgen.batch.newer_inputs import FIRST_COLUMNS, holds_a_value, is_a_remark
from geomgen.errors import InputError, quoted, warn
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES, input_name
from geomgen.inputs import fields
from geomgen.inputs.near_words import pointer
from geomgen.inputs.values import parse_label
from geomgen.messages import InputName, Joined, Message, from_file

EXPORT_OPTIONS = fields.declared(ExportOptions)
_PART_INPUTS = {
    name: declaration for family in FAMILIES.values() for name, declaration in fields.declared(family.part).items()
}
INPUTS = _PART_INPUTS | EXPORT_OPTIONS

DESCRIPTION = "description"  # the column that holds a phrase
_DESCRIPTION_HEADINGS = {
    *("description", "desc", "descr", "part_description", "item_description", "phrase"),
    *("bezeichnung", "beschreibung", "benennung"),
}
# Columns that may say what kind of thing a description is of.
_LABEL_HEADINGS = {
    *("name", "type", "part_type", "category", "part", "part_name", "item", "title", "typ", "art", "teil"),
    *("part_number", "part_no", "pn", "p_n", "mpn", "catalog_number", "catalogue_number", "artikelnummer"),
}
_KNOWN_COLUMNS = {"kind", *INPUTS}
_NEWER_COLUMNS = INPUTS.keys() - FIRST_COLUMNS
_WITHOUT_SPACES = {name.replace("_", ""): name for name in _KNOWN_COLUMNS}
_FEWEST_KNOWN_HEADINGS = 2  # in a header; a title or a part's row may hold one of our words by chance

# Everyday columns that happen to be spelled nearly like ours.
_NOT_TYPOS = {"weight", "unit", "date", "place", "model", "from", "format", "brand", "standard", "pins", "note"}
# A heading with one of these words in it shapes the part, so it must not be passed over.
_SHAPING_WORDS = {
    **{word: word for word in ("bore", "width", "shift", "teeth", "module", "keyway", "kerf")},
    **{"helix": "helix_angle", "pressure": "pressure_angle"},
}
# How alike, by difflib's ratio, a heading must be to one of ours to count as a typo of it. Found by trial.
_SURE_TYPO = 0.9
_LIKELY_TYPO = 0.8

_UNIT_IN_BRACKETS = re.compile(r"\s*[(\[]\s*(mm|in|inch|inches|\"|°|deg|degrees)\s*[)\]]\s*$", re.IGNORECASE)
_NO_UNIT = {"", "-", "pcs"}

# Only so much is looked at, so that a damaged file with huge cells or rows costs no time.
_MOST_HEADINGS = 200
_LONGEST_HEADING = 200  # characters
_LONGEST_UNIT = 20  # characters, at the end of a heading
_LONGEST_QUOTED_HEADING = 60  # characters, in a warning


class Column(NamedTuple):
    """What a heading says of the cells below it."""

    name: str  # an input's keyword, if the column is one of ours
    in_inches: bool
    in_mm: bool = False  # whether the heading says so
    foreign: frozenset[str] = frozenset()  # the cells that hold the user's own words, and are passed over
    may_hold_notes: bool = False  # it is a newer input's, and none of its cells is a value of that


def header_score(cells: list[str]) -> float:
    """How much a row looks like a header: the number of our columns that it names, or 0 if those are too few."""
    known = {_read_heading(cell).name for cell in cells[:_MOST_HEADINGS] if cell} & _KNOWN_COLUMNS
    return len(known) if len(known) >= _FEWEST_KNOWN_HEADINGS else 0


def is_header(cells: list[str]) -> bool:
    """Whether a row starts a table: it names the column `kind`, and another of ours."""
    return any(cell.casefold().strip("-:* ") == "kind" for cell in cells) and header_score(cells) > 0


def description_score(cells: list[str]) -> float:
    """How much a row looks like the header of a bill of materials, which need name no input but its `description`."""
    has_description = any(_read_heading(cell).name == DESCRIPTION for cell in cells[:_MOST_HEADINGS] if cell)
    return 1 + header_score(cells) if has_description else 0


def label_places(headings: list[str]) -> list[int]:
    """Where the columns stand that name a row's part or its type."""
    return [place for place, heading in enumerate(headings) if _read_heading(heading).name in _LABEL_HEADINGS]


def is_row_of_units(cells: list[str]) -> bool:
    """Whether a row holds nothing but the units of the headings above it."""
    return all(cell in _NO_UNIT or _UNIT_IN_BRACKETS.fullmatch(_bracketed(cell)) for cell in cells)


def read_header(headings: list[str], units: list[str], body: list[list[str]], path: Path) -> list[Column | None]:
    """The column under each heading, or None for one that is passed over, with a warning.

    `units` is the row of units, if there is one. `body` is the rows below, whose cells can show that a heading which
    is spelled like an input means something else.
    """
    written = [
        _read_heading(heading if unit in _NO_UNIT else f"{heading} {_bracketed(unit)}")
        for heading, unit in zip_longest(headings, units[: len(headings)], fillvalue="")
    ]
    names = [column.name for column in written]
    for heading, name in zip(headings, names, strict=True):
        _check_not_repeated(name, names, path)
        _check_not_misspelt(heading, name, names, path)

    columns = []
    passed_over = []
    for index, (heading, named) in enumerate(zip(headings, written, strict=True)):
        cells = {row[index] for row in body if index < len(row) and row[index]}
        column = _as_input(named, cells, is_repeated=names.count(named.name) > 1)
        columns.append(column)
        has_only_remarks = column and column.may_hold_notes and all(is_a_remark(named.name, cell) for cell in cells)
        if heading and (column is None or has_only_remarks):
            passed_over.append(heading)
    if passed_over:
        _warn_of_passed_over(passed_over, names, path)
    return columns


def _bracketed(unit: str) -> str:
    return f"({unit.strip('()[]')})"


def _read_heading(heading: str) -> Column:
    """The name in a heading such as "Bore [in]", spelled as a keyword, and whether its unit is the inch."""
    words = heading[:_LONGEST_HEADING]
    in_inches = False
    in_mm = False
    if unit := _UNIT_IN_BRACKETS.search(heading[-_LONGEST_UNIT:]):
        words = words.removesuffix(unit[0])
        in_inches = unit[1].lower().startswith(("in", '"'))
        in_mm = unit[1].lower() == "mm"
    name = input_name(words)
    is_description = name in _DESCRIPTION_HEADINGS and not re.search("[,;|\t]", words)  # or it is two headings
    return Column(DESCRIPTION if is_description else _WITHOUT_SPACES.get(name, name), in_inches, in_mm)


def _check_not_repeated(name: str, names: list[str], path: Path) -> None:
    if name in FIRST_COLUMNS and names.count(name) > 1:
        message = Message("column-twice", "{path} has the column {name} twice.", path=str(path), name=InputName(name))
        raise InputError(from_file(message))


def _check_not_misspelt(heading: str, name: str, names: list[str], path: Path) -> None:
    """Refuse a heading that is nearly one of ours, since passing it over would silently build another part."""
    if not name or name in _KNOWN_COLUMNS or name in _NOT_TYPOS or name == DESCRIPTION:
        return
    if meant := _column_meant(name, sorted(FIRST_COLUMNS - set(names))):
        message = Message(
            "column-misspelt",
            "{path} has the column {heading}. Did you mean {meant}? If not, give it a name less like ours.",
            path=str(path),
            heading=quoted(heading),
            meant=InputName(meant),
        )
        raise InputError(from_file(message))


def _column_meant(name: str, absent: list[str]) -> str | None:
    """The column, of those that the list lacks, of which `name` is a misspelling or a longer name."""
    likeliest_first = [
        *(known for known in absent if sorted(known) == sorted(name)),
        *(known for known in absent if name in (f"{known}_mm", f"{known}_in", f"{known}_deg")),
        *get_close_matches(name, absent, 1, _SURE_TYPO),
        *(_SHAPING_WORDS[word] for word in name.split("_") if _SHAPING_WORDS.get(word) in absent),
        *get_close_matches(name, absent, 1, _LIKELY_TYPO),
    ]
    return likeliest_first[0] if likeliest_first else None


def _as_input(column: Column, cells: set[str], is_repeated: bool) -> Column | None:
    """The column with its foreign cells marked, or None if its name or its cells show that it is not an input."""
    if column.name == DESCRIPTION:
        return column
    if column.name not in _KNOWN_COLUMNS or is_repeated:
        return None
    if not cells:
        return column
    if column.name in _NEWER_COLUMNS and not column.in_inches:
        return column._replace(may_hold_notes=not holds_a_value(INPUTS[column.name], cells))
    if column.name in HOMONYMS:
        foreign = foreign_cells(column.name, cells)
        return None if foreign == cells else column._replace(foreign=foreign)
    return column


def _warn_of_passed_over(headings: list[str], names: list[str], path: Path) -> None:
    """Name each column that is passed over once, with any input that a drawing or a textbook means by that word."""
    labels = list(dict.fromkeys(parse_label(heading[:_LONGEST_QUOTED_HEADING]) for heading in headings))
    absent = sorted(_KNOWN_COLUMNS - set(names))
    hints = []
    for label in labels:
        if suggestion := pointer(input_name(label), absent, misspelt=False):
            hints.append(Message("column-hint", " {heading}:{suggestion}", heading=label, suggestion=suggestion))
    message = Message(
        "columns-passed-over",
        "{file}: these columns hold no inputs, and are passed over: {headings}.{hints}",
        file=path.name,
        headings=Joined(labels),
        hints=Joined(hints, ""),
    )
    warn(from_file(message))
