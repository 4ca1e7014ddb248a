"""A part from one line, as a drawing or a fitter would say it: `08B 19 teeth`, `m2 z20 bore 12H7`, `SAE B`."""

import re
from contextlib import suppress

from geomgen.dimensions.chains.names import find_chain
from geomgen.dimensions.splines.standards import claimed_by
from geomgen.errors import InputError, quoted
from geomgen.families.registry import FAMILIES, input_name
from geomgen.inputs import fields
from geomgen.inputs.values import plain_text
from geomgen.messages import InputName

_LONGEST = 300  # characters; more than any data block needs, and few enough for the patterns to stay quick
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_LENGTH = rf"""[Øø⌀]?(?:(?:[0-9]+[ -])?[0-9]+/[0-9]+|{_NUMBER}|\.[0-9]+)(?: ?(?:mm|in\b|"))?"""
_ANGLE = rf"-?(?:[0-9]+ ?(?:1/2|½)|{_NUMBER})"
_DEGREES = r"(?: ?(?:°|deg(?:rees)?))"
_BORE = rf"{_LENGTH}(?: ?(?:[A-Z]|JS)[0-9]{{1,2}}\b)?(?: hex| square| DD? {_LENGTH})?"
_UNCLAIMED = r"(?! ?(?:(?:teeth|tooth|t|pa|deg)\b(?! ?[0-9]+$)|°))"  # by the word that follows the figure
_OF_DIN_5480 = re.compile(r"^[WN][AI]? ?[0-9]|x[^x]*x", re.IGNORECASE)
_SPLINE_ANGLE = 28  # degrees; from here on, involute teeth are likelier a spline's

# An input, and the ways in which it is said. The earlier ones take their words first.
_OF_ANY = {
    "bore": (rf"bore ?[=:]? ?({_BORE})", rf"({_BORE}) bore"),
    "keyway": (r"(?:with )?(?:a )?key(?:way|ed)()",),
    "width": (rf"(?:(?:face )?width|b) ?[=:]? ?({_LENGTH})", rf"({_LENGTH}) wide"),
}
_TEETH: dict[str, tuple[str, ...]] = {
    "teeth": (r"z ?[=:]? ?([0-9]+)", r"([0-9]+)[ -]?(?:teeth|tooth|t|z)(?! ?[=:])", r"teeth ?[=:]? ?([0-9]+)")
}
_OF_GEARS = {
    "module": (rf"(?:module|mod\.?|mn?) ?[=:]? ?({_NUMBER}){_UNCLAIMED}", rf"({_NUMBER}) ?(?:module|mod)"),
    "diametral_pitch": (rf"dp ?[=:]? ?({_NUMBER}){_UNCLAIMED}", rf"({_NUMBER}) ?(?:dp|p|pitch)"),
    "circular_pitch": (rf"(cp ?{_LENGTH})",),
    **_TEETH,
    "helix_angle": (rf"(?:helix(?: angle)?|β) ?[=:]? ?({_ANGLE}){_DEGREES}?", rf"({_ANGLE}){_DEGREES}? helix"),
    "pressure_angle": (
        rf"(?:pa|pressure angle|α) ?[=:]? ?({_ANGLE}){_DEGREES}?",
        rf"({_ANGLE})(?:{_DEGREES}? ?(?:pa|pressure angle)|{_DEGREES})",
    ),
    "shift": (rf"(?:shift ?[=:]? ?|x ?= ?|x)([+-]?{_NUMBER})",),
    "internal": (r"(?:internal|ring)()",),
}


def read_phrase(phrase: str) -> tuple[str, dict[str, str]]:
    """The kind of part that a phrase names, and its inputs as text. Any other input may be added as `name=value`."""
    if len(phrase) > _LONGEST:
        raise InputError.of(
            "phrase-too-long",
            "That is too long for a part's name. Keep it under {longest} characters.",
            longest=_LONGEST,
        )
    text, inputs = _take_named(plain_text(phrase))
    text, said = _take(text, _OF_ANY)
    named = re.search(rf"\b({'|'.join(FAMILIES)})\b", text, re.IGNORECASE)
    kind = named[1].lower() if named else None
    core = _tidy(re.sub(rf"(?<![\w-])(?:{kind or 'spur'}|spur|helical)\b", " ", text, flags=re.IGNORECASE))
    kind, own = _kind_and_inputs(core, kind, inputs)
    if re.search("helical", text, re.IGNORECASE) and "helix_angle" not in own | inputs:
        raise InputError.of(
            "phrase-without-helix",
            "Helical teeth need their angle, as in helix 15. It is negative for a left hand.",
            about="helix_angle",
        )
    if twice := sorted(inputs.keys() & (own | said).keys()):
        raise _said_twice(twice[0])
    return kind, own | said | inputs


def _said_twice(name: str) -> InputError:
    return InputError.of("phrase-says-twice", "{name} is given twice. Leave one of them out.", name=InputName(name))


def _kind_and_inputs(text: str, kind: str | None, named: dict[str, str]) -> tuple[str, dict[str, str]]:
    rest, of_gear = _take(text, _OF_GEARS)
    has_size = bool((of_gear | named).keys() & {"module", "diametral_pitch", "circular_pitch"})
    is_steep = float(re.split(r"[^0-9]", (of_gear | named).get("pressure_angle", "0"))[0] or 0) >= _SPLINE_ANGLE
    if kind in ("gear", "rack") or (kind is None and has_size and not rest and not is_steep):
        return kind or "gear", _only(of_gear, rest)
    chain, of_sprocket = _take(text, _TEETH)
    if kind and kind not in ("sprocket", "spline"):  # a family with no wording of its own here
        return kind, _only(of_sprocket, chain)
    if kind is None and not claimed_by(chain):
        with suppress(InputError):
            find_chain(chain)
            kind = "sprocket"
    if kind == "spline" or (kind is None and (claimed_by(text) or _OF_DIN_5480.search(text))):
        return "spline", {"designation": text} if text else {}
    if kind is None and has_size:
        return "gear", _only(of_gear, rest)
    if kind == "sprocket" or re.search(r"[0-9]", chain):
        return "sprocket", ({"chain": chain} if chain else {}) | of_sprocket
    raise InputError.of(
        "phrase-names-no-part",
        "{text} names no part. Write it like 08B 19 teeth, m2 z20, W45x2x21x9g or SAE B.",
        text=quoted(text),
    )


def _only(inputs: dict[str, str], rest: str) -> dict[str, str]:
    if rest:
        raise InputError.of(
            "phrase-not-understood",
            "{text} is not understood. Leave it out here, and give it in the form.",
            text=quoted(rest),
        )
    return inputs


def _take_named(text: str) -> tuple[str, dict[str, str]]:
    """What is left of the text, and the inputs that it gives as `name=value`."""
    known = {name for family in FAMILIES.values() for name in fields.declared(family.part)}
    inputs: dict[str, str] = {}
    for match in re.finditer(r"""\b([a-z][a-z_-]+)=("[^"]*"|[^\s;]+)""", text):
        if (name := input_name(match[1])) in known:
            if name in inputs:
                raise _said_twice(name)
            inputs[name] = match[2][1:-1] if match[2].startswith('"') else match[2].rstrip(",")
            text = text.replace(match[0], " ", 1)
    return text, inputs


def _take(text: str, wordings: dict[str, tuple[str, ...]]) -> tuple[str, dict[str, str]]:
    """What is left of the text, and what was found in it. A switch has no value of its own."""
    found = {}
    for name, patterns in wordings.items():
        wholes = (re.search(rf"(?<![\w./-])(?:{each})(?![\w/]|[.,][0-9])", text, re.IGNORECASE) for each in patterns)
        if match := next(filter(None, wholes), None):
            found[name] = match[1].strip() or "yes"
            text = f"{text[: match.start()]} {text[match.end() :]}"
    return _tidy(text), found


def _tidy(text: str) -> str:
    return " ".join(re.sub(r"(?<![0-9]),|,(?![0-9])|;", " ", text).split())
