"""What a drawing says in words: the data of the teeth, and its notes."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import fields

from geomgen.dimensions.fits.body import BodyDimensions
from geomgen.dimensions.report import MODULE, Row, as_shown
from geomgen.pages.drawing.front import Face
from geomgen.pages.drawing.section import tooth_chamfer
from geomgen.pages.drawing.wording import figure
from geomgen.parts.design import Design, Linear

_IN_VIEWS = {"tip_diameter", "root_diameter", "tooth_width", "height", *(each.name for each in fields(BodyDimensions))}


def data_rows(design: Design[object]) -> list[tuple[str, ...]]:
    """The table, under its heading."""
    tables = design.tables
    if tables.designation:
        return [("Spline data", "", ""), *((row.label, row.symbol, _size(row)) for row in as_shown(tables.data))]
    checks = tables.checks if design.ordered.has_height else ()  # a rack is measured from its back
    listed = as_shown(row for row in (*tables.data, *design.for_making, *checks) if row.name not in _IN_VIEWS)
    return [("Tooth data", ""), *((row.heading, _size(row)) for row in listed)]


def _size(row: Row) -> str:
    """Its limits, if it has them. A sprocket's gap has wide ones, so what is drawn goes before them."""
    value, low, high = row.cells("value", "min", "max")
    unit = "°" if row.unit == "°" else " mm" if row.unit == MODULE else " × module" * (row.name == "root_radius")
    if low and high and row.nominal is None and value and value not in (low, high):
        return f"{value}{unit} ({low} to {high})"
    if low and high:
        return f"{low} to {high}{unit}"
    return f"{value}{unit}" if value else f"{low} min" if low else f"{high} max"


def not_ordered(design: Design[object]) -> list[str]:
    """The sizes that the views need, but that nobody gave."""
    body = design.ordered.sizes
    missing = {
        "width": not body.width,
        "height": not design.ordered.has_height,
        "length": body.hub_diameter and not body.length,
        "outer diameter": design.profile.outline is None,
    }
    return [name for name, is_missing in missing.items() if is_missing]


def notes_on(design: Design[object], face: Face | None) -> Iterator[str]:
    if missing := not_ordered(design):
        yield f"NOT SPECIFIED: {', '.join(missing)}. The views are not to scale there. Ask before making."
    if design.tables.designation:
        yield f"Spline: {design.tables.designation}."
    elif design.limits:
        yield f"Limits of the teeth: {design.limits.source}."
    if design.helical:
        # A wheel's table gives its hand.
        hand = (
            f", {'right' if design.stack.tiers[0].lean < 0 else 'left'} hand"
            if isinstance(design.arrangement, Linear)
            else ""
        )
        yield (
            f"The teeth are helical{hand}. The views and the circular pitch are transverse. "
            "The tooth size, pressure angle and thickness are normal."
        )
    if any(row.name == "herringbone" and row.value for row in design.tables.data):
        yield "Herringbone: the hand is that of the left half in A-A."
    if face:
        yield from _body_notes(face)


def _body_notes(face: Face) -> Iterator[str]:
    body = face.design.ordered.sizes
    if body.keyway and body.keyway != "as given":
        yield f"Keyway to {body.keyway}."
    if body.bore_shape and body.bore_corner_radius:
        yield f"The {body.bore_shape} bore has a relief of R{figure(body.bore_corner_radius)} in each corner."
    for name, diameter, circle in (
        ("Bolt holes", body.bolt_hole_diameter, body.bolt_circle_diameter),
        ("Lightening holes", body.lightening_hole_diameter, body.lightening_circle_diameter),
    ):
        if len(centers := face.centers(diameter, circle)) > 1:
            yield f"{name} go through, equally spaced, with one {_bearing(centers)}."
    if body.spokes and body.window_radius:
        yield (
            "Spokes are equally spaced, with one at the top. "
            f"The corners of their windows are R{figure(body.window_radius)}."
        )
    if body.set_screws and body.set_screw_drill:
        which = "two set screws, 90° apart" if body.set_screws > 1 else "the set screw"
        yield f"For {which}, drill Ø{figure(body.set_screw_drill)} into the bore and tap {body.set_screw_thread}."
    if body.end_chamfer:
        places = {"the teeth": tooth_chamfer(face.design) or face.design.internal, "the bore": face.bore}
        where = " and ".join(name for name, is_cut in places.items() if is_cut)
        yield f"Chamfer both ends of {where} {figure(body.end_chamfer)} × 45°."


def _bearing(centers: list[complex]) -> str:
    angle = round(min(math.degrees(cmath.phase(center / 1j) + 1e-9) % 360 for center in centers), 2)
    return f"{angle:g}° anticlockwise from the top" if angle else "at the top"
