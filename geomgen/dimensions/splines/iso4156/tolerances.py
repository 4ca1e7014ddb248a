"""ISO 4156's tolerances on tooth thickness and space width. The formulas give µm, and the functions return mm."""

import math

from geomgen.dimensions.tables import Table
from geomgen.errors import InputError

SHAFT_LETTERS = ("k", "js", "h", "f", "e", "d")

_DEVIATIONS = Table(__file__, "iso4156-deviations")
_UNITS = {4: 10, 5: 16, 6: 25, 7: 40}  # of the pitch diameter; the space width counts four times as many
# The factor and the constant of the pitch, profile and helix deviations (Fp, Fα, Fβ).
_FORM_ERRORS = {
    4: ((2.5, 6.3), (1.6, 10), (0.8, 4)),
    5: ((3.55, 9), (2.5, 16), (1, 5)),
    6: ((5, 12.5), (4, 25), (1.25, 6.3)),
    7: ((7.1, 18), (6.3, 40), (2, 10)),
}


def _tolerance_unit(size: float) -> float:
    """i"""
    return 0.45 * math.cbrt(size) + 0.001 * size if size <= 500 else 0.004 * size + 2.1


def total_tolerance(module: float, teeth: int, grade: int) -> float:
    """T + λ"""
    return _UNITS[grade] * (_tolerance_unit(module * teeth) + 4 * _tolerance_unit(math.pi * module / 2)) / 1000


def deviation_allowance(module: float, teeth: int, grade: int, length: float) -> float:
    """What errors of pitch, profile and helix take up (λ)."""
    sizes = math.sqrt(math.pi * module * teeth / 2), module + 0.0125 * module * teeth, math.sqrt(length)
    errors = (factor * size + constant for size, (factor, constant) in zip(sizes, _FORM_ERRORS[grade], strict=True))
    return 0.6 * math.hypot(*errors) / 1000


def fundamental_deviation(module: float, teeth: int, grade: int, letter: str) -> float:
    """Of the tooth thickness (es). A hub has none."""
    if letter in ("H", "h"):
        return 0.0
    if letter in ("js", "k"):
        return total_tolerance(module, teeth, grade) / (2 if letter == "js" else 1)
    row = _DEVIATIONS.row_for_size(module * teeth)
    if row is None:
        raise InputError.of(
            "beyond-iso4156-fit",
            "ISO 4156 gives the fit {letter} only up to a pitch diameter of 1000 mm.",
            letter=letter,
        )
    return float(row[letter]) / 1000
