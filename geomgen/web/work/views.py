"""The tasks that give what the screen shows of a part or a drive."""

import base64
from collections.abc import Collection
from typing import NamedTuple

from geomgen.dimensions.report import in_words
from geomgen.drives.drive import Drive, all_warnings, parts_of
from geomgen.errors import collecting, warn
from geomgen.exports.formats import render
from geomgen.exports.job import TRANSVERSE, Job
from geomgen.exports.options import ExportOptions
from geomgen.parts.inch_pins import inch_pin_rows
from geomgen.parts.part import AnyPart, design_of
from geomgen.web.request import Request
from geomgen.web.work.files import export_job
from geomgen.web.work.outline import OutlineScene, has_cut_path, outline_scene
from geomgen.web.work.tables import TextTable, record_table, rows_table

_VIEW_TOLERANCE = 1 / 4000  # of the solids' reach, which is a quarter of a pixel on a large screen
_FINEST_TOLERANCE = 0.001  # mm; an export's default
_COARSEST_TOLERANCE = 1.0  # mm; the most that an export allows


class SubjectView(NamedTuple):
    """All that the viewer shows of a part or a drive, but for the solid."""

    title: str
    scene: OutlineScene
    tables: list[TextTable]
    layers: list[str]  # those that it has anything on
    parts: dict[str, Request]  # a drive's, by their roles


def subject_view(request: Request, layers: Collection[str]) -> SubjectView:
    """The outline with these layers, and the tables, of the part or the drive that was asked for."""
    job = export_job(request)
    subject = job.subject
    if isinstance(subject, Drive):
        warn(*all_warnings(subject))
        parts = {role: Request.of_part(part) for role, part in parts_of(subject).items()}
        return SubjectView(subject.title, outline_scene(job, layers), _drive_tables(subject), ["circles"], parts)
    if job.helical:
        warn(TRANSVERSE)
    tables = _part_tables(subject, job)
    return SubjectView(subject.title, outline_scene(job, layers), tables, _part_layers(subject, job), {})


def solid_view(request: Request) -> str:
    """A GLB that is just fine enough to look at, in base 64."""
    with collecting():  # its warnings would be about files, and this is none
        job = export_job(request)
        tolerance = min(max(_VIEW_TOLERANCE * job.reach, _FINEST_TOLERANCE), _COARSEST_TOLERANCE)
        coarse_job = Job(job.subject, ExportOptions(allowance=job.options.allowance, tolerance=tolerance))
        (glb,) = render(coarse_job, ["glb"])
    return base64.b64encode(glb).decode()


def title_of(request: Request) -> str:
    return request.build().title


def _part_layers(part: AnyPart, job: Job) -> list[str]:
    """The layers on which a single part has anything to show."""
    design = design_of(part)
    layers = ["circles"]
    if design.gauges.pin_center:
        layers.append("pins")
    if design.limits:
        layers.append("limits")
    if has_cut_path(job):
        layers.append("kerf")
    return layers


def _part_tables(part: AnyPart, job: Job) -> list[TextTable]:
    design = design_of(part)
    tables = [
        rows_table("To check", (*design.tables.checks, *inch_pin_rows(design))),
        rows_table("Tooth data", design.tables.data),
    ]
    if has_cut_path(job):
        tables.append(record_table("Cutting", job.cuts[0].report))
    tables.append(record_table("All sizes", part.dimensions, folded=True))
    return tables


def _drive_tables(drive: Drive) -> list[TextTable]:
    """The tables of a drive as a whole, of each of its gear meshes, and of each of its parts."""
    tables = [record_table("The drive", drive.dimensions)]
    meshes = {name: mesh for name, mesh in vars(drive.dimensions).items() if name.endswith("mesh")}
    for name, mesh in meshes.items():
        tables.append(record_table(in_words(name), mesh, folded=len(meshes) > 1))
    for role, part in parts_of(drive).items():
        tables.append(record_table(f"{role.capitalize()}: {part.title}", part.dimensions, folded=True))
    return tables
