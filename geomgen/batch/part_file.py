"""Reading a part file, which is TOML with one line for each input."""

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
from geomgen.messages import InputName, Message, from_file
from geomgen.parts.part import Part

_LARGEST_FILE = 1  # MB; a real one is a few lines
_NO_BREAK_SPACE = "\xa0"  # comes with text that was pasted in, and TOML does not count it as a space


def load(path: PathLike, *, encoding: str | None = None) -> Part[Any]:
    """Read a part from its TOML part file.

    Args:
        path: The part file.
        encoding: Its encoding, such as "cp1252"; detected if not given. [default: None]

    Returns:
        The `Sprocket`, `Spline`, `Gear` or `Rack` that the file describes.

    Example:
        >>> import geomgen
        >>> _ = geomgen.export(geomgen.Gear(module=2, teeth=20), "gear.toml")
        >>> geomgen.load("gear.toml").dimensions.tip_diameter
        44.0
    """
    inputs = read_part_file(Path(path), encoding)
    try:
        with collecting() as warnings:
            part = make_part(inputs)
    except InputError as error:
        raise error.about_file(path) from None
    warn(*map(from_file, warnings))
    return part


def read_part_file(path: Path, encoding: str | None = None) -> dict[str, Any]:
    """A part file's kind and inputs by their keywords. Their values are not yet checked."""
    written = _parse_toml(path, encoding)
    inputs = {input_name(key): value for key, value in written.items()}
    if len(inputs) < len(written):
        raise InputError.of("key-given-twice", "{path} gives one input twice, in different spellings.", path=str(path))
    _check_format(inputs.pop("format", FORMAT), path)
    for name, value in inputs.items():
        _check_belongs_to_part(name, value, path)
    return inputs


def _parse_toml(path: Path, encoding: str | None) -> dict[str, Any]:
    text = decode(read_bytes(path, _LARGEST_FILE), path, encoding)
    try:
        return tomllib.loads(text.replace(_NO_BREAK_SPACE, " "))
    except (ValueError, RecursionError) as error:
        raise InputError.of(
            "not-toml",
            '{path} is not a TOML part file: {reason}. Each line is like module = 2.5 or bore = "25H7": '
            "text, units and decimal commas go in straight quotes.",
            path=str(path),
            reason=str(error),
        ) from None


def _check_format(version: object, path: Path) -> None:
    """Refuse a file in any version of the format but ours."""
    if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):  # to Python, true equals 1
        raise InputError.of(
            "unknown-part-file-format",
            "{path} has format {given}, and this geomgen reads format {known}. A newer geomgen may read it.",
            path=str(path),
            given=quoted(version),
            known=FORMAT,
        )


def _check_belongs_to_part(name: str, value: object, path: Path) -> None:
    """Refuse a key that is an export option, or that holds more than one value."""
    if name in fields.declared(ExportOptions):
        message = Message(
            "export-option-in-part-file",
            "{path}: {key} belongs to an export, not to the part. Give it when you build the part.",
            path=str(path),
            key=InputName(name),
        )
        raise InputError(from_file(message))
    if isinstance(value, dict | list):
        message = Message(
            "nested-value-in-part-file",
            "{path}: {key} is a table or a list, but a part file holds one part in plain lines.",
            path=str(path),
            key=InputName(name),
        )
        raise InputError(from_file(message))
