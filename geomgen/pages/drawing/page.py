"""The whole sheet: its paper, its scale, and where each thing goes."""

from collections.abc import Iterator
from contextlib import suppress

from geomgen.errors import GeometryError, warn
from geomgen.pages.blocks import ISO_PAPERS, MARGIN, PAPERS, ROW, frame
from geomgen.pages.drawing.front import Face, bore_details, front_view
from geomgen.pages.drawing.furniture import data_table, numbered_notes, title_block
from geomgen.pages.drawing.notes import data_rows, not_ordered, notes_on
from geomgen.pages.drawing.options import DrawingOptions
from geomgen.pages.drawing.rack import rack_views
from geomgen.pages.drawing.room import Box, Drawn, NoRoomError, Sheet, box_of, shifted
from geomgen.pages.drawing.scales import SCALES, ratio
from geomgen.pages.drawing.section import section_view
from geomgen.pages.drawing.tooth import tooth_figure, tooth_view
from geomgen.pages.marks import Page
from geomgen.pages.views import outlines
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import shown_unit, unit_name

_LEAST_VIEW = 20.0  # mm of paper, below which a scale is not chosen
_BETWEEN_VIEWS = 8.0
_LEAST_ROW = 3.6  # mm; a lower row of the data table could not be read


def drawing_page(part: AnyPart, options: DrawingOptions) -> Page:
    drawing = _Drawing(part, options)
    papers = [options.paper] if options.paper else list(ISO_PAPERS)[1:]  # A3, unless that is too small
    for paper in papers:
        if page := drawing.on(paper, options.scale):
            if missing := not_ordered(design_of(part)):
                warn(f"No {' or '.join(missing)} was given, so the drawing has no dimension for it, and says so.")
            return page
    at = f"At {ratio(options.scale)} the" if options.scale else "The"
    error = GeometryError(f"{at} drawing does not fit on {papers[-1]}.")
    if options.scale and (page := drawing.on(papers[-1], None)):
        raise error.advising(f"Use a scale of {ratio(page.scale or 1)}.", {"scale": page.scale})
    if larger := next((paper for paper in ISO_PAPERS if drawing.on(paper, options.scale)), None):
        raise error.advising(f"Use {larger} paper.", {"paper": larger})
    raise error.advising("Use fewer notes.") if options.note else error


class _Drawing:
    """What is the same on any paper and at any scale."""

    def __init__(self, part: AnyPart, options: DrawingOptions) -> None:
        self._part, self._options, self._design = part, options, design_of(part)
        self._projection = options.projection or ("third" if shown_unit() == "in" else "first")
        self._tooth, self._data = tooth_figure(part), data_rows(self._design)
        self._face = None if isinstance(self._design.arrangement, Linear) else Face.of(part)
        if self._face:
            size = 2 * self._face.radius * (1 + 1j)
        else:
            self._rack = outlines(part)[0]
            size = Box.round(self._rack.extremes()).size
        self._size = size + self._design.stack.tiers[-1].top  # of the two views, without their dimensions
        self._notes = [*notes_on(self._design, self._face), *options.note]

    def on(self, paper: str, scale: float | None) -> Page | None:
        """At a scale, or else at the largest that fits."""
        width, height = PAPERS[paper]
        for each in [scale] if scale else (each for each in SCALES if each * self._size.real >= _LEAST_VIEW):
            if each * self._size.real < width and each * self._size.imag < height:
                with suppress(NoRoomError):
                    marks = (frame(width, height), *self._laid_out(paper, each))
                    return Page(width, height, f"Drawing: {self._part.title}", marks, each, shown_unit())
        return None

    def _laid_out(self, paper: str, scale: float) -> list[Drawn]:
        width, height = PAPERS[paper]
        low, high = complex(MARGIN, MARGIN), complex(width - MARGIN, height - MARGIN)
        sheet, corner = Sheet(Box(low, high)), complex(high.real, low.imag)
        block = self._title_block(paper, scale)
        sheet.attach(block, corner)
        spare = (high - low - box_of(block).size).imag - 2
        sheet.attach(data_table(self._data, max(min(ROW, spare / len(self._data)), _LEAST_ROW)), high)
        if self._notes:
            notes = numbered_notes(self._notes)
            sheet.place(notes, near=corner - box_of(block).size.conjugate() + box_of(notes).size / 2)
        for detail in self._details(scale):
            sheet.place(detail, near=low + width / 8 - 1j * height)
        sheet.place(self._main_views(scale))
        return sheet.marks

    def _title_block(self, paper: str, scale: float) -> list[Drawn]:
        options = self._options
        rows = [
            {"Drawing number": options.number or "", "Material": options.material or ""},
            {"Quantity": str(options.quantity or ""), "Drawn by": "", "Date": ""},
            {"Dimensions in": unit_name(), "Scale": ratio(scale), "Paper": paper},
        ]
        return title_block(self._part.title, rows, self._projection)

    def _details(self, scale: float) -> Iterator[list[Drawn]]:
        yield tooth_view(self._tooth, scale)
        yield from bore_details(self._face, scale) if self._face else ()

    def _main_views(self, scale: float) -> list[Drawn]:
        """The section is seen from the left. First angle puts it on the right, and third angle on the left."""
        if self._face:
            front, section = front_view(self._face, scale), section_view(self._face, scale)
        else:
            assert isinstance(self._design.arrangement, Linear)
            front, section = rack_views(self._design, self._design.arrangement, self._rack, scale)
        left, right = (front, section) if self._projection == "first" else (section, front)
        return [*left, *shifted(right, (box_of(left).high - box_of(right).low).real + _BETWEEN_VIEWS)]
