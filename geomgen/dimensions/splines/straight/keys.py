"""What the straight-sided standards share: the fits, the half that a text asks for, and that half from its sizes."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from geomgen.dimensions.involutes.parallel import ParallelFlanks
from geomgen.dimensions.report import Row
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.splines.halves import Half, not_a_hub, wrong_half
from geomgen.dimensions.splines.sizes import SplineDimensions
from geomgen.dimensions.splines.standard import Choices
from geomgen.errors import GeometryError, InputError, quoted
from geomgen.messages import Message
from geomgen.units import Figure, Length, at_most


class Classes(NamedTuple):
    """ISO 286 classes, in the order of a designation. An empty one is not stated."""

    minor: str = ""
    major: str = ""
    width: str = ""


SHAFT_FITS = {
    "sliding": Classes("f7", "a11", "d10"),
    "close": Classes("g7", "a11", "f9"),
    "fixed": Classes("h7", "a11", "h10"),
}


def asked_fit(choices: Choices, written: str | None) -> str | None:
    """The fit that the input and the designation agree on. It sizes the shaft: one hub serves for them all."""
    if choices.fit and choices.fit not in SHAFT_FITS:
        raise InputError.of(
            "not-a-straight-sided-fit",
            "A straight-sided spline's fit is sliding, close or fixed, not {fit}.",
            about="fit",
            fit=choices.fit,
        ).advising("Leave it out for the usual one.", {"fit": None})
    if choices.fit and written and choices.fit != written:
        raise InputError.of(
            "fits-differ",
            "The designation says a {written} fit, but `fit` is {given}.",
            written=written,
            given=choices.fit,
        ).advising("Leave out `fit`.", {"fit": None})
    return choices.fit or written


def asked_halves(text: str, named: Half | None, choices: Choices, hub: str) -> tuple[bool, ...]:
    """Whether each half to be made is internal. `hub` is the designation to offer in place of a shaft's."""
    if choices.as_bore and named == "shaft":
        raise not_a_hub(quoted(text), named).advising("For its hub, write {hub}.", {"bore": hub}, hub=hub)
    if {named, choices.half} == {"shaft", "hub"}:
        error = wrong_half(quoted(text), named, choices.half)
        raise error.advising("Leave out `internal`: the designation says which half it is.", {"internal": None})
    asked = (named, choices.half)
    return (True,) if "hub" in asked else (False, True) if "joint" in asked and "shaft" not in asked else (False,)


@dataclass(frozen=True, kw_only=True)
class Keys:
    """A shaft's keys, or a hub's slots."""

    internal: bool
    count: int  # N
    minor: Toleranced  # d
    major: Toleranced  # D
    width: Toleranced  # B
    centering: str
    form_diameter: float  # as far as the mate's flanks can reach
    largest_radius: float  # in the root's corners
    chamfer: float
    chamfer_tolerance: float = 0.0
    symmetry: float = 0.0
    classes: Classes = Classes()
    width_symbol: str = "B"

    def half(
        self, standard: str, designation: str, size: str, radius: float | None, notes: list[Message], units: str = "mm"
    ) -> SplineHalf:
        """The root's corners have `radius`, or else the largest."""
        if radius is not None and radius > self.largest_radius + 1e-9:
            most = at_most(self.largest_radius)
            raise GeometryError.of(
                "root-radius-strikes-mate",
                "A root radius of {radius:g} on {designation} would strike its mate's corners.",
                about="root_radius",
                radius=Length(radius),
                designation=designation,
            ).advising("Use a `root_radius` of {most:g} or less.", {"root_radius": most}, most=Figure(most))
        tip, root = (self.minor, self.major) if self.internal else (self.major, self.minor)
        flank_end = tip.at("min", self.internal) + (2 if self.internal else -2) * (
            self.chamfer + self.chamfer_tolerance
        )
        return SplineHalf(
            standard=standard,
            designation=designation,
            size=size,
            flanks=ParallelFlanks.of(
                self.count, (flank_end + self.form_diameter) / 2, self.width.nominal, self.internal
            ),
            thickness=self.width.limits,
            effective=None,
            tip=tip,
            root=root,
            form_diameter=round(self.form_diameter, 9),
            fillet=self.largest_radius if radius is None else radius,
            least_fillet=0.0,
            root_form="flat",
            table=partial(_data_table, self),
            centering=self.centering,
            tip_chamfer=self.chamfer,
            chamfer_tolerance=self.chamfer_tolerance,
            symmetry=self.symmetry,
            units=units,
            notes=tuple(notes),
        )


def _data_table(keys: Keys, size: SplineDimensions) -> list[Row]:
    def sized(label: str, symbol: str, own: Toleranced, fit: str) -> Row:
        words = (label, fit, "centring" if label.lower() == keys.centering else "")
        low, high = own.limits or (None, None)
        return Row(", ".join(filter(None, words)), None, own.nominal, low, high, symbol=symbol)

    noun = "slot" if keys.internal else "key"
    chamfer = keys.chamfer
    rows = [
        Row(f"Number of {noun}s", keys.count, unit="", symbol="N"),
        sized("Minor diameter", "d", keys.minor, keys.classes.minor),
        sized("Major diameter", "D", keys.major, keys.classes.major),
        sized(f"{noun.capitalize()} width", keys.width_symbol, keys.width, keys.classes.width),
        Row("Root radius", max=keys.largest_radius, symbol="r"),
    ]
    if chamfer:
        rows.append(Row("Tip chamfer", None, chamfer, chamfer, chamfer + keys.chamfer_tolerance, symbol="c"))
    if keys.symmetry:
        rows.append(Row("Symmetry", max=keys.symmetry, symbol="t"))
    return rows
