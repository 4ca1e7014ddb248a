"""Lightening holes and spokes: as written, and as sized for a ring of free metal.

No standard sizes them. The proportions follow from one `wall`, the thickness of the rim under the teeth.
"""

import math
from dataclasses import dataclass

from geomgen.dimensions.fits.body import BoltCircle, hole_circle
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.solve import round_down, round_up
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import decimal, parse_count, plain_text

FEWEST_HOLES = 2  # one hole would put the wheel out of balance
MOST_HOLES = 200
FEWEST_SPOKES = 3  # two would leave the rim free to rock
MOST_SPOKES = 60

_SMALLEST = 0.5  # walls; a narrower opening saves no weight
_WEB = 0.25  # hole diameters between two holes, and of their pitch for a spoke
_SPOKES_SHARE = 0.9  # of the inner circle that spokes and corners may take, which leaves each window an arc there


@dataclass(frozen=True)
class Spokes:
    """Spokes with parallel sides, and the two diameters and the corners of the windows between them."""

    count: int
    width: float
    inner_diameter: float
    outer_diameter: float
    corner_radius: float


def parse_lightening_holes(value: object) -> int | BoltCircle:
    """A count, or holes written like a bolt circle."""
    holes = hole_circle(value)
    if holes is None and decimal(plain_text(value)) is None:
        raise InputError.of(
            "not-lightening-holes",
            "{value} is neither a count nor holes. Write 6, or 6x20@80 for six of 20 mm on Ø80.",
            value=quoted(value),
        )
    count = holes.count if holes else parse_count(value)
    if not FEWEST_HOLES <= count <= MOST_HOLES:
        raise InputError.of(
            "lightening-holes-out-of-range",
            "{count:g} is out of range. Give {fewest} to {most} holes.",
            count=count,
            fewest=FEWEST_HOLES,
            most=MOST_HOLES,
        )
    return holes or count


def sized_holes(count: int, ring: Limits, wall: float) -> BoltCircle | None:
    """The largest holes between two diameters, in round figures."""
    sine = math.sin(math.pi / count)
    beside_next = min((ring.high * sine - wall / 2) / (1 + sine), ring.high * sine / (1 + _WEB + sine))
    largest = min((ring.high - ring.low) / 2, beside_next)
    if largest < _SMALLEST * wall:
        return None
    places = _places(largest)
    hole = round_down(largest, places)
    low = max(ring.low + hole, (hole + max(wall / 2, _WEB * hole)) / sine)
    high = ring.high - hole
    middles = (round((low + high) / 2, digits) for digits in range(places, 7))
    return BoltCircle(count, hole, next((each for each in middles if low <= each <= high), high))


def sized_spokes(count: int, ring: Limits, wall: float) -> Spokes | None:
    """Spokes one to two walls wide. Where they would meet, the windows start further out."""
    depth = (ring.high - ring.low) / 2
    pitch = math.pi * ring.middle / count
    if depth < _SMALLEST * wall:
        return None
    width = round_up(min(max(_WEB * pitch, wall), 2 * wall), _places(wall))
    radius = min(0.35 * depth, 0.8 * wall, 0.2 * pitch)  # as round as the window's depth and width allow
    radius = round_down(radius, _places(2 * radius))
    parted = (width + 2 * radius) / math.sin(_SPOKES_SHARE * math.pi / count) - 2 * radius
    inner = round_up(max(ring.low, parted), _places(depth))
    outer = round_down(ring.high, _places(depth))
    if (outer - inner) / 2 < max(2.2 * radius, _SMALLEST * wall):  # its corners would leave no straight side
        return None
    return Spokes(count, width, inner, outer, radius)


def _places(size: float) -> int:
    """Decimals that round a size by a fifth at most: whole millimetres from 5 up."""
    return max(0, math.ceil(-math.log10(size / 5)))
