"""A row's description, which gives its part where the other columns do not, as in a bill of materials."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from geomgen.errors import InputError, collecting, warn
from geomgen.families.registry import make_part
from geomgen.inputs import fields
from geomgen.inputs.values import LONGEST_TEXT, plain_text
from geomgen.messages import Message, input_values
from geomgen.parts.part import AnyPart

if TYPE_CHECKING:
    from geomgen.phrases.reading import Reading

# The codes of the errors which say that the columns alone are not a whole part.
_INCOMPLETE = ("missing", "chain-missing", "designation-missing", "tooth-size-missing")
# What a name or a type beside a description may add to it. The rest of such a cell is the user's own label.
_OF_THE_SHAPE = ("noun", "not_made", "part_number", "internal", "helical", "herringbone")


def _read(description: str, given: Mapping[str, Any] | None = None) -> "Reading":
    """The reading of a description. It may lack what is `given` in other columns, such as the kind or the teeth."""
    from geomgen.phrases.reading import read_phrase  # late, since most lists have no descriptions

    return read_phrase(description, given=given)


def whole_description(description: str, beside: Iterable[str]) -> str:
    """A description, after what the cells beside it say of the shape: the "Ring gear" of a type, or a part number."""
    from geomgen.phrases.rivals import words_saying  # late, as above

    words = (word for cell in beside for word in words_saying(plain_text(cell[:LONGEST_TEXT]), _OF_THE_SHAPE))
    return ", ".join([*dict.fromkeys(words), description])


def kind_described(description: str, given: Mapping[str, Any]) -> str:
    return _read(description, given).kind


def names_a_part(description: str) -> bool:
    try:
        return bool(_read(description).inputs)
    except InputError:
        return False


def described_part(inputs: Mapping[str, Any], description: str) -> AnyPart:
    """The part of a row with a description. Columns that make a whole part rule, so older lists build as before."""
    if "kind" not in inputs:
        return _from_description(inputs, description)
    try:
        part = make_part(inputs)
    except InputError as error:
        if error.message.code not in _INCOMPLETE:
            raise
        return _from_description(inputs, description)
    _warn_if_other(part, description)
    return part


def _from_description(inputs: Mapping[str, Any], description: str) -> AnyPart:
    inputs = dict(inputs)
    if length := inputs.pop("length", None):  # which in a phrase may be a rack's, or a spline's
        description = f"{description}, length {length}"
    reading = _read(description, inputs)
    warn(reading.understood, *reading.notes)
    return make_part({**inputs, **reading.inputs, "kind": reading.kind})


def _warn_if_other(part: AnyPart, description: str) -> None:
    """Say what a description asks for that the columns do not give. One that cannot be read is a mere note."""
    declared = fields.declared(type(part))
    with suppress(InputError):
        said = _read(description, {"kind": part.kind}).inputs
        other = {name: text for name, text in said.items() if declared[name].read(text) != getattr(part, name)}
        if other and not _is_same(part, other):
            warn(
                Message(
                    "description-differs",
                    "The part is built from its columns, though the description says {inputs}.",
                    inputs=input_values(other),
                )
            )


def _is_same(part: AnyPart, changes: Mapping[str, str]) -> bool:
    """Whether some inputs only spell the part's own in another way, as 3/4in does 0.75in."""
    with suppress(InputError), collecting():
        return bool(fields.changed(part, changes).dimensions == part.dimensions)
    return False
