"""Segmenting one round thing from its background, by flat-field correction and a threshold.

1. Crop the picture round the disc, and project its colours onto the line from the background's to the part's.
2. Measure both levels sector by sector round the rim, and scale the image so that they are 0 and 1 everywhere.
3. Threshold that image for the outline and the holes. `edges` then locates each to a fraction of a pixel.
"""

import math
from typing import Any

import cv2
import numpy as np
from scipy.ndimage import gaussian_filter1d, map_coordinates, median_filter

from geomgen.curves.curve import Points, Reals
from geomgen.inspection.pictures.blobs import contour_points
from geomgen.inspection.pictures.edges import TracedEdge, locate_edge
from geomgen.inspection.pictures.picture import Pixels
from geomgen.inspection.placing.disc import PIXEL_MIDDLE, Disc

HALF_LEVEL = 0.5  # between the background and the part

# Every threshold was found by trial, unless its comment gives a reason. These are in radii of the disc.
_CROP_RADII = 1.28  # takes in every ring below
_PART_COLOR_RING = (0.78, 0.9)
_BACKGROUND_COLOR_RING = (1.08, 1.22)
_BACKGROUND_RING = (1.05, 1.2)
_RIM_RING = (0.75, 0.99)
_WIDE_RIM_RING = (0.45, 0.99)
_EVEN_FROM = 0.7  # the rim's levels hold outside this, and fade to their mean towards the centre
_OUTLINE_RADII = 1.1  # whatever lies beyond is another thing
_SMALLEST_HOLE = 0.02

_CROP_PADDING = 4  # pixels
_SMOOTHING = 0.8  # pixels; the standard deviation of the blur that takes off noise
_SECTORS = 48
_SECTOR_SAMPLES = 12  # each way, along and across a sector of a ring
_LEVEL_GRID = 64  # cells along each side, on which the levels are worked out before they are enlarged
_SECTOR_SMOOTHING = 1.5  # sectors
_BACKGROUND_WINDOW = 9  # sectors in a running median, which passes over a neighbour
_RIM_WINDOW = 7  # likewise, over a broken tooth
_RIM_PERCENTILE = 80  # of a sector of the rim, which is on the teeth and not in their gaps
_SPARSE_RIM = 0.4  # of the fullest contrast; if a quarter of the sectors have less, the rim is mostly gaps
_LEAST_CONTRAST = 0.3  # of the median, so that no sector's noise is magnified without limit

_SMALLEST_HOLE_AREA = 40  # pixels
_HOLE_MARGIN = 0.05  # of the contrast, by which a hole must be below the outline's level
_OPEN_HOLE = 0.85  # of the area within its contour; a dark ring round a hub fills less
_LIKE_BACKGROUND = 0.22  # of the contrast; the background is visible through a hole, and not in a recess
_HOLE_PERCENTILE = 35  # of a hole's pixels must be that like the background; a wall or a shadow may fill the rest


class CloseUp:
    """The picture round a disc, as one image that is 0 on the background and 1 on the part, whatever their colours.

    The disc is shrunk to `widest` pixels across if it is larger. Points come and go in the whole picture's pixels.
    """

    def __init__(self, pixels: Pixels, disc: Disc, widest: int) -> None:
        reach = _CROP_RADII * disc.radius * (1 + abs(disc.ellipticity)) + _CROP_PADDING
        left = max(int(disc.center.real - reach), 0)
        bottom = max(int(disc.center.imag - reach), 0)
        right = int(disc.center.real + reach)
        top = int(disc.center.imag + reach)
        self._corner = complex(left, bottom)
        self._factor = min(widest / disc.radius / 2, 1.0)
        self._disc = disc.scaled(self._factor, -self._corner)

        crop: Any = np.ascontiguousarray(pixels[bottom:top, left:right])
        if self._factor < 1:
            crop = cv2.resize(crop, None, fx=self._factor, fy=self._factor, interpolation=cv2.INTER_AREA)
        crop = np.atleast_3d(crop)
        self.inside_color = self._mean_color(crop, _PART_COLOR_RING)
        self.outside_color = self._mean_color(crop, _BACKGROUND_COLOR_RING)

        difference = self.inside_color - self.outside_color
        color_axis = difference / max(float(np.linalg.norm(difference)), 1e-6)
        projected = cv2.transform(crop.astype(np.float32), color_axis[None].astype(np.float32))
        self._image = self._flat_fielded(cv2.GaussianBlur(projected, (0, 0), _SMOOTHING))

    def outline(self, solid_radii: float, level: float = HALF_LEVEL) -> Points | None:
        """The part's outline to the nearest pixel. All within `solid_radii` is the part, whatever is on its face."""
        mask = (self._image > level).astype(np.uint8) & self._disc_mask(_OUTLINE_RADII)
        contours = cv2.findContours(mask | self._disc_mask(solid_radii), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]
        if not contours:
            return None
        return self._to_picture(contour_points(max(contours, key=cv2.contourArea)))

    def edge_near(self, outline: Points) -> TracedEdge:
        """The edge along an outline, to a fraction of a pixel."""
        in_crop = (outline - self._corner + PIXEL_MIDDLE) * self._factor - PIXEL_MIDDLE
        edge = locate_edge(self._image, in_crop)
        return TracedEdge(self._to_picture(edge.points), edge.blur / self._factor, edge.uncertainty / self._factor)

    def holes(self, within_radii: float, level: float = HALF_LEVEL) -> list[TracedEdge]:
        """The edges of the openings through which the background is visible."""
        mask = (self._image < level - _HOLE_MARGIN).astype(np.uint8) & self._disc_mask(within_radii)
        count, labels, statistics, _ = cv2.connectedComponentsWithStats(mask)
        smallest_area = max(math.pi * (_SMALLEST_HOLE * self._disc.radius) ** 2, _SMALLEST_HOLE_AREA)
        holes = []
        for label in np.flatnonzero(statistics[1:count, cv2.CC_STAT_AREA] > smallest_area) + 1:
            left, bottom, width, height = statistics[label, :4]
            box = np.s_[bottom : bottom + height, left : left + width]
            in_hole = labels[box] == label
            contours = cv2.findContours(in_hole.astype(np.uint8), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]
            contour = max(contours, key=len)
            is_open = in_hole.sum() > _OPEN_HOLE * cv2.contourArea(contour)
            hole_level = np.percentile(self._image[box][in_hole], _HOLE_PERCENTILE)
            if is_open and hole_level < _LIKE_BACKGROUND + level - HALF_LEVEL:
                holes.append(self.edge_near(self._to_picture(contour_points(contour) + complex(left, bottom))))
        return holes

    def _ring_samples(self, image: Any, ring: tuple[float, float]) -> Reals:
        """Samples of an image between two radii, in one row for each sector. They are NaN beyond the picture."""
        directions = np.exp(1j * math.tau * np.arange(_SECTOR_SAMPLES * _SECTORS) / _SECTOR_SAMPLES / _SECTORS)
        places = self._disc.from_unit(np.outer(directions, np.linspace(*ring, _SECTOR_SAMPLES)).astype(complex))
        samples = map_coordinates(image, [places.imag, places.real], float, order=1, cval=np.nan)
        return np.asarray(samples.reshape(_SECTORS, -1))

    def _mean_color(self, crop: Any, ring: tuple[float, float]) -> Reals:
        means = []
        for channel in range(crop.shape[2]):
            samples = self._ring_samples(crop[..., channel], ring)
            visible = samples[~np.isnan(samples)]
            means.append(visible.mean() if len(visible) else 0.0)
        return np.array(means)

    def _flat_fielded(self, image: Any) -> Any:
        """The image scaled from 0 to 1. Both levels change round the rim, with the light and the part's own shadow."""
        background = _sector_levels(self._ring_samples(image, _BACKGROUND_RING), 50, _BACKGROUND_WINDOW)
        rim = self._ring_samples(image, _RIM_RING)
        contrast = _sector_levels(rim, _RIM_PERCENTILE, _RIM_WINDOW) - background
        fullest_contrast = np.percentile(np.nan_to_num(rim - background[:, None]), 95)
        if np.percentile(contrast, 25) < _SPARSE_RIM * fullest_contrast:  # a few thin teeth, with wide gaps between
            rim = self._ring_samples(image, _WIDE_RIM_RING)
            contrast = _sector_levels(rim, _RIM_PERCENTILE, _RIM_WINDOW) - background
        contrast = np.maximum(contrast, max(_LEAST_CONTRAST * float(np.median(contrast)), 1.0))
        return (image - self._level_image(background, image.shape)) / self._level_image(contrast, image.shape)

    def _level_image(self, sector_levels: Reals, shape: tuple[int, int]) -> Any:
        """An image of this shape that has each sector's level at the rim, and their mean at the centre."""
        height, width = shape
        rows, columns = np.mgrid[:_LEVEL_GRID, :_LEVEL_GRID] + 0.5
        unit_points = self._disc.to_unit(columns * width / _LEVEL_GRID + 1j * rows * height / _LEVEL_GRID)
        sectors = np.angle(unit_points) * _SECTORS / math.tau - 0.5
        mean = sector_levels.mean()
        variation = np.interp(sectors, np.arange(_SECTORS), sector_levels - mean, period=_SECTORS)
        coarse = mean + np.minimum(abs(unit_points) / _EVEN_FROM, 1) * variation
        return cv2.resize(coarse.astype(np.float32), (width, height))

    def _disc_mask(self, radii: float) -> Any:
        """An image that is 1 within so many radii of the disc's centre, and 0 elsewhere."""
        rim = self._disc.from_unit(radii * np.exp(1j * np.linspace(0, math.tau, 360)))
        corners = np.column_stack([rim.real, rim.imag]).round().astype(np.int32)
        return cv2.fillPoly(np.zeros(self._image.shape, np.uint8), [corners], 1)

    def _to_picture(self, points: Points) -> Points:
        return np.asarray((points + PIXEL_MIDDLE) / self._factor - PIXEL_MIDDLE + self._corner)


def _sector_levels(samples: Reals, percentile: float, window: int) -> Reals:
    """A percentile of each sector's samples, smoothed round the ring. Sectors beyond the picture are interpolated."""
    is_visible = ~np.isnan(samples).all(axis=1)
    if not is_visible.any():
        return np.zeros(len(samples))
    sectors = np.arange(len(samples))
    visible_levels = np.nanpercentile(samples[is_visible], percentile, axis=1)
    levels = np.interp(sectors, sectors[is_visible], visible_levels, period=len(samples))
    return np.asarray(gaussian_filter1d(median_filter(levels, window, mode="wrap"), _SECTOR_SMOOTHING, mode="wrap"))
