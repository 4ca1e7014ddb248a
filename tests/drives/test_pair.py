import dataclasses
import math

import numpy as np
import pytest
from shapely import affinity

import geomgen
from geomgen import Gear, Pair, Rack, Spline, Sprocket
from geomgen.parts.part import design_of
from tests import judge


def gear(teeth, **inputs):
    return Gear(module=2, teeth=teeth, **inputs)


def ring(teeth, **inputs):
    return gear(teeth, internal=True, outer_diameter=2 * teeth + 25, **inputs)


def roll(pair, path, steps=12):
    """The worst overlap's area and the gaps between the parts, as the first turns through a pitch."""
    first, second = (judge.metal(judge.rings(path, [layer], sag=1e-4)) for layer in ("PART_1", "PART_2"))
    overlaps, distances = [], []
    for step in range(steps):
        turn = math.tau / pair.first.teeth * step / steps
        turned = affinity.rotate(first, turn, (0, 0), use_radians=True)
        if isinstance(pair.second, Rack):
            mate = affinity.translate(second, 0, turn * pair.first.dimensions.pitch_diameter / 2)
        else:
            sense = 1 if pair.first.internal or pair.second.internal else -1
            mate = affinity.rotate(
                second, sense * turn * pair.first.teeth / pair.second.teeth, "centroid", use_radians=True
            )
        overlaps.append(turned.intersection(mate).area)
        flanks = [
            np.array(each.coords) @ (1, 1j) for part in (turned, mate) for each in (part.interiors or [part.exterior])
        ]
        near = flanks[0][
            judge.shapely.dwithin(mate.simplify(0.05), judge.shapely.points(judge.xy(flanks[0][::20])), 1).repeat(20)[
                : len(flanks[0])
            ]
        ]
        distances.append(judge.gaps(near, flanks[1]).min())
    return max(overlaps), distances


@pytest.mark.slow
@pytest.mark.parametrize(
    "pair",
    [
        Pair(gear(20, thinning=0.1), gear(41, thinning=0.05)),
        Pair(gear(30), gear(19, shift=0.3), center_distance=49.8),
        Pair(gear(12, shift=0.5, thinning=0.1), gear(24, shift=0.2)),
        Pair(gear(18, helix_angle=20, thinning=0.1), gear(25, helix_angle=-20)),
        Pair(gear(20, thinning=0.1), ring(60)),
        Pair(ring(41, thinning=0.1), gear(19)),
        Pair(gear(20, shift=0.2), ring(50, shift=0.4), center_distance=30.2),
        Pair(gear(20, shift=0.3), Rack(module=2, teeth=9, height=15, thinning=0.1)),
        Pair(gear(21, helix_angle=25), Rack(module=2, teeth=10, height=15, helix_angle=-25), center_distance=23.4),
    ],
    ids=lambda pair: pair.title,
)
def test_pairs_roll_with_the_stated_backlash(pair, written):
    mesh = pair.dimensions
    overlap, distances = roll(pair, written(pair), steps=6)
    assert overlap == 0
    assert not pair.warnings
    along_line_of_action = mesh.backlash * math.cos(math.radians(mesh.working_pressure_angle))
    assert distances == pytest.approx([along_line_of_action / 2] * len(distances), abs=0.002)


@pytest.mark.slow
@pytest.mark.parametrize("teeth", [(18, 30), (30, 38), (20, 60), (25, 36), (40, 100)])
def test_a_rings_tips_clear_an_unthinned_pinion(teeth, written):
    pair = Pair(gear(teeth[0]), ring(teeth[1]))
    assert roll(pair, written(pair, tolerance=1e-4))[0] < 3e-4
    assert not [note for note in pair.warnings if "Interference" in note]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("first", "second", "note"),
    [
        (gear(20), ring(40, tip_radius=0), "pinion's root fillets"),
        (gear(30), ring(34), "tips strike"),
        (gear(30), ring(38, tip_radius=0), "tips strike"),
        (gear(40, shift=0.7, pressure_angle=14.5), gear(60, shift=0.5, pressure_angle=14.5), "root fillets"),
        (gear(40, addendum=1.2), Rack(module=2, teeth=9, height=15), "rack's root fillets"),
        (gear(20, addendum=1.4), gear(40), "tips hit the roots"),
        (gear(30, dedendum=1.1, root_radius=0.5), Rack(module=2, teeth=9, height=15), "pinion's root fillets"),
    ],
)
def test_real_interference_is_warned_of(first, second, note, written):
    with pytest.warns(geomgen.GeomgenWarning, match=note):
        pair = Pair(first, second)
    assert roll(pair, written(pair, tolerance=1e-4), steps=24)[0] > 3e-4


def test_the_ratio_is_second_over_first():
    assert [Pair(gear(one), gear(other)).dimensions.ratio for one, other in ((20, 40), (40, 20))] == [2, 0.5]


def test_other_warnings():
    assert "Trimming" in " ".join(Pair(gear(30), ring(41)).warnings)
    assert "undercut" in " ".join(Pair(gear(10), gear(60)).warnings)
    assert "lose contact" in " ".join(Pair(gear(20), gear(20), center_distance=41.5).warnings)


@pytest.mark.parametrize(
    ("first", "second", "inputs", "cause"),
    [
        (gear(20), Gear(module=3, teeth=20), {}, "module"),
        (gear(20), gear(30, pressure_angle=25), {}, "pressure_angle"),
        (gear(20, helix_angle=10), gear(30, helix_angle=10), {}, "needs -10"),
        (gear(20), gear(30), {"center_distance": 49.9}, "jam .* Use 50 mm or more"),
        (gear(20), ring(60), {"center_distance": 40.2}, "Use 40 mm or less"),
        (gear(20), gear(30), {"center_distance": 60}, "do not touch"),
        (gear(40), ring(40), {}, "more teeth"),
        (gear(20), Sprocket("08B", teeth=19), {}, "no pair"),
        (Sprocket("10B", teeth=19), Sprocket("08B", teeth=19), {}, "different chains"),
        (Sprocket("08B", teeth=19), Sprocket("08B", teeth=19), {"center_distance": 70}, "overlap"),
        (Sprocket("08B-2", teeth=19), Sprocket("08B-2", teeth=19, transverse_pitch=20), {}, "transverse_pitch"),
        (Spline("W45x2x21"), Spline("N50x2x24"), {}, "sizes differ"),
        (Spline("W45x2x21"), Spline("W45x2x21"), {}, "both shafts"),
    ],
)
def test_refusals(first, second, inputs, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        Pair(first, second, **inputs)


def test_equal_sprockets():
    drive = Pair(Sprocket("08B", teeth=20), Sprocket("08B", teeth=20), center_distance=500).dimensions
    assert (drive.links, drive.center_distance, drive.wrap_angle) == pytest.approx((98, 39 * 12.7, 180))


def test_a_chain_laid_link_by_link_closes(written):
    pair = Pair(Sprocket("10B", teeth=17), Sprocket("10B", teeth=38), center_distance=480)
    drive, seats = pair.dimensions, []
    for contour, sprocket in zip(judge.rings(written(pair)), (pair.first, pair.second), strict=True):
        center = contour.vertices.mean()
        bottoms = (contour.vertices[2::4] + contour.vertices[3::4]) / 2 - center
        seats += list(center + bottoms / abs(bottoms) * sprocket.dimensions.pitch_diameter / 2)
    hull = judge.shapely.MultiPoint(judge.xy(np.array(seats))).convex_hull
    assert drive.links % 2 == 0
    assert hull.length == pytest.approx(drive.links * 15.875, abs=0.3)
    corners = np.array(hull.exterior.coords) @ (1, 1j)
    strands = sorted(abs(np.diff(corners)) / 15.875)[-2:]
    assert strands == pytest.approx(np.round(strands), abs=0.02)
    assert dataclasses.replace(pair, center_distance=None, links=drive.links).dimensions == drive


@pytest.mark.parametrize(
    ("joint", "length"),
    [("EXT/INT 24z x 2.5m x 30R x 5H/5f", 30), ("SAE B joint", 11), ("45x2x21x9H 8f", 22.5), ("6x23x26 joint", 13)],
)
def test_both_halves_of_a_joint_with_no_width_are_equally_long(joint, length):
    pair = Pair.from_designation(joint)
    assert [design_of(half).stack.tiers[-1].top for half in (pair.first, pair.second)] == [length, length]


@pytest.mark.slow
@pytest.mark.xdist_group("kernel")
@pytest.mark.parametrize(
    "pair",
    [
        Pair(gear(18, helix_angle=35, thinning=0.3, width=4), gear(25, helix_angle=-35, thinning=0.1, width=4)),
        Pair(gear(14, helix_angle=-25, shift=0.4, width=4), gear(21, helix_angle=25, width=4), center_distance=40),
        Pair(gear(21, helix_angle=30, thinning=0.28, width=4), Rack(module=2, teeth=6, helix_angle=-30, width=4)),
    ],
    ids=lambda pair: pair.title,
)
def test_normal_backlash_is_what_a_feeler_gauge_finds_between_the_solids(pair, written):
    """The teeth stand in the middle of their play, so the shortest way from one solid to the other is half of it."""
    import cadquery

    solids = judge.read_step(written(pair, "step"))
    pitch_point = cadquery.Vector(pair.dimensions.pinion_working_diameter / 2, 0, 2)
    near = [[face for face in solid.Faces() if (face.Center() - pitch_point).Length < 5] for solid in solids]
    first, second = map(cadquery.Compound.makeCompound, near)
    assert pair.dimensions.normal_backlash > 0.25  # so that the helix's share of it is many times the tolerance
    assert first.distance(second) == pytest.approx(pair.dimensions.normal_backlash / 2, abs=0.002)
