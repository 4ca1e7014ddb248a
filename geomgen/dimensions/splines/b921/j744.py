"""SAE J744: the splined shafts of hydraulic pumps and motors, which are ANSI B92.1 splines under a letter or a code."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from geomgen.dimensions.splines.b921.teeth import FORMS, pitch_name
from geomgen.dimensions.splines.b921.wording import left_out, spline_of, take_pieces
from geomgen.dimensions.splines.callout import USUAL_CLASS, Callout, mentions
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.dimensions.tables import Table, TableRow
from geomgen.errors import InputError, quoted
from geomgen.messages import Joined, Message
from geomgen.units import INCH

_SHAFTS = Table(__file__, "j744-shafts")
_NAME = r"(?:SAE[ _-]*)?J[ -]?744(?:c\b)?(?: ?[:-] ?(?:19|20)[0-9]{2})?"
_LETTERS = r"""(?:(?:size|type) )?["']?(?<![a-z.])([A-F](?:[-/ ]?[A-F])?)(?![a-z]|\.[a-z]|[ -]?92[.,])["']?"""
_CODE = r"(?<![0-9/.])([0-9]{2}-[1-4])(?![0-9/]|\.[0-9])"
_STRAIGHT_SIDED = r"J ?499|(?<![0-9/-])(4|6|10|16)[ -]?(splines?\b|[A-C]\b)"


def _claims(text: str) -> bool:
    has = partial(mentions, text)
    by_letter = has(rf"\bSAE[ _-]*{_LETTERS}") and not has(_STRAIGHT_SIDED)
    return has(_NAME) or by_letter or has(r"""\bSAE[ _-]*(13|16|19|22|25|32|38|44|50)-4(?![0-9/."]| ?in\b)""")


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    callout = Callout(text, "SAE J744", "SAE B or SAE J744 22-4")
    callout.take(_NAME)
    callout.take_as("code", _CODE, str)
    callout.take_as(
        "letters", rf"(?:SAE[ _-]*)?{_LETTERS}", lambda letters: "-".join(re.findall("[A-F]", letters.upper()))
    )
    diameters = take_pieces(callout, choices)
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
    claims=_claims,
    read=_read,
    takes=("root", "tolerance_class", "fit", "pressure_angle"),
    listed=_listed,
)
