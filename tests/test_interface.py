"""What an editor, a type checker and `help()` can see of the public names."""

import dataclasses
import doctest
import inspect
import pydoc
import re
import subprocess
import sys
import typing
from pathlib import Path

import jedi
import pytest

import geomgen
from geomgen.curves.arc import Arc
from geomgen.inputs import fields
from tests.test_manual import BLOCK, PAGES, commands
from tools import signatures

ROOT = Path(__file__).parent.parent
PUBLIC = {name: getattr(geomgen, name) for name in geomgen.__all__}
FUNCTIONS = {name: thing for name, thing in PUBLIC.items() if inspect.isfunction(thing)}
MAKERS = {name: PUBLIC[name] for name in ("Sprocket", "Spline", "Gear", "Rack", "Pair", "Planetary", "Stage")}
CALLED = FUNCTIONS | MAKERS | {"Pair.from_designation": geomgen.Pair.from_designation}


def documented(thing, section):
    """The entries of a docstring's section, by name."""
    text = inspect.getdoc(thing).partition(f"\n{section}:\n")[2].split("\n\n")[0]
    entries = re.findall(r"^    ([\w, ]+): (.*(?:\n        .*)*)", text, re.MULTILINE)
    return {name: " ".join(meaning.split()) for names, meaning in entries for name in names.split(", ")}


def test_the_written_signatures_are_up_to_date():
    stale = [path.name for path, source in signatures.fresh_sources().items() if source != path.read_text("utf-8")]
    assert not stale, "run make signatures"


def test_a_changed_declaration_makes_them_stale(monkeypatch):
    monkeypatch.setattr(fields.declared(geomgen.Gear)["shift"], "default", 0.25)
    fresh = signatures.fresh_sources()[Path(inspect.getfile(geomgen.Gear))]
    assert "shift: float | str = 0.25," in fresh
    assert "default: 0.25]" in fresh


@pytest.mark.parametrize("name", CALLED)
def test_every_parameter_is_real_and_explained(name):
    thing = CALLED[name]
    parameters = inspect.signature(thing).parameters
    meanings = documented(thing, "Args")
    assert list(meanings) == list(parameters)
    for parameter in parameters.values():
        assert parameter.kind not in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL)
        assert parameter.annotation not in (parameter.empty, typing.Any)
        assert parameter.default is parameter.empty or "default: " in meanings[parameter.name]
    shown = pydoc.render_doc(thing)
    assert ">>> " in shown
    assert name in MAKERS or "Returns:" in shown


@pytest.fixture(scope="module")
def own_jedi_cache(tmp_path_factory):
    """jedi writes its cache in place, so a test process that shares one may read another's half-written file."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jedi.settings, "cache_directory", str(tmp_path_factory.mktemp("jedi")))
        yield


@pytest.mark.slow
@pytest.mark.usefixtures("own_jedi_cache")
@pytest.mark.parametrize("name", CALLED)
def test_an_editor_sees_the_parameters(name):
    """From the source, as Spyder does, and from the live module, as IPython does."""
    parameters = list(inspect.signature(CALLED[name]).parameters)
    project = jedi.Project(ROOT)
    script = jedi.Script(f"import geomgen\ngeomgen.{name}(", project=project, environment=jedi.InterpreterEnvironment())
    assert [[each.name for each in found.params] for found in script.get_signatures()] == [parameters]
    live = jedi.Interpreter(f"geomgen.{name}(", [{"geomgen": geomgen}], project=project)
    assert [[each.name for each in found.params] for found in live.get_signatures()] == [parameters]


def test_the_common_parameters_come_first():
    assert list(inspect.signature(geomgen.Gear).parameters)[:3] == ["module", "diametral_pitch", "teeth"]
    assert list(inspect.signature(geomgen.Sprocket).parameters)[:2] == ["chain", "teeth"]
    assert list(inspect.signature(geomgen.export).parameters)[:3] == ["part", "path", "kerf"]


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if name in commands()])
def test_a_function_takes_the_inputs_of_its_command(name):
    taken = {key for function in (name, f"{name}_reading") if function in FUNCTIONS for key in keywords(function)}
    declared = {key for owner in commands()[name].owners for key in fields.declared(owner)}
    only_of_the_command = {"stage": set(keywords("export")), "identify": {"units"}}.get(name, set())
    assert declared - only_of_the_command <= taken


def keywords(name):
    return inspect.signature(FUNCTIONS[name]).parameters


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        (lambda: geomgen.Gear(module=2), "missing", "teeth is missing"),
        (lambda: geomgen.identify("gear", tip_diameter=44), "missing", "teeth is missing"),
        (lambda: geomgen.Gear(module=2, z=20), "unknown-input", "Did you mean teeth?"),
        (lambda: geomgen.export(geomgen.Gear(module=2, teeth=20), "g.dxf", kref=0.2), "unknown-input", "mean kerf?"),
        (lambda: geomgen.Pair.from_designation("45x2x21x9H 8f", widht=9), "unknown-input", "Did you mean width?"),
    ],
)
def test_a_wrong_call_still_gets_our_own_error(call, code, words):
    with pytest.raises(geomgen.InputError, match=re.escape(words)) as refusal:
        call()
    assert refusal.value.message.code == code


@pytest.mark.parametrize("name", [*PUBLIC, "Pair.from_designation"])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (PUBLIC | CALLED)[name].__doc__
    example = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    assert doctest.DocTestRunner().run(example).failed == 0


def our_classes(hint):
    """geomgen's own classes within an annotation."""
    origin = typing.get_origin(hint) or hint
    if isinstance(origin, type) and origin.__module__.startswith("geomgen."):
        yield origin
    for argument in typing.get_args(hint):
        yield from our_classes(argument)


def hints_of(thing):
    """The annotations of whatever a user can get from a function or a class."""
    if inspect.isfunction(thing):
        return [thing.__annotations__["return"]]
    hints = [field.type for field in dataclasses.fields(thing) if field.name[0] != "_"] if is_result(thing) else []
    members = (member for name, member in inspect.getmembers(thing) if not name.startswith("_"))
    functions = (getattr(member, "fget", member) for member in members)
    returned = (getattr(function, "__annotations__", {}).get("return") for function in functions)
    dimensions = (argument for base in getattr(thing, "__orig_bases__", ()) for argument in typing.get_args(base))
    return [*hints, *returned, *dimensions]


def is_result(thing):
    return dataclasses.is_dataclass(thing) and not fields.declared(thing)


RESULTS = {name: thing for name, thing in PUBLIC.items() if is_result(thing)}


def test_every_results_class_is_exported():
    reached = {each for thing in PUBLIC.values() for hint in hints_of(thing) for each in our_classes(hint)}
    assert geomgen.GearDimensions in reached
    # To users an arc is a `Curve` like any other.
    assert sorted(each.__name__ for each in reached - {*PUBLIC.values(), Arc}) == []


@pytest.mark.parametrize("name", RESULTS)
def test_every_field_of_a_result_is_explained(name):
    result = RESULTS[name]
    explained = {key for base in result.__mro__[:-1] for key in documented(base, "Attributes")}
    public = {field.name for field in dataclasses.fields(result) if not field.name.startswith("_")}
    assert sorted(public - explained) == []


MISTAKES = """
geomgen.Gear(module=2)
geomgen.Gear(module=2, teeth=20, wdith=5)
geomgen.Gear(module=2, teeth=[20])
geomgen.export(gear, "gear.dxf", kref=0.2)
geomgen.Sprocket("08B", 19)
geomgen.stage(module=2, ratio=3)
geomgen.identify("gear", tip_diameter=44)
geomgen.Pair(gear, gear).dimensions.links
geomgen.Pair(gear, gear).first.dimensions.roller_diameter
geomgen.Pair.from_designation("45x2x21x9H 8f").dimensions.contact_ratio
geomgen.Gaer
""".strip().splitlines()
SOUND = """
import geomgen

gear = geomgen.Gear(module="24DP", teeth=20, bore="1/4in")
links: int = geomgen.Pair(geomgen.Sprocket("08B", teeth=19), geomgen.Sprocket("08B", teeth=38)).dimensions.links
ratio: float = geomgen.Pair(gear, geomgen.Rack(module=2, teeth=9)).dimensions.contact_ratio
loaded = geomgen.Pair(geomgen.load("a.toml"), geomgen.load("b.toml"))
print(loaded.dimensions.links, loaded.first.dimensions.teeth)


def titles(part: geomgen.Part, pair: geomgen.Pair, drive: geomgen.Drive) -> list[str]:
    return [part.title, pair.title, drive.title, *part.warnings]
""".strip().splitlines()


@pytest.mark.slow
@pytest.mark.parametrize("checker", ["mypy", "pyright"])
def test_a_type_checker_passes_the_manual_and_finds_mistakes(checker, tmp_path):
    for page in PAGES:
        snippets = [code for language, code in BLOCK.findall(page.read_text("utf-8")) if language == "python"]
        for number, code in enumerate(snippets):
            (tmp_path / f"{page.stem.replace('-', '_')}_{number}.py").write_text(code, "utf-8")
    examples = (doctest.script_from_examples(thing.__doc__) for thing in (PUBLIC | CALLED).values())
    for number, code in enumerate(examples):
        (tmp_path / f"example_{number}.py").write_text(code, "utf-8")
    (tmp_path / "mistakes.py").write_text("\n".join([*SOUND, *MISTAKES]))
    files = sorted(map(str, tmp_path.iterdir()))
    arguments = {"mypy": ["mypy"], "pyright": ["basedpyright", "--level", "error", "--pythonpath", sys.executable]}
    said = subprocess.run([sys.executable, "-m", *arguments[checker], *files], cwd=ROOT, capture_output=True, text=True)
    found = {(Path(file).name, int(line)) for file, line in re.findall(r"(\S+\.py):(\d+)\S* ?-? error", said.stdout)}
    assert found == {("mistakes.py", len(SOUND) + number + 1) for number in range(len(MISTAKES))}, said.stdout
