"""STL and 3MF, through CadQuery."""

import io
import re
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import cadquery
from cadquery.occ_impl.exporters.threemf import ThreeMFWriter
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters

from geomgen.curves.arc_fit import FIT_SHARE
from geomgen.exports.job import Job

_ANGLE = 0.5  # radians between facets at most; the tolerance is what usually decides
_AS_MESHED = 1000.0  # mm; a tolerance so loose that CadQuery keeps the mesh that is there


def _meshed(job: Job) -> Any:
    """Meshed to an absolute tolerance. CadQuery's own is relative to each edge."""
    shape, settings = job.shape(in_arcs=True), IMeshTools_Parameters()
    # The kernel keeps facets within half of the deflection that it is given.
    settings.Deflection, settings.Angle = 2 * (1 - FIT_SHARE) * job.options.tolerance, _ANGLE
    settings.DeflectionInterior = 0.9 * job.options.tolerance  # tori and helical flanks, which are exact
    BRepMesh_IncrementalMesh(shape.wrapped, settings)
    return shape


def stl_file(job: Job) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.stl")
        _meshed(job).exportStl(str(path), _AS_MESHED, _ANGLE, relative=False, parallel=False)
        return path.read_bytes()


def three_mf_file(job: Job) -> bytes:
    """CadQuery's archive, without its dates."""
    dated, plain = io.BytesIO(), io.BytesIO()
    writer = ThreeMFWriter(_meshed(job), _AS_MESHED, _ANGLE)
    writer.tessellations = [_welded(*mesh) for mesh in writer.tessellations]
    writer.write3mf(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(plain, "w") as archive:
        for name in source.namelist():
            content = re.sub(rb'<metadata name="CreationDate">.*?</metadata>', b"", source.read(name))
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return plain.getvalue()


def _welded(vertices: list[Any], triangles: list[tuple[int, ...]]) -> tuple[list[Any], list[tuple[int, ...]]]:
    """Each face comes with vertices of its own, but 3MF is watertight only if neighbours share them."""
    numbers: dict[tuple[float, ...], int] = {}
    shared = [numbers.setdefault(vertex.toTuple(), len(numbers)) for vertex in vertices]
    joined = (tuple(shared[corner] for corner in triangle) for triangle in triangles)
    return [cadquery.Vector(*point) for point in numbers], [each for each in joined if len(set(each)) == 3]
