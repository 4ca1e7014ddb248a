"""A wheel along its axis: rows of teeth, grooves, hubs, and how far each hole runs."""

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
    between_rows = (rim.rows - 1) * rim.row_pitch
    width = rim.width
    if width is None:
        width = min(rim.usual_width, wheel.length / 2) if wheel.length else rim.usual_width
        notes.append(f"No width was given, so the solid's teeth are {Length(width):g} wide.")
    length = wheel.length or width + between_rows
    if wheel.hub_diameter and not wheel.length:
        sides = 2 if wheel.hub_style == "both-sides" else 1
        length = round_up(length + wheel.hub_diameter * (sides / 2 if wheel.set_screws else 1 / 3), 0)
        notes.append(f"No length was given, so the solid is {Length(length):g} long with its hub.")
    spare = length - width - between_rows
    if wheel.hub_diameter and spare < _SHORTEST_HUB:
        least = at_least(width + between_rows + 2 * _SHORTEST_HUB, 1)
        raise GeometryError(f"A length of {Length(length):g} leaves no hub beside the teeth.").advising(
            f"Use {Length(least):g} or more.", {"length": least}
        )
    outline = profile.outline
    if outline is None:
        outer_diameter = round_up(max(1.25 * rim.root_diameter, rim.root_diameter + 4 * rim.depth), 0)
        outline = circle(outer_diameter)
        notes.append(f"No outer_diameter was given, so the solid is a ring of {Diameter(outer_diameter):g}.")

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
