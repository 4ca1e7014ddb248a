"""A chain's inner and outer link, each as one solid's description. Their joints lie on X, either side of the origin."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from geomgen.curves.contour import Contour, circle
from geomgen.curves.segments import Segment
from geomgen.dimensions.chains.link_sizes import LinkSizes
from geomgen.profiles.link_plate import link_plate
from geomgen.solids.stack import FlatFace, Stack, Tier

Section = tuple[Contour[Segment], ...]  # a plate, or a circle about each joint


class LinkShape(NamedTuple):
    """The middle of the first strand is at z = 0. `drawn` is what a layout shows, by layer."""

    stack: Stack
    drawn: dict[str, Section]


@dataclass(frozen=True)
class _Ladder(Stack):
    """A stack in which two tiers may stand side by side, so that its flat faces have to be listed."""

    faces: tuple[FlatFace, ...] = ()

    def flats(self) -> list[FlatFace]:
        return list(self.faces)


def inner_link(size: LinkSizes) -> LinkShape:
    """One strand's two plates, with their bushes and rollers."""
    plate = (link_plate(size.pitch, size.inner_depth, size.waisted),)
    bushes = _at_joints(size, size.bush_diameter)
    rollers = _at_joints(size, size.roller_diameter)
    inside = size.inner_width / 2
    upper = (max(inside - size.play, inside / 2), inside, inside + size.inner_thickness)
    levels = [*(-level for level in reversed(upper)), *upper]
    bores = _at_joints(size, size.pin_diameter + size.play, is_hole=True)
    stack = _ladder([plate, bushes, rollers, bushes, plate], levels, 0, bores)
    return LinkShape(stack, {"CHAIN_PLATES": plate, "CHAIN_ROLLERS": rollers})


def outer_link(size: LinkSizes) -> LinkShape:
    """Two pins through all the strands, with a plate on each side and one between each two strands."""
    plate = (link_plate(size.pitch, size.outer_depth, size.waisted),)
    pins = _at_joints(size, size.pin_diameter)
    clear = size.inner_width / 2 + size.inner_thickness + size.play
    inside = [height + side * clear for height in size.row_heights for side in (-1, 1)]
    low = inside[0] - size.outer_thickness
    high = inside[-1] + size.outer_thickness
    sections = [pins, *[plate, pins] * (len(size.row_heights) + 1)]
    stack = _ladder(sections, [low - size.head, low, *inside, high, high + size.head], 1)
    return LinkShape(stack, {"CHAIN_PLATES": plate, "CHAIN_PINS": pins})


def _at_joints(size: LinkSizes, diameter: float, *, is_hole: bool = False) -> Section:
    return tuple(circle(diameter, side * size.pitch / 2, is_hole=is_hole) for side in (-1, 1))


def _ladder(sections: Sequence[Section], levels: Sequence[float], first_wide: int, bores: Section = ()) -> Stack:
    """Sections between levels. They are wide and narrow by turns, and each narrow one stands on its neighbours."""
    tiers: list[Tier] = []
    numbers: list[range] = []
    for section, (bottom, top) in zip(sections, pairwise(levels), strict=True):
        numbers.append(range(len(tiers), len(tiers) + len(section)))
        tiers += [Tier(contour, bottom, top) for contour in section]
    faces = []
    for index, own in enumerate(numbers):
        for upward in (False, True):
            beyond = index + (1 if upward else -1)
            if not 0 <= beyond < len(numbers):
                inner = [(len(tiers) + bore, upward) for bore in range(len(bores))]
            elif index % 2 == first_wide:
                inner = [(number, not upward) for number in numbers[beyond]]
            else:
                continue
            # A plate takes the borders at both joints, and a roller only the one at its own.
            faces += [
                FlatFace(levels[index + upward], upward, ((number, upward), *inner[place :: len(own)]))
                for place, number in enumerate(own)
            ]
    holes = tuple(Tier(bore, levels[0], levels[-1]) for bore in bores)
    return _Ladder(tuple(tiers), holes, faces=tuple(faces))
