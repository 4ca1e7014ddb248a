"""Which two of a table's coordinates lie in the plane of the section.

In a table without a header, whole numbers and a probing direction are set aside first. Of three coordinates, the
section is flat in the one that hardly varies.
"""

from pathlib import Path

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.errors import InputError, warn
from geomgen.inspection.sources.tables.columns import ColumnLayout
from geomgen.messages import Joined, Message

# All the shares here were found by trial.
_SPREAD_PERCENTILES = (98, 2)  # a coordinate's spread is between these, so that stray points do not count
_FLAT_SPREAD = 0.05  # of the section's size; a coordinate that spreads less is its height
_UNIT_LENGTH_TOLERANCE = 0.01  # on the median length of columns that are a direction, whose components are rounded

# Heights lie on separate levels if they spread at all, and nearly all of that spread is in a few wide gaps.
_STRAY_HEIGHTS = 2  # left out at each end, so that a stray point makes no level
_LEAST_LEVEL_SPREAD = 0.005  # of the section's size
_WIDE_GAP = 0.05  # of the heights' spread
_LEAST_SHARE_IN_GAPS = 0.9  # of the heights' spread


def pick_plane(values: Reals, layout: ColumnLayout, path: Path) -> tuple[int, int]:
    """The two columns of `values` that are the section's X and Y. `values` holds the layout's coordinates."""
    candidates = list(range(values.shape[1]))
    if not layout.is_named:
        candidates = _possible_coordinates(values, layout, path)
    if len(candidates) > 2:
        candidates = _without_height(values, candidates, path)
    if len(candidates) > 2 and not layout.is_named:
        warn(
            Message(
                "three-columns-vary",
                "{file} has no header, and three columns that vary. They are taken as X, Y and Z.",
                about="columns",
                file=path.name,
            )
        )
    if layout.deviations and candidates[1] >= len(layout.direction or layout.deviations):
        raise InputError.of(
            "no-deviations-in-z",
            "{path} has a section in Z, but no deviations in Z. Export the measured coordinates.",
            path=str(path),
        )
    return candidates[0], candidates[1]


def _possible_coordinates(values: Reals, layout: ColumnLayout, path: Path) -> list[int]:
    """The columns of a table without a header that are not a count, an index or a direction."""
    candidates = list(range(values.shape[1]))
    fractional = [index for index in candidates if (values[:, index] % 1).any()]
    if len(fractional) >= 2:
        candidates = fractional
    candidates = _without_direction(values, candidates)

    # What varies beyond X, Y and Z is a second set of coordinates, or the deviations from a nominal one.
    varying_columns = [layout.coordinates[index] for index in candidates if np.ptp(values[:, index])]
    if len(varying_columns) > 2 and varying_columns[-1] - varying_columns[0] > 2:
        raise InputError.of(
            "unnamed-columns-unclear",
            "{path} has no header, and columns {varying} could all be X and Y, or deviations. "
            "Say which are the measured X and Y with `columns`, such as 2,3.",
            path=str(path),
            varying=Joined(column + 1 for column in varying_columns),
        )
    return candidates


def _without_direction(values: Reals, candidates: list[int]) -> list[int]:
    """The candidates without the probing direction: I J K or I J, which come after X and Y and have a length of 1."""
    for component_count in (3, 2):
        for start in range(2, len(candidates) - component_count + 1):
            components = candidates[start : start + component_count]
            if components[-1] - components[0] >= 3:  # too far apart to be I, J and K
                continue
            lengths = np.linalg.norm(values[:, components], axis=1)
            if np.median(abs(lengths - 1)) < _UNIT_LENGTH_TOLERANCE:
                return candidates[:start] + candidates[start + component_count :]
    return candidates


def _without_height(values: Reals, candidates: list[int], path: Path) -> list[int]:
    """The candidates without any in which the section is flat."""
    highs, lows = np.percentile(values, _SPREAD_PERCENTILES, axis=0)
    spreads = highs - lows
    section_size = sorted(spreads[candidates])[-2]  # the lesser spread of the two that are in its plane
    flattest = min(candidates, key=lambda index: spreads[index])
    _check_one_level(values[:, flattest], section_size, path)
    if not section_size:
        return candidates
    return [index for index in candidates if spreads[index] > _FLAT_SPREAD * section_size]


def _check_one_level(heights: Reals, section_size: float, path: Path) -> None:
    """Refuse sections at several heights, which would be averaged into one that none of them is."""
    gaps = np.diff(np.sort(heights)[_STRAY_HEIGHTS:-_STRAY_HEIGHTS])
    spread = gaps.sum()
    in_wide_gaps = gaps[gaps > _WIDE_GAP * spread].sum()
    if spread > _LEAST_LEVEL_SPREAD * section_size and in_wide_gaps > _LEAST_SHARE_IN_GAPS * spread:
        # The heights are the file's own numbers, in whatever unit it has, so they are never converted.
        raise InputError.of(
            "several-heights",
            "{path} holds sections at several heights, from {lowest:g} to {highest:g}. "
            "Inspect them one at a time, or give `columns` to take them as one.",
            path=str(path),
            lowest=float(heights.min()),
            highest=float(heights.max()),
        )
