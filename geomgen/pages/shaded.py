"""A shaded view of meshes, seen from above and in front, by scanline rasterisation with a z-buffer.

1. Project each triangle orthographically, and cull those that face away.
2. Scan-convert all the triangles at once, and keep the nearest at each pixel. Sorting them by depth, as the
   painter's algorithm does, would fail on long triangles.
3. Shade each one flat, by Lambert's law with some ambient light.
4. Darken the pixels at creases and silhouettes, which are found from the normal and depth buffers.

The view's axes are x to the right, y up, and z towards the eye.
"""

import cmath
import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np

from geomgen.curves.curve import Indices, Mask, Reals
from geomgen.drives.drive import Drive, placements
from geomgen.drives.linked import links_of
from geomgen.drives.placed import members_of
from geomgen.meshes.mesh import Instance, unit_normals
from geomgen.pages.marks import Raster
from geomgen.parts.part import AnyPart

Metal = tuple[int, ...]  # red, green and blue, up to 255

_METALS = ((184, 198, 218), (226, 198, 148), (180, 208, 180), (196, 196, 200))
_PAPER_COLOR = (255, 255, 255)
_PAPER_NORMAL = (0, 0, -1)  # unlike that of any face that shows, so that every silhouette counts as a crease
_NO_TRIANGLE = -1  # as an index, this picks the paper's colour or normal from after the triangles'

_AZIMUTH = math.radians(25)
_ELEVATION = math.radians(38)  # high enough to show a keyway down its bore
_LIGHT = np.array([-0.35, 0.35, 0.87])  # the direction from which it comes
_AMBIENT = 0.45  # the brightness of every face
_DIFFUSE = 0.65  # what facing the light adds to it
_EDGE_BRIGHTNESS = 0.45  # of the brightness beside the edge
_CREASE_COSINE = math.cos(math.radians(28))  # faces that meet more sharply get an edge
_LEAST_STEP = 2  # pixels of depth beyond what a face's slope explains, which make an edge; found by trial

_PIXELS_PER_MM = 12  # of paper, which is finer than a preview, so that edges come out smooth
_BORDER = 2  # pixels of paper round the view, so that an edge does not wrap round to the other side
_EDGE_ON = 1e-6  # a triangle whose normal has less z is culled, since its depth would be a division by that
_LEAST_RISE = 1e-12  # pixels; keeps a horizontal side from dividing by zero


def metals_of(subject: AnyPart | Drive) -> list[Metal]:
    """A colour for each instance: the members' in turn, and then the links'."""
    metals: list[Metal] = []
    for member, metal in zip(members_of(placements(subject)), cycle(_METALS)):
        metals += [metal] * len(member.places)
    for link in links_of(subject):
        metals += [tuple(round(255 * share) for share in link.color)] * len(link.places)
    return metals


def shaded_view(
    instances: Sequence[Instance], middle: complex, room: complex, metals: Sequence[Metal] = _METALS
) -> Raster:
    """The view at the largest size that fits a width and height. The instances take the metals in turn."""
    projected = [_projected(instance) for instance in instances]
    triangles = np.concatenate(projected)
    instance_numbers = np.repeat(np.arange(len(projected)), list(map(len, projected)))
    normals = unit_normals(triangles)

    low = triangles.min(axis=(0, 1))
    size = np.ptp(triangles, axis=(0, 1))
    scale = _PIXELS_PER_MM * min(room.real / size[0], room.imag / size[1])
    width = math.ceil(size[0] * scale) + 2 * _BORDER
    height = math.ceil(size[1] * scale) + 2 * _BORDER

    facing = normals[:, 2] > _EDGE_ON
    normals = normals[facing]
    nearest, depths = _z_buffer((triangles[facing] - low) * scale + _BORDER, normals, width, height)

    brightness = _AMBIENT + _DIFFUSE * (normals @ _LIGHT).clip(0, 1)
    colors = np.array(metals)[instance_numbers[facing] % len(metals)] * brightness[:, None]
    pixels = np.vstack([colors, _PAPER_COLOR]).astype(np.uint8)[nearest]
    edges = _edges(np.vstack([normals, _PAPER_NORMAL])[nearest], depths) & (nearest != _NO_TRIANGLE)
    pixels[edges] = pixels[edges] * _EDGE_BRIGHTNESS
    size_on_paper = complex(width, height) / _PIXELS_PER_MM
    return Raster(middle - size_on_paper / 2, size_on_paper, pixels)


def _projected(instance: Instance) -> Reals:
    """An instance's triangles in the view's axes, indexed by triangle, corner and axis."""
    mesh = instance.placed()
    plan = mesh.plan * cmath.rect(1, _AZIMUTH)
    tilted = (mesh.heights - 1j * plan.imag) * cmath.rect(1, _ELEVATION)
    return np.column_stack([plan.real, tilted.real, tilted.imag])[mesh.triangles]


def _integers_between(firsts: Reals, lasts: Reals) -> tuple[Indices, Indices]:
    """The whole numbers from each first up to its last, and the number of the range that each comes from."""
    starts = np.ceil(firsts).astype(int)
    counts = (np.ceil(lasts).astype(int) - starts).clip(0)
    ranges = np.repeat(np.arange(len(counts)), counts)
    counts_before = np.cumsum(counts) - counts
    return np.arange(len(ranges)) + (starts - counts_before)[ranges], ranges


def _fragments(low: Reals, middle: Reals, high: Reals) -> tuple[Indices, Indices, Indices]:
    """The row, the column and the triangle of every pixel that triangles cover. Their corners come in order of y."""
    rows, owners = _integers_between(low[:, 1], high[:, 1])

    def x_on_side(start: Reals, end: Reals) -> Reals:
        slopes = (end[:, 0] - start[:, 0]) / np.maximum(end[:, 1] - start[:, 1], _LEAST_RISE)
        return np.asarray(start[owners, 0] + (rows - start[owners, 1]) * slopes[owners])

    on_long_side = x_on_side(low, high)
    on_short_side = np.where(rows < middle[owners, 1], x_on_side(low, middle), x_on_side(middle, high))
    columns, spans = _integers_between(np.minimum(on_long_side, on_short_side), np.maximum(on_long_side, on_short_side))
    return rows[spans], columns, owners[spans]


def _z_buffer(triangles: Reals, normals: Reals, width: int, height: int) -> tuple[Indices, Reals]:
    """For each pixel, the number of the triangle that is nearest to the eye, and its z there."""
    by_y = triangles[..., 1].argsort(axis=1)
    low, middle, high = np.take_along_axis(triangles, by_y[..., None], axis=1).transpose(1, 0, 2)
    rows, columns, owners = _fragments(low, middle, high)
    # Each triangle's plane is z = a + b x + c y.
    planes = np.column_stack([(normals * low).sum(axis=1), -normals[:, :2]]) / normals[:, 2:]
    z = planes[owners, 0] + planes[owners, 1] * columns + planes[owners, 2] * rows

    pixel_numbers = rows * width + columns
    depths = np.zeros(width * height)
    np.maximum.at(depths, pixel_numbers, z)
    in_front = z == depths[pixel_numbers]
    nearest = np.full(width * height, _NO_TRIANGLE)
    np.maximum.at(nearest, pixel_numbers[in_front], owners[in_front])
    return nearest.reshape(height, width), depths.reshape(height, width)


def _edges(normals: Reals, depths: Reals) -> Mask:
    """The pixels at a crease, or at a step in depth that the slope of neither neighbour accounts for."""
    edges = np.zeros(depths.shape, bool)
    for axis in (0, 1):
        slopes = abs(normals[..., 1 - axis] / normals[..., 2])
        steeper_slopes = np.maximum(slopes, np.roll(slopes, 1, axis))
        is_step = abs(depths - np.roll(depths, 1, axis)) > _LEAST_STEP + steeper_slopes
        is_crease = np.einsum("ijk,ijk->ij", normals, np.roll(normals, 1, axis)) < _CREASE_COSINE
        found = is_step | is_crease
        edges |= found | np.roll(found, -1, axis)
    return edges
