"""One part to build, wherever it was listed."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from geomgen.messages import Message


@dataclass(frozen=True, kw_only=True)
class BuildJob:
    """A row of a list or a part file, read but not yet checked. If it could not even be read, `error` says why."""

    source: Path
    row: int | None  # None for a part file
    name: str
    inputs: dict[str, Any] = field(default_factory=dict)  # of the part, with its kind if the row gives that
    options: dict[str, Any] = field(default_factory=dict)  # of the export
    description: str = ""  # a phrase, which gives the part if the inputs do not
    error: Message | None = None
    warnings: tuple[Message, ...] = ()  # from reading it

    @property
    def place(self) -> str:
        """The file and the row, as a message names them."""
        return f"{self.source.name} row {self.row}" if self.row else self.source.name
