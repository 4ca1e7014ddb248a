"""From a picture, a file of points or a drawing to the standard parts in it.

Each part is traced as a `Section`. The families' candidates of about its size are built (`candidates`) and laid over
its mean tooth (`residuals`, `matching`). Their ranking gives a `decision`, and `describing` adds the traced body.
"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from geomgen.errors import collecting, warn
from geomgen.inputs import fields
from geomgen.inspection.pictures.options import check_suits, picked_part
from geomgen.inspection.pictures.picture import is_picture, read_picture
from geomgen.inspection.recognition.options import RecognizeOptions
from geomgen.inspection.recognition.result import Recognition, Recognized
from geomgen.inspection.sources.options import UNITS
from geomgen.inspection.sources.points import FURTHEST, read_points, units_of


@fields.takes(RecognizeOptions)
def recognize(
    source: str | os.PathLike[str] | ArrayLike,
    # From here on, `make signatures` writes the parameters.
    *,
    units: str | None = None,
    dpi: float | str | None = None,
    tip_diameter: float | str | None = None,
    bore: float | str | None = None,
    columns: Sequence[int] | str | None = None,
    sheet: str | None = None,
    layer: str | None = None,
    encoding: str | None = None,
    pick: int | str | None = None,
) -> Recognition:
    """Find the toothed parts in a picture, a drawing or some points, and rank the standard parts that each could be.

    Args:
        source: A scan or a photograph, a DXF, a file of points, or rows of x and y.
        units: The units of the points. If left out, they are those that the file names, or else mm. ["mm", "in", "um",
            "cm", "m"; default: None]
        dpi: The picture's pixels to an inch. If left out, a scanner's tag in the file is used. [default: None]
        tip_diameter: The part's tip diameter as you measured it, which gives a picture its scale. If left out, the bore
            or the dpi gives it. [mm; default: None]
        bore: The diameter of the part's round bore as you measured it, which gives a picture its scale. If left out,
            the tip diameter or the dpi gives it. [mm; default: None]
        columns: The columns of the measured X and Y, counted from 1, such as 2,3. If left out, they are found from the
            headings and the numbers. [default: None]
        sheet: The name of the workbook's sheet that holds the measured points. If left out, it is found from the
            sheets' names and contents. [default: None]
        layer: The DXF layer that holds the measured outline, or several with commas between. If left out, hidden,
            dashed and nominal geometry is passed over and the rest is read. [default: None]
        encoding: The encoding of a text file, such as cp1252. If left out, it is detected. [default: None]
        pick: Which of several parts is meant, counting from 1 for the largest. If left out, it is the largest, or in an
            inspection the one that matches. [1 to 1000; default: None]

    Returns:
        Each part that was found, the largest first, with its candidates and its traced body.

    Example:
        >>> import geomgen
        >>> _ = geomgen.export(geomgen.Gear(module=2, teeth=30), "unnamed.dxf")
        >>> geomgen.recognize("unnamed.dxf").parts[0].candidates[0].name
        'm2 z30 20°'
    """
    chosen = RecognizeOptions(**fields.picked(RecognizeOptions, locals()))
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
    sections = to_measured_size(sections, picked_part(sections, options), options, picture.dpi)
    return described(sections, picture), scale_of(picture, options)


def _among_points(source: Any, path: Path | None, options: RecognizeOptions) -> tuple[tuple[Recognized, ...], str]:
    """The parts among points or in a drawing, and what gave their scale."""
    from geomgen.inspection.recognition.describing import described
    from geomgen.inspection.recognition.outlines import sections_among

    points, stated_units, exact = read_points(source, options, with_circles=True)
    units = units_of(stated_units, options)
    points_in_mm = points[abs(points) < FURTHEST] * UNITS[units]
    sections = sections_among(points_in_mm, exact, path.name if path else "the points")
    picked_part(sections, options)  # refuses a pick that there is no part for
    return described(sections, None), f"points in {units}"
