"""An arc of an ellipse."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import ParametricCurve, Points, Reals


@dataclass(frozen=True, kw_only=True)
class Ellipse(ParametricCurve):
    """A circle stretched along X. Its parameter is the circle's angle."""

    radius: float
    stretch: float

    def _position(self, parameter: Reals) -> Points:
        return np.asarray(self.radius * (self.stretch * np.cos(parameter) + 1j * np.sin(parameter)), complex)

    def _direction(self, parameter: Reals) -> Points:
        tangent = -self.stretch * np.sin(parameter) + 1j * np.cos(parameter)
        return np.asarray(tangent / abs(tangent), complex)
