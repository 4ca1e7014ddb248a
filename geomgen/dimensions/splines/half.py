"""One half of a splined joint, as any standard describes it. Its tooth, its sizes and its checks follow from this."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.report import Row
from geomgen.dimensions.splines.root import RootRoom
from geomgen.errors import GeometryError
from geomgen.messages import Message

if TYPE_CHECKING:
    from geomgen.dimensions.splines.sizes import SplineDimensions


class Toleranced(NamedTuple):
    nominal: float
    limits: Limits | None = None

    def at(self, material: str, internal: bool) -> float:
        return self.limits.at(material, internal) if self.limits else self.nominal


@dataclass(frozen=True, kw_only=True)
class SplineHalf:
    """A shaft or a hub. For a hub, a thickness is the width of a space. Its callables must be ones that pickle."""

    standard: str
    designation: str  # in full, with the standard and all that a short form leaves out; it reads back as this half
    size: str  # what both halves of a joint share
    flanks: Flanks  # at the nominal thickness
    thickness: Limits | None  # of a single tooth or space, as pins measure it
    effective: float | None  # what the go gauge checks
    tip: Toleranced
    root: Toleranced
    form_diameter: float  # how far towards the root the flank must reach
    fillet: float  # the root's radius, where there is room for it
    least_fillet: float  # the standard's; a smaller one is warned of
    root_form: str
    table: Callable[["SplineDimensions"], list[Row]]  # the standard's own, with its symbols
    short_name: str = ""  # the designation without the standard's name, if that is clear too
    centering: str = "flanks"  # or "major diameter", or "minor diameter"
    tip_chamfer: float = 0.0  # radial
    chamfer_tolerance: float = 0.0  # how much deeper it may be
    symmetry: float | None = None  # of parallel flanks: the width of the zone that a key's middle lies in
    reference_diameter: float | None = None
    length: float | None = None  # of the teeth, if the limits hold only for that
    pin: float | None = None  # the standard's; where it would give no true reading, another is chosen
    keeps_pin: bool = False  # even then
    span_teeth: int | None = None
    keeps_span: bool = False
    runout_guide: float | None = None
    units: str = "mm"  # those that its drawings use
    notes: tuple[Message, ...] = ()  # the defaults that were taken, and what its figures rest on
    draw: Callable[[str], Tooth] | None = None  # a standard's own rule for `tooth`

    @property
    def internal(self) -> bool:
        return self.flanks.internal

    @property
    def centers_on_root(self) -> bool:
        return self.centering == ("major diameter" if self.internal else "minor diameter")

    @property
    def usual_length(self) -> float:
        """Of teeth that are given none: half the joint's size, so that a shaft and its hub get the same."""
        flanks = self.flanks
        major = max(self.tip.nominal, self.root.nominal) if flanks.parallel else flanks.pitch_diameter + flanks.module
        return self.length or (self.reference_diameter or max(round(major), 1)) / 2

    @property
    def envelope(self) -> float | None:
        """The thickness that no point of a flank may pass, errors of form and position included."""
        if self.symmetry is None or self.thickness is None:
            return self.effective
        return self.thickness.at("max", self.internal) + (-self.symmetry if self.internal else self.symmetry)

    def tooth(self, material: str) -> Tooth:
        """At a material limit. The root moves within its limits, so that the flank is whole to the form circle."""
        if self.draw:
            return self.draw(material)
        flanks = self.flanks
        internal = self.internal
        if self.thickness:
            flanks = flanks.with_thickness(self.thickness.at(material, internal))
        root = self.root.at(material, internal)
        room = (root, root) if self.centers_on_root else (self.root.at("max", internal), self.root.at("min", internal))
        placed = RootRoom(flanks, self.form_diameter, *room).place(root, self.fillet)
        if placed is None:
            raise self._impossible("its spaces close before the root")
        tip = self.tip.at(material, internal)
        tooth = Tooth(flanks, tip, *placed, tip_chamfer=self.tip_chamfer, chamfer_tolerance=self.chamfer_tolerance)
        return checked_tooth(tooth, self._impossible)

    def _impossible(self, cause: str) -> GeometryError:
        return GeometryError.of(
            "spline-cannot-exist",
            "{designation} cannot exist: {cause}.",
            about="designation" if self.size else ("tip_diameter", "root_diameter"),  # a data block has no size
            designation=self.designation,
            cause=cause,
        )


def checked_tooth(tooth: Tooth, refusal: Callable[[str], GeometryError]) -> Tooth:
    if not tooth.flanks.has_room(tooth.tip_corner):
        raise refusal("its teeth come to a point")
    rootward = 1 if tooth.flanks.internal else -1
    if rootward * (tooth.root_corner.flank_diameter - tooth.tip_corner.flank_diameter) <= 0:
        raise refusal("no flank is left between tip and root")
    return tooth
