"""The command that makes a part, one for each family: geomgen gear, geomgen spline and so on."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from geomgen.cli.command import command
from geomgen.cli.delivery import OUTPUT, deliver
from geomgen.cli.units import show_unless_told
from geomgen.exports.options import ExportOptions
from geomgen.families.family import Family
from geomgen.families.registry import FAMILIES
from geomgen.inputs import fields

_EXAMPLE_LEAD = "For example: "


def part_command(kind: str) -> click.Command:
    """The command of the family of this kind."""
    family = FAMILIES[kind]

    def make(output: Sequence[Path], json: bool, **inputs: Any) -> None:
        own_inputs = fields.picked(family.part, inputs)
        asked = family.read(own_inputs)
        show_unless_told(asked.units, inputs, json)
        deliver(asked.make(**own_inputs), inputs, output, json)

    made = command(family.part, ExportOptions, OUTPUT, positional=family.positional)(make)
    made.name = kind
    made.help = _help(family)
    return made


def _help(family: Family) -> str:
    """The family's summary and its examples, one below the other. Click does not rewrap what follows a backspace."""
    examples = (f"geomgen {family.kind} {arguments}" for arguments in family.command_examples)
    next_line = "\n" + " " * len(_EXAMPLE_LEAD)
    return f"{family.summary}\n\n\b\n{_EXAMPLE_LEAD}{next_line.join(examples)}"
