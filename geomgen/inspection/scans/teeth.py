"""Thickness, pitch error and runout, from the mean deviation of each flank."""

import numpy as np

from geomgen.curves.curve import Mask, Reals
from geomgen.inspection.scans.surfaces import Surfaces
from geomgen.parts.design import Linear


class FlankMeans:
    """Arrays are by lobe, and by its clockwise and anticlockwise flank. NaN where there are no points."""

    def __init__(self, scan: Surfaces, counted: Mask) -> None:
        self._template, used = scan.template, counted & scan.gauged
        pattern, flanks = scan.template.pattern, scan.flanks[used]
        counts = np.bincount(flanks, minlength=2 * pattern.count).astype(float)
        counts[counts == 0] = np.nan

        def mean(values: Reals) -> Reals:
            return np.asarray(np.bincount(flanks, values[used], len(counts)) / counts).reshape(-1, 2)

        # How much of each normal points out along the middle of the gap beside it.
        pieces = scan.template.ruler.pieces
        outward = (pieces.normals / pattern.ups(pieces.points[-1:])).real
        self._deviations, self._outward = mean(scan.deviations), mean(outward[scan.pieces])
        self._counts = counts.reshape(-1, 2)

    @property
    def thicknesses(self) -> Reals:
        return np.asarray(self._template.thickness + self._template.thickening * self._deviations.sum(axis=1))

    def thickness_errors(self, noise: float) -> Reals:
        """The standard error of each thickness."""
        return np.asarray(abs(self._template.thickening) * noise * np.sqrt((1 / self._counts).sum(axis=1)))

    def _following(self, values: Reals) -> Reals:
        """Of the next lobe on the anticlockwise side. A rack's first tooth has none."""
        if isinstance(self._template.design.arrangement, Linear):
            return np.concatenate([values[:1] * np.nan, values[:-1]])
        return np.roll(values, -1, axis=0)

    def pitch_errors(self) -> tuple[float | None, float | None]:
        """The largest error between neighbouring flanks, and between any two that face one way."""
        positions = self._deviations / self._template.lean
        single = abs(positions - self._following(positions))
        ranges = [spread for side in positions.T if (spread := _spread(side)) is not None]
        return None if np.isnan(single).all() else float(np.nanmax(single)), max(ranges, default=None)

    def runout(self) -> float | None:
        """The range of the heights of a pin laid in each gap."""
        deviations, outward = self._deviations, self._outward
        flanks = self._template.design.flanks
        if flanks and flanks.parallel and flanks.internal:  # a slot holds no pin
            return None
        if not self._template.pattern.internal:  # a gap lies between two lobes
            deviations, outward = (
                np.column_stack([self._following(each[:, 0]), each[:, 1]]) for each in (deviations, outward)
            )
        return _spread(deviations.sum(axis=1) / outward.sum(axis=1))


def _spread(values: Reals) -> float | None:
    known = values[~np.isnan(values)]
    return float(np.ptp(known)) if len(known) > 1 else None
