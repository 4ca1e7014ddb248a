"""The words of a phrase that name its chain: by a number, by its size, or by the sizes of a custom one."""

import re
from contextlib import suppress

from geomgen.dimensions.chains.by_size import read_size
from geomgen.dimensions.chains.catalogue import Chain, chains_by_name
from geomgen.dimensions.chains.names import find_chain
from geomgen.dimensions.chains.wording import CHAIN_FILLER, CHAIN_WORDS, read_wording
from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError
from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.lengths import SIZE, as_length
from geomgen.families.phrasing.questions import IMPLAUSIBLE, with_phrases_offered
from geomgen.families.phrasing.rewording import spans_saying, with_spans_replaced
from geomgen.inputs.words.figures import DIAMETER_WORD, LENGTH
from geomgen.inputs.words.grammar import UNKNOWN_COST
from geomgen.inputs.words.rules import DECISIVE, YES, Fate, Rule, as_name, labelled
from geomgen.inputs.words.tokens import tokenize
from geomgen.messages import Message, in_context
from geomgen.parts.usual_sizes import USUAL_CHAIN_PITCHES
from geomgen.units import Length

_NUMBER = r"[0-9]{2,4}"
_STRANDS = r"(?:-[0-9]{1,2}h?r?)"
_LETTERED = (
    rf"(?:(?:a|c|rf)[ -]?{_NUMBER}[abc]?[hsr]?l?|[0-9]{{1,4}}[ -]?(?:[abc]h?l?|h)|t8f)"
    rf"(?:{_STRANDS}|(?<=[abc])/?[1-6]|(?<=h)[1-3])?"
)
_MARK_BEFORE = r"(?:#|no\.?|nr\.?|number|rs|size|(?:roller )?chain(?: size| no\.?| number)?:?|(?:rollen)?kette)"
_MARK_AFTER = r"(?:#|[ -]?(?:(?:roller[ -]?)?chain|pitch|series))"
_PITCH = "(?:chain )?pitch|teilung"
_ROLLER = rf"rollers?(?: {DIAMETER_WORD})?"
_INNER_WIDTH = "(?:inner|inside|roller) width"
_WITH_HUB_LETTER = re.compile(r"(?P<number>[0-9]{2,4})[ -]?(?P<hub>[ABC])")
_CUSTOM_SIZES = {"pitch": USUAL_CHAIN_PITCHES, "roller_diameter": Limits(2.0, 75.0), "inner_width": Limits(1.6, 75.0)}
_AMERICAN_MAKERS = "martin|browning|dodge|boston"
_LONGEST_INCH_PITCH = 4  # a larger whole number is mm


def _is_listed(name: str) -> bool:
    with suppress(InputError):
        return bool(find_chain(name))
    return False


def _as_its_reader_takes(size: str) -> str:
    return tokenize(size).folded.replace("zoll", "in").upper()


def _is_chain_size(text: str) -> bool:
    size = read_size(_as_its_reader_takes(text))
    return bool(size and size.of_its_pitch())


NAMING_WORDS = (
    *as_name(CHAIN_WORDS),
    *CHAIN_FILLER,
    Rule(rf"(?P<chain>{_LETTERED})"),
    Rule(r"(?P<chain>[0-9]{2}[ab] [1-3])", cost=1.5 * DECISIVE),  # the strands, unless they count something else
    Rule(rf"{_MARK_BEFORE} ?#? ?(?P<chain>{_LETTERED}|{_NUMBER}{_STRANDS}?)"),
    Rule(rf"(?P<chain>{_NUMBER}{_STRANDS}?){_MARK_AFTER}"),
    Rule(rf"(?<![0-9][-/,.])(?P<chain>{_NUMBER}{_STRANDS}?)", cost=DECISIVE / 2, check=_is_listed),
    Rule(rf"(?P<chain_size>{LENGTH} ?x ?{LENGTH}(?: ?x ?{LENGTH})?)", check=_is_chain_size),
    *labelled("pitch", SIZE, before=f"{_PITCH}|p(?= ?=)", after=_PITCH, check=_is_chain_size),
    *labelled("pitch", SIZE, before=f"{_PITCH}|p(?= ?=)", after=_PITCH, cost=DECISIVE),
    *labelled("roller_diameter", SIZE, before=_ROLLER, after=_ROLLER),
    *labelled("inner_width", SIZE, before=_INNER_WIDTH, after=_INNER_WIDTH),
    Rule("gear|wheel|pinion|(?:motor|antriebs)?ritzel|zahnrad", {"gear_word": YES}),
)


def read_chain(draft: Draft) -> str | None:
    """Give the chain. Returns the type of hub, if the name holds one, as 35B does."""
    name = (draft.text("chain") or "").upper()
    _check_is_no_gear(draft, name)
    hub_type = None
    lettered = _WITH_HUB_LETTER.fullmatch(name)
    if lettered and _has_hub_letter(draft, lettered["number"], lettered["hub"]):
        name = lettered["number"]
        hub_type = lettered["hub"]
    if not name and draft.parse.runs(Fate.NAME):  # words such as "heavy" bear on a chain that is given apart
        name = draft.inputs.pop("chain", "")
    if name or draft.has("chain_size") or (draft.has("pitch") and not draft.has("roller_diameter")):
        give_chain(draft, name)
        return hub_type
    for size, usual in _CUSTOM_SIZES.items():
        draft.give(size, draft.size(size, usual=usual))
    for strands in read_wording(" ".join(draft.parse.runs(Fate.NAME))).strands:
        draft.give("strands", strands)
    return None


def give_chain(draft: Draft, name: str) -> None:
    """Give the chain that a name, a size and the words round them name together."""
    size = _as_its_reader_takes(draft.text("chain_size") or "") or ("" if name else _pitch(draft))
    try:
        chain, strands = find_chain(" ".join(filter(None, (name, size, *draft.parse.runs(Fate.NAME)))))
    except InputError as error:
        raise with_phrases_offered(error, "chain", lambda other: _with_chain(draft, other)) from None
    draft.give("chain", chain.name_with_strands(strands or 1))
    _check_pitch(draft, chain)


def _check_is_no_gear(draft: Draft, name: str) -> None:
    """People do call a sprocket a gear, but `gear 20T 25` needs more than its 25 to be one."""
    parse = draft.parse
    is_sure = draft.has("noun") or parse.runs(Fate.NAME) or len(name) > 2 or re.search("#|chain", parse.line.folded)
    if draft.text("gear_word") and not is_sure:
        message = Message("phrase-bare-chain", "Is {name} the chain?", name=name)
        raise draft.ask(message, draft.reworded(["chain"], f"#{name}"), cost=UNKNOWN_COST + DECISIVE)


def _has_hub_letter(draft: Draft, number: str, letter: str) -> bool:
    """Whether the B of 35B is an American sprocket's type. 40B is also an ISO chain, of five times the pitch."""
    name = number + letter
    american = chains_by_name().get(number)
    iso = chains_by_name().get(name)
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
        name=name,
        pitch=Length(iso.pitch),
        number=number,
        letter=letter,
    )
    if draft.has_inch_sizes or re.search(_AMERICAN_MAKERS, draft.parse.line.folded):
        raise draft.ask(
            message, draft.reworded(["chain"], f"#{name}"), draft.reworded(["chain"], f"ISO {name}"), cost=0
        )
    draft.notes.append(
        in_context(message, "{message} It is taken as the ISO chain; for the other, write #{name}.", name=name)
    )
    return False


def _with_chain(draft: Draft, name: str) -> str:
    """The phrase with another chain in place of all that named its own."""
    spans = [*spans_saying(draft.parse, "chain", "chain_size", "pitch", "part_number"), *draft.parse.spans(Fate.NAME)]
    is_bare_number = name.replace("-", "").isdecimal() and name[0] != "0"
    return with_spans_replaced(draft.parse, spans, f"#{name}" if is_bare_number else name)


def _pitch(draft: Draft) -> str:
    """The pitch that is said, if any. A whole number gets its unit, or it would be taken for a chain's name."""
    written = draft.text("pitch")
    length = as_length(written) if written else ""
    if not length.isdecimal():
        return length
    return length + ("mm" if int(length) > _LONGEST_INCH_PITCH else "in")


def _check_pitch(draft: Draft, chain: Chain) -> None:
    pitch = _pitch(draft)
    size = read_size(pitch.upper()) if pitch else None
    if pitch and not (size and size.has_pitch_of(chain)):
        message = Message(
            "phrase-pitch-differs",
            "The `chain` {chain} has a pitch of {pitch:g}, not {asked}.",
            chain=chain.name,
            pitch=Length(chain.pitch),
            asked=pitch,
        )
        raise draft.ask(message, draft.reworded(["pitch"]), cost=IMPLAUSIBLE)
