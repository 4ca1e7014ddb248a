"""The text that a parts list's cell stands for, with the unit that its heading or its number format gives it.

A size whose unit is lost would be read as mm and build another part, so a cell that could mean two things is refused.
"""

import re
from collections.abc import Iterable, Mapping

from geomgen.batch.header import INPUTS, Column
from geomgen.batch.homonyms import units_named
from geomgen.dimensions.fits.flats import parse_flatted_bore
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import decimal, is_in_inches, plain_text
from geomgen.inputs.workbook import FormattedCell
from geomgen.messages import InputName, Joined, Message

_LENGTH_INPUTS = {name for name, declaration in INPUTS.items() if declaration.is_length}
_SIZES = {"bore", *_LENGTH_INPUTS} - {"module"}  # a module is in mm on an inch drawing too
_COMPOUND_SIZES = {"bolt_circle", "lightening_holes"}  # such as 6x8@50

_DECIMAL = re.compile(r"[+-]?[0-9]*(?P<mark>[.,])[0-9]+")
_DECIMAL_OR_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<mark>[.,])[0-9]{3}")
_SIZE_WITHOUT_UNIT = re.compile(
    r"(?P<size>[Øø⌀]?[0-9.,/ +\-¼-¾⅐-⅞]+(?:[eE][+-][0-9]+)?)(?P<fit>[A-Za-z]{1,2}[0-9]{1,2})?"
)
_NONZERO_NUMBER = re.compile(r"[Øø⌀ +-]*[0.,]*[1-9]")
_COUNT_TIMES = re.compile(r"[0-9] ?[x×]", re.IGNORECASE)
_UNIT = re.compile(r"""(?<![a-z])(mm|in)|["'″”]""", re.IGNORECASE)
# What a number format may add that changes a size: a unit, even one that is then refused, or a fit.
_UNIT_OR_FIT = re.compile(
    r"""("|''|′′|(mm|cm|m|μm|um|inch(es)?|in|zoll|thou|mils?|ft)\b)?( ?[a-z]{1,2}\d+)?""", re.IGNORECASE
)
_LONGEST_SIZE = 40  # characters of a size or a format's suffix that are looked at or quoted


def decimal_marks_used(cells: Iterable[str]) -> set[str]:
    """The marks, point or comma, that some cell uses where it cannot be setting off thousands."""
    marks = set()
    for cell in cells:
        decimal = _DECIMAL.fullmatch(cell)
        if decimal and not _DECIMAL_OR_THOUSANDS.fullmatch(cell):
            marks.add(decimal["mark"])
    return marks


def read_cell(column: Column, cell: str, decimal_marks: set[str]) -> str:
    """The text to give a cell's input. `decimal_marks` are those that the table's other numbers use."""
    if isinstance(cell, FormattedCell) and column.name in _SIZES and not _UNIT.search(cell):
        cell = _with_format_suffix(column, cell)
    cell = str(cell).removeprefix("'")  # a spreadsheet's sign for text, as in '081
    if text_formula := re.fullmatch(r'="(.*)"', cell):
        cell = text_formula[1]
    if column.name == "units":
        return units_named(cell)
    _check_not_thousands(column.name, cell, decimal_marks)
    if column.name in _SIZES and _is_bare_fraction(cell):
        _check_not_in_mm(column, cell)
    if column.in_mm and column.name in _SIZES and decimal(cell):
        return f"{cell}mm"  # so that nobody is asked whether a small size is inches
    return _with_inches(column.name, cell) if column.in_inches else cell


def bare_size_warnings(values: Mapping[str, str]) -> list[Message]:
    """A warning, if a row has sizes without a unit that its `units` of inches might be thought to apply to."""
    sizes = [
        Message("bare-size", "{column} {cell}", column=InputName(name), cell=cell[:_LONGEST_SIZE])
        for name, cell in values.items()
        if _is_bare_size(name, cell)
    ]
    if not sizes:
        return []
    warning = Message(
        "sizes-read-as-mm",
        "These sizes are read as mm, since `units` sets only the units of the output: {sizes}. "
        "For inches, write the unit in the cell, as in 0.5in, or in the heading, as in width (in).",
        sizes=Joined(sizes),
    )
    return [warning]


def _is_bare_size(name: str, cell: str) -> bool:
    """Whether a cell holds a size that is not zero and has no unit."""
    holds_size = name in _SIZES or (name in _COMPOUND_SIZES and _COUNT_TIMES.search(cell))
    return bool(holds_size and _NONZERO_NUMBER.match(cell) and not (_UNIT.search(cell) or _is_bare_fraction(cell)))


def _is_bare_fraction(cell: str) -> bool:
    return len(cell) <= _LONGEST_SIZE and not _UNIT.search(cell) and is_in_inches(cell)


def _check_not_thousands(name: str, cell: str, decimal_marks: set[str]) -> None:
    """Refuse a number such as 1.250 where it is a count, or where the table's decimal mark is the other one."""
    ambiguous = _DECIMAL_OR_THOUSANDS.fullmatch(cell)
    if not ambiguous:
        return
    if name == "teeth" or (decimal_marks and ambiguous["mark"] not in decimal_marks):
        raise InputError.of(
            "cell-decimal-or-thousands",
            "{column}: {cell} could be a decimal or thousands. Write it like the other numbers.",
            column=InputName(name),
            cell=quoted(cell),
        )


def _with_inches(name: str, cell: str) -> str:
    """A cell under a heading in inches, with that unit added unless it has its own."""
    is_hole_count = name == "lightening_holes" and cell.isdecimal()
    if name == "diametral_pitch" or is_hole_count:
        return cell
    _check_single_size(name, cell)

    bare = _SIZE_WITHOUT_UNIT.fullmatch(cell)
    if not bare and name in _SIZES:
        bare = _SIZE_WITHOUT_UNIT.fullmatch(plain_text(cell))
    if bare:
        return f"{bare['size']}in {bare['fit'] or ''}".strip()

    # Any other bore is a spline's designation. Any other size has its limits, and one unit serves them all.
    lacks_unit = name in _SIZES and name != "bore" and cell[-1:].isdigit() and not _UNIT.search(cell)
    return f"{cell}in" if lacks_unit else cell


def _check_single_size(name: str, cell: str) -> None:
    """Refuse a cell of several sizes under a heading in inches, since one unit at its end would not reach them all."""
    if name in _COMPOUND_SIZES:
        raise InputError.of(
            "inch-heading-on-holes",
            "{column}: write the unit on each size, as in 6x0.25in@3in, and not in the header.",
            column=InputName(name),
        )
    if name == "bore" and not _UNIT.search(cell) and parse_flatted_bore(cell):
        raise InputError.of(
            "inch-heading-on-shaped-bore",
            "`bore`: write the unit on each size of a shaped bore, as in 0.5in hex, and not in the header.",
        )


def _with_format_suffix(column: Column, cell: FormattedCell) -> str:
    """A size with the unit or the fit that its number format shows after it."""
    unit_or_fit = _UNIT_OR_FIT.match(plain_text(cell.suffix[:_LONGEST_SIZE]))
    suffix = re.sub("(?i)zoll|′′", "in", unit_or_fit[0]) if unit_or_fit else ""
    if suffix and not cell.is_format_shown:
        raise InputError.of(
            "cell-format-not-shown",
            "{column}: {cell} is stored as text, so the {suffix} of its format is not shown. "
            "Write the size out with its unit.",
            column=InputName(column.name),
            cell=quoted(cell),
            suffix=suffix,
        )
    if cell.as_fraction and "." in cell and not (column.in_inches or suffix):
        _check_not_in_mm(column, cell)
        return f"{cell}in"
    return cell + suffix


def _check_not_in_mm(column: Column, cell: str) -> None:
    """Refuse a fraction under a heading in mm. Anywhere else it is inches."""
    if column.in_mm:
        raise InputError.of(
            "cell-fraction-in-mm",
            "{column}: {cell} is shown as a fraction, which means inches, but the heading says mm. "
            "Write {cell}in, or a decimal with mm.",
            column=InputName(column.name),
            cell=str(cell),
        )
