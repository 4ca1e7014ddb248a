"""A verdict on a file or a hand reading, with its report."""

from pathlib import Path
from typing import NamedTuple

import geomgen
from geomgen.dimensions.report import cell
from geomgen.exports.inspection import INSPECTION_FORMATS, inspection_file
from geomgen.inspection.accuracy.table import accuracy_table
from geomgen.inspection.readings import ReadingResult
from geomgen.inspection.scans.result import Inspection
from geomgen.parts.part import Part, design_of
from geomgen.units import shown_unit
from geomgen.web.wish import Texts, Wish
from geomgen.web.work.answers import File
from geomgen.web.work.making import file_name
from geomgen.web.work.tables import Table, record_table


class Judged(NamedTuple):
    """`remarks` are sentences under their headings, and `files` are by suffix."""

    verdict: str | None
    remarks: dict[str, tuple[str, ...]]
    tables: list[Table]
    files: dict[str, File]


def judged(wish: Wish, name: str | None, inputs: Texts) -> Judged:
    """Without a file's name, the inputs are a hand reading."""
    part = wish.made()
    assert isinstance(part, Part)
    result: Inspection | ReadingResult
    result = geomgen.inspect(part, Path(name), **inputs) if name else geomgen.inspect_reading(part, **inputs)
    remarks = {"Measure again": result.measure_again, "Not checked": result.not_checked}
    tables, files = [record_table("Measured", result, ("Verdict",))], {}
    if isinstance(result, Inspection):
        remarks = {"Faults": result.faults} | remarks
        if accuracy := accuracy_table(result.accuracy):
            tables.append(Table(list(accuracy)))
        title, size = ("Space by space", "Width") if design_of(part).internal else ("Tooth by tooth", "Thickness")
        teeth = [(str(each.number), cell(each.thickness), "FAIL" * bool(each.faults)) for each in result.teeth]
        tables.append(Table([(title, f"{size}, {shown_unit()}", ""), *teeth], folded=True))
        for suffix in INSPECTION_FORMATS:
            files[suffix] = File(file_name(f"{part.title} report", suffix), inspection_file(result, suffix))
    return Judged(result.verdict, {title: each for title, each in remarks.items() if each}, tables, files)
