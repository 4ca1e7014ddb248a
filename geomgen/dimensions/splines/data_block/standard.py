"""A data block as one line of text, which serves wherever a designation does."""

import re
from dataclasses import replace

from geomgen.dimensions.splines.data_block.inputs import DataBlock
from geomgen.dimensions.splines.data_block.teeth import half_of_block
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.standard import Choices, Standard
from geomgen.errors import InputError, advice_of, cause_of, quoted
from geomgen.inputs import fields
from geomgen.messages import from_file


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    try:
        return (half_of_block(_block(text, choices)),)
    except InputError as error:
        # The figures are named within one text, so they are no flags or fields.
        raise error.with_advice(advice_of(error), from_file(cause_of(error))) from None


def _block(text: str, choices: Choices) -> DataBlock:
    words = re.split(r"[ ,;]*\b([a-z][a-z_-]+) ?= ?", text.lower())
    names = [name.replace("-", "_") for name in words[1::2]]
    if words[0] or len(set(names)) < len(names):
        raise InputError.of(
            "not-a-data-block",
            "{value} is not a data block. Name each figure once, as in {example}.",
            value=quoted(text),
            example=DATA_BLOCK.example,
        )
    block = fields.create(DataBlock, dict(zip(names, words[2::2], strict=True)), "A data block")
    if choices.half == "joint":
        raise InputError.of(
            "data-block-for-joint", "A data block describes one half. Make each half from its own, and pair them."
        )
    return replace(block, internal=block.internal or choices.half == "hub")


DATA_BLOCK = Standard(
    name="a data block",
    example="module=1.6 teeth=9 tip_diameter=13.3 root_diameter=16.8 thickness=2.5..2.55",
    claims=lambda text: bool(re.search(r"(tip|root)[_-]diameter ?=", text, re.IGNORECASE)),
    read=_read,
    takes=(),
    listed=lambda teeth: (),
)
