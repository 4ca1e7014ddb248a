import itertools
import math
import random

import numpy as np
import pytest
import shapely

import geomgen
from geomgen import Gear, Spline, Sprocket
from geomgen.parts.part import design_of
from tests import judge
from tests.meshes.measuring import is_sound, read_stl
from tests.samples import along, posed

REAR = {"chain": "520", "teeth": 45, "bore": 110, "bolt_circle": "6x8.5@140"}


def windows_area(size):
    """The ring, less the spokes and what the four corners of each window fill in."""
    half = size.spoke_width / 2
    corner = size.window_radius

    def beside_circle(radius, side):
        """Between the circle's centre, a spoke's axis and a window, as far as where the corner meets the circle."""
        reach = radius + side * corner
        angle = math.asin((half + corner) / reach)
        run = math.sqrt(reach**2 - (half + corner) ** 2)
        sector = corner**2 / 2 * (math.pi / 2 - side * angle)
        return radius**2 / 2 * (math.pi / size.spokes - angle) + run * (corner - half) / 2 - side * sector

    outer = beside_circle(size.window_outer_diameter / 2, -1)
    inner = beside_circle(size.window_inner_diameter / 2, 1)
    return 2 * size.spokes * (outer - inner)


def test_given_holes(cut):
    *holes, _ = cut(Gear(module=3, teeth=45, lightening_holes="6 x 20 @ 80"))
    assert [hole.vertices.mean() for hole in holes] == pytest.approx(40 * np.exp(1j * np.radians(range(0, 360, 60))))
    assert [hole.polygon.area for hole in holes] == pytest.approx([100 * math.pi] * 6, rel=1e-4)


@pytest.mark.parametrize("count", [3, 6, 24])
def test_windows_are_as_their_sizes_say(count, cut):
    part = Sprocket(**REAR, spokes=count)
    size = part.dimensions
    windows = cut(part)[:count]
    assert sum(each.polygon.area for each in windows) == pytest.approx(windows_area(size), rel=1e-4)
    assert windows[0].diameters == pytest.approx((size.window_inner_diameter, size.window_outer_diameter), abs=1e-3)
    assert (windows[0].points.imag.min(), windows[-1].points.imag.max()) == pytest.approx(
        (size.spoke_width / 2, -size.spoke_width / 2)
    )
    assert abs(windows[0].kinks).max() < 1e-6
    assert abs(windows[0].arc_radii).min() == pytest.approx(size.window_radius)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "inputs", "opened", "depth"),
    [
        (Gear, {"module": 2, "teeth": 40, "width": 8, "hub_diameter": 26, "length": 20}, {"spokes": 4}, 8),
        (Gear, {"module": 3, "teeth": 24, "width": 5, "helix_angle": 15}, {"lightening_holes": 5}, 5),
        (Gear, {"module": 2, "teeth": 20, "width": 5, "internal": True, "outer_diameter": 100}, {"spokes": 5}, 5),
        (Sprocket, {"chain": "08B-2", "teeth": 25, "width": 7}, {"spokes": 3}, 7 + 13.92),
        (Spline, {"designation": "W80x5x14x9g", "width": 6}, {"lightening_holes": "3x12@40"}, 6),
    ],
)
def test_the_volume_taken_out_of_solid_and_mesh(kind, inputs, opened, depth, written):
    whole = kind(**inputs)
    part = kind(**inputs, **opened)
    size = part.dimensions
    area = windows_area(size) if size.spokes else size.lightening_holes * math.pi / 4 * size.lightening_hole_diameter**2
    (solid,) = judge.read_step(written(part, "step"))
    mesh = read_stl(written(part, "stl", tolerance=0.005))
    assert solid.isValid()
    assert is_sound(mesh)
    assert whole.solid().Volume() - solid.Volume() == pytest.approx(area * depth, rel=1e-4)
    assert mesh.volume == pytest.approx(solid.Volume(), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("bore", ["12 hex", "10 square", "8 D 7.5", "10 DD 8.5"])
def test_a_flatted_bore_runs_through_the_hub(bore, written, cut):
    inputs = {"module": 3, "teeth": 12, "width": 5, "hub_diameter": 24, "length": 15}
    part = Gear(**inputs, bore=bore)
    (solid,) = judge.read_step(written(part, "step"))
    mesh = read_stl(written(part, "stl", tolerance=0.005))
    assert solid.isValid()
    assert is_sound(mesh)
    assert Gear(**inputs).solid().Volume() - solid.Volume() == pytest.approx(15 * cut(part)[0].polygon.area, rel=1e-4)
    assert mesh.volume == pytest.approx(solid.Volume(), rel=1e-3)


@pytest.mark.slow
def test_sized_openings_leave_sound_walls_that_the_design_knows(written):
    generator = random.Random(1)
    built = 0
    for _ in range(40):
        teeth = generator.randint(30, 70)
        module = generator.choice((0.3, 1, 4))
        size = teeth * module
        inputs = {"bore": generator.choice((None, f"{size / 8:g}", f"{size / 8:g} hex"))}
        inputs |= {"hub_diameter": generator.choice((None, size / 4))}
        inputs |= {"bolt_circle": generator.choice((None, f"4x{size / 25:g}@{size * generator.choice((0.4, 0.75)):g}"))}
        name = generator.choice(("spokes", "lightening_holes"))
        count = generator.choice((3, 5, 8, 17))
        try:
            part = Gear(module=module, teeth=teeth, **inputs, **{name: count})
        except geomgen.GeometryError:
            continue
        rings = judge.rings(written(part), sag=1e-3)
        borders = [shapely.LinearRing(judge.xy(ring.points)) for ring in rings]
        borders += [shapely.Point(0, 0).buffer(size / 8)] * bool(inputs["hub_diameter"])
        pairs = itertools.product(borders[:count], borders)
        wall = min(one.distance(other) for one, other in pairs if one is not other)
        assert not part.warnings
        assert wall >= max(2.25 * module / 2, design_of(part).thinnest_wall) - 3e-3
        built += 1
    assert built > 25


@pytest.mark.parametrize("chain", ["520", "08B-3", "35-2"])
@pytest.mark.parametrize("opened", [{"spokes": 5}, {"lightening_holes": 5}])
def test_a_sprocket_keeps_its_relief_and_grooves(chain, opened, cut):
    whole = Sprocket(chain, teeth=40, bore=20)
    part = Sprocket(chain, teeth=40, bore=20, **opened)
    relief = design_of(whole).stack.tiers[0].relief
    assert design_of(part).stack.tiers[0].relief == relief
    assert cut(part)[0].diameters[1] < min(2 * relief.start_radius, part.dimensions.groove_diameter or math.inf) - 2


def test_an_allowance_cannot_eat_through_a_web(cut):
    with pytest.warns(geomgen.GeomgenWarning, match="lightening hole and the next one is thin: 0.500"):
        part = Gear(module=3, teeth=45, lightening_holes="6x29.5@60")
    assert judge.metal(cut(part, allowance=-0.24)).is_valid
    with pytest.raises(geomgen.GeometryError, match=r"wall of 0\.500"):
        cut(part, allowance=-0.26)


@pytest.mark.slow
@pytest.mark.parametrize(("layer", "verdict"), [(0, "pass"), (-0.4, "fail")])
@pytest.mark.parametrize(
    ("kind", "inputs"),
    [
        (Sprocket, REAR | {"spokes": 12}),
        (Sprocket, REAR | {"lightening_holes": 18}),
        (Gear, {"module": 2, "teeth": 40, "tolerance_class": "cd25", "bore": "12 hex", "spokes": 5}),
        (Gear, {"module": 2, "teeth": 40, "tolerance_class": "cd25", "lightening_holes": "8x15@55"}),
        (Spline, {"designation": "N45x2x21x9H", "outer_diameter": 110, "lightening_holes": 7}),
    ],
)
def test_a_scan_of_the_whole_part(kind, inputs, layer, verdict, cut):
    part = kind(**inputs)
    rings = cut(part, tolerance=1e-4)
    teeth = max(rings, key=lambda ring: len(ring.vertices))
    points, normals = along(teeth, 6000)
    others = np.concatenate([along(ring, 500)[0] for ring in rings if ring is not teeth])
    result = geomgen.inspect(part, posed(np.append(points + layer * normals, others), 30, 3, 0.001))
    assert (result.verdict, result.points_elsewhere) == (verdict, len(others))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"lightening_holes": "6x20@210"}, "breaks into the roots"),
        ({"lightening_holes": "6x20@125"}, "breaks into the bore"),
        ({"lightening_holes": "5x10@150"}, "breaks into the bolt circle"),
        ({"lightening_holes": "40x16@180"}, "breaks into the next one"),
        ({"lightening_holes": "6x10@170", "hub_diameter": 165}, "breaks into the hub"),
        ({"lightening_holes": "6x10@203", "tip_diameter": 228}, "side relief"),
        ({"lightening_holes": "6x10@202", "chain": "10B-2"}, "breaks into the groove"),
        ({"lightening_holes": 100}, r"Set lightening_holes to \d+ or fewer"),
        ({"spokes": 60}, r"Set spokes to \d+ or fewer"),
        ({"spokes": 6, "teeth": 36}, "no metal to spare. Leave out spokes"),
        ({"spokes": 6, "lightening_holes": 6}, "not both"),
        ({"spokes": 2}, "out of range"),
        ({"lightening_holes": 0}, "out of range"),
        ({"lightening_holes": 6.5}, "not a whole number"),
        ({"lightening_holes": True}, "neither a count nor holes"),
        ({"lightening_holes": "6x20"}, "neither a count nor holes"),
    ],
)
def test_refusals(inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Sprocket(**REAR | inputs)


def test_a_ring_needs_its_outside():
    with pytest.raises(geomgen.InputError, match="needs an outer_diameter"):
        Gear(module=2, teeth=30, internal=True, spokes=4)
