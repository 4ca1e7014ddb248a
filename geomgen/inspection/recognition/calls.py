"""Whether the best match is a standard part at all, whether it stands alone, and what would settle it."""

from typing import Any, NamedTuple

import numpy as np

from geomgen.inspection.naming.identification import next_measurement
from geomgen.inspection.naming.sample import Sample
from geomgen.inspection.placing.mean_tooth import MeanTooth
from geomgen.inspection.placing.section import Section
from geomgen.inspection.recognition.matching import Match
from geomgen.messages import Message
from geomgen.units import Length

_CLOSE = 4.0  # in score; a rival within this is not ruled out
_LISTED, _FAR_BEHIND = 6, 25.0
_FITS, _RESEMBLES = 16.0, 90.0  # misfits
_FITS_A_CHAIN = 9.0  # a sprocket's form is so free that a timing pulley comes near it
_STRAIGHT = 0.012  # tooth depths; any land or curve takes a side further from one straight line
_LOPSIDED = 0.12  # tooth depths; wear does not make one side so unlike the other
_UNLIKE = 0.22  # tooth depths; what a side wall adds to a photograph stays under this
_CALLIPER = 0.01  # mm, on a radius
_WORN = 0.04  # tooth depths


class Call(NamedTuple):
    listed: list[Match]
    sure: bool = False
    next_measurement: str | None = None
    notes: tuple[Message, ...] = ()


def call_of(section: Section, matches: list[Match]) -> Call:
    tooth = section.tooth
    if tooth is None:
        return Call([])
    if tooth.lopsided > _LOPSIDED * tooth.depth:
        return Call([], notes=("Its teeth lean to one side, like those of a saw or a ratchet.",))
    if _is_a_vee(tooth, matches):
        return Call([], notes=("Its teeth are plain vees, like those of a saw or a knurl.",))
    if not matches or not _resembles(section, matches[0]):
        return Call([], notes=("No gear, spline or sprocket of a listed size has such teeth.",))
    best = matches[0]
    if section.scale_uncertainty is None:
        return _without_scale(section, matches)
    rivals = [each for each in matches if each.score < best.score + _CLOSE]
    listed = [
        each for each in matches[: max(_LISTED, min(len(rivals), 2 * _LISTED))] if each.score < best.score + _FAR_BEHIND
    ]
    notes = []
    if not _fits(best):
        notes.append("Even the best match lies badly on it: it is much worn or special, or the scale is wrong.")
    elif best.layer:
        notes.append(
            f"The whole outline has {Length(best.layer):.2f} more metal than the best match, as from a kerf, an "
            "allowance, a coating or a shadow. Its bore and holes may then read small."
        )
    elif best.thinning > _WORN * tooth.depth + 2 * section.uncertainty:
        notes.append(f"Each flank lies {Length(best.thinning):.2f} inside the new part's, from wear or for backlash.")
    if "helix_angle" in best.model.inputs:
        notes.append("A section does not show the hand. For a left-hand gear, make helix_angle negative.")
    if tooth.is_smeared:
        notes.append("Its teeth do not look alike, from a side wall, a shadow or wear, so their form is uncertain.")
    settling = _count_again(section) or (_telling(section, rivals[:4]) if len(rivals) > 1 else None)
    return Call(listed, _fits(best) and not (settling or tooth.is_smeared or best.layer), settling, tuple(notes))


def _fits(match: Match) -> bool:
    return match.misfit <= (_FITS_A_CHAIN if match.model.part.kind == "sprocket" else _FITS)


def _is_a_vee(tooth: MeanTooth, matches: list[Match]) -> bool:
    """Straight from a pointed tip to a pointed root, and more nearly so than it is any standard tooth."""
    if not (tooth.outer and tooth.inner) or len(tooth.points) < 20:
        return False
    angles, radii = np.angle(tooth.points), abs(tooth.points)
    crooked = float(np.std(radii - np.polyval(np.polyfit(angles, radii, 2), angles))) / tooth.depth
    return crooked < _STRAIGHT and not (matches and _fits(matches[0]))


def _resembles(section: Section, best: Match) -> bool:
    return best.deviation < _UNLIKE and (best.misfit < _RESEMBLES or section.scale_uncertainty is None)


def _count_again(section: Section) -> str | None:
    return None if section.teeth_sure else "Count the teeth by hand: some of them do not show clearly."


def _without_scale(section: Section, matches: list[Match]) -> Call:
    kinds: dict[tuple[str, bool], Match] = {}
    for match in (each for each in matches if each.score < matches[0].score + _CLOSE):
        kinds.setdefault((match.model.part.kind, match.model.internal), match)
    sizes = "its tip diameter" if section.internal or not section.holes else "its tip diameter or its bore"
    advice = f"Measure {sizes}, and give that for a scale."
    return Call(
        list(kinds.values()),
        section.teeth_sure and len(kinds) == 1 and _fits(matches[0]),
        " ".join(filter(None, (_count_again(section), advice))),
        () if _fits(matches[0]) else ("No standard tooth lies well on it: it is worn, thick or of another kind.",),
    )


def _telling(section: Section, rivals: list[Match]) -> str:
    guesses = [each.model.guess for each in rivals]
    if len({each.model.internal for each in rivals}) > 1:
        return "It fits both as a shaft and as a hub. Take the candidate whose teeth are on the right side."
    if len({each.model.part.kind for each in rivals}) > 1:
        guesses = [each for each in guesses if bool(each.flanks) == bool(guesses[0].flanks)]
    if len(guesses) == 1:
        return "See whether it runs with a chain or with other teeth."
    # What the file itself gives well is not worth measuring again.
    size = 2 * float(abs(section.edge[0]))
    exact = section.uncertainty + (section.scale_uncertainty or 0) * size / 2 < _CALLIPER
    known: dict[str, Any] = {
        "tip_diameter": size if exact or section.tip_measured else None,
        "root_diameter": size if exact else None,
    }
    return next_measurement(guesses, Sample(teeth=section.teeth, **known))
