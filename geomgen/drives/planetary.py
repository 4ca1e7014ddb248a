"""A sun, its planets and a ring, checked against each other and turned into mesh."""

import cmath
import math
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import ClassVar, NamedTuple

from geomgen.dimensions.gears.interference import ROUNDING
from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.gears.planetary import (
    LEAST_GAP,
    MOST_SHIFT,
    Counts,
    Shifts,
    closed,
    distances,
    fitted_shifts,
    planet_gap,
    ring_addendum,
    sets_for,
    sets_near,
)
from geomgen.dimensions.gears.shifting import Gearing
from geomgen.dimensions.limits import FEWEST_TEETH, MOST_TEETH
from geomgen.dimensions.report import Factor
from geomgen.drives.placed import Placed
from geomgen.drives.train import FAR_RATIO, Percent, Train, gear_input, meshed, ratio_error, ratio_notes
from geomgen.errors import GeometryError, InputError
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.parts.gear import Gear, teeth_of
from geomgen.parts.part import AnyPart
from geomgen.units import Length

_LISTED = 8  # sets for a ratio; each has to be built, and these fit a screen
_MOST_TRIED = 100  # sets, of which a bore or the ring's outside may rule out the first dozens
_MOST_PLANETS = 24  # more would fit only if each were very small beside the sun


@dataclass(frozen=True, kw_only=True)
class PlanetaryChoice:
    """A set that gives about the wanted ratio."""

    sun: int
    planet: int
    ring: int
    ratio: Factor
    ratio_error: Percent
    center_distance: float
    planet_clearance: float | None


@dataclass(frozen=True, kw_only=True)
class PlanetaryDimensions:
    """A ratio is turns in for one turn out: sun to carrier, ring to carrier, and sun to ring.

    The planets' angles are degrees from +X, and their clearance is from tip to tip.
    """

    sun_teeth: int
    planet_teeth: int
    ring_teeth: int
    planets: int
    ratio_ring_fixed: Factor
    ratio_sun_fixed: Factor
    ratio_carrier_fixed: Factor
    center_distance: float
    evenly_spaced: bool
    planet_angles: tuple[float, ...]
    planet_clearance: float | None
    ring_tip_shortening: float | None
    interference: bool
    sun_mesh: MeshDimensions
    ring_mesh: MeshDimensions
    choices: tuple[PlanetaryChoice, ...] = ()


class _Set(NamedTuple):
    counts: Counts
    gears: tuple[Gear, Gear, Gear]
    dimensions: PlanetaryDimensions
    doubts: list[str]


class _MismatchError(GeometryError):
    """The counts do not go together, so other counts are the way out."""


def _shift(help: str) -> Input[float | None]:
    return fields.number(None, help, -MOST_SHIFT, MOST_SHIFT)


@grouped(
    "set",
    common=("sun", "planet", "ring", "planets", "ratio"),
    teeth=("sun_shift", "planet_shift", "ring_shift"),
    body=("sun_bore", "planet_bore", "outer_diameter"),
)
@fields.frozen(kw_only=True)
class Planetary(Train):
    """A planetary set, from two or three tooth counts or from a ratio.

    The sun and the ring stand on the origin, and the first planet on +X.
    """

    kind: ClassVar[str] = "planetary"

    sun: Input[int | None] = fields.count(None, "The sun's teeth.", FEWEST_TEETH, MOST_TEETH)
    planet: Input[int | None] = fields.count(None, "The teeth of each planet.", FEWEST_TEETH, MOST_TEETH)
    ring: Input[int | None] = fields.count(None, "The ring's teeth; any two counts set the third.", 15, MOST_TEETH)
    planets: Input[int] = fields.count(3, "The number of planets.", 1, _MOST_PLANETS)
    ratio: Input[float | None] = fields.number(
        None, "Sun to carrier with the ring fixed, to have teeth chosen.", 1, 1e3
    )
    uneven: Input[bool] = fields.switch("Allow planets that cannot be evenly spaced.")
    sun_shift: Input[float | None] = _shift("The sun's profile shift, in modules.")
    planet_shift: Input[float | None] = _shift("The planets' profile shift.")
    ring_shift: Input[float | None] = _shift("The ring's, positive outward. Leave one shift out to have it fitted.")
    sun_bore: Input[float | str | None] = gear_input("bore", "The sun's bore: 20, 25H7 or a spline.")
    planet_bore: Input[float | str | None] = gear_input("bore", "The planets' bore.")
    outer_diameter: Input[float | None] = gear_input("outer_diameter", "The outside of the ring.")

    @property
    def title(self) -> str:
        sun, planet, ring = self._set.counts
        return f"Planetary set {self._tooth_size()} z{sun}/{planet}/{ring}"

    @property
    def dimensions(self) -> PlanetaryDimensions:
        """The ratios, the planets' places, both meshes and, for a `ratio`, the ranked choices."""
        return self._set.dimensions

    @property
    def sun_gear(self) -> Gear:
        return self._set.gears[0]

    @property
    def planet_gear(self) -> Gear:
        return self._set.gears[1]

    @property
    def ring_gear(self) -> Gear:
        return self._set.gears[2]

    def _parts(self) -> dict[str, AnyPart]:
        return dict(zip(Counts._fields, self._set.gears, strict=True))

    def _placements(self) -> tuple[Placed, ...]:
        return self._turned(0.0)

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        """The ring is fixed."""
        counts, distance = self._set.counts, self.dimensions.center_distance
        placed = [Placed(self.sun_gear, cmath.rect(1, angle))]
        for start in counts.angles(self.planets):
            # On +X a planet shows the sun a space. It has rolled round the sun from there.
            place = start + angle / counts.ratio
            spin = math.pi + place + (math.pi + (place - angle) * counts.sun) / counts.planet
            placed.append(Placed(self.planet_gear, cmath.rect(1, spin), cmath.rect(distance, place), member=1))
        # With an even count it shows the ring a space too.
        ring_turn = 0 if counts.planet % 2 else math.pi / counts.ring
        return (*placed, Placed(self.ring_gear, cmath.rect(1, ring_turn), member=2))

    def _work_out(self, gearing: Gearing) -> list[str]:
        given = {role: teeth for role in Counts._fields if (teeth := getattr(self, role))}
        found = self._for_ratio(gearing, self.ratio, given) if self.ratio else self._for_counts(gearing, given)
        self._set: _Set
        vars(self)["_set"] = found
        notes = [*found.doubts, *ratio_notes(found.counts.ratio, self.ratio or found.counts.ratio)]
        if found.counts.spare and not self._given_shifts():
            role, gear = max(zip(Counts._fields, found.gears, strict=True), key=lambda item: abs(item[1].shift))
            notes.append(
                f"Without shifts the ring would have {found.counts.ring - found.counts.spare} teeth. "
                f"To suit {found.counts.ring}, the {role} has a shift of {gear.shift:.4f}."
            )
        if self.herringbone:
            notes.append("Herringbone planets cannot be slid in. Make the ring in two halves, or print the set whole.")
        return notes

    def _given_shifts(self) -> dict[str, float]:
        return {role: shift for role in Shifts._fields if (shift := getattr(self, f"{role}_shift")) is not None}

    def _for_counts(self, gearing: Gearing, given: dict[str, int]) -> _Set:
        counts = _completed(given)
        try:
            return self._built(gearing, counts, self._given_shifts())
        except _MismatchError as mismatch:
            raise self._with_ways_out(GeometryError(*mismatch.args), gearing, counts) from None

    def _with_ways_out(self, error: GeometryError, gearing: Gearing, counts: Counts) -> GeometryError:
        kept = {role: shift for role, shift in self._given_shifts().items() if role != "ring"}
        if near := self._working(gearing, sets_near(gearing, counts, self.planets), kept, 1):
            nearest = near[0].counts
            error.advising(
                f"The nearest set that works{'' if self.ring_shift is None else ', with no ring_shift,'} is "
                f"{nearest}, with a ratio of {nearest.ratio:.4g}.",
                {**nearest._asdict(), **({} if self.ring_shift is None else {"ring_shift": None})},
            )
        if shifts := fitted_shifts(gearing, counts, self._given_shifts()):
            fitting = [each for each in range(2, _MOST_PLANETS + 1) if planet_gap(gearing, counts, shifts, each) > 0]
            if even := list(filter(counts.spaces_evenly, fitting)):
                planets = min(even, key=lambda each: abs(each - self.planets))
                if planets != self.planets:
                    error.advising(f"These teeth take {planets} planets.", {"planets": planets})
            if self.planets in fitting and self.planets not in even and not self.uneven:
                error.advising("With uneven, the planets stand as evenly as these teeth allow.", {"uneven": True})
        return error

    def _for_ratio(self, gearing: Gearing, ratio: float, given: dict[str, int]) -> _Set:
        if len(given) > 1:
            raise InputError("Two tooth counts already set the ratio. Give ratio with one count at most.")
        if ratio <= 2:
            raise GeometryError("With the ring fixed, a planetary set's ratio is above 2. For less, use a stage.")

        def sets(planets: int) -> list[Counts]:
            found = sets_for(gearing, ratio, planets, self.uneven, given)
            return [each for each in found if abs(ratio_error(each.ratio, ratio)) <= FAR_RATIO]

        if not (possible := sets(self.planets)):
            fixed = "".join(f" and a {role} of {teeth} teeth" for role, teeth in given.items())
            error = GeometryError(f"No set with {self.planets} planets{fixed} is within {FAR_RATIO:g} % of {ratio:g}.")
            if fewer := next(filter(sets, range(self.planets - 1, 1, -1)), None):
                error.advising(f"Use {fewer} planets.", {"planets": fewer})
            for role in given:
                error.advising(f"Leave {role} out to have it chosen.", {role: None})
            raise error.advising("Two sets in series multiply their ratios.") if ratio > 4 else error
        # If none can be built, the best one says why.
        ranked = self._working(gearing, possible, self._given_shifts(), _LISTED)
        try:
            ranked = ranked or [self._built(gearing, possible[0], self._given_shifts())]
        except _MismatchError as mismatch:
            raise GeometryError(*mismatch.args) from None
        choices = tuple(
            PlanetaryChoice(
                **each.counts._asdict(),
                ratio=each.counts.ratio,
                ratio_error=ratio_error(each.counts.ratio, ratio),
                center_distance=each.dimensions.center_distance,
                planet_clearance=each.dimensions.planet_clearance,
            )
            for each in ranked
        )
        return ranked[0]._replace(dimensions=replace(ranked[0].dimensions, choices=choices))

    def _working(self, gearing: Gearing, sets: list[Counts], shifts: dict[str, float], most: int) -> list[_Set]:
        """The first that run without a doubt. If the inputs leave a doubt in all, the first that can be made."""
        sound: list[_Set] = []
        doubtful: list[_Set] = []
        for counts in islice(sets, _MOST_TRIED):
            with suppress(GeometryError):
                found = self._built(gearing, counts, shifts)
                (doubtful if found.doubts else sound).append(found)
            if len(sound) == most or len(doubtful) == _LISTED + most:
                break
        return sound or doubtful[:most]

    def _built(self, gearing: Gearing, counts: Counts, given: dict[str, float]) -> _Set:
        if not (shifts := fitted_shifts(gearing, counts, given)):
            cause = f"A planet cannot mesh with both the sun and the ring, with {counts}"
            if counts.spare:
                raise _MismatchError(
                    f"{cause}. Without shifts, the ring would have {counts.ring - counts.spare} teeth."
                )
            unshifted = dict.fromkeys(f"{role}_shift" for role in given)
            raise GeometryError(f"{cause} at these shifts.").advising("These teeth need no shifts.", unshifted)
        if not (self.uneven or counts.spaces_evenly(self.planets)):
            raise _MismatchError(
                f"{self.planets} planets cannot be evenly spaced: the sun's and the ring's teeth add up to "
                f"{counts.sun + counts.ring}, which is no multiple of {self.planets}."
            )
        if (gap := planet_gap(gearing, counts, shifts, self.planets)) <= 0:
            raise _MismatchError(f"{self.planets} planets do not fit: their tips overlap by {Length(-gap):.3f}.")
        distance, ring_distance = distances(gearing, counts, shifts)
        sun, planet, ring = self._gears(gearing, counts, shifts, distance)
        sun_mesh, doubts = meshed(distance, sun=sun, planet=planet)
        try:
            ring_mesh, ring_doubts = meshed(distance, planet=planet, ring=ring)
        except GeometryError as error:
            if abs(ring_distance - distance) <= ROUNDING:
                raise _MismatchError(*error.args) from None
            raise _unequal_distances(gearing, counts, shifts) from None
        # A planet goes in along its axis anyway.
        doubts += [note for note in ring_doubts if "Trimming" not in note]
        interference = any("Interference" in note for note in doubts)
        if abs(ring_distance - distance) > ROUNDING:
            unequal = _unequal_distances(gearing, counts, shifts)
            doubts.append(f"{unequal} As it is, the ring's mesh has a backlash of {Length(ring_mesh.backlash):.3f}.")
        if gap < LEAST_GAP * gearing.module:
            doubts.append(f"The planets' tips pass within {Length(gap):.3f} of each other.")
        shortening = gearing.rack.addendum - (ring.addendum or gearing.rack.addendum)
        dimensions = PlanetaryDimensions(
            sun_teeth=counts.sun,
            planet_teeth=counts.planet,
            ring_teeth=counts.ring,
            planets=self.planets,
            ratio_ring_fixed=counts.ratio,
            ratio_sun_fixed=1 + counts.sun / counts.ring,
            ratio_carrier_fixed=-counts.ring / counts.sun,
            center_distance=distance,
            evenly_spaced=counts.spaces_evenly(self.planets),
            planet_angles=tuple(round(math.degrees(angle), 10) for angle in counts.angles(self.planets)),
            planet_clearance=gap if self.planets > 1 else None,
            ring_tip_shortening=shortening * gearing.module or None,
            interference=interference,
            sun_mesh=sun_mesh,
            ring_mesh=ring_mesh,
        )
        return _Set(counts, (sun, planet, ring), dimensions, doubts)

    def _gears(self, gearing: Gearing, counts: Counts, shifts: Shifts, distance: float) -> tuple[Gear, Gear, Gear]:
        outer, inner = counts.sun + counts.planet, counts.ring - counts.planet
        addendum = gearing.addendum(outer, distance)
        # The planet is in both meshes, so the sun and the ring each take the rest of their own.
        totals = [gearing.thinning(teeth, distance, self.backlash) for teeth in (outer, inner)]
        shared = round(min(totals) / 2, 6)
        of_sun, of_ring = (round(total - shared, 6) for total in totals)
        sun = self._gear("sun", 1, addendum, teeth=counts.sun, shift=shifts.sun, thinning=of_sun, bore=self.sun_bore)
        planet = self._gear(
            "planet", -1, addendum, teeth=counts.planet, shift=shifts.planet, thinning=shared, bore=self.planet_bore
        )
        own = {"teeth": counts.ring, "shift": shifts.ring, "thinning": of_ring, "outer_diameter": self.outer_diameter}
        ring = self._gear("ring", -1, gearing.rack.addendum, internal=True, **own)
        root = teeth_of(planet, "mid").flanks.roll_length(planet.dimensions.form_diameter)
        clearing = ring_addendum(teeth_of(ring, "mid"), gearing.line_of_action(inner, distance) + root)
        if clearing < gearing.rack.addendum:
            ring = self._gear("ring", -1, clearing, internal=True, **own)
        return sun, planet, ring


def _completed(given: dict[str, int]) -> Counts:
    """A count that is left out is that of an unshifted set. Half a tooth of the planet's is made up by its shift."""
    if len(given) < 2:
        raise InputError("The teeth are missing: give two of sun, planet and ring, or else a ratio.")
    sun, planet, ring = (given.get(role, 0) for role in Counts._fields)
    counts = Counts(sun or ring - 2 * planet, planet or (ring - sun) // 2, ring or sun + 2 * planet)
    if counts.ring > MOST_TEETH:
        raise GeometryError(f"The ring would have {counts.ring} teeth, and a gear may have {MOST_TEETH} at most.")
    if min(counts) < FEWEST_TEETH or counts.ring <= max(counts.sun, counts.planet):
        needed = max(counts.sun, FEWEST_TEETH) + 2 * max(counts.planet, FEWEST_TEETH)
        raise GeometryError(
            f"A ring of {counts.ring} teeth leaves no room for the sun and two planets, which need {needed}."
        )
    return counts


def _unequal_distances(gearing: Gearing, counts: Counts, shifts: Shifts) -> GeometryError:
    of_sun, of_ring = distances(gearing, counts, shifts)
    error = GeometryError(
        f"With these shifts the sun holds the planets at {Length(of_sun):.3f} from the axis, "
        f"and the ring at {Length(of_ring):.3f}."
    )
    if mended := closed(gearing, counts, shifts, "ring"):
        error.advising(f"Leave ring_shift out, and it becomes {mended.ring:.4f}.", {"ring_shift": None})
    return error
