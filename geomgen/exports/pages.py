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
        raise InputError.of(
            "several-pages",
            "Several pages do not fit in one {format} file. Write a PDF or a PNG.",
            format=suffix.upper(),
        )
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
        raise InputError.of(
            "chart-of-no-part", "A chart or a sheet is of one part, not of a {thing}.", thing=type(part).__name__
        )
    lay_out = sheet_page if options.sheet else chart_page
    return _write(lambda: lay_out(part, options), paths, options.units or design_of(part).units)


@fields.takes(ChartOptions)
def overlay(
    part: Part[Any],
    path: PathLike,
    # From here on, `make signatures` writes the parameters.
    *,
    sheet: bool = False,
    scale: float | str | None = None,
    paper: str | None = None,
    show_teeth: int | str | None = None,
    whole: bool = False,
    band: float | str | None = None,
    units: str | None = None,
    screen: float | str | None = None,
    mirror: bool = False,
    invert: bool = False,
) -> Path:
    """Write a chart for an optical comparator, or with `sheet=True` an inspection sheet.

    Args:
        part: The part to be checked.
        path: The file: pdf, svg, dxf or png.
        sheet: Make an inspection sheet. Otherwise an overlay chart is made. [default: False]
        scale: The magnification, such as 20 or 20:1. If it is left out, a chart is at 20:1 and a sheet is scaled to
            fit. [default: None]
        paper: The size of the paper. If it is left out, a chart takes the smallest ISO size that fits, and a sheet A4.
            ["A4", "A3", "A2", "A1", "A0", "letter", "tabloid"; default: None]
        show_teeth: How many pitches of teeth the chart shows. If it is left out, it shows as many as fit, up to 3.
            [1 to 2000; default: None]
        whole: Show the whole part. Otherwise the chart shows a few teeth. [default: False]
        band: How far to either side of the profile the limits are drawn. If it is left out, they are the part's own.
            [mm; default: None]
        units: The units of the figures. If it is left out, they are mm, or inches for an inch spline. ["mm", "in";
            default: None]
        screen: The diameter of the projector screen that the chart is cut to fit. If it is left out, the chart is on
            paper. [mm; 150 to 2000; default: None]
        mirror: Swap left and right, for optics that mirror. Otherwise they are as drawn. [default: False]
        invert: Turn the teeth upside down, for optics that invert. Otherwise they stand up. [default: False]

    Returns:
        The path of the file.

    Example:
        >>> import geomgen
        >>> geomgen.overlay(geomgen.Spline("W45x2x21x9g"), "chart.svg", scale=20).name
        'chart.svg'
    """
    options = ChartOptions(**fields.picked(ChartOptions, locals()))
    write_overlay(part, [Path(path)], options)
    return Path(path)


def write_drawing(part: AnyPart, paths: Sequence[Path], options: DrawingOptions) -> Page:
    if not isinstance(part, Part):
        raise InputError.of(
            "drawing-of-no-part", "A drawing is of one part, not of a {thing}.", thing=type(part).__name__
        )
    return _write(lambda: drawing_page(part, options), paths, options.units or design_of(part).units)


@fields.takes(DrawingOptions)
def drawing(
    part: Part[Any],
    path: PathLike,
    # From here on, `make signatures` writes the parameters.
    *,
    projection: str | None = None,
    units: str | None = None,
    paper: str | None = None,
    scale: float | str | None = None,
    material: str | None = None,
    quantity: int | str | None = None,
    number: str | None = None,
    note: Sequence[str] | str = (),
) -> Path:
    """Write the dimensioned drawing that goes out with an order.

    Args:
        part: The part to be made.
        path: The file: pdf, svg, dxf or png.
        projection: First or third angle projection. If it is left out, a drawing in mm is first angle and one in inches
            third. ["first", "third"; default: None]
        units: The units of the dimensions. If it is left out, they are mm, or inches for an inch spline. ["mm", "in";
            default: None]
        paper: The size of the paper. If it is left out, it is A3, or larger if the drawing needs it. ["A4", "A3", "A2",
            "A1", "A0", "letter", "tabloid"; default: None]
        scale: The scale, such as 2:1 or 1:5. If it is left out, it is the largest usual one that fits. [default: None]
        material: What the part is made of. If it is left out, its cell in the title block is blank. [default: None]
        quantity: How many to make. If it is left out, its cell in the title block is blank. [1 to 10000000;
            default: None]
        number: The drawing's number. If it is left out, its cell in the title block is blank. [default: None]
        note: One or more notes to the shop, such as a heat treatment. If it is left out, only the part's own notes
            appear. [default: ()]

    Returns:
        The path of the file.

    Example:
        >>> import geomgen
        >>> gear = geomgen.Gear(module=2, teeth=20, width=15, bore="12H7")
        >>> geomgen.drawing(gear, "gear.svg", material="C45", quantity=2).name
        'gear.svg'
    """
    options = DrawingOptions(**fields.picked(DrawingOptions, locals()))
    write_drawing(part, [Path(path)], options)
    return Path(path)
