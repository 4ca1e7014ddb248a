"""How teeth repeat, round an axis or along a rack, and points folded onto one side of one of them.

A *lobe* is a tooth, or the space of an internal part. Folded, a lobe's centre line is +X and its side lies towards +Y.
A *height* rises towards the tips, whichever way they point.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Indices, Points, Reals
from geomgen.parts.design import Design, Linear


class Folded(NamedTuple):
    """Side 1 is a lobe's anticlockwise one, which needs no mirroring."""

    points: Points
    lobes: Indices
    sides: Indices


@dataclass(frozen=True)
class Pattern(ABC):
    count: int
    internal: bool
    slant: float  # how far helical teeth turn, or a rack's teeth lean, for each mm along the axis

    def fold(self, points: Points) -> Folded:
        lobes, local = self._nearest_lobe(points)
        return Folded(np.asarray(local.real + 1j * abs(local.imag)), lobes, (local.imag >= 0).astype(int))

    def unfolded(self, directions: Points, lobes: Indices, sides: Indices) -> Points:
        """Folded directions, back in the part's frame."""
        return np.asarray(np.where(sides, directions, directions.conjugate()) * self.frames()[0][lobes])

    def ball_reach(self, radius: float, folded: Points, normals: Points) -> Reals:
        """From a ball's centre to the surface, within the section. On a helical flank it is R / cos β_b."""
        return np.asarray(radius * np.hypot(1, self.slant * self.levers(folded, normals)))

    @abstractmethod
    def frames(self) -> tuple[Points, Points]:
        """The turn and the shift that carry the folded lobe onto each real one."""

    @abstractmethod
    def _nearest_lobe(self, points: Points) -> tuple[Indices, Points]: ...

    @abstractmethod
    def heights(self, folded: Points) -> Reals: ...

    @abstractmethod
    def ups(self, folded: Points) -> Points:
        """The direction in which the height rises."""

    @abstractmethod
    def shares(self, folded: Points) -> Reals:
        """From 0 in the middle of a tooth to 1 in the middle of a space."""

    @abstractmethod
    def places(self, points: Points) -> Reals:
        """Of points that are not folded, in pitches from the middle of the first lobe."""

    @abstractmethod
    def half_pitch(self, height: float) -> float: ...

    @abstractmethod
    def levers(self, folded: Points, normals: Points) -> Reals:
        """How far a surface moves along its normal as the pattern advances by a radian, or a rack by a mm."""

    @property
    @abstractmethod
    def size_per_height(self) -> float:
        """A part states diameters, and a rack heights."""


@dataclass(frozen=True)
class Round(Pattern):
    def frames(self) -> tuple[Points, Points]:
        return np.exp(1j * math.tau * np.arange(self.count) / self.count), np.zeros(self.count, complex)

    def _nearest_lobe(self, points: Points) -> tuple[Indices, Points]:
        lobes = np.round(np.angle(points) * self.count / math.tau).astype(int) % self.count
        return lobes, points * self.frames()[0].conjugate()[lobes]

    def heights(self, folded: Points) -> Reals:
        return np.asarray(abs(folded) * (2 / self.size_per_height))

    def ups(self, folded: Points) -> Points:
        return np.asarray(folded / np.maximum(abs(folded), 1e-12) * (2 / self.size_per_height))

    def shares(self, folded: Points) -> Reals:
        from_lobe = np.angle(folded) * self.count / math.pi
        return np.asarray(1 - from_lobe if self.internal else from_lobe)

    def places(self, points: Points) -> Reals:
        return np.asarray(np.angle(points) * self.count / math.tau)

    def half_pitch(self, height: float) -> float:
        return abs(height) * math.pi / self.count

    def levers(self, folded: Points, normals: Points) -> Reals:
        return (folded.conjugate() * normals).imag

    @property
    def size_per_height(self) -> float:
        return -2.0 if self.internal else 2.0


@dataclass(frozen=True)
class Row(Pattern):
    pitch: float

    def frames(self) -> tuple[Points, Points]:
        return np.full(self.count, 1j), np.asarray((np.arange(self.count) + 0.5) * self.pitch, complex)

    def _nearest_lobe(self, points: Points) -> tuple[Indices, Points]:
        lobes = np.floor(points.real / self.pitch)
        return lobes.astype(int) % self.count, -1j * (points - (lobes + 0.5) * self.pitch)

    def heights(self, folded: Points) -> Reals:
        return folded.real

    def ups(self, folded: Points) -> Points:
        return np.ones(len(folded), complex)

    def shares(self, folded: Points) -> Reals:
        return 2 * folded.imag / self.pitch

    def places(self, points: Points) -> Reals:
        return points.real / self.pitch - 0.5

    def half_pitch(self, height: float) -> float:
        return self.pitch / 2

    def levers(self, folded: Points, normals: Points) -> Reals:
        return normals.imag

    @property
    def size_per_height(self) -> float:
        return 1.0


def pattern_of(design: Design[object]) -> Pattern:
    slant = max(abs(tier.twist + tier.lean) for tier in (*design.stack.tiers, *design.stack.holes))
    if isinstance(design.arrangement, Linear):
        return Row(design.arrangement.teeth, False, slant, design.arrangement.pitch)
    return Round(design.teeth.repeats, design.internal, slant)
