"""Building part files and parts lists into a folder of files.

Every source is read into jobs first, and the names of all their files are checked, so that a batch that cannot work
writes nothing. Workers then render the jobs in memory, and only this process writes.
"""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from geomgen.batch.job import BuildJob
from geomgen.batch.names import SUMMARY, ClaimedNames, files_of
from geomgen.batch.outdated import set_aside
from geomgen.batch.part_file import read_part_file
from geomgen.batch.parts_list import read_parts_list
from geomgen.batch.pool import NumberedJob, available_cores, run_jobs
from geomgen.batch.result import BuildResult
from geomgen.batch.summary import summary_csv
from geomgen.batch.worker import WorkerResult
from geomgen.errors import FileError, InputError
from geomgen.exports.files import PathLike, check_writable, write_files
from geomgen.exports.formats import FORMATS
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.inputs.text_file import failure_reason, unreadable
from geomgen.messages import Joined, Message, in_context

_DEFAULT_FORMAT = "dxf"
_FORMAT = replace(fields.choice(_DEFAULT_FORMAT, "", tuple(FORMATS)), name="format")
_JOBS = replace(fields.count(None, "", 1, 256), name="jobs")


@fields.takes(ExportOptions)
def build(
    sources: PathLike | Iterable[PathLike],
    out_dir: PathLike = "out",
    *,
    format: str | Iterable[str] = "dxf",
    jobs: int | None = None,
    executor: Executor | None = None,
    encoding: str | None = None,
    progress: Callable[[int, int], object] | None = None,
    # From here on, `make signatures` writes the parameters.
    kerf: float | str = 0.0,
    units: str = "mm",
    allowance: float | str = 0.0,
    start_hole: float | str | None = None,
    lead_in: float | str | None = None,
    tolerance: float | str = 0.001,
    dxf_version: str = "R2000",
    loose: bool = False,
    chords: bool = False,
    reference: bool = False,
) -> list[BuildResult]:
    """Build part files, folders of them, and CSV or XLSX lists into a folder, with a summary.csv.

    A part that fails has an `error` in its result, and the others are still built. Its files from an earlier build get
    `.old` after their names. The options from `kerf` on are those of `export`, and a row's own columns override them.

    Args:
        sources: A part file, a folder of part files or a parts list, or several of those.
        out_dir: The folder to write into, which is made if need be. [default: "out"]
        format: The suffix of the files to write, such as "step", or several suffixes. [default: "dxf"]
        jobs: How many parts to build at once; one for each core if not given. [1 to 256; default: None]
        executor: A pool of your own to build them in, in place of new processes. [default: None]
        encoding: The encoding of the sources, such as "cp1252"; detected if not given. [default: None]
        progress: Is called with the parts done and their total. An exception from it cancels the build at once.
            [default: None]
        kerf: The full cut width; paths move half of it into the waste. [mm; 0 to 100; default: 0.0]
        units: The units of a DXF, SVG or CSV, and of what is shown. ["mm", "in"; default: "mm"]
        allowance: An even layer of metal to leave, or if negative to remove. [mm; -100 to 100; default: 0.0]
        start_hole: Add start holes of this diameter, with lead-ins. [mm; 0.01 to 100; default: None]
        lead_in: A lead-in's length; twice the start hole if not given. [mm; 0.01 to 1000; default: None]
        tolerance: How far the file may stray from the exact curves. [mm; 1e-05 to 1; default: 0.001]
        dxf_version: The DXF version; R12 suits old controllers. ["R12", "R2000", "R2004", "R2007", "R2010", "R2013",
            "R2018"; default: "R2000"]
        loose: Write separate LINEs and ARCs instead of polylines. [default: False]
        chords: Write short lines instead of arcs. [default: False]
        reference: Add the pitch circle and centre marks, on their own layers. [default: False]

    Returns:
        A result for each part, in the order of the sources.

    Example:
        >>> import pathlib
        >>> import geomgen
        >>> _ = pathlib.Path("parts.csv").write_text("name,kind,module,teeth\\npinion,gear,2,20\\n")
        >>> (result,) = geomgen.build("parts.csv", "out", kerf=0.1, jobs=1)
        >>> [path.name for path in result.files]
        ['pinion.dxf']
    """
    as_given = fields.picked(ExportOptions, locals())
    shared_options = {name: as_given[name] for name in fields.given(ExportOptions(**as_given))}  # with their units
    suffixes = _read_formats(format)
    folder = Path(out_dir)
    worker_count = _JOBS.read(jobs) or available_cores()
    paths = [Path(sources)] if isinstance(sources, str | os.PathLike) else list(map(Path, sources))

    batch = _read_sources(paths, encoding, shared_options)
    claimed_names = ClaimedNames(batch, paths, suffixes, folder)
    _make_folder(folder)
    check_writable(folder / SUMMARY)

    results: dict[int, BuildResult] = {}
    queue: deque[NumberedJob] = deque()
    for number, job in enumerate(batch):
        if job.error:
            own_files = [path for path in files_of(job, suffixes, folder) if path not in claimed_names]
            results[number] = _record_failure(job, job.error, own_files)
        else:
            queue.append((number, job))

    with closing(run_jobs(queue, suffixes, worker_count, executor)) as finished:
        for number, rendered in finished:
            job = batch[number]
            results[number] = _write_job(job, rendered, files_of(job, suffixes, folder))
            if progress:
                progress(len(results), len(batch))

    results_in_order = [results[number] for number in range(len(batch))]
    write_files({folder / SUMMARY: summary_csv(results_in_order)}, follow_links=False)
    return results_in_order


def _read_formats(formats: str | Iterable[str]) -> list[str]:
    """The suffixes of the files to write, each once and without its dot."""
    words = [formats] if isinstance(formats, str) else formats
    suffixes = [_FORMAT.read(str(word).lstrip(".")) for word in words]
    return list(dict.fromkeys(suffixes)) or [_DEFAULT_FORMAT]


def _read_sources(paths: list[Path], encoding: str | None, shared_options: dict[str, Any]) -> list[BuildJob]:
    """The jobs of all the sources, of which there must be at least one. A job's own options override the shared."""
    batch = [
        replace(job, options=shared_options | job.options) for path in paths for job in _read_source(path, encoding)
    ]
    if not batch:
        sources = ", ".join(map(str, paths)) or "an empty list"
        raise InputError.of("no-parts-to-build", "There are no parts in {sources}.", sources=sources)
    return batch


def _read_source(path: Path, encoding: str | None) -> list[BuildJob]:
    """The jobs of a part file, a folder of part files or a parts list."""
    try:
        entries = sorted(path.iterdir()) if path.is_dir() else None
    except OSError as error:
        raise unreadable(path, error) from None
    if entries is not None:
        return [
            _read_part_file_job(entry, encoding)
            for entry in entries
            if _is_part_file(entry) and not entry.name.startswith(".") and entry.is_file()
        ]
    if _is_part_file(path):
        return [_read_part_file_job(path, encoding)]
    return read_parts_list(path, encoding)


def _is_part_file(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def _read_part_file_job(path: Path, encoding: str | None) -> BuildJob:
    """The job of a part file. A file that cannot be understood fails alone, as a bad row of a list does."""
    try:
        return BuildJob(source=path, row=None, name=path.stem, inputs=read_part_file(path, encoding))
    except InputError as error:
        return BuildJob(source=path, row=None, name=path.stem, error=error.message)


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise FileError.of(
            "cannot-make-out-dir",
            "Cannot make the folder {folder}: {reason}.",
            about="out_dir",
            folder=str(folder),
            reason=failure_reason(error),
        ) from None


def _write_job(job: BuildJob, rendered: WorkerResult, files: tuple[Path, ...]) -> BuildResult:
    """Write the files that a worker rendered for a job, and return what became of the job."""
    if rendered.error:
        return _record_failure(job, rendered.error, files)
    try:
        write_files(dict(zip(files, rendered.contents, strict=True)), follow_links=False)
    except FileError as error:
        return _record_failure(job, error.message, files)
    return BuildResult(
        source=job.source.name,
        row=job.row,
        name=job.name,
        kind=rendered.kind,
        files=files,
        dimensions=rendered.dimensions,
        warnings=rendered.warnings,
    )


def _record_failure(job: BuildJob, error: Message, files: Iterable[Path]) -> BuildResult:
    """Set aside the files that an earlier build left of a failed job, and return a result whose error says so."""
    if remarks := set_aside(files):
        error = in_context(error, "{message} {earlier_files}", earlier_files=Joined(remarks, " "))
    return BuildResult(source=job.source.name, row=job.row, name=job.name, error=error, warnings=job.warnings)
