"""What geomgen raises and warns with. Every message names its cause."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from difflib import get_close_matches
from typing import Any, NamedTuple, Self

from geomgen.messages import InputName, Joined, Message, concerning, from_file, in_context


class GeomgenError(Exception):
    """The root of every error that geomgen raises on purpose. Its `message` has the cause as data."""

    @classmethod
    def of(cls, code: str, template: str, /, *, about: str | Iterable[str] = (), **figures: object) -> Self:
        """An error whose cause is the `Message` with these arguments."""
        return cls(Message(code, template, about=about, **figures))

    @property
    def message(self) -> Message:
        """All that the error says, with its code, the inputs that it concerns and its figures."""
        return cause_of(self)


def cause_of(error: GeomgenError) -> Message:
    """What an error says, without any advice."""
    cause = error.args[0] if error.args else ""
    return cause if isinstance(cause, Message) else Message("other", "{text}", text=str(cause))


class Advice(NamedTuple):
    """A sentence, and the values that it suggests in place of those given. None stands for leaving an input out."""

    text: Message
    inputs: Mapping[str, object]


class InputError(GeomgenError, ValueError):
    """A value or a file's content cannot be understood, or is out of range."""

    _advice: tuple[Advice, ...] = ()

    def advising(self, template: str, changes: Mapping[str, object] | None = None, /, **figures: object) -> Self:
        """Add a way out to the message. A part tries the changes, and offers them only if they build."""
        changes = changes or {}
        self._advice += (Advice(Message("advice", template, about=changes, **figures), changes),)
        return self

    def about_input(self, name: str) -> Self:
        """The same error, starting with the input whose value caused it."""
        return self.with_advice(self._advice, in_context(cause_of(self), "{input}: {message}", input=InputName(name)))

    def blaming(self, *names: str) -> Self:
        """The same error in the same words, with these as the first of the inputs that it concerns."""
        return self.with_advice(self._advice, concerning(cause_of(self), *names))

    def about_file(self, path: object) -> Self:
        """The same error, starting with the file that holds the inputs."""
        advice = (Advice(from_file(each.text), each.inputs) for each in self._advice)
        return self.with_advice(advice, from_file(in_context(cause_of(self), "{path}: {message}", path=str(path))))

    def with_advice(self, advice: Iterable[Advice], cause: Message | None = None) -> Self:
        """The same error with other advice, and perhaps another cause."""
        error = type(self)(cause or cause_of(self))
        error._advice = tuple(advice)
        return error

    @property
    def message(self) -> Message:
        """All that the error says, with its code, the inputs that it concerns and its figures."""
        if not self._advice:
            return cause_of(self)
        advice = Joined((each.text for each in self._advice), " ")
        message = in_context(cause_of(self), "{message} {advice}", advice=advice)
        for each in self._advice:  # the cause's own figures win where a name is used twice
            message.figures = {**each.text.figures, **message.figures}
        return message

    def __str__(self) -> str:
        return str(self.message)


def advice_of(error: InputError) -> tuple[Advice, ...]:
    return error._advice


class GeometryError(InputError):
    """The inputs are understood, but the part or the cut they describe cannot exist."""


class FileError(GeomgenError, OSError):
    """A file cannot be read or written."""


class KernelError(GeomgenError, ImportError):
    """The CAD kernel, which solids need, cannot be loaded."""


class GeomgenWarning(UserWarning):
    """The result was made, but something about it needs a second look."""


_collector: ContextVar[list[Message] | None] = ContextVar("collector", default=None)


def warn(*messages: Message) -> None:
    """Issue each message as a `GeomgenWarning`, unless warnings are being collected."""
    gathered = _collector.get()
    for message in messages:
        if gathered is None:
            warnings.warn(message, GeomgenWarning, stacklevel=_depth_of_caller())
        elif message not in gathered:
            gathered.append(message)


def _depth_of_caller() -> int:
    """How far up the stack the user's own line is, so that a warning points there."""
    depth = 1
    frame = sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("geomgen."):
        depth += 1
        frame = frame.f_back
    return depth


@contextmanager
def collecting() -> Iterator[list[Message]]:
    """Gather warnings in a list instead of issuing them. Unlike `catch_warnings`, this is safe in threads."""
    messages: list[Message] = []
    token = _collector.set(messages)
    try:
        yield messages
    finally:
        _collector.reset(token)


def collected() -> list[Message]:
    """The warnings gathered so far."""
    return list(_collector.get() or ())


_is_quiet: ContextVar[bool] = ContextVar("is_quiet", default=False)


class _MatchingWhileQuiet(type):
    def __subclasscheck__(cls, subclass: type) -> bool:
        return _is_quiet.get()


class _QuietWarning(Warning, metaclass=_MatchingWhileQuiet):
    """To a warnings filter, every category in a thread that is inside `quietly`, and none in any other."""


def _may_log(record: object) -> bool:
    return not _is_quiet.get()


@contextmanager
def quietly(*loggers: str) -> Iterator[None]:
    """Drop libraries' warnings, and these loggers' records, in this thread alone. Our own warnings go outside it."""
    for name in loggers:
        import logging  # late, for the commands that need no library

        logging.getLogger(name).addFilter(_may_log)
    # `catch_warnings` would swap the whole list, and so lose or undo what other threads do meanwhile.
    filters: Any = warnings.filters
    entry = ("ignore", None, _QuietWarning, None, 0)
    filters.insert(0, entry)
    token = _is_quiet.set(True)
    try:
        yield
    finally:
        _is_quiet.reset(token)
        with suppress(ValueError):  # another thread has reset the filters
            filters.remove(entry)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the choices nearest to `word`; or nothing."""
    spelling = {choice.casefold(): choice for choice in choices}
    word = word[:80].casefold()
    near = [each for each in spelling if sorted(each) == sorted(word)] or get_close_matches(word, spelling, n=3)
    return f" Did you mean {' or '.join(spelling[match] for match in near)}?" if near else ""


def quoted(value: object) -> str:
    """A user's value as a message shows it: in quotes if it is text, and never very long."""
    try:
        text = repr(value)
    except ValueError:  # Python will not print an integer of thousands of digits
        return "a huge number"
    return text if len(text) <= 60 else f"{text[:57]}..."
