"""The metal on one side of the axis in a wheel's section.

A point is its height z along the axis, plus i times its radius. As ISO 128 and ISO 2203 have it, teeth and spokes are
drawn as if the cutting plane passed beside them, and are not hatched.
"""

from collections.abc import Iterable

import numpy as np

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.hatching import Interval, Polygon, hatch, intervals_inside, rectangle
from geomgen.pages.drawing.line_types import PHANTOM, VISIBLE
from geomgen.pages.drawing.view import View
from geomgen.pages.drawing.wheel import WheelOutlines, span_across
from geomgen.pages.marks import Pen
from geomgen.pages.views import OUTLINE_TOLERANCE, has_pitch_circle
from geomgen.parts.design import Design
from geomgen.solids.stack import Tier

_RELIEF_POINTS = 16  # along the arc on the side of a relieved tooth
_SAME_REACH = 1e-6  # mm; tiers whose radii differ by less have the same contour
_LEAST_RECESS = 0.001  # mm; an opening whose radius varies by less has no keyway or tooth space in the cutting plane
_PAST_TIP = 1.0  # mm on the part by which a tooth's unhatched area is too high, so that no hatching is left at the tip


def tooth_chamfer(design: Design[object]) -> float:
    """The end chamfer on external teeth, or 0. Teeth that have a side relief keep that instead."""
    if design.internal or any(tier.relief for tier in design.stack.tiers):
        return 0.0
    return design.ordered.sizes.end_chamfer or 0.0


class HalfSection:
    """The half above the axis, where `sign` is 1, or the half below it, where it is -1.

    Attributes:
        length: The whole part's, along the axis.
        rims: The tiers that reach furthest. Each carries a row of teeth, or is an internal part's outside.
        outside: The outer surface, from z = 0 to the far end.
        inside: The opening's surface, likewise. It is empty for a solid part.
        bore_radius: Where the bore's chamfer starts.
    """

    def __init__(self, wheel: WheelOutlines, sign: int) -> None:
        self._wheel = wheel
        self._sign = sign
        self._design = wheel.design
        self._body = wheel.design.ordered.sizes
        tiers = wheel.design.stack.tiers
        widest = wheel.radius
        self.length = tiers[-1].top
        self.rims = [tier for tier in tiers if tier.reach > widest - _SAME_REACH]
        self.tooth_chamfer = tooth_chamfer(wheel.design)
        self._opening = self._opening_radii()
        self.bore_radius = self._bore_radius()
        # The radius at which the bore's chamfer comes out on each face.
        self._chamfer_radius = self.bore_radius + self._body.end_chamfer if self._body.end_chamfer else 0.0
        self.outside = [point for tier in tiers for point in self._outside_of(tier)]
        self.inside = self._inside()

    def _opening_radii(self) -> Interval | None:
        """Where the opening's surface starts, and where whole metal does. They differ by a tooth or a keyway."""
        if self._design.internal:
            return self._design.circles.tip / 2, self._design.circles.root / 2
        bore = self._wheel.bore
        if bore is None:
            return None
        if self._body.bore_spline:
            radii = abs(bore.chords(OUTLINE_TOLERANCE).vertices)
            return float(radii.min()), float(radii.max())
        _, in_plane = span_across(bore, 1j * self._sign)
        if self._body.keyway_width:
            return (self._body.bore or 0) / 2, in_plane
        return in_plane, in_plane

    def _bore_radius(self) -> float:
        """The radius of the bore as it is turned. Its chamfer is cut then, before any flat or keyway."""
        if self._body.bore:
            return self._body.bore / 2
        return self._opening[0] if self._opening else 0.0

    def _inside(self) -> list[complex]:
        """The opening's surface, with its chamfer at each end."""
        if self._opening is None:
            return []
        radius, _ = self._opening
        chamfer = max(self._chamfer_radius - radius, 0.0)
        near_end = [1j * (radius + chamfer), complex(chamfer, radius)] if chamfer else [1j * radius]
        far_end = [self.length - point.conjugate() for point in reversed(near_end)]
        return near_end + far_end

    def _outside_of(self, tier: Tier) -> list[complex]:
        """A tier's outer surface. On teeth it runs up one relieved or chamfered side, and down the other."""
        if tier.contour is not self._design.teeth:
            return [complex(tier.bottom, tier.reach), complex(tier.top, tier.reach)]
        tip = self._design.circles.tip / 2
        radii = {tip, tip - self.tooth_chamfer}
        if tier.relief:
            radii.update(np.linspace(tier.relief.start_radius, tip, _RELIEF_POINTS).tolist())
        side = [complex(self.setback(tier, radius), radius) for radius in sorted(radii)]
        return [*(tier.bottom + point for point in side), *(tier.top - point.conjugate() for point in reversed(side))]

    def setback(self, tier: Tier, radius: float) -> float:
        """How far a tooth's side lies inside its face at a radius, because of a side relief or a chamfer."""
        relief = tier.relief.depth(radius) if tier.relief else 0.0
        chamfer_start = self._design.circles.tip / 2 - self.tooth_chamfer
        return max(relief, radius - chamfer_start, 0.0)

    def draw(self, view: View) -> None:
        """Draw this half's edges and centre lines, and hatch its whole metal."""
        inside = self.inside or [0j, complex(self.length)]
        if self._design.profile.outline is None:
            self._draw_through(view, self.outside, PHANTOM)
            self._draw_through(view, [inside[0], self.outside[0]])
            self._draw_through(view, [inside[-1], self.outside[-1]])
        else:
            self._draw_through(view, [inside[0], *self.outside, inside[-1]])
        # Each of these draws a feature, and returns the areas in which it leaves no metal to hatch.
        unhatched = self._draw_teeth(view)
        unhatched += self._draw_opening(view)
        unhatched += self._draw_holes(view)
        unhatched += self._draw_set_screw(view)
        metal = [*self.outside, *reversed(inside)]
        hatch(view, self._on_own_side(metal), [self._on_own_side(area) for area in unhatched])

    def _on_own_side(self, points: Iterable[complex]) -> list[complex]:
        return [complex(point.real, self._sign * point.imag) for point in points]

    def _draw_through(self, view: View, points: Iterable[complex], pen: Pen = VISIBLE) -> None:
        view.draw(Polyline.through(self._on_own_side(points)), pen)

    def _draw_center_line(self, view: View, start: complex, end: complex) -> None:
        start, end = self._on_own_side([start, end])
        view.center_line(start, end)

    def _draw_teeth(self, view: View) -> list[Polygon]:
        """Draw the pitch lines, and the root lines of external teeth. Internal ones are drawn with the opening."""
        circles = self._design.circles
        external_rims = [] if self._design.internal else self.rims
        if has_pitch_circle(self._design):
            faces = [(rim.bottom, rim.top) for rim in external_rims] or [(0.0, self.length)]
            for bottom, top in faces:
                self._draw_center_line(view, complex(bottom, circles.pitch / 2), complex(top, circles.pitch / 2))
        root = circles.root / 2
        unhatched: list[Polygon] = []
        for rim in external_rims:
            setback = self.setback(rim, root)
            self._draw_through(view, [complex(rim.bottom + setback, root), complex(rim.top - setback, root)])
            unhatched.append(rectangle(complex(rim.bottom, root), complex(rim.top, circles.tip / 2 + _PAST_TIP)))
        return unhatched

    def _draw_opening(self, view: View) -> list[Polygon]:
        """Draw the opening's surface, and the bottom of any keyway or tooth space in it."""
        if self._opening is None:
            return []
        surface, bottom = self._opening
        if bottom <= surface + _LEAST_RECESS:
            self._draw_through(view, self.inside)
            return []
        edge = self.inside
        if self._body.keyway_width:  # what shows is the edge where the keyway's wall meets the bore
            half_width = self._body.keyway_width / 2
            edge = [complex(point.real, (point.imag**2 - half_width**2) ** 0.5) for point in self.inside]
        self._draw_through(view, edge)
        setback = max(self._chamfer_radius - bottom, 0.0)
        near_end = complex(setback, bottom)
        far_end = complex(self.length - setback, bottom)
        self._draw_through(view, [near_end, far_end])
        if setback:
            self._draw_through(view, [self.inside[0], near_end])
            self._draw_through(view, [self.inside[-1], far_end])
        return [rectangle(0j, complex(self.length, bottom))]

    def _draw_holes(self, view: View) -> list[Polygon]:
        """Draw the round holes that the cutting plane meets, and the windows between spokes."""
        cuts = self._cuts_through_holes()
        for inner, outer in cuts:
            middle = (inner + outer) / 2
            bottom, top = self._faces_at(middle)
            self._draw_center_line(view, complex(bottom, middle), complex(top, middle))
        if self._body.window_inner_diameter and self._body.window_outer_diameter:
            cuts.append((self._body.window_inner_diameter / 2, self._body.window_outer_diameter / 2))
        unhatched: list[Polygon] = []
        for inner, outer in cuts:
            bottom, top = self._faces_at((inner + outer) / 2)
            for radius in (inner, outer):
                self._draw_through(view, [complex(bottom, radius), complex(top, radius)])
            unhatched.append(rectangle(complex(bottom, inner), complex(top, outer)))
        return unhatched

    def _cuts_through_holes(self) -> list[Interval]:
        """The radii between which the cutting plane runs through each round hole that it meets."""
        cuts = []
        for center, radius in self._wheel.round_holes:
            if center.imag * self._sign > 0 and abs(center.real) < radius:
                half_chord = (radius**2 - center.real**2) ** 0.5
                cuts.append((abs(center.imag) - half_chord, abs(center.imag) + half_chord))
        return cuts

    def _faces_at(self, radius: float) -> Interval:
        """The heights of the first face and the last one at a radius."""
        intervals = intervals_inside([0j, *self.outside, complex(self.length)], radius)
        return intervals[0][0], intervals[-1][1]

    def _draw_set_screw(self, view: View) -> list[Polygon]:
        """Draw the hole of the first set screw, which is in the upper half."""
        body = self._body
        if self._sign < 0 or not (self._opening and body.set_screw_drill and body.set_screw_position):
            return []
        inner = complex(body.set_screw_position, self._opening[1])
        outer = complex(body.set_screw_position, self._design.stack.tiers[-1].reach)
        drill_radius = body.set_screw_drill / 2
        for offset in (-drill_radius, drill_radius):
            self._draw_through(view, [inner + offset, outer + offset])
        self._draw_center_line(view, inner, outer)
        return [rectangle(inner - drill_radius, outer + drill_radius)]
