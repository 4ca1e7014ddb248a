"""The curves of a period, split where a chamfer or a side relief starts to cut them."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from geomgen.curves.curve import Curve


class SubCurve(NamedTuple):
    """A stretch of one curve that a chamfer or a side relief cuts either all along or not at all."""

    curve_index: int  # of the whole curve, in the contour's period
    first: float  # the whole curve's t at which this stretch starts
    last: float
    curve: Curve  # the stretch itself, with a t of its own from 0 to 1
    is_cut: bool


class SubCurveRun(NamedTuple):
    """Consecutive subcurves that are all cut or all uncut. An index past the last counts on into the next period."""

    is_cut: bool
    indices: list[int]


def runs_of(subcurves: Sequence[SubCurve]) -> list[SubCurveRun]:
    """One period's subcurves, grouped into the longest runs that are cut or uncut.

    The first run starts at a change, so that the end of the period does not break a run in two.
    """
    count = len(subcurves)
    changes = (index for index in range(count) if subcurves[index].is_cut != subcurves[index - 1].is_cut)
    first = next(changes, 0)
    groups = groupby(range(first, first + count), lambda index: subcurves[index % count].is_cut)
    return [SubCurveRun(is_cut, list(indices)) for is_cut, indices in groups]
