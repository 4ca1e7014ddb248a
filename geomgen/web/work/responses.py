"""What a worker sends back: a value with its warnings, or the reason why there is none.

Messages become sentences here, in the page's words and units. An error keeps its inputs, for the form to mark a field.
"""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, Self, TypeVar

from geomgen.errors import GeomgenError, InputError, advice_of, collecting
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES
from geomgen.inputs import fields
from geomgen.messages import Message
from geomgen.units import Figure, RoundedLimit, WrittenSizes, showing
from geomgen.web.request import DRIVES, PairMemberError, Texts, as_text
from geomgen.web.wording import sentence

Value = TypeVar("Value")


class NamedFile(NamedTuple):
    """An upload or a download, in memory."""

    name: str
    content: bytes


class OutsideFormError(InputError):
    """An error in something other than the form that sent the task, whose fields may have the same names."""


@dataclass(frozen=True)
class ErrorReport:
    """An error as the page shows it."""

    text: str
    inputs: tuple[str, ...] = ()  # the keywords of those that it concerns, the likeliest cause first
    fixes: tuple[Texts, ...] = ()  # new texts for some fields, from each piece of advice; an empty text clears one
    member: int | None = None  # which of a pair's parts is at fault

    @classmethod
    def of_message(cls, message: Message) -> Self:
        """The report of a fault that has no advice."""
        return cls(sentence(message), message.inputs)

    @classmethod
    def of_error(cls, error: GeomgenError) -> Self:
        """The report of an error, in the units that are being shown."""
        message = error.message
        if isinstance(error, PairMemberError):
            return cls(sentence(message), member=error.member)
        if isinstance(error, OutsideFormError):
            return cls(sentence(message))
        all_advice = advice_of(error) if isinstance(error, InputError) else ()
        fixes = tuple(_as_field_texts(advice.inputs) for advice in all_advice if advice.inputs)
        return cls(sentence(message), message.inputs, fixes)

    def faulty_input(self, field_names: Collection[str]) -> str | None:
        """The input to mark in a form with these fields: the first that the cause, or else its advice, concerns."""
        return next((name for name in self.inputs if name in field_names), None)


@dataclass(frozen=True)
class Response(Generic[Value]):
    """What came of a task. It has either a value or an error."""

    value: Value | None = None
    warnings: tuple[str, ...] = ()
    error: ErrorReport | None = None


def run_task(
    task: Callable[..., Value], arguments: tuple[Any, ...], units: str | None = None, folder: Path | None = None
) -> Response[Value]:
    """Call a task, gather its warnings and catch its errors.

    It runs within `folder`, so that a message names an uploaded file and no path of the server.
    """
    with showing(units), collecting() as warnings, chdir(folder or os.curdir):
        try:
            value = task(*arguments)
            return Response(value, tuple(sentence(warning) for warning in warnings))
        except GeomgenError as error:
            return Response(error=ErrorReport.of_error(error))
        except Exception as error:  # a fault in one task must not end the worker
            message = Message(
                "page-task-failed", "That could not be done: {kind}: {cause}", kind=type(error).__name__, cause=error
            )
            return Response(error=ErrorReport.of_message(message))


def _length_inputs() -> set[str]:
    """The keywords that mean a length wherever they are declared. A gear's `root_radius`, in modules, is not one."""
    owners = [*(family.part for family in FAMILIES.values()), *DRIVES.values(), ExportOptions]
    inputs = [declared for owner in owners for declared in fields.declared(owner).values()]
    lengths = {declared.name for declared in inputs if declared.is_length}
    others = {declared.name for declared in inputs if not declared.is_length}
    return lengths - others - {"module"}  # a module is never shown in inches


_LENGTH_INPUTS = _length_inputs()


def _as_field_texts(changes: Mapping[str, object]) -> Texts:
    """The values that some advice suggests, as the user would type them in the units that are being shown."""
    texts = {}
    for name, value in changes.items():
        if isinstance(value, float) and (name in _LENGTH_INPUTS or isinstance(value, RoundedLimit)):
            texts[name] = f"{Figure(value):g}"
        elif isinstance(value, WrittenSizes):
            texts[name] = value.as_shown()
        else:
            texts[name] = as_text(value)
    return texts
