"""Measured points, rebuilt from columns of nominal coordinates and of deviations."""

from pathlib import Path

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.errors import InputError, warn
from geomgen.inspection.sources.tables.columns import ColumnLayout
from geomgen.messages import Message

_UNIT_LENGTH_TOLERANCE = 0.02  # on the length of I J K, whose components are rounded. Found by trial.


def add_deviations(values: Reals, layout: ColumnLayout, scales: Reals, path: Path) -> Reals:
    """The coordinates of nominal plus deviation.

    `values` holds the layout's columns. `scales` puts each column of deviations in the coordinates' units.
    """
    first_deviation = len(layout.coordinates)
    first_direction = first_deviation + len(layout.deviations)
    points = values[:, :first_deviation].copy()
    deviations = values[:, first_deviation:first_direction] * scales
    if layout.direction:
        directions = values[:, first_direction:]
        _check_normal_deviations(deviations, directions, path)
        deviations = deviations * directions
    points[:, : deviations.shape[1]] += deviations  # Z may have none
    warn(
        Message(
            "columns-from-deviations",
            "{file} has no measured coordinates. They are taken as nominal plus deviation {how}.",
            file=path.name,
            how="along I J K" if layout.direction else "on each axis",
        )
    )
    return points


def _check_normal_deviations(deviations: Reals, directions: Reals, path: Path) -> None:
    """Refuse deviations along I J K unless they are signed distances along unit vectors."""
    if (abs(np.linalg.norm(directions, axis=1) - 1) > _UNIT_LENGTH_TOLERANCE).any():
        raise InputError.of(
            "direction-not-unit",
            "{path} has deviations along I J K, but those are not of length 1. Export measured X, Y.",
            path=str(path),
        )
    if deviations.any() and deviations.min() >= 0:
        raise InputError.of(
            "deviations-unsigned",
            "{path} has nominal points and deviations of which none is negative, so they may be distances "
            "without a sign. Export the measured X and Y.",
            path=str(path),
        )
