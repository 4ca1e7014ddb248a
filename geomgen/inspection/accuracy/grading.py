"""Grading a gear from points on its flanks."""

from typing import Any

import numpy as np

from geomgen.curves.curve import Mask
from geomgen.inspection.accuracy.bounds import Bounded
from geomgen.inspection.accuracy.judging import Judge, named
from geomgen.inspection.accuracy.pitch import pitches_of
from geomgen.inspection.accuracy.profile import FEWEST_POINTS, profiles_of
from geomgen.inspection.accuracy.result import SIDES, Deviation, FlankDeviations, GearAccuracy, Grading, Plots
from geomgen.inspection.accuracy.traces import EVALUATED, FlankPoints, Placed, Traces, Track, placed
from geomgen.parts.design import Accuracy, Design
from geomgen.units import Diameter

_STANDARD_POINTS = 150  # that the standard asks for on a profile
_FEWEST_TRACES = 3  # on each side, as the standard asks
_SHORTFALL = 0.05  # of the range's depth; traces that stop further from its ends are mentioned
_MARGIN = 0.1  # of the track; a measuring circle that would lie nearer to the range's ends is moved to here


def grade(design: Design[Any], flank_points: FlankPoints, noise: float) -> Grading:
    """`noise` is one standard deviation of a point, in mm."""
    accuracy, flanks = design.accuracy, design.flanks
    if accuracy is None or flanks is None:
        raise ValueError("Only a gear's design can be graded.")
    track = Track(flanks, accuracy)
    tip = track.place(design.circles.tip)
    circle = min(max(track.place(accuracy.measuring_diameter), _MARGIN), EVALUATED - _MARGIN)

    def measure(points: Placed) -> tuple[Traces, Plots]:
        traces = Traces(track, points, noise)
        profiles = profiles_of(traces, tip)
        pitches = pitches_of(traces, profiles, circle)
        return traces, Plots(track=track, places=traces.places, profiles=profiles, pitches=pitches)

    with np.errstate(divide="ignore", invalid="ignore"):  # an empty cell or flank is NaN
        points = placed(track, flank_points, noise)
        lone = points.doubtful.any()
        traces, sure = measure(points.only(~points.doubtful) if lone else points)
        whole = measure(points)[1] if lone else sure

    judge = Judge(accuracy, flanks.internal)
    traced, crossed = sure.profiles.traced, np.isfinite(sure.pitches.positions)
    sides = {side: _side(judge, side, sure, whole) for side in SIDES}
    runout = judge.deviation("runout", "", sure.pitches.runout, whole.pitches.runout, bool(crossed.all()))
    deviations = [runout, *(each for side in sides.values() for each in vars(side).values())]
    reached, summary = _overall(accuracy, deviations, judge.least_classes)
    missing = _to_measure(track, traced, crossed, circle) if accuracy.wanted else []
    return Grading(
        accuracy=GearAccuracy(
            standard=accuracy.standard,
            control_diameter=accuracy.control_diameter,
            end_diameter=track.diameter(EVALUATED),
            measuring_diameter=track.diameter(circle),
            runout=runout,
            **sides,
        ),
        wanted=accuracy.wanted,
        class_reached=reached,
        summary=summary,
        faults=tuple(judge.faults),
        failing_lobes=tuple(sorted(judge.failing)),
        doubts=(*missing, *judge.doubts),
        not_checked=_not_checked(accuracy, traces, traced, crossed),
        plots=sure,
    )


def _kinds(plots: Plots) -> dict[str, Bounded]:
    return {
        "profile_total": plots.profiles.total,
        "profile_form": plots.profiles.form,
        "profile_slope": plots.profiles.slope,
        "single_pitch": plots.pitches.single,
        "total_pitch": plots.pitches.total,
    }


def _side(judge: Judge, side: str, sure: Plots, whole: Plots) -> FlankDeviations:
    column, deviations = SIDES[side], {}
    traced, crossed = _enough(sure.profiles.traced[:, column]), np.isfinite(sure.pitches.positions[:, column]).all()
    for name, bounds in _kinds(sure).items():
        complete = bool(traced if name.startswith("profile") else crossed)
        with_doubtful = _kinds(whole)[name].column(column)
        deviations[name] = judge.deviation(name, side, bounds.column(column), with_doubtful, complete)
    return FlankDeviations(**deviations)


def _enough(traced: Mask) -> bool:
    """Whether one side's traces are spread round the gear: eccentricity tilts them differently on each tooth."""
    lobes = np.flatnonzero(traced)
    return len(lobes) >= _FEWEST_TRACES and 2 * np.diff(lobes, append=lobes[0] + len(traced)).max() <= len(traced)


def _overall(accuracy: Accuracy, deviations: list[Deviation], least: list[int | None]) -> tuple[int | None, str]:
    if not accuracy.classes:
        return None, "No class applies"
    if None in least:
        return None, f"Coarser than class {max(accuracy.classes)}"
    classes = [each.class_reached for each in deviations]
    if None in classes:
        return None, "Class not determined"
    reached, finest = max(filter(None, classes)), max(filter(None, least))
    return reached, f"Reaches class {reached}" + f"; noise may hide class {finest}" * (finest < reached)


def _to_measure(track: Track, traced: Mask, crossed: Mask, circle: float) -> list[str]:
    doubts = []
    if short := [side for side, column in SIDES.items() if not _enough(traced[:, column])]:
        doubts.append(
            f"Too few of the {' and '.join(short)} flanks are traced to grade the profile. Measure at least "
            f"{_FEWEST_TRACES} teeth spread round the gear, with {FEWEST_POINTS} or more points a flank spaced evenly "
            f"from {Diameter(track.diameter(0)):.2f} to {Diameter(track.diameter(EVALUATED)):.2f}."
        )
    if not crossed.all():
        missed = ~(crossed[:, 0] & crossed[:, 1])
        doubts.append(
            f"Pitch and runout need both flanks of every tooth. Measure "
            f"{named(missed, track.flanks.internal)} at {Diameter(track.diameter(circle)):.2f}."
        )
    return doubts


def _not_checked(accuracy: Accuracy, traces: Traces, traced: Mask, crossed: Mask) -> tuple[str, ...]:
    phrases = ["helix deviations, which need more than one section"]
    if accuracy.beyond_range:
        phrases.append(f"the accuracy class: {accuracy.beyond_range}")
    if not traced.all():
        phrases.append(f"the whole profile of {(~traced).sum()} of the {traced.size} flanks, which lack points")
    if traced.any():
        rows, track = traced.ravel(), traces.track
        if (points := int(np.median(traces.counts[rows].sum(axis=1)))) < _STANDARD_POINTS:
            phrases.append(f"fine waviness: {points} points a flank, where the standard asks for {_STANDARD_POINTS}")
        start, end = track.diameter(0), track.diameter(EVALUATED)
        for limit, stops in ((start, traces.first), (end, traces.last)):
            stop = track.diameter(float(np.median(stops[rows])))
            if abs(stop - limit) > _SHORTFALL * abs(end - start):
                phrases.append(f"the profile from {Diameter(stop):.2f} to {Diameter(limit):.2f}, which has no points")
    if not crossed.all():
        phrases.append(f"pitch and runout at {(~crossed).sum()} of the {crossed.size} flanks")
    return tuple(phrases)
