"""A round bore with a keyway on +X."""

import math

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour, without_specks
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment
from geomgen.dimensions.fits.keyways import Keyway


def keyed_bore(diameter: float, keyway: Keyway) -> Contour[Segment]:
    """The hole, starting on the bore."""
    radius = diameter / 2
    side = keyway.width / 2
    corner = keyway.corner_radius
    opening = math.asin(side / radius)
    floor = radius + keyway.depth
    bore = Arc(0, radius, -opening, 2 * opening - math.tau)
    wall = Line(bore.end, complex(floor - corner, side))
    fillet = Arc(complex(floor - corner, side - corner), corner, math.pi / 2, -math.pi / 2)
    bottom = Line(fillet.end, fillet.end.conjugate())
    far_fillet = fillet.mirrored().between(1, 0)
    far_wall = wall.mirrored().between(1, 0)
    # The key bears on the walls, and its chamfers leave the corners free.
    working = (bore, wall.between(0, 0.6), bottom.between(0.4, 0.6), far_wall.between(0.4, 1))
    return Contour(without_specks((bore, wall, fillet, bottom, far_fillet, far_wall)), 1, True, working)
