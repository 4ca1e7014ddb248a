"""What mates with what, and how two such parts stand and move in mesh."""

import cmath
import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from geomgen.dimensions.chains.drive import ChainDriveDimensions, chain_drive, strand_angle
from geomgen.dimensions.gears.interference import MeshedGear
from geomgen.dimensions.gears.mesh import MeshDimensions, gear_mesh, rack_mesh
from geomgen.dimensions.splines.fit import SplineFit, spline_fit
from geomgen.drives.chain import laid_chain
from geomgen.drives.linked import Link
from geomgen.drives.placed import Placed
from geomgen.drives.rolling import collision_warnings
from geomgen.errors import InputError
from geomgen.inputs import fields
from geomgen.messages import Joined, Message
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart, design_of
from geomgen.parts.rack import Rack
from geomgen.parts.spline import Spline, teeth_of
from geomgen.parts.sprocket import Sprocket

PairDimensions = MeshDimensions | ChainDriveDimensions | SplineFit
Item = TypeVar("Item")


class PairOptions(NamedTuple):
    """A pair's inputs, beside its two parts."""

    center_distance: float | None = None
    links: int | None = None
    chain: bool = False


class Rate(NamedTuple):
    """How a part moves while the pair's first round part turns anticlockwise by one radian."""

    spin: float = 0.0  # radians
    slide: complex = 0j  # mm


class PairLayout(NamedTuple):
    """Two parts in mesh: their figures, where each stands, how each moves, and any chain between them."""

    dimensions: PairDimensions
    places: tuple[Placed, Placed]
    rates: tuple[Rate, Rate]
    links: tuple[Link, ...] = ()


class Mating(NamedTuple):
    """How parts of two kinds work together. `lay_out` takes them in the order of their key in `MATINGS`."""

    description: str
    lay_out: Callable[[Any, Any, PairOptions, list[Message]], PairLayout]
    has_chain: bool = False


def lay_out_pair(first: AnyPart, second: AnyPart, options: PairOptions, notes: list[Message]) -> PairLayout:
    """Put two parts in mesh, whichever way round they are given."""
    mating = MATINGS.get((first.kind, second.kind))
    opposite = MATINGS.get((second.kind, first.kind))
    if not (mating and mating.has_chain):
        _refuse_chain(options)
    if mating:
        return mating.lay_out(first, second, options, notes)
    if opposite:
        layout = opposite.lay_out(second, first, options, notes)
        return layout._replace(places=layout.places[::-1], rates=layout.rates[::-1])
    raise InputError.of(
        "no-such-pair",
        "A {first} and a {second} make no pair. Pair {pairs}.",
        first=first.kind,
        second=second.kind,
        pairs=Joined((each.description for each in MATINGS.values()), last=", or "),
    )


def _refuse_chain(options: PairOptions) -> None:
    if options.links:
        raise InputError.of("links-without-sprockets", "`links` is the length of a chain, so it needs two sprockets.")
    if options.chain:
        raise InputError.of("chain-without-sprockets", "`chain` draws a roller chain, so it needs two sprockets.")


def _member(gear: Gear, role: str) -> MeshedGear:
    flanks = design_of(gear).flanks
    assert flanks is not None
    return MeshedGear(gear.dimensions, flanks, role)


def _pinion_first(both: tuple[Item, Item], is_first_pinion: bool) -> tuple[Item, Item]:
    return both if is_first_pinion else both[::-1]


def mesh_gears(
    first: Gear, second: Gear, options: PairOptions, notes: list[Message], roles: tuple[str, str] | None = None
) -> PairLayout:
    """Two gears, or a gear and a ring. Warnings call them by their `roles`, or else the pinion and its mate."""
    is_first_pinion = (first.internal, first.teeth) <= (second.internal, second.teeth)
    pinion, wheel = _pinion_first((first, second), is_first_pinion)
    if pinion.internal:
        raise InputError.of("two-rings", "Two internal gears cannot mesh. One must be external.")
    usual_roles = ("pinion", "ring" if wheel.internal else "wheel")
    pinion_role, wheel_role = _pinion_first(roles, is_first_pinion) if roles else usual_roles
    mesh = gear_mesh(_member(pinion, pinion_role), _member(wheel, wheel_role), options.center_distance, notes)
    ratio = second.teeth / first.teeth
    if wheel.internal:  # as drawn, the pinion's tooth and the ring's space both point along +X
        mate = Placed(second, 1, mesh.center_distance * (1 if first.internal else -1))
    else:
        mate = Placed(second, -cmath.rect(1, math.pi / second.teeth), mesh.center_distance)
    places = (Placed(first), mate)
    pinion_place, wheel_place = _pinion_first(places, is_first_pinion)
    notes += collision_warnings(pinion_place, wheel_place, mesh, (pinion_role, wheel_role))
    sense = 1 if wheel.internal else -1
    return PairLayout(replace(mesh, ratio=ratio), places, (Rate(1.0), Rate(sense / ratio)))


def _mesh_gear_and_rack(gear: Gear, rack: Rack, options: PairOptions, notes: list[Message]) -> PairLayout:
    if gear.internal:
        raise InputError.of("ring-with-rack", "An internal gear cannot mesh with a rack.")
    mesh = rack_mesh(_member(gear, "pinion"), rack.dimensions, options.center_distance, notes)
    middle_space = rack.teeth // 2 * rack.dimensions.circular_pitch
    back = mesh.center_distance + rack.dimensions.pitch_line_height
    rack_place = Placed(rack, 1j, complex(back, -middle_space))
    notes += collision_warnings(Placed(gear), rack_place, mesh, ("pinion", "rack"))
    assert mesh.travel_per_turn is not None
    return PairLayout(mesh, (Placed(gear), rack_place), (Rate(1.0), Rate(slide=1j * mesh.travel_per_turn / math.tau)))


def _chain_sprockets(first: Sprocket, second: Sprocket, options: PairOptions, notes: list[Message]) -> PairLayout:
    fields.either(options, "center_distance", "links")
    drive = chain_drive(first.dimensions, second.dimensions, options.center_distance, options.links, notes)
    rates = (Rate(1.0), Rate(first.teeth / second.teeth))
    if options.chain:
        first_place, second_place, links = laid_chain(first, second, drive, notes)
        return PairLayout(drive, (first_place, second_place), rates, links)
    angle = strand_angle(first.dimensions, second.dimensions, drive.center_distance)
    # A roller sits where the upper strand leaves the first sprocket, and one a whole number of links on.
    overshoot = -drive.center_distance * math.cos(angle) / first.dimensions.pitch % 1
    first_turn = math.pi / 2 + angle - math.pi / first.teeth
    second_turn = math.pi / 2 + angle - (2 * overshoot + 1) * math.pi / second.teeth
    first_place = Placed(first, cmath.rect(1, first_turn))
    second_place = Placed(second, cmath.rect(1, second_turn), drive.center_distance)
    return PairLayout(drive, (first_place, second_place), rates)


def _join_splines(first: Spline, second: Spline, options: PairOptions, notes: list[Message]) -> PairLayout:
    if options.center_distance:
        raise InputError.of(
            "joint-with-distance", "A shaft and its hub share one axis, so they have no `center_distance`."
        )
    shaft, hub = sorted(map(teeth_of, (first, second)), key=lambda half: half.internal)
    if shaft.internal == hub.internal:
        raise InputError.of(
            "joint-of-like-halves",
            "A joint needs a shaft and a hub, but these are both {halves}.",
            halves="hubs" if hub.internal else "shafts",
        )
    return PairLayout(spline_fit(shaft, hub, notes), (Placed(first), Placed(second)), (Rate(1.0), Rate(1.0)))


MATINGS = {
    (Gear.kind, Gear.kind): Mating("two gears", mesh_gears),
    (Gear.kind, Rack.kind): Mating("a gear and a rack", _mesh_gear_and_rack),
    (Sprocket.kind, Sprocket.kind): Mating("two sprockets", _chain_sprockets, has_chain=True),
    (Spline.kind, Spline.kind): Mating("a spline shaft and its hub", _join_splines),
}
