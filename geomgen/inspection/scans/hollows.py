"""Telling a hollow in the outline, where a root is gouged or a tooth is torn out, from points on the part's body.

Both lie below the roots. But a bore, a keyway or a hole lies under an outline that was measured as well, whereas a
hollow leaves a gap in that outline.
"""

import numpy as np

from geomgen.curves.curve import Indices, Mask, Reals

_WIDER = 1.4  # times the gap at the same place on other teeth; one missing point doubles it
_COMPARED = 24  # teeth at most, which are enough for a median
_WHOLE_SCAN = 2 / 3  # of the teeth; in a scan of fewer, a stretch without points was left out on purpose
_BODY = 1 / 3  # of the points as deep as one, or less so; if so many lie under sound outline, it is of the body too
_AS_DEEP = 0.25  # tooth depths within which two points count as equally deep


def in_hollows(positions: Reals, heights: Reals, outline: Reals, teeth: int) -> Mask:
    """Which of the points below the roots lie in a hollow.

    Their `positions`, and those of the points on the `outline`, are in pitches. Their `heights` are in tooth depths.
    """
    if not len(positions) or not len(outline):
        return np.full(len(positions), False)
    uncovered = _under_gaps(positions, outline, teeth)
    covered_as_deep = _count_as_deep(heights[~uncovered], heights)
    all_as_deep = _count_as_deep(heights, heights)
    return np.asarray(uncovered & (covered_as_deep < _BODY * all_as_deep))


def _under_gaps(positions: Reals, outline: Reals, teeth: int) -> Mask:
    """Whether the outline's points lie further apart over each position than at the same place on other teeth."""
    outline = np.sort(outline % teeth)
    widths = np.diff(outline, prepend=outline[-1] - teeth, append=outline[0] + teeth)

    def gaps_at(where: Reals) -> Reals:
        return np.asarray(widths[np.searchsorted(outline, where % teeth)])

    measured_teeth = np.unique(np.round(outline) % teeth)
    compared_teeth = measured_teeth[:: 1 + len(measured_teeth) // _COMPARED]
    on_other_teeth = compared_teeth[:, None] + (positions - np.round(positions))
    gaps = gaps_at(positions)
    is_wide = gaps > _WIDER * np.median(gaps_at(on_other_teeth), axis=0)
    if len(measured_teeth) < _WHOLE_SCAN * teeth:
        is_wide &= gaps < 1
    return np.asarray(is_wide)


def _count_as_deep(among: Reals, heights: Reals) -> Indices:
    """For each height, how many of the others are about as deep as it, or less deep."""
    return len(among) - np.searchsorted(np.sort(among), heights - _AS_DEEP)
