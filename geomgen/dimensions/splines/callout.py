"""Taking apart an involute spline's callout, whose pieces come in any order: `13T 16/32 30° flat root class 5`."""

from collections.abc import Callable, Iterable
from typing import Any

from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.halves import HALF_WORDS, half_named, not_a_hub, wrong_half
from geomgen.dimensions.splines.standard import Choices
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import parse_angle
from geomgen.inputs.words.figures import DEGREES, NUMBER, WHOLE
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.rules import Fate, Rule, Vocabulary, any_of, labelled
from geomgen.messages import InputName, Joined, Message

CLASSES = (4, 5, 6, 7)
USUAL_CLASS = 5
UNNAMED_COST = 1.0  # of a figure that has no word to say what it is

ANGLE = rf"(?:37[ -]1/2|{NUMBER})"
TEETH = labelled(
    "teeth", WHOLE, before=r"(?:(?:number|no\.?) of )?teeth|[tz]|n(?= ?[=:])", after="teeth|tooth|splines?|[tz]"
)
_ANGLE_NAME = any_of("p.a., pressure angle")
# The pieces that are written alike in every standard.
CALLOUT_WORDS = (
    *TEETH,
    Rule(rf"(?P<pressure_angle>{ANGLE})[ -]?(?:{DEGREES}(?: ?{_ANGLE_NAME})?|{_ANGLE_NAME})"),
    Rule(rf"(?:{_ANGLE_NAME}|α) ?[=:]? ?(?P<pressure_angle>{ANGLE})(?: ?{DEGREES})?"),
    Rule(rf"(?:(?:tolerance|tol\.?) )?(?:class|cl\.?)[ =:-]*(?P<tolerance_class>{WHOLE})"),
    Rule(r"(?:full )?(?P<root>flat|fillet)(?:[ -]?root)?"),
    Rule(r"(?P<fit>side|major)(?:[ -](?:diameter|dia\.?))?[ -]?fit"),
    *HALF_WORDS,
    Rule("ansi|asa|sae|with|pump|motor|standard|metric|inv", fate=Fate.FILLER),
    Rule(r"[;,:.x()\[\]-]", fate=Fate.PUNCTUATION),
    Rule("/", cost=UNNAMED_COST, fate=Fate.PUNCTUATION),  # it is likelier part of a pitch or a fraction
)


class Callout:
    """A text as one standard's vocabulary reads it. What it says is put in `stated`, under the name of its input."""

    def __init__(self, text: str, vocabulary: Vocabulary, standard: str, example: str) -> None:
        self.text = text
        self.standard = standard
        self.example = example
        self.parse = best_parse(text, vocabulary)
        self.half = half_named(self.parse)
        self.stated: dict[str, Any] = {}
        self.state_as_said("tolerance_class", int)
        self.state_as_said("teeth", int)
        self.state_as_said("pressure_angle", parse_angle)
        self.state_as_said("root", str.lower)
        self.state_as_said("fit", str.lower)

    def state_as_said(self, name: str, read: Callable[[str], object]) -> None:
        for text in self.parse.texts(name):
            self.state(name, read(text))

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

    def finish(self, choices: Choices) -> None:
        """Refuse what is left over, and add the choices to what is stated."""
        if unknown := self.parse.runs(Fate.UNKNOWN):
            raise self.unclear(unknown[0])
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


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
