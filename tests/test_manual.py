"""The manual's commands and snippets, the examples and the ready-made files all work."""

import json
import re
import runpy
import shutil
import sys
from functools import cache, partial
from pathlib import Path

import click
import pytest

import geomgen
from geomgen.cli.app import app
from geomgen.inputs.fields import Input, declared
from tests import judge

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"```(sh|python|toml)\n(.*?)```", re.DOTALL)
PLAIN_JOBS = {
    "spline": "'16/32 13T'",
    "gear": "-m 2 -z 20",
    "rack": "-m 2 -z 5",
    "planetary": "-m 1 --sun 18 --planet 27",
    "stage": "-m 2 --ratio 3 --center-distance 80",
    "build": "part.toml --jobs 1",
    "overlay": "part.toml -o chart.svg",
    "list splines": "45x2",
}

pytestmark = pytest.mark.xdist_group("kernel")


@pytest.mark.slow
@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))], ids=lambda page: page.name
)
def test_commands_and_snippets(page, run, tmp_path):
    shutil.copytree(ROOT / "profiles", tmp_path / "profiles")
    for language, code in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(code, {"__name__": "__main__"})
        elif language == "toml":
            Path("shown.toml").write_text(code)
            geomgen.load("shown.toml")
        for line in code.replace("\\\n", "").splitlines() if language == "sh" else ():
            command, _, comment = line.partition("# ")
            if command.startswith("python "):
                runpy.run_path(str(ROOT / command.split()[1]))
            elif command:
                outcome = run(command.removeprefix("geomgen "))
                assert outcome.status == ("exit status 1" in comment), (line, outcome.err)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target in re.findall(r'(?:\]\(|src=")([^)"]+)', page.read_text("utf-8")):
        file, _, heading = target.partition("#")
        file = file or page.name
        assert (page.parent / file).exists()
        assert not heading or f"# {heading.replace('-', ' ')}\n" in (page.parent / file).read_text("utf-8").lower()


def test_the_reference_names_everything_public():
    python = section_of_reference("Python")
    assert [name for name in geomgen.__all__ if f"`{name}`" not in python] == []
    assert all(getattr(geomgen, name).__doc__ for name in geomgen.__all__)


def section_of_reference(heading):
    return (ROOT / "docs" / "reference.md").read_text("utf-8").split(f"\n## {heading}\n")[1].split("\n## ")[0]


def commands(group=app, prefix=""):
    """Every command, by the words that call it."""
    found = {}
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        found |= commands(command, f"{name} ") if isinstance(command, click.Group) else {prefix + name: command}
    return found


def inputs_of(command):
    """Its declared inputs, and an `Input` for each flag that only the command line has."""
    flags = {
        each.name: Input(partial(each.type, param=each), each.to_info_dict()["default"], "", "")
        for each in command.params
        if isinstance(each, click.Option) and each.name not in ("output", "json")
    }
    return flags | {name: item for owner in command.owners for name, item in declared(owner).items()}


def listed_inputs():
    """The reference's tables, as (command, input, default)."""
    takers = []
    for line in section_of_reference("Inputs").splitlines():
        if line.startswith("| ") and not line.startswith("| Commands"):
            named, inputs, default, _ = (cell.strip() for cell in line.split("|")[1:-1])
            takers = named.split(", ") if named else takers
            yield from ((taker, name.strip("`"), default) for taker in takers for name in inputs.split(", "))


def test_the_reference_lists_each_input_once_under_the_commands_that_take_it():
    taken = [(words, name) for words, command in commands().items() for name in inputs_of(command)]
    assert sorted((words, name) for words, name, _ in listed_inputs()) == sorted(taken)


def test_the_reference_states_the_true_defaults(run):
    """A default in code type is a value. One in plain words stands for an input that has no fixed value."""
    shutil.copy(ROOT / "profiles" / "shaft-W45.toml", "part.toml")
    inputs = {words: inputs_of(command) for words, command in commands().items()}

    @cache
    def result(line):
        outcome = run(f"{line} --json")
        assert outcome.status == 0, (line, outcome.err)
        figures = json.loads(outcome.out) | {"warnings": None}  # one may say that the default was assumed
        return figures, [path.read_bytes() for path in Path().glob("*.svg") if path.name in line]

    for row in listed_inputs():
        words, name, stated = row
        item, value = inputs[words][name], stated.strip("`")
        assert (stated == "required") == item.required, row
        assert (stated == "off") == (item.default is False), row
        if item.required or item.default is False:
            continue
        if item.default not in (None, ()):
            assert stated == f"`{value}`", row
            assert item.read(value) == item.default, row
        elif value != stated:  # worked out later, so giving it must change nothing
            line = f"{words} {PLAIN_JOBS[words]}"
            assert result(f"{line} --{name.replace('_', '-')} '{value}'") == result(line), row
        else:
            assert not re.search(r"\d", stated), row


def test_the_cheat_sheet_shows_every_command():
    sheet = (ROOT / "docs" / "cheat-sheet.md").read_text("utf-8")
    assert [words for words in commands() if not re.search(rf"^geomgen {words}\b", sheet, re.MULTILINE)] == []


@pytest.mark.slow
@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda script: script.name)
def test_examples(script, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [script.name])
    runpy.run_path(str(script))
    made = {path.name for path in tmp_path.iterdir()}
    assert made
    if script.name == "gallery.py":
        assert made == {path.name for path in (ROOT / "exports").iterdir()}
        for kept in (ROOT / "exports").glob("*.dxf"):
            assert judge.rings(kept)[-1].vertices == pytest.approx(judge.rings(kept.name)[-1].vertices), (
                "run make exports"
            )


def test_ready_part_files_raise_no_doubts():
    assert {geomgen.load(path).warnings for path in (ROOT / "profiles").glob("*.toml")} == {()}
