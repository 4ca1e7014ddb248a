"""geomgen drawing."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.batch.part_file import load
from geomgen.cli.command import command, output_option, path_argument
from geomgen.cli.display import print_json
from geomgen.errors import InputError, collected
from geomgen.exports.files import check_not_input
from geomgen.exports.pages import write_drawing
from geomgen.pages.drawing.options import DrawingOptions
from geomgen.pages.drawing.scales import ratio


@command(path_argument("part", "PART.toml"), DrawingOptions, output_option("A file to write: pdf, svg, dxf, png."))
def drawing(part: Path, output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """A dimensioned drawing to send to the shop."""
    if not output:
        raise InputError.of("drawing-without-file", "Name a file to write, such as -o drawing.pdf.")
    for path in output:
        check_not_input(path, part)
    page = write_drawing(load(part), output, DrawingOptions(**inputs))
    if json:
        sheet = {"page_width": page.width, "page_height": page.height, "scale": page.scale}
        print_json(sheet | {"files": output, "warnings": collected()})
    else:
        print(*(f"Wrote {path}, at {ratio(page.scale or 1)}" for path in output), sep="\n")
