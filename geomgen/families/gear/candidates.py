"""The gears that an unnamed part could be, and what each would measure.

Each usual size of tooth is tried in each proportion, as a gear or a ring. The profile shift is continuous, so it is not
listed: one observed size gives an estimate of it, and whoever compares the candidate with the evidence refines that.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from geomgen.dimensions.involutes.flanks import Flanks
from geomgen.dimensions.limits import Limits
from geomgen.families.search import CandidatePart, ExpectedSize, Observations, Search, Shifting, gauge_readings
from geomgen.messages import Joined, Message
from geomgen.units import INCH

# ISO 54's first and second choices, with the fine modules below 1.
MODULES = (
    *(0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3),
    *(3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50),
)
DIAMETRAL_PITCHES = (
    *(1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18),
    *(20, 22, 24, 32, 40, 48, 64, 72, 80, 96, 120),
)


class _Proportions(NamedTuple):
    """A shape of tooth, and its penalty in a metric size and in an inch size. Angles are in degrees."""

    pressure_angle: float
    metric_penalty: float
    inch_penalty: float
    rare: bool = False
    stub: bool = False
    helix_angle: float = 0.0


_HELIX_ANGLES = (10.0, 15.0, 20.0, 30.0, 45.0)

# The priors. Inch gears at 14.5° are common, and shifted ones are rare.
_PROPORTIONS = (
    _Proportions(20.0, 0.0, 0.3),
    _Proportions(14.5, 3.0, 0.5),
    _Proportions(25.0, 2.5, 1.5),
    _Proportions(17.5, 5.0, 6.0, rare=True),
    _Proportions(22.5, 5.0, 5.0, rare=True),
    _Proportions(20.0, 4.0, 3.3, rare=True, stub=True),
    *(_Proportions(20.0, 4.5, 4.8, rare=True, helix_angle=helix) for helix in _HELIX_ANGLES),
)
_RING_PENALTY = 1.0
_METRIC_SHIFT_PENALTY = 2.0  # for any shift at all
_INCH_SHIFT_PENALTY = 3.0
_SHIFT_SPREAD = 0.5  # modules; the standard deviation of the shifts that gears have
_ODD_SHIFT_PENALTY = 0.5  # designers like a multiple of 0.05
_SPUR_SHIFTS = Limits(-0.8, 1.2)
_HELICAL_SHIFTS = Limits(-0.4, 0.6)
_FITTING_MARGIN = 6.0  # in score; keeps 14.5°, 25° and moderate shifts as rivals, until a reading rules them out

# The addendum and the dedendum, in modules.
_FULL_DEPTH = (1.0, 1.25)
_STUB_DEPTH = (0.8, 1.0)

# What tolerances and ordinary wear explain. A pair is so many mm and so many modules, added.
_TIP_LOSS = (0.03, 0.12)  # on the diameter
_THINNING = (0.06, 0.04)  # of a tooth, for backlash and from wear
_SHALLOWER_ROOT = 0.2  # modules, on the diameter
_DEEPER_ROOT = 0.3  # likewise; ISO 53's rack D has a dedendum of 1.4

# Which sizes are worth comparing.
_READING_SLACK = 0.5  # modules of shift beyond the limits, since a worn size may have given the estimate
_NEAREST_SIZES = 2  # that a usual proportion always offers, so that readings which fit nothing still get an answer
_USUAL_REACH = 2.7  # modules; an outline's reach, where its scale is exact and its teeth are of full depth
_SHIFT_WITHOUT_SCALE = 0.3  # where fitting starts, when no size suggests a shift

_HAND_REMARK = Message("hand-not-shown", "Its sizes do not show the hand. A left-hand gear has a negative helix angle.")
# A helix may have any angle, and another one with another shift gives the same diameters and nearly the same span.
_MEASURE_HELIX = Message(
    "measure-helix-angle",
    "Measure the helix angle. Only {angles:g}° were tried, and a gear of another angle can read the same.",
    angles=Joined(_HELIX_ANGLES, "°, ", last="° and "),
)


class _ToothSize(NamedTuple):
    """A module or a diametral pitch."""

    module: float  # mm
    diametral_pitch: float | None = None


_SIZES = (
    *(_ToothSize(module) for module in MODULES),
    *(_ToothSize(INCH / pitch, pitch) for pitch in DIAMETRAL_PITCHES),
)


@dataclass(frozen=True)
class _GearSeries:
    """The gears that differ only in their profile shift."""

    size: _ToothSize
    proportions: _Proportions
    internal: bool
    observed: Observations

    @property
    def limits(self) -> Limits:
        """The shifts that are searched."""
        return _HELICAL_SHIFTS if self.proportions.helix_angle else _SPUR_SHIFTS

    def flanks(self, shift: float) -> Flanks:
        module = self.size.module
        pressure_angle = math.radians(self.proportions.pressure_angle)
        thickness = module * (math.pi / 2 + 2 * shift * math.tan(pressure_angle))
        helix_angle = math.radians(self.proportions.helix_angle)
        return Flanks(module, self.observed.teeth, pressure_angle, thickness, helix_angle, self.internal)

    def diameters(self, shift: float) -> tuple[float, float]:
        """The nominal tip and root diameters."""
        module = self.size.module
        addendum, dedendum = _STUB_DEPTH if self.proportions.stub else _FULL_DEPTH
        outward = -module if self.internal else module
        datum = module * (self.observed.teeth / math.cos(math.radians(self.proportions.helix_angle)) + 2 * shift)
        return datum + 2 * addendum * outward, datum - 2 * dedendum * outward

    def needed_shift(self) -> float:
        """The shift at which one of the observed sizes is nominal. It is infinite if no shift gives that size."""
        observed = self.observed
        tip, root = self.diameters(0.0)
        if observed.mean_diameter:
            excess = observed.mean_diameter - (tip + root) / 2
        elif "tip_diameter" in observed.readings:
            excess = observed.readings["tip_diameter"] - tip
        elif observed.readings.keys() & {"span", "over_pins", "between_pins"}:
            return self._shift_from_gauge()
        elif "root_diameter" in observed.readings:
            excess = observed.readings["root_diameter"] - root
        else:
            return _SHIFT_WITHOUT_SCALE
        return excess / (2 * self.size.module)

    def _shift_from_gauge(self) -> float:
        """The shift that gives the thickness which a span or a reading with pins implies."""
        readings = self.observed.readings
        flanks = self.flanks(0.0)
        thickness: float | None
        if self.observed.span_teeth:
            thickness = flanks.thickness_from_span(readings["span"], self.observed.span_teeth)
        else:
            with_pins = readings.get("over_pins") or readings["between_pins"]
            thickness = flanks.thickness_from_pins(with_pins, self.observed.pin or 0.0)
        if thickness is None:
            return math.inf
        return (thickness - flanks.thickness) / (2 * flanks.module * math.tan(flanks.pressure_angle))

    def overshoot(self) -> float:
        """How far the needed shift lies beyond the limits. It is negative within them."""
        shift = self.needed_shift()
        return max(self.limits.low - shift, shift - self.limits.high)

    def candidate(self, shift: float) -> CandidatePart:
        """The gear of this series that has a given shift."""
        flanks = self.flanks(shift)
        group = self._name()
        estimate = round(min(max(self.needed_shift(), self.limits.low), self.limits.high), 2)
        return CandidatePart(
            name=f"{group} x{shift:+g}" if shift else group,
            inputs=self._inputs(shift),
            expected=self._expected(flanks, shift),
            penalty=self._penalty(shift),
            group=group,
            flanks=flanks,
            shifting=Shifting(self.size.module, self.limits, estimate, self.candidate, shift),
            rare=self.proportions.rare,
            inch_sized=self.size.diametral_pitch is not None,
            remark=_HAND_REMARK if self.proportions.helix_angle else None,
            unsettled=_MEASURE_HELIX if self.proportions.helix_angle else None,
        )

    def _name(self) -> str:
        """Such as `ring m2 z60 20°` or `8DP z24 20° stub`."""
        words = ["ring"] if self.internal else []
        words.append(f"{self.size.diametral_pitch:g}DP" if self.size.diametral_pitch else f"m{self.size.module:g}")
        words.append(f"z{self.observed.teeth} {self.proportions.pressure_angle:g}°")
        if self.proportions.stub:
            words.append("stub")
        if self.proportions.helix_angle:
            words.append(f"helix {self.proportions.helix_angle:g}°")
        return " ".join(words)

    def _inputs(self, shift: float) -> dict[str, Any]:
        """The gear's inputs, without those that are zero or off."""
        pitch = self.size.diametral_pitch
        inputs: dict[str, Any] = {"diametral_pitch": pitch} if pitch else {"module": self.size.module}
        inputs.update(teeth=self.observed.teeth, pressure_angle=self.proportions.pressure_angle, internal=self.internal)
        if self.proportions.stub:
            inputs["addendum"], inputs["dedendum"] = _STUB_DEPTH
        inputs.update(helix_angle=self.proportions.helix_angle, shift=shift)
        return {name: value for name, value in inputs.items() if value}

    def _expected(self, flanks: Flanks, shift: float) -> dict[str, ExpectedSize]:
        module = self.size.module
        outward = -1 if self.internal else 1
        tip, root = self.diameters(shift)
        if not self.internal and flanks.half_angle(tip) < 0:  # the tooth comes to a point first
            tip = flanks.point_diameter
        worn_tip = tip - outward * _allowance(_TIP_LOSS, module)
        shallow_root = root + outward * _SHALLOWER_ROOT * module
        deep_root = root - outward * _DEEPER_ROOT * module
        thicknesses = (flanks.thickness, flanks.thickness - outward * _allowance(_THINNING, module))
        return {
            "tip_diameter": ExpectedSize.spanning(tip, worn_tip),
            "root_diameter": ExpectedSize.spanning(root, shallow_root, deep_root),
            **gauge_readings(flanks, thicknesses, self.observed.pin, self.observed.span_teeth),
        }

    def _penalty(self, shift: float) -> float:
        is_inch = self.size.diametral_pitch is not None
        penalty = self.proportions.inch_penalty if is_inch else self.proportions.metric_penalty
        if self.internal:
            penalty += _RING_PENALTY
        if shift:
            penalty += (_INCH_SHIFT_PENALTY if is_inch else _METRIC_SHIFT_PENALTY) + (shift / _SHIFT_SPREAD) ** 2
        if round(100 * shift) % 5:
            penalty += _ODD_SHIFT_PENALTY
        return penalty


def _allowance(terms: tuple[float, float], module: float) -> float:
    millimetres, modules = terms
    return millimetres + modules * module


def _candidates(observed: Observations) -> Iterator[CandidatePart]:
    """The unshifted gear of each series that some shift could bring to the observed size."""
    internal = all(observed.sides)  # a ring only if something says so
    for proportions in _PROPORTIONS:
        for series in _series_in_reach(proportions, internal, observed):
            yield series.candidate(0.0)


def _series_in_reach(proportions: _Proportions, internal: bool, observed: Observations) -> list[_GearSeries]:
    """Those sizes of one proportion that are worth comparing."""
    if not (observed.readings or observed.mean_diameter):
        # With no scale, one size stands for all, and a helical gear looks like a spur gear of another pressure angle.
        return [] if proportions.helix_angle else [_GearSeries(_ToothSize(1), proportions, internal, observed)]
    all_series = [_GearSeries(size, proportions, internal, observed) for size in _SIZES]
    if observed.mean_diameter:
        return [series for series in all_series if series.overshoot() < _scale_slack(series)]
    overshoots = [series.overshoot() for series in all_series]
    most = _READING_SLACK
    if not proportions.rare:
        most = max(most, sorted(overshoots)[_NEAREST_SIZES - 1])
    return [series for series, overshoot in zip(all_series, overshoots, strict=True) if overshoot <= most]


def _scale_slack(series: _GearSeries) -> float:
    """The shift, in modules, that the uncertainty of an outline's scale may stand for."""
    return max(series.observed.reach / series.size.module - _USUAL_REACH, 0) / 2


SEARCH = Search(
    candidates=_candidates,
    searched=("spur gears of the usual modules and diametral pitches",),
    searched_rare=("stub teeth", "pressure angles of 17.5° and 22.5°", "helical gears"),
    has_own_pins=False,
    fitting_margin=_FITTING_MARGIN,
)
