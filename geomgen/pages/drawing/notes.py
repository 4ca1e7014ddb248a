"""A drawing's numbered notes: what the views and the data table cannot say."""

import cmath
import math
from collections.abc import Iterator, Sequence

from geomgen.messages import worded
from geomgen.pages.drawing.bounds import DrawingMark
from geomgen.pages.drawing.half_section import tooth_chamfer
from geomgen.pages.drawing.lettering import LEADING, NOTE_TEXT, stacked, text_width, wrapped
from geomgen.pages.drawing.size_text import size_text
from geomgen.pages.drawing.title_block import BLOCK_WIDTH
from geomgen.pages.drawing.wheel import WheelOutlines
from geomgen.pages.marks import Label
from geomgen.parts.design import Design, Linear
from geomgen.parts.part import AnyPart, design_of

_ROUNDING = 1e-9  # radians; keeps a hole at the top from coming out at just under 360°

_WIDTH = BLOCK_WIDTH - 8  # which fits above the title block, with the clearance that packing leaves at each side
_HEADING_BASELINE = 1.5  # above the top of the first note
_NUMBER_GAP = 0.5  # between the widest number and the texts
_NOTE_GAP = 0.6  # between two notes


def missing_sizes(design: Design[object]) -> list[str]:
    """The keywords of the sizes that the views need, but that nobody gave."""
    body = design.ordered.sizes
    is_missing = {
        "width": not body.width,
        "height": not design.ordered.has_height,
        "length": body.hub_diameter and not body.length,
        "outer_diameter": design.profile.outline is None,
    }
    return [name for name in is_missing if is_missing[name]]


def general_notes(part: AnyPart) -> Iterator[str]:
    """The notes that any part may have: on missing sizes, on its standard, and on helical teeth."""
    design = design_of(part)
    if missing := missing_sizes(design):
        names = ", ".join(name.replace("_", " ") for name in missing)
        yield f"NOT SPECIFIED: {names}. The views are not to scale there. Ask before making."
    if design.tables.designation:
        yield f"{part.kind.capitalize()}: {design.tables.designation}."
    elif design.limits:
        yield f"Limits of the teeth: {worded(design.limits.source)}."
    if design.helical:
        yield (
            f"The teeth are {_helix_description(design)}. The views and the circular pitch are transverse. "
            "The tooth size, pressure angle and thickness are normal."
        )
    if any(wall.herringbone for wall in design.stack.walls):
        yield "Herringbone: the hand is that of the left half in A-A."


def _helix_description(design: Design[object]) -> str:
    """The word "helical", with the hand of teeth in a row. A wheel's data table gives its hand."""
    if isinstance(design.arrangement, Linear):
        return "helical, right hand" if design.stack.tiers[0].lean < 0 else "helical, left hand"
    return "helical"


def body_notes(wheel: WheelOutlines) -> Iterator[str]:
    """The notes on a wheel's bore, holes, spokes, set screws and chamfers."""
    body = wheel.design.ordered.sizes
    if body.keyway and body.keyway != "as given":
        yield f"Keyway to {body.keyway}."
    if body.bore_shape and body.bore_corner_radius:
        yield f"The {body.bore_shape} bore has a relief of R{size_text(body.bore_corner_radius)} in each corner."
    yield from _hole_notes(wheel, "Bolt holes", body.bolt_hole_diameter, body.bolt_circle_diameter)
    yield from _hole_notes(wheel, "Lightening holes", body.lightening_hole_diameter, body.lightening_circle_diameter)
    if body.spokes and body.window_radius:
        yield (
            "Spokes are equally spaced, with one at the top. "
            f"The corners of their windows are R{size_text(body.window_radius)}."
        )
    if body.set_screws and body.set_screw_drill:
        screws = "two set screws, 90° apart" if body.set_screws > 1 else "the set screw"
        yield f"For {screws}, drill Ø{size_text(body.set_screw_drill)} into the bore and tap {body.set_screw_thread}."
    if body.end_chamfer:
        yield f"Chamfer both ends of {_chamfered_features(wheel)} {size_text(body.end_chamfer)} × 45°."


def _hole_notes(
    wheel: WheelOutlines, name: str, hole_diameter: float | None, circle_diameter: float | None
) -> Iterator[str]:
    """The note on how the holes of one circle are spaced, if it has more than one."""
    centers = wheel.hole_centers(hole_diameter, circle_diameter) if hole_diameter and circle_diameter else []
    if len(centers) > 1:
        from_top = round(min(math.degrees(cmath.phase(center / 1j) + _ROUNDING) % 360 for center in centers), 2)
        position = f"{from_top:g}° anticlockwise from the top" if from_top else "at the top"
        yield f"{name} go through, equally spaced, with one {position}."


def _chamfered_features(wheel: WheelOutlines) -> str:
    features = []
    if wheel.design.internal or tooth_chamfer(wheel.design):
        features.append("the teeth")
    if wheel.bore:
        features.append("the bore")
    return " and ".join(features)


def numbered_notes(notes: Sequence[str]) -> list[DrawingMark]:
    """The notes under their heading, each wrapped beside its number."""
    marks: list[DrawingMark] = [Label(1j * _HEADING_BASELINE, "Notes", NOTE_TEXT, bold=True)]
    indent = text_width(f"{len(notes)}. ", NOTE_TEXT) + _NUMBER_GAP
    top_left = 0j
    for number, note in enumerate(notes, 1):
        lines = wrapped(note, _WIDTH - indent, NOTE_TEXT)
        marks += stacked(top_left, [f"{number}."], NOTE_TEXT)
        marks += stacked(top_left + indent, lines, NOTE_TEXT)
        top_left -= 1j * (LEADING * NOTE_TEXT * len(lines) + _NOTE_GAP)
    return marks
