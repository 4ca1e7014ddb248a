"""A wheel's body: where its bore, hub and bolt holes lie, and whether they fit."""

import cmath
import math
from dataclasses import replace
from typing import Any

import numpy as np

from geomgen.curves.arc_fit import fit_contour
from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.curves.segments import distances
from geomgen.dimensions.body import BoltCircle, parse_bolt_circle
from geomgen.dimensions.flanks import Flanks
from geomgen.dimensions.solve import round_down, round_up
from geomgen.errors import GeometryError, InputError
from geomgen.parts.bore import Bore, bore_of
from geomgen.parts.part import Design
from geomgen.parts.rim import Rim
from geomgen.parts.stacking import stack_of
from geomgen.parts.walls import Walls
from geomgen.parts.wheel import Wheel
from geomgen.profiles.profile import Profile
from geomgen.solids.stack import Relief


class Body:
    """Checks a wheel's body inputs against its rim, and lays them out."""

    def __init__(self, wheel: Wheel[Any], rim: Rim, notes: list[str]) -> None:
        self._wheel, self._rim, self._walls = wheel, rim, Walls(rim.depth, notes)
        self._check_inputs()
        self._bore = self._toothed_bore() if rim.teeth.is_hole else bore_of(wheel, notes)
        self._bolts = parse_bolt_circle(wheel.bolt_circle) if wheel.bolt_circle else None
        self._check_hub()
        if self._bore:
            self._check_bore(self._bore)
        if self._bolts:
            self._check_bolts(self._bolts)

    def _check_inputs(self) -> None:
        wheel, rim = self._wheel, self._rim
        if (wheel.length or wheel.hub_style) and not wheel.hub_diameter:
            raise InputError(
                "length and hub_style describe a hub, so they need hub_diameter. The teeth's own is width."
            )
        if not rim.teeth.is_hole:
            if rim.outer_diameter:
                raise InputError("outer_diameter is the outside of an internal part. These teeth are external.")
        elif wheel.bore or wheel.keyway or wheel.keyway_width or wheel.keyway_depth:
            raise InputError("An internal part has no bore or keyway: its teeth are its bore.")
        elif (wheel.hub_diameter or wheel.bolt_circle) and not rim.outer_diameter:
            raise InputError("An internal part needs an outer_diameter before it can have a hub or bolt holes.")

    def _toothed_bore(self) -> Bore:
        return Bore("toothed opening", self._rim.teeth, self._rim.root_diameter, {})

    def _surrounds(self) -> dict[str, float]:
        """What every hole through the rim must stay inside, by name, with its diameter."""
        rim = self._rim
        outside = {"outside": rim.outer_diameter} if rim.teeth.is_hole else {"roots": rim.root_diameter}
        return {name: size for name, size in (outside | {"groove": rim.groove_diameter}).items() if size}

    def _check_hub(self) -> None:
        hub, (name, diameter) = (self._wheel.hub_diameter, next(iter(self._surrounds().items()), ("", math.inf)))
        if hub and hub > diameter - 0.02:
            largest = round_down(diameter - 0.02, 1)
            raise GeometryError(
                f"The hub reaches the {name}, at Ø{diameter:.3f}. Use a hub_diameter of {largest:g} or less."
            )

    def _check_bore(self, bore: Bore) -> None:
        hub = {"hub": self._wheel.hub_diameter} if self._wheel.hub_diameter else {}
        for name, diameter in (self._surrounds() | hub).items():
            if name in ("outside", "hub"):
                least = round_up(bore.reach + 2 * self._walls.sound(bore.reach), 0)
                advice = f"Use {'a hub' if name == 'hub' else 'an outer'}_diameter of {least:g} or more."
            else:
                most = round_down(diameter - 2 * self._walls.sound(diameter), 1)
                advice = f"It reaches Ø{bore.reach:.3f}, past Ø{diameter:.3f}. Keep it within Ø{max(most, 0.1):g}."
            self._walls.check(bore.name, name, (diameter - bore.reach) / 2, bore.reach, advice)

    def _check_bolts(self, bolts: BoltCircle) -> None:
        hole, circle_diameter = bolts.hole_diameter, bolts.diameter

        def check(other: str, thickness: float, advice: str) -> None:
            self._walls.check("bolt circle", other, thickness, hole, advice)

        if bolts.count > 1:
            apart = circle_diameter * math.sin(math.pi / bolts.count)
            self._walls.check(
                "bolt hole", "next one", apart - hole, hole, f"Use holes under {round_down(apart, 1):g} mm."
            )
        for name, diameter in self._surrounds().items():
            check(name, (diameter - circle_diameter - hole) / 2, f"Put it on a diameter under {diameter - hole:.1f}.")
        if hub := self._wheel.hub_diameter:
            advice = f"Put it on a diameter under {hub - hole:.1f} or over {hub + hole:.1f}."
            check("hub", (abs(circle_diameter - hub) - hole) / 2, advice)
        if bore := self._bore:
            check(
                bore.name,
                self._from_bore(bore, bolts) - hole / 2,
                f"Put it on a diameter over {bore.reach + hole:.1f}.",
            )

    def _from_bore(self, bore: Bore, bolts: BoltCircle) -> float:
        """From the bore to the nearest bolt's centre. Bolts may pass a keyway on either side."""
        radial = (bolts.diameter - bore.reach) / 2
        if bore.name != "keyway":
            return radial
        # The first bolt is in line with the keyway, so it must lie beyond the floor.
        beyond_floor = bolts.diameter / 2 - bore.fields["across_keyway"] + bore.fields["bore"] / 2
        nearest = distances(np.array(_centers(bolts)), fit_contour(bore.contour, 1e-3).period, bolts.diameter)
        return float(min(beyond_floor, nearest.min()))

    def clear_diameter(self) -> float:
        """Outside this, the rim's faces carry nothing but teeth."""
        bolts = self._bolts.diameter + self._bolts.hole_diameter if self._bolts else 0.0
        bore = self._bore.reach if self._bore else 0.0
        return max(bolts, bore, self._wheel.hub_diameter or 0.0, self._rim.groove_diameter or 0.0)

    def design(self, title: str, dimensions: Any, flanks: Flanks | None, relief: Relief | None = None) -> Design[Any]:
        """The whole design, with the body's sizes added to `dimensions`."""
        wheel, rim, bolts = self._wheel, self._rim, self._bolts
        sizes: dict[str, Any] = dict(self._bore.fields) if self._bore else {}
        sizes |= {"outer_diameter": rim.outer_diameter, "hub_diameter": wheel.hub_diameter, "length": wheel.length}
        sizes["width"] = rim.width and rim.width + (rim.rows - 1) * rim.row_pitch
        if bolts:
            sizes |= {"bolt_holes": bolts.count, "bolt_hole_diameter": bolts.hole_diameter}
            sizes["bolt_circle_diameter"] = bolts.diameter
        bolt_holes = [circle(bolts.hole_diameter, center, is_hole=True) for center in _centers(bolts)] if bolts else []
        outline: Contour[Curve] | None = rim.teeth
        if rim.teeth.is_hole:
            outline = circle(rim.outer_diameter) if rim.outer_diameter else None
        profile = Profile(outline, (*bolt_holes, *([self._bore.contour] if self._bore else [])))
        solid_notes: list[str] = []
        stack = stack_of(wheel, rim, relief, profile, solid_notes)
        sized = replace(dimensions, **sizes)
        return Design(title, sized, rim.teeth, profile, stack, tuple(solid_notes), flanks, self._walls.thinnest)


def _centers(bolts: BoltCircle) -> list[complex]:
    return [cmath.rect(bolts.diameter / 2, math.tau * index / bolts.count) for index in range(bolts.count)]
