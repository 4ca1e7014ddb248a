"""A sprocket across its axis, by ISO/R 606: rows, grooves, room for the chain, and the teeth's sides."""

import math
from dataclasses import dataclass, replace

from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import GeometryError, InputError
from geomgen.messages import Message
from geomgen.units import Diameter, Figure, Length, at_most

_SIDE_RELIEF, _LEAST_SIDE_RELIEF = 0.13, 0.1  # side radii, off each side at the tip (b_a)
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
    chain, name = sprocket.chain, sprocket.chain.name or "this chain"
    used = {"pitch", "roller_diameter", "inner_width"}
    used |= {"transverse_pitch", "plate_depth"} if strands > 1 else {"plate_depth"} if hub_diameter else set()
    if recalled := sorted(used & chain.recalled):
        notes.append(
            f"No published source confirms the {', '.join(recalled)} of {name}. Check them against your chain."
        )
    if "plate_depth" in used and chain.plate_depth is None:
        notes.append(f"The plate_depth of {name} is not known, so {_DEEPEST_PLATE:g} pitches is assumed.")
    if width and chain.inner_width and width >= chain.inner_width:
        notes.append(
            f"Teeth {Length(width):g} wide will not enter the chain, which is {Length(chain.inner_width):g} inside."
        )
    plate_depth = chain.plate_depth or _DEEPEST_PLATE * chain.pitch
    largest = sprocket.largest_hub_diameter(plate_depth)
    if hub_diameter and hub_diameter > largest:
        notes.append(
            f"The hub would foul the chain's plates. The largest that clears them is {Diameter(at_most(largest, 2)):g}."
        )
    width = width or sprocket.tooth_width(strands)
    if strands == 1:
        return Rows(1, width)
    if chain.transverse_pitch is None:
        error = InputError(f"No transverse_pitch is listed for {name}, and {strands} strands need one.")
        raise error.advising("Give it, or use one strand.", {"chain": chain.name, "strands": None})
    if width and width >= chain.transverse_pitch - 0.01:
        fitting = at_most(min(sprocket.tooth_width(strands) or math.inf, USUAL_WIDTH * chain.transverse_pitch), 2)
        raise GeometryError(
            f"Rows {Length(width):g} wide would run together at a transverse pitch of "
            f"{Length(chain.transverse_pitch):g}. width is that of one row."
        ).advising(f"Use a width of {Figure(fitting):g}.", {"width": fitting})
    if largest <= 0.1 * chain.pitch:
        error = GeometryError("The grooves for the chain's plates would reach the centre.")
        for teeth in range(sprocket.teeth + 1, MOST_TEETH + 1):
            if replace(sprocket, teeth=teeth).largest_hub_diameter(plate_depth) > chain.pitch:
                raise error.advising(f"Use {teeth} teeth or more.", {"teeth": teeth})
        raise error
    return Rows(strands, width, chain.transverse_pitch, min(largest, sprocket.under_rollers))


def side_relief(sprocket: SprocketTeeth, tooth_width: float, room: float, notes: list[Message]) -> float:
    """How far below the tip the side's arc starts. It must start within `room`."""
    radius = sprocket.side_radius
    depth = min(_SIDE_RELIEF * radius, (1 - _THINNEST_TIP) * tooth_width / 2)
    height = min(math.sqrt(depth * (2 * radius - depth)), 0.99 * room)
    depth = radius - math.sqrt(radius**2 - height**2)
    if depth < _LEAST_SIDE_RELIEF * radius:
        notes.append(
            f"There is room for only {Length(depth):.3f} of side relief, under {sprocket.standard}'s "
            f"{Length(_LEAST_SIDE_RELIEF * radius):.3f}."
        )
    return height
