"""Each traced section as a result: its sizes, its candidates and what is to be said of it."""

import math
from typing import Any

import numpy as np

from geomgen.inspection.pictures.picture import Picture
from geomgen.inspection.placing.section import Section
from geomgen.inspection.recognition.body import TracedBody, body_of
from geomgen.inspection.recognition.calls import call_of
from geomgen.inspection.recognition.matching import Match, ranked_matches
from geomgen.inspection.recognition.models import built
from geomgen.inspection.recognition.result import Overlaid, Recognized, RecognizedCandidate
from geomgen.parts.part import AnyPart, design_of

_OUT_OF_ROUND = 0.003  # of a length; less is not worth a word


def described(sections: list[Section], picture: Picture | None) -> tuple[Recognized, ...]:
    found: list[Recognized] = []
    for index in reversed(range(len(sections))):  # a toothed bore before the part that has it
        inner = (
            each for each, other in zip(found, sections[index + 1 :], strict=True) if _is_bore(other, sections[index])
        )
        found.insert(0, _described(sections[index], picture, next(inner, None)))
    return tuple(found)


def _is_bore(inner: Section, outer: Section) -> bool:
    return (
        bool(inner.internal)
        and not outer.internal
        and abs(outer.frame(inner.frame.back(0j))) < 0.1 * abs(outer.edge[0])
    )


def _described(section: Section, picture: Picture | None, bore: Recognized | None) -> Recognized:
    call = call_of(section, ranked_matches(section))
    best = call.listed[0] if call.listed else None
    spline = bore.candidates[0].inputs.get("designation") if bore and bore.candidates and bore.internal else None
    body = body_of(section, bool(best and best.model.in_inches), spline)
    whole = [_whole(match, body) for match in call.listed]
    notes = [*_about_the_view(section), *call.notes, *body.notes]
    if whole and (lost := body.inputs.keys() - whole[0][1].keys()):
        notes.append(f"Its {' and '.join(sorted(lost))} cannot be built as traced, and its inputs leave that out.")
    if spline and bore and not bore.sure:
        notes.append("Its splined bore is a close call, and is listed as a part of its own.")
    internal, tooth = best.model.internal if best else bool(section.internal), section.tooth
    radii = (tooth.outer, tooth.inner)[:: -1 if internal else 1] if tooth else (None, None)
    scaled, center = section.scale_uncertainty is not None, complex(section.frame.back(0j))
    tip, root = (2 * radius if radius and scaled else None for radius in radii)
    reach = float(np.median(abs(section.edge)))
    plain: dict[str, Any] = {"outer_diameter": 2 * reach} if scaled and not tooth else {}
    backdrop = None
    if picture:
        from geomgen.inspection.pictures.backdrop import backdrop_of

        backdrop, center = backdrop_of(picture, section), complex(center.real, len(picture.pixels) - 1 - center.imag)
    step = math.tau / (section.teeth or 1)
    turn = complex(np.exp(1j * step * round(np.angle(body.toward or 1) / step)))
    return Recognized(
        teeth=section.teeth,
        teeth_sure=section.teeth_sure,
        sure=call.sure,
        internal=internal,
        center_x=center.real,
        center_y=center.imag,
        tilt=section.tilt or None,
        tip_diameter=tip,
        root_diameter=root,
        **body.sizes | plain,
        uncertainty=2 * math.hypot(section.uncertainty, section.scale_uncertainty * reach)
        if section.scale_uncertainty
        else None,
        candidates=tuple(
            _likeness(match, inputs, scaled) for match, (_, inputs) in zip(call.listed, whole, strict=True)
        ),
        next_measurement=call.next_measurement,
        notes=tuple(notes),
        _overlaid=Overlaid(section, backdrop, whole[0][0] if whole else None, best.factor if best else 1.0, turn),
    )


def _about_the_view(section: Section) -> list[str]:
    if section.tilt:
        return [f"It is seen at a tilt of about {section.tilt:.0f}°, which was corrected from its own roundness."]
    if section.stretch > _OUT_OF_ROUND:
        return [
            f"It is {100 * section.stretch:.1f} % out of round, from the scanner or its side wall. Sizes are the mean."
        ]
    return []


def _whole(match: Match, body: TracedBody) -> tuple[AnyPart, dict[str, Any]]:
    """With as much of the body as can be built."""
    model, names = match.model, list(body.inputs)
    while names:
        inputs = model.inputs | {name: body.inputs[name] for name in names}
        if part := built(model.part.kind, inputs):
            return part, inputs
        names.pop()
    return model.part, model.inputs


def _likeness(match: Match, inputs: dict[str, Any], scaled: bool) -> RecognizedCandidate:
    model, circles = match.model, design_of(match.model.part).circles
    kind = model.part.kind
    if scaled:
        deviation = match.deviation * abs(circles.tip - circles.root) / 2
        return RecognizedCandidate(kind=kind, name=model.name, inputs=inputs, score=match.score, deviation=deviation)
    inputs = {"teeth": design_of(model.part).teeth.repeats} | ({"internal": True} if model.internal else {})
    return RecognizedCandidate(
        kind=kind, name=f"{'internal ' * model.internal}{kind}", inputs=inputs, score=match.score, deviation=None
    )
