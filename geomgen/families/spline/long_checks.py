"""The splines and the joints that the long checks build."""

import random
from collections.abc import Iterator
from itertools import product

from geomgen.dimensions.splines.din5480.series import listed_sizes
from geomgen.dimensions.splines.din5480.standard import DIN_5480
from geomgen.dimensions.splines.standard import Standard
from geomgen.dimensions.splines.standards import STANDARDS
from geomgen.drives.pair import Pair
from geomgen.families.family import Inputs
from geomgen.families.long_checks import JointSeries, LongChecks

_MOST_SIZES = 721  # of one standard; ISO 4156 and ANSI B92.1 have one for every tooth count
_DIN_ROOTS = ("broached", "hobbed", "shaped", "rolled")
_OTHER_STANDARDS = tuple(standard for standard in STANDARDS if standard is not DIN_5480)


def _sampled_sizes(standard: Standard) -> list[str]:
    """The names of a standard's sizes, or of as many as a check has time for. They are the same on every run."""
    names = [size.name for size in standard.listed(None)]
    return random.Random(standard.name).sample(names, min(len(names), _MOST_SIZES))


def _parts() -> Iterator[Inputs]:
    for size, half, root in product(listed_sizes(), ("W{}x8f", "N{}x9H"), _DIN_ROOTS):
        designation = half.format(f"{size.reference_diameter:g}x{size.module:g}x{size.teeth}")
        yield {"designation": designation, "root": root, "width": 10}
    for standard in _OTHER_STANDARDS:
        for name, internal, material in product(_sampled_sizes(standard), (False, True), ("max", "min")):
            yield {"designation": name, "internal": internal, "material": material, "width": 10}


def _joints() -> Iterator[JointSeries]:
    series: list[tuple[Standard, str, dict[str, str]]] = [
        *((DIN_5480, "{}x9H 8f", {"material": "max", "root": root}) for root in _DIN_ROOTS),
        # At their maximum, H7 and h6 touch all round, which says nothing about overlap.
        *((DIN_5480, centering + "{}xH7 h6x9H 9e", {}) for centering in "AI"),
        *((standard, "{}", {"material": "max"}) for standard in _OTHER_STANDARDS),
    ]
    for standard, pattern, inputs in series:
        title = f"{standard.name:12}{pattern.format('…'):20}{inputs}"
        joints: list[Inputs] = [{"designation": pattern.format(name), **inputs} for name in _sampled_sizes(standard)]
        yield JointSeries(title, Pair.from_designation, joints)


LONG_CHECKS = LongChecks(_parts, _joints)
