"""What every part has and does."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, Generic

from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import parse_label
from geomgen.messages import Message
from geomgen.parts.design import Design, Dimensions
from geomgen.parts.inch_question import UsualSizes, inch_questions, with_all_advice
from geomgen.parts.notebook import as_html
from geomgen.parts.usual_sizes import usual_sizes
from geomgen.profiles.profile import Profile
from geomgen.solids.kernel import load_kernel
from geomgen.solids.stack import Stack

if TYPE_CHECKING:
    import cadquery


@grouped("output")
@fields.frozen(kw_only=True)
class Part(ABC, Generic[Dimensions]):
    """What `Sprocket`, `Spline`, `Gear` and `Rack` have in common. Use it in annotations and with `isinstance`.

    A part is described once, and its numbers, its outline and its solid all come from that description. It cannot be
    changed: `dataclasses.replace` makes another with some inputs altered. Parts can be compared and pickled.

    Attributes:
        kind: Its word in a command, a part file and a list, such as "gear".
        name: The name that it was given, if any. Each of its other inputs is an attribute too.

    Example:
        >>> import geomgen
        >>> part: geomgen.Part = geomgen.Gear(module=2, teeth=20)
        >>> part.kind, part.title
        ('gear', 'Gear m2 z20')
    """

    kind: ClassVar[str]

    name: Input[str | None] = fields.text(None, "A name for STEP files and title blocks.", parse_label)

    def __post_init__(self) -> None:
        notes: list[Message] = []
        self._design: Design[Dimensions]
        self._warnings: tuple[Message, ...]
        try:
            vars(self)["_design"] = self._work_out(notes)
        except InputError as error:
            raise with_all_advice(error, self, _usual_sizes_of) from None
        vars(self)["_warnings"] = (*inch_questions(self, _usual_sizes_of(self)), *notes)
        warn(*self._warnings)

    @abstractmethod
    def _work_out(self, notes: list[Message]) -> Design[Dimensions]:
        """Check the inputs together and derive the design, adding any warnings to `notes`."""

    def __repr__(self) -> str:
        return fields.as_call(self)

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        return as_html(self.title, [(self.profile(), 1, 0)], self._design.tables.main, self.warnings)

    @property
    def title(self) -> str:
        """The part's name, or else a short description."""
        return self.name or self._design.title

    @property
    def dimensions(self) -> Dimensions:
        """Every size, as drawn, with its limits."""
        return self._design.dimensions

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What needs a second look before the part is made."""
        return self._warnings

    def profile(self) -> Profile:
        """The section in exact curves. For helical teeth it is the transverse one."""
        return self._design.profile

    def solid(self) -> "cadquery.Solid":
        """The part as one solid on the Z axis, starting at z = 0."""
        return solid_of(self, self._design.stack)


AnyPart = Part[object]  # whose dimensions cannot be probed by name


def design_of(part: Part[Dimensions]) -> Design[Dimensions]:
    return part._design


def _usual_sizes_of(part: Part[Dimensions]) -> UsualSizes:
    scale = part._design.scale
    return usual_sizes(scale) if scale else {}


def with_notes(part: Part[Dimensions], notes: Sequence[Message]) -> Part[Dimensions]:
    """The same part, with some remarks on how it was asked for as the first of its warnings."""
    noted = copy.copy(part)
    vars(noted)["_warnings"] = (*notes, *part.warnings)
    return noted


def solid_of(part: AnyPart, stack: Stack) -> "cadquery.Solid":
    """Build a part's stack, or one derived from it."""
    load_kernel()
    from geomgen.solids.build import build_solid

    warn(*part._design.solid_notes)
    return build_solid(stack)
