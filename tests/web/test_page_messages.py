"""What the page's tasks say, and which field they blame. They are called as a worker calls them, with no browser."""

import pickle
import re
from urllib.parse import parse_qsl

import pytest

import geomgen
from geomgen.exports.options import ExportOptions
from geomgen.inputs.fields import declared
from geomgen.inspection.naming.sample import Sample
from geomgen.inspection.readings import Readings
from geomgen.web.commands import export_commands
from geomgen.web.request import Request
from geomgen.web.wording import fix_caption
from geomgen.web.work.files import export_file, open_part_file, paper_file
from geomgen.web.work.identifying import identify_sample
from geomgen.web.work.inspecting import inspect_file, inspect_hand_reading
from geomgen.web.work.lists import build_list
from geomgen.web.work.responses import run_task
from geomgen.web.work.views import subject_view
from tests.picturing import outlines

GEAR = "gear?module=2&teeth=20"
GEAR_WITH_HUB = "gear?module=2&teeth=40&bore=15&width=10&hub_diameter=30&length=25"
RING = "gear?module=2&teeth=50&internal=yes"
SPROCKET = "sprocket?chain=08B&teeth=19"
SHAFT = "spline?designation=W45x2x21x9g"
PLANETARY = "planetary?module=2&sun=18&planet=21&planets=3"
STAGE = "stage?module=2&ratio=2.5&center_distance=63"
KEYWORD = re.compile(r"[a-z]_[a-z]|`[a-z_]+`|--[a-z]")
MILLIMETRES = re.compile(r"[0-9] mm\b")

# What is typed, and the field that must be marked.
FAULTS = [
    ("gear?teeth=20", "module"),
    ("gear?module=2", "teeth"),
    ("sprocket?teeth=19", "chain"),
    ("sprocket?teeth=19&pitch=12.7", "roller_diameter"),
    (f"{SHAFT}&internal=yes", "internal"),
    (f"{GEAR}&teeth=4", "teeth"),
    (f"{GEAR}&diametral_pitch=12", "module"),
    (f"{GEAR}&outer_diameter=60", "outer_diameter"),
    (f"{GEAR}&tolerance_class=38", "tolerance_class"),
    (f"{GEAR}&tip_diameter=20", "tip_diameter"),
    (f"{GEAR}&tip_radius=9", "tip_radius"),
    (f"{GEAR}&span_teeth=60", "span_teeth"),
    (f"{GEAR}&root_radius=1.4", "root_radius"),
    (f"{GEAR}&thinning=9", "thinning"),
    (f"{GEAR}&bore=38", "bore"),
    (f"{GEAR}&bore=25Z7", "bore"),
    (f"{GEAR}&keyway=yes", "bore"),  # which is missing
    (f"{GEAR}&hub_diameter=70", "hub_diameter"),
    (f"{GEAR}&spokes=4", "spokes"),
    (f"{GEAR}&bolt_circle=6x8@36", "bolt_circle"),
    (f"{GEAR}&lightening_holes=6x20@30", "lightening_holes"),
    (f"{GEAR}&set_screws=2", "set_screws"),
    (f"{GEAR}&end_chamfer=70", "end_chamfer"),
    (f"{GEAR}&kerf=5", "kerf"),
    (f"{GEAR}&allowance=-4", "allowance"),
    (f"{GEAR}&bore=10&start_hole=30", "start_hole"),
    (f"{GEAR}&lead_in=2", "lead_in"),
    (f"{GEAR_WITH_HUB}&length=5", "length"),
    (f"{RING}&outer_diameter=90", "outer_diameter"),
    ("rack?module=2&teeth=10&height=3", "height"),
    (f"{SPROCKET}&chain=08Q", "chain"),
    (f"{SPROCKET}&chain=08B-2&strands=3", "strands"),
    (f"{SPROCKET}&tip_diameter=70", "tip_diameter"),
    (f"{SPROCKET}&seat_radius=9", "seat_radius"),
    (f"{SPROCKET}&pitch=9", "chain"),
    ("spline?designation=W45x2x99x9g", "designation"),
    ("spline?designation=45x2x21x9H+8f", "designation"),
    (f"{SHAFT}&root=fillet", "root"),
    (f"{SHAFT}&fit=fixed", "fit"),
    (f"{SHAFT}&teeth=20", "teeth"),
    (f"{PLANETARY}&ratio=4", "ratio"),
    (f"{PLANETARY}&sun_bore=38", "sun_bore"),  # the drive's field, and not the gear's
    (f"{PLANETARY}&backlash=9", "backlash"),
    (f"{STAGE}&center_distance=0.3", "center_distance"),
]


def texts_of(query):
    return dict(parse_qsl(query))


def request_of(address):
    kind, query = address.split("?")
    return Request.of_texts(kind, texts_of(query))


def respond(task, *arguments, units="mm", folder=None):
    """A task's response, as it comes out of the worker's pipe."""
    return pickle.loads(pickle.dumps(run_task(task, arguments, units, folder)))


def view_of(address, units="mm"):
    return respond(subject_view, request_of(address), ["kerf"], units=units)


@pytest.mark.parametrize(("address", "field"), FAULTS)
def test_the_faulty_field_is_marked_and_no_keyword_is_shown(address, field):
    field_names = declared(request_of(address).subject_class) | declared(ExportOptions)
    for units in ("mm", "in"):
        error = view_of(address, units).error
        assert error.faulty_input(field_names) == field
        assert not KEYWORD.search(error.text)


def test_an_error_has_labels_and_the_pages_units():
    address = "sprocket?pitch=12.7&roller_diameter=8.51&teeth=19&tip_diameter=63.5"
    assert "A Tip diameter of 63.5 mm" in view_of(address).error.text
    assert "A Tip diameter of 2.5in" in view_of(address, "in").error.text
    assert not MILLIMETRES.search(view_of(address, "in").error.text)
    assert view_of(f"{address}&roller_diameter=wide").error.text.startswith("Roller diameter: 'wide'")


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize(
    "address",
    [
        f"{SPROCKET}&tip_diameter=70",
        f"{GEAR}&tip_radius=9",
        f"{GEAR}&hub_diameter=70",
        f"{GEAR}&kerf=5",
        f"{RING}&outer_diameter=90",
    ],
)
def test_a_fix_is_the_figure_in_the_sentence_and_builds(address, units):
    error = view_of(address, units).error
    ((name, text),) = error.fixes[0].items()
    assert text in error.text
    assert text.endswith("in") == (units == "in")
    assert view_of(f"{address}&{name}={text}", units).error is None


@pytest.mark.parametrize("address", [f"{GEAR}&root_radius=1.4", f"{GEAR}&bore=38", f"{STAGE}&center_distance=3"])
def test_a_factor_a_metric_bore_and_a_module_are_not_offered_in_inches(address):
    assert view_of(address, "in").error.fixes[0] == view_of(address).error.fixes[0]


def test_a_fixs_caption():
    assert fix_caption({"hub_diameter": "1.5in", "keyway": ""}) == "Use hub diameter 1.5in, leave out keyway"


def test_a_warning_has_labels_and_the_pages_units():
    (no_class,) = view_of(f"{GEAR}&material=min").warnings
    assert "Tolerance class" in no_class
    (in_mm,) = view_of(f"{GEAR}&bore=33").warnings
    (in_inches,) = view_of(f"{GEAR}&bore=33", "in").warnings
    assert MILLIMETRES.search(in_mm)
    assert not MILLIMETRES.search(in_inches)


def test_a_drive_gives_each_warning_once():
    pair = Request("pair", members=(Request.of_phrase("m2 z10"), Request.of_phrase("m2 z40")))
    for request in (pair, request_of(f"{PLANETARY}&sun=12&planet=18")):
        warnings = respond(subject_view, request, []).warnings
        assert sum("The teeth are undercut" in warning for warning in warnings) == 1


def test_a_fault_in_a_pairs_member_is_not_the_pairs():
    members = (Request.of_phrase("m2 z20"), request_of(f"{SPROCKET}&tip_diameter=63.5"))
    error = respond(subject_view, Request("pair", members=members), [], units="in").error
    assert error.member == 1
    assert error.inputs == error.fixes == ()
    assert "Tip diameter of 2.5in" in error.text


def test_a_download_warns_with_labels():
    response = respond(export_file, request_of(f"{GEAR}&dxf_version=R12"), "svg")
    assert response.warnings == ("DXF version: no effect on SVG files.",)


@pytest.mark.parametrize("suffix", ["dxf", "csv", "toml"])
def test_a_file_in_inches_is_the_commands(suffix, run, tmp_path):
    request = request_of("gear?module=2&teeth=10&bore=13&units=in")  # which has warnings
    file = respond(export_file, request, suffix, units="in").value
    (command,) = export_commands(request, file.name)
    assert run(command.removeprefix("geomgen ")).status == 0
    assert (tmp_path / file.name).read_bytes() == file.content


def test_a_chart_that_does_not_fit_marks_its_scale(tmp_path):
    options = {"scale": "200", "screen": "6in", "units": "in"}
    error = respond(paper_file, request_of(GEAR), "overlay", options, "a.svg", units="in", folder=tmp_path).error
    assert error.inputs[0] == "scale"
    assert "6in" in error.text


@pytest.mark.parametrize(
    ("reading", "field"),
    [("pin=3", "pin"), ("span_teeth=2", "span_teeth"), ("over_pins=x", "over_pins"), ("over_pins=45&pin=0.1", "pin")],
)
def test_a_bad_reading_marks_its_field(reading, field):
    error = respond(inspect_hand_reading, request_of(GEAR), texts_of(reading)).error
    assert error.faulty_input(declared(Readings)) == field
    assert not KEYWORD.search(error.text)


def test_a_fault_in_the_inspected_part_marks_no_field_of_the_measurement():
    error = respond(inspect_hand_reading, request_of(f"{GEAR}&pin=x"), {"over_pins": "45", "pin": "3.5"}).error
    assert error.text.startswith("Pin: ")
    assert error.inputs == ()


def test_a_readings_table_and_warning_are_in_inches():
    response = respond(inspect_hand_reading, request_of(SHAFT), {"over_pins": "48.85"}, units="in")
    assert response.value.verdict == "pass"
    assert not MILLIMETRES.search(str(response))


@pytest.mark.slow
def test_a_scans_faults_are_in_the_pages_units(tmp_path):
    (points,) = outlines(geomgen.Gear(module=2, teeth=20, thinning=0.4), tmp_path)
    (tmp_path / "scan.csv").write_text("".join(f"{point.real:.4f},{point.imag:.4f}\n" for point in points[::3]))
    request = request_of(f"{GEAR}&tolerance_class=cd25")
    view = respond(inspect_file, request, "scan.csv", {}, units="in", folder=tmp_path).value
    assert view.verdict == "fail"
    assert re.search(r"[0-9]in\b", view.remarks["Faults"][0])
    assert not MILLIMETRES.search(str(view.remarks))
    assert not KEYWORD.search(str(view.remarks))


@pytest.mark.parametrize(
    ("sample", "field"),
    [
        ("teeth=4&tip_diameter=20", "teeth"),
        ("teeth=20&span=20", "span_teeth"),
        ("teeth=20&tip_diameter=44&width=3", "width"),
        ("teeth=20&internal=yes&over_pins=3&pin=2", "over_pins"),
    ],
)
def test_a_bad_sample_marks_its_field(sample, field):
    error = respond(identify_sample, "gear", texts_of(sample)).error
    assert error.faulty_input(declared(Sample)) == field
    assert not KEYWORD.search(error.text)


def test_the_next_measurement_and_the_candidates_are_in_inches():
    (view,) = respond(identify_sample, "gear", {"teeth": "20", "tip_diameter": "44"}, units="in").value
    assert re.search(r"[0-9]in\b", view.notes[0])
    assert re.fullmatch(r"fits: Tip diameter \+0\.0+in", view.candidates[0].remark)


def test_a_part_file_keeps_its_keys(tmp_path):
    (tmp_path / "a.toml").write_text('kind = "sprocket"\nchain = "08B"\nteeth = 19\ntip_diameter = 63.5\n')
    error = respond(open_part_file, "a.toml", units="in", folder=tmp_path).error
    assert error.text.startswith("a.toml: A tip_diameter of 2.5in")


def test_a_list_keeps_its_columns_and_its_form_its_labels(tmp_path):
    def build(content, **options):
        (tmp_path / "parts.csv").write_text(content)
        return respond(build_list, "parts.csv", ["dxf"], options, units="in", folder=tmp_path)

    rows = "kind,chain,teeth,tip_diameter\nsprocket,08B,19,63.5\n"
    (row,) = build(rows).value.failed_rows
    assert row.text.startswith("A tip_diameter of 2.5in")

    in_form = build(rows, start_hole="x").error
    assert in_form.text.startswith("Start hole: ")
    assert in_form.inputs == ("start_hole",)

    in_headings = build("kind,teeth,start_hole,start_hole\ngear,20,2,3\n", start_hole="2").error
    assert "start_hole" in in_headings.text
    assert in_headings.inputs == ()
