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
_UNIT_TRIAL_POINTS = 5000  # at most, on which other units are tried
# The points' median distance from their middle, over the part's size. It is about 0.5 for a whole wheel, and less for a
# few teeth. Units that put it outside this range are not worth an alignment.
_LEAST_SPREAD = 0.03
_MOST_SPREAD = 0.7


def inspect(part: AnyPart, points: Any, **options: Any) -> Inspection:
    """Compare a measured section with a sprocket, spline, gear or rack.

    `points` is a CSV, TXT, XYZ, XLSX or DXF file, a picture, or rows of x and y. The options are the command line's.
    """
    chosen = fields.create(ScanOptions, options, "inspect")
    if not isinstance(part, Part):
        raise InputError.of(
            "scan-needs-one-part", "A scan is compared with one part, not with a {kind}.", kind=type(part).__name__
        )
    with collecting() as warnings:
        from_picture = isinstance(points, str | os.PathLike) and is_picture(Path(points))
        check_suits(chosen, from_picture)
        if from_picture:
            from geomgen.inspection.scans.from_picture import inspect_picture

            result = inspect_picture(part, Path(points), chosen, warnings)
        else:
            result = _inspect_points(part, points, chosen, warnings)
    warn(*warnings)
    return result


def _inspect_points(part: AnyPart, source: Any, options: ScanOptions, warnings: list[Message]) -> Inspection:
    """Read and judge points. If they do not fit the part, look for a likelier cause than a bad part."""
    from geomgen.inspection.scans.comparison import Comparison

    if options.pick:
        raise InputError.of("pick-with-points", "`pick` is for a picture of several parts. A file of points holds one.")
    coordinates, stated_units, exact = read_points(source, options)
    if len(coordinates) < FEWEST_IN_A_SCAN:
        raise InputError.of(
            "too-few-points-to-align",
            "{count} points cannot fix the alignment. At least {fewest} are needed.",
            count=len(coordinates),
            fewest=FEWEST_IN_A_SCAN,
        )
    coordinates = np.where(abs(coordinates) < FURTHEST, coordinates, FURTHEST)
    units = units_of(stated_units, options)
    try:
        comparison = Comparison(part, coordinates * UNITS[units], options, exact)
    except InputError:
        _check_tooth_count(part, coordinates)
        _check_units(part, coordinates, options, units)
        raise
    result = comparison.result(warnings)
    if (detail_of(result).status == OUT).mean() > _MISCOUNTED:
        _check_tooth_count(part, coordinates)
    return result


def _check_tooth_count(part: AnyPart, coordinates: Points) -> None:
    """Refuse the scan of a round part that has another number of teeth."""
    from geomgen.inspection.counting.rings import count_scanned_teeth

    design = design_of(part)
    if isinstance(design.arrangement, Linear):
        return
    drawn = design.teeth.repeats
    scanned = count_scanned_teeth(coordinates, drawn)
    if scanned and scanned != drawn:
        raise InputError.of(
            "scan-has-other-tooth-count",
            "The points do not look like this part: the scan has {scanned} teeth, and the part {drawn}.",
            scanned=scanned,
            drawn=drawn,
        ) from None


def _check_units(part: AnyPart, coordinates: Points, options: ScanOptions, units: str) -> None:
    """Refuse points that would lie on the part in other units, and name those."""
    from geomgen.inspection.scans.comparison import Comparison

    design = design_of(part)
    sample = coordinates[:: 1 + len(coordinates) // _UNIT_TRIAL_POINTS]
    middle = complex(np.median(sample.real), np.median(sample.imag))
    spread = float(np.median(abs(sample - middle)))
    size = design.arrangement.length if isinstance(design.arrangement, Linear) else design.circles.pitch
    for other_units, factor in UNITS.items():
        if other_units == units or not _LEAST_SPREAD < spread * factor / size < _MOST_SPREAD:
            continue
        try:
            Comparison(part, sample * factor, options, exact=False)
        except InputError:
            continue
        raise InputError.of(
            "points-in-other-units",
            "The points do not fit this part as {taken}, but would with `units`={fitting}.",
            taken=units,
            fitting=other_units,
        ) from None
