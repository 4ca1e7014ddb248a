"""A list's description column."""

import openpyxl
import pytest

import geomgen
from geomgen.errors import collecting


def parts(results):
    return [geomgen.load(result.files[0]) if result.files else None for result in results]


def test_a_bill_of_materials_builds_as_it_stands(build):
    results = build(
        "Gearbox GB-7\n"
        "Item,Qty,Description,Material\n"
        '1,2,"Sprocket 40B15, 3/4"" bore with keyway",1045\n'
        "2,4,20 DP 14T steel pinion 3/8 hex,\n"
        "3,8,M8x20 hex bolt,8.8\n"
        "Total,14,,\n"
    )
    assert parts(results) == [
        geomgen.Sprocket("40", teeth=15, bore="3/4in", keyway=True),
        geomgen.Gear(diametral_pitch=20, teeth=14, bore="3/8in hex"),
        None,
    ]
    assert "Read as a gear: diametral_pitch 20, teeth 14, bore 3/8in hex. Passed over: steel." in results[1].warnings
    assert (results[2].row, results[2].error.code) == (5, "phrase-names-no-part")


@pytest.mark.parametrize(
    "text", ["Description\n#40 15T, keyway, 3/4 bore\n", "Pos;Bezeichnung\n1;#40 z15, Bohrung 3/4, Nut\n"]
)
def test_commas_in_a_phrase_part_no_cells(text, build):
    assert parts(build(text)) == [geomgen.Sprocket("40", teeth=15, bore="3/4in", keyway=True)]


def test_columns_add_to_it_and_must_agree(build):
    results = build("description,teeth,bore (in)\n#40 sprocket,17,0.75\n#40 15T,17,\nm2 gear,20,\n")
    assert parts(results) == [geomgen.Sprocket("40", teeth=17, bore="0.75in"), None, geomgen.Gear(module=2, teeth=20)]
    assert "teeth is given twice" in results[1].error


def test_a_type_a_part_number_and_a_length_count(build):
    results = build(
        "Part No.,Type,Description,Length\n"
        "A-100,Rack,module 2,500\n"
        "A-101,Ring gear,m2 z60,-\n"
        "D40B17,Sprocket,#40 sprocket,N/A\n"
        "D40B17,,steel sprocket,\n"
        "A-102,Bevel gear,gear m2 z20,\n"
    )
    assert parts(results) == [
        geomgen.Rack(module=2, teeth=79),
        geomgen.Gear(module=2, teeth=60, internal=True),
        None,
        geomgen.Sprocket("40-2", teeth=17),
        None,
    ]


def test_without_a_kind_it_is_read_even_beside_whole_columns(build):
    assert parts(build("description,module,teeth\ngear with a 10 bore,2,20\n")) == [
        geomgen.Gear(module=2, teeth=20, bore=10)
    ]


def test_a_list_that_was_whole_without_it_builds_as_before(build):
    with collecting() as warnings:
        results = build(
            "Description,Spares for line 2\n"
            "kind,module,teeth,bore,description\n"
            "gear,2,20,19.05,m2 z20 3/4 bore\n"
            "gear,2,20,10,m2 z21\n"
            "gear,2,20,10,the one behind the guard\n"
            ",,,,cut these by 3 May\n"
        )
    assert [(part.teeth, part.bore) for part in parts(results)] == [(20, 19.05), (20, 10), (20, 10)]
    assert [[each.code for each in result.warnings] for result in results] == [[], ["description-differs"], []]
    assert [warning.code for warning in warnings] == ["row-is-a-remark"]


def test_a_cover_sheet_with_a_description_is_not_the_list(build, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Description", "Spares"])
    listed = book.create_sheet("Parts")
    listed.append(["kind", "module", "teeth"])
    listed.append(["gear", 2, 20])
    book.save(tmp_path / "parts.xlsx")
    assert parts(build(tmp_path / "parts.xlsx")) == [geomgen.Gear(module=2, teeth=20)]
