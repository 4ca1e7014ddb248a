"""The view along the axis, from the hub's side. The part's +X, where a keyway lies, points up the page."""

import cmath
import math

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.bounds import BoundingBox, DrawingMark
from geomgen.pages.drawing.dimensioning import ABOVE, BELOW, LEFT
from geomgen.pages.drawing.line_types import CHAIN, HIDDEN, PHANTOM
from geomgen.pages.drawing.scales import detail_scale, ratio
from geomgen.pages.drawing.size_text import bore_text, count_prefix, opening_size_text, size_text
from geomgen.pages.drawing.view import View
from geomgen.pages.drawing.wheel import ROUGH_CHORDS, WheelOutlines, span_across
from geomgen.pages.views import has_pitch_circle, ring
from geomgen.parts.design import Design

_SMALLEST_BORE = 12.0  # across on the paper; a shaped bore that is smaller is dimensioned in a detail view
_BORE_DETAIL = 36.0  # across on the paper, which that detail aims for
_HOLE_CENTER_LINE_OVERRUN = 1.5
# The hole that is called out is the nearest to this direction. It is just off 45°, so that two are seldom as near.
_TOWARDS_CALLOUTS = 1 + 0.9j


def front_view(wheel: WheelOutlines, scale: float) -> list[DrawingMark]:
    """The front view, with the cutting plane and the dimensions of the holes, the spokes and a shaped bore."""
    body = wheel.design.ordered.sizes
    radius = wheel.radius
    view = View(scale)
    _draw_outlines(view, wheel)
    _draw_center_lines(view, radius)
    view.cutting_plane(-1j * radius, 1j * radius)
    _dimension_holes(view, wheel, body.bolt_hole_diameter, body.bolt_circle_diameter)
    _dimension_holes(view, wheel, body.lightening_hole_diameter, body.lightening_circle_diameter)
    _dimension_spoke(view, wheel.design)
    _draw_set_screws(view, wheel)
    if wheel.bore and body.bore_spline:
        view.callout(_upper_right(wheel.bore), body.bore_spline)
    elif wheel.bore and wheel.has_shaped_bore and not _needs_detail(wheel.bore, scale):
        _dimension_shaped_bore(view, wheel.design, wheel.bore)
    return view.finished(is_round=True)


def bore_detail(wheel: WheelOutlines, main_scale: float) -> list[DrawingMark] | None:
    """A detail view of a shaped bore, if the front view has it too small to dimension."""
    if not (wheel.bore and wheel.has_shaped_bore and _needs_detail(wheel.bore, main_scale)):
        return None
    radius = float(abs(wheel.bore.extremes()).max())
    view = View(detail_scale(main_scale, _BORE_DETAIL / 2 / radius))
    view.draw(wheel.bore)
    _draw_center_lines(view, radius)
    _dimension_shaped_bore(view, wheel.design, wheel.bore)
    return view.finished(f"Bore ({ratio(view.scale)})")


def _needs_detail(bore: Polyline, scale: float) -> bool:
    return BoundingBox.around(bore.extremes()).size.real * scale < _SMALLEST_BORE


def _draw_outlines(view: View, wheel: WheelOutlines) -> None:
    """Draw the outlines, the hub and the pitch circle. An opening that was given no outside gets a phantom one."""
    design = wheel.design
    for outline in wheel.outlines:
        view.draw(outline)
    if design.profile.outline is None:
        view.draw(ring(2 * wheel.radius), PHANTOM)
    if hub_diameter := design.ordered.sizes.hub_diameter:
        view.draw(ring(hub_diameter))
    if has_pitch_circle(design):
        view.draw(ring(design.circles.pitch), CHAIN)


def _draw_center_lines(view: View, radius: float) -> None:
    for axis in (1, 1j):
        view.center_line(-radius * axis, radius * axis)


def _draw_set_screws(view: View, wheel: WheelOutlines) -> None:
    """Draw the set screws' holes as hidden lines. The first points up, and a second to the left."""
    body = wheel.design.ordered.sizes
    if wheel.opening is None or not body.set_screws:
        return
    drill_radius = (body.set_screw_drill or 0) / 2
    outer_radius = (body.hub_diameter or body.outer_diameter or 0) / 2
    to_outside = math.sqrt(outer_radius**2 - drill_radius**2)
    for direction in (ABOVE, LEFT)[: body.set_screws]:
        for offset in (-drill_radius, drill_radius):
            _, to_opening = span_across(wheel.opening, direction, offset)
            view.line(complex(to_opening, offset) * direction, complex(to_outside, offset) * direction, HIDDEN)


def _upper_right(outline: Polyline) -> complex:
    """The point of an outline that lies best for a leader."""
    points = outline.chords(ROUGH_CHORDS).vertices
    ideal = cmath.rect(abs(points).max(), math.pi / 4)
    return complex(points[abs(points - ideal).argmin()])


def _dimension_spoke(view: View, design: Design[object]) -> None:
    """Dimension the width of the spoke that points up, half way along it."""
    body = design.ordered.sizes
    if not body.spoke_width:
        return
    middle_radius = ((body.window_inner_diameter or 0) + (body.window_outer_diameter or 0)) / 4
    right_side = complex(body.spoke_width / 2, middle_radius)
    view.dimension(ABOVE, -right_side.conjugate(), right_side, count_prefix(body.spokes) + size_text(body.spoke_width))


def _dimension_holes(
    view: View, wheel: WheelOutlines, hole_diameter: float | None, circle_diameter: float | None
) -> None:
    """Draw the centre lines of a circle of holes, if there is one. Dimension the circle, and call out one hole."""
    if not (hole_diameter and circle_diameter):
        return
    centers = wheel.hole_centers(hole_diameter, circle_diameter)
    view.draw(ring(circle_diameter), CHAIN)
    for center in centers:
        to_edge = center / abs(center) * hole_diameter / 2
        view.center_line(center - to_edge, center + to_edge, _HOLE_CENTER_LINE_OVERRUN)
    view.dimension(BELOW, -circle_diameter / 2, circle_diameter / 2, f"Ø{size_text(circle_diameter)}")
    called_out = min(centers, key=lambda center: abs(cmath.phase(center / _TOWARDS_CALLOUTS)))
    view.callout(called_out, f"{count_prefix(len(centers))}Ø{size_text(hole_diameter)}", hole_diameter)


def _dimension_shaped_bore(view: View, design: Design[object], bore: Polyline) -> None:
    """Dimension a bore that has flats or a keyway."""
    body = design.ordered.sizes
    left, right = span_across(bore, 1)
    bottom, top = span_across(bore, 1j)

    def dimension_across(size: float, text: str) -> None:
        """Dimension the bore horizontally or vertically, whichever way it has this size."""
        if abs(right - left - size) <= abs(top - bottom - size):
            view.dimension(BELOW, left, right, text)
        else:
            view.dimension(LEFT, bottom * 1j, top * 1j, text)

    dimension_across(body.bore or 0, f"{bore_text(design)} A/F" if body.across_corners else f"Ø{bore_text(design)}")
    if body.across_flat:
        text = opening_size_text(design, "across_flat", body.across_flat, design.ordered.bore)
        dimension_across(body.across_flat, text)
    if body.keyway_width and body.across_keyway:
        dimension_across(body.across_keyway, opening_size_text(design, "across_keyway", body.across_keyway))
        right_corner = complex(body.keyway_width / 2, top)
        text = opening_size_text(design, "keyway_width", body.keyway_width, body.keyway_fit)
        view.dimension(ABOVE, -right_corner.conjugate(), right_corner, text)
