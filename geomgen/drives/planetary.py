"""A sun, its planets and a ring, checked against each other and turned into mesh."""

import cmath
import math
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import ClassVar, NamedTuple

from geomgen.dimensions.gears.interference import INTERFERENCE_CODES, ROUNDING, TRIMMING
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
from geomgen.messages import InputName, Message, in_context
from geomgen.parts.gear import Gear, teeth_of
from geomgen.parts.part import AnyPart
from geomgen.units import Length

_LISTED = 8  # sets for a ratio; each has to be built, and these fit a screen
_MOST_TRIED = 100  # sets, of which a bore or the ring's outside may rule out the first dozens
_MOST_PLANETS = 24  # more would fit only if each were very small beside the sun
_LEAST_RATIO = 2  # with the ring fixed, which planets of no size would give


@dataclass(frozen=True, kw_only=True)
class PlanetaryChoice:
    """A planetary set that gives about the wanted ratio.

    Attributes:
        sun, planet, ring: The tooth counts.
        ratio: The sun's turns for one of the carrier, with the ring fixed.
        ratio_error: How far that is from the wanted ratio, in per cent.
        center_distance: From the sun's axis to a planet's, in mm.
        planet_clearance: The gap between the tips of neighbouring planets, in mm. None for one planet.
    """

    sun: int
    planet: int
    ring: int
    ratio: Factor
    ratio_error: Percent
    center_distance: float
    planet_clearance: float | None


@dataclass(frozen=True, kw_only=True)
class PlanetaryDimensions:
    """The figures of a planetary set. A ratio is the turns that go in for one turn out, and lengths are in mm.

    Attributes:
        sun_teeth, planet_teeth, ring_teeth: The tooth counts.
        planets: The number of planets.
        ratio_ring_fixed: From the sun to the carrier.
        ratio_sun_fixed: From the ring to the carrier.
        ratio_carrier_fixed: From the sun to the ring, which turns the other way.
        center_distance: From the sun's axis to a planet's.
        evenly_spaced: Whether the planets stand at equal angles.
        planet_angles: Where each planet stands, in degrees from +X.
        planet_clearance: The gap between the tips of neighbouring planets. None for one planet.
        ring_tip_shortening: How much the ring's tips were cut back to clear the planets' roots, if at all.
        interference: Whether the teeth of either mesh cut into each other. The warnings say where.
        sun_mesh, ring_mesh: The figures of a planet's mesh with each.
        choices: For a `ratio`, the sets that give it, best first.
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
    warnings: list[Message]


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

    Args:
        sun: The sun's teeth. [5 to 2000; default: None]
        planet: The teeth of each planet. [5 to 2000; default: None]
        ring: The ring's teeth; any two counts set the third. [15 to 2000; default: None]
        planets: The number of planets. [1 to 24; default: 3]
        ratio: The ratio from sun to carrier with the ring fixed, to have the teeth chosen. [1 to 1000; default: None]
        module: The normal module: 1.5 or M1.5. [mm; 0.05 to 100; default: None]
        diametral_pitch: Teeth per inch of diameter, in place of the module: 24 or 24DP. [0.25 to 500; default: None]
        pressure_angle: The normal pressure angle. [degrees; 5 to 50; default: 20.0]
        helix_angle: The helix of the sun or the pinion; positive for a right hand. [degrees; -60 to 60; default: 0.0]
        width: The face width; a solid is ten modules wide if not given. [mm; default: None]
        uneven: Allow planets that cannot be evenly spaced. [default: False]
        sun_shift: The sun's profile shift, in modules. [-3 to 3; default: None]
        planet_shift: The planets' profile shift, in modules. [-3 to 3; default: None]
        ring_shift: The ring's shift in modules, positive outward. Leave one shift out to have it fitted. [-3 to 3;
            default: None]
        circular_pitch: The normal pitch from tooth to tooth, in place of the module. [mm; 0.16 to 314; default: None]
        herringbone: Reverse the helix at the middle of the face. [default: False]
        backlash: The backlash in each mesh, along the working pitch circle. [mm; 0 to 100; default: 0.0]
        rack_type: The ISO 53 basic rack, which sets the addendum, the dedendum and the root radius. ["A", "B", "C",
            "D"; default: "A"]
        addendum: The tooth's height above the pitch line, in modules; 1 if not given. [0.05 to 3; default: None]
        dedendum: The root's depth below the pitch line, in modules; 1.25 for type A. [0.05 to 3; default: None]
        root_radius: The basic rack's root radius, in modules; 0.38 for type A, or what fits. [0 to 1.5; default: None]
        sun_bore: The sun's bore: 20, 25H7 or a spline. [mm; default: None]
        planet_bore: The planets' bore. [mm; default: None]
        outer_diameter: The outside of the ring. [mm; default: None]

    Raises:
        InputError: An input is missing, unclear or out of range.
        GeometryError: No such set can exist. The message says why, and gives a value that works.

    Example:
        >>> import geomgen
        >>> gearbox = geomgen.Planetary(module=1, sun=18, planet=27, planets=3)
        >>> gearbox.ring_gear.teeth, gearbox.dimensions.ratio_ring_fixed
        (72, 5.0)
    """

    kind: ClassVar[str] = "planetary"

    sun: Input[int | None] = fields.count(None, "The sun's teeth.", FEWEST_TEETH, MOST_TEETH)
    planet: Input[int | None] = fields.count(None, "The teeth of each planet.", FEWEST_TEETH, MOST_TEETH)
    ring: Input[int | None] = fields.count(None, "The ring's teeth; any two counts set the third.", 15, MOST_TEETH)
    planets: Input[int] = fields.count(3, "The number of planets.", 1, _MOST_PLANETS)
    ratio: Input[float | None] = fields.number(
        None, "The ratio from sun to carrier with the ring fixed, to have the teeth chosen.", 1, 1e3
    )
    uneven: Input[bool] = fields.switch("Allow planets that cannot be evenly spaced.")
    sun_shift: Input[float | None] = _shift("The sun's profile shift, in modules.")
    planet_shift: Input[float | None] = _shift("The planets' profile shift, in modules.")
    ring_shift: Input[float | None] = _shift(
        "The ring's shift in modules, positive outward. Leave one shift out to have it fitted."
    )
    sun_bore: Input[float | str | None] = gear_input("bore", "The sun's bore: 20, 25H7 or a spline.")
    planet_bore: Input[float | str | None] = gear_input("bore", "The planets' bore.")
    outer_diameter: Input[float | None] = gear_input("outer_diameter", "The outside of the ring.")

    def __init__(
        self,
        # From here on, `make signatures` writes the parameters.
        *,
        sun: int | str | None = None,
        planet: int | str | None = None,
        ring: int | str | None = None,
        planets: int | str = 3,
        ratio: float | str | None = None,
        module: float | str | None = None,
        diametral_pitch: float | str | None = None,
        pressure_angle: float | str = 20.0,
        helix_angle: float | str = 0.0,
        width: float | str | None = None,
        uneven: bool = False,
        sun_shift: float | str | None = None,
        planet_shift: float | str | None = None,
        ring_shift: float | str | None = None,
        circular_pitch: float | str | None = None,
        herringbone: bool = False,
        backlash: float | str = 0.0,
        rack_type: str = "A",
        addendum: float | str | None = None,
        dedendum: float | str | None = None,
        root_radius: float | str | None = None,
        sun_bore: float | str | None = None,
        planet_bore: float | str | None = None,
        outer_diameter: float | str | None = None,
    ) -> None:
        fields.fill(self, locals())

    @property
    def title(self) -> str:
        """The size of the teeth, and the three counts."""
        sun, planet, ring = self._set.counts
        return f"Planetary set {self._tooth_size()} z{sun}/{planet}/{ring}"

    @property
    def dimensions(self) -> PlanetaryDimensions:
        """The ratios, the planets' places, both meshes and, for a `ratio`, the ranked choices."""
        return self._set.dimensions

    @property
    def sun_gear(self) -> Gear:
        """The sun, as a part to cut."""
        return self._set.gears[0]

    @property
    def planet_gear(self) -> Gear:
        """One of the planets, which are all alike."""
        return self._set.gears[1]

    @property
    def ring_gear(self) -> Gear:
        """The ring, as an internal gear."""
        return self._set.gears[2]

    def _parts(self) -> dict[str, AnyPart]:
        return dict(zip(Counts._fields, self._set.gears, strict=True))

    def _placements(self) -> tuple[Placed, ...]:
        return self._turned(0.0)

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        """The ring is fixed."""
        counts = self._set.counts
        distance = self.dimensions.center_distance
        placed = [Placed(self.sun_gear, cmath.rect(1, angle))]
        for start in counts.angles(self.planets):
            # On +X a planet shows the sun a space. It has rolled round the sun from there.
            place = start + angle / counts.ratio
            spin = math.pi + place + (math.pi + (place - angle) * counts.sun) / counts.planet
            placed.append(Placed(self.planet_gear, cmath.rect(1, spin), cmath.rect(distance, place), member=1))
        # With an even count it shows the ring a space too.
        ring_turn = 0 if counts.planet % 2 else math.pi / counts.ring
        return (*placed, Placed(self.ring_gear, cmath.rect(1, ring_turn), member=2))

    def _work_out(self, gearing: Gearing) -> list[Message]:
        given = {role: teeth for role in Counts._fields if (teeth := getattr(self, role))}
        found = self._for_ratio(gearing, self.ratio, given) if self.ratio else self._for_counts(gearing, given)
        self._set: _Set
        vars(self)["_set"] = found
        notes = [*found.warnings, *ratio_notes(found.counts.ratio, self.ratio or found.counts.ratio)]
        if found.counts.spare and not self._given_shifts():
            role, gear = max(zip(Counts._fields, found.gears, strict=True), key=lambda item: abs(item[1].shift))
            notes.append(
                Message(
                    "shift-fitted",
                    "Without shifts the ring would have {unshifted} teeth. "
                    "To suit {ring}, the {role} has a shift of {shift:.4f}.",
                    unshifted=found.counts.ring - found.counts.spare,
                    ring=found.counts.ring,
                    role=role,
                    shift=gear.shift,
                )
            )
        if self.herringbone:
            notes.append(
                Message(
                    "herringbone-planets",
                    "Herringbone planets cannot be slid in. Make the ring in two halves, or print the set whole.",
                    about="herringbone",
                )
            )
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
            changes: dict[str, object] = nearest._asdict()
            template = "The nearest set that works is {counts}, with a ratio of {ratio:.4g}."
            if self.ring_shift is not None:
                changes["ring_shift"] = None
                template = "The nearest set that works, with no `ring_shift`, is {counts}, with a ratio of {ratio:.4g}."
            error.advising(template, changes, counts=nearest, ratio=nearest.ratio)
        if shifts := fitted_shifts(gearing, counts, self._given_shifts()):
            fitting = [each for each in range(2, _MOST_PLANETS + 1) if planet_gap(gearing, counts, shifts, each) > 0]
            if even := list(filter(counts.spaces_evenly, fitting)):
                planets = min(even, key=lambda each: abs(each - self.planets))
                if planets != self.planets:
                    error.advising("These teeth take {planets} planets.", {"planets": planets}, planets=planets)
            if self.planets in fitting and self.planets not in even and not self.uneven:
                error.advising("With `uneven`, the planets stand as evenly as these teeth allow.", {"uneven": True})
        return error

    def _for_ratio(self, gearing: Gearing, ratio: float, given: dict[str, int]) -> _Set:
        if len(given) > 1:
            raise InputError.of(
                "ratio-with-counts", "Two tooth counts already set the ratio. Give `ratio` with one count at most."
            )
        if ratio <= _LEAST_RATIO:
            raise GeometryError.of(
                "ratio-too-low",
                "With the ring fixed, a planetary set's ratio is above 2. For less, use a stage.",
                about="ratio",
            )

        def sets(planets: int) -> list[Counts]:
            found = sets_for(gearing, ratio, planets, self.uneven, given)
            return [each for each in found if abs(ratio_error(each.ratio, ratio)) <= FAR_RATIO]

        if not (possible := sets(self.planets)):
            raise self._no_set_near(ratio, given, next(filter(sets, range(self.planets - 1, 1, -1)), None))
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

    def _no_set_near(self, ratio: float, given: dict[str, int], fewer_planets: int | None) -> GeometryError:
        error = GeometryError.of(
            "no-set-for-ratio",
            "No set with {planets} planets{fixed} is within {far:g} % of {ratio:g}.",
            about="ratio",
            planets=self.planets,
            fixed="".join(f" and a {role} of {teeth} teeth" for role, teeth in given.items()),
            far=FAR_RATIO,
            ratio=ratio,
        )
        if fewer_planets:
            error.advising("Use {planets} planets.", {"planets": fewer_planets}, planets=fewer_planets)
        for role in given:
            error.advising("Leave {input} out to have it chosen.", {role: None}, input=InputName(role))
        if ratio > _LEAST_RATIO**2:
            error.advising("Two sets in series multiply their ratios.")
        return error

    def _working(self, gearing: Gearing, sets: list[Counts], shifts: dict[str, float], most: int) -> list[_Set]:
        """The first sets that run without a warning. If the inputs leave one in all, the first that can be made."""
        sound: list[_Set] = []
        warned: list[_Set] = []
        for counts in islice(sets, _MOST_TRIED):
            with suppress(GeometryError):
                found = self._built(gearing, counts, shifts)
                (warned if found.warnings else sound).append(found)
            if len(sound) == most or len(warned) == _LISTED + most:
                break
        return sound or warned[:most]

    def _checked_gap(self, gearing: Gearing, counts: Counts, shifts: Shifts) -> float:
        """The room between the tips of neighbouring planets, once it is clear that they can be placed."""
        if not (self.uneven or counts.spaces_evenly(self.planets)):
            raise _MismatchError.of(
                "planets-uneven",
                "{planets} planets cannot be evenly spaced: the sun's and the ring's teeth add up to "
                "{total}, which is no multiple of {planets}.",
                planets=self.planets,
                total=counts.sun + counts.ring,
            )
        gap = planet_gap(gearing, counts, shifts, self.planets)
        if gap <= 0:
            raise _MismatchError.of(
                "planets-overlap",
                "{planets} planets do not fit: their tips overlap by {overlap:.3f}.",
                planets=self.planets,
                overlap=Length(-gap),
            )
        return gap

    def _built(self, gearing: Gearing, counts: Counts, given: dict[str, float]) -> _Set:
        if not (shifts := fitted_shifts(gearing, counts, given)):
            raise _no_shifts_fit(counts, given)
        gap = self._checked_gap(gearing, counts, shifts)
        distance, ring_distance = distances(gearing, counts, shifts)
        sun, planet, ring = self._gears(gearing, counts, shifts, distance)
        sun_mesh, notes = meshed(distance, sun=sun, planet=planet)
        try:
            ring_mesh, ring_notes = meshed(distance, planet=planet, ring=ring)
        except GeometryError as error:
            if abs(ring_distance - distance) <= ROUNDING:
                raise _MismatchError(*error.args) from None
            raise _unequal_distances(gearing, counts, shifts) from None
        notes += [note for note in ring_notes if note.code != TRIMMING]  # a planet goes in along its axis anyway
        interference = any(note.code in INTERFERENCE_CODES for note in notes)
        if abs(ring_distance - distance) > ROUNDING:
            notes.append(
                in_context(
                    _unequal_distances(gearing, counts, shifts).message,
                    "{message} As it is, the ring's mesh has a backlash of {backlash:.3f}.",
                    backlash=Length(ring_mesh.backlash),
                )
            )
        if gap < LEAST_GAP * gearing.module:
            notes.append(
                Message("planets-close", "The planets' tips pass within {gap:.3f} of each other.", gap=Length(gap))
            )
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
        return _Set(counts, (sun, planet, ring), dimensions, notes)

    def _gears(self, gearing: Gearing, counts: Counts, shifts: Shifts, distance: float) -> tuple[Gear, Gear, Gear]:
        outer = counts.sun + counts.planet
        inner = counts.ring - counts.planet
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
        raise InputError.of(
            "counts-missing", "The teeth are missing: give two of `sun`, `planet` and `ring`, or else a `ratio`."
        )
    sun, planet, ring = (given.get(role, 0) for role in Counts._fields)
    counts = Counts(sun or ring - 2 * planet, planet or (ring - sun) // 2, ring or sun + 2 * planet)
    if counts.ring > MOST_TEETH:
        raise GeometryError.of(
            "ring-too-large",
            "The ring would have {ring} teeth, and a gear may have {most} at most.",
            about=given,
            ring=counts.ring,
            most=MOST_TEETH,
        )
    if min(counts) < FEWEST_TEETH or counts.ring <= max(counts.sun, counts.planet):
        needed = max(counts.sun, FEWEST_TEETH) + 2 * max(counts.planet, FEWEST_TEETH)
        raise GeometryError.of(
            "ring-too-small",
            "A ring of {ring} teeth leaves no room for the sun and two planets, which need {needed}.",
            about="ring",
            ring=counts.ring,
            needed=needed,
        )
    return counts


def _no_shifts_fit(counts: Counts, given: dict[str, float]) -> GeometryError:
    if counts.spare:
        return _MismatchError.of(
            "counts-do-not-mesh",
            "A planet cannot mesh with both the sun and the ring, with {counts}. "
            "Without shifts, the ring would have {unshifted} teeth.",
            counts=counts,
            unshifted=counts.ring - counts.spare,
        )
    error = GeometryError.of(
        "shifts-do-not-mesh",
        "A planet cannot mesh with both the sun and the ring, with {counts} at these shifts.",
        counts=counts,
    )
    return error.advising("These teeth need no shifts.", dict.fromkeys(f"{role}_shift" for role in given))


def _unequal_distances(gearing: Gearing, counts: Counts, shifts: Shifts) -> GeometryError:
    of_sun, of_ring = distances(gearing, counts, shifts)
    error = GeometryError.of(
        "unequal-distances",
        "With these shifts the sun holds the planets at {of_sun:.3f} from the axis, and the ring at {of_ring:.3f}.",
        of_sun=Length(of_sun),
        of_ring=Length(of_ring),
    )
    if mended := closed(gearing, counts, shifts, "ring"):
        error.advising("Leave `ring_shift` out, and it becomes {shift:.4f}.", {"ring_shift": None}, shift=mended.ring)
    return error
