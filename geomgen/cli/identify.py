"""geomgen identify."""

from typing import TYPE_CHECKING, Any

import click

import geomgen
from geomgen.cli.command import command
from geomgen.cli.display import print_json, print_table
from geomgen.cli.units import ShownUnits, show_as_measured
from geomgen.cli.wording import sentence
from geomgen.dimensions.report import in_words
from geomgen.families.registry import identifiable_kinds
from geomgen.inputs import fields
from geomgen.inspection.naming.sample import Sample
from geomgen.units import Bare, unit_name

if TYPE_CHECKING:  # `geomgen --help` loads this module, and need not load the search
    from geomgen.inspection.naming.identification import Candidate, Identification


@command(click.Argument(["kind"], metavar="|".join(identifiable_kinds())), Sample, ShownUnits)
def identify(kind: str, json: bool, **inputs: Any) -> None:
    """Rank the standard parts that match a worn sample."""
    sample = fields.picked(Sample, inputs)
    show_as_measured(sample, inputs, json)
    result = geomgen.identify(kind, **sample)
    if json:
        print_json(result)
    else:
        _print(result)


def _print(result: "Identification") -> None:
    readings = [f"{in_words(name)} off by" for name in result.candidates[0].off]
    title = f"Best match first; off is measured less nominal, in {unit_name()}"
    print_table(title, ("Candidate", "Fits", *readings), map(_line, result.candidates), (0, 1))
    print(f"Searched: {', '.join(result.searched)}.")
    if result.next_measurement:
        print(sentence(result.next_measurement))


def _line(candidate: "Candidate") -> list[str]:
    differences = (Bare(round(off, 3) + 0) for off in candidate.off.values())  # adding 0 turns −0 into 0
    return [candidate.name, "yes" if candidate.fits else "no", *(f"{off:+.3f}" for off in differences)]
