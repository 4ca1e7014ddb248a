"""A sprocket's inputs from a stock part number, and what to say of all that the number leaves open."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from geomgen.dimensions.chains.catalogue import MOST_STRANDS, chains_by_name
from geomgen.dimensions.chains.part_numbers import BUSHED, FINISHED, PLATE, TWO_HUBS, PartNumber
from geomgen.errors import InputError
from geomgen.inputs.values import decimal, plain_text
from geomgen.messages import Message
from geomgen.units import Length

_STOCK_SET_SCREWS = 2  # one over the key, and one at 90°


class StockSprocket(NamedTuple):
    """The inputs that a part number adds to those which were given or stands in for, and the notes on them."""

    inputs: dict[str, Any]
    notes: list[Message]


def counts_strands(number: PartNumber, teeth: object) -> bool:
    """Whether `08B10` is a chain of ten strands after all, because other teeth are given beside it."""
    could_be_strands = number.written[3:].isdecimal() and number.hub is None and number.teeth <= MOST_STRANDS
    return could_be_strands and _differs(teeth, number.teeth)


def stock_sprocket(number: PartNumber, given: Mapping[str, Any]) -> StockSprocket:
    """What a part number says, beside the inputs that were `given`. One that contradicts it is refused."""
    if _differs(given.get("teeth"), number.teeth):
        error = InputError.of(
            "teeth-contradict-part-number",
            "The part number {number} has {stocked} teeth, but `teeth` is {given}.",
            number=number.written,
            stocked=number.teeth,
            given=given["teeth"],
        )
        error.advising("Give {stocked} teeth.", {"teeth": number.teeth}, stocked=number.teeth)
        raise error.advising("Or name only the chain, {chain}.", {"chain": number.chain}, chain=number.chain)
    if number.bore and given.get("bore") is not None:
        raise InputError.of(
            "bore-beside-part-number",
            "The part number {number} has its bore in it, so leave out `bore`.",
            number=number.written,
        )
    inputs: dict[str, Any] = {"chain": number.chain, "teeth": number.teeth}
    if number.bore:
        inputs["bore"] = number.bore
    body = hub_of_type(number.hub, number.written, {**given, **inputs})
    return StockSprocket(inputs | body.inputs, [*_which_chain(number), *body.notes, *_bore_left_open(number, given)])


def hub_of_type(hub: str | None, written: str, given: Mapping[str, Any]) -> StockSprocket:
    """What the letter for a type of hub says. `written` is the text that holds it."""
    has_hub = given.get("hub_diameter") is not None
    has_bore = given.get("bore") is not None
    if hub == BUSHED and not has_bore:
        raise InputError.of(
            "part-number-for-bush",
            "{number} takes a taper bush, whose bore is not made. Give a plain `bore` instead, with a `keyway`.",
            number=written,
        )
    if hub == PLATE and has_hub:
        raise InputError.of(
            "hub-on-plate", "{number} is a plate with no hub, but `hub_diameter` is given.", number=written
        )
    inputs: dict[str, Any] = {}
    if hub == TWO_HUBS and has_hub and given.get("hub_style") is None:
        inputs["hub_style"] = "both-sides"
    if hub == FINISHED and has_bore:
        inputs["keyway"] = True
        if has_hub and given.get("set_screws") is None:
            inputs["set_screws"] = _STOCK_SET_SCREWS
    return StockSprocket(inputs, _hub_left_open(hub, written, has_hub))


def _hub_left_open(hub: str | None, written: str, has_hub: bool) -> list[Message]:
    notes = []
    if hub == BUSHED:
        notes.append(Message("bush-not-made", "{number} takes a taper bush, but has the `bore` given.", number=written))
    if hub is None and not has_hub:
        notes.append(
            Message("hub-unstated", "{number} does not say whether it has a hub, so none is drawn.", number=written)
        )
    elif hub != PLATE and not has_hub:
        notes.append(
            Message(
                "hub-size-open",
                "{number} has a hub on {sides}, whose size is the maker's choice, so it is not drawn{screws}. "
                "To have it, give `hub_diameter` and `length`.",
                number=written,
                sides="both sides" if hub == TWO_HUBS else "one side",
                screws=", nor are its set screws" if hub == FINISHED else "",
            )
        )
    return notes


def _bore_left_open(number: PartNumber, given: Mapping[str, Any]) -> list[Message]:
    if number.bore or given.get("bore") is not None:
        return []
    keyway = ", and no keyway" if number.hub == FINISHED else ""
    return [
        Message(
            "bore-open",
            "{number} does not give the `bore`, so there is none{keyway}.",
            number=number.written,
            keyway=keyway,
        )
    ]


def _which_chain(number: PartNumber) -> list[Message]:
    if not number.iso_chain:
        return []
    note = Message(
        "part-number-not-iso",
        "{number} is taken as a part number: ANSI chain {chain} with {teeth} teeth. "
        "For the ISO chain {iso}, of {pitch:g} pitch, write {iso}-1 and give the teeth apart.",
        about="chain",
        number=number.written,
        chain=number.chain,
        teeth=number.teeth,
        iso=number.iso_chain,
        pitch=Length(chains_by_name()[number.iso_chain].pitch),
    )
    return [note]


def _differs(teeth: object, stocked: int) -> bool:
    return teeth is not None and decimal(plain_text(teeth)) != stocked
