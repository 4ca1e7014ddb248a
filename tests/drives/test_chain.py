import dataclasses
import math
import random
from collections import Counter

import numpy as np
import pytest
import shapely
import trimesh

import geomgen
from geomgen import Gear, Pair, Sprocket
from tests import judge

# Published pitches and rollers.
CHAINS = {
    "06B": (9.525, 6.35),
    "08B-2": (12.7, 8.51),
    "16B": (25.4, 15.88),
    "25": (6.35, 3.3),
    "60-3": (19.05, 11.91),
    "520": (15.875, 10.16),
    "C2042": (25.4, 15.88),
    "208B": (25.4, 8.51),
}


def sample():
    chance = random.Random(17)
    for name in [*CHAINS] * 2:
        teeth = chance.sample([chance.randint(5, 20), chance.randint(15, 50)], 2)
        form = chance.choice(["min", "mid", "max", "mid" if name in ("C2042", "208B") else "ansi"])
        yield name, *teeth, form, chance.choice([1.01, 1.4, 2.5])
    yield from [("08B-2", 19, 19, "mid", 2), ("06B", 12, 12, "min", 3), ("25", 5, 23, "min", 1.01)]
    yield from [("06B", 6, 6, "min", 3), ("06B", 5, 9, "min", 1.3)]  # most positions of these would cut into teeth


def drive(name="08B", first=13, second=20, links=40, **inputs):
    return Pair(Sprocket(name, teeth=first, **inputs), Sprocket(name, teeth=second), links=links, chain=True)


def circles(path, layer):
    found = [vertices for name, vertices, _ in judge.closed_entities(path) if name == layer]
    return np.mean(found, axis=1), abs(np.diff(found)).ravel()


def points(places):
    return shapely.points(judge.xy(places))


@pytest.mark.slow
@pytest.mark.parametrize(("name", "first", "second", "form", "apart"), list(sample()))
def test_the_loop_closes_with_its_rollers_seated(name, first, second, form, apart, written):
    pitch, roller = CHAINS[name]
    parts = [Sprocket(name, teeth=teeth, form=form) for teeth in (first, second)]
    pair = Pair(*parts, center_distance=apart * sum(part.dimensions.tip_diameter for part in parts) / 2, chain=True)
    assert pair.dimensions == dataclasses.replace(pair, chain=False).dimensions
    path = written(pair)
    (rollers, diameters), (pins, _) = circles(path, "CHAIN_ROLLERS"), circles(path, "CHAIN_PINS")
    assert len(rollers) == len(pins) == pair.dimensions.links
    assert diameters == pytest.approx(roller)
    for joints in (rollers, pins):
        assert abs(joints[::2] - joints[1::2]) == pytest.approx(pitch, abs=1e-8)
    assert abs(np.roll(rollers, -1) - pins).max() < 0.002, "each outer link joins an inner one to the next"
    assert shapely.LinearRing(judge.xy(rollers)).is_simple

    seated = 0
    for ring, teeth, center in zip(
        judge.rings(path), (first, second), (0, pair.dimensions.center_distance), strict=True
    ):
        assert ring.vertices.mean() == pytest.approx(center, abs=1e-6)
        gaps = shapely.distance(ring.polygon, points(rollers)) - roller / 2
        assert gaps.min() > -0.001
        on_circle = abs(abs(rollers - center) - pitch / 2 / math.sin(math.pi / teeth)) < 0.001
        # The ANSI seat is larger than the roller all round. An ISO root touches it.
        assert gaps[on_circle].max() < (0.0025 * roller + 0.04 if form == "ansi" else 0.001)
        seated += on_circle.sum()
    wraps = sorted((first, second)) @ np.array([pair.dimensions.wrap_angle, 360 - pair.dimensions.wrap_angle]) / 360
    assert seated >= wraps


def test_the_upper_strand_is_straight_and_the_lower_sags_slightly(written):
    pair = drive(first=17, second=38, links=120)
    rollers, _ = circles(written(pair), "CHAIN_ROLLERS")
    free = rollers[(rollers.real > 40) & (rollers.real < pair.dimensions.center_distance - 90)]
    upper, lower = free[free.imag > 0], free[free.imag < 0]
    bows = [((each - each[0]) / (each[-1] - each[0])).imag for each in (upper, lower)]
    assert abs(bows[0]).max() < 1e-9
    assert -1e-9 < bows[1].min() <= bows[1].max() < 0.005


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "inputs", "width", "over_pins"),
    [
        ("08B-2", {"width": 5, "hub_diameter": 20, "length": 40, "hub_style": "both-sides"}, 7.75, 16.7 + 13.92),
        ("C2042", {"plate": True}, 7.85, 16.6),
    ],
)
def test_the_step_holds_links_that_touch_nothing(name, inputs, width, over_pins, written):
    pair, (pitch, roller), strands = drive(name, 9, 11, 22, **inputs), CHAINS[name], 1 + ("-2" in name)
    path = written(pair, "step")
    assert path.read_bytes() == written(drive(name, 9, 11, 22, **inputs), "step").read_bytes()
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 4
    first, second, *links = judge.read_step(path)
    inner, outer = links[:-11], links[-11:]
    assert len(inner) == 11 * strands
    assert inner[0].isValid()
    assert outer[0].isValid()
    assert outer[0].BoundingBox().zlen == pytest.approx(over_pins)
    assert sum(len(child.obj.Solids()) for child in pair.assembly().children) == 2 + len(links)

    rollers, _ = circles(written(pair), "CHAIN_ROLLERS")
    middles = np.array([complex(*link.Center().toTuple()[:2]) for link in inner[::strands]])
    assert middles == pytest.approx(rollers.reshape(-1, 2).mean(axis=1), abs=1e-5)
    for level in {round(link.Center().z, 6) for link in inner}:
        for sprocket, axis in ((first, 0), (second, pair.dimensions.center_distance)):
            heights = [v.Z - level for v in sprocket.Vertices() if abs(complex(v.X, v.Y) - axis) > pitch]
            row = [height for height in heights if abs(height) < width / 2]
            assert min(row) == pytest.approx(-max(row), abs=1e-5), "each row is in the middle of its strand"
    section = judge.section_points(inner[0], inner[0].Center().z)
    assert abs(section[:, None] - rollers).min(axis=1).max() == pytest.approx(roller / 2, abs=1e-5)
    for one, other in ((first, inner[0]), (first, outer[0]), (inner[0], outer[0]), (inner[0], outer[-1])):
        assert one.distance(other) < 0.2 * pitch
        assert one.intersect(other).Volume() < 1e-3

    scene = trimesh.load(written(pair, "glb", tolerance=0.005))
    for kind, solid in (("inner", inner[0]), ("outer", outer[0])):
        mesh = scene.geometry[f"Chain {name} {kind} link"]
        assert mesh.is_volume
        assert 1e9 * mesh.volume == pytest.approx(solid.Volume(), rel=0.005)


@pytest.mark.parametrize("suffix", ["step", "dxf", "svg", "pdf", "glb"])
@pytest.mark.slow
def test_120_links_add_less_than_a_megabyte(suffix, written):
    pair = drive(links=120)
    with_chain, without = (
        written(each, suffix).stat().st_size for each in (pair, dataclasses.replace(pair, chain=False))
    )
    assert 10_000 < with_chain - without < 1e6


def test_a_mesh_colours_its_links_apart_from_equal_sprockets(written):
    scene = trimesh.load(written(drive(second=13), "glb", tolerance=0.05))
    assert sorted(Counter(scene.graph[node][1] for node in scene.graph.nodes_geometry).values()) == [2, 20, 20]
    assert len({tuple(mesh.visual.material.baseColorFactor) for mesh in scene.geometry.values()}) == 3


def test_a_custom_chain_is_drawn_in_stated_proportions(written):
    parts = [Sprocket(pitch=20, roller_diameter=12, teeth=teeth, width=9.3) for teeth in (11, 15)]
    pair = Pair(*parts, links=30, chain=True)
    assert "10.00 mm wide inside" in pair.warnings[0]
    assert "pins of 6.00 mm, and plates 18.00 mm deep and 2.50 mm thick" in pair.warnings[1]
    assert circles(written(pair), "CHAIN_PINS")[1] == pytest.approx(6)
    assert drive().warnings == ()
    assert "No published source" in drive("520").warnings[0]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"links": 41}, "cranked link.*Use 42 links"),
        ({"links": 6000}, "too long to draw"),
        ({"width": 8}, "do not enter the chain"),
        ({"hub_diameter": 43, "length": 30}, "cut into the hub of Sprocket 08B z13.*38.48"),
        ({"plate_depth": 13}, "No link can be drawn"),
        ({"name": "08B-2", "inner_width": 13.9, "width": 7}, "no room for plates"),
    ],
)
def test_what_cannot_be_laid_is_refused(inputs, words):
    with pytest.raises(geomgen.GeometryError, match=words):
        drive(**inputs)


def test_rollers_that_would_cut_into_teeth_are_refused():
    """On so few teeth the narrowest gap is steeper than the path of a roller that leaves it."""
    with pytest.raises(geomgen.GeometryError, match="rollers cutting into teeth"):
        Pair(*(Sprocket("08B", teeth=teeth, form="min") for teeth in (5, 6)), links=18, chain=True)
    assert Pair(*(Sprocket("08B", teeth=teeth, form="max") for teeth in (5, 6)), links=18, chain=True).dimensions.links


def test_only_sprockets_take_a_chain():
    with pytest.raises(geomgen.InputError, match="needs two sprockets"):
        Pair(Gear(module=2, teeth=20), Gear(module=2, teeth=30), chain=True)


def test_the_command_draws_the_chain(run, tmp_path):
    run("sprocket 08B --teeth 15 -o a.toml")
    assert run("pair a.toml a.toml --links 40 --chain -o a.dxf --json").json["links"] == 40
    assert len(circles(tmp_path / "a.dxf", "CHAIN_ROLLERS")[0]) == 40
