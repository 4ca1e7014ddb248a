"""What a form asks for, as it was typed; and the phrase and the address that say the same."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self
from urllib.parse import urlencode

from geomgen.drives.drive import Drive
from geomgen.drives.pair import Pair
from geomgen.drives.planetary import Planetary
from geomgen.drives.stage import Stage
from geomgen.errors import InputError
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES, kind_named
from geomgen.inputs import fields
from geomgen.messages import Message
from geomgen.parts.part import AnyPart
from geomgen.phrases.reading import read_phrase
from geomgen.phrases.writing import phrase_of

Texts = dict[str, str]  # what some fields hold, by their inputs' keywords

DRIVES: dict[str, type[Drive]] = {drive.kind: drive for drive in (Pair, Planetary, Stage)}
SWITCHED_ON = "yes"  # the text of a switch that is on
TAB_KEY = "job"  # in an address; bookmarks depend on this word
FIRST_TAB = "make"


class PairMemberError(InputError):
    """One of a pair's two parts cannot be made. `member` is its index."""

    def __init__(self, message: Message, member: int) -> None:
        super().__init__(message)
        self.member = member


@dataclass(frozen=True)
class Request:
    """A part or a drive as unchecked text. `options` are those of an export, and `members` are a pair's two parts."""

    kind: str
    inputs: Texts = field(default_factory=dict)
    options: Texts = field(default_factory=dict)
    members: tuple["Request", ...] = ()

    @classmethod
    def of_texts(cls, kind: str, texts: Mapping[str, str]) -> Self:
        """The request for inputs and export options that come mixed, as a form and an address hold them.

        A name that is neither counts as an input, so that it is refused rather than passed over.
        """
        option_names = fields.declared(ExportOptions)
        inputs = {name: text for name, text in texts.items() if name not in option_names}
        options = {name: text for name, text in texts.items() if name in option_names}
        return cls(kind, inputs, options)

    @classmethod
    def of_address(cls, query: Mapping[str, str]) -> Self:
        """The part in an address's query. It is an `InputError` if that has no known kind."""
        texts = {name: text for name, text in query.items() if name not in ("kind", TAB_KEY)}
        return cls.of_texts(kind_named(query.get("kind")).kind, texts)

    @classmethod
    def of_phrase(cls, phrase: str) -> Self:
        """The part that a line such as `m2 z20` names. It is an `InputError` if it names none."""
        reading = read_phrase(phrase)
        return cls(reading.kind, reading.inputs)

    @classmethod
    def of_inputs(cls, kind: str, inputs: Mapping[str, object]) -> Self:
        """The request for inputs that are values, and not yet text."""
        texts = {name: as_text(value) for name, value in inputs.items()}
        return cls(kind, {name: text for name, text in texts.items() if text})

    @classmethod
    def of_part(cls, part: AnyPart) -> Self:
        """The request that makes this part again."""
        return cls.of_inputs(part.kind, fields.given(part))

    @property
    def subject_class(self) -> Any:
        """The class of the part or the drive, which declares its inputs."""
        return DRIVES[self.kind] if self.kind in DRIVES else FAMILIES[self.kind].part

    @property
    def units(self) -> str:
        """The units of its files, and of what is shown of it."""
        return self.options.get("units", "mm")

    @property
    def positional_inputs(self) -> Texts:
        """The inputs that a phrase or a command gives without their names, such as a sprocket's chain."""
        names = [parameter.name for parameter in dataclasses.fields(self.subject_class) if not parameter.kw_only]
        return {name: self.inputs[name] for name in names if name in self.inputs}

    @property
    def named_inputs(self) -> Texts:
        """The inputs that are not positional."""
        positional = self.positional_inputs
        return {name: text for name, text in self.inputs.items() if name not in positional}

    @property
    def phrase(self) -> str:
        """A part in one line, which `of_phrase` reads back."""
        return phrase_of(self.kind, self.inputs)

    def address(self, tab: str) -> str:
        """The query that opens the page at a tab, with this part in Make."""
        tab_query = {} if tab == FIRST_TAB else {TAB_KEY: tab}
        return "?" + urlencode(tab_query | {"kind": self.kind} | self.inputs | self.options)

    def build(self) -> AnyPart | Drive:
        """Check the texts, and make the part or the drive. This may be slow, so it is for a worker."""
        members = []
        for index, member in enumerate(self.members):
            try:
                members.append(member.build())
            except InputError as error:
                raise PairMemberError(error.message, index) from None
        subject: AnyPart | Drive = self.subject_class(*members, **self.inputs)
        return subject


def as_text(value: object) -> str:
    """An input's value as it would be typed into its field. An empty text stands for the default."""
    if value is None or value is False:
        return ""
    if value is True:
        return SWITCHED_ON
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return str(value)
