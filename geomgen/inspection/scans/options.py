"""The inputs of a scan's inspection."""

from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inspection.pictures.options import PictureOptions
from geomgen.inspection.sources.options import SourceOptions


@grouped("scan", common=("band", "probe_radius"))
@fields.frozen(kw_only=True)
class ScanOptions(SourceOptions, PictureOptions):
    """How to read measured points or a picture, and how to judge them."""

    band: Input[float | None] = fields.length(
        None, "How far the outline may lie on either side of the drawn one. Without it, the part's own limits apply."
    )
    keep_origin: Input[bool] = fields.switch(
        "Take the points' origin as the axis, and fit only the rotation. Without it, the centre is fitted too."
    )
    probe_radius: Input[float] = fields.length(
        0.0, "The radius of the ball whose centres the points are. Without it, they lie on the surface.", 0, 100
    )
