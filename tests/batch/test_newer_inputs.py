import csv

import pytest

import geomgen
from geomgen.errors import collecting


def test_a_list_whose_notes_became_inputs_builds_as_before(tmp_path):
    (tmp_path / "a.csv").write_text(
        "name,kind,module,teeth,circular pitch,accuracy class,seat radius,seat radii\n"
        "a,gear,2,20,6.283,DIN 3961 8,,\nb,rack,2,20,6.283,,4.3,\n"
    )
    with pytest.warns(geomgen.GeomgenWarning, match="passed over: accuracy class, seat radii"):
        results = geomgen.build(tmp_path / "a.csv", tmp_path / "out", format="toml", jobs=1)
    assert [geomgen.load(result.files[0]).module for result in results] == [2, 2]
    assert all("circular_pitch is no input" in " ".join(result.warnings) for result in results)


def test_a_newer_input_counts_where_it_can_be_meant(tmp_path):
    (tmp_path / "a.csv").write_text("kind,circular pitch,teeth,backlash\ngear,5,20,0.1\ngear,five,20,\n")
    with pytest.warns(geomgen.GeomgenWarning, match="backlash: Did you mean thinning"):
        good, bad = geomgen.build(tmp_path / "a.csv", tmp_path / "out", format="toml", jobs=1)
    assert (geomgen.load(good.files[0]).circular_pitch, bad.error.startswith("circular_pitch")) == (5, True)


@pytest.mark.parametrize(
    ("heading", "part", "cell"),
    [
        ("fit", "spline,ISO 14 6x23x26,,", "press"),
        ("fit", "spline,ISO 14 6x23x26,,", "press fit"),
        ("end_chamfer", "gear,,2,20", "1x30°"),
        ("herringbone", "gear,,2,20", "maybe"),
        ("accuracy class", "gear,,2,20", "15"),
    ],
)
def test_a_refused_value_fails_its_row(heading, part, cell, build):
    with collecting() as warnings:
        (result,) = build(f"kind,designation,module,teeth,{heading}\n{part},{cell}\n")
    assert (result.error.inputs[0], result.files, warnings) == (heading.replace(" ", "_"), (), [])


def test_a_chamfer_as_drawings_write_it(build):
    (result,) = build("kind,module,teeth,end_chamfer\ngear,2,20,1x45°\n")
    assert geomgen.load(result.files[0]).end_chamfer == 1


@pytest.mark.parametrize(
    ("heading", "part", "cell"),
    [
        ("fit", "spline,W45x2x21x9g,,", "press"),
        ("fit", "gear,,2,20", "press"),
        ("set_screws", "gear,,2,20", "by the fitter"),
        ("spokes", "gear,,2,20", "n/a"),
        ("spokes", "gear,,2,20", "no"),
    ],
)
def test_a_remark_is_named_with_its_row(heading, part, cell, build, tmp_path):
    (result,) = build(f"kind,designation,module,teeth,{heading}\n{part},{cell}\n")
    assert result.files
    (row,) = csv.DictReader((tmp_path / "out/summary.csv").read_text("utf-8-sig").splitlines())
    assert (row["row"], heading in row["warnings"], repr(cell) in row["warnings"]) == ("2", True, True)
