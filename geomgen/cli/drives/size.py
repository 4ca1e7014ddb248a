"""geomgen size."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from geomgen.cli.command import command, output_option
from geomgen.cli.display import print_json, print_record, print_table, print_written
from geomgen.dimensions.report import as_json, cell, in_words
from geomgen.drives import sizing
from geomgen.drives.duty import Duty
from geomgen.errors import InputError
from geomgen.exports.files import suffix_of, write_files
from geomgen.exports.formats import render
from geomgen.exports.job import Job
from geomgen.exports.options import ExportOptions


@command(Duty, output_option("The pinion's part file, then the wheel's."))
def size(output: Sequence[Path], json: bool, **inputs: Any) -> None:
    """A gear pair's face width from its duty.

    This is a first sizing by Henriot's simplified method, not an ISO 6336 rating.
    """
    result = sizing.size(**inputs)
    if output and (len(output) != 2 or os.path.realpath(output[0]) == os.path.realpath(output[1])):
        raise InputError.of("sizing-needs-two-files", "Name two part files: -o pinion.toml -o wheel.toml.")
    jobs = (Job(gear, ExportOptions()) for gear in (result.pinion, result.wheel))
    write_files({path: render(job, [suffix_of(path, ["toml"])])[0] for path, job in zip(output, jobs, strict=False)})
    if json:
        print_json({"method": sizing.METHOD, **as_json(result), "files": output})
        return
    factors = [
        (in_words(name), cell(round(value, 3 if value < 100 else 0), ""), sizing.MEANINGS[name])
        for name, value in result.factors.items()
    ]
    print_table("Factors", ("", "Value", "Meaning"), factors, words=(0, 2))
    print_record("Face width", result)
    print("The overload torques are the pinion's, permitted for 15 to 20 s. A peak must stay within both.")
    print(sizing.METHOD)
    print_written(output)
