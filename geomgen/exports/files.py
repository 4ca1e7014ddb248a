"""Writing files so that each appears whole or not at all."""

import errno
import json
import os
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from geomgen.dimensions.report import as_json
from geomgen.errors import FileError, InputError, did_you_mean, quoted
from geomgen.messages import Joined

PathLike = str | os.PathLike[str]

_NOT_FILES = {stat.S_IFDIR: "folder", stat.S_IFIFO: "pipe", stat.S_IFSOCK: "socket"}


def suffix_of(path: Path, known: Iterable[str]) -> str:
    """A file's format, which must be one of those known."""
    suffix = path.suffix.lower().lstrip(".")
    known = list(known)
    if suffix not in known:
        cause = f"the suffix {quoted(path.suffix)} is not a format here" if suffix else "it has no suffix"
        raise InputError.of(
            "unknown-format",
            "Cannot write {path}: {cause}.{hint} The formats are {formats}.",
            path=path,
            cause=cause,
            hint=did_you_mean(suffix, known),
            formats=Joined(known),
        )
    return suffix


def check_writable(path: Path) -> None:
    """Fail before the work is done, rather than after."""
    try:
        mode = _mode(path)
        if mode and not stat.S_ISREG(mode):
            cause = f"it is a {_NOT_FILES.get(stat.S_IFMT(mode), 'device')}, not a file"
        elif not path.parent.is_dir():
            cause = f"there is no folder {path.parent}"
        elif not os.access(path if mode else path.parent, os.W_OK):
            cause = "permission denied"
        else:
            return
    except OSError as error:
        cause = "its symbolic links form a loop" if error.errno == errno.ELOOP else error.strerror or str(error)
    except ValueError as error:
        cause = str(error)
    raise _cannot_write(path, cause)


def _cannot_write(path: Path, cause: str) -> FileError:
    return FileError.of("cannot-write", "Cannot write {path}: {cause}.", path=path, cause=cause)


def _mode(path: Path) -> int | None:
    try:
        return path.stat().st_mode
    except (FileNotFoundError, NotADirectoryError):
        return None


def is_same_file(first: Path, second: Path) -> bool:
    """Whether both exist and are one, under whatever names and links."""
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def check_not_input(path: Path, *sources: Path) -> None:
    if any(is_same_file(path, source) for source in sources):
        raise InputError.of(
            "output-is-input", "Cannot write {path}: it is the file being read. Choose another name.", path=path
        )


def json_file(result: object) -> bytes:
    return (json.dumps(as_json(result), indent=2) + "\n").encode()


def write_files(contents: Mapping[Path, bytes], follow_links: bool = True) -> None:
    """Write each beside its place, and rename only once all are written."""

    def target(path: Path) -> Path:
        return path.resolve() if follow_links else path

    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            check_writable(path)
            drafts[path] = target(path).with_name(f".geomgen-{os.urandom(8).hex()}.tmp")
            replaces = target(path).exists() and not target(path).is_symlink()
            drafts[path].touch(0o600 if replaces else 0o666, exist_ok=False)  # the old file may be private
            drafts[path].write_bytes(data)
            if replaces:
                _inherit_rights(drafts[path], target(path))
        for path, draft in drafts.items():
            draft.replace(target(path))
    except FileError:  # it is an OSError too, and already says why
        raise
    except (OSError, ValueError) as error:
        raise _cannot_write(path, getattr(error, "strerror", None) or str(error)) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _inherit_rights(draft: Path, old: Path) -> None:
    """Give a draft the group, owner and mode of the file that it will replace, as far as the system allows."""
    rights = old.stat()
    with suppress(OSError, AttributeError):  # only root may give a file away, and Windows has no chown
        os.chown(draft, -1, rights.st_gid)
        os.chown(draft, rights.st_uid, -1)
    with suppress(OSError):  # a memory stick has no modes
        draft.chmod(rights.st_mode & 0o777)
