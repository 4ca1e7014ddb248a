"""A pinion and a wheel, chosen for a ratio and a centre distance."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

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
from geomgen.messages import InputName, Message
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart
from geomgen.units import INCH, Length, at_least

_BEST_SHIFT_SUM = 0.25  # a little positive, for stronger roots; it decides between pairs of one ratio
# To offer in place of a size that has no stage.
_USUAL_MODULES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40)
_USUAL_PITCHES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 72, 96, 120)


@dataclass(frozen=True, kw_only=True)
class StageChoice:
    """Tooth counts that give about the wanted ratio at the wanted distance.

    Attributes:
        pinion_teeth, wheel_teeth: The counts.
        ratio: The wheel's teeth over the pinion's.
        ratio_error: How far that is from the wanted ratio, in per cent.
        pinion_shift, wheel_shift: The profile shifts, in modules.
        pinion_sliding, wheel_sliding: The specific sliding at each gear's root.
    """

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
    """The figures of a stage: those of the best `StageChoice`, and these.

    Attributes:
        center_distance: The distance between the axes, in mm.
        mesh: The figures of the two gears in mesh.
        choices: All the counts that would do, best first.
    """

    center_distance: float
    mesh: MeshDimensions
    choices: tuple[StageChoice, ...]


@grouped("stage", common=("ratio", "center_distance"), body=("pinion_bore", "wheel_bore"))
@fields.frozen(kw_only=True)
class Stage(Train):
    """Two external gears that mesh at exactly a centre distance. The pinion stands on the origin.

    Args:
        ratio: The wheel's teeth over the pinion's. [1 to 100; required]
        center_distance: The distance between the axes. [mm; required]
        module: The normal module: 1.5 or M1.5. [mm; 0.05 to 100; default: None]
        diametral_pitch: Teeth per inch of diameter, in place of the module: 24 or 24DP. [0.25 to 500; default: None]
        pressure_angle: The normal pressure angle. [degrees; 5 to 50; default: 20.0]
        helix_angle: The helix of the sun or the pinion; positive for a right hand. [degrees; -60 to 60; default: 0.0]
        width: The face width; a solid is ten modules wide if not given. [mm; default: None]
        circular_pitch: The normal pitch from tooth to tooth, in place of the module. [mm; 0.16 to 314; default: None]
        herringbone: Reverse the helix at the middle of the face. [default: False]
        backlash: The backlash in each mesh, along the working pitch circle. [mm; 0 to 100; default: 0.0]
        rack_type: The ISO 53 basic rack, which sets the addendum, the dedendum and the root radius. ["A", "B", "C",
            "D"; default: "A"]
        addendum: The tooth's height above the pitch line, in modules; 1 if not given. [0.05 to 3; default: None]
        dedendum: The root's depth below the pitch line, in modules; 1.25 for type A. [0.05 to 3; default: None]
        root_radius: The basic rack's root radius, in modules; 0.38 for type A, or what fits. [0 to 1.5; default: None]
        pinion_bore: The pinion's bore: 20, 25H7 or a spline. [mm; default: None]
        wheel_bore: The wheel's bore. [mm; default: None]

    Raises:
        InputError: An input is missing, unclear or out of range.
        GeometryError: No such stage can exist. The message says why, and gives a value that works.

    Example:
        >>> import geomgen
        >>> gears = geomgen.Stage(module=2, ratio=3, center_distance=80)
        >>> gears.pinion.teeth, gears.wheel.teeth
        (20, 60)
    """

    kind: ClassVar[str] = "stage"

    ratio: Input[float] = fields.required(fields.number(None, "The wheel's teeth over the pinion's.", 1, 100))
    center_distance: Input[float] = fields.required(fields.length(None, "The distance between the axes."))
    pinion_bore: Input[float | str | None] = gear_input("bore", "The pinion's bore: 20, 25H7 or a spline.")
    wheel_bore: Input[float | str | None] = gear_input("bore", "The wheel's bore.")

    def __init__(
        self,
        # From here on, `make signatures` writes the parameters.
        *,
        ratio: float | str,
        center_distance: float | str,
        module: float | str | None = None,
        diametral_pitch: float | str | None = None,
        pressure_angle: float | str = 20.0,
        helix_angle: float | str = 0.0,
        width: float | str | None = None,
        circular_pitch: float | str | None = None,
        herringbone: bool = False,
        backlash: float | str = 0.0,
        rack_type: str = "A",
        addendum: float | str | None = None,
        dedendum: float | str | None = None,
        root_radius: float | str | None = None,
        pinion_bore: float | str | None = None,
        wheel_bore: float | str | None = None,
    ) -> None:
        fields.fill(self, locals())

    @property
    def title(self) -> str:
        """The size of the teeth, and both counts."""
        return f"Stage {self._tooth_size()} z{self.pinion.teeth}/{self.wheel.teeth}"

    @property
    def dimensions(self) -> StageDimensions:
        """The counts, the shifts, the sliding, the mesh and the ranked choices."""
        return self._dimensions

    @property
    def pinion(self) -> Gear:
        """The smaller gear, as a part to cut."""
        return self._gears[0]

    @property
    def wheel(self) -> Gear:
        """The larger gear, as a part to cut."""
        return self._gears[1]

    def _parts(self) -> dict[str, AnyPart]:
        return {"pinion": self.pinion, "wheel": self.wheel}

    def _placements(self) -> tuple[Placed, ...]:
        return self._turned(0.0)

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        return turned(self._pair, angle)

    def _work_out(self, gearing: Gearing) -> list[Message]:
        if not (found := self._splits(gearing, self.center_distance)):
            raise self._refusal(gearing)
        # A pair with a warning about its mesh is offered only if all have one.
        ranked = [split for split in found if self._runs_well(split)] or found
        best = ranked[0]
        choices = tuple(map(self._choice, ranked))
        gears = self._made(best, self.pinion_bore, self.wheel_bore)
        pair = Pair(*gears, center_distance=self.center_distance)
        dimensions = StageDimensions(
            **vars(choices[0]), center_distance=self.center_distance, mesh=pair.dimensions, choices=choices
        )
        self._gears: tuple[Gear, Gear]
        self._pair: Pair[Gear, Gear]
        self._dimensions: StageDimensions
        vars(self).update(_gears=gears, _pair=pair, _dimensions=dimensions)
        notes = [*pair.warnings, *ratio_notes(best.ratio, self.ratio)]
        if not best.balanced:
            notes.append(
                Message(
                    "sliding-unbalanced",
                    "The sliding is {pinion:.2f} on the pinion and {wheel:.2f} on the wheel. "
                    "Balancing it would undercut a gear or thin its tips; smaller teeth leave more room.",
                    pinion=best.sliding[0],
                    wheel=best.sliding[1],
                )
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
        error = GeometryError.of(
            "no-stage",
            "No sound gears of this size come within {far:g} % of a ratio of {ratio:g} at {distance:g}. "
            "They would have about {pinion:.1f} and {wheel:.1f} teeth.",
            far=FAR_RATIO,
            ratio=self.ratio,
            distance=Length(self.center_distance),
            pinion=pinion,
            wheel=pinion * self.ratio,
        )
        name = "diametral_pitch" if self.diametral_pitch else "module"
        modules: dict[float, float] = {size: size for size in _USUAL_MODULES}
        if self.diametral_pitch:
            modules = {size: INCH / size for size in _USUAL_PITCHES}
        for size in sorted(modules, key=lambda size: abs(math.log(modules[size] / gearing.module))):
            if self._splits(replace(gearing, module=modules[size]), self.center_distance):
                cleared = {"circular_pitch": None} if self.circular_pitch else {}
                error.advising("Use a {input} of {size:g}.", {name: size, **cleared}, input=InputName(name), size=size)
                break
        if gearing.fewest_teeth > pinion and gearing.fewest_teeth * self.ratio < MOST_TEETH:
            distance = at_least(gearing.transverse_module * gearing.fewest_teeth * (1 + self.ratio) / 2, 0)
            error.advising(
                "These teeth suit a `center_distance` of {distance:g}.",
                {"center_distance": distance},
                distance=Length(distance),
            )
        return error


@fields.takes(Stage)
def stage(
    # From here on, `make signatures` writes the parameters.
    *,
    ratio: float | str,
    center_distance: float | str,
    module: float | str | None = None,
    diametral_pitch: float | str | None = None,
    pressure_angle: float | str = 20.0,
    helix_angle: float | str = 0.0,
    width: float | str | None = None,
    circular_pitch: float | str | None = None,
    herringbone: bool = False,
    backlash: float | str = 0.0,
    rack_type: str = "A",
    addendum: float | str | None = None,
    dedendum: float | str | None = None,
    root_radius: float | str | None = None,
    pinion_bore: float | str | None = None,
    wheel_bore: float | str | None = None,
) -> Stage:
    """Choose two gears for a ratio and a centre distance.

    Args:
        ratio: The wheel's teeth over the pinion's. [1 to 100; required]
        center_distance: The distance between the axes. [mm; required]
        module: The normal module: 1.5 or M1.5. [mm; 0.05 to 100; default: None]
        diametral_pitch: Teeth per inch of diameter, in place of the module: 24 or 24DP. [0.25 to 500; default: None]
        pressure_angle: The normal pressure angle. [degrees; 5 to 50; default: 20.0]
        helix_angle: The helix of the sun or the pinion; positive for a right hand. [degrees; -60 to 60; default: 0.0]
        width: The face width; a solid is ten modules wide if not given. [mm; default: None]
        circular_pitch: The normal pitch from tooth to tooth, in place of the module. [mm; 0.16 to 314; default: None]
        herringbone: Reverse the helix at the middle of the face. [default: False]
        backlash: The backlash in each mesh, along the working pitch circle. [mm; 0 to 100; default: 0.0]
        rack_type: The ISO 53 basic rack, which sets the addendum, the dedendum and the root radius. ["A", "B", "C",
            "D"; default: "A"]
        addendum: The tooth's height above the pitch line, in modules; 1 if not given. [0.05 to 3; default: None]
        dedendum: The root's depth below the pitch line, in modules; 1.25 for type A. [0.05 to 3; default: None]
        root_radius: The basic rack's root radius, in modules; 0.38 for type A, or what fits. [0 to 1.5; default: None]
        pinion_bore: The pinion's bore: 20, 25H7 or a spline. [mm; default: None]
        wheel_bore: The wheel's bore. [mm; default: None]

    Returns:
        The drive. Its `pinion` and `wheel` are parts to cut, and `dimensions.choices` ranks the other tooth counts.

    Example:
        >>> import geomgen
        >>> gears = geomgen.stage(module=2, ratio=3, center_distance=80)
        >>> gears.pinion.teeth, gears.wheel.teeth
        (20, 60)
    """
    return Stage(**fields.picked(Stage, locals()))
