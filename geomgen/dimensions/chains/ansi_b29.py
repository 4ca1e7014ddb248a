"""The ANSI B29.1 sprocket tooth form."""

import math
from dataclasses import dataclass

from geomgen.dimensions.chains.iso606 import SprocketTeeth

_ALLOWANCE = 0.0381  # the standard's 0.0015 in


@dataclass(frozen=True)
class AnsiForm:
    """From the bottom of a gap outward: a seat, a working arc, a straight and a topping arc."""

    seat_radius: float  # R, centred on the pitch circle
    seat_angle: float  # the whole arc, 180° − 2A
    working_radius: float  # E
    working_angle: float  # B
    straight: float  # yz
    topping_radius: float  # F
    turned_tip_diameter: float


def ansi_form(sprocket: SprocketTeeth) -> AnsiForm:
    """The form for a chain and a tooth count. Angles are degrees."""
    roller = sprocket.chain.roller_diameter
    teeth = sprocket.teeth
    working = math.radians(18 - 56 / teeth)
    topping = math.radians(17 - 64 / teeth)
    return AnsiForm(
        seat_radius=0.5025 * roller + _ALLOWANCE,
        seat_angle=180 - 2 * (35 + 60 / teeth),
        working_radius=1.3025 * roller + _ALLOWANCE,
        working_angle=math.degrees(working),
        straight=roller * (1.4 * math.sin(topping) - 0.8 * math.sin(working)),
        topping_radius=roller * (0.8 * math.cos(working) + 1.4 * math.cos(topping) - 1.3025) - _ALLOWANCE,
        turned_tip_diameter=sprocket.polygon_diameter + 0.6 * sprocket.chain.pitch,
    )
