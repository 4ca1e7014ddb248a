"""The overlay chart for an optical comparator, at an exact magnification, and the choice of what it is printed on.

The scale is never changed to suit the paper. Fewer teeth are shown, or larger paper is used, or the chart is refused.
"""

from collections.abc import Sequence
from dataclasses import replace

from geomgen.dimensions.solve import round_down
from geomgen.errors import Advice, GeometryError, warn
from geomgen.messages import Message
from geomgen.pages.chart_layout import OverlayChart, largest_scale_on_paper, largest_scale_on_screen, screen_needed
from geomgen.pages.chart_options import LARGEST_SCREEN, ChartOptions
from geomgen.pages.marks import Page, Stroke
from geomgen.pages.paper import ISO_PAPERS
from geomgen.pages.tooth_diagram import ToothDiagram, limit_outlines, profile_outline, tooth_diagram
from geomgen.pages.views import OUTLINE_TOLERANCE, moved
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import Length, at_least

_USUAL_SCALE = 20.0  # the commonest lens of a comparator
_USUAL_PITCHES = (3, 2, 1)  # tried in this order
_TOLERANCE_ON_PAPER = 0.005  # mm that a magnified line may be from the true one
_FINEST_TOLERANCE = 1e-5  # mm on the part; this bounds the number of arcs at the highest scales
# Fewer teeth on paper that an office can print are better than more teeth on a plotter's.
_PAPER_GROUPS = (("A4", "A3"), ("A2", "A1", "A0"))
# The curves are fitted anew for each scale, which changes their extent a little. Advice leaves room for that.
_ADVISED_SCALE_SHARE = 0.9999
_ADVISED_SCREEN_SPARE = 0.01  # mm


def chart_page(part: AnyPart, options: ChartOptions) -> Page:
    """A part's overlay chart, with as many teeth as fit on its paper or its screen."""
    design = design_of(part)
    scale = options.scale or _USUAL_SCALE
    tolerance = min(OUTLINE_TOLERANCE, max(_TOLERANCE_ON_PAPER / scale, _FINEST_TOLERANCE))
    profile = profile_outline(design, tolerance)
    limits = limit_outlines(design, options.band, tolerance)
    if not limits:
        warn(
            Message(
                "chart-without-limits",
                "This part has no tolerance class, so the chart shows no limits. Give it a class, or give a `band`.",
            )
        )
    charts = []
    for pitches in _pitches_to_try(options):
        diagram = _for_optics(tooth_diagram(part, [profile, *limits], pitches), options)
        charts.append(OverlayChart(part, diagram, scale, options))
    if options.screen:
        return _first_on_screen(charts, options.screen)
    return _first_on_paper(charts, [[options.paper]] if options.paper else _PAPER_GROUPS)


def _pitches_to_try(options: ChartOptions) -> Sequence[int | None]:
    """How many pitches the chart may show, the most first. None stands for the whole part."""
    if options.whole:
        return [None]
    return [options.show_teeth] if options.show_teeth else _USUAL_PITCHES


def _for_optics(diagram: ToothDiagram, options: ChartOptions) -> ToothDiagram:
    """The diagram mirrored and inverted as asked. That is done about its own axis, so the tags stay on the right."""
    strokes = diagram.strokes
    tags = diagram.tags
    if options.mirror:
        upside_down = [Stroke(stroke.line.mirrored(), stroke.pen) for stroke in strokes]
        strokes = moved(upside_down, -1, 2 * diagram.axis)
    if options.invert:
        strokes = moved(strokes, -1, 2 * diagram.axis)
        tags = [tag._replace(at=tag.at.conjugate()) for tag in tags]
    return replace(diagram, strokes=strokes, tags=tags)


def _first_on_screen(charts: Sequence[OverlayChart], screen: float) -> Page:
    """The first of the charts that fits a screen of this diameter."""
    for chart in charts:
        if screen_needed(chart.diagram, chart.scale) <= screen:
            return chart.on_screen(screen)
    smallest = charts[-1]
    needed = at_least(screen_needed(smallest.diagram, smallest.scale) + _ADVISED_SCREEN_SPARE, 0)
    larger = None
    if needed <= LARGEST_SCREEN:
        larger = Advice(Message("advice", "a `screen` of {screen:g}", screen=Length(needed)), {"screen": needed})
    error = GeometryError.of(
        "chart-exceeds-screen",
        "At {scale:g}:1 the chart does not fit a `screen` of {screen:g}.",
        about="scale",
        scale=smallest.scale,
        screen=Length(screen),
    )
    raise _with_ways_out(error, smallest.options, largest_scale_on_screen(smallest.diagram, screen), larger)


def _first_on_paper(charts: Sequence[OverlayChart], paper_groups: Sequence[Sequence[str]]) -> Page:
    """The first of the charts that fits any paper of the first group, or failing that of the next."""
    for papers in paper_groups:
        for chart in charts:
            if paper := _first_paper_for(chart, papers):
                return chart.on_paper(paper)
    smallest = charts[-1]
    largest_tried = paper_groups[-1][-1]
    larger = None
    if paper := _first_paper_for(smallest, list(ISO_PAPERS)):
        larger = Advice(Message("advice", "{paper} paper", about="paper", paper=paper), {"paper": paper})
    error = GeometryError.of(
        "chart-exceeds-paper",
        "At {scale:g}:1 the chart does not fit {paper}.",
        about=("scale", "paper"),
        scale=smallest.scale,
        paper=largest_tried,
    )
    raise _with_ways_out(error, smallest.options, largest_scale_on_paper(smallest.diagram, largest_tried), larger)


def _first_paper_for(chart: OverlayChart, papers: Sequence[str]) -> str | None:
    return next((paper for paper in papers if chart.scale <= largest_scale_on_paper(chart.diagram, paper)), None)


def _with_ways_out(
    error: GeometryError, options: ChartOptions, fitting_scale: float, larger_medium: Advice | None
) -> GeometryError:
    """The error with its remedies, which read as one sentence: "Use a scale of 8 or less, or A0 paper."."""
    scale = round_down(_ADVISED_SCALE_SHARE * fitting_scale, 1 if fitting_scale > 1 else 3)
    ways = [Advice(Message("advice", "a `scale` of {scale:g} or less", scale=scale), {"scale": scale})]
    if larger_medium:
        ways.append(larger_medium)
    if _pitches_to_try(options)[-1] != 1:
        ways.append(Advice(Message("advice", "fewer teeth", about="whole" if options.whole else "show_teeth"), {}))
    for way in ways:
        opening = "Use" if way is ways[0] else "or"
        stop = "." if way is ways[-1] else ","
        error.advising("{opening} {way}{stop}", way.inputs, opening=opening, way=way.text, stop=stop)
    return error
