"""geomgen planetary."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.cli.command import command
from geomgen.cli.delivery import OUTPUT, deliver_with_part_files
from geomgen.cli.display import print_choices, print_record, print_side_by_side
from geomgen.dimensions.report import Row
from geomgen.drives.planetary import Planetary
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields


@command(Planetary, ExportOptions, OUTPUT)
def planetary(output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """A sun, planets and a ring, from their teeth or from a ratio.

    Three TOML files take the part files of the sun, the planet and the ring, in that order. Any other file holds the
    whole set in mesh.

    \b
    For example: geomgen planetary -m 1 --sun 18 --planet 27 --planets 3 -o set.step
                 geomgen planetary -m 1 --ratio 5.5 -o sun.toml -o planet.toml -o ring.toml
    """
    drive = Planetary(**fields.picked(Planetary, inputs))
    size = drive.dimensions

    def print_figures() -> None:
        print_side_by_side("Meshes", {"Sun and planet": size.sun_mesh, "Planet and ring": size.ring_mesh})
        angles = [Row(f"Planet {number} at", angle, unit="°") for number, angle in enumerate(size.planet_angles, 1)]
        print_record(drive.title, size, more=() if size.evenly_spaced else angles)
        print_choices(size.choices)

    deliver_with_part_files(drive, inputs, output, json, print_figures)
