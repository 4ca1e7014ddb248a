"""Chamfers, set screws and herringbone teeth: STEP and STL are read back, and held against hand formulas."""

import math

import numpy as np
import pytest
import shapely

from geomgen import Gear, Pair, Rack, Spline, Sprocket
from geomgen.errors import collecting
from tests import judge
from tests.meshes.measuring import is_sound, read_3mf, read_stl, solid_to_mesh
from tests.solids.test_next_operation import faults

pytestmark = pytest.mark.xdist_group("kernel")

PINION = {"module": 2, "teeth": 7, "shift": 0.3, "width": 12}
WHEEL = {"module": 5, "teeth": 9, "shift": 0.3, "width": 5, "hub_diameter": 30, "length": 21}
RING = {"module": 2, "teeth": 18, "width": 6, "internal": True, "outer_diameter": 55}


@pytest.fixture
def measured(written):
    """The reopened solid, once it is found valid and its mesh to agree with it."""

    def measure(part, strict=False, **options):
        (solid,) = judge.read_step(written(part, "step", tolerance=0.01, **options))
        mesh = read_stl(written(part, "stl", tolerance=0.01, **options))
        assert solid.isValid()
        assert is_sound(mesh)
        assert mesh.area == pytest.approx(solid.Area(), rel=0.004)
        assert mesh.volume == pytest.approx(solid.Volume(), abs=0.005 * mesh.area)
        assert not (strict and faults(solid))
        assert solid_to_mesh(solid, mesh, 0.1) < 0.01
        return solid

    return measure


def turned_volume(metal, width, outside=math.inf, inside=0.0):
    """Slices of a section, each trimmed to the circles that two 45° tools leave at its depth."""
    depths = (np.arange(120) + 0.5) / 120 * width / 2
    origin = shapely.Point(0, 0)
    areas = []
    for depth in depths:
        left = metal & origin.buffer(min(outside + depth, 1000), 512) if outside + depth < 1000 else metal
        areas.append((left - origin.buffer(inside - depth, 512)).area if inside > depth else left.area)
    return np.mean(areas) * width


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "inputs", "chamfer", "bore"),
    [
        (Gear, PINION | {"bore": 5}, 0.8, 5),
        (Gear, PINION, 4.5, 0),  # just the depth of the teeth
        (Gear, PINION | {"helix_angle": -30, "bore": 7, "keyway": True}, 1.0, 7),
        (Gear, PINION | {"helix_angle": 35, "herringbone": True, "teeth": 5}, 1.5, 0),
        (Spline, {"designation": "W8x1x6", "width": 6}, 1.5, 0),  # below the roots
        (Sprocket, {"chain": "08B", "teeth": 9, "plate": True, "bore": 10, "keyway": True}, 2.5, 10),
    ],
)
def test_a_chamfer_takes_what_a_lathe_would(make, inputs, chamfer, bore, measured, cut):
    part = make(**inputs, end_chamfer=chamfer)
    size = part.dimensions
    metal = judge.metal(cut(part, tolerance=1e-4))
    expected = turned_volume(metal, size.width, size.tip_diameter / 2 - chamfer, bore and bore / 2 + chamfer)
    removed = metal.area * size.width - measured(part, strict=make is Spline).Volume(1e-10)
    assert removed == pytest.approx(metal.area * size.width - expected, rel=0.004)


@pytest.mark.slow
def test_internal_teeth_are_chamfered_from_their_tips(measured, cut):
    ring = Gear(**RING, helix_angle=20, herringbone=True, end_chamfer=2)
    expected = turned_volume(judge.metal(cut(ring, tolerance=1e-4)), 6, inside=ring.dimensions.tip_diameter / 2 + 2)
    assert measured(ring).Volume(1e-10) == pytest.approx(expected, abs=0.3)


def test_relieved_teeth_keep_their_sides_and_the_bore_loses_two_rings(measured):
    plain, chamfered = (Sprocket("08B", teeth=9, bore=12, end_chamfer=size) for size in (None, 1))
    pappus = 2 * math.tau * (6 + 1 / 3) / 2
    assert plain.solid().Volume(1e-9) - measured(chamfered).Volume(1e-9) == pytest.approx(pappus, rel=1e-3)


@pytest.mark.slow
def test_set_screws_take_their_volume_over_the_key_and_at_a_right_angle(measured):
    inputs = WHEEL | {"bore": 16, "keyway": True}
    solid = measured(Gear(**inputs, set_screws="2xM5"), strict=True)
    y = 2.1 * np.linspace(-1, 1, 20001)
    chords = 2 * np.sqrt(np.abs(2.1**2 - y**2))
    hub = np.sqrt(15**2 - y**2)
    floor = 8 + 2.3  # DIN 6885, for a 5 mm key
    drilled = [np.trapezoid(chords * (hub - inner), y) for inner in (floor, np.sqrt(8**2 - y**2))]
    assert Gear(**inputs).solid().Volume(1e-9) - solid.Volume(1e-9) == pytest.approx(sum(drilled), rel=1e-3)
    places = [(13, 0, 13), (0, 13, 13), (-13, 0, 13), (0, -13, 13), (13, 0, 15), (13, 0, 15.2)]
    assert [solid.isInside(place) for place in places] == [False, False, True, True, False, True]


@pytest.mark.slow
@pytest.mark.parametrize(
    "inputs",
    [
        {"bore": 15, "keyway": True, "set_screws": "2xM6"},  # the drill is just as wide as the keyway
        {"bore": "N12x1.25x8x9H", "set_screws": "1xM4", "end_chamfer": 0.6, "hub_style": "both-sides"},
        {"bore": "12 hex", "set_screws": "2xM5", "end_chamfer": 0.5},  # a flat, and a corner with its relief
        {"bore": "12 D 11", "set_screws": "2xM4", "end_chamfer": 0.5},
    ],
)
def test_set_screws_enter_any_bore(inputs, measured):
    solid = measured(Gear(**WHEEL | inputs))
    assert not solid.isInside((12, 0, 17 if "hub_style" in inputs else 13))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("bore", "screws", "drill", "is_plain"),
    [
        ({"bore": 16}, "2xM5", 4.2, True),
        ({"bore": 12, "keyway": True}, "2xM6", 5.0, True),  # wider than the keyway
        ({"bore": "N12x1.25x8x9H"}, "2xM4", 3.3, True),
        ({"bore": "8 hex"}, "1xM6", 5.0, False),  # its mouth doubles back in the relief of a corner
    ],
)
def test_a_set_screw_takes_the_metal_in_its_path(bore, screws, drill, is_plain, measured, cut, monkeypatch):
    if is_plain:  # no Boolean is needed
        for module in ("solids", "meshes"):
            monkeypatch.setattr(f"geomgen.{module}.build.drill_by_boolean", None)
    plain = Gear(**WHEEL | bore)
    hub = judge.metal(cut(plain, tolerance=1e-4)) & shapely.Point(0, 0).buffer(15, 512)
    angles = (np.arange(400) + 0.5) / 400 * math.pi
    asides = drill / 2 * np.cos(angles)
    rises = drill / 2 * np.sin(angles)
    paths = [[[(0, y), (20, y)] for y in asides], [[(x, 0), (x, 20)] for x in asides]][: int(screws[0])]
    lengths = shapely.length(shapely.intersection(shapely.linestrings(paths), hub))
    solid = measured(Gear(**WHEEL | bore, set_screws=screws))
    removed = plain.solid().Volume(1e-9) - solid.Volume(1e-9)
    assert removed == pytest.approx((2 * rises**2 * lengths).sum() * math.pi / 400, rel=1e-3)


def test_an_allowance_moves_the_chamfer_with_the_outline(measured):
    solid = measured(Spline("ISO 14 6x23x26", width=8, bore=10, end_chamfer=0.6), allowance=0.2)
    radii = [math.hypot(vertex.X, vertex.Y) for vertex in solid.faces(">Z").Vertices()]
    tip = max(math.hypot(vertex.X, vertex.Y) for vertex in solid.Vertices())
    assert (min(radii), max(radii)) == pytest.approx((5.4, tip - 0.6), abs=1e-3)


@pytest.mark.slow
def test_herringbone_teeth_wind_back_from_the_apex(measured, cut):
    gear = Gear(**PINION | {"teeth": 5}, helix_angle=30, herringbone=True)
    solid = measured(gear)
    (outline,) = cut(gear, tolerance=1e-4)
    assert solid.Volume(1e-10) == pytest.approx(judge.metal([outline]).area * 12, rel=1e-4)
    for height in (2, 10):  # 4 mm from the apex, where the lead of a right-hand lower half has it lag
        lag = np.exp(4j * math.tan(math.radians(30)) / (5 / math.cos(math.radians(30))))
        assert judge.gaps(judge.section_points(solid, height) * lag, outline.points).max() < 2e-4


def test_a_herringbone_rack_keeps_its_section(measured, cut):
    rack = Rack(module=2, teeth=3, height=10, width=8, helix_angle=25, herringbone=True)
    assert measured(rack, strict=True).Volume() == pytest.approx(judge.metal(cut(rack)).area * 8, rel=1e-4)


@pytest.mark.parametrize(("make", "own"), [(Gear, {"teeth": 19}), (Rack, {"teeth": 6, "height": 10})])
def test_herringbone_teeth_of_two_widths_mesh_apex_to_apex(make, own, written):
    import manifold3d

    teeth = {"module": 2, "herringbone": True, "thinning": 0.05}
    pair = Pair(Gear(**teeth, teeth=14, helix_angle=30, width=24), make(**teeth, **own, helix_angle=-30, width=16))
    assert pair.dimensions.overlap_ratio == pytest.approx(8 * 0.5 / (2 * math.pi))
    meshes = [mesh for *_, mesh in read_3mf(written(pair, "3mf", tolerance=0.01))]
    assert [tuple(mesh.bounds[:, 2]) for mesh in meshes] == [(0, 24), (4, 20)]
    arrays = ((np.array(mesh.vertices, np.float32), np.array(mesh.faces, np.uint32)) for mesh in meshes)
    one, other = (manifold3d.Manifold(manifold3d.Mesh(*each)) for each in arrays)
    assert (one ^ other).is_empty()
    assert not (one.rotate((0, 0, 1)) ^ other).is_empty()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_random_finished_gears_are_sound_at_any_tolerance(seed, written):
    random = np.random.default_rng(seed)
    helix_angle = float(random.choice([0, 15, -40]))
    with collecting():
        gear = Gear(
            module=3,
            teeth=int(random.integers(21, 30)),
            width=16,
            helix_angle=helix_angle,
            herringbone=bool(helix_angle and seed % 2),
            end_chamfer=round(random.uniform(0.05, 4), 2),
            set_screws=f"{seed % 2 + 1}xM{random.integers(3, 7)}",
            hub_diameter=36,
            length=40,
            **[{"bore": 14}, {"bore": "18H7", "keyway": True}, {"bore": "N20x1.25x14x9H"}][seed % 3],
        )
    for tolerance in (0.02, 1):
        mesh = read_stl(written(gear, "stl", tolerance=tolerance))
        assert is_sound(mesh)
        assert mesh.euler_number == -2 * (seed % 2 + 1)  # a tunnel for each screw
