"""The inputs for the body that carries a round part's teeth."""

import re
from dataclasses import replace

from geomgen.dimensions.fits.body import parse_bolt_circle, parse_round_bore
from geomgen.dimensions.fits.flats import parse_flatted_bore
from geomgen.dimensions.fits.keyways import KEYWAY_FITS
from geomgen.dimensions.fits.lightening import FEWEST_SPOKES, MOST_SPOKES, parse_lightening_holes
from geomgen.dimensions.fits.set_screws import set_screws_as_kept
from geomgen.dimensions.splines.din5480.parser import foreign
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.standard import Choices
from geomgen.dimensions.splines.standards import claimed_by, half_of
from geomgen.errors import InputError, quoted
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inputs.values import parse_angle, plain_text
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.not_made import NOT_MADE_WORDS, check_is_made
from geomgen.inputs.written_sizes import in_bore, in_chamfer, in_holes

# A hub's or a shaft's letter, the standard's name, a sign of multiplication, or a word and then three figures.
_SPLINED = re.compile(r"^[NWD]|DIN|[x×*]|^[^\W\d]{3}.*[0-9][ /-]+[0-9.,]+[ /-]+[0-9]", re.IGNORECASE)
_CHAMFER_ANGLE = 45  # degrees


def splined_bore(text: str) -> SplineHalf:
    return half_of(text, Choices(half="hub", as_bore=True))


def is_spline(bore: float | str | None) -> bool:
    """Whether a part's bore, as it was read, is a spline's hub."""
    return isinstance(bore, str) and not parse_flatted_bore(bore) and claimed_by(bore) is not None


def _parse_bore(value: object) -> float | str:
    """A plain bore in mm is kept as its number. Any other is kept as text, which says more."""
    text = plain_text(value) if isinstance(value, str) else ""
    if parse_flatted_bore(text):
        return text
    if not (text and (claimed_by(text) or _SPLINED.search(text))):
        try:
            bore = parse_round_bore(value)
        except InputError:
            if not foreign(text):
                check_is_made(best_parse(text, NOT_MADE_WORDS))
                raise
        else:
            return text if bore.limits or bore.in_inches else bore.nominal
    return splined_bore(text).short_name or text


def _parse_bolt_circle(value: object) -> str:
    return parse_bolt_circle(value).written


def _parse_lightening_holes(value: object) -> int | str:
    holes = parse_lightening_holes(value)
    return holes if isinstance(holes, int) else holes.written


def _chamfer(help: str) -> Input[float | None]:
    """A length, which may be written as on a drawing: `1x45°`."""
    length = fields.length(None, help, low=0)
    return replace(length, parse=lambda value: length.parse(_without_angle(value)), find_sizes=in_chamfer)


def _without_angle(value: object) -> object:
    size, times, angle = re.sub("[X×*]", "x", value).partition("x") if isinstance(value, str) else (value, "", "")
    if times and parse_angle(angle) != _CHAMFER_ANGLE:
        raise InputError.of(
            "chamfer-not-45", "{value} is not a 45° chamfer, and no other is drawn.", value=quoted(value)
        )
    return size


@grouped("body", common=("bore", "keyway"))
@fields.frozen(kw_only=True)
class BodyInputs:
    """What a sprocket, spline or gear may have beside its teeth."""

    bore: Input[float | str | None] = fields.text(
        None,
        "A diameter (20, 1in), an ISO 286 fit (25H7), a shape (12 hex, 10 square, 8 D 7.5, 10 DD 8.5) "
        "or any spline (N35x2x16x9H, SAE B).",
        _parse_bore,
        unit="mm",
        find_sizes=in_bore,
    )
    keyway: Input[bool] = fields.switch("Add a keyway: DIN 6885, or ANSI B17.1 in an inch bore.")
    keyway_width: Input[float | None] = fields.length(None, "A keyway's width, in place of the standard's.")
    keyway_depth: Input[float | None] = fields.length(None, "A keyway's depth beyond the bore, on its centre line.")
    keyway_fit: Input[str | None] = fields.choice(
        None, "The fit of a keyway's width: normal, tight or sliding.", KEYWAY_FITS
    )
    hub_diameter: Input[float | None] = fields.length(None, "The diameter of a hub beside the teeth.")
    length: Input[float | None] = fields.length(None, "The overall length, with the hub.")
    hub_style: Input[str | None] = fields.choice(
        None, "A hub on one side (type B, the default) or on both (type C).", ("one-side", "both-sides")
    )
    spokes: Input[int | None] = fields.count(
        None, "The number of spokes, with rounded windows between them.", FEWEST_SPOKES, MOST_SPOKES
    )
    lightening_holes: Input[int | str | None] = fields.text(
        None,
        "A number of holes to be sized for you, or 6x20@80 for six of 20 on Ø80.",
        _parse_lightening_holes,
        find_sizes=in_holes,
    )
    bolt_circle: Input[str | None] = fields.text(
        None, "Bolt holes: 6x8.5@60 is six holes of 8.5 on a diameter of 60.", _parse_bolt_circle, find_sizes=in_holes
    )
    set_screws: Input[int | str | None] = fields.text(
        None, "Set screws in the hub: 1 or 2, or with their thread, as in 2xM6.", set_screws_as_kept
    )
    end_chamfer: Input[float | None] = _chamfer(
        "A turned 45° chamfer on both ends of the bore, and of teeth with no side relief."
    )
