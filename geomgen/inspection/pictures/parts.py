"""Every part in a picture, with its edge, its holes and its tooth count."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from geomgen.curves.curve import Points
from geomgen.inspection.pictures.discs import Disc, disc_round, find_discs, square_on
from geomgen.inspection.pictures.edges import CloseUp, Edge
from geomgen.inspection.pictures.picture import Pixels
from geomgen.inspection.pictures.rhythm import Rhythm, rhythm_of
from geomgen.inspection.placing.holes import fit_polygon, is_central
from geomgen.inspection.placing.mean_tooth import settled

_QUICK, _FINE = 700, 2600  # pixels across a disc: to look for teeth, and to trace them
_TOOTHED, _TOOTHED_BORE = 0.45, 0.7  # how regular an outline must be; much on a part's face looks a little like teeth
_DOUBTFUL = 0.6  # a less regular one is never sure
_FEW, _SMALLEST_PART = 8, 20  # teeth, and pixels of radius
_SMALLEST_WHEEL = 0.04  # of the picture's side, for a thing without teeth to be more than dirt
_FEWEST_POINTS = 50  # on an edge
_ALIKE = 0.012  # tooth depths; the teeth of a thin part scatter less
_FACE_LEVELS = (0.7, 0.87)  # of the contrast, above most shadows and side walls
_CLEARER = 1.7  # times; an inner edge must be so much better to be taken for the part's


@dataclass(frozen=True, eq=False)
class Seen:
    """A toothed edge, or a plain round one. `holes` are the others in the same part, and `outside` is a hub's."""

    edge: Edge
    disc: Disc
    rhythm: Rhythm | None
    internal: bool = False
    holes: tuple[Points, ...] = ()
    outside: Points | None = None


def parts_in(pixels: Pixels) -> list[Seen]:
    """The largest first. Plain wheels are given only if nothing has teeth."""
    toothed: list[Seen] = []
    plain: list[Disc] = []
    border = np.median(np.concatenate([*pixels[[0, -1], ::4], *pixels[::4, [0, -1]].swapaxes(0, 1)]), axis=0)
    for disc in (discs := find_discs(pixels)):
        if any(abs(each.disc.to_unit(np.array(disc.center))) < 0.9 for each in toothed):
            continue
        rhythm = _best_rhythm(pixels, disc)
        if rhythm and rhythm.regular < _DOUBTFUL:
            rhythm = _best_within(pixels, rhythm, discs)
        if rhythm and not any(abs(each.disc.to_unit(np.array(rhythm.disc.center))) < 0.9 for each in toothed):
            around = next(
                (
                    each
                    for each in reversed(plain)
                    if abs(each.to_unit(np.array(disc.center))) < 0.2 and each.radius > 1.08 * rhythm.disc.radius
                ),
                None,
            )
            toothed += _traced(pixels, rhythm, around, border)
        elif not rhythm:
            plain.append(disc)
    if toothed:
        return sorted(toothed, key=lambda each: -each.disc.radius)
    wheels = (disc for disc in plain[:3] if disc.radius > _SMALLEST_WHEEL * min(pixels.shape[:2]))
    return [seen for disc in wheels for seen in _plain(pixels, disc)][:1]


def _best_within(pixels: Pixels, doubtful: Rhythm, discs: list[Disc]) -> Rhythm:
    """A wheel and a patch of light beside it may have been taken for one larger wheel."""
    outer = doubtful.disc
    inner = (each for each in discs if 0.6 < each.radius / outer.radius < 1 and each.is_like(outer, 0.8))
    return next((found for each in inner if (found := _best_rhythm(pixels, each)) and found.sure), doubtful)


def _best_rhythm(pixels: Pixels, disc: Disc) -> Rhythm | None:
    """A shadow or a neighbour pulls the first guess aside, so each look starts from the one before."""
    best, solid = None, 0.45
    for widest in (_QUICK, 2 * _QUICK, 2 * _QUICK):
        view = CloseUp(pixels, disc, widest)
        tried = []
        for level in (0.5, 0.65, 0.35):
            if (outline := view.outline(solid, level)) is not None and (rhythm := rhythm_of(outline, disc)):
                tried.append(rhythm)
                if rhythm.sure:
                    break
        found = max(tried, key=_merit, default=None)
        if found is None or not found.disc.is_like(disc, 0.35):
            if best or disc.radius < _QUICK:
                break
            continue  # the teeth may be too fine for a quick look
        best = max(found, best or found, key=_merit)
        if found.sure and found.disc.is_like(disc, 0.04):
            break
        disc, solid = found.disc, 1 - 1.4 * found.height
    return best if best and _is_toothed(best) else None


def _is_toothed(rhythm: Rhythm) -> bool:
    """Any speck or square has a few corners, so a few teeth must be large, deep and alike."""
    if rhythm.teeth < _FEW:
        is_deep = rhythm.height > 0.1 and rhythm.regular > 0.8
        return is_deep and rhythm.sure and rhythm.disc.radius > 2.5 * _SMALLEST_PART
    least = _TOOTHED if rhythm.teeth > 2 * _FEW else _TOOTHED_BORE  # a pool of light has a few lobes by chance
    return rhythm.regular > least and rhythm.disc.radius > _SMALLEST_PART


def _merit(rhythm: Rhythm) -> float:
    return rhythm.regular + rhythm.sure + 0.25 * rhythm.backing


def _traced(pixels: Pixels, rhythm: Rhythm, around: Disc | None, border: np.ndarray) -> Iterator[Seen]:
    view = CloseUp(pixels, rhythm.disc, _FINE)
    outline = view.outline(1 - 1.35 * rhythm.height)
    if outline is None or len((edge := view.refined(outline)).points) < _FEWEST_POINTS:
        return
    if rhythm.teeth < _FEW and fit_polygon(rhythm.disc.to_unit(outline)):  # a nut, or a square of a ruler
        return
    edge, level = _clearest(view, edge, rhythm)
    finer = rhythm_of(edge.points, rhythm.disc)
    if finer and finer.teeth == rhythm.teeth:
        rhythm = replace(finer, sure=finer.sure or rhythm.sure)
    elif finer and finer.sure:
        rhythm = replace(finer, sure=not rhythm.sure)
    elif rhythm.teeth < _FEW:
        return
    if not _may_be_teeth(rhythm):
        return
    holes = [view.refined(hole) for hole in view.holes(1 - 1.15 * rhythm.height, level)]
    # Through a hub's bore the backdrop shows, and round it lies the metal. A wheel on a card has a bore of its own.
    like_backdrop = np.linalg.norm(view.inside - border) < 0.6 * np.linalg.norm(view.outside - border)
    if like_backdrop and (around or not _central(holes, rhythm.disc)):
        hub = _plain(pixels, around) if around else []
        beside = tuple(hole for each in hub for hole in each.holes if abs(rhythm.disc.to_unit(hole).mean()) > 1)
        outside = next((each.outside if each.internal else each.edge.points for each in hub), None)
        yield Seen(edge, rhythm.disc, rhythm, True, beside, outside)
        return
    yield Seen(edge, rhythm.disc, rhythm, False, tuple(hole.points for hole in holes))
    yield from _toothed_bores(holes, rhythm.disc)


def _clearest(view: CloseUp, edge: Edge, rhythm: Rhythm) -> tuple[Edge, float]:
    """And its level. A dark shadow or a side wall makes the teeth unlike, and the face within it may show a step."""

    def unlike(each: Edge) -> float:
        tooth = settled(each.points, rhythm.teeth, square_on(rhythm.disc, rhythm.crowding), through_a_lens=True)[1]
        return tooth.scatter / tooth.depth if tooth.depth > 0.7 * rhythm.height * rhythm.disc.radius else math.inf

    tried = [(unlike(edge), edge, 0.5)]
    for level in _FACE_LEVELS if tried[0][0] > _ALIKE else ():
        outline = view.outline(1 - 1.5 * rhythm.height, level)
        if outline is not None and len((inner := view.refined(outline)).points) > len(edge.points) / 2:
            # The step beside it still pulls at this edge.
            doubt = math.hypot(inner.doubt, 0.4 * inner.blur)
            tried.append((_CLEARER * unlike(inner), replace(inner, doubt=doubt), level))
    return min(tried, key=lambda each: each[0])[1:]


def _central(holes: list[Edge], disc: Disc) -> list[Edge]:
    return [each for each in holes if len(each.points) > _FEWEST_POINTS and abs(disc.to_unit(each.points).mean()) < 0.1]


def _toothed_bores(holes: list[Edge], part: Disc) -> Iterator[Seen]:
    for hole in _central(holes, part):
        inner = rhythm_of(hole.points, disc) if (disc := disc_round(hole.points)) else None
        # A thread seen from its end is far shallower than any teeth.
        is_deep = inner and inner.height > _shallowest(inner.teeth) and not fit_polygon(inner.disc.to_unit(hole.points))
        if inner and inner.sure and inner.regular > _TOOTHED_BORE and is_deep and _may_be_teeth(inner):
            yield Seen(hole, inner.disc, inner, True)


def _may_be_teeth(rhythm: Rhythm) -> bool:
    """The lobes of a blot or of a letter are deeper than so few teeth ever are. Four are a spline's keys."""
    return rhythm.teeth > 12 or rhythm.height < (0.32 if rhythm.teeth == 4 else 5.6 / (rhythm.teeth + 2))


def _shallowest(teeth: int) -> float:
    """In radii."""
    return min(0.18 * math.tau / teeth, 0.07)


def _plain(pixels: Pixels, disc: Disc) -> list[Seen]:
    """A round thing, or the toothed bore of a ring that is too thin for it to have been found by itself."""
    view = CloseUp(pixels, disc, _FINE)
    outline = view.outline(0.8)
    if outline is None or len((edge := view.refined(outline)).points) < _FEWEST_POINTS:
        return []
    found = disc_round(edge.points)
    if not found or np.percentile(abs(abs(found.to_unit(edge.points)) - 1), 80) > 0.06:
        return []
    holes = [view.refined(hole) for hole in view.holes(0.97)]
    wheel = Seen(edge, found, None, holes=tuple(hole.points for hole in holes))
    others = tuple(hole for hole in wheel.holes if len(hole) and not is_central(found.to_unit(hole)))
    return [replace(bore, holes=others, outside=edge.points) for bore in _toothed_bores(holes, found)][:1] or [wheel]
