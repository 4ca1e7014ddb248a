"""The detail view of the tooth form, with its circles named and the gauge pin in a space."""

from dataclasses import replace

from geomgen.pages.drawing.bounds import DrawingMark, box_of
from geomgen.pages.drawing.lettering import HEADING_TEXT, LEADING, NOTE_TEXT
from geomgen.pages.drawing.line_types import CHAIN, HIDDEN, THIN, VISIBLE
from geomgen.pages.drawing.scales import detail_scale, ratio
from geomgen.pages.marks import Label, Stroke, line
from geomgen.pages.tooth_diagram import PIN, PROFILE, ToothDiagram, profile_outline, tooth_diagram
from geomgen.pages.views import OUTLINE_TOLERANCE, extent, largest_scale
from geomgen.parts.part import AnyPart, design_of

_PITCHES = 2
_WANTED_SIZE = complex(90, 50)
_PENS = {PROFILE: VISIBLE, PIN: replace(HIDDEN, layer=PIN.layer)}  # any other line is a chain line
_TAG_GAP = 6.0  # from the view to the ends of the tags' leaders
_TAG_OFFSET = 1 - 0.9j  # from the end of a leader to its text
_HEADING_GAP = 5.0


def tooth_form_diagram(part: AnyPart) -> ToothDiagram:
    """What the detail shows, which is the same at any scale."""
    return tooth_diagram(part, [profile_outline(design_of(part), OUTLINE_TOLERANCE)], _PITCHES)


def tooth_detail(diagram: ToothDiagram, main_scale: float) -> list[DrawingMark]:
    """The diagram in a drawing's line types, at a larger scale than the main views."""
    _, size = extent(diagram.strokes)
    scale = detail_scale(main_scale, largest_scale(size, _WANTED_SIZE))
    marks: list[DrawingMark] = [
        Stroke(stroke.line.moved(scale), _PENS.get(stroke.pen, CHAIN)) for stroke in diagram.strokes
    ]
    box = box_of(marks)
    y = box.high.imag
    for tag in sorted(diagram.tags, key=lambda tag: -tag.at.imag):
        y = min(y, tag.at.imag * scale)
        leader_end = complex(box.high.real + _TAG_GAP, y)
        # A tag's size is left out, since it is the size as drawn. What is ordered is the limits in the section.
        marks += [line(tag.at * scale, leader_end, THIN), Label(leader_end + _TAG_OFFSET, tag.name, NOTE_TEXT)]
        y -= LEADING * NOTE_TEXT
    heading_at = complex(box.center.real, box.high.imag + _HEADING_GAP)
    return [*marks, Label(heading_at, f"Tooth form ({ratio(scale)})", HEADING_TEXT, "center")]
