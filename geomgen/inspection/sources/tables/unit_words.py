"""The units of length and of angle that a table of points names."""

import re
from pathlib import Path

from geomgen.errors import InputError
from geomgen.inspection.sources.roles import words_of

# For each way to write a unit of length, its key in `options.UNITS`.
LENGTH_WORDS = {
    **{word: word for word in ("mm", "cm", "m")},
    **dict.fromkeys(("in", "inch", "inches"), "in"),
    **dict.fromkeys(("um", "µm", "μm", "micron", "microns"), "um"),
}
# For each way to write a unit of angle, the degrees in it. "Grad" is the German for a degree.
ANGLE_WORDS = {
    **dict.fromkeys(("deg", "degree", "degrees", "grad"), 1.0),
    **dict.fromkeys(("rad", "radian", "radians"), 57.29577951308232),
    "gon": 0.9,
}
UNIT_WORDS = frozenset({*LENGTH_WORDS, *ANGLE_WORDS})
UNIT_PATTERN = "|".join([*LENGTH_WORDS, *ANGLE_WORDS])

_UNITS_STATED = re.compile(r"\b(?:units?|einheit(?:en)?)\W+(\w+)")  # as in "Units: inch"
_UNITS_MENTIONED = re.compile(r"(?<=[(\[])\s*\w\w+\s*(?=[)\]])|\binch(?:es)?\b")  # as in "Scan 7 (mm)"


def named_length_units(headings: list[str], titles: list[list[str]]) -> set[str]:
    """The units of length that some columns' headings name, or else those that the rows of titles name."""
    named = set()
    for heading in headings:
        words = [word for word in words_of(heading.replace('"', " inch")) if word in LENGTH_WORDS]
        if words:
            named.add(LENGTH_WORDS[words[-1]])  # the last, as in "X in mm"
    return named or _units_in_titles(titles)


def _units_in_titles(titles: list[list[str]]) -> set[str]:
    """The units that the titles state outright, or else those that they mention."""
    text = " ; ".join(" ".join(cells) for cells in titles).lower()
    for pattern in (_UNITS_STATED, _UNITS_MENTIONED):
        words = map(str.strip, pattern.findall(text))
        if named := {LENGTH_WORDS[word] for word in words if word in LENGTH_WORDS}:
            return named
    if re.search(r"\bxyzijk\b", text):  # PC-DMIS's header, which means inches unless it says otherwise
        return {"mm" if re.search(r"\b(?:metric|mm)\b", text) else "in"}
    return set()


def named_angle_unit(heading: str) -> float | None:
    """The degrees in the unit of angle that a column's heading names, if it names one."""
    sizes = [ANGLE_WORDS[word] for word in words_of(heading.replace("°", " deg")) if word in ANGLE_WORDS]
    return sizes[-1] if sizes else None


def check_units_unchanged(units: str, first_units: str, path: Path, line: int) -> None:
    """Refuse a machine's log in which a point is in other units than the first."""
    if units != first_units:
        raise InputError.of(
            "units-change-in-file",
            "{path} changes its units before line {line}. Export it in one unit.",
            path=str(path),
            line=line,
        )
