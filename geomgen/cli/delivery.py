"""Writing a part or a drive, and printing its figures."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from geomgen.cli.command import output_option
from geomgen.cli.display import print_json, print_record, print_side_by_side, print_table, print_written
from geomgen.cli.units import show_unless_told
from geomgen.dimensions.report import as_json, as_shown
from geomgen.drives.drive import Drive, parts_of
from geomgen.errors import InputError, collected
from geomgen.exports.files import check_writable, suffix_of, write_files
from geomgen.exports.formats import FORMATS, render, warn_of_idle_options, write_job
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.parts.inch_pins import inch_pin_rows
from geomgen.parts.part import AnyPart, design_of
from geomgen.profiles.cutting import CutReport
from geomgen.units import shown_unit

OUTPUT = output_option(f"A file to write: {', '.join(FORMATS)}.")
_TO_SIZE = (".dxf", ".svg", ".csv")  # they stay in mm under an inch part's table, so that is said


def deliver(
    subject: AnyPart | Drive,
    inputs: Mapping[str, Any],
    paths: Sequence[Path],
    json: bool,
    more_json: Mapping[str, object] | None = None,
) -> None:
    job = Job(subject, ExportOptions(**fields.picked(ExportOptions, inputs)))
    write_job(job, paths)
    flat = any("kerf" in FORMATS[path.suffix.lower()[1:]].options for path in paths)
    asked = not paths and (job.options.kerf or job.options.allowance)
    cutting = job.cuts[0].report if (flat or asked) and not isinstance(subject, Drive) else None
    if json:
        print_json(
            {**_as_json(subject), **(more_json or {}), "cutting": cutting, "files": paths, "warnings": collected()}
        )
        return
    show_unless_told(design_of(job.placed[0].part).units, inputs, json)
    _print(subject, cutting)
    is_mixed = shown_unit() != job.options.units
    for path in paths:
        is_cut = path.suffix.lower() in _TO_SIZE
        print(f"Wrote {path}" + f", in {job.options.units}" * (is_mixed and is_cut))


def deliver_with_part_files(
    drive: Drive, inputs: Mapping[str, Any], paths: Sequence[Path], json: bool, print_figures: Callable[[], None]
) -> None:
    """For a drive that makes its own parts: the TOML files among the paths take one each, in order."""
    parts = parts_of(drive)
    options = ExportOptions(**fields.picked(ExportOptions, inputs))
    suffixes = {path: suffix_of(path, FORMATS) for path in paths}
    part_files = [path for path in paths if suffixes[path] == "toml"]
    if part_files and not len(parts) == len(part_files) == len(set(map(os.path.realpath, part_files))):
        example = " ".join(f"-o {role}.toml" for role in parts)
        raise InputError.of(
            "part-files-for-drive",
            "Name {count} different part files, in this order: {example}.",
            count=len(parts),
            example=example,
        )
    for path in paths:
        check_writable(path)
    jobs = dict.fromkeys(paths, Job(drive, options))
    jobs |= {path: Job(part, options) for path, part in zip(part_files, parts.values(), strict=False)}
    warn_of_idle_options(options, suffixes.values(), ["units"])
    write_files({path: render(job, [suffixes[path]])[0] for path, job in jobs.items()})
    if json:
        print_json({**_as_json(drive), "files": paths, "warnings": collected()})
        return
    show_unless_told(design_of(next(iter(parts.values()))).units, inputs, json)
    print_side_by_side("Gears", {role.capitalize(): part.dimensions for role, part in parts.items()})
    print_figures()
    print_written(paths)


def _print(subject: AnyPart | Drive, cutting: CutReport | None) -> None:
    if isinstance(subject, Drive):
        for part in parts_of(subject).values():
            _print_data_table(part)
        print_record(subject.title, subject.dimensions)
    else:
        _print_data_table(subject)
        print_record(
            subject.title,
            subject.dimensions,
            "Drawn",
            without=("Designation", "Standard"),
            more=inch_pin_rows(design_of(subject)),
        )
    if cutting:
        optional = {"Kerf": cutting.kerf, "Allowance": cutting.allowance, "Metal left": cutting.metal_left}
        print_record("Cutting", cutting, without=[label for label, size in optional.items() if not size])


def _as_json(subject: AnyPart | Drive) -> dict[str, Any]:
    content = {"kind": subject.kind, "title": subject.title, **as_json(subject.dimensions)}
    if isinstance(subject, Drive):
        content |= {key: _as_json(part) for key, part in parts_of(subject).items()}
    return content


def _print_data_table(part: AnyPart) -> None:
    design = design_of(part)
    if designation := design.tables.designation:
        lines = [(row.label, row.symbol, row.as_on_drawing()) for row in as_shown(design.tables.data)]
        half = "hub" if design.internal else "shaft"
        title = f"Data table: {designation if half in designation else f'{half} {designation}'}"
        print_table(title, ("", "Symbol", "Value" if shown_unit() == "mm" else "Value, in"), lines, words=(0, 1))
