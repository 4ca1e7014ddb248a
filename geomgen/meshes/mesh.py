"""Triangle meshes, and copies of them in their places."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Indices, Points, Reals
from geomgen.errors import GeometryError

MOST_TRIANGLES = 10_000_000  # an STL of 500 MB
_LEAST_NORMAL_LENGTH = 1e-300  # keeps a triangle without area from dividing by zero


class TooManyTrianglesError(GeometryError):
    """A mesh would be too large. It is refused before its memory is taken."""


def check_triangle_count(triangles: int) -> None:
    """Refuse to go on with a mesh that would have too many triangles."""
    if triangles > MOST_TRIANGLES:
        raise TooManyTrianglesError.of(
            "too-many-triangles",
            "A mesh of this part would take more than {most:,} triangles.",
            about="tolerance",
            most=MOST_TRIANGLES,
        )


@dataclass(frozen=True, eq=False)
class Mesh:
    """An indexed triangle mesh, with its vertices in plan and height.

    Triangles share the vertices, and run anticlockwise as seen from outside the metal.
    """

    plan: Points
    heights: Reals
    triangles: Indices

    @property
    def vertices(self) -> Reals:
        """The vertices as rows of x, y and z."""
        return np.column_stack([self.plan.real, self.plan.imag, self.heights])


class Instance(NamedTuple):
    """A mesh turned about Z, then moved in the plane and lifted. Instances of one shape hold the same `Mesh`."""

    name: str
    mesh: Mesh
    turn: complex = 1
    shift: complex = 0
    lift: float = 0.0

    def placed(self) -> Mesh:
        """A copy of the mesh where this instance stands."""
        return Mesh(self.mesh.plan * self.turn + self.shift, self.mesh.heights + self.lift, self.mesh.triangles)


def unit_normals(corners: Reals) -> Reals:
    """The normals of triangles that are given as three rows of x, y and z each. One without area gets zeros."""
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    return np.asarray(normals / np.maximum(lengths, _LEAST_NORMAL_LENGTH))
