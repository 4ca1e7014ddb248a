"""A warning, an error's cause or a remark as data: a code, the inputs that it concerns, and its figures.

The code that finds something out makes a `Message`:

    Message("tip-in-seats", "A `tip_diameter` of {tip:g} cuts into the roller seats.", tip=Length(tip))

The template is for `str.format`, and names each input between backticks. Whatever shows the message calls `worded`,
which spells the inputs as that place does (a flag, a keyword or a field's label) and prints lengths in the units that
are being shown. Nothing searches the sentence: ask for `code`, `inputs` or `figures`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any, Self

from geomgen.units import showing

Spelling = Callable[[str], str]  # from an input's keyword to its name in one place

_INPUT_NAME = re.compile(r"`([a-z][a-z0-9_]*)`")


def as_keyword(name: str) -> str:
    """The spelling of Python, part files, lists and JSON."""
    return name


class InputName(str):
    """A figure that is an input's keyword, for a message that knows it only when it is made."""


class Joined:
    """A figure that is a list. The template's format applies to each item, as in `{bores:g}`."""

    def __init__(self, items: Iterable[object], separator: str = ", ", *, last: str | None = None) -> None:
        self.items = tuple(items)
        self.separator = separator
        self.last = separator if last is None else last  # what stands before the last item, such as " or "

    def __format__(self, spec: str) -> str:
        texts = [format(item, spec) for item in self.items]
        if len(texts) < 2:
            return "".join(texts)
        return self.separator.join(texts[:-1]) + self.last + texts[-1]

    def __repr__(self) -> str:
        return repr(self.items)


def input_names(names: Iterable[str], separator: str = ", ", *, last: str | None = None) -> Joined:
    """A figure that lists some inputs."""
    return Joined(map(InputName, names), separator, last=last)


def input_values(inputs: Mapping[str, object]) -> Joined:
    """A figure that gives some inputs with their values, as in "bore 0.75in, width 0.5in"."""
    return Joined(
        Message("input-and-value", "{input} {value}", input=InputName(name), value=text)
        for name, text in inputs.items()
    )


class Message(str):
    """A warning, a fault or the cause of an error: a sentence that also carries its facts as data.

    It is a `str`, whose text names inputs by their Python keywords and gives lengths in mm. The wording may change
    from one release to the next, so a program should look at the attributes.

    Attributes:
        code: What kind of message this is, such as "undercut".
        inputs: The keywords of the inputs that it concerns, the likeliest cause first.
        figures: The values that the sentence quotes, by name. Lengths are in mm and angles in degrees.

    Example:
        >>> import geomgen
        >>> warning = geomgen.Gear(module=2, teeth=10).warnings[0]
        >>> warning.code
        'undercut'
    """

    code: str
    inputs: tuple[str, ...]
    figures: Mapping[str, Any]
    _template: str
    _keeps_keywords: bool = False
    _aliases: Mapping[str, str] = MappingProxyType({})  # other names for the inputs that the template names

    def __new__(cls, code: str, template: str, /, *, about: str | Iterable[str] = (), **figures: object) -> Self:
        """`about` names inputs that the message concerns, if the template does not name them or not first."""
        with showing("mm"):
            message = super().__new__(cls, _sentence(template, figures, as_keyword))
        concerned = [about] if isinstance(about, str) else about
        message.code = code
        message.inputs = tuple(dict.fromkeys([*concerned, *_inputs_named(template, figures)]))
        message.figures = figures
        message._template = template
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        """For pickling, since the constructor does not take the text."""
        return _with_text, (str(self),), vars(self)


def _with_text(text: str) -> Message:
    return str.__new__(Message, text)


def worded(message: str, spelling: Spelling = as_keyword) -> str:
    """A message's sentence, in the units that are being shown. Any other text is returned as it is."""
    if not isinstance(message, Message):
        return message
    if message._keeps_keywords:
        spelling = as_keyword
    return _sentence(message._template, message.figures, lambda name: spelling(message._aliases.get(name, name)))


def in_context(message: Message, template: str, /, **figures: object) -> Message:
    """The same message within more words. The template says where with `{message}`."""
    longer = Message(message.code, template, about=(), message=message, **figures)
    longer.figures = {**message.figures, **longer.figures}
    return longer


def concerning(message: Message, *names: str) -> Message:
    """The same sentence, with these as the first of the inputs that it concerns."""
    marked = in_context(message, "{message}")
    marked.inputs = tuple(dict.fromkeys((*names, *message.inputs)))
    return marked


def from_file(message: Message) -> Message:
    """A message on inputs that were read from a file. Wherever it shows, it names them as the file does."""
    kept = _with_text(message)
    vars(kept).update(vars(message), _keeps_keywords=True)
    return kept


def with_inputs_renamed(message: Message, aliases: Mapping[str, str]) -> Message:
    """A part's message as a drive passes it on, to whose user the sun's `bore` is `sun_bore`."""
    with showing("mm"):
        renamed = _with_text(worded(message, lambda name: aliases.get(name, name)))
    renamed.code = message.code
    renamed.inputs = tuple(dict.fromkeys(aliases.get(name, name) for name in message.inputs))
    renamed.figures = {**message.figures, "message": message}
    renamed._template = "{message}"
    renamed._aliases = dict(aliases)
    return renamed


def _sentence(template: str, figures: Mapping[str, object], spelling: Spelling) -> str:
    # Only the template is searched for backticks and braces, so a user's text in a figure stays text.
    spelled = _INPUT_NAME.sub(lambda match: spelling(match[1]), template)
    return spelled.format_map({name: _worded_figure(figure, spelling) for name, figure in figures.items()})


def _worded_figure(figure: object, spelling: Spelling) -> object:
    if isinstance(figure, Message):
        return worded(figure, spelling)
    if isinstance(figure, InputName):
        return spelling(str(figure))
    if isinstance(figure, Joined):
        return Joined((_worded_figure(item, spelling) for item in figure.items), figure.separator, last=figure.last)
    return figure


_NAME_OR_FIGURE = re.compile(rf"{_INPUT_NAME.pattern}|\{{(\w+)")


def _inputs_named(template: str, figures: Mapping[str, object]) -> Iterator[str]:
    """In the order in which the sentence comes to them."""
    for name, figure in _NAME_OR_FIGURE.findall(template):
        if name:
            yield name
        else:
            yield from _inputs_in(figures.get(figure))


def _inputs_in(figure: object) -> Iterator[str]:
    if isinstance(figure, Message):
        yield from figure.inputs
    elif isinstance(figure, InputName):
        yield str(figure)
    elif isinstance(figure, Joined):
        for item in figure.items:
            yield from _inputs_in(item)
