"""A part or a drive as a screen shows it: shapes that can move, with layers that can be hidden."""

import cmath
from collections.abc import Collection
from typing import NamedTuple

from geomgen.curves.polyline import Polyline
from geomgen.drives.drive import Drive, placements, turned
from geomgen.drives.linked import links_of
from geomgen.drives.placed import Placed
from geomgen.pages.marks import REFERENCE, Stroke
from geomgen.pages.tooth_diagram import MAX_MATERIAL, MIN_MATERIAL, PIN, limit_outlines, tooth_diagram
from geomgen.pages.views import moved, outlines, reference_marks
from geomgen.parts.design import Linear
from geomgen.parts.part import AnyPart, design_of

LAYERS = ("circles", "pins", "limits", "kerf")
_TOLERANCE = 0.0005  # mm; limits lie a hundredth apart, and are looked at closely
_NUDGE = 1e-4  # radians; the small turn from which each part's speed is found


class Motion(NamedTuple):
    """How far a part of a drive moves for each radian that the first round part turns."""

    spin: float = 0.0  # radians about its own axis
    orbit: float = 0.0  # radians about the origin
    slide: complex = 0  # mm


class ScreenShape(NamedTuple):
    """A part's outlines, and the marks that move with them."""

    lines: list[Polyline]
    metal: bool  # False for an opening that has no outside, and so nothing to fill
    marks: dict[str, list[Stroke]]  # by layer


def screen_shape(part: AnyPart, layers: Collection[str], alone: bool) -> ScreenShape:
    """A part with the marks of some layers. Only one that is `alone`, and not in a drive, has pins and limits."""
    marks = {"circles": reference_marks(part)}
    if alone:
        design = design_of(part)
        limits = limit_outlines(design, None, _TOLERANCE) if "limits" in layers else []
        strokes = tooth_diagram(part, limits, None).strokes
        marks["circles"] += [stroke for stroke in strokes if stroke.pen == REFERENCE]
        marks["pins"] = [stroke for stroke in strokes if stroke.pen == PIN]
        if design.teeth.repeats > 1:
            to_opposite_space = design.teeth.turn(design.teeth.repeats // 2)
            marks["pins"] += moved(marks["pins"], to_opposite_space, 0)
        marks["limits"] = [stroke for stroke in strokes if stroke.pen in (MAX_MATERIAL, MIN_MATERIAL)]
    shown = {layer: strokes for layer, strokes in marks.items() if layer in layers}
    return ScreenShape(outlines(part, _TOLERANCE), part.profile().outline is not None, shown)


def motions_of(subject: AnyPart | Drive) -> list[Motion] | None:
    """The motion of each placed part. None for what stands still: a single part, or a drive that shows its chain."""
    if not isinstance(subject, Drive) or links_of(subject):
        return None
    return [_motion(before, after) for before, after in zip(placements(subject), turned(subject, _NUDGE), strict=True)]


def _motion(before: Placed, after: Placed) -> Motion:
    """A part's motion, by the finite difference of its places before and after the nudge."""
    if isinstance(design_of(before.part).arrangement, Linear):
        return Motion(slide=(after.shift - before.shift) / _NUDGE)
    spin = cmath.phase(after.turn / before.turn)
    orbit = cmath.phase(after.shift / before.shift) if before.shift else 0.0
    return Motion(spin / _NUDGE, orbit / _NUDGE)
