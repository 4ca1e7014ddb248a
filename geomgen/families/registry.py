"""The one list of families, and a part from the word for its kind and its named inputs."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from geomgen.errors import InputError
from geomgen.families.family import Family
from geomgen.families.gear import GEAR
from geomgen.families.rack import RACK
from geomgen.families.spline import SPLINE
from geomgen.families.sprocket import SPROCKET
from geomgen.inputs import fields
from geomgen.inputs.values import parse_choice
from geomgen.messages import Joined

if TYPE_CHECKING:
    from geomgen.families.search import Search
    from geomgen.parts.part import AnyPart

FAMILIES: dict[str, Family] = {family.kind: family for family in (SPROCKET, SPLINE, GEAR, RACK)}


def identifiable_kinds() -> tuple[str, ...]:
    """The kinds that `identify` and `recognize` search."""
    return tuple(kind for kind, family in FAMILIES.items() if family.identifiable)


def search_of(kind: str) -> "Search":
    """The search of one of those kinds."""
    load_search = FAMILIES[kind].load_search
    assert load_search, f"a {kind} cannot be identified"
    return load_search()


def input_name(written: str) -> str:
    """`Pressure Angle`, `--pressure-angle` and `pressureAngle` are all `pressure_angle`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", written)
    return "_".join(re.findall(r"[^\W_]+", spaced)).casefold()


def kind_named(word: object) -> "type[AnyPart]":
    """The class of the parts that a word such as `gear` stands for."""
    if word is None:
        raise InputError.of("kind-missing", "`kind` is missing: one of {kinds}.", kinds=Joined(FAMILIES))
    try:
        kind = parse_choice(word, tuple(FAMILIES))
    except InputError as error:
        raise error.about_input("kind") from None
    return FAMILIES[kind].part


def make_part(inputs: Mapping[str, Any]) -> "AnyPart":
    """The part that some inputs describe. They hold its `kind` too."""
    part_class = kind_named(inputs.get("kind"))
    own_inputs = {name: value for name, value in inputs.items() if name != "kind"}
    return fields.create(part_class, own_inputs, f"A {part_class.kind}")
