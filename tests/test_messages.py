"""Messages carry their facts, and are worded only where they are shown."""

import ast
import copy
import json
import pickle
import re
from collections import defaultdict
from pathlib import Path

import pytest

import geomgen
from geomgen.inputs import fields
from geomgen.messages import InputName, Joined, Message, from_file, in_context, with_inputs_renamed, worded
from geomgen.units import Figure, Length, at_most, showing
from tests.test_manual import commands, inputs_of

SOURCES = {path: ast.parse(path.read_text("utf-8")) for path in Path(geomgen.__file__).parent.rglob("*.py")}
WALL = Message("thin", "A `bore` of {bore:g} leaves {walls:.2f}.", bore=Length(25.4), walls=Joined([Length(2.54)] * 2))


def flag(name):
    return f"--{name.replace('_', '-')}"


def test_a_message_is_its_plain_sentence_and_its_facts():
    assert WALL == "A bore of 25.4 mm leaves 2.54 mm, 2.54 mm."
    assert (WALL.code, WALL.inputs, WALL.figures["bore"]) == ("thin", ("bore",), 25.4)
    with showing("in"):
        assert worded(WALL, flag) == "A --bore of 1in leaves 0.100in, 0.100in."


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda message: pickle.loads(pickle.dumps(message))])
def test_it_survives_a_copy(copied):
    limit = copied(Message("most", "Use {most:g}.", about="width", most=Figure(at_most(10.0009))))
    assert (limit, limit.code, limit.inputs) == ("Use 10.", "most", ("width",))
    with showing("in"):
        assert worded(limit) == "Use 0.3937in."


def test_a_users_text_stays_text():
    message = in_context(
        Message("odd", "{text} is no {input}.", text="`bore` {x}", input=InputName("a_b")), "{message}"
    )
    assert worded(message, flag) == "`bore` {x} is no --a-b."
    assert message.inputs == ("a_b",)


def test_a_files_keys_and_a_drives_names():
    assert worded(from_file(WALL), flag) == WALL
    renamed = with_inputs_renamed(WALL, {"bore": "sun_bore"})
    assert (renamed.inputs, renamed[:13], worded(renamed, flag)[:15]) == (
        ("sun_bore",),
        "A sun_bore of",
        "A --sun-bore of",
    )


def test_an_error_that_a_program_made_has_a_message_too():
    error = pickle.loads(pickle.dumps(geomgen.InputError("Mine {alone}.")))
    assert (str(error), error.message) == ("Mine {alone}.", "Mine {alone}.")


def test_each_place_has_its_own_name_for_an_input(run):
    with pytest.raises(geomgen.InputError, match=r"^roller_diameter: 'big' is not a length") as refusal:
        geomgen.Sprocket(pitch=20, roller_diameter="big", teeth=12)
    assert (refusal.value.message.code, refusal.value.message.inputs) == ("not-a-length", ("roller_diameter",))
    assert run("sprocket --pitch 20 --roller-diameter big -z 12").err.startswith("Error: --roller-diameter: 'big'")
    Path("part.toml").write_text('kind = "gear"\nmodule = 2\nteeth = 20\npin = "big"\n')
    assert run("inspect part.toml --over-pins 45 --pin 3.5").err.startswith("Error: part.toml: pin: 'big'")


def test_json_keeps_keywords_and_millimetres(run):
    line = "gear -m 2 -z 20 --helix-angle 30 --width 3 --material max --units in"
    gear = geomgen.Gear(module=2, teeth=20, helix_angle=30, width=3, material="max")
    assert json.loads(run(f"{line} --json").out)["warnings"] == list(gear.warnings)
    assert re.search(r"--tolerance-class.*face width of 0\.\d+in", run(line).err, re.DOTALL)


@pytest.mark.parametrize(
    "make",
    [
        lambda: geomgen.Gear(module=2, teeth=20, helix_angle=30, width=3, bore=31),
        lambda: geomgen.Sprocket("08B", teeth=19, tip_diameter=90, seat_radius=4.6, bore=64),
        lambda: geomgen.Spline("W25x1.25x18", root="rolled"),
        lambda: geomgen.Planetary(module=1, sun=18, planet=27, sun_shift=0, planet_shift=0, ring_shift=0.2),
        lambda: geomgen.size(
            module=2, teeth=(20, 60), speed=900, power=9, life=1e4, pinion_material="case-hardened", width=5
        ),
    ],
)
def test_what_is_stored_does_not_depend_on_who_asked(make):
    with showing("in"):
        in_inches = make().warnings
        assert [worded(warning) for warning in in_inches] != list(in_inches)
    assert in_inches == make().warnings


def test_a_drives_advice_names_its_own_inputs():
    with pytest.raises(geomgen.GeometryError, match=r"^Sun: .* Use a sun_bore of") as refusal:
        geomgen.Planetary(module=1, sun=18, planet=27, sun_bore=20)
    assert refusal.value.message.inputs[0] == "sun_bore"


def test_a_members_warning_names_the_drives_inputs():
    undercut = geomgen.Planetary(module=1, sun=8, planet=10, planets=2).warnings[0]
    assert (undercut.code, "sun" in undercut.inputs, "teeth" in undercut.inputs) == ("undercut", True, False)
    duty = {"module": 2, "teeth": (21, 64), "speed": 1450, "power": 4, "life": 2e4, "pinion_material": "bronze"}
    (pointed,) = (each for each in geomgen.size(**duty, wheel_shift=3).warnings if each.code == "pointed-tips")
    assert ("wheel_shift" in pointed.inputs, "shift" in pointed.inputs) == (True, False)


def test_an_error_has_the_figures_of_its_advice():
    with pytest.raises(geomgen.GeometryError, match="Use a bore of 30 or less") as refusal:
        geomgen.Gear(module=2, teeth=20, bore=38)
    figures = refusal.value.message.figures
    assert (figures["reach"], figures["room"], figures["smaller"]) == (38, 35, "30")


def test_a_band_that_cannot_be_drawn_is_called_a_band(tmp_path):
    gear = geomgen.Gear(module=1, teeth=20)
    with pytest.raises(geomgen.GeometryError, match="A band of 30 mm") as refusal:
        geomgen.overlay(gear, tmp_path / "chart.pdf", band=30)
    assert refusal.value.message.inputs == ("band",)
    widest = re.search(r"The most that works is (\S+) mm", str(refusal.value))[1]
    geomgen.overlay(gear, tmp_path / "chart.pdf", band=widest)


def calls(*names):
    """Each call in the source of a function or a method with one of these names."""
    for path, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", None)) in names:
                yield f"{path.name}:{node.lineno}", node


def messages_made():
    """Each place that makes a message with a code."""
    for place, call in calls("Message", "of"):
        if ast.unparse(call.func).endswith(("Message", "Error.of")) and isinstance(call.args[0], ast.Constant):
            yield place, call


def test_no_error_is_raised_with_a_bare_sentence():
    errors = [name for name in geomgen.__all__ if name.endswith("Error")]
    bare = [place for place, call in calls(*errors) if isinstance(call.args[0], ast.Constant | ast.JoinedStr)]
    assert bare == []


def test_a_code_has_one_template():
    templates = defaultdict(set)
    for _, call in messages_made():
        templates[call.args[0].value].add(ast.unparse(call.args[1]))
    assert len(templates) > 300
    assert [code for code in templates if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", code)] == []
    assert [code for code, texts in templates.items() if len(texts) > 1 and code != "advice"] == []


def test_templates_name_real_inputs_and_have_their_figures():
    """Most errors are raised by no other test, so a slip in a template would first be seen by a user."""
    known = {name for command in commands().values() for name in inputs_of(command)} | {"kind"}
    known |= set(fields.declared(geomgen.Stage))
    templates = [(place, call.args[1], call) for place, call in messages_made()]
    templates += [(place, call.args[0], call) for place, call in calls("advising")]
    templates += [(place, call.args[1], call) for place, call in calls("in_context")]
    for place, template, call in templates:
        assert not isinstance(template, ast.JoinedStr), place
        if isinstance(template, ast.Constant) and all(keyword.arg for keyword in call.keywords):
            figures = {keyword.arg for keyword in call.keywords} - {"about"}
            assert set(re.findall(r"(?<!\{)\{(\w+)", template.value)) - {"message"} <= figures, place
            assert set(re.findall(r"`(\w+)`", template.value)) <= known, place
