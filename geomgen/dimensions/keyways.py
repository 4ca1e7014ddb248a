"""Parallel keyways in a bore, by DIN 6885 and ANSI B17.1."""

import math
from dataclasses import dataclass

from geomgen.dimensions.tables import TableRow, row_for_size, table
from geomgen.errors import InputError

_ANSI_CLEARANCE = 0.127  # over the key


@dataclass(frozen=True)
class Keyway:
    """A slot of a width (b), whose floor lies `depth` beyond the bore on its centre line (t2)."""

    standard: str
    width: float
    depth: float
    depth_tolerance: float | None = None
    corner_radius: float = 0.0


def _row(name: str, standard: str, bore: float) -> TableRow:
    row = row_for_size(name, bore, "shaft_")
    if row is None:
        rows = table(name)
        raise InputError(
            f"{standard} has keyways for bores over {rows[0]['shaft_over']} up to {rows[-1]['shaft_up_to']} mm, "
            f"not {bore:g} mm. Give keyway_width and keyway_depth instead."
        )
    return row


def din_keyway(bore: float) -> Keyway:
    """The DIN 6885 keyway for a metric bore."""
    row = _row("keyways-din6885", "DIN 6885", bore)
    corner_radius = (float(row["corner_radius_min"]) + float(row["corner_radius_max"])) / 2
    return Keyway("DIN 6885", float(row["b"]), float(row["t2"]), float(row["t2_tolerance_plus"]), corner_radius)


def ansi_keyway(bore: float) -> Keyway:
    """The ANSI B17.1 keyway for an inch bore, which holds half the key's height at the slot's side."""
    row = _row("keyways-ansi-b17", "ANSI B17.1", bore)
    width, height = float(row["width"]), float(row[f"height_{row['preferred']}"])
    chord_height = (bore - math.sqrt(bore**2 - width**2)) / 2
    return Keyway("ANSI B17.1", width, height / 2 + _ANSI_CLEARANCE - chord_height)
