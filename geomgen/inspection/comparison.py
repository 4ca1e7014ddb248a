"""A cloud of points against a part's exact curves: deviations, figures and the verdict."""

import math

import numpy as np

from geomgen.curves.curve import Points
from geomgen.errors import warn
from geomgen.inspection.limits import Tolerance
from geomgen.inspection.placement import Placement, place
from geomgen.inspection.result import ELSEWHERE, OK, OUT, STRAY, Detail, Inspection, ToothResult
from geomgen.inspection.ruler import Ruler
from geomgen.inspection.scan_options import ScanOptions
from geomgen.inspection.teeth import FlankMap
from geomgen.inspection.verdict import diameter_faults, judge_points, thickness_faults
from geomgen.parts.part import AnyPart, design_of


def compare(part: AnyPart, points: Points, options: ScanOptions, notes: list[str]) -> Inspection:
    ruler = Ruler(design_of(part).teeth)
    flanks = FlankMap(part, ruler)
    tolerance = Tolerance(part, flanks, options.band)
    datum, own = place(ruler, flanks, points, options)
    lobes, means = flanks.lobes(datum.feet), flanks.means(datum.feet, datum.deviations, datum.sound)
    # Thickness belongs to the teeth, not to the datum, so it is taken about their own centre.
    thicknesses = flanks.thicknesses(means if own is datum else flanks.means(own.feet, own.deviations, own.sound))
    thicknesses = np.roll(thicknesses, round((own.pose.rotation - datum.pose.rotation) * ruler.count / math.tau))
    known = thicknesses[~np.isnan(thicknesses)]
    diameters = _land_diameters(part, ruler, own)

    out, faults = judge_points(datum, tolerance, lobes, ruler.count)
    wrong = [thickness_faults(thickness, tolerance, ruler.contour.is_hole) for thickness in thicknesses.tolist()]
    out |= np.array(list(map(bool, wrong)))[lobes] & datum.sound & flanks.fitted[datum.feet.pieces]
    faults = [of_size + of_form for of_size, of_form in zip(wrong, faults, strict=True)]
    failing = tuple(lobe + 1 for lobe, found in enumerate(faults) if found)
    noun = "Space" if ruler.contour.is_hole else "Tooth"
    summary = [f"{noun} {number}: {'; '.join(faults[number - 1])}." for number in failing]
    summary += diameter_faults(part, diameters, own.noise) if tolerance.thickness else []

    runout, judged = flanks.runout(means), tolerance.description is not None
    if len(known) < ruler.count:
        warn(
            f"Both flanks were measured on only {len(known)} of {ruler.count} teeth. The figures speak for those alone."
        )
    if runout and runout > (guide := getattr(part.dimensions, "runout_guide", None) or math.inf):
        warn(f"The runout of {runout:.3f} mm is over the standard's guide value of {guide:g} mm.")
    if not judged:
        warn(*summary)
    status = np.select([~datum.among_teeth, out, ~datum.sound], [ELSEWHERE, OUT, STRAY], OK)
    on_flank = datum.deviations[datum.sound & flanks.fitted[datum.feet.pieces]]
    single, total = flanks.pitch_errors(means)
    drawn = tolerance.at(ruler.points, ruler.measure(ruler.points), for_form=False)
    return Inspection(
        verdict=("fail" if summary else "pass") if judged else None,
        limits=tolerance.description,
        faults=tuple(summary) if judged else (),
        failing_teeth=failing if judged else (),
        points=len(points),
        stray_points=int((status == STRAY).sum()),
        points_elsewhere=int((status == ELSEWHERE).sum()),
        teeth_measured=len(known),
        center_x=datum.pose.center.real,
        center_y=datum.pose.center.imag,
        rotation=math.degrees(datum.pose.rotation),
        noise=datum.noise,
        mean_deviation=float(on_flank.mean()),
        least_deviation=float(on_flank.min()),
        greatest_deviation=float(on_flank.max()),
        thickness=float(known.mean()) if len(known) else None,
        drawn_thickness=flanks.thickness,
        thickness_min=tolerance.thickness.low if tolerance.thickness else None,
        thickness_max=tolerance.thickness.high if tolerance.thickness else None,
        thinnest=float(known.min()) if len(known) else None,
        thickest=float(known.max()) if len(known) else None,
        tip_diameter=diameters.get("tip_diameter"),
        root_diameter=diameters.get("root_diameter"),
        single_pitch_error=single,
        total_pitch_error=total,
        runout=runout,
        teeth=tuple(
            ToothResult(
                number=lobe + 1,
                angle=(math.degrees(datum.pose.rotation) + 360 * lobe / ruler.count) % 360,
                thickness=None if math.isnan(thickness) else thickness,
                faults=tuple(faults[lobe]) if judged else (),
            )
            for lobe, thickness in enumerate(thicknesses.tolist())
        ),
        warnings=tuple(notes),
        _detail=Detail(
            scanned=points,
            aligned=datum.surface,
            normals=datum.feet.normals,
            deviations=datum.deviations,
            pieces=datum.feet.pieces,
            teeth=lobes + 1,
            status=status,
            part=part,
            profile=ruler.points,
            profile_normals=ruler.normals,
            lower=drawn.lower,
            upper=drawn.upper,
        ),
    )


def _land_diameters(part: AnyPart, ruler: Ruler, placement: Placement) -> dict[str, float]:
    """The tip and root diameters, from the points there, if there are enough."""
    diameters, outward = {}, (ruler.normals / ruler.points).real * ruler.radii
    for name in ("tip_diameter", "root_diameter"):
        drawn, pieces = getattr(part.dimensions, name), placement.feet.pieces
        land = (abs(2 * ruler.radii - drawn) < 0.01 * ruler.depth) & (abs(outward) > 0.98)
        on_land = placement.sound & land[pieces]
        if on_land.sum() >= max(3, 0.002 * placement.sound.sum()):
            diameters[name] = drawn + 2 * float(np.median((placement.deviations * outward[pieces])[on_land]))
    return diameters
