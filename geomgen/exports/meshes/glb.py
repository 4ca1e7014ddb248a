"""Binary glTF, which is in metres with Y up: the part's Z becomes Y, and its Y becomes −Z."""

import cmath
import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geomgen.exports.job import Job
from geomgen.meshes.mesh import Instance, Mesh
from geomgen.pages.shaded import Metal, metals_of

_MM_PER_METRE = 1000.0
_GAMMA = 2.2  # takes a screen colour to glTF's linear one
_METALLIC = 0.2  # only slightly: a true metal is black in a viewer that has no surroundings to mirror
_ROUGHNESS = 0.5  # half way from a mirror to matt

# The format's own numbers.
_FLOAT = 5126
_UNSIGNED_INT = 5125
_ARRAY_BUFFER = 34962  # for vertices
_ELEMENT_ARRAY_BUFFER = 34963  # for indices
_VERSION = 2
_FILE_HEADER = struct.Struct("<4sII")  # the magic word, the version and the file's length
_CHUNK_HEADER = struct.Struct("<I4s")  # the chunk's length and its type
_CHUNK_ALIGNMENT = 4  # bytes


class _BinaryChunk:
    """The arrays of a file, each with the buffer view and the accessor that describe it."""

    def __init__(self) -> None:
        self.arrays: list[NDArray[Any]] = []
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []
        self.size = 0

    def add(self, array: NDArray[Any], target: int, **accessor: Any) -> int:
        """Store an array, and return the index of its accessor."""
        index = len(self.arrays)
        self.arrays.append(np.ascontiguousarray(array))
        self.views.append({"buffer": 0, "byteOffset": self.size, "byteLength": array.nbytes, "target": target})
        self.accessors.append({"bufferView": index, "count": len(array), **accessor})
        self.size += array.nbytes
        return index


def glb_file(job: Job) -> bytes:
    """The GLB file of a job: a mesh for each shape, and a node for each place where it stands.

    There are no normals, so viewers shade each triangle flat.
    """
    names = {instance.mesh: instance.name for instance in job.meshes}
    indices = {mesh: index for index, mesh in enumerate(names)}
    metals: dict[Mesh, Metal] = {}
    for instance, metal in zip(job.meshes, metals_of(job.subject), strict=True):
        metals.setdefault(instance.mesh, metal)
    binary = _BinaryChunk()
    meshes = [{"name": name, "primitives": [_primitive(mesh, indices[mesh], binary)]} for mesh, name in names.items()]
    document = {
        "asset": {"version": "2.0", "generator": "geomgen"},
        "scene": 0,
        "scenes": [{"name": job.subject.title, "nodes": list(range(len(job.meshes)))}],
        "nodes": [_node(instance, indices[instance.mesh]) for instance in job.meshes],
        "meshes": meshes,
        "materials": [_material(metal) for metal in metals.values()],
        "accessors": binary.accessors,
        "bufferViews": binary.views,
        "buffers": [{"byteLength": binary.size}],
    }
    return _container(document, binary)


def _container(document: dict[str, Any], binary: _BinaryChunk) -> bytes:
    """The file's bytes: a header, a chunk of JSON and the binary chunk."""
    text = json.dumps(document, separators=(",", ":")).encode()
    text += b" " * (-len(text) % _CHUNK_ALIGNMENT)
    length = _FILE_HEADER.size + 2 * _CHUNK_HEADER.size + len(text) + binary.size
    return b"".join(
        [
            _FILE_HEADER.pack(b"glTF", _VERSION, length),
            _CHUNK_HEADER.pack(len(text), b"JSON"),
            text,
            _CHUNK_HEADER.pack(binary.size, b"BIN"),
            *(array.data for array in binary.arrays),
        ]
    )


def _primitive(mesh: Mesh, material_index: int, binary: _BinaryChunk) -> dict[str, Any]:
    """Store a mesh's vertices and triangles, and return the glTF primitive that refers to them."""
    vertices = (np.column_stack([mesh.plan.real, mesh.heights, -mesh.plan.imag]) / _MM_PER_METRE).astype("<f4")
    bounds = {"min": vertices.min(axis=0).tolist(), "max": vertices.max(axis=0).tolist()}
    positions = binary.add(vertices, _ARRAY_BUFFER, componentType=_FLOAT, type="VEC3", **bounds)
    corners = mesh.triangles.ravel().astype("<u4")
    indices = binary.add(corners, _ELEMENT_ARRAY_BUFFER, componentType=_UNSIGNED_INT, type="SCALAR")
    return {"attributes": {"POSITION": positions}, "indices": indices, "material": material_index}


def _node(instance: Instance, mesh_index: int) -> dict[str, Any]:
    """The glTF node that puts a mesh in an instance's place."""
    half_turn = cmath.sqrt(instance.turn)  # a quaternion holds the sine and the cosine of half the angle
    shift = instance.shift / _MM_PER_METRE
    return {
        "name": instance.name,
        "mesh": mesh_index,
        "rotation": [0, half_turn.imag, 0, half_turn.real],
        "translation": [shift.real, instance.lift / _MM_PER_METRE, -shift.imag],
    }


def _material(metal: Metal) -> dict[str, Any]:
    """The glTF material of a metal's colour."""
    color = [round((channel / 255) ** _GAMMA, 4) for channel in metal]
    surface = {"baseColorFactor": [*color, 1], "metallicFactor": _METALLIC, "roughnessFactor": _ROUGHNESS}
    return {"pbrMetallicRoughness": surface}
