"""Reading an inch spline's callout: `7/8" 13T 16/32 DP 30° flat root side fit class 5`."""

import re

from geomgen.dimensions.splines.b921.teeth import FORMS, PITCHES, InchForm, InchSpline, pitch_name
from geomgen.dimensions.splines.callout import CALLOUT_WORDS, UNNAMED_COST, USUAL_CLASS, Callout
from geomgen.dimensions.splines.standard import Choices
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import parse_angle, parse_length, parse_number
from geomgen.inputs.words.figures import FRACTION, INCHES, NUMBER
from geomgen.inputs.words.not_made import AS_DATA_BLOCK
from geomgen.inputs.words.rules import Rule, any_of, labelled
from geomgen.messages import Joined
from geomgen.units import INCH

_PITCH_NAME = any_of("d.p., diametral pitch, spline pitch, pitch, p")
_PAIRS = "|".join(pitch_name(pitch).replace(".", "[.,]").replace("/", " ?/ ?") for pitch in PITCHES)
_SIZE = rf"(?:{FRACTION}|{NUMBER})(?: ?(?:{INCHES}|mm))?"
_PITCH_DIAMETER = any_of("p.d., pitch diameter, pitch dia.")
_MAJOR_DIAMETER = r"o\.?d\.?|(?:major |outside )?dia(?:meter|\.)?|major|⌀"

NAME = Rule(r"b[ -]?92[.,]1(?![0-9])[ab]?(?: ?[:-] ?(?:19|20)[0-9]{2}(?![0-9]))?", longest_only=True)
PITCH_PAIR = Rule(f"(?P<pitch>{_PAIRS})", unless_before=rf" ?{INCHES}(?![a-wyz])")
NAMED_PITCH = labelled("pitch", f"{NUMBER}(?: ?/ ?{NUMBER})?", before=_PITCH_NAME, after=_PITCH_NAME)
VOCABULARY = (
    NAME,
    PITCH_PAIR,
    *NAMED_PITCH,
    *labelled("pitch_diameter", _SIZE, before=_PITCH_DIAMETER, after=_PITCH_DIAMETER, may_repeat=True),
    *labelled("major_diameter", _SIZE, before=_MAJOR_DIAMETER, after=_MAJOR_DIAMETER, may_repeat=True),
    Rule(f"(?P<size>{_SIZE}|37[ -]1/2)", cost=UNNAMED_COST, may_repeat=True, check=lambda size: not _has_pitch(size)),
    *CALLOUT_WORDS,
)

_ANGLES = ("30", "37.5", "37,5", "37 1/2", "37-1/2", "45")
_LARGEST_BARE_INCHES = 4  # a larger whole number is the teeth
# How far a stated diameter may be from the nominal one, in modules. Shafts are made as much as 0.46 under it.
_UNDER = 0.5
_OVER = 0.1


def _has_pitch(size: str) -> bool:
    """Whether what looks like a size is none, as the teeth and the pitch in `9 16/32` are not."""
    return bool(re.search(rf"(?<![0-9])(?:{_PAIRS})$", size))


def state_pieces(callout: Callout, choices: Choices) -> list[tuple[str, str]]:
    """Fill in what the callout states. Returns the diameters that it mentions, as their kinds and their texts."""
    callout.state_as_said("pitch", _pitch)
    diameters = [(kind, size) for kind in ("pitch", "major") for size in callout.parse.texts(f"{kind}_diameter")]
    for size in callout.parse.texts("size"):
        if size.isdigit() and "teeth" not in callout.stated and int(size) > _LARGEST_BARE_INCHES:
            callout.state("teeth", int(size))
        elif size in _ANGLES and "pressure_angle" not in callout.stated:
            callout.state("pressure_angle", parse_angle(size))
        else:
            diameters.append(("major", size))
    callout.finish(choices)
    return diameters


def _pitch(text: str) -> float:
    pitch, *stub = map(parse_number, text.split("/"))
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
