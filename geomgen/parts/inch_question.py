"""Asking whether a number with no unit was meant in inches. It stays in millimetres, whatever the answer may be."""

from collections.abc import Callable, Mapping
from typing import Any

from geomgen.dimensions.limits import Limits
from geomgen.errors import InputError, advice_of, cause_of, collecting
from geomgen.inputs import fields
from geomgen.inputs.written_sizes import with_unit, with_unit_at
from geomgen.messages import InputName, Message, input_values
from geomgen.parts.advice import is_trying_advice, trying_advice, with_sound_advice
from geomgen.parts.usual_sizes import is_absurd, suits_inches

UsualSizes = Mapping[str, tuple[Limits, ...]]

_MOST_INCHES = 60  # a larger bare number is not tried as inches


def meant_in_inches(subject: object, usual: UsualSizes) -> dict[str, str]:
    """Those of a subject's inputs that are absurd in mm and ordinary in inches, rewritten in inches."""
    rewritten = {}
    for name, (text, sizes) in fields.with_bare_sizes(subject).items():
        in_inches = text
        for size, limits in reversed(list(zip(sizes, usual.get(name, ()), strict=False))):
            if size.bare and is_absurd(size.bare, limits) and suits_inches(size.bare, limits):
                in_inches = with_unit_at(in_inches, size.end, "in")
        if in_inches != text:
            rewritten[name] = in_inches
    return rewritten


def inch_questions(subject: object, usual: UsualSizes) -> list[Message]:
    """A warning for each such input."""
    return [
        Message(
            "perhaps-inches",
            "{input} has no unit, so it is in mm, which makes it very small. Did you mean {inches}? "
            "If not, write mm after it.",
            input=InputName(name),
            inches=inches,
        )
        for name, inches in meant_in_inches(subject, usual).items()
    ]


def with_all_advice(error: InputError, subject: object, usual_of: Callable[[Any], UsualSizes]) -> InputError:
    """The error of a part or a drive, with that of its own advice which builds, and any question about inches."""
    advised = with_sound_advice(error, lambda changes: fields.changed(subject, changes))
    return _with_inch_advice(advised, subject, usual_of)


def _with_inch_advice(error: InputError, subject: object, usual_of: Callable[[Any], UsualSizes]) -> InputError:
    """The error, with the question first if the subject's small bare sizes would build as inches.

    How large the subject is shows only once it is built. So all those sizes are tried in inches, and then each alone.
    `usual_of` gives the usual sizes of what is built in that way.
    """
    if is_trying_advice():
        return error
    declared = fields.declared(type(subject))
    small = {
        name: with_unit(text, declared[name].find_sizes, "in")
        for name, (text, sizes) in fields.with_bare_sizes(subject).items()
        if all((size.bare or 0) <= _MOST_INCHES for size in sizes)
    }
    singly = [{name: text} for name, text in small.items()] if len(small) > 1 else []
    for trial in (small, *singly):
        built = _built_with(subject, trial)
        changes = meant_in_inches(subject, usual_of(built)) if built else {}
        if changes and (changes == trial or _built_with(subject, changes)):
            return _asking(error, changes)
    return error


def _built_with(subject: object, changes: Mapping[str, str]) -> object | None:
    try:
        with trying_advice(), collecting():
            return fields.changed(subject, changes) if changes else None
    except InputError:
        return None


def _asking(error: InputError, changes: Mapping[str, str]) -> InputError:
    question = InputError(cause_of(error))
    question.advising("A number with no unit is in mm. Did you mean {sizes}?", changes, sizes=input_values(changes))
    return error.with_advice([*advice_of(question), *advice_of(error)])
