"""geomgen make."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from geomgen.cli.command import command
from geomgen.cli.delivery import OUTPUT, deliver
from geomgen.cli.units import show_unless_told
from geomgen.cli.wording import sentence
from geomgen.errors import warn
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES


@command(click.Argument(["phrase"], nargs=-1, required=True, metavar="PHRASE"), ExportOptions, OUTPUT)
def make(phrase: Sequence[str], output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """Make the part that a phrase or a part number names.

    \b
    For example: geomgen make "#40 15T 3/4 bore keyway" -o s.dxf
                 geomgen make "m2 z30 helical 15° left hand, bore 20H7" -o g.step
    """
    from geomgen.phrases.reading import read_phrase  # late, since `geomgen --help` loads this module

    reading = read_phrase(" ".join(phrase))
    asked = FAMILIES[reading.kind].read(reading.inputs)
    show_unless_told(asked.units, inputs, json)
    if not json:
        print(sentence(reading.understood), end="\n\n", flush=True)
    warn(*reading.notes)
    understood = {"understood": reading.inputs, "passed_over": reading.passed_over}
    deliver(asked.make(**reading.inputs), inputs, output, json, understood)
