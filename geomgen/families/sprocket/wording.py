"""How a sprocket is spoken of: by its chain's name or size, or by a part number."""

import math
import re
from contextlib import suppress

from geomgen.dimensions.chains.by_size import read_size
from geomgen.dimensions.chains.catalogue import Chain, chains_by_name
from geomgen.dimensions.chains.names import find_chain
from geomgen.dimensions.chains.part_numbers import read_part_number
from geomgen.dimensions.chains.wording import CHAIN_WORDS, read_wording
from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError
from geomgen.families.phrasing.body import WHEEL_BODY_WORDS, read_body
from geomgen.families.phrasing.common_words import PITCH_DIAMETER, TEETH
from geomgen.families.phrasing.diameters import diameter_differs
from geomgen.families.phrasing.draft import Draft, Phrasing
from geomgen.families.phrasing.holes import has_holes
from geomgen.families.phrasing.lengths import SIZE, as_length
from geomgen.families.phrasing.questions import IMPLAUSIBLE, with_phrases_offered
from geomgen.families.phrasing.rewording import spans_saying, with_spans_replaced
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.figures import LENGTH
from geomgen.inputs.words.grammar import UNKNOWN_COST
from geomgen.inputs.words.rules import DECISIVE, YES, Fate, Rule, any_of, as_name, labelled
from geomgen.inputs.words.tokens import tokenize
from geomgen.messages import Message, in_context
from geomgen.parts.stock_sprocket import StockSprocket, hub_of_type, stock_sprocket
from geomgen.units import Length

_NUMBER = r"[0-9]{2,4}"
_STRANDS = r"(?:-[0-9]{1,2}h?r?)"
_LETTERED = (
    rf"(?:(?:a|c|rf)[ -]?{_NUMBER}[abc]?[hsr]?l?|[0-9]{{1,4}}[ -]?(?:[abc]h?l?|h)|t8f)"
    rf"(?:{_STRANDS}|(?<=[abc])/?[1-6]|(?<=h)[1-3])?"
)
_MARKS = r"(?:#|no\.?|nr\.?|number|rs|size|(?:roller )?chain(?: size| no\.?| number)?:?|(?:rollen)?kette)"
_CHAIN_AFTER = r"(?:roller[ -]?)?chain|pitch|series"
_CUSTOM_SIZES = {"pitch": Limits(3.0, 115.0), "roller_diameter": Limits(2.0, 75.0), "inner_width": Limits(1.6, 75.0)}
_MOST_OFF = 0.4  # pitches; makers' outside diameters for one sprocket differ by less
_ROUNDED = 0.2  # mm; what a catalogue's pitch diameter may differ by
_WITH_HUB_LETTER = re.compile(r"(?P<number>[0-9]{2,4})[ -]?(?P<hub>[ABC])")


def _is_listed(name: str) -> bool:
    with suppress(InputError):
        return bool(find_chain(name))
    return False


def _is_part_number(text: str) -> bool:
    """In `40B 15T` the teeth stand apart, so 40B is read as a name."""
    return read_part_number(text) is not None and not re.search("[ABC] [0-9]+T", text.upper())


def _in_plain_units(size: str) -> str:
    """A chain's size as its reader takes it."""
    return tokenize(size).folded.replace("zoll", "in").upper()


def _is_chain_size(text: str) -> bool:
    size = read_size(_in_plain_units(text))
    return bool(size and size.of_its_pitch())


_VOCABULARY = (
    *TEETH,
    *WHEEL_BODY_WORDS,
    *as_name(CHAIN_WORDS),
    Rule(r"(?P<part_number>[#a-z]{0,2}[0-9]{2,4}[a-z0-9/\" -]+)", check=_is_part_number),
    Rule(rf"(?P<chain>{_LETTERED})"),
    Rule(r"(?P<chain>[0-9]{2}[ab] [1-3])", cost=1.5 * DECISIVE),  # the strands, unless they count something else
    Rule(rf"{_MARKS} ?#? ?(?P<chain>{_LETTERED}|{_NUMBER}{_STRANDS}?)", {"marked": YES}),
    Rule(rf"(?P<chain>{_NUMBER}{_STRANDS}?)(?:#|[ -]?(?:{_CHAIN_AFTER}))", {"marked": YES}),
    Rule(rf"(?<![0-9][-/,.])(?P<chain>{_NUMBER}{_STRANDS}?)", {"unmarked": YES}, cost=DECISIVE / 2, check=_is_listed),
    Rule(rf"(?P<chain_size>{LENGTH} ?x ?{LENGTH}(?: ?x ?{LENGTH})?)", check=_is_chain_size),
    *labelled(
        "pitch",
        SIZE,
        before="(?:chain )?pitch|teilung|p(?= ?=)",
        after="(?:chain )?pitch|teilung",
        check=_is_chain_size,
    ),
    *labelled(
        "pitch", SIZE, before="(?:chain )?pitch|teilung|p(?= ?=)", after="(?:chain )?pitch|teilung", cost=DECISIVE
    ),
    *labelled(
        "roller_diameter", SIZE, before=r"rollers?(?: dia(?:meter|\.)?)?", after=r"rollers?(?: dia(?:meter|\.)?)?"
    ),
    *labelled("inner_width", SIZE, before="(?:inner|inside|roller) width", after="(?:inner|inside|roller) width"),
    Rule(any_of("plate, flat plate, flat, plate wheel, kettenradscheibe"), {"plate": YES}),
    *labelled(
        "width", SIZE, after=r"(?:thick )?(?:(?:steel|aluminium|aluminum) )?plate", says={"plate": YES}, cost=DECISIVE
    ),
    Rule(r"(?:hub )?(?:type|style)[ -](?P<hub_type>[abc])(?: hub)?"),
    Rule(r"(?P<hub_type>[abc])[ -](?:(?:type|style)(?: hub)?|hub)"),
    Rule("gear|wheel|pinion|(?:motor|antriebs)?ritzel|zahnrad", {"gear_word": YES}),
    *PITCH_DIAMETER,
)


def _interpret(draft: Draft) -> None:
    draft.pass_on("teeth", "plate")
    hub_type = (draft.text("hub_type") or "").upper()
    number = read_part_number(draft.text("part_number"))
    if number:
        _give_chain(draft, number.chain)
        draft.inputs.setdefault("teeth", str(number.teeth))
    else:
        hub_type = _read_chain(draft) or hub_type
    draft.require("chain", "pitch")
    draft.require("teeth")
    draft.size_up()
    _read_outside(draft)
    _check_pitch_diameter(draft)
    read_body(draft, has_hub_type=bool(hub_type or (number and number.hub)))
    if number:
        _give_stock(draft, stock_sprocket(number._replace(hub=number.hub or hub_type or None), draft.inputs))
    elif hub_type:
        _give_stock(draft, hub_of_type(hub_type, f"A type {hub_type} sprocket", draft.inputs))


def _give_stock(draft: Draft, stock: StockSprocket) -> None:
    for name, value in stock.inputs.items():
        if name != "chain" and draft.inputs.get(name) != "no":
            draft.give(name, value)
    draft.notes += stock.notes


def _read_chain(draft: Draft) -> str | None:
    """Give the chain. Returns the type of hub, if the name holds one, as 35B does."""
    name = (draft.text("chain") or "").upper()
    is_marked = draft.text("marked")
    is_sure = (
        draft.has("noun")
        or draft.parse.runs(Fate.NAME)
        or len(name) > 2
        or (is_marked and "#" in draft.parse.line.text)
    )
    if draft.text("gear_word") and not is_sure:
        draft.cost += UNKNOWN_COST  # a gear with a bare number is no sprocket
        raise draft.ask(
            Message("phrase-bare-chain", "Is {name} the chain?", name=name), draft.reworded(["chain"], f"#{name}")
        )
    draft.text("unmarked")
    hub_type = None
    lettered = _WITH_HUB_LETTER.fullmatch(name)
    if lettered and _has_hub_letter(draft, lettered["number"], lettered["hub"], bool(is_marked)):
        name = lettered["number"]
        hub_type = lettered["hub"]
    if name or draft.has("chain_size") or (draft.has("pitch") and not draft.has("roller_diameter")):
        _give_chain(draft, name)
    else:
        for size, usual in _CUSTOM_SIZES.items():
            draft.give(size, draft.size(size, usual=usual))
        _give_strands(draft)
    return hub_type


def _has_hub_letter(draft: Draft, number: str, letter: str, is_marked: bool) -> bool:
    """Whether the B of 35B is an American sprocket's type. 40B is also an ISO chain, of five times the pitch."""
    american = chains_by_name().get(number)
    iso = chains_by_name().get(number + letter)
    if not (american and american.is_american):
        return False
    words = " ".join(draft.parse.runs(Fate.NAME)).upper()
    if iso is None or f"#{number}" in draft.parse.line.text or "ANSI" in words:
        return True
    if re.search("ISO|DIN|BS", words):
        return False
    message = Message(
        "phrase-iso-or-type",
        "{name} is an ISO chain of {pitch:g} pitch. "
        "In America it also stands for chain {number} with a type {letter} hub.",
        about="chain",
        name=number + letter,
        pitch=Length(iso.pitch),
        number=number,
        letter=letter,
    )
    if draft.has_inch_sizes:
        raise draft.ask(
            message,
            *(draft.reworded(["chain"], name) for name in (f"#{number}{letter}", f"ISO {number}{letter}")),
            cost=0,
        )
    draft.notes.append(
        in_context(
            message, "{message} It is taken as the ISO chain; for the other, write #{name}.", name=number + letter
        )
    )
    return False


def _give_chain(draft: Draft, name: str) -> None:
    """Give the chain that a name, a size and the words round them name together."""
    size = _in_plain_units(draft.text("chain_size") or "") or (None if name else _pitch_alone(draft))
    words = draft.parse.runs(Fate.NAME)
    try:
        chain, strands = find_chain(" ".join(filter(None, (name, size, *words))))
    except InputError as error:
        spans = [
            *spans_saying(draft.parse, "chain", "chain_size", "pitch", "part_number"),
            *draft.parse.spans(Fate.NAME),
        ]
        raise with_phrases_offered(
            error, "chain", lambda other: with_spans_replaced(draft.parse, spans, _marked(other))
        ) from None
    draft.give("chain", f"{chain.name}-{strands}" if strands and strands > 1 else chain.name)
    _check_pitch(draft, chain)


def _marked(name: str) -> str:
    return f"#{name}" if name.replace("-", "").isdecimal() and name[0] != "0" else name


def _pitch_alone(draft: Draft) -> str | None:
    pitch = draft.text("pitch")
    length = as_length(pitch) if pitch else None
    return f"{length}mm" if length and length.isdecimal() and int(length) > 4 else length


def _check_pitch(draft: Draft, chain: Chain) -> None:
    pitch = _pitch_alone(draft)
    size = read_size(f"{pitch}IN" if pitch.isdecimal() else pitch.upper()) if pitch else None
    if pitch and not (size and size.has_pitch_of(chain)):
        message = Message(
            "phrase-pitch-differs",
            "The `chain` {chain} has a pitch of {pitch:g}, not {asked}.",
            chain=chain.name,
            pitch=Length(chain.pitch),
            asked=pitch,
        )
        raise draft.ask(message, draft.reworded(["pitch"]), cost=IMPLAUSIBLE)


def _give_strands(draft: Draft) -> None:
    """Without a chain's name, the words round it can still count the strands."""
    for strands in read_wording(" ".join(draft.parse.runs(Fate.NAME))).strands:
        draft.give("strands", strands)


def _read_outside(draft: Draft) -> None:
    """Makers turn the tips as they choose, so an outside diameter is an input, unless it is of other teeth."""
    outside = draft.size("outside", like="tip_diameter")
    design = draft.teeth_alone
    if outside and design and design.scale and "teeth" in draft.inputs:
        pitch = design.scale.module * math.pi
        if abs(parse_length(outside) - design.circles.tip) > _MOST_OFF * pitch:
            raise diameter_differs(draft, "outside", design.circles.tip, parse_length(outside))
    draft.give("tip_diameter", outside)


def _check_pitch_diameter(draft: Draft) -> None:
    design = draft.teeth_alone
    for name in ("pitch_diameter", *(() if has_holes(draft) else ("pitch_circle",))):
        asked = draft.size(name, like="tip_diameter")
        if asked and design and abs(parse_length(asked) - design.circles.pitch) > _ROUNDED:
            raise diameter_differs(draft, name, design.circles.pitch, parse_length(asked))


WORDING = Phrasing(
    nouns=any_of(
        """sprocket, sprockets, spkt, sprocket wheel, sprocket gear, gear sprocket, chain gear, chain wheel, chain ring,
        chain sprocket, cog, kettenrad, kettenrader, kettenritzel"""
    ),
    vocabulary=_VOCABULARY,
    interpret=_interpret,
    could_be=lambda text: True,
)
