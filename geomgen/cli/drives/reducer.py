"""geomgen reducer."""

from typing import Any

import geomgen
from geomgen.cli.command import command
from geomgen.cli.display import print_json, print_table
from geomgen.dimensions.report import cell
from geomgen.dimensions.strength.reducers import RatedSize
from geomgen.drives.reducer import ReducerDuty
from geomgen.units import Bare, shown_unit


@command(ReducerDuty)
def reducer(json: bool, **inputs: Any) -> None:
    """The smallest shaft-mounted reducer that carries a duty.

    The ratings are those of the "G.V." catalogue, type TV.
    """
    result = geomgen.reducer(**inputs)
    if json:
        print_json(result)
        return
    duty = [
        ("Design power", result.design_power, "kW"),
        ("Design torque", result.design_torque, "N·m"),
        ("Output speed", result.output_speed, "rpm"),
        ("Input speed", result.input_speed, "rpm"),
    ]
    print_table("Duty", ("", "Value", ""), [(label, cell(value, unit), unit) for label, value, unit in duty], (0, 2))
    labels = ("Size", "Rated power", "Margin", "Max torque", "Input shaft", "Bores")
    units = ("", "kW", "%", "N·m", shown_unit(), shown_unit())
    following = _column(result.next_size) if result.next_size else ("none", *[""] * 5)
    print_table(
        f'"G.V." shaft-mounted reducer, type TV, ratio {result.ratio:g}',
        ("", "Smallest", "Next size up", ""),
        zip(labels, _column(result), following, units, strict=True),
        words=(0, 3),
    )


def _column(rated: RatedSize) -> tuple[str, ...]:
    return (
        str(rated.size),
        cell(rated.rated_power, "kW"),
        f"{rated.margin:.1f}",
        f"{rated.max_torque:g}",
        f"{Bare(rated.input_shaft):g}",
        ", ".join(f"{Bare(bore):g}" for bore in rated.bores),
    )
