"""How far each measured point lies beyond what its part allows."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Points, Reals
from geomgen.dimensions.limits import Limits
from geomgen.inspection.placing.template import Template
from geomgen.inspection.scans.surfaces import FLANK, ROOT, TIP, Surfaces, beyond_corner
from geomgen.parts.design import Linear, ToothLimits

GROSS = 0.12  # tooth depths; where nothing sets a limit, this far off is still broken or uncut
_CORNER_BREAK = 0.06  # tooth depths down from a tip's corner, over which it may be rounded
_SHOWS_A_CORNER = 15  # points a flank; with fewer, a rounded corner and a sloping flank look alike


class Excess(NamedTuple):
    """Positive where a point is beyond a limit."""

    too_much: Reals
    too_little: Reals


class Tolerance(ABC):
    """`width` is the room between the limits where it is least, and `tips` and `roots` are limits on heights."""

    width = math.inf
    tips: Limits | None = None
    roots: Limits | None = None

    def __init__(self, template: Template) -> None:
        self._template = template

    @abstractmethod
    def excess(self, scan: Surfaces) -> Excess: ...

    def unexcused(self, scan: Surfaces, excess: Excess) -> Excess | None:
        """The same, for points that may or may not lie on something with more freedom. None if there are none."""
        return None

    def drawn(self) -> tuple[Reals, Reals]:
        """The least and the greatest deviation at each piece of the template, for plots. NaN where it is no band."""
        nowhere = np.full(len(self._template.heights), math.nan)
        return nowhere, nowhere

    def shapes(self) -> Reals:
        """The ways in which a good part's teeth may all differ from the drawing: an even thinning, at least."""
        return np.ones((len(self._template.heights), 0 if isinstance(self._template.design.arrangement, Linear) else 1))

    def _own_lands(self) -> None:
        circles = self._template.design.circles
        self.tips, self.roots = (
            limits and Limits.between(*map(self._template.height, limits))
            for limits in (circles.tip_limits, circles.root_limits)
        )


class Gross(Tolerance):
    """No limits on single points: only what is far from the rest of its surface is wrong."""

    def excess(self, scan: Surfaces) -> Excess:
        template = self._template
        root = 0.0 if scan.root.height is None else scan.root.height - template.root
        off = scan.deviations - (scan.surfaces == TIP) * (scan.tip_height - template.tip)
        spare = GROSS * template.depth + (scan.surfaces == ROOT) * abs(root)
        return Excess(off - spare, -off - spare)


class Band(Tolerance):
    """The same distance on either side of the whole outline."""

    def __init__(self, template: Template, band: float) -> None:
        super().__init__(template)
        self._band, self.width = band, 2 * band
        self.tips, self.roots = (Limits(height - band, height + band) for height in (template.tip, template.root))

    def excess(self, scan: Surfaces) -> Excess:
        return Excess(scan.from_outline - self._band, -scan.from_outline - self._band)

    def drawn(self) -> tuple[Reals, Reals]:
        band = np.full(len(self._template.heights), self._band)
        return -band, band


class Outlines(Tolerance):
    """Between an outline with most metal and one with least, which the root's tolerance lowers.

    A ball is measured against those outlines themselves, so it does not matter where on a corner it touches.
    """

    def __init__(self, template: Template, limits: ToothLimits) -> None:
        super().__init__(template)
        self._own_lands()
        self._most, self._least = map(template.ruler_of, limits.outlines())
        self._sink = self.roots.high - self.roots.low if self.roots else 0.0
        self.width = self._sink or math.inf
        self._lowest_tip = self.tips.low if self.tips else template.tip
        heights = template.pattern.heights(self._least.pieces.points)
        self._least = self._least.prolonged(heights < heights.max() - 1e-7 * template.depth, template.depth)

    def excess(self, scan: Surfaces) -> Excess:
        much, little = self._excess(scan.folded, scan.probe_radius)
        return Excess(much, np.where(scan.surfaces == TIP, np.maximum(little, self._lowest_tip - scan.heights), little))

    def _excess(self, folded: Points, radius: float) -> Excess:
        """The root's tolerance lowers the whole gap along its middle. The tips have a limit of their own."""
        outward = self._template.pattern.ups(self._least.pieces.points[-1:])
        feet, pattern = self._least.measure(folded + self._sink * outward), self._template.pattern
        upward, cosines = pattern.heights(folded) - self._lowest_tip, (feet.normals / pattern.ups(folded)).real
        little = radius - beyond_corner(feet.distances, upward, cosines)
        return Excess(self._most.measure(folded).distances - radius, little)

    def drawn(self) -> tuple[Reals, Reals]:
        much, little = self._excess(self._template.ruler.pieces.points, 0.0)
        shown = np.where(self._template.heights < self._lowest_tip - self._sink, 1.0, math.nan)
        return little * shown, -much * shown

    def shapes(self) -> Reals:
        """Either limit, too, since those differ from the drawing far more at the tips than at the root."""
        return np.column_stack([super().shapes(), *self._excess(self._template.ruler.pieces.points, 0.0)])


class Thickness(Tolerance):
    """Teeth whose limits are on their thickness, and perhaps on their tips and roots.

    Those apply to a tooth's two flanks together. Errors of pitch and form move a single point further, so a flank has
    more room: as far as the effective limit where there is one, and otherwise the limits' own width.
    """

    def __init__(self, template: Template, limits: ToothLimits, thickness: Limits) -> None:
        super().__init__(template)
        self._own_lands()
        self._actual = low, high = Limits.between(*map(self._deviation, thickness))
        effective = limits.effective_thickness
        self._form = Limits(2 * low - high, 2 * high - low if effective is None else self._deviation(effective))
        self.width = self._form.high - self._form.low

    def _deviation(self, thickness: float) -> float:
        """Of each flank of a lobe that has this thickness."""
        return (thickness - self._template.thickness) / (2 * self._template.thickening)

    def drawn(self) -> tuple[Reals, Reals]:
        shown = np.where(self._template.flank, 1.0, math.nan)
        return self._actual.low * shown, self._actual.high * shown

    def excess(self, scan: Surfaces) -> Excess:
        much, little = np.minimum(self._over_tooth(scan), self._over_root(scan)), self._inside_tooth(scan)
        for land, limits in ((scan.tip, self.tips), (scan.root, self.roots)):
            if limits:
                much = np.where(land.points, np.maximum(much, land.heights - limits.high), much)
                little = np.where(land.points, np.maximum(little, limits.low - land.heights), little)
        return Excess(much, little)

    def unexcused(self, scan: Surfaces, excess: Excess) -> Excess:
        """A ball low on a flank may rest on a full root instead, and a last point may lie on a rounded corner."""
        template, (much, little) = self._template, excess
        nominal = scan.contact_heights - scan.deviations * scan.cosines
        on_flank = scan.on_flank & (nominal > template.bottom) & (nominal < scan.tip_height - template.end)
        if scan.probe_radius:
            much = np.where(on_flank, np.maximum(much, scan.from_flank - self._form.high), much)
        if scan.on_flank.sum() < _SHOWS_A_CORNER * len(np.unique(scan.flanks[scan.on_flank])):
            little = np.where(on_flank, np.maximum(little, self._form.low - scan.from_flank), little)
        return Excess(much, little)

    def _over_tooth(self, scan: Surfaces) -> Reals:
        template, radius = self._template, scan.probe_radius
        tip = self.tips.high if self.tips else max(scan.tip_height, template.tip) + GROSS * template.depth
        sideways, upward = scan.from_flank - self._form.high, scan.heights - tip
        round_corner = beyond_corner(sideways + radius, upward + radius, scan.cosines) - radius
        # That takes both faces for flat. A hub's are hollow, which a ball on its corner would be blamed for.
        return np.asarray(0.85 * round_corner + 0.15 * np.maximum(sideways, upward))

    def _over_root(self, scan: Surfaces) -> Reals:
        """A root's shape is free. Any hollow one lies under the line from the highest root to the end of the flank."""
        template, radius = self._template, scan.probe_radius
        root = min(self.roots.high if self.roots else template.root + GROSS * template.depth, template.bottom)
        share = float(template.pattern.shares(template.place_at(template.bottom))[0])
        half_pitch, rise = template.pattern.half_pitch(template.bottom), template.bottom - root
        slope = math.atan2(rise, (1 - share) * half_pitch)
        over_line = (scan.heights + radius - root) * math.cos(slope) - (1 - scan.shares) * half_pitch * math.sin(slope)
        return np.maximum(over_line - radius, scan.heights - template.bottom)

    def _inside_tooth(self, scan: Surfaces) -> Reals:
        template, gross = self._template, GROSS * self._template.depth
        tip = self.tips.low if self.tips else scan.tip_height - template.end / 3
        # A rounded corner is a sharp one moved inward and grown again.
        broken = max(_CORNER_BREAK * template.depth - (template.tip - template.top), 0)
        rounding = broken * np.sqrt((1 + scan.cosines) / np.maximum(1 - scan.cosines, 0.1))
        grown = scan.probe_radius + rounding
        upward = scan.heights - (tip - template.tip + template.top) + grown
        inside = grown - beyond_corner(scan.from_flank - self._form.low + grown, upward, scan.cosines)
        if not self.tips:
            inside = np.where(scan.surfaces < FLANK, inside - gross, inside)
        floor = self.roots.low if self.roots else min(scan.root.height or template.root, template.root) - gross
        in_root = np.maximum(floor - scan.heights, -scan.from_outline - gross - (template.root - floor))
        return np.where(template.heights[scan.pieces] < template.bottom + template.end, in_root, inside)


def tolerance_of(template: Template, band: float | None) -> Tolerance:
    limits = template.design.limits
    if band:
        return Band(template, band)
    accuracy = template.design.accuracy
    if limits is None or (accuracy and accuracy.wanted):  # which then says how far a flank may stray
        return Gross(template)
    return Thickness(template, limits, limits.thickness) if limits.thickness else Outlines(template, limits)
