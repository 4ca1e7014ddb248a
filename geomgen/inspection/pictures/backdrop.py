"""The piece of a picture that a report is drawn over."""

from dataclasses import dataclass

import cv2
import numpy as np

from geomgen.inspection.pictures.picture import Picture, Pixels
from geomgen.inspection.placing.disc import PIXEL_MIDDLE
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.section import Section

_SIDE = 1100  # pixels
_MARGIN = 1.12  # radii of the part, from its axis to the sides
_RADIUS_PERCENTILE = 99  # of the edge's radii, so that a stray does not shrink the part
_OVERSAMPLING = 1.5  # at most, before warping, which would alias a much larger picture
_WHITE = (255, 255, 255)


@dataclass(frozen=True, eq=False)
class Backdrop:
    """A square of a picture round a section's axis, rectified like the section."""

    pixels: Pixels  # red, green and blue, in rows from the bottom up
    reach: float  # half its side, in the section's units


def backdrop_of(picture: Picture, section: Section) -> Backdrop:
    """The picture behind a section, made pale so that lines show on its light and its dark parts alike."""
    outermost = section.edge if section.outside is None else section.outside
    reach = _MARGIN * float(np.percentile(abs(outermost), _RADIUS_PERCENTILE))
    corners = section.homography.inverse(reach * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]))
    left = max(int(corners.real.min()), 0)
    bottom = max(int(corners.imag.min()), 0)
    right = int(corners.real.max()) + 1
    top = int(corners.imag.max()) + 1
    crop = np.ascontiguousarray(picture.pixels[bottom:top, left:right])
    factor = min(_OVERSAMPLING * _SIDE / max(crop.shape[:2]), 1.0)
    crop = np.asarray(cv2.resize(crop, None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA), np.uint8)

    to_picture = Homography.of(1 / factor, complex(left, bottom) + PIXEL_MIDDLE * (1 / factor - 1))
    to_square = Homography.of(_SIDE / 2 / reach, (_SIDE - 1) / 2 * (1 + 1j))
    matrix = to_picture.then(section.homography).then(to_square).matrix
    square = np.atleast_3d(cv2.warpPerspective(crop, matrix, (_SIDE, _SIDE), borderValue=_WHITE))
    half_way_to_white = square // 2 + 128
    return Backdrop(np.broadcast_to(half_way_to_white, (_SIDE, _SIDE, 3)).astype(np.uint8), reach)
