"""Two parts that work together, placed and turned into mesh."""

import cmath
import math
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, NamedTuple

from geomgen.dimensions.chains.drive import ChainDriveDimensions, chain_drive, strand_angle
from geomgen.dimensions.gears.interference import Member
from geomgen.dimensions.gears.mesh import MeshDimensions, gear_mesh, rack_mesh
from geomgen.dimensions.splines.fit import SplineFit, spline_fit
from geomgen.dimensions.splines.standards import halves_of
from geomgen.drives.chain import laid_chain
from geomgen.drives.linked import Link, LinkedDrive
from geomgen.drives.placed import Placed
from geomgen.drives.rolling import collision_notes
from geomgen.errors import InputError, quoted, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message
from geomgen.parts.advice import with_sound_advice
from geomgen.parts.body.bore import KEYWAY_INPUTS
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart, Part, design_of
from geomgen.parts.rack import Rack
from geomgen.parts.spline import Spline, choices_of, teeth_of
from geomgen.parts.sprocket import Sprocket

PairDimensions = MeshDimensions | ChainDriveDimensions | SplineFit
# The inputs of a joint that only one of its halves takes.
_OF_HUB = {
    "outer_diameter",
    "hub_diameter",
    "length",
    "hub_style",
    "bolt_circle",
    "spokes",
    "lightening_holes",
    "set_screws",
}
_OF_SHAFT = {"bore", *KEYWAY_INPUTS}


class _Layout(NamedTuple):
    dimensions: PairDimensions
    first: Placed
    second: Placed
    links: tuple[Link, ...] = ()
    warnings: tuple[str, ...] = ()


@grouped("pair", common=("center_distance",))
@dataclass(frozen=True)
class Pair(LinkedDrive):
    """Two gears, a gear and a ring or a rack, two sprockets, or a spline shaft and its hub.

    The first round part stands on the origin, and the teeth of both start at the same height. With a chain,
    their middles are level instead.
    """

    kind: ClassVar[str] = "pair"

    first: AnyPart
    second: AnyPart
    _: KW_ONLY
    center_distance: Input[float | None] = fields.length(None, "Between the axes, or to a rack's pitch line.")
    links: Input[int | None] = fields.count(None, "The length of a chain, in place of the distance.", 4, 100_000)
    chain: Input[bool] = fields.switch("Draw the chain on two sprockets, link by link.")

    def __post_init__(self) -> None:
        notes: list[Message] = []
        try:
            layout = self._lay_out(notes)
        except InputError as error:
            raise with_sound_advice(error, lambda changes: fields.changed(self, changes)) from None
        first, second = layout.first, layout.second
        if not layout.links:
            lift = design_of(self.first).stack.teeth_bottom - design_of(self.second).stack.teeth_bottom
            first, second = first._replace(lift=max(-lift, 0.0)), second._replace(lift=max(lift, 0.0))
        self._layout: _Layout
        vars(self)["_layout"] = _Layout(layout.dimensions, first, second, layout.links, tuple(notes))
        warn(*notes)

    @classmethod
    def from_designation(cls, designation: str, **inputs: Any) -> "Pair":
        """The shaft and hub of a joint such as `120x3x38x9H 8f`. Each input goes to the halves it suits."""
        halves = halves_of(designation, choices_of(inputs, "joint"))
        if len(halves) != 2:
            raise InputError(f"{quoted(designation)} names one half. A joint is written like 120x3x38x9H 8f.")
        parts = []
        for half, word, others in zip(halves, ("shaft", "hub"), (_OF_HUB, _OF_SHAFT), strict=True):
            own = {name: value for name, value in inputs.items() if name not in others}
            if own.get("name"):
                own["name"] = f"{own['name']} {word}"
            parts.append(fields.create(Spline, {**own, "designation": half.short_name or half.designation}, "A spline"))
        # The halves are named in full by now, so they no longer say what the short form left out.
        warn(
            *dict.fromkeys(
                note for half in halves for note in half.notes if all(note not in part.warnings for part in parts)
            )
        )
        return cls(*parts)

    @property
    def title(self) -> str:
        return f"{self.first.title} with {self.second.title}"

    @property
    def dimensions(self) -> PairDimensions:
        """The figures of the mesh, the chain drive or the fit."""
        return self._layout.dimensions

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful about the pairing. Each part has its own warnings too."""
        return self._layout.warnings

    def _placements(self) -> tuple[Placed, ...]:
        return self._layout.first, self._layout.second._replace(member=1)

    def _links(self) -> tuple[Link, ...]:
        return self._layout.links

    def _parts(self) -> dict[str, AnyPart]:
        return {"first": self.first, "second": self.second}

    def _lay_out(self, notes: list[Message]) -> _Layout:
        first, second, distance = self.first, self.second, self.center_distance
        if not (isinstance(first, Part) and isinstance(second, Part)):
            raise InputError("A pair is made of two parts. Read a part file with geomgen.load first.")
        if isinstance(first, Sprocket) and isinstance(second, Sprocket):
            fields.either(self, "center_distance", "links")
            return _sprockets(first, second, distance, self.links, self.chain, notes)
        if self.links:
            raise InputError("links is the length of a chain, so it needs two sprockets.")
        if self.chain:
            raise InputError("chain draws a roller chain, so it needs two sprockets.")
        if isinstance(first, Spline) and isinstance(second, Spline):
            if distance:
                raise InputError("A shaft and its hub share one axis, so they have no center_distance.")
            return _splines(first, second, notes)
        if isinstance(first, Gear) and isinstance(second, Gear):
            return _gears(first, second, distance, notes)
        if isinstance(first, Gear) and isinstance(second, Rack):
            return _gear_and_rack(first, second, distance, notes)
        if isinstance(first, Rack) and isinstance(second, Gear):
            layout = _gear_and_rack(second, first, distance, notes)
            return _Layout(layout.dimensions, layout.second, layout.first)
        raise InputError(
            f"A {first.kind} and a {second.kind} make no pair. Pair two gears, a gear and a rack, "
            "two sprockets, or a spline shaft and its hub."
        )

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        both = self._placements()
        size, gears = self.dimensions, [each.part for each in both if isinstance(each.part, Gear)]
        if isinstance(size, MeshDimensions) and size.travel_per_turn:
            travel = 1j * size.travel_per_turn * angle / math.tau
            moves = [(0.0, travel) if isinstance(each.part, Rack) else (angle, 0j) for each in both]
        else:
            sense = -1 if gears and not any(gear.internal for gear in gears) else 1
            ratio = 1.0 if isinstance(size, SplineFit) else size.ratio or 1.0
            moves = [(angle, 0j), (sense * angle / ratio, 0j)]
        return tuple(
            each._replace(turn=each.turn * cmath.rect(1, spin), shift=each.shift + slide)
            for each, (spin, slide) in zip(both, moves, strict=True)
        )


def _member(gear: Gear) -> Member:
    flanks = design_of(gear).flanks
    assert flanks is not None
    return Member(gear.dimensions, flanks)


def _gears(first: Gear, second: Gear, distance: float | None, notes: list[Message]) -> _Layout:
    pinion, wheel = sorted((first, second), key=lambda gear: (gear.internal, gear.teeth))
    if pinion.internal:
        raise InputError("Two internal gears cannot mesh. One must be external.")
    mesh = replace(gear_mesh(_member(pinion), _member(wheel), distance, notes), ratio=second.teeth / first.teeth)
    if wheel.internal:  # as drawn, the pinion's tooth and the ring's space both point along +X
        placed = Placed(second, 1, mesh.center_distance * (1 if first.internal else -1))
    else:
        placed = Placed(second, -cmath.rect(1, math.pi / second.teeth), mesh.center_distance)
    both = (Placed(first), placed)
    notes += collision_notes(both[pinion is not first], both[pinion is first], mesh)
    return _Layout(mesh, *both)


def _gear_and_rack(gear: Gear, rack: Rack, distance: float | None, notes: list[Message]) -> _Layout:
    if gear.internal:
        raise InputError("An internal gear cannot mesh with a rack.")
    mesh = rack_mesh(_member(gear), rack.dimensions, distance, notes)
    middle_space = rack.teeth // 2 * rack.dimensions.circular_pitch
    back = mesh.center_distance + rack.dimensions.pitch_line_height
    placed = Placed(rack, 1j, complex(back, -middle_space))
    notes += collision_notes(Placed(gear), placed, mesh)
    return _Layout(mesh, Placed(gear), placed)


def _sprockets(
    first: Sprocket, second: Sprocket, distance: float | None, links: int | None, chain: bool, notes: list[Message]
) -> _Layout:
    drive = chain_drive(first.dimensions, second.dimensions, distance, links, notes)
    if chain:
        return _Layout(drive, *laid_chain(first, second, drive, notes))
    angle = strand_angle(first.dimensions, second.dimensions, drive.center_distance)
    # A roller sits where the upper strand leaves the first sprocket, and one a whole number of links on.
    overshoot = -drive.center_distance * math.cos(angle) / first.dimensions.pitch % 1
    first_turn = math.pi / 2 + angle - math.pi / first.teeth
    second_turn = math.pi / 2 + angle - (2 * overshoot + 1) * math.pi / second.teeth
    placed = Placed(second, cmath.rect(1, second_turn), drive.center_distance)
    return _Layout(drive, Placed(first, cmath.rect(1, first_turn)), placed)


def _splines(first: Spline, second: Spline, notes: list[Message]) -> _Layout:
    shaft, hub = sorted(map(teeth_of, (first, second)), key=lambda half: half.internal)
    if shaft.internal == hub.internal:
        raise InputError(f"A joint needs a shaft and a hub, but these are both {'hubs' if hub.internal else 'shafts'}.")
    return _Layout(spline_fit(shaft, hub, notes), Placed(first), Placed(second))
