"""A rack's outline: its back on y = 0, its teeth towards +Y, and half a space at each end."""

import math

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour, without_specks
from geomgen.curves.curve import Curve
from geomgen.curves.ellipse import Ellipse
from geomgen.curves.line import Line
from geomgen.dimensions.gears.rack import RackDimensions


def rack_outline(rack: RackDimensions) -> Contour[Curve]:
    """The transverse section, from x = 0 to the rack's length."""
    stretch = 1 / math.cos(math.radians(rack.helix_angle or 0))
    angle = math.radians(rack.pressure_angle)
    radius = rack.root_radius * rack.module
    pitch = rack.circular_pitch
    # The left side of a tooth centred on x = 0, downward, as the outline runs anticlockwise.
    foot = rack.tip_thickness / 2 + rack.whole_depth * math.tan(angle)
    center = complex(-(foot + radius * math.tan(math.pi / 4 - angle / 2)) * stretch, rack.root_height + radius)
    fillet: Curve = Arc(center, radius, -angle, angle - math.pi / 2)
    if rack.helix_angle:
        fillet = Ellipse(radius=radius, stretch=stretch, first=-angle, last=-math.pi / 2, shift=center)
    flank = Line(complex(-rack.tip_thickness / 2 * stretch, rack.height), fillet.start)
    left = [flank, fillet]
    right = [curve.mirrored().moved(-1).between(1, 0) for curve in reversed(left)]
    tip = Line(right[-1].end, flank.start)
    root = Line(fillet.end, right[0].start - pitch)

    middles = [(index - 0.5) * pitch for index in range(rack.teeth, 0, -1)]
    teeth = [curve.moved(1, middle) for middle in middles for curve in (*right, tip, *left, root)]
    floor = 1j * rack.root_height
    corners = [teeth[-2].end, floor, 0j, complex(rack.length), rack.length + floor, teeth[0].start]
    curves = [*teeth[2:-1], *map(Line, corners, corners[1:]), *teeth[:2]]
    # A pinion's tip reaches as far below the pitch line as the rack's own stands above it.
    share = min(2 * (rack.height - rack.pitch_line_height) / (flank.start - flank.end).imag, 1)
    working = tuple(curve.moved(1, middles[0]) for curve in (flank.between(0, share), right[-1].between(1 - share, 1)))
    return Contour(without_specks(curves), working=working)
