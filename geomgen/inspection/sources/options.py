"""The inputs that say how to read a file of points."""

from geomgen.errors import InputError, quoted
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import parse_count, parse_label, plain_text
from geomgen.units import INCH

UNITS = {"mm": 1.0, "in": INCH, "um": 0.001, "cm": 10.0, "m": 1000.0}
MOST_POINTS = 2_000_000  # far more than a section needs, and few enough to judge in memory
FEWEST_IN_A_SCAN = 12  # fewer points than this are marks, or figures in a title


def _parse_columns(value: object) -> tuple[int, int]:
    words = value if isinstance(value, tuple | list) else plain_text(value).replace(",", " ").split()
    numbers = [parse_count(word) for word in words]
    if len(numbers) != 2 or min(numbers) < 1 or numbers[0] == numbers[1]:
        raise InputError(
            f"{quoted(value)} is not two column numbers. Write 2,3 for X in the second and Y in the third."
        )
    return numbers[0], numbers[1]


@grouped("file of points", common=("units",))
@fields.frozen(kw_only=True)
class SourceOptions:
    """What a file does not say, or says wrongly."""

    units: Input[str | None] = fields.choice(
        None, "The points' units; the file's own, or mm, if not given.", tuple(UNITS)
    )
    columns: Input[tuple[int, int] | None] = fields.text(
        None, "The columns of X and Y, counted from 1: 2,3.", _parse_columns
    )
    sheet: Input[str | None] = fields.text(None, "The workbook's sheet that holds the measured points.", parse_label)
    layer: Input[str | None] = fields.text(None, "The DXF layer to read, or several with commas between.", parse_label)
    encoding: Input[str | None] = fields.text(None, "A text file's encoding, such as cp1252.", parse_label)
