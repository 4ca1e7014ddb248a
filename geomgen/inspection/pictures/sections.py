"""The parts in a picture, each seen square on and, if anything gives a scale, in millimetres."""

import math
from dataclasses import replace

import numpy as np

from geomgen.errors import InputError, warn
from geomgen.inspection.pictures.discs import square_on
from geomgen.inspection.pictures.options import PictureOptions
from geomgen.inspection.pictures.parts import Seen, parts_in
from geomgen.inspection.pictures.picture import Picture
from geomgen.inspection.placing.circles import fit_circle
from geomgen.inspection.placing.holes import is_central, is_round
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.mean_tooth import settled
from geomgen.inspection.placing.section import Section
from geomgen.units import INCH, Length

SCANNER = 0.001  # of a length; what a good flatbed's scale is true to
_CALLIPER = 0.02  # mm
_OTHER_PARTS = 0.01  # of a length; a neighbour may lie nearer to the camera, or be thicker
_FALSE_TAG = 0.1  # of a length; a tag that is further from a measured size was written by no scanner
_STRETCH = 0.01  # the most squeeze that a scanner and a side wall make
_LEAST_TILT = 5.0  # degrees; less changes no diameter by more than 0.4 %, and cannot be told from other errors


def sections_in(picture: Picture, dpi: float | None, name: str) -> list[Section]:
    """The largest first."""
    seen = parts_in(picture.pixels)
    if not seen:
        raise InputError(
            f"No toothed part was found in {name}. A part must lie whole in the picture, apart from others, "
            "on a plain ground that is much lighter or darker."
        )
    return [_section(each, dpi) for each in seen]


def _section(seen: Seen, dpi: float | None) -> Section:
    rhythm, tooth = seen.rhythm, None
    frame = square_on(seen.disc, rhythm.crowding if rhythm else 0)
    if rhythm:
        frame, tooth = settled(seen.edge.points, rhythm.teeth, frame, through_a_lens=True)
    factor, squeeze = frame.back.at_origin()
    oval = abs(squeeze / factor)
    # A scanner stretches along its own axes. Any other oval is a tilt, which leaves the longer axis true.
    stretched = oval < SCANNER / 4 or (
        bool(dpi) and oval < _STRETCH and abs(math.sin(np.angle(squeeze * factor))) < 0.4
    )
    true = abs(factor) * (1 if stretched else 1 + oval)
    frame, tooth = frame.then(Homography.of(true)), tooth and tooth.scaled(true)
    tilt = 0.0 if stretched else math.degrees(math.acos((1 - oval) / (1 + oval)))
    section = Section(
        frame=frame,
        edge=frame(seen.edge.points),
        teeth=rhythm.teeth if rhythm else None,
        teeth_sure=bool(rhythm and rhythm.sure),
        tooth=tooth,
        internal=seen.internal,
        holes=tuple(frame(hole) for hole in seen.holes if len(hole) > 5),
        outside=None if seen.outside is None else frame(seen.outside),
        blur=seen.edge.blur,
        uncertainty=math.hypot(seen.edge.doubt, tooth.scatter if tooth else 0),
        edge_uncertainty=seen.edge.doubt,
        scale_uncertainty=None,
        stretch=2 * oval * stretched,
        tilt=tilt if tilt >= _LEAST_TILT else 0.0,
    )
    return section.scaled(INCH / dpi, math.hypot(SCANNER, oval * (1.1 if oval < _STRETCH else 0.1))) if dpi else section


def dpi_of(picture: Picture, options: PictureOptions) -> float | None:
    """None where a measured size gives the scale, or nothing does."""
    if options.dpi and picture.dpi and abs(options.dpi / picture.dpi - 1) > 0.02:
        warn(f"The picture says {picture.dpi:g} dpi, but it is read as {options.dpi:g}, as asked.")
    return None if options.tip_diameter or options.bore else options.dpi or picture.dpi


def to_measured_size(
    sections: list[Section], own: Section, options: PictureOptions, dpi: float | None
) -> list[Section]:
    """All of them, scaled by a size that was measured on one. `dpi` is the picture's tag, to check that against."""
    if not (size := options.tip_diameter or options.bore):
        return sections
    traced = _tip_diameter(own) if options.tip_diameter else _bore(own)
    doubt = math.hypot(_CALLIPER / size, 2 * own.uncertainty / traced)
    by_tag = traced * INCH / dpi if dpi else size
    if 3 * math.hypot(doubt, SCANNER) < (apart_by := abs(by_tag / size - 1)) < _FALSE_TAG:
        doubt = apart_by
        warn(
            f"By the picture's tag of {dpi:g} dpi, that size is {Length(by_tag):.2f}, not {Length(size):g}. "
            "Yours is used, and the difference is a doubt of every size. Measure again, or leave yours out."
        )
    scaled = []
    for each in sections:
        apart = abs(each.frame(own.frame.back(0j))) > 0.3 * abs(each.edge[0])
        marked = replace(each, tip_measured=each is own and bool(options.tip_diameter))
        scaled.append(marked.scaled(size / traced, math.hypot(doubt, _OTHER_PARTS * apart)))
    return scaled


def _tip_diameter(section: Section) -> float:
    tooth = section.tooth
    radius = tooth and (tooth.inner if section.internal else tooth.outer)
    return 2 * (radius or float(np.median(abs(section.edge))))


def _bore(section: Section) -> float:
    for hole in section.holes:
        if is_central(hole):
            circle = fit_circle(hole)
            on_circle = hole[abs(circle.distances(hole)) < 2 * section.uncertainty + 0.02 * circle.radius]
            if is_round(hole, circle, section.uncertainty) or len(on_circle) > 0.55 * len(hole):
                return 2 * circle.radius
    raise InputError("No round bore shows in this part, so bore gives no scale. Measure its tip_diameter instead.")


def scale_of(picture: Picture, options: PictureOptions) -> str | None:
    """In words."""
    if size := options.tip_diameter or options.bore:
        return f"a {'tip diameter' if options.tip_diameter else 'bore'} of {Length(size):g}"
    return (
        f"{options.dpi:g} dpi" if options.dpi else f"the picture's tag of {picture.dpi:g} dpi" if picture.dpi else None
    )


def as_scanned(section: Section, dpi: float) -> Section:
    """With nothing corrected. How far it is from round may be the scanner's fault, and so is a doubt."""
    frame = Homography.of(INCH / dpi, -INCH / dpi * complex(section.frame.back(0j)))
    doubt = max(section.scale_uncertainty or 0, (1 - math.cos(math.radians(section.tilt))) / 4)
    edge = section.frame.back.then(frame)(section.edge)
    return replace(section, frame=frame, edge=edge, holes=(), outside=None, tilt=0.0, scale_uncertainty=doubt)
