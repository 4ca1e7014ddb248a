"""The sizes of an ANSI B92.1 shaft or hub. They are worked out in inches, as the standard gives them."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.report import Row
from geomgen.dimensions.splines.drawing_data import Symbols, drawing_data
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.tables import Table
from geomgen.messages import Message
from geomgen.units import INCH

# Thicknesses are in 0.0001 in for class 5, and the rest in inches.
_TOLERANCES = Table(__file__, "b921-tolerances")
_CLASS_FACTORS = {4: 0.71, 5: 1.0, 6: 1.4, 7: 2.0}
_SHAFT = Symbols("Do", "DFe", "Dre", "t", "tv", "de", "Me")
_HUB = Symbols("Dri", "DFi", "Di", "s", "sv", "di", "Mi")

PITCHES = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 128)


class InchForm(NamedTuple):
    """A column of the standard's table. Its sizes are times the pitch, and diameters count from the pitch diameter."""

    pressure_angle: float
    root: str
    fit: str
    coarsest: float
    finest: float
    widening: float  # of the space, beyond half the circular pitch
    hub_major: float
    hub_minor: float
    shaft_minor: float
    root_radius: float  # the standard states none, so these are ISO 4156's

    @property
    def pitches(self) -> list[float]:
        return [pitch for pitch in PITCHES if self.coarsest <= pitch <= self.finest]

    def __str__(self) -> str:
        return f"{self.pressure_angle:g}° {self.root} root {self.fit} fit"


# The usual one first.
FORMS = (
    InchForm(30, "flat", "side", 2.5, 32, 0, 1.35, -1, -1.35, 0.2),
    InchForm(30, "fillet", "side", 2.5, 48, 0, 1.8, -1, -1.8, 0.4),
    InchForm(30, "flat", "major", 3, 16, 0, 1, -1, -1.35, 0.2),
    InchForm(37.5, "fillet", "side", 2.5, 48, 0.1, 1.6, -0.8, -1.3, 0.3),
    InchForm(45, "fillet", "side", 10, 128, 0.2, 1.4, -0.6, -1, 0.25),
)


def pitch_name(pitch: float) -> str:
    return f"{pitch:g}/{2 * pitch:g}"


@dataclass(frozen=True)
class InchSpline:
    """What a shaft and its hub share."""

    teeth: int
    pitch: float
    form: InchForm
    grade: int

    def _tabled(self, column: str) -> float:
        return float(next(row for row in _TOLERANCES if float(row["pitch"]) == self.pitch)[column])

    def _on_thickness(self, column: str) -> float:
        return (self._tabled(f"{column}_per_tooth") * self.teeth + self._tabled(column)) / 10_000

    def _diameter(self, beyond_pitch: float) -> float:
        return (self.teeth + beyond_pitch) / self.pitch

    def _total_tolerance(self, grade: int) -> float:
        """m + λ"""
        return _CLASS_FACTORS[grade] * (self._on_thickness("machining") + self._on_thickness("variation"))

    @property
    def _form_clearance(self) -> float:
        """cF"""
        return min(max(0.001 * self._diameter(0), 0.002), 0.010)

    @property
    def _shaft_form_diameter(self) -> float:
        """DFe. With few teeth at 30°, a hob makes no involute as deep as the basic formula asks."""
        basic = self._diameter(self.form.hub_minor) - 2 * self._form_clearance
        if self.form.pressure_angle != 30:
            return basic
        roll = self.teeth - (0.016 * self.pitch + 4.5 if self.form.root == "flat" else 5.359)
        return max(basic, math.hypot(math.sqrt(3) * self.teeth, max(roll, 0)) / 2 / self.pitch)

    @property
    def _root_tolerance(self) -> float:
        """We have no source for how much deeper a root may be, so this is ISO 4156's rule."""
        return self._total_tolerance(7) / math.tan(math.radians(self.form.pressure_angle))

    @property
    def _hub_tips_drawn_back(self) -> bool:
        """With very few teeth, the basic minor diameter would put a hub's tips into its shaft's fillets."""
        return self._diameter(self.form.hub_minor) < self._shaft_form_diameter

    def _shaft_diameters(self) -> tuple[Toleranced, Toleranced, float]:
        """The tip, the root and the form diameter."""
        form = self.form
        major = self._diameter(1)
        if form.fit == "major":
            tip = _sized(major, major - 0.0001, -round((3 + 2 * self._diameter(0)) / 10_000, 4))
        else:
            tip = _sized(
                major, major, -self._tabled("flat_major_tolerance" if form.root == "flat" else "tip_tolerance")
            )
        deeper = (form.pressure_angle, form.root) == (30, "fillet") and self.pitch >= 16
        minor = self._diameter(-2 if deeper else form.shaft_minor)
        return tip, _sized(minor, minor, -self._root_tolerance), self._shaft_form_diameter * INCH

    def _hub_diameters(self) -> tuple[Toleranced, Toleranced, float]:
        """Likewise."""
        major = self._diameter(self.form.hub_major)
        clearance = 2 * self._form_clearance
        minor = self._diameter(self.form.hub_minor)
        least_minor = self._shaft_form_diameter + clearance if self._hub_tips_drawn_back else minor
        tip = _sized(minor, least_minor, self._tabled("tip_tolerance"))
        if self.form.fit == "major":
            root = _sized(major, major, round((10 + 3 * self._diameter(0)) / 10_000, 4))
            return tip, root, (self._diameter(0.8) - 0.004 + clearance) * INCH
        return tip, _sized(major, major, self._root_tolerance), (self._diameter(1) + clearance) * INCH

    def _source_note(self, internal: bool) -> Message:
        own = [] if internal and self.form.fit == "major" else ["the root's tolerance"]
        own += ["the enlarged minor diameter"] if internal and self._hub_tips_drawn_back else []
        ours = f", and we chose {' and '.join(own)}" if own else ""
        return Message(
            "b921-one-source",
            "The ANSI B92.1 tolerances rest on one source{ours}: check them against the drawing.",
            ours=ours,
        )

    def half(self, internal: bool) -> SplineHalf:
        form = self.form
        module = INCH / self.pitch
        rootward = 1 if internal else -1
        basic = (math.pi / 2 + form.widening) * module
        centred = form.fit == "major"
        chamfered = centred and not internal
        effective = basic - (self._on_thickness("clearance") * INCH if chamfered else 0)
        allowance = _CLASS_FACTORS[self.grade] * self._on_thickness("variation") * INCH
        total = self._total_tolerance(self.grade) * INCH
        tip, root, form_diameter = self._hub_diameters() if internal else self._shaft_diameters()
        chamfer = Limits(*(self._tabled(f"chamfer_{end}") * INCH for end in ("min", "max"))) if chamfered else None
        size = f"{self.teeth}T {pitch_name(self.pitch)}"
        heading = (
            Row("Type of fit", f"{form.root} root {form.fit} fit", unit=""),
            Row("Number of teeth", self.teeth, unit="", symbol="N"),
            Row("Spline pitch", pitch_name(self.pitch), unit="", symbol="P/Ps"),
            Row("Pressure angle", float(form.pressure_angle), unit="°", symbol="φ"),
            Row("Tolerance class", self.grade, unit=""),
            *([Row("Tip chamfer height", None, chamfer.low, *chamfer, symbol="h")] if chamfer else []),
        )
        return SplineHalf(
            standard="ANSI B92.1",
            designation=f"ANSI B92.1 {'hub' if internal else 'shaft'} {size} {form} class {self.grade}",
            size=f"{size} {form.pressure_angle:g}° {form.fit} fit",  # a flat root mates with a fillet root
            flanks=Flanks(module, self.teeth, math.radians(form.pressure_angle), basic, internal=internal),
            thickness=Limits.between(effective + rootward * allowance, effective + rootward * total),
            effective=effective,
            tip=tip,
            root=root,
            form_diameter=form_diameter,
            fillet=form.root_radius * module,
            least_fillet=0.0,
            root_form=form.root,
            table=partial(drawing_data, heading, _HUB if internal else _SHAFT),
            centering="major diameter" if centred else "flanks",
            tip_chamfer=chamfer.middle if chamfer else 0.0,
            pin=round((1.728 if internal and form.pressure_angle != 45 else 1.92) * module, 9),
            units="in",
            notes=(self._source_note(internal),),
        )


def _sized(nominal: float, most_metal: float, tolerance: float) -> Toleranced:
    """From inches."""
    return Toleranced(nominal * INCH, Limits.between(most_metal * INCH, (most_metal + tolerance) * INCH))
