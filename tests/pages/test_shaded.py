import numpy as np
import pytest
import trimesh

from geomgen import Gear, Spline
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions
from geomgen.meshes.mesh import Instance, Mesh
from geomgen.pages.marks import Label, Raster
from geomgen.pages.preview import preview_page
from geomgen.pages.shaded import shaded_view


def ball(radius, **place):
    sphere = trimesh.creation.icosphere(3, radius)
    x, y, z = sphere.vertices.T
    return Instance("ball", Mesh(x + 1j * y, z, np.array(sphere.faces)), **place)


def test_a_ball_is_a_disc_lit_from_the_upper_left():
    pixels = shaded_view([ball(5)], 0, 20 + 30j).pixels.mean(axis=2)
    assert (pixels < 255).sum() == pytest.approx(np.pi / 4 * (len(pixels) - 4) ** 2, rel=0.02)
    near = len(pixels) // 4
    far = 3 * len(pixels) // 4
    assert pixels[far, near] > pixels[near, far] + 50


@pytest.mark.parametrize(("shift", "seen"), [(-5j, True), (0, False), (5j, False)], ids=["before", "inside", "behind"])
def test_what_is_nearer_hides_the_rest(shift, seen):
    pixels = shaded_view([ball(5), ball(1, shift=shift)], 0, 20 + 20j).pixels
    assert (pixels[..., 0] > pixels[..., 2]).any() == seen  # only the second metal is more red than blue


@pytest.mark.parametrize("part", [Gear(module=2, teeth=20, helix_angle=20, width=9), Spline("N45x2x21x9H")], ids=str)
def test_the_view_keeps_clear_of_a_table_in_full_size_letters(part):
    job = Job(part, ExportOptions())
    page = preview_page(part, job.strokes, [], job.instances(0.1))
    (view,) = (mark for mark in page.marks if isinstance(mark, Raster))
    labels = [mark for mark in page.marks if isinstance(mark, Label)]
    above = [each for each in labels if each.at.imag > (view.corner + view.size).imag + 2]
    below = " ".join(each.text for each in labels if each.at.imag < view.corner.imag - 2)
    assert len(above) > 10
    assert max(each.size for each in above if not each.bold) == 2.7
    assert all(each in above or each.text in below for each in labels)
    assert ("No width was given" in below) == (part.width is None)
