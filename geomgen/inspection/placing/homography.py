"""The projective map from a picture or a scan to a part's own plane."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points, Reals

_DIFFERENCE_STEP = 1e-3  # pixels or mm; perspective changes nothing over so short a distance


@dataclass(frozen=True, eq=False)
class Homography:
    """A projective map of the plane, as a camera makes. Call it on points to map them.

    Its 3 × 3 matrix acts on the homogeneous coordinates (x, y, 1).
    """

    matrix: Reals

    @classmethod
    def of(cls, factor: complex = 1, shift: complex = 0, affine: complex = 0, perspective: complex = 0) -> "Homography":
        """The map from p to (factor p + affine conj(p) + shift) / (1 + perspective · p), where · is a dot product.

        `factor` scales and rotates. `affine` stretches along one axis and shrinks along the other, which makes a circle
        an ellipse. `perspective` points the way in which things seem smaller.
        """
        x_axis = factor + affine
        y_axis = 1j * (factor - affine)
        rows = [
            [x_axis.real, y_axis.real, shift.real],
            [x_axis.imag, y_axis.imag, shift.imag],
            [perspective.real, perspective.imag, 1],
        ]
        return cls(np.array(rows, float))

    def __call__(self, points: Points | complex) -> Points:
        x, y, weight = (row[0] * np.real(points) + row[1] * np.imag(points) + row[2] for row in self.matrix)
        return np.asarray((x + 1j * y) / weight)

    def then(self, other: "Homography") -> "Homography":
        """The map that applies this one first, and the other to its result."""
        return Homography(other.matrix @ self.matrix)

    @property
    def inverse(self) -> "Homography":
        """The map that undoes this one."""
        return Homography(np.asarray(np.linalg.inv(self.matrix), float))

    def linearized(self) -> tuple[complex, complex]:
        """The `factor` and the `affine` term that the map amounts to near the origin, by central differences."""
        step = _DIFFERENCE_STEP
        x_axis = (self(step) - self(-step)) / (2 * step)
        y_axis = (self(1j * step) - self(-1j * step)) / (2 * step)
        return complex(x_axis - 1j * y_axis) / 2, complex(x_axis + 1j * y_axis) / 2
