"""An edge's radius as a function of its angle, and the spectrum of that."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.inspection.placing.disc import Disc

EVEN_ANGLES = np.arange(8192) * math.tau / 8192  # at which an outline in a picture is sampled
MOST_POINTS = 6000  # of a scan; three to a tooth at the most teeth

_SCATTERED_BINS = 32768  # angles to which measured points are rounded: a sixteenth of a pitch at the most teeth
_FLOOR_PERCENTILE = 8  # of an outline's radii; lower ones are raised to it, so that a deep notch is not a harmonic


@dataclass(frozen=True, eq=False, kw_only=True)
class RadialProfile:
    """Samples of an edge in polar coordinates, in which `disc` is the unit circle."""

    disc: Disc
    angles: Reals
    radii: Reals
    signal: Reals  # the radii, cleared of what would hide the teeth in their spectrum
    is_pictured: bool  # then `angles` are `EVEN_ANGLES`, `disc` is in pixels, and a camera may have distorted the edge

    @classmethod
    def of_points(cls, points: Points, disc: Disc) -> "RadialProfile":
        """The profile of measured or drawn points, which may be in any order and unevenly spaced."""
        if len(points) > MOST_POINTS:
            points = np.random.default_rng(0).permutation(points)[:MOST_POINTS]
        unit_points = disc.to_unit(points)
        angles = np.angle(unit_points)
        radii = np.abs(unit_points)
        # A slightly wrong centre adds a first harmonic, which uneven spacing would leak into all the others.
        terms = np.column_stack([np.ones(len(points)), np.cos(angles), np.sin(angles)])
        signal = radii - terms @ np.linalg.lstsq(terms, radii)[0]
        return cls(disc=disc, angles=angles, radii=radii, signal=signal, is_pictured=False)

    @classmethod
    def of_outline(cls, outline: Points, disc: Disc) -> "RadialProfile":
        """The profile of an outline in a picture: its outermost radius in each of the `EVEN_ANGLES`."""
        unit_points = disc.to_unit(outline)
        samples = len(EVEN_ANGLES)
        bins = np.floor(np.angle(unit_points) % math.tau / math.tau * samples).astype(int) % samples
        outermost = np.zeros(samples)
        np.maximum.at(outermost, bins, abs(unit_points))
        is_hit = outermost > 0
        radii = np.interp(EVEN_ANGLES, EVEN_ANGLES[is_hit], outermost[is_hit], period=math.tau)
        signal = np.maximum(radii, np.percentile(radii, _FLOOR_PERCENTILE))
        return cls(disc=disc, angles=EVEN_ANGLES, radii=radii, signal=signal, is_pictured=True)

    def spectrum(self) -> Points:
        """The discrete Fourier transform of the signal. Entry k is the harmonic that repeats k times in a turn."""
        size = len(EVEN_ANGLES) if self.is_pictured else _SCATTERED_BINS
        bins = np.round(self.angles * (size / math.tau)).astype(int) % size
        return np.fft.fft(np.bincount(bins, self.signal, size))
