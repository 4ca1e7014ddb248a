"""What the installed geomgen offers to programs, as plain data.

`python -m tests.releases.offer tests/releases/VERSION.json` records a release. A record is never edited, except for
a wrong result that was corrected: that entry then gets a "corrected" key with the reason.
"""

import contextlib
import dataclasses
import inspect
import json
import sys
import tempfile
from pathlib import Path

import click
from click.testing import CliRunner

import geomgen
from geomgen.cli.app import app

COMMAND_LINES = Path(__file__).with_name("command-lines.txt")
# A program may rely on these keys being there, but not on their wording.
PROSE = {"warnings", "faults", "next_measurement", "method", "error", "not_checked", "measure_again", "notes"}


def commands(group=app, prefix=""):
    """Each command's flags and arguments, with how they take values."""
    found, context = {}, click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            found |= commands(command, f"{name} ")
        else:
            found[prefix + name] = _parameters(command)
    return found


def _parameters(command):
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    found = {f"argument {place}": f"{each.nargs} value" for place, each in enumerate(arguments, 1)}
    for option in (each for each in command.params if each not in arguments):
        takes = "switch" if option.is_flag else f"{option.nargs} value" + ", repeated" * option.multiple
        found |= dict.fromkeys(option.opts, takes)
    return found


def names():
    """Each public name's parameters and attributes, or an error's base classes."""
    found = {}
    for name in geomgen.__all__:
        thing = getattr(geomgen, name)
        if isinstance(thing, type) and issubclass(thing, Exception):
            found[name] = {"bases": [base.__name__ for base in thing.__mro__[1:]]}
            continue
        found[name] = {"parameters": dict(map(_parameter, enumerate(inspect.signature(thing).parameters.values())))}
        if isinstance(thing, type):
            inputs = {field.name for field in dataclasses.fields(thing)} if dataclasses.is_dataclass(thing) else set()
            found[name]["attributes"] = [each for each in dir(thing) if each[0] != "_" and each not in inputs]
    return found


def _parameter(numbered):
    place, parameter = numbered
    how = f"position {place + 1}" if parameter.kind is parameter.POSITIONAL_OR_KEYWORD else parameter.kind.description
    return parameter.name, how + ("" if parameter.default is parameter.empty else f" = {parameter.default!r}")


def result(line):
    """Run a command line in the current folder."""
    outcome = CliRunner().invoke(app, f"{line} --json", catch_exceptions=False)
    assert outcome.exit_code != 2, (line, outcome.stderr)
    content = _without_prose(json.loads(outcome.stdout))
    if "candidates" in content:  # the runners-up change as standards are added
        del content["candidates"][1:]
    for found in content["parts"] if line.startswith("recognize") else ():  # and a fit's own figures as it improves
        found["candidates"] = [found["candidates"][0] | {"score": "estimate", "deviation": "estimate"}]
    return {"status": outcome.exit_code, "json": content}


def _without_prose(content):
    if isinstance(content, dict):
        return {key: "prose" if key in PROSE else _without_prose(value) for key, value in content.items()}
    return list(map(_without_prose, content)) if isinstance(content, list) else content


def record(path):
    lines = [line for line in COMMAND_LINES.read_text("utf-8").splitlines() if line and not line.startswith("#")]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        sections = {"commands": commands(), "names": names(), "results": {line: result(line) for line in lines}}
    # One entry to a line, so that a correction is a change of one line.
    blocks = (
        f'"{title}": {{\n' + ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        for title, entries in sections.items()
    )
    with path.open("x", encoding="utf-8") as file:
        file.write("{\n" + "\n},\n".join(blocks) + "\n}\n}\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
