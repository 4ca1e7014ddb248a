"""Grading a gear to ISO 1328-1, from points on its flanks.

1. The points become a profile trace for each flank (`traces`).
2. The traces give the deviations of profile (`profile`), and those of pitch and runout (`measuring_circle`).
3. If some points are suspect, that is done once without them and once with them.
4. Each deviation's bounds are compared with the classes (`judging`).
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from geomgen.curves.curve import Mask
from geomgen.inspection.accuracy.judging import DeviationJudge, named_lobes
from geomgen.inspection.accuracy.measuring_circle import pitches_on_circle
from geomgen.inspection.accuracy.profile import FEWEST_POINTS, profiles_of
from geomgen.inspection.accuracy.result import SIDES, Deviation, FlankDeviations, GearAccuracy, Grading, Plots
from geomgen.inspection.accuracy.traces import EVALUATED, FlankPoints, RollPath, Traces, trace_points
from geomgen.messages import Joined, Message
from geomgen.parts.design import Accuracy, Design
from geomgen.units import Diameter

_STANDARD_POINTS = 150  # that the standard asks for on a profile
_FEWEST_TRACES = 3  # on each side, as the standard asks
_SHORTFALL = 0.05  # of the range's depth; traces that stop further from its ends are mentioned
_MARGIN = 0.1  # of the roll path; a measuring circle that would lie nearer to the range's ends is moved to here


def grade(design: Design[Any], flank_points: FlankPoints, noise: float) -> Grading:
    """Find a gear's deviations and the class that they reach. `noise` is a point's standard deviation, in mm."""
    accuracy = design.accuracy
    if accuracy is None or design.flanks is None:
        raise ValueError("Only a gear's design can be graded.")
    path = RollPath(design.flanks, accuracy)
    tip_place = path.place(design.circles.tip)
    measuring_place = min(max(path.place(accuracy.measuring_diameter), _MARGIN), EVALUATED - _MARGIN)

    with np.errstate(divide="ignore", invalid="ignore"):  # an empty cell or flank is NaN
        points = trace_points(path, flank_points, noise)
        traces = Traces(path, points.only(~points.suspect), noise)
        sound = _evaluate(traces, tip_place, measuring_place)
        with_suspects = sound
        if points.suspect.any():
            with_suspects = _evaluate(Traces(path, points, noise), tip_place, measuring_place)

    traced = sound.profiles.traced
    crossed = np.isfinite(sound.pitches.positions)  # whether a flank has points about the measuring circle
    judge = DeviationJudge(accuracy, design.flanks.internal)
    left = _judge_side(judge, "left", sound, with_suspects)
    right = _judge_side(judge, "right", sound, with_suspects)
    runout = judge.deviation("runout", "", sound.pitches.runout, with_suspects.pitches.runout, bool(crossed.all()))
    deviations = [runout, *vars(left).values(), *vars(right).values()]
    class_reached, summary = _overall_class(accuracy, deviations, judge.finest_possible)
    missing = _missing_points(path, traced, crossed, measuring_place) if accuracy.wanted else ()
    return Grading(
        accuracy=GearAccuracy(
            standard=accuracy.standard,
            control_diameter=accuracy.control_diameter,
            end_diameter=path.diameter(EVALUATED),
            measuring_diameter=path.diameter(measuring_place),
            left=left,
            right=right,
            runout=runout,
        ),
        wanted=accuracy.wanted,
        class_reached=class_reached,
        summary=summary,
        faults=tuple(judge.faults),
        failing_lobes=tuple(sorted(judge.failing_lobes)),
        measure_again=(*missing, *judge.measure_again),
        not_checked=tuple(_not_checked(accuracy, traces, traced, crossed)),
        plots=sound,
    )


def _evaluate(traces: Traces, tip_place: float, measuring_place: float) -> Plots:
    """Every flank's deviations of profile and pitch."""
    profiles = profiles_of(traces, tip_place)
    pitches = pitches_on_circle(traces, profiles, measuring_place)
    return Plots(path=traces.path, places=traces.places, profiles=profiles, pitches=pitches)


def _judge_side(judge: DeviationJudge, side: str, sound: Plots, with_suspects: Plots) -> FlankDeviations:
    """Judge the left flanks or the right ones."""
    column = SIDES[side]
    enough_traced = _is_spread_round(sound.profiles.traced[:, column])
    all_crossed = bool(np.isfinite(sound.pitches.positions[:, column]).all())
    kinds = {
        "profile_total": (sound.profiles.total, with_suspects.profiles.total, enough_traced),
        "profile_form": (sound.profiles.form, with_suspects.profiles.form, enough_traced),
        "profile_slope": (sound.profiles.slope, with_suspects.profiles.slope, enough_traced),
        "single_pitch": (sound.pitches.single, with_suspects.pitches.single, all_crossed),
        "total_pitch": (sound.pitches.total, with_suspects.pitches.total, all_crossed),
    }
    deviations = {
        name: judge.deviation(name, side, of_sound.column(column), of_all.column(column), complete)
        for name, (of_sound, of_all, complete) in kinds.items()
    }
    return FlankDeviations(**deviations)


def _is_spread_round(traced: Mask) -> bool:
    """Whether one side has enough traces, spread round the gear: eccentricity tilts them differently on each tooth."""
    lobes = np.flatnonzero(traced)
    if len(lobes) < _FEWEST_TRACES:
        return False
    widest_gap = np.diff(lobes, append=lobes[0] + len(traced)).max()
    return bool(2 * widest_gap <= len(traced))


def _overall_class(
    accuracy: Accuracy, deviations: list[Deviation], finest_possible: list[int | None]
) -> tuple[int | None, str]:
    """The class that all the deviations reach, and a headline that states it or says why there is none."""
    if not accuracy.classes:
        return None, "No class applies"
    if None in finest_possible:
        return None, f"Coarser than class {max(accuracy.classes)}"
    classes = [deviation.class_reached for deviation in deviations]
    if None in classes:
        return None, "Class not determined"
    reached = max(filter(None, classes))
    finest = max(filter(None, finest_possible))
    if finest < reached:
        return reached, f"Reaches class {reached}; noise may hide class {finest}"
    return reached, f"Reaches class {reached}"


def _missing_points(path: RollPath, traced: Mask, crossed: Mask, measuring_place: float) -> Iterator[Message]:
    """What more must be measured before the gear can pass."""
    short_sides = [side for side, column in SIDES.items() if not _is_spread_round(traced[:, column])]
    if short_sides:
        yield Message(
            "too-few-traces",
            "Too few of the {sides} flanks are traced to grade the profile. Measure at least {teeth} teeth spread "
            "round the gear, with {points} or more points a flank spaced evenly from {start:.2f} to {end:.2f}.",
            sides=Joined(short_sides, " and "),
            teeth=_FEWEST_TRACES,
            points=FEWEST_POINTS,
            start=Diameter(path.diameter(0)),
            end=Diameter(path.diameter(EVALUATED)),
        )
    if not crossed.all():
        yield Message(
            "pitch-needs-every-flank",
            "Pitch and runout need both flanks of every tooth. Measure {teeth} at {diameter:.2f}.",
            teeth=named_lobes(~(crossed[:, 0] & crossed[:, 1]), path.flanks.internal),
            diameter=Diameter(path.diameter(measuring_place)),
        )


def _not_checked(accuracy: Accuracy, traces: Traces, traced: Mask, crossed: Mask) -> Iterator[Message]:
    """Phrases for what the grade does not cover."""
    yield Message("unchecked-helix", "helix deviations, which need more than one section")
    if accuracy.beyond_range:
        yield Message("unchecked-accuracy-class", "the accuracy class: {reason}", reason=accuracy.beyond_range)
    if not traced.all():
        yield Message(
            "unchecked-profiles",
            "the whole profile of {untraced} of the {flanks} flanks, which lack points",
            untraced=int((~traced).sum()),
            flanks=traced.size,
        )
    if traced.any():
        yield from _shortfalls_of_traces(traces, traced.ravel())
    if not crossed.all():
        yield Message(
            "unchecked-pitch",
            "pitch and runout at {missed} of the {flanks} flanks",
            missed=int((~crossed).sum()),
            flanks=crossed.size,
        )


def _shortfalls_of_traces(traces: Traces, traced: Mask) -> Iterator[Message]:
    """Phrases for what even the traced flanks do not show, because their points are sparse or stop short."""
    points = int(np.median(traces.counts[traced].sum(axis=1)))
    if points < _STANDARD_POINTS:
        yield Message(
            "unchecked-waviness",
            "fine waviness: {points} points a flank, where the standard asks for {needed}",
            points=points,
            needed=_STANDARD_POINTS,
        )
    start = traces.path.diameter(0)
    end = traces.path.diameter(EVALUATED)
    for range_end, trace_ends in ((start, traces.first), (end, traces.last)):
        trace_end = traces.path.diameter(float(np.median(trace_ends[traced])))
        if abs(trace_end - range_end) > _SHORTFALL * abs(end - start):
            yield Message(
                "unchecked-end-of-profile",
                "the profile from {trace_end:.2f} to {range_end:.2f}, which has no points",
                trace_end=Diameter(trace_end),
                range_end=Diameter(range_end),
            )
