"""The inputs of an overlay chart or an inspection sheet."""

from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import plain_text
from geomgen.messages import input_names
from geomgen.pages.paper import PAPERS

# The diameters of screen that are accepted, in mm.
_SMALLEST_SCREEN = 150.0
LARGEST_SCREEN = 2000.0
# The scales that are accepted. Each side of a ratio is held to them too.
_SMALLEST_SCALE = 0.001
_LARGEST_SCALE = 2000.0

_SHEET_INPUTS = {"sheet", "scale", "paper", "units"}


def parse_scale(value: object) -> float:
    """A scale that is written as 20, 20x, 20:1 or 1:2."""
    parse_factor = fields.number(0.0, "", _SMALLEST_SCALE, _LARGEST_SCALE).parse
    on_paper, _, on_part = plain_text(value).strip("xX× ").partition(":")
    return parse_factor(parse_factor(on_paper) / parse_factor(on_part or 1))


@grouped("chart", common=("sheet", "scale", "paper"), projector=("screen", "mirror", "invert"))
@fields.frozen(kw_only=True)
class ChartOptions:
    """What an overlay chart or an inspection sheet shows, and what it is printed on."""

    scale: Input[float | None] = fields.text(
        None,
        "The magnification, such as 20 or 20:1. If it is left out, a chart is at 20:1 and a sheet is scaled to fit.",
        parse_scale,
    )
    show_teeth: Input[int | None] = fields.count(
        None,
        "How many pitches of teeth the chart shows. If it is left out, it shows as many as fit, up to 3.",
        1,
        MOST_TEETH,
    )
    whole: Input[bool] = fields.switch("Show the whole part. Otherwise the chart shows a few teeth.")
    band: Input[float | None] = fields.length(
        None, "How far to either side of the profile the limits are drawn. If it is left out, they are the part's own."
    )
    paper: Input[str | None] = fields.choice(
        None,
        "The size of the paper. If it is left out, a chart takes the smallest ISO size that fits, and a sheet A4.",
        tuple(PAPERS),
    )
    screen: Input[float | None] = fields.length(
        None,
        "The diameter of the projector screen that the chart is cut to fit. If it is left out, the chart is on paper.",
        _SMALLEST_SCREEN,
        LARGEST_SCREEN,
    )
    mirror: Input[bool] = fields.switch("Swap left and right, for optics that mirror. Otherwise they are as drawn.")
    invert: Input[bool] = fields.switch("Turn the teeth upside down, for optics that invert. Otherwise they stand up.")
    units: Input[str | None] = fields.choice(
        None, "The units of the figures. If it is left out, they are mm, or inches for an inch spline.", ("mm", "in")
    )
    sheet: Input[bool] = fields.switch("Make an inspection sheet. Otherwise an overlay chart is made.")

    def __post_init__(self) -> None:
        fields.either(self, "paper", "screen")
        fields.either(self, "show_teeth", "whole")
        for_charts_only = sorted(set(fields.given(self)) - _SHEET_INPUTS)
        if self.sheet and for_charts_only:
            raise InputError.of(
                "chart-input-for-sheet",
                "An inspection sheet takes only `scale`, `paper` and `units`, not {refused}.",
                about=for_charts_only,
                refused=input_names(for_charts_only),
            )
