"""One shape of an assembly, and every place where it stands."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import cadquery

Color = tuple[float, float, float]  # sRGB, from 0 to 1
Placement = tuple[complex, complex, float]  # turned about Z, then shifted in the plane and lifted


class Component(NamedTuple):
    """A solid of an assembly, with its name, its colour and its placements.

    In STEP it is one product, however many placements it has. No two in an assembly share a solid or a name.
    """

    shape: "cadquery.Solid"
    name: str
    color: Color | None
    placements: tuple[Placement, ...]

    @property
    def instance_names(self) -> list[str]:
        """A name for each placement. They are numbered, because CadQuery takes no two children of the same name."""
        count = len(self.placements)
        if count == 1:
            return [self.name]
        return [f"{self.name}:{number}" for number in range(1, count + 1)]
