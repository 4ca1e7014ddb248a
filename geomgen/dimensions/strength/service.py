"""How hard a drive is worked: Henriot's service factor, and the design-power rule of reducer practice."""

from bisect import bisect_left

from geomgen.errors import InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import input_names

# Each driver's row in the table of KA, which parts engines at two cylinders, and its count in the design-power
# rule, which parts them at four.
_DRIVERS = {
    "electric": (0, 0),
    "turbine": (0, 0),
    "hydraulic": (1, 1),
    "multi-cylinder": (1, 1),
    "2-or-3-cylinder": (1, 2),
    "single-cylinder": (2, 2),
}
# Each shock's column in the table of KA, which knows no light shock, and its count in the design-power rule.
_SHOCKS = {"smooth": (0, 0), "light": (1, 1), "moderate": (1, 2), "heavy": (2, 3)}
_UP_TO_12_HOURS = ((1.0, 0.8, 0.67), (0.8, 0.67, 0.57), (0.67, 0.57, 0.45))
_UP_TO_24_HOURS = ((0.95, 0.7, 0.5), (0.7, 0.57, 0.45), (0.57, 0.45, 0.35))
_STARTS = (10, 20, 35, 50, 75, 100, 125)


@grouped("duty", common=("power", "driver", "shock", "hours_per_day"))
@fields.frozen(kw_only=True)
class Service:
    """The driver, the driven machine and the working day."""

    power: Input[float | None] = fields.number(None, "The useful power, in kW.", 1e-6, 1e6)
    driver: Input[str] = fields.choice(
        "electric",
        "What drives it. multi-cylinder is an engine of four or more cylinders; "
        "one with fewer is in the harshest row of the design-power rule.",
        tuple(_DRIVERS),
    )
    shock: Input[str] = fields.choice("smooth", "How rough the load is.", tuple(_SHOCKS))
    hours_per_day: Input[float] = fields.number(8.0, "Running hours a day.", 0.01, 24)
    starts_per_hour: Input[float | None] = fields.number(None, "Design-power rule: starts an hour.", 0, _STARTS[-1])
    motor_power: Input[float | None] = fields.number(None, "Design-power rule: the installed power, in kW.", 1e-6, 1e6)
    starting_torque_ratio: Input[float | None] = fields.number(
        None, "Design-power rule: the motor's starting torque over its rated torque.", 0.1, 10
    )
    service_factor: Input[float | None] = fields.number(
        None, "Design-power rule: S, in place of driver, shock and hours.", 0.1, 10
    )

    @property
    def application_factor(self) -> float:
        """K_A, which divides: smaller is harsher."""
        table = _UP_TO_12_HOURS if self.hours_per_day <= 12 else _UP_TO_24_HOURS
        return table[_DRIVERS[self.driver][0]][_SHOCKS[self.shock][0]]

    @property
    def follows_design_power(self) -> bool:
        rule = (self.starts_per_hour, self.motor_power, self.starting_torque_ratio, self.service_factor)
        return any(value is not None for value in rule)

    def design_power(self, useful_power: float) -> float:
        if (self.motor_power is None) != (self.starting_torque_ratio is None):
            raise InputError.of(
                "motor-half-given", "`motor_power` and `starting_torque_ratio` go together: give both or neither."
            )
        if self.service_factor and (idle := {"driver", "shock", "hours_per_day"} & set(fields.given(self))):
            raise InputError.of(
                "service-factor-with-duty",
                "`service_factor` stands in for {others}. Give one or the other.",
                others=input_names(sorted(idle), " and "),
            )
        severity = _DRIVERS[self.driver][1] + bisect_left((0.5, 3, 10), self.hours_per_day) + _SHOCKS[self.shock][1]
        extra = 0.1 * bisect_left(_STARTS, self.starts_per_hour or 0)
        running = ((self.service_factor or 0.5 + 0.25 * severity) + extra) * useful_power
        return max(running, ((self.starting_torque_ratio or 0) / 2.7 + extra) * (self.motor_power or 0))


@fields.takes(Service)
def design_power(
    power: float | str,
    # From here on, `make signatures` writes the parameters.
    *,
    driver: str = "electric",
    shock: str = "smooth",
    hours_per_day: float | str = 8.0,
    starts_per_hour: float | str | None = None,
    motor_power: float | str | None = None,
    starting_torque_ratio: float | str | None = None,
    service_factor: float | str | None = None,
) -> float:
    """Work out the power to design a geared drive for, from its useful power and how hard it is worked.

    Args:
        power: The useful power, in kW.
        driver: What drives it. multi-cylinder is an engine of four or more cylinders; one with fewer is in the harshest
            row of the design-power rule. ["electric", "turbine", "hydraulic", "multi-cylinder", "2-or-3-cylinder",
            "single-cylinder"; default: "electric"]
        shock: How rough the load is. ["smooth", "light", "moderate", "heavy"; default: "smooth"]
        hours_per_day: Running hours a day. [0.01 to 24; default: 8.0]
        starts_per_hour: Design-power rule: starts an hour. [0 to 125; default: None]
        motor_power: Design-power rule: the installed power, in kW. [1e-06 to 1000000; default: None]
        starting_torque_ratio: Design-power rule: the motor's starting torque over its rated torque. [0.1 to 10;
            default: None]
        service_factor: Design-power rule: S, in place of driver, shock and hours. [0.1 to 10; default: None]

    Returns:
        The design power, in kW.

    Example:
        >>> import geomgen
        >>> geomgen.design_power(10, shock="moderate", hours_per_day=16)
        17.5
    """
    duty = Service(**fields.picked(Service, locals()))
    if duty.power is None:
        raise InputError.of("power-missing", "`power` is missing: the useful power, in kW.")
    return duty.design_power(duty.power)
