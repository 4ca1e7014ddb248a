"""How well each standard part's whole outline lies on the traced tooth."""

import math
from dataclasses import dataclass, replace

import numpy as np

from geomgen.curves.curve import Reals
from geomgen.inspection.naming.guess import Expected
from geomgen.inspection.placing.mean_tooth import MeanTooth
from geomgen.inspection.placing.section import Section
from geomgen.inspection.placing.template import Template
from geomgen.inspection.recognition.models import Model, gear_model, models_for
from geomgen.parts.part import design_of

# In tooth depths, what a real part of a kind may differ by from its drawing.
_FILLET, _THINNER, _THICKER, _LAND = 0.05, 0.025, 0.006, 0.012
_INDEPENDENT = 6  # the errors along one side are alike, and count as so many readings
_OTHER_SIDE = 8.0  # for a part that would have its metal where the picture seems to show none
_SMEARED_GEAR = 3.0  # against other kinds, since a side wall makes a gear's teeth look stubby like theirs
_SHIFTS_REFITTED = 5
_LAYER, _LAYERED = 0.08, 4.0  # a kerf, a coat or a shadow: how thick in tooth depths, and what it costs in score


@dataclass(frozen=True, eq=False)
class Match:
    """Lower scores are better; each unit is one variance. `factor` brings the section to the model's size."""

    model: Model
    misfit: float
    score: float
    factor: float
    deviation: float  # root mean square over the whole side, in tooth depths
    thinning: float  # of each flank
    shift: float  # what a gear's would have to change by
    layer: float  # of extra metal all round, where nothing else explains the outline


def ranked_matches(section: Section) -> list[Match]:
    """The best of each family, and the best first."""
    tooth = section.tooth
    if tooth is None or len(tooth.points) < 4:
        return []
    sides = (False, True) if section.internal or not section.holes else (False,)
    matches = [_match(section, tooth, model) for internal in sides for model in models_for(section, internal)]
    shifted = sorted((each for each in matches if each.model.module), key=lambda each: each.misfit / 3 + each.score)
    for match in [each for each in shifted if each.model.inputs.get("shift")][:_SHIFTS_REFITTED]:
        shift = match.model.inputs["shift"] + match.shift
        tried = {round(shift, 2), round(20 * shift) / 20} if -1 < shift < 1.5 else set()
        matches += [
            _match(section, tooth, model) for each in sorted(tried) if (model := gear_model(match.model.inputs, each))
        ]
    # Where even the best lies badly, the errors are larger than was thought, and differences say less.
    temper = max(min((each.misfit for each in matches), default=0) / 4, 1)
    best: dict[tuple[str, bool], Match] = {}
    tempered = (replace(each, score=each.score - each.misfit * (1 - 1 / temper)) for each in matches)
    for match in sorted(tempered, key=lambda each: each.score):
        best.setdefault((match.model.guess.family or match.model.name, bool(match.model.module and match.layer)), match)
    return list(best.values())


def _match(section: Section, tooth: MeanTooth, model: Model) -> Match:
    design = design_of(model.part)
    template, radii = Template(design), abs(tooth.points)
    factor = 1.0
    if section.scale_uncertainty is None:
        factor = (design.circles.tip + design.circles.root) / 2 / float(radii.max() + radii.min())
    tooth, doubt, blur = tooth.scaled(factor), section.uncertainty * factor, section.blur * factor
    readings, scale_terms, shift_terms, spreads, kinds, deviation = _readings(template, model, tooth, doubt, blur)
    # What moves many readings at once: the flanks' thinning, the edge's place and the scale.
    flank = kinds == "flank"
    thinning = -float(np.median(readings[flank])) if flank.any() else 0.0
    causes = [
        flank * ((_THINNER if thinning > 0 else _THICKER) * template.depth + 0.01),
        np.full(len(readings), doubt),
        scale_terms * (0.2 if section.scale_uncertainty is None else section.scale_uncertainty),
    ]
    misfit, found = _least_squares(readings / spreads, np.column_stack(causes) / spreads[:, None])
    shift = _least_squares(readings / spreads, np.column_stack([*causes, shift_terms]) / spreads[:, None])[1][-1]
    layer = 0.0  # without this cause, an even layer would pass for a small shift
    if section.scale_uncertainty is not None and thinning < 0 and not model.inputs.get("shift"):
        even = np.full(len(readings), _LAYER * template.depth)
        layered, amounts = _least_squares(readings / spreads, np.column_stack([*causes, even]) / spreads[:, None])
        if amounts[-1] > 0 and layered + _LAYERED < misfit:  # less metal is wear, which is allowed for
            misfit, layer = layered + _LAYERED, -thinning
    other_side = section.internal is not None and section.internal != design.internal
    score = misfit + model.guess.rarity + _OTHER_SIDE * other_side + (section.internal is None and design.internal)
    if section.scale_uncertainty is None:
        score += _SMEARED_GEAR * (tooth.is_smeared and not model.module)
        factor /= 1 + 0.2 * found[2]
    return Match(model, misfit, score, factor, deviation, thinning, float(shift), layer)


def _least_squares(readings: Reals, causes: Reals) -> tuple[float, Reals]:
    """Each cause is itself a reading of nothing, with a spread of one."""
    terms, wanted = np.vstack([causes, np.eye(causes.shape[1])]), np.append(readings, np.zeros(causes.shape[1]))
    found = np.linalg.lstsq(terms, wanted)[0]
    return float(((wanted - terms @ found) ** 2).sum()), found


def _readings(
    template: Template, model: Model, tooth: MeanTooth, doubt: float, blur: float
) -> tuple[Reals, Reals, Reals, Reals, np.ndarray, float]:
    """Extra metal at each station and on both lands; what scale and shift would add to each; and each one's spread."""
    points, depth, pattern = tooth.points, template.depth, template.pattern
    heights, whole = pattern.heights(points), template.ruler.measure(points)
    # The traced tip and root may lie elsewhere than the drawn ones, so the tooth's own say what is flank.
    corner = 1.5 * blur + 0.06 * depth
    top = heights.max() - corner - (template.tip - template.top)
    flank = (heights < top) & (
        heights > max(template.bottom, heights.min() + corner * (not template.design.tooth_form.root_works))
    )
    fillet = ~flank & (heights < (template.tip + template.root) / 2)
    feet = template.flank_ruler.measure(points)
    distances, normals = np.where(flank, feet.distances, whole.distances), np.where(flank, feet.normals, whole.normals)
    form = template.design.tooth_form.latitude * depth
    form = math.hypot(form, 0.55 * doubt, 0.1 * blur, 0.4 * tooth.lopsided)
    spreads = np.where(flank, form, math.hypot(form, _FILLET * depth))
    spreads *= np.where(flank, math.sqrt(max(flank.sum() / _INDEPENDENT, 1)), math.sqrt(max(fillet.sum() / 2, 1)))
    outward, used = (normals / points * abs(points)).real, flank | fillet
    columns = [
        [*each[used]]
        for each in (distances, outward * abs(points), outward, spreads, np.where(flank, "flank", "fillet"))
    ]
    sign, circles = -1 if pattern.internal else 1, template.design.circles
    ranges = (model.guess.expected[name] for name in ("tip_diameter", "root_diameter"))
    lands = zip((tooth.outer, tooth.inner)[::sign], (circles.tip, circles.root), ranges, strict=True)
    for radius, drawn, allowed in lands:
        if radius:
            spread = math.hypot(_room(allowed, drawn, 2 * radius) / 2, _LAND * depth, 0.5 * doubt, 0.2 * blur)
            for column, value in zip(
                columns, (sign * (radius - drawn / 2), sign * radius, sign, spread, "land"), strict=True
            ):
                column.append(value)
    readings, scale_terms, outward, spreads, kinds = map(np.array, columns)
    deviation = math.sqrt(float(np.mean(whole.distances**2))) / depth
    return readings, scale_terms, outward * (model.module or 0), spreads, kinds, deviation


def _room(allowed: Expected, drawn: float, traced: float) -> float:
    """From the drawn diameter to the end of its range, on the side where the traced one is."""
    return max(allowed.high - drawn if traced > drawn else drawn - allowed.low, 0)
