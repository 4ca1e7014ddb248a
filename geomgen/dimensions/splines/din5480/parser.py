"""What a DIN 5480 designation means, and what was perhaps meant by one that is wrong."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.dimensions.splines.din5480.designation import Designation
from geomgen.dimensions.splines.din5480.series import listed_for
from geomgen.dimensions.splines.din5480.teeth import SplineTeeth
from geomgen.dimensions.splines.din5480.tolerances import GRADES, HUB_LETTERS, SHAFT_LETTERS, FlankClass
from geomgen.dimensions.splines.din5480.wording import EXAMPLES, Words, bare, split
from geomgen.dimensions.splines.halves import Half, agreed_half, not_a_hub, unpaired_classes
from geomgen.dimensions.splines.notations import NotationGuess, other_notation, other_standard
from geomgen.dimensions.splines.standard import MODULES, check_module
from geomgen.errors import GeometryError, InputError, quoted
from geomgen.inputs.values import plain_text
from geomgen.messages import Joined, Message

_LARGEST_DIAMETER = 3000.0  # mm; this keeps its diameters near the end of ISO 286, which gives their limits
# The series runs from −0.05 to 0.879. Much outside that, the tooth count belongs to another size.
_SHIFTS = (-0.5, 1.0)

_BOTH_CLASSES = "9H 8f"  # as an example of a joint's
_LETTERS: dict[str, Half] = {"W": "shaft", "N": "hub"}
_OUR_START = re.compile(r"[WN][ -]*[AI]? ?[0-9]", re.IGNORECASE)


def parse_halves(value: object) -> tuple[Designation, ...]:
    """The one half that a designation names, or the shaft and the hub of a joint."""
    return _read(value, as_bore=False)


def parse_bore(value: object) -> Designation:
    """A hub, as the bore of another part."""
    first, *others = _read(value, as_bore=True)
    if others:
        error = InputError.of(
            "bore-names-no-half", "{value} names no one half, and a bore is a hub.", value=quoted(value)
        )
        raise _offering(error, others, as_bore=True)
    if not first.internal:
        fit = "H7" if first.centering else None
        usual = replace(first, internal=True, diameter_fit=fit, flank_class=FlankClass(9, "H"))
        raise _offering(not_a_hub(str(first), "shaft"), [usual], as_bore=True)
    return first


def foreign(value: object) -> NotationGuess | None:
    """What text looks like, if that is a spline or a bore in some other notation."""
    if standard := other_standard(plain_text(value)):
        return standard
    text = bare(value)[1]
    return None if _OUR_START.match(text) else other_notation(text) or other_notation(plain_text(value))


def _read(value: object, as_bore: bool) -> tuple[Designation, ...]:
    words = None
    try:
        words = split(value)
        # Two figures alone may as well be a thread, so they are not taken for a hub.
        if as_bore and len(words.numbers) > 2 and not (words.named or words.side or words.classes or words.fits):
            words.side = "N"
        return _halves(words)
    except InputError as error:
        if meant := list(_near(words)) if words else []:
            raise _offering(error, meant, as_bore) from None
        if looks := foreign(value):
            raise InputError.of(
                "other-notation",
                "{value} looks like {kind}, which is not DIN 5480. {way_out}",
                value=quoted(value),
                kind=looks.kind,
                way_out=looks.way_out,
            ) from None
        raise


def _offering(error: InputError, halves: Sequence[Designation], as_bore: bool) -> InputError:
    for half in dict.fromkeys(halves):
        if (half.internal or not as_bore) and _exists(half):
            error.advising(
                "For a {half} of {teeth} teeth, write {name}.",
                {"bore" if as_bore else "designation": str(half)},
                half="hub" if half.internal else "shaft",
                teeth=half.teeth,
                name=str(half),
            )
    return error


def _exists(half: Designation) -> bool:
    try:
        SplineTeeth(half).tooth("mid")
    except InputError:
        return False
    return True


def _near(words: Words) -> Iterator[Designation]:
    """The halves that differ from a wrong designation only in the tooth count, or only in which half they are."""
    diameter, module = words.numbers[:2]
    counts = sorted(listed_for(diameter, module)) or [math.floor(diameter / max(module, MODULES.low) - 1 + 1e-9)]
    # Another pressure angle is another spline, and wide teeth are not plain ones.
    plain = words.full_teeth is None and words.numbers[2:-1] in ([], [30])
    recounted = [replace(words, numbers=[diameter, module, float(teeth)]) for teeth in counts if plain]
    for each in (*recounted, words.as_half(internal=False), words.as_half(internal=True)):
        with suppress(InputError):
            yield from _halves(each)


def _halves(words: Words) -> tuple[Designation, ...]:
    half = agreed_half(words.named, _LETTERS.get(words.side), words.side)
    size = _size(words)
    by_case = {each.letter.isupper() for each in words.classes} | {fit.isupper() for fit in words.fits}
    if half == "joint" and len(by_case) == 1:
        raise unpaired_classes(_BOTH_CLASSES)
    if words.side or (len(by_case) == 1 and len(words.classes) < 2):
        if len(words.classes) > 1 or len(words.fits) > 1:
            raise InputError.of(
                "half-has-too-many-classes",
                "One half has too many tolerance classes here. A joint has no W or N. {examples}",
                examples=EXAMPLES,
            )
        internal = half == "hub" if half else by_case.pop()
        return (_half(replace(size, internal=internal), words.classes, words.fits),)
    if len(words.classes) > 2 or len(words.fits) > 2:
        raise InputError.of("too-many-classes", "There are too many tolerance classes. {examples}", examples=EXAMPLES)
    if len(words.classes) == 2 and len({each.letter.isupper() for each in words.classes}) == 1:
        raise unpaired_classes(_BOTH_CLASSES)
    shaft, hub = (
        _half(
            replace(size, internal=internal),
            [each for each in words.classes if each.letter.isupper() == internal],
            [fit for fit in words.fits if fit.isupper() == internal],
        )
        for internal in (False, True)
    )
    return (shaft,) if half == "shaft" else (hub,) if half == "hub" else (shaft, hub)


def _size(words: Words) -> Designation:
    diameter, module, *rest = words.numbers
    check_module(module)
    if not 0 < diameter <= _LARGEST_DIAMETER:
        raise InputError.of(
            "reference-diameter-out-of-range",
            "A reference diameter of {diameter:g} is out of range. Give up to {largest:g}.",
            diameter=diameter,
            largest=_LARGEST_DIAMETER,
        )
    if diameter / module < FEWEST_TEETH:
        raise InputError.of(
            "not-a-din5480-size",
            "{diameter:g}x{module:g} is not a DIN 5480 size. That starts with the reference diameter and the module, "
            "and a module of {module:g} leaves no room for {fewest} teeth on {diameter:g}. {examples}",
            diameter=diameter,
            module=module,
            fewest=FEWEST_TEETH,
            examples=EXAMPLES,
        )
    if len(rest) == 2 and rest[0] != 30:
        raise InputError.of(
            "din5480-pressure-angle",
            "The third of four figures is the pressure angle, and DIN 5480 has only 30, not {angle:g}.",
            angle=rest[0],
        )
    if not rest and (words.full_teeth is not None or len(listed_for(diameter, module)) != 1):
        raise InputError.of(
            "din5480-needs-teeth", "The tooth count is needed. {listing}", listing=_listing(diameter, module)
        )
    lobes = rest[-1] if rest else float(*listed_for(diameter, module))
    teeth = lobes if words.full_teeth is None else words.full_teeth
    if not lobes.is_integer() or not FEWEST_TEETH <= teeth <= MOST_TEETH:
        raise InputError.of(
            "din5480-teeth-out-of-range",
            "A spline has a whole number of teeth from {fewest} to {most}. {listing}",
            fewest=FEWEST_TEETH,
            most=MOST_TEETH,
            listing=_listing(diameter, module),
        )
    if lobes < 2 or teeth % lobes:
        raise InputError.of(
            "wide-teeth-do-not-divide",
            "Wide teeth need a count of 2 or more that divides {teeth:g}, which {wide_teeth:g} is not.",
            teeth=teeth,
            wide_teeth=lobes,
        )
    size = Designation(False, diameter, module, int(teeth), int(teeth // lobes), words.centering)
    if not _SHIFTS[0] <= size.shift <= _SHIFTS[1]:
        raise GeometryError.of(
            "din5480-teeth-do-not-fit",
            "{teeth:g} teeth of module {module:g} do not fit a reference diameter of {diameter:g}: they would "
            "need a shift of {shift:.2f} modules. {listing}",
            teeth=teeth,
            module=module,
            diameter=diameter,
            shift=size.shift,
            listing=_listing(diameter, module),
        )
    return size


def _listing(diameter: float, module: float) -> Message:
    """A sentence on the tooth counts that the series has for a size."""
    if listed := listed_for(diameter, module):
        return Message(
            "din5480-lists",
            "DIN 5480 lists {counts} teeth for {diameter:g}x{module:g}.",
            counts=Joined(sorted(listed), " teeth or "),
            diameter=diameter,
            module=module,
        )
    return Message(
        "din5480-does-not-list", "DIN 5480 does not list {diameter:g}x{module:g}.", diameter=diameter, module=module
    )


def _half(size: Designation, classes: list[FlankClass], fits: list[str]) -> Designation:
    if fits and not size.centering:
        raise InputError.of(
            "diameter-fit-without-centring",
            "{fit} is a diameter fit, which only a diameter-centred spline (WA, NA, WI, NI) has. "
            "A flank class puts the grade first, as in 9H or 8f.",
            fit=fits[0],
        )
    if len(fits) > 1:
        raise InputError.of(
            "joint-needs-both-fits",
            "A joint takes a hub's diameter fit in capitals and a shaft's in lower case, as in H7 h6.",
        )
    for flank_class in classes:
        _check_side(size, str(flank_class))
        letters = HUB_LETTERS if size.internal else SHAFT_LETTERS
        if flank_class.letter not in letters or flank_class.grade not in GRADES:
            raise InputError.of(
                "not-a-din5480-class",
                "{flank_class} is not a DIN 5480 class. The grades are {finest} to {coarsest}, "
                "and the letters {letters}.",
                flank_class=str(flank_class),
                finest=GRADES[0],
                coarsest=GRADES[-1],
                letters=Joined(letters),
            )
    for fit in fits:
        _check_side(size, fit)
        fit_limits(size.reference_diameter, fit)
    if not size.centering or not (classes or fits):
        return replace(size, flank_class=classes[0] if classes else None)
    usual_fit, usual_class = ("H7", FlankClass(9, "H")) if size.internal else ("h6", FlankClass(9, "e"))
    return replace(size, diameter_fit=(*fits, usual_fit)[0], flank_class=(*classes, usual_class)[0])


def _check_side(size: Designation, tolerance_class: str) -> None:
    if tolerance_class.isupper() != size.internal:
        own, other, case = ("hub (N)", "shaft", "a capital") if size.internal else ("shaft (W)", "hub", "a lower-case")
        raise InputError.of(
            "class-of-other-half",
            "{tolerance_class} is a {other}'s class, but this is a {own}, which takes {case} letter.",
            tolerance_class=tolerance_class,
            other=other,
            own=own,
            case=case,
        )
