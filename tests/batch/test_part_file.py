import pytest

import geomgen
from tests.judge import DATA

TEXT = 'format = 1\nkind = "gear"\nname = "Größe"\nmodule = 2\nteeth = 20\npressure_angle = 25\n'


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r").encode("cp1252"),
        TEXT.replace("pressure_angle", "Pressure-Angle").replace("= 2\n", '= "2,0"\n').replace("20", "20.0").encode(),
    ],
)
def test_as_people_save_them(data, tmp_path):
    (tmp_path / "g.toml").write_bytes(data)
    assert geomgen.load(tmp_path / "g.toml") == geomgen.Gear(name="Größe", module=2, teeth=20, pressure_angle=25)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 2", "newer geomgen"),
        ("teeth", "teeht", "Did you mean teeth"),
        ('kind = "gear"\n', "", "kind is missing"),
        ("= 2\n", "= 2,5\n", "line 4"),
        ("= 25", "= 25\nkerf = 0.1", "belongs to an export"),
        ("= 25", "= 25\n[bore]\nsize = 5", "table or a list"),
        ("= 20", "= true", "teeth"),
    ],
)
def test_errors_name_the_file_and_the_cause(old, new, cause, tmp_path):
    (tmp_path / "g.toml").write_text(TEXT.replace(old, new), encoding="utf-8")
    with pytest.raises(geomgen.InputError, match=rf"g\.toml.*{cause}"):
        geomgen.load(tmp_path / "g.toml")


def test_a_stray_byte_is_not_taken_for_a_code_page(tmp_path):
    (tmp_path / "g.toml").write_bytes(TEXT.replace("Größe", "Größe für Öl").encode() + b"# caf\xe9\n")
    with pytest.raises(geomgen.InputError, match="stray byte in line 7"):
        geomgen.load(tmp_path / "g.toml")


def test_released_format_1_still_opens(tmp_path):
    """These files use every key and column of format 1. They are never edited."""
    results = geomgen.build([DATA / "format-1", DATA / "format-1" / "list.csv"], tmp_path, format="toml")
    assert [result.error for result in results] == [None] * 10
    tips = [result.dimensions.get("tip_diameter") for result in results]
    assert tips == pytest.approx([50.8, 66.6, None, 150, 41.08, 120.336, 44.44, 44, 82.402, 44.52], abs=0.001)
