"""Lines and arcs as arrays of vertices and bulges: the form that every 2D writer takes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Points, Reals
from geomgen.curves.segments import Segment, segment
from geomgen.errors import GeometryError

_MOST_CHORDS = 2_000_000  # more would fill the memory, and make a file that no program opens


@dataclass(frozen=True, eq=False)
class Polyline:
    """Each vertex but an open line's last has the sweep, in radians, of the segment that starts there."""

    vertices: Points
    sweeps: Reals
    closed: bool = False

    @classmethod
    def of_contour(cls, contour: Contour[Segment]) -> "Polyline":
        if circle := contour.circle:
            halves = cls.of_segments([circle.between(0, 0.5), circle.between(0.5, 1)])
            return cls(halves.vertices[:2], halves.sweeps, closed=True)
        period = cls.of_segments(contour.period)
        turns = [contour.turn(index) for index in range(contour.repeats)]
        return cls(np.outer(turns, period.vertices[:-1]).ravel(), np.tile(period.sweeps, len(turns)), closed=True)

    @classmethod
    def of_segments(cls, segments: Sequence[Segment]) -> "Polyline":
        vertices = [*(each.start for each in segments), segments[-1].end]
        return cls(np.array(vertices, complex), np.array([each.sweep for each in segments]))

    @classmethod
    def through(cls, points: Sequence[complex] | Points, closed: bool = False) -> "Polyline":
        """Straight lines from point to point."""
        return cls(np.array(points, complex), np.zeros(len(points) - (not closed)), closed)

    @property
    def starts(self) -> Points:
        return self.vertices[: len(self.sweeps)]

    @property
    def ends(self) -> Points:
        return np.roll(self.vertices, -1)[: len(self.sweeps)]

    @property
    def bulges(self) -> Reals:
        return np.tan(self.sweeps / 4)

    @property
    def lengths(self) -> Reals:
        return abs(self.ends - self.starts) / np.sinc(self.sweeps / math.tau)

    @property
    def circle(self) -> tuple[complex, float] | None:
        """The centre and radius, if this is a circle."""
        if not self.closed or len(self.sweeps) != 2 or not np.allclose(abs(self.sweeps), math.pi):
            return None
        return complex(self.vertices.mean()), float(abs(self.vertices[1] - self.vertices[0])) / 2

    def segments(self) -> list[Segment]:
        return list(map(segment, self.starts.tolist(), self.ends.tolist(), self.sweeps.tolist()))

    def moved(self, factor: complex, shift: complex = 0) -> "Polyline":
        """Turned and scaled about the origin, then shifted."""
        return replace(self, vertices=self.vertices * factor + shift)

    def mirrored(self) -> "Polyline":
        """Reflected in the X axis."""
        return Polyline(self.vertices.conjugate(), -self.sweeps, self.closed)

    def _along(self, index: np.ndarray, t: Reals) -> Points:
        """The points at fractions t of the segments with these indices."""
        half = self.sweeps[index] / 2
        chords = (self.ends - self.starts)[index]
        share = t * np.sinc(t * half / math.pi) / np.sinc(half / math.pi)
        return np.asarray(self.starts[index] + chords * share * np.exp(1j * half * (t - 1)), complex)

    def chords(self, tolerance: float) -> "Polyline":
        """Straight lines only, with their ends on the arcs, and none further from them than `tolerance`."""
        counts = np.sqrt(self.lengths * abs(self.sweeps) / (8 * tolerance))
        counts = np.ceil(np.maximum(counts, abs(self.sweeps))).astype(int).clip(1)
        if counts.sum() > _MOST_CHORDS:
            raise GeometryError.of(
                "too-many-chords",
                "An outline would take {count:,} lines; the limit is {most:,}. Use a larger `tolerance`.",
                count=int(counts.sum()),
                most=_MOST_CHORDS,
            )
        index = np.repeat(np.arange(len(counts)), counts)
        t = (np.arange(len(index)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[index]
        points = self._along(index, t)
        return Polyline.through(points if self.closed else np.append(points, self.vertices[-1]), self.closed)

    def extremes(self) -> Points:
        """The vertices, and the points at which an arc runs along an axis."""
        index = np.flatnonzero(self.sweeps)
        sweeps = self.sweeps[index]
        leaving = np.angle((self.ends - self.starts)[index]) - sweeps / 2
        found = [self.vertices]
        for quarter in range(4):
            t = (np.sign(sweeps) * (quarter * math.pi / 2 - leaving)) % math.tau / abs(sweeps)
            found.append(self._along(index[t < 1], t[t < 1]))
        return np.concatenate(found)


def bounds(polylines: Iterable[Polyline]) -> tuple[complex, complex]:
    """The lower left and upper right corners of the smallest box that holds them all."""
    points = np.concatenate([each.extremes() for each in polylines])
    return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
