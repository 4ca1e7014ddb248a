"""What the rest of geomgen needs to know about one family of parts."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:  # a family is declared without loading any of these
    from geomgen.drives.drive import Drive
    from geomgen.families.catalogue import Catalogue
    from geomgen.families.long_checks import LongChecks
    from geomgen.families.phrasing.draft import Phrasing
    from geomgen.families.search import Search
    from geomgen.parts.part import AnyPart

Inputs = Mapping[str, Any]  # by keyword; each is a value, or text that is still to be read


class Interpretation(NamedTuple):
    """What a command's inputs ask for, as far as that is known before anything is built."""

    make: Callable[..., "AnyPart | Drive"]  # takes those inputs as keywords
    units: str = "mm"  # that its sizes are stated in


class Family(NamedTuple):
    """One kind of part. The commands, part files, lists, phrases, the page and the searches all work from this.

    Each `load_` function imports what it returns, so that a job pays only for the families and the tables that it uses.

    Attributes:
        kind: Its word in a command, a part file, a list and a phrase. The part's class has the same `kind`.
        summary: The first line of its command's help.
        command_examples: The arguments of the examples in that help.
        example: A phrase that names an ordinary part of this kind.
        load_part: Gives the part's class, whose declared inputs are the command's flags.
        positional: The input, if any, that the command takes without a flag.
        read_designation: Tells what inputs ask for, if they may name a whole joint or an inch size.
        load_wording: Gives its words for phrases. Without them a phrase has its kind, its teeth and `name=value`.
        load_search: Gives the candidates for `identify` and `recognize`, if they search this family.
        load_catalogue: Gives what `geomgen list` shows of it, if anything.
        load_long_checks: Gives its cases for the long checks, if it has any.
    """

    kind: str
    summary: str
    command_examples: tuple[str, ...]
    example: str
    load_part: Callable[[], "type[AnyPart]"]
    positional: str = ""
    read_designation: Callable[[Inputs], Interpretation] | None = None
    load_wording: Callable[[], "Phrasing"] | None = None
    load_search: Callable[[], "Search"] | None = None
    load_catalogue: Callable[[], "Catalogue"] | None = None
    load_long_checks: Callable[[], "LongChecks"] | None = None

    @property
    def part(self) -> "type[AnyPart]":
        """The class of its parts."""
        return self.load_part()

    @property
    def identifiable(self) -> bool:
        """Whether `identify` and `recognize` search it."""
        return self.load_search is not None

    def read(self, inputs: Inputs) -> Interpretation:
        """What these inputs ask for: one part, unless a designation among them names a joint."""
        return self.read_designation(inputs) if self.read_designation else Interpretation(self.part)
