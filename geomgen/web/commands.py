"""The command lines that write the same bytes as the page's downloads."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import replace

from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.inputs.values import is_no
from geomgen.web.request import Request, Texts

_MEMBER_FILES = ("first.toml", "second.toml")
_PART_FILE = "part.toml"
_SPECIAL_IN_DOUBLE_QUOTES = re.compile(r'["$`\\!%]')  # to a POSIX shell, or to Windows


def export_commands(request: Request, file_name: str) -> list[str]:
    """The commands that write a part or a drive to a file. A pair's parts go into part files first."""
    member_files = _MEMBER_FILES[: len(request.members)]
    commands = []
    for member, member_file in zip(request.members, member_files, strict=True):
        commands += export_commands(member, member_file)
    # Unless it is told, the command letters an inch spline's picture in inches.
    picture_units = {"units": "mm"} if file_name.endswith(".png") else {}
    words = [request.kind, *member_files, *request.positional_inputs.values()]
    flags = _flags(request.named_inputs | picture_units | request.options, [request.subject_class, ExportOptions])
    return [*commands, _command_line([*words, *flags], file_name)]


def paper_commands(request: Request, command: str, options_class: type, options: Texts, file_name: str) -> list[str]:
    """The commands that write a part's file, and then its drawing, chart or sheet from that."""
    part_commands = export_commands(replace(request, options={}), _PART_FILE)
    return [*part_commands, _command_line([command, _PART_FILE, *_flags(options, [options_class])], file_name)]


def _flags(texts: Texts, owners: Iterable[type]) -> list[str]:
    """The words that give these texts on a command line. `owners` are the classes that declare the inputs."""
    switches = {name for owner in owners for name, declared in fields.declared(owner).items() if declared.is_switch}
    words = []
    for name, text in texts.items():
        flag = f"--{name.replace('_', '-')}"
        if name not in switches:
            words += [flag, text]
        elif not is_no(text):
            words.append(flag)
    return words


def _command_line(arguments: Iterable[str], file_name: str) -> str:
    return " ".join(_shell_quoted(word) for word in ["geomgen", *arguments, "-o", file_name])


def _shell_quoted(word: str) -> str:
    """A word as a shell needs it. It gets double quotes where they will do, since Windows knows no others."""
    posix_quoted = shlex.quote(word)
    if posix_quoted == word or _SPECIAL_IN_DOUBLE_QUOTES.search(word):
        return posix_quoted
    return f'"{word}"'
