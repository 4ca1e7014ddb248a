"""File names that are safe on every platform, and that no two parts share."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from geomgen.batch.job import BuildJob
from geomgen.errors import InputError
from geomgen.exports.files import is_same_file

SUMMARY = "summary.csv"

# What Windows forbids, control characters, and the marks that change the direction in which a name is shown.
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f\u200e\u200f\u202a-\u202e\u2066-\u2069]')
_WINDOWS_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST_STEM = 150  # bytes, which leaves room for a folder and a suffix in the 260 letters of a Windows path


def safe_stem(name: str) -> str:
    """A file name, without its suffix, that has nothing in it that a file system or an option parser would act on."""
    stem = _FORBIDDEN.sub("_", unicodedata.normalize("NFC", name))

    # Encoding turns a letter that the file system lacks into "?", and decoding drops a letter that was cut in two.
    encoding = sys.getfilesystemencoding()
    shortened = stem.encode(encoding, errors="replace")[:_LONGEST_STEM]
    stem = shortened.decode(encoding, errors="ignore").replace("?", "_")

    stem = re.sub(r"^[. -]+", "_", stem.rstrip(". ")) or "_"
    return f"_{stem}" if _WINDOWS_DEVICE.fullmatch(stem) else stem


def files_of(job: BuildJob, suffixes: Sequence[str], folder: Path) -> tuple[Path, ...]:
    """The files that a job writes, one for each suffix."""
    return tuple(folder / f"{safe_stem(job.name)}.{suffix}" for suffix in suffixes)


class ClaimedNames:
    """The files in the output folder that a batch reads or writes: its sources, its summary, and each readable job's.

    Making one refuses a batch in which a file would overwrite another of these. Ask `path in claimed_names`.
    """

    def __init__(
        self, jobs: Sequence[BuildJob], sources: Iterable[Path], suffixes: Sequence[str], folder: Path
    ) -> None:
        self._owners = {SUMMARY: "the summary"}  # for each folded name, what a message calls that file
        for source in {*sources, *(job.source for job in jobs)}:
            self._claim_source(source, folder)
        for job in jobs:
            if not job.error:
                self._claim_job(job, suffixes)

    def __contains__(self, path: Path) -> bool:
        return _folded(path.name) in self._owners

    def _claim_source(self, source: Path, folder: Path) -> None:
        for path in (source, Path(os.path.realpath(source))):  # a link, and the file that it leads to
            if not _is_same_folder(path.parent, folder):
                continue
            if path.name.casefold() == SUMMARY:
                raise InputError.of(
                    "summary-over-source",
                    "The summary would overwrite {source}. Rename the list, or use another `out_dir`.",
                    source=str(source),
                )
            self._owners[_folded(path.name)] = f"the input {source.name}"

    def _claim_job(self, job: BuildJob, suffixes: Sequence[str]) -> None:
        stem = safe_stem(job.name)
        for suffix in suffixes:
            file_name = f"{stem}.{suffix}"
            if _folded(file_name) in self._owners:
                raise InputError.of(
                    "file-names-collide",
                    "{place} would write {file} over {other}. Change a name, or the `out_dir`.",
                    place=job.place,
                    file=file_name,
                    other=self._owners[_folded(file_name)],
                )
            self._owners[_folded(file_name)] = f"that of {job.place}"


def _is_same_folder(first: Path, second: Path) -> bool:
    """Whether two paths lead to one folder, which need not exist yet."""
    return os.path.realpath(first) == os.path.realpath(second) or is_same_file(first, second)


def _folded(file_name: str) -> str:
    """A file name in a form that compares as it does on Windows and macOS, which do not tell cases apart."""
    return unicodedata.normalize("NFC", file_name).casefold()
