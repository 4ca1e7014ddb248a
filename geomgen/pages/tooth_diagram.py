"""Some of a part's teeth at full size and pointing upward, with their limits, their circles and a gauge pin.

An overlay chart, a drawing's detail of the tooth form and the screen each show this diagram.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.curves.arc import Arc
from geomgen.curves.arc_fit import fit_contour
from geomgen.curves.contour import Contour
from geomgen.curves.curve import point_at
from geomgen.curves.polyline import Polyline
from geomgen.curves.segments import Segment, is_land
from geomgen.errors import GeometryError, advice_of
from geomgen.messages import worded
from geomgen.pages.marks import BLUE, CENTER, GREY, RED, REFERENCE, Pen, Stroke, line
from geomgen.pages.views import extent, has_pitch_circle, moved, outlines, ring
from geomgen.parts.design import Design, Linear, ToothLimits
from geomgen.parts.part import AnyPart, design_of
from geomgen.profiles.allowance import with_allowance
from geomgen.units import Bare, Diameter, Length, at_most

PROFILE = Pen("PROFILE", 0.13)
MAX_MATERIAL = Pen("MAX_MATERIAL", 0.13, RED, (3.0, 1.0))
MIN_MATERIAL = Pen("MIN_MATERIAL", 0.13, BLUE, (0.5, 0.7))
PIN = Pen("PIN", 0.13, GREY, (4.0, 0.8, 0.4, 0.8, 0.4, 0.8))

_ARC_OVERRUN = 0.2  # pitches by which a reference arc runs past the teeth at each end
_WHEEL_CENTER_LINE_OVERRUN = 0.15  # of the tooth's depth, beyond the tip and the root
_RACK_CENTER_LINE_OVERRUN = 0.3  # modules, likewise
_RACK_BODY = 0.75  # of the root's height; a line whose middle is lower is the rack's back or its end, and is left out
_SAME_SIZE = 1e-6  # mm; sizes that differ by less differ only by rounding


class ToothOutline(NamedTuple):
    """The profile or one of its limits, with its pen and its entry in the legend."""

    pen: Pen
    name: str
    contour: Contour[Segment]


class Tag(NamedTuple):
    """The right-hand end of a reference line, with the line's name and its size as text."""

    at: complex
    name: str
    size: str


@dataclass(frozen=True)
class ToothDiagram:
    """The lines of a diagram, the tags of its reference lines, and the meaning of each pen."""

    strokes: list[Stroke]
    tags: list[Tag]
    legend: list[tuple[Pen, str]]

    @property
    def axis(self) -> float:
        """The x about which the reference lines are symmetric."""
        middle, _ = extent([stroke for stroke in self.strokes if stroke.pen == REFERENCE])
        return middle.real


def profile_outline(design: Design[object], tolerance: float) -> ToothOutline:
    """The teeth as they are drawn."""
    return ToothOutline(PROFILE, "Profile as drawn", fit_contour(design.teeth, tolerance))


def limit_outlines(design: Design[object], band: float | None, tolerance: float) -> list[ToothOutline]:
    """The teeth with the most and with the least metal: `band` from the profile, or else at the part's own limits."""
    if band:
        most, least = _band_edges(design, band, tolerance)
        return [
            ToothOutline(MAX_MATERIAL, f"Most metal: +{Length(band):g}", most),
            ToothOutline(MIN_MATERIAL, f"Least metal: −{Length(band):g}", least),
        ]
    if design.limits is None:
        return []
    most_name, least_name = _limit_names(design.limits, design.internal)
    most_outline, least_outline = design.limits.outlines()
    return [
        ToothOutline(MAX_MATERIAL, worded(most_name), fit_contour(most_outline, tolerance)),
        ToothOutline(MIN_MATERIAL, worded(least_name), fit_contour(least_outline, tolerance)),
    ]


def _band_edges(design: Design[object], band: float, tolerance: float) -> list[Contour[Segment]]:
    """The teeth with a layer as thick as the band added, and with one removed."""
    edges = []
    widest_bands = []
    for layer in (band, -band):
        try:
            edges += with_allowance([design.teeth], layer, tolerance)
        except GeometryError as error:
            (advice,) = advice_of(error)
            widest_bands.append(abs(advice.text.figures["limit"]))
    if widest_bands:
        widest = at_most(min(widest_bands))
        raise GeometryError.of(
            "band-too-wide", "A `band` of {band:g} closes the gaps or eats through the teeth.", band=Length(band)
        ).advising("The most that works is {limit:g}.", {"band": widest}, limit=Length(widest))
    return edges


def _limit_names(limits: ToothLimits, internal: bool) -> tuple[str, str]:
    """The legend's entries for the outlines with the most and with the least metal."""
    if limits.thickness is None:
        return limits.outline_names or ("Most metal", "Least metal")
    most = limits.thickness.at("max", internal)
    least = limits.thickness.at("min", internal)
    noun = "space" if internal else "thickness"
    return f"Most metal: {noun} {Bare(most):.3f}", f"Least metal: {noun} {Bare(least):.3f}"


def tooth_diagram(part: AnyPart, teeth: Sequence[ToothOutline], pitches: int | None) -> ToothDiagram:
    """The diagram of so many pitches from the middle of a tooth, or of the whole part if `pitches` is None."""
    design = design_of(part)
    if isinstance(design.arrangement, Linear):
        strokes, tags = _rack(design, design.arrangement, teeth, pitches)
    elif pitches and pitches < design.teeth.repeats:
        strokes, tags = _sector(design, teeth, pitches)
    else:
        strokes, tags = _whole_wheel(part, teeth)
    legend = [(outline.pen, outline.name) for outline in teeth]
    legend.append((REFERENCE, "Tip, pitch, form and root" if has_pitch_circle(design) else "Tip, form and root"))
    legend.append((CENTER, "Centre lines"))
    if design.gauges.pin and any(stroke.pen == PIN for stroke in strokes):
        legend.append((PIN, f"Gauge pin {Diameter(design.gauges.pin):g}"))
    return ToothDiagram(strokes, tags, legend)


def _whole_wheel(part: AnyPart, teeth: Sequence[ToothOutline]) -> tuple[list[Stroke], list[Tag]]:
    """All of a wheel's teeth, with its bore and its holes."""
    design = design_of(part)
    strokes = [Stroke(Polyline.of_contour(outline.contour), outline.pen) for outline in teeth]
    for contour, polyline in zip(part.profile().contours, outlines(part), strict=True):
        if contour is not design.teeth:
            strokes.append(Stroke(polyline, PROFILE))
    tags = []
    for name, diameter in _reference_diameters(design).items():
        strokes.append(Stroke(ring(diameter), REFERENCE))
        tags.append(Tag(complex(diameter / 2), name, f"{Diameter(diameter):.3f}"))
    _, outer = _center_line_radii(design)
    strokes += [line(-outer * axis, outer * axis, CENTER) for axis in (1, 1j)]
    first_tooth, pitch_angle = _tooth_angles(design)
    strokes += _pin_in_space(design, first_tooth + 0.5 * pitch_angle)
    return strokes, tags


def _sector(design: Design[object], teeth: Sequence[ToothOutline], pitches: int) -> tuple[list[Stroke], list[Tag]]:
    """Some pitches of a wheel, turned so that their middle is on +Y."""
    first_tooth, pitch_angle = _tooth_angles(design)
    middle = first_tooth + pitches * pitch_angle / 2
    half_sweep = (pitches / 2 + _ARC_OVERRUN) * abs(pitch_angle)
    upright = cmath.rect(1, math.pi / 2 - middle)
    strokes = [Stroke(_some_pitches(outline.contour, pitches), outline.pen) for outline in teeth]
    tags = []
    for name, diameter in _reference_diameters(design).items():
        arc = Arc(0, diameter / 2, middle - half_sweep, 2 * half_sweep)
        strokes.append(Stroke(Polyline.of_segments([arc.between(0, 0.5), arc.between(0.5, 1)]), REFERENCE))
        tags.append(Tag(arc.start * upright, name, f"{Diameter(diameter):.3f}"))
    inner, outer = _center_line_radii(design)
    for half_pitches in range(2 * pitches + 1):
        direction = cmath.rect(1, first_tooth + half_pitches * pitch_angle / 2)
        strokes.append(line(inner * direction, outer * direction, CENTER))
    middle_space = (pitches - 1) // 2
    strokes += _pin_in_space(design, first_tooth + (middle_space + 0.5) * pitch_angle)
    return moved(strokes, upright, 0), tags


def _tooth_angles(design: Design[object]) -> tuple[float, float]:
    """The angle of the middle of the contour's first tooth, and the angle to the next. A hole runs clockwise."""
    pitch_angle = math.tau / design.teeth.repeats
    if design.internal:
        return pitch_angle / 2, -pitch_angle
    return 0.0, pitch_angle


def _reference_diameters(design: Design[object]) -> dict[str, float]:
    """The circles that a wheel's diagram shows, by name."""
    circles = design.circles
    diameters = {
        "tip": circles.tip,
        "pitch": circles.pitch if has_pitch_circle(design) else None,
        # The form circle is the one that a gauge asks for, not where the drawn involute happens to end.
        "form": circles.required_form or circles.form,
        "root": circles.root,
    }
    if design.tooth_form.root_works and circles.root_limits:  # the limit outlines do not show the root's own limits
        for name, limit in zip(("root min", "root max"), circles.root_limits, strict=True):
            if abs(limit - circles.root) > _SAME_SIZE:
                diameters[name] = limit
    return {name: diameter for name, diameter in diameters.items() if diameter}


def _center_line_radii(design: Design[object]) -> tuple[float, float]:
    """The radii at which a tooth's centre line starts and ends."""
    inner, outer = sorted((design.circles.root / 2, design.circles.tip / 2))
    overrun = _WHEEL_CENTER_LINE_OVERRUN * (outer - inner)
    return inner - overrun, outer + overrun


def _pin_in_space(design: Design[object], angle: float) -> Iterator[Stroke]:
    """The gauge pin in the space at an angle, if it touches the flanks within the section."""
    gauges = design.gauges
    if gauges.pin and gauges.pin_center:
        yield Stroke(ring(gauges.pin, cmath.rect(gauges.pin_center, angle)), PIN)


def _some_pitches(contour: Contour[Segment], pitches: int) -> Polyline:
    """So many periods of a contour, and the tip land that follows them."""
    segments = list(contour.periods(range(pitches)))
    first = contour.period[0]
    if is_land(first):
        segments.append(first.moved(contour.turn(pitches)))
    return Polyline.of_segments(segments)


def _rack(
    design: Design[object], row: Linear, teeth: Sequence[ToothOutline], pitches: int | None
) -> tuple[list[Stroke], list[Tag]]:
    """The last pitches of a row of teeth, or all of it."""
    circles = design.circles
    shown_pitches = min(pitches or row.teeth, row.teeth)
    right = row.length
    left = right - min(shown_pitches + 0.5, row.teeth) * row.pitch

    def is_shown(segment: Segment) -> bool:
        if pitches is None:
            return True
        middle = point_at(segment, 0.5)
        return left <= middle.real + _SAME_SIZE and middle.imag > circles.root * _RACK_BODY

    strokes = []
    for outline in teeth:
        segments = filter(is_shown, outline.contour.period)
        strokes += [Stroke(Polyline.of_segments([segment]), outline.pen) for segment in segments]
    tags = []
    for name, height in (("tip", circles.tip), ("pitch", circles.pitch), ("root", circles.root)):
        strokes.append(line(complex(left, height), complex(right, height), REFERENCE))
        tags.append(Tag(complex(right, height), name, f"{Bare(height):.3f}"))
    overrun = _RACK_CENTER_LINE_OVERRUN * row.module
    for half_pitches in range(1, 2 * shown_pitches + 1):
        x = right - half_pitches * row.pitch / 2
        strokes.append(line(complex(x, circles.root - overrun), complex(x, circles.tip + overrun), CENTER))
    gauges = design.gauges
    if row.teeth > 1 and gauges.pin and gauges.pin_center:
        strokes.append(Stroke(ring(gauges.pin, complex(right - row.pitch, gauges.pin_center)), PIN))
    return strokes, tags
