"""A wheel's body: where its bore, hub, holes and spokes lie, and whether they fit."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.dimensions.fits.body import BodyDimensions, Sizes, parse_bolt_circle
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.errors import GeometryError, InputError
from geomgen.inputs import fields
from geomgen.messages import Message
from geomgen.parts.body.bolts import BoltRoom, bolt_holes
from geomgen.parts.body.bore import KEYWAY_INPUTS, Bore, bore_of, largest_bore
from geomgen.parts.body.chamfers import with_chamfers
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.rim import Rim
from geomgen.parts.body.set_screws import with_set_screws
from geomgen.parts.body.stacking import stack_of
from geomgen.parts.body.walls import LEAST_WALL, Walls
from geomgen.parts.body.web import Openings, Web
from geomgen.parts.design import Circles, Design, Gauges, Ordered, ToothLimits
from geomgen.parts.tables import Tables, tables_of
from geomgen.profiles.profile import Profile
from geomgen.solids.stack import Relief
from geomgen.units import Diameter, Figure, at_least, at_most

_NO_HUB = dict.fromkeys(("hub_diameter", "length", "hub_style"))


class Body:
    """Checks a wheel's body inputs against its rim, and lays them out."""

    def __init__(self, wheel: BodyInputs, rim: Rim, notes: list[Message]) -> None:
        self._wheel = wheel
        self._rim = rim
        self._walls = Walls(rim.depth, notes)
        self._check_inputs()
        self._bore = self._toothed_bore() if rim.teeth.is_hole else bore_of(wheel, notes)
        self._bolts = parse_bolt_circle(wheel.bolt_circle) if wheel.bolt_circle else None
        self._check_hub()
        if self._bore:
            self._check_bore(self._bore)
        if self._bolts:
            BoltRoom(self._walls, self._surrounds(), wheel.hub_diameter, self._bore).check(self._bolts)

    def _check_inputs(self) -> None:
        wheel = self._wheel
        rim = self._rim
        if (wheel.length or wheel.hub_style) and not wheel.hub_diameter:
            raise InputError.of(
                "hub-needs-diameter",
                "`length` and `hub_style` describe a hub, so they need `hub_diameter`. For the teeth, use `width`.",
                about="length" if wheel.length else "hub_style",
            )
        if not rim.teeth.is_hole:
            if rim.outer_diameter:
                raise InputError.of(
                    "outside-of-external-part",
                    "`outer_diameter` is the outside of an internal part. These teeth are external.",
                )
        elif given := [name for name in ("bore", *KEYWAY_INPUTS) if getattr(wheel, name)]:
            raise InputError.of(
                "bore-in-internal-part", "An internal part has no bore or keyway: its teeth are its bore.", about=given
            )
        elif (wheel.hub_diameter or wheel.bolt_circle) and not rim.outer_diameter:
            raise InputError.of(
                "hub-needs-outside",
                "An internal part needs an `outer_diameter` before it can have a hub or bolt holes.",
            )
        elif (wheel.lightening_holes or wheel.spokes) and not rim.outer_diameter:
            raise InputError.of(
                "web-needs-outside",
                "An internal part needs an `outer_diameter` before it can have lightening holes or spokes.",
            )
        fields.either(wheel, "spokes", "lightening_holes")

    def _toothed_bore(self) -> Bore:
        return Bore("toothed opening", self._rim.teeth, self._rim.root_diameter, BodyDimensions())

    def _surrounds(self) -> dict[str, float]:
        """What every hole through the rim must stay inside, by name, with its diameter."""
        rim = self._rim
        outside = {"outside": rim.outer_diameter} if rim.teeth.is_hole else {"roots": rim.root_diameter}
        return {name: size for name, size in (outside | {"groove": rim.groove_diameter}).items() if size}

    @property
    def _largest_hub(self) -> float:
        return at_most((self._rim.outer_diameter or self._rim.root_diameter) - 2 * LEAST_WALL, 1)

    def _check_hub(self) -> None:
        hub = self._wheel.hub_diameter
        rim = self._rim
        name, diameter = ("outside", rim.outer_diameter) if rim.outer_diameter else ("roots", rim.root_diameter)
        if hub and hub > diameter - 2 * LEAST_WALL:
            most = self._largest_hub
            raise GeometryError.of(
                "hub-too-large",
                "The hub reaches the {feature}, at {diameter:.3f}.",
                about="hub_diameter",
                feature=name,
                diameter=Diameter(diameter),
            ).advising("Use a `hub_diameter` of {most:g} or less.", {"hub_diameter": most}, most=Figure(most))

    def _check_bore(self, bore: Bore) -> None:
        hub = {"hub": self._wheel.hub_diameter} if self._wheel.hub_diameter else {}
        surrounds = self._surrounds() | hub
        for name, diameter in surrounds.items():
            advise = partial(self._advise_on_bore, bore, name, min(surrounds.values()))
            self._walls.check(bore.name, name, (diameter - bore.reach) / 2, bore.reach, advise)

    def _advise_on_bore(self, bore: Bore, other: str, room: float, error: GeometryError) -> GeometryError:
        """Make what surrounds it larger if that is the body's to choose, or else make the bore smaller."""
        least = at_least(bore.reach + 2 * self._walls.sound(bore.reach), 0)
        if other == "outside":
            return error.advising(
                "Use an `outer_diameter` of {least:g} or more.", {"outer_diameter": least}, least=Figure(least)
            )
        if other == "hub" and least <= self._largest_hub:
            error = error.blaming("hub_diameter")
            return error.advising(
                "Use a `hub_diameter` of {least:g} or more.", {"hub_diameter": least}, least=Figure(least)
            )
        error.advising(
            "It reaches {reach:.3f}, and there is room for less than {room:.3f}.",
            reach=Diameter(bore.reach),
            room=Diameter(room),
        )
        if self._rim.teeth.is_hole:
            return error.advising("The outside leaves no room for a hub: leave it out.", _NO_HUB)
        if smaller := largest_bore(self._wheel, room - 2 * self._walls.sound(room)):
            return error.advising("Use a `bore` of {smaller} or less.", {"bore": smaller}, smaller=smaller)
        return error.advising("Use a smaller `bore`, or a larger part.")

    def _openings(self, relief: Relief | None) -> Openings:
        """These give way to the side relief, which in turn gives way to the rest of the body."""
        flat = 2 * relief.start_radius if relief else math.inf
        web = Web(self._walls, self._surrounds(), flat, self._wheel.hub_diameter, self._bore, self._bolts)
        return web.openings(self._wheel)

    def clear_diameter(self) -> float:
        """Outside this, the rim's faces carry nothing but teeth."""
        bolts = self._bolts.diameter + self._bolts.hole_diameter if self._bolts else 0.0
        bore = self._bore.reach if self._bore else 0.0
        return max(bolts, bore, self._wheel.hub_diameter or 0.0, self._rim.groove_diameter or 0.0)

    def _sized(self, dimensions: Sizes) -> Sizes:
        """The teeth's dimensions, with the body's added."""
        rim = self._rim
        bolts = self._bolts
        body = replace(
            self._bore.sizes if self._bore else BodyDimensions(),
            width=rim.width and rim.width + (rim.rows - 1) * rim.row_pitch,
            outer_diameter=rim.outer_diameter,
            hub_diameter=self._wheel.hub_diameter,
            length=self._wheel.length,
            bolt_holes=bolts.count if bolts else None,
            bolt_hole_diameter=bolts.hole_diameter if bolts else None,
            bolt_circle_diameter=bolts.diameter if bolts else None,
        )
        return replace(dimensions, **vars(body))

    def design(
        self,
        title: str,
        dimensions: Sizes,
        circles: Circles,
        gauges: Gauges,
        limits: ToothLimits | None,
        *,
        flanks: Flanks | None = None,
        relief: Relief | None = None,
        tables: Callable[[Sizes], Tables] = tables_of,
    ) -> Design[Sizes]:
        """The whole design, from what the teeth say of themselves."""
        rim = self._rim
        size = self._sized(dimensions)
        openings = self._openings(relief)
        size = replace(size, **openings.sizes)
        holes = [*openings.contours, *(bolt_holes(self._bolts) if self._bolts else [])]
        outline: Contour[Curve] | None = rim.teeth
        if rim.teeth.is_hole:
            outline = circle(rim.outer_diameter) if rim.outer_diameter else None
        profile = Profile(outline, (*holes, *([self._bore.contour] if self._bore else [])))
        solid_notes: list[Message] = []
        stack = stack_of(self._wheel, rim, relief, profile, solid_notes)
        stack, size = with_chamfers(self._wheel, rim, self._bore, stack, size)
        stack, size = with_set_screws(self._wheel, self._bore, stack, size, self._walls.notes)
        of_body = tuple(filter(None, (size.hub_diameter, size.bolt_circle_diameter, size.lightening_circle_diameter)))
        return Design(
            title=title,
            dimensions=size,
            tables=tables(size),
            teeth=rim.teeth,
            profile=profile,
            stack=stack,
            solid_notes=tuple(solid_notes),
            ordered=Ordered(size, self._wheel.bore),
            thinnest_wall=self._walls.thinnest,
            circles=replace(circles, outer=rim.outer_diameter, of_body=of_body),
            gauges=gauges,
            limits=limits,
            flanks=flanks,
        )
