"""A part or a drive as the SVG paths and the motions that widgets/outline.js draws."""

import cmath
from collections.abc import Collection, Iterable
from typing import TypedDict

from geomgen.curves.polyline import Polyline, bounds
from geomgen.drives.linked import links_of
from geomgen.drives.placed import Placed, members_of
from geomgen.exports.job import Job, link_strokes
from geomgen.exports.svg import path_data
from geomgen.pages.marks import Stroke
from geomgen.pages.screen import Motion, motions_of, screen_shape
from geomgen.parts.part import Part

_UNCUT_LAYERS = ("REFERENCE", "CENTER")  # of a flat drawing


class SceneMark(TypedDict):
    """Lines that are drawn with one pen, such as the pitch circle or the gauge pins."""

    classes: str  # for style.css
    path: str


class SceneShape(TypedDict):
    """One part about its own origin."""

    path: str
    metal: bool  # whether the path is filled
    marks: list[SceneMark]


class ScenePlacement(TypedDict):
    """Where a shape stands, and how it moves. `spin`, `orbit` and `slide` are those of a `Motion`."""

    shape: int  # an index into the scene's shapes
    turn: float  # radians
    at: list[float]
    spin: float
    orbit: float
    slide: list[float]


class OutlineScene(TypedDict):
    """All that the outline view draws, in mm with Y up."""

    shapes: list[SceneShape]
    placements: list[ScenePlacement]
    chain: list[SceneMark]
    box: list[float]  # left, bottom, right, top
    moves: bool


def has_cut_path(job: Job) -> bool:
    """Whether the path that is cut differs from the part's outline."""
    return bool(job.options.kerf or job.options.allowance or job.options.start_hole)


def outline_scene(job: Job, layers: Collection[str]) -> OutlineScene:
    """The scene of a part or a drive, with the marks of these layers."""
    is_alone = isinstance(job.subject, Part)
    shapes = []
    placed_lines = []
    for member in members_of(job.placed):
        shape = screen_shape(member.part, layers, is_alone)
        if is_alone and has_cut_path(job) and "kerf" in layers:
            shape.marks["kerf"] = [stroke for stroke in job.strokes if stroke.pen.layer not in _UNCUT_LAYERS]
        marks = [mark for layer, strokes in shape.marks.items() for mark in _marks(layer, strokes)]
        shapes.append(SceneShape(path=_path(shape.lines), metal=shape.metal, marks=marks))
        placed_lines += [line.moved(turn, shift) for line in shape.lines for turn, shift, _ in member.places]

    chain = [stroke for link in links_of(job.subject) for stroke in link_strokes(link)]
    lower_left, upper_right = bounds([*placed_lines, *(stroke.line for stroke in chain)])
    motions = motions_of(job.subject)
    standing_still = [Motion()] * len(job.placed)
    placements = [
        _placement(placed, motion) for placed, motion in zip(job.placed, motions or standing_still, strict=True)
    ]
    return OutlineScene(
        shapes=shapes,
        placements=placements,
        chain=_marks("chain", chain),
        box=[*_xy(lower_left), *_xy(upper_right)],
        moves=motions is not None,
    )


def _placement(placed: Placed, motion: Motion) -> ScenePlacement:
    return ScenePlacement(
        shape=placed.member,
        turn=cmath.phase(placed.turn),
        at=_xy(placed.shift),
        spin=motion.spin,
        orbit=motion.orbit,
        slide=_xy(motion.slide),
    )


def _marks(layer: str, strokes: Iterable[Stroke]) -> list[SceneMark]:
    """The strokes of one of the view's layers, joined into one path for each pen."""
    lines_by_pen: dict[str, list[Polyline]] = {}
    for stroke in strokes:
        lines_by_pen.setdefault(stroke.pen.layer, []).append(stroke.line)
    return [SceneMark(classes=f"{layer} {pen.lower()}", path=_path(lines)) for pen, lines in lines_by_pen.items()]


def _path(lines: Iterable[Polyline]) -> str:
    return " ".join(path_data(line) for line in lines)


def _xy(point: complex) -> list[float]:
    return [float(point.real), float(point.imag)]
