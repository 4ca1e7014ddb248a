"""An input is declared once, and serves as keyword, flag, part-file key, parts-list column and field on the page.

A class declares its inputs as `Input` attributes and is decorated with `frozen`. A public class or function also spells
them out as parameters, so that editors can see them. `make signatures` writes those from the declarations.
"""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, wraps
from typing import Any, Generic, Literal, TypeVar, cast, dataclass_transform

from geomgen.errors import InputError, quoted
from geomgen.inputs import values
from geomgen.inputs.near_words import pointer
from geomgen.inputs.written_sizes import SizeFinder, SizeInText, in_length
from geomgen.messages import InputName, input_names
from geomgen.units import INCH

Value = TypeVar("Value")
Default = TypeVar("Default")
Number = TypeVar("Number", int, float)
Function = TypeVar("Function", bound=Callable[..., Any])

SHORTEST = 0.001  # mm; the last place that a table shows
LONGEST = 100_000.0  # mm; far beyond any real part

_AS_GIVEN = "_sizes_as_given"  # the attribute in which an instance keeps them


class UnknownInputError(InputError, TypeError):
    """No input has this name. Python's own error for a wrong keyword is a `TypeError`, so this is one too."""


@dataclass
class Input(Generic[Value]):
    """A dataclass field that reads and checks whatever it is given. None means the default."""

    parse: Callable[[object], Value]
    default: Value
    help: str
    metavar: str
    required: bool = False
    words: Literal["one", "two", "repeated"] = "one"  # how its flag takes values
    name: str = ""
    unit: str = ""  # of a bare number: mm or degrees. Any other unit is named in `help`.
    limits: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    accepts: str = ""  # the annotation of its parameter, where that is not the value's own type or text
    find_sizes: SizeFinder | None = None  # in its text, if that has any which could be in inches

    @property
    def is_switch(self) -> bool:
        return self.default is False

    @property
    def is_length(self) -> bool:
        """Whether it takes a length and nothing else. A bore is in mm too, but may be a shape or a spline."""
        return self.metavar.startswith("LENGTH")

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type | None = None) -> Value:
        if instance is None:
            return self.default
        return cast(Value, vars(instance)[self.name])

    def __set__(self, instance: object, value: Value | str | None) -> None:
        vars(instance)[self.name] = self.read(value)
        if self.find_sizes and value is not None:  # reading it has lost whether it had a unit
            vars(instance).setdefault(_AS_GIVEN, {})[self.name] = value

    def read(self, value: object) -> Value:
        """The checked value, or an error that starts with this input's name."""
        if value is None:
            if self.required:
                meaning = self.help[0].lower() + self.help[1:]
                raise InputError.of(
                    "missing", "{input} is missing: {meaning}", input=InputName(self.name), meaning=meaning
                )
            return self.default
        try:
            return self.parse(value)
        except InputError as error:
            raise error.about_input(self.name) from None


@dataclass_transform()
def frozen(*, kw_only: bool = False) -> Callable[[type[Value]], type[Value]]:
    """Make a frozen dataclass of inputs. Told that it is frozen, mypy would mistype the inherited ones.

    A class may have an `__init__` of its own, which then calls `fill`.
    """

    def decorate(owner: Any) -> Any:
        dataclass(frozen=True, kw_only=kw_only, repr=False, init="__init__" not in vars(owner))(owner)
        subject = f"A {owner.kind}" if isinstance(getattr(owner, "kind", None), str) else owner.__name__
        known = [field.name for field in dataclasses.fields(owner)]
        owner.__init__ = _checking_keywords(owner.__init__, known, declared(owner), subject)
        return owner

    return decorate


def fill(instance: Any, arguments: Mapping[str, object]) -> None:
    """Do what a dataclass's `__init__` does, with the `locals()` of one that is written out."""
    for field in dataclasses.fields(instance):
        object.__setattr__(instance, field.name, arguments.get(field.name))
    instance.__post_init__()


def takes(owner: type) -> Callable[[Function], Function]:
    """Mark a public function whose keywords are the inputs of a class. `picked` collects them in its body."""

    def decorate(function: Function) -> Function:
        code = function.__code__
        known = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        checked = _checking_keywords(function, known, declared(owner), function.__name__)
        vars(checked)["input_class"] = owner
        return checked

    return decorate


def picked(owner: type, arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a function's or a command's arguments that a class declares."""
    return {name: arguments[name] for name in declared(owner) if name in arguments}


def _checking_keywords(
    function: Function, known: Collection[str], inputs: Mapping[str, Input[Any]], subject: str
) -> Function:
    """Replace Python's bare errors for a wrong or a missing keyword with ours, which say what to give."""
    code = function.__code__
    positional = code.co_varnames[: code.co_argcount]
    left_out = {name: None for name, item in inputs.items() if item.required and name not in positional}

    @wraps(function)
    def checked(*arguments: object, **keywords: object) -> object:
        _check_names(keywords, known, subject)
        return function(*arguments, **(left_out | keywords))

    return cast(Function, checked)


def _check_names(names: Iterable[str], known: Collection[str], subject: str) -> None:
    for name in names:
        if name not in known:
            raise UnknownInputError.of(
                "unknown-input",
                "{subject} has no input {word}.{hint}",
                subject=subject,
                word=quoted(name),
                hint=pointer(name, known),
            )


def _within(parse: Callable[[object], Number], low: float, high: float, unit: str, value: object) -> Number:
    figure = parse(value)
    if not low <= figure <= high:
        error = InputError.of(
            "out-of-range",
            "{value:g} is out of range. Give {low:g} to {high:g}{unit}.",
            value=figure,
            low=low,
            high=high,
            unit=f" {unit}" if unit else "",
        )
        is_bare = unit == "mm" and (not isinstance(value, str) or in_length(value)[0].bare is not None)
        if is_bare and 0 < figure < low <= figure * INCH <= high:
            error.advising("A number with no unit is in mm. Did you mean {number:g}in?", number=figure)
        raise error
    return figure


def _ranged(
    parse: Callable[[object], Number], default: Default, help: str, metavar: str, low: float, high: float, unit: str
) -> Input[Number | Default]:
    return Input(partial(_within, parse, low, high, unit), default, help, metavar, unit=unit, limits=(low, high))


def parse_size(value: object) -> float:
    """A length within a longer text, held to the range of any other."""
    return _within(values.parse_length, SHORTEST, LONGEST, "mm", value)


def length(default: Default, help: str, low: float = SHORTEST, high: float = LONGEST) -> Input[float | Default]:
    """Millimetres, or text with a unit."""
    declaration = _ranged(values.parse_length, default, help, "LENGTH", low, high, "mm")
    return replace(declaration, find_sizes=in_length)


def angle(default: Default, help: str, low: float, high: float) -> Input[float | Default]:
    """Degrees."""
    return _ranged(values.parse_angle, default, help, "DEGREES", low, high, "degrees")


def number(default: Default, help: str, low: float, high: float) -> Input[float | Default]:
    """A plain number."""
    return _ranged(values.parse_number, default, help, "NUMBER", low, high, "")


def count(default: Default, help: str, low: int, high: int) -> Input[int | Default]:
    """A whole number."""
    return _ranged(values.parse_count, default, help, "COUNT", low, high, "")


def switch(help: str) -> Input[bool]:
    """Off unless asked for."""
    return Input(values.parse_switch, False, help, "")


def choice(default: Default, help: str, choices: Sequence[str]) -> Input[str | Default]:
    """One word of a few."""
    return Input(
        partial(values.parse_choice, choices=choices), default, help, "|".join(choices), choices=tuple(choices)
    )


def text(
    default: Default, help: str, parse: Callable[[object], Value], unit: str = "", find_sizes: SizeFinder | None = None
) -> Input[Value | Default]:
    """Text with a grammar of its own, which `parse` checks."""
    return Input(parse, default, help, "TEXT", unit=unit, find_sizes=find_sizes)


def required(optional: Input[Value | None]) -> Input[Value]:
    """The same input, but leaving it out is an error."""
    return cast(Input[Value], replace(optional, required=True))


def declared(owner: type) -> dict[str, Input[Any]]:
    """A class's inputs by name, its own before those it inherits."""
    found: dict[str, Input[Any]] = {}
    for base in owner.__mro__:
        found |= {key: item for key, item in vars(base).items() if isinstance(item, Input) and key not in found}
    return found


def given(instance: object) -> dict[str, Any]:
    """The inputs of an instance that differ from their defaults."""
    inputs = declared(type(instance))
    return {name: value for name in inputs if (value := getattr(instance, name)) != inputs[name].default}


def with_bare_sizes(instance: object) -> dict[str, tuple[str, list[SizeInText]]]:
    """The inputs of an instance that were given a size with no unit: the text of each, and all the sizes in it."""
    inputs = declared(type(instance))
    found = {}
    for name, value in vars(instance).get(_AS_GIVEN, {}).items():
        find_sizes = inputs[name].find_sizes
        text = f"{value:.10g}" if isinstance(value, float) else values.plain_text(value)
        sizes = find_sizes(text) if find_sizes else []
        if any(size.bare for size in sizes):
            found[name] = (text, sizes)
    return found


def as_call(instance: object) -> str:
    """The Python that makes an instance, for its repr."""
    return f"{type(instance).__name__}({', '.join(f'{name}={value!r}' for name, value in given(instance).items())})"


def changed(instance: Any, changes: Mapping[str, object]) -> Any:
    """A copy with some inputs changed."""
    return replace(instance, **changes)


def either(instance: object, name: str, *others: str) -> None:
    """Refuse an input together with any of those that it stands in for."""
    if getattr(instance, name) and any(getattr(instance, other) for other in others):
        raise InputError.of(
            "either-not-both",
            "Give either {input}{comma} or {others}, not both.",
            input=InputName(name),
            comma="," if len(others) > 1 else "",
            others=input_names(others, " and "),
        )


def create(owner: type[Value], inputs: Mapping[str, Any], subject: str) -> Value:
    """An instance from named inputs. An unknown name is an error that offers the nearest."""
    _check_names(inputs, declared(owner), subject)
    return owner(**inputs)
