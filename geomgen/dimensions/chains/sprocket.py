"""Every dimension of a sprocket."""

from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.chains.gap import Gap
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.chains.sprocket_rows import Rows
from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.fits.iso286 import standard_tolerance
from geomgen.dimensions.limits import Limits, limit_fields
from geomgen.dimensions.report import Degrees

_GAUGE_ROLLER_TOLERANCE = 0.01  # mm; the standard's, above the chain's own roller


@dataclass(frozen=True, kw_only=True)
class SprocketDimensions(BodyDimensions):
    """A sprocket's sizes, as drawn. What does not apply is None.

    `_min` and `_max` are the limits of ISO/R 606, or of ISO 1275 for a double-pitch chain. With the ansi form only the
    pin and the tooth width have them. It also has the sizes of `BodyDimensions`, whose `width` is over all rows.

    Attributes:
        chain: The listed chain's name, without its strands. None for a chain that is given by its sizes.
        teeth: The number of teeth in one row.
        strands: The number of rows.
        form: The gap form: "min", "mid", "max" or "ansi".
        material: Where in its tolerance the root is drawn: "max", "mid" or "min". None if it has no limits.
        pitch: The chain's pitch, in mm.
        roller_diameter: The chain's, in mm.
        inner_width: Between the chain's inner plates, in mm.
        transverse_pitch: From one row to the next, in mm. None for a single row.
        pitch_diameter: That of the circle through the centres of the seated rollers, in mm.
        tip_diameter, tip_diameter_min, tip_diameter_max: In mm.
        root_diameter, root_diameter_min, root_diameter_max: At the bottom of the roller seats, in mm.
        pin, pin_min, pin_max: The diameter of the gauge rollers, in mm.
        over_pins, over_pins_min, over_pins_max: The size over two gauge rollers in opposite gaps, in mm.
            With an odd count the gaps are as nearly opposite as they can be.
        tooth_height, tooth_height_min, tooth_height_max: Above the pitch polygon, in mm.
        seat_radius, seat_radius_min, seat_radius_max: The roller seat's, in mm.
        seat_angle, seat_angle_min, seat_angle_max: The whole angle that the seat covers, in degrees.
        flank_radius, flank_radius_min, flank_radius_max: That of the flank's arc, in mm.
            For the ansi form it is that of the topping arc.
        tooth_width, tooth_width_min, tooth_width_max: Of one row, along the axis, in mm.
        side_radius: The radius of the arc that relieves each side of the teeth, in mm. None for a plate.
        side_relief: What that arc takes off each side at the tip, in mm.
        groove_diameter: That of the groove between two rows, in mm.
        largest_hub_diameter: The largest hub that clears the chain's plates, in mm.
    """

    chain: str | None
    teeth: int
    strands: int
    form: str
    material: str | None
    pitch: float
    roller_diameter: float
    inner_width: float | None
    transverse_pitch: float | None
    pitch_diameter: float
    tip_diameter: float
    tip_diameter_min: float | None = None
    tip_diameter_max: float | None = None
    root_diameter: float
    root_diameter_min: float | None = None
    root_diameter_max: float | None = None
    pin: float
    pin_min: float
    pin_max: float
    over_pins: float
    over_pins_min: float | None = None
    over_pins_max: float | None = None
    tooth_height: float
    tooth_height_min: float | None = None
    tooth_height_max: float | None = None
    seat_radius: float
    seat_radius_min: float | None = None
    seat_radius_max: float | None = None
    seat_angle: Degrees
    seat_angle_min: Degrees | None = None
    seat_angle_max: Degrees | None = None
    flank_radius: float
    flank_radius_min: float | None = None
    flank_radius_max: float | None = None
    tooth_width: float | None
    tooth_width_min: float | None = None
    tooth_width_max: float | None = None
    side_radius: float | None
    side_relief: float | None
    groove_diameter: float | None
    largest_hub_diameter: float | None


def sprocket_dimensions(
    sprocket: SprocketTeeth, rows: Rows, gap: Gap, tip_diameter: float, side_relief: float | None
) -> SprocketDimensions:
    chain = sprocket.chain
    root_diameter = gap.root_diameter
    limits = {} if gap.form == "ansi" else _limits_of_gap(sprocket)
    if width := sprocket.tooth_width(rows.count):
        limits |= limit_fields("tooth_width", Limits(width - standard_tolerance(width, 14), width))
    return SprocketDimensions(
        chain=chain.name,
        teeth=sprocket.teeth,
        strands=rows.count,
        form=gap.form,
        material=gap.material,
        pitch=chain.pitch,
        roller_diameter=chain.roller_diameter,
        inner_width=chain.inner_width,
        transverse_pitch=rows.pitch,
        pitch_diameter=sprocket.pitch_diameter,
        tip_diameter=tip_diameter,
        root_diameter=root_diameter,
        pin=chain.roller_diameter,
        pin_min=chain.roller_diameter,
        pin_max=chain.roller_diameter + _GAUGE_ROLLER_TOLERANCE,
        over_pins=sprocket.over_pins(root_diameter),
        tooth_height=(tip_diameter - sprocket.polygon_diameter) / 2,
        seat_radius=gap.shape.seat_radius,
        seat_angle=gap.shape.seat_angle,
        flank_radius=gap.shape.flank_radius,
        tooth_width=rows.tooth_width,
        side_radius=side_relief and sprocket.side_radius,
        side_relief=side_relief,
        groove_diameter=rows.groove_diameter,
        largest_hub_diameter=chain.plate_depth and sprocket.largest_hub_diameter(chain.plate_depth),
        **limits,
    )


def _limits_of_gap(sprocket: SprocketTeeth) -> dict[str, Any]:
    limits = limit_fields("tip_diameter", sprocket.tip_diameters) | limit_fields("tooth_height", sprocket.tooth_heights)
    forms = sprocket.gap_form("min"), sprocket.gap_form("max")
    for name in ("seat_radius", "seat_angle", "flank_radius"):
        limits |= limit_fields(name, Limits.between(*(getattr(form, name) for form in forms)))
    root = sprocket.root_diameter
    tolerance = sprocket.root_tolerance
    for name, size in (("root_diameter", root), ("over_pins", sprocket.over_pins(root))):
        limits |= {f"{name}_min": tolerance and size - tolerance, f"{name}_max": size}
    return limits
