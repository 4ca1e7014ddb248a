"""The basic rack that defines a gear's teeth, and its ISO 53 types."""

import math
from dataclasses import dataclass

from geomgen.dimensions.solve import round_down
from geomgen.dimensions.tables import Table
from geomgen.errors import GeometryError

_RACKS = Table(__file__, "iso53-basic-racks")
RACK_TYPES = ("A", "B", "C", "D")


@dataclass(frozen=True)
class BasicRack:
    """Tooth proportions in modules (h*_aP, h*_fP, ρ*_fP), and the pressure angle in radians."""

    pressure_angle: float
    addendum: float
    dedendum: float
    root_radius: float
    root_radius_given: bool

    @property
    def fillet_height(self) -> float:
        """From the root to where the straight flank starts, in modules."""
        return self.root_radius * (1 - math.sin(self.pressure_angle))

    def fitting_root_radius(self, space_width: float) -> float:
        """The root radius to use in a space this wide on the pitch line, both in modules."""
        half_land = space_width / 2 - self.dedendum * math.tan(self.pressure_angle)
        if half_land < 0:
            deepest = round_down(space_width / 2 / math.tan(self.pressure_angle), 2)
            raise GeometryError.of(
                "rack-spaces-close",
                "At a pressure angle of {angle:g}° the spaces close before a dedendum of {dedendum:g}.",
                about=("dedendum", "pressure_angle"),
                angle=math.degrees(self.pressure_angle),
                dedendum=self.dedendum,
            ).advising(
                "Use a `dedendum` of {deepest:g} or less, and an `addendum` below it.",
                {"dedendum": deepest},
                deepest=deepest,
            )
        return self.root_radius_within(half_land / math.tan(math.pi / 4 - self.pressure_angle / 2))

    def root_radius_within(self, largest: float) -> float:
        """A default radius shrinks to the largest that fits. A given one is never changed."""
        if self.root_radius_given and self.root_radius > largest + 1e-9:
            fitting = round_down(largest)
            raise GeometryError.of(
                "root-radii-overlap",
                "Two root radii of {radius:g} modules do not fit in the space.",
                about="root_radius",
                radius=self.root_radius,
            ).advising("Use a `root_radius` of {largest:g} or less.", {"root_radius": fitting}, largest=fitting)
        return min(self.root_radius, largest)


def basic_rack(
    rack_type: str, pressure_angle: float, addendum: float | None, dedendum: float | None, root_radius: float | None
) -> BasicRack:
    """An ISO 53 type, with any proportion that is given in place of the type's own."""
    row = next(row for row in _RACKS if row["type"] == rack_type)
    return BasicRack(
        math.radians(pressure_angle),
        float(row["addendum_factor"]) if addendum is None else addendum,
        float(row["dedendum_factor"]) if dedendum is None else dedendum,
        float(row["root_radius_factor"]) if root_radius is None else root_radius,
        root_radius_given=root_radius is not None,
    )
