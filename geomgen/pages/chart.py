"""The overlay chart for an optical comparator, laid out at an exact magnification."""

from dataclasses import replace

from geomgen.dimensions.solve import round_down
from geomgen.errors import Advice, GeometryError, warn
from geomgen.pages.blocks import ISO_PAPERS, MARGIN, PAPERS, TITLE_HEIGHT, TITLE_WIDTH, frame, legend, title_block
from geomgen.pages.chart_figure import Figure, chart_contours, chart_figure
from geomgen.pages.chart_options import LARGEST_SCREEN, ChartOptions
from geomgen.pages.marks import FRAME, RULE, Label, Mark, Page, Pen, Stroke, fitted_label, line
from geomgen.pages.views import extent, largest_scale, moved, ring
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import INCH, Diameter, Length, at_least, shown_unit, unit_name

_USUAL_SCALE = 20.0  # the commonest lens of a comparator
_BAR = Pen("CALIBRATION", 0.13)
_TAGS = 30.0  # mm beside the figure for the names of the circles
_AROUND = complex(2 * MARGIN + 18 + _TAGS, 2 * MARGIN + TITLE_HEIGHT + 20)  # what the figure leaves of a sheet
_SCREEN_EDGE = 22.0  # mm inside the screen's rim, for the bars and the caption


def chart_page(part: AnyPart, options: ChartOptions) -> Page:
    scale = options.scale or _USUAL_SCALE
    contours = chart_contours(part, options.band, min(0.001, max(0.005 / scale, 1e-5)))
    if len(contours) == 1:
        warn("This part has no tolerance class, so the chart shows no limits. Give it a class, or give a band.")
    counts = [None] if options.whole else [options.show_teeth] if options.show_teeth else [3, 2, 1]
    figures = [_for_optics(chart_figure(part, contours, count), options) for count in counts]
    if options.screen:
        for figure in figures:
            if _screen_needed(figure, scale) <= options.screen:
                return _on_screen(part, figure, scale, options, options.screen)
        most = (options.screen - 2 * _SCREEN_EDGE) / (_screen_needed(figures[-1], 1) - 2 * _SCREEN_EDGE)
        needed = at_least(_screen_needed(figures[-1], scale) + 0.01, 0)
        larger = Advice(f"a screen of {Length(needed):g}", {"screen": needed}) if needed <= LARGEST_SCREEN else None
        raise _too_large(scale, f"a screen of {Length(options.screen):g}", most, larger, counts[-1])
    # Fewer teeth on paper that an office can print are better than more teeth on a plotter's.
    groups = [[options.paper]] if options.paper else [["A4", "A3"], ["A2", "A1", "A0"]]
    for figure, paper in ((figure, paper) for group in groups for figure in figures for paper in group):
        if scale <= _most_on(figure, paper):
            return _on_paper(part, figure, scale, options, paper)
    fitting = (paper for paper in ISO_PAPERS if scale <= _most_on(figures[-1], paper))
    larger = next((Advice(f"{paper} paper", {"paper": paper}) for paper in fitting), None)
    raise _too_large(scale, groups[-1][-1], _most_on(figures[-1], groups[-1][-1]), larger, counts[-1])


def _too_large(scale: float, medium: str, most: float, larger: Advice | None, count: int | None) -> GeometryError:
    largest = round_down(0.9999 * most, 1 if most > 1 else 3)  # the curves are fitted anew for each scale
    ways = [Advice(f"a scale of {largest:g} or less", {"scale": largest}), *([larger] if larger else [])]
    ways += [] if count == 1 else [Advice("fewer teeth", {})]
    error = GeometryError(f"At {scale:g}:1 the chart does not fit {medium}.")
    for way in ways:
        error.advising(f"{'Use' if way is ways[0] else 'or'} {way.text}{'.' if way is ways[-1] else ','}", way.inputs)
    return error


def _for_optics(figure: Figure, options: ChartOptions) -> Figure:
    """Mirrored and inverted about its own axis, so that the tags can stay on the right."""
    strokes, axis = figure.strokes, figure.axis
    if options.mirror:
        strokes = moved([Stroke(stroke.line.mirrored(), stroke.pen) for stroke in strokes], -1, 2 * axis)
    if not options.invert:
        return replace(figure, strokes=strokes)
    tags = [(at.conjugate(), text) for at, text in figure.tags]
    return replace(figure, strokes=moved(strokes, -1, 2 * axis), tags=tags)


def _most_on(figure: Figure, paper: str) -> float:
    return largest_scale(extent(figure.strokes)[1], complex(*PAPERS[paper]) - _AROUND)


def _screen_needed(figure: Figure, scale: float) -> float:
    middle = extent(figure.strokes)[0]
    reach = max(float(abs(stroke.line.chords(0.001).vertices - middle).max()) for stroke in figure.strokes)
    return 2 * (reach * scale + _SCREEN_EDGE)


def _on_paper(part: AnyPart, figure: Figure, scale: float, options: ChartOptions, paper: str) -> Page:
    width, height = PAPERS[paper]
    corner = complex(MARGIN + 8, MARGIN + TITLE_HEIGHT + 8)
    marks = [
        frame(width, height),
        *_placed(figure, scale, corner + 7 + 7j + (complex(width, height) - _AROUND) / 2),
        *_bar(corner + 4, 1, _bar_length(), scale),
        *_bar(corner + 4j, 1j, _bar_length(), scale),
        *_footer(part, figure, scale, options, width, paper),
    ]
    return Page(width, height, f"Overlay chart: {part.title}", tuple(marks))


def _on_screen(part: AnyPart, figure: Figure, scale: float, options: ChartOptions, diameter: float) -> Page:
    """The disc is cut out, so the bars and a caption are on it."""
    width, radius = max(diameter + _TAGS + 2 * MARGIN, 260.0), diameter / 2
    center = complex(MARGIN + radius + (width - diameter - _TAGS - 2 * MARGIN) / 2, MARGIN + TITLE_HEIGHT + 5 + radius)
    length = _bar_length() / (1 if diameter >= 300 else 2)
    marks = [
        Stroke(ring(diameter, center), FRAME),
        *_placed(figure, scale, center),
        *_bar(center - length / 2 - (radius - 15) * 1j, 1, length, scale),
        *_bar(center - length / 2 * 1j - (radius - 15), 1j, length, scale),
        fitted_label(center + (radius - 15) * 1j, f"{part.title}  {scale:g}:1", 1.4 * length, 3.5, align="center"),
        *_footer(part, figure, scale, options, width, f"screen {Diameter(diameter):g}"),
    ]
    return Page(width, center.imag + radius + MARGIN, f"Overlay chart: {part.title}", tuple(marks))


def _placed(figure: Figure, scale: float, center: complex) -> list[Mark]:
    middle, size = extent(figure.strokes)
    shift = center - middle * scale
    marks: list[Mark] = [*moved(figure.strokes, scale, shift)]
    tags = sorted(((at * scale + shift, text) for at, text in figure.tags), key=lambda tag: (tag[0].imag, tag[0].real))
    level = -1e9
    for at, text in tags:
        level = max(at.imag, level + 3.4)
        beside = complex(center.real + size.real * scale / 2 + 4, level)
        marks += [line(at, beside, RULE), Label(beside + 0.8 - 0.8j, text, 2.4)]
    return marks


def _bar_length() -> float:
    return 100.0 if shown_unit() == "mm" else 4 * INCH


def _bar(start: complex, direction: complex, length: float, scale: float) -> list[Mark]:
    """A bar to check the print by, with a tick every 10 mm or every half inch."""
    inward, (step, long) = 1j if direction == 1 else 1, (10, 5) if shown_unit() == "mm" else (INCH / 2, 2)
    ticks = [
        line(at := start + direction * tick * step, at + inward * (1.5 if tick % long else 3), _BAR)
        for tick in range(round(length / step) + 1)
    ]
    text = f"{Length(length):g} = {Length(length / scale):g} on the part"
    caption = Label(
        start + direction * length / 2 - (3.6j if direction == 1 else 1.6), text, 2.5, "center", upright=direction != 1
    )
    return [line(start, start + direction * length, _BAR), *ticks, caption]


def _footer(
    part: AnyPart, figure: Figure, scale: float, options: ChartOptions, width: float, medium: str
) -> list[Mark]:
    optics = [word for word, asked in (("mirrored", options.mirror), ("inverted", options.invert)) if asked]
    section = ["transverse section"] if design_of(part).helical else []
    facts = (
        ", ".join([f"Dimensions in {unit_name()}", medium, *optics, *section]),
        "Print at 100 %, and measure both bars before use.",
    )
    return [
        *legend(complex(MARGIN + 4, MARGIN + TITLE_HEIGHT + 0.5), figure.legend, width - TITLE_WIDTH - 2 * MARGIN - 6),
        *title_block(complex(width - MARGIN, MARGIN), part.title, f"Overlay chart, scale {scale:g}:1", facts),
    ]
