"""PDF and PNG, through matplotlib."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.image import BboxImage
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from geomgen.curves.polyline import Polyline
from geomgen.dimensions.report import rows
from geomgen.drives.drive import Drive
from geomgen.exports.job import Job
from geomgen.exports.plot_style import SAVING, blank_figure, drawing, restyle
from geomgen.pages.marks import Dots, Fill, Label, Page, PlainMark, Raster, Stroke, plain
from geomgen.pages.preview import full_size_page, preview_page
from geomgen.units import INCH, showing

_POINTS = 72 / INCH  # per mm
_PIXELS = 1800  # along a PNG's longer side
_DRAWING_RESOLUTION = 150  # dots to the inch, at which its figures can be read on any paper
_VIEW_TOLERANCE = 1 / 2000  # of the solids' reach, which is under half a pixel of the shaded view


def cut_pdf(job: Job) -> bytes:
    strokes = [Stroke(job.flattened(stroke.line), stroke.pen) for stroke in job.strokes]
    return page_pdf(full_size_page(job.subject.title, strokes))


def preview_png(job: Job) -> bytes:
    strokes = [Stroke(stroke.line, replace(stroke.pen, width=0.2)) for stroke in job.strokes]
    cutting = [] if isinstance(job.subject, Drive) else rows(job.cuts[0].report)[:2]
    instances = job.instances(_VIEW_TOLERANCE * job.reach)
    with showing(job.options.units):
        page = preview_page(job.subject, strokes, [row for row in cutting if row.value], instances)
    return page_png(page)


def page_pdf(*pages: Page) -> bytes:
    """Each page at its true size. The file takes the first one's title."""
    stream = io.BytesIO()
    metadata = {"Title": pages[0].title, "Creator": "geomgen", "CreationDate": None}
    with drawing("PDF", pages), PdfPages(stream, metadata=metadata) as document:
        for page in pages:
            document.savefig(_figure([page], 300), dpi=300, **SAVING)
    return stream.getvalue()


def page_png(*pages: Page) -> bytes:
    """The pages one below another, each at least as sharp as it would be alone."""
    stream = io.BytesIO()
    resolution = _PIXELS * INCH / min(max(page.width, page.height) for page in pages)
    resolution = max(resolution, _DRAWING_RESOLUTION) if pages[0].scale else resolution
    with drawing("PNG", pages):
        figure = _figure(pages, resolution)
        figure.savefig(stream, format="png", dpi=resolution, metadata={"Software": "geomgen"}, **SAVING)
    return stream.getvalue()


def _figure(pages: Sequence[Page], resolution: float) -> Figure:
    width = max(page.width for page in pages)
    floor = sum(page.height for page in pages)
    figure = blank_figure(width / INCH, floor / INCH, resolution)
    for page in pages:
        floor -= page.height
        millimetres = Affine2D().translate(0, floor).scale(1 / INCH) + figure.dpi_scale_trans
        for order, mark in enumerate(plain(page.marks)):
            _draw(figure, mark, {"transform": millimetres, "zorder": order})
    restyle(figure)
    return figure


def _draw(figure: Figure, mark: PlainMark, common: dict[str, Any]) -> None:
    if isinstance(mark, Stroke):
        pen = mark.pen
        dashes = (0, [length * _POINTS for length in pen.dashes]) if pen.dashes else "solid"
        patch = PathPatch(_path(mark.line), fill=False, edgecolor=pen.color, linewidth=pen.width * _POINTS, **common)
        patch.set(linestyle=dashes, joinstyle="round")
        figure.add_artist(patch)
    elif isinstance(mark, Fill):
        figure.add_artist(
            PathPatch(Path.make_compound_path(*map(_path, mark.lines)), facecolor=mark.color, linewidth=0, **common)
        )
    elif isinstance(mark, Dots):
        dots = Line2D(mark.points.real, mark.points.imag, linestyle="none", marker="o", color=mark.color, **common)
        dots.set(markersize=mark.size * _POINTS, markeredgewidth=0)
        figure.add_artist(dots)
    elif isinstance(mark, Raster):
        box = Bbox.from_bounds(mark.corner.real, mark.corner.imag, mark.size.real, mark.size.imag)
        image = BboxImage(TransformedBbox(box, common["transform"]), origin="lower", zorder=common["zorder"])
        image.set_data(mark.pixels)
        figure.add_artist(image)
    else:
        _write(figure, mark, common)


def _write(figure: Figure, label: Label, common: dict[str, Any]) -> None:
    text = figure.text(label.at.real, label.at.imag, label.text, color=label.color, parse_math=False, **common)
    text.set(size=label.size * _POINTS, weight="bold" if label.bold else "normal", horizontalalignment=label.align)
    text.set(rotation=90 if label.upright else 0, rotation_mode="anchor")


def _path(line: Polyline) -> Path:
    points = (line.chords(0.001) if line.sweeps.any() else line).vertices
    points = np.append(points, points[0]) if line.closed else points
    return Path(np.column_stack([points.real, points.imag]), closed=line.closed)
