"""Naming the input at fault after the event, for code that knows which input a designation or a size came from."""

from typing import TypeVar

from geomgen.errors import InputError, advice_of, cause_of
from geomgen.messages import Message, in_context

Error = TypeVar("Error", bound=InputError)


def concerning(message: Message, *names: str) -> Message:
    """The same sentence, with these as the first of the inputs that it concerns."""
    marked = in_context(message, "{message}")
    marked.inputs = tuple(dict.fromkeys((*names, *message.inputs)))
    return marked


def blaming(error: Error, *names: str) -> Error:
    """The same error, with these as the first of the inputs that it concerns."""
    return error.with_advice(advice_of(error), concerning(cause_of(error), *names))
