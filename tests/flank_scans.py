"""Points on the flanks of a gear with known errors, from involute maths that shares nothing with the product."""

import math

import numpy as np

from geomgen.inspection.accuracy.grading import grade
from geomgen.inspection.accuracy.traces import FlankPoints
from geomgen.parts.part import design_of


def flank_points(gear, count=200, error=None, *, eccentricity=0, noise=0, seed=0, stretch=(0, 1), by_arc=False):
    """Points on every flank, evenly spaced over a `stretch` of places in roll length, or else `by_arc`.

    `error(place, lobe, side)` is extra metal in mm. A place is 0 at the form circle and 1 at the involute's end.
    """
    size = gear.dimensions
    outward = -1 if gear.internal else 1
    helix = math.radians(gear.helix_angle)
    angle = math.atan(math.tan(math.radians(gear.pressure_angle)) / math.cos(helix))
    base = gear.module * gear.teeth / math.cos(helix) * math.cos(angle) / 2
    half = (size.tooth_thickness or size.space_width) / (gear.module * gear.teeth) + math.tan(angle) - angle
    start, end = (math.sqrt(max(each**2 / 4 - base**2, 0)) for each in (size.form_diameter, size.tip_form_diameter))
    lobes, sides, steps = (each.ravel() for each in np.indices((gear.teeth, 2, count)))
    first, last = (start + each * (end - start) for each in stretch)
    if by_arc:
        rolls = np.sqrt(first**2 + (steps + 0.5) / count * (last**2 - first**2))
    else:
        rolls = np.linspace(first, last, count)[steps]
    metal = np.random.default_rng(seed).normal(0, noise, len(rolls))
    metal += error((rolls - start) / (end - start), lobes, sides) if error else 0

    # A string unwound from the base circle, and longer where there is more lobe.
    points = np.exp(1j * (half - rolls / base)) * (base + 1j * (rolls + outward * metal))
    facing = np.exp(1j * math.tau * lobes / gear.teeth)
    points = np.where(sides, points, points.conj()) * facing + eccentricity
    pressure = np.arccos(np.minimum(base / abs(points), 1))
    deviations = outward * base * ((2 * sides - 1) * np.angle(points / facing) + np.tan(pressure) - pressure - half)
    kept = abs(points) > base
    return only(FlankPoints(points, deviations, lobes, sides, np.zeros(len(points), bool)), kept)


def only(points, kept):
    return FlankPoints(*(each[kept] for each in points))


def graded(gear, *arguments, noise=0, **options):
    return grade(design_of(gear), flank_points(gear, *arguments, noise=noise, **options), noise)


def typical(place, lobe, side):
    """A good hobbed gear: 3 µm of slope, 3 µm of crown and 3 µm from tooth to tooth."""
    return 0.003 * place + 0.012 * place * (0.95 - place) + 0.0015 * np.sin(2.4 * lobe + side)
