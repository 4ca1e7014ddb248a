"""An input is declared once, and serves as keyword, flag, part-file key and parts-list column."""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, wraps
from typing import Any, Generic, Literal, TypeVar, cast, dataclass_transform

from geomgen.errors import InputError, quoted
from geomgen.inputs import values
from geomgen.inputs.near_words import pointer

Value = TypeVar("Value")
Default = TypeVar("Default")
Number = TypeVar("Number", int, float)

SHORTEST, LONGEST = 0.001, 100_000.0  # mm; from the last place that a table shows, to far beyond any real part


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

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type | None = None) -> Value:
        if instance is None:
            return self.default
        return cast(Value, vars(instance)[self.name])

    def __set__(self, instance: object, value: Value | str | None) -> None:
        vars(instance)[self.name] = self.read(value)

    def read(self, value: object) -> Value:
        """The checked value, or an error that starts with this input's name."""
        if value is None:
            if self.required:
                raise InputError(f"{self.name} is missing: {self.help[0].lower()}{self.help[1:]}")
            return self.default
        try:
            return self.parse(value)
        except InputError as error:
            raise error.about_input(self.name) from None


@dataclass_transform()
def frozen(*, kw_only: bool = False) -> Callable[[type[Value]], type[Value]]:
    """A frozen dataclass of inputs. Told that it is frozen, mypy would mistype the inherited ones."""

    def decorate(owner: Any) -> Any:
        fill = dataclass(frozen=True, kw_only=kw_only, repr=False)(owner).__init__
        subject = f"A {owner.kind}" if isinstance(getattr(owner, "kind", None), str) else owner.__name__
        known = [each.name for each in dataclasses.fields(owner)]

        @wraps(fill)
        def checked(self: object, /, *arguments: object, **inputs: object) -> None:
            _check_names(inputs, known, subject)
            fill(self, *arguments, **inputs)

        owner.__init__ = checked
        return owner

    return decorate


def _check_names(names: Iterable[str], known: Collection[str], subject: str) -> None:
    for name in names:
        if name not in known:
            raise UnknownInputError(f"{subject} has no input {quoted(name)}.{pointer(name, known)}")


def _within(parse: Callable[[object], Number], low: float, high: float, unit: str, value: object) -> Number:
    figure = parse(value)
    if not low <= figure <= high:
        raise InputError(f"{figure:g} is out of range. Give {low:g} to {high:g}{unit}.")
    return figure


def parse_size(value: object) -> float:
    """A length within a longer text, held to the range of any other."""
    return _within(values.parse_length, SHORTEST, LONGEST, " mm", value)


def length(default: Default, help: str, low: float = SHORTEST, high: float = LONGEST) -> Input[float | Default]:
    """Millimetres, or text with a unit."""
    return Input(partial(_within, values.parse_length, low, high, " mm"), default, help, "LENGTH")


def angle(default: Default, help: str, low: float, high: float) -> Input[float | Default]:
    """Degrees."""
    return Input(partial(_within, values.parse_angle, low, high, " degrees"), default, help, "DEGREES")


def number(default: Default, help: str, low: float, high: float) -> Input[float | Default]:
    """A plain number."""
    return Input(partial(_within, values.parse_number, low, high, ""), default, help, "NUMBER")


def count(default: Default, help: str, low: int, high: int) -> Input[int | Default]:
    """A whole number."""
    return Input(partial(_within, values.parse_count, low, high, ""), default, help, "COUNT")


def switch(help: str) -> Input[bool]:
    """Off unless asked for."""
    return Input(values.parse_switch, False, help, "")


def choice(default: Default, help: str, choices: Sequence[str]) -> Input[str | Default]:
    """One word of a few."""
    return Input(partial(values.parse_choice, choices=choices), default, help, "|".join(choices))


def text(default: Default, help: str, parse: Callable[[object], Value]) -> Input[Value | Default]:
    """Text with a grammar of its own, which `parse` checks."""
    return Input(parse, default, help, "TEXT")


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


def as_call(instance: object) -> str:
    """The Python that makes an instance, for its repr."""
    return f"{type(instance).__name__}({', '.join(f'{name}={value!r}' for name, value in given(instance).items())})"


def changed(instance: Any, changes: Mapping[str, object]) -> Any:
    """A copy with some inputs changed."""
    return replace(instance, **changes)


def either(instance: object, name: str, *others: str) -> None:
    """Refuse an input together with any of those that it stands in for."""
    if getattr(instance, name) and any(getattr(instance, other) for other in others):
        raise InputError(f"Give either {name}{',' * (len(others) > 1)} or {' and '.join(others)}, not both.")


def create(owner: type[Value], inputs: Mapping[str, Any], subject: str) -> Value:
    """An instance from named inputs. An unknown name is an error that offers the nearest."""
    _check_names(inputs, declared(owner), subject)
    return owner(**inputs)
