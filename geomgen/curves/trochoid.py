"""The curve that a rack's rounded tip cuts as the rack rolls on a circle."""

from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import ParametricCurve, Points, Reals


@dataclass(frozen=True, kw_only=True)
class Trochoid(ParametricCurve):
    """The envelope of the tip. Its parameter is the angle of the tip's normal, 0 at the bottom of the cut.

    At rest the rack touches the pitch circle on +X, and the tip's centre is `along` the rack towards +Y
    and `depth` inside the pitch line. A slanted rack's tip is an ellipse, `stretch` times as wide as deep.
    """

    pitch_radius: float
    along: float
    depth: float
    tip_radius: float
    stretch: float = 1.0

    def _contact(self, parameter: Reals) -> tuple[Points, Points]:
        """The cutting point seen from the centre, and how far the gear has turned by then."""
        depth = self.depth + self.tip_radius * np.cos(parameter)
        along = self.along - self.stretch * self.tip_radius * np.sin(parameter)
        # A point cuts at the moment its normal passes through the pitch point.
        aside = -depth * np.tan(parameter) / self.stretch
        return self.pitch_radius - depth + 1j * aside, np.exp(1j * (along - aside) / self.pitch_radius)

    def _position(self, parameter: Reals) -> Points:
        point, turn = self._contact(parameter)
        return point * turn

    def _direction(self, parameter: Reals) -> Points:
        tangent = np.sin(parameter) - 1j * self.stretch * np.cos(parameter)
        return np.asarray(tangent / abs(tangent) * self._contact(parameter)[1], complex)
