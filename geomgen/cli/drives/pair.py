"""geomgen pair."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.batch.part_file import load
from geomgen.cli.command import command, path_argument
from geomgen.cli.delivery import OUTPUT, deliver
from geomgen.drives.pair import Pair
from geomgen.exports.files import check_not_input
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields


@command(path_argument("first", "A.toml"), path_argument("second", "B.toml"), Pair, ExportOptions, OUTPUT)
def pair(first: Path, second: Path, output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """Two parts in mesh: figures, STEP assembly and DXF layout."""
    for path in output:
        check_not_input(path, first, second)
    deliver(Pair(load(first), load(second), **fields.picked(Pair, inputs)), inputs, output, json)
