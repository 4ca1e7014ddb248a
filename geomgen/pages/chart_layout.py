"""Where the tooth diagram, the calibration bars and the lettering go on an overlay chart.

Layout sizes are in mm of paper, and were found by trial.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.pages.blocks import TITLE_HEIGHT, TITLE_WIDTH, legend, title_block
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.marks import FRAME, RULE, Label, Mark, Page, Pen, Stroke, fitted_label, line
from geomgen.pages.paper import MARGIN, PAPERS, frame
from geomgen.pages.tooth_diagram import ToothDiagram
from geomgen.pages.views import OUTLINE_TOLERANCE, extent, largest_scale, moved, ring
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import INCH, Diameter, Length, shown_unit, unit_name

_TAGS_WIDTH = 30.0  # beside the diagram, for the names of the circles
_TAG_GAP = 4.0  # from the diagram to the ends of the tags' leaders
_TAG_SPACING = 3.4  # at least, so that the tags of circles that lie close together do not overlap
_TAG_OFFSET = 0.8 - 0.8j  # from the end of a leader to its text
_TAG_TEXT = 2.4

_LEGEND_TOP_LEFT = complex(MARGIN + 4, MARGIN + TITLE_HEIGHT + 0.5)
_LEGEND_PADDING = 6.0  # of the width beside the title block, which the legend does not take

# On paper, the bars run to the right and upward from near one corner, and the diagram lies between them.
_BARS_CORNER = complex(MARGIN + 8, MARGIN + TITLE_HEIGHT + 8)
_BAR_GAP = 4.0  # from that corner to the start of each bar
_DIAGRAM_CORNER = _BARS_CORNER + 7 + 7j
_ROUND_DIAGRAM = complex(2 * MARGIN + 18 + _TAGS_WIDTH, 2 * MARGIN + TITLE_HEIGHT + 20)  # what it leaves of a sheet

# A screen's disc is cut out, so the bars and a caption are on it.
_SCREEN_EDGE = 22.0  # inside the rim, which is kept free for them
_SCREEN_BAR_INSET = 15.0  # from the rim to each bar, and to the caption
_SCREEN_BOTTOM = MARGIN + TITLE_HEIGHT + 5
_SCREEN_FOR_FULL_BARS = 300.0  # a smaller screen gets bars of half the length, to keep their ends on the disc
_NARROWEST_SCREEN_PAGE = 260.0  # which holds the legend beside the title block
_SCREEN_CAPTION_WIDTH = 1.4  # bar lengths
_SCREEN_CAPTION_TEXT = 3.5

_BAR_PEN = Pen("CALIBRATION", 0.13)
_SHORT_TICK = 1.5
_LONG_TICK = 3.0
_BAR_CAPTION_BELOW = 3.6  # from a horizontal bar to the baseline of its caption
_BAR_CAPTION_BESIDE = 1.6  # from a vertical one
_BAR_CAPTION_TEXT = 2.5


class _Graduation(NamedTuple):
    """A calibration bar's full length, the distance between its ticks, and the count from one long tick to the next."""

    length: float
    step: float
    long_every: int


_GRADUATIONS = {"mm": _Graduation(100.0, 10.0, 5), "in": _Graduation(4 * INCH, INCH / 2, 2)}


def largest_scale_on_paper(diagram: ToothDiagram, paper: str) -> float:
    """The scale at which a diagram just fits a size of paper."""
    _, size = extent(diagram.strokes)
    return largest_scale(size, complex(*PAPERS[paper]) - _ROUND_DIAGRAM)


def largest_scale_on_screen(diagram: ToothDiagram, screen: float) -> float:
    """The scale at which a diagram just fits a screen of this diameter."""
    return (screen / 2 - _SCREEN_EDGE) / _radius(diagram)


def screen_needed(diagram: ToothDiagram, scale: float) -> float:
    """The diameter of the smallest screen that holds a diagram at a scale."""
    return 2 * (_radius(diagram) * scale + _SCREEN_EDGE)


def _radius(diagram: ToothDiagram) -> float:
    """How far a diagram reaches from its middle."""
    middle, _ = extent(diagram.strokes)
    polygons = (stroke.line.chords(OUTLINE_TOLERANCE) for stroke in diagram.strokes)
    return max(float(abs(polygon.vertices - middle).max()) for polygon in polygons)


@dataclass(frozen=True)
class OverlayChart:
    """What an overlay chart shows, ready to be laid out on paper or on a screen."""

    part: AnyPart
    diagram: ToothDiagram
    scale: float
    options: ChartOptions

    def on_paper(self, paper: str) -> Page:
        """The chart within a frame."""
        width, height = PAPERS[paper]
        bar_length = _GRADUATIONS[shown_unit()].length
        marks = [
            frame(width, height),
            *self._tagged_diagram(_DIAGRAM_CORNER + (complex(width, height) - _ROUND_DIAGRAM) / 2),
            *self._calibration_bar(_BARS_CORNER + _BAR_GAP, bar_length, vertical=False),
            *self._calibration_bar(_BARS_CORNER + 1j * _BAR_GAP, bar_length, vertical=True),
            *self._footer(width, paper),
        ]
        return self._page(width, height, marks)

    def on_screen(self, diameter: float) -> Page:
        """The chart on a disc that is to be cut out, on a page that just holds it."""
        radius = diameter / 2
        width = max(diameter + _TAGS_WIDTH + 2 * MARGIN, _NARROWEST_SCREEN_PAGE)
        spare_width = width - diameter - _TAGS_WIDTH - 2 * MARGIN
        center = complex(MARGIN + radius + spare_width / 2, _SCREEN_BOTTOM + radius)
        bar_length = _GRADUATIONS[shown_unit()].length
        if diameter < _SCREEN_FOR_FULL_BARS:
            bar_length /= 2
        to_bars = radius - _SCREEN_BAR_INSET
        caption = f"{self.part.title}  {self.scale:g}:1"
        caption_width = _SCREEN_CAPTION_WIDTH * bar_length
        marks = [
            Stroke(ring(diameter, center), FRAME),
            *self._tagged_diagram(center),
            *self._calibration_bar(center - complex(bar_length / 2, to_bars), bar_length, vertical=False),
            *self._calibration_bar(center - complex(to_bars, bar_length / 2), bar_length, vertical=True),
            fitted_label(center + 1j * to_bars, caption, caption_width, _SCREEN_CAPTION_TEXT, align="center"),
            *self._footer(width, f"screen {Diameter(diameter):g}"),
        ]
        return self._page(width, center.imag + radius + MARGIN, marks)

    def _page(self, width: float, height: float, marks: list[Mark]) -> Page:
        return Page(width, height, f"Overlay chart: {self.part.title}", tuple(marks))

    def _tagged_diagram(self, center: complex) -> list[Mark]:
        """The magnified diagram about a point, with a leader from each reference line to its name and size."""
        middle, size = extent(self.diagram.strokes)
        shift = center - middle * self.scale
        marks: list[Mark] = [*moved(self.diagram.strokes, self.scale, shift)]
        tags = [tag._replace(at=tag.at * self.scale + shift) for tag in self.diagram.tags]
        x = center.real + size.real * self.scale / 2 + _TAG_GAP
        y = -math.inf
        for tag in sorted(tags, key=lambda tag: (tag.at.imag, tag.at.real)):
            y = max(tag.at.imag, y + _TAG_SPACING)
            marks.append(line(tag.at, complex(x, y), RULE))
            marks.append(Label(complex(x, y) + _TAG_OFFSET, f"{tag.name} {tag.size}", _TAG_TEXT))
        return marks

    def _calibration_bar(self, start: complex, length: float, *, vertical: bool) -> list[Mark]:
        """A graduated bar of a known length, by which the print is checked."""
        graduation = _GRADUATIONS[shown_unit()]
        along = 1j if vertical else 1
        inward = 1 if vertical else 1j
        marks: list[Mark] = [line(start, start + along * length, _BAR_PEN)]
        for tick in range(round(length / graduation.step) + 1):
            foot = start + along * tick * graduation.step
            tick_length = _SHORT_TICK if tick % graduation.long_every else _LONG_TICK
            marks.append(line(foot, foot + inward * tick_length, _BAR_PEN))
        caption = f"{Length(length):g} = {Length(length / self.scale):g} on the part"
        at = start + along * length / 2 - inward * (_BAR_CAPTION_BESIDE if vertical else _BAR_CAPTION_BELOW)
        return [*marks, Label(at, caption, _BAR_CAPTION_TEXT, "center", upright=vertical)]

    def _footer(self, width: float, medium: str) -> list[Mark]:
        """The legend and the title block, along the bottom of a page of this width."""
        particulars = [f"Dimensions in {unit_name()}", medium]
        if self.options.mirror:
            particulars.append("mirrored")
        if self.options.invert:
            particulars.append("inverted")
        if design_of(self.part).helical:
            particulars.append("transverse section")
        facts = (", ".join(particulars), "Print at 100 %, and measure both bars before use.")
        kind = f"Overlay chart, scale {self.scale:g}:1"
        return [
            *legend(_LEGEND_TOP_LEFT, self.diagram.legend, width - TITLE_WIDTH - 2 * MARGIN - _LEGEND_PADDING),
            *title_block(complex(width - MARGIN, MARGIN), self.part.title, kind, facts),
        ]
