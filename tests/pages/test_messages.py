"""A page letters any message in the units that it is shown in, and its own refusals and warnings are data."""

from dataclasses import replace

import pytest

import geomgen
from geomgen import Gear, GeometryError, InputError, Spline
from geomgen.errors import collecting
from geomgen.messages import Message, worded
from geomgen.pages.chart_options import ChartOptions
from geomgen.pages.marks import Label
from geomgen.pages.reports.accuracy import accuracy_page
from geomgen.pages.reports.recognition import recognition_page
from geomgen.pages.reports.scan import scan_page
from geomgen.pages.sheet import sheet_page
from geomgen.units import Length, showing
from tests import judge, probing
from tests.flank_scans import graded, typical

GEAR = Gear(module=2, teeth=24, width=20, accuracy_class=7, tolerance_class="cd25")


def message(name):
    return Message("example", "{name}={size:g}", name=name, size=Length(12.7))


def words_in_inches(lay_out, *arguments):
    with showing("in"):
        page = lay_out(*arguments)
    return " ".join(mark.text for mark in page.marks if isinstance(mark, Label))


@pytest.fixture(scope="module")
def points():
    return judge.xy(probing.outline(GEAR))[::20]


def test_a_sheet_words_the_parts_warnings(monkeypatch):
    monkeypatch.setattr(Gear, "warnings", (message("warning"),))
    assert "Note: warning=0.5in" in words_in_inches(sheet_page, GEAR, ChartOptions(sheet=True))


def test_a_scan_report_words_its_remarks(points):
    remarks = {name: (message(name),) for name in ("faults", "measure_again", "warnings", "not_checked")}
    result = replace(geomgen.inspect(GEAR, points), limits=message("limits"), **remarks)
    words = words_in_inches(scan_page, result)
    assert all(f"{name}=0.5in" in words for name in (*remarks, "limits"))


def test_an_accuracy_report_words_its_remarks():
    remarks = {name: (message(name),) for name in ("faults", "measure_again", "not_checked")}
    grading = replace(graded(GEAR, 30, typical), summary=message("summary"), **remarks)
    words = words_in_inches(accuracy_page, "Gear", grading)
    assert all(f"{name}=0.5in" in words for name in (*remarks, "summary"))


def test_a_recognition_words_its_notes_and_its_scale(points):
    (found,) = geomgen.recognize(points).parts
    found = replace(found, next_measurement=message("next"), notes=(message("note"),))
    words = words_in_inches(recognition_page, found, "points", message("scale"))
    assert all(f"{name}=0.5in" in words for name in ("next", "note", "scale"))


def test_a_chart_that_misses_its_screen_advises_one_that_works_in_either_unit(tmp_path):
    with pytest.raises(GeometryError) as refusal:
        geomgen.overlay(GEAR, tmp_path / "chart.svg", scale=100, screen=254)
    cause = refusal.value.message
    assert (cause.code, cause.inputs[:2]) == ("chart-exceeds-screen", ("scale", "screen"))
    for units, given in (("mm", "254 mm"), ("in", "10in")):
        with showing(units):
            sentence = worded(cause, lambda name: f"--{name}")
        assert f"does not fit a --screen of {given}. Use a --scale of" in sentence
        advised = sentence.rpartition(" of ")[2].removesuffix(".")
        geomgen.overlay(GEAR, tmp_path / "chart.svg", scale=100, screen=advised)


def test_a_sheet_points_to_the_input_that_it_refuses():
    with pytest.raises(InputError) as refusal:
        ChartOptions(sheet=True, scale=2, mirror=True)
    assert refusal.value.message.inputs[0] == "mirror"


def test_a_drawing_names_the_inputs_that_it_lacks(tmp_path):
    hub = Spline("N45x2x21x9H")
    with collecting() as warnings:
        geomgen.drawing(hub, tmp_path / "hub.svg")
    assert [(warning.code, warning.inputs) for warning in warnings] == [
        ("drawing-lacks-size", ("width", "outer_diameter"))
    ]
