"""geomgen recognize."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import geomgen
from geomgen.cli.command import command, output_option, path_argument
from geomgen.cli.display import print_json, print_written
from geomgen.exports.files import check_not_input, check_writable, suffix_of
from geomgen.inputs import fields
from geomgen.inspection.recognition.options import RecognizeOptions


@command(
    path_argument("file", "FILE"),
    RecognizeOptions,
    output_option("A file to write: the best match as toml, the overlay as png or pdf, or json."),
)
def recognize(file: Path, output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """Name the parts in a picture, points or a DXF.

    FILE is a scan or a photograph (PNG, JPEG, TIFF, BMP, WebP, HEIC), a file of points, or a DXF.
    """
    # Late, since `geomgen --help` loads this module.
    from geomgen.cli.recognized import print_recognition
    from geomgen.exports.recognition import RECOGNITION_FORMATS, write_recognition

    for path in output:
        suffix_of(path, RECOGNITION_FORMATS)
        check_writable(path)
        check_not_input(path, file)
    options = fields.picked(RecognizeOptions, inputs)
    result = geomgen.recognize(file, **options)
    write_recognition(result, output, file.name, RecognizeOptions(**options).pick)
    if json:
        print_json(result)
        return
    print_recognition(result)
    print_written(output)
