"""The limits of a DIN 5480 shaft or hub, and its tooth at any of them."""

from dataclasses import dataclass, replace

from geomgen.dimensions.fits.iso286 import fit_limits
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.involutes.tooth import Tooth
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.solve import round_up
from geomgen.dimensions.splines.din5480.designation import PRESSURE_ANGLE, Designation
from geomgen.dimensions.splines.half import checked_tooth
from geomgen.dimensions.splines.root import RootRoom
from geomgen.errors import GeometryError

# Depth of the basic rack's root (h_fP) and least fillet radius (ρ_fP), in modules.
ROOT_FORMS = {"broached": (0.55, 0.16), "hobbed": (0.60, 0.16), "shaped": (0.65, 0.16), "rolled": (0.84, 0.54)}
_ADVISED_CHAMFER = 0.1  # modules; what the standard advises on a tip that centres
_ROLLED_ROOT_DEVIATION = 0.76  # modules; the standard's, from the broached root


@dataclass(frozen=True)
class SplineTeeth:
    """One half of a joint, with a root form."""

    designation: Designation
    root: str = "broached"

    @property
    def internal(self) -> bool:
        return self.designation.internal

    @property
    def _rootward(self) -> int:
        """The sign of a step from the tip towards the root, and of one that takes metal off."""
        return 1 if self.internal else -1

    @property
    def mate(self) -> "SplineTeeth":
        """The other half, at its nominal size."""
        return SplineTeeth(replace(self.designation, internal=not self.internal, diameter_fit=None, flank_class=None))

    @property
    def nominal_flanks(self) -> Flanks:
        size = self.designation
        thickness = size.nominal_thickness
        return Flanks(size.module, size.teeth, PRESSURE_ANGLE, thickness, 0.0, size.internal, size.pitches)

    @property
    def listed_pin(self) -> float | None:
        """The standard's gauge pin. A wide space takes none."""
        listed = self.designation.listed
        if listed is None or (self.internal and self.designation.pitches > 1):
            return None
        return listed.hub_pin if self.internal else listed.shaft_pin

    @property
    def effective_limit(self) -> float | None:
        """What the go gauge checks: the largest effective thickness or smallest space (s_v max, e_v min)."""
        size = self.designation
        if size.flank_class is None:
            return None
        return size.nominal_thickness + size.tolerances.deviation(size.flank_class.letter)

    @property
    def actual_limits(self) -> Limits | None:
        """Of a single tooth or space, as pins measure it."""
        flank_class = self.designation.flank_class
        tolerances = self.designation.tolerances
        if flank_class is None or self.effective_limit is None:
            return None
        return Limits.between(
            self.effective_limit + self._rootward * tolerances.effective(flank_class.grade),
            self.effective_limit + self._rootward * tolerances.total(flank_class.grade),
        )

    def _fit(self, diameter: float, grade: int, centers: bool) -> Limits:
        letter = "H" if self.internal else "h"
        if centers:
            return fit_limits(diameter, self.designation.diameter_fit or ("H7" if self.internal else "h6"))
        return fit_limits(diameter, f"{letter}{grade}")

    @property
    def nominal_tip(self) -> float:
        """d_a"""
        size = self.designation
        modules = 2 if self.internal else 0 if size.centers_on_tip else 0.2
        return round(size.reference_diameter - modules * size.module, 9)

    @property
    def tip_limits(self) -> Limits:
        return self._fit(self.nominal_tip, 11, self.designation.centers_on_tip)

    @property
    def _root_form(self) -> tuple[float, float]:
        return ROOT_FORMS["broached" if self.designation.centers_on_root else self.root]

    def _root_at_depth(self, depth: float) -> float:
        size = self.designation
        return round(size.reference_diameter + (2 * self._rootward * depth - 1.1) * size.module, 9)

    @property
    def nominal_root(self) -> float:
        """d_f"""
        return self.mate.nominal_tip if self.designation.centers_on_root else self._root_at_depth(self._root_form[0])

    @property
    def least_fillet(self) -> float:
        return self._root_form[1] * self.designation.module

    @property
    def root_limits(self) -> Limits:
        size = self.designation
        if size.centering:
            return self._fit(self.nominal_root, 14, size.centers_on_root)
        deviation = size.tolerances.root_deviation(self.internal)
        if self.root == "rolled":
            deviation = max(deviation, _ROLLED_ROOT_DEVIATION * size.module)
        broached = self._root_at_depth(ROOT_FORMS["broached"][0])
        return Limits.between(self.nominal_root, broached + self._rootward * deviation)

    @property
    def tip_chamfer(self) -> float:
        """The radial depth that lets a centring tip clear the mate's root fillet."""
        size = self.designation
        if not size.centers_on_tip:
            return 0.0
        mate = self.mate
        fillet = mate.nominal_flanks.rounding(self.nominal_tip, mate.least_fillet, outer=mate.internal)
        needed = abs(fillet.flank_diameter - self.nominal_tip) / 2 + size.tolerances.form_clearance
        return max(_ADVISED_CHAMFER * size.module, round_up(needed, 2))

    @property
    def form_diameter(self) -> float:
        """How far towards the root the involute must reach (d_Ff)."""
        mate = self.mate
        beyond_tip = self.designation.tolerances.form_clearance - mate.tip_chamfer
        return mate.nominal_tip + 2 * self._rootward * beyond_tip

    def tooth(self, material: str) -> Tooth:
        """The tooth at a material limit. Without a class it is nominal."""
        flanks = self.nominal_flanks
        tip = self.nominal_tip
        root = self.nominal_root
        if limits := self.actual_limits:
            flanks = flanks.with_thickness(limits.at(material, self.internal))
            tip = self.tip_limits.at(material, self.internal)
            root = self.root_limits.at(material, self.internal)
        tooth = Tooth(flanks, tip, *self._place_root(flanks, root), tip_chamfer=self.tip_chamfer)
        return checked_tooth(tooth, self._impossible)

    def _place_root(self, flanks: Flanks, wanted: float) -> tuple[float, float]:
        shallowest, deepest = (self.root_limits.at(material, self.internal) for material in ("max", "min"))
        if self.designation.centers_on_root:
            shallowest = deepest = wanted
        elif not self.designation.centering:
            deepest -= self._rootward * 0.005  # the standard prints this limit rounded to 0.01
            wanted = self._clear_of_pin(flanks, wanted)
        placed = RootRoom(flanks, self.form_diameter, shallowest, deepest).place(wanted, self.least_fillet)
        if placed is None or placed[1] < self.least_fillet / 4:
            # A space too narrow for this depth: a sound fillet counts for more than the depth.
            broached = replace(self, root="broached").nominal_root
            placed = RootRoom(flanks, self.form_diameter, broached, deepest).place(wanted, self.least_fillet)
        if placed is None:
            raise self._impossible("its spaces close before the root")
        return placed

    def _clear_of_pin(self, flanks: Flanks, root: float) -> float:
        """In a few listed hubs the standard's own pin would rest on the nominal root."""
        pin = self.listed_pin
        seat = flanks.seat(pin) if pin else None
        if pin is None or seat is None:
            return root
        under_pin = seat.center_diameter + self._rootward * (pin + 0.02 * flanks.module)
        return max(root, under_pin) if self.internal else min(root, under_pin)

    def _impossible(self, cause: str) -> GeometryError:
        return GeometryError.of(
            "din5480-cannot-exist",
            "{designation} cannot exist: {cause}. Use a listed size or a finer class.",
            about="designation",
            designation=str(self.designation),
            cause=cause,
        )
