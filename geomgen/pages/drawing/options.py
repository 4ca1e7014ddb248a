"""The inputs of a drawing."""

from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import parse_label
from geomgen.pages.chart_options import parse_scale
from geomgen.pages.paper import PAPERS

_LARGEST_QUANTITY = 10**7


def _parse_notes(value: object) -> tuple[str, ...]:
    """The notes that are not blank, from one text or a list of them."""
    texts = value if isinstance(value, list | tuple) else [value]
    return tuple(filter(None, map(parse_label, texts)))


@grouped("drawing", common=("projection", "units", "paper"), order=("material", "quantity", "number", "note"))
@fields.frozen(kw_only=True)
class DrawingOptions:
    """How a drawing is laid out, and what it says about the order."""

    projection: Input[str | None] = fields.choice(
        None,
        "First or third angle projection. If it is left out, a drawing in mm is first angle and one in inches third.",
        ("first", "third"),
    )
    units: Input[str | None] = fields.choice(
        None, "The units of the dimensions. If it is left out, they are mm, or inches for an inch spline.", ("mm", "in")
    )
    paper: Input[str | None] = fields.choice(
        None, "The size of the paper. If it is left out, it is A3, or larger if the drawing needs it.", tuple(PAPERS)
    )
    scale: Input[float | None] = fields.text(
        None, "The scale, such as 2:1 or 1:5. If it is left out, it is the largest usual one that fits.", parse_scale
    )
    material: Input[str | None] = fields.text(
        None, "What the part is made of. If it is left out, its cell in the title block is blank.", parse_label
    )
    quantity: Input[int | None] = fields.count(
        None, "How many to make. If it is left out, its cell in the title block is blank.", 1, _LARGEST_QUANTITY
    )
    number: Input[str | None] = fields.text(
        None, "The drawing's number. If it is left out, its cell in the title block is blank.", parse_label
    )
    note: Input[tuple[str, ...]] = Input(
        _parse_notes,
        (),
        "One or more notes to the shop, such as a heat treatment. If it is left out, only the part's own notes appear.",
        "TEXT",
        words="repeated",
    )
