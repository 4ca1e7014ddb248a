"""Where each joint of a chain lies, round two sprockets at the centre distance of a taut one.

That distance comes from circles. A chain lies on polygons, so it is a little long or short, by an amount that changes
as the sprockets turn. They are therefore turned until the upper strand is straight and the lower one has slack to hang
in.
"""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geomgen.dimensions.chains.drive import ChainDriveDimensions, strand_angle
from geomgen.dimensions.chains.sprocket import SprocketDimensions
from geomgen.dimensions.solve import last_true

_POSITIONS = 48  # tried in one pitch; it divides into the halves and quarters at which equal sprockets close exactly
_EXACT = 1e-9  # mm; less slack than this is only rounding


class Loop(NamedTuple):
    """The first sprocket is on the origin and the second on +X. Each turn takes a sprocket's tooth away from +X."""

    joints: NDArray[np.complex128]  # clockwise
    turns: tuple[complex, complex]
    misfit: float  # what each joint of the lower strand takes up in its play, where no sag can


class _Wrap(NamedTuple):
    """The seated rollers of one sprocket, clockwise from the one at an angle."""

    sprocket: SprocketDimensions
    center: float
    start: float
    links: int

    def joint(self, number: int) -> complex:
        angle = self.start - number * math.tau / self.sprocket.teeth
        return self.center + cmath.rect(self.sprocket.pitch_diameter / 2, angle)

    @property
    def turn(self) -> complex:
        return cmath.rect(1, self.start - math.pi / self.sprocket.teeth)


class _Position(NamedTuple):
    first: _Wrap
    second: _Wrap
    upper: int  # links in the strand
    lower: int

    @property
    def slack(self) -> float:
        return self.lower * self.first.sprocket.pitch - abs(self.first.joint(0) - self.second.joint(self.second.links))

    @property
    def misfit(self) -> float:
        sags = self.slack > -_EXACT and self.lower > 1
        return 0.0 if sags else abs(self.slack) / self.lower

    def loop(self) -> Loop:
        first, second = ([wrap.joint(number) for number in range(wrap.links + 1)] for wrap in (self.first, self.second))
        upper = np.linspace(first[-1], second[0], self.upper + 1)
        lower = _hanging(second[-1], first[0], self.lower, self.first.sprocket.pitch)
        joints = np.concatenate([first, upper[1:-1], second, lower[1:-1]])
        return Loop(joints, (self.first.turn, self.second.turn), self.misfit)


def chain_loops(first: SprocketDimensions, second: SprocketDimensions, drive: ChainDriveDimensions) -> Iterator[Loop]:
    """The chain at positions through one pitch. Those that close exactly come first, from the least sag to the most."""
    positions = (_position(first, second, drive, step / _POSITIONS) for step in range(_POSITIONS))
    ranked = sorted(filter(None, positions), key=lambda each: (each.misfit, round(each.slack, 8)))
    return (each.loop() for each in ranked)


def _position(
    first: SprocketDimensions, second: SprocketDimensions, drive: ChainDriveDimensions, travel: float
) -> _Position | None:
    """With a joint `travel` pitches past the place where the upper tangent leaves the first pitch circle."""
    distance = drive.center_distance
    pitch = first.pitch
    tangent = math.pi / 2 + strand_angle(first, second, distance)
    strand = distance * math.sin(tangent) / pitch
    wrapped = second.teeth * tangent / math.pi
    # Each strand ends on the joint that is nearest to its tangent point.
    leaves, arrives, departs, returns = (
        round(along - travel) for along in (0, strand, strand + wrapped, 2 * strand + wrapped)
    )
    upper = arrives - leaves
    lower = returns - departs
    round_first = drive.links + leaves - returns
    if min(upper, lower) < 1:
        return None
    start = tangent + (round_first - leaves - travel) * math.tau / first.teeth
    driver = _Wrap(first, 0.0, start, round_first)
    # The law of cosines turns the second sprocket until the upper strand is straight.
    back = driver.joint(round_first) - distance
    radius = second.pitch_diameter / 2
    cosine = (abs(back) ** 2 + radius**2 - (upper * pitch) ** 2) / (2 * abs(back) * radius)
    if abs(cosine) > 1:
        return None
    driven = _Wrap(second, distance, cmath.phase(back) - math.acos(cosine), departs - arrives)
    return _Position(driver, driven, upper, lower)


def _hanging(start: complex, end: complex, links: int, pitch: float) -> NDArray[np.complex128]:
    """The joints of a strand that bends equally at each, clockwise. Without slack it is straight."""
    span = abs(end - start)
    if links == 1 or links * pitch - span < _EXACT:
        return np.asarray(np.linspace(start, end, links + 1), complex)
    bend = last_true(lambda bend: pitch * math.sin(links * bend / 2) > span * math.sin(bend / 2), 0.0, math.tau / links)
    steps = pitch * (end - start) / span * np.exp(1j * bend * ((links - 1) / 2 - np.arange(links)))
    return np.asarray(start + np.append(0, np.cumsum(steps)))
