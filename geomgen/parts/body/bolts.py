"""A circle of bolt holes, and the metal round them."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import partial

from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.dimensions.fits.body import BoltCircle
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.parts.body.bore import Bore
from geomgen.parts.body.walls import Walls
from geomgen.units import Diameter, Figure, at_least, at_most, in_both_units, in_shown_units, showing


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
        hole = bolts.hole_diameter
        on = bolts.diameter
        advise = partial(self._advise, bolts)
        if bolts.count > 1:
            self.walls.check("bolt hole", "next one", on * math.sin(math.pi / bolts.count) - hole, hole, advise)
        for name, diameter in self.surrounds.items():
            self.walls.check("bolt circle", name, (diameter - on - hole) / 2, hole, advise)
        if self.hub:
            self.walls.check("bolt circle", "hub", (abs(on - self.hub) - hole) / 2, hole, advise)
        if self.bore:  # the first bolt is in line with any keyway
            self.walls.check("bolt circle", self.bore.name, (on - self.bore.reach - hole) / 2, hole, advise)

    def _ranges(self, count: int, hole: float) -> list[Limits]:
        """The diameters on which such holes leave a sound wall on every side, rounded inward in the shown unit."""
        wall = self.walls.sound(hole)
        room = hole + 2 * wall
        low = max(self.bore.reach + room if self.bore else 0.1, (hole + wall) / math.sin(math.pi / count) * (count > 1))
        high = min(self.surrounds.values()) - room
        ranges = [(low, min(high, self.hub - room)), (max(low, self.hub + room), high)] if self.hub else [(low, high)]
        rounded = (Limits(at_least(low, 1), at_most(high, 1)) for low, high in ranges)
        return [each for each in rounded if in_shown_units(each.low) <= in_shown_units(each.high)]

    def _advise(self, bolts: BoltCircle, error: GeometryError) -> GeometryError:
        """The error, with the nearest circles on which these holes fit, or else with smaller holes."""
        with showing("mm"):
            ranges = self._ranges(bolts.count, bolts.hole_diameter)
        if not ranges:
            return self._advise_smaller_holes(bolts, error)
        smaller = max((each.high for each in ranges if each.high < bolts.diameter), default=None)
        larger = min((each.low for each in ranges if each.low > bolts.diameter), default=None)
        if smaller:
            error.advising("Make it at most {most:g}.", _moved(bolts, smaller), most=Diameter(smaller))
        if larger:
            start = "Or make" if smaller else "Make"
            error.advising("{start} it at least {least:g}.", _moved(bolts, larger), start=start, least=Diameter(larger))
        return error

    def _advise_smaller_holes(self, bolts: BoltCircle, error: GeometryError) -> GeometryError:
        error.advising(
            "No circle leaves sound walls round {count} holes of {hole:g}.",
            count=bolts.count,
            hole=Diameter(bolts.hole_diameter),
        )
        written = in_both_units(partial(self._smaller_holes, bolts))
        if not written:
            return error.advising("Nor round smaller ones: leave them out, or make the part larger.")
        written.for_inches = written.for_inches or str(written)
        return error.advising("Smaller ones fit, as in {written}.", {"bolt_circle": written}, written=written)

    def _smaller_holes(self, bolts: BoltCircle) -> str:
        """The largest holes that fit, on their smallest circle, in the shown unit. It is empty if none fit."""
        largest = last_true(lambda size: bool(self._ranges(bolts.count, size)), 0, bolts.hole_diameter)
        hole = in_shown_units(at_most(largest, 1))
        ranges = self._ranges(bolts.count, hole) if hole else []
        return f"{bolts.count}x{Figure(hole):g}@{Figure(ranges[0].low):g}" if ranges else ""


def _moved(bolts: BoltCircle, diameter: float) -> dict[str, str]:
    """The change of input that puts the same holes on another circle."""
    return {"bolt_circle": in_both_units(lambda: replace(bolts, diameter=in_shown_units(diameter)).written)}
