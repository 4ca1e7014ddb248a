"""The parts in a picture as sections: rectified, and in millimetres if anything gives a scale."""

import math
from dataclasses import replace

import numpy as np

from geomgen.errors import InputError, warn
from geomgen.inspection.pictures.detection import detect_parts
from geomgen.inspection.pictures.options import PictureOptions
from geomgen.inspection.pictures.picture import Picture
from geomgen.inspection.pictures.tracing import Detection
from geomgen.inspection.placing.circles import fit_circle
from geomgen.inspection.placing.holes import is_central, round_tolerance
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.mean_tooth import MeanTooth, fit_mean_tooth
from geomgen.inspection.placing.section import Section
from geomgen.messages import Message
from geomgen.units import INCH, Length

# Uncertainties of the scale, as shares of a length.
_SCANNER = 0.001  # what a good flatbed's scale is true to
_OTHER_PARTS = 0.01  # a neighbour may lie nearer to the camera than the measured part, or be thicker
_PER_STRETCH = 1.1  # times an ellipticity that a scanner could have made, as either axis may be the true one
_PER_TILT = 0.1  # times a larger ellipticity, which is a tilt and is corrected; found by trial
_PER_UNCORRECTED_TILT = 0.25  # times the foreshortening, where that is left in; found by trial
_CALLIPER = 0.02  # mm; the uncertainty of a size measured by hand

# Telling a scanner's stretch from a camera's tilt, by the ellipticity.
_NEGLIGIBLE_ELLIPTICITY = _SCANNER / 4
_MOST_STRETCH = 0.01  # the most that a scanner and a side wall make
_ALONG_AXES = 0.4  # the sine of twice the angle between the ellipse's axes and the picture's; found by trial
_LEAST_TILT = 5.0  # degrees; less changes no diameter by more than 0.4 %, and cannot be told from other errors

_SAME_DPI = 0.02  # of the tag; a given dpi that is nearer to it needs no warning
_DISAGREEMENT = 3  # standard uncertainties between a measured size and the tag's, beyond which one of them is wrong
_FALSE_TAG = 0.1  # of a length; a tag that is further from a measured size was written by no scanner
_OFF_AXIS = 0.3  # of its radius; a part whose axis is further from the measured one's is a neighbour
_FEWEST_HOLE_POINTS = 6
_ROUND_BORE = 0.55  # of a bore's edge must lie on its circle; the rest may be a keyway or flats


def sections_in(picture: Picture, dpi: float | None, name: str) -> list[Section]:
    """The section of each part in a picture, the largest first. `name` is the file's, for an error."""
    detections = detect_parts(picture.pixels)
    if not detections:
        raise InputError.of(
            "no-part-in-picture",
            "No toothed part was found in {name}. A part must lie whole in the picture, apart from others, "
            "on a plain background that is much lighter or darker.",
            name=name,
        )
    return [_section(detection, dpi) for detection in detections]


def _section(detection: Detection, dpi: float | None) -> Section:
    """One part seen square on, in mm if there is a dpi and otherwise in pixels."""
    homography, tooth = _rectified(detection)
    factor, affine = homography.inverse.linearized()
    ellipticity = abs(affine / factor)
    if _is_stretched(factor, affine, dpi):
        # The mean of the two axes is the best guess of the true size.
        true_scale = abs(factor)
        stretch = 2 * ellipticity
        tilt = 0.0
    else:
        # A tilt leaves the longer axis true.
        true_scale = abs(factor) * (1 + ellipticity)
        stretch = 0.0
        tilt = math.degrees(math.acos((1 - ellipticity) / (1 + ellipticity)))
    homography = homography.then(Homography.of(true_scale))
    if tooth:
        tooth = tooth.scaled(true_scale)

    edge = detection.edge
    count = detection.count
    section = Section(
        homography=homography,
        edge=homography(edge.points),
        teeth=count.teeth if count else None,
        teeth_sure=bool(count and count.sure),
        tooth=tooth,
        internal=detection.internal,
        holes=tuple(homography(hole) for hole in detection.holes if len(hole) >= _FEWEST_HOLE_POINTS),
        outside=None if detection.outside is None else homography(detection.outside),
        blur=edge.blur,
        uncertainty=math.hypot(edge.uncertainty, tooth.scatter if tooth else 0),
        edge_uncertainty=edge.uncertainty,
        scale_uncertainty=None,
        stretch=stretch,
        tilt=tilt if tilt >= _LEAST_TILT else 0.0,
    )
    return section.scaled(INCH / dpi, _dpi_uncertainty(ellipticity)) if dpi else section


def _rectified(detection: Detection) -> tuple[Homography, MeanTooth | None]:
    """The homography that makes a part round and its teeth alike, and its mean tooth under that."""
    count = detection.count
    if count is None:
        return detection.disc.rectifying(), None
    return fit_mean_tooth(detection.edge.points, count.teeth, detection.disc.rectifying(count.axis), projective=True)


def _is_stretched(factor: complex, affine: complex, dpi: float | None) -> bool:
    """Whether a scanner made the part oval, which it does only along its own axes. Any other oval is a tilt.

    `factor` and `affine` are the terms of the map from the part to the picture.
    """
    ellipticity = abs(affine / factor)
    if ellipticity < _NEGLIGIBLE_ELLIPTICITY:
        return True
    is_along_axes = abs(math.sin(np.angle(affine * factor))) < _ALONG_AXES
    return bool(dpi) and ellipticity < _MOST_STRETCH and is_along_axes


def _dpi_uncertainty(ellipticity: float) -> float:
    """The relative uncertainty of a scale that comes from a dpi, on a part that looks so far from round."""
    return math.hypot(_SCANNER, ellipticity * (_PER_STRETCH if ellipticity < _MOST_STRETCH else _PER_TILT))


def dpi_of(picture: Picture, options: PictureOptions) -> float | None:
    """The dpi that gives a picture its scale. It is None where a measured size does, or nothing does."""
    if options.dpi and picture.dpi and abs(options.dpi / picture.dpi - 1) > _SAME_DPI:
        warn(
            Message(
                "dpi-overrides-tag",
                "The picture says {tagged:g} dpi, but it is read as {given:g}, as asked.",
                about="dpi",
                tagged=picture.dpi,
                given=options.dpi,
            )
        )
    if options.tip_diameter or options.bore:
        return None
    return options.dpi or picture.dpi


def to_measured_size(
    sections: list[Section], measured: Section, options: PictureOptions, tagged_dpi: float | None
) -> list[Section]:
    """The sections scaled by a size that was measured on one of them, if the options give such a size."""
    size = options.tip_diameter or options.bore
    if not size:
        return sections
    traced_size = _tip_diameter(measured) if options.tip_diameter else _bore_diameter(measured)
    uncertainty = math.hypot(_CALLIPER / size, 2 * measured.uncertainty / traced_size)
    if tagged_dpi:
        size_by_tag = traced_size * INCH / tagged_dpi
        difference = abs(size_by_tag / size - 1)
        if _DISAGREEMENT * math.hypot(uncertainty, _SCANNER) < difference < _FALSE_TAG:
            uncertainty = difference
            warn(_tag_disagrees(options, size, size_by_tag, tagged_dpi))

    measured_axis = measured.homography.inverse(0j)
    scaled = []
    for section in sections:
        is_neighbour = abs(section.homography(measured_axis)) > _OFF_AXIS * abs(section.edge[0])
        own_uncertainty = math.hypot(uncertainty, _OTHER_PARTS) if is_neighbour else uncertainty
        marked = replace(section, tip_measured=section is measured and bool(options.tip_diameter))
        scaled.append(marked.scaled(size / traced_size, own_uncertainty))
    return scaled


def _tag_disagrees(options: PictureOptions, size: float, size_by_tag: float, tagged_dpi: float) -> Message:
    return Message(
        "measured-size-differs-from-tag",
        "By the picture's tag of {dpi:g} dpi, that size is {by_tag:.2f}, not {size:g}. Yours is used, and the "
        "difference becomes the uncertainty of every size. Measure again, or leave yours out.",
        about="tip_diameter" if options.tip_diameter else "bore",
        dpi=tagged_dpi,
        by_tag=Length(size_by_tag),
        size=Length(size),
    )


def _tip_diameter(section: Section) -> float:
    """The diameter of the mean tooth's tip, or of the edge itself where no tip was traced."""
    tip_radius = None
    if section.tooth:
        tip_radius = section.tooth.inner if section.internal else section.tooth.outer
    return 2 * (tip_radius or float(np.median(abs(section.edge))))


def _bore_diameter(section: Section) -> float:
    for hole in filter(is_central, section.holes):
        circle = fit_circle(hole)
        is_on_circle = abs(circle.distances(hole)) < round_tolerance(circle, section.uncertainty)
        if is_on_circle.mean() > _ROUND_BORE:
            return 2 * circle.radius
    raise InputError.of(
        "no-round-bore-in-picture",
        "No round bore shows in this part, so `bore` gives no scale. Measure its `tip_diameter` instead.",
    )


def scale_of(picture: Picture, options: PictureOptions) -> Message | None:
    """A phrase that says what gives the picture its scale, or None if nothing does."""
    if options.tip_diameter:
        size = Length(options.tip_diameter)
        return Message("scale-from-tip-diameter", "a tip diameter of {size:g}", about="tip_diameter", size=size)
    if options.bore:
        return Message("scale-from-bore", "a bore of {size:g}", about="bore", size=Length(options.bore))
    if options.dpi:
        return Message("scale-from-dpi", "{dpi:g} dpi", about="dpi", dpi=options.dpi)
    if picture.dpi:
        return Message("scale-from-tag", "the picture's tag of {dpi:g} dpi", dpi=picture.dpi)
    return None


def as_scanned(section: Section, dpi: float) -> Section:
    """The section's teeth as the scanner saw them, with no ovality or tilt corrected.

    How far they are from round may be the scanner's fault, so that joins the uncertainty of the scale.
    """
    to_picture = section.homography.inverse
    mm_per_pixel = INCH / dpi
    homography = Homography.of(mm_per_pixel, -mm_per_pixel * complex(to_picture(0j)))
    foreshortening = 1 - math.cos(math.radians(section.tilt))
    return replace(
        section,
        homography=homography,
        edge=to_picture.then(homography)(section.edge),
        holes=(),
        outside=None,
        tilt=0.0,
        scale_uncertainty=max(section.scale_uncertainty or 0, _PER_UNCORRECTED_TILT * foreshortening),
    )
