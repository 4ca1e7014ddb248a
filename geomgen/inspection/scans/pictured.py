"""A picture's edge against a part. Its errors are alike over long stretches, so more points do not lessen them."""

import math
from dataclasses import replace

import numpy as np
from scipy.ndimage import binary_opening, gaussian_filter1d, maximum_filter1d

from geomgen.curves.curve import Mask, Reals
from geomgen.dimensions.limits import Limits
from geomgen.inspection.accuracy.result import Grading
from geomgen.inspection.placing.section import Section
from geomgen.inspection.scans.comparison import Comparison
from geomgen.inspection.scans.evidence import Findings
from geomgen.inspection.scans.limits import Gross
from geomgen.inspection.scans.options import ScanOptions
from geomgen.inspection.scans.remarks import Remarks, numbered
from geomgen.inspection.scans.result import Inspection
from geomgen.inspection.scans.teeth import FlankMeans
from geomgen.messages import Message
from geomgen.parts.part import AnyPart
from geomgen.units import Length

_ROOM = 4  # uncertainties; limits that are closer together cannot be checked
_SURELY = 2  # uncertainties beyond a limit, for a fault
# Along the edge, in mm. A shorter lump may be lint, and a shorter nick a speck on the glass.
_LINT, _DUST = 2.0, 0.6
# A side wall makes the teeth differ (in depths), and the part oval or its edge stepped (its doubt, in blurs).
_UNLIKE, _OVAL, _STEPPED = 0.01, 0.002, 0.3
_WHOLE = 0.6  # of the usual number of points; a lobe with fewer was not all traced


class PictureComparison(Comparison):
    """A part passes only where it is inside its limits by the uncertainty, and fails only well outside them."""

    def __init__(self, part: AnyPart, section: Section, options: ScanOptions) -> None:
        super().__init__(part, section.edge, options, exact=False)
        self._section, scan = section, self._datum
        levers = abs((scan.points * scan.normals.conjugate()).real)
        self._doubts: Reals = np.hypot(section.edge_uncertainty, (section.scale_uncertainty or 0) * levers)
        self.uncertainty = float(np.median(self._doubts[scan.gauged]))

    @property
    def _shows_a_wall(self) -> bool:
        section, tooth = self._section, self._section.tooth
        is_oval = section.tilt or (section.scale_uncertainty or 0) > _OVAL
        is_stepped = section.edge_uncertainty > _STEPPED * section.blur
        return bool(tooth and tooth.scatter > _UNLIKE * tooth.depth and (is_oval or is_stepped))

    def result(self, notes: list[Message]) -> Inspection:
        return replace(super().result(notes), uncertainty=self.uncertainty)

    def _rounding(self) -> Reals:
        """For each point, how far the picture's blur may have rounded a corner near it."""
        ruler, blur = self._template.ruler, self._section.blur
        places = np.arange(0, ruler.along[-1], step := max(blur / 4, float(ruler.along[-1]) / 4000))
        normals = np.interp(places, ruler.along, ruler.pieces.normals)
        turn = np.sqrt(np.maximum(1 - abs(gaussian_filter1d(normals, 1.5 * blur / step, mode="nearest")) ** 2, 0))
        reach = maximum_filter1d(turn, 2 * math.ceil(2 * blur / step) + 1)
        return np.asarray(1.2 * blur * np.interp(ruler.along[self._datum.pieces], places, reach) ** 2)

    def _judge_points(self, counted: Mask, noise: float, remarks: Remarks) -> tuple[Mask, Mask]:
        scan, tolerance = self._datum, self._tolerance
        excess, rounding, index = tolerance.excess(scan), self._rounding(), np.flatnonzero(counted)
        spacing = float(np.median(abs(np.diff(scan.points))))
        lengths = min(_LINT, 1.2 * self._template.depth), min(_DUST, self._template.depth / 2)
        outs, doubtful = [], counted & False
        for each, length in zip(excess, lengths, strict=True):
            out, near = counted & False, counted & False
            out[index] = binary_opening(
                (each - rounding - _SURELY * self._doubts)[index] > 0, np.ones(max(round(length / spacing), 5))
            )
            near[index] = binary_opening((each - rounding + self._doubts)[index] > 0, np.ones(3))
            outs.append(out)
            doubtful |= near
        if self._shows_a_wall and outs[0].any():
            outs[0] = counted & False
            remarks.measure_again.append(
                "A side wall or a shadow lies beside the teeth, and looks like extra metal. "
                "Put the part in the middle of the glass, or stand further back."
            )
        out = outs[0] | outs[1]
        explained = remarks.on_lands(scan, tolerance, out)
        for each, found, harm in zip(excess, outs, ("too much", "too little"), strict=True):
            remarks.on_points(scan, each, found & ~explained, harm, not isinstance(tolerance, Gross))
        if _ROOM * self.uncertainty > tolerance.width:
            remarks.measure_again.append(_too_fine(self.uncertainty, tolerance.width))
        elif (doubtful := doubtful & ~out).any():
            remarks.measure_again.append(
                f"{remarks.noun} {numbered(np.unique(scan.lobes[doubtful]) + 1)}: "
                "the edge is too near its limit, or beyond "
                "it for too short a stretch, for a picture to tell. Clean the part and the glass, or check it by hand."
            )
        self._check_whole(counted, remarks)
        return out, doubtful & ~out

    def _check_whole(self, counted: Mask, remarks: Remarks) -> None:
        counts = np.bincount(self._datum.flanks[counted], minlength=2 * self._template.pattern.count)
        if len(lobes := np.unique(np.flatnonzero(counts < _WHOLE * np.median(counts)) // 2) + 1):
            remarks.measure_again.append(f"{remarks.noun} {numbered(lobes)}: not all of the edge shows. Look at it.")
        if self._design.helical:
            remarks.measure_again.append("A picture shows helical teeth thicker than they are. Measure over balls.")

    def _thicknesses(
        self, means: FlankMeans, sound: Mask, noise: float, remarks: Remarks
    ) -> tuple[Reals, Limits | None]:
        sizes = FlankMeans(self._datum, self._datum.on_teeth).thicknesses
        limits = self._limits.thickness if self._limits else None
        if limits:
            doubt = 2 * abs(self._template.thickening) * self.uncertainty
            excess = np.nan_to_num(np.maximum(sizes - limits.high, limits.low - sizes), nan=0)
            with_more_metal = (sizes > limits.high) != self._design.internal
            out = (excess > _SURELY * doubt) & ~(with_more_metal & self._shows_a_wall)
            remarks.on_thicknesses(sizes, limits, Findings(out, out & False))
            if _ROOM * doubt > limits.high - limits.low:
                remarks.measure_again.append(f"Tooth thickness: {_too_fine(doubt, limits.high - limits.low, 'the')}")
            elif (near := (excess > -doubt) & ~out).any():
                remarks.measure_again.append(
                    f"{remarks.noun} {numbered(np.flatnonzero(near) + 1)}: the thickness is too near its limit for a "
                    "picture to tell. Check it with pins."
                )
        return sizes, limits

    def _grade(self, counted: Mask, doubtful: Mask, noise: float, remarks: Remarks) -> Grading | None:
        if self._design.accuracy and self._design.accuracy.wanted and not self._options.band:
            remarks.measure_again.append("A picture cannot grade a gear's accuracy. Scan it on a measuring machine.")
        return None

    def _suspect_a_ball(self, on_flank: Reals) -> None:
        """A picture has none."""

    def _beyond_a_section(self, strays: Mask) -> list[str]:
        left_open = [each for each in super()._beyond_a_section(strays) if "keep_origin" not in each][:-1]
        if self._options.tip_diameter or self._options.bore:
            left_open.append("the part's size, which is only as true as the one that you gave for a scale")
            left_open.append("roundness, from which any tilt of the camera was corrected")
        return [*left_open, "whatever lies inside the silhouette, and the body"]


def _too_fine(doubt: float, width: float, article: str = "The") -> str:
    return (
        f"{article} picture is uncertain by {Length(doubt):.3f}, too much for limits {Length(width):.3f} apart. "
        "Check it with pins, or on a measuring machine."
    )
