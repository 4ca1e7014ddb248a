"""The whole sheet: its paper, its scale, and where each thing goes.

Each paper is tried from the smallest, and on it each scale from the largest, until everything finds room.
"""

from contextlib import suppress

from geomgen.errors import GeometryError, warn
from geomgen.messages import Message, input_names
from geomgen.pages.drawing.bounds import BoundingBox, DrawingMark, box_of, shifted
from geomgen.pages.drawing.data_table import data_rows, data_table
from geomgen.pages.drawing.front import bore_detail, front_view
from geomgen.pages.drawing.notes import body_notes, general_notes, missing_sizes, numbered_notes
from geomgen.pages.drawing.options import DrawingOptions
from geomgen.pages.drawing.packing import NoRoomError, SheetPacker
from geomgen.pages.drawing.rack import rack_front_view, rack_section_view
from geomgen.pages.drawing.scales import SCALES, ratio
from geomgen.pages.drawing.section import section_view
from geomgen.pages.drawing.title_block import title_block
from geomgen.pages.drawing.tooth import tooth_detail, tooth_form_diagram
from geomgen.pages.drawing.wheel import WheelOutlines
from geomgen.pages.marks import Page
from geomgen.pages.paper import ISO_PAPERS, MARGIN, PAPERS, frame
from geomgen.pages.views import outlines
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import shown_unit, unit_name

_USUAL_PAPERS = ("A3", "A2", "A1", "A0")
_NARROWEST_VIEWS = 20.0  # the two main views together; no scale is chosen that makes them narrower
_BETWEEN_VIEWS = 8.0
_UNDER_DATA_TABLE = 2.0  # which it leaves clear above the title block
_DETAILS_ACROSS = 1 / 8  # of the page's width; details go to the bottom edge, as near to this as there is room


def drawing_page(part: AnyPart, options: DrawingOptions) -> Page:
    """A part's dimensioned drawing."""
    drawing = _Drawing(part, options)
    papers = [options.paper] if options.paper else _USUAL_PAPERS
    for paper in papers:
        if page := drawing.on(paper, options.scale):
            _warn_of_missing_sizes(part)
            return page
    raise _no_room_error(drawing, options, papers[-1])


def _warn_of_missing_sizes(part: AnyPart) -> None:
    if missing := missing_sizes(design_of(part)):
        template = "No {missing} was given, so the drawing has no dimension for it, and says so."
        warn(Message("drawing-lacks-size", template, missing=input_names(missing, " or ")))


def _no_room_error(drawing: "_Drawing", options: DrawingOptions, paper: str) -> GeometryError:
    """The error for a drawing that does not fit a paper, with a scale or another paper that has been found to work."""
    if options.scale:
        error = GeometryError.of(
            "drawing-exceeds-paper-at-scale",
            "At {scale} the drawing does not fit on {paper}.",
            about=("scale", "paper"),
            scale=ratio(options.scale),
            paper=paper,
        )
        if page := drawing.on(paper, None):
            return error.advising("Use a `scale` of {scale}.", {"scale": page.scale}, scale=ratio(page.scale or 1))
    else:
        error = GeometryError.of(
            "drawing-exceeds-paper", "The drawing does not fit on {paper}.", about="paper", paper=paper
        )
    for larger in ISO_PAPERS:
        if drawing.on(larger, options.scale):
            return error.advising("Use {paper} paper.", {"paper": larger}, paper=larger)
    return error.advising("Use fewer notes.") if options.note else error


class _WheelViews:
    """The views of a part whose teeth go round an axis."""

    def __init__(self, part: AnyPart) -> None:
        self._wheel = WheelOutlines.of(part)
        self.front_size = 2 * self._wheel.radius * (1 + 1j)
        self.notes = list(body_notes(self._wheel))

    def front(self, scale: float) -> list[DrawingMark]:
        return front_view(self._wheel, scale)

    def section(self, scale: float) -> list[DrawingMark]:
        return section_view(self._wheel, scale)

    def body_detail(self, scale: float) -> list[DrawingMark] | None:
        return bore_detail(self._wheel, scale)


class _RackViews:
    """The views of a part whose teeth are in a row."""

    def __init__(self, part: AnyPart, row: Linear) -> None:
        self._design = design_of(part)
        self._row = row
        self._outline = outlines(part)[0]
        self.front_size = BoundingBox.around(self._outline.extremes()).size
        self.notes: list[str] = []

    def front(self, scale: float) -> list[DrawingMark]:
        return rack_front_view(self._design, self._row, self._outline, scale)

    def section(self, scale: float) -> list[DrawingMark]:
        return rack_section_view(self._design, scale)

    def body_detail(self, scale: float) -> list[DrawingMark] | None:
        return None


class _Drawing:
    """All of a drawing that is the same on any paper and at any scale, from which a sheet is laid out."""

    def __init__(self, part: AnyPart, options: DrawingOptions) -> None:
        design = design_of(part)
        self._title = part.title
        self._options = options
        self._projection = options.projection or ("third" if shown_unit() == "in" else "first")
        self._tooth = tooth_form_diagram(part)
        self._data = data_rows(part)
        arrangement = design.arrangement
        self._views = _RackViews(part, arrangement) if isinstance(arrangement, Linear) else _WheelViews(part)
        # The front view and the section side by side, without their dimensions.
        self._views_size = self._views.front_size + design.stack.tiers[-1].top
        self._notes = [*general_notes(part), *self._views.notes, *options.note]

    def on(self, paper: str, scale: float | None) -> Page | None:
        """The sheet at a scale, or without one at the largest that fits. None if there is no room."""
        width, height = PAPERS[paper]
        for trial_scale in [scale] if scale else self._legible_scales():
            size = trial_scale * self._views_size
            if size.real < width and size.imag < height:  # which saves laying out what cannot fit
                with suppress(NoRoomError):
                    marks = (frame(width, height), *self._laid_out(paper, trial_scale))
                    return Page(width, height, f"Drawing: {self._title}", marks, trial_scale, shown_unit())
        return None

    def _legible_scales(self) -> list[float]:
        return [scale for scale in SCALES if scale * self._views_size.real >= _NARROWEST_VIEWS]

    def _laid_out(self, paper: str, scale: float) -> list[DrawingMark]:
        """All the marks inside the frame. What has a usual place goes first, and the main views take what is left."""
        width, height = PAPERS[paper]
        inside = BoundingBox(complex(MARGIN, MARGIN), complex(width - MARGIN, height - MARGIN))
        bottom_right = complex(inside.high.real, inside.low.imag)
        sheet = SheetPacker(inside)

        block = self._title_block(paper, scale)
        block_size = box_of(block).size
        sheet.attach(block, bottom_right)
        sheet.attach(data_table(self._data, inside.size.imag - block_size.imag - _UNDER_DATA_TABLE), inside.high)
        if self._notes:
            notes = numbered_notes(self._notes)
            block_top_left = bottom_right - block_size.conjugate()
            sheet.place(notes, near=block_top_left + box_of(notes).size / 2)

        far_below = inside.low + complex(_DETAILS_ACROSS * width, -height)
        sheet.place(tooth_detail(self._tooth, scale), near=far_below)
        if body_detail := self._views.body_detail(scale):
            sheet.place(body_detail, near=far_below)
        sheet.place(self._main_views(scale))
        return sheet.marks

    def _title_block(self, paper: str, scale: float) -> list[DrawingMark]:
        options = self._options
        rows = [
            {"Drawing number": options.number or "", "Material": options.material or ""},
            {"Quantity": str(options.quantity or ""), "Drawn by": "", "Date": ""},
            {"Dimensions in": unit_name(), "Scale": ratio(scale), "Paper": paper},
        ]
        return title_block(self._title, rows, self._projection)

    def _main_views(self, scale: float) -> list[DrawingMark]:
        """The front view and the section side by side.

        The section is seen from the left, so first angle projection puts it on the right, and third angle on the left.
        """
        front = self._views.front(scale)
        section = self._views.section(scale)
        if self._projection == "first":
            return _side_by_side(front, section)
        return _side_by_side(section, front)


def _side_by_side(left: list[DrawingMark], right: list[DrawingMark]) -> list[DrawingMark]:
    """Two views as one group. The second is moved only to the right, so their axes stay in line."""
    shift = box_of(left).high.real - box_of(right).low.real + _BETWEEN_VIEWS
    return [*left, *shifted(right, shift)]
