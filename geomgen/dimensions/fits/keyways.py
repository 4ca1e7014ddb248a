"""Parallel keyways in a bore, by DIN 6885 and ANSI B17.1."""

import math
from dataclasses import dataclass

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.tables import Table, TableRow
from geomgen.errors import InputError
from geomgen.units import Figure, Length

KEYWAY_FITS = ("JS9", "P9", "D10")  # of a hub: normal, tight and sliding

_DIN = Table(__file__, "keyways-din6885")
_ANSI = Table(__file__, "keyways-ansi-b17")
_ANSI_CLEARANCE = 0.127  # over the key


@dataclass(frozen=True)
class Keyway:
    """A slot of a width (b), whose floor lies `depth` beyond the bore on its centre line (t2)."""

    standard: str
    width: float
    depth: float
    depth_tolerance: float | None = None
    corner_radius: float = 0.0


def _row(table: Table, standard: str, bore: float) -> TableRow:
    row = table.row_for_size(bore, "shaft_")
    if row is None:
        rows = table.rows
        raise InputError.of(
            "no-standard-keyway",
            "{standard} has keyways for bores over {low:g} up to {high:g}, not {bore:g}. "
            "Give `keyway_width` and `keyway_depth` instead.",
            about=("keyway", "bore"),
            standard=standard,
            low=Figure(float(rows[0]["shaft_over"])),
            high=Length(float(rows[-1]["shaft_up_to"])),
            bore=Length(bore),
        )
    return row


def width_limits(width: float, fit: str) -> Limits:
    """The limits of a keyway's width in one of `KEYWAY_FITS`."""
    if fit != "D10":
        return fit_limits(width, fit)
    # ISO 286 makes D the mirror image of the shaft's d. Bores do not take it: 12D10 could be meant as a flat.
    return Limits.between(*(round(2 * width - limit, 9) for limit in fit_limits(width, "d10")))


def standard_keyway(bore: float, in_inches: bool) -> Keyway:
    """The keyway for a nominal bore, by the standard that goes with the unit in which the bore is written."""
    return ansi_keyway(bore) if in_inches else din_keyway(bore)


def din_keyway(bore: float) -> Keyway:
    """The DIN 6885 keyway for a metric bore."""
    row = _row(_DIN, "DIN 6885", bore)
    corner_radius = (float(row["corner_radius_min"]) + float(row["corner_radius_max"])) / 2
    return Keyway("DIN 6885", float(row["b"]), float(row["t2"]), float(row["t2_tolerance_plus"]), corner_radius)


def ansi_keyway(bore: float) -> Keyway:
    """The ANSI B17.1 keyway for an inch bore, which holds half the key's height at the slot's side."""
    row = _row(_ANSI, "ANSI B17.1", bore)
    width = float(row["width"])
    height = float(row[f"height_{row['preferred']}"])
    return Keyway("ANSI B17.1", width, ansi_depth(bore, width, height / 2))


def ansi_depth(bore: float, width: float, side_depth: float) -> float:
    """The depth on the centre line of a keyway that is called by its depth at the side, as in 1/4 x 1/8."""
    chord_height = (bore - math.sqrt(bore**2 - width**2)) / 2
    return side_depth + _ANSI_CLEARANCE - chord_height


def din_key_depth(width: float, height: float) -> float | None:
    """The depth of the keyway for a DIN 6885 key (t2), or None if the standard has no such key."""
    return next((float(row["t2"]) for row in _DIN if (float(row["b"]), float(row["h"])) == (width, height)), None)
