"""ISO 286 limits and fits."""

import re

from geomgen.dimensions.limits import Limits
from geomgen.dimensions.tables import Table
from geomgen.errors import InputError, quoted
from geomgen.messages import Joined
from geomgen.units import Length

_GRADES = Table(__file__, "iso286-it")
_HOLE_DEVIATIONS = Table(__file__, "iso286-hole-deviations")
_SHAFT_DEVIATIONS = Table(__file__, "iso286-shaft-deviations")
_SHAFTS_ONLY = ("a", "d", "e")
_LETTERS = ("F", "G", "H", "JS", "K", "M", "N", "P")
_LAST_GRADE_WITH_DELTA = {"K": 8, "M": 8, "N": 8, "P": 7}


def standard_tolerance(size: float, grade: int) -> float:
    """The width of a tolerance grade (IT), in mm."""
    if not 5 <= grade <= 16:
        raise InputError.of(
            "iso286-grade-not-covered", "ISO 286 grade {grade} is not covered. Use a grade from 5 to 16.", grade=grade
        )
    row = _GRADES.row_for_size(size)
    if row is None:
        raise InputError.of(
            "beyond-iso286", "ISO 286 gives no tolerance for {size:g}: it ends at 3150 mm.", size=Length(size)
        )
    return float(row[f"it{grade}"])


def fit_limits(size: float, fit: str) -> Limits:
    """The limits of a hole (`H7`) or a shaft (`h6`) of a nominal size."""
    match = re.fullmatch(r"([A-Za-z]{1,2})([0-9]{1,2})", fit)
    if not match or not (match[1].upper() in _LETTERS or match[1] in _SHAFTS_ONLY):
        letters = (*_SHAFTS_ONLY, *map(str.lower, _LETTERS)) if fit.islower() else _LETTERS
        raise InputError.of(
            "iso286-class-not-covered",
            "The ISO 286 class {fit} is not covered. The letters are {letters}.",
            fit=quoted(fit),
            letters=Joined(letters),
        )
    letter = match[1]
    grade = int(match[2])
    width = standard_tolerance(size, grade)
    if letter[0].isupper():
        lower = _lower_deviation(size, letter.upper(), grade, width, hole=True)
    else:
        lower = -_lower_deviation(size, letter.upper(), grade, width, hole=False) - width
    return Limits(round(size + lower, 9), round(size + lower + width, 9))


def _lower_deviation(size: float, letter: str, grade: int, width: float, hole: bool) -> float:
    """EI of a hole. A shaft is the mirror image of this, but without the holes' special rules."""
    if letter in ("H", "JS"):
        return 0.0 if letter == "H" else -width / 2
    shaft_only = letter.lower() in _SHAFTS_ONLY
    row = (_SHAFT_DEVIATIONS if shaft_only else _HOLE_DEVIATIONS).row_for_size(size)
    if row is None:
        raise InputError.of(
            "iso286-letter-not-covered",
            "Above 500 mm only the ISO 286 letters H and JS are covered, not {letter}.",
            letter=letter,
        )
    if shaft_only:
        return -float(row[f"{letter.lower()}_es"])
    if letter in ("F", "G"):
        return float(row[f"{letter.lower()}_ei"])
    upper = float(row[f"{letter.lower()}_es"])
    if not hole:
        upper = 0.0 if letter == "K" and grade > 7 else upper
    elif (letter, grade, row["over"]) == ("M", 6, "250"):
        upper = -0.009  # the standard's one exception to the delta rule
    elif grade <= _LAST_GRADE_WITH_DELTA[letter]:
        upper += float(row[f"delta_it{grade}"])
    elif letter == "K" or (letter == "N" and size > 3):
        upper = 0.0
    return upper - width
