"""From a picture, a file of points or a drawing to the standard parts in it.

Each part is traced as a `Section`. The families' candidates of about its size are built (`candidates`) and laid over
its mean tooth (`residuals`, `matching`). Their ranking gives a `decision`, and `describing` adds the traced body.
"""

import os
from pathlib import Path
from typing import Any

from geomgen.errors import collecting, warn
from geomgen.inputs import fields
from geomgen.inspection.pictures.options import check_suits, picked
from geomgen.inspection.pictures.picture import is_picture, read_picture
from geomgen.inspection.recognition.options import RecognizeOptions
from geomgen.inspection.recognition.result import Recognition, Recognized
from geomgen.inspection.sources.options import UNITS
from geomgen.inspection.sources.points import FURTHEST, read_points, units_of


def recognize(source: Any, **options: Any) -> Recognition:
    """Find the toothed parts in a picture, a point file, a DXF or rows of x and y, and rank what each could be.

    The options are the command line's.
    """
    chosen = fields.create(RecognizeOptions, options, "recognize")
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    with collecting() as warnings:
        pictured = path is not None and is_picture(path)
        check_suits(chosen, pictured)
        if path and pictured:
            parts, scale = _in_picture(path, chosen)
        else:
            parts, scale = _among_points(source, path, chosen)
    warn(*warnings)
    return Recognition(parts=parts, scale=scale, warnings=tuple(warnings))


def _in_picture(path: Path, options: RecognizeOptions) -> tuple[tuple[Recognized, ...], str | None]:
    """The parts in a picture, and what gave their scale."""
    picture = read_picture(path)
    # These load OpenCV and scipy, which a file that cannot be read need not wait for.
    from geomgen.inspection.pictures.sections import dpi_of, scale_of, sections_in, to_measured_size
    from geomgen.inspection.recognition.describing import described

    sections = sections_in(picture, dpi_of(picture, options), path.name)
    sections = to_measured_size(sections, picked(sections, options), options, picture.dpi)
    return described(sections, picture), scale_of(picture, options)


def _among_points(source: Any, path: Path | None, options: RecognizeOptions) -> tuple[tuple[Recognized, ...], str]:
    """The parts among points or in a drawing, and what gave their scale."""
    from geomgen.inspection.recognition.describing import described
    from geomgen.inspection.recognition.outlines import sections_among

    points, stated_units, exact = read_points(source, options, with_circles=True)
    units = units_of(stated_units, options)
    points_in_mm = points[abs(points) < FURTHEST] * UNITS[units]
    sections = sections_among(points_in_mm, exact, path.name if path else "the points")
    picked(sections, options)  # refuses a pick that there is no part for
    return described(sections, None), f"points in {units}"
