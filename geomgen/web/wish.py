"""What a form asks for, as it was typed; and the address and the command that say the same."""

import dataclasses
import re
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from geomgen.drives.drive import Drive
from geomgen.drives.pair import Pair
from geomgen.drives.planetary import Planetary
from geomgen.drives.stage import Stage
from geomgen.errors import InputError
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import KINDS, kind_named
from geomgen.inputs import fields
from geomgen.inputs.values import is_no
from geomgen.parts.part import AnyPart
from geomgen.units import Figure

Texts = dict[str, str]
DRIVES: dict[str, Any] = {kind.kind: kind for kind in (Pair, Planetary, Stage)}
ON = "yes"  # a switch


class MemberError(InputError):
    """One of a pair's parts cannot be made."""

    def __init__(self, message: str, member: int) -> None:
        super().__init__(message)
        self.member = member


@dataclass(frozen=True)
class Wish:
    """A part or a drive. `members` are a pair's two parts, and `options` those of an export."""

    kind: str
    inputs: Texts = field(default_factory=dict)
    options: Texts = field(default_factory=dict)
    members: tuple["Wish", ...] = ()

    @classmethod
    def of_address(cls, query: Mapping[str, str]) -> "Wish":
        """A name that is no input is kept, so that it is refused rather than passed over."""
        options = {name: text for name, text in query.items() if name in fields.declared(ExportOptions)}
        inputs = {name: text for name, text in query.items() if name not in (*options, "kind", "job")}
        return cls(kind_named(query.get("kind")).kind, inputs, options)

    @classmethod
    def of_inputs(cls, kind: str, inputs: Mapping[str, object]) -> "Wish":
        return cls(kind, {name: text for name, value in inputs.items() if (text := as_text(value))})

    @property
    def owner(self) -> Any:
        return (KINDS | DRIVES)[self.kind]

    def made(self) -> AnyPart | Drive:
        members = []
        for index, member in enumerate(self.members):
            try:
                members.append(member.made())
            except InputError as error:
                raise MemberError(str(error), index) from None
        subject: AnyPart | Drive = self.owner(*members, **self.inputs)
        return subject

    @property
    def phrase(self) -> str:
        """A part in one line, which the page's box reads back."""
        leading = [text for name, text in self.inputs.items() if name in self._leading]
        rest = {
            name: f'"{text}"' if " " in text else text
            for name, text in self.inputs.items()
            if name not in self._leading
        }
        return " ".join([self.kind, *leading, *(f"{name}={text}" for name, text in rest.items())])

    @property
    def _leading(self) -> list[str]:
        """The inputs that need no name."""
        return [each.name for each in dataclasses.fields(self.owner) if not each.kw_only and each.name in self.inputs]

    def address(self, job: str) -> str:
        tab = {} if job == "make" else {"job": job}
        return "?" + urlencode(tab | {"kind": self.kind} | self.inputs | self.options)

    def commands(self, *files: str) -> list[str]:
        """Those that write these files."""
        names = [f"{role}.toml" for role in ("first", "second")][: len(self.members)]
        before = [each.commands(name)[0] for each, name in zip(self.members, names, strict=True)]
        rest = {name: text for name, text in self.inputs.items() if name not in self._leading}
        words = [self.kind, *names, *(self.inputs[name] for name in self._leading)]
        # Unless it is told, the command letters an inch spline's picture in inches.
        units = {"units": "mm"} if any(file.endswith(".png") for file in files) else {}
        return [*before, command(words, (self.owner, ExportOptions), rest | units | self.options, files)]


def command(words: Iterable[str], owners: Iterable[type], inputs: Texts, files: Iterable[str]) -> str:
    switches = {name for owner in owners for name, item in fields.declared(owner).items() if item.default is False}
    line = ["geomgen", *words]
    for name, text in inputs.items():
        flag = f"--{name.replace('_', '-')}"
        if name not in switches:
            line += [flag, text]
        elif not is_no(text):
            line.append(flag)
    return " ".join(map(_quoted, [*line, *(word for file in files for word in ("-o", file))]))


def _quoted(word: str) -> str:
    """Double quotes where they will do, since Windows knows no others."""
    safe = shlex.quote(word)
    return safe if safe == word or re.search(r'["$`\\!%]', word) else f'"{word}"'


def as_text(value: object, is_length: bool = False) -> str:
    """As it would be typed into a field. Nothing stands for the default."""
    if value is None or isinstance(value, bool):
        return ON if value else ""
    if isinstance(value, float):
        return f"{Figure(value):g}" if is_length else repr(value).removesuffix(".0")
    return str(value)
