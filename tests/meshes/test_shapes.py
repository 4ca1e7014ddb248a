"""Meshes are read back by trimesh, and measured against the part's STEP."""

import math

import numpy as np
import pytest

import geomgen
from geomgen import Gear, Rack, Sprocket
from tests import judge
from tests.meshes.measuring import FAMILIES, is_sound, mesh_to_solid, read_stl, solid_to_mesh
from tests.samples import random_part


@pytest.mark.slow
@pytest.mark.xdist_group("kernel")
@pytest.mark.parametrize("family", FAMILIES)
def test_a_mesh_is_sound_and_within_tolerance_of_the_solid(family, written):
    part, options = FAMILIES[family]
    mesh = read_stl(written(part, "stl", tolerance=0.01, **options))
    (solid,) = judge.read_step(written(part, "step", tolerance=0.01, **options))
    assert is_sound(mesh)
    assert mesh.area == pytest.approx(solid.Area(), rel=0.004)  # a fold would add to it
    assert 0.001 < solid_to_mesh(solid, mesh, 0.05) < 0.01
    assert mesh_to_solid(mesh, solid, 30) < 0.01


@pytest.mark.parametrize("helix_angle", [0, 25])
def test_every_wall_triangle_keeps_the_tolerance(helix_angle, written, cut):
    gear = Gear(module=2, teeth=7, width=3, helix_angle=helix_angle)
    corners = read_stl(written(gear, "stl", tolerance=0.004)).triangles
    walls = corners[np.ptp(corners[..., 2], axis=1) > 0]
    x, y, z = np.concatenate([walls.mean(axis=1), *((walls + np.roll(walls, 1, axis=1)) / 2).swapaxes(0, 1)]).T
    unscrewed = (x + 1j * y) * np.exp(-2j * z * math.tan(math.radians(helix_angle)) / gear.dimensions.pitch_diameter)
    assert 0.002 < judge.gaps(unscrewed, cut(gear, tolerance=1e-4)[0].points).max() < 0.004


@pytest.mark.parametrize("seed", range(16))
def test_random_parts_are_sound_at_any_tolerance(seed, written):
    part, module = random_part(np.random.default_rng(seed))
    for tolerance in (module / 100, 1):
        assert is_sound(read_stl(written(part, "stl", tolerance=tolerance)))


def test_chords_do_not_cut_through_a_thin_wall(written):
    part = Gear(module=3, teeth=20, width=5, hub_diameter=30, length=12, bore=27, keyway_width=4, keyway_depth=1)
    mesh = read_stl(written(part, "stl", tolerance=1))
    on_top = mesh.triangles[..., 2].min(axis=1) == 12
    assert is_sound(mesh)
    assert set(mesh.face_normals[on_top, 2].round()) == {1}


@pytest.mark.parametrize(
    ("part", "megabytes"),
    [
        (Gear(module=2, teeth=24, helix_angle=20, width=20), 15),
        (Sprocket("08B-2", teeth=19, hub_diameter=60, length=35, bore="25H7", keyway=True), 5),
    ],
    ids=["helical", "duplex"],
)
def test_files_are_small_at_the_default_tolerance(part, megabytes, written):
    assert written(part, "stl").stat().st_size < megabytes * 1e6


def test_too_many_triangles_are_refused_with_a_tolerance_that_works(written, monkeypatch):
    monkeypatch.setattr("geomgen.meshes.mesh.MOST_TRIANGLES", 30_000)
    gear = Gear(module=2, teeth=24, helix_angle=20, width=20)
    with pytest.raises(geomgen.GeometryError, match=r"more than 30,000 triangles\. Use a tolerance of 0\.01\."):
        written(gear, "stl")
    assert len(read_stl(written(gear, "stl", tolerance=0.01)).faces) < 30_000


def test_a_tolerance_finer_than_the_format_is_named(written):
    with pytest.warns(geomgen.GeomgenWarning, match=r"only within 0\.0001 mm"):
        mesh = read_stl(written(Rack(module=10, teeth=6, width=5), "stl", tolerance=1e-5))
    assert mesh.is_watertight


def test_default_sizes_are_stated(written):
    with pytest.warns(geomgen.GeomgenWarning, match="No width was given, so the solid is 20 mm wide"):
        assert read_stl(written(Rack(module=2, teeth=2), "stl")).extents[2] == 20
