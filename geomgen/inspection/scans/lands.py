"""The measured heights of a scan's tips and roots.

Points are picked by where they lie across the tooth and not by the nearest curve, since a land may be far from
where it is drawn.
"""

from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Mask, Reals
from geomgen.inspection.placing.nominal import NominalTooth

_REACH = 0.9  # tooth depths from the drawn land; a whole one away lies the other land
_TIGHT = 0.05  # tooth depths; points that scatter more are strays, not a land
_TIGHT_PERCENTILE = 60  # so many in a hundred must lie within that, which is a clear majority
_FEWEST = 3  # points, so that one stray cannot set their median
_CLEAR_OF_FLANK = 0.5  # end margins; a point that is less far inside the flank's line may lie on the flank
_LEAST_CLUSTER = 0.25  # of the points that may be on the tip; a smaller cluster is not taken for it
_ROOT_BOTTOM = 0.003  # tooth depths above its lowest point, up to which a drawn root counts as its land
_ON_ROOT = 0.01  # tooth depths; a point that is nearer to a flank than to the root by more touches the flank
_HIGH_ROOT = 2  # end margins; a point further from every drawn curve rests on no flank, so the root is high
_BODY_SHARE = 0.1  # of the points on the root; with fewer under the teeth, they are strays and not a bore


class Land(NamedTuple):
    """A scan's tips, or its roots."""

    points: Mask  # whether each point of the scan is on the land
    heights: Reals  # the height that each point would give it
    height: float | None  # their median, if they agree


def tip_land(nominal: NominalTooth, heights: Reals, half_pitch_fractions: Reals, inward: Reals) -> Land:
    """Find the tips, as the densest cluster of heights. `inward` is how far each point lies inside the flank's line."""
    from_middle = half_pitch_fractions * nominal.pattern.half_pitch(nominal.tip)
    in_middle = 2 * inward > from_middle  # a low land counts by its middle alone
    on_land = (inward > _CLEAR_OF_FLANK * nominal.end_margin) & (in_middle | (heights > nominal.tip))
    on_land &= heights < nominal.tip + _REACH * nominal.depth
    not_found = Land(np.zeros_like(on_land), heights, None)
    if not on_land.any():
        return not_found

    ordered = np.sort(heights[on_land])
    cluster_sizes = np.searchsorted(ordered, ordered + _TIGHT * nominal.depth, side="right") - np.arange(len(ordered))
    start = int(np.argmax(cluster_sizes))
    cluster = ordered[start : start + cluster_sizes[start]]
    # Flanks that lean inward add lower points, but nothing much may lie above a tip.
    above_cluster = len(ordered) - start - len(cluster)
    if len(cluster) < max(_FEWEST, _LEAST_CLUSTER * len(ordered), above_cluster):
        return not_found
    return Land(on_land, heights, float(np.median(cluster)))


def root_land(nominal: NominalTooth, heights: Reals, half_pitch_fractions: Reals, deviations: Reals) -> Land:
    """Find the roots, from the middle half of the drawn land or of the bottom of a round root."""
    depth = nominal.depth
    drawn = nominal.heights < nominal.root + _ROOT_BOTTOM * depth
    drawn_fractions = nominal.pattern.half_pitch_fractions(nominal.outline.arcs.points[drawn])
    half_width = (1 - drawn_fractions[0]) / 2
    offsets = heights - np.interp(half_pitch_fractions, drawn_fractions, nominal.heights[drawn])
    # A ball that is too large for the root rests on both flanks, in the middle of the space.
    touches_root = (offsets - deviations < _ON_ROOT * depth) | (deviations > _HIGH_ROOT * nominal.end_margin)
    on_land = (half_pitch_fractions > 1 - half_width) & (abs(offsets) < _REACH * depth) & touches_root

    # A bore or an outside runs all the way round, so it shows under the teeth as well.
    below_root = (offsets < -nominal.end_margin) & (offsets > -_REACH * depth)
    under_teeth = offsets[(half_pitch_fractions < half_width) & below_root]
    if _is_tight(under_teeth, depth) and len(under_teeth) > _BODY_SHARE * on_land.sum():
        on_land &= abs(offsets - np.median(under_teeth)) > _TIGHT * depth

    height = nominal.root + float(np.median(offsets[on_land])) if _is_tight(offsets[on_land], depth) else None
    return Land(on_land, nominal.root + offsets, height)


def _is_tight(offsets: Reals, depth: float) -> bool:
    """Whether enough points agree on one height."""
    if len(offsets) < _FEWEST:
        return False
    return bool(np.percentile(abs(offsets - np.median(offsets)), _TIGHT_PERCENTILE) < _TIGHT * depth / 2)
