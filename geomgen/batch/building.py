"""Part files and parts lists in, a folder of files out."""

import os
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from geomgen.batch.lanes import available_cores, run_orders
from geomgen.batch.names import SUMMARY, check_targets, files_of
from geomgen.batch.order import BuildResult, Order
from geomgen.batch.outdated import set_aside
from geomgen.batch.part_file import read_part_file
from geomgen.batch.parts_list import read_parts_list
from geomgen.batch.summary import summary_csv
from geomgen.batch.worker import Made
from geomgen.errors import FileError, InputError
from geomgen.exports.files import PathLike, check_writable, write_files
from geomgen.exports.formats import FORMATS
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.units import shown_unit

_FORMAT = replace(fields.choice("dxf", "", tuple(FORMATS)), name="format")
_JOBS = replace(fields.count(None, "", 1, 256), name="jobs")


def build(
    sources: PathLike | Iterable[PathLike],
    out_dir: PathLike = "out",
    *,
    format: str | Iterable[str] = "dxf",
    jobs: int | None = None,
    executor: Executor | None = None,
    encoding: str | None = None,
    progress: Callable[[int, int], object] | None = None,
    **options: Any,
) -> list[BuildResult]:
    """Build part files, folders of them, and CSV or XLSX lists into `out_dir`, with a summary.csv.

    A part that fails has an `error` in its result, and the others are still built. Its files from an
    earlier build get `.old` after their names. `options` are export options, which a row's own columns override.
    `progress` is called with the parts done and their total. An exception from it cancels the build at once.
    """
    words = [format] if isinstance(format, str) else format
    suffixes = list(dict.fromkeys(_FORMAT.read(str(word).lstrip(".")) for word in words)) or ["dxf"]
    shared, folder = fields.given(fields.create(ExportOptions, options, "build")), Path(out_dir)
    workers = _JOBS.read(jobs) or available_cores()
    paths = [Path(sources)] if isinstance(sources, str | os.PathLike) else list(map(Path, sources))
    orders = [
        replace(order, options=shared | order.options, shown_unit=shown_unit())
        for path in paths
        for order in _orders(path, encoding)
    ]
    if not orders:
        raise InputError(f"There are no parts in {', '.join(map(str, paths)) or 'an empty list'}.")
    is_taken = check_targets(orders, paths, suffixes, folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise FileError(f"Cannot make the folder {folder}: {getattr(error, 'strerror', None) or error}.") from None
    check_writable(folder / SUMMARY)

    results = {}
    for number, order in enumerate(orders):
        if order.error:
            files = tuple(path for path in files_of(order, suffixes, folder) if not is_taken(path))
            results[number] = _result(order, Made(order.error), files)
    queue = deque(item for item in enumerate(orders) if item[0] not in results)
    with closing(run_orders(queue, suffixes, workers, executor)) as outcomes:
        for number, made in outcomes:
            results[number] = _result(orders[number], made, files_of(orders[number], suffixes, folder))
            if progress:
                progress(len(results), len(orders))
    ordered = [results[number] for number in range(len(orders))]
    write_files({folder / SUMMARY: summary_csv(ordered)}, follow_links=False)
    return ordered


def _orders(path: Path, encoding: str | None) -> list[Order]:
    try:
        entries = sorted(path.iterdir()) if path.is_dir() else None
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror}.") from None
    if entries is not None:
        files = (each for each in entries if each.suffix.lower() == ".toml" and not each.name.startswith("."))
        return [order for file in files if file.is_file() for order in _orders(file, encoding)]
    if path.suffix.lower() != ".toml":
        return read_parts_list(path, encoding)
    try:
        return [Order(source=path, row=None, name=path.stem, inputs=read_part_file(path, encoding))]
    except InputError as error:
        return [Order(source=path, row=None, name=path.stem, error=str(error))]


def _result(order: Order, made: Made, files: tuple[Path, ...]) -> BuildResult:
    """Write an order's files, or set the earlier ones aside if it failed, and say what became of it."""
    result = BuildResult(source=order.source.name, row=order.row, name=order.name, warnings=order.warnings)
    if made.error:
        return replace(result, error=made.error + set_aside(files))
    try:
        write_files(dict(zip(files, made.contents, strict=True)), follow_links=False)
    except FileError as error:
        return replace(result, error=str(error) + set_aside(files))
    return replace(result, kind=made.kind, files=files, dimensions=made.dimensions, warnings=made.warnings)
