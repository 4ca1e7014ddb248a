import csv
import json
import math
import re
from pathlib import Path

import pypdf
import pytest

import geomgen
from geomgen import Gear, InputError
from geomgen.dimensions.gears.iso1328 import rounded, unrounded

with (Path(__file__).parents[2] / "data" / "iso1328-examples.csv").open() as file:
    EXAMPLES = list(csv.DictReader(file))
SYMBOLS = {
    **{"fp": "single_pitch", "Fp": "total_pitch", "Fr": "runout"},
    **{"Fa": "profile_total", "ffa": "profile_form", "fHa": "profile_slope"},
    **{"Fb": "helix_total", "ffb": "helix_form", "fHb": "helix_slope"},
}


def tolerance(symbol, **inputs):
    return 1000 * getattr(Gear(**inputs).dimensions, f"{SYMBOLS[symbol]}_tolerance")


@pytest.mark.parametrize("row", [row for row in EXAMPLES if "2013_fixture" in row["example"]], ids=str)
def test_published_tolerances(row):
    given = {name: float(value) for name, value in re.findall(r"(\w+)=([\d.]+)", row["inputs"])}
    symbol, _, asked = row["quantity"].partition(" class ")
    number = int(asked or given["class"])
    published = float(row["published"])
    if "unrounded" in row["example"]:
        exact = dict(zip(SYMBOLS, unrounded(number, given["mn"], given["d"], given["b"]), strict=True))
        assert exact[symbol] == pytest.approx(published, abs=5e-4)
    found = tolerance(
        symbol, module=given["mn"], teeth=given["d"] / given["mn"], width=given["b"], accuracy_class=number
    )
    assert found == pytest.approx(rounded(published))


def test_published_pair():
    """The standard's annexes derive the adjacent and the sector pitch from the single and the total one."""
    pinion, wheel = (unrounded(6, 6, 6 * teeth, None) for teeth in (25, 76))
    sector = wheel[0] + 4 * 10 / 76 * (wheel[1] - wheel[0])
    published = [float(row["published"]) for row in EXAMPLES if row["example"] == "2013_kisssoft"]
    assert [round(pinion[0], 2), rounded(math.sqrt(2) * pinion[0]), rounded(sector)] == published


def test_the_1995_grades_are_refused_since_their_limits_differ():
    rows = [row for row in EXAMPLES if row["example"].startswith("1995")]
    differing = 0
    for row in rows:
        symbol, grade = row["quantity"].replace("fpt", "fp").split(" grade ")
        with pytest.raises(InputError, match="another standard or edition"):
            Gear(module=3, teeth=30, accuracy_class=f"ISO 1328-1:1995 grade {grade}")
        found = tolerance(symbol, module=3, teeth=30, width=30, accuracy_class=grade)
        differing += found != pytest.approx(float(row["published"]))
    assert differing > len(rows) / 2


def test_rounding():
    assert [rounded(each) for each in (1.25, 4.94, 4.96, 5.24, 5.25, 9.8, 10.49, 10.5)] == [
        1.3,
        4.9,
        5,
        5,
        5.5,
        10,
        10,
        11,
    ]


@pytest.mark.parametrize(
    "wording",
    [
        *(7, 7.0, "7", "7,0", "Class 7", "ISO 7", "ISO 1328-1:2013 class 7", "iso1328-1 class 7", "ISO 1328-1 7"),
        *("ISO 1328–1:2013, Class 7", "ISO 1328-1:2013 grade 7", "DIN ISO 1328-1:2018 - 7", "ISO 1328-1 (2013) 7"),
    ],
)
def test_wordings(wording):
    assert Gear(module=2, teeth=20, accuracy_class=wording).accuracy_class == 7


@pytest.mark.parametrize(
    "wording",
    [
        *("DIN 3961 7", "DIN 7", "AGMA Q10", "Q7", "A7", "JIS N7", "ISO 1328 grade 7", "ISO 1328-1:1995 class 7"),
        *("ISO 1328-2:2020 class 7", "ISO 1328-1", "ISO 1328", "ISO 1328-1:2013", "7 cd25", 0, 12, 7.5, True, ""),
    ],
)
def test_other_wordings_are_refused(wording):
    with pytest.raises(InputError, match=r"accuracy_class: .*ISO 1328-1:2013"):
        Gear(module=2, teeth=20, accuracy_class=wording)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"module": 0.4}, "modules of 0.5 to 70"),
        ({"teeth": 1001}, "tooth counts"),
        ({"module": 0.5, "teeth": 9}, "pitch diameters"),
        ({"module": 20, "teeth": 800}, "pitch diameters"),
        ({"width": 3}, "face widths"),
        ({"helix_angle": -50}, "helix angles"),
    ],
)
def test_nothing_is_extrapolated(inputs, cause):
    with pytest.raises(InputError, match=cause):
        Gear(**{"module": 2, "teeth": 20, "accuracy_class": 7} | inputs)


def test_helix_tolerances_need_a_width():
    gear = Gear(module=2, teeth=20, accuracy_class=7)
    assert gear.dimensions.helix_total_tolerance is None
    assert "need a width" in gear.warnings[0]


def test_tables_keep_the_last_digit_and_the_year(run):
    command = "gear --module 0.5 --teeth 100 --width 10 --accuracy-class 1"
    table = run(f"{command} -o gear.toml").out
    assert re.search(r"Single pitch tolerance +1\.3 +µm", table)
    assert json.loads(run(f"{command} --json").out)["single_pitch_tolerance"] == 0.0013
    sheet = pypdf.PdfReader(geomgen.overlay(geomgen.load("gear.toml"), "sheet.pdf", sheet=True)).pages[0].extract_text()
    assert all(text in sheet for text in ("Single pitch fp", "1.3", "-1.1"))
    assert all("ISO 1328-1:2013" in text for text in (table, sheet))
