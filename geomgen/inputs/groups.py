"""Which heading an input stands under, and whether most jobs need it. Help texts and forms are laid out from this."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeVar

from geomgen.inputs.fields import Input, declared

Owner = TypeVar("Owner", bound=type)

OTHERS = "options"  # the group of a class that names none
OUTPUT = "output"  # always comes last


class GroupedInput(NamedTuple):
    """An input in its group. A short form shows the common ones, and folds the rest away."""

    name: str
    input: Input[Any]
    common: bool


class _Marks(NamedTuple):
    group: str
    common: Sequence[str]
    elsewhere: Mapping[str, str]


_MARKS: dict[type, _Marks] = {}
_UNMARKED = _Marks(OTHERS, (), {})


def grouped(group: str, /, common: Sequence[str] = (), **elsewhere: Sequence[str]) -> Callable[[Owner], Owner]:
    """Put a class's own inputs in a group, except those listed under another group's name.

    The `common` ones lead their groups, in this order. Inherited inputs may be named too.
    """
    moved = {name: other for other, names in elsewhere.items() for name in names}

    def decorate(owner: Owner) -> Owner:
        if unknown := {*common, *moved} - declared(owner).keys():
            raise TypeError(f"{owner.__name__} has no input {', '.join(sorted(unknown))}.")
        _MARKS[owner] = _Marks(group, common, moved)
        return owner

    return decorate


def sections(*owners: type) -> dict[str, list[GroupedInput]]:
    """The inputs of some classes by group, with the common ones first. A required input is always common."""
    groups: dict[str, list[GroupedInput]] = {}
    for owner in owners:
        inputs = declared(owner)
        marked = [name for base in owner.__mro__ for name in _MARKS.get(base, _UNMARKED).common]
        common = [*(name for name, item in inputs.items() if item.required and name not in marked), *marked]
        groups.setdefault(_MARKS.get(owner, _UNMARKED).group, [])
        for name in dict.fromkeys([*common, *inputs]):
            groups.setdefault(_group_of(owner, name), []).append(GroupedInput(name, inputs[name], name in common))
    return {
        group: sorted(groups[group], key=lambda entry: not entry.common)
        for group in sorted(groups, key=lambda group: group == OUTPUT)
        if groups[group]
    }


def _group_of(owner: type, name: str) -> str:
    for base in owner.__mro__:
        marks = _MARKS.get(base, _UNMARKED)
        if name in marks.elsewhere or name in vars(base):
            return marks.elsewhere.get(name, marks.group)
    raise KeyError(name)
