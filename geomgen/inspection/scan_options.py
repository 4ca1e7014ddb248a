"""The inputs of an inspection."""

from geomgen.errors import InputError, quoted
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.values import parse_count, parse_label, plain_text

UNITS = {"mm": 1.0, "in": 25.4, "um": 0.001, "cm": 10.0, "m": 1000.0}


def _parse_columns(value: object) -> tuple[int, int]:
    words = value if isinstance(value, tuple | list) else plain_text(value).replace(",", " ").split()
    numbers = [parse_count(word) for word in words]
    if len(numbers) != 2 or min(numbers) < 1 or numbers[0] == numbers[1]:
        raise InputError(
            f"{quoted(value)} is not two column numbers. Write 2,3 for X in the second and Y in the third."
        )
    return numbers[0], numbers[1]


@fields.frozen(kw_only=True)
class ScanOptions:
    """How to read measured points, and how to judge them."""

    band: Input[float | None] = fields.length(None, "Limits this far either side of the profile, not the part's own.")
    keep_origin: Input[bool] = fields.switch("Take the points' origin as the axis, and fit only the rotation.")
    probe_radius: Input[float] = fields.length(0.0, "The points are the centres of a ball of this radius.", 0, 100)
    units: Input[str | None] = fields.choice(
        None, "The points' units; the file's own, or mm, if not given.", tuple(UNITS)
    )
    columns: Input[tuple[int, int] | None] = fields.text(
        None, "The columns of X and Y, counted from 1: 2,3.", _parse_columns
    )
    encoding: Input[str | None] = fields.text(None, "A text file's encoding, such as cp1252.", parse_label)


@fields.frozen(kw_only=True)
class Readings:
    """A measurement by hand, with the part's own pin or span count unless another is given."""

    over_pins: Input[float | None] = fields.length(None, "A size read over two pins.")
    between_pins: Input[float | None] = fields.length(None, "A size read between two pins.")
    pin: Input[float | None] = fields.length(None, "The diameter of the pins that were used.")
    span: Input[float | None] = fields.length(None, "A span that was read.")
    span_teeth: Input[int | None] = fields.count(None, "The number of teeth in that span.", 1, 2000)

    def __post_init__(self) -> None:
        if self.over_pins and self.between_pins:
            raise InputError("Give either over_pins or between_pins, not both.")
        if self.pin and not (self.over_pins or self.between_pins):
            raise InputError("pin belongs to a reading: give over_pins or between_pins too.")
        if self.span_teeth and not self.span:
            raise InputError("span_teeth belongs to a reading: give span too.")
