"""The chain of two sprockets, laid link by link."""

import math
from dataclasses import replace

import numpy as np

from geomgen.curves.arc import Arc
from geomgen.curves.curve import Points
from geomgen.curves.line import Line
from geomgen.curves.segments import distances
from geomgen.dimensions.chains.catalogue import Chain, chains_by_name
from geomgen.dimensions.chains.drive import ChainDriveDimensions
from geomgen.dimensions.chains.link_sizes import LinkSizes, link_sizes
from geomgen.dimensions.chains.loop import Loop, chain_loops
from geomgen.drives.link_shapes import inner_link, outer_link
from geomgen.drives.linked import Link
from geomgen.drives.placed import Placed
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.parts.part import design_of
from geomgen.parts.sprocket import Sprocket
from geomgen.profiles.link_plate import link_plate
from geomgen.units import Diameter, at_most

_MOST_LINKS = 5000  # a STEP of these is still a few MB
_GRAZE = 5e-4  # mm that a roller may reach into a tooth: half the tolerance of a file
_INNER_STEEL = (0.52, 0.53, 0.56)
_OUTER_STEEL = (0.72, 0.73, 0.75)
_WITHOUT_CHAIN = "Leave out `chain`, to get the figures and the sprockets."


def laid_chain(
    first: Sprocket, second: Sprocket, drive: ChainDriveDimensions, notes: list[Message]
) -> tuple[Placed, Placed, tuple[Link, ...]]:
    """The sprockets, turned to take the chain and with the middles of their teeth level, and the links."""
    _check_count(drive.links)
    rows = _first_row(first), _first_row(second)
    widest = max(top - bottom for bottom, top in rows)
    size = link_sizes(_chain_of(first, second), first.dimensions.strands, widest, notes)
    for sprocket in (first, second):
        _check_plates_clear(sprocket, size)
    loop = _seated_loop(first, second, drive, size)
    middles = [(bottom + top) / 2 for bottom, top in rows]
    level = max(middles)
    steps = np.roll(loop.joints, -1) - loop.joints
    places = list(zip((steps / abs(steps)).tolist(), (loop.joints + steps / 2).tolist(), strict=True))
    inner = tuple((turn, shift, level + height) for turn, shift in places[::2] for height in size.row_heights)
    outer = tuple((turn, shift, level) for turn, shift in places[1::2])
    name = f"Chain {size.name}"
    while any(part.title.startswith(f"{name} ") and " link" in part.title for part in (first, second)):
        name += "'"  # no two products may share a name
    return (
        Placed(first, loop.turns[0], 0, level - middles[0]),
        Placed(second, loop.turns[1], drive.center_distance, level - middles[1]),
        (
            Link(f"{name} inner link", _INNER_STEEL, *inner_link(size), inner),
            Link(f"{name} outer link", _OUTER_STEEL, *outer_link(size), outer),
        ),
    )


def _check_count(links: int) -> None:
    if links > _MOST_LINKS:
        raise GeometryError.of(
            "chain-too-long-to-draw",
            "A chain of {links:,} links is too long to draw; the most is {most:,}.",
            links=links,
            most=_MOST_LINKS,
        ).advising(_WITHOUT_CHAIN, {"chain": False})
    if links % 2:
        raise GeometryError.of(
            "cranked-link-not-drawn", "A chain of {links} links needs a cranked link, which is not drawn.", links=links
        ).advising("Use {even} links, or leave out `chain`.", {"links": links + 1}, even=links + 1)


def _first_row(sprocket: Sprocket) -> tuple[float, float]:
    """The heights between which the lowest row of teeth lies."""
    size = sprocket.dimensions
    stack = design_of(sprocket).stack
    top = max(tier.top for tier in stack.tiers if 4 * tier.reach > size.root_diameter + size.tip_diameter)
    return stack.teeth_bottom, top - (size.strands - 1) * (size.transverse_pitch or 0)


def _chain_of(first: Sprocket, second: Sprocket) -> Chain:
    """The first chain that is named, with any sizes that either sprocket gives for it."""
    size = first.dimensions
    other = second.dimensions
    if other.chain and not size.chain:
        return _chain_of(second, first)
    chain = chains_by_name().get(size.chain or "") or Chain(size.chain, size.pitch, size.roller_diameter, None)
    listed_depth = chain.links.plate_depth if chain.links else chain.plate_depth
    return replace(
        chain,
        inner_width=first.inner_width or second.inner_width or size.inner_width,
        transverse_pitch=size.transverse_pitch,
        plate_depth=first.plate_depth or second.plate_depth or listed_depth,
    )


def _check_plates_clear(sprocket: Sprocket, size: LinkSizes) -> None:
    """A seated link's plates pass beside the teeth, where a hub or the floor of a groove may stand."""
    axis = np.array([0.5j * size.pitch / math.tan(math.pi / sprocket.teeth)])
    plate = list(link_plate(size.pitch, size.inner_depth, size.waisted))
    clear = 2 * float(distances(axis, plate, abs(axis[0]))[0])
    if (sprocket.hub_diameter or 0) > clear:
        largest = min(sprocket.dimensions.largest_hub_diameter or clear, clear)
        raise GeometryError.of(
            "plates-cut-hub",
            "The chain's plates would cut into the hub of {part}. "
            "Give that sprocket a `hub_diameter` of {largest:g} or less.",
            part=sprocket.title,
            largest=Diameter(at_most(largest, 2)),
        )
    if (sprocket.dimensions.groove_diameter or 0) > clear:
        raise GeometryError.of(
            "plates-cut-groove",
            "The chain's plates would cut into the groove of {part}. Give both sprockets the same `plate_depth`.",
            part=sprocket.title,
        )


def _seated_loop(first: Sprocket, second: Sprocket, drive: ChainDriveDimensions, size: LinkSizes) -> Loop:
    """The best position in which no roller cuts into a tooth, and no pin into its bush."""
    for loop in chain_loops(first.dimensions, second.dimensions, drive):
        seen = (loop.joints / loop.turns[0], (loop.joints - drive.center_distance) / loop.turns[1])
        radius = size.roller_diameter / 2 - _GRAZE
        if loop.misfit < size.play / 2 and _clear(first, seen[0], radius) and _clear(second, seen[1], radius):
            return loop
    raise GeometryError.of(
        "rollers-cut-teeth",
        "The chain cannot be laid round these sprockets without its rollers cutting into teeth. "
        "They need more teeth, a wider gap form or more room between them.",
    ).advising(_WITHOUT_CHAIN, {"chain": False})


def _clear(sprocket: Sprocket, centers: Points, radius: float) -> bool:
    """Whether rollers about these points stay out of a sprocket as it is drawn."""
    outline = sprocket.profile().outline
    step = math.tau / sprocket.teeth
    assert outline is not None
    near = centers[abs(centers) < sprocket.dimensions.tip_diameter / 2 + radius]
    folded = near * np.exp(-1j * step * np.round(np.angle(near) / step))
    teeth = [curve for curve in outline.with_neighbours() if isinstance(curve, Arc | Line)]
    return bool((distances(folded, teeth, radius) >= radius).all())
