"""The smallest shaft-mounted reducer that carries a duty."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Annotated

from geomgen.dimensions.report import Factor
from geomgen.dimensions.strength.reducers import RatedSize, rated_sizes
from geomgen.dimensions.strength.service import Service
from geomgen.drives.duty import Duty
from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Joined, Message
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
class ReducerSelection(RatedSize):
    """The reducer that was chosen: the figures of its `RatedSize`, and these.

    Attributes:
        design_power: The power that it has to carry, in kW.
        design_torque: That power as a torque on the driven shaft, in N·m.
        ratio: The reducer's ratio.
        output_speed, input_speed: In rpm.
        next_size: The next larger size that is stronger at this speed and has the wanted bore, if there is one.
        warnings: What needs a second look.
    """

    design_power: Annotated[float, "kW"]
    design_torque: Annotated[float, "N·m"]
    ratio: Factor
    output_speed: Annotated[float, "rpm"]
    input_speed: Annotated[float, "rpm"]
    next_size: RatedSize | None
    warnings: tuple[Message, ...]


@fields.takes(ReducerDuty)
def reducer(
    # From here on, `make signatures` writes the parameters.
    *,
    output_speed: float | str,
    ratio: float | str,
    power: float | str,
    driver: str = "electric",
    shock: str = "smooth",
    hours_per_day: float | str = 8.0,
    bore: float | str | None = None,
    starts_per_hour: float | str | None = None,
    motor_power: float | str | None = None,
    starting_torque_ratio: float | str | None = None,
    service_factor: float | str | None = None,
    units: str = "mm",
) -> ReducerSelection:
    """Choose the smallest "G.V." shaft-mounted reducer, type TV, that carries a duty.

    Args:
        output_speed: The driven shaft's speed, in rpm. [0.001 to 1000000; required]
        ratio: The reducer's ratio, 7.92 or 10.6. [0.001 to 1000000; required]
        power: The useful power, in kW. [1e-06 to 1000000; required]
        driver: What drives it. multi-cylinder is an engine of four or more cylinders; one with fewer is in the harshest
            row of the design-power rule. ["electric", "turbine", "hydraulic", "multi-cylinder", "2-or-3-cylinder",
            "single-cylinder"; default: "electric"]
        shock: How rough the load is. ["smooth", "light", "moderate", "heavy"; default: "smooth"]
        hours_per_day: Running hours a day. [0.01 to 24; default: 8.0]
        bore: The driven shaft's diameter; any if not given. [mm; default: None]
        starts_per_hour: Design-power rule: starts an hour. [0 to 125; default: None]
        motor_power: Design-power rule: the installed power, in kW. [1e-06 to 1000000; default: None]
        starting_torque_ratio: Design-power rule: the motor's starting torque over its rated torque. [0.1 to 10;
            default: None]
        service_factor: Design-power rule: S, in place of driver, shock and hours. [0.1 to 10; default: None]
        units: The units of printed lengths. ["mm", "in"; default: "mm"]

    Returns:
        The size with its ratings, the design power that it was chosen for, and the next size up.

    Example:
        >>> import geomgen
        >>> choice = geomgen.reducer(power=4, output_speed=100, ratio=10.6)
        >>> choice.design_power, choice.rated_power >= choice.design_power
        (4.0, True)
    """
    duty = ReducerDuty(**fields.picked(ReducerDuty, locals()))
    return _selection_for(duty)


def _selection_for(duty: ReducerDuty) -> ReducerSelection:
    power = duty.design_power(duty.power)
    chosen, *larger = _suitable(duty, power)
    torque = power * 60_000 / (math.tau * duty.output_speed)
    notes = []
    if torque > chosen.max_torque:
        notes.append(
            Message(
                "reducer-torque-exceeded",
                "Size {size} is rated for this power, but the design torque of {torque:.1f} N·m is above its "
                "listed maximum of {most:g} N·m.",
                size=chosen.size,
                torque=torque,
                most=chosen.max_torque,
            )
        )
    if duty.power > chosen.rated_power + 1e-9:
        notes.append(
            Message(
                "reducer-below-useful-power",
                "Size {size} is rated for {rated:.4g} kW, less than the useful power. "
                "It is enough only because the service factor is under 1.",
                size=chosen.size,
                rated=chosen.rated_power,
            )
        )
    warn(*notes)
    return ReducerSelection(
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
    need = Message(
        "reducer-duty", "the design power of {power:.5g} kW at {speed:g} rpm", power=power, speed=duty.output_speed
    )
    strong = [each for each in sizes if each.margin >= 0]
    if not strong:
        best = max(sizes, key=lambda each: each.rated_power)
        raise InputError.of(
            "no-reducer-strong-enough",
            "No reducer of ratio {ratio:g} carries {need}. The strongest, size {size}, is rated for {rated:.5g} kW.",
            about="power",
            ratio=duty.ratio,
            need=need,
            size=best.size,
            rated=best.rated_power,
        )
    if (wanted := duty.bore) is None:
        return strong
    if fitting := [each for each in strong if _has_bore(each.bores, wanted)]:
        return fitting
    bores = sorted({bore for each in strong for bore in each.bores})
    if any(_has_bore(each.bores, wanted) for each in sizes):
        error = InputError.of(
            "reducer-with-bore-too-weak",
            "No reducer with a {bore:g} bore carries {need}.",
            bore=Diameter(wanted),
            need=need,
        )
    else:
        error = InputError.of(
            "no-reducer-with-bore", "No reducer with a {bore:g} bore is listed.", bore=Diameter(wanted)
        )
    nearest = min(bores, key=lambda bore: abs(bore - wanted))
    raise error.advising(
        "For this duty, use a `bore` of {bores:g}.", {"bore": nearest}, bores=Joined(map(Figure, bores), " or ")
    )


def _has_bore(bores: Iterable[float], wanted: float) -> bool:
    return any(abs(bore - wanted) <= _SAME_BORE for bore in bores)
