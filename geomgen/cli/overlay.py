"""geomgen overlay."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.batch.part_file import load
from geomgen.cli.command import command, output_option, path_argument
from geomgen.cli.display import print_json
from geomgen.errors import InputError, collected
from geomgen.exports.files import check_not_input
from geomgen.exports.pages import write_overlay
from geomgen.pages.chart_options import ChartOptions
from geomgen.units import Bare, Length


@command(path_argument("part", "PART.toml"), ChartOptions, output_option("A file to write: pdf, svg, dxf, png."))
def overlay(part: Path, output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """A chart for an optical comparator, or an inspection sheet."""
    subject = load(part)
    options = ChartOptions(**inputs)
    if not output:
        raise InputError.of("chart-without-file", "Name a file to write, such as -o chart.pdf.")
    for path in output:
        check_not_input(path, part)
    page = write_overlay(subject, output, options)
    if json:
        print_json({"page_width": page.width, "page_height": page.height, "files": output, "warnings": collected()})
        return
    for path in output:
        print(f"Wrote {path}, {Bare(page.width):.0f} x {Length(page.height):.0f}")
