import cmath
import itertools
import math
import random
from pathlib import Path

import numpy as np
import pytest

import geomgen
from geomgen import GeometryError, InputError, Pair, Planetary
from geomgen.drives.drive import placements, turned
from geomgen.errors import advice_of, collecting
from tests import judge
from tests.drives.meshing import gap, outlines, spun

pytestmark = pytest.mark.filterwarnings("ignore::geomgen.GeomgenWarning")

TOUCHING = -0.002  # mm; two outlines, each within the default tolerance


def roll(path, sun_teeth, planet_teeth, ring_teeth, steps=4):
    """Seen from the carrier, through a pitch: the gaps at the sun, at the ring, and between planets."""
    (sun,), planets, (ring,) = (outlines(path, f"PART_{number}") for number in (1, 2, 3))
    at_sun, at_ring, between = [], [], []
    for pitches in np.arange(steps) / steps * math.tau:
        moved = [spun(each, -pitches / planet_teeth) for each in planets]
        at_sun += [gap(each, spun(sun, pitches / sun_teeth)) for each in moved]
        at_ring += [gap(each, spun(ring, -pitches / ring_teeth), internal=True) for each in moved]
        between += [gap(*two) for two in itertools.pairwise(moved)]
    return at_sun, at_ring, between


def seeded_sets(count):
    chance = random.Random(17)
    while count:
        sun, planet = chance.randint(11, 34), chance.randint(11, 30)
        inputs = {
            "module": chance.choice([0.5, 1, 2]),
            "sun": sun,
            "planet": planet,
            "ring": sun + 2 * planet + chance.choice([0, 0, -1, 1, 2]),
            "planets": chance.randint(2, 5),
            "uneven": chance.random() < 0.15,
            "pressure_angle": chance.choice([20, 20, 25]),
            "helix_angle": chance.choice([0, 0, -15, 25]),
            "sun_shift": chance.choice([None, 0.2, 0.45]),
            "planet_shift": chance.choice([None, None, 0.3]),
            "backlash": chance.choice([0, 0.04, 0.08]),
        }
        try:
            with collecting():
                yield Planetary(**inputs)
            count -= 1
        except GeometryError:
            continue


@pytest.mark.slow
def test_a_seeded_sample_rolls_with_the_stated_backlash(written):
    for drive in seeded_sets(8):
        size = drive.dimensions
        at_sun, at_ring, between = roll(written(drive), size.sun_teeth, size.planet_teeth, size.ring_teeth)
        assert len(at_sun) == 4 * drive.planets
        for gaps, mesh in ((at_sun, size.sun_mesh), (at_ring, size.ring_mesh)):
            each_side = drive.backlash * math.cos(math.radians(mesh.working_pressure_angle)) / 2
            assert gaps == pytest.approx([each_side] * len(gaps), abs=-TOUCHING), drive
        assert min(between) >= size.planet_clearance + TOUCHING


def test_the_roll_finds_a_wrong_count(written):
    at_sun, at_ring, _ = roll(written(Planetary(module=1, sun=18, planet=18)), 19, 18, 52)
    assert max(min(at_sun), min(at_ring)) < -0.05


def test_the_published_set(written):
    rows = judge.published("planetary-example")
    given = dict(each.split("=") for each in rows[0]["inputs"].split())
    counts = {name: given[name] for name in ("sun", "planet", "ring", "planets")}
    shifts = {f"{role}_shift": given[f"x_{role}"] for role in ("sun", "planet", "ring")}
    drive = Planetary(module=given["m"], pressure_angle=given["alpha"], **counts, **shifts)
    sun, planet = (judge.rings(written(gear, tolerance=1e-4))[-1] for gear in (drive.sun_gear, drive.planet_gear))
    layout = written(drive)
    measured = {
        "ratio_ring_fixed": drive.dimensions.ratio_ring_fixed,
        "centre_distance_sun_planet": abs(outlines(layout, "PART_2")[1][1]),
        "centre_distance_planet_ring": Pair(drive.planet_gear, drive.ring_gear).dimensions.center_distance,
        "span_sun_k3": sun.span(3, 21, above=36),
        "span_planet_k5": planet.span(5, 43, above=73),
    }
    assert measured == pytest.approx({row["quantity"]: float(row["published"]) for row in rows}, abs=4e-4)
    assert not drive.warnings
    assert min(itertools.chain(*roll(layout, 21, 43, 108, steps=2))) > TOUCHING
    for role in ("sun", "planet", "ring"):
        fitted = Planetary(module=given["m"], **counts, **{**shifts, f"{role}_shift": None})
        assert getattr(fitted, f"{role}_gear").shift == pytest.approx(float(given[f"x_{role}"]), abs=2e-4)


def test_the_ratios_and_any_two_counts():
    for counts in ({"sun": 18, "planet": 27}, {"sun": 18, "ring": 72}, {"planet": 27, "ring": 72}):
        size = Planetary(module=1, **counts).dimensions
        assert (size.ratio_ring_fixed, size.ratio_sun_fixed, size.ratio_carrier_fixed) == (5, 1.25, -4)
        assert (size.center_distance, size.planet_angles) == (pytest.approx(22.5), (0, 120, 240))
        assert (size.interference, size.ring_tip_shortening) == (False, None)


@pytest.mark.parametrize("angle", [0.13, -2.0, 11.0])
def test_turning_keeps_the_mesh_and_the_ring(angle, cut):
    drive = Planetary(module=1, sun=19, planet=18, planets=3, uneven=True, backlash=0.05)
    teeth = {part: cut(part)[0].points for part in (drive.sun_gear, drive.planet_gear, drive.ring_gear)}
    placed, at_rest = turned(drive, angle), placements(drive)
    sun, *planets, ring = (teeth[each.part] * each.turn + each.shift for each in placed)
    assert min(min(gap(each, sun), gap(each, ring, internal=True)) for each in planets) > 0.02
    assert placed[-1] == at_rest[-1]
    assert placed[0].turn == pytest.approx(cmath.rect(1, angle))
    assert placed[1].shift / at_rest[1].shift == pytest.approx(cmath.rect(1, angle * 19 / 74))


@pytest.mark.parametrize(
    ("inputs", "best"),
    [
        ({"ratio": 5}, (18, 27, 72)),
        ({"ratio": 3, "planets": 4}, (36, 18, 72)),
        ({"ratio": 4, "sun": 12}, (12, 12, 36)),
        ({"ratio": 5, "ring": 96}, (24, 36, 96)),
        ({"ratio": 6, "planet": 40}, (20, 40, 100)),
        ({"ratio": 5, "sun_bore": 16}, (24, 36, 96)),
    ],
    ids=str,
)
def test_sets_for_a_ratio(inputs, best):
    drive = Planetary(module=1, **inputs)
    choices = drive.dimensions.choices
    assert (drive.sun_gear.teeth, drive.planet_gear.teeth, drive.ring_gear.teeth) == best
    assert (choices[0].sun, choices[0].ratio_error) == (best[0], 0)
    errors = [abs(1 + each.ring / each.sun - drive.ratio) for each in choices]
    assert all(later > error - 1e-9 for error, later in itertools.pairwise(errors))
    for each in choices:
        assert (each.sun + each.ring) % drive.planets == 0
        assert (each.sun + each.planet) * math.sin(math.pi / drive.planets) > each.planet + 2


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"sun": 18, "planet": 28}, "evenly spaced.*nearest set that works is sun 18, planet 27 and ring 72"),
        ({"sun": 18, "planet": 27, "planets": 5}, "tips overlap.*take 3 planets"),
        ({"sun": 18, "planet": 27, "ring": 90}, "would have 72 teeth.*nearest"),
        ({"sun": 18, "planet": 27, "sun_shift": 0.3, "planet_shift": 0, "ring_shift": 0}, "Leave ring_shift out"),
        ({"sun": 18, "planet": 27, "sun_shift": -3}, "need no shifts"),
        ({"sun": 18, "planet": 27, "sun_bore": 30}, "Sun: The bore"),
        ({"sun": 18, "planet": 27, "outer_diameter": 70}, "Ring: "),
        ({"sun": 18, "planet": 27, "backlash": 2}, "too little tooth"),
        ({"ratio": 8, "planets": 5}, "Use 3 planets"),
    ],
    ids=str,
)
def test_a_refusals_advice_builds(inputs, words):
    with pytest.raises(GeometryError, match=words) as caught:
        Planetary(module=1, **inputs)
    changes = [each.inputs for each in advice_of(caught.value) if each.inputs]
    assert changes
    assert not any(Planetary(module=1, **inputs | each).dimensions.interference for each in changes)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"sun": 18}, "two of sun, planet and ring"),
        ({"sun": 18, "planet": 27, "ratio": 5}, "one count at most"),
        ({"ratio": 2}, "above 2"),
        ({"sun": 40, "ring": 30}, "no room"),
        ({"sun": 900, "planet": 900}, "2000 at most"),
        ({"sun": 18, "planet": 27, "herringbone": True}, "need a helix_angle"),
    ],
    ids=str,
)
def test_bad_input(inputs, words):
    with pytest.raises(InputError, match=words):
        Planetary(module=1, **inputs)


def test_doubts_name_their_gears():
    undercut = Planetary(module=1, sun=12, planet=24)
    assert undercut.dimensions.interference
    assert [note.partition(":")[0] for note in undercut.warnings] == ["Sun", "Sun and planet"]
    assert undercut._repr_html_().count("teeth are undercut") == 1
    assert "planet has a shift of 0.249" in Planetary(module=1, sun=21, ring=108).warnings[0]
    loose = Planetary(module=1, sun=18, planet=27, sun_shift=0, planet_shift=0, ring_shift=0.2)
    assert "backlash of 0.146" in loose.warnings[0]


def test_part_files_beside_other_outputs(run):
    line = "planetary -m 1 --sun 18 --planet 27 --helix-angle 15 --backlash 0.05 --sun-bore 8 --outer-diameter 90"
    result = run(f"{line} -o s.toml -o set.dxf -o p.toml -o r.toml --json").json
    sun, planet, ring = map(geomgen.load, ("s.toml", "p.toml", "r.toml"))
    assert (sun.bore, planet.teeth, ring.outer_diameter) == (8, 27, 90)
    for pair, key in ((Pair(sun, planet), "sun_mesh"), (Pair(planet, ring), "ring_mesh")):
        assert pair.dimensions.center_distance == pytest.approx(result["center_distance"], abs=1e-8)
        assert pair.dimensions.backlash == pytest.approx(result[key]["backlash"]) == pytest.approx(0.05, abs=1e-5)
    assert len(outlines("set.dxf", "PART_2")) == 3
    for outputs in ("-o a.toml", "-o a.toml -o b.toml -o ./a.toml", "-o a.toml -o b.toml -o no/c.toml"):
        assert run(f"{line} -o other.dxf {outputs}").status == 2
    assert len(list(Path().iterdir())) == 4


def test_the_printed_tables(run):
    assert "Planet 2 at" in run("planetary -m 1 --sun 18 --planet 28 --uneven").out
    out = run("planetary --diametral-pitch 20 --ratio 5 --units in").out
    assert all(words in out for words in ("Planet and ring", "Center distance, in", "1.1250"))


def test_meshes_and_the_preview(written):
    import trimesh

    drive = Planetary(module=1, sun=18, planet=18, planets=4, width=4, outer_diameter=64)
    scene = trimesh.load(written(drive, "glb", tolerance=0.02))
    assert (len(scene.graph.nodes_geometry), len(scene.geometry)) == (6, 2)  # the sun is a planet's twin
    assert written(drive, "png").read_bytes().startswith(b"\x89PNG")


def check_solids(drive, path, height):
    """One product for all planets, and the teeth still in mesh at the height to which they have twisted furthest."""
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 3
    sun, *planets, ring = (teeth_at(solid, height) for solid in judge.read_step(path))
    gaps = [found for each in planets for found in (gap(each, sun), gap(each, ring, internal=True))]
    each_side = drive.backlash * math.cos(math.radians(drive.dimensions.sun_mesh.working_pressure_angle)) / 2
    assert gaps == pytest.approx([each_side] * 2 * drive.planets, abs=0.005)


def teeth_at(solid, height):
    """The toothed outline, from the edges that lie at a height."""
    level = [edge for edge in solid.Edges() if all(abs(each.Z - height) < 1e-6 for each in edge.Vertices())]
    spots = (spot for edge in level for spot in edge.positions(np.linspace(*edge.bounds(), 12), "parameter"))
    points = np.array([complex(spot.x, spot.y) for spot in spots])
    points = points[abs(points) < 30]  # not the ring's outside
    return points[np.argsort(np.angle(points - points.mean()))]


SOLID = {"module": 1, "sun": 15, "planet": 16, "planets": 2, "helix_angle": 25, "pressure_angle": 25, "width": 4}


@pytest.mark.slow
@pytest.mark.xdist_group("kernel")
def test_a_helical_step_is_in_mesh_where_it_has_twisted(written):
    drive = Planetary(**SOLID, backlash=0.25, outer_diameter=64)
    check_solids(drive, written(drive, "step"), height=4)


@pytest.mark.slow
@pytest.mark.xdist_group("kernel")
def test_a_herringbone_step_is_in_mesh_where_it_has_twisted(written):
    drive = Planetary(**SOLID, backlash=0.25, outer_diameter=64, herringbone=True)
    assert all(gear.herringbone for gear in (drive.sun_gear, drive.planet_gear, drive.ring_gear))
    assert "two halves" in drive.warnings[-1]
    check_solids(drive, written(drive, "step"), height=2)
