"""What an overlay chart shows, at full size and with the teeth upward."""

import cmath
import math
from dataclasses import dataclass

from geomgen.curves.arc import Arc
from geomgen.curves.arc_fit import fit_contour
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, point_at
from geomgen.curves.polyline import Polyline
from geomgen.curves.segments import Segment, is_land
from geomgen.pages.marks import BLUE, CENTER, GREY, RED, REFERENCE, Pen, Stroke, line
from geomgen.pages.views import extent, has_pitch_circle, moved, outlines, ring
from geomgen.parts.design import Design, Linear, ToothLimits
from geomgen.parts.part import AnyPart, design_of
from geomgen.profiles.allowance import with_allowance
from geomgen.units import Bare, Diameter, Length

PROFILE = Pen("PROFILE", 0.13)
MOST = Pen("MAX_MATERIAL", 0.13, RED, (3.0, 1.0))
LEAST = Pen("MIN_MATERIAL", 0.13, BLUE, (0.5, 0.7))
PIN = Pen("PIN", 0.13, GREY, (4.0, 0.8, 0.4, 0.8, 0.4, 0.8))


@dataclass(frozen=True)
class Figure:
    """Strokes, the right-hand ends of the reference lines with their names, and the legend."""

    strokes: list[Stroke]
    tags: list[tuple[complex, str]]
    legend: list[tuple[Pen, str]]

    @property
    def axis(self) -> float:
        """The x about which the reference lines are symmetric."""
        return extent([stroke for stroke in self.strokes if stroke.pen == REFERENCE])[0].real


def chart_contours(part: AnyPart, band: float | None, tolerance: float) -> dict[tuple[Pen, str], Contour[Segment]]:
    """The profile and its limits, under their legend entries."""
    design = design_of(part)
    teeth = design.teeth
    contours = {(PROFILE, "Profile as drawn"): fit_contour(teeth, tolerance)}
    if band:
        contours[MOST, f"Most metal: +{Length(band):g}"] = with_allowance([teeth], band, tolerance)[0]
        contours[LEAST, f"Least metal: −{Length(band):g}"] = with_allowance([teeth], -band, tolerance)[0]
    elif limits := design.limits:
        for pen, name, contour in zip(
            (MOST, LEAST), _limit_names(limits, design.internal), limits.outlines(), strict=True
        ):
            contours[pen, name] = fit_contour(contour, tolerance)
    return contours


def _limit_names(limits: ToothLimits, internal: bool) -> tuple[str, str]:
    if limits.thickness is None:
        return limits.outline_names or ("Most metal", "Least metal")
    most, least = (limits.thickness.at(material, internal) for material in ("max", "min"))
    noun = "space" if internal else "thickness"
    return f"Most metal: {noun} {Bare(most):.3f}", f"Least metal: {noun} {Bare(least):.3f}"


def chart_figure(part: AnyPart, contours: dict[tuple[Pen, str], Contour[Segment]], count: int | None) -> Figure:
    """`count` pitches from the middle of a tooth, or the whole part."""
    design = design_of(part)
    if isinstance(design.arrangement, Linear):
        strokes, tags = _rack(design, design.arrangement, contours, count)
    else:
        strokes, tags = _wheel(part, contours, count if count and count < design.teeth.repeats else None)
    legend = [
        *contours,
        (REFERENCE, f"Tip, {'pitch, ' * has_pitch_circle(design)}form and root"),
        (CENTER, "Centre lines"),
    ]
    if design.gauges.pin and any(stroke.pen == PIN for stroke in strokes):
        legend.append((PIN, f"Gauge pin {Diameter(design.gauges.pin):g}"))
    return Figure(strokes, tags, legend)


def _wheel(
    part: AnyPart, contours: dict[tuple[Pen, str], Contour[Segment]], count: int | None
) -> tuple[list[Stroke], list[tuple[complex, str]]]:
    design = design_of(part)
    circles, teeth, gauges = design.circles, design.teeth, design.gauges
    step = math.tau / teeth.repeats * (-1 if teeth.is_hole else 1)
    first_tooth = -step / 2 if teeth.is_hole else 0.0
    shown = count or teeth.repeats
    middle, half = first_tooth + shown * step / 2, (shown / 2 + 0.2) * abs(step)
    upright = cmath.rect(1, math.pi / 2 - middle) if count else 1
    strokes = [Stroke(_stretch(contour, count), pen) for (pen, _), contour in contours.items()]
    if count is None:
        others = zip(part.profile().contours, outlines(part), strict=True)
        strokes += [Stroke(outline, PROFILE) for contour, outline in others if contour is not teeth]

    tags = []
    # The form circle is the one that a gauge asks for, not where the drawn involute happens to end.
    form = circles.required_form or circles.form
    pitch = circles.pitch if has_pitch_circle(design) else None
    diameters = {"tip": circles.tip, "pitch": pitch, "form": form, "root": circles.root}
    if design.tooth_form.root_works and circles.root_limits:  # which the gap forms do not show
        low, high = circles.root_limits
        diameters |= {
            name: size for name, size in (("root min", low), ("root max", high)) if abs(size - circles.root) > 1e-6
        }
    for name, diameter in diameters.items():
        if diameter:
            arc = Arc(0, diameter / 2, middle - half, 2 * half)
            strokes.append(
                Stroke(
                    Polyline.of_segments([arc.between(0, 0.5), arc.between(0.5, 1)]) if count else ring(diameter),
                    REFERENCE,
                )
            )
            tags.append((arc.start * upright if count else complex(diameter / 2), f"{name} {Diameter(diameter):.3f}"))
    inner, outer = sorted((circles.root / 2, circles.tip / 2))
    inner, outer = inner - 0.15 * (outer - inner), outer + 0.15 * (outer - inner)
    for index in range(2 * shown + 1 if count else 0):
        direction = cmath.rect(1, first_tooth + index * step / 2)
        strokes.append(line(inner * direction, outer * direction, CENTER))
    if count is None:
        strokes += [line(-outer * axis, outer * axis, CENTER) for axis in (1, 1j)]
    if gauges.pin and gauges.pin_center:
        gap = first_tooth + ((shown - 1) // 2 + 0.5 if count else 0.5) * step
        strokes.append(Stroke(ring(gauges.pin, cmath.rect(gauges.pin_center, gap)), PIN))
    return moved(strokes, upright, 0), tags


def _stretch(contour: Contour[Segment], count: int | None) -> Polyline:
    """So many periods, and the tip land that follows them."""
    if count is None:
        return Polyline.of_contour(contour)
    first = contour.period[0]
    land = [first.moved(contour.turn(count))] if is_land(first) else []
    return Polyline.of_segments([*contour.periods(range(count)), *land])


def _rack(
    design: Design[object], row: Linear, contours: dict[tuple[Pen, str], Contour[Segment]], count: int | None
) -> tuple[list[Stroke], list[tuple[complex, str]]]:
    size, gauges = design.circles, design.gauges
    pitch, shown = row.pitch, min(count or row.teeth, row.teeth)
    last = row.teeth * pitch
    first = last - min(shown + 0.5, row.teeth) * pitch

    def visible(curve: Curve) -> bool:
        return first <= point_at(curve, 0.5).real + 1e-6 and point_at(curve, 0.5).imag > size.root * 0.75

    strokes = []
    for (pen, _), contour in contours.items():
        pieces = contour.period if count is None else filter(visible, contour.period)
        strokes += [Stroke(Polyline.of_segments([piece]), pen) for piece in pieces]
    heights = {"tip": size.tip, "pitch": size.pitch, "root": size.root}
    strokes += [line(complex(first, height), complex(last, height), REFERENCE) for height in heights.values()]
    for index in range(1, 2 * shown + 1):
        along = last - index * pitch / 2
        strokes.append(
            line(
                complex(along, size.root - 0.3 * row.module),
                complex(along, size.tip + 0.3 * row.module),
                CENTER,
            )
        )
    if row.teeth > 1 and gauges.pin and gauges.pin_center:
        strokes.append(Stroke(ring(gauges.pin, complex(last - pitch, gauges.pin_center)), PIN))
    return strokes, [(complex(last, height), f"{name} {Bare(height):.3f}") for name, height in heights.items()]
