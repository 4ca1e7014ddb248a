"""Which writer a suffix picks, and which options each one honours."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from geomgen.drives.drive import Drive
from geomgen.errors import InputError, warn
from geomgen.exports.files import PathLike, check_writable, suffix_of, write_files
from geomgen.exports.inspection import write_inspection
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.inspection.scans.result import Inspection
from geomgen.messages import Message, input_names
from geomgen.parts.part import Part
from geomgen.profiles.cutting import CutReport
from geomgen.solids.kernel import load_kernel


class Format(NamedTuple):
    """A writer, as `module.function` in this package."""

    writer: str
    options: frozenset[str]
    solid: bool = False


_SOLID = frozenset({"allowance", "tolerance"})
_DRAWN = _SOLID | {"kerf", "chords", "reference", "start_hole", "lead_in"}

FORMATS = {
    "dxf": Format("dxf.cut_dxf", _DRAWN | {"units", "dxf_version", "loose"}),
    "step": Format("step.step_file", _SOLID, solid=True),
    "stp": Format("step.step_file", _SOLID, solid=True),
    "svg": Format("svg.cut_svg", _DRAWN | {"units"}),
    "pdf": Format("plot.cut_pdf", _DRAWN),
    "png": Format("plot.preview_png", _DRAWN | {"units"}),
    "stl": Format("meshes.stl.stl_file", _SOLID),
    "3mf": Format("meshes.three_mf.three_mf_file", _SOLID),
    "glb": Format("meshes.glb.glb_file", _SOLID),
    "csv": Format("points.outline_csv", _SOLID | {"kerf", "units", "chords"}),
    "toml": Format("part_file.part_toml", frozenset()),
}


def render(job: Job, suffixes: Sequence[str]) -> list[bytes]:
    """The content of a file of each format."""
    contents = []
    for chosen in map(FORMATS.__getitem__, suffixes):
        if chosen.solid:
            load_kernel()
        module, function = chosen.writer.rsplit(".", 1)
        contents.append(getattr(import_module(f"geomgen.exports.{module}"), function)(job))
    return contents


def warn_of_idle_options(options: ExportOptions, suffixes: Iterable[str], also_used: Iterable[str] = ()) -> None:
    """Name the options that none of these formats can follow."""
    suffixes = list(dict.fromkeys(suffixes))
    used = set(also_used).union(*(FORMATS[suffix].options for suffix in suffixes))
    if idle := [name for name in fields.given(options) if name not in used]:
        where = f"on {' or '.join(suffixes).upper()} files" if suffixes else "without a file to write"
        warn(Message("idle-options", "{options}: no effect {where}.", options=input_names(idle), where=where))


def write_job(job: Job, paths: Sequence[Path]) -> None:
    """Write every file, or none."""
    suffixes = [suffix_of(path, FORMATS) for path in paths]
    for path in paths:
        check_writable(path)
    # With no file, a kerf or an allowance still shapes the cutting report, and the units the tables.
    warn_of_idle_options(job.options, suffixes, () if paths else _SOLID | {"kerf", "units"})
    write_files(dict(zip(paths, render(job, suffixes), strict=True)))


@fields.takes(ExportOptions)
def export(
    part: Part[Any] | Drive | Inspection,
    path: PathLike,
    # From here on, `make signatures` writes the parameters.
    *,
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
) -> Path:
    """Write a part, a drive or an inspection to a file, in the format of its suffix.

    The file appears whole or not at all. An option that the format cannot follow gives a warning. A length is a number
    of mm, or text with a unit such as "0.008in", whatever `units` the file is written in.

    Args:
        part: A part, a drive, or the result of `inspect`, which takes no options.
        path: The file. A part or a drive may be dxf, step, stp, svg, pdf, png, stl, 3mf, glb or csv, and a part also
            toml. An inspection may be pdf, png, csv or json.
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
        The path of the file.

    Raises:
        GeometryError: The kerf or the allowance cannot make this part.
        FileError: The file cannot be written.

    Example:
        >>> import geomgen
        >>> geomgen.export(geomgen.Sprocket("08B", teeth=19, plate=True), "sprocket.dxf", kerf=0.2).name
        'sprocket.dxf'
    """
    options = ExportOptions(**fields.picked(ExportOptions, locals()))
    if not isinstance(part, Inspection):
        write_job(Job(part, options), [Path(path)])
    elif given := fields.given(options):
        raise InputError.of(
            "inspection-with-options",
            "An inspection is written without options, so leave out {options}.",
            options=input_names(given),
        )
    else:
        write_inspection(part, [Path(path)])
    return Path(path)


def cut_report(part: Part[Any], *, kerf: float | str = 0.0, allowance: float | str = 0.0) -> CutReport:
    """Work out what it takes to cut a part's outline, without writing a file.

    Args:
        part: The part.
        kerf: The full width of the cut. [mm; default: 0.0]
        allowance: An even layer of metal to leave, or if negative to remove. [mm; default: 0.0]

    Returns:
        The length of the cut, the number of pierces and the smallest inside radius.

    Raises:
        GeometryError: A cut this wide cannot make the part.

    Example:
        >>> import geomgen
        >>> geomgen.cut_report(geomgen.Gear(module=2, teeth=20, bore=12), kerf=0.2).pierces
        2
    """
    if isinstance(part, Drive):
        raise InputError.of("cut-report-of-drive", "A cut report is for one part. Ask for each of a drive's in turn.")
    return Job(part, ExportOptions(kerf=kerf, allowance=allowance)).cuts[0].report
