"""A round part's outlines, sorted into its bore and its other holes, for the views and the notes to measure."""

import cmath
import math
from dataclasses import dataclass

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.hatching import Interval, intervals_inside
from geomgen.pages.views import outlines
from geomgen.parts.design import Design
from geomgen.parts.part import AnyPart, design_of

_SAME_HOLE = 0.005  # mm; outlines are fitted to a fifth of this
ROUGH_CHORDS = 0.01  # mm; the tolerance of a polygon that need only have an outline's general shape
_EXACT_CHORDS = 1e-5  # mm; that of one which is measured for a dimension


@dataclass(frozen=True)
class WheelOutlines:
    """A wheel's outlines, turned as the front view shows them: with the part's +X up the page."""

    design: Design[object]
    outlines: tuple[Polyline, ...]
    opening: Polyline | None  # round the axis: the bore, or internal teeth
    bore: Polyline | None  # unless the opening is the teeth
    holes: tuple[Polyline, ...]  # the others: bolt holes, lightening holes and windows

    @classmethod
    def of(cls, part: AnyPart) -> "WheelOutlines":
        design = design_of(part)
        turned = tuple(outline.moved(1j) for outline in outlines(part))
        internal_teeth = None
        holes = []
        for outline, contour in zip(turned, design.profile.holes, strict=False):  # the holes come first
            if contour is design.teeth:
                internal_teeth = outline
            else:
                holes.append(outline)
        bore = next(filter(_is_round_the_axis, holes), None)
        return cls(design, turned, internal_teeth or bore, bore, tuple(hole for hole in holes if hole is not bore))

    @property
    def radius(self) -> float:
        """How far the part reaches from its axis."""
        return max(tier.reach for tier in self.design.stack.tiers)

    @property
    def has_shaped_bore(self) -> bool:
        """Whether the bore has a keyway or flats, and so is dimensioned in the front view and not in the section."""
        body = self.design.ordered.sizes
        return bool(body.keyway_width or body.bore_shape)

    @property
    def round_holes(self) -> list[tuple[complex, float]]:
        """The centre and the radius of each round hole but the bore."""
        return list(filter(None, (hole.circle for hole in self.holes)))

    def hole_centers(self, hole_diameter: float, circle_diameter: float) -> list[complex]:
        """The centres of the round holes of one diameter that lie on one circle."""
        return [
            center
            for center, radius in self.round_holes
            if math.hypot(2 * radius - hole_diameter, 2 * abs(center) - circle_diameter) < _SAME_HOLE
        ]


def _is_round_the_axis(outline: Polyline) -> bool:
    """Whether an outline encloses the origin, by its winding number."""
    polygon = outline.chords(ROUGH_CHORDS)
    return abs(sum(map(cmath.phase, polygon.ends / polygon.starts))) > math.pi


def span_across(opening: Polyline, direction: complex, offset: float = 0.0) -> Interval:
    """How far along a line an opening starts and ends. The line runs in a direction, `offset` left of the axis."""
    intervals = intervals_inside((opening.chords(_EXACT_CHORDS).vertices / direction).tolist(), offset)
    if not intervals:
        return 0.0, 0.0
    return intervals[0][0], intervals[-1][1]
