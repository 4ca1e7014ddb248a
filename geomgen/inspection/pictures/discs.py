"""Where a picture has something round, found in a small copy of it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np

from geomgen.curves.curve import Points
from geomgen.inspection.pictures.picture import Pixels
from geomgen.inspection.placing.homography import Homography

_SIDE = 1000  # pixels along the copy's longer side
_LEVELS = 14  # of brightness; uneven light leaves no one level that cuts every part out
_SMALLEST = 7.0  # radius, in the copy's pixels
_ROUNDEST, _FULLEST = 0.72, 0.5  # a tilt of 44°; and the share of its circle that a four-key shaft fills
_SHARP = 4.0  # how many times steeper than the picture's grain an edge is, at least
_MOST = 80
_PERSPECTIVE = 0.3  # radii; a centre that seems further off than this is an error of the count


@dataclass(frozen=True)
class Disc:
    """An ellipse round a thing: the points `center + radius * (u + squeeze * conj(u))` for u on the unit circle."""

    center: complex
    radius: float
    squeeze: complex = 0

    def to_unit(self, points: Points) -> Points:
        offsets = (points - self.center) / self.radius
        return np.asarray((offsets - self.squeeze * offsets.conjugate()) / (1 - abs(self.squeeze) ** 2))

    def from_unit(self, units: Points) -> Points:
        return np.asarray(self.center + self.radius * (units + self.squeeze * units.conjugate()))

    def scaled(self, factor: float, shift: complex = 0) -> "Disc":
        """In a copy of the picture that is moved, then resized. A pixel's coordinates are those of its middle."""
        return Disc((self.center + shift + 0.5 + 0.5j) * factor - 0.5 - 0.5j, self.radius * factor, self.squeeze)

    def is_like(self, other: "Disc", share: float) -> bool:
        return abs(self.center - other.center) + abs(self.radius - other.radius) < share * self.radius


def square_on(disc: Disc, center: complex) -> Homography:
    """The view, in pixels, in which the disc is round and this point of it, in radii, is its middle."""
    frame = Homography.of(disc.radius, disc.center, disc.radius * disc.squeeze).back
    if 0 < abs(center) < _PERSPECTIVE:
        across = math.sqrt(1 - abs(center) ** 2)
        frame = frame.then(
            Homography.of((1 + across) / 2, -center, (1 - across) / 2 * center / center.conjugate(), -center)
        )
    return frame.then(Homography.of(disc.radius))


def points_of(contour: Any) -> Points:
    return np.asarray(contour[:, 0, 0] + 1j * contour[:, 0, 1], complex)


def disc_round(outline: Points) -> Disc | None:
    """From the moments of its area, which teeth do not disturb."""
    middle = complex(outline.mean())
    moments = cv2.moments(np.column_stack([(outline - middle).real, (outline - middle).imag]).astype(np.float32))
    if moments["m00"] < 20:
        return None
    stretch = complex(moments["mu20"] - moments["mu02"], 2 * moments["mu11"]) / (moments["mu20"] + moments["mu02"])
    center = middle + complex(moments["m10"], moments["m01"]) / moments["m00"]
    unit = Disc(center, 1.0, stretch / (1 + np.sqrt(max(1 - abs(stretch) ** 2, 1e-6))))
    radius = float(np.percentile(abs(unit.to_unit(outline)), 93))
    if (1 - abs(unit.squeeze)) / (1 + abs(unit.squeeze)) < _ROUNDEST or moments["m00"] < _FULLEST * np.pi * radius**2:
        return None
    return Disc(center, radius, unit.squeeze)


def find_discs(pixels: Pixels) -> list[Disc]:
    """The largest first. One thing may give several, and so may the rings on its face."""
    factor = min(_SIDE / max(pixels.shape[:2]), 1.0)
    # Flipped back, the rows are in order in memory, and need no copy.
    small = cv2.resize(pixels[::-1], None, fx=factor, fy=factor, interpolation=cv2.INTER_AREA)[::-1]
    found = [each for plane in _planes(small.astype(np.float32)) for each in _in_plane(plane)]
    discs: list[Disc] = []
    for _, disc in sorted(found, key=lambda each: -each[0] * each[1].radius ** 0.25):
        if len(discs) < _MOST and not any(disc.is_like(other, 0.14) for other in discs):
            discs.append(disc)
    return sorted((disc.scaled(1 / factor) for disc in discs), key=lambda disc: -disc.radius)


def _planes(small: Any) -> Iterator[Any]:
    """Brightness; the same with uneven light taken off; and colour, for a part as bright as its ground."""
    grey = small.mean(axis=2) if small.ndim == 3 else small
    yield grey
    yield grey - _backdrop(grey)
    if small.ndim == 3:
        tints = small - grey[..., None]
        weights, axes = np.linalg.eigh(np.cov(tints[::8, ::8].reshape(-1, 3).T))
        if weights[-1] > 16:
            tint = tints @ axes[:, -1].astype(np.float32)
            yield tint - _backdrop(tint)


def _backdrop(plane: Any) -> Any:
    """A smooth surface through the greater part of the picture."""
    coarse = cv2.resize(plane, (48, 48), interpolation=cv2.INTER_AREA).ravel()
    x, y = (each.ravel() for each in np.meshgrid(*[np.linspace(-1, 1, 48)] * 2))
    terms, kept = np.polynomial.polynomial.polyvander2d(x, y, (2, 2)), np.maximum(abs(x), abs(y)) > 0.85
    for _ in range(4):
        surface = terms @ np.linalg.lstsq(terms[kept], coarse[kept], rcond=1e-3)[0]
        kept = abs(coarse - surface) <= 2.5 * np.median(abs(coarse - surface)[kept]) + 1
    return cv2.resize(surface.reshape(48, 48).astype(np.float32), plane.shape[::-1], interpolation=cv2.INTER_CUBIC)


def _in_plane(plane: Any) -> Iterator[tuple[float, Disc]]:
    """Each round outline at each level, with the steepness of its edge."""
    plane = cv2.GaussianBlur(plane, (0, 0), 1.0)
    slopes = cv2.magnitude(cv2.Sobel(plane, cv2.CV_32F, 1, 0), cv2.Sobel(plane, cv2.CV_32F, 0, 1)) / 8
    least = max(_SHARP * float(np.median(slopes[::3, ::3])), 0.7)
    darkest, lightest = np.percentile(plane[::2, ::2], (0.02, 99.98))
    for level in np.linspace(darkest, lightest, _LEVELS + 2)[1:-1]:
        for contour in _contours(plane > level):
            steepness = float(np.percentile(slopes[contour[:, 0, 1], contour[:, 0, 0]], 30))
            if steepness < least:
                continue
            if disc := disc_round(points_of(contour)):
                yield from [(steepness, disc)] if disc.radius > _SMALLEST else []
            elif cv2.contourArea(contour) > 60 * _SMALLEST**2:
                yield from ((steepness / 2, each) for each in _touching(contour))


def _contours(light: Any) -> Iterator[Any]:
    """A dark thing is a hole in what is light, unless the picture's frame cuts it."""
    for mask in (light, ~light):
        for contour in cv2.findContours(mask.astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]:
            if len(contour) >= 6 * _SMALLEST and (mask is light or _is_cut(contour, light.shape)):
                yield contour


def _is_cut(contour: Any, shape: tuple[int, int]) -> bool:
    """By the frame, along a small part of its length."""
    return bool(0 < ((contour == 0) | (contour == np.array(shape[::-1]) - 1)).any(axis=2).mean() < 0.2)


def _touching(contour: Any) -> Iterator[Disc]:
    """Wheels that touch make one outline. Each holds a circle that lies close along much of it."""
    left, low, width, height = cv2.boundingRect(contour)
    inside = cv2.drawContours(
        np.zeros((height + 2, width + 2), np.uint8), [contour], 0, 1, -1, offset=(1 - left, 1 - low)
    )
    room, outline = cv2.distanceTransform(inside, cv2.DIST_L2, 5), points_of(contour)
    for _ in range(6):
        _, radius, _, (x, y) = cv2.minMaxLoc(room)
        offsets = outline - (center := complex(x + left - 1, y + low - 1))
        near = offsets[abs(offsets) < 1.3 * radius]
        if radius < 2 * _SMALLEST or len(np.unique(np.round(np.angle(near) * 6))) < 28:  # of 39 sectors
            return
        yield Disc(center, float(np.percentile(abs(near), 80)))
        cv2.circle(room, (x, y), round(1.25 * radius), 0, -1)
