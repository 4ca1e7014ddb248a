"""`--units in` changes all that a person reads, and nothing that a program does."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import geomgen
from tests import judge


def texts(path):
    return [each.text for each in ElementTree.parse(path).iterfind(".//{*}text")]


def test_a_table_needs_no_file(run):
    outcome = run("sprocket 40 --teeth 17 --bore 1in --keyway --units in")
    assert (outcome.status, outcome.err) == (0, "")
    assert re.search(r"Pitch diameter +2\.7211 +in", outcome.out)  # as catalogues list it
    assert re.search(r"Keyway width +0\.2500 +in", outcome.out)
    assert " mm" not in outcome.out


def test_diametral_pitch_and_an_inch_wire(run):
    outcome = run("gear --diametral-pitch 24 --teeth 30 --units in -o g.dxf")
    assert (re.search(r"Diametral pitch +24\n", outcome.out) is not None, "Module" in outcome.out) == (True, False)
    listed = float(re.search(r"Over pins Ø0.072in +(\S+)", outcome.out)[1])
    assert listed == pytest.approx(judge.rings("g.dxf")[0].across_pins(0.072, 30), abs=1e-4)
    assert re.search(r"Module +2 +mm\nDiametral pitch +12.7", run("gear --module 2 --teeth 30 --units in").out)


@pytest.mark.parametrize("module", ["0.1", "0.2", "0.4", "0.8", "1.27", "2"])
def test_a_module_that_is_also_a_round_diametral_pitch_is_kept(run, module):
    rows = run(f"gear -m {module} -z 30 --units in").out
    is_inch_size = module == "1.27"  # 20 DP, which nobody would call by its module
    assert bool(re.search(rf"Module +{module} +mm", rows)) != is_inch_size
    assert float(re.search(r"Diametral pitch +(\S+)", rows)[1]) == pytest.approx(25.4 / float(module))


def test_json_stays_in_millimetres(run):
    line = "gear --module 2 --teeth 10 --shift 0.9 --json"
    assert run(f"{line} --units in").json == run(line).json


def test_messages(run):
    error = run("gear --diametral-pitch 12 --teeth 30 --hub-diameter 3in --units in").err
    assert error == "Error: The hub reaches the roots, at Ø2.2917in. Use a --hub-diameter of 2.29in or less.\n"
    assert "--bore 1. For inches, write 1in" in run("gear --diametral-pitch 12 --teeth 30 --bore 1 --units in").err


def test_readings_and_names(run):
    run("spline W45x2x21x9g -o w.toml")
    assert re.search(r"Reading +1.9230 +1.9220 +1.9246 +in", run("inspect w.toml --over-pins 1.923in --units in").out)
    assert "in inches" in run("identify gear --teeth 30 --tip-diameter 2.667in --units in").out


def test_what_is_measured_in_inches_is_answered_in_inches(run):
    run("spline W45x2x21x9g -o w.toml")
    for line in ("inspect w.toml --over-pins 1.923in", "identify gear --teeth 30 --tip-diameter 2.667in"):
        assert run(line).out == run(f"{line} --units in").out != run(f"{line} --units mm").out
        assert run(f"{line} --json").json == run(f"{line} --json --units mm").json
    assert "in mm" in run("identify gear --teeth 30 --tip-diameter 2.667in --root-diameter 58.2").out


def test_a_file_in_mm_under_a_table_in_inches_says_so(run):
    assert run('spline "SAE B" -o b.dxf -o b.toml').out.endswith("Wrote b.dxf, in mm\nWrote b.toml\n")
    assert run('spline "SAE B" -o b.dxf --units in').out.endswith("Wrote b.dxf\n")


def test_sheets_and_charts(tmp_path):
    part = geomgen.Spline("W45x2x21x9g", bore=37)
    sheet = texts(geomgen.overlay(part, tmp_path / "sheet.svg", sheet=True, units="in"))
    assert {"1.7559 0/-0.0063", "Over pins Ø0.15748in", "1.9246"} <= set(sheet)
    assert not [text for text in sheet if " mm" in text]
    assert " mm" in part.warnings[0]
    chart = geomgen.overlay(part, tmp_path / "chart.svg", scale=20, units="in")
    assert {"4in = 0.2in on the part", "tip Ø1.7528in"} <= set(texts(chart))
    bars = judge.svg_paths(ElementTree.parse(chart).getroot(), "CALIBRATION")
    assert max(abs(np.diff(bar)).max() for bar in bars) == pytest.approx(101.6)


def test_a_preview_follows_the_units(run):
    assert (
        run("gear --module 2 --teeth 20 -o mm.png").err
        == run("gear --module 2 --teeth 20 -o in.png --units in").err
        == ""
    )
    assert Path("mm.png").read_bytes() != Path("in.png").read_bytes()
