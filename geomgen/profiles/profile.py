"""A part's section, in exact curves."""

from dataclasses import dataclass

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve


@dataclass(frozen=True)
class Profile:
    """A part's section in exact curves, in mm, square to its axis.

    Iterating over a contour gives its curves in order, with the metal on their left. A curve has `start`, `end`,
    `points(t)` and `tangents(t)`, which are complex numbers x + iy, for an array of t from 0 to 1.

    Attributes:
        outline: The outer contour. None for an internal part with no outer diameter, which is just a hole.
        holes: The contours within it: any lightening holes or windows, any bolt holes, and then the bore.
    """

    outline: Contour[Curve] | None
    holes: tuple[Contour[Curve], ...] = ()

    @property
    def contours(self) -> tuple[Contour[Curve], ...]:
        """In cutting order: the holes, then the outline."""
        return self.holes if self.outline is None else (*self.holes, self.outline)
