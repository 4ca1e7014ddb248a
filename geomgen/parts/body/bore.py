"""The hole in the middle of a wheel: round, keyed, flatted or splined."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from geomgen.curves.arc import Arc
from geomgen.curves.contour import Contour, circle
from geomgen.curves.curve import Curve
from geomgen.dimensions.fits.body import BodyDimensions, RoundBore, parse_round_bore
from geomgen.dimensions.fits.flats import FLATS, FlattedBore, parse_flatted_bore
from geomgen.dimensions.fits.keyways import Keyway, standard_keyway, width_limits
from geomgen.dimensions.limits import Limits, limit_fields
from geomgen.dimensions.solve import round_down
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.sizes import spline_dimensions
from geomgen.errors import GeometryError, InputError
from geomgen.messages import Message, concerning
from geomgen.parts.body.inputs import BodyInputs, is_spline, splined_bore
from geomgen.profiles.involute_tooth import filleted_teeth
from geomgen.profiles.openings.flatted_bore import flatted_sides, polygon_sides, relieved_bore
from geomgen.profiles.openings.keyed_bore import keyed_bore
from geomgen.units import INCH, Length

KEYWAY_INPUTS = ("keyway", "keyway_width", "keyway_depth", "keyway_fit")

_RELIEF_SHARE = 0.04  # of a flatted bore's size, as the radius in its corners
_RELIEF_RADII = Limits(0.25, 1.0)  # mm; from what passes any wire or laser, to what passes any water jet


@dataclass(frozen=True)
class Bore:
    """A hole, the diameter of the circle that holds it, and its share of the body's dimensions."""

    name: str
    contour: Contour[Curve]
    reach: float
    sizes: BodyDimensions
    written: RoundBore | None = None  # its diameter, or its size across the flats; a spline has neither


def bore_of(wheel: BodyInputs, notes: list[Message]) -> Bore | None:
    keyed = bool(_keyway_inputs(wheel))
    if keyed and (wheel.bore is None or is_spline(wheel.bore)):
        raise InputError.of(
            "keyway-needs-bore", "A keyway needs a round bore. Give one, such as `bore`=25H7.", about=("bore", "keyway")
        )
    if wheel.bore is None:
        return None
    if is_spline(wheel.bore):
        return _splined(splined_bore(str(wheel.bore)), notes)
    if flatted := parse_flatted_bore(wheel.bore):
        if keyed:
            raise InputError.of(
                "keyway-in-shaped-bore",
                "A keyway needs a round bore, and a {shape} bore drives by itself.",
                about=_keyway_inputs(wheel),
                shape=flatted.shape,
            ).advising("Leave out the keyway.", dict.fromkeys(KEYWAY_INPUTS))
        return _flatted(flatted)
    bore = parse_round_bore(wheel.bore)
    sizes = BodyDimensions(bore=bore.diameter, **limit_fields("bore", bore.limits))
    if not keyed:
        return Bore("bore", circle(bore.diameter, is_hole=True), bore.diameter, sizes, bore)
    keyway = _keyway(bore, wheel.keyway_width, wheel.keyway_depth)
    across = bore.nominal + keyway.depth
    limits = Limits(across, across + keyway.depth_tolerance) if keyway.depth_tolerance else None
    if limits:  # a bore whose fit is far from nominal must not take the keyway's floor with it
        keyway = replace(keyway, depth=sorted((*limits, bore.diameter + keyway.depth))[1] - bore.diameter)
    widths = width_limits(keyway.width, wheel.keyway_fit) if wheel.keyway_fit else None
    if widths:
        keyway = replace(keyway, width=widths.middle)
    if keyway.width >= 0.9 * bore.diameter:
        raise GeometryError.of(
            "keyway-too-wide",
            "A keyway {width:g} wide does not fit a {bore:g} bore. About a quarter of the bore is usual.",
            about=("keyway_width", "bore"),
            width=Length(keyway.width),
            bore=Length(bore.nominal),
        )
    sizes = replace(
        sizes,
        keyway=keyway.standard,
        keyway_fit=wheel.keyway_fit,
        keyway_width=keyway.width,
        **limit_fields("keyway_width", widths),
        across_keyway=bore.diameter + keyway.depth,
        **limit_fields("across_keyway", limits),
    )
    corner = keyway.corner_radius
    reach = 2 * (math.hypot(bore.diameter / 2 + keyway.depth - corner, keyway.width / 2 - corner) + corner)
    return Bore("keyway", keyed_bore(bore.diameter, keyway), reach, sizes, bore)


def _keyway_inputs(wheel: BodyInputs) -> list[str]:
    """Those that were given. Any of them asks for a keyway."""
    return [name for name in KEYWAY_INPUTS if getattr(wheel, name)]


def largest_bore(wheel: BodyInputs, reach: float) -> str | None:
    """A bore like the wheel's, with its shape, fit and keyway, that stays within a diameter. It is a stock size."""
    if wheel.bore is None or is_spline(wheel.bore):
        return None
    flatted = parse_flatted_bore(wheel.bore)
    given = flatted.size if flatted else parse_round_bore(wheel.bore)
    step = INCH / 16 if given.in_inches else 1.0 if reach > 10 else 0.1
    for steps in range(int(reach / step), max(int(0.6 * reach / step) - 1, 0), -1):
        written = f"{steps / 16:g}in" if given.in_inches else f"{steps * step:.10g}"
        written += given.fit
        if flatted and flatted.across_flat:
            flat = steps * step * flatted.across_flat.nominal / given.nominal
            written += f" {'D' * FLATS[flatted.shape]} "
            written += f"{round_down(flat / INCH):g}in" if given.in_inches else f"{round_down(flat, 1):g}"
        elif flatted:
            written += f" {flatted.shape}"
        keyway = {name: getattr(wheel, name) for name in KEYWAY_INPUTS}
        with suppress(InputError):
            if (bore := bore_of(BodyInputs(bore=written, **keyway), [])) and bore.reach <= reach:
                return written
    return None


def _flatted(bore: FlattedBore) -> Bore:
    size = bore.size.diameter
    flat = bore.across_flat
    count = FLATS[bore.shape]
    sides = flatted_sides(count, size, flat.diameter) if flat else polygon_sides(count, size)
    radius = sorted((*_RELIEF_RADII, round(_RELIEF_SHARE * bore.size.nominal, 1)))[1]
    room = min(side.length for side in sides) / 5  # which leaves each side nearly half its length
    radius = min(radius, round_down(room, 2))
    if not radius:
        raise GeometryError.of(
            "bore-side-too-short",
            "The {shape} bore has a side of only {side:.3f}, too short to be cut.",
            about="bore",
            shape=bore.shape,
            side=Length(5 * room),
        )
    corners = 2 * abs(sides[0].start)
    sizes = BodyDimensions(
        bore=size,
        **limit_fields("bore", bore.size.limits),
        bore_shape=bore.shape,
        across_flat=flat.diameter if flat else None,
        **limit_fields("across_flat", flat.limits if flat else None),
        across_corners=None if flat else corners,
        bore_corner_radius=radius,
    )
    contour = relieved_bore(sides, radius)
    reach = 2 * max(abs(arc.center) + radius for arc in contour.period[1::2] if isinstance(arc, Arc))
    return Bore(f"{bore.shape} bore", contour, reach, sizes, bore.size)


def _splined(spline: SplineHalf, notes: list[Message]) -> Bore:
    try:
        tooth = spline.tooth("mid")
    except GeometryError as error:
        raise error.blaming("bore") from None
    of_spline: list[Message] = []
    size = spline_dimensions(spline, tooth, "mid", None, of_spline)
    notes += (concerning(note, "bore") for note in of_spline)
    contour = filleted_teeth(tooth, spline.form_diameter)
    return Bore("splined bore", contour, size.root_diameter, BodyDimensions(bore_spline=size.designation))


def _keyway(bore: RoundBore, width: float | None, depth: float | None) -> Keyway:
    if width and depth:
        keyway = Keyway("as given", width, depth)
    else:
        keyway = standard_keyway(bore.nominal, bore.in_inches)
        if width or depth:
            keyway = Keyway("as given", width or keyway.width, depth or keyway.depth)
    return keyway
