"""The tooth gap that is drawn: a standard's form, with the seat and the root that were asked for."""

from dataclasses import dataclass, replace

from geomgen.dimensions.chains.ansi_b29 import ansi_form
from geomgen.dimensions.chains.iso606 import GapForm, SprocketTeeth
from geomgen.errors import GeometryError, InputError
from geomgen.messages import Message
from geomgen.units import Figure, Length, at_least

ROUNDING = 5e-4  # mm; a limit that is typed as it is printed is still inside


@dataclass(frozen=True)
class Gap:
    """A lower root moves the whole gap inward. `material` is None where the root has no limits."""

    form: str
    shape: GapForm
    root_diameter: float
    material: str | None


def standard_gap(sprocket: SprocketTeeth, form: str, material: str = "max") -> Gap:
    if form == "ansi":
        ansi = ansi_form(sprocket)
        shape = GapForm(ansi.seat_radius, ansi.seat_angle, ansi.topping_radius)
        return Gap(form, shape, sprocket.pitch_diameter - 2 * ansi.seat_radius, None)
    roots = sprocket.root_diameters
    root_diameter = roots.at(material, internal=False) if roots else sprocket.root_diameter
    return Gap(form, sprocket.gap_form(form), root_diameter, material if roots else None)


def drawn_gap(
    sprocket: SprocketTeeth, form: str, material: str, seat_radius: float | None, notes: list[Message]
) -> Gap:
    """The gap for these inputs, with a warning wherever it leaves the standard."""
    if form == "ansi" and sprocket.chain.double_pitch:
        raise InputError.of(
            "ansi-form-double-pitch",
            "The ansi form is not for double-pitch chains such as {chain}.",
            about="form",
            chain=sprocket.chain.name,
        ).advising("Leave out `form`, to get ISO 1275's.", {"form": None})
    gap = standard_gap(sprocket, form, material)
    if material != "max" and gap.material is None:
        notes.append(
            Message(
                "root-has-no-limits",
                "{subject} has no limits here, so `material`={material} does not apply.",
                subject="The ansi form's root" if form == "ansi" else "A root this large",
                material=material,
            )
        )
    if seat_radius is None:
        return gap
    if form == "ansi":
        error = InputError.of("ansi-form-fixes-seat", "The ansi form fixes its own `seat_radius`.")
        raise error.advising("Leave out `seat_radius`.", {"seat_radius": None})
    radii = sprocket.seat_radii
    roller = sprocket.chain.roller_diameter
    if seat_radius < roller / 2:
        least = at_least(radii.low)
        raise GeometryError.of(
            "seat-too-small",
            "Rollers of {roller:g} would not reach the bottom of a `seat_radius` of {seat_radius:g}.",
            roller=Length(roller),
            seat_radius=Length(seat_radius),
        ).advising(
            "Use a `seat_radius` of {least:g}, the least of {standard}.",
            {"seat_radius": least},
            least=Figure(least),
            standard=sprocket.standard,
        )
    if not radii.low - ROUNDING <= seat_radius <= radii.high + ROUNDING:
        notes.append(
            Message(
                "seat-outside-standard",
                "The seat radius is outside {standard}'s range of {low:.3f} to {high:.3f}. "
                "Charts and scans still use the standard's limits.",
                about="seat_radius",
                standard=sprocket.standard,
                low=Length(radii.low),
                high=Length(radii.high),
            )
        )
    return replace(gap, shape=replace(gap.shape, seat_radius=seat_radius))
