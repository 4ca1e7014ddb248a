import csv
import zipfile
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

import geomgen

CLEAN = """name,kind,chain,designation,teeth,module,pressure_angle,bore,keyway,kerf
Größe 1,sprocket,081,,19,,,20,yes,
shaft,spline,,W45x2x21x9g,,,,,,0.2
pinion,gear,,,20,1.5,14.5,,,
"""
PARTS = {
    "Größe 1": (geomgen.Sprocket("081", teeth=19, bore=20, keyway=True), {}),
    "shaft": (geomgen.Spline("W45x2x21x9g"), {"kerf": 0.2}),
    "pinion": (geomgen.Gear(module=1.5, teeth=20, pressure_angle=14.5), {}),
}


@pytest.fixture
def build(tmp_path):
    def from_text(text, encoding="utf-8", **options):
        (tmp_path / "parts.csv").write_bytes(text.encode(encoding))
        if "jobs" not in options:
            options.setdefault("executor", ThreadPoolExecutor(2))
        return geomgen.build(tmp_path / "parts.csv", tmp_path / "out", **options)

    return from_text


def assert_the_clean_parts(results, written):
    assert [(result.name, result.error) for result in results] == [(name, None) for name in PARTS]
    for result, (part, options) in zip(results, PARTS.values(), strict=True):
        assert result.files[0].read_bytes() == written(part, **options).read_bytes()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (CLEAN.replace(",", ";").replace(".", ","), "cp1252"),
        ("Order 17, rev B\nfor Müller, Köln\n\n" + CLEAN.replace(",", ";").replace("\n", "\n;;;\n"), "cp1252"),
        (
            CLEAN.replace("name,kind", " Name , KIND").replace("pressure_angle,bore", "Pressure Angle (°),Bore [mm]"),
            "utf-8",
        ),
        (
            CLEAN.replace("081,,19", "81,,19.0")
            .replace("yes", "x")
            .replace("14.5,,", "14.5,,FALSE")
            .replace("gear", "Gear"),
            "utf-8",
        ),
    ],
    ids=range(7),
)
def test_lists_as_people_save_them(text, encoding, build, written):
    assert_the_clean_parts(build(text, encoding), written)


@pytest.mark.slow
def test_workbook(tmp_path, written):
    book = openpyxl.Workbook()
    book.active.append(["Parts for order 17"])
    for row in csv.reader(CLEAN.splitlines()):
        book.active.append(
            [
                True if cell == "yes" else float(cell) if cell.replace(".", "").isdigit() else cell or None
                for cell in row
            ]
        )
    book.active.append(["sum", "gear", None, None, 20, 2, "=10+10"])
    book.save(tmp_path / "parts.xlsx")
    *results, formula = geomgen.build(tmp_path / "parts.xlsx", tmp_path / "out", jobs=2)
    assert_the_clean_parts(results, written)
    assert (formula.row, "never calculated" in formula.error) == (6, True)


def test_unknown_columns_are_named_once_and_typos_refused(build):
    with pytest.warns(geomgen.GeomgenWarning, match="passed over: Quantity, Notes, Weight") as caught:
        build("kind,teeth,module,Quantity,Notes,Weight\ngear,20,2,5,a,1\ngear,21,2,1,b,2\n")
    assert len(caught) == 1
    for typo, meant in (
        ("presure angle", "pressure_angle"),
        ("boer", "bore"),
        ("widht", "width"),
        ("bore diameter", "bore"),
    ):
        with pytest.raises(geomgen.InputError, match=f"Did you mean {meant}"):
            build(f"kind,teeth,module,{typo}\ngear,20,2,5\n")


def test_inches_in_a_heading(build):
    assert build("kind,teeth,module,bore (in)\ngear,20,2,0.5\n")[0].dimensions["bore"] == 12.7


def test_inches_reach_every_kind_of_cell(build):
    results = build(
        "kind,teeth,module,bore (in)\n" + "".join(f"gear,40,2,{bore}\n" for bore in ("1H7", "Ø1", "1¼", "9mm"))
    )
    assert [result.dimensions["bore"] for result in results] == pytest.approx([25.4105, 25.4, 31.75, 9])


def test_a_further_header_starts_a_new_table(build):
    results = build("kind,teeth,chain\nsprocket,19,08B\n\nkind,module,teeth,bore\ngear,2,20,10\n")
    assert [result.dimensions["teeth"] for result in results] == [19, 20]


def test_everyday_columns_that_share_our_words(build):
    with pytest.warns(geomgen.GeomgenWarning, match="passed over: Material, Units"):
        assert not build("kind,teeth,module,Material,Units\ngear,20,2,C45,pcs\n")[0].error
    assert "material" in build("kind,designation,material\nspline,W45x2x21x9g,maximum\n")[0].error


def test_a_merged_cell_counts_for_each_of_its_rows(tmp_path):
    book = openpyxl.Workbook()
    for row in (["kind", "teeth", "module", "bore"], ["gear", 20, 2, 10], ["gear", 30, 2], ["gear", 40, 2]):
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.save(tmp_path / "parts.xlsx")
    results = geomgen.build(tmp_path / "parts.xlsx", tmp_path / "out")
    assert [result.dimensions.get("bore") for result in results] == [10, 10, None]


def test_a_row_of_units_and_a_total(build):
    (result,) = build("name,kind,teeth,module,bore\n,,-,mm,[in]\na,gear,20,2,0.5\nTotal,,20,,\n")
    assert (result.row, result.dimensions["bore"]) == (3, 12.7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no header"),
        ("name,teeth\na,5\n", "no column kind"),
        ("kind,teeth,Teeth\n", "twice"),
        ("kind,teeth\n", "no parts"),
        ('kind,teeth,name\ngear,20,"open\ngear,21,b\n', "row 2: a quotation mark"),
    ],
)
def test_lists_that_cannot_be_read(text, cause, build):
    with pytest.raises(geomgen.InputError, match=cause):
        build(text)


def test_bad_rows_cost_only_themselves(build, tmp_path):
    rows = ["a,gear,20,2,", "b,gaer,20,2,", "", "c,gear,2,2,", "d,gear,20,2,5,6", "e,sprocket,20,2,08B", "f,gear,21,2,"]
    results = build("\n".join(["name,kind,teeth,module,chain", *rows]))
    assert [(result.row, result.name) for result in results if result.error] == [(3, "b"), (5, "c"), (6, "d"), (7, "e")]
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["a.dxf", "f.dxf", "summary.csv"]


def test_names_stay_in_the_folder_and_out_of_formulas(build, tmp_path):
    names = ["../../up", "C:\\x", "con", "nul.txt", "-rf", "=1+1", "@SUM(A1)", "a" * 190, "dot. ", "/"]
    results = build("name,kind,teeth,module\n" + "".join(f"{name},gear,20,2\n" for name in names), format="toml")
    stems = ["__.._up", "C__x", "_con", "_nul.txt", "_rf", "=1+1", "@SUM(A1)", "a" * 150, "dot", "_"]
    assert [result.files for result in results] == [(tmp_path / "out" / f"{stem}.toml",) for stem in stems]
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert not [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))]
    assert (rows[5]["name"], rows[5]["tip_diameter"]) == ("'=1+1", "44.0")


@pytest.mark.parametrize(
    ("names", "suffix"), [(("Gear", "gear"), "dxf"), (("a/b", "a:b"), "dxf"), (("a", "summary"), "csv")]
)
def test_collisions_are_caught_before_anything_is_written(names, suffix, build, tmp_path):
    with pytest.raises(geomgen.InputError, match="row 3 would write"):
        build("name,kind,teeth,module\n" + "".join(f"{name},gear,20,2\n" for name in names), format=suffix)
    assert not (tmp_path / "out").exists()


def test_a_folder_of_part_files(tmp_path):
    geomgen.export(PARTS["pinion"][0], tmp_path / "good.toml")
    (tmp_path / "bad.toml").write_text("kind = gear")
    steps = []
    bad, good = geomgen.build(
        tmp_path, tmp_path / "out", format=["svg", ".DXF"], progress=lambda *step: steps.append(step)
    )
    assert "not a TOML" in bad.error
    assert ([path.name for path in good.files], steps[-1]) == (["good.svg", "good.dxf"], (2, 2))


def test_a_drop_down_list_in_a_workbook_is_no_cause_for_a_warning(tmp_path, recwarn):
    book = openpyxl.Workbook()
    for row in (["kind", "teeth", "module"], ["gear", 20, 2]):
        book.active.append(row)
    book.save(tmp_path / "plain.xlsx")
    ending = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'
    with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain, zipfile.ZipFile(tmp_path / "parts.xlsx", "w") as saved:
        for name in plain.namelist():
            saved.writestr(name, plain.read(name).replace(b"</worksheet>", ending))
    (result,) = geomgen.build(tmp_path / "parts.xlsx", tmp_path, format="toml")
    assert (result.error, [str(note.message) for note in recwarn if note.category is UserWarning]) == (None, [])
