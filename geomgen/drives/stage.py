"""A pinion and a wheel, chosen for a ratio and a centre distance."""

import math
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.gears.shifting import Gearing
from geomgen.dimensions.gears.stage import Split, splits
from geomgen.dimensions.limits import MOST_TEETH
from geomgen.dimensions.report import Factor
from geomgen.drives.drive import turned
from geomgen.drives.pair import Pair
from geomgen.drives.placed import Placed
from geomgen.drives.train import FAR_RATIO, NEAR_RATIO, Percent, Train, gear_input, ratio_error, ratio_notes
from geomgen.errors import GeometryError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart
from geomgen.units import INCH, Length, at_least

_BEST_SHIFT_SUM = 0.25  # a little positive, for stronger roots; it decides between pairs of one ratio
# To offer in place of a size that has no stage.
_USUAL_MODULES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40)
_USUAL_PITCHES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 72, 96, 120)


@dataclass(frozen=True, kw_only=True)
class StageChoice:
    """Counts that give about the wanted ratio. A specific sliding is that at the gear's root."""

    pinion_teeth: int
    wheel_teeth: int
    ratio: Factor
    ratio_error: Percent
    pinion_shift: Factor
    wheel_shift: Factor
    pinion_sliding: Factor
    wheel_sliding: Factor


@dataclass(frozen=True, kw_only=True)
class StageDimensions(StageChoice):
    """The best of the ranked choices, and its mesh."""

    center_distance: float
    mesh: MeshDimensions
    choices: tuple[StageChoice, ...]


@grouped("stage", common=("ratio", "center_distance"), body=("pinion_bore", "wheel_bore"))
@fields.frozen(kw_only=True)
class Stage(Train):
    """Two external gears that mesh at exactly a centre distance. The pinion stands on the origin."""

    kind: ClassVar[str] = "stage"

    ratio: Input[float] = fields.required(fields.number(None, "The wheel's teeth over the pinion's.", 1, 100))
    center_distance: Input[float] = fields.required(fields.length(None, "The distance between the axes."))
    pinion_bore: Input[float | str | None] = gear_input("bore", "The pinion's bore: 20, 25H7 or a spline.")
    wheel_bore: Input[float | str | None] = gear_input("bore", "The wheel's bore.")

    @property
    def title(self) -> str:
        return f"Stage {self._tooth_size()} z{self.pinion.teeth}/{self.wheel.teeth}"

    @property
    def dimensions(self) -> StageDimensions:
        """The counts, the shifts, the sliding, the mesh and the ranked choices."""
        return self._dimensions

    @property
    def pinion(self) -> Gear:
        return self._gears[0]

    @property
    def wheel(self) -> Gear:
        return self._gears[1]

    def _parts(self) -> dict[str, AnyPart]:
        return {"pinion": self.pinion, "wheel": self.wheel}

    def _placements(self) -> tuple[Placed, ...]:
        return self._turned(0.0)

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        return turned(self._pair, angle)

    def _work_out(self, gearing: Gearing) -> list[str]:
        if not (found := self._splits(gearing, self.center_distance)):
            raise self._refusal(gearing)
        # A pair with a doubt about its mesh is offered only if all have one.
        ranked = [split for split in found if self._runs_well(split)] or found
        best, choices = ranked[0], tuple(map(self._choice, ranked))
        gears = self._made(best, self.pinion_bore, self.wheel_bore)
        pair = Pair(*gears, center_distance=self.center_distance)
        assert isinstance(pair.dimensions, MeshDimensions)
        dimensions = StageDimensions(
            **vars(choices[0]), center_distance=self.center_distance, mesh=pair.dimensions, choices=choices
        )
        self._gears: tuple[Gear, Gear]
        self._pair: Pair
        self._dimensions: StageDimensions
        vars(self).update(_gears=gears, _pair=pair, _dimensions=dimensions)
        notes = [*pair.warnings, *ratio_notes(best.ratio, self.ratio)]
        if not best.balanced:
            notes.append(
                f"The sliding is {best.sliding[0]:.2f} on the pinion and {best.sliding[1]:.2f} on the wheel. "
                "Balancing it would undercut a gear or thin its tips; smaller teeth leave more room."
            )
        return notes

    def _splits(self, gearing: Gearing, distance: float) -> list[Split]:
        """The nearest ratio first, but of those that are near enough, balanced ones before the others."""

        def error(split: Split) -> float:
            return abs(ratio_error(split.ratio, self.ratio))

        def rank(split: Split) -> tuple[float, bool, float, float]:
            shifts = split.pinion.shift + split.wheel.shift
            return max(error(split), NEAR_RATIO), not split.balanced, error(split), abs(shifts - _BEST_SHIFT_SUM)

        found = splits(gearing, self.ratio, distance, self.backlash)
        return sorted((split for split in found if error(split) <= FAR_RATIO), key=rank)

    def _runs_well(self, split: Split) -> bool:
        try:
            return not Pair(*self._made(split)).warnings
        except GeometryError:
            return False

    def _made(self, split: Split, *bores: float | str | None) -> tuple[Gear, Gear]:
        pinion, wheel = (
            self._gear(
                role, hand, gear.rack.addendum, teeth=gear.teeth, shift=gear.shift, thinning=gear.thinning, bore=bore
            )
            for role, hand, gear, bore in zip(
                ("pinion", "wheel"), (1, -1), split[:2], bores or (None, None), strict=True
            )
        )
        return pinion, wheel

    def _choice(self, split: Split) -> StageChoice:
        return StageChoice(
            pinion_teeth=split.pinion.teeth,
            wheel_teeth=split.wheel.teeth,
            ratio=split.ratio,
            ratio_error=ratio_error(split.ratio, self.ratio),
            pinion_shift=split.pinion.shift,
            wheel_shift=split.wheel.shift,
            pinion_sliding=split.sliding[0],
            wheel_sliding=split.sliding[1],
        )

    def _refusal(self, gearing: Gearing) -> GeometryError:
        pinion = 2 * self.center_distance / gearing.transverse_module / (1 + self.ratio)
        error = GeometryError(
            f"No sound gears of this size come within {FAR_RATIO:g} % of a ratio of {self.ratio:g} at "
            f"{Length(self.center_distance):g}. They would have about {pinion:.1f} and {pinion * self.ratio:.1f} teeth."
        )
        name = "diametral_pitch" if self.diametral_pitch else "module"
        modules: dict[float, float] = {size: size for size in _USUAL_MODULES}
        if self.diametral_pitch:
            modules = {size: INCH / size for size in _USUAL_PITCHES}
        for size in sorted(modules, key=lambda size: abs(math.log(modules[size] / gearing.module))):
            if self._splits(replace(gearing, module=modules[size]), self.center_distance):
                cleared = {"circular_pitch": None} if self.circular_pitch else {}
                error.advising(f"Use a {name} of {size:g}.", {**{name: size}, **cleared})
                break
        if gearing.fewest_teeth > pinion and gearing.fewest_teeth * self.ratio < MOST_TEETH:
            distance = at_least(gearing.transverse_module * gearing.fewest_teeth * (1 + self.ratio) / 2, 0)
            error.advising(
                f"These teeth suit a center_distance of {Length(distance):g}.", {"center_distance": distance}
            )
        return error


def stage(**inputs: Any) -> Stage:
    """Choose two gears for a ratio and a centre distance. The keywords are the flags of `geomgen stage`."""
    return Stage(**inputs)
