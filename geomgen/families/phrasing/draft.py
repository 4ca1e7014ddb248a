"""One reading of a phrase on its way to a part's inputs. A family's wording fills it in."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError, collecting
from geomgen.families.phrasing.lengths import UnitHints, as_length, unit_of_bare
from geomgen.families.phrasing.questions import IMPLAUSIBLE, INCOMPLETE, QuestionError, question
from geomgen.families.phrasing.rewording import spans_of, with_pieces_replaced, with_spans_replaced
from geomgen.inputs import fields
from geomgen.inputs.values import decimal, parse_length
from geomgen.inputs.words.figures import FRACTION, INCHES, MILLIMETRES
from geomgen.inputs.words.grammar import Parse
from geomgen.inputs.words.rules import Fate, Said, Vocabulary
from geomgen.inputs.written_sizes import with_unit_at
from geomgen.messages import InputName, Message
from geomgen.parts.body.inputs import BodyInputs
from geomgen.parts.design import Design
from geomgen.parts.part import design_of
from geomgen.parts.usual_sizes import is_absurd, usual_sizes

if TYPE_CHECKING:
    from geomgen.parts.part import AnyPart

NAMED = "named_"  # starts the name of what is said as `name=value`
Identify = Callable[..., list[dict[str, Any]]]  # from measurements, the inputs of the standard parts that match

_STAND_IN_TEETH = "20"  # while the teeth are missing, the sizes are judged as if there were so many
_INCH_SIZE = re.compile(rf"[0-9][ -]?{INCHES}(?![a-z])|(?<![0-9/]){FRACTION}")
_METRIC_SIZE = re.compile(rf"[0-9][ -]?{MILLIMETRES}")


class Phrasing(NamedTuple):
    """How a family's parts are spoken of.

    Attributes:
        nouns: A pattern for what its parts are called.
        vocabulary: Its own rules. Filler, punctuation and `name=value` are added to them.
        interpret: Turns what they say into inputs, or raises a question.
        could_be: Whether a phrase that has none of the nouns could still be of this family.
        handicap: What a reading costs that has none of the nouns, where other families are likelier.
    """

    nouns: str
    vocabulary: Vocabulary
    interpret: Callable[["Draft"], None]
    could_be: Callable[[str], bool] = lambda text: False
    handicap: float = 0.0


class Draft:
    """What one parse says, and the inputs that have been made of it so far.

    Attributes:
        inputs: By keyword, as text. Those that the phrase gives as `name=value` are there from the start.
        notes: What was inferred or assumed, which the user is told.
        cost: That of the parse, and of whatever makes this reading unlikely.
        is_incomplete: Whether an input is missing that the part cannot do without.
        teeth_alone: The part without its body, once `size_up` has been called and if it can exist.
    """

    def __init__(self, part: "type[AnyPart]", parse: Parse, typed_in: str, identify: Identify) -> None:
        self.parse = parse
        self.identify = identify
        self.declared = fields.declared(part)
        self.inputs: dict[str, str] = {}
        self.notes: list[Message] = []
        self.cost = parse.cost
        self.is_incomplete = False
        self.teeth_alone: Design[object] | None = None
        self._part = part
        self._typed_in = typed_in
        self._unread = {said.name for piece in parse.pieces if piece.rule.fate is Fate.USED for said in piece.says}

    def start_from(self, given: Mapping[str, str]) -> None:
        """Take the inputs that are known apart from the phrase, and those that it gives as `name=value`."""
        for name in self.declared:
            self.give(name, given.get(name))
            self.give(name, self.text(NAMED + name))

    def said(self, name: str) -> Said | None:
        """The one thing that is said under a name. Two that differ are asked about."""
        self._unread.discard(name)
        says = self.parse.said(name)
        if len({_comparable(said.text) for said in says}) > 1:
            raise self._twice(name.removeprefix(NAMED), spans_of(self.parse, says))
        return says[0] if says else None

    def text(self, name: str) -> str | None:
        said = self.said(name)
        return said.text if said else None

    def texts(self, name: str) -> list[str]:
        """All that is said under a name that may repeat."""
        self._unread.discard(name)
        return self.parse.texts(name)

    def has(self, *names: str) -> bool:
        """Whether anything is said under any of these names. That does not count as reading it."""
        return any(self.parse.said(name) for name in names)

    def beside(self, said: Said, step: int) -> set[str]:
        """The names that are said by the piece which says this (0), or by the one before (-1) or after it (1)."""
        pieces = self.parse.pieces
        place = next(place for place, piece in enumerate(pieces) if said in piece.says) + step
        return {each.name for each in pieces[place].says} if 0 <= place < len(pieces) else set()

    def give(self, name: str, value: object) -> None:
        """Set an input, unless the value is None. One that is set already must agree."""
        if value is None:
            return
        text = "yes" if value is True else str(value)
        if name in self.inputs and self.declared[name].read(self.inputs[name]) != self.declared[name].read(text):
            says = [*self.parse.said(name), *self.parse.said(NAMED + name)]
            raise self._twice(name, spans_of(self.parse, says))
        self.inputs.setdefault(name, text)

    def pass_on(self, *names: str) -> None:
        """Give each of these inputs just what is said under its name."""
        for name in names:
            self.give(name, self.text(name))

    def require(self, *names: str) -> None:
        """Note that the part needs one of these inputs. If all are missing, the part itself will say so."""
        if not self.inputs.keys() & set(names):
            self.is_incomplete = True
            self.cost += INCOMPLETE

    def ask(self, message: Message, *offers: str, cost: float = INCOMPLETE) -> QuestionError:
        return question(message, offers, cost)

    def reworded(self, names: Iterable[str], words: str = "") -> str:
        """The phrase with these words in place of the pieces that say any of these names, or else at its end."""
        return with_pieces_replaced(self.parse, names, words)

    def size_up(self) -> None:
        """Build the teeth alone, by which the other sizes are judged."""
        body = {*fields.declared(BodyInputs), "width", "outer_diameter"}
        sized = {name for name, declaration in self.declared.items() if declaration.find_sizes}
        stand_in = {"teeth": _STAND_IN_TEETH} if "teeth" in self.declared and self.declared["teeth"].required else {}
        for left_out in (body | sized, body):
            inputs: dict[str, Any] = {name: text for name, text in self.inputs.items() if name not in left_out}
            with collecting(), suppress(InputError):
                self.teeth_alone = design_of(self._part(**stand_in | inputs))
                return

    def usual(self, name: str) -> tuple[Limits, ...]:
        """The usual range of each size in an input, as far as that is known."""
        scale = self.teeth_alone.scale if self.teeth_alone else None
        return usual_sizes(scale).get(name, ()) if scale else ()

    def size(self, name: str, like: str = "", place: int = 0, usual: Limits | None = None) -> str | None:
        """The length that is said under a name, with its unit settled.

        It is judged by `usual`, or else as the size at that `place` in the input that it is `like`, or of its own name.
        """
        said = self.said(name)
        if said is None:
            return None
        usual = usual or next(iter(self.usual(like or name)[place:]), None)
        length = as_length(said.text)
        number = decimal(length)
        if number is not None:
            length += self._unit_of(number, usual, like or name, said.end)
        # Millimetres go without saying, except where the part would ask about them.
        is_plain = length.endswith("mm") and usual and not is_absurd(parse_length(length), usual)
        return length.removesuffix("mm") if is_plain else length

    def finish(self) -> None:
        """Settle the units of the inputs that were named, and check that nothing which was said is lost."""
        for name in self.inputs:
            if said := self.parse.said(NAMED + name):
                self.inputs[name] = self._with_units(name, said[0])
        for name in sorted(self._unread):
            spans = spans_of(self.parse, self.parse.said(name))
            words = self.parse.line.text[slice(*spans[0])]
            message = Message("phrase-says-too-much", "'{words}' does not go with the rest of the phrase.", words=words)
            raise self.ask(message, with_spans_replaced(self.parse, spans), cost=IMPLAUSIBLE)

    def _with_units(self, name: str, said: Said) -> str:
        text = said.text
        find_sizes = self.declared[name].find_sizes
        usual = self.usual(name)
        for place, size in reversed(list(enumerate(find_sizes(text) if find_sizes else []))):
            limits = usual[place] if place < len(usual) else None
            if size.bare and self._unit_of(size.bare, limits, name, said.start + size.end) == "in":
                text = with_unit_at(text, size.end, "in")
        return text

    def _unit_of(self, number: float, usual: Limits | None, name: str, end: int) -> str:
        """The unit of a bare number that ends at this place in the phrase. One that is inferred is noted."""
        unit = unit_of_bare(number, usual, self._hints()) if usual else self._typed_in
        if unit is None:
            message = Message(
                "phrase-size-without-unit",
                "Is the {number:g} for {input} in inches or in mm?",
                number=number,
                input=InputName(name),
            )
            raise self.ask(message, *(with_unit_at(self.parse.line.text, end, unit) for unit in ("in", "mm")), cost=0)
        if unit != self._typed_in and number:
            self.notes.append(
                Message(
                    "phrase-unit-inferred",
                    "The {number:g} for {input} is taken as {unit}, since it makes no sense in {other}.",
                    number=number,
                    input=InputName(name),
                    unit="inches" if unit == "in" else "mm",
                    other="mm" if unit == "in" else "inches",
                )
            )
        return unit

    @property
    def has_inch_sizes(self) -> bool:
        """Whether some sizes are written in inches, and none in mm."""
        used = " ".join(self.parse.runs(Fate.USED)).casefold()
        return bool(_INCH_SIZE.search(used)) and not _METRIC_SIZE.search(used)

    def _hints(self) -> UnitHints:
        scale = self.teeth_alone.scale if self.teeth_alone else None
        return UnitHints(self._typed_in, bool(scale and scale.is_inch_part), self.has_inch_sizes)

    def _twice(self, name: str, spans: list[tuple[int, int]]) -> QuestionError:
        """The question which of some pieces is to stand."""
        offers = (with_spans_replaced(self.parse, set(spans) - {kept}) for kept in spans if len(spans) > 1)
        label = InputName(name) if name in self.declared else f"The {name.replace('_', ' ')}"
        message = Message("phrase-says-twice", "{name} is given twice. Leave one of them out.", name=label)
        return self.ask(message, *offers)


def _comparable(text: str) -> object:
    """What two texts have in common that say the same, as 20 and 20.0 do, or 3/4 and .75in."""
    with suppress(InputError):
        return parse_length(text)
    return text.casefold()
