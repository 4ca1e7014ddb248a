"""geomgen list, with a command for each family's catalogue: geomgen list chains, and so on."""

from typing import Any

import click

from geomgen.cli.command import command
from geomgen.cli.display import print_json, print_table
from geomgen.cli.units import ShownUnits
from geomgen.cli.wording import sentence
from geomgen.dimensions.report import in_words
from geomgen.families.catalogue import Catalogue, CatalogueRow, Listing
from geomgen.families.registry import FAMILIES
from geomgen.inputs import fields
from geomgen.messages import Joined
from geomgen.units import Bare, shown_unit, unit_name


def _catalogues() -> dict[str, Catalogue]:
    loaded = (family.load_catalogue() for family in FAMILIES.values() if family.load_catalogue)
    return {catalogue.name: catalogue for catalogue in loaded}


class _Catalogues(click.Group):
    """A command for each catalogue."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_catalogues())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        catalogue = _catalogues().get(cmd_name)
        return _command(catalogue) if catalogue else None


list_group = _Catalogues("list", help=f"The {Joined(_catalogues(), last=' and ')} that can be asked for.")


def _command(catalogue: Catalogue) -> click.Command:
    def show(text: str, json: bool, **inputs: Any) -> None:
        options = (owner(**fields.picked(owner, inputs)) for owner in catalogue.options)
        listing = catalogue.look_up(text, *options)
        if json:
            print_json({catalogue.name: listing.rows})
        else:
            _print_listing(catalogue.name, listing)

    made = command(click.Argument(["text"], default=""), *catalogue.options, ShownUnits)(show)
    made.name = catalogue.name
    made.help = catalogue.help
    return made


def _print_listing(name: str, listing: Listing) -> None:
    if not listing.rows:
        print(f"No {name} match.")
    for title, rows in (listing.tables or {name: listing.rows}).items():
        if rows:
            _print_rows(title, rows)
    if listing.footnote:
        print(sentence(listing.footnote))


def _print_rows(title: str, rows: list[CatalogueRow]) -> None:
    headings = [_heading(column) for column in rows[0]]
    lines = [[_cell(column, value) for column, value in row.items()] for row in rows]
    text_columns = [index for index, value in enumerate(rows[0].values()) if isinstance(value, str)]
    print_table(f"{len(rows)} {title}, in {unit_name()}", headings, lines, text_columns)


def _heading(column: str) -> str:
    if column == "module" and shown_unit() != "mm":
        return "Module, mm"
    return in_words(column)


def _cell(column: str, value: object) -> str:
    """A value as it is printed. A module is in mm wherever it is written."""
    if not isinstance(value, float):
        return str(value or "")
    return f"{value if column == 'module' else Bare(value):g}"
