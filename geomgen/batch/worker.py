"""Making one order's files, in memory, wherever this runs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from geomgen.batch.order import Order
from geomgen.errors import GeomgenError, collecting
from geomgen.exports.formats import render, warn_of_idle_options
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import make_part
from geomgen.parts.part import design_of
from geomgen.units import showing

MAIN_DIMENSIONS = (
    *("teeth", "module", "pitch", "pitch_diameter", "tip_diameter", "root_diameter", "width", "bore", "length"),
    *("pin", "over_pins", "between_pins", "span_teeth", "span"),
)


@dataclass(frozen=True)
class Made:
    """The content of each file, or an error. Workers write nothing, so one that dies leaves nothing behind."""

    error: str | None = None
    kind: str | None = None
    contents: Sequence[bytes] = ()
    dimensions: dict[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()


def make(order: Order, suffixes: Sequence[str]) -> Made:
    try:
        return _make(order, suffixes)
    except GeomgenError as error:
        return Made(str(error))
    except Exception as error:  # a fault in one part must not end the batch
        return faulty(error)


def faulty(error: BaseException) -> Made:
    return Made(f"The part could not be built: {type(error).__name__}: {error}")


def _make(order: Order, suffixes: Sequence[str]) -> Made:
    with showing(order.shown_unit), collecting() as notes:
        part = make_part(order.inputs)
        job = Job(part, ExportOptions(**order.options))
        warn_of_idle_options(job.options, suffixes)
        contents = render(job, suffixes)
    main = {row.name: row.value for row in design_of(part).tables.main}
    sizes = {name: size for name in MAIN_DIMENSIONS if isinstance(size := main.get(name), float | int)}
    return Made(None, part.kind, contents, sizes, (*order.warnings, *notes))
