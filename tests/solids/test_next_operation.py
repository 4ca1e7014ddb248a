"""A solid is seldom the last step: it must pass the kernel's strict check, and take a chamfer or a fillet."""

import math
import re

import pytest

from geomgen import Gear, Rack, Spline, Sprocket
from tests import judge

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("kernel")]


def faults(solid):
    """What FreeCAD's `check(True)` finds with the kernel's argument analyser."""
    from OCP.BOPAlgo import BOPAlgo_ArgumentAnalyzer

    analyser = BOPAlgo_ArgumentAnalyzer()
    analyser.SetShape1(solid.wrapped)
    for mode in ("ArgumentType", "SelfInter", "SmallEdge", "RebuildFace", "Continuity", "CurveOnSurface"):
        setattr(analyser, f"{mode}Mode", True)
    analyser.Perform()
    return [result.GetCheckStatus().name for result in analyser.GetCheckResult()]


FAMILIES = {
    "sprocket": Sprocket("08B", teeth=7, hub_diameter=12, length=15, bore=6),
    "relief below the roots": Sprocket("35", teeth=9, form="max"),
    "revolved relief": Sprocket("40", teeth=5, form="max"),
    "spur": Gear(module=2, teeth=12, width=5, bore=8, keyway=True),
    "helical": Gear(module=2, teeth=7, width=12, helix_angle=30),
    "ring": Gear(module=2, teeth=24, width=5, internal=True, outer_diameter=70),
    "rack": Rack(module=2, teeth=3, height=10, width=8, helix_angle=20),
    "involute shaft": Spline("W8x1x6", width=5),
    "involute hub": Spline("N8x1x6", width=5, outer_diameter=16),
    "straight-sided shaft": Spline("6x23x26", width=5),
}


@pytest.mark.parametrize("family", FAMILIES)
def test_reopened_solids_pass_the_strict_check(family, written):
    (solid,) = judge.read_step(written(FAMILIES[family], "step"))
    assert solid.isValid()
    assert faults(solid) == []


def test_the_strict_check_finds_edges_fitted_too_loosely(written, monkeypatch):
    monkeypatch.setattr("geomgen.solids.relieved_side.EDGE_GAP", 1e-6)
    (solid,) = judge.read_step(written(FAMILIES["revolved relief"], "step"))
    assert "BOPAlgo_InvalidCurveOnSurface" in faults(solid)


@pytest.mark.parametrize(("helix_angle", "reopened"), [(20, False), (-30, True)])
def test_the_ends_of_helical_flanks_take_a_chamfer_and_a_fillet(helix_angle, reopened, written):
    part = Gear(module=2, teeth=12, width=6, helix_angle=helix_angle)
    solid = judge.read_step(written(part, "step"))[0] if reopened else part.solid()
    assert sum(face.geomType() == "CYLINDER" for face in solid.Faces()) == 2 * 12
    top, bottom = (max(solid.faces(end).Edges(), key=lambda edge: edge.Length()) for end in (">Z", "<Z"))
    gap = solid.faces(">Z").outerWire().Length() / 12  # but for its tip, the cut runs all round a tooth gap
    for eased, section in ((solid.chamfer(0.2, None, [top]), 1 / 2), (solid.fillet(0.2, [bottom]), 1 - math.pi / 4)):
        assert eased.isValid()
        assert solid.Volume(1e-6) - eased.Volume(1e-6) == pytest.approx(section * 0.2**2 * gap, rel=0.4)


def test_cylinders_face_the_right_way_in_the_file_itself(written):
    """The kernel's reader turns a wrong face over without a word. Other readers take the file as it is."""
    text = "".join(written(Gear(module=2, teeth=12, width=5, bore=8), "step").read_text().split())
    radii = dict(re.findall(r"(#\d+)=CYLINDRICAL_SURFACE\('',#\d+,([\d.]+)\)", text))
    faces = re.findall(r"ADVANCED_FACE\('',\([#\d,]+\),(#\d+),\.([TF])\.\)", text)
    senses = {(round(float(radii[surface]), 3), sense) for surface, sense in faces if surface in radii}
    assert senses == {(14, "T"), (9.5, "T"), (4, "F")}
