"""The piece of a picture that a report is drawn over."""

from dataclasses import dataclass

import cv2
import numpy as np

from geomgen.inspection.pictures.picture import Picture, Pixels
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.section import Section

_SIDE = 1100  # pixels
_MARGIN = 1.12


@dataclass(frozen=True, eq=False)
class Backdrop:
    """A square round a section's axis, seen square on. `reach` is half its side, in the section's units."""

    pixels: Pixels
    reach: float


def backdrop_of(picture: Picture, section: Section) -> Backdrop:
    """Pale, so that lines show on its light and its dark parts alike."""
    reach = _MARGIN * float(np.percentile(abs(section.edge if section.outside is None else section.outside), 99))
    corners = section.frame.back(reach * np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]))
    left, low = max(int(corners.real.min()), 0), max(int(corners.imag.min()), 0)
    crop = np.ascontiguousarray(picture.pixels[low : int(corners.imag.max()) + 1, left : int(corners.real.max()) + 1])
    shrink = min(1.5 * _SIDE / max(crop.shape[:2]), 1.0)
    crop = np.asarray(cv2.resize(crop, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA), np.uint8)
    to_picture = Homography.of(1 / shrink, complex(left, low) + (0.5 + 0.5j) * (1 / shrink - 1))
    to_square = Homography.of(_SIDE / 2 / reach, (_SIDE - 1) / 2 * (1 + 1j))
    matrix = to_picture.then(section.frame).then(to_square).matrix
    square = np.atleast_3d(cv2.warpPerspective(crop, matrix, (_SIDE, _SIDE), borderValue=(255, 255, 255)))
    return Backdrop(np.broadcast_to(square // 2 + 128, (_SIDE, _SIDE, 3)).astype(np.uint8), reach)
