"""One side of the drawn tooth, divided into its tip, its flank and its root."""

import math

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Mask, Points, Reals, steps
from geomgen.inspection.placing.pattern import Row, pattern_of
from geomgen.inspection.placing.ruler import Pieces, Ruler
from geomgen.parts.design import Design, Linear

_FLANK_ENDS = 0.03  # of the tooth's depth at either end of a flank, where broken corners and fillets begin
_STEEP = 0.5  # a sprocket's flank is where its normal is at least this much across the radius


class Template:
    """What a scan is laid on. Masks are of the ruler's pieces, and `tip`, `root`, `top` and `bottom` are heights."""

    def __init__(self, design: Design[object]) -> None:
        self.design, self.pattern = design, pattern_of(design)
        self.ruler = self.ruler_of(design.teeth)
        points, normals, *_ = self.ruler.pieces
        self.heights = self.pattern.heights(points)
        self.tip, self.root = self.height(design.circles.tip), self.height(design.circles.root)
        self.depth = self.tip - self.root
        self.end = _FLANK_ENDS * self.depth
        ends = np.array([(curve.start, curve.end) for curve in design.teeth.working]).ravel()
        working = self.pattern.heights(self.pattern.fold(ends).points)
        self.bottom, self.top = float(working.min()), float(working.max())
        if design.circles.form and not design.circles.required_form:  # with no stated end, all of the involute counts
            self.bottom = self.height(design.circles.form)
        self.flank: Mask = (self.heights > self.bottom) & (self.heights < self.top - 1e-7 * self.depth)
        self.flank_ruler = self.ruler.prolonged(self.flank, self.depth)
        across = abs((normals / self.pattern.ups(points)).imag)
        self.fitted: Mask = self.flank & (self.heights < self.top - self.end)
        if design.tooth_form.root_works:  # whose seat is as much a working surface as the flank
            self.gauged: Mask = self.fitted & (across > _STEEP)
        else:
            self.gauged = self.fitted = self.fitted & (self.heights > self.bottom + self.end)
        self._take_thickness(across)

    def _take_thickness(self, across: Reals) -> None:
        """On the pitch circle, or at the point of the flank nearest to it."""
        flanks, pitch = self.design.flanks, self.height(self.design.circles.pitch)
        if flanks:
            self.thickness, self.lean = flanks.thickness, math.cos(flanks.transverse_pressure_angle)
            helix = flanks.helix_angle
        else:
            heights, shares = self.heights[self.gauged], self.pattern.shares(self.ruler.pieces.points[self.gauged])
            pitch = float(np.clip(pitch, heights[-1], heights[0]))
            share, self.lean = (float(np.interp(-pitch, -heights, each)) for each in (shares, across[self.gauged]))
            helix = math.atan(self.pattern.slant)
            self.thickness = 2 * share * self.pattern.half_pitch(pitch) * math.cos(helix)
        # What a deviation of one flank adds to the lobe's normal thickness.
        self.thickening = math.cos(helix) / self.lean * (-1 if self.pattern.internal else 1)

    @property
    def body_height(self) -> float:
        """Of the bore, keyway, hole or outside that comes nearest to the roots."""
        curves = (curve for contour in self.design.profile.contours for curve in contour.period)
        heights = (float(self.pattern.heights(curve.points(steps(32))).max()) for curve in curves)
        lowest = self.root - self.end
        return (
            -math.inf
            if isinstance(self.design.arrangement, Linear)
            else max((h for h in heights if h < lowest), default=-math.inf)
        )

    def height(self, size: float) -> float:
        return size / self.pattern.size_per_height

    def size(self, height: float) -> float:
        return height * self.pattern.size_per_height

    def ruler_of(self, teeth: Contour[Curve]) -> Ruler:
        """For these teeth, or for their limits."""
        curves, pattern = teeth.period, self.pattern
        if isinstance(pattern, Row):
            floor = self.design.circles.root - 1e-9
            curves = tuple(each for each in curves if each.end.real < pattern.pitch / 2 and each.end.imag > floor)
            curves = tuple(each for each in curves if each.start.imag > floor)
        pieces = Pieces.of(curves)
        folded, lobes, sides = pattern.fold(pieces.points)
        pieces = pieces._replace(points=folded, normals=pieces.normals / pattern.frames()[0][lobes])
        # A period starts on the tip, so the side's pieces may run on past its end.
        order = np.roll(np.arange(len(sides)), -int(np.argmin(sides)))
        side = pieces.taken(order[sides[order] == 1])
        first, last = pattern.heights(side.points[[0, -1]])
        return Ruler(side if first > last else side.taken(np.arange(len(side.points))[::-1]))

    def place_at(self, height: float) -> Points:
        """The point of the side at a height, as an array of one."""
        return np.asarray(
            np.interp([-height], -self.heights[self.flank], self.ruler.pieces.points[self.flank]), complex
        )
