"""Chromium types sizes and phrases, and the part is read back from what it downloads."""

from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests import judge

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("page")]


def address(user):
    return dict(parse_qsl(urlsplit(user.page.url).query))


def suffix(user, name):
    return user.find(f".q-field:has(input[data-input={name}]) .q-field__suffix").inner_text()


def cut_bore(user):
    rings = judge.rings(Path(user.download("DXF").path()))
    return min(2 * abs(ring.points).max() for ring in rings)


def test_the_switch_governs_what_is_typed_and_never_changes_the_part(visit):
    user = visit("?kind=sprocket&chain=40&teeth=30&bore=20&units=in")
    user.see(".tables", "0.7874")
    assert (user.field("bore").input_value(), suffix(user, "kerf")) == ("20mm", "in")
    user.field("bore").fill("1.5")
    user.field("kerf").fill("0.06")
    user.see(".command", "--bore 1.5in --kerf 0.06in")
    assert suffix(user, "bore") == "in"
    user.press("mm")
    user.see(".tables", "38.100")
    assert (user.field("bore").input_value(), user.field("kerf").input_value()) == ("1.5in", "0.06in")
    assert cut_bore(user) == pytest.approx((1.5 - 0.06) * 25.4, abs=0.002)
    user.press("inch")
    user.type_phrase("m2 z40 bore 1.25", "Gear m2 z40")
    user.see(".understood", "bore 1.25in")


@pytest.mark.parametrize("text", [".75", "1-1/4", "0.5 hex"])
def test_no_keystroke_is_lost_when_the_unit_comes_and_goes(text, visit):
    user = visit("?kind=sprocket&chain=40&teeth=30&units=in")
    user.see(".title", "Sprocket 40 z30")
    user.field("bore").press_sequentially(text, delay=5)
    user.see(".command", text.replace(" ", "in "))
    assert user.field("bore").input_value() == text


def test_it_governs_a_reading_too(visit):
    user = visit("?job=identify&units=in")
    user.press("Measurements")
    user.field("teeth").fill("20")
    user.field("tip_diameter").fill("2.2")
    user.see(".candidate", "10DP z20")


def test_a_new_phrase_leaves_the_example_behind(visit):
    user = visit()
    user.field("teeth").fill("21")
    user.see(".title", "Sprocket 08B z21")
    user.type_phrase("#35 60T", "Sprocket 35 z60")
    assert address(user) == {"kind": "sprocket", "chain": "35", "teeth": "60"}
    user.field("bore").fill("30")
    user.type_phrase("steel #35 61T", "Sprocket 35 z61")
    user.see(".understood", "Passed over: steel")
    user.see(".notice .warning", "Kept from the form: Bore 30mm")


def test_a_suggestion_keeps_the_rest_of_the_phrase(visit):
    user = visit()
    box = user.find(".phrase input")
    box.fill("steel 1/2 x 5/16 18T, bore 70, keyway")
    user.see(".offer", "#40 18T").click()
    user.see(".fields .notice .q-btn", "Use bore").click()
    user.see(".stage:not(.stale) .title", "Sprocket 40 z18")
    before, bore, after = box.input_value().split(", ")
    assert (before, bore, after) == ("steel #40 18T", f"bore={address(user)['bore']}", "keyway")
