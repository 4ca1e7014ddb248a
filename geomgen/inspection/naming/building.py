"""Building a candidate on trial."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from geomgen.errors import InputError, collecting
from geomgen.families.registry import FAMILIES
from geomgen.parts.part import AnyPart


def built_if_possible(kind: str, inputs: Mapping[str, Any]) -> AnyPart | None:
    """The part that these inputs describe, or None if it cannot exist. Its warnings are not issued."""
    with collecting(), suppress(InputError):
        return FAMILIES[kind].part(**inputs)
    return None
