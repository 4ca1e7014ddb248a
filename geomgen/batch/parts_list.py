"""Reading a parts list in CSV or XLSX: one part a row, under the same words as the flags.

A list holds one table or more. Each starts at a header, which `header` reads. Each row below it becomes a job, with its
values read by `cells`. A row that cannot be read becomes a job with an error, so that the others are still built.
"""

from collections.abc import Callable, Collection
from itertools import islice, pairwise
from pathlib import Path
from typing import Any

from geomgen.batch.cells import bare_size_warnings, decimal_marks_used, read_cell
from geomgen.batch.descriptions import kind_described, names_a_part, whole_description
from geomgen.batch.header import (
    DESCRIPTION,
    EXPORT_OPTIONS,
    INPUTS,
    Column,
    description_score,
    header_score,
    is_header,
    is_row_of_units,
    label_places,
    read_header,
)
from geomgen.batch.job import BuildJob
from geomgen.batch.newer_inputs import can_apply, is_a_note, is_a_remark, is_blank
from geomgen.errors import InputError, collecting, quoted, warn
from geomgen.families.family import Family
from geomgen.families.registry import FAMILIES, kind_named
from geomgen.inputs import fields
from geomgen.inputs.table import RowScore, is_total, read_table
from geomgen.inputs.values import is_no, parse_label
from geomgen.inputs.workbook import UNCALCULATED, Row
from geomgen.messages import InputName, Joined, Message, from_file, input_names

MOST_PARTS = 100_000  # a longer list is more likely a wrong file, and every job is held in memory
_MOST_ROWS = 4 * MOST_PARTS  # each part may have its own title, header and row of units
_ROWS_SEARCHED = 100  # for a header that lacks the column kind, only to give a better error
_LONGEST_NAME = 200  # characters

_PART_SWITCHES = {name for name, declaration in INPUTS.items() if declaration.is_switch} - set(EXPORT_OPTIONS)


def read_parts_list(path: Path, encoding: str | None = None) -> list[BuildJob]:
    """A job for each row below a header. Titles are passed over, and a further header starts a new table."""
    with collecting() as warnings:
        rows, header_indices = _rows_and_headers(path, encoding, header_score, is_header)
    if not header_indices:
        # A list with a column `kind` may have the word Description in its title block, so that is looked for last.
        described, header_indices = _rows_and_headers(path, encoding, description_score, description_score)
        if not header_indices:
            raise InputError(from_file(_why_no_header(rows, path)))
        rows = described
    else:
        warn(*warnings)
    jobs = []
    for start, end in pairwise([*header_indices, len(rows)]):
        jobs += _read_table(path, rows[start], rows[start + 1 : end])
    if len(jobs) > MOST_PARTS:
        raise InputError.of(
            "too-many-list-parts",
            "{path} has {count:,} parts, and the limit is {most:,}. Split it.",
            path=str(path),
            count=len(jobs),
            most=MOST_PARTS,
        )
    return jobs


def _rows_and_headers(
    path: Path, encoding: str | None, score: RowScore, starts_table: Callable[[list[str]], object]
) -> tuple[list[Row], list[int]]:
    """The rows of the sheet that scores, and the places of the headers among them."""
    rows = list(islice(read_table(path, score, encoding), _MOST_ROWS + 1))
    if len(rows) > _MOST_ROWS:
        raise InputError.of(
            "too-many-list-rows",
            "{path} has too many rows: the limit is {most:,} parts. Split it.",
            path=str(path),
            most=MOST_PARTS,
        )
    return rows, [index for index, (_, cells) in enumerate(rows) if starts_table(cells)]


def _why_no_header(rows: list[Row], path: Path) -> Message:
    if any(header_score(cells) for _, cells in rows[:_ROWS_SEARCHED]):
        return Message(
            "no-kind-column",
            "{path} has no column `kind`, which says whether a row is a {kinds}, and no column description.",
            path=str(path),
            kinds=Joined(FAMILIES),
        )
    return Message(
        "no-header-row",
        "{path} has no header row. It needs the columns `name` and `kind`, then inputs such as `teeth`; "
        "or a column description.",
        about="kind",
        path=str(path),
    )


def _read_table(path: Path, header: Row, body: list[Row]) -> list[BuildJob]:
    """The jobs of the rows below one header."""
    _, headings = header
    units: list[str] = []
    if body:
        _, first_cells = body[0]
        if is_row_of_units(first_cells):
            units = first_cells
            body = body[1:]
    columns = read_header(headings, units, [cells for _, cells in body], path)

    decimal_marks = decimal_marks_used(
        cell
        for _, cells in body
        for column, cell in zip(columns, cells, strict=False)
        if column and column.name not in ("name", DESCRIPTION)
    )
    labels = label_places(headings)
    jobs = (_read_row(path, row, columns, labels, decimal_marks) for row in body)
    return [job for job in jobs if job]


def _read_row(
    path: Path, row: Row, columns: list[Column | None], labels: list[int], decimal_marks: set[str]
) -> BuildJob | None:
    """The job of one row, or None if the row is not a part. `labels` are the places of its name and its type."""
    number, cells = row
    filled = [(column, cell) for column, cell in zip(columns, cells, strict=False) if column and cell]
    given = {column: cell for column, cell in filled if column.name != DESCRIPTION}
    written = {column.name: cell for column, cell in given.items()}
    description = next((str(cell) for column, cell in filled if column.name == DESCRIPTION), "")
    if not _is_part(cells, written, description):
        return None
    if not written and _has_kinds(columns) and not names_a_part(description):
        # Such a row was a remark before descriptions were read, and its list must go on building.
        warn(
            Message(
                "row-is-a-remark",
                "{file} row {row}: {description} is not read as a part, and is passed over.",
                file=path.name,
                row=number,
                description=quoted(description),
            )
        )
        return None
    name = parse_label(written.get("name", "")[:_LONGEST_NAME]) or f"{path.stem}-{number}"

    try:
        _check_calculated(written | {DESCRIPTION: description})
        _check_no_extra_cells(cells, len(columns))
        kind = written.get("kind")
        if description and not kind:
            description = whole_description(description, (cells[place] for place in labels if place < len(cells)))
            given = {column: cell for column, cell in given.items() if _counts(column, cell)}
            written = {column.name: cell for column, cell in given.items()}
            kind = kind_described(description, written)
        values, warnings = _read_values(FAMILIES[kind_named(kind).kind], given, written, decimal_marks)
    except InputError as error:
        return BuildJob(source=path, row=number, name=name, error=from_file(error.message))
    if values.get("units") == "in":
        warnings += bare_size_warnings(values)

    options = {key: values.pop(key) for key in EXPORT_OPTIONS if key in values}
    return BuildJob(
        source=path,
        row=number,
        name=name,
        inputs=values,
        options=options,
        description=description,
        warnings=tuple(map(from_file, warnings)),
    )


def _counts(column: Column, cell: str) -> bool:
    """Whether a cell beside a description says anything. A bill of materials has a dash where a size does not apply."""
    return not (column.name in INPUTS and INPUTS[column.name].find_sizes and is_blank(cell))


def _has_kinds(columns: list[Column | None]) -> bool:
    return any(column and column.name == "kind" for column in columns)


def _is_part(cells: list[str], names_given: Collection[str], description: str) -> bool:
    """Whether a row gives an input or a description, and is neither a total nor a comment."""
    if not (names_given or description):
        return False
    if "kind" not in names_given and is_total(cells):
        return False
    is_chain_number = bool(description) and cells[0][1:2].isdigit()
    is_comment = cells[0].startswith("#") and not any(cells[1:]) and not is_chain_number
    return not is_comment


def _check_calculated(written: dict[str, str]) -> None:
    uncalculated = [name for name, cell in written.items() if cell == UNCALCULATED]
    if uncalculated:
        raise InputError.of(
            "list-formula-uncalculated",
            "{columns}: a formula was never calculated. Open the workbook in a spreadsheet, "
            "recalculate it and save it, or type the value.",
            columns=input_names(uncalculated),
        )


def _check_no_extra_cells(cells: list[str], column_count: int) -> None:
    if any(cells[column_count:]):
        raise InputError.of(
            "row-longer-than-header", "The row has more cells than the header. Is a decimal comma splitting a number?"
        )


def _read_values(
    family: Family, given: dict[Column, str], written: dict[str, str], decimal_marks: set[str]
) -> tuple[dict[str, Any], list[Message]]:
    """A row's inputs and export options by name, and a warning for each cell that is passed over.

    `given` and `written` hold the same cells, by column and by name.
    """
    family_inputs = fields.declared(family.part)
    values: dict[str, Any] = dict(written)
    warnings = []
    for column, cell in given.items():
        name = column.name
        if cell in column.foreign or _is_remark(column, cell, family, written):
            del values[name]
            warnings.append(
                Message(
                    "foreign-cell",
                    "{column}: {cell} is not a value of that input, and is passed over.",
                    column=InputName(name),
                    cell=quoted(cell),
                )
            )
        elif name in _PART_SWITCHES and name not in family_inputs and is_no(cell):
            del values[name]  # a switch that is off for every row, whatever its kind
        elif is_a_note(name, family_inputs, values):
            del values[name]
            warnings.append(
                Message(
                    "cell-is-a-note",
                    "{column} is no input of this part as the row gives it, so {cell} is passed over.",
                    column=InputName(name),
                    cell=quoted(cell),
                )
            )
        elif name != "name":
            values[name] = read_cell(column, cell, decimal_marks)
    return values, warnings


def _is_remark(column: Column, cell: str, family: Family, row: dict[str, str]) -> bool:
    """Whether a cell is the user's own remark, in a column that has since become an input of this row's part."""
    is_input = not is_a_note(column.name, fields.declared(family.part), row)
    return (
        column.may_hold_notes
        and is_input
        and (is_a_remark(column.name, cell) or not can_apply(column.name, family, row))
    )
