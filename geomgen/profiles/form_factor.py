"""The tooth form factor, measured on the generated root."""

import cmath
import math
from dataclasses import replace
from typing import cast

from geomgen.curves.curve import point_at, tangent_at
from geomgen.dimensions.gears.gear import GearTeeth
from geomgen.dimensions.solve import last_true
from geomgen.profiles.gear import root_curve

_AS_GOOD_AS_A_RACK = 2000  # teeth


def form_factor(gear: GearTeeth) -> float:
    """Y_F, for a load at the tip and the section where the root's tangent is 30° to the centre line.

    Helical teeth are taken as their virtual spur gear, and internal teeth as a rack.
    """
    virtual_teeth = _AS_GOOD_AS_A_RACK if gear.internal else gear.teeth / math.cos(gear.helix_angle) ** 3
    # The formulas hold for a fraction of a tooth too.
    spur = replace(gear, teeth=cast(int, virtual_teeth), helix_angle=0.0, internal=False, tip_diameter=None)
    root = root_curve(spur)
    flanks = spur.flanks
    tip_diameter = spur.tooth.tip_diameter
    critical = point_at(root, last_true(lambda t: cmath.phase(-tangent_at(root, t)) >= -math.pi / 6, 0, 1))
    load_angle = math.acos(flanks.base_diameter / tip_diameter) - flanks.half_angle(tip_diameter)
    lever = flanks.base_diameter / 2 / math.cos(load_angle) - critical.real
    thickness = 2 * critical.imag
    return 6 * lever * gear.module * math.cos(load_angle) / (thickness**2 * math.cos(flanks.pressure_angle))
