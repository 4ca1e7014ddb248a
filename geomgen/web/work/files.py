"""The tasks that write a part's or a drive's files for download, and that open a part file."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from geomgen.batch.names import safe_stem
from geomgen.batch.part_file import load
from geomgen.exports.formats import render, warn_of_idle_options
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.exports.pages import write_drawing, write_overlay
from geomgen.inputs import fields
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.drawing.options import DrawingOptions
from geomgen.web.request import Request, Texts
from geomgen.web.work.responses import NamedFile


class PaperCommand(NamedTuple):
    """A command that puts a part on paper: the class that declares its options, and the function that writes it."""

    options_class: type
    write: Callable[[Any, Sequence[Path], Any], object]


PAPER_COMMANDS = {
    "overlay": PaperCommand(ChartOptions, write_overlay),
    "drawing": PaperCommand(DrawingOptions, write_drawing),
}


def export_job(request: Request) -> Job:
    """The part or the drive that was asked for, with its export options."""
    return Job(request.build(), fields.create(ExportOptions, request.options, "An export"))


def download_name(title: str, suffix: str) -> str:
    """A file name from a title, which is safe on every platform and has no spaces."""
    stem = safe_stem("-".join(title.split()))
    return f"{stem}.{suffix}"


def export_file(request: Request, suffix: str) -> NamedFile:
    """A part or a drive in one of the export formats."""
    job = export_job(request)
    warn_of_idle_options(job.options, [suffix], ["units"])  # the units are the page's, and not chosen for this file
    (content,) = render(job, [suffix])
    return NamedFile(download_name(job.subject.title, suffix), content)


def paper_file(request: Request, command: str, options: Texts, file_name: str) -> NamedFile:
    """A part's drawing, chart or sheet, as one of `PAPER_COMMANDS` writes it into the task's folder."""
    options_class, write = PAPER_COMMANDS[command]
    path = Path(file_name)
    write(request.build(), [path], fields.create(options_class, options, command))
    return NamedFile(file_name, path.read_bytes())


def open_part_file(file_name: str) -> Request:
    """The request for the part in an uploaded part file. An error names the file's keys."""
    return Request.of_part(load(file_name))
