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
from geomgen.dimensions.splines.halves import Half, agreed_half
from geomgen.dimensions.splines.notations import Likeness, other_notation, other_standard
from geomgen.dimensions.splines.standard import MODULES, check_module
from geomgen.errors import GeometryError, InputError, quoted
from geomgen.inputs.values import plain_text

_LARGEST_DIAMETER = 3000.0  # mm; this keeps its diameters near the end of ISO 286, which gives their limits
# The series runs from −0.05 to 0.879. Much outside that, the tooth count belongs to another size.
_SHIFTS = (-0.5, 1.0)

_BOTH_CLASSES = "A joint takes a hub's class in capitals and a shaft's in lower case, as in 9H 8f."
_LETTERS: dict[str, Half] = {"W": "shaft", "N": "hub"}
_OUR_START = re.compile(r"[WN][ -]*[AI]? ?[0-9]", re.IGNORECASE)


def parse_halves(value: object) -> tuple[Designation, ...]:
    """The one half that a designation names, or the shaft and the hub of a joint."""
    return _read(value, as_bore=False)


def parse_bore(value: object) -> Designation:
    """A hub, as the bore of another part."""
    first, *others = _read(value, as_bore=True)
    if others:
        raise _offering(InputError(f"{quoted(value)} names no one half, and a bore is a hub."), others, as_bore=True)
    if not first.internal:
        fit = "H7" if first.centering else None
        usual = replace(first, internal=True, diameter_fit=fit, flank_class=FlankClass(9, "H"))
        raise _offering(InputError(f"{first} is a shaft, and a bore is a hub."), [usual], as_bore=True)
    return first


def foreign(value: object) -> Likeness | None:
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
            raise InputError(
                f"{quoted(value)} looks like {looks.kind}, which is not DIN 5480. {looks.way_out}"
            ) from None
        raise


def _offering(error: InputError, halves: Sequence[Designation], as_bore: bool) -> InputError:
    for half in dict.fromkeys(halves):
        if (half.internal or not as_bore) and _exists(half):
            text = f"For a {'hub' if half.internal else 'shaft'} of {half.teeth} teeth, write {half}."
            error.advising(text, {"bore" if as_bore else "designation": str(half)})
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
        raise InputError(_BOTH_CLASSES)
    if words.side or (len(by_case) == 1 and len(words.classes) < 2):
        if len(words.classes) > 1 or len(words.fits) > 1:
            raise InputError(f"One half has too many tolerance classes here. A joint has no W or N. {EXAMPLES}")
        internal = half == "hub" if half else by_case.pop()
        return (_half(replace(size, internal=internal), words.classes, words.fits),)
    if len(words.classes) > 2 or len(words.fits) > 2:
        raise InputError(f"There are too many tolerance classes. {EXAMPLES}")
    if len(words.classes) == 2 and len({each.letter.isupper() for each in words.classes}) == 1:
        raise InputError(_BOTH_CLASSES)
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
        raise InputError(f"A reference diameter of {diameter:g} is out of range. Give up to {_LARGEST_DIAMETER:g}.")
    if diameter / module < FEWEST_TEETH:
        raise InputError(
            f"{diameter:g}x{module:g} is not a DIN 5480 size. That starts with the reference diameter and the module, "
            f"and a module of {module:g} leaves no room for {FEWEST_TEETH} teeth on {diameter:g}. {EXAMPLES}"
        )
    if len(rest) == 2 and rest[0] != 30:
        raise InputError(f"The third of four figures is the pressure angle, and DIN 5480 has only 30, not {rest[0]:g}.")
    if not rest and (words.full_teeth is not None or len(listed_for(diameter, module)) != 1):
        raise InputError(f"The tooth count is needed. {_listing(diameter, module)}")
    lobes = rest[-1] if rest else float(*listed_for(diameter, module))
    teeth = lobes if words.full_teeth is None else words.full_teeth
    if not lobes.is_integer() or not FEWEST_TEETH <= teeth <= MOST_TEETH:
        raise InputError(
            f"A spline has a whole number of teeth from {FEWEST_TEETH} to {MOST_TEETH}. {_listing(diameter, module)}"
        )
    if lobes < 2 or teeth % lobes:
        raise InputError(f"Wide teeth need a count of 2 or more that divides {teeth:g}, which {lobes:g} is not.")
    size = Designation(False, diameter, module, int(teeth), int(teeth // lobes), words.centering)
    if not _SHIFTS[0] <= size.shift <= _SHIFTS[1]:
        raise GeometryError(
            f"{teeth:g} teeth of module {module:g} do not fit a reference diameter of {diameter:g}: they would "
            f"need a shift of {size.shift:.2f} modules. {_listing(diameter, module)}"
        )
    return size


def _listing(diameter: float, module: float) -> str:
    if listed := listed_for(diameter, module):
        return (
            f"DIN 5480 lists {' or '.join(f'{teeth} teeth' for teeth in sorted(listed))} for {diameter:g}x{module:g}."
        )
    return f"DIN 5480 does not list {diameter:g}x{module:g}."


def _half(size: Designation, classes: list[FlankClass], fits: list[str]) -> Designation:
    if fits and not size.centering:
        raise InputError(
            f"{fits[0]} is a diameter fit, which only a diameter-centred spline (WA, NA, WI, NI) has. "
            "A flank class puts the grade first, as in 9H or 8f."
        )
    if len(fits) > 1:
        raise InputError("A joint takes a hub's diameter fit in capitals and a shaft's in lower case, as in H7 h6.")
    for flank_class in classes:
        _check_side(size, str(flank_class))
        letters = HUB_LETTERS if size.internal else SHAFT_LETTERS
        if flank_class.letter not in letters or flank_class.grade not in GRADES:
            raise InputError(
                f"{flank_class} is not a DIN 5480 class. The grades are {GRADES[0]} to {GRADES[-1]}, "
                f"and the letters {', '.join(letters)}."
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
        raise InputError(f"{tolerance_class} is a {other}'s class, but this is a {own}, which takes {case} letter.")
