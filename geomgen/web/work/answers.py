"""A worker's answer: a value with its warnings, or the reason why there is none."""

import os
from collections.abc import Callable
from contextlib import chdir
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from geomgen.errors import GeomgenError, InputError, advice_of, collecting
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import KINDS
from geomgen.inputs import fields
from geomgen.units import showing
from geomgen.web.wish import DRIVES, MemberError, Texts, as_text

Value = TypeVar("Value")
_LENGTHS = {
    name
    for owner in (*KINDS.values(), *DRIVES.values(), ExportOptions)
    for name, item in fields.declared(owner).items()
    if item.metavar == "LENGTH" and name not in ("module", "root_radius")
}


class Problem(NamedTuple):
    """Each way out is some fields' new texts."""

    message: str
    ways_out: tuple[Texts, ...] = ()
    member: int | None = None  # of a pair

    @classmethod
    def of(cls, error: GeomgenError) -> "Problem":
        advice = advice_of(error) if isinstance(error, InputError) else ()
        ways = ({name: as_text(value, name in _LENGTHS) for name, value in each.inputs.items()} for each in advice)
        return cls(str(error), tuple(filter(None, ways)), error.member if isinstance(error, MemberError) else None)


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Answer(Generic[Value]):
    value: Value | None = None
    warnings: tuple[str, ...] = ()
    problem: Problem | None = None


def attempt(
    work: Callable[..., Value], arguments: tuple[Any, ...], units: str | None, folder: str | None
) -> Answer[Value]:
    """Within the folder, so that a message names an uploaded file and no path of the server."""
    with showing(units), collecting() as notes, chdir(folder or os.curdir):
        try:
            return Answer(work(*arguments), tuple(notes))
        except GeomgenError as error:
            return Answer(problem=Problem.of(error))
        except Exception as error:  # a fault in one job must not end the worker
            return Answer(problem=Problem(f"That could not be done: {type(error).__name__}: {error}"))
