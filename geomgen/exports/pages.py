"""Charts, sheets, drawings and reports, written in the format that a suffix picks."""

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from geomgen.errors import InputError
from geomgen.exports.files import PathLike, suffix_of, write_files
from geomgen.inputs import fields
from geomgen.pages.chart import chart_page
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.drawing.options import DrawingOptions
from geomgen.pages.drawing.page import drawing_page
from geomgen.pages.marks import Page
from geomgen.pages.sheet import sheet_page
from geomgen.parts.part import AnyPart, Part, design_of
from geomgen.units import showing

_WRITERS = {"pdf": "plot", "svg": "svg", "dxf": "dxf", "png": "plot"}


def render_page(page: Page, suffix: str) -> bytes:
    return render_pages([page], suffix)


def render_pages(pages: Sequence[Page], suffix: str) -> bytes:
    """One file: a PDF of several pages, or a PNG with one below another."""
    if len(pages) > 1 and _WRITERS[suffix] != "plot":
        raise InputError(f"Several pages do not fit in one {suffix.upper()} file. Write a PDF or a PNG.")
    return bytes(getattr(import_module(f"geomgen.exports.{_WRITERS[suffix]}"), f"page_{suffix}")(*pages))


def _write(lay_out: Callable[[], Page], paths: Sequence[Path], units: str) -> Page:
    """A wrong suffix is refused before the page is laid out."""
    suffixes = [suffix_of(path, _WRITERS) for path in paths]
    with showing(units):
        page = lay_out()
    write_files({path: render_page(page, suffix) for path, suffix in zip(paths, suffixes, strict=True)})
    return page


def write_overlay(part: AnyPart, paths: Sequence[Path], options: ChartOptions) -> Page:
    if not isinstance(part, Part):
        raise InputError(f"A chart or a sheet is of one part, not of a {type(part).__name__}.")
    lay_out = sheet_page if options.sheet else chart_page
    return _write(lambda: lay_out(part, options), paths, options.units or design_of(part).units)


def overlay(part: AnyPart, path: PathLike, **options: Any) -> Path:
    """Write an overlay chart, or with `sheet=True` an inspection sheet, as PDF, SVG, DXF or PNG."""
    write_overlay(part, [Path(path)], fields.create(ChartOptions, options, "overlay"))
    return Path(path)


def write_drawing(part: AnyPart, paths: Sequence[Path], options: DrawingOptions) -> Page:
    if not isinstance(part, Part):
        raise InputError(f"A drawing is of one part, not of a {type(part).__name__}.")
    return _write(lambda: drawing_page(part, options), paths, options.units or design_of(part).units)


def drawing(part: AnyPart, path: PathLike, **options: Any) -> Path:
    """Write the dimensioned drawing that goes out with an order, as PDF, SVG, DXF or PNG."""
    write_drawing(part, [Path(path)], fields.create(DrawingOptions, options, "drawing"))
    return Path(path)
