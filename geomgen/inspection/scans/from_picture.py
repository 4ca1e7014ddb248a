"""Inspecting a part by its picture."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from geomgen.errors import InputError, warn
from geomgen.inspection.pictures.backdrop import backdrop_of
from geomgen.inspection.pictures.options import picked
from geomgen.inspection.pictures.picture import read_picture
from geomgen.inspection.pictures.sections import as_scanned, dpi_of, sections_in, to_measured_size
from geomgen.inspection.placing.section import Section
from geomgen.inspection.scans.options import ScanOptions
from geomgen.inspection.scans.pictured import PictureComparison
from geomgen.inspection.scans.result import Inspection, detail_of
from geomgen.messages import Message
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import Length

_OTHER_SIZE = 0.12  # of the diameter; a part that differs by more is another part, or the scale is wrong


def inspect_picture(part: AnyPart, path: Path, options: ScanOptions, notes: list[Message]) -> Inspection:
    if isinstance(design_of(part).arrangement, Linear):
        raise InputError("A rack cannot be judged from a picture, only a round part. Give it measured points.")
    picture = read_picture(path)
    dpi = dpi_of(picture, options)
    if not (dpi or options.tip_diameter or options.bore):
        raise InputError(
            f"{path.name} has no scale. Give the scanner's dpi, or a size that you measured: tip_diameter or bore."
        )
    section = _the_part(part, sections_in(picture, dpi, path.name), options, path.name)
    (section,) = to_measured_size([section], section, options, picture.dpi)
    if dpi:  # to a scanner a round part is round, and an oval one must not be made so
        section = as_scanned(section, dpi)
    elif section.tilt:
        warn(f"The part is seen at a tilt of about {section.tilt:.0f}°, which was corrected from its own roundness.")
    _check_size(part, section)
    if options.tip_diameter and abs(options.tip_diameter - design_of(part).circles.tip) < 1e-3:
        warn("The tip diameter that gives the scale is the drawn one. Unless you measured it, a wrong size can pass.")
    result = PictureComparison(part, section, options).result(notes)
    return replace(result, _detail=replace(detail_of(result), backdrop=backdrop_of(picture, section)))


def _the_part(part: AnyPart, sections: list[Section], options: ScanOptions, name: str) -> Section:
    design = design_of(part)
    among = [picked(sections, options)] if options.pick else sections
    alike = [each for each in among if each.teeth == design.teeth.repeats]
    alike = [each for each in alike if bool(each.internal) == design.internal] or alike
    alike = [each for each in alike if each.scale_uncertainty and _is_of_size(part, each)] or alike
    if not alike:
        counts = " and ".join(dict.fromkeys(str(each.teeth or "no") for each in among))
        raise InputError(
            f"{name} does not show this part: it has {design.teeth.repeats} teeth, and the picture {counts}."
        )
    if len(alike) > 1:
        numbers = ", ".join(str(sections.index(each) + 1) for each in alike)
        raise InputError(
            f"{name} shows {len(alike)} such parts, and a verdict is of one. Crop it, or give pick, one of {numbers}, "
            "as recognize numbers them."
        )
    return alike[0]


def _middle(section: Section) -> float:
    return float(np.percentile(abs(section.edge), (5, 95)).sum())


def _is_of_size(part: AnyPart, section: Section) -> bool:
    circles = design_of(part).circles
    return abs(2 * _middle(section) / (circles.tip + circles.root) - 1) < _OTHER_SIZE


def _check_size(part: AnyPart, section: Section) -> None:
    if not _is_of_size(part, section):
        circles = design_of(part).circles
        raise InputError(
            f"The teeth in the picture stand on a circle of {Length(_middle(section)):.1f}, and the part's on one of "
            f"{Length((circles.tip + circles.root) / 2):.1f}. Check the scale, and that it is this part."
        )
