"""The gears that the long checks build."""

from collections.abc import Iterator
from itertools import product

from geomgen.families.family import Inputs
from geomgen.families.long_checks import LongChecks

_TEETH = (*range(6, 21), 25, 31, 32, 41, 42, 60, 79, 100, 150, 200, 300)
_PRESSURE_ANGLES = (14.5, 17.5, 20, 25, 30)
_SHIFTS = (-0.5, -0.25, 0, 0.25, 0.5, 0.75, 1)


def _parts() -> Iterator[Inputs]:
    for teeth, angle, shift in product(_TEETH, _PRESSURE_ANGLES, _SHIFTS):
        yield {"module": 2, "teeth": teeth, "pressure_angle": angle, "shift": shift, "width": 10}


LONG_CHECKS = LongChecks(_parts)
