"""A sprocket across its axis, by ISO/R 606: rows, grooves, room for the chain, and the teeth's sides."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from geomgen.dimensions.chains.catalogue import Chain
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import GeometryError, InputError
from geomgen.messages import Message, input_names
from geomgen.units import Diameter, Figure, Length, at_most

_SIDE_RELIEF = 0.13  # side radii, off each side at the tip (b_a)
_LEAST_SIDE_RELIEF = 0.1  # side radii; less is warned of
_THINNEST_TIP = 0.15  # of the tooth's width; narrow chains would otherwise get a knife edge
USUAL_WIDTH = 0.55  # of the pitch or the transverse pitch; about what the teeth for listed chains have
_DEEPEST_PLATE = 0.95  # pitches; no listed chain has deeper plates


@dataclass(frozen=True)
class Rows:
    """The rows of teeth. One row has no pitch and no groove."""

    count: int
    tooth_width: float | None
    pitch: float | None = None
    groove_diameter: float | None = None


def lay_out_rows(
    sprocket: SprocketTeeth, strands: int, width: float | None, hub_diameter: float | None, notes: list[Message]
) -> Rows:
    """The rows for a chain, with a warning wherever the chain would not run freely."""
    chain = sprocket.chain
    notes += _warnings_on_sources(chain, strands, has_hub=bool(hub_diameter))
    if width and chain.inner_width and width >= chain.inner_width:
        notes.append(
            Message(
                "teeth-too-wide",
                "Teeth {width:g} wide will not enter the chain, which is {inner_width:g} inside.",
                about="width",
                width=Length(width),
                inner_width=Length(chain.inner_width),
            )
        )
    plate_depth = chain.plate_depth or _DEEPEST_PLATE * chain.pitch
    largest = sprocket.largest_hub_diameter(plate_depth)
    if hub_diameter and hub_diameter > largest:
        notes.append(
            Message(
                "hub-fouls-chain",
                "The hub would foul the chain's plates. The largest that clears them is {largest:g}.",
                about="hub_diameter",
                largest=Diameter(at_most(largest, 2)),
            )
        )
    width = width or sprocket.tooth_width(strands)
    if strands == 1:
        return Rows(1, width)
    _check_rows_apart(sprocket, strands, width)
    if largest <= 0.1 * chain.pitch:
        raise _no_room_for_grooves(sprocket, plate_depth)
    return Rows(strands, width, chain.transverse_pitch, min(largest, sprocket.under_rollers))


def _warnings_on_sources(chain: Chain, strands: int, has_hub: bool) -> Iterator[Message]:
    """Warnings about those sizes of the chain that this sprocket depends on, and that are unconfirmed or unknown."""
    name = chain.name or "this chain"
    used = {"pitch", "roller_diameter", "inner_width"}
    if strands > 1:
        used.add("transverse_pitch")
    if strands > 1 or has_hub:
        used.add("plate_depth")
    if recalled := sorted(used & chain.recalled):
        yield Message(
            "chain-sizes-unconfirmed",
            "No published source confirms the {sizes} of {chain}. Check them against your chain.",
            sizes=input_names(recalled),
            chain=name,
        )
    if "plate_depth" in used and chain.plate_depth is None:
        yield Message(
            "plate-depth-assumed",
            "The `plate_depth` of {chain} is not known, so {pitches:g} pitches is assumed.",
            chain=name,
            pitches=_DEEPEST_PLATE,
        )


def _check_rows_apart(sprocket: SprocketTeeth, strands: int, width: float | None) -> None:
    """Refuse several rows unless the chain's transverse pitch is known, and leaves a groove between them."""
    chain = sprocket.chain
    if chain.transverse_pitch is None:
        raise InputError.of(
            "no-transverse-pitch",
            "No `transverse_pitch` is listed for {chain}, and {strands} strands need one.",
            chain=chain.name or "this chain",
            strands=strands,
        ).advising("Give it, or use one strand.", {"chain": chain.name, "strands": None})
    if width and width >= chain.transverse_pitch - 0.01:
        fitting = at_most(min(sprocket.tooth_width(strands) or math.inf, USUAL_WIDTH * chain.transverse_pitch), 2)
        raise GeometryError.of(
            "rows-run-together",
            "Rows {width:g} wide would run together at a transverse pitch of {row_pitch:g}. "
            "`width` is that of one row.",
            about=("width", "transverse_pitch"),
            width=Length(width),
            row_pitch=Length(chain.transverse_pitch),
        ).advising("Use a `width` of {fitting:g}.", {"width": fitting}, fitting=Figure(fitting))


def _no_room_for_grooves(sprocket: SprocketTeeth, plate_depth: float) -> GeometryError:
    """The error for a sprocket too small to have grooves, with the fewest teeth that leave it a core."""
    error = GeometryError.of(
        "grooves-reach-centre",
        "The grooves for the chain's plates would reach the centre.",
        about=("teeth", "plate_depth"),
    )
    for teeth in range(sprocket.teeth + 1, MOST_TEETH + 1):
        if replace(sprocket, teeth=teeth).largest_hub_diameter(plate_depth) > sprocket.chain.pitch:
            return error.advising("Use {teeth} teeth or more.", {"teeth": teeth}, teeth=teeth)
    return error


def side_relief(sprocket: SprocketTeeth, tooth_width: float, room: float, notes: list[Message]) -> float:
    """How far below the tip the side's arc starts. It must start within `room`."""
    radius = sprocket.side_radius
    depth = min(_SIDE_RELIEF * radius, (1 - _THINNEST_TIP) * tooth_width / 2)
    height = min(math.sqrt(depth * (2 * radius - depth)), 0.99 * room)
    depth = radius - math.sqrt(radius**2 - height**2)
    if depth < _LEAST_SIDE_RELIEF * radius:
        notes.append(
            Message(
                "small-side-relief",
                "There is room for only {relief:.3f} of side relief, under {standard}'s {least:.3f}.",
                relief=Length(depth),
                standard=sprocket.standard,
                least=Length(_LEAST_SIDE_RELIEF * radius),
            )
        )
    return height
