"""What a scan shows, in words: its faults, what to measure again, and what it cannot say."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from geomgen.curves.curve import Mask, Points, Reals
from geomgen.dimensions.limits import Limits
from geomgen.inspection.accuracy.result import Grading
from geomgen.inspection.placing.template import Template
from geomgen.inspection.scans.evidence import Findings
from geomgen.inspection.scans.lands import Land
from geomgen.inspection.scans.limits import GROSS, Tolerance
from geomgen.inspection.scans.surfaces import ROOT, Surfaces
from geomgen.units import Bare, Figure, Length

_MOST_PLACES = 12  # doubtful points that get a sentence each; the rest share one
_FAR_FROM_DRAWING = 0.025  # tooth depths; more than a blank's usual tolerance
_SURFACES = ("tip", "corner of the tip", "{} flank", "root")


class Remarks:
    """Gathers sentences, and for each lobe the phrases that say what is wrong with it."""

    def __init__(self, template: Template) -> None:
        self._template, self.noun = template, "Space" if template.pattern.internal else "Tooth"
        self.of_lobes: list[list[str]] = [[] for _ in range(template.pattern.count)]
        self.of_part: list[str] = []
        self.measure_again: list[str] = []
        self.far_from_drawing: list[str] = []
        self._out_of_class: tuple[int, ...] = ()

    @property
    def failing(self) -> tuple[int, ...]:
        return tuple(lobe + 1 for lobe in range(len(self.of_lobes)) if self.faults_of(lobe))

    def faults_of(self, lobe: int) -> tuple[str, ...]:
        return (*self.of_lobes[lobe], *["outside its accuracy class"] * (lobe in self._out_of_class))

    @property
    def faults(self) -> list[str]:
        found = ((number, phrases) for number, phrases in enumerate(self.of_lobes, 1) if phrases)
        return [*(f"{self.noun} {number}: {'; '.join(phrases)}." for number, phrases in found), *self.of_part]

    def _land_name(self, land: str) -> str:
        return f"{land} {self._template.design.arrangement.size_name}"

    def on_thicknesses(self, sizes: Reals, limits: Limits, found: Findings) -> None:
        name = "space width" if self._template.pattern.internal else "thickness"
        for lobe in np.flatnonzero(found.out):
            self.of_lobes[lobe].append(_beyond(name, sizes[lobe], limits))
        if found.doubtful.any():
            self.measure_again.append(
                f"{self.noun} {numbered(np.flatnonzero(found.doubtful) + 1)}: the {name} reads beyond its limit, "
                "but by less than the noise could explain. Measure more points on both flanks, or check it with pins."
            )

    def on_lands(self, scan: Surfaces, tolerance: Tolerance, out: Mask) -> Mask:
        """Returns the points that a wrong tip or root explains, which need not be named tooth by tooth."""
        template, explained = self._template, out & False
        lands: tuple[tuple[str, Land, Limits | None, float, Mask], ...] = (
            (
                "tip",
                scan.tip,
                tolerance.tips,
                template.tip,
                scan.contact_heights > scan.tip_height - template.depth / 4,
            ),
            ("root", scan.root, tolerance.roots, template.root, scan.root.points | (scan.surfaces == ROOT)),
        )
        for word, land, limits, drawn, zone in lands:
            if land.height is None:
                continue
            name, size, off = self._land_name(word), template.size(land.height), abs(land.height - drawn)
            if limits and not limits.low <= land.height <= limits.high and (out & land.points).any():
                self.of_part.append(f"The {_beyond(name, size, Limits.between(*map(template.size, limits)))}.")
                explained |= zone
            elif not limits and off > _FAR_FROM_DRAWING * template.depth:
                said = f"The {name} is {Length(size):.3f}, where {Figure(template.size(drawn)):.3f} is drawn."
                if off > GROSS * template.depth:
                    self.measure_again.append(f"{said} It has no limits, so check it against the drawing.")
                self.far_from_drawing.append(said)
        return explained

    def on_points(self, scan: Surfaces, excess: Reals, out: Mask, harm: str, has_limits: bool) -> None:
        worst = np.zeros(len(self.of_lobes))
        np.maximum.at(worst, scan.lobes[out], excess[out])
        broken = "far from its profile, as if broken or uncut"
        for lobe in np.flatnonzero(worst):
            if (not has_limits or worst[lobe] > GROSS * self._template.depth) and broken not in self.of_lobes[lobe]:
                self.of_lobes[lobe].append(broken)
            if has_limits:
                self.of_lobes[lobe].append(f"up to {Length(worst[lobe]):.3f} {harm} metal")

    def on_doubts(self, scan: Surfaces, scanned: Points, doubtful: Mask, too_much: Reals, too_little: Reals) -> None:
        excess = np.maximum(too_much, too_little)
        index = np.flatnonzero(doubtful)
        index = index[np.argsort(-excess[index], kind="stable")]
        sides = self._template.design.arrangement.flank_names
        for each in index[:_MOST_PLACES]:
            surface = _SURFACES[scan.surfaces[each]].format(sides[scan.sides[each]])
            harm = "more" if too_much[each] > too_little[each] else "less"
            self.measure_again.append(
                f"{self.noun} {scan.lobes[each] + 1}, {surface}, at x {Bare(scanned[each].real):.3f}, "
                f"y {Length(scanned[each].imag):.3f}: one point has {Length(excess[each]):.3f} {harm} metal than is "
                "allowed. Clean it, and measure there and close on both sides."
            )
        if len(rest := index[_MOST_PLACES:]):
            lobes = numbered(np.unique(scan.lobes[rest]) + 1)
            self.measure_again.append(f"{len(rest)} more such points lie on {self.noun.lower()} {lobes}.")

    def on_grading(self, grading: Grading) -> None:
        self.of_part += grading.faults
        self.measure_again += grading.doubts
        self._out_of_class = grading.failing_lobes

    def unmeasured(self, scan: Surfaces, tolerance: Tolerance, thicknesses: Reals) -> Iterator[str]:
        if len(missing := np.flatnonzero(np.isnan(thicknesses)) + 1):
            yield f"{self.noun.lower()} {numbered(missing)}, where a flank has no points"
        for word, land, limits in (("tip", scan.tip, tolerance.tips), ("root", scan.root, tolerance.roots)):
            if land.height is None or not limits:
                yield f"the {self._land_name(word)}, which has {'too few points' if limits else 'no limits'}"


def _beyond(name: str, size: float, limits: Limits) -> str:
    off, side = (limits.low - size, "under") if size < limits.low else (size - limits.high, "over")
    return f"{name} {Figure(size):.3f} is {Length(off):.3f} {side} its limit"


def numbered(numbers: Sequence[int] | np.ndarray) -> str:
    """Rising numbers as `1, 4 to 9`."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda item: item[1] - item[0]))
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
