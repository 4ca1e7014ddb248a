"""`--units in`, as far as it changes what a command prints."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from geomgen.cli.wording import flag_of
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import decimal, is_in_inches, plain_text
from geomgen.units import showing, switch_to

_NOT_MEASURED = ("teeth", "span_teeth", "pin", "internal", "external")
_LONGEST_SIZE = 20  # characters; a longer text is no size, and is not repeated in a warning


@grouped("output")
@fields.frozen(kw_only=True)
class ShownUnits:
    """For a command that writes no drawing."""

    units: Input[str] = fields.choice("mm", "The units of what is shown.", ("mm", "in"))


@contextmanager
def in_users_units(declared: Mapping[str, Input[Any]], arguments: Mapping[str, Any]) -> Iterator[None]:
    """JSON stays in mm, and so do the sentences in it."""
    units = declared["units"].read(arguments["units"]) if "units" in declared else None
    is_json = arguments["json"] or any(path.suffix.lower() == ".json" for path in arguments.get("output", ()))
    if units == "in" and not is_json:
        _warn_of_bare_lengths(declared, arguments)
    with showing(None if is_json else units):
        yield


def show_unless_told(units: str, inputs: Mapping[str, Any], is_json: bool) -> None:
    """Print the rest of the command in a part's own units, its error and its warnings included."""
    if not is_json and "units" not in inputs:
        switch_to(units)


def show_as_measured(sizes: Mapping[str, Any], inputs: Mapping[str, Any], is_json: bool) -> None:
    """Sizes that were all measured in inches are answered in inches."""
    lengths = [text for name, text in sizes.items() if name not in _NOT_MEASURED]
    in_inches = bool(lengths) and all(map(is_in_inches, lengths))
    show_unless_told("in" if in_inches else "mm", inputs, is_json)


def _warn_of_bare_lengths(declared: Mapping[str, Input[Any]], arguments: Mapping[str, Any]) -> None:
    """At once, since it may be the cause of an error."""
    lengths = (name for name, item in declared.items() if (item.is_length or name == "bore") and name != "module")
    bare = {
        name: text
        for name in lengths
        if (text := arguments[name]) and len(text) < _LONGEST_SIZE and decimal(plain_text(text))
    }
    if bare:
        given = ", ".join(f"{flag_of(name)} {text}" for name, text in bare.items())
        example = next(iter(bare.values()))
        print(f"Warning: a length with no unit is in mm: {given}. For inches, write {example}in.", file=sys.stderr)
