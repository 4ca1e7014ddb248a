"""The shaft or hub that a data block describes, once its figures are found to agree."""

import math
from itertools import combinations

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.tooth import largest_rounding
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.solve import last_true
from geomgen.dimensions.splines.data_block.data_table import data_table
from geomgen.dimensions.splines.data_block.inputs import DataBlock
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.errors import GeometryError, InputError
from geomgen.inputs import fields
from geomgen.inputs.ranges import parse_range
from geomgen.messages import InputName, Joined, Message, input_names
from geomgen.units import INCH, Diameter, Length, at_most

_USUAL_ANGLE = 30.0  # degrees; every involute standard here has it
_USUAL_FILLET = 0.16  # modules; DIN 5480's least, and no more than any other standard's
_ROUNDING = 0.004  # mm; what a drawing's rounded figures may differ by, as thicknesses
_SIZES = ("thickness", "over_pins", "between_pins", "span")
_DEFAULT_ANGLE = Message(
    "default-pressure-angle", "No `pressure_angle` was given, so it is {angle:g}°.", angle=_USUAL_ANGLE
)


def half_of_block(block: DataBlock) -> SplineHalf:
    fields.either(block, "module", "diametral_pitch")
    module = block.module or (INCH / block.diametral_pitch if block.diametral_pitch else None)
    needed = {
        "module": module,
        "teeth": block.teeth,
        "tip_diameter": block.tip_diameter,
        "root_diameter": block.root_diameter,
    }
    missing: list[str] = [InputName(name) for name, value in needed.items() if value is None]
    if not any(getattr(block, name) for name in _SIZES):
        missing.append(Message("any-thickness", "one of {sizes}", sizes=input_names(_SIZES)))
    if missing or module is None or block.teeth is None:
        raise InputError.of(
            "data-block-incomplete",
            "Without a designation, a spline needs its data block. That lacks {missing}.",
            missing=Joined(missing, "; "),
        )
    tip = _toleranced(block.tip_diameter)
    root = _toleranced(block.root_diameter)
    angle = block.pressure_angle or _USUAL_ANGLE
    internal = _is_internal(block, tip.nominal, root.nominal)
    flanks = Flanks(module, block.teeth, math.radians(angle), math.pi * module / 2, internal=internal)
    source, thickness = _thickness(block, flanks)
    flanks = flanks.with_thickness(thickness.middle)
    _check_diameters(block, flanks, source, thickness, tip, root)
    form_diameter, fillet = _root(block, flanks, thickness, root)
    size = f"{block.diametral_pitch:g}DP" if block.diametral_pitch else f"m{module:g}"
    half = SplineHalf(
        standard="data block",
        designation=f"Spline {'hub' if internal else 'shaft'} {size} z{block.teeth} {angle:g}°",
        size="",
        flanks=flanks,
        thickness=thickness if thickness.high > thickness.low else None,
        effective=None,
        tip=tip,
        root=root,
        form_diameter=form_diameter,
        fillet=fillet,
        least_fillet=0.0,
        root_form="as given",
        table=data_table,
        pin=block.pin,
        keeps_pin=True,
        span_teeth=block.span_teeth,
        keeps_span=True,
        units="in" if block.diametral_pitch else "mm",
        notes=() if block.pressure_angle else (_DEFAULT_ANGLE,),
    )
    _check_contact(block, half)
    return half


def _toleranced(size: object) -> Toleranced:
    limits = Limits(*parse_range(size))
    return Toleranced(limits.middle, limits if limits.high > limits.low else None)


def _disagreeing(one: str, other: str, why: str) -> GeometryError:
    """The error for two inputs that cannot both be right. `why` is a `Message` if it holds a length."""
    return GeometryError.of(
        "data-block-disagrees",
        "{one} and {other} disagree: {why}.",
        one=InputName(one),
        other=InputName(other),
        why=why,
    )


def _is_internal(block: DataBlock, tip: float, root: float) -> bool:
    if abs(tip - root) < 0.01:
        raise _disagreeing("tip_diameter", "root_diameter", "they leave the teeth no depth")
    internal = root > tip
    kind = f"the tip is {'inside' if internal else 'outside'} the root, so this is a {'hub' if internal else 'shaft'}"
    for name in ("over_pins",) if internal else ("internal", "between_pins"):
        if getattr(block, name):
            raise _disagreeing("tip_diameter", name, kind)
    return internal


def _thickness(block: DataBlock, flanks: Flanks) -> tuple[str, Limits]:
    """From the first of the sizes that is given, and its name. Any others must say the same."""
    found = {name: _implied(block, flanks, name) for name in _SIZES if getattr(block, name)}
    for (one, first), (other, second) in combinations(found.items(), 2):
        single = first.low == first.high or second.low == second.high
        apart = (
            max(first.low - second.high, second.low - first.high)
            if single
            else max(map(abs, (first.low - second.low, first.high - second.high)))
        )
        if apart > _ROUNDING:
            why = Message(
                "thicknesses-meant",
                "they mean thicknesses of {first:.3f} and {second:.3f}",
                first=_as_range(first),
                second=_as_range(second),
            )
            raise _disagreeing(one, other, why)
    return max(found.items(), key=lambda item: item[1].high > item[1].low)


def _as_range(limits: Limits) -> Joined:
    """A figure for both limits, or for one if they are the same to the micrometre."""
    ends = (limits.low,) if round(limits.low, 3) == round(limits.high, 3) else limits
    return Joined(map(Length, ends), " to ")


def _implied(block: DataBlock, flanks: Flanks, name: str) -> Limits:
    sizes = parse_range(getattr(block, name))
    thicknesses: list[float | None] = list(sizes)
    if name == "span":
        if not block.span_teeth or block.span_teeth >= flanks.teeth:
            raise InputError.of(
                "span-needs-span-teeth",
                "A span needs `span_teeth`, the number of teeth that it is over, which is fewer than all.",
            )
        thicknesses = [flanks.thickness_from_span(size, block.span_teeth) for size in sizes]
    elif name != "thickness":
        if not block.pin:
            raise InputError.of(
                "size-needs-pin", "{input} needs `pin`, the pins' diameter.", about="pin", input=InputName(name)
            )
        thicknesses = [flanks.thickness_from_pins(size, block.pin) for size in sizes]
    pitch = math.pi * flanks.module
    if len(sound := [each for each in thicknesses if each and 0 < each < pitch]) < 2:
        size = "module" if block.module else "diametral_pitch"
        why = Message(
            "no-tooth-gives-size",
            "no tooth of {teeth} within a pitch of {pitch:.3f} gives that size",
            teeth=flanks.teeth,
            pitch=Length(pitch),
        )
        raise _disagreeing(name, size, why)
    return Limits.between(*sound)


def _check_diameters(
    block: DataBlock, flanks: Flanks, source: str, thickness: Limits, tip: Toleranced, root: Toleranced
) -> None:
    internal = flanks.internal
    thinnest, thickest = (flanks.with_thickness(thickness.at(material, internal)) for material in ("min", "max"))
    if max(tip.nominal, root.nominal) <= flanks.base_diameter:
        name = "root_diameter" if internal else "tip_diameter"
        why = Message(
            "involute-starts",
            "the involute starts only at {base_diameter:.3f}",
            base_diameter=Diameter(flanks.base_diameter),
        )
        raise _disagreeing(name, "teeth", why)
    if thinnest.tooth_thickness_at(tip.at("max", internal)) <= 0:
        raise _disagreeing("tip_diameter", source, "the teeth would come to a point before their tips")
    diameter = root.at("max", internal)
    if thickest.tooth_thickness_at(diameter) >= math.pi * diameter / flanks.teeth:
        raise _disagreeing("root_diameter", source, "the spaces would close before the root")
    between = Limits.between(tip.at("min", internal), root.at("min", internal))
    if block.form_diameter and not between.low < block.form_diameter < between.high:
        beyond_tip = (block.form_diameter >= between.high) != internal
        raise _disagreeing(
            "form_diameter",
            "tip_diameter" if beyond_tip else "root_diameter",
            "the form circle lies between tip and root",
        )


def _root(block: DataBlock, flanks: Flanks, thickness: Limits, root: Toleranced) -> tuple[float, float]:
    """The form diameter and the fillet. Whichever is not given follows from the other."""
    internal = flanks.internal
    wanted = _USUAL_FILLET * flanks.module if block.root_radius is None else block.root_radius
    thickest = flanks.with_thickness(thickness.at("max", internal))
    shallowest = root.at("max", internal)
    fillet = largest_rounding(thickest, shallowest, wanted, outer=internal)
    if block.root_radius and fillet < wanted - 1e-9:
        raise _too_round("root_diameter", "two such fillets do not fit in a space", fillet)
    if block.form_diameter is None:
        reached = thickest.rounding(shallowest, fillet, outer=internal).flank_diameter
        return reached + (
            -1e-6 if internal else 1e-6
        ), fillet  # a hair short, so that rounding cannot shrink the fillet
    form = block.form_diameter
    deepest = root.at("min", internal)

    def leaves_involute(radius: float) -> bool:
        return (thickest.rounding(deepest, radius, outer=internal).flank_diameter >= form) == internal

    if block.root_radius and not leaves_involute(fillet):
        why = "the fillet would run past the form circle"
        raise _too_round("form_diameter", why, last_true(leaves_involute, 0, fillet))
    return form, fillet


def _too_round(other: str, why: str, largest: float) -> GeometryError:
    largest = at_most(largest)
    error = _disagreeing("root_radius", other, why)
    return error.advising("{largest:g} fits.", {"root_radius": largest}, largest=Length(largest))


def _check_contact(block: DataBlock, half: SplineHalf) -> None:
    """A size that was not taken on the involute says nothing of the thickness."""
    tooth = half.tooth("mid")
    flanks = half.flanks
    involute = Limits.between(tooth.root_corner.flank_diameter, tooth.tip_diameter)
    seat = flanks.seat(block.pin) if block.pin else None
    if (block.over_pins or block.between_pins) and not (
        seat and involute.low <= seat.contact_diameter <= involute.high
    ):
        raise _disagreeing(
            "pin", "over_pins" if block.over_pins else "between_pins", "such pins would miss the involute"
        )
    if (
        block.span
        and block.span_teeth
        and not involute.low <= flanks.span_contact_diameter(block.span_teeth) <= involute.high
    ):
        raise _disagreeing("span_teeth", "span", "the anvils would miss the involute")
