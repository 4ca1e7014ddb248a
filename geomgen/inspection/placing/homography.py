"""From a picture or a scan to a part's own plane, and back."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points, Reals


@dataclass(frozen=True, eq=False)
class Homography:
    """A projective map, which is what a camera makes of a plane."""

    matrix: Reals

    @classmethod
    def of(cls, factor: complex = 1, shift: complex = 0, squeeze: complex = 0, recede: complex = 0) -> "Homography":
        """p becomes (factor p + squeeze conj(p) + shift) / (1 + recede · p)."""
        across, up = factor + squeeze, 1j * (factor - squeeze)
        rows = [across.real, up.real, shift.real], [across.imag, up.imag, shift.imag], [recede.real, recede.imag, 1]
        return cls(np.array(rows, float))

    def __call__(self, points: Points | complex) -> Points:
        x, y, weight = (row[0] * np.real(points) + row[1] * np.imag(points) + row[2] for row in self.matrix)
        return np.asarray((x + 1j * y) / weight)

    def then(self, other: "Homography") -> "Homography":
        return Homography(other.matrix @ self.matrix)

    @property
    def back(self) -> "Homography":
        return Homography(np.asarray(np.linalg.inv(self.matrix), float))

    def at_origin(self) -> tuple[complex, complex]:
        """The factor and the squeeze that it amounts to there."""
        step = 1e-3
        across, up = ((self(way * step) - self(-way * step)) / (2 * step) for way in (1, 1j))
        return complex(across - 1j * up) / 2, complex(across + 1j * up) / 2
