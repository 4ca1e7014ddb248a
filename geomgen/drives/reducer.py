"""The smallest shaft-mounted reducer that carries a duty."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Annotated, Any

from geomgen.dimensions.report import Factor
from geomgen.dimensions.strength.reducers import RatedSize, rated_sizes
from geomgen.dimensions.strength.service import Service
from geomgen.drives.duty import Duty
from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.units import Diameter, Figure

_SAME_BORE = 0.002  # mm; a metric bore typed in inches to four places is this near


@grouped("reducer", output=("units",))
@fields.frozen(kw_only=True)
class ReducerDuty(Service):
    """What a reducer has to do, and the shaft that it sits on."""

    power: Input[float] = fields.required(fields.declared(Service)["power"])
    output_speed: Input[float] = fields.required(fields.number(None, "The driven shaft's speed, in rpm.", 1e-3, 1e6))
    ratio: Input[float] = fields.required(fields.number(None, "The reducer's ratio, 7.92 or 10.6.", 1e-3, 1e6))
    bore: Input[float | None] = fields.length(None, "The driven shaft's diameter; any if not given.")
    units: Input[str] = replace(fields.declared(Duty)["units"])


@dataclass(frozen=True, kw_only=True)
class Selection(RatedSize):
    """The chosen size. `next_size` is the next larger one that is stronger at this speed and has the wanted bore."""

    design_power: Annotated[float, "kW"]
    design_torque: Annotated[float, "N·m"]
    ratio: Factor
    output_speed: Annotated[float, "rpm"]
    input_speed: Annotated[float, "rpm"]
    next_size: RatedSize | None
    warnings: tuple[str, ...]


def reducer(**inputs: Any) -> Selection:
    """Choose a "G.V." shaft-mounted reducer, type TV. The keywords are the flags of `geomgen reducer`."""
    duty = fields.create(ReducerDuty, inputs, "reducer")
    power = duty.design_power(duty.power)
    chosen, *larger = _suitable(duty, power)
    torque = power * 60_000 / (math.tau * duty.output_speed)
    notes = []
    if torque > chosen.max_torque:
        notes.append(
            f"Size {chosen.size} is rated for this power, but the design torque of {torque:.1f} N·m is above its "
            f"listed maximum of {chosen.max_torque:g} N·m."
        )
    if duty.power > chosen.rated_power + 1e-9:
        notes.append(
            f"Size {chosen.size} is rated for {chosen.rated_power:.4g} kW, less than the useful power. "
            "It is enough only because the service factor is under 1."
        )
    warn(*notes)
    return Selection(
        **asdict(chosen),
        design_power=power,
        design_torque=torque,
        ratio=duty.ratio,
        output_speed=duty.output_speed,
        input_speed=duty.output_speed * duty.ratio,
        next_size=next((each for each in larger if each.rated_power > chosen.rated_power), None),
        warnings=tuple(notes),
    )


def _suitable(duty: ReducerDuty, power: float) -> list[RatedSize]:
    """The sizes that carry a design power and have the wanted bore, smallest first. There is at least one."""
    sizes = rated_sizes(duty.ratio, duty.output_speed, power)
    need = f"the design power of {power:.5g} kW at {duty.output_speed:g} rpm"
    strong = [each for each in sizes if each.margin >= 0]
    if not strong:
        best = max(sizes, key=lambda each: each.rated_power)
        raise InputError(
            f"No reducer of ratio {duty.ratio:g} carries {need}. "
            f"The strongest, size {best.size}, is rated for {best.rated_power:.5g} kW."
        )
    if (wanted := duty.bore) is None:
        return strong
    if fitting := [each for each in strong if _has_bore(each.bores, wanted)]:
        return fitting
    bores = sorted({bore for each in strong for bore in each.bores})
    made = any(_has_bore(each.bores, wanted) for each in sizes)
    cause = f"No reducer with a {Diameter(wanted):g} bore {f'carries {need}' if made else 'is listed'}."
    raise InputError(cause).advising(
        f"For this duty, use a bore of {' or '.join(f'{Figure(bore):g}' for bore in bores)}.",
        {"bore": min(bores, key=lambda bore: abs(bore - wanted))},
    )


def _has_bore(bores: Iterable[float], wanted: float) -> bool:
    return any(abs(bore - wanted) <= _SAME_BORE for bore in bores)
