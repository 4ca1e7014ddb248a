"""The web between a wheel's middle and its rim, opened up by lightening holes or by spokes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.dimensions.fits.body import BoltCircle
from geomgen.dimensions.fits.lightening import (
    FEWEST_HOLES,
    FEWEST_SPOKES,
    parse_lightening_holes,
    sized_holes,
    sized_spokes,
)
from geomgen.dimensions.limits import Limits
from geomgen.errors import GeometryError
from geomgen.messages import InputName, Message
from geomgen.parts.body.bolts import bolt_holes
from geomgen.parts.body.bore import Bore
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.walls import LEAST_WALL, Advise, Walls, inputs_of
from geomgen.profiles.openings.windows import windows
from geomgen.units import Diameter, Figure, in_both_units

_RIM = 1.2  # tooth depths; a thinner rim cracks before its teeth do
_LEAST_RIM = 0.05  # of the diameter, where the teeth are fine. Half of either is still a sound wall.
_WASHER = 0.6  # hole diameters of face round a bolt hole


@dataclass(frozen=True)
class Openings:
    """The holes or windows, and their share of the body's dimensions."""

    contours: tuple[Contour[Curve], ...] = ()
    sizes: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Web:
    """Openings lie inside all `surrounds` and the side relief, outside the bore and hub, and beside the bolt circle."""

    walls: Walls
    surrounds: dict[str, float]
    relief_diameter: float
    hub: float | None
    bore: Bore | None
    bolts: BoltCircle | None

    def openings(self, wheel: BodyInputs) -> Openings:
        if wheel.spokes:
            return self._spokes(wheel.spokes)
        return self._holes(parse_lightening_holes(wheel.lightening_holes)) if wheel.lightening_holes else Openings()

    def _holes(self, wanted: int | BoltCircle) -> Openings:
        holes = sized_holes(wanted, self._ring, self._wall) if isinstance(wanted, int) else wanted
        count = wanted if isinstance(wanted, int) else wanted.count
        if holes is None:
            raise self._advise_on_holes(count, self._no_room("lightening_holes", f"{count} lightening holes"))
        hole = holes.hole_diameter
        on = holes.diameter
        advise = partial(self._advise_on_holes, count)
        self._check("lightening hole", Limits(on - hole, on + hole), advise)
        self.walls.check("lightening hole", "next one", on * math.sin(math.pi / count) - hole, hole, advise)
        sizes = {"lightening_holes": count, "lightening_hole_diameter": hole, "lightening_circle_diameter": on}
        return Openings(tuple(bolt_holes(holes)), sizes)

    def _spokes(self, count: int) -> Openings:
        spokes = sized_spokes(count, self._ring, self._wall)
        advise = partial(self._advise_fewer, "spokes", sized_spokes, range(count - 1, FEWEST_SPOKES - 1, -1))
        if spokes is None:
            raise advise(self._no_room("spokes", f"windows between {count} spokes"))
        self._check("window", Limits(spokes.inner_diameter, spokes.outer_diameter), advise)
        self.walls.check("window", "next one", spokes.width, spokes.width, advise)
        sizes = {
            "spokes": count,
            "spoke_width": spokes.width,
            "window_inner_diameter": spokes.inner_diameter,
            "window_outer_diameter": spokes.outer_diameter,
            "window_radius": spokes.corner_radius,
        }
        return Openings(tuple(windows(spokes)), sizes)

    @property
    def _wall(self) -> float:
        return max(_RIM * self.walls.tooth_depth, _LEAST_RIM * max(self.surrounds.values()))

    @property
    def _ring(self) -> Limits:
        """The diameters between which openings leave good walls, on the roomier side of any bolt circle."""
        wall = self._wall
        bolts = self.bolts
        # A groove, a hub and a relief only end the flat face, so half a wall keeps clear of them.
        high = min(size - wall * (1 if name == "groove" else 2) for name, size in self.surrounds.items())
        high = min(high, self.relief_diameter - wall)
        # The boss round a shaft is a quarter of its diameter thick, within limits. A blank keeps room for a bore.
        low = self.bore.reach + min(max(self.bore.reach / 2, 2 * wall), 3 * wall) if self.bore else 4 * wall
        low = max(low, (self.hub or 0) + wall)
        if not bolts:
            return Limits(low, high)
        land = bolts.hole_diameter + max(2 * _WASHER * bolts.hole_diameter, wall)
        sides = (Limits(max(low, bolts.diameter + land), high), Limits(low, min(high, bolts.diameter - land)))
        return max(sides, key=lambda side: side.high - side.low)

    def _check(self, name: str, taken: Limits, advise: Advise) -> None:
        """The walls on both sides of openings that lie between two diameters."""
        size = (taken.high - taken.low) / 2
        gaps = {other: diameter - taken.high for other, diameter in self.surrounds.items()}
        if self.bore:
            gaps[self.bore.name] = taken.low - self.bore.reach
        if self.hub:
            gaps["hub"] = taken.low - self.hub
        if self.bolts:
            gaps["bolt circle"] = abs(taken.middle - self.bolts.diameter) - size - self.bolts.hole_diameter
        for other, gap in gaps.items():
            self.walls.check(name, other, gap / 2, size, advise)
        if taken.high > self.relief_diameter - 2 * LEAST_WALL:
            cause = Message(
                "opening-in-side-relief",
                "The {feature} breaks into the teeth's side relief, at {diameter:.3f}.",
                about=inputs_of(name),
                feature=name,
                diameter=Diameter(self.relief_diameter),
            )
            raise advise(GeometryError(cause))

    def _no_room(self, name: str, openings: str) -> GeometryError:
        """The error for openings that cannot be sized. `name` is the input that asks for them."""
        low, high = self._ring
        room = "no metal to spare"
        if low < high:
            room = Message(
                "free-ring", "only the ring from {low:.1f} to {high:.1f}", low=Diameter(low), high=Diameter(high)
            )
        return GeometryError.of(
            "no-room-for-openings",
            "There is no room for {openings}: good walls leave {room}.",
            about=name,
            openings=openings,
            room=room,
        )

    def _advise_on_holes(self, count: int, error: GeometryError) -> GeometryError:
        if holes := sized_holes(count, self._ring, self._wall):
            written = in_both_units(lambda: f"{count}x{Figure(holes.hole_diameter):g}@{Figure(holes.diameter):g}")
            return error.advising("These fit: {written}.", {"lightening_holes": written}, written=written)
        return self._advise_fewer("lightening_holes", sized_holes, range(count - 1, FEWEST_HOLES - 1, -1), error)

    def _advise_fewer(
        self, name: str, sized: Callable[[int, Limits, float], object], counts: range, error: GeometryError
    ) -> GeometryError:
        if fewer := next((count for count in counts if sized(count, self._ring, self._wall)), None):
            return error.advising("Set {input} to {fewer} or fewer.", {name: fewer}, input=InputName(name), fewer=fewer)
        return error.advising("Leave out {input}.", {name: None}, input=InputName(name))
