"""Finding room on a sheet for groups of marks, by greedy rectangle packing on a grid.

Each group takes its bounding box, so no two can overlap. For the next one, every point of a grid is tried as its
centre, and the clearance to the frame and to each box already taken is worked out. Nothing is moved once it is placed.
"""

from collections.abc import Sequence

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.pages.drawing.bounds import BoundingBox, DrawingMark, box_of, shifted

_GRID = 2.0  # between the places that are tried
_CLEARANCE = 4.0  # of clear paper round a group that is placed freely
_CORNER_CLEARANCE = 1.0  # round one that is attached to a corner
_ROUNDING = 1e-6  # keeps the first row and column of the grid, which are just at the clearance


class NoRoomError(Exception):
    """A group of marks does not fit on the sheet. Another scale or paper is then tried."""


class SheetPacker:
    """The inside of a frame, and the marks that have been given room in it so far."""

    def __init__(self, inside: BoundingBox) -> None:
        self._inside = inside
        self._taken: list[BoundingBox] = []
        self.marks: list[DrawingMark] = []

    def attach(self, marks: Sequence[DrawingMark], origin: complex) -> None:
        """Put marks with their origin at a point, such as a corner of the frame."""
        moved = shifted(marks, origin)
        box = box_of(moved)
        is_too_high = box.size.imag > self._inside.size.imag
        if is_too_high or any(map(box.grown(_CORNER_CLEARANCE).overlaps, self._taken)):
            raise NoRoomError
        self._taken.append(box)
        self.marks += moved

    def place(self, marks: Sequence[DrawingMark], near: complex | None = None) -> None:
        """Put marks as near to a point as there is room, or without one in the middle of the most open space."""
        box = box_of(marks)
        half_size = box.size / 2
        centers, clearances = self._clearances(half_size)
        is_free = clearances >= _CLEARANCE - _ROUNDING
        if not is_free.any():
            raise NoRoomError
        if near is None:
            is_free = clearances > max(clearances.max() - _GRID, _CLEARANCE - _ROUNDING)
            near = self._inside.center
        free_centers = centers[is_free]
        center = complex(free_centers[abs(free_centers - near).argmin()])
        self.attach(marks, center - box.low - half_size)

    def _clearances(self, half_size: complex) -> tuple[Points, Reals]:
        """A grid of centres for a box, and how far it would be at each from the frame and from the other boxes."""
        low, high = self._inside
        last = high - half_size
        x, y = np.meshgrid(
            np.arange(low.real + half_size.real + _CLEARANCE, last.real, _GRID),
            np.arange(low.imag + half_size.imag + _CLEARANCE, last.imag, _GRID),
        )
        to_sides = np.minimum(x - half_size.real - low.real, last.real - x)
        to_top_and_bottom = np.minimum(y - half_size.imag - low.imag, last.imag - y)
        clearances = np.minimum(to_sides, to_top_and_bottom)
        for other in self._taken:
            touching = other.size / 2 + half_size  # from centre to centre
            gaps = np.maximum(abs(x - other.center.real) - touching.real, abs(y - other.center.imag) - touching.imag)
            clearances = np.minimum(clearances, gaps)
        return np.asarray(x + 1j * y, complex), clearances
