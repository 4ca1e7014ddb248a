"""The gears and sprockets that a worn sample could be, and what each would measure."""

import math
from collections.abc import Iterator

from geomgen.dimensions.chains.catalogue import distinct_chains, usual_chains
from geomgen.dimensions.chains.iso1275 import sprocket_teeth
from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.inspection.naming.guess import Expected, Guess, gauged
from geomgen.inspection.naming.sample import Sample
from geomgen.units import INCH

# ISO 54's first and second choices, with the fine modules below 1.
MODULES = (
    *(0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3),
    *(3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50),
)
PITCHES = (
    *(1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18),
    *(20, 22, 24, 32, 40, 48, 64, 72, 80, 96, 120),
)
_ANGLES = {20.0: 0.0, 14.5: 0.5, 25.0: 0.7}  # and how much less likely each is


def sprocket_guesses(sample: Sample) -> Iterator[Guess]:
    """A rarer chain comes first only where no usual one explains the readings."""
    for chain in distinct_chains():
        sprocket, pitch = sprocket_teeth(chain, sample.teeth), chain.pitch
        root, tips, width = sprocket.root_diameter, sprocket.tip_diameters, sprocket.tooth_width(1) or 0.0
        worn = (sprocket.root_tolerance or 0.0) + 0.01 * pitch
        # A pin that is not the roller's size still lies on the root, if it is not much larger.
        pin = sample.pin or chain.roller_diameter
        over = sprocket.over_pins(root + pin - chain.roller_diameter) + pin - chain.roller_diameter
        expected = {
            "tip_diameter": Expected.about(tips.middle, *tips),
            "root_diameter": Expected.about(root, root - worn),
            "over_pins": Expected.about(over, over - worn),
            "width": Expected.about(width, 0.93 * width - 0.2),
        }
        yield Guess(
            f"{chain.name} z{sample.teeth}",
            {"chain": chain.name, "teeth": sample.teeth},
            expected,
            0.3 * (chain.transverse_pitch is None) if chain in usual_chains() else 1.5,
        )


def gear_guesses(sample: Sample) -> Iterator[Guess]:
    """Spur gears of every usual size and pressure angle, at shifts from −0.6 to 1."""
    sizes = [("module", module, module) for module in MODULES] + [
        ("diametral_pitch", pitch, INCH / pitch) for pitch in PITCHES
    ]
    diameter = next((size for name, size in sample.measured.items() if name != "span"), None)
    rough = (
        diameter / sample.teeth
        if diameter
        else (sample.span or 0) / (3 * (sample.span_teeth or 1) - 1.5 + 0.014 * sample.teeth)
    )
    for key, value, module in sorted(sizes, key=lambda size: abs(math.log(size[2] / rough)))[:16]:
        internal = all(sample.sides)  # a ring only if something says so
        for angle in _ANGLES:
            family = (
                f"{'ring ' * internal}{f'm{value:g}' if key == 'module' else f'{value:g}DP'} z{sample.teeth} {angle:g}°"
            )
            inputs = {key: value, "teeth": sample.teeth, "pressure_angle": angle} | (
                {"internal": True} if internal else {}
            )
            # Inch gears at 14.5° are common, and shifted ones are rare.
            rarity = _ANGLES[angle] * (1 if key == "module" else 0.5) + 0.1 * (key != "module")
            for shift in (step / 100 for step in range(-60, 101)):
                flanks, expected = _gear(module, math.radians(angle), shift, internal, sample)
                penalty = rarity + (1 + 0.5 * (key != "module") + (shift / 0.6) ** 2 if shift else 0)
                name = f"{family} x{shift:+g}" if shift else family
                yield Guess(name, inputs | ({"shift": shift} if shift else {}), expected, penalty, flanks, family)


def _gear(
    module: float, angle: float, shift: float, internal: bool, sample: Sample
) -> tuple[Flanks, dict[str, Expected]]:
    outward, datum = -1 if internal else 1, module * (sample.teeth + 2 * shift)
    thickness = module * (math.pi / 2 + 2 * shift * math.tan(angle))
    flanks = Flanks(module, sample.teeth, angle, thickness, internal=internal)
    tip, root = datum + outward * 2 * module, datum - outward * 2.5 * module
    return flanks, {
        "tip_diameter": Expected.about(tip, tip - outward * (0.05 + 0.05 * module)),
        "root_diameter": Expected.about(root, root + outward * 0.2 * module, root - outward * 0.3 * module),
        **gauged(flanks, (thickness, thickness - outward * (0.06 + 0.04 * module)), sample, sample.pin),
    }
