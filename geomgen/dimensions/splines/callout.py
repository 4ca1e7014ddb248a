"""Taking apart an involute spline's callout, whose pieces come in any order: `13T 16/32 30° flat root class 5`."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.halves import Half, not_a_hub, take_half, wrong_half
from geomgen.dimensions.splines.standard import Choices
from geomgen.errors import InputError, quoted
from geomgen.messages import InputName, Joined, Message

# A figure is taken whole, and a word may run into the x that parts it from the next.
START = r"(?<![0-9])(?<![0-9][.,])(?<!\.)"
END = r"(?![a-wyz])"
WORD = r"(?<![a-wyz])(?<!ex)"
FIGURE = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
IS = r" ?[=:]? ?"
TEETH = (
    rf"{START}([0-9]+)(?:[tz]|[ -][tz](?![0-9]| ?[=:])|[ -]?(?:teeth|tooth|splines?)(?! ?[=:])){END}"
    rf"|{WORD}(?:(?:(?:number|no\.?) of )?teeth{IS}|[tz]{IS}|n ?[=:] ?)([0-9]+)(?![0-9]|[.,][0-9])"
)
CLASSES = (4, 5, 6, 7)
USUAL_CLASS = 5

_ANGLE_NAME = rf"(?:p\.?a\.?|pressure angle){END}"
_DEGREES = rf"(?:°|o(?![a-z])|deg(?:rees?|\.)?{END})"  # plain text has turned º into o
_ANGLE = (
    rf"{START}({FIGURE})[ -]?(?:{_DEGREES}(?: ?{_ANGLE_NAME})?|{_ANGLE_NAME})"
    rf"|{WORD}(?:{_ANGLE_NAME}|α){IS}({FIGURE})(?: ?{_DEGREES})?"
)
_CLASS = rf"{WORD}(?:(?:tolerance|tol\.?) )?(?:class|cl\.?)[ =:-]*([0-9]+)(?![0-9a-wyz])"
_ROOT = rf"{WORD}(?:full )?(flat|fillet)(?:[ -]?root)?{END}"
_FIT = rf"{WORD}(side|major)(?:[ -](?:diameter|dia\.?))?[ -]?fit{END}"
_IDLE = r"\b(?:ANSI|ASA|SAE|with|pump|motor|standard|metric|inv)\b"
_GAP = " ; "  # where a piece was, so that its neighbours do not join up
_PUNCTUATION = " ;,:.x×*/()[]-"


class Callout:
    """Text from which pieces are taken one by one. What each says is in `stated`, under the name of its input."""

    def __init__(self, text: str, standard: str, example: str) -> None:
        self.text = text
        self.standard = standard
        self.example = example
        self.rest = re.sub(r"37[ -]1/2", "37.5", text)
        self.stated: dict[str, Any] = {}
        self.half: Half | None = None

    def take(self, pattern: str) -> list[tuple[str, ...]]:
        """Remove each match, and return the groups that took part in it."""
        found = [tuple(filter(None, match.groups())) for match in re.finditer(pattern, self.rest, re.IGNORECASE)]
        self.rest = re.sub(pattern, _GAP, self.rest, flags=re.IGNORECASE)
        return found

    def take_as(self, name: str, pattern: str, read: Callable[[str], object]) -> None:
        for (piece,) in self.take(pattern):
            self.state(name, read(piece))

    def state(self, name: str, value: object) -> None:
        if self.stated.setdefault(name, value) != value:
            raise InputError.of(
                "callout-states-twice",
                "{value} gives the {piece} twice, as {one} and {other}.",
                value=quoted(self.text),
                piece=name.replace("_", " "),
                one=self.shown(name),
                other=_shown(value),
            )

    def take_common(self) -> None:
        """The pieces that are written alike in every standard."""
        self.take_as("tolerance_class", _CLASS, int)
        self.take_as("teeth", TEETH, int)
        self.take_as("pressure_angle", _ANGLE, figure)
        self.take_as("root", _ROOT, str.lower)
        self.take_as("fit", _FIT, str.lower)
        self.take(_IDLE)
        self.half, rest = take_half(f"|{self.rest}|")  # fenced, or it would trim the point off .875
        self.rest = rest[1:-1]

    def finish(self, choices: Choices) -> None:
        """Refuse what is left over, and add the choices to what is stated."""
        if unclear := next(filter(None, (each.strip(_PUNCTUATION + "X") for each in self.rest.split(_GAP))), None):
            raise self.unclear(unclear)
        for name in ("pressure_angle", "root", "fit", "tolerance_class"):
            chosen = getattr(choices, name)
            if chosen is not None and self.stated.setdefault(name, chosen) != chosen:
                raise InputError.of(
                    "input-contradicts-callout",
                    "{input} is {given}, but {value} says {stated}.",
                    input=InputName(name),
                    given=_shown(chosen),
                    value=quoted(self.text),
                    stated=self.shown(name),
                ).advising("Leave out {input}.", {name: None}, input=InputName(name))
        if self.stated.get("tolerance_class", USUAL_CLASS) not in CLASSES:
            raise InputError.of(
                "spline-class-out-of-range",
                "{standard} has the classes 4 to 7, not {grade}.",
                standard=self.standard,
                grade=self.stated["tolerance_class"],
            )

    def shown(self, name: str) -> str:
        return _shown(self.stated[name])

    def needed(self, name: str) -> Any:
        if name not in self.stated:
            raise InputError.of(
                "callout-incomplete",
                "{value} does not give the {piece}. Write it like {example}.",
                value=quoted(self.text),
                piece=name,
                example=self.example,
            )
        return self.stated[name]

    def teeth(self) -> int:
        teeth: int = self.needed("teeth")
        if not FEWEST_TEETH <= teeth <= MOST_TEETH:
            raise InputError.of(
                "callout-teeth-out-of-range",
                "A spline has from {fewest} to {most} teeth, not {teeth}.",
                fewest=FEWEST_TEETH,
                most=MOST_TEETH,
                teeth=teeth,
            )
        return teeth

    def unclear(self, piece: str) -> InputError:
        """The error for a piece of the text that means nothing here."""
        return InputError.of(
            "callout-unclear",
            "{value} cannot be read as {standard}: {piece} is unclear. Write it like {example}.",
            value=quoted(self.text),
            standard=self.standard,
            piece=quoted(piece),
            example=self.example,
        )

    def halves(self, choices: Choices, make: Callable[[bool], SplineHalf]) -> tuple[SplineHalf, ...]:
        """Those that the text names and the caller needs. `make` is told whether to make the hub."""
        named = self.half
        wanted = choices.half
        if choices.as_bore and named in ("shaft", "joint"):
            hub = make(True).designation
            raise not_a_hub(quoted(self.text), named).advising("For its hub, write {hub}.", {"bore": hub}, hub=hub)
        if (named, wanted) in (("shaft", "hub"), ("hub", "shaft")):
            other = make(wanted == "hub").designation
            raise wrong_half(quoted(self.text), named, wanted).advising(
                "For its {half}, write {other}.", {"designation": other}, half=wanted, other=other
            )
        half = wanted if named is None or (named == "joint" and wanted) else named
        return (make(False), make(True)) if half == "joint" else (make(half == "hub"),)

    def defaults_note(self, choices: Choices, taken: Iterable[str]) -> tuple[Message, ...]:
        """One sentence for all that was left out, if anything was."""
        pieces = [*([] if self.half or choices.half else ["a shaft"]), *taken]
        if not pieces:
            return ()
        return (Message("callout-defaults", "Not stated, so taken as: {defaults}.", defaults=Joined(pieces)),)


def mentions(text: str, pattern: str) -> bool:
    return bool(re.search(pattern, text, re.IGNORECASE))


def figure(text: str) -> float:
    return float(text.replace(",", "."))


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
