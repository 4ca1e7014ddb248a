"""Trying an error's advice before it is offered, so that a suggested value always builds."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from geomgen.errors import Advice, InputError, advice_of, cause_of, collecting
from geomgen.messages import Message, input_names, with_inputs_renamed
from geomgen.units import RoundedLimit, WrittenSizes, in_shown_units

_MOST_STEPS = 3  # changes that one piece of advice may ask for; each costs a build and a sentence
_trying: ContextVar[bool] = ContextVar("trying", default=False)

Attempt = Callable[[Mapping[str, object]], object]


def is_trying_advice() -> bool:
    return _trying.get()


@contextmanager
def trying_advice() -> Iterator[None]:
    """What is built within this does not try its own advice in turn."""
    token = _trying.set(True)
    try:
        yield
    finally:
        _trying.reset(token)


def with_sound_advice(error: InputError, attempt: Attempt) -> InputError:
    """The error with only that advice which works. `attempt` builds the same thing with some inputs changed.

    Advice that uncovers another fault is kept if it can mend that too. Values are tried as they will be shown, so one
    that is rounded in inches builds as well.
    """
    if is_trying_advice() or not any(each.inputs for each in advice_of(error)):
        return error
    with trying_advice(), collecting():
        sound = [found for each in advice_of(error) if (found := _followed(each, attempt, _MOST_STEPS))]
    if sound:
        return error.with_advice(sound)
    tried = dict.fromkeys(name for each in advice_of(error) for name in each.inputs)
    in_vain = Message("advice", "Changing {tried} alone would not mend this part.", tried=input_names(tried, " or "))
    return error.with_advice([Advice(in_vain, {})])


def error_of_member(error: InputError, names: Mapping[str, str]) -> InputError:
    """A part's error, for whoever made the part from inputs of its own. `names` leads from the part's to those.

    Advice to change an input that has no such name could not be followed, so it is left out.
    """
    advice = [
        Advice(with_inputs_renamed(text, names), {names[name]: value for name, value in changes.items()})
        for text, changes in advice_of(error)
        if changes.keys() <= names.keys()
    ]
    return error.with_advice(advice, with_inputs_renamed(cause_of(error), names))


def as_typed_back(changes: Mapping[str, object]) -> dict[str, object]:
    """What a user gets by typing in the suggested values as they are shown, in mm or in inches."""
    return {name: _as_shown(value) for name, value in changes.items()}


def _as_shown(value: object) -> object:
    if isinstance(value, RoundedLimit):
        return float(in_shown_units(value))
    return value.as_shown() if isinstance(value, WrittenSizes) else value


def _followed(advice: Advice, attempt: Attempt, steps: int) -> Advice | None:
    """The advice, lengthened by up to `steps - 1` further changes if it needs them; or None if it leads nowhere."""
    if not advice.inputs:
        return advice
    try:
        attempt(as_typed_back(advice.inputs))
    except InputError as further:
        for next_step in advice_of(further) if steps > 1 else ():
            if not next_step.inputs or next_step.inputs.keys() & advice.inputs.keys():
                continue
            text = Message(
                "advice",
                "{first} That leaves another fault. {fault} {second}",
                first=advice.text,
                fault=cause_of(further),
                second=next_step.text,
            )
            if both := _followed(Advice(text, {**advice.inputs, **next_step.inputs}), attempt, steps - 1):
                return both
        return None
    return advice
