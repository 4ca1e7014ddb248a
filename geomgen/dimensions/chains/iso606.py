"""Roller-chain sprockets by ISO/R 606."""

import math
from dataclasses import dataclass
from typing import ClassVar

from geomgen.dimensions.chains.catalogue import Chain
from geomgen.dimensions.fits.iso286 import standard_tolerance
from geomgen.dimensions.limits import Limits


@dataclass(frozen=True)
class GapForm:
    """A tooth gap: the roller seat (r_i), the whole angle it covers in degrees (α), the flank (r_e)."""

    seat_radius: float
    seat_angle: float
    flank_radius: float


@dataclass(frozen=True)
class SprocketTeeth:
    """The sizes that a chain and a tooth count fix."""

    standard: ClassVar[str] = "ISO/R 606"
    stated_teeth: ClassVar[range] = range(9, 151)

    chain: Chain
    teeth: int

    @property
    def pitch_diameter(self) -> float:
        """d"""
        return self.chain.pitch / math.sin(math.pi / self.teeth)

    @property
    def polygon_diameter(self) -> float:
        """Across the flats of the pitch polygon."""
        return self.chain.pitch / math.tan(math.pi / self.teeth)

    @property
    def root_diameter(self) -> float:
        """d_f"""
        return self.pitch_diameter - self.chain.roller_diameter

    @property
    def under_rollers(self) -> float:
        """The largest hub or groove that leaves a step below the root, so that no roller rides on it."""
        return self.root_diameter - 0.05 * self.chain.pitch

    @property
    def root_tolerance(self) -> float | None:
        """How far the root diameter, and the size over pins, may fall short. None beyond ISO 286."""
        if self.root_diameter <= 250:
            return 0.25 if self.root_diameter <= 127 else 0.30
        return standard_tolerance(self.root_diameter, 11) if self.root_diameter <= 3150 else None

    @property
    def root_diameters(self) -> Limits | None:
        tolerance = self.root_tolerance
        return Limits(self.root_diameter - tolerance, self.root_diameter) if tolerance else None

    def over_pins(self, root_diameter: float) -> float:
        """Across two rollers that rest on a root circle (M_R)."""
        chord = math.cos(math.pi / 2 / self.teeth) if self.teeth % 2 else 1.0
        return (root_diameter + self.chain.roller_diameter) * chord + self.chain.roller_diameter

    @property
    def tip_diameters(self) -> Limits:
        """d_a"""
        pitch = self.chain.pitch
        return Limits(self.root_diameter + pitch * (1 - 1.6 / self.teeth), self.root_diameter + 1.25 * pitch)

    @property
    def tooth_heights(self) -> Limits:
        """Above the pitch polygon (h_a)."""
        pitch = self.chain.pitch
        roller = self.chain.roller_diameter
        return Limits(0.5 * (pitch - roller), 0.625 * pitch - 0.5 * roller + 0.8 * pitch / self.teeth)

    def gap_form(self, form: str) -> GapForm:
        """The `min` or `max` gap form, or `mid`, their mean."""
        roller = self.chain.roller_diameter
        teeth = self.teeth
        share = {"min": 0.0, "mid": 0.5, "max": 1.0}[form]
        return GapForm(
            seat_radius=0.505 * roller + share * 0.069 * math.cbrt(roller),
            seat_angle=140 - share * 20 - 90 / teeth,
            flank_radius=roller * ((1 - share) * 0.12 * (teeth + 2) + share * 0.008 * (teeth**2 + 180)),
        )

    @property
    def seat_radii(self) -> Limits:
        """r_i"""
        return Limits(self.gap_form("min").seat_radius, self.gap_form("max").seat_radius)

    @property
    def side_radius(self) -> float:
        """r_x"""
        return self.chain.pitch

    def tooth_width(self, strands: int) -> float | None:
        """b_f1, which has the tolerance h14."""
        factors = (0.93, 0.91, 0.91, 0.88) if self.chain.pitch <= 12.7 else (0.95, 0.93, 0.93, 0.90)
        return self.chain.inner_width and self.chain.inner_width * factors[min(strands, 4) - 1]

    def largest_hub_diameter(self, plate_depth: float) -> float:
        """The largest hub or groove that clears the chain's plates (d_g)."""
        return self.polygon_diameter - 1.04 * plate_depth - 0.76
