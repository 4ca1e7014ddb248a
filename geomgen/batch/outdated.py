"""Setting aside what an earlier build left of a part that has failed, so that nobody cuts it."""

import os
from collections.abc import Iterable
from pathlib import Path

from geomgen.messages import Message


def set_aside(files: Iterable[Path]) -> list[Message]:
    """Put `.old` after the name of each file that exists, and return a message on what became of each."""
    return [_rename_as_old(path) for path in filter(os.path.isfile, files)]


def _rename_as_old(path: Path) -> Message:
    new_path = _unused_old_path(path)
    try:
        path.rename(new_path)
    except OSError as error:
        return Message(
            "earlier-file-left",
            "Do not use the earlier {file}, which could not be renamed: {reason}.",
            file=path.name,
            reason=error.strerror,
        )
    return Message(
        "earlier-file-renamed", "The earlier {file} is now {renamed}.", file=path.name, renamed=new_path.name
    )


def _unused_old_path(path: Path) -> Path:
    """The first of `a.dxf.old`, `a.dxf.old2` and so on that does not exist, so that renaming overwrites nothing."""
    candidate = path.with_name(f"{path.name}.old")
    number = 1
    while os.path.lexists(candidate):
        number += 1
        candidate = path.with_name(f"{path.name}.old{number}")
    return candidate
