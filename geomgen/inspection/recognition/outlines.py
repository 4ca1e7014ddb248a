"""The parts among measured points, or in a drawing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from geomgen.curves.curve import Points
from geomgen.dimensions.limits import MOST_TEETH
from geomgen.errors import InputError, warn
from geomgen.inspection.counting import center_of, count_ring, rings_about
from geomgen.inspection.naming.sample import FEWEST_KEYS
from geomgen.inspection.placing.circles import fit_circle
from geomgen.inspection.placing.holes import fit_polygon, goes_round, is_round
from geomgen.inspection.placing.homography import Homography
from geomgen.inspection.placing.mean_tooth import settled
from geomgen.inspection.placing.noise import RESOLUTION
from geomgen.inspection.placing.section import Section

_MOST_POINTS, _MOST_EDGES = 60_000, 2000
_FEWEST = 12  # on an edge
_APART = 1.01  # in radius; a circle nearer to the teeth is drawn through their tips or roots
_CHORD = 0.26  # mm; a drawing of many chords up to this long gives only their ends
_MACHINE = 5e-5  # of a length
_GAP = 6  # usual spacings; a wider one lies between two edges
_STRONG = 0.45  # of the radii's spread; whole teeth give 0.7, and a keyway 0.1
_ALIKE = 0.03  # tooth depths; with a wrong count, the teeth scatter more
_SHALLOWEST = 0.6  # radii over the count; the corners of a circle drawn as chords stand out less than this


def sections_among(points: Points, exact: bool, name: str) -> list[Section]:
    """The largest first. Lengths are mm."""
    if not exact:
        points = np.random.default_rng(0).permutation(np.unique(points))[:_MOST_POINTS]
    # A machine's points may be too far apart to be joined up, but then they are of one part.
    for split in ((_drawn, _joined, _by_radius) if exact else (_by_radius, _joined)) if len(points) >= _FEWEST else ():
        if sections := list(_toothed(edges := split(points), exact)):
            if not exact and (left := len(points) - sum(map(len, edges))):
                warn(f"{left} of the points lie on no edge of {_FEWEST} points or more, and are left out.")
            return sections
    if len(points) >= _FEWEST and (wheel := _plain(max(_joined(points), key=_size, default=points))):
        return [wheel]
    raise InputError(
        f"No toothed part was found in {name}. Its points must go all the way round, with several on every tooth."
    )


def _size(edge: Points) -> float:
    return float(abs(edge - edge.mean()).mean())


def _reach(points: Points) -> float:
    """The widest gap within one edge."""
    places = np.column_stack([points.real, points.imag])
    return max(_GAP / 2 * float(np.percentile(cKDTree(places).query(places, k=[3])[0], 90)), 1e-9)


def _linked(points: Points, reach: float) -> np.ndarray:
    """A label for each, shared by those that are linked by steps within reach."""
    # One point to a cell, or a crowd of them would hide its neighbours.
    _, first, cell = np.unique(np.round(points / reach * 3), return_index=True, return_inverse=True)
    pairs = cKDTree(np.column_stack([points.real, points.imag])[first]).query_pairs(reach, output_type="ndarray")
    links = coo_matrix((np.ones(len(pairs)), pairs.T), (len(first),) * 2)
    return np.asarray(connected_components(links, directed=False)[1][cell])


def _joined(points: Points, reach: float | None = None) -> list[Points]:
    """Runs of near neighbours."""
    labels = _linked(points, reach or _reach(points))
    return [points[labels == label] for label in np.flatnonzero(np.bincount(labels) >= _FEWEST)[:_MOST_EDGES]]


def _drawn(points: Points) -> list[Points]:
    """Each loop that was drawn in one go is an edge, even where it meshes with another or a circle crosses it."""
    reach, loose = max(_reach(points), min(_CHORD, 0.03 * _size(points))), []
    loops: list[Points] = []
    for run in np.split(points, np.flatnonzero(abs(np.diff(points)) > reach) + 1):
        while (end := _closing(run, reach)) and len(loops) < _MOST_EDGES:
            loops.append(_evened(run[:end]))
            run = run[end:]
        loose.append(run)
    rest = np.concatenate(loose)
    return loops + (_joined(rest, reach) if len(rest) >= _FEWEST else [])


def _evened(loop: Points) -> Points:
    """Its own points, each as often as the length that it stands for: a keyway has far more than a bore of chords."""
    along = np.cumsum(abs(np.diff(loop, prepend=loop[0])))
    return np.asarray(loop[np.searchsorted(along, np.linspace(0, along[-1], len(loop), endpoint=False))])


def _closing(run: Points, reach: float) -> int:
    """How many points it has until it is back at its start, or 0 if it never is."""
    if len(run) < _FEWEST:
        return 0
    away, steps = abs(run - run[0]), abs(np.diff(run))
    has_left = np.maximum.accumulate(away) > reach
    is_back = has_left & (away < min(2.5 * steps.max(), reach)) & (away <= np.append(away[1:], np.inf))
    return int(np.argmax(is_back)) + 1 if is_back.any() else 0


def _by_radius(points: Points) -> list[Points]:
    center = center_of(points)
    rings = [] if center is None else [ring + center for ring in rings_about(points, center) if len(ring) >= _FEWEST]
    return [edge for ring in rings for edge in ([ring] if _is_one_edge(ring) else _joined(ring))]


def _is_one_edge(ring: Points) -> bool:
    """And not a circle of holes."""
    pieces = _joined(ring)
    return len(pieces) < 2 or not all(goes_round(each, complex(each.mean())) and _plain(each) for each in pieces[:5])


def _toothed(edges: list[Points], exact: bool) -> Iterator[Section]:
    edges = sorted(edges, key=lambda edge: -_size(edge))
    found: list[Section] = []
    for index, edge in enumerate(edges):
        within = [each for each in found if not each.internal and abs(each.frame(edge)).max() < abs(each.edge).max()]
        if any(not goes_round(each.frame(edge)) for each in within) or not (section := _section(edge, exact)):
            continue
        others = [section.frame(other) for other in edges if other is not edge]
        lowest = float(np.percentile(abs(section.edge), 2)) / _APART
        around = [other for other in map(section.frame, edges[:index]) if _surrounds(other, section.edge)]
        holes = tuple(other for other in others if abs(other).max() < lowest)
        has_planets = any(_meshes_inside(other, section.edge) for other in others)
        in_a_ring = any(each.internal and abs(each.frame(edge)).mean() < abs(each.edge).min() for each in found)
        if within:
            section = replace(section, internal=True)
        elif in_a_ring or (holes and not has_planets):
            section = replace(section, internal=False, holes=holes)
        elif has_planets and not around:
            section = replace(section, internal=True)
        elif around and (outside := around[-1]) is not None:
            highest = float(np.percentile(abs(section.edge), 98)) * _APART
            holes = tuple(each for each in others if highest < abs(each).min() and abs(each).max() < abs(outside).min())
            section = replace(section, internal=True, outside=outside, holes=holes)
        found.append(section)
        yield section


def _meshes_inside(other: Points, edge: Points) -> bool:
    """As a planet does in its ring."""
    return bool(
        abs(other).mean() < abs(edge).min() < abs(other).max() < _APART * abs(edge).max() and not goes_round(other)
    )


def _surrounds(other: Points, edge: Points) -> bool:
    """As a hub's outside does, and a drawing's frame does not."""
    radii = abs(other)
    return (
        goes_round(other) and radii.min() > _APART * np.percentile(abs(edge), 98) and radii.std() < 0.03 * radii.mean()
    )


def _section(edge: Points, exact: bool) -> Section | None:
    center = center_of(edge)
    if center is None:
        return None
    counted = count_ring(edge - center, fewest=FEWEST_KEYS)
    if not (teeth := counted or _likeliest_count(edge - center)):
        return None
    frame, tooth = settled(edge, teeth, Homography.of(1, -center), through_a_lens=False)
    if tooth.depth < max(_SHALLOWEST * abs(tooth.points[0]) / teeth, 4 * tooth.scatter) or fit_polygon(frame(edge)):
        return None
    if not (alike := tooth.scatter < _ALIKE * tooth.depth) and not counted:
        return None
    return Section(
        frame=frame,
        edge=frame(edge),
        teeth=teeth,
        teeth_sure=alike,
        tooth=tooth,
        internal=None,
        uncertainty=RESOLUTION + (0 if exact else tooth.scatter),
        scale_uncertainty=_MACHINE,
    )


def _likeliest_count(ring: Points) -> int | None:
    """Where broken teeth spoil the pattern. It is only a guess, until the teeth prove alike."""
    counts = np.arange(_FEWEST, min(len(ring) // _FEWEST, MOST_TEETH) + 1)
    if not len(counts) or not goes_round(ring) or _plain(ring):
        return None
    ring = np.random.default_rng(0).permutation(ring)[:4000]
    strengths = abs(np.exp(1j * np.outer(counts, np.angle(ring))) @ (abs(ring) - abs(ring).mean()))
    return int(counts[np.argmax(strengths)]) if strengths.max() > _STRONG * len(ring) * abs(ring).std() else None


def _plain(edge: Points) -> Section | None:
    circle = fit_circle(edge)
    if not (goes_round(edge, circle.center) and is_round(edge, circle, RESOLUTION)):
        return None
    frame = Homography.of(1, -circle.center)
    return Section(
        frame=frame,
        edge=frame(edge),
        teeth=None,
        teeth_sure=False,
        tooth=None,
        internal=False,
        uncertainty=RESOLUTION,
        scale_uncertainty=_MACHINE,
    )
