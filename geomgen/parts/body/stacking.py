"""A wheel along its axis: rows of teeth, grooves, hubs, and how far each hole runs."""

from typing import NamedTuple

from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.dimensions.solve import round_up
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.rim import Rim
from geomgen.profiles.profile import Profile
from geomgen.solids.stack import Relief, Stack, Tier
from geomgen.units import Diameter, Length, at_least

_SHORTEST_HUB = 0.02  # mm; on both sides, that leaves each the least wall


def stack_of(wheel: BodyInputs, rim: Rim, relief: Relief | None, profile: Profile, notes: list[Message]) -> Stack:
    """The solid's description. Sizes that only a solid needs get a default, which `notes` states."""
    width, length, spare = _lengths(wheel, rim, notes)
    outline = _usual_outside(rim, notes) if profile.outline is None else profile.outline

    def tier(contour: Contour[Curve], bottom: float, top: float) -> Tier:
        if contour is not rim.teeth:
            return Tier(contour, bottom, top)
        return Tier(contour, bottom, top, rim.twist, relief=relief, herringbone=rim.herringbone)

    first = spare / 2 if wheel.hub_style == "both-sides" else 0.0
    tiers: list[Tier] = []
    for row in range(rim.rows):
        bottom = first + row * rim.row_pitch
        if tiers and rim.groove_diameter:
            tiers.append(Tier(circle(rim.groove_diameter), tiers[-1].top, bottom))
        tiers.append(tier(outline, bottom, bottom + width))
    last = tiers[-1].top
    if wheel.hub_diameter:
        hub = circle(wheel.hub_diameter)
        tiers = [*([Tier(hub, 0.0, first)] if first else []), *tiers, Tier(hub, last, length)]

    def hole(contour: Contour[Curve]) -> Tier:
        beside_hub = wheel.hub_diameter and 2 * abs(contour.period[0].start) > wheel.hub_diameter
        return tier(contour, *((first, last) if beside_hub else (0.0, tiers[-1].top)))

    holes = tuple(map(hole, profile.holes))
    return Stack(tuple(tiers), holes, next(each.datum for each in (*tiers, *holes) if each.contour is rim.teeth))


class _Lengths(NamedTuple):
    """A wheel's sizes along its axis."""

    width: float  # of one row of teeth
    overall: float
    spare: float  # what the rows and their grooves leave for the hubs


def _lengths(wheel: BodyInputs, rim: Rim, notes: list[Message]) -> _Lengths:
    """The given width and length, or usual ones. A length that leaves no hub is refused."""
    between_rows = (rim.rows - 1) * rim.row_pitch
    width = rim.width
    if width is None:
        width = min(rim.usual_width, wheel.length / 2) if wheel.length else rim.usual_width
        notes.append(
            Message(
                "default-teeth-width",
                "No `width` was given, so the solid's teeth are {width:g} wide.",
                width=Length(width),
            )
        )
    length = wheel.length or width + between_rows
    if wheel.hub_diameter and not wheel.length:
        sides = 2 if wheel.hub_style == "both-sides" else 1
        length = round_up(length + wheel.hub_diameter * (sides / 2 if wheel.set_screws else 1 / 3), 0)
        notes.append(
            Message(
                "default-length",
                "No `length` was given, so the solid is {length:g} long with its hub.",
                length=Length(length),
            )
        )
    spare = length - width - between_rows
    if wheel.hub_diameter and spare < _SHORTEST_HUB:
        least = at_least(width + between_rows + 2 * _SHORTEST_HUB, 1)
        raise GeometryError.of(
            "length-leaves-no-hub", "A `length` of {length:g} leaves no hub beside the teeth.", length=Length(length)
        ).advising("Use {least:g} or more.", {"length": least}, least=Length(least))
    return _Lengths(width, length, spare)


def _usual_outside(rim: Rim, notes: list[Message]) -> Contour[Curve]:
    """The circle round an internal part that was given no outer diameter."""
    diameter = round_up(max(1.25 * rim.root_diameter, rim.root_diameter + 4 * rim.depth), 0)
    notes.append(
        Message(
            "default-outer-diameter",
            "No `outer_diameter` was given, so the solid is a ring of {diameter:g}.",
            diameter=Diameter(diameter),
        )
    )
    return circle(diameter)
