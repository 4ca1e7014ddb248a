"""SAE J744: the splined shafts of hydraulic pumps and motors, which are ANSI B92.1 splines under a letter or a code."""

import re
from collections.abc import Iterator
from dataclasses import replace

from geomgen.dimensions.splines.b921.teeth import FORMS, pitch_name
from geomgen.dimensions.splines.b921.wording import VOCABULARY, left_out, spline_of, state_pieces
from geomgen.dimensions.splines.callout import USUAL_CLASS, Callout
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.dimensions.splines.straight.wording import J499_NAME
from geomgen.dimensions.tables import Table, TableRow
from geomgen.errors import InputError, quoted
from geomgen.inputs.words.rules import Rule, occurs
from geomgen.messages import Joined, Message
from geomgen.units import INCH

_SHAFTS = Table(__file__, "j744-shafts")
_LETTERS = r"""(?:(?:size|type) )?["']?(?P<letters>[a-f](?:[-/ ]?[a-f])?)["']?"""
_PART_OF_A_WORD = r"[.x][a-z]|[ -]?92[.,]"  # as the D of D.P., the E of EXT and the B of B92.1 are

_NAME = Rule(r"(?:sae[ _-]*)?j[ -]?744(?:c\b)?(?: ?[:-] ?(?:19|20)[0-9]{2})?", longest_only=True)
_SAE_LETTERS = Rule(rf"sae[ _-]*{_LETTERS}", unless_before=_PART_OF_A_WORD)
_SAE_CODE = Rule(r"sae[ _-]*(?:13|16|19|22|25|32|38|44|50)-4", unless_before=r"""[/."]| ?in\b""")
_STRAIGHT_SIDED = Rule(r"(?<![/-])(?:4|6|10|16)[ -]?(?:splines?|[a-c])")
_VOCABULARY = (
    _NAME,
    _SAE_LETTERS,
    Rule(rf"(?<!\.){_LETTERS}", unless_before=_PART_OF_A_WORD),
    Rule(r"(?<![/.])(?P<code>[0-9]{2}-[1-4])", unless_before="/"),
    *VOCABULARY,
)


def _claims(text: str) -> bool:
    by_letter = occurs(text, _SAE_LETTERS) and not occurs(text, J499_NAME, _STRAIGHT_SIDED)
    return by_letter or occurs(text, _NAME, _SAE_CODE)


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    callout = Callout(text, _VOCABULARY, "SAE J744", "SAE B or SAE J744 22-4")
    callout.state_as_said("code", str)
    callout.state_as_said("letters", lambda letters: "-".join(re.findall("[A-F]", letters.upper())))
    diameters = state_pieces(callout, choices)
    row = _shaft(callout, "bore" if choices.as_bore else "designation")
    callout.stated |= {"teeth": int(row["teeth"]), "pitch": float(row["pitch"])}
    spline = spline_of(callout, diameters)
    if spline.form.pressure_angle != 30:
        raise InputError.of(
            "j744-pressure-angle",
            "An SAE J744 spline has a pressure angle of 30°, not {angle:g}°.",
            about="pressure_angle",
            angle=spline.form.pressure_angle,
        )
    warnings = callout.defaults_note(choices, left_out(callout, spline))
    if row["status"] == "1-source":
        warnings += (
            Message("j744-one-source", "The teeth of SAE {letters} rest on one source.", letters=row["letters"]),
        )

    def make(internal: bool) -> SplineHalf:
        half = spline.half(internal)
        notes = (*warnings, *half.notes)
        if (spline.form, spline.grade) != (FORMS[0], USUAL_CLASS):
            renamed = Message(
                "j744-named-by-b921",
                "SAE J744 has only the {form} in class {grade}, so this is named by ANSI B92.1.",
                form=str(FORMS[0]),
                grade=USUAL_CLASS,
            )
            return replace(half, notes=(*notes, renamed))
        name = f"SAE J744 {row['code']} ({row['letters']}) {'hub' if internal else 'shaft'} {_teeth(row)}"
        return replace(half, standard="SAE J744", designation=name, notes=notes)

    return callout.halves(choices, make)


def _shaft(callout: Callout, input_name: str) -> TableRow:
    """The first row that agrees with all that is stated: a plain A has 9 teeth."""
    stated = {name: callout.shown(name) for name in ("letters", "code", "teeth", "pitch") if name in callout.stated}
    found = [row for row in _SHAFTS if stated.items() <= row.items()]
    if found and (stated.keys() & {"letters", "code"} or len({row["code"] for row in found}) == 1):
        return found[0]
    named = [row for row in _SHAFTS if any(row[name] == stated.get(name) for name in ("letters", "code"))]
    if not named:
        raise InputError.of(
            "not-a-j744-shaft",
            "{value} names no one splined shaft of SAE J744. Those are {shafts}.",
            value=quoted(callout.text),
            shafts=Joined(f"{row['code']} ({row['letters']})" for row in _SHAFTS),
        )
    error = InputError.of(
        "j744-contradiction",
        "{value} contradicts itself: SAE J744 {shafts}.",
        value=quoted(callout.text),
        shafts=Joined((f"{row['code']} ({row['letters']}) is {_teeth(row)}" for row in named), ", and "),
    )
    if {"teeth", "pitch"} <= stated.keys():
        plain = f"ANSI B92.1 {stated['teeth']}T {pitch_name(float(stated['pitch']))}"
        if callout.half:
            plain += f" {callout.half}"
        error.advising("To go by the teeth, write {name}.", {input_name: plain}, name=plain)
    raise error


def _teeth(row: TableRow) -> str:
    return f"{row['teeth']}T {pitch_name(float(row['pitch']))}"


def _listed(teeth: int | None) -> Iterator[Listed]:
    """Once for each code, by its letter where that says enough."""
    for code in dict.fromkeys(row["code"] for row in _SHAFTS):
        row, *twins = (each for each in _SHAFTS if each["code"] == code)
        count = int(row["teeth"])
        module = INCH / float(row["pitch"])
        plain = row is next(each for each in _SHAFTS if each["letters"] == row["letters"])
        name = f"SAE {row['letters']}" + ("" if plain else f" {count}T")
        also = ", ".join([f"SAE J744 {code}", *(f"SAE {each['letters']}" for each in twins)])
        if teeth in (None, count):
            yield Listed(name, count, round((count + 1) * module, 9), module, also=also)


SAE_J744 = Standard(
    name="SAE J744",
    example="SAE B",
    vocabulary=_VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("root", "tolerance_class", "fit", "pressure_angle"),
    listed=_listed,
)
