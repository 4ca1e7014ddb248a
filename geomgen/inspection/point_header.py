"""What the rows above a table of points say: which columns are coordinates, and their units."""

import re
from pathlib import Path

from geomgen.errors import InputError, quoted

UNIT_WORDS = {
    **{word: word for word in ("mm", "cm", "m")},
    **dict.fromkeys(("in", "inch", "inches"), "in"),
    **dict.fromkeys(("um", "µm", "μm"), "um"),
}
_UNIT_IN_TITLE = re.compile(r"\bunits?\W+(\w+)|[(\[]\s*(\w+)\s*[)\]]|\b(inches|inch)\b")
_MEASURED = {"act", "actual", "meas", "measured", "ist"}
_NOT_MEASURED = {"nom", "nominal", "soll", "theo", "dev", "deviation", "normal", "vector", "tol", "dir"}


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W_\d]+", re.sub(r"(?<=[a-z])(?=[XYZ]\b)|(?<=\b[XYZ])(?=[A-Z][a-z])", " ", cell).lower())


def find_header(heading: list[list[str]], width: int) -> list[str]:
    """The last row above the data that names an X and a Y, with any row of units joined to it."""
    for index, cells in reversed(list(enumerate(heading))):
        joined: list[str] = []
        for cell in cells:  # where blanks separate, a unit in brackets comes as a cell of its own
            if joined and len(cells) > width and cell[:1] in ("(", "["):
                joined[-1] += f" {cell}"
            elif joined or len(cells) <= width or cell not in ("#", "//", "%", ";"):
                joined.append(cell)
        if sum(any(axis in _words(cell) for cell in joined) for axis in "xyz") < 2 or len(joined) < 2:
            continue
        below = heading[index + 1] if index + 1 < len(heading) else []
        below = [cell if set(_words(cell)) <= set(UNIT_WORDS) else "" for cell in below]
        padded = (*joined, *[""] * width)[:width]
        return [f"{cell} {unit}" for cell, unit in zip(padded, (*below, *[""] * width), strict=False)]
    return []


def named_columns(header: list[str], numeric: tuple[int, ...], path: Path) -> list[int]:
    """The columns of X, Y and Z that the header names, if it names two."""
    found = []
    for axis in "xyz":
        named = {column: set(_words(header[column])) for column in numeric if header and axis in _words(header[column])}
        plain = [column for column, words in named.items() if not words & _NOT_MEASURED]
        columns = [column for column in plain if named[column] & _MEASURED] or plain
        if len(columns) > 1:
            raise InputError(
                f"{path} has more than one {axis.upper()} column. Say which to use with columns, such as 2,3."
            )
        if not named and axis != "z" and any(_words(cell)[:1] == [axis] for cell in header):
            raise InputError(f"{path}: the column {axis.upper()} does not hold plain numbers.")
        found += columns
    return found if len(set(found)) == len(found) >= 2 else []


def named_units(header: list[str], heading: list[list[str]], path: Path) -> str | None:
    named = set()
    for cell in header:
        words = [word for word in _words(cell.replace('"', " inch")) if word in UNIT_WORDS]
        named |= {UNIT_WORDS[word] for word in words[-1:]}  # the last, as in "X in mm"
    for cells in heading if not named else ():
        words = [word for match in _UNIT_IN_TITLE.findall(" ".join(cells).lower()) for word in match]
        named |= {UNIT_WORDS[word] for word in words if word in UNIT_WORDS and word != "m"}
    if len(named) > 1:
        raise InputError(f"{path} names more than one unit: {', '.join(map(quoted, sorted(named)))}. Make them agree.")
    return named.pop() if named else None
