"""One part's edges in its own plane, whatever they were traced from."""

from dataclasses import dataclass, replace

from geomgen.curves.curve import Points
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.mean_tooth import MeanTooth


@dataclass(frozen=True, eq=False, kw_only=True)
class Section:
    """Lengths are in mm if it has a scale, and otherwise in pixels. The axis is at the origin."""

    frame: Homography  # from the source's coordinates
    edge: Points  # the teeth's, or a plain wheel's rim
    teeth: int | None
    teeth_sure: bool
    tooth: MeanTooth | None
    internal: bool | None  # None if the source does not show which side the metal is on
    holes: tuple[Points, ...] = ()
    outside: Points | None = None  # a hub's
    blur: float = 0.0  # the width of an edge
    uncertainty: float  # how far off an edge may lie
    scale_uncertainty: float | None  # as a share of a length; None without a scale
    tip_measured: bool = False  # by hand, for the scale
    tilt: float = 0.0  # degrees, of a camera from the axis
    stretch: float = 0.0  # how much longer one way than the other it was, for any other reason
    edge_uncertainty: float = 0.0  # that part of `uncertainty` which is not from unlike teeth

    def scaled(self, factor: float, scale_uncertainty: float) -> "Section":
        return replace(
            self,
            frame=self.frame.then(Homography.of(factor)),
            edge=self.edge * factor,
            tooth=self.tooth and self.tooth.scaled(factor),
            holes=tuple(hole * factor for hole in self.holes),
            outside=None if self.outside is None else self.outside * factor,
            blur=self.blur * factor,
            uncertainty=self.uncertainty * factor,
            edge_uncertainty=self.edge_uncertainty * factor,
            scale_uncertainty=scale_uncertainty,
        )
