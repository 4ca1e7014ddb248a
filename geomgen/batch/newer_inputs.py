"""Columns that the first lists could hold as mere notes, before they became inputs. Such lists must go on building."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any

from geomgen.errors import InputError
from geomgen.families.family import Family
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.values import decimal

# The columns that the first lists knew as inputs. Any other input is a "newer" one.
FIRST_COLUMNS = frozenset(
    """kind name chain teeth form tip_diameter width plate strands pitch roller_diameter inner_width transverse_pitch
    plate_depth designation root material pin outer_diameter shift internal tolerance_class tip_radius tip_chamfer
    span_teeth module diametral_pitch pressure_angle helix_angle rack_type addendum dedendum root_radius thinning height
    bore keyway keyway_width keyway_depth hub_diameter length hub_style bolt_circle kerf allowance tolerance units
    dxf_version loose chords reference start_hole lead_in""".split()  # noqa: SIM905
)
# Beside one of these, a newer input only repeats what follows from it.
_FOLLOWS_FROM = {
    "circular_pitch": ("module", "diametral_pitch"),
    **dict.fromkeys(
        ("root_diameter", "form_diameter", "thickness", "over_pins", "between_pins", "span"), ("designation",)
    ),
}

_BLANK = re.compile(r"n/?\.?a\.?|none|nil|keine?|[-–—/]+")
_NO_VALUE = re.compile(r"no|nein|false|0|tb[acd]|std\.?|standard|[?.]+")
_NOT_SHAPING = {"accuracy_class"}  # the part is the same without it
_LONGEST_NOTE = 200  # characters of a cell that are looked at


def is_a_note(name: str, family_inputs: Collection[str], row: Mapping[str, Any]) -> bool:
    """Whether a row's cell in the column `name` is a mere note, since it cannot be meant as an input of that row."""
    if name in FIRST_COLUMNS:
        return False
    if name not in family_inputs:
        return True
    return any(other in row for other in _FOLLOWS_FROM.get(name, ()))


def is_a_remark(name: str, cell: str) -> bool:
    """Whether a cell that its newer input refuses is a remark, such as "see drawing", and no attempt at a value.

    Passing over an attempt, such as a `fit` of "press", would build another part than the row asks for.
    """
    text = cell[:_LONGEST_NOTE].casefold()
    if name in _NOT_SHAPING:
        return decimal(text) is None
    words = [word for word in text.split() if word not in name.split("_")]
    is_prose = len(words) > 1 and not re.search("^[0-9]|[0-9] ?[x×°]|m[0-9]", text)
    return is_prose or is_blank(cell) or bool(_NO_VALUE.fullmatch(text))


def is_blank(cell: str) -> bool:
    """Whether a cell says only that its column does not apply."""
    return bool(_BLANK.fullmatch(cell[:_LONGEST_NOTE].casefold()))


def can_apply(name: str, family: Family, row: Mapping[str, Any]) -> bool:
    """False if the row's designation has no use for any of an input's choices, as DIN 5480 has none for a `fit`."""
    choices = fields.declared(family.part)[name].choices
    for choice in choices:
        with suppress(InputError):
            family.read({family.positional: row.get(family.positional), name: choice})
            return True
    return not choices


def holds_a_value(declaration: Input[Any], cells: Iterable[str]) -> bool:
    """Whether any of a newer column's cells is a value of its input. If none is, the column means something else."""
    for cell in cells:
        try:
            declaration.read(cell)
        except InputError:
            continue
        return True
    return False
