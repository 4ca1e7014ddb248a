"""Tooth counts and shifts for a ratio at a given centre distance."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from geomgen.dimensions.gears.gear import THIN_TIP, GearTeeth
from geomgen.dimensions.gears.shifting import Gearing
from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.dimensions.solve import last_true, round_down, round_up

SHIFT_SUMS = (-0.5, 1.2)  # below this the roots get weak, and above it the contact short
_MOST_SHIFT = 1.5  # of one gear; it bounds the search, and thin tips usually end that sooner
_PLACES = 4  # of the pinion's shift, as on a drawing. The wheel's takes the exact rest.


class Split(NamedTuple):
    """Two gears that fill a centre distance. `balanced` is false where undercut or a thin tip set the shifts."""

    pinion: GearTeeth
    wheel: GearTeeth
    sliding: tuple[float, float]
    balanced: bool

    @property
    def ratio(self) -> float:
        return self.wheel.teeth / self.pinion.teeth


def splits(gearing: Gearing, ratio: float, distance: float, backlash: float) -> Iterator[Split]:
    """Every pair of counts on either side of the ratio that has sound teeth at this distance."""
    unshifted = 2 * distance / gearing.transverse_module
    # A unit of shift takes the place of about two teeth.
    for teeth in range(max(math.floor(unshifted) - 3, 2 * FEWEST_TEETH), math.ceil(unshifted) + 3):
        if distance <= gearing.base_distance(teeth):
            return
        if SHIFT_SUMS[0] <= gearing.shifts(teeth, distance) <= SHIFT_SUMS[1]:
            share = teeth / (1 + ratio)
            for pinion in sorted({math.floor(share), math.ceil(share)}):
                possible = FEWEST_TEETH <= pinion <= teeth - pinion <= MOST_TEETH
                if possible and (split := _split(gearing, pinion, teeth - pinion, distance, backlash)):
                    yield split


def _split(gearing: Gearing, pinion_teeth: int, wheel_teeth: int, distance: float, backlash: float) -> Split | None:
    teeth = pinion_teeth + wheel_teeth
    total = gearing.shifts(teeth, distance)
    line = gearing.line_of_action(teeth, distance)
    thinning = round(gearing.thinning(teeth, distance, backlash) / 2, 6)
    shortened = replace(gearing, rack=replace(gearing.rack, addendum=gearing.addendum(teeth, distance)))

    def gears(shift: float) -> tuple[GearTeeth, GearTeeth]:
        rest = round(total - shift, 12) + 0.0
        return shortened.gear(pinion_teeth, shift, thinning), shortened.gear(wheel_teeth, rest, thinning)

    def pinion_slides_more(shift: float) -> bool:
        of_pinion, of_wheel = _sliding(*gears(shift), line)
        return of_pinion <= of_wheel

    (pinion_least, pinion_most), (wheel_least, wheel_most) = map(_sound_shifts, gears(0))
    low = round_up(max(pinion_least, total - wheel_most) + 1e-9, _PLACES)
    high = round_down(min(pinion_most, total - wheel_least) - 1e-9, _PLACES)
    if low > high:
        return None
    shift = round(last_true(pinion_slides_more, low, high, steps=24), _PLACES) + 0.0
    sliding = _sliding(*gears(shift), line)
    if min(sliding) == -math.inf:
        return None
    return Split(*gears(shift), sliding, balanced=pinion_slides_more(low) and not pinion_slides_more(high))


def _sound_shifts(gear: GearTeeth) -> tuple[float, float]:
    """From the least without undercut to the most without a thin tip. They cross if there is none."""

    def has_land(shift: float) -> bool:
        shifted = replace(gear, shift=shift)
        return shifted.flanks.tooth_thickness_at(shifted.wanted_tip_diameter) >= THIN_TIP * gear.module

    least = max(gear.least_shift, -_MOST_SHIFT)
    return least, last_true(has_land, least, _MOST_SHIFT, steps=24) if has_land(least) else least - 1


def _sliding(pinion: GearTeeth, wheel: GearTeeth, line: float) -> tuple[float, float]:
    """The specific sliding of each gear where the mate's tip meets its root (ζ_f). It is negative."""

    def at_root(gear: GearTeeth, mate: GearTeeth) -> float:
        tip = mate.flanks.roll_length(mate.wanted_tip_diameter)
        return 1 - tip * gear.teeth / ((line - tip) * mate.teeth) if tip < line else -math.inf

    return at_root(pinion, wheel), at_root(wheel, pinion)
