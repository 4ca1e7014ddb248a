"""Names, colours and instances in STEP and in CadQuery, and the kernel's global settings."""

import pytest

from geomgen import Gear, Pair

pytestmark = pytest.mark.xdist_group("kernel")


def pair_named(first, second):
    hub = {"hub_diameter": 20, "length": 12, "hub_style": "both-sides"}
    return Pair(Gear(module=2, teeth=18, width=4, name=first, **hub), Gear(module=2, teeth=19, width=4, name=second))


def children(assembly):
    """The box round each child's vertices where it stands, by name."""
    found = {}
    for child in assembly.children:
        corners = [vertex.toTuple() for vertex in child.obj.moved(child.loc).Vertices()]
        found[child.name] = [extreme(axis) for extreme in (min, max) for axis in zip(*corners, strict=True)]
    return found


def colors_in(path):
    """The colour of each solid, as the kernel's own reader finds it."""
    from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDF import TDF_LabelSequence
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_DocumentTool

    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    labels = TDF_LabelSequence()
    assert STEPCAFControl_Reader().Perform(str(path), document)
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).GetColors(labels)
    colors = [Quantity_Color() for _ in labels]
    for label, color in zip(labels, colors, strict=True):
        XCAFDoc_ColorTool.GetColor_s(label, color)
    return [color.Values(Quantity_TOC_sRGB) for color in colors]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "shown"),
    [(("Шестерня", "歯車𠮷"), ("Шестерня", "歯車𠮷")), (("idler", "idler"), ("idler (1)", "idler (2)"))],
)
def test_a_pair_is_the_same_in_step_and_in_cadquery(given, shown, written):
    import cadquery

    pair = pair_named(*given)
    path = written(pair, "step")
    assembly = pair.assembly()
    ours = children(assembly)
    read = children(cadquery.Assembly.importStep(str(path)))
    assert assembly.name == pair.title
    assert tuple(ours) == tuple(read) == shown
    assert ours == {name: pytest.approx(box, abs=1e-6) for name, box in read.items()}
    assert assembly.children[1].loc.toTuple()[0] == pytest.approx((37, 0, 4))
    assert colors_in(path) == [pytest.approx(child.color.toTuple()[:3], abs=1e-4) for child in assembly.children]


def test_a_run_of_letters_is_escaped_once(written):
    text = written(Gear(module=2, teeth=12, width=4, name="Вал 歯𠮷𠮷"), "step").read_text()
    assert r"'\X2\04120430043B\X0\ \X2\6B6F\X0\\X4\00020BB700020BB7\X0\'" in text


def test_each_shape_is_written_once_however_often_it_is_placed(tmp_path):
    import cadquery

    from geomgen.exports.step import step_of
    from geomgen.solids.build import assembly_of
    from geomgen.solids.component import Component

    components = [
        Component(cadquery.Solid.makeBox(1, 2, 3), "link", (1, 0, 0), ((1, 0, 0), (1j, 10, 0), (-1, 20j, 5))),
        Component(cadquery.Solid.makeBox(4, 4, 4), "block", None, ((1, -9, 0),)),
    ]
    path = tmp_path / "chain.step"
    path.write_bytes(step_of("chain", components))
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 2
    assert colors_in(path) == [pytest.approx((1, 0, 0))]
    boxes = {
        "link:1": [0, 0, 0, 1, 2, 3],
        "link:2": [8, 0, 0, 10, 1, 3],
        "link:3": [-1, 18, 5, 0, 20, 8],
        "block": [-9, 0, 0, -5, 4, 4],
    }
    for assembly in (cadquery.Assembly.importStep(str(path)), assembly_of("chain", components)):
        assert children(assembly) == {name: pytest.approx(box, abs=1e-9) for name, box in boxes.items()}


CALLERS = {
    "write.step.schema": "AP203",
    "write.step.unit": "INCH",
    "xstep.cascade.unit": "M",
    "write.step.assembly": "On",
    "write.step.nonmanifold": "On",
    "write.step.tessellated": "On",
    "write.step.product.name": "their; product",
    "write.precision.mode": "Max",
    "write.surfacecurve.mode": "On",
    "step.angleunit.mode": "Deg",
}


@pytest.mark.parametrize("subject", [Gear(module=2, teeth=12, width=4), pair_named("a", "b")], ids=["part", "pair"])
def test_the_callers_settings_are_neither_used_nor_changed(subject, written):
    from OCP.Interface import Interface_Static
    from OCP.UnitsMethods import UnitsMethods

    plain = written(subject, "step")
    before = {name: Interface_Static.CVal_s(name) for name in CALLERS}
    try:
        for name, value in CALLERS.items():
            assert Interface_Static.SetCVal_s(name, value), name
        UnitsMethods.SetCasCadeLengthUnit_s(25.4)
        assert written(subject, "step").read_bytes() == plain.read_bytes()
        assert {name: Interface_Static.CVal_s(name) for name in CALLERS} == CALLERS
        assert UnitsMethods.GetCasCadeLengthUnit_s() == 25.4
    finally:
        UnitsMethods.SetCasCadeLengthUnit_s(1.0)
        for name, value in before.items():
            Interface_Static.SetCVal_s(name, value)
