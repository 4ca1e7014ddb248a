"""A scan in the part's frame, with each point put down to the surface that it touches."""

import numpy as np

from geomgen.curves.curve import Indices, Mask, Points, Reals
from geomgen.inspection.placing.alignment import FAR, Pose
from geomgen.inspection.placing.template import Template
from geomgen.inspection.scans.hollows import in_hollows
from geomgen.inspection.scans.lands import root_land, tip_land
from geomgen.parts.design import Linear

TIP, CORNER, FLANK, ROOT = range(4)
_THINNEST_TOP = 0.09  # tooth depths; a sprocket's maximum gap form lies nearly this far inside the middle one
_DEEPEST_HOLLOW = 1.5  # tooth depths below the root; a deeper one has points on its walls too


def beyond_corner(one: Reals, other: Reals, cosine: Reals) -> Reals:
    """The distance from a convex corner's body, given those from its two faces and the cosine between their normals."""
    across = np.sqrt(np.maximum(one**2 + other**2 - 2 * one * other * cosine, 0) / np.maximum(1 - cosine**2, 1e-6))
    return np.where((one > cosine * other) & (other > cosine * one), across, np.maximum(one, other))


class Surfaces:
    """Arrays follow the scan's points. Every distance and height is of the ball's rim, where there is a ball.

    A real tip is seldom where it is drawn, so the nearest drawn curve cannot say which surface a point is on. The tip
    is found first, and the flank is carried on up to it.
    """

    def __init__(self, template: Template, pose: Pose, points: Points, probe_radius: float) -> None:
        self.template, self.pose, self.probe_radius = template, pose, probe_radius
        pattern, self.points = template.pattern, pose.to_part(points)
        self.folded, self.lobes, self.sides = pattern.fold(self.points)
        self.heights: Reals = pattern.heights(self.folded) - probe_radius
        self.shares = pattern.shares(self.folded)
        feet = template.ruler.measure(self.folded)
        self.pieces = feet.pieces
        self.from_outline: Reals = feet.distances - pattern.ball_reach(probe_radius, self.folded, feet.normals)
        self.from_flank, self._normals, self.along = self.from_outline.copy(), feet.normals, feet.along
        first, last = np.flatnonzero(template.flank)[[0, -1]]
        self._reach_up((feet.pieces <= first) & (abs(self.heights - template.tip) < 2 * template.depth))
        self.cosines: Reals = (self._normals / pattern.ups(self.folded)).real  # between flank and tip
        self.surfaces: Indices = np.where(feet.pieces > last, ROOT, FLANK)
        self.deviations = self.from_flank.copy()
        self.root = root_land(template, self.heights, self.shares, self.from_outline)
        if probe_radius and not template.design.tooth_form.root_works:
            # A ball on a root that is higher than drawn may be nearer to the drawn flank, without touching it.
            self.surfaces[self.heights < max(self._roots) + template.end] = ROOT
        self._part_tip_from_flank()
        self.normals = pattern.unfolded(self._normals, self.lobes, self.sides)
        self.contacts: Points = self.points - self.normals * pattern.ball_reach(
            probe_radius, self.folded, self._normals
        )
        self.contact_heights = pattern.heights(pattern.fold(self.contacts).points)
        self.on_teeth = self._among_teeth()
        self.on_flank: Mask = self.on_teeth & (self.surfaces == FLANK)
        self.gauged: Mask = self.on_flank & template.gauged[self.pieces] & (self.heights > min(self._roots))
        self.gauged &= self.contact_heights - self.deviations * self.cosines < self.tip_height - template.end

    @property
    def tip_height(self) -> float:
        """As measured, or else as drawn."""
        return self.template.tip if self.tip.height is None else self.tip.height

    @property
    def flanks(self) -> Indices:
        """A number for each side of each lobe."""
        return np.asarray(2 * self.lobes + self.sides)

    @property
    def _roots(self) -> list[float]:
        """The root's heights: as drawn, as measured, and at its limits."""
        template = self.template
        limits = map(template.height, template.design.circles.root_limits or ())
        return [template.root, self.root.height or template.root, *limits]

    def _reach_up(self, near_tip: Mask) -> None:
        folded, pattern = self.folded[near_tip], self.template.pattern
        feet = self.template.flank_ruler.measure(folded)
        self.from_flank[near_tip] = feet.distances - pattern.ball_reach(self.probe_radius, folded, feet.normals)
        self._normals[near_tip], self.along[near_tip] = feet.normals, feet.along

    def _part_tip_from_flank(self) -> None:
        template, radius, depth = self.template, self.probe_radius, self.template.depth
        upper = (self.surfaces == FLANK) & (self.heights + radius > template.root + depth / 2)
        near_top = template.flank[self.pieces] & (template.heights[self.pieces] > template.top - depth / 4)
        near_top &= abs(self.from_flank) < FAR * depth
        # The points of a low tip are among these and lie inward, so the flanks' own level is in the upper part.
        level = float(np.percentile(self.from_flank[near_top], 70)) if near_top.any() else 0.0
        level = max(level, -_THINNEST_TOP * depth)
        sideways = self.from_flank - level + radius
        self.tip = tip_land(template, self.heights, self.shares, np.where(upper, radius * self.cosines - sideways, 0))
        upward = self.heights - self.tip_height + radius
        # Only a ball, or a stray, lies round a sharp corner. A drawn chamfer counts as the corner too.
        corner = upper & (sideways > self.cosines * upward) & (upward > self.cosines * sideways)
        tip = upper & (upward > sideways) & ~corner
        self.deviations[corner] = beyond_corner(sideways, upward, self.cosines)[corner] - radius + level
        if template.top < template.tip - 1e-9:
            finish = upper & (
                self.heights + radius * (1 - self.cosines) > template.top + self.tip_height - template.tip
            )
            finish &= ~tip | (template.heights[self.pieces] < template.tip - 1e-9)
            corner, tip = corner | finish, tip & ~finish
            self.deviations[finish] = self.from_outline[finish]
        self.surfaces[corner], self.surfaces[tip] = CORNER, TIP
        self.deviations[tip] = self.heights[tip] - template.tip
        self._normals[tip] = template.pattern.ups(self.folded[tip])
        # Tip and corner are put before the start of the prolonged flank, so that `along` orders every point.
        self.along[corner] = depth * (np.tanh((sideways - upward)[corner] / depth) - 3)
        self.along[tip] = (self.shares[tip] - 1) * template.pattern.half_pitch(template.tip) - 5 * depth

    def _among_teeth(self) -> Mask:
        """What lies deeper in the metal, such as a bore, or far out in the air is no part of the teeth."""
        template, design = self.template, self.template.design
        floor = min(self._roots) - min(FAR * template.depth, design.thinnest_wall / 2)
        near = (self.heights > floor - _DEEPEST_HOLLOW * template.depth) & (
            self.heights < template.tip + template.depth
        )
        if isinstance(row := design.arrangement, Linear):  # whose end faces come up to the root
            from_end = np.minimum(self.points.real, row.teeth * row.pitch - self.points.real)
            near &= from_end > np.where(self.heights < template.root + template.end, template.end, 0)
        among = near & (self.heights > floor)
        deep = near & ~among & (self.heights > template.body_height + template.end)
        if deep.any():
            places, levels = template.pattern.places(self.points), self.heights[deep] / template.depth
            among[deep] = in_hollows(places[deep], levels, places[among], template.pattern.count)
        return np.asarray(among)

    def in_order(self, which: Mask) -> Indices:
        """Those points as they follow each other round the outline."""
        index = np.flatnonzero(which)
        sides = self.sides[index]
        onward = np.where(sides != self.template.pattern.internal, 1, -1) * self.along[index]
        lobes = self.lobes[index] * (-1 if isinstance(self.template.design.arrangement, Linear) else 1)
        return index[np.lexsort((self.deviations[index], onward, 2 * lobes + sides))]

    def side_by_side(self, which: Mask) -> Indices:
        """Those points by their place on the tooth, whichever tooth that is."""
        index = np.flatnonzero(which)
        return index[np.lexsort((self.lobes[index], self.along[index], self.sides[index]))]
