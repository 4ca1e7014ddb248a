"""A rack from its side, and a section through its first tooth."""

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.hatching import hatch, rectangle
from geomgen.pages.drawing.room import Drawn
from geomgen.pages.drawing.scales import ratio, scale_within
from geomgen.pages.drawing.view import BELOW, CHAIN, LEFT, RIGHT, View
from geomgen.pages.drawing.wording import figure
from geomgen.parts.design import Design, Linear

_SMALLEST, _ENLARGED = 15.0, 45.0  # mm of paper: a section lower than the first is enlarged to the second


def rack_views(design: Design[object], row: Linear, outline: Polyline, scale: float) -> tuple[list[Drawn], ...]:
    size, length = design.circles, row.teeth * row.pitch
    front = View(scale)
    front.draw(outline)
    front.line(1j * size.pitch, complex(length, size.pitch), CHAIN, beyond=2)
    front.cutting_plane(row.pitch / 2, complex(row.pitch / 2, size.tip))
    front.size(BELOW, 0, length, figure(length))

    width = design.stack.tiers[0].top
    is_small = size.tip * scale < _SMALLEST
    section = View(max(scale, scale_within(_ENLARGED / max(size.tip, width))) if is_small else scale)
    section.draw(Polyline.through(rectangle(0, complex(width, size.tip)), closed=True))
    section.line(1j * size.root, complex(width, size.root))
    section.line(1j * size.pitch, complex(width, size.pitch), CHAIN, beyond=2)
    hatch(section, rectangle(0, complex(width, size.root)))
    section.size(LEFT, 1j * size.root, 1j * size.tip, figure(size.tip - size.root))
    if design.ordered.has_height:
        section.size(RIGHT, width, complex(width, size.tip), figure(size.tip))
        section.size(RIGHT, width, complex(width, size.pitch), f"({figure(size.pitch)})")
    if design.ordered.sizes.width:
        section.size(BELOW, 0, width, figure(width))
    return front.finished(), section.finished("A-A" if section.scale == scale else f"A-A ({ratio(section.scale)})")
