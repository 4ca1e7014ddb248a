"""Pages that show a cut: at full size, or as a preview beside its main dimensions and a shaded view."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle

from geomgen.dimensions.report import Row, as_shown, cell, rows
from geomgen.drives.drive import Drive, placements
from geomgen.drives.placed import members_of
from geomgen.meshes.mesh import Instance
from geomgen.pages.blocks import ROW, paragraph, table
from geomgen.pages.marks import Fill, Mark, Page, Stroke, fitted_label
from geomgen.pages.shaded import metals_of, shaded_view
from geomgen.pages.views import extent, largest_scale, moved
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of

_BORDER = 5.0  # mm round a full-size drawing
_METALS = ("#d3dce8", "#ecdcc0", "#d3e4d3", "#dedee1")
_WIDTH, _LEAST_HEIGHT = 240.0, 150.0
_COLUMN, _COLUMNS = 150.0, (44, 30, 9)  # where the table starts, and its widths
_HEADING, _GAP, _LEAST_VIEW = 16.0, 5.0, 58.0
_NOTE = 2.3  # the size of the letters under the view
_TITLE_LETTERS, _TITLE_LINE = 90, 7.0  # a line of the title holds this many at a size that still reads as a title
_CELL_LETTERS, _NAME = 22, 2.7  # a longer name goes above the table, in letters of this size


def full_size_page(title: str, strokes: list[Stroke]) -> Page:
    """Nothing but the strokes, at 1:1, on a page that just holds them."""
    middle, size = extent(strokes)
    size += 2 * _BORDER * (1 + 1j)
    return Page(size.real, size.imag, title, tuple(moved(strokes, 1, size / 2 - middle)))


def preview_page(subject: AnyPart | Drive, strokes: list[Stroke], extra: list[Row], instances: list[Instance]) -> Page:
    """The page grows with its table, so the rows keep their size."""
    listed = _with_limits(rows(subject.dimensions)) if isinstance(subject, Drive) else design_of(subject).tables.main
    sizes = [
        (row.label, cell(row.value, row.unit), row.shown_unit)
        for row in as_shown((*listed, *extra))
        if row.value is not None
    ]
    cells = [("Dimension", "Size", ""), *(row for row in sizes if len(row[1]) <= _CELL_LETTERS)]
    names = [f"{label}: {text} {unit}" for label, text, unit in sizes if len(text) > _CELL_LETTERS]
    width, titles = sum(_COLUMNS), textwrap.wrap(subject.title, _TITLE_LETTERS)
    more_title = _TITLE_LINE * (len(titles) - 1)
    lines = len(paragraph(0, width, names, _NAME))
    heading = _HEADING + more_title + (1.45 * _NAME * (lines + 0.7) if lines else 0)
    title = fitted_label(0, max(titles, key=len), 224, 5.5, bold=True)
    # The view may show sizes that nobody gave.
    notes = list(dict.fromkeys(note for part in _parts(subject) for note in design_of(part).solid_notes))
    floor = _GAP + 1.5 * _NOTE * len(paragraph(0, width, notes, _NOTE))
    taken = heading + len(cells) * ROW + _GAP + floor
    height = max(_LEAST_HEIGHT, taken + _LEAST_VIEW)
    room = complex(width, height - taken)
    if not isinstance(subject, Drive) and isinstance(
        design_of(subject).arrangement, Linear
    ):  # a rack's teeth would face away
        instances = [each._replace(turn=-1) for each in instances]
    marks = [
        *_section(subject, strokes, complex(75, (height - more_title) / 2 - 5), complex(134, height - more_title - 22)),
        *(replace(title, at=complex(8, height - 10 - _TITLE_LINE * row), text=text) for row, text in enumerate(titles)),
        *paragraph(complex(_COLUMN, height - _HEADING - more_title), width, names, _NAME),
        *table(complex(_COLUMN, height - heading), _COLUMNS, cells),
        shaded_view(instances, complex(_COLUMN, floor) + room / 2, room, metals_of(subject)),
        *paragraph(complex(_COLUMN, floor), width, notes, _NOTE),
    ]
    return Page(_WIDTH, height, subject.title, tuple(marks))


def _with_limits(listed: Iterable[Row]) -> Iterator[Row]:
    """The table has one column of figures, so a size that is only a range takes a row for each end."""
    for row in listed:
        if row.value is None:
            yield replace(row, label=f"{row.label}, least", value=row.min)
            yield replace(row, label=f"{row.label}, greatest", value=row.max)
        else:
            yield row


def _section(subject: AnyPart | Drive, strokes: list[Stroke], place: complex, room: complex) -> list[Mark]:
    middle, size = extent(strokes)
    scale = largest_scale(size, room)
    drawn = moved(strokes, scale, place - middle * scale)
    layers = dict.fromkeys(stroke.pen.layer for stroke in strokes if stroke.pen.layer.startswith(("CUT", "PART")))
    fills = [
        Fill(tuple(stroke.line for stroke in drawn if stroke.pen.layer == layer), color)
        for layer, color, part in zip(layers, cycle(_METALS), _parts(subject), strict=False)
        if part.profile().outline  # an opening alone has no metal to shade
    ]
    return [*fills, *drawn]


def _parts(subject: AnyPart | Drive) -> tuple[AnyPart, ...]:
    return tuple(member.part for member in members_of(placements(subject)))
