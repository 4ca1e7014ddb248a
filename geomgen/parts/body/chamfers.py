"""The turned chamfers on the ends of a wheel's teeth and of its bore, and the flat faces left beside them."""

import math
from dataclasses import replace
from typing import NamedTuple

from geomgen.dimensions.fits.body import Sizes
from geomgen.errors import GeometryError, InputError
from geomgen.parts.body.bore import Bore
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.body.rim import Rim
from geomgen.parts.body.walls import LEAST_WALL
from geomgen.solids.cone import Chamfer, turning_radii
from geomgen.solids.stack import Stack, Tier
from geomgen.units import Figure, Length, at_most

_SMALLEST = 0.01  # mm; less is a broken edge, which is not drawn


class _Limit(NamedTuple):
    """The chamfer at which something happens, and how fast the flat face beside it shrinks as it grows."""

    size: float
    what: str
    rate: int = 0


def with_chamfers(wheel: BodyInputs, rim: Rim, bore: Bore | None, stack: Stack, sizes: Sizes) -> tuple[Stack, Sizes]:
    """Teeth with a side relief keep that instead. An internal part's teeth are its bore."""
    if not (size := wheel.end_chamfer):
        return stack, sizes
    if size < _SMALLEST:
        raise InputError.of(
            "end-chamfer-too-small", "An `end_chamfer` under {least:g} cannot be drawn.", least=Length(_SMALLEST)
        ).advising("Leave it out.", {"end_chamfer": None})
    rows = [tier for tier in stack.tiers if tier.contour is rim.teeth and not tier.relief]
    hole = next((hole for hole in stack.holes if bore and hole.contour is bore.contour), None)
    if not (rows or hole):
        raise InputError.of(
            "nothing-to-chamfer",
            "The teeth's sides are relieved and there is no bore, so `end_chamfer` has nothing to cut.",
        ).advising("Use `plate`, to have the chamfer in place of the relief.", {"plate": True})
    tip = rim.tip_diameter / 2
    # A flat or a keyway is cut after the bore is turned, so the chamfer is measured from the diameter.
    mouth = sizes.bore / 2 if sizes.bore else float(turning_radii(hole.contour).min()) if hole else 0.0
    limits = [*(_of_teeth(stack, rows[0], tip) if rows else ()), *(_of_bore(stack, hole, mouth) if hole else ())]
    if rows and hole:
        limits.append(_Limit((tip - mouth) / 2, "on the teeth meets that in the bore", 2))
    if size > (least := min(limits)).size - LEAST_WALL:
        error = GeometryError.of(
            "end-chamfer-too-large", "An `end_chamfer` of {size:g} {harm}.", size=Length(size), harm=least.what
        )
        if (most := at_most(least.size - 2 * LEAST_WALL, 2)) < _SMALLEST:
            raise error.advising("There is no room for one: leave it out.", {"end_chamfer": None})
        raise error.advising("Use {most:g} or less.", {"end_chamfer": most}, most=Figure(most))
    land = min((limit.rate * (limit.size - size) for limit in limits if limit.rate), default=math.inf)
    tiers = (replace(each, chamfer=Chamfer(tip - size, 1, land)) if each in rows else each for each in stack.tiers)
    holes = (replace(each, chamfer=Chamfer(mouth + size, -1, land)) if each is hole else each for each in stack.holes)
    return replace(stack, tiers=tuple(tiers), holes=tuple(holes)), replace(sizes, end_chamfer=size)


def _of_teeth(stack: Stack, row: Tier, tip: float) -> list[_Limit]:
    limits = [_Limit((row.top - row.bottom) / 2, "at each end leaves nothing of the tips")]
    limits.append(_Limit(tip, "on the teeth leaves no flat face", 1))
    for wall in stack.walls:
        if wall.contour is not row.contour:
            name = "a hole" if wall.contour.is_hole else "the hub or a groove"
            limits.append(_Limit(tip - float(turning_radii(wall.contour).max()), f"on the teeth runs into {name}", 1))
    return limits


def _of_bore(stack: Stack, bore: Tier, mouth: float) -> list[_Limit]:
    deeper = mouth - float(turning_radii(bore.contour).min())
    limits = [_Limit((bore.top - bore.bottom) / 2 - deeper, "at each end leaves nothing of the bore")]
    for wall in stack.walls:
        if wall is not bore:
            name = "another hole" if wall.contour.is_hole else "the outside" if wall.contour.circle else "the roots"
            limits.append(_Limit(float(turning_radii(wall.contour).min()) - mouth, f"in the bore runs into {name}", 1))
        if wall.relief:
            limits.append(_Limit(wall.relief.start_radius - mouth, "in the bore runs into the side relief", 1))
    return limits
