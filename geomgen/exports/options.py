"""The inputs of an export."""

from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.parts.inch_question import inch_questions
from geomgen.parts.usual_sizes import USUAL_FOR_CUTTING
from geomgen.units import INCH

DXF_VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")


@grouped(
    "cutting", common=("kerf", "units"), output=("units", "tolerance", "dxf_version", "loose", "chords", "reference")
)
@fields.frozen(kw_only=True)
class ExportOptions:
    """Lengths here are millimetres, whatever `units` the file is written in."""

    kerf: Input[float] = fields.length(0.0, "The full cut width; paths move half of it into the waste.", 0, 100)
    allowance: Input[float] = fields.length(
        0.0, "An even layer of metal to leave, or if negative to remove.", -100, 100
    )
    tolerance: Input[float] = fields.length(0.001, "How far the file may stray from the exact curves.", 1e-5, 1)
    units: Input[str] = fields.choice("mm", "The units of a DXF, SVG or CSV, and of what is shown.", ("mm", "in"))
    dxf_version: Input[str] = fields.choice("R2000", "The DXF version; R12 suits old controllers.", DXF_VERSIONS)
    loose: Input[bool] = fields.switch("Write separate LINEs and ARCs instead of polylines.")
    chords: Input[bool] = fields.switch("Write short lines instead of arcs.")
    reference: Input[bool] = fields.switch("Add the pitch circle and centre marks, on their own layers.")
    start_hole: Input[float | None] = fields.length(None, "Add start holes of this diameter, with lead-ins.", 0.01, 100)
    lead_in: Input[float | None] = fields.length(
        None, "A lead-in's length; twice the start hole if not given.", 0.01, 1000
    )

    def __post_init__(self) -> None:
        if self.lead_in and not self.start_hole:
            raise InputError.of("lead-in-without-hole", "`lead_in` runs from a start hole, so it needs `start_hole`.")
        warn(*inch_questions(self, USUAL_FOR_CUTTING))

    @property
    def unit(self) -> float:
        """Millimetres to one of the file's units."""
        return INCH if self.units == "in" else 1.0
