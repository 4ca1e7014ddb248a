"""Running one job: making a part and the content of its files, in a worker process or in any other."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from geomgen.batch.descriptions import described_part
from geomgen.batch.job import BuildJob
from geomgen.batch.result import MAIN_DIMENSIONS
from geomgen.errors import GeomgenError, collecting
from geomgen.exports.formats import render, warn_of_idle_options
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import make_part
from geomgen.messages import Message, from_file
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import showing


@dataclass(frozen=True, kw_only=True)
class WorkerResult:
    """The content of a job's files, or its error. Workers write nothing, so one that dies leaves nothing behind."""

    error: Message | None = None
    kind: str | None = None
    contents: Sequence[bytes] = ()  # one for each suffix
    dimensions: dict[str, float] = field(default_factory=dict)
    warnings: tuple[Message, ...] = ()


def run_job(job: BuildJob, suffixes: Sequence[str]) -> WorkerResult:
    """Make a job's part and render it in each format. An error is returned in the result, and not raised."""
    try:
        return _render_job(job, suffixes)
    except GeomgenError as error:
        return WorkerResult(error=from_file(error.message))
    except Exception as error:  # a fault in one part must not end the batch
        return unexpected_failure(error)


def unexpected_failure(error: BaseException) -> WorkerResult:
    """The result of a job that raised an exception which is not one of geomgen's own."""
    message = Message(
        "build-crashed",
        "The part could not be built: {exception}: {cause}",
        exception=type(error).__name__,
        cause=str(error),
    )
    return WorkerResult(error=message)


def _render_job(job: BuildJob, suffixes: Sequence[str]) -> WorkerResult:
    # A forked worker inherits the units that its caller shows and a new one does not, yet both must give one result.
    with showing("mm"), collecting() as warnings:
        part = described_part(job.inputs, job.description) if job.description else make_part(job.inputs)
        export_job = Job(part, ExportOptions(**job.options))
        warn_of_idle_options(export_job.options, suffixes)
        contents = render(export_job, suffixes)
    return WorkerResult(
        kind=part.kind,
        contents=contents,
        dimensions=_main_dimensions(part),
        warnings=(*job.warnings, *map(from_file, warnings)),
    )


def _main_dimensions(part: AnyPart) -> dict[str, float]:
    """Those of `MAIN_DIMENSIONS` that the part has as numbers."""
    values = {row.name: row.value for row in design_of(part).tables.main}
    dimensions: dict[str, float] = {}
    for name in MAIN_DIMENSIONS:
        value = values.get(name)
        if isinstance(value, float | int):
            dimensions[name] = value
    return dimensions
