"""What keeps two gears from running together: teeth that differ, jam, or catch on the way in."""

import math
from typing import NamedTuple

from geomgen.dimensions.gears.rack import RackDimensions
from geomgen.dimensions.gears.sizes import GearDimensions
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.involute import inv
from geomgen.errors import GeometryError
from geomgen.messages import InputName, Message
from geomgen.units import Length, at_least, at_most

ROUNDING = 0.001  # mm; a centre distance or a diameter copied from a drawing may be this far out

# The codes of the warnings that one gear's tips run into its mate.
INTERFERENCE_CODES = frozenset(
    {
        "undercut-interference",
        "root-interference",
        # These two are found by rolling the outlines, in `drives.rolling`.
        "tip-interference",  # the tips strike each other
        "fillet-interference",  # the tips cut into the root fillets
    }
)
TRIMMING = "trimming"  # the code of the warning that a pinion can enter its ring only along the axis


class MeshedGear(NamedTuple):
    """A gear of a mesh."""

    size: GearDimensions
    flanks: Flanks
    role: str  # what a message calls it, such as "pinion" or "planet"

    @property
    def nominal_thickness(self) -> float:
        return self.size.tooth_thickness_nominal or self.size.space_width_nominal or 0.0

    @property
    def tip_roll(self) -> float:
        return self.flanks.roll_length(self.size.tip_form_diameter)

    @property
    def root_roll(self) -> float:
        return self.flanks.roll_length(self.size.form_diameter)


def check_mates(pinion: GearDimensions, mate: GearDimensions | RackDimensions, same_hand: bool) -> None:
    """Refuse teeth that cannot run together."""
    for name in ("module", "pressure_angle"):
        one = getattr(pinion, name)
        other = getattr(mate, name)
        if not math.isclose(one, other, rel_tol=1e-5):
            raise GeometryError.of(
                "mates-differ",
                "These teeth do not mesh: one {input} is {one:g} and the other {other:g}.",
                input=InputName(name),
                one=one,
                other=other,
            )
    if bool(pinion.herringbone) != bool(mate.herringbone):
        raise GeometryError.of(
            "one-mate-herringbone",
            "These teeth do not mesh: only one part is herringbone. Make both so, or neither.",
            about="herringbone",
        )
    needed = (pinion.helix_angle or 0) * (1 if same_hand else -1)
    if not math.isclose(mate.helix_angle or 0, needed, abs_tol=1e-4):
        raise GeometryError.of(
            "helix-angles-differ",
            "These teeth do not mesh on parallel axes: a pinion with a `helix_angle` of {angle:g} "
            "needs {needed:g} in its mate, not {given:g}.",
            angle=pinion.helix_angle or 0,
            needed=needed + 0,
            given=mate.helix_angle or 0,
        )


def check_not_jammed(distance: float, tight: float, side: int) -> None:
    """Refuse a centre distance past the one without backlash. `side` is -1 in a ring, where further is tighter."""
    if side * (tight - distance) > ROUNDING:
        free = at_least(tight) if side > 0 else at_most(tight)
        raise GeometryError.of(
            "teeth-jam", "The teeth jam at a `center_distance` of {distance:g}.", distance=Length(distance)
        ).advising(
            "Use {free:g} or {way}, or change the shifts.",
            {"center_distance": free},
            free=Length(free),
            way="more" if side > 0 else "less",
        )


def undercut_notes(member: MeshedGear, reached: float, involute_ends: float) -> list[Message]:
    """Whether the mate's tips pass the end of an undercut involute. Both are measured away from the root."""
    if not member.size.undercut or reached >= involute_ends - ROUNDING * member.size.module:
        return []
    return [
        Message(
            "undercut-interference",
            "Interference: the mate's tips run into the {role}'s undercut, which shortens the contact. "
            "Give the {role} a larger shift.",
            about="shift",
            role=member.role,
        )
    ]


def trimming_notes(pinion: MeshedGear, ring: MeshedGear, distance: float, angle: float) -> list[Message]:
    """Whether the tips catch as a pinion is moved into its ring radially."""
    inner = pinion.size.tip_diameter / 2
    outer = ring.size.tip_diameter / 2
    if inner + distance <= outer:
        return []
    ratio = pinion.flanks.teeth / ring.flanks.teeth
    pinion_tip, ring_tip = (
        math.atan(each.flanks.roll_length(each.size.tip_diameter) * 2 / each.flanks.base_diameter)
        for each in (pinion, ring)
    )

    def margin_at(apart: float) -> float:
        """By what angle the pinion's tip corner passes behind the ring's, where the tip circles cross."""
        along = (outer**2 - inner**2 + apart**2) / (2 * apart)
        across = math.sqrt(max(outer**2 - along**2, 0))
        pinion_turn = math.atan2(across, along - apart) + inv(pinion_tip) - inv(angle)
        return pinion_turn * ratio - (math.atan2(across, along) + inv(ring_tip) - inv(angle))

    touching = abs(outer - inner)
    if inner >= outer or any(margin_at(touching + (distance - touching) * step / 50) < 0 for step in range(1, 50)):
        way = "Make the ring in two halves" if ring.size.herringbone else "Slide it in along the axis"
        return [
            Message(
                "trimming",
                "Trimming interference: the {role} cannot be moved into mesh radially. {way}.",
                role=pinion.role,
                way=way,
            )
        ]
    return []
