"""A part's section, in exact curves."""

from dataclasses import dataclass

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve


@dataclass(frozen=True)
class Profile:
    """An outline and its holes. An internal part with no outer diameter is just a hole."""

    outline: Contour[Curve] | None
    holes: tuple[Contour[Curve], ...] = ()

    @property
    def contours(self) -> tuple[Contour[Curve], ...]:
        """In cutting order: the holes, then the outline."""
        return self.holes if self.outline is None else (*self.holes, self.outline)
