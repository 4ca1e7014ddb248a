"""What the drives that choose their own gears share: the teeth's inputs, and making and meshing the gears."""

import math
from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, Any

from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.gears.shifting import Gearing
from geomgen.drives.drive import Drive
from geomgen.drives.matings import PairOptions, mesh_gears
from geomgen.errors import GeometryError, InputError, advice_of, cause_of, collecting, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message, in_context, with_inputs_renamed
from geomgen.parts.advice import error_of_member
from geomgen.parts.gear import Gear
from geomgen.parts.inch_question import inch_questions, with_all_advice
from geomgen.parts.tooth_system import ToothSystem, check_herringbone, module_of, rack_of, size_of
from geomgen.parts.usual_sizes import USUAL_BACKLASH, USUAL_FOR_DRIVES
from geomgen.units import Length, at_least

Percent = Annotated[float, "%"]

NEAR_RATIO = 1.0  # per cent off the wanted ratio, beyond which there is a warning
FAR_RATIO = 5.0  # and beyond which it is refused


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
    helix_angle: Input[float] = gear_input(
        "helix_angle", "The helix of the sun or the pinion; positive for a right hand."
    )
    herringbone: Input[bool] = fields.switch("Reverse the helix at the middle of the face.")
    backlash: Input[float] = fields.length(0.0, "The backlash in each mesh, along the working pitch circle.", 0, 100)
    rack_type: Input[str] = gear_input("rack_type")
    addendum: Input[float | None] = gear_input("addendum")
    dedendum: Input[float | None] = gear_input("dedendum")
    root_radius: Input[float | None] = gear_input("root_radius")
    width: Input[float | None] = gear_input("width")

    def __post_init__(self) -> None:
        self._warnings: tuple[Message, ...]
        try:
            with collecting():  # the gears that are tried on the way have warnings of their own
                notes = self._work_out(self._gearing())
        except InputError as error:
            raise with_all_advice(error, self, lambda built: USUAL_FOR_DRIVES) from None
        own = [
            _with_role(with_inputs_renamed(warning, self._names_for(role)), role)
            for role, part in self._parts().items()
            for warning in part.warnings
            if (warning.code, warning.inputs) != ("perhaps-inches", ("thinning",))  # the backlash is asked about
        ]
        vars(self)["_warnings"] = (*inch_questions(self, USUAL_BACKLASH), *own, *notes)
        warn(*self._warnings)

    @abstractmethod
    def _work_out(self, gearing: Gearing) -> list[Message]:
        """Choose and keep the gears. Returns the warnings about them together."""

    def __repr__(self) -> str:
        return fields.as_call(self)

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What needs a second look in each gear, and in the whole."""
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
            raise GeometryError.of(
                "backlash-too-large", "A `backlash` of more than a module leaves too little tooth."
            ).advising("About {usual:g} is usual.", {"backlash": usual}, usual=Length(usual))
        return gearing

    def _gear(self, role: str, hand: int, addendum: float, **own: Any) -> Gear:
        """One of the drive's gears. `hand` is -1 for the other hand than the first gear's."""
        inputs: dict[str, Any] = self._tooth_inputs() | {"helix_angle": hand * self.helix_angle + 0.0}
        if addendum != self._gearing().rack.addendum:
            inputs["addendum"] = addendum
        try:
            return Gear(**inputs, **own)
        except InputError as error:
            ours = error_of_member(error, self._names_for(role))
            raise ours.with_advice(advice_of(ours), _with_role(cause_of(ours), role)) from None

    def _names_for(self, role: str) -> dict[str, str]:
        """What this drive calls those inputs of a gear that it has: the sun's `bore` is `sun_bore`."""
        declared = fields.declared(type(self))
        names = {name.removeprefix(f"{role}_"): name for name in declared}
        if role in declared:  # as a planetary set's `sun` is its teeth
            names["teeth"] = role
        return names


def _with_role(message: Message, role: str) -> Message:
    return in_context(message, "{role}: {message}", role=role.capitalize())


def meshed(distance: float, **gears: Gear) -> tuple[MeshDimensions, list[Message]]:
    """The mesh of two gears that are named by their roles, and the warnings about it in those words."""
    first, second = gears
    notes: list[Message] = []
    try:
        layout = mesh_gears(gears[first], gears[second], PairOptions(distance), notes, (first, second))
    except GeometryError:  # whose advice is to move the axes
        raise GeometryError.of(
            "gears-cannot-run",
            "The {first} and the {second} cannot run together with these teeth and shifts.",
            about=(f"{first}_shift", f"{second}_shift", first, second),
            first=first,
            second=second,
        ) from None
    assert isinstance(layout.dimensions, MeshDimensions)
    return layout.dimensions, [_with_role(note, f"{first} and {second}") for note in notes]


def ratio_error(ratio: float, wanted: float) -> float:
    """In per cent."""
    return round(100 * (ratio / wanted - 1), 9) + 0.0


def ratio_notes(ratio: float, wanted: float) -> list[Message]:
    """A warning, if the ratio is not near the wanted one."""
    error = abs(ratio_error(ratio, wanted))
    if error <= NEAR_RATIO:
        return []
    return [
        Message(
            "ratio-not-met",
            "The ratio is {ratio:.4g}, which is {error:.1f} % from the wanted {wanted:g}.",
            about="ratio",
            ratio=ratio,
            error=error,
            wanted=wanted,
        )
    ]
