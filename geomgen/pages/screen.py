"""A part or a drive as a screen shows it: bodies that can move, and layers that can be put away."""

import cmath
from collections.abc import Collection
from typing import NamedTuple

from geomgen.curves.polyline import Polyline
from geomgen.drives.drive import Drive, placements, turned
from geomgen.drives.linked import links_of
from geomgen.drives.placed import Placed
from geomgen.pages.chart_figure import LEAST, MOST, PIN, PROFILE, chart_contours, chart_figure
from geomgen.pages.marks import Stroke
from geomgen.pages.views import moved, outlines, reference_marks
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of

LAYERS = ("circles", "pins", "limits", "kerf")
_TOLERANCE = 0.0005  # mm; limits lie a hundredth apart, and are looked at closely
_NUDGE = 1e-4  # radians; the small turn from which each body's speed is found


class Motion(NamedTuple):
    """For each radian of the first round part: radians about its own axis and about the origin, and mm along."""

    spin: float = 0.0
    orbit: float = 0.0
    slide: complex = 0


class Body(NamedTuple):
    """`metal` is False for an opening that has no outside."""

    lines: list[Polyline]
    metal: bool
    marks: dict[str, list[Stroke]]


def body_of(part: AnyPart, layers: Collection[str], alone: bool) -> Body:
    """In a drive, a part has only its pitch circle."""
    marks = {"circles": reference_marks(part)}
    if alone:
        contours = chart_contours(part, None, _TOLERANCE) if "limits" in layers else {}
        strokes = chart_figure(part, {key: each for key, each in contours.items() if key[0] != PROFILE}, None).strokes
        pins, teeth = [each for each in strokes if each.pen == PIN], design_of(part).teeth
        marks["circles"] += [each for each in strokes if each.pen.layer == "REFERENCE"]
        marks["pins"] = pins + (moved(pins, teeth.turn(teeth.repeats // 2), 0) if teeth.repeats > 1 else [])
        marks["limits"] = [each for each in strokes if each.pen in (MOST, LEAST)]
    shown = {name: strokes for name, strokes in marks.items() if name in layers}
    return Body(outlines(part, _TOLERANCE), part.profile().outline is not None, shown)


def motions_of(subject: AnyPart | Drive) -> list[Motion] | None:
    """One for each place. None for what stands still: a single part, or a drive that shows its chain."""
    if not isinstance(subject, Drive) or links_of(subject):
        return None
    return [_motion(*both) for both in zip(placements(subject), turned(subject, _NUDGE), strict=True)]


def _motion(before: Placed, after: Placed) -> Motion:
    if isinstance(design_of(before.part).arrangement, Linear):
        return Motion(slide=(after.shift - before.shift) / _NUDGE)
    orbit = cmath.phase(after.shift / before.shift) if before.shift else 0.0
    return Motion(cmath.phase(after.turn / before.turn) / _NUDGE, orbit / _NUDGE)
