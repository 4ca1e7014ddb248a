"""The ellipse that a round thing makes in a picture."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points
from geomgen.inspection.placing.homography import Homography

PIXEL_MIDDLE = 0.5 + 0.5j  # from a pixel's corner; its coordinates are those of its middle
_MOST_PERSPECTIVE = 0.3  # radii; an axis that seems further from the disc's centre is an error of the tooth count


@dataclass(frozen=True)
class Disc:
    """A circle as it is seen: the points `center + radius * (u + ellipticity * conj(u))` for u on the unit circle.

    With semi-axes a and b, `radius` is (a + b) / 2. The size of `ellipticity` is (a − b) / (a + b), and its angle is
    twice that of the major axis.
    """

    center: complex
    radius: float
    ellipticity: complex = 0

    def to_unit(self, points: Points | complex) -> Points:
        """The points in coordinates in which this disc is the unit circle."""
        offsets = (np.asarray(points) - self.center) / self.radius
        return np.asarray((offsets - self.ellipticity * offsets.conjugate()) / (1 - abs(self.ellipticity) ** 2))

    def from_unit(self, unit_points: Points | complex) -> Points:
        """The inverse of `to_unit`."""
        return np.asarray(self.center + self.radius * (unit_points + self.ellipticity * np.conjugate(unit_points)))

    def radii_to(self, point: complex) -> float:
        """How far a point is from the centre, in radii of this disc."""
        return float(abs(self.to_unit(point)))

    def scaled(self, factor: float, shift: complex = 0) -> "Disc":
        """The same disc in a copy of the picture that is moved, then resized."""
        center = (self.center + shift + PIXEL_MIDDLE) * factor - PIXEL_MIDDLE
        return Disc(center, self.radius * factor, self.ellipticity)

    def is_like(self, other: "Disc", share: float) -> bool:
        """Whether the two differ in centre and radius together by less than this share of the radius."""
        return abs(self.center - other.center) + abs(self.radius - other.radius) < share * self.radius

    def rectifying(self, axis: complex = 0) -> Homography:
        """The homography that makes the disc a circle of its own radius about the origin.

        Perspective moves a wheel's axis away from the ellipse's centre. `axis` is where it lies, on the unit circle's
        scale, and that point goes to the origin.
        """
        to_unit = Homography.of(self.radius, self.center, self.radius * self.ellipticity).inverse
        if 0 < abs(axis) < _MOST_PERSPECTIVE:
            # The projective map that keeps the unit circle, and takes `axis` to its centre.
            half_chord = math.sqrt(1 - abs(axis) ** 2)
            affine = (1 - half_chord) / 2 * axis / axis.conjugate()
            to_unit = to_unit.then(Homography.of((1 + half_chord) / 2, -axis, affine, -axis))
        return to_unit.then(Homography.of(self.radius))
