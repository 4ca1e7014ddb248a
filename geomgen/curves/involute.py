"""The involute of a circle."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import ParametricCurve, Points, Reals


@dataclass(frozen=True, kw_only=True)
class Involute(ParametricCurve):
    """It leaves the base circle on +X and winds clockwise. Its parameter is the roll angle."""

    base_radius: float

    def _position(self, parameter: Reals) -> Points:
        return np.asarray(self.base_radius * self._direction(parameter) * (1 + 1j * parameter), complex)

    def _direction(self, parameter: Reals) -> Points:
        return np.asarray(np.exp(-1j * parameter), complex)
