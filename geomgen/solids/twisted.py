"""The wall of helical teeth: each curve screwed along the axis."""

import cmath

import numpy as np
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax3

from geomgen.curves.curve import Points, Reals
from geomgen.curves.segments import is_land
from geomgen.solids.patch import Edge, Face, Patch, Use, Wall, at, flat_edge, heading
from geomgen.solids.splines import PRECISION, Spline, straight_trace
from geomgen.solids.stack import Tier


def twisted_wall(tier: Tier) -> Wall:
    """Tip and root lands are true cylinders. Every other curve is one B-spline surface."""
    patch, period = Patch(tier.contour), tier.contour.period
    height = tier.top - tier.bottom
    twist, reach = tier.twist * height, max(abs(curve.start) for curve in period)

    def screw(t: Reals) -> Points:
        return np.stack([np.exp(1j * twist * t), t], axis=1)

    turns = Spline.through(screw, PRECISION / reach)
    heights, end_turn = tier.bottom + height * turns.poles[:, 1].real, cmath.rect(1, twist)
    starts = [curve.start for curve in period]
    lows = patch.ring(starts, [tier.bottom] * len(period))
    highs = patch.ring([start * end_turn for start in starts], [tier.top] * len(period))
    helices = [
        Edge(turns.space_curve(start * turns.poles[:, 0], heights), 0.0, 1.0, low, high)
        for start, low, high in zip(starts, lows, highs, strict=False)
    ]
    faces, bottoms, tops = [], [], []
    for index, curve in enumerate(period):
        # `across` and `up` are the face's sides in its surface's parameters.
        if is_land(curve):
            bottom = flat_edge(curve, tier.bottom, lows[index], lows[index + 1])
            top = flat_edge(curve.moved(end_turn), tier.top, highs[index], highs[index + 1])
            axes = gp_Ax3(at(0, tier.bottom), heading(0, 1), heading(curve.start))
            surface, across, up = (Geom_CylindricalSurface(axes, curve.radius), curve.sweep, complex(twist, height))
        else:
            spline = Spline.through(curve.points)
            bottom = Edge(spline.space_curve(spline.poles, tier.bottom), 0.0, 1.0, *lows[index : index + 2])
            top = Edge(spline.space_curve(spline.poles * end_turn, tier.top), 0.0, 1.0, *highs[index : index + 2])
            surface, across, up = spline.swept(turns, heights), 1.0, 1j
        step, following = divmod(index + 1, len(period))
        loop = [
            Use(bottom, True, straight_trace(0, across, 0, bottom.last)),
            Use(helices[following], True, straight_trace(across, across + up), step),
            Use(top, False, straight_trace(up, up + across, 0, top.last)),
            Use(helices[index], False, straight_trace(0, up)),
        ]
        faces += patch.faces(Face.facing(surface, loop, across > 0))
        bottoms.append(bottom)
        tops.append(top)
    return Wall(faces, patch.wire(bottoms), patch.wire(tops))
