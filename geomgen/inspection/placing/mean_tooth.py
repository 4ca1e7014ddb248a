"""A wheel's teeth laid over each other, with no drawing to go by. A lobe is a tooth, or the space of a hub."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.noise import scatter
from geomgen.inspection.placing.pattern import Round
from geomgen.inspection.placing.ruler import Pieces, Ruler

_STATIONS = 48  # along one side
_MOST_POINTS = 8000
_SMEARED = 0.025  # depths; a thin part in a photograph scatters by 0.02 at most
_DENSE = 15  # points to a lobe, for each to show its own two ends
_REACH = 1.06  # of the usual depth; the ends may lie between two points
_LAND = 0.12  # of half a pitch; with no point this near to its middle, a land was not measured


@dataclass(frozen=True, eq=False)
class MeanTooth:
    """One side of the usual lobe, folded, from its top down. A broken tooth or a speck of dust does not move it."""

    points: Points
    outer: float | None  # the radii of its two lands
    inner: float | None
    scatter: float  # of single points about it
    lopsided: float  # between its two sides

    @property
    def depth(self) -> float:
        return float(np.ptp(abs(self.points)))

    @property
    def is_smeared(self) -> bool:
        """Whether the teeth are too unlike to be seen as they are."""
        return self.scatter > _SMEARED * self.depth

    def scaled(self, factor: float) -> "MeanTooth":
        outer, inner = (radius and radius * factor for radius in (self.outer, self.inner))
        return MeanTooth(self.points * factor, outer, inner, self.scatter * factor, self.lopsided * factor)


def settled(points: Points, teeth: int, frame: Homography, through_a_lens: bool) -> tuple[Homography, MeanTooth]:
    """The frame, near this one, in which the teeth are most alike. A lobe then lies on +X."""
    points, wheel = np.random.default_rng(0).permutation(points)[:_MOST_POINTS], Round(teeth, False, 0)
    radii = abs(local := frame(points))
    phase = np.angle((np.maximum(radii, np.percentile(radii, 8)) - radii.mean()) @ np.exp(1j * teeth * np.angle(local)))
    frame, radius = frame.then(Homography.of(np.exp(-1j * phase / teeth))), float(np.median(radii))
    for _ in range(6):
        folded, lobes, sides = wheel.fold(local := frame(points))
        feet = _ruler(_side(folded, lobes, teeth)).measure(folded)
        unit, normals = local / radius, wheel.unfolded(feet.normals, lobes, sides)
        motions: list[Any] = [1, 1j, 1j * unit]
        if through_a_lens:
            motions += [unit.conjugate(), 1j * unit.conjugate(), -unit * unit.real, -unit * unit.imag]
        terms = np.column_stack([(motion * normals.conjugate()).real for motion in motions])
        weights = 1 / np.hypot(1, feet.distances / (2 * scatter(feet.distances) + 1e-9 * radius)) ** 2
        found = np.linalg.lstsq(terms * weights[:, None], -feet.distances * weights, rcond=1e-3)[0]
        x, y, turn, *bends = np.pad(found, (0, 7 - len(found)))
        squeeze, recede = complex(*bends[:2]) / radius, complex(*bends[2:]) / radius**2
        frame = frame.then(Homography.of(np.exp(1j * turn / radius), complex(x, y), squeeze, recede))
    return frame, _mean_tooth(frame(points), wheel)


def _mean_tooth(points: Points, wheel: Round) -> MeanTooth:
    folded, lobes, sides = wheel.fold(points)
    side = _side(folded, lobes, wheel.count)
    distances, shares = _ruler(side).measure(folded).distances, wheel.shares(side)
    outer = float(abs(side[shares < 0.3]).max()) if shares.min() < _LAND else None
    inner = float(abs(side[shares > 0.7]).min()) if shares.max() > 1 - _LAND else None
    tooth = MeanTooth(side, outer, inner, scatter(distances), 0.0)
    if min(sides.sum(), (1 - sides).sum()) < 0.1 * len(sides):
        return tooth
    one, other = (_side(folded[sides == each], lobes[sides == each], wheel.count) for each in (0, 1))
    return replace(tooth, lopsided=math.sqrt(float(np.mean(_ruler(one).measure(other).distances ** 2))))


def _side(folded: Points, lobes: np.ndarray, teeth: int) -> Points:
    """Medians across the diagonal of a half pitch, which lands and flanks alike cross at a good angle."""
    folded = _within_usual_reach(folded, lobes) if len(folded) > _DENSE * teeth else folded
    radii, shares = abs(folded), np.angle(folded) * teeth / math.pi
    low, high = np.percentile(radii, (4, 96))
    depth = max(high - low, 1e-6 * high)
    downs = (high - radii) / depth
    stations = np.floor((shares + downs) / 2 * _STATIONS).clip(-1, _STATIONS).astype(int) + 1
    counts = np.bincount(stations)
    full = counts > 0.1 * np.median(counts[counts > 0])
    along, across = (_medians(values, stations)[full] for values in (shares + downs, shares - downs))
    return np.asarray((high - depth * (along - across) / 2) * np.exp(0.5j * math.pi / teeth * (along + across)))


def _within_usual_reach(folded: Points, lobes: np.ndarray) -> Points:
    """What lies beyond most lobes' ends is a neighbour that touches, a shadow, or the scar of a broken tooth."""
    radii = abs(folded)
    order = np.lexsort((radii, lobes))
    firsts = np.flatnonzero(np.diff(lobes[order], prepend=lobes.min() - 1))
    low, high = (float(np.median(radii[order][ends])) for ends in (firsts, firsts - 1))
    return folded[abs(radii - (high + low) / 2) <= _REACH * (high - low) / 2 + 1e-9 * high]


def _medians(values: Reals, groups: np.ndarray) -> Reals:
    counts = np.bincount(groups)
    return np.asarray(
        values[np.lexsort((values, groups))][np.minimum(np.cumsum(counts) - (counts + 1) // 2, len(values) - 1)]
    )


def _ruler(side: Points) -> Ruler:
    side = side if len(side) > 2 else side[0] * np.exp(1j * np.array([-1e-3, 0, 1e-3]))
    chords = np.diff(side) + 1e-12
    return Ruler(Pieces(side[:-1] + chords / 2, -1j * chords / abs(chords), np.abs(chords), np.zeros(len(chords))))
