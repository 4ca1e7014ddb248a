"""The section through the axis, with the part's Z to the right and its +X upward.

As ISO 128 and ISO 2203 have it, teeth and spokes are drawn as if the plane passed beside them, and are not hatched.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from geomgen.curves.polyline import Polyline
from geomgen.dimensions.report import rows as rows_of
from geomgen.pages.drawing.front import Face, bore_text, through
from geomgen.pages.drawing.hatching import crossings, hatch, rectangle
from geomgen.pages.drawing.room import Drawn
from geomgen.pages.drawing.view import ABOVE, BELOW, CHAIN, LEFT, RIGHT, UNSIZED, VISIBLE, View
from geomgen.pages.drawing.wording import figure, of_teeth, times
from geomgen.pages.views import has_pitch_circle
from geomgen.parts.design import Design
from geomgen.solids.stack import Tier

_RELIEF_STEPS = 16  # chords to the arc on a sprocket tooth's side


def section_view(face: Face, scale: float) -> list[Drawn]:
    view = View(scale)
    halves = [_Half(face, view, sign) for sign in (1, -1)]
    for half in halves:
        half.draw()
    upper, lower = halves
    if upper.inside:  # the far half's edges, across the bore
        for end in (0, -1):
            view.line(upper.inside[end], lower.inside[end].conjugate())
        if chamfer := face.design.ordered.sizes.end_chamfer:
            top, bottom = (min(half.mouth, half.inside[1].imag) for half in halves)
            for height in (chamfer, upper.length - chamfer):
                view.line(complex(height, top), complex(height, -bottom))
    view.line(0, upper.length, CHAIN, beyond=3)
    _diameters(view, face, upper)
    _lengths(view, face.design, upper)
    return view.finished("A-A")


class _Half:
    """The metal on one side of the axis. A point is a height along the axis, plus i times a radius."""

    def __init__(self, face: Face, view: View, sign: int) -> None:
        self._face, self._view, self._sign = face, view, sign
        self._design = design = face.design
        self._body = design.ordered.sizes
        self.length = design.stack.tiers[-1].top
        self.rows = _rows(design)
        self._bore = self._bore_radii()
        self.tooth_chamfer = tooth_chamfer(design)
        # The bore's chamfer is turned before a flat or a keyway is cut, so it starts from the diameter.
        self.mouth = self._body.bore / 2 if self._body.bore else self._bore[0] if self._bore else 0.0
        self._cone = self.mouth + self._body.end_chamfer if self._body.end_chamfer else 0.0
        self.outside = [point for tier in design.stack.tiers for point in self._round(tier)]
        self.inside = self._inside()

    def _bore_radii(self) -> tuple[float, float] | None:
        """Where the opening's surface starts, and where whole metal does: they differ by a tooth or a keyway."""
        design, bore = self._design, self._face.bore
        if design.internal:
            return design.circles.tip / 2, design.circles.root / 2
        if bore is None:
            return None
        if self._body.bore_spline:
            radii = abs(bore.chords(0.001).vertices)
            return float(radii.min()), float(radii.max())
        cut = through(bore, 1j * self._sign)[1]
        return ((self._body.bore or 0) / 2 if self._body.keyway_width else cut), cut

    def _cuts(self) -> Iterator[tuple[float, float]]:
        """The radii between which the plane runs through each round hole that it meets."""
        for center, radius in filter(None, (hole.circle for hole in self._face.holes)):
            if center.imag * self._sign > 0 and abs(center.real) < radius:
                half = (radius**2 - center.real**2) ** 0.5
                yield abs(center.imag) - half, abs(center.imag) + half

    def _inside(self) -> list[complex]:
        if self._bore is None:
            return []
        radius, chamfer = self._bore[0], max(self._cone - self._bore[0], 0.0)
        end = [1j * (radius + chamfer), complex(chamfer, radius)] if chamfer else [1j * radius]
        return [*end, *(self.length - point.conjugate() for point in reversed(end))]

    def set_back(self, tier: Tier, radius: float) -> float:
        """How far a tooth's side lies inside its face, at a radius."""
        relief = tier.relief.depth(radius) if tier.relief else 0.0
        return max(relief, radius - (self._design.circles.tip / 2 - self.tooth_chamfer), 0.0)

    def _round(self, tier: Tier) -> list[complex]:
        """Up one face of a tier, and down the other."""
        if tier.contour is not self._design.teeth:
            return [complex(tier.bottom, tier.reach), complex(tier.top, tier.reach)]
        tip = self._design.circles.tip / 2
        radii = {tip, tip - self.tooth_chamfer}
        radii |= set(np.linspace(tier.relief.start_radius, tip, _RELIEF_STEPS).tolist() if tier.relief else ())
        side = [complex(self.set_back(tier, radius), radius) for radius in sorted(radii)]
        return [*(tier.bottom + point for point in side), *(tier.top - point.conjugate() for point in reversed(side))]

    def _placed(self, points: list[complex]) -> list[complex]:
        return [complex(point.real, self._sign * point.imag) for point in points]

    def _trace(self, *points: complex, is_sized: bool = True) -> None:
        self._view.draw(Polyline.through(self._placed(list(points))), VISIBLE if is_sized else UNSIZED)

    def draw(self) -> None:
        design, inside = self._design, self.inside or [0j, complex(self.length)]
        if design.profile.outline is None:
            self._trace(*self.outside, is_sized=False)
            self._trace(inside[0], self.outside[0])
            self._trace(inside[-1], self.outside[-1])
        else:
            self._trace(inside[0], *self.outside, inside[-1])
        bare = [*self._teeth(), *self._opening(), *self._holes(), *self._set_screw()]
        hatch(self._view, self._placed([*self.outside, *reversed(inside)]), [self._placed(each) for each in bare])

    def _center_line(self, start: complex, end: complex) -> None:
        start, end = self._placed([start, end])
        self._view.line(start, end, CHAIN, beyond=2)

    def _teeth(self) -> Iterator[list[complex]]:
        design = self._design
        tip, pitch, root = (size / 2 for size in (design.circles.tip, design.circles.pitch, design.circles.root))
        for bottom, top in [(0.0, self.length)] if design.internal else ((row.bottom, row.top) for row in self.rows):
            if has_pitch_circle(design):
                self._center_line(complex(bottom, pitch), complex(top, pitch))
        for row in () if design.internal else self.rows:
            back = self.set_back(row, root)
            self._trace(complex(row.bottom + back, root), complex(row.top - back, root))
            yield rectangle(complex(row.bottom, root), complex(row.top, tip + 1))

    def _opening(self) -> Iterator[list[complex]]:
        if self._bore is None:
            return
        near, far = self._bore
        if self._body.keyway_width and far > near + 0.001:  # what shows is the edge where its wall meets the bore
            aside = self._body.keyway_width / 2
            self._trace(*(complex(point.real, (point.imag**2 - aside**2) ** 0.5) for point in self.inside))
        else:
            self._trace(*self.inside)
        if far > near + 0.001:
            back = max(self._cone - far, 0.0)
            self._trace(complex(back, far), complex(self.length - back, far))
            if back:
                self._trace(self.inside[0], complex(back, far))
                self._trace(self.inside[-1], complex(self.length - back, far))
            yield rectangle(0j, complex(self.length, far))

    def _between_faces(self, radius: float) -> tuple[float, float]:
        stretches = crossings([0j, *self.outside, complex(self.length)], radius)
        return stretches[0][0], stretches[-1][1]

    def _holes(self) -> Iterator[list[complex]]:
        body, cuts = self._body, list(self._cuts())
        for low, high in cuts:
            first, last = self._between_faces((low + high) / 2)
            self._center_line(complex(first, (low + high) / 2), complex(last, (low + high) / 2))
        if body.window_inner_diameter and body.window_outer_diameter:
            cuts.append((body.window_inner_diameter / 2, body.window_outer_diameter / 2))
        for low, high in cuts:
            first, last = self._between_faces((low + high) / 2)
            for radius in (low, high):
                self._trace(complex(first, radius), complex(last, radius))
            yield rectangle(complex(first, low), complex(last, high))

    def _set_screw(self) -> Iterator[list[complex]]:
        body = self._body
        if self._sign > 0 and self._bore and body.set_screw_drill and body.set_screw_position:
            inner, outer = (
                complex(body.set_screw_position, r) for r in (self._bore[1], self._design.stack.tiers[-1].reach)
            )
            half = body.set_screw_drill / 2
            for side in (-half, half):
                self._trace(inner + side, outer + side)
            self._center_line(inner, outer)
            yield rectangle(inner - half, outer + half)


def tooth_chamfer(design: Design[object]) -> float:
    """That of external teeth. Those with a side relief keep it instead."""
    is_plain = not (design.internal or any(tier.relief for tier in design.stack.tiers))
    return (design.ordered.sizes.end_chamfer or 0.0) * is_plain


def _rows(design: Design[object]) -> list[Tier]:
    """The tiers that carry the teeth, or an internal part's outside."""
    tiers = design.stack.tiers
    reach = max(tier.reach for tier in tiers)
    return [tier for tier in tiers if tier.reach > reach - 1e-6]


def _diameters(view: View, face: Face, half: _Half) -> None:
    design, first, last = face.design, half.rows[0], half.rows[-1]
    body, circles = design.ordered.sizes, design.circles

    def diameter(side: complex, height: float, size: float | None, text: str = "") -> None:
        if size:
            view.size(side, complex(height, -size / 2), complex(height, size / 2), text or f"Ø{figure(size)}")

    for name, size in (("tip_diameter", circles.tip), ("root_diameter", circles.root)):
        height = 0.0 if design.internal else first.bottom + half.set_back(first, size / 2)
        diameter(LEFT, height, size, f"Ø{of_teeth(design, name, size)}")
    diameter(RIGHT, last.top, body.outer_diameter)
    diameter(RIGHT, half.length, body.hub_diameter)
    diameter(RIGHT, last.top, body.window_inner_diameter)
    diameter(RIGHT, last.top, body.window_outer_diameter)
    if not face.has_shaped_bore and body.bore:
        diameter(RIGHT, half.length, body.bore, f"Ø{bore_text(design)}")
    if len(half.rows) > 1:
        groove = next(tier for tier in design.stack.tiers if tier.top == last.bottom)
        diameter(RIGHT, groove.top, 2 * groove.reach)


def _lengths(view: View, design: Design[object], half: _Half) -> None:
    """Only those that were ordered, or that follow from what was."""
    body, rows, first = design.ordered.sizes, half.rows, half.rows[0]

    def corner(height: float) -> complex:
        """The lowest point of the face at a height."""
        return max((point for point in half.outside if abs(point.real - height) < 1e-9), key=np.imag).conjugate()

    def length(start: float, end: float, text: str = "") -> None:
        view.size(BELOW, corner(start), corner(end), text or figure(end - start))

    if body.width:
        width = first.top - first.bottom
        has_own_row = any(row.name == "tooth_width" for row in rows_of(design.dimensions))
        text = of_teeth(design, "tooth_width", width) if has_own_row else figure(width)
        length(first.bottom, first.top, times(len(rows)) + text)
    for one, other in pairwise(rows[:2]):
        length(one.bottom, other.bottom, times(len(rows) - 1) + figure(other.bottom - one.bottom))
        if body.width:
            length(first.bottom, rows[-1].top, f"({figure(body.width)})")
    if body.length:
        length(0.0, half.length)
    if body.length and body.width and first.bottom:
        length(0.0, first.bottom)
    if body.set_screw_position and body.set_screw_drill:
        mouth = complex(body.set_screw_position, design.stack.tiers[-1].reach)
        if body.width and (body.length or not body.hub_diameter):
            view.size(ABOVE, corner(0.0).conjugate(), mouth, figure(mouth.real))
        view.callout(mouth + body.set_screw_drill / 2, f"{times(body.set_screws)}{body.set_screw_thread}")
    if chamfer := body.end_chamfer:
        on_teeth = complex(rows[-1].top - chamfer, -design.circles.tip / 2)
        start = on_teeth if half.tooth_chamfer else complex(half.length - chamfer, -half.mouth)
        view.size(BELOW, start, corner(start.real + chamfer), f"{figure(chamfer)} × 45°")
