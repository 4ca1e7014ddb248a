"""geomgen stage."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.cli.command import command
from geomgen.cli.delivery import OUTPUT, deliver_with_part_files
from geomgen.cli.display import print_choices, print_record
from geomgen.drives.stage import Stage
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields


@command(Stage, ExportOptions, OUTPUT)
def stage(output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """Two gears for a ratio and a centre distance.

    Two TOML files take the part files of the pinion and the wheel, in that order. Any other file holds both in mesh.

    \b
    For example: geomgen stage -m 2 --ratio 3.2 --center-distance 80 -o pinion.toml -o wheel.toml
    """
    drive = Stage(**fields.picked(Stage, inputs))

    def print_figures() -> None:
        print_record(drive.title, drive.dimensions.mesh)
        print_choices(drive.dimensions.choices)

    deliver_with_part_files(drive, inputs, output, json, print_figures)
