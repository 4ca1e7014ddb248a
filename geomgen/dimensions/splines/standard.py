"""What a spline standard has to say of itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.dimensions.limits import Limits
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.halves import Half
from geomgen.errors import InputError
from geomgen.inputs.words.rules import Vocabulary

MODULES = Limits(0.1, 50.0)  # that a designation may have, well beyond either end of every series


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What inputs add to a designation. None was not given, and one that contradicts the designation is an error.

    `half` is what the caller needs; a designation that names no half is otherwise a shaft. `as_bore` says that advice
    should be for the input `bore`, and not for `designation`.
    """

    half: Half | None = None
    as_bore: bool = False
    root: str | None = None
    tolerance_class: int | None = None
    fit: str | None = None
    pressure_angle: float | None = None
    root_radius: float | None = None
    length: float | None = None  # of the teeth; some tolerances depend on it, and any standard may pass it over


class Listed(NamedTuple):
    """A size that can be asked for. Its name is a designation that says nothing of the half."""

    name: str
    teeth: int
    major_diameter: float  # the shaft's, nominal
    module: float | None = None
    rarity: float = 0.0  # 0 for what a shop sees every week, up to 3 for what it may never see
    also: str = ""  # another name for it


@dataclass(frozen=True, kw_only=True)
class Standard:
    name: str
    also: tuple[str, ...] = ()  # other names that it goes by, or that it covers
    example: str
    vocabulary: Vocabulary = ()  # the words of its designations, by which a phrase tells them from the rest
    claims: Callable[[str], bool]  # whether plain text is in this notation, though perhaps with a fault
    read: Callable[[str, Choices], tuple[SplineHalf, ...]]  # one half, or the shaft and then the hub of a joint
    takes: tuple[str, ...]  # the choices that it has, beside the half and the length
    listed: Callable[[int | None], Iterable[Listed]]  # with so many teeth, or all


def check_module(module: float) -> None:
    if not MODULES.low <= module <= MODULES.high:
        raise InputError.of(
            "spline-module-out-of-range",
            "A module of {module:g} is out of range. Give {low:g} to {high:g}.",
            module=module,
            low=MODULES.low,
            high=MODULES.high,
        )
