"""A part's inputs as a phrase, which reads back the same whatever unit is being typed in."""

import re
from collections.abc import Mapping

from geomgen.families.registry import FAMILIES
from geomgen.inputs import fields
from geomgen.inputs.written_sizes import with_unit


def phrase_of(kind: str, inputs: Mapping[str, str]) -> str:
    """The kind, then its chain or designation if that is one word, and each other input as `name=value`."""
    positional = FAMILIES[kind].positional
    name = inputs.get(positional, "")
    stands_alone = bool(name) and " " not in name  # or it could lend a word to its neighbours
    others = {key: text for key, text in inputs.items() if not (stands_alone and key == positional)}
    return " ".join([kind, *([name] if stands_alone else []), *named_words(kind, others)])


def named_words(kind: str, inputs: Mapping[str, str]) -> list[str]:
    words = []
    for name, text in with_units(kind, inputs).items():
        plain = re.sub(r'(?<=[0-9])"', "in", text).replace('"', "'")  # since quotation marks enclose it
        words.append(f'{name}="{plain}"' if re.search("[ ;]|,$", plain) else f"{name}={plain}")
    return words


def with_units(kind: str, inputs: Mapping[str, str]) -> dict[str, str]:
    """The same inputs, with mm after each size that has no unit."""
    finders = {name: declaration.find_sizes for name, declaration in fields.declared(FAMILIES[kind].part).items()}
    return {name: with_unit(text, finders.get(name), "mm") for name, text in inputs.items()}
