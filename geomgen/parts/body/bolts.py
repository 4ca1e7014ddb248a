"""A circle of bolt holes, and the metal round them."""

import cmath
import math
from dataclasses import dataclass
from functools import partial

from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.dimensions.fits.body import BoltCircle
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.parts.body.bore import Bore
from geomgen.parts.body.walls import Walls
from geomgen.units import Diameter, Figure, at_least, at_most


def bolt_holes(bolts: BoltCircle) -> list[Contour[Curve]]:
    centers = (cmath.rect(bolts.diameter / 2, math.tau * index / bolts.count) for index in range(bolts.count))
    return [circle(bolts.hole_diameter, center, is_hole=True) for center in centers]


@dataclass(frozen=True)
class BoltRoom:
    """Holes lie inside all `surrounds`, outside the bore, and wholly in the hub or wholly beside it."""

    walls: Walls
    surrounds: dict[str, float]
    hub: float | None
    bore: Bore | None

    def check(self, bolts: BoltCircle) -> None:
        hole, on, advise = bolts.hole_diameter, bolts.diameter, partial(self._advise, bolts)
        if bolts.count > 1:
            self.walls.check("bolt hole", "next one", on * math.sin(math.pi / bolts.count) - hole, hole, advise)
        for name, diameter in self.surrounds.items():
            self.walls.check("bolt circle", name, (diameter - on - hole) / 2, hole, advise)
        if self.hub:
            self.walls.check("bolt circle", "hub", (abs(on - self.hub) - hole) / 2, hole, advise)
        if self.bore:  # the first bolt is in line with any keyway
            self.walls.check("bolt circle", self.bore.name, (on - self.bore.reach - hole) / 2, hole, advise)

    def _ranges(self, count: int, hole: float) -> list[Limits]:
        """The diameters on which such holes leave a sound wall on every side."""
        wall = self.walls.sound(hole)
        room = hole + 2 * wall
        low = max(self.bore.reach + room if self.bore else 0.1, (hole + wall) / math.sin(math.pi / count) * (count > 1))
        high = min(self.surrounds.values()) - room
        ranges = [(low, min(high, self.hub - room)), (max(low, self.hub + room), high)] if self.hub else [(low, high)]
        rounded = (Limits(at_least(low, 1), at_most(high, 1)) for low, high in ranges)
        return [each for each in rounded if each.low <= each.high]

    def _advise(self, bolts: BoltCircle, error: GeometryError) -> GeometryError:
        count, hole, on = bolts.count, bolts.hole_diameter, bolts.diameter
        ranges = self._ranges(count, hole)
        smaller = max((each.high for each in ranges if each.high < on), default=None)
        larger = min((each.low for each in ranges if each.low > on), default=None)
        for words, size in (("at most", smaller), ("at least", larger)):
            if size:
                start = "Or make" if smaller and size == larger else "Make"
                error.advising(
                    f"{start} it {words} {Diameter(size):g}.", {"bolt_circle": f"{count}x{hole:.10g}@{size:.10g}"}
                )
        if ranges:
            return error
        error.advising(f"No circle leaves sound walls round {count} holes of {Diameter(hole):g}.")
        hole = at_most(last_true(lambda size: bool(self._ranges(count, size)), 0, hole), 1)
        if not (hole and (ranges := self._ranges(count, hole))):
            return error.advising("Nor round smaller ones: leave them out, or make the part larger.")
        written = f"{count}x{Figure(hole):g}@{Figure(ranges[0].low):g}"
        return error.advising(f"Smaller ones fit, as in {written}.", {"bolt_circle": written})
