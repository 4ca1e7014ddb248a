"""What counting the teeth finds."""

from dataclasses import dataclass

from geomgen.inspection.placing.disc import Disc


@dataclass(frozen=True, kw_only=True)
class ToothCountEstimate:
    """The likeliest number of teeth on an edge, how far it can be trusted, and where the teeth stand."""

    teeth: int
    sure: bool
    disc: Disc  # through the outermost points of the teeth, in the edge's own coordinates
    depth: float  # of the teeth, in radii of the disc
    regularity: float  # from 0 to 1, how closely the edge repeats with this count
    support: float = 0.0  # from 0 to 1, how far the cross-check of a picture's count bears it out
    axis: complex = 0  # where perspective has put the axis, in radii from the disc's centre
