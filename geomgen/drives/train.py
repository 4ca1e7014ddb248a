"""What the drives that choose their own gears share: the teeth's inputs, and making and meshing the gears."""

import math
import re
from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, Any

from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.gears.shifting import Gearing
from geomgen.drives.drive import Drive
from geomgen.drives.pair import Pair
from geomgen.errors import Advice, GeometryError, InputError, advice_of, cause_of, collecting, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message, in_context
from geomgen.parts.advice import with_sound_advice
from geomgen.parts.gear import Gear
from geomgen.parts.tooth_system import ToothSystem, check_herringbone, module_of, rack_of, size_of
from geomgen.units import Length, at_least

Percent = Annotated[float, "%"]

NEAR_RATIO, FAR_RATIO = 1.0, 5.0  # per cent off the wanted one: beyond these it is warned of, and refused


def gear_input(name: str, help: str | None = None) -> Input[Any]:
    """An input that is read as a gear reads it."""
    declared = fields.declared(Gear)[name]
    return replace(declared, help=help or declared.help)


@grouped("teeth", common=("module", "diametral_pitch", "pressure_angle", "helix_angle", "width"), body=("width",))
@fields.frozen(kw_only=True)
class Train(Drive):
    """Gears of one tooth system, made to suit each other."""

    module: Input[float | None] = gear_input("module")
    diametral_pitch: Input[float | None] = gear_input("diametral_pitch")
    circular_pitch: Input[float | None] = gear_input("circular_pitch")
    pressure_angle: Input[float] = gear_input("pressure_angle")
    helix_angle: Input[float] = gear_input("helix_angle", "Of the sun or the pinion; positive for a right hand.")
    herringbone: Input[bool] = fields.switch("Reverse the helix at the middle of the face.")
    backlash: Input[float] = fields.length(0.0, "In each mesh, along the working pitch circle.", 0, 100)
    rack_type: Input[str] = gear_input("rack_type")
    addendum: Input[float | None] = gear_input("addendum")
    dedendum: Input[float | None] = gear_input("dedendum")
    root_radius: Input[float | None] = gear_input("root_radius")
    width: Input[float | None] = gear_input("width")

    def __post_init__(self) -> None:
        self._warnings: tuple[Message, ...]
        try:
            with collecting():  # the gears that are tried on the way have doubts of their own
                notes = self._work_out(self._gearing())
        except InputError as error:
            raise with_sound_advice(error, lambda changes: fields.changed(self, changes)) from None
        own = (f"{role.capitalize()}: {note}" for role, part in self._parts().items() for note in part.warnings)
        vars(self)["_warnings"] = (*own, *notes)
        warn(*self._warnings)

    @abstractmethod
    def _work_out(self, gearing: Gearing) -> list[str]:
        """Choose and keep the gears. Returns the doubts about them together."""

    def __repr__(self) -> str:
        return fields.as_call(self)

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What is doubtful about each gear, and about the whole."""
        return self._warnings

    def _all_warnings(self) -> tuple[Message, ...]:
        return self._warnings

    def _tooth_inputs(self) -> dict[str, Any]:
        return {name: value for name, value in fields.given(self).items() if name in fields.declared(ToothSystem)}

    def _tooth_size(self) -> str:
        return size_of(ToothSystem(**self._tooth_inputs()))

    def _gearing(self) -> Gearing:
        system = ToothSystem(**self._tooth_inputs())
        check_herringbone(system)
        gearing = Gearing(module_of(system), rack_of(system), math.radians(self.helix_angle))
        if self.backlash > gearing.module:
            usual = at_least(gearing.module / 20)
            raise GeometryError("A backlash of more than a module leaves too little tooth.").advising(
                f"About {Length(usual):g} is usual.", {"backlash": usual}
            )
        return gearing

    def _gear(self, role: str, hand: int, addendum: float, **own: Any) -> Gear:
        """`hand` is -1 for the other hand than the first gear's. An error speaks of this drive's inputs."""
        inputs: dict[str, Any] = self._tooth_inputs() | {"helix_angle": hand * self.helix_angle + 0.0}
        if addendum != self._gearing().rack.addendum:
            inputs["addendum"] = addendum
        try:
            return Gear(**inputs, **own)
        except InputError as error:
            ours = {name.removeprefix(f"{role}_"): name for name in fields.declared(type(self))}
            advice = [
                Advice(text, {ours[name]: value for name, value in changes.items()})
                for text, changes in advice_of(error)
                if changes.keys() <= ours.keys()
            ]
            raise error.with_advice(
                advice, in_context(cause_of(error), "{role}: {message}", role=role.capitalize())
            ) from None


def meshed(distance: float, **gears: Gear) -> tuple[MeshDimensions, list[str]]:
    """The mesh of two gears that are named by their roles, and the doubts about it in those words."""
    pinion, wheel = sorted(gears, key=lambda role: (gears[role].internal, gears[role].teeth))
    subject = " and ".join(gears).capitalize()
    try:
        pair = Pair(*gears.values(), center_distance=distance)
    except GeometryError:  # whose advice is to move the axes
        raise GeometryError(f"The {' and the '.join(gears)} cannot run together with these teeth and shifts.") from None
    assert isinstance(pair.dimensions, MeshDimensions)
    roles = {"pinion": pinion, "wheel": wheel}
    notes = [re.sub("pinion|wheel", lambda word: roles[word[0]], note) for note in pair.warnings]
    return pair.dimensions, [f"{subject}: {note}" for note in notes]


def ratio_error(ratio: float, wanted: float) -> float:
    """In per cent."""
    return round(100 * (ratio / wanted - 1), 9) + 0.0


def ratio_notes(ratio: float, wanted: float) -> list[str]:
    error = abs(ratio_error(ratio, wanted))
    return [f"The ratio is {ratio:.4g}, which is {error:.1f} % from the wanted {wanted:g}."] * (error > NEAR_RATIO)
