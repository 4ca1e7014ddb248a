"""ISO 4156 among the spline standards: `EXT 24z x 2,5m x 30R x 5f - ISO 4156`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from geomgen.dimensions.splines.callout import ANGLE, CALLOUT_WORDS, CLASSES, UNNAMED_COST, USUAL_CLASS, Callout
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.halves import Half, agreed_half, unpaired_classes
from geomgen.dimensions.splines.iso4156.teeth import FORMS, IsoForm, iso_half
from geomgen.dimensions.splines.iso4156.tolerances import SHAFT_LETTERS
from geomgen.dimensions.splines.notations import names_unknown_standard
from geomgen.dimensions.splines.standard import Choices, Listed, Standard, check_module
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import parse_angle, parse_count, parse_number
from geomgen.inputs.words.figures import NUMBER, WHOLE
from geomgen.inputs.words.not_made import AS_DATA_BLOCK
from geomgen.inputs.words.rules import Rule, occurs
from geomgen.messages import Joined, Message
from geomgen.units import Length

_EXAMPLE = "EXT 25z x 1m x 30P x 5h"
_MODULE_NAME = r"(?:module|modul|mod\.?|m)"

_NAME = Rule(
    r"(?:(?:(?:din|bs|nf|uni|en) )*iso[ _-]*4156|b ?92\.2(?: ?m(?![a-wyz]| ?=))?|gb(?: ?/? ?t)?[ _-]*3478)"
    r"(?:[.-][123](?![0-9]|[.,][0-9]| ?m))?(?: ?[:-] ?(?:19|20)[0-9]{2}(?![0-9z]))?",
    longest_only=True,
)
_MODULE = (
    Rule(rf"{_MODULE_NAME} ?[=:]? ?(?P<module>{NUMBER})(?: ?mm)?"),
    Rule(rf"(?P<module>{NUMBER}) ?{_MODULE_NAME}"),
)
_FORM = Rule(r"(?P<pressure_angle>30|37[.,]5|37[ -]1/2|45) ?°? ?(?P<root_letter>[pr])", unless_before=r"\.a")
TEETH_BY_MODULE = Rule(rf"{WHOLE} ?z[ x,-]+{NUMBER} ?{_MODULE_NAME}")
_VOCABULARY = (
    _NAME,
    _FORM,
    *_MODULE,
    *CALLOUT_WORDS,
    Rule(rf"(?:class )?(?P<grade>{WHOLE}) ?(?P<letter>js|[a-wyz])", cost=UNNAMED_COST / 2, may_repeat=True),
    Rule(rf"(?P<figure>{ANGLE})", cost=UNNAMED_COST, may_repeat=True),
)

# The modules, and how rare each is. Fine ones go with 45°, which ends at 2.5.
_MODULES = {0.25: 1, 0.5: 0.5, 0.75: 0.5, 1: 0, 1.25: 0.5, 1.5: 0, 1.75: 0.5, 2: 0, 2.5: 0, 3: 0}
_MODULES |= {4: 0.5, 5: 0.5, 6: 1, 8: 1, 10: 1}
_LISTED_TEETH = range(6, 101)


def _claims(text: str) -> bool:
    """Its name, its `25z x 1m`, or a module with its `30P`."""
    marked = occurs(text, TEETH_BY_MODULE) or (occurs(text, _FORM) and occurs(text, *_MODULE))
    return occurs(text, _NAME) or (marked and not names_unknown_standard(text))


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    callout = Callout(text, _VOCABULARY, "ISO 4156", _EXAMPLE)
    for letter in callout.parse.texts("root_letter"):
        callout.state("root", "flat" if letter in "Pp" else "fillet")
    callout.state_as_said("module", parse_number)
    classes = _stated_classes(callout)
    _state_bare_figures(callout)
    callout.finish(choices)
    teeth = callout.teeth()
    module = callout.needed("module")
    form = _form(callout)
    check_module(module)
    stated_grade = callout.stated.get("tolerance_class")
    for grade, letter in classes.values():
        if stated_grade not in (None, grade):
            error = InputError.of(
                "iso4156-classes-differ",
                "The tolerance class is given as {given}, but {value} says {grade}{letter}.",
                about="tolerance_class",
                given=stated_grade,
                value=quoted(text),
                grade=grade,
                letter=letter,
            )
            if choices.tolerance_class:
                error.advising("Leave out `tolerance_class`.", {"tolerance_class": None})
            raise error

    def make(internal: bool) -> SplineHalf:
        grade, letter = classes.get(internal, (stated_grade or USUAL_CLASS, "H" if internal else "h"))
        taken = [] if "pressure_angle" in callout.stated else [f"{form.pressure_angle:g}°"]
        taken += [f"{form.root} root"] if form.pressure_angle == 30 and "root" not in callout.stated else []
        taken += [] if internal in classes else [f"fit {letter}" if stated_grade else f"class {grade}{letter}"]
        if not choices.length:
            length = Length(module * teeth / 2)
            taken.append(Message("default-spline-length", "teeth {length:g} long", about="width", length=length))
        notes = (*callout.defaults_note(choices, taken), *_warnings(module, form))
        return replace(iso_half(module, teeth, form, grade, letter, choices.length), notes=notes)

    return callout.halves(choices, make)


def _stated_classes(callout: Callout) -> dict[bool, tuple[int, str]]:
    """The hub's (True) and the shaft's. Their case tells the half, unless the whole text is in one case."""
    found = list(zip(callout.parse.texts("grade"), callout.parse.texts("letter"), strict=True))
    letters = re.sub("[x×]", "", callout.text)
    if len(found) == 1 and (callout.half, True) in (("shaft", letters.isupper()), ("hub", letters.islower())):
        found = [(found[0][0], found[0][1].swapcase())]
    elif len(found) == 2 and (letters.isupper() or letters.islower()):
        found = [(found[0][0], found[0][1].upper()), (found[1][0], found[1][1].lower())]
    classes = {}
    for grade, letter in found:
        if int(grade) not in CLASSES or letter not in ("H", *SHAFT_LETTERS):
            raise InputError.of(
                "not-an-iso4156-class",
                "{grade}{letter} is not an ISO 4156 class. That is 4 to 7, with H for a hub "
                "or one of {letters} for a shaft.",
                grade=grade,
                letter=letter,
                letters=Joined(SHAFT_LETTERS),
            )
        classes[letter == "H"] = int(grade), letter
    if len(classes) < len(found) or (callout.half == "joint" and len(classes) == 1):
        raise unpaired_classes("5H/5f")
    if classes:
        by_class: Half = "joint" if len(classes) == 2 else "hub" if True in classes else "shaft"
        callout.half = agreed_half(callout.half, by_class, "/".join(map("".join, found)))
    return classes


def _state_bare_figures(callout: Callout) -> None:
    """They fill what is missing, in the standard's order."""
    read = {"teeth": parse_count, "module": parse_number, "pressure_angle": parse_angle}
    missing = [name for name in read if name not in callout.stated]
    for piece in callout.parse.texts("figure"):
        if not missing or (missing[0] == "teeth" and not piece.isdigit()):
            raise callout.unclear(piece)
        name = missing.pop(0)
        callout.state(name, read[name](piece))


def _form(callout: Callout) -> IsoForm:
    stated = callout.stated
    if stated.get("fit", "side") != "side":
        raise InputError.of("iso4156-side-fit-only", "ISO 4156 has only the side fit.")
    angle = stated.get("pressure_angle", 30)
    forms = [form for form in FORMS if form.pressure_angle == angle]
    if not forms:
        raise InputError.of(
            "iso4156-pressure-angle",
            "ISO 4156 has pressure angles of 30°, 37.5° and 45°, not {angle:g}°. {way_out}",
            about="pressure_angle",
            angle=angle,
            way_out=AS_DATA_BLOCK,
        )
    for form in forms:
        if stated.get("root", form.root) == form.root:
            return form
    raise InputError.of(
        "not-an-iso4156-root",
        "At {angle:g}° an ISO 4156 root is {roots}, not {root}.",
        about="root",
        angle=angle,
        roots=Joined((form.root for form in forms), " or "),
        root=stated["root"],
    )


def _warnings(module: float, form: IsoForm) -> Iterator[Message]:
    unchecked = "" if form.pressure_angle == 30 else f", with no worked example at {form.pressure_angle:g}°"
    yield Message(
        "iso4156-second-hand",
        "The ISO 4156 figures are second-hand{unchecked}: check them against the drawing.",
        unchecked=unchecked,
    )
    if module not in _MODULES:
        yield Message(
            "outside-iso4156-series",
            "Module {module:g} is not in the ISO 4156 series. It is built by the standard's formulas.",
            module=module,
        )


def _listed(teeth: int | None) -> Iterator[Listed]:
    for form, form_rarity in zip(FORMS, (1, 1, 1.5, 1.5), strict=True):
        for module, rarity in _MODULES.items():
            in_series = module <= 2.5 if form.pressure_angle == 45 else module >= 0.5
            for count in (each for each in _LISTED_TEETH if in_series and teeth in (None, each)):
                name = f"ISO 4156 {count}z x {module:g}m x {form.name}"
                major = round(module * (count + form.tip), 9)
                yield Listed(name, count, major, float(module), form_rarity + rarity + 0.5 * (count > 50))


ISO_4156 = Standard(
    name="ISO 4156",
    also=("ANSI B92.2M", "GB/T 3478"),
    example=_EXAMPLE,
    vocabulary=_VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("root", "tolerance_class", "pressure_angle"),
    listed=_listed,
)
