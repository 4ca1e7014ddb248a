"""A part from the word for its kind and its named inputs."""

import re
from collections.abc import Mapping
from typing import Any

from geomgen.errors import InputError
from geomgen.families.family import Family
from geomgen.inputs import fields
from geomgen.inputs.values import parse_choice
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart
from geomgen.parts.rack import Rack
from geomgen.parts.spline import Spline
from geomgen.parts.sprocket import Sprocket

FAMILIES = {
    family.kind: family
    for family in (
        Family(part=Sprocket, example="08B 19 teeth", identifiable=True),
        Family(part=Spline, example="W45x2x21x9g", identifiable=True),
        Family(part=Gear, example="m2 z20", identifiable=True),
        Family(part=Rack, example="rack m2 z20"),
    )
}
KINDS = {kind: family.part for kind, family in FAMILIES.items()}  # TRANSITIONAL: use FAMILIES


def input_name(written: str) -> str:
    """`Pressure Angle`, `--pressure-angle` and `pressureAngle` are all `pressure_angle`."""
    return "_".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", written))).casefold()


def kind_named(word: object) -> type[AnyPart]:
    if word is None:
        raise InputError(f"kind is missing: one of {', '.join(KINDS)}.")
    try:
        return KINDS[parse_choice(word, tuple(KINDS))]
    except InputError as error:
        raise InputError(f"kind: {error}") from None


def make_part(inputs: Mapping[str, Any]) -> AnyPart:
    """`inputs` holds the kind too."""
    kind = kind_named(inputs.get("kind"))
    return fields.create(kind, {name: value for name, value in inputs.items() if name != "kind"}, f"A {kind.kind}")
