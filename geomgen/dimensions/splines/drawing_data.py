"""The data table of ISO 4156 and ANSI B92.1, which differ only in their symbols. DIN 5480 shares its last rows."""

from typing import NamedTuple

from geomgen.dimensions.report import Row
from geomgen.dimensions.splines.sizes import SplineDimensions


class Symbols(NamedTuple):
    """A standard's symbols for one half."""

    major: str
    form: str
    minor: str
    actual: str
    effective: str
    pin: str
    across_pins: str


def drawing_data(heading: tuple[Row, ...], symbols: Symbols, size: SplineDimensions) -> list[Row]:
    """After the standard's own first rows: the diameters from the outside in, the thickness, and the pins."""
    tip = (size.tip_diameter_min, size.tip_diameter_max)
    root = (size.root_diameter_min, size.root_diameter_max)
    major, minor = (root, tip) if size.internal else (tip, root)
    most_metal = 0 if size.internal else 1  # the limit that the deviations are counted from
    return [
        *heading,
        Row("Pitch diameter", size.pitch_diameter, symbol="D"),
        Row("Base diameter", size.base_diameter, symbol="Db"),
        Row("Major diameter", None, major[most_metal], *major, symbol=symbols.major),
        Row("Form diameter", min=size.form_diameter_min, max=size.form_diameter_max, symbol=symbols.form),
        Row("Minor diameter", None, minor[most_metal], *minor, symbol=symbols.minor),
        *([Row("Root radius", min=size.root_fillet_min, symbol="ρF")] if size.root_fillet_min else []),
        *thickness_rows(size, symbols.actual, symbols.effective, symbols.pin, symbols.across_pins),
    ]


def thickness_rows(size: SplineDimensions, actual: str, effective: str, pin: str, across_pins: str) -> list[Row]:
    """The thickness and the pins, under these symbols. Without a class, nominal sizes stand in for the limits."""
    nominal = size.material is None
    if size.internal:
        checks = [
            ("Space width, nominal", actual, size.space_width if nominal else None),
            ("Space width, actual max", f"{actual} max", size.space_width_max),
            ("Space width, actual min (reference)", f"{actual} min", size.space_width_min),
            ("Space width, effective min", f"{effective} min", size.effective_space_width_min),
            ("Pin diameter", pin, size.pin),
            ("Between pins, nominal", across_pins, size.between_pins if nominal else None),
            ("Between pins, max", f"{across_pins} max", size.between_pins_max),
            ("Between pins, min (reference)", f"{across_pins} min", size.between_pins_min),
        ]
    else:
        checks = [
            ("Tooth thickness, nominal", actual, size.tooth_thickness if nominal else None),
            ("Tooth thickness, effective max", f"{effective} max", size.effective_tooth_thickness_max),
            ("Tooth thickness, actual max (reference)", f"{actual} max", size.tooth_thickness_max),
            ("Tooth thickness, actual min", f"{actual} min", size.tooth_thickness_min),
            ("Pin diameter", pin, size.pin),
            ("Over pins, nominal", across_pins, size.over_pins if nominal else None),
            ("Over pins, max (reference)", f"{across_pins} max", size.over_pins_max),
            ("Over pins, min", f"{across_pins} min", size.over_pins_min),
        ]
    return [Row(label, value, symbol=symbol) for label, symbol, value in checks if value is not None]
