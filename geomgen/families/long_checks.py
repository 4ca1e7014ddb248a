"""What a family offers to the long checks."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from geomgen.drives.drive import Drive
from geomgen.families.family import Inputs


class JointSeries(NamedTuple):
    """Joints of one sort in many sizes, whose two halves must go together."""

    title: str
    make: Callable[..., Drive]  # takes one joint's inputs as keywords
    inputs: list[Inputs]


class LongChecks(NamedTuple):
    """The cases that the long checks build, write, read back and measure."""

    parts: Callable[[], Iterable[Inputs]]  # for `make sweep`
    joints: Callable[[], Iterable[JointSeries]] = tuple  # for `make joints`
