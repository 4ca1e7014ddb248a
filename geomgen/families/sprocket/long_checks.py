"""The sprockets that the long checks build."""

from collections.abc import Iterator
from itertools import product

from geomgen.dimensions.chains.catalogue import listed_chains
from geomgen.families.family import Inputs
from geomgen.families.long_checks import LongChecks

# A gap's form changes smoothly with the tooth count, so only some chains get every count.
_EVERY_COUNT = range(9, 151)
_SOME_COUNTS = (*range(9, 16), 17, 19, 21, 23, 25, 38, 57, 76, 95, 114, 150)
_CHAINS_WITH_EVERY_COUNT = ("25", "08B", "80")
_OWN_SEAT = 0.51  # roller diameters; a seat radius that is no form's own


def _parts() -> Iterator[Inputs]:
    names = {chain.name for chain in listed_chains()}
    for chain in listed_chains():
        if chain.name and chain.name.endswith("H") and chain.name[:-1] in names:
            continue  # a heavy chain's sprocket is that of its base chain
        counts = _EVERY_COUNT if chain.name in _CHAINS_WITH_EVERY_COUNT else _SOME_COUNTS
        forms = ("min", "mid", "max") if chain.double_pitch else ("min", "mid", "max", "ansi")
        for teeth, form in product(counts, forms):
            yield {"chain": chain.name, "teeth": teeth, "form": form}
    for chain, teeth, material in product(listed_chains(), (9, 19, 57), ("mid", "min")):
        seat_radius = round(_OWN_SEAT * chain.roller_diameter, 3)
        yield {"chain": chain.name, "teeth": teeth, "material": material, "seat_radius": seat_radius}


LONG_CHECKS = LongChecks(_parts)
