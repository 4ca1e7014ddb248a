"""What recognition finds."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from geomgen.dimensions.report import Degrees, Factor
from geomgen.messages import Message
from geomgen.parts.part import AnyPart

if TYPE_CHECKING:  # they load scipy and OpenCV
    from geomgen.inspection.pictures.backdrop import Backdrop
    from geomgen.inspection.placing.section import Section

NOT_SIZES = ("Teeth sure", "Sure", "Internal", "Center x", "Center y", "Next measurement", "Tilt")  # as labels


@dataclass(frozen=True, kw_only=True)
class RecognizedCandidate:
    """A standard part that it could be. `inputs` are a part file's, and a lower `score` is better."""

    kind: str
    name: str
    inputs: dict[str, Any]
    score: Factor
    deviation: float | None  # root mean square, of the usual tooth from this part's


@dataclass(frozen=True, eq=False)
class Overlaid:
    """What the overlay needs. The section, times `factor` and turned back by `turn`, lies on the part."""

    section: "Section"
    backdrop: "Backdrop | None"
    part: AnyPart | None
    factor: float
    turn: complex


@dataclass(frozen=True, kw_only=True)
class Recognized:
    """One part. With no candidates it is no standard part, and without a scale its sizes are None.

    `sure` is of the count and the first candidate together. The centre is in a picture's pixels from its top left
    corner, or in the points' own millimetres.
    """

    teeth: int | None
    teeth_sure: bool
    sure: bool
    internal: bool
    center_x: Factor
    center_y: Factor
    tilt: Degrees | None
    tip_diameter: float | None
    root_diameter: float | None
    outer_diameter: float | None = None
    bore: float | None = None
    bore_shape: str | None = None
    nearest_bores: tuple[str, ...] = ()
    across_flat: float | None = None
    keyway_width: float | None = None
    across_keyway: float | None = None
    bolt_holes: int | None = None
    bolt_hole_diameter: float | None = None
    bolt_circle_diameter: float | None = None
    uncertainty: float | None  # of the tip and root diameters
    candidates: tuple[RecognizedCandidate, ...]
    next_measurement: str | None
    notes: tuple[Message, ...]
    _overlaid: Overlaid = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Recognition:
    """The parts in a file, the largest first, and what gave their scale."""

    parts: tuple[Recognized, ...]
    scale: str | None
    warnings: tuple[str, ...]


def overlaid_of(found: Recognized) -> Overlaid:
    return found._overlaid


def headline_of(found: Recognized) -> str:
    """What it is, in a few words."""
    count = f"{found.teeth} teeth" if found.teeth_sure else f"about {found.teeth} teeth"
    if not found.candidates:
        return f"No standard part, with {count if found.teeth else 'no teeth'}"
    if found.tip_diameter is None and found.root_diameter is None:
        return f"{found.candidates[0].name.capitalize()} with {count}"
    best = found.candidates[0]
    return f"{best.kind.capitalize()} {best.name}" if found.sure else f"Perhaps the {best.kind} {best.name}"
