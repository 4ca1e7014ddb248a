"""The chain that a drawing, a catalogue or a forum means."""

import re
from functools import cache

from geomgen.dimensions.chains.by_size import read_size
from geomgen.dimensions.chains.catalogue import MOST_STRANDS, Chain, chains_by_name, listed_chains
from geomgen.dimensions.chains.wording import Wording, read_wording
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import plain_text
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.not_made import NOT_MADE_WORDS, check_is_made
from geomgen.messages import Message
from geomgen.units import Length

_MOST_CHOICES = 6  # that a message offers; more would bury its cause
_NAME = re.compile(
    r"(?:(?P<kind>A|C|RF)[ -]?)?0*(?P<number>[0-9]{1,4}|T8F)(?:[.,]0)?(?:[ -]?(?P<letters>[ABC]?[ -]?H?L?|[SR]))"
    r"(?:(?: ?- ?|(?<=[ABCH]) ?/? ?)(?P<strands>[0-9]{1,2})(?P<heavy>H)?R?)?"
)
_NUMBER = re.compile(r"\D*?0*([1-9][0-9]*)(?![0-9]|[.,/][0-9])")
# Spellings that are no names of their own, and so are not listed.
_SPELLINGS = {"04": "04B", "03B": "03", **{f"{name}B": name for name in ("081", "082", "083", "084")}}


def find_chain(value: object) -> tuple[Chain, int | None]:
    """The chain that `08B-2`, `#40`, `C2040` or `1/2 x 1/8` names, and the strand count if one is written."""
    if isinstance(value, str) and value in chains_by_name():  # as most are, and then no vocabulary need be compiled
        return chains_by_name()[value], None
    wording = read_wording(value)
    chain, written = _by_name(wording.core) or _by_name_and_size(wording.core) or (None, None)
    counts = sorted(wording.strands | ({written} if written is not None else set()))
    if len(counts) > 1:
        raise InputError.of(
            "two-strand-counts",
            "{value} says both {one} and {other} strands.",
            value=quoted(value),
            one=counts[0],
            other=counts[1],
        )
    strands = counts[0] if counts else None
    if strands is not None and not 1 <= strands <= MOST_STRANDS:
        raise InputError.of(
            "strands-out-of-range",
            "A chain has 1 to {most} strands, not {strands}.",
            most=MOST_STRANDS,
            strands=strands,
        )
    if chain is None:
        chain = _the_only_one(value, wording, strands)
    elif not wording.allows(chain):
        cause = Message(
            "chain-of-other-standard",
            "{value} contradicts itself: {chain} is not a chain of that standard.",
            value=quoted(value),
            chain=chain.name,
        )
        raise _offering(cause, wording.narrowed(_with_number(wording.core) + _doubled(chain)), strands)
    if wording.heavy and not f"{chain.name}".endswith("H"):
        if f"{chain.name}H" not in chains_by_name():
            cause = Message("no-heavy-chain", "No heavy {chain} is listed.", chain=chain.name)
            raise _offering(cause, [chain], strands)
        chain = chains_by_name()[f"{chain.name}H"]
    return chain, strands


def parse_chain_name(value: object) -> str:
    """The table's own name for a chain, with its strand count if one was written."""
    return _written(*find_chain(value))


def chains_meant(text: str) -> list[Chain]:
    """The one chain that text names, or all that its size describes."""
    try:
        return [find_chain(text)[0]]
    except InputError:
        size = read_size(read_wording(text).core)
        return [] if size is None else size.matches() if size.width else size.of_its_pitch()


def _written(chain: Chain, strands: int | None) -> str:
    return f"{chain.name}-{strands}" if strands else f"{chain.name}"


@cache
def _known() -> dict[str, Chain]:
    """Leading zeros do not count, since spreadsheets drop them."""
    listed = chains_by_name()
    known = listed | {spelling: listed[name] for spelling, name in _SPELLINGS.items()}
    for name, chain in listed.items():
        # The drive (A) and conveyor (C) chains of one number share a sprocket, so either stands for one not listed.
        if chain.double_pitch:
            number = name.lstrip("AC")
            for spelling in (number, f"A{number}", f"C{number}"):
                known.setdefault(spelling, chain if spelling[0] == "C" else listed.get(f"A{number}", chain))
    return {name.lstrip("0"): chain for name, chain in known.items()}


def _by_name(text: str) -> tuple[Chain, int | None] | None:
    match = _NAME.fullmatch("05B" + text[2:] if re.fullmatch(r"05(-\d+)?", text) else text)
    if match is None:
        return None
    kind = match["kind"] or ""
    number = match["number"]
    letters = re.sub("[ -]", "", match["letters"]) + (match["heavy"] or "")
    # Tsubaki's RF2040S and RF2040R have small and large rollers.
    if re.fullmatch(r"2\d\d0", number) and letters in ("S", "R"):
        number = number[:3] + "02"[letters == "R"]
        letters = ""
    chain = _known().get(kind.replace("RF", "C") + number + letters)
    return (chain, int(match["strands"]) if match["strands"] else None) if chain else None


def _by_name_and_size(text: str) -> tuple[Chain, int | None] | None:
    """Catalogues print both, in either order: `08B-1 1/2" x 5/16"`."""
    if (whole := read_size(text)) and whole.of_its_pitch():  # the 3 of `3 1/2 x 2` is no name
        return None
    for space in re.finditer(" ", text):
        halves = text[: space.start()].strip(" -"), text[space.end() :].strip(" -")
        for name, figures in (halves, halves[::-1]):
            named = _by_name(name)
            size = read_size(figures)
            if named is None or size is None or not size.of_its_pitch():
                continue
            if size.describes(named[0]) if size.width else size.has_pitch_of(named[0]):
                return named
            cause = Message(
                "chain-of-other-size",
                "{value} contradicts itself: {size} is not the size of {chain}.",
                value=quoted(text),
                size=figures,
                chain=named[0].name,
            )
            raise _offering(cause, [named[0], *size.matches()], named[1])
    return None


def _the_only_one(value: object, wording: Wording, strands: int | None) -> Chain:
    """The chain of a size, or of a number that lacks its letter, where there is no choice."""
    size = read_size(wording.core)
    bare = wording.core.isdecimal()
    if size:
        meant = wording.narrowed(size.matches())
        near = size.of_its_pitch()
    else:
        near = _with_number(wording.core)
        meant = [chain for chain in wording.narrowed(near) if chain.series != "heavy"] if bare else []
    if meant and (size or wording.ruling) and all(_serves_for(meant[0], other) for other in meant):
        return meant[0]
    if size and not size.width and near:
        cause = Message(
            "chain-only-a-pitch", "{value} is only a pitch. Write pitch x inner width.", value=quoted(value)
        )
        raise _offering(cause, wording.narrowed(near), strands)
    if len(meant) > 1:
        cause = Message("ambiguous-chain", "{value} can be more than one chain.", value=quoted(value))
        raise _offering(cause, meant, strands)
    check_is_made(best_parse(plain_text(value), NOT_MADE_WORDS))
    cause = Message(
        "unknown-chain",
        "{value} is not a known chain. `geomgen list chains` shows them all; "
        "for any other, give `pitch`, `roller_diameter` and `inner_width`.",
        value=quoted(value),
    )
    # Without its letter 40 is the ANSI chain, so 40B and 40A, at five times the pitch, are no near misses.
    plain = [chain for chain in near if not size and f"{chain.name}".isdigit() and _number(wording.core) == chain.name]
    near = [chain for chain in near if not plain or chain.pitch == plain[0].pitch]
    raise _offering(cause, wording.narrowed(near), strands)


def _serves_for(chain: Chain, other: Chain) -> bool:
    """Whether the other has the same teeth, and needs no smaller hub."""
    sizes = {(each.roller_diameter, each.inner_width) for each in (chain, other)}
    return len(sizes) == 1 and (other.plate_depth or 0) <= (chain.plate_depth or 0)


def _number(text: str) -> str | None:
    match = _NUMBER.match(text)
    return match and match[1]


def _with_number(text: str) -> list[Chain]:
    """A chain's number states its pitch, so a number that merely looks alike is never offered."""
    number = _number(text)
    return [chain for chain in listed_chains() if number and number in map(_number, set(chain.names) - {"T8F"})]


def _doubled(chain: Chain) -> list[Chain]:
    """The double-pitch chains that are built on this one."""
    return [
        other
        for other in listed_chains()
        if other.double_pitch
        and other.pitch == 2 * chain.pitch
        and abs((other.inner_width or 0) - (chain.inner_width or 0)) < 0.06
    ]


def _offering(cause: Message, choices: list[Chain], strands: int | None) -> InputError:
    error = InputError(cause)
    in_strands = [chain for chain in choices if chain.transverse_pitch or strands in (None, 1)]
    for chain in (in_strands or choices)[:_MOST_CHOICES]:
        name = _written(chain, strands if in_strands else None)
        error.advising(
            "Did you mean {chain} (pitch {pitch:g}, roller {roller:g}, {inner_width:g} inside)?",
            {"chain": name},
            chain=name,
            pitch=Length(chain.pitch),
            roller=Length(chain.roller_diameter),
            inner_width=Length(chain.inner_width or 0),
        )
    return error
