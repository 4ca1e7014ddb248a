"""What the two ways of drilling a mesh share: the drill as a prism, and the shortest edge that they may leave."""

from geomgen.curves.contour import circle
from geomgen.curves.curve import Points
from geomgen.meshes.chords import chord_points
from geomgen.solids.stack import Drill

SHORTEST_EDGE = 1e-4  # mm; this is plenty to keep an edge from closing up when it is written in single precision
_DRILL_SHARE = 0.5  # of the tolerance; at a hole's mouth its sag adds to the wall's


def drill_polygon(drill: Drill, tolerance: float) -> Points:
    """The corners of the regular polygon that stands for a drill's section."""
    return chord_points(circle(2 * drill.radius), _DRILL_SHARE * tolerance)
