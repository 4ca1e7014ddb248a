"""What the rest of geomgen needs to know about one family of parts."""

from dataclasses import dataclass

from geomgen.parts.part import AnyPart


@dataclass(frozen=True, kw_only=True)
class Family:
    """One kind of part. The commands, part files, lists, phrases, the page and the searches all work from this."""

    part: type[AnyPart]
    example: str  # a phrase that names an ordinary part of this kind
    identifiable: bool = False  # whether `identify` and `recognize` search it

    @property
    def kind(self) -> str:
        """Its word in a command, a part file and a list."""
        return self.part.kind
