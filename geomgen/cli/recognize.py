"""geomgen recognize."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import geomgen
from geomgen.cli.command import command, inputs_of, output_option, path_argument
from geomgen.cli.display import print_json, print_record, print_table, print_written
from geomgen.cli.wording import sentence
from geomgen.dimensions.report import cell
from geomgen.exports.files import check_not_input, check_writable, suffix_of
from geomgen.exports.recognition import RECOGNITION_FORMATS, write_recognition
from geomgen.inspection.recognition.options import RecognizeOptions
from geomgen.inspection.recognition.result import NOT_SIZES, Recognized, headline_of
from geomgen.units import unit_name

_OF_BODY = ("bore", "keyway", "keyway_width", "keyway_depth", "bolt_circle", "lightening_holes", "outer_diameter")


@command(
    path_argument("file", "FILE"),
    RecognizeOptions,
    output_option("A file to write: the best match as toml, the overlay as png or pdf, or json."),
)
def recognize(file: Path, output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """Name the parts in a picture, points or a DXF.

    FILE is a scan or a photograph (PNG, JPEG, TIFF, BMP, WebP, HEIC), a file of points, or a DXF.
    """
    for path in output:
        suffix_of(path, RECOGNITION_FORMATS)
        check_writable(path)
        check_not_input(path, file)
    options = inputs_of(RecognizeOptions, inputs)
    result = geomgen.recognize(file, **options)
    write_recognition(result, output, file.name, RecognizeOptions(**options).pick)
    if json:
        print_json(result)
        return
    for number, found in enumerate(result.parts, 1):
        place = f"Part {number}, at {found.center_x:.0f}, {found.center_y:.0f}: " * (len(result.parts) > 1)
        _print(place + headline_of(found), found, scaled=result.scale is not None)
    print(
        f"Scale: {sentence(result.scale)}."
        if result.scale
        else "There is no scale: give --dpi, --tip-diameter or --bore."
    )
    print_written(output)


def _print(title: str, found: Recognized, scaled: bool) -> None:
    if scaled:
        print_record(title, found, "Measured", without=NOT_SIZES)
    else:
        print(
            title
            + "".join(f", or else a {each.name}".replace("a int", "an int") for each in found.candidates[1:])
            + "."
        )
    if scaled and found.candidates:
        lines = [(each.kind, each.name, cell(each.deviation), f"{each.score:.1f}") for each in found.candidates]
        print_table(
            f"Best match first; off by is in {unit_name()}", ("Kind", "Candidate", "Off by", "Score"), lines, (0, 1)
        )
        body = {name: value for name, value in found.candidates[0].inputs.items() if name in _OF_BODY}
        if body:
            said = (
                name if value is True else f"{name} {value:g}" if isinstance(value, float) else f"{name} {value}"
                for name, value in body.items()
            )
            print(f"Its body is taken as {', '.join(said)}.")
    if found.nearest_bores:
        print(f"The nearest stock bores are {' and '.join(found.nearest_bores)}.")
    remarks = filter(None, [*found.notes, found.next_measurement])
    print(*map(sentence, remarks), "", sep="\n")
