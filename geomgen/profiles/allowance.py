"""An even layer of metal added to a contour, or taken off it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geomgen.curves.arc_fit import FIT_SHARE, fit_contour, fit_curve, without_slivers
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.curves.offset import offset
from geomgen.curves.segments import Segment, distances
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length, at_least, at_most

_PIECES = 8  # into which each working arc is split, to see how much of it survives


def with_allowance(
    contours: Sequence[Contour[Curve]], allowance: float, tolerance: float, wall: float = math.inf
) -> list[Contour[Segment]]:
    """The contours in lines and arcs, with a layer added or, if negative, removed.

    A layer is refused if any contour, or the thinnest `wall` between them, cannot take it.
    """
    fitted = [fit_contour(contour, tolerance) for contour in contours]
    layered = [each for contour in fitted if (each := _layered(contour, allowance, tolerance))]
    if len(layered) < len(fitted) or -2 * allowance >= wall:
        raise _refusal(fitted, allowance, tolerance, wall)
    return layered


def _refusal(fitted: Sequence[Contour[Segment]], allowance: float, tolerance: float, wall: float) -> GeometryError:
    within_wall = max(allowance, 0.001 - wall / 2)
    most = last_true(lambda layer: all(_layered(each, layer, tolerance) for each in fitted), 0, within_wall, steps=24)
    harm = "closes a gap or a hole" if allowance > 0 else "eats through the teeth"
    if most == within_wall:
        harm = Message("eats-through-wall", "eats through a wall of {wall:.3f}", wall=Length(wall))
    limit = at_most(most) if allowance > 0 else at_least(most)
    return GeometryError.of(
        "allowance-too-large", "An `allowance` of {allowance:g} {harm}.", allowance=Length(allowance), harm=harm
    ).advising("The most that works is {limit:g}.", {"allowance": limit}, limit=Length(limit))


def _layered(contour: Contour[Segment], allowance: float, tolerance: float) -> Contour[Segment] | None:
    """None if the layer swallows more than half of the working flanks, or a whole face of a keyway."""
    if not allowance:
        return contour
    moved = offset(contour, allowance)
    if moved is None:
        return None
    working: list[Segment] = []
    whole = surviving = 0.0
    for curve in contour.working:
        arcs = fit_curve(curve, FIT_SHARE * tolerance)
        pieces = [arc.between(step / _PIECES, (step + 1) / _PIECES) for arc in arcs for step in range(_PIECES)]
        shifted = [piece.parallel(allowance) for piece in pieces]
        ends = np.array([(piece.start, piece.end) for piece in shifted]).ravel()
        kept = distances(ends, moved.with_neighbours(), 3 * tolerance).reshape(-1, 2).max(axis=1) <= 1.5 * tolerance
        if contour.repeats == 1 and not kept.any():
            return None
        lengths = np.array([piece.length for piece in pieces])
        whole = whole + lengths.sum()
        surviving = surviving + lengths[kept].sum()
        working += [piece for piece, keep in zip(shifted, kept, strict=True) if keep]
    return replace(without_slivers(moved, tolerance), working=tuple(working)) if surviving >= whole / 2 else None
