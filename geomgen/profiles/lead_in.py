"""Start holes in the waste, with a lead-in line to each contour, for wire EDM."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import point_at, tangent_at
from geomgen.curves.polyline import Polyline
from geomgen.curves.segments import Segment, distances
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.units import Length, at_least, at_most

_CLEAR = 0.005  # mm between a start hole and its path


@dataclass(frozen=True)
class LeadIn:
    """A start hole's centre, and the path, which now starts where the lead-in meets it."""

    start_hole: complex
    path: Polyline


def plan_entries(paths: Sequence[Contour[Segment]], hole_diameter: float, lead_in: float | None) -> list[LeadIn]:
    """A start hole must leave some waste between itself and the path."""

    def entries(diameter: float, length: float | None) -> list[LeadIn]:
        return [entry for path in paths if (entry := _entry(path, diameter, length))]

    if len(found := entries(hole_diameter, lead_in)) == len(paths):
        return found
    least = at_least(hole_diameter / 2 + 2 * _CLEAR, 2)
    if lead_in and len(entries(hole_diameter, least)) == len(paths):
        error = GeometryError.of(
            "lead-in-too-short", "The start hole would break into the part.", about=("lead_in", "start_hole")
        )
        raise error.advising("Use a `lead_in` of {least:g} or more.", {"lead_in": least}, least=Length(least))
    error = GeometryError.of(
        "start-hole-too-large",
        "A start hole of {diameter:g} does not fit in the waste of every hole.",
        about="start_hole",
        diameter=Length(hole_diameter),
    )
    limit = last_true(lambda size: len(entries(size, lead_in)) == len(paths), 0.01, hole_diameter, steps=20)
    largest = at_most(limit, 2)
    if largest < 0.01 or len(entries(largest, lead_in)) < len(paths):
        raise error.advising("No start hole would: leave it out.", {"start_hole": None, "lead_in": None})
    raise error.advising(
        "Use {largest:g} or less: there is room for less than {room:g}.",
        {"start_hole": largest},
        largest=Length(largest),
        room=Length(round(limit + 2 * _CLEAR, 2)),
    )


def _entry(path: Contour[Segment], hole_diameter: float, lead_in: float | None) -> LeadIn | None:
    """Enter square to the middle of the path's first segment, which is a tip land or a bore.

    The lead-in is twice the hole's diameter unless given. In a small hole it stops at the middle.
    """
    first = path.period[0]
    segments = path.with_neighbours()
    if path.circle:
        landing = first.start
        heading = tangent_at(first, 0.0)
        line = Polyline.of_contour(path)
    else:
        landing = point_at(first, 0.5)
        heading = tangent_at(first, 0.5)
        whole = Polyline.of_contour(path)
        sweeps = np.concatenate(([first.sweep / 2], whole.sweeps[1:], [first.sweep / 2]))
        line = Polyline(np.concatenate(([landing], whole.vertices[1:], [first.start])), sweeps, closed=True)
    into_waste = -1j * heading

    def clear(length: float) -> bool:
        """Whether the landing is still the nearest point of the path."""
        return bool(distances(np.array([landing + length * into_waste]), segments, length)[0] > length - 1e-6)

    length = last_true(clear, 0, lead_in or 2 * hole_diameter, steps=30)
    return LeadIn(landing + length * into_waste, line) if length > hole_diameter / 2 + _CLEAR else None
