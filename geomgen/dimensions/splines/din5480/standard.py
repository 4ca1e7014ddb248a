"""DIN 5480 among the spline standards."""

import re
from collections.abc import Iterator

from geomgen.dimensions.splines.din5480.data_table import data_table
from geomgen.dimensions.splines.din5480.designation import Designation
from geomgen.dimensions.splines.din5480.parser import parse_bore, parse_halves
from geomgen.dimensions.splines.din5480.series import listed_sizes
from geomgen.dimensions.splines.din5480.teeth import ROOT_FORMS, SplineTeeth
from geomgen.dimensions.splines.din5480.tolerances import runout_guide
from geomgen.dimensions.splines.din5480.wording import NAME, VOCABULARY, bare
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.splines.halves import wrong_half
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.errors import InputError
from geomgen.inputs.words.rules import occurs
from geomgen.messages import Joined, Message

_CENTERING = {"": "flanks", "A": "major diameter", "I": "minor diameter"}
_LARGEST_ROLLED_MODULE = 4


def _claims(text: str) -> bool:
    """Its name or its letter. Bare figures may be another standard's, so it gets those only if none claims them."""
    return occurs(text, NAME) or bool(re.match(r"[WN][ -]*[AI]? ?[0-9]+[ x×*]", bare(text)[1], re.IGNORECASE))


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    root = choices.root or "broached"
    if root not in ROOT_FORMS:
        raise InputError.of(
            "not-a-din5480-root",
            "A DIN 5480 root is {roots}, not {root}.",
            about="root",
            roots=Joined(ROOT_FORMS),
            root=root,
        ).advising("Leave it out for a broached one.", {"root": None})
    halves = (parse_bore(text),) if choices.as_bore else parse_halves(text)
    if choices.half in ("shaft", "hub"):
        named = halves[0]
        halves = tuple(each for each in halves if each.internal == (choices.half == "hub"))
        if not halves:
            error = wrong_half(str(named), "hub" if named.internal else "shaft", choices.half)
            error = error.advising("Leave out `internal`: the letter says which half it is.", {"internal": None})
            raise error.blaming("internal")
    return tuple(_half(SplineTeeth(each, root)) for each in halves)


def _half(spline: SplineTeeth) -> SplineHalf:
    size = spline.designation
    return SplineHalf(
        standard="DIN 5480",
        designation=f"DIN 5480-{size}",
        short_name=str(size),
        size=size.size,
        flanks=spline.nominal_flanks,
        thickness=spline.actual_limits,
        effective=spline.effective_limit,
        tip=Toleranced(spline.nominal_tip, spline.tip_limits),
        root=Toleranced(spline.nominal_root, spline.root_limits),
        form_diameter=spline.form_diameter,
        fillet=spline.least_fillet,
        least_fillet=spline.least_fillet,
        root_form=spline.root,
        table=data_table,
        centering=_CENTERING[size.centering],
        tip_chamfer=spline.tip_chamfer,
        reference_diameter=size.reference_diameter,
        pin=spline.listed_pin,
        keeps_pin=not size.centering,  # a centring root is too shallow for many of them
        span_teeth=size.listed.span_teeth if size.listed and size.pitches == 1 and not size.internal else None,
        keeps_span=not size.centering,
        runout_guide=runout_guide(spline.nominal_flanks.pitch_diameter),
        notes=tuple(_warnings(spline)),
        draw=spline.tooth,
    )


def _warnings(spline: SplineTeeth) -> Iterator[Message]:
    size = spline.designation
    if not size.listed:
        yield Message(
            "outside-din5480-series",
            "{size} is not in the DIN 5480 series. It is built by the standard's formulas.",
            size=size.size,
        )
    if size.centers_on_root and spline.root != "broached":
        yield Message(
            "root-centres-joint",
            "This root centres the joint, so `root`={root} does not apply: it is drawn to its fit.",
            root=spline.root,
        )
    elif spline.root == "rolled" and size.module > _LARGEST_ROLLED_MODULE:
        yield Message(
            "rolled-root-too-coarse",
            "DIN 5480 lists rolled roots only up to module {largest}.",
            about="root",
            largest=_LARGEST_ROLLED_MODULE,
        )


def _listed(teeth: int | None) -> Iterator[Listed]:
    for size in sorted(listed_sizes(), key=lambda size: (size.reference_diameter, size.module, size.teeth)):
        if teeth in (None, size.teeth):
            name = Designation(False, size.reference_diameter, size.module, size.teeth).size
            yield Listed(name, size.teeth, round(size.reference_diameter - 0.2 * size.module, 9), size.module)


DIN_5480 = Standard(
    name="DIN 5480",
    example="W45x2x21x9g",
    vocabulary=VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("root",),
    listed=_listed,
)
