"""A sprocket's teeth, in tangent arcs."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, point_at, tangent_at
from geomgen.curves.line import Line
from geomgen.curves.segments import Segment
from geomgen.dimensions.chains.ansi_b29 import ansi_form
from geomgen.dimensions.chains.gap import Gap
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.solve import last_true
from geomgen.profiles.pattern import toothed_contour


@dataclass(frozen=True)
class ToothSide:
    """The +Y side of the tooth on +X, outward from the bottom of the gap to the highest point it can reach."""

    teeth: int
    rising: tuple[Segment, ...]

    @property
    def seat(self) -> Arc:
        """Half of the roller seat."""
        seat = self.rising[0]
        assert isinstance(seat, Arc)
        return seat

    @property
    def highest_diameter(self) -> float:
        return 2 * abs(self.rising[-1].end)

    def cut(self, keep: Callable[[Segment, float], bool]) -> "ToothSide":
        """The side for as long as `keep(curve, t)` holds."""
        for index, curve in enumerate(self.rising):
            if not keep(curve, 1.0):
                reached = last_true(lambda t: keep(curve, t), 0.0, 1.0)  # noqa: B023
                return ToothSide(self.teeth, (*self.rising[:index], curve.between(0, reached)))
        return self

    def diameter_with_land(self, land: float) -> float:
        """The largest tip diameter that leaves a land this wide."""
        return self.cut(lambda curve, t: point_at(curve, t).imag >= land / 2).highest_diameter

    def contour(self, tip_diameter: float) -> Contour[Curve]:
        """The teeth, turned to a tip diameter that lies above the seat."""
        flank = self.cut(lambda curve, t: 2 * abs(point_at(curve, t)) <= tip_diameter).rising[1:]
        side = [curve.between(1, 0) for curve in reversed(flank)]
        return toothed_contour(side, [*side, self.seat.between(1, 0)], self.teeth, bottom=self.seat.between(1, -1))


def tooth_side(sprocket: SprocketTeeth, gap: Gap) -> ToothSide:
    """The side for an ISO gap form or for `ansi`."""
    # Each step turns through an angle at a radius; a turn to the left is hollow.
    if gap.form == "ansi":
        ansi = ansi_form(sprocket)
        course = [(ansi.seat_radius, ansi.seat_angle / 2), (ansi.working_radius, ansi.working_angle)]
        course += [(ansi.straight, 0.0), (ansi.topping_radius, -120.0)]
    else:
        course = [(gap.shape.seat_radius, gap.shape.seat_angle / 2), (gap.shape.flank_radius, -120.0)]
    outward = cmath.rect(1, math.pi / sprocket.teeth)
    point = gap.root_diameter / 2 * outward
    heading = -1j * outward
    rising: list[Segment] = []
    for size, turn in course:
        curve = Arc.leaving(point, heading, size, math.radians(turn)) if turn else Line(point, point + heading * size)
        rising.append(curve)
        point = curve.end
        heading = tangent_at(curve, 1.0)

    def still_rising(curve: Segment, t: float) -> bool:
        point = point_at(curve, t)
        return point.imag >= 0 and (tangent_at(curve, t) / point).real * abs(point) > -1e-12

    return ToothSide(sprocket.teeth, tuple(rising)).cut(still_rising)
