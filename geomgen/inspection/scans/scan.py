"""Inspecting a part by measured points, from a file, a picture or memory."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.curves.curve import Points
from geomgen.errors import InputError, collecting, warn
from geomgen.inputs import fields
from geomgen.inspection.pictures.options import check_suits
from geomgen.inspection.pictures.picture import is_picture
from geomgen.inspection.scans.options import ScanOptions
from geomgen.inspection.scans.result import OUT, Inspection, detail_of
from geomgen.inspection.sources.options import FEWEST_IN_A_SCAN, UNITS
from geomgen.inspection.sources.points import FURTHEST, read_points, units_of
from geomgen.messages import Message
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, Part, design_of

_MISCOUNTED = 0.1  # of the points; with more out, the scan may have a tooth more or less, and still have aligned


def inspect(part: AnyPart, points: Any, **options: Any) -> Inspection:
    """Compare a measured section with a sprocket, spline, gear or rack.

    `points` is a CSV, TXT, XYZ, XLSX or DXF file, a picture, or rows of x and y. The options are the command line's.
    """
    chosen = fields.create(ScanOptions, options, "inspect")
    if not isinstance(part, Part):
        raise InputError(f"A scan is compared with one part, not with a {type(part).__name__}.")
    with collecting() as notes:
        pictured = isinstance(points, str | os.PathLike) and is_picture(Path(points))
        check_suits(chosen, pictured)
        if pictured:
            from geomgen.inspection.scans.from_picture import inspect_picture

            result = inspect_picture(part, Path(points), chosen, notes)
        else:
            result = _inspect_points(part, points, chosen, notes)
    warn(*notes)
    return result


def _inspect_points(part: AnyPart, points: Any, options: ScanOptions, notes: list[Message]) -> Inspection:
    from geomgen.inspection.scans.comparison import Comparison

    if options.pick:
        raise InputError("pick is for a picture of several parts. A file of points holds one.")
    figures, named, exact = read_points(points, options)
    if len(figures) < FEWEST_IN_A_SCAN:
        raise InputError(f"{len(figures)} points cannot fix the alignment. At least {FEWEST_IN_A_SCAN} are needed.")
    figures = np.where(abs(figures) < FURTHEST, figures, FURTHEST)
    units = units_of(named, options)
    try:
        comparison = Comparison(part, figures * UNITS[units], options, exact)
    except InputError:
        _check_count(part, figures)
        _check_units(part, figures, options, units)
        raise
    result = comparison.result(notes)
    if (detail_of(result).status == OUT).mean() > _MISCOUNTED:
        _check_count(part, figures)
    return result


def _check_count(part: AnyPart, figures: Points) -> None:
    from geomgen.inspection.counting import count_teeth

    design = design_of(part)
    if (
        not isinstance(design.arrangement, Linear)
        and (teeth := count_teeth(figures, design.teeth.repeats))
        and teeth != design.teeth.repeats
    ):
        raise InputError(
            f"The points do not look like this part: the scan has {teeth} teeth, and the part {design.teeth.repeats}."
        ) from None


def _check_units(part: AnyPart, figures: Points, options: ScanOptions, units: str) -> None:
    """Name other units in which the points would lie on the part."""
    from geomgen.inspection.scans.comparison import Comparison

    design, some = design_of(part), figures[:: 1 + len(figures) // 5000]
    reach = float(np.median(abs(some - complex(np.median(some.real), np.median(some.imag)))))
    size = design.arrangement.length if isinstance(design.arrangement, Linear) else design.circles.pitch
    for name, factor in UNITS.items():
        if name != units and 0.03 < reach * factor / size < 0.7:
            try:
                Comparison(part, some * factor, options, exact=False)
            except InputError:
                continue
            raise InputError(f"The points do not fit this part as {units}, but would with units={name}.") from None
