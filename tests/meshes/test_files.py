"""Each format is opened by a reader that is not ours."""

import os
import subprocess
import sys

import numpy as np
import pytest
import trimesh

from geomgen import Gear, Pair, Rack, Sprocket
from tests import judge
from tests.meshes.measuring import is_sound, read_3mf, read_stl, solid_to_mesh

AWKWARD = "O'Neil's \"<&>\" %s Größe 歯車 😀"
PINION = Gear(module=2, teeth=18, width=4, hub_diameter=20, length=12, hub_style="both-sides", name=AWKWARD)
COMMAND = "gear --module 2 --teeth 30 --width 10"


def read_glb(path):
    """As `read_3mf`. glTF is in metres with Y up, and these are in millimetres with Z up."""
    scene = trimesh.load_scene(path, process=False)
    found = []
    for node in scene.graph.nodes_geometry:
        matrix, shape = scene.graph[node]
        x, y, z = 1000 * trimesh.transform_points(scene.geometry[shape].vertices, matrix).T
        found.append((node, shape, trimesh.Trimesh(np.c_[x, -z, y], scene.geometry[shape].faces, process=False)))
    return found


READERS = {"3mf": read_3mf, "glb": read_glb}


@pytest.mark.parametrize("suffix", READERS)
def test_a_part_has_its_name_and_its_size(suffix, written):
    ((name, _, mesh),) = READERS[suffix](written(PINION, suffix, tolerance=0.01))
    assert name == AWKWARD
    assert is_sound(mesh)
    assert (mesh.bounds[1, 0], *mesh.bounds[:, 2]) == pytest.approx((20, 0, 12), abs=0.01)


@pytest.mark.slow
@pytest.mark.xdist_group("kernel")
@pytest.mark.parametrize(
    "pair",
    [
        Pair(PINION, Gear(module=2, teeth=19, width=4, bore=10, keyway=True)),
        Pair(Gear(module=2, teeth=18, width=3, helix_angle=20), Rack(module=2, teeth=4, width=3, helix_angle=-20)),
    ],
    ids=["gears", "rack"],
)
def test_a_pair_stands_as_in_its_step(pair, written):
    solids = judge.read_step(written(pair, "step"))
    both = read_stl(written(pair, "stl", tolerance=0.02))
    assert max(solid_to_mesh(solid, both, 0.2) for solid in solids) < 0.02
    for suffix, read in READERS.items():
        meshes = {name: mesh for name, _, mesh in read(written(pair, suffix, tolerance=0.02))}
        for part, solid in zip((pair.first, pair.second), solids, strict=True):
            assert is_sound(meshes[part.title])
            assert solid_to_mesh(solid, meshes[part.title], 0.2) < 0.02


@pytest.mark.parametrize("suffix", READERS)
def test_equal_parts_share_their_triangles(suffix, written):
    pair = Pair(Sprocket("08B", teeth=11), Sprocket("08B", teeth=11))
    (_, one, first), (_, other, second) = READERS[suffix](written(pair, suffix, tolerance=0.1))
    assert one == other
    assert np.linalg.norm(first.center_mass - second.center_mass) == pytest.approx(pair.dimensions.center_distance)


def test_unequal_parts_of_one_name_are_numbered(written):
    pair = Pair(*(Gear(module=2, teeth=teeth, width=4, name="A") for teeth in (18, 19)))
    assert [name for name, *_ in read_3mf(written(pair, "3mf", tolerance=0.1))] == ["A (1)", "A (2)"]


def test_stl_normals_point_out_of_the_metal(written):
    path = written(PINION, "stl", tolerance=0.05)
    with path.open("rb") as file:
        stored = trimesh.exchange.stl.load_stl(file)["face_normals"]
    assert stored == pytest.approx(read_stl(path).face_normals, abs=1e-6)


def command(folder, before, *outputs):
    script = f"{before}\nfrom geomgen.cli import main\nmain()"
    words = [*COMMAND.split(), *(word for name in outputs for word in ("-o", name))]
    return subprocess.run([sys.executable, "-B", "-c", script, *words], cwd=folder, capture_output=True, text=True)


def test_meshes_need_no_kernel_and_are_the_same_bytes_each_time(tmp_path, written):
    without = "import sys; sys.modules.update(cadquery=None, OCP=None, scipy=None)"
    done = command(tmp_path, without, "g.stl", "g.3mf", "g.glb")
    assert (done.returncode, done.stderr) == (0, "")
    for suffix in ("stl", "3mf", "glb"):
        here = written(Gear(module=2, teeth=30, width=10), suffix)
        assert (tmp_path / f"g.{suffix}").read_bytes() == here.read_bytes()


@pytest.mark.skipif(os.name != "posix", reason="needs a limit on the size of files")
def test_a_full_disk_is_an_error_and_keeps_the_old_file(tmp_path):
    (tmp_path / "g.stl").write_text("old")
    done = command(tmp_path, "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))", "g.stl")
    assert (done.returncode, "Cannot write g.stl" in done.stderr, "Wrote" in done.stdout) == (2, True, False)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
