"""What a family offers to `geomgen list`."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from geomgen.messages import Message

CatalogueRow = dict[str, Any]  # by column; a float is a length in mm, except for a module

_SAME_SIZE = 0.006  # mm; catalogues round to hundredths


class Listing(NamedTuple):
    """The rows that a catalogue has for some request, and how they are printed."""

    rows: list[CatalogueRow]
    tables: Mapping[str, list[CatalogueRow]] | None = None  # by title, if they are printed as more than one table
    footnote: Message | None = None


class Catalogue(NamedTuple):
    """A list of the sizes that can be asked for by name.

    Attributes:
        name: The word after `geomgen list`, a plural.
        help: That command's help, in which TEXT is its one argument.
        look_up: Gives the listing, from a TEXT that may be empty and then one instance of each class in `options`.
        options: The classes whose declared inputs are the command's flags.
    """

    name: str
    help: str
    look_up: Callable[..., Listing]
    options: tuple[type, ...] = ()


def rows_with(sizes: Mapping[str, float], rows: Iterable[CatalogueRow]) -> list[CatalogueRow]:
    """The rows that have all these sizes in the columns of the same names."""
    return [
        row
        for row in rows
        if all(math.isclose(row[name] or 0, size, abs_tol=_SAME_SIZE) for name, size in sizes.items())
    ]
