"""The task that builds a parts list into a zip. What it says of the list names columns, and not the page's fields."""

import io
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import geomgen
from geomgen.batch.result import BuildResult
from geomgen.errors import GeomgenError, collecting, warn
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.messages import as_keyword, from_file, worded
from geomgen.web.work.responses import NamedFile, OutsideFormError

_PROGRESS_FILE = ".progress"  # it grows by a line for each part, since the worker answers only at the end
_PARTS_FOLDER = ".parts"
_FASTEST_COMPRESSION = 1


class RowReport(NamedTuple):
    """A row of a list, with its error or its warnings."""

    number: str
    name: str
    text: str


class BuiltList(NamedTuple):
    """What came of a parts list."""

    total: int
    failed_rows: list[RowReport]
    warned_rows: list[RowReport]
    archive: NamedFile


class ListProgress(NamedTuple):
    """How many of a list's parts are built so far."""

    done: int
    total: int


def build_list(file_name: str, formats: list[str], options: Mapping[str, Any]) -> BuiltList:
    """Build every row of an uploaded list in these formats. `options` are the export options in the tab's form."""
    fields.create(ExportOptions, options, "build")  # a fault in the form is raised here, so any later one is the list's
    try:
        with collecting() as warnings:
            results = _build_with_progress(file_name, formats, options)
    except GeomgenError as error:
        raise OutsideFormError(from_file(error.message)) from None
    warn(*map(from_file, warnings))
    return BuiltList(
        total=len(results),
        failed_rows=[_row_report(result, [result.error]) for result in results if result.error],
        warned_rows=[_row_report(result, result.warnings) for result in results if result.warnings],
        archive=NamedFile(f"{Path(file_name).stem}.zip", _zipped(Path(_PARTS_FOLDER))),
    )


def progress_in(folder: Path) -> ListProgress | None:
    """How far the list in a task's folder has got, or None before its first part. The server calls this."""
    try:
        *whole_lines, _unfinished = (folder / _PROGRESS_FILE).read_text().split("\n")
    except OSError:
        return None
    if not whole_lines:
        return None
    done, total = whole_lines[-1].split()
    return ListProgress(int(done), int(total))


def _build_with_progress(file_name: str, formats: list[str], options: Mapping[str, Any]) -> list[BuildResult]:
    with Path(_PROGRESS_FILE).open("w", buffering=1) as log:

        def write_progress(done: int, total: int) -> None:
            print(done, total, file=log)

        return geomgen.build(file_name, _PARTS_FOLDER, format=formats, progress=write_progress, **options)


def _row_report(result: BuildResult, messages: Iterable[str]) -> RowReport:
    text = " ".join(worded(message, as_keyword) for message in messages)
    return RowReport(str(result.row or ""), result.name, text)


def _zipped(folder: Path) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=_FASTEST_COMPRESSION) as archive:
        for path in sorted(folder.iterdir()):
            archive.write(path, path.name)
    return stream.getvalue()
