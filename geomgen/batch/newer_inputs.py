"""Columns that the first lists could hold as mere notes, before they became inputs. Such lists must go on building."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from geomgen.errors import InputError
from geomgen.inputs.fields import Input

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


def is_a_note(name: str, family_inputs: Collection[str], row: Mapping[str, Any]) -> bool:
    """Whether a row's cell in the column `name` is a mere note, since it cannot be meant as an input of that row."""
    if name in FIRST_COLUMNS:
        return False
    if name not in family_inputs:
        return True
    return any(other in row for other in _FOLLOWS_FROM.get(name, ()))


def holds_a_value(declaration: Input[Any], cells: Iterable[str]) -> bool:
    """Whether any of a newer column's cells is a value of its input. If none is, the column means something else."""
    for cell in cells:
        try:
            declaration.read(cell)
        except InputError:
            continue
        return True
    return False
