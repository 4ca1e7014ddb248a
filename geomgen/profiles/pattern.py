"""From one side of one tooth to the whole toothed contour."""

import cmath
import math
from collections.abc import Sequence

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour, without_specks
from geomgen.curves.curve import Curve


def toothed_contour(
    side: Sequence[Curve], working: Sequence[Curve], lobes: int, *, internal: bool = False, bottom: Arc | None = None
) -> Contour[Curve]:
    """Mirror and pattern `side`, which runs inward down the +Y side of the lobe on +X.

    A lobe is an external tooth or an internal space. Lands on circles about the origin join the sides,
    unless another `bottom` is given. Either kind of contour starts with a tip land.
    """
    pitch = cmath.rect(1, math.tau / lobes)

    def opposite(curves: Sequence[Curve]) -> list[Curve]:
        return [curve.mirrored().between(1, 0).moved(pitch) for curve in reversed(curves)]

    side = without_specks(side)
    outer_radius, outer_angle = cmath.polar(side[0].start)
    inner_radius, inner_angle = cmath.polar(side[-1].end)
    top = Arc(0, outer_radius, -outer_angle, 2 * outer_angle)
    bottom = bottom or Arc(0, inner_radius, inner_angle, math.tau / lobes - 2 * inner_angle)
    working = (*working, *opposite(working))
    if not internal:
        return Contour(without_specks([top, *side, bottom, *opposite(side)]), lobes, False, without_specks(working))
    period = [*opposite(side), top.moved(pitch), *(curve.moved(pitch) for curve in side), bottom.moved(pitch)]
    backwards = [curve.between(1, 0).moved(pitch.conjugate()) for curve in reversed(period)]
    return Contour(without_specks(backwards), lobes, True, without_specks(curve.between(1, 0) for curve in working))
