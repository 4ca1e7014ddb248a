"""Reading a part file."""

import tomllib
from pathlib import Path
from typing import Any

from geomgen.errors import InputError, collecting, quoted, warn
from geomgen.exports.files import PathLike
from geomgen.exports.options import ExportOptions
from geomgen.exports.part_file import FORMAT
from geomgen.families.registry import input_name, make_part
from geomgen.inputs import fields
from geomgen.inputs.text_file import decode, read_bytes
from geomgen.messages import from_file
from geomgen.parts.part import Part


def load(path: PathLike, *, encoding: str | None = None) -> Part[Any]:
    """The part that a TOML part file describes."""
    inputs = read_part_file(Path(path), encoding)
    try:
        with collecting() as notes:
            part = make_part(inputs)
    except InputError as error:
        raise error.about_file(path) from None
    warn(*map(from_file, notes))
    return part


def read_part_file(path: Path, encoding: str | None = None) -> dict[str, Any]:
    """A part file's kind and inputs, not yet checked."""
    text = decode(read_bytes(path, 1), path, encoding).replace("\xa0", " ")
    try:
        written = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f'{path} is not a TOML part file: {error}. Each line is like module = 2.5 or bore = "25H7": '
            "text, units and decimal commas go in straight quotes."
        ) from None
    inputs = {input_name(key): value for key, value in written.items()}
    if len(inputs) < len(written):
        raise InputError(f"{path} gives one input twice, in different spellings.")
    version = inputs.pop("format", FORMAT)
    if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"{path} has format {quoted(version)}, and this geomgen reads format {FORMAT}. A newer geomgen may read it."
        )
    for name, value in inputs.items():
        if name in fields.declared(ExportOptions):
            raise InputError(f"{path}: {name} belongs to an export, not to the part. Give it when you build the part.")
        if isinstance(value, dict | list):
            raise InputError(f"{path}: {name} is a table or a list, but a part file holds one part in plain lines.")
    return inputs
