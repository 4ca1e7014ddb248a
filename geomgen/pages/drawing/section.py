"""The section A-A through a wheel's axis, with the part's Z to the right and its +X upward.

It has the diameters and the lengths that were ordered, or that follow from what was. No other size is dimensioned.
"""

from geomgen.pages.drawing.bounds import DrawingMark
from geomgen.pages.drawing.dimensioning import ABOVE, BELOW, LEFT, RIGHT
from geomgen.pages.drawing.half_section import HalfSection
from geomgen.pages.drawing.size_text import bore_text, checked_size_text, count_prefix, size_text
from geomgen.pages.drawing.view import View
from geomgen.pages.drawing.wheel import WheelOutlines
from geomgen.parts.design import Design

_AXIS_OVERRUN = 3.0  # past each end of the part
_SAME_HEIGHT = 1e-9  # mm; points this near along the axis are on one face


def section_view(wheel: WheelOutlines, scale: float) -> list[DrawingMark]:
    """The hatched section, with its dimensions."""
    design = wheel.design
    view = View(scale)
    upper = HalfSection(wheel, 1)
    lower = HalfSection(wheel, -1)
    upper.draw(view)
    lower.draw(view)
    _draw_edges_across_opening(view, design, upper, lower)
    view.center_line(0, upper.length, _AXIS_OVERRUN)
    _dimension_diameters(view, wheel, upper)
    _dimension_rims(view, design, upper)
    _dimension_hub(view, design, upper)
    _dimension_set_screw(view, design, upper)
    _dimension_chamfer(view, design, upper)
    return view.finished("A-A")


def _draw_edges_across_opening(view: View, design: Design[object], upper: HalfSection, lower: HalfSection) -> None:
    """Draw the edges that show beyond the cutting plane: the opening's two ends, and where its chamfers start."""
    if not upper.inside:
        return
    for end in (0, -1):
        view.line(upper.inside[end], lower.inside[end].conjugate())
    if chamfer := design.ordered.sizes.end_chamfer:
        top = min(upper.bore_radius, upper.inside[1].imag)
        bottom = -min(lower.bore_radius, lower.inside[1].imag)
        for height in (chamfer, upper.length - chamfer):
            view.line(complex(height, top), complex(height, bottom))


def _dimension_diameters(view: View, wheel: WheelOutlines, half: HalfSection) -> None:
    """Dimension the teeth's diameters on the left, and the body's on the right."""
    design = wheel.design
    body = design.ordered.sizes
    first_rim = half.rims[0]
    last_rim = half.rims[-1]

    def dimension(side: complex, height: float, diameter: float | None, text: str = "") -> None:
        if diameter:
            top = complex(height, diameter / 2)
            view.dimension(side, top.conjugate(), top, f"Ø{text or size_text(diameter)}")

    for name, diameter in (("tip_diameter", design.circles.tip), ("root_diameter", design.circles.root)):
        height = 0.0 if design.internal else first_rim.bottom + half.setback(first_rim, diameter / 2)
        dimension(LEFT, height, diameter, checked_size_text(design, name, diameter))
    dimension(RIGHT, last_rim.top, body.outer_diameter)
    dimension(RIGHT, half.length, body.hub_diameter)
    dimension(RIGHT, last_rim.top, body.window_inner_diameter)
    dimension(RIGHT, last_rim.top, body.window_outer_diameter)
    if body.bore and not wheel.has_shaped_bore:
        dimension(RIGHT, half.length, body.bore, bore_text(design))
    if len(half.rims) > 1:
        groove = next(tier for tier in design.stack.tiers if tier.top == last_rim.bottom)
        dimension(RIGHT, groove.top, 2 * groove.reach)


def _dimension_rims(view: View, design: Design[object], half: HalfSection) -> None:
    """Dimension the face width. Several rows of teeth also get their spacing, and their whole width for reference."""
    whole_width = design.ordered.sizes.width
    rims = half.rims
    first = rims[0]
    if whole_width:
        text = checked_size_text(design, "tooth_width", first.top - first.bottom)
        _dimension_length(view, half, first.bottom, first.top, count_prefix(len(rims)) + text)
    if len(rims) > 1:
        text = size_text(rims[1].bottom - first.bottom)
        _dimension_length(view, half, first.bottom, rims[1].bottom, count_prefix(len(rims) - 1) + text)
        if whole_width:
            _dimension_length(view, half, first.bottom, rims[-1].top, f"({size_text(whole_width)})")


def _dimension_hub(view: View, design: Design[object], half: HalfSection) -> None:
    """Dimension the length through the hub, and how far the hub stands out before the teeth."""
    body = design.ordered.sizes
    if not body.length:
        return
    _dimension_length(view, half, 0.0, half.length, size_text(half.length))
    before_teeth = half.rims[0].bottom
    if body.width and before_teeth:
        _dimension_length(view, half, 0.0, before_teeth, size_text(before_teeth))


def _dimension_set_screw(view: View, design: Design[object], half: HalfSection) -> None:
    """Call out the set screw's thread, and dimension its position if the lengths that fix that were ordered."""
    body = design.ordered.sizes
    if not (body.set_screw_position and body.set_screw_drill):
        return
    mouth = complex(body.set_screw_position, design.stack.tiers[-1].reach)
    if body.width and (body.length or not body.hub_diameter):
        view.dimension(ABOVE, _lowest_point(half, 0.0).conjugate(), mouth, size_text(mouth.real))
    view.callout(mouth + body.set_screw_drill / 2, f"{count_prefix(body.set_screws)}{body.set_screw_thread}")


def _dimension_chamfer(view: View, design: Design[object], half: HalfSection) -> None:
    """Dimension the end chamfer once: on the teeth if they have it, and otherwise in the bore."""
    chamfer = design.ordered.sizes.end_chamfer
    if not chamfer:
        return
    if half.tooth_chamfer:
        start = complex(half.rims[-1].top - chamfer, -design.circles.tip / 2)
    else:
        start = complex(half.length - chamfer, -half.bore_radius)
    view.dimension(BELOW, start, _lowest_point(half, start.real + chamfer), f"{size_text(chamfer)} × 45°")


def _dimension_length(view: View, half: HalfSection, start: float, end: float, text: str) -> None:
    """Dimension the distance between the faces at two heights, below the view."""
    view.dimension(BELOW, _lowest_point(half, start), _lowest_point(half, end), text)


def _lowest_point(half: HalfSection, height: float) -> complex:
    """The lowest point on the page of the face at a height."""
    on_face = [point for point in half.outside if abs(point.real - height) < _SAME_HEIGHT]
    return max(on_face, key=lambda point: point.imag).conjugate()
