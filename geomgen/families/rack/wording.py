"""How a rack is spoken of: by its length, as a rule, and not by its teeth."""

import math
import re

from geomgen.dimensions.limits import Limits
from geomgen.families.phrasing.common_words import LENGTH_AFTER, LENGTH_BEFORE, TEETH, WIDTH
from geomgen.families.phrasing.draft import Draft, Phrasing
from geomgen.families.phrasing.lengths import LONG_SIZE, SIZE, as_length
from geomgen.families.phrasing.questions import IMPLAUSIBLE
from geomgen.families.phrasing.tooth_system import TOOTH_SIZES, TOOTH_WORDS, read_tooth_system
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.figures import NUMBER, UNIT
from geomgen.inputs.words.rules import DECISIVE, YES, Rule, any_of, labelled
from geomgen.inputs.written_sizes import in_length, with_unit
from geomgen.messages import Message
from geomgen.parts.design import Linear
from geomgen.units import Length

_LENGTH = f"(?:{SIZE}|{LONG_SIZE})"
_WIDTH = f"(?P<width>{SIZE})"
_HEIGHT = f"(?P<height>{SIZE})"
_ITS_LENGTH = f"(?P<length>{_LENGTH})(?: {LENGTH_AFTER})?"
_SLENDER = 2.5  # times its width and its height; a shorter bar could lie either way
_THOUSANDS = re.compile(r"[1-9][.,][0-9]{3} ?mm")
_SHORTEST = 3  # pitches; a shorter rack is absurd, and an inch one under twice that
_LONGEST = 2000.0  # mm, of a rack whose length may be in inches
_ROUNDED = 0.02  # pitches; by which a catalogue's length may fall short of a whole number of teeth
_SHORTEST_UNLABELLED = 15  # pitches; a shorter size with no label could be a width or a height

_VOCABULARY = (
    *TEETH,
    *TOOTH_WORDS,
    *WIDTH,
    *labelled("length", _LENGTH, before=LENGTH_BEFORE, after=LENGTH_AFTER),
    *labelled("height", SIZE, before=any_of("overall height, height, hohe, hoehe, h"), after="height|high|tall|hoch"),
    Rule(f"{_WIDTH} ?x ?{_HEIGHT}", cost=DECISIVE / 4),
    # A bar's length may be any of its three sizes. `_is_slender` tells which.
    *(
        Rule(" ?x ?".join(sizes), {"bar": YES}, cost=DECISIVE / 4)
        for sizes in ((_WIDTH, _HEIGHT, _ITS_LENGTH), (_ITS_LENGTH, _WIDTH, _HEIGHT), (_WIDTH, _ITS_LENGTH, _HEIGHT))
    ),
    Rule(rf"(?P<length>{NUMBER} ?{UNIT}|{LONG_SIZE}|[0-9]{{3,4}})", {"unlabelled": "length"}, cost=DECISIVE / 2),
)


def _interpret(draft: Draft) -> None:
    read_tooth_system(draft)
    draft.require(*TOOTH_SIZES)
    draft.size_up()
    if draft.text("bar") and not _is_slender(draft):
        message = Message(
            "phrase-bar-unclear", "Which size is the rack's length? Write it like 20 wide, 25 high, 500 long."
        )
        raise draft.ask(message, cost=IMPLAUSIBLE)
    for name in ("width", "height"):
        draft.give(name, draft.size(name))
    design = draft.teeth_alone
    if design and design.scale and isinstance(design.arrangement, Linear):
        pitch = design.arrangement.pitch
        shortest = _SHORTEST * pitch * (2 if design.scale.is_inch_part else 1)
        if length := draft.size("length", usual=Limits(shortest, _LONGEST)):
            has_thousands = _THOUSANDS.fullmatch(draft.text("length") or "")  # since no rack is a few mm long
            _give_teeth(draft, parse_length(length) * (1000 if has_thousands else 1), pitch)
    else:  # the part will say what is wrong with its teeth
        draft.text("length")
        draft.text("unlabelled")
    draft.require("teeth")


def _is_slender(draft: Draft) -> bool:
    """Whether the length is by far the greatest of a bar's three sizes. Beside inches, a bare one is inches too."""
    lengths = [as_length(draft.text(name) or "0") for name in ("length", "width", "height")]
    unit = "in" if any(text.endswith("in") for text in lengths) else "mm"
    length, *section = (parse_length(with_unit(text, in_length, unit)) for text in lengths)
    return length >= _SLENDER * max(section)


def _give_teeth(draft: Draft, length: float, pitch: float) -> None:
    """As many as fit in a length. A rack ends in the middle of a space, so that lengths can be butted."""
    if draft.text("unlabelled") and length < _SHORTEST_UNLABELLED * pitch:
        size = draft.text("length")
        message = Message("phrase-rack-size-unclear", "Which size of the rack is {size}?", size=size)
        raise draft.ask(message, *(draft.reworded(["length"], f"{size} {word}") for word in ("long", "wide", "high")))
    teeth = math.floor(length / pitch + _ROUNDED)
    if "teeth" in draft.inputs:
        given = draft.declared["teeth"].read(draft.inputs["teeth"])
        if abs(given - length / pitch) >= 1:
            message = Message(
                "phrase-rack-length-differs",
                "{given} teeth make a rack {made:.1f} long, not {length:g}.",
                about="teeth",
                given=given,
                made=Length(given * pitch),
                length=Length(length),
            )
            raise draft.ask(message, draft.reworded(["teeth"]), draft.reworded(["length"]))
        teeth = given
    draft.give("teeth", teeth)
    if abs(teeth - length / pitch) > _ROUNDED:
        draft.notes.append(
            Message(
                "phrase-rack-of-whole-teeth",
                "A rack has whole teeth, so this one has {teeth} and is {made:.2f} long, not {length:g}.",
                about="teeth",
                teeth=teeth,
                made=Length(teeth * pitch),
                length=Length(length),
            )
        )


WORDING = Phrasing(
    nouns=any_of("rack, racks, gear rack, rack gear, toothed rack, zahnstange, zahnstangen"),
    vocabulary=_VOCABULARY,
    interpret=_interpret,
)
