"""3MF: a named object for each shape, and a build item for each place where it stands."""

import io
import re
import zipfile
from collections.abc import Iterator
from html import escape
from typing import Any

from numpy.typing import NDArray

from geomgen.exports.job import Job
from geomgen.meshes.mesh import Instance

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MODEL = "3D/3dmodel.model"
_CONTENT_TYPES = (
    f'{_XML}<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'{_XML}<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="model" Target="/{_MODEL}" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_BATCH = 20_000  # rows formatted at a time


def three_mf_file(job: Job) -> bytes:
    """The 3MF file of a job: a zip archive of the model and the two parts that every such package needs."""
    members = {"[Content_Types].xml": [_CONTENT_TYPES], "_rels/.rels": [_RELATIONSHIPS], _MODEL: _model(job)}
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, texts in members.items():
            entry = zipfile.ZipInfo(name)  # with no date
            entry.compress_type = zipfile.ZIP_DEFLATED
            entry.create_system = 0  # the default depends on the operating system
            with archive.open(entry, "w") as member:
                member.writelines(text.encode() for text in texts)
    return stream.getvalue()


def _model(job: Job) -> Iterator[str]:
    """The model's XML, piece by piece."""
    yield f'{_XML}<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n'
    yield f'<metadata name="Title">{_xml_text(job.subject.title)}</metadata>\n'
    yield '<metadata name="Application">geomgen</metadata>\n<resources>\n'
    names = {instance.mesh: instance.name for instance in job.meshes}
    object_ids = {mesh: number for number, mesh in enumerate(names, 1)}
    for mesh, name in names.items():
        yield f'<object id="{object_ids[mesh]}" type="model" name="{_xml_text(name)}"><mesh>\n<vertices>\n'
        yield from _rows('<vertex x="%.6f" y="%.6f" z="%.6f"/>\n', mesh.vertices)
        yield "</vertices>\n<triangles>\n"
        yield from _rows('<triangle v1="%d" v2="%d" v3="%d"/>\n', mesh.triangles)
        yield "</triangles>\n</mesh></object>\n"
    yield "</resources>\n<build>\n"
    for instance in job.meshes:
        yield f'<item objectid="{object_ids[instance.mesh]}" transform="{_transform(instance)}"/>\n'
    yield "</build>\n</model>\n"


def _transform(instance: Instance) -> str:
    """An instance's placement as the format's matrix, whose rows are the images of X, Y, Z and the origin."""
    turn = instance.turn
    shift = instance.shift
    rows = [(turn.real, turn.imag, 0), (-turn.imag, turn.real, 0), (0, 0, 1), (shift.real, shift.imag, instance.lift)]
    return " ".join(f"{value:z.12f}".rstrip("0").rstrip(".") for row in rows for value in row)


def _rows(pattern: str, rows: NDArray[Any]) -> Iterator[str]:
    """An array's rows, each put into a pattern. One `%` does a whole batch, so no loop in Python visits each row."""
    for start in range(0, len(rows), _BATCH):
        batch = rows[start : start + _BATCH]
        yield (pattern * len(batch)) % tuple(batch.ravel().tolist())


def _xml_text(name: str) -> str:
    """A name escaped for XML. It uses only named entities, as the reference reader refuses numbered ones."""
    return escape(_NOT_XML.sub("\ufffd", name), quote=False).replace('"', "&quot;")
