"""The standard parts that are worth laying over a traced one, built from every family's candidates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import collecting
from geomgen.families.registry import identifiable_kinds, search_of
from geomgen.families.search import CandidatePart, Observations, Search
from geomgen.inspection.naming.building import built_if_possible
from geomgen.inspection.placing.section import Section
from geomgen.parts.design import Design
from geomgen.parts.part import AnyPart, design_of

# How far a candidate's mean diameter may lie from the traced one.
_REACH = 1.2  # tooth depths; found by trial
_SCALE_SIGMAS = 3  # and so many times the scale's uncertainty besides

# Without a scale, teeth are of one shape if they agree to these steps.
_DEPTH_STEPS = 7.5  # to a unit of the logarithm of depth over diameter, which makes each about 14 %
_ANGLE_PLACES = 2  # decimal places of the pressure angle in radians


@dataclass(frozen=True, eq=False)
class BuiltCandidate:
    """A candidate, the part that its inputs build, and the search that offered it."""

    candidate: CandidatePart
    part: AnyPart
    search: Search

    @property
    def design(self) -> Design[object]:
        return design_of(self.part)

    @property
    def inch_sized(self) -> bool:
        """Whether its bore is likelier to be an inch size than a metric one."""
        return self.candidate.inch_sized or self.design.units == "in"

    def shifted(self, shift: float) -> "BuiltCandidate | None":
        """The same part with another profile shift, if it can have that."""
        shifting = self.candidate.shifting
        return _built(self.part.kind, shifting.at(shift), self.search) if shifting else None


def built_candidates(section: Section, internal: bool) -> Iterator[BuiltCandidate]:
    """The parts of every family that are near a section's size. Without a scale, there is one of each shape."""
    if not (section.tooth and section.teeth) or section.teeth > MOST_TEETH:
        return
    observed = Observations(teeth=section.teeth, sides=(internal,))
    if section.scale_uncertainty is not None:
        radii = abs(section.tooth.points)
        mean_diameter = float(radii.max() + radii.min())
        reach = _REACH * section.tooth.depth + _SCALE_SIGMAS * section.scale_uncertainty * mean_diameter
        observed = Observations(teeth=section.teeth, sides=(internal,), mean_diameter=mean_diameter, reach=reach)
    for kind in identifiable_kinds():
        search = search_of(kind)
        if section.teeth >= search.fewest_teeth and (search.can_be_internal or not internal):
            yield from _of_one_family(kind, search, observed)


def _of_one_family(kind: str, search: Search, observed: Observations) -> Iterator[BuiltCandidate]:
    with collecting():
        candidates = sorted(search.candidates(observed), key=lambda candidate: candidate.penalty)
    if observed.mean_diameter is None:
        candidates = _one_of_each_shape(candidates)
    for candidate in candidates:
        for trial in _trials(candidate, observed):
            if built := _built(kind, trial, search):
                yield built


def _trials(candidate: CandidatePart, observed: Observations) -> list[CandidatePart]:
    """The forms of a candidate that are worth building: none if it is out of reach, and two if it may be shifted."""
    if shifting := candidate.shifting:
        return [candidate, shifting.at(shifting.estimate)] if shifting.estimate else [candidate]
    if observed.mean_diameter is None:
        return [candidate]
    mean_diameter = (candidate.expected["tip_diameter"].nominal + candidate.expected["root_diameter"].nominal) / 2
    return [candidate] if abs(mean_diameter - observed.mean_diameter) < observed.reach else []


def _one_of_each_shape(candidates: list[CandidatePart]) -> list[CandidatePart]:
    """The first candidate of each shape, with its variants of the same name."""
    name_of_shape: dict[tuple[object, ...], str] = {}
    first_of_name: dict[str, CandidatePart] = {}
    for candidate in candidates:
        first_of_name.setdefault(candidate.name, candidate)
    for name, candidate in first_of_name.items():
        name_of_shape.setdefault(_shape_key(candidate), name)
    names = set(name_of_shape.values())
    return [candidate for candidate in candidates if candidate.name in names]


def _shape_key(candidate: CandidatePart) -> tuple[object, ...]:
    """What candidates share if they would look alike in a picture that has no scale."""
    relative_depth = abs(candidate.expected["tip_diameter"].nominal / candidate.expected["root_diameter"].nominal - 1)
    pressure_angle = candidate.flanks.pressure_angle if candidate.flanks else 0
    return candidate.standard, round(_DEPTH_STEPS * math.log(relative_depth)), round(pressure_angle, _ANGLE_PLACES)


def _built(kind: str, candidate: CandidatePart, search: Search) -> BuiltCandidate | None:
    part = built_if_possible(kind, candidate.inputs)
    return BuiltCandidate(candidate, part, search) if part else None
