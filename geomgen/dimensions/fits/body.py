"""The sizes of a wheel's body, and a round bore and a circle of holes as they are written."""

import re
from dataclasses import dataclass
from typing import TypeVar

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError, quoted
from geomgen.inputs.fields import parse_size
from geomgen.inputs.values import is_in_inches, plain_text

MOST_BOLTS = 200  # a larger count is more likely a size written in its place

_FIT = re.compile(r"(?P<size>.*?(?:[0-9\"' ]|in|mm)) ?(?P<fit>(?:js|[a-z])[0-9]{1,2})", re.I)
_BOLTS = re.compile(r"(?P<count>[0-9]{1,4}) ?[x×*] ?(?P<hole>.+?) ?(?:@|on|[x×*]) ?(?P<circle>.+)", re.I)


@dataclass(frozen=True, kw_only=True)
class BodyDimensions:
    """The sizes that any round part may have beside those of its teeth, as drawn. What it lacks is None.

    Attributes:
        width: The width of the teeth along the axis, over all of a sprocket's rows, in mm.
        outer_diameter: The outside of an internal part, in mm.
        bore, bore_min, bore_max: The bore's diameter, or the size across a hexagon's or a square's flats, in mm.
            It has limits if it has an ISO 286 fit, and is then drawn in the middle of them.
        bore_shape: "hex", "square", "D" or "double D", for a bore with flats.
        across_flat, across_flat_min, across_flat_max: From a D bore's flat to the far side, or across the two flats
            of a double D, in mm.
        across_corners: Across the corners of the sharp hexagon or square, which the corners' reliefs pass, in mm.
        bore_corner_radius: The radius of the arc that relieves each corner of a bore with flats, in mm.
        bore_spline: The designation of a splined bore.
        keyway: Where the keyway's sizes come from: "DIN 6885", "ANSI B17.1" or "as given".
        keyway_fit: The ISO 286 class of its width, such as "JS9".
        keyway_width, keyway_width_min, keyway_width_max: In mm. It has limits if it has a fit.
        across_keyway, across_keyway_min, across_keyway_max: From the keyway's floor to the far side of the bore, in mm.
        hub_diameter: In mm.
        length: The overall length with the hub, in mm.
        bolt_holes: The number of bolt holes.
        bolt_hole_diameter: That of each hole, in mm.
        bolt_circle_diameter: That of the circle through their centres, in mm.
        lightening_holes: The number of lightening holes.
        lightening_hole_diameter: That of each hole, in mm.
        lightening_circle_diameter: That of the circle through their centres, in mm.
        spokes: The number of spokes.
        spoke_width: Between a spoke's parallel sides, in mm.
        window_inner_diameter: Where the windows between the spokes start, in mm.
        window_outer_diameter: Where they end, in mm.
        window_radius: The radius in their corners, in mm.
        set_screws: The number of set screws.
        set_screw_thread: Their thread, such as "M6".
        set_screw_drill: The diameter of the tapping drill, which is what is drawn, in mm.
        set_screw_position: How far along the axis they are from z = 0, in mm.
        end_chamfer: The size of the 45° chamfers on the ends of the teeth and of the bore, in mm.
    """

    width: float | None = None
    outer_diameter: float | None = None
    bore: float | None = None
    bore_min: float | None = None
    bore_max: float | None = None
    bore_shape: str | None = None
    across_flat: float | None = None
    across_flat_min: float | None = None
    across_flat_max: float | None = None
    across_corners: float | None = None
    bore_corner_radius: float | None = None
    bore_spline: str | None = None
    keyway: str | None = None
    keyway_fit: str | None = None
    keyway_width: float | None = None
    keyway_width_min: float | None = None
    keyway_width_max: float | None = None
    across_keyway: float | None = None
    across_keyway_min: float | None = None
    across_keyway_max: float | None = None
    hub_diameter: float | None = None
    length: float | None = None
    bolt_holes: int | None = None
    bolt_hole_diameter: float | None = None
    bolt_circle_diameter: float | None = None
    lightening_holes: int | None = None
    lightening_hole_diameter: float | None = None
    lightening_circle_diameter: float | None = None
    spokes: int | None = None
    spoke_width: float | None = None
    window_inner_diameter: float | None = None
    window_outer_diameter: float | None = None
    window_radius: float | None = None
    set_screws: int | None = None
    set_screw_thread: str | None = None
    set_screw_drill: float | None = None
    set_screw_position: float | None = None
    end_chamfer: float | None = None


Sizes = TypeVar("Sizes", bound=BodyDimensions)  # those of any kind of wheel


@dataclass(frozen=True)
class RoundBore:
    """A plain bore, or one with an ISO 286 fit."""

    nominal: float
    limits: Limits | None
    in_inches: bool
    fit: str = ""

    @property
    def diameter(self) -> float:
        """As drawn: in the middle of its tolerance."""
        return self.limits.middle if self.limits else self.nominal


@dataclass(frozen=True)
class BoltCircle:
    """Equal holes, evenly spaced, the first on +X."""

    count: int
    hole_diameter: float
    diameter: float

    @property
    def written(self) -> str:
        return f"{self.count}x{self.hole_diameter:.10g}@{self.diameter:.10g}"


def parse_round_bore(value: object) -> RoundBore:
    """A bore written as `20`, `25H7` or `1-1/4in`."""
    if not isinstance(value, str):
        return RoundBore(parse_size(value), None, in_inches=False)
    match = _FIT.fullmatch(plain_text(value))
    size = match["size"] if match else value
    nominal = parse_size(size)
    if match and match["fit"][0].islower():
        fit = match["fit"]
        raise InputError.of(
            "bore-with-shaft-class",
            "{fit} is a shaft's class. A bore takes a capital letter: {size:g}{hole_fit}.",
            fit=fit,
            size=nominal,
            hole_fit=fit.upper(),
        )
    return RoundBore(
        nominal, fit_limits(nominal, match["fit"]) if match else None, is_in_inches(size), match["fit"] if match else ""
    )


def hole_circle(value: object) -> BoltCircle | None:
    """Holes written as `6x8.5@60`: six of 8.5 on a diameter of 60. None if they are not written so."""
    match = _BOLTS.fullmatch(plain_text(value))
    return BoltCircle(int(match["count"]), parse_size(match["hole"]), parse_size(match["circle"])) if match else None


def parse_bolt_circle(value: object) -> BoltCircle:
    bolts = hole_circle(value)
    if not bolts:
        raise InputError.of(
            "not-a-bolt-circle",
            "{value} is not a bolt circle. Write 6x8.5@60 for six 8.5 mm holes on Ø60.",
            value=quoted(value),
        )
    if not 1 <= bolts.count <= MOST_BOLTS:
        raise InputError.of(
            "bolts-out-of-range",
            "A bolt circle has 1 to {most} holes, not {count}.",
            most=MOST_BOLTS,
            count=bolts.count,
        )
    return bolts
