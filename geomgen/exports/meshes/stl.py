"""Binary STL, in millimetres."""

import struct
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from geomgen.errors import GeometryError
from geomgen.exports.job import Job
from geomgen.meshes.mesh import MOST_TRIANGLES, Mesh, unit_normals

_HEADER = b"geomgen, millimetres".ljust(80)  # never a name: one that starts with "solid" would pass for a text STL
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_BATCH = 20_000  # triangles at a time, which keeps the working arrays small
_INSTANCES_OF_A_PAIR = 2  # up to so many are held only to the limit on each mesh


def stl_file(job: Job) -> bytes:
    """The STL file of a job. The format has no objects, so a drive is several shells in their places."""
    triangle_count = sum(len(instance.mesh.triangles) for instance in job.meshes)
    if len(job.meshes) > _INSTANCES_OF_A_PAIR and triangle_count > MOST_TRIANGLES:
        raise GeometryError.of(
            "stl-too-large",
            "An STL repeats every piece, so this one would take more than {most:,} triangles. "
            "Write a 3MF or a GLB, in which equal pieces share theirs.",
            most=MOST_TRIANGLES,
        )
    batches = [batch for instance in job.meshes for batch in _facet_batches(instance.placed())]
    facet_count = sum(map(len, batches))
    return b"".join([_HEADER, struct.pack("<I", facet_count), *(batch.data for batch in batches)])


def _facet_batches(mesh: Mesh) -> Iterator[NDArray[np.void]]:
    """A mesh's triangles as the format's records, in single precision."""
    vertices = mesh.vertices.astype(np.float32) + 0.0  # some readers take -0 and 0 for different places
    for start in range(0, len(mesh.triangles), _BATCH):
        corners = vertices[mesh.triangles[start : start + _BATCH]]
        # Readers join corners by their place. If rounding has made two of them one, the neighbours meet.
        has_three_corners = (corners != np.roll(corners, 1, axis=1)).any(axis=2).all(axis=1)
        corners = corners[has_three_corners]
        facets = np.zeros(len(corners), _FACET)
        facets["normal"] = unit_normals(corners.astype(float))
        facets["corners"] = corners
        yield facets
