"""The sizes of an ISO 4156 shaft or hub."""

import math
from functools import partial
from typing import NamedTuple

from geomgen.dimensions.fits.iso286 import standard_tolerance
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import Limits
from geomgen.dimensions.report import Row
from geomgen.dimensions.splines.drawing_data import Symbols, drawing_data
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.splines.iso4156.tolerances import deviation_allowance, fundamental_deviation, total_tolerance
from geomgen.errors import GeometryError
from geomgen.units import Length


class IsoForm(NamedTuple):
    """A pressure angle and a root. Its sizes are in modules, and a diameter is counted from the pitch diameter."""

    name: str
    pressure_angle: float
    root: str
    tip: float
    depth: float  # of either root
    form_height: float  # hs
    root_radius: float


FORMS = (
    IsoForm("30P", 30, "flat", 1.0, 1.5, 0.6, 0.2),
    IsoForm("30R", 30, "fillet", 1.0, 1.8, 0.6, 0.4),
    IsoForm("37.5", 37.5, "fillet", 0.9, 1.4, 0.55, 0.3),
    IsoForm("45", 45, "fillet", 0.8, 1.2, 0.5, 0.25),
)
_FORM_CLEARANCE = 0.1  # modules (cF)
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950, 1000),
)
_SHAFT = Symbols("Dee", "DFe", "Die", "S", "SV", "DRe", "MRe")
_HUB = Symbols("Dei", "DFi", "Dii", "E", "EV", "DRi", "MRi")


def iso_half(module: float, teeth: int, form: IsoForm, grade: int, letter: str, length: float | None) -> SplineHalf:
    """The letter H makes it a hub. Without a length, the teeth are half as long as the pitch diameter."""
    internal = letter == "H"
    angle = math.radians(form.pressure_angle)
    flanks = Flanks(module, teeth, angle, math.pi * module / 2, internal=internal)
    diameter = flanks.pitch_diameter
    rootward = 1 if internal else -1
    size = f"{teeth}z x {module:.10g}m x "
    designation = f"{'INT' if internal else 'EXT'} {size}{form.name} x {grade}{letter} - ISO 4156"

    length = length or diameter / 2
    total = total_tolerance(module, teeth, grade)
    allowance = deviation_allowance(module, teeth, grade, length)
    if allowance >= total:
        raise GeometryError.of(
            "iso4156-teeth-too-long",
            "Over a length of {length:g}, the errors of form that {designation} allows "
            "take up its whole tolerance. It needs a coarser class or shorter teeth.",
            about="width",
            length=Length(length),
            designation=designation,
        )
    deviation = fundamental_deviation(module, teeth, grade, letter)
    effective = flanks.thickness + deviation
    moved = deviation / math.tan(angle)

    major = diameter + form.tip * module
    clearance = 2 * _FORM_CLEARANCE * module
    tip = _shaft_form_diameter(flanks, form, 0) + clearance if internal else major
    largest_tip = tip + min(moved, 0)
    tip_tolerance = standard_tolerance(tip, 10 if module <= 0.75 else 11 if module < 2 else 12)
    root = diameter + rootward * form.depth * module
    root_tolerance = total_tolerance(module, teeth, 7) / math.tan(angle)
    heading = (
        Row("Number of teeth", teeth, unit="", symbol="z"),
        Row("Module", module, unit="", symbol="m"),
        Row(f"Pressure angle, {form.root} root", float(form.pressure_angle), unit="°", symbol="αD"),
        Row("Tolerance class and fit", f"{grade}{letter}", unit=""),
        Row("Length that the limits hold for", length, symbol="b"),
    )
    return SplineHalf(
        standard="ISO 4156",
        designation=designation,
        size=f"{size}{form.pressure_angle:g}",  # a flat root mates with a fillet root
        flanks=flanks,
        thickness=Limits.between(effective + rootward * allowance, effective + rootward * total),
        effective=effective,
        tip=Toleranced(tip, Limits.between(largest_tip, largest_tip + rootward * tip_tolerance)),
        root=Toleranced(root, Limits.between(root + moved, root + moved + rootward * root_tolerance)),
        form_diameter=major + clearance if internal else _shaft_form_diameter(flanks, form, moved),
        fillet=form.root_radius * module,
        least_fillet=form.root_radius * module,
        root_form=form.root,
        table=partial(drawing_data, heading, _HUB if internal else _SHAFT),
        length=length,
        pin=_pin(flanks),
    )


def _shaft_form_diameter(flanks: Flanks, form: IsoForm, moved: float) -> float:
    """DFe. `moved` is what the fit adds to the shaft's diameters."""
    height = form.form_height * flanks.module - moved / 2
    roll_length = flanks.roll_length(flanks.pitch_diameter) - height / math.sin(flanks.pressure_angle)
    return flanks.diameter_at(max(roll_length, 0))


def _pin(flanks: Flanks) -> float:
    """The one that touches on the pitch circle at basic size, raised to the next R40 number (DRe, DRi)."""
    angle = flanks.pressure_angle
    half_space = math.pi / 2 / flanks.teeth
    at_center = angle + (-half_space if flanks.internal else half_space)
    exact = flanks.base_diameter * abs(math.tan(at_center) - math.tan(angle))
    step = 10.0 ** (math.floor(math.log10(exact)) - 2)
    return round(next(number * step for number in _R40 if number * step >= exact), 6)
