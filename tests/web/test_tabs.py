"""Chromium is driven through each tab, and what it downloads is read back."""

import io
import math
import re
import zipfile
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from pypdf import PdfReader

import geomgen
from geomgen.exports.formats import FORMATS
from geomgen.families.registry import FAMILIES
from geomgen.inputs.fields import declared
from tests import judge
from tests.picturing import Camera, outlines, without_a_tooth

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("page")]
MARKUP = "<img src=x onerror=alert(1)>{{7*7}}"


def content(download):
    return Path(download.path()).read_bytes()


def same_as_command(user, download, run):
    """The commands that the page shows are run, and must write the bytes that it gave."""
    for line in user.see(".command", download.suggested_filename).inner_text().splitlines():
        assert run(line.removeprefix("geomgen ")).status == 0
    return Path(download.suggested_filename).read_bytes() == content(download)


def test_the_box_takes_what_the_drawing_says(visit):
    user = visit()
    user.see(".title", "Sprocket 08B z19")
    for phrase, title, size in (
        ("W45x2x21x9g", "W45x2x21x9g", "48.818"),
        ("SAE B", "SAE J744", "22.225"),
        ("m2 z20", "Gear m2 z20", "44.000"),
    ):
        user.type_phrase(phrase, title)
        user.see(".tables", size)
    user.field("bore").fill("12H7")
    user.type_phrase("m2 z21", "Gear m2 z21")
    assert user.field("bore").input_value() == "12H7"
    user.press("inch")
    user.see(".tables", "1.8110")
    user.find(".phrase input").fill("a cog")
    user.see(".error", "names no part")
    user.see(".stale-mark")
    user.open_tab("Inspect")
    user.see(".subject", "No part")
    user.page.go_back()
    user.see(".error", "names no part")
    assert user.page.get_by_role("button", name="DXF").is_disabled()
    user.field("teeth").fill("22")
    user.see(".stage:not(.stale) .title", "Gear m2 z22")
    assert user.find(".phrase input").input_value() == ""


def test_every_file_is_the_commands(visit, run):
    user = visit("?kind=sprocket&chain=08B&teeth=13&bore=16H7&keyway=yes&plate=no&kerf=0.2&name=Drive+1")
    user.see(".outline .kerf")
    for suffix in sorted(FORMATS.keys() - {"stp"}):
        if suffix in ("dxf", "step"):
            download = user.download(suffix.upper())
        else:
            download = user.download("More files", f"{suffix.upper()},")
        assert same_as_command(user, download, run), suffix
        user.page.evaluate("document.querySelectorAll('.q-notification').forEach((toast) => toast.remove())")
    assert 2 * abs(judge.rings(Path("Drive-1.dxf"))[-1].points).min() == pytest.approx(53.068 - 8.51 + 0.2, abs=0.002)
    for paper, said in (
        ("Shop drawing", "First angle"),
        ("Overlay chart", "Profile as drawn"),
        ("Inspection sheet", "Over pins"),
    ):
        user.find(".q-btn", "On paper").click()
        user.page.get_by_text(f"{paper}…").click()
        download = user.download("PDF")
        assert said in PdfReader(download.path()).pages[0].extract_text()
        assert same_as_command(user, download, run)


def test_an_inch_splines_picture_is_the_commands(visit, run):
    user = visit("?kind=spline&designation=SAE+B")
    user.see(".title", "SAE J744")
    assert same_as_command(user, user.download("More files", "PNG,"), run)


def test_an_error_stands_at_its_field_with_its_way_out(visit):
    user = visit("?kind=gear&module=2&teeth=20")
    user.see(".title", "Gear m2 z20")
    user.field("bore").fill("38")
    user.see(".fields .error", "roots")
    assert user.find(".field.wrong input").get_attribute("data-input") == "bore"
    assert user.see(".stale .title").inner_text() == "Gear m2 z20"
    assert user.page.get_by_role("button", name="DXF").is_disabled()
    user.find(".notice .q-btn", "Use bore").click()
    user.see(".stage:not(.stale)")
    assert 20 < float(user.field("bore").input_value()) < 35


def test_an_error_names_a_field_by_its_label_and_follows_the_units(visit, run):
    user = visit("?kind=sprocket&chain=08B&teeth=19&tip_diameter=70")
    assert "70" in user.see(".fields .error", re.compile("Tip diameter")).inner_text()
    assert user.find(".field.wrong .q-field__label").inner_text() == "Tip diameter"
    user.press("inch")
    assert "tip_diameter" not in user.see(".fields .error", "2.75591in").inner_text()
    user.see(".notice .q-btn", re.compile(r"Use tip diameter [0-9.]+in")).click()
    user.see(".stage:not(.stale)")
    assert user.field("tip_diameter").input_value().endswith("in")
    assert user.find(".field.wrong").count() == 0
    assert same_as_command(user, user.download("DXF"), run)


def test_a_phrase_a_toast_and_a_dialog_use_labels_too(visit):
    user = visit("?kind=gear&module=2&teeth=20&dxf_version=R12")
    user.see(".title", "Gear m2 z20")
    user.download("More files", "SVG,")
    user.page.locator(".q-notification", has_text="DXF version: no effect").wait_for()
    user.find(".q-btn", "On paper").click()
    user.page.get_by_text("Overlay chart…").click()
    user.page.locator(".paper input[data-input=scale]").fill("large")
    user.page.locator(".paper").get_by_role("button", name="PDF").click()
    user.page.locator(".paper .error", has_text=re.compile("^Scale: ")).wait_for()
    assert user.page.locator(".paper .field.wrong input").get_attribute("data-input") == "scale"
    user.press("Close")
    user.find(".phrase input").fill("m2 z20 hub_diameter=30 hub_diameter=31")
    user.see(".error", re.compile("Hub diameter is given twice"))


def test_the_form_has_every_input_and_the_address_the_whole_part(visit):
    user = visit("?kind=gear&module=2&teeth=20")
    for fold in user.find(".q-expansion-item .q-item").all():
        fold.click()
    for name in declared(geomgen.Gear):
        user.page.locator(f"[data-input={name}]").first.wait_for(state="attached")
    user.field("name").fill(MARKUP)
    user.field("thinning").fill("0,1")
    user.page.wait_for_url(re.compile("thinning"))
    other = visit(f"?{urlsplit(user.page.url).query}")
    assert other.see(".title", "img").inner_text() == MARKUP
    download = other.download("More files", "TOML")
    assert not set(download.suggested_filename) & set("<>/")
    assert geomgen.load(download.path()) == geomgen.Gear(module=2, teeth=20, thinning=0.1, name=MARKUP)


def test_a_strange_address_is_explained(visit):
    visit("?kind=worm").see(".error", "holds no part")
    user = visit("?" + urlencode({"kind": "gear", "module": "2", "teeth": "20", "colour": MARKUP}))
    user.find(".notice .q-btn", "Leave out colour").click()
    user.see(".stage:not(.stale) .title", "Gear m2 z20")


def test_a_part_file_opens_and_the_views_move(visit, written):
    user = visit(size=(820, 1100), has_touch=True)
    part = geomgen.Spline("N45x2x21x9H", outer_diameter=70, width=20)
    user.drop("hub.toml", b"kind = 3")
    user.page.get_by_text("hub.toml: kind").wait_for()
    user.drop("../hub.toml", written(part, "toml").read_bytes())
    user.see(".title", "N45x2x21x9H")
    assert user.page.evaluate("document.querySelector('.panel').scrollWidth <= innerWidth")
    user.find(".layers .limits").click()
    user.see(".outline .max_material")
    width = user.see(".outline .part").bounding_box()["width"]
    user.see(".outline").press("+")
    user.page.wait_for_function(
        f"document.querySelector('.outline .part').getBoundingClientRect().width > {1.3 * width}"
    )
    user.press("3D")
    solid = user.see(".solid[data-drawn]")
    assert 1000 * float(solid.get_attribute("data-size")) == pytest.approx(math.hypot(35, 35, 10), abs=0.1)
    before = solid.screenshot()
    box = solid.bounding_box()
    user.page.mouse.move(box["x"] + 200, box["y"] + 200)
    user.page.mouse.down()
    user.page.mouse.move(box["x"] + 200, box["y"] + 100, steps=2)
    user.page.mouse.up()
    assert solid.screenshot() != before


def test_drives_turn_in_mesh(visit, run):
    user = visit("?job=drives")
    user.type_phrase("m2 z36", "z36", box=1)
    turns = "[...document.querySelectorAll('.drives .placement')].map((g) => Math.atan2(g.getCTM().b, g.getCTM().a))"
    first = user.page.evaluate(turns)
    user.page.wait_for_function(f"Math.abs({turns}[0] - {first[0]}) > 0.05")
    small, large = (
        math.remainder(now - then, math.tau) for now, then in zip(user.page.evaluate(turns), first, strict=True)
    )
    assert small / large == pytest.approx(-2, abs=0.01)
    assert same_as_command(user, user.download("DXF"), run)
    user.find(".phrase input").nth(1).fill("")
    user.see(".members .error", "Give a part")
    user.see(".stale-mark")
    user.find(".phrase input").nth(1).fill("m2 z2")
    user.see(".members .error", "teeth")
    user.press("Planetary")
    user.see(".stage:not(.stale) .title", "z18/21/60")
    assert user.find(".outline .placement").count() == 5
    assert same_as_command(user, user.download("DXF"), run)
    assert geomgen.load(user.download("More files", "part file of the ring").path()).teeth == 60
    user.press("Take the planet to Make")
    user.see(".make .title", "Gear m2 z21")


def test_inspect(visit, served, tmp_path):
    user = visit("?job=inspect&kind=spline&designation=W45x2x21x9g")
    shaft = geomgen.Spline("W45x2x21x9g")
    user.see(".subject .name", "DIN 5480-W45x2x21x9g")
    user.field("tip_diameter").fill("44.6")  # of this file's part, and not of the next
    user.drop(f"{MARKUP}.csv", b"no points here")
    assert str(served[1]) not in user.see(".error").inner_text()
    (run,) = outlines(shaft, tmp_path)
    points = "".join(f"{point.real:.4f},{point.imag:.4f}\n" for point in run[::3]).encode()
    user.drop("scan.csv", points)
    user.see(".verdict.pass", "PASS")
    assert user.field("tip_diameter").input_value() == ""
    (tmp_path / "scan.csv").write_bytes(points)
    report = geomgen.export(geomgen.inspect(shaft, tmp_path / "scan.csv"), tmp_path / "a.pdf")
    assert content(user.download("Report")) == report.read_bytes()
    user.drop("scan.png", Camera(dpi=400).save(tmp_path / "a.png", without_a_tooth([run], shaft)).read_bytes())
    user.see(".verdict.fail", "scan.png")
    assert user.see("img.report").evaluate("(image) => image.decode().then(() => image.naturalWidth)") > 1000
    user.press("Hand reading")
    for reading, verdict in (("48.85", "PASS"), ("48.7", "FAIL")):
        user.field("over_pins").fill(reading)
        user.see(".verdict .word", verdict)
    user.open_tab("Make")
    user.type_phrase("m2 z20", "Gear m2 z20")
    user.open_tab("Inspect")
    user.find(".verdict.fail").wait_for(state="detached")
    assert not list(served[1].rglob("scan.*"))


def test_identify(visit, tmp_path):
    user = visit("?job=identify")
    gear = geomgen.Gear(module=1.5, teeth=23, bore=10, keyway=True)
    user.drop(
        "IMG 1.jpg", Camera(dpi=500).save(tmp_path / "a.jpg", outlines(gear, tmp_path), tagged=False).read_bytes()
    )
    user.see(".verdict", "23 teeth")
    user.field("tip_diameter").fill("37.5")
    user.see(".candidate", "m1.5 z23")
    user.press("Make it")
    user.see(".make .title", "Gear m1.5 z23")
    assert geomgen.load(user.download("More files", "TOML").path()) == gear
    user.page.go_back()
    user.see(".verdict", "IMG 1.jpg")
    user.press("Measurements")
    user.press("Sprocket")
    user.field("teeth").fill("17")
    user.field("root_diameter").fill("60.6")
    user.see(".candidate", "08B z17")
    user.press("Make it")
    user.see(".make .title", "Sprocket 08B z17")


def test_a_list_gives_a_zip_and_its_bad_rows(visit, served, written):
    user = visit("?job=lists")
    example = content(user.download("This example")).decode()
    cells = {"name": MARKUP, "kind": "gear", "module": "2", "teeth": "1"}
    bad_row = ",".join(cells.get(heading, "") for heading in example.splitlines()[0].split(","))
    user.drop("parts.csv", f"{example}{bad_row}\n".encode())
    user.see(".verdict", f"Built {len(FAMILIES)} of {len(FAMILIES) + 1}")
    assert user.see(".tables tbody tr").locator("td").all_inner_texts()[:2] == [str(len(FAMILIES) + 2), MARKUP]
    archive = zipfile.ZipFile(io.BytesIO(content(user.download("Zip"))))
    assert archive.namelist() == [*sorted(f"my-{kind}.dxf" for kind in FAMILIES), "summary.csv"]
    assert archive.read("my-spline.dxf") == written(geomgen.Spline("W45x2x21x9g")).read_bytes()
    user.press("inch")
    user.see(".empty", "not built")
    user.press("Build it again")
    archive = zipfile.ZipFile(io.BytesIO(content(user.download("Zip"))))
    assert archive.read("my-spline.dxf") == written(geomgen.Spline("W45x2x21x9g"), units="in").read_bytes()
    assert not list(served[1].rglob("*.dxf"))


def test_slow_work_shows_its_progress_holds_up_nobody_and_can_be_cancelled(visit, served):
    busy = visit("?job=lists")
    other = visit()
    busy.drop("long.csv", b"kind,module,teeth\n" + b"gear,1,1500\n" * 3000)
    busy.see(".activity", re.compile(r"Built \d+ of 3000"))
    other.type_phrase("m3 z31", "Gear m3 z31")
    busy.press("Cancel")
    busy.see(".empty", "not built")
    other.type_phrase("m3 z32", "Gear m3 z32")
    assert not list(served[1].rglob("long.csv"))


def test_a_late_answer_never_replaces_a_newer_one(visit):
    user = visit("?kind=gear&module=1&teeth=20&kerf=0.1")
    user.see(".title", "z20")
    user.field("teeth").fill("2000")
    user.page.wait_for_url(re.compile("teeth=2000"))
    user.field("teeth").fill("21")
    user.see(".title", "z21")
    visit("?kind=gear&module=1&teeth=2000&kerf=0.1").see(".title", "z2000")  # so the first has had its time too
    assert user.see(".title").inner_text() == "Gear m1 z21"
