"""Every solid is judged after a round trip through STEP."""

import math
import re
from collections import Counter

import numpy as np
import pytest

import geomgen
from geomgen import Gear, Pair, Rack, Spline, Sprocket
from tests import judge

pytestmark = pytest.mark.xdist_group("kernel")


@pytest.fixture
def reopened(written):
    def reopen(part, **options):
        (solid,) = judge.read_step(written(part, "step", **options))
        assert solid.isValid()
        return solid

    return reopen


def strays(solid, height, contours, turn=1, shift=0):
    """The furthest that a section lies from a DXF's contours."""
    points = (judge.section_points(solid, height) - shift) / turn
    return np.min([judge.gaps(points, each.points) for each in contours], axis=0).max()


@pytest.mark.slow
@pytest.mark.parametrize(
    "part",
    [
        Sprocket("08B", teeth=19, form="min", plate=True, bore=20),
        Spline("W45x2x21", width=40),
        Spline("N45x2x21", width=30, outer_diameter=70),
        Spline("WA30x2x7(14)xh6x9e", width=10),
        Spline("W8x1x6", width=5),
        Gear(module=2, teeth=9, shift=0.2, width=20, bore=8),
        Gear(module=2, teeth=10, shift=1, width=5),
        Gear(module=2, teeth=21, width=10, bore="N20x1.25x14x9H", tip_chamfer=0.2),
        Gear(module=2, teeth=24, width=10, internal=True, outer_diameter=80, bolt_circle="3x5@66"),
        Rack(module=2, teeth=5, height=12, width=8),
    ],
    ids=lambda part: part.title,
)
def test_plain_parts_match_their_outline(part, reopened, cut):
    solid = reopened(part)
    contours = cut(part, tolerance=1e-4)
    width = part.dimensions.width
    box = solid.BoundingBox()
    assert (box.zmin, box.zmax) == pytest.approx((0, width), abs=1e-4)
    assert solid.Volume() == pytest.approx(judge.metal(contours).area * width, rel=1e-4)
    assert strays(solid, width / 3, contours) < 2e-4


def test_true_cylinders_and_one_face_per_flank_curve(reopened):
    kinds = Counter(face.geomType() for face in reopened(Gear(module=2, teeth=20, width=5, bore=8)).Faces())
    assert kinds == {"EXTRUSION": 4 * 20, "CYLINDER": 2 * 20 + 1, "PLANE": 2}
    kinds = Counter(face.geomType() for face in reopened(Sprocket("08B", teeth=19)).Faces())
    assert kinds == {"CYLINDER": 4 * 19, "TORUS": 2 * 19, "PLANE": 2}


@pytest.mark.slow
@pytest.mark.parametrize(
    "part",
    [
        Gear(module=2, teeth=12, width=15, helix_angle=30, bore=8, keyway=True),
        Gear(module=2, teeth=25, width=15, helix_angle=-20, internal=True, outer_diameter=80),
    ],
    ids=["right", "left ring"],
)
def test_helical_teeth_advance_by_their_lead(part, reopened, cut):
    solid = reopened(part)
    contours = cut(part, tolerance=1e-4)
    teeth = max(contours, key=lambda each: len(each.vertices))
    points = judge.section_points(solid, 9)
    points = points[(abs(points) > teeth.radii.min() - 0.01) & (abs(points) < teeth.radii.max() + 0.01)]
    turn = 9 * math.tan(math.radians(part.helix_angle)) / (part.dimensions.pitch_diameter / 2)
    assert judge.gaps(points * np.exp(-1j * turn), teeth.points).max() < 2e-4
    assert solid.Volume() == pytest.approx(judge.metal(contours).area * 15, rel=5e-4)


def widths_at(solid, point):
    """The stretches of metal along a line parallel to the axis."""
    import cadquery

    probe = cadquery.Edge.makeLine((point.real, point.imag, -1), (point.real, point.imag, 200))
    return sorted(sorted(vertex.Z for vertex in edge.Vertices()) for edge in solid.intersect(probe).Edges())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("chain", "teeth", "form", "width", "row_pitch", "rows", "relief"),
    [
        ("08B", 19, "mid", 0.93 * 7.75, 0, 1, 0.13 * 12.7),
        ("10B-2", 13, "min", 0.93 * 9.65, 16.59, 2, 0.13 * 15.875),
        ("40-3", 12, "ansi", 0.91 * 7.85, 14.38, 3, 0.13 * 12.7),
        ("35-4", 9, "max", 0.88 * 4.68, 10.13, 4, 0.13 * 9.525),  # the relief starts below the roots
        ("40", 5, "max", 0.93 * 7.85, 0, 1, 0.13 * 12.7),  # and here inside its own radius
        ("081", 12, "mid", 0.93 * 3.3, 0, 1, 0.425 * 0.93 * 3.3),  # a knife edge is avoided
    ],
)
def test_transverse_profile_of_sprockets(chain, teeth, form, width, row_pitch, rows, relief, reopened, cut):
    part = Sprocket(chain, teeth=teeth, form=form)
    solid = reopened(part)
    size = part.dimensions
    starts = row_pitch * np.arange(rows)
    assert strays(solid, starts[-1] + width / 2, cut(part)) < 1e-4
    height = math.sqrt(relief * (2 * size.pitch - relief))
    for below_tip in (1e-4, height / 2):
        off = size.pitch - math.sqrt(size.pitch**2 - (height - below_tip) ** 2)
        measured = widths_at(solid, complex(size.tip_diameter / 2 - below_tip, 1e-3))
        assert np.array(measured) == pytest.approx(np.column_stack([starts + off, starts + width - off]), abs=5e-4)
    assert widths_at(solid, 1 + 0j) == [pytest.approx([0, starts[-1] + width])]
    if rows > 1:
        groove = (
            size.pitch / math.tan(math.pi / teeth) - 1.04 * {"10B": 14.73, "40": 12.07, "35": 9.05}[size.chain] - 0.76
        )
        assert 2 * abs(judge.section_points(solid, width + 0.1)) == pytest.approx(groove)


@pytest.mark.slow
@pytest.mark.parametrize(("style", "teeth_from"), [("one-side", 0), ("both-sides", 10)])
def test_hubs_bores_and_bolts(style, teeth_from, reopened):
    body = {
        "hub_diameter": 40,
        "length": 30,
        "hub_style": style,
        "bore": "20H7",
        "keyway": True,
        "bolt_circle": "4x6@60",
    }
    solid = reopened(Gear(module=3, teeth=30, width=10, **body))
    assert widths_at(solid, 15j) == [pytest.approx([0, 30])]
    assert widths_at(solid, 23j) == [pytest.approx([teeth_from, teeth_from + 10])]
    assert widths_at(solid, 30j) == widths_at(solid, 12 + 0j) == []


def test_missing_sizes_get_stated_defaults():
    with pytest.warns(geomgen.GeomgenWarning) as caught:
        box = Spline("N45x2x21").solid().BoundingBox()
    stated = [float(re.search(r"[\d.]*\d", str(each.message))[0]) for each in caught]
    assert stated == pytest.approx([box.zlen, box.xlen], abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "part", [Gear(module=2, teeth=12, width=5, bore=6), Sprocket("081", teeth=11, bore=10)], ids=["gear", "sprocket"]
)
@pytest.mark.parametrize("allowance", [-0.1, 0.5])
def test_allowance_reaches_the_solid(part, allowance, reopened, cut):
    assert strays(reopened(part, allowance=allowance), part.dimensions.width / 2, cut(part, allowance=allowance)) < 1e-4


@pytest.mark.slow
@pytest.mark.parametrize(
    "pair",
    [
        Pair(
            Gear(module=2, teeth=18, width=8, helix_angle=20, thinning=0.1),
            Gear(module=2, teeth=21, width=10, helix_angle=-20),
        ),
        Pair(
            Gear(module=2, teeth=18, width=8, helix_angle=20, thinning=0.1),
            Rack(module=2, teeth=8, height=10, width=8, helix_angle=-20),
        ),
        Pair(
            Gear(module=2, teeth=18, width=8, thinning=0.1, hub_diameter=20, length=20, hub_style="both-sides"),
            Gear(module=2, teeth=40, width=8, internal=True),
        ),
        Pair.from_designation("20x2x8x9H 8f", width=8, outer_diameter=30),
    ],
    ids=["helical", "rack", "ring", "spline"],
)
def test_assemblies_stay_in_mesh_along_the_axis(pair, written):
    path = written(pair, "step")
    first, second = judge.read_step(path)
    assert first.isValid()
    assert second.isValid()
    text = path.read_text()
    assert text.count("COLOUR_RGB") == 2
    assert {pair.first.title, pair.second.title} <= set(re.findall(r"PRODUCT\(\s*'([^']*)'", text))
    height = second.BoundingBox().zmin + 7
    sections = [judge.section_points(solid, height) for solid in (first, second)]
    for points, others, other in ((*sections, second), (*sections[::-1], first)):
        distances = abs(points[:, None] - others).min(axis=1)
        assert distances.min() < 0.2
        assert not any(other.isInside((point.real, point.imag, height)) for point in points[np.argsort(distances)[:12]])
