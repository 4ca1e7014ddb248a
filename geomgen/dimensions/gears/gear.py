"""The teeth of a spur or helical gear, external or internal, in the normal system."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from geomgen.dimensions.gears.basic_rack import BasicRack
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.tooth import Tooth, largest_rounding
from geomgen.dimensions.solve import last_true, round_down, round_up
from geomgen.errors import GeometryError
from geomgen.messages import InputName, Message
from geomgen.units import Diameter, Length, at_most

THIN_TIP = 0.25  # modules; thinner tips chip, and harden through
NO_FLANK_LEFT = Message("no-flank-left", "No involute flank is left between tip and root.")


@dataclass(frozen=True)
class GearTeeth:
    """A gear's teeth. A positive shift moves them outward, on an internal gear too."""

    module: float
    teeth: int
    rack: BasicRack
    shift: float = 0.0
    thinning: float = 0.0
    helix_angle: float = 0.0  # radians, positive for a right hand
    internal: bool = False
    tip_diameter: float | None = None
    tip_radius: float | None = None
    tip_chamfer: float | None = None

    @property
    def nominal_thickness(self) -> float:
        """Tooth thickness, or an internal gear's space width, before thinning (s_n)."""
        return self.module * (math.pi / 2 + 2 * self.shift * math.tan(self.rack.pressure_angle))

    @property
    def flanks(self) -> Flanks:
        thickness = self.nominal_thickness - self._outward * self.thinning
        angles = self.rack.pressure_angle, thickness, self.helix_angle
        return Flanks(self.module, self.teeth, *angles, internal=self.internal)

    @property
    def _outward(self) -> int:
        """The way the teeth point."""
        return -1 if self.internal else 1

    @property
    def wanted_tip_diameter(self) -> float:
        """d_a, unless the tooth comes to a point first."""
        addendum = self.shift + self._outward * self.rack.addendum
        return self.tip_diameter or self.flanks.pitch_diameter + 2 * self.module * addendum

    @property
    def root_diameter(self) -> float:
        """d_f"""
        return self.flanks.pitch_diameter + 2 * self.module * (self.shift - self._outward * self.rack.dedendum)

    @property
    def cutter(self) -> BasicRack:
        """The rack that generates an external gear. Thinning widens its teeth and leaves their depth."""
        radius = self.rack.fitting_root_radius(math.pi / 2 + self.thinning / self.module)
        return replace(self.rack, root_radius=radius)

    @property
    def least_shift(self) -> float:
        """The shift below which the cutter undercuts the involute (x_min)."""
        flanks = self.flanks
        room = flanks.pitch_diameter / 2 * math.sin(flanks.transverse_pressure_angle) ** 2
        return self.rack.dedendum - self.cutter.fillet_height - room / self.module

    @property
    def undercut(self) -> bool:
        return not self.internal and self.shift < self.least_shift - 1e-12

    @cached_property
    def tooth(self) -> Tooth:
        """The tooth with its tip finished. An external tooth's root is generated, so it has no fillet."""
        tooth = self._internal_tooth() if self.internal else self._external_tooth()
        if not (self.tip_radius or self.tip_chamfer):
            return tooth
        name = "tip_chamfer" if self.tip_chamfer else "tip_radius"
        depth = abs(tooth.tip_diameter - tooth.root_diameter) / 2

        def finished(size: float) -> Tooth:
            return replace(tooth, tip_chamfer=size) if self.tip_chamfer else replace(tooth, tip_radius=size)

        def fits(size: float) -> bool:
            corner = finished(size).tip_corner
            return tooth.flanks.has_room(corner) and abs(corner.flank_diameter - tooth.tip_diameter) < depth

        size = self.tip_chamfer or self.tip_radius or 0.0
        if not (size < depth and fits(size)):
            largest = at_most(last_true(fits, 0, min(size, 0.999 * depth)))
            error = GeometryError.of(
                "tip-finish-too-large",
                "A {input} of {size:g} does not fit on the tip.",
                input=InputName(name),
                size=Length(size),
            )
            if not largest:
                raise error.advising("The tip is pointed: leave it out.", {name: None})
            raise error.advising("Use {largest:g} or less.", {name: largest}, largest=Length(largest))
        return finished(size)

    def _external_tooth(self) -> Tooth:
        flanks = self.flanks
        if self.root_diameter <= 0.1 * self.module:
            raise GeometryError.of(
                "roots-reach-centre",
                "The roots would reach the centre. Use more teeth or a larger `shift`.",
                about="teeth",
            )
        tip_diameter = min(self.wanted_tip_diameter, flanks.point_diameter)
        if flanks.half_angle(0) <= 0 or tip_diameter <= max(self.root_diameter, flanks.base_diameter):
            raise self.refusal(Message("no-flank-above-root", "No involute flank is left above the root."))
        return Tooth(flanks, tip_diameter, self.root_diameter)

    def _internal_tooth(self) -> Tooth:
        flanks = self.flanks
        root_diameter = self.root_diameter
        if root_diameter <= max(self.wanted_tip_diameter, flanks.base_diameter) or self.wanted_tip_diameter <= 0:
            raise self.refusal(NO_FLANK_LEFT)
        if flanks.point_diameter < root_diameter:
            deepest = self.rack.dedendum - (root_diameter - flanks.point_diameter) / 2 / self.module
            deepest = round_down(deepest, 2)
            cause = Message("ring-spaces-close", "The spaces close before the root.")
            if deepest <= 0.1:
                raise self.refusal(cause)
            raise GeometryError(cause).advising(
                "Use a `dedendum` of {deepest:g} or less, or a smaller `shift`.", {"dedendum": deepest}, deepest=deepest
            )
        if flanks.tooth_thickness_at(root_diameter) <= 0:
            raise self.refusal(Message("ring-has-no-teeth", "The spaces leave no tooth between them."))
        tip_diameter = last_true(
            lambda diameter: flanks.tooth_thickness_at(diameter) >= 0, root_diameter, self.wanted_tip_diameter
        )
        largest = largest_rounding(flanks, root_diameter, self.rack.root_radius * self.module, outer=True)
        fillet = self.rack.root_radius_within(largest / self.module) * self.module
        plain_tip = self.tip_radius is None and self.tip_chamfer is None
        return Tooth(flanks, tip_diameter, root_diameter, fillet, self._clearing(tip_diameter) if plain_tip else 0)

    def _clearing(self, tip_diameter: float) -> float:
        """The tip radius that keeps an internal tooth out of its pinion's root fillets.

        A rack-cut pinion of any size has involute only as deep as a mating rack reaches. An internal
        tooth reaches further along the line of action, so it is rounded from that point on.
        """
        flanks = self.flanks
        sine = math.sin(flanks.transverse_pressure_angle)
        addendum = (flanks.pitch_diameter - tip_diameter) / 2
        roll_length = max(flanks.pitch_diameter / 2 * sine - addendum / sine, 0)
        excess = flanks.diameter_at(roll_length) ** 2 - tip_diameter**2
        radius = min(excess / 4 / max(tip_diameter - 2 * roll_length, 1e-9), self.module)
        return largest_rounding(flanks, tip_diameter, radius, outer=False) if radius > 0.01 * self.module else 0.0

    def refusal(self, cause: Message) -> GeometryError:
        """The error for teeth that cannot be formed. Its advice names the input that is the likeliest cause."""
        error = GeometryError(cause)
        if self.thinning > self.module / 2:
            return error.advising(
                "The `thinning` of {thinning:g} is large for this module: use less.", thinning=Length(self.thinning)
            )
        if self.tip_diameter:
            usual = at_most(replace(self, tip_diameter=None).wanted_tip_diameter)
            return error.advising(
                "Check the `tip_diameter`: {usual:.3f} is usual.", {"tip_diameter": usual}, usual=Length(usual)
            )
        if self.undercut:
            shift = round_up(self.least_shift, 2)
            return error.advising(
                "A `shift` of {shift:g} avoids the undercut, as do more teeth.", {"shift": shift}, shift=shift
            )
        return error.advising("Use a `shift` nearer to 0, a smaller `root_radius` or more teeth.")

    def warnings(self) -> list[Message]:
        """Warnings about teeth that can be made, but perhaps should not be."""
        tooth = self.tooth
        notes = []
        if self.undercut:
            notes.append(
                Message(
                    "undercut",
                    "The teeth are undercut. A shift of {least_shift:g} or more avoids that.",
                    about=("shift", "teeth"),
                    least_shift=round_up(self.least_shift),
                )
            )
        if abs(tooth.tip_diameter - self.wanted_tip_diameter) > 1e-9:
            notes.append(
                Message(
                    "pointed-tips",
                    "The tips are pointed: the flanks meet at {reached:.3f}, short of {wanted:.3f}, "
                    "and the teeth are drawn to that point.",
                    about=self._tip_inputs,
                    reached=Diameter(tooth.tip_diameter),
                    wanted=Diameter(self.wanted_tip_diameter),
                )
            )
        elif tooth.tip_thickness < THIN_TIP * self.module:
            notes.append(
                Message(
                    "thin-tips",
                    "The tips are thin: {thickness:.3f}, under {least:g} modules. A smaller `addendum` thickens them.",
                    about=self._tip_inputs,
                    thickness=Length(tooth.tip_thickness),
                    least=THIN_TIP,
                )
            )
        if self.internal and tooth.tip_corner.flank_diameter < tooth.flanks.base_diameter - 1e-9:
            notes.append(
                Message(
                    "tips-inside-base-circle",
                    "The tips reach inside the base circle, {base_diameter:.3f}, where the flanks are drawn radial "
                    "and may foul the pinion. A larger `shift` or a smaller `addendum` avoids that.",
                    about="tip_diameter" if self.tip_diameter else (),
                    base_diameter=Diameter(tooth.flanks.base_diameter),
                )
            )
        return notes

    @property
    def _tip_inputs(self) -> tuple[str, ...]:
        """The inputs that set the tip's thickness."""
        return ("tip_diameter" if self.tip_diameter else "addendum", "shift")
