"""Messages in the command line's words."""

import click

from geomgen.messages import worded


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def sentence(message: str) -> str:
    """A message with the running command's own flags, and with lengths in the units that are being shown."""
    return worded(message, _as_typed)


def _as_typed(name: str) -> str:
    """An input that the command does not take comes from a part file, and keeps the name that it has there."""
    for parameter in click.get_current_context().command.params:
        if parameter.name == name and isinstance(parameter, click.Option):
            return flag_of(name)
    return name
