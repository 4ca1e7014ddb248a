"""Signed distances from many points to the exact curves of one side of a tooth.

The method is a nearest-neighbour search, followed by a projection onto the osculating arc:

1. The curves are cut into short circular arcs, and the arcs' midpoints go into a KD-tree.
2. For each point, the tree finds the nearest midpoint.
3. The point is projected onto that arc and onto its two neighbours. The closest projection is its foot point.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from geomgen.curves.curve import Curve, Indices, Mask, Points, Reals, steps

_ARCS_PER_TOOTH = 600  # so many are true to the curves within a few nanometres
_LENGTH_CHORDS = 16  # from which a curve's length is estimated, to give it its share of the arcs
_CHUNK = 100_000  # points at a time, which keeps the working arrays small
_LEAF_SIZE = 32  # of the KD-tree; it affects only the speed
_HALF_ARC = 0.51  # arc lengths from a midpoint; just over a half, so that no point falls between two arcs
_TIE_BREAK = 1e-6  # of the normal distance; at a corner, where two arcs are as near, the one that faces the point wins
_EXTENSION_ARCS = 50  # in the piece that `extended` adds
_MOST_EXTENSION_TURN = 0.5  # radians; with more, the extension of a tight flank would curl up


class FootPoints(NamedTuple):
    """For each of some points, its signed distance from an outline and the nearest place on that outline."""

    distances: Reals  # positive outside the metal
    arcs: Indices  # which of the outline's short arcs holds the foot point
    normals: Points  # out of the metal
    along: Reals  # the length of outline from the middle of the tip to the foot point


class ShortArcs(NamedTuple):
    """An outline as short circular arcs, each given by its midpoint and the normal there."""

    points: Points
    normals: Points
    lengths: Reals
    curvatures: Reals  # positive where the metal is convex

    @classmethod
    def of(cls, curves: Sequence[Curve]) -> "ShortArcs":
        """Cut curves into arcs. Each gets an even number, so that no arc straddles the middle of a land."""
        lengths = [abs(np.diff(curve.points(steps(_LENGTH_CHORDS)))).sum() for curve in curves]
        runs = []
        for curve, length in zip(curves, lengths, strict=True):
            ends = steps(2 * math.ceil(_ARCS_PER_TOOTH / 2 * length / sum(lengths)))
            middles = (ends[:-1] + ends[1:]) / 2
            tangents = curve.tangents(ends)
            chords = np.asarray(abs(np.diff(curve.points(ends))), float)
            curvatures = np.angle(tangents[1:] / tangents[:-1]) / np.maximum(chords, 1e-12)
            runs.append(cls(curve.points(middles), -1j * curve.tangents(middles), chords, curvatures))
        return cls.joined(runs)

    @classmethod
    def joined(cls, runs: Sequence["ShortArcs"]) -> "ShortArcs":
        return cls(*map(np.concatenate, zip(*runs, strict=True)))

    def taken(self, which: Indices | Mask) -> "ShortArcs":
        return ShortArcs(self.points[which], self.normals[which], self.lengths[which], self.curvatures[which])


class SignedDistance:
    """The signed distance to one side of a tooth, for points that are folded onto that side (see `pattern`).

    Attributes:
        arcs: The side, in order from the tip to the root.
        along: The length of outline up to each arc's midpoint, counted on from `start`.
    """

    def __init__(self, arcs: ShortArcs, start: float = 0.0) -> None:
        self.arcs = arcs
        self.along: Reals = start + np.cumsum(arcs.lengths) - arcs.lengths / 2
        runs_left_of_normal = ((arcs.points[1] - arcs.points[0]) / arcs.normals[0]).imag > 0
        self._direction = 1.0 if runs_left_of_normal else -1.0
        self._tree = cKDTree(np.column_stack([arcs.points.real, arcs.points.imag]), leafsize=_LEAF_SIZE)

    def extended(self, stretch: Mask, length: float) -> "SignedDistance":
        """The distance to one stretch of the arcs, extended by `length` beyond its start with the curvature there."""
        kept = self.arcs.taken(stretch)
        most_curvature = _MOST_EXTENSION_TURN / length
        curvature = float(np.clip(kept.curvatures[0], -most_curvature, most_curvature))
        before_start = kept.lengths[0] / 2 + (np.arange(_EXTENSION_ARCS)[::-1] + 0.5) * length / _EXTENSION_ARCS
        offsets = -self._direction * before_start
        turns = offsets * curvature
        chords = kept.normals[0] * 1j * offsets * np.sinc(turns / math.tau) * np.exp(0.5j * turns)
        extension = ShortArcs(
            points=kept.points[0] + chords,
            normals=kept.normals[0] * np.exp(1j * turns),
            lengths=np.full(_EXTENSION_ARCS, length / _EXTENSION_ARCS),
            curvatures=np.full(_EXTENSION_ARCS, curvature),
        )
        start = float(self.along[stretch][0] - kept.lengths[0] / 2 - length)
        return SignedDistance(ShortArcs.joined([extension, kept]), start)

    def foot_points(self, folded: Points) -> FootPoints:
        """The signed distance and the foot point of each folded point."""
        chunks = [self._project(folded[start : start + _CHUNK]) for start in range(0, len(folded) or 1, _CHUNK)]
        return FootPoints(*map(np.concatenate, zip(*chunks, strict=True)))

    def _project(self, folded: Points) -> FootPoints:
        midpoints, normals, lengths, curvatures = self.arcs
        # At a corner, or beside a longer arc, the nearest midpoint may be the wrong arc's, so its neighbours compete.
        nearest = self._tree.query(np.column_stack([folded.real, folded.imag]))[1]
        candidates = np.clip(nearest[:, None] + (0, -1, 1), 0, len(midpoints) - 1)

        # In an arc's own frame, X is its normal and Y its tangent. This form of the distance holds for a line too.
        local = (folded[:, None] - midpoints[candidates]) / normals[candidates]
        radii_from_center = abs(1 + curvatures[candidates] * local)
        from_circle = (2 * local.real + curvatures[candidates] * abs(local) ** 2) / (1 + radii_from_center)
        past_end = np.maximum(abs(local.imag) - _HALF_ARC * lengths[candidates] * np.maximum(radii_from_center, 1), 0)
        distances = np.where(past_end > 0, np.hypot(local.real, past_end), abs(from_circle))

        best = (np.arange(len(folded)), np.argmin(distances - _TIE_BREAK * abs(from_circle), axis=1))
        arcs = candidates[best]
        from_midpoint = self._direction * np.clip(local.imag[best], -lengths[arcs] / 2, lengths[arcs] / 2)
        signed = np.copysign(distances[best], from_circle[best])
        return FootPoints(signed, arcs, normals[arcs], self.along[arcs] + from_midpoint)
