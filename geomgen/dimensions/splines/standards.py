"""The spline standards, and which of them a designation is written in."""

from geomgen.dimensions.splines.b921.j744 import SAE_J744
from geomgen.dimensions.splines.b921.standard import ANSI_B92_1
from geomgen.dimensions.splines.data_block.standard import DATA_BLOCK
from geomgen.dimensions.splines.din5480.parser import parse_halves
from geomgen.dimensions.splines.din5480.standard import DIN_5480
from geomgen.dimensions.splines.half import SplineHalf
from geomgen.dimensions.splines.iso4156.standard import ISO_4156
from geomgen.dimensions.splines.standard import Choices, Standard
from geomgen.dimensions.splines.straight.iso14 import ISO_14
from geomgen.dimensions.splines.straight.sae_j499 import SAE_J499
from geomgen.errors import InputError, cause_of, quoted
from geomgen.inputs.values import plain_text
from geomgen.messages import InputName, Joined

# The first to claim a text reads it.
STANDARDS = (DIN_5480, ISO_4156, SAE_J744, ANSI_B92_1, ISO_14, SAE_J499)


def claimed_by(text: str) -> Standard | None:
    return next((each for each in (DATA_BLOCK, *STANDARDS) if each.claims(text)), None)


def halves_of(designation: object, choices: Choices) -> tuple[SplineHalf, ...]:
    """One half, or the shaft and the hub of a joint. DIN 5480 gets what no standard claims, and says what is wrong."""
    text = plain_text(designation)
    standard = claimed_by(text) or DIN_5480
    for name, value in vars(choices).items():
        if value is not None and name not in ("half", "as_bore", "length", *standard.takes):
            raise InputError.of(
                "input-not-for-standard",
                "{input} does not apply to {value}, which is a spline to {standard}.",
                input=InputName(name),
                value=quoted(text),
                standard=standard.name,
            ).advising("Leave it out.", {name: None})
    try:
        return standard.read(text, choices)
    except InputError as error:
        raise error.blaming(*_inputs_at_fault(error, choices)) from None


def _inputs_at_fault(error: InputError, choices: Choices) -> list[str]:
    """Those of the given choices that an error concerns, and then the input that holds the designation."""
    given = {"width" if name == "length" else name for name, value in vars(choices).items() if value is not None}
    if choices.half == "hub" and not choices.as_bore:
        given.add("internal")
    concerned = [name for name in cause_of(error).inputs if name in given]
    return [*concerned, "bore" if choices.as_bore else "designation"]


def half_of(designation: object, choices: Choices) -> SplineHalf:
    """A shaft or a hub. A joint is an error that names its halves."""
    first, *others = halves = halves_of(designation, choices)
    if others:
        error = InputError.of("whole-joint", "{value} names a whole joint.", value=quoted(designation))
        for half in halves:
            name = half.short_name or half.designation
            error.advising(
                "For its {half}, write {name}.",
                {"designation": name},
                half="hub" if half.internal else "shaft",
                name=name,
            )
        raise error
    return first


def kept_form(value: object) -> str:
    """What a part keeps of a designation: the text, or DIN 5480's own short form of a half."""
    text = plain_text(value)
    if claimed_by(text) not in (None, DIN_5480):
        return text
    first, *others = parse_halves(text)
    return text if others else str(first)


def standard_named(value: object) -> Standard:
    """By a name such as `ISO 4156`, `b92.1` or `din5464`."""

    def squeezed(name: str) -> str:
        return "".join(filter(str.isalnum, name)).casefold()

    wanted = squeezed(plain_text(value))
    for matches in (str.__eq__, str.__contains__):
        found = [each for each in STANDARDS if any(matches(squeezed(name), wanted) for name in (each.name, *each.also))]
        if len(found) == 1:
            return found[0]
    raise InputError.of(
        "unknown-spline-standard",
        "{value} is not one of {standards}.",
        value=quoted(value),
        standards=Joined(standard.name for standard in STANDARDS),
    )
