"""What every set of parts that work together has and does."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar

from geomgen.dimensions.report import rows
from geomgen.drives.placed import Placed, components_of
from geomgen.messages import Message
from geomgen.parts.notebook import as_html
from geomgen.parts.part import AnyPart, design_of

if TYPE_CHECKING:
    import cadquery


class Drive(ABC):
    """What `Pair`, `Planetary` and `Stage` have in common: parts that stand in mesh, and their figures.

    `export` writes any drive as a layout or an assembly.

    Attributes:
        kind: Its command, such as "pair".

    Example:
        >>> import geomgen
        >>> drive: geomgen.Drive = geomgen.Planetary(module=1, sun=18, planet=27)
        >>> drive.title
        'Planetary set m1 z18/27/72'
    """

    kind: ClassVar[str]

    @property
    @abstractmethod
    def title(self) -> str:
        """A short description."""

    @property
    @abstractmethod
    def dimensions(self) -> Any:
        """The figures of the parts working together."""

    @property
    @abstractmethod
    def warnings(self) -> tuple[Message, ...]:
        """What needs a second look before the parts are made."""

    @abstractmethod
    def _placements(self) -> tuple[Placed, ...]: ...

    @abstractmethod
    def _turned(self, angle: float) -> tuple[Placed, ...]:
        """The placements once the first round part has turned anticlockwise by an angle, in radians."""

    @abstractmethod
    def _parts(self) -> dict[str, AnyPart]:
        """Those that can be made from a part file, by their keys in the JSON."""

    def assembly(self) -> "cadquery.Assembly":
        """The solids, with the places, names and colours that they have in the STEP file."""
        components = components_of(self._placements(), lambda part: design_of(part).stack)
        from geomgen.solids.build import assembly_of  # only now, as building a solid explains a missing kernel

        return assembly_of(self.title, components)

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        placed = [(each.part.profile(), each.turn, each.shift) for each in self._placements()]
        return as_html(self.title, placed, rows(self.dimensions), self._all_warnings())

    def _all_warnings(self) -> tuple[Message, ...]:
        of_parts = [warning for part in self._parts().values() for warning in part.warnings]
        return tuple(dict.fromkeys([*of_parts, *self.warnings]))


def placements(subject: AnyPart | Drive) -> tuple[Placed, ...]:
    """The parts of a drive where they stand, or a single part on the origin."""
    return subject._placements() if isinstance(subject, Drive) else (Placed(subject),)


def turned(drive: Drive, angle: float) -> tuple[Placed, ...]:
    """The parts of a drive in mesh, after its first round one has turned by an angle in radians."""
    return drive._turned(angle)


def all_warnings(drive: Drive) -> tuple[Message, ...]:
    """The warnings of a drive and of its parts, each once."""
    return drive._all_warnings()


def parts_of(drive: Drive) -> dict[str, AnyPart]:
    return drive._parts()
