"""The windows between straight spokes, of which the first lies on +X."""

import cmath
import math

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment
from geomgen.dimensions.fits.lightening import Spokes


def windows(spokes: Spokes) -> list[Contour[Segment]]:
    """Each starts on the rim."""
    inner = spokes.inner_diameter / 2
    outer = spokes.outer_diameter / 2
    radius = spokes.corner_radius
    height = spokes.width / 2 + radius
    half_pitch = math.pi / spokes.count
    far, near = (complex(math.sqrt(reach**2 - height**2), height) for reach in (outer - radius, inner + radius))
    edge = Line(far - 1j * radius, near - 1j * radius)
    beside_spoke: list[Segment] = [
        Arc.around(far, outer * far / abs(far), edge.start),
        edge,
        Arc.around(near, edge.end, inner * near / abs(near)),
    ]
    side = [each.moved(cmath.rect(1, -half_pitch)) for each in beside_spoke]
    rim = Arc.around(0, side[0].start.conjugate(), side[0].start)
    boss = side[-1].end
    window = [rim, *side, Arc.around(0, boss, boss.conjugate())]
    window += [each.mirrored().between(1, 0) for each in reversed(side)]
    turns = (cmath.rect(1, (2 * index + 1) * half_pitch) for index in range(spokes.count))
    return [Contour(tuple(each.moved(turn) for each in window), is_hole=True) for turn in turns]
