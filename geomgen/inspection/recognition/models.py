"""The standard parts that are worth laying over a traced one."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.errors import InputError, collecting
from geomgen.inspection.naming.candidates import MODULES, PITCHES, sprocket_guesses
from geomgen.inspection.naming.guess import Expected, Guess
from geomgen.inspection.naming.sample import Sample
from geomgen.inspection.naming.splines import spline_guesses
from geomgen.inspection.placing.section import Section
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart, design_of
from geomgen.parts.spline import Spline
from geomgen.parts.sprocket import Sprocket
from geomgen.units import INCH

KINDS: dict[str, Any] = {kind.kind: kind for kind in (Gear, Spline, Sprocket)}
# How much less likely each is, for a module and for a diametral pitch.
_ANGLES = {20.0: (0.0, 0.3), 14.5: (3.0, 0.5), 25.0: (2.5, 1.5), 17.5: (5.0, 6.0), 22.5: (5.0, 5.0)}
_STUB = {"addendum": 0.8, "dedendum": 1.0}
_HELICES = (10.0, 15.0, 20.0, 30.0, 45.0)
_SHIFTS = (-0.8, 1.2)
_FORMS = {"mid": 0.0, "ansi": 0.2, "min": 0.5, "max": 0.5}


@dataclass(frozen=True, eq=False)
class Model:
    """A guess that was built. Of one family of guesses, only the best is listed."""

    guess: Guess
    part: AnyPart
    module: float | None = None  # of a gear, whose shift is still to be fitted

    @property
    def name(self) -> str:
        return self.guess.name

    @property
    def inputs(self) -> dict[str, Any]:
        return self.guess.inputs

    @property
    def internal(self) -> bool:
        return design_of(self.part).internal

    @property
    def in_inches(self) -> bool:
        return "diametral_pitch" in self.inputs or design_of(self.part).units == "in"


def built(kind: str, inputs: dict[str, Any]) -> AnyPart | None:
    with collecting(), suppress(InputError):
        part: AnyPart = KINDS[kind](**inputs)
        return part
    return None


def models_for(section: Section, internal: bool) -> Iterator[Model]:
    """Without a scale, each shape once."""
    teeth, scaled = section.teeth or 0, section.scale_uncertainty is not None
    if not section.tooth or teeth > MOST_TEETH:
        return
    radii = abs(section.tooth.points)
    middle, depth = float(radii.max() + radii.min()), section.tooth.depth
    reach = 1.2 * depth + 3 * (section.scale_uncertainty or 0) * middle if scaled else math.inf
    sample = Sample(teeth=teeth, internal=internal, external=not internal, tip_diameter=middle if scaled else None)
    shapes = set()
    for kind, guess in _guesses(sample):
        tip, root = guess.expected["tip_diameter"], guess.expected["root_diameter"]
        shape = (
            kind,
            guess.standard,
            round(30 * math.log(abs(tip.nominal / root.nominal - 1)) / 4),
            round(guess.flanks.pressure_angle, 2) if guess.flanks else 0,
        )
        if abs((tip.nominal + root.nominal) / 2 - middle) < reach and (scaled or shape not in shapes):
            shapes.add(shape)
            yield from _models(kind, guess)
    if teeth >= FEWEST_TEETH:
        yield from _gears(teeth, internal, middle, reach)


def _guesses(sample: Sample) -> Iterator[tuple[str, Guess]]:
    with collecting():
        found = [("spline", guess) for guess in spline_guesses(sample)]
        if sample.external and sample.teeth >= FEWEST_TEETH:
            found += [("sprocket", guess) for guess in sprocket_guesses(sample)]
    yield from sorted(found, key=lambda each: each[1].rarity)


def _models(kind: str, guess: Guess) -> Iterator[Model]:
    for form, rarity in _FORMS.items() if kind == "sprocket" else [("mid", 0.0)]:
        inputs = guess.inputs | ({} if form == "mid" else {"form": form})
        if part := built(kind, inputs):
            yield Model(replace(guess, inputs=inputs, rarity=guess.rarity + rarity), part)


def _gears(teeth: int, internal: bool, middle: float, reach: float) -> Iterator[Model]:
    common = {"teeth": teeth, "pressure_angle": 20.0, "internal": internal}
    spur: list[dict[str, Any]] = [*({"pressure_angle": each} for each in _ANGLES), _STUB]
    if not math.isfinite(reach):
        yield from filter(
            None, (gear_model({"module": 1} | common | form, shift) for form in spur for shift in (0, 0.3))
        )
        return
    sizes = [("module", each, each) for each in MODULES] + [("diametral_pitch", each, INCH / each) for each in PITCHES]
    for (key, size, module), form in product(sizes, [*spur, *({"helix_angle": each} for each in _HELICES)]):
        helix = math.radians(form.get("helix_angle", 0))
        shift = (middle / module - teeth / math.cos(helix)) / 2 + (-0.125 if internal else 0.125)
        slack = max(reach / module - 2.7, 0) / 2  # for the scale's own doubt
        low, high = (each / 2 for each in _SHIFTS) if helix else _SHIFTS
        if low - slack < shift < high + slack:
            shifts = dict.fromkeys((0.0, round(max(min(shift, high), low), 2)))
            yield from filter(None, (gear_model({key: size} | common | form, each) for each in shifts))


def gear_model(inputs: dict[str, Any], shift: float) -> Model | None:
    inputs = {name: value for name, value in (inputs | {"shift": shift}).items() if value}
    if not (part := built("gear", inputs)):
        return None
    inch, stub, internal = "diametral_pitch" in inputs, "addendum" in inputs, "internal" in inputs
    module = INCH / inputs["diametral_pitch"] if inch else inputs["module"]
    size = f"{inputs['diametral_pitch']:g}DP" if inch else f"m{module:g}"
    family = f"{'ring ' * internal}{size} z{inputs['teeth']} {inputs['pressure_angle']:g}°{' stub' * stub}"
    rarity = _ANGLES[inputs["pressure_angle"]][inch] + stub * (3 if inch else 4) + internal
    if helix := inputs.get("helix_angle"):
        family, rarity = f"{family} helix {helix:g}°", rarity + 4.5
    rarity += (2 + inch + (shift / 0.5) ** 2 + (round(20 * shift, 6) % 1 != 0) / 2) if shift else 0
    circles, outward = design_of(part).circles, -module if internal else module
    tip = Expected.about(circles.tip, circles.tip - 0.12 * outward - math.copysign(0.03, outward))
    root = Expected.about(circles.root, circles.root + 0.2 * outward, circles.root - 0.3 * outward)
    name, expected = f"{family} x{shift:+g}" if shift else family, {"tip_diameter": tip, "root_diameter": root}
    return Model(Guess(name, inputs, expected, rarity, design_of(part).flanks, family), part, module)
