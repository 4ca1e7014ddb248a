"""What an inspection finds."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from geomgen.curves.curve import Indices, Points, Reals
from geomgen.dimensions.report import Degrees
from geomgen.parts.part import AnyPart

if TYPE_CHECKING:  # they load scipy
    from geomgen.inspection.accuracy.result import GearAccuracy, Grading
    from geomgen.inspection.pictures.backdrop import Backdrop
    from geomgen.inspection.scans.surfaces import Surfaces


@dataclass(frozen=True, kw_only=True)
class ToothResult:
    """A tooth, or a space of an internal part. Number 1 is nearest to the scan's +X; they count anticlockwise.

    A rack's teeth count along it, from the first that was measured.
    """

    number: int
    angle: Degrees
    thickness: float | None
    faults: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Detail:
    """What the writers need. `status` indexes `STATUSES` for each point; the limits follow the template."""

    part: AnyPart
    scanned: Points
    scan: "Surfaces"
    status: Indices
    lower: Reals
    upper: Reals
    grading: "Grading | None"
    backdrop: "Backdrop | None" = None


STATUSES = ("ok", "out", "unsure", "stray", "elsewhere")
OK, OUT, SUSPECT, STRAY, ELSEWHERE = range(5)


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """A scan against its part. The verdict is pass, fail or unsure, and None without limits.

    A positive deviation is extra metal. For an internal part, thickness is the width of a space. A rack has heights
    above its back in place of diameters.
    """

    verdict: str | None
    limits: str | None
    faults: tuple[str, ...]
    failing_teeth: tuple[int, ...]
    measure_again: tuple[str, ...]
    not_checked: tuple[str, ...]
    points: int
    stray_points: int
    points_elsewhere: int
    teeth_measured: int
    center_x: float
    center_y: float
    rotation: Degrees
    noise: float
    uncertainty: float | None = None  # of a flank's place in a picture
    mean_deviation: float
    least_deviation: float
    greatest_deviation: float
    thickness: float | None
    drawn_thickness: float
    thickness_min: float | None = None
    thickness_max: float | None = None
    thinnest: float | None
    thickest: float | None
    tip_diameter: float | None = None
    tip_diameter_min: float | None = None
    tip_diameter_max: float | None = None
    root_diameter: float | None = None
    root_diameter_min: float | None = None
    root_diameter_max: float | None = None
    tip_height: float | None = None
    tip_height_min: float | None = None
    tip_height_max: float | None = None
    root_height: float | None = None
    root_height_min: float | None = None
    root_height_max: float | None = None
    single_pitch_error: float | None
    total_pitch_error: float | None
    runout: float | None
    accuracy_class_reached: int | None
    accuracy: "GearAccuracy | None"
    teeth: tuple[ToothResult, ...]
    warnings: tuple[str, ...]
    _detail: Detail = field(repr=False, compare=False)


def detail_of(inspection: Inspection) -> Detail:
    return inspection._detail
