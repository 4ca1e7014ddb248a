"""Reading an inch spline's callout: `7/8" 13T 16/32 DP 30° flat root side fit class 5`."""

import re

from geomgen.dimensions.splines.b921.teeth import FORMS, PITCHES, InchForm, InchSpline, pitch_name
from geomgen.dimensions.splines.callout import END, FIGURE, IS, START, USUAL_CLASS, WORD, Callout, figure
from geomgen.dimensions.splines.notations import AS_DATA_BLOCK
from geomgen.dimensions.splines.standard import Choices
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import parse_length
from geomgen.messages import Joined
from geomgen.units import INCH

NAME = r"B[ -]?92[.,]1(?![0-9])[ab]?(?: ?[:-] ?(?:19|20)[0-9]{2}(?![0-9]))?"
_INCHES = rf"""(?:"|''|in(?:ch(?:es)?|\.)?{END})"""
_PITCH_NAME = rf"(?:d\.?p\.?|(?:diametral |spline )?pitch(?! dia)|p(?!\.[ad])){END}"
_PAIRS = "|".join(pitch_name(pitch).replace(".", "[.,]").replace("/", " ?/ ?") for pitch in PITCHES)
PITCH_PAIR = rf"{START}({_PAIRS})(?![0-9]|\.[0-9]| ?{_INCHES})"
_ANY_PITCH = rf"({FIGURE}(?: ?/ ?{FIGURE})?)"
NAMED_PITCH = rf"{START}{_ANY_PITCH}[ -]?{_PITCH_NAME}|{WORD}{_PITCH_NAME}{IS}{_ANY_PITCH}"

_SIZE = rf"""((?:(?:[0-9]+[ -])?[0-9]+/[0-9]+|{FIGURE})(?: ?(?:{_INCHES}|mm{END}))?)"""
_PITCH_DIAMETER = r"(?:p\.?d\.?|pitch dia(?:meter|\.)?)"
_MAJOR_DIAMETER = r"(?:o\.?d\.?|(?:major |outside )?dia(?:meter|\.)?|major|Ø|⌀)"
# How far a stated diameter may be from the nominal one, in modules. Shafts are made as much as 0.46 under it.
_UNDER = 0.5
_OVER = 0.1


def take_pieces(callout: Callout, choices: Choices) -> list[tuple[str, str]]:
    """Fill in what the callout states. Returns the diameters that it mentions, as their kinds and their texts."""
    callout.take(NAME)
    callout.take_as("pitch", rf"(?:{WORD}{_PITCH_NAME}{IS})?{PITCH_PAIR}(?:[ -]?{_PITCH_NAME})?", _pitch)
    callout.take_common()
    callout.take_as("pitch", NAMED_PITCH, _pitch)
    diameters = [
        (kind, size)
        for kind, name in (("pitch", _PITCH_DIAMETER), ("major", _MAJOR_DIAMETER))
        for (size,) in callout.take(rf"{START}{_SIZE} ?{name}{END}|{WORD}{name}{IS}{_SIZE}")
    ]
    for (size,) in callout.take(rf"{WORD}{_SIZE}(?![0-9a-wyz])"):
        if size.isdigit() and "teeth" not in callout.stated and int(size) > 4:  # a smaller one is in inches
            callout.state("teeth", int(size))
        elif size in ("30", "37.5", "37,5", "45") and "pressure_angle" not in callout.stated:
            callout.state("pressure_angle", figure(size))
        else:
            diameters.append(("major", size))
    callout.finish(choices)
    return diameters


def _pitch(text: str) -> float:
    pitch, *stub = map(figure, text.split("/"))
    if pitch not in PITCHES or stub not in ([], [2 * pitch]):
        raise InputError.of(
            "not-a-b921-pitch",
            "{value} is not an ANSI B92.1 pitch. Those are {pitches}. {way_out}",
            value=text,
            pitches=Joined(map(pitch_name, PITCHES)),
            way_out=AS_DATA_BLOCK,
        )
    return pitch


def spline_of(callout: Callout, diameters: list[tuple[str, str]]) -> InchSpline:
    teeth = callout.teeth()
    pitch = callout.needed("pitch")
    for kind, text in diameters:
        stated = parse_length(text if re.search("""[a-z"']""", text, re.IGNORECASE) else f"{text}in")
        nominal = (teeth + (kind == "major")) * INCH / pitch
        if not -(_UNDER if kind == "major" else _OVER) <= (stated - nominal) * pitch / INCH <= _OVER:
            written = f"{nominal:.3f} mm" if text.lower().endswith("mm") else f"{nominal / INCH:.4f}in"
            raise InputError.of(
                "b921-diameter-differs",
                "{value} contradicts itself: {teeth} teeth of {pitch} pitch have a {kind} diameter of {nominal}, "
                "not {stated}.",
                value=quoted(callout.text),
                teeth=teeth,
                pitch=pitch_name(pitch),
                kind=kind,
                nominal=written,  # in the unit of the callout, whichever is shown
                stated=text,
            )
    return InchSpline(teeth, pitch, _form(callout, pitch), callout.stated.get("tolerance_class", USUAL_CLASS))


def _form(callout: Callout, pitch: float) -> InchForm:
    """The most usual one that has this pitch and all that is stated."""
    stated = {name: callout.stated[name] for name in ("pressure_angle", "root", "fit") if name in callout.stated}
    forms = [form for form in FORMS if all(getattr(form, name) == value for name, value in stated.items())]
    if not forms:
        raise InputError.of(
            "not-a-b921-form",
            "ANSI B92.1 has no spline with {asked}. It has {forms}.",
            about=stated,
            asked=Joined(f"{name.replace('_', ' ')} {callout.shown(name)}" for name in stated),
            forms=Joined(map(str, FORMS), "; "),
        )
    for form in forms:
        if pitch in form.pitches:
            return form
    first = min(form.coarsest for form in forms)
    last = max(form.finest for form in forms)
    raise InputError.of(
        "b921-form-lacks-pitch",
        "ANSI B92.1 has the {forms} only from {coarsest} to {finest}, not at {pitch}. {way_out}",
        about=stated,
        forms=Joined(map(str, forms), " or "),
        coarsest=pitch_name(first),
        finest=pitch_name(last),
        pitch=pitch_name(pitch),
        way_out=AS_DATA_BLOCK,
    )


def left_out(callout: Callout, spline: InchSpline) -> list[str]:
    """The defaults that were taken. What the rest leaves no choice in is not one."""
    form = spline.form
    open_choices = {
        "pressure_angle": f"{form.pressure_angle:g}°" * (form.fit == "side" and callout.stated.get("root") != "flat"),
        "root": f"{form.root} root" * (form.fit == "side" and form.pressure_angle == 30),
        "fit": "side fit" * (form.root == "flat"),
        "tolerance_class": f"class {spline.grade}",
    }
    return [words for name, words in open_choices.items() if words and name not in callout.stated]
