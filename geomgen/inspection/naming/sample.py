"""The inputs of identification."""

from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import InputError
from geomgen.families.search import FEWEST_KEYS, TOOTH_READINGS
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.inspection.readings import Readings


@grouped("sample", common=("teeth", "tip_diameter", "root_diameter"), **{"hand reading": ("pin", "span_teeth")})
@fields.frozen(kw_only=True)
class Sample(Readings):
    """What can be measured on a part that has no drawing."""

    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", FEWEST_KEYS, MOST_TEETH))
    tip_diameter: Input[float | None] = fields.length(None, "The diameter measured at the tips of the teeth.")
    root_diameter: Input[float | None] = fields.length(None, "The diameter measured at the roots of the teeth.")
    width: Input[float | None] = fields.length(None, "The measured width of a sprocket's tooth.")
    internal: Input[bool] = fields.switch("The sample is a hub or a ring gear.")
    external: Input[bool] = fields.switch("The sample is a shaft or an external gear.")
    # An unknown part has no pin or span count of its own, so these two mean more here than in an inspection.
    pin: Input[float | None] = fields.length(
        None, "The diameter of the pins that you used. A gear needs it; a spline or a sprocket has its own."
    )
    span_teeth: Input[int | None] = fields.count(None, "The number of teeth in that span.", 1, MOST_TEETH)

    @property
    def measured(self) -> dict[str, float]:
        """The sizes that were read, by name."""
        sizes = {name: getattr(self, name) for name in (*TOOTH_READINGS, "width")}
        return {name: size for name, size in sizes.items() if size}

    @property
    def sides(self) -> tuple[bool, ...]:
        """Whether the sample is internal; both answers, if nothing tells."""
        self._check_side()
        if self.internal or self.between_pins:
            return (True,)
        if self.tip_diameter and self.root_diameter:
            return (self._tips_point_inward,)
        if self.external or self.over_pins or self.span:
            return (False,)
        return (False, True)

    @property
    def _tips_point_inward(self) -> bool:
        return bool(self.tip_diameter and self.root_diameter and self.root_diameter > self.tip_diameter)

    def _check_side(self) -> None:
        """Refuse readings that contradict the side that was given."""
        fields.either(self, "internal", "external")
        if self.external and (self.between_pins or self._tips_point_inward):
            raise InputError.of(
                "readings-not-external",
                "An external part is read `over_pins`, and its `tip_diameter` is larger than its `root_diameter`.",
                about="external",
            )
        if self.internal and self.over_pins:
            raise InputError.of(
                "readings-not-internal", "An internal part is read `between_pins`, not `over_pins`.", about="over_pins"
            )
