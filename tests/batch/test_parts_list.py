"""Lists that could be read as another part than the one meant."""

import zipfile

import openpyxl
import pytest

import geomgen
from geomgen.batch import parts_list
from geomgen.errors import collecting

SHAFT = "spline,W45x2x21x9g"


@pytest.fixture
def workbook(tmp_path):
    def of_one_gear(heading, value, number_format="General", edits=()):
        book = openpyxl.Workbook()
        book.active.append(["kind", "module", "teeth", heading])
        book.active.append(["gear", 2, 40, value])
        book.active["D2"].number_format = number_format
        book.save(tmp_path / "draft.xlsx")
        with zipfile.ZipFile(tmp_path / "draft.xlsx") as draft, zipfile.ZipFile(tmp_path / "parts.xlsx", "w") as final:
            for name in draft.namelist():
                text = draft.read(name).decode().replace("<v />", "<v/>").replace("<v></v>", "<v/>")
                for old, new in edits:
                    text = text.replace(old, new)
                final.writestr(name, text)
        return tmp_path / "parts.xlsx"

    return of_one_gear


@pytest.mark.parametrize(
    ("heading", "value", "number_format", "bore"),
    [
        ("bore", 0.625, '# ?/?\\"', 15.875),
        ("bore", 0.625, '# ??/16\\"', 15.875),
        ("bore", 0.625, '"Ø"0.000" in. dia";-0.000', 15.875),
        ("bore", 0.625, "0.000″", 15.875),
        ("bore", 1, "General\\ \\i\\n", 25.4),
        ("bore", 1, '0.0" Zoll"', 25.4),
        ("bore", "5/8", '@\\"', 15.875),
        ("bore", "12mm", '0.000\\"', 12),
        ("bore", 25, '0"H7"', 25.0105),
        ("bore (in)", 0.625, "# ?/?", 15.875),
        ("bore", 0.625, "# ?/?", 15.875),
        ("bore", "5/8", "@", 15.875),
        ("bore (in)", 0.625, '0.000\\"', 15.875),
        ("bore (in)", 12, '0.0" mm"', 12),
        ("bore", 12, '0.0" min"', 12),
        ("bore", 12.5, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_)', 12.5),
    ],
)
def test_a_size_is_what_its_cell_shows(heading, value, number_format, bore, workbook, build):
    assert build(workbook(heading, value, number_format))[0].dimensions["bore"] == pytest.approx(bore)


@pytest.mark.parametrize(
    ("heading", "value", "number_format", "cause"),
    [
        ("width", 1.5, '0.0" cm"', "1.5cm"),
        ("width (mm)", 1.5, "# ?/?", "the heading says mm"),
        ("width (mm)", "3/4", "@", "the heading says mm"),
    ],
)
def test_a_size_shown_in_no_unit_or_in_two_is_refused(heading, value, number_format, cause, workbook, build):
    assert cause in build(workbook(heading, value, number_format))[0].error


def test_a_size_stored_as_text_under_an_inch_format_is_refused(workbook, build):
    assert "stored as text" in build(workbook("bore", "0.625", '0.000\\"'))[0].error


def test_an_angle_may_be_shown_as_a_fraction(workbook, build):
    (result,) = build(workbook("pressure_angle", 14.5, "# ?/?"))
    assert geomgen.load(result.files[0]).pressure_angle == 14.5


@pytest.mark.parametrize("heading", ["shift", "material", "name"])
def test_a_stored_zero_is_no_result(heading, workbook, build):
    (result,) = build(workbook(heading, "=0.1*4", edits=[("<v/>", "<v>0</v>")]))
    assert f"{heading}: a formula was never calculated" in result.error


@pytest.mark.parametrize(("stored", "edits"), [(0.4, []), (0, [('fullCalcOnLoad="1"', "")])])
def test_a_calculated_formula_is_read(stored, edits, workbook, build):
    (result,) = build(workbook("shift", f"={stored}*1", edits=[("<v/>", f"<v>{stored}</v>"), *edits]))
    assert result.dimensions["tip_diameter"] == pytest.approx(84 + 4 * stored)


@pytest.mark.parametrize("units", ["in", "Inches", "imperial"])
def test_a_units_column_does_not_pass_for_the_unit_of_the_sizes(units, build):
    rows = [f"gear,2,40,1,0.5,{units}", f"gear,2,40,1in,12mm,{units}", "gear,2,40,10,5,mm"]
    bare, *clear = build("\n".join(["kind,module,teeth,bore,width,units", *rows]), format="svg")
    assert bare.dimensions["bore"] == 1
    assert all(words in bare.warnings[0] for words in ("read as mm", "bore 1, width 0.5.", "0.5in", "(in)"))
    assert [result.warnings for result in clear] == [(), ()]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("material", ["MDF"]),
        ("material", ["C45", "MDF", "mild", "wax", "tin", "Mn", "Minlon"]),
        ("reference", ["1", "2", "3"]),
        ("reference", ["W", "X", "Y"]),
        ("units", ["pcs", "m", "1"]),
    ],
)
def test_the_users_own_words_change_no_part(heading, cells, build):
    parts = ["gear,,,2,20", "sprocket,,08B,,19", f"{SHAFT},,,"]
    header = "kind,designation,chain,module,teeth"
    plain = [result.files[0].read_bytes() for result in build("\n".join([header, *parts]))]
    with pytest.warns(geomgen.GeomgenWarning, match=f"passed over: {heading}"):
        results = build("\n".join([f"{header},{heading}", *(f"{part},{cell}" for cell in cells for part in parts)]))
    assert [(result.error, result.warnings) for result in results] == [(None, ())] * len(results)
    assert [result.files[0].read_bytes() for result in results] == plain * len(cells)


def test_a_material_column_of_both_meanings(build):
    rows = [f"{SHAFT},,,{cell}" for cell in ("MAX", "MDF", "mxa", "max. material")]
    ours, own, *typos, sprocket = build(
        "\n".join(["kind,designation,chain,teeth,material", *rows, "sprocket,,08B,19,C45"])
    )
    assert [geomgen.load(result.files[0]).material for result in (ours, own)] == ["max", "mid"]
    assert ("'MDF'" in own.warnings[0], "'C45'" in sprocket.warnings[0], sprocket.error) == (True, True, None)
    assert all("not one of" in result.error for result in typos)


def test_ones_and_zeros_still_switch_the_reference_on(build):
    on, off = build("kind,module,teeth,reference\ngear,2,20,1\ngear,2,20,0\n")
    assert (on.warnings, off.warnings) == (("reference: no effect on TOML files.",), ())


def test_the_limit_counts_parts_and_not_rows(tmp_path, monkeypatch):
    monkeypatch.setattr(parts_list, "MOST_PARTS", 5)
    path = tmp_path / "parts.csv"
    path.write_text("Order 17\nname,kind,module,teeth\n,,mm,-\n" + ",gear,2,20\n" * 5 + "Total,,,100\n")
    with collecting():
        assert len(parts_list.read_parts_list(path)) == 5
        path.write_text(path.read_text() + ",gear,2,20\n")
        with pytest.raises(geomgen.InputError, match="has 6 parts"):
            parts_list.read_parts_list(path)


@pytest.mark.parametrize(("heading", "cell"), [("bore", "0.5 hex"), ("lightening_holes", "6x1@3")])
def test_a_compound_size_under_an_inch_heading_is_never_read_as_mm(heading, cell, tmp_path):
    (tmp_path / "a.csv").write_text(f"kind,module,teeth,{heading} (in)\ngear,3,40,{cell}\n")
    (row,) = geomgen.build(tmp_path / "a.csv", out_dir=tmp_path)
    assert "write the unit on each size" in row.error


@pytest.mark.parametrize(
    ("name", "cell", "millimetres"),
    [("width", "5E-01", 12.7), ("width", "\uff11", 25.4), ("bore", "5e-1", 12.7), ("bore", "1\xa0H7", 25.4105)],
)
def test_any_size_under_an_inch_heading_is_in_inches(name, cell, millimetres, build):
    (result,) = build(f"kind,module,teeth,{name} (in)\ngear,2,40,{cell}")
    assert result.dimensions[name] == pytest.approx(millimetres)


@pytest.mark.parametrize("cell", ["0.1±0.001", "0.099 to 0.101", "0.099–0.101", "0.099..0.101", "2.5146..2.5654mm"])
def test_limits_under_an_inch_heading_are_in_inches(cell, build):
    header = "kind,module,teeth,pressure_angle,tip_diameter,root_diameter,thickness (in)"
    (result,) = build(f"{header}\nspline,1.6,20,30,33.6,29.6,{cell}")
    assert geomgen.load(result.files[0]).thickness == "2.5146..2.5654"


@pytest.mark.parametrize("name", ["root_diameter", "thickness", "over_pins", "between_pins", "span"])
def test_a_size_that_may_have_limits_takes_the_unit_that_its_cell_shows(name, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["kind", name])
    book.active.append(["spline", 0.125])
    book.active["B2"].number_format = '0.000\\"'
    book.save(tmp_path / "a.xlsx")
    (job,) = parts_list.read_parts_list(tmp_path / "a.xlsx")
    assert job.inputs[name] == '0.125"'
