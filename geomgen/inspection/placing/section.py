"""One part's edges in its own plane, whatever they were traced from."""

from dataclasses import dataclass, replace

from geomgen.curves.curve import Points
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.mean_tooth import MeanTooth


@dataclass(frozen=True, eq=False, kw_only=True)
class Section:
    """A round part's traced edges, seen square on and with its axis at the origin.

    Lengths are in mm if the section has a scale, and otherwise in pixels.
    """

    homography: Homography  # from the coordinates of the picture or the point file to the section's
    edge: Points  # along the teeth, or along a plain wheel's rim
    teeth: int | None  # None for a plain wheel
    teeth_sure: bool
    tooth: MeanTooth | None
    internal: bool | None  # None if the source does not show which side the metal is on
    holes: tuple[Points, ...] = ()  # the bore among them
    outside: Points | None = None  # the outer edge of an internal part
    blur: float = 0.0  # the width of an edge in a picture
    uncertainty: float  # how far a traced edge may lie from the true one
    edge_uncertainty: float = 0.0  # the part of `uncertainty` that does not come from unlike teeth
    scale_uncertainty: float | None  # as a share of a length; None without a scale
    tip_measured: bool = False  # whether the scale comes from this part's tip diameter, measured by hand
    tilt: float = 0.0  # degrees between a camera's direction and the axis
    stretch: float = 0.0  # the share by which it was longer one way than the other, for any reason but tilt

    def scaled(self, factor: float, scale_uncertainty: float) -> "Section":
        """The same section with every length multiplied by a factor, which has this relative uncertainty."""
        return replace(
            self,
            homography=self.homography.then(Homography.of(factor)),
            edge=self.edge * factor,
            tooth=None if self.tooth is None else self.tooth.scaled(factor),
            holes=tuple(hole * factor for hole in self.holes),
            outside=None if self.outside is None else self.outside * factor,
            blur=self.blur * factor,
            uncertainty=self.uncertainty * factor,
            edge_uncertainty=self.edge_uncertainty * factor,
            scale_uncertainty=scale_uncertainty,
        )
