"""A row of teeth from its side, and a section through its first tooth."""

from geomgen.curves.polyline import Polyline
from geomgen.pages.drawing.bounds import DrawingMark
from geomgen.pages.drawing.dimensioning import BELOW, LEFT, RIGHT
from geomgen.pages.drawing.hatching import hatch, rectangle
from geomgen.pages.drawing.scales import ratio, scale_within
from geomgen.pages.drawing.size_text import size_text
from geomgen.pages.drawing.view import View
from geomgen.parts.design import Design, Linear

_LOWEST_SECTION = 15.0  # on the paper; a section that is lower has no room for its dimensions, and is enlarged
_ENLARGED_SECTION = 45.0  # the longer side that it then aims for


def rack_front_view(design: Design[object], row: Linear, outline: Polyline, scale: float) -> list[DrawingMark]:
    """The outline, with its pitch line, the cutting plane and its length."""
    heights = design.circles
    view = View(scale)
    view.draw(outline)
    view.center_line(1j * heights.pitch, complex(row.length, heights.pitch))
    view.cutting_plane(row.pitch / 2, complex(row.pitch / 2, heights.tip))
    view.dimension(BELOW, 0, row.length, size_text(row.length))
    return view.finished()


def rack_section_view(design: Design[object], main_scale: float) -> list[DrawingMark]:
    """The section A-A, with the depth of the teeth, and the heights and the width if those were ordered."""
    heights = design.circles
    width = design.stack.tiers[0].top
    scale = main_scale
    if heights.tip * main_scale < _LOWEST_SECTION:
        scale = max(main_scale, scale_within(_ENLARGED_SECTION / max(heights.tip, width)))
    view = View(scale)
    view.draw(Polyline.through(rectangle(0, complex(width, heights.tip)), closed=True))
    view.line(1j * heights.root, complex(width, heights.root))
    view.center_line(1j * heights.pitch, complex(width, heights.pitch))
    hatch(view, rectangle(0, complex(width, heights.root)))
    view.dimension(LEFT, 1j * heights.root, 1j * heights.tip, size_text(heights.tip - heights.root))
    if design.ordered.has_height:
        view.dimension(RIGHT, width, complex(width, heights.tip), size_text(heights.tip))
        view.dimension(RIGHT, width, complex(width, heights.pitch), f"({size_text(heights.pitch)})")
    if design.ordered.sizes.width:
        view.dimension(BELOW, 0, width, size_text(width))
    return view.finished("A-A" if scale == main_scale else f"A-A ({ratio(scale)})")
