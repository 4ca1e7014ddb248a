"""Naming an unknown part from a few measurements."""

import math
from dataclasses import dataclass
from typing import Any

from geomgen.dimensions.limits import FEWEST_TEETH
from geomgen.dimensions.report import Factor
from geomgen.dimensions.splines.standards import STANDARDS
from geomgen.errors import InputError, warn
from geomgen.inputs import fields
from geomgen.inputs.values import parse_choice
from geomgen.inspection.naming.candidates import gear_guesses, sprocket_guesses
from geomgen.inspection.naming.guess import Expected, Guess
from geomgen.inspection.naming.sample import Sample
from geomgen.inspection.naming.splines import spline_guesses
from geomgen.units import Figure, Length

_GUESSES = {"spline": spline_guesses, "gear": gear_guesses, "sprocket": sprocket_guesses}
KINDS = tuple(_GUESSES)
_SEARCHED = {
    "spline": tuple(standard.name for standard in STANDARDS),
    "gear": ("spur gears of the usual modules and diametral pitches",),
    "sprocket": ("the listed roller chains",),
}
_AS_NAMED = 0.2  # in score, for a size that was taken from a name and not read; less than a hub is rarer than a shaft
_LISTED = 8  # candidates at most, besides the rivals; more would not be read
_CLOSE = 3.0  # in score; a runner-up within this is not ruled out
_READING_ERROR = 0.02  # mm, with a calliper


@dataclass(frozen=True, kw_only=True)
class Candidate:
    """A part that could be the sample. `inputs` builds it, and `off` is measured less nominal, in mm."""

    name: str
    standard: str | None
    fits: bool
    score: Factor
    inputs: dict[str, Any]
    off: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Identification:
    """The candidates, best first; what to measure next if the best has close rivals; and where they were sought."""

    candidates: tuple[Candidate, ...]
    next_measurement: str | None
    searched: tuple[str, ...]


def identify(kind: str, **measurements: Any) -> Identification:
    """Rank the standard splines, gears or sprockets that match a sample. The keywords are the command line's."""
    kind, sample = parse_choice(kind, KINDS), fields.create(Sample, measurements, "identify")
    _check(kind, sample)
    measured = sample.measured
    best: dict[str, tuple[float, Guess]] = {}
    for guess in _GUESSES[kind](sample):
        if measured.keys() <= guess.expected.keys():
            score = guess.rarity + sum(_misfit(size, guess.expected[name]) for name, size in measured.items())
            family = guess.family or guess.name
            if family not in best or score < best[family][0]:
                best[family] = score, guess
    if not best:
        raise InputError(
            f"No standard {kind} has {sample.teeth} teeth and can be measured this way. Count the teeth again."
        )
    ranked = sorted(best.values(), key=lambda scored: scored[0])
    rivals = _rivals(ranked, measured)
    ranked = [
        (score, guess)
        for place, (score, guess) in enumerate(ranked)
        if place < 3 or guess in rivals or (place < _LISTED and score < ranked[0][0] + 10 * _CLOSE)
    ]
    candidates = tuple(
        Candidate(
            name=guess.name,
            standard=guess.standard,
            fits=_fits(guess, measured),
            score=score,
            inputs=guess.inputs,
            off={name: size - guess.expected[name].nominal for name, size in measured.items()},
        )
        for score, guess in ranked
    )
    if not any(candidate.fits for candidate in candidates):
        warn(f"No standard {kind} fits within its tolerances and ordinary wear. These are merely the nearest.")
    settling = next_measurement(rivals, sample) if len(rivals) > 1 else None
    return Identification(candidates=candidates, next_measurement=settling, searched=_SEARCHED[kind])


def _rivals(ranked: list[tuple[float, Guess]], measured: dict[str, float]) -> list[Guess]:
    """The best, and those that are not ruled out. Each other standard that fits at all has its say first."""
    close = [guess for score, guess in ranked if score < ranked[0][0] + _CLOSE]
    fitting = [guess for _, guess in reversed(ranked) if guess.standard != close[0].standard and _fits(guess, measured)]
    chosen = [close[0], *reversed({guess.standard: guess for guess in fitting}.values()), *close[1:]]
    chosen = [guess for place, guess in enumerate(chosen) if guess not in chosen[:place]][:4]
    return [guess for _, guess in ranked if guess in chosen]


def _check(kind: str, sample: Sample) -> None:
    if not sample.measured.keys() - {"width"}:
        raise InputError(
            "Give a size as well as the teeth: tip_diameter, root_diameter, a reading over pins or a span."
        )
    if kind != "spline" and sample.teeth < FEWEST_TEETH:
        raise InputError(f"A {kind} has {FEWEST_TEETH} teeth or more, not {sample.teeth}.")
    if kind == "sprocket" and (sample.span or sample.between_pins or sample.internal):
        raise InputError("A sprocket is identified by tip_diameter, root_diameter, over_pins and width.")
    if kind != "sprocket" and sample.width:
        raise InputError(f"A {kind}'s width says nothing about its teeth. Leave it out.")
    if sample.span and not sample.span_teeth:
        raise InputError("A span needs span_teeth, the number of teeth it was read over.")
    if kind == "gear" and (sample.over_pins or sample.between_pins) and not sample.pin:
        raise InputError("A reading with pins needs pin, their diameter.")


def _fits(guess: Guess, measured: dict[str, float]) -> bool:
    expected = guess.expected
    return all(
        _outside(size, expected[name]) <= 2 * _READING_ERROR or _is_named(size, expected[name])
        for name, size in measured.items()
    )


def _is_named(size: float, expected: Expected) -> bool:
    return expected.named is not None and abs(size - expected.named) < _READING_ERROR / 4


def _outside(size: float, expected: Expected) -> float:
    return max(expected.low - size, size - expected.high, 0.0)


def _misfit(size: float, expected: Expected) -> float:
    """Little inside the expected range, and steeply more outside it."""
    spread = expected.high - expected.low + _READING_ERROR
    outside = (_outside(size, expected) / (_READING_ERROR + 0.1 * spread)) ** 2
    misfit = outside + (min(outside, 1) if expected.anywhere else ((size - expected.nominal) / spread) ** 2)
    return min(misfit, _AS_NAMED) if _is_named(size, expected) else misfit


def next_measurement(rivals: list[Guess], sample: Sample) -> str:
    """The measurement not yet taken that sets the best candidate furthest apart from its rivals."""
    options: dict[str, list[Expected]] = {
        f"the {name.replace('_', ' ')}".replace("the width", "the tooth width"): [
            guess.expected[name] for guess in rivals
        ]
        for name in ("tip_diameter", "root_diameter", "width")
        if name in rivals[0].expected and name not in sample.measured
    }
    flanks = [guess.flanks for guess in rivals if guess.flanks]
    if len({each.internal for each in flanks}) > 1:
        return (
            "Both a shaft and a hub fit. Say whether it is internal or external, "
            "or measure the tip and the root diameter."
        )
    if flanks and all(each.parallel for each in flanks):
        widths = [Expected.about(each.thickness, each.thickness - 0.1) for each in flanks]
        options[f"the width {flanks[0].span_name(1)}"] = widths
    if any(each.parallel for each in flanks):  # which have no span, and seldom hold a pin
        flanks = []
    if flanks and not flanks[0].internal:
        usual = max(2, round(flanks[0].teeth * flanks[0].pressure_angle / math.pi + 0.5))
        teeth = usual + (usual == sample.span_teeth)
        options[f"the span over {teeth} teeth"] = [
            Expected.about(each.span(teeth), each.span(teeth) - 0.1) for each in flanks
        ]
    if flanks and not (sample.over_pins or sample.between_pins):
        pin = round(flanks[0].module * (1.7 if flanks[0].internal else 2), 1)
        if len(sizes := [seat.size for each in flanks if (seat := each.seat(pin))]) == len(flanks):
            way = "between" if flanks[0].internal else "over"
            options[f"{way} {Length(pin):g} pins"] = [Expected.about(size, size - 0.2) for size in sizes]

    def telling(expected: list[Expected]) -> float:
        first, *others = expected
        return sum(
            min(abs(other.nominal - first.nominal) / (first.high - first.low + _READING_ERROR), 3) for other in others
        )

    what = max(options, key=lambda name: telling(options[name]), default=None)
    if what is None or telling(options[what]) < 0.05:
        return f"{' and '.join(guess.name for guess in rivals)} differ too little to tell apart by a further size."
    outcomes = ", ".join(
        f"{Figure(each.nominal):.2f} for {guess.name}" for each, guess in zip(options[what], rivals, strict=True)
    )
    return f"Measure {what}. Unworn, it is {outcomes}."
