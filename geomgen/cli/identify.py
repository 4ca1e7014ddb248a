"""geomgen identify."""

from typing import Any

import click

import geomgen
from geomgen.cli.command import command, inputs_of
from geomgen.cli.display import print_json, print_table
from geomgen.cli.units import ShownUnits, showing_as_measured
from geomgen.cli.wording import sentence
from geomgen.inspection.naming.identification import Identification
from geomgen.inspection.naming.sample import Sample
from geomgen.units import Bare, unit_name


@command(click.Argument(["kind"], metavar="spline|gear|sprocket"), Sample, ShownUnits)
def identify(kind: str, json: bool, **inputs: Any) -> None:
    """Rank the standard parts that match a worn sample."""
    sample = inputs_of(Sample, inputs)
    with showing_as_measured(sample, inputs, json):
        result = geomgen.identify(kind, **sample)
        if json:
            print_json(result)
        else:
            _print(result)


def _print(result: Identification) -> None:
    names = [f"{name.replace('_', ' ').capitalize()} off by" for name in result.candidates[0].off]
    lines = [
        (each.name, "yes" if each.fits else "no", *(f"{Bare(round(off, 3) + 0):+.3f}" for off in each.off.values()))
        for each in result.candidates
    ]
    print_table(
        f"Best match first; off is measured less nominal, in {unit_name()}",
        ("Candidate", "Fits", *names),
        lines,
        (0, 1),
    )
    print(f"Searched: {', '.join(result.searched)}.")
    if result.next_measurement:
        print(sentence(result.next_measurement))
