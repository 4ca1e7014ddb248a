"""How a sprocket is spoken of: by its chain and its teeth, or by a part number."""

import math
import re

from geomgen.dimensions.chains.part_numbers import read_part_number
from geomgen.families.phrasing.body import WHEEL_BODY_WORDS, read_body
from geomgen.families.phrasing.common_words import PITCH_DIAMETER, TEETH
from geomgen.families.phrasing.diameters import diameter_differs, pitch_diameter_names
from geomgen.families.phrasing.draft import Draft, Phrasing
from geomgen.families.phrasing.lengths import SIZE
from geomgen.families.sprocket.chain_words import NAMING_WORDS, give_chain, read_chain
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.rules import DECISIVE, YES, Rule, any_of, labelled
from geomgen.parts.stock_sprocket import StockSprocket, hub_of_type, stock_sprocket

_MOST_OFF = 0.4  # pitches; makers' outside diameters for one sprocket differ by less
_ROUNDED = 0.2  # mm; what a catalogue's pitch diameter may differ by


def _is_part_number(text: str) -> bool:
    """In `40B 15T` the teeth stand apart, so 40B is read as a name."""
    return read_part_number(text) is not None and not re.search("[ABC] [0-9]+T", text.upper())


_VOCABULARY = (
    *TEETH,
    *WHEEL_BODY_WORDS,
    *NAMING_WORDS,
    Rule(r"(?P<part_number>[#a-z]{0,2}[0-9]{2,4}[a-z0-9/\" -]+)", check=_is_part_number),
    Rule(any_of("plate, flat plate, flat, plate wheel, kettenradscheibe"), {"plate": YES}),
    *labelled(
        "width", SIZE, after=r"(?:thick )?(?:(?:steel|aluminium|aluminum) )?plate", says={"plate": YES}, cost=DECISIVE
    ),
    Rule(r"(?:hub )?(?:type|style)[ -](?P<hub_type>[abc])(?: hub)?"),
    Rule(r"(?P<hub_type>[abc])[ -](?:(?:type|style)(?: hub)?|hub)"),
    Rule("(?:doppel|duplex|zweifach)kettenrad", {"strands": "2"}),
    *PITCH_DIAMETER,
)


def _interpret(draft: Draft) -> None:
    draft.pass_on("teeth", "plate", "strands")
    hub_type = (draft.text("hub_type") or "").upper()
    number = read_part_number(draft.text("part_number"))
    if number:
        draft.text("gear_word")
        give_chain(draft, number.chain)
        draft.inputs.setdefault("teeth", str(number.teeth))
    else:
        hub_type = read_chain(draft) or hub_type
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
    for name in pitch_diameter_names(draft):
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
