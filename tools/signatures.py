"""Write the declared inputs into the public signatures and docstrings, where editors and `help()` can see them.

Run it as `make signatures`, after adding or changing an `Input`. A test fails while any file is out of date.

It looks at each public class with inputs, and each function or method that is marked with `fields.takes`:

1. In the signature, everything below the `MARKER` comment is replaced by one parameter for each input, with the common
   ones first.
2. In the docstring's "Args:" section, the entries for the parameters above the marker are kept. They are followed by
   each input's help, unit, range and default.
"""

import ast
import dataclasses
import inspect
import json
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, NamedTuple, get_args, get_origin

import geomgen
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import sections

MARKER = "# From here on, `make signatures` writes the parameters."
_LINE_LENGTH = 120
_INDENT = " " * 4
_UNBROKEN = "\N{NO-BREAK SPACE}"  # textwrap does not break a line here


class Target(NamedTuple):
    """A function whose parameters are written. For an `__init__`, the docstring is that of its class."""

    function: Any
    input_class: type


def targets() -> Iterator[Target]:
    """Every public function, method and constructor that takes declared inputs."""
    for name in geomgen.__all__:
        public = getattr(geomgen, name)
        members = vars(public).values() if isinstance(public, type) else [public]
        for member in members:
            function = getattr(member, "__func__", member)
            if input_class := getattr(function, "input_class", None):
                yield Target(inspect.unwrap(function), input_class)
        if isinstance(public, type) and fields.declared(public) and not inspect.isabstract(public):
            yield Target(inspect.unwrap(vars(public)["__init__"]), public)


def fresh_sources() -> dict[Path, str]:
    """What each file with a target should hold."""
    sources: dict[Path, str] = {}
    for target in targets():
        path = Path(target.function.__code__.co_filename)
        source = sources.get(path) or path.read_text("utf-8")
        sources[path] = _with_arguments_documented(_with_parameters(source, target), target)
    return sources


def _find(source: str, target: Target) -> tuple[ast.FunctionDef, ast.FunctionDef | ast.ClassDef]:
    """The target's definition, and the definition that holds its docstring."""
    path: list[Any] = [ast.parse(source)]
    for name in target.function.__qualname__.split("."):
        path.append(next(node for node in path[-1].body if getattr(node, "name", None) == name))
    return path[-1], path[-2] if path[-1].name == "__init__" else path[-1]


def _marker_line(lines: list[str], function: ast.FunctionDef) -> int:
    """The index of the marker among the file's lines."""
    for index in range(function.lineno, function.body[0].lineno):
        if lines[index].strip() == MARKER:
            return index
    raise ValueError(f"The signature of {function.name} on line {function.lineno} lacks this line: {MARKER}")


def _own_parameters(lines: list[str], function: ast.FunctionDef) -> list[str]:
    """The names of the parameters that were written by hand."""
    marker = _marker_line(lines, function)
    return [each.arg for each in (*function.args.args, *function.args.kwonlyargs) if each.lineno <= marker]


def _inputs_in_order(target: Target, own: list[str]) -> list[Input[Any]]:
    """The inputs to write: any positional ones, then the common ones, then the rest by group."""
    entries = [entry for group in sections(target.input_class).values() for entry in group if entry.name not in own]
    positional = _positional_names(target)
    entries.sort(key=lambda entry: (entry.name not in positional, not entry.common))
    return [entry.input for entry in entries]


def _positional_names(target: Target) -> set[str]:
    if target.function.__name__ != "__init__":
        return set()
    return {field.name for field in dataclasses.fields(target.input_class) if not field.kw_only}


def _with_parameters(source: str, target: Target) -> str:
    lines = source.split("\n")
    function, _ = _find(source, target)
    start = _marker_line(lines, function) + 1
    closing = " " * function.col_offset + ")"
    end = next(index for index in range(start, len(lines)) if lines[index].startswith(closing))
    has_star = any(line.strip() == "*," for line in lines[function.lineno : start])
    parameters = []
    for item in _inputs_in_order(target, _own_parameters(lines, function)):
        if not has_star and item.name not in _positional_names(target):
            parameters.append("*")
            has_star = True
        default = "" if item.required else f" = {_literal(item.default)}"
        parameters.append(f"{item.name}: {_annotation(target.input_class, item)}{default}")
    indent = " " * function.col_offset + _INDENT
    lines[start:end] = [f"{indent}{parameter}," for parameter in parameters]
    return "\n".join(lines)


def _annotation(owner: type, item: Input[Any]) -> str:
    """What a caller may pass: the type of the value that is kept, or text that reads as one."""
    if item.is_switch:
        return "bool"
    declaring = next(base for base in owner.__mro__ if item.name in vars(base))
    (kept,) = get_args(inspect.get_annotations(declaring)[item.name])
    kinds = get_args(kept) if isinstance(kept, UnionType) else (kept,)
    names = [_accepted_for(kind) for kind in kinds if kind is not NoneType]
    accepted = item.accepts or " | ".join(dict.fromkeys([*names, "str"]))
    return f"{accepted} | None" if item.default is None and not item.required else accepted


def _accepted_for(kind: Any) -> str:
    """A tuple is kept, but any sequence of its items may be given."""
    if get_origin(kind) is tuple:
        return f"Sequence[{get_args(kind)[0].__name__}]"
    return str(kind.__name__)


def _literal(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)


def _with_arguments_documented(source: str, target: Target) -> str:
    lines = source.split("\n")
    function, documented = _find(source, target)
    docstring = documented.body[0]
    start = next(index for index in range(docstring.lineno, len(lines)) if lines[index].strip() == "Args:") + 1
    end = lines.index("", start)
    indent = " " * docstring.col_offset + _INDENT
    own = _own_parameters(lines, function)
    entries = re.split(rf"\n(?={indent}\w)", "\n".join(lines[start:end]))
    kept = [entry for entry in entries if entry.strip().partition(":")[0] in own]
    written = [_entry(item, indent) for item in _inputs_in_order(target, own)]
    lines[start:end] = kept + written
    return "\n".join(lines)


def _entry(item: Input[Any], indent: str) -> str:
    """An input's lines under "Args:", such as `width: The face width. [mm; default: None]`."""
    facts = []
    if item.choices:
        facts.append(", ".join(map(_literal, item.choices)))
    if item.unit:
        facts.append(item.unit)
    if item.limits and item.limits[1] != fields.LONGEST:  # which is only a guard against slips
        facts.append("{:.10g} to {:.10g}".format(*item.limits).replace(" ", _UNBROKEN))
    facts.append("required" if item.required else f"default:{_UNBROKEN}{_literal(item.default)}")
    text = f"{item.name}: {item.help} [{'; '.join(facts)}]"
    wrapped = textwrap.fill(
        text, _LINE_LENGTH, initial_indent=indent, subsequent_indent=indent + _INDENT, break_on_hyphens=False
    )
    return wrapped.replace(_UNBROKEN, " ")


def main() -> None:
    for path, source in fresh_sources().items():
        if source != path.read_text("utf-8"):
            path.write_text(source, "utf-8")
            print(f"Wrote {path}")


if __name__ == "__main__":
    main()
