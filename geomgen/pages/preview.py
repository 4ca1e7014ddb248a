"""Pages that show a cut: at full size, or as a preview beside its main dimensions and a shaded view.

A preview has the section on the left. Down its right-hand column come any sizes that are too long for the table, the
table, the shaded view and the notes. Layout sizes are in mm of paper, and were found by trial.
"""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle

from geomgen.dimensions.report import Row, as_shown, cell, rows
from geomgen.drives.drive import Drive, placements
from geomgen.drives.placed import members_of
from geomgen.meshes.mesh import Instance
from geomgen.messages import worded
from geomgen.pages.blocks import LEADING, ROW_HEIGHT, paragraph, paragraph_lines, table
from geomgen.pages.marks import Fill, Label, Mark, Page, Stroke, fitted_label
from geomgen.pages.shaded import metals_of, shaded_view
from geomgen.pages.views import extent, largest_scale, moved
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of

_BORDER = 5.0  # round a full-size drawing

_PAGE_WIDTH = 240.0
_LEAST_PAGE_HEIGHT = 150.0
_GAP = 5.0  # under the table, and under the notes

_TITLE_INSET = 8.0  # from each side of the page
_TITLE_BASELINE = 10.0  # of its first line, below the top of the page
_TITLE_TEXT = 5.5
_TITLE_LETTERS = 90  # a line of the title holds this many at a size that still reads as a title
_TITLE_LINE = 7.0  # from one line to the next
_TITLE_BAND = 16.0  # the height that a title of one line takes

_SECTION_CENTER = 75.0  # from the left of the page
_SECTION_WIDTH = 134.0
_ABOVE_SECTION = 16.0
_BELOW_SECTION = 6.0
_FILLS = ("#d3dce8", "#ecdcc0", "#d3e4d3", "#dedee1")  # for the parts of a drive in turn

_COLUMN_LEFT = 150.0
_TABLE_COLUMNS = (44, 30, 9)
_COLUMN_WIDTH = sum(_TABLE_COLUMNS)
_CELL_LETTERS = 22  # a longer entry, such as a designation, goes above the table
_LONG_ENTRY_TEXT = 2.7
_BELOW_LONG_ENTRIES = 0.7  # lines
_LEAST_VIEW_HEIGHT = 58.0
_NOTE_TEXT = 2.3
_NOTE_LINE = 1.5 * _NOTE_TEXT  # the height that is kept for each line of notes


def full_size_page(title: str, strokes: list[Stroke]) -> Page:
    """Nothing but the strokes, at 1:1, on a page that just holds them."""
    middle, size = extent(strokes)
    size += 2 * _BORDER * (1 + 1j)
    return Page(size.real, size.imag, title, tuple(moved(strokes, 1, size / 2 - middle)))


def preview_page(subject: AnyPart | Drive, strokes: list[Stroke], extra: list[Row], instances: list[Instance]) -> Page:
    """The preview of a cut, with `extra` rows in its table. The page grows with the table, so rows keep their size."""
    title_lines = textwrap.wrap(subject.title, _TITLE_LETTERS)
    more_title = _TITLE_LINE * (len(title_lines) - 1)  # the height of its lines after the first

    cells, long_entries = _entries([*_main_rows(subject), *extra])
    above_table = _TITLE_BAND + more_title
    if long_lines := paragraph_lines(_COLUMN_WIDTH, long_entries, _LONG_ENTRY_TEXT):
        above_table += LEADING * _LONG_ENTRY_TEXT * (len(long_lines) + _BELOW_LONG_ENTRIES)

    notes = _solid_notes(subject)
    view_bottom = _GAP + _NOTE_LINE * len(paragraph_lines(_COLUMN_WIDTH, notes, _NOTE_TEXT))
    height_without_view = above_table + len(cells) * ROW_HEIGHT + _GAP + view_bottom
    height = max(_LEAST_PAGE_HEIGHT, height_without_view + _LEAST_VIEW_HEIGHT)
    view_corner = complex(_COLUMN_LEFT, view_bottom)
    view_room = complex(_COLUMN_WIDTH, height - height_without_view)

    long_entries_top = complex(_COLUMN_LEFT, height - _TITLE_BAND - more_title)
    marks = (
        *_section(subject, strokes, height - more_title),
        *_title(title_lines, height),
        *paragraph(long_entries_top, _COLUMN_WIDTH, long_entries, _LONG_ENTRY_TEXT),
        *table(complex(_COLUMN_LEFT, height - above_table), _TABLE_COLUMNS, cells),
        shaded_view(_facing_viewer(subject, instances), view_corner + view_room / 2, view_room, metals_of(subject)),
        *paragraph(view_corner, _COLUMN_WIDTH, notes, _NOTE_TEXT),
    )
    return Page(_PAGE_WIDTH, height, subject.title, marks)


def _title(lines: list[str], page_height: float) -> list[Label]:
    """The lines of the title, all in the size at which the longest fits."""
    longest = fitted_label(0, max(lines, key=len), _PAGE_WIDTH - 2 * _TITLE_INSET, _TITLE_TEXT, bold=True)
    return [
        replace(longest, at=complex(_TITLE_INSET, page_height - _TITLE_BASELINE - _TITLE_LINE * row), text=text)
        for row, text in enumerate(lines)
    ]


def _main_rows(subject: AnyPart | Drive) -> Iterator[Row]:
    """The rows of the table. It has one column of figures, so a size that is only a range takes a row for each end."""
    if not isinstance(subject, Drive):
        yield from design_of(subject).tables.main
        return
    for row in rows(subject.dimensions):
        if row.value is None:
            yield replace(row, label=f"{row.label}, least", value=row.min)
            yield replace(row, label=f"{row.label}, greatest", value=row.max)
        else:
            yield row


def _entries(listed: Iterable[Row]) -> tuple[list[tuple[str, str, str]], list[str]]:
    """The cells of the table under their heading, and a line of text for each row that is too long for them."""
    cells = [("Dimension", "Size", "")]
    long_entries = []
    for row in as_shown(listed):
        if row.value is None:
            continue
        text = cell(row.value, row.unit)
        if len(text) <= _CELL_LETTERS:
            cells.append((row.label, text, row.shown_unit))
        else:
            long_entries.append(f"{row.label}: {text} {row.shown_unit}")
    return cells, long_entries


def _solid_notes(subject: AnyPart | Drive) -> list[str]:
    """The notes on sizes that the shaded view shows but that nobody gave, each once."""
    return list(dict.fromkeys(worded(note) for part in _parts(subject) for note in design_of(part).solid_notes))


def _facing_viewer(subject: AnyPart | Drive, instances: list[Instance]) -> list[Instance]:
    """The instances, with a lone row of teeth turned round. As it is drawn, its teeth would face away."""
    if isinstance(subject, Drive):
        return instances
    if isinstance(design_of(subject).arrangement, Linear):
        return [instance._replace(turn=-1) for instance in instances]
    return instances


def _section(subject: AnyPart | Drive, strokes: list[Stroke], height: float) -> list[Mark]:
    """The strokes over a fill for each part, as large as fits on the left of a page of this height."""
    center = complex(_SECTION_CENTER, height / 2 - (_ABOVE_SECTION - _BELOW_SECTION) / 2)
    middle, size = extent(strokes)
    scale = largest_scale(size, complex(_SECTION_WIDTH, height - (_ABOVE_SECTION + _BELOW_SECTION)))
    drawn = moved(strokes, scale, center - middle * scale)
    layers = dict.fromkeys(stroke.pen.layer for stroke in strokes if stroke.pen.layer.startswith(("CUT", "PART")))
    fills = [
        Fill(tuple(stroke.line for stroke in drawn if stroke.pen.layer == layer), color)
        for layer, color, part in zip(layers, cycle(_FILLS), _parts(subject), strict=False)
        if part.profile().outline  # an opening alone has no metal to fill
    ]
    return [*fills, *drawn]


def _parts(subject: AnyPart | Drive) -> tuple[AnyPart, ...]:
    return tuple(member.part for member in members_of(placements(subject)))
