"""Set screws through the middle of a hub: the first on +X, over any key, and the second on +Y."""

import math
from dataclasses import dataclass, replace

import numpy as np

from geomgen.curves.curve import steps
from geomgen.dimensions.fits.body import BodyDimensions, RoundBore, Sizes
from geomgen.dimensions.fits.set_screws import Thread, parse_set_screws, threads, usual_thread
from geomgen.errors import GeometryError, InputError
from geomgen.messages import InputName, Message
from geomgen.parts.body.bore import Bore
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.walls import LEAST_WALL
from geomgen.solids.cone import turning_radii
from geomgen.solids.stack import Screws, Stack, Tier
from geomgen.units import Diameter, Figure, Length, at_least

_DIRECTIONS = (1 + 0j, 1j)
_SOUND_WALL = 0.25  # of the thread's diameter, beside it; a thinner wall may burst in tapping
_SOUND_GRIP = 0.5  # of the thread's diameter, along it: about three turns


def with_set_screws(
    wheel: BodyInputs, bore: Bore | None, stack: Stack, sizes: Sizes, notes: list[Message]
) -> tuple[Stack, Sizes]:
    """They go through the upper hub. A splined sleeve is its own hub."""
    if not wheel.set_screws:
        return stack, sizes
    if bore is None:
        raise InputError.of(
            "set-screws-need-bore", "`set_screws` grip a shaft, so they need a bore. Give one, such as `bore`=25H7."
        )
    number = next(number for number, hole in enumerate(stack.holes) if hole.contour is bore.contour)
    _check_path(wheel, bore, stack, stack.holes[number], sizes)
    count, thread = parse_set_screws(wheel.set_screws)
    seat = _Seat(wheel, stack.tiers[-1], stack.holes[number], count)
    if thread is None:
        thread = _usual(bore.written or RoundBore(2 * seat.inside, None, in_inches=False), notes)
    seat.check(thread, notes)
    height = (seat.hub.bottom + seat.hub.top) / 2
    sizes = replace(
        sizes, set_screws=count, set_screw_thread=thread.name, set_screw_drill=thread.drill, set_screw_position=height
    )
    return replace(stack, screws=Screws(number, height, thread.drill, _DIRECTIONS[:count])), sizes


def _usual(bore: RoundBore, notes: list[Message]) -> Thread:
    """The catalogues go by the nominal size, whatever the fit."""
    thread, listed = usual_thread(bore.nominal, bore.in_inches)
    if not listed:
        notes.append(
            Message(
                "set-screw-thread-chosen",
                "The makers' tables of set screws do not cover this bore, so {thread} is our choice. "
                "To settle it, name the thread, as in 1x{thread}.",
                about="set_screws",
                thread=thread.name,
            )
        )
    return thread


def _check_path(wheel: BodyInputs, bore: Bore, stack: Stack, hole: Tier, sizes: BodyDimensions) -> None:
    hub = stack.tiers[-1]
    if hole.twist:
        error = InputError.of(
            "set-screws-in-helical-ring", "`set_screws` would come out in the helical teeth of this ring."
        )
        raise error.advising("Leave them out, and use a `bolt_circle`.", {"set_screws": None})
    if not (wheel.hub_diameter or sizes.outer_diameter):
        if hub.contour.circle:
            diameter = 2 * hub.reach
            raise InputError.of(
                "set-screws-need-outside",
                "`set_screws` in an internal part need its `outer_diameter`.",
                about="outer_diameter",
            ).advising("Try {diameter:g}.", {"outer_diameter": diameter}, diameter=Figure(diameter))
        diameter = at_least(max(1.4 * bore.reach, bore.reach + 6), 0)
        raise InputError.of("set-screws-need-hub", "`set_screws` go through a hub, and this part has none.").advising(
            "Add one with a `hub_diameter` of {diameter:g}.", {"hub_diameter": diameter}, diameter=Figure(diameter)
        )
    if any(other is not hole and other.top > hub.bottom for other in stack.holes):
        raise GeometryError.of(
            "set-screw-meets-hole",
            "The first set screw would break into a hole that runs along the hub.",
            about="set_screws",
        ).advising("Move the holes outside the hub, or leave out `set_screws`.", {"set_screws": None})


@dataclass(frozen=True)
class _Seat:
    """The hub and the bore that some screws pass through."""

    wheel: BodyInputs
    hub: Tier
    bore: Tier
    count: int

    @property
    def inside(self) -> float:
        """The bore's least radius."""
        return float(turning_radii(self.bore.contour).min())

    @property
    def _chamfer(self) -> float:
        """How far the bore's chamfer runs along the axis."""
        return self.bore.chamfer.start_radius - self.inside if self.bore.chamfer else 0.0

    def _wall(self, thread: Thread) -> float:
        return (self.hub.top - self.hub.bottom - thread.major) / 2 - self._chamfer

    def _suits_bore(self, thread: Thread) -> bool:
        """Two threads at right angles meet where their sides cross."""
        return thread.major * (math.sqrt(2) if self.count > 1 else 1) <= 2 * self.inside

    def check(self, thread: Thread, notes: list[Message]) -> None:
        wall = self._wall(thread)
        if not self._suits_bore(thread):
            cause = "would break into each other in" if self.count > 1 else "are too large for"
            error = GeometryError.of(
                "set-screws-too-large",
                "Set screws of {thread} {cause} a bore of {bore:.3f}.",
                about="set_screws",
                thread=thread.name,
                cause=cause,
                bore=Diameter(2 * self.inside),
            )
            raise self._with_smaller(error, thread) or error.advising(
                "None fits: leave them out.", {"set_screws": None}
            )
        if wall < LEAST_WALL:
            error = self._with_longer(thread, wall)
            raise self._with_smaller(error, thread) or error
        if wall < _SOUND_WALL * thread.major:
            notes.append(
                Message(
                    "thin-wall-at-set-screw",
                    "The wall between the set screw and the end of the hub is thin: {wall:.3f}.",
                    about=(self._length_input, "set_screws"),
                    wall=Length(wall),
                )
            )
        points = np.concatenate([curve.points(steps(32)) for curve in self.bore.contour])
        under = (points[abs(np.angle(points / direction)).argmin()] for direction in _DIRECTIONS[: self.count])
        grip = self.hub.reach - max(map(abs, under))
        if grip < _SOUND_GRIP * thread.major:
            notes.append(
                Message(
                    "short-set-screw-thread",
                    "The {thread} set screw has only {grip:.3f} of thread. Use a larger hub.",
                    about=("hub_diameter" if self.wheel.hub_diameter else "outer_diameter", "set_screws"),
                    thread=thread.name,
                    grip=Length(grip),
                )
            )

    @property
    def _length_input(self) -> str:
        """The input that sets the hub's length. A splined sleeve is as long as its teeth."""
        return "length" if self.wheel.hub_diameter else "width"

    def _with_longer(self, thread: Thread, wall: float) -> GeometryError:
        hub = self.hub
        sides = 2 if self.wheel.hub_style == "both-sides" else 1
        name = self._length_input
        error = GeometryError.of(
            "hub-too-short-for-set-screw",
            "A hub {length:g} long has no room for a set screw of {thread}{beside}.",
            about=(name, "set_screws"),
            length=Length(hub.top - hub.bottom),
            thread=thread.name,
            beside=Message("beside-end-chamfer", " beside the `end_chamfer`") if self._chamfer else "",
        )
        least = at_least(hub.top + 2 * sides * (_SOUND_WALL * thread.major - wall), 0)
        return error.advising(
            "Use a {input} of {least:g} or more.", {name: least}, input=InputName(name), least=Figure(least)
        )

    def _with_smaller(self, error: GeometryError, thread: Thread) -> GeometryError | None:
        for other in reversed(threads().values()):
            if other.in_inches == thread.in_inches and self._suits_bore(other) and self._wall(other) >= LEAST_WALL:
                written = f"{self.count}x{other.name}"
                return error.advising("Set screws of {written} would fit.", {"set_screws": written}, written=written)
        return None
