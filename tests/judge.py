"""Independent ways to measure a written file. Nothing here calls geomgen's geometry."""

import csv
import math
import re
from pathlib import Path

import numpy as np
import shapely

DATA = Path(__file__).parent / "data"
SAG = 2e-5  # how far the judge's own chords stray from an arc


def published(name):
    with (DATA / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def flatten(vertices, bulges, sag=SAG):
    """Points along a closed polyline, by the DXF reference's definition of a bulge."""
    chords, angles = np.roll(vertices, -1) - vertices, 4 * np.arctan(bulges)
    curved = abs(angles) > 1e-9
    safe = np.where(curved, angles, 1.0)
    centers = vertices + chords / 2 + 1j * chords / 2 / np.tan(safe / 2)
    counts = np.where(curved, np.ceil(abs(safe) * np.sqrt(abs(vertices - centers) / (8 * sag))), 1).astype(int)
    owner = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(counts.sum()) - (np.cumsum(counts) - counts)[owner]) / counts[owner]
    return vertices[owner] + (vertices - centers)[owner] * np.expm1(1j * safe[owner] * share)


class Ring:
    """One closed contour of a DXF."""

    def __init__(self, layer, vertices, bulges, scale=1.0, sag=SAG):
        self.layer, self.bulges = layer, bulges
        self.vertices = vertices * scale
        self.points = flatten(self.vertices, self.bulges, sag)
        self.radii = abs(self.points)

    @property
    def polygon(self):
        return shapely.Polygon(xy(self.points))

    @property
    def diameters(self):
        return 2 * self.radii.min(), 2 * self.radii.max()

    @property
    def chords(self):
        return np.roll(self.vertices, -1) - self.vertices

    @property
    def kinks(self):
        """The change of direction at each vertex."""
        half = 2 * np.arctan(self.bulges)
        return np.angle(self.chords * np.exp(-1j * half) / np.roll(self.chords * np.exp(1j * half), 1))

    @property
    def arc_radii(self):
        """Signed: positive where the contour turns left."""
        with np.errstate(divide="ignore"):
            return abs(self.chords) / 2 / np.sin(2 * np.arctan(self.bulges))

    def near(self, angle, half):
        """The stretch of the contour within an angle of a direction, turned onto +X."""
        turned = self.points * np.exp(-1j * angle)
        turned = np.roll(turned, -np.argmax(abs(np.angle(turned))))
        inside = abs(np.angle(turned)) <= half
        return turned[inside]

    def pin_radius(self, pin, angle, teeth, internal=False):
        """Push a pin into the gap at an angle until it touches. Returns the radius of its centre."""
        wall = shapely.LineString(xy(self.near(angle, 1.5 * math.pi / teeth)))
        low, high = self.radii.min(), self.radii.max()
        free, stuck = (low - pin, high) if internal else (high + pin, low)
        path = np.linspace(free, stuck, 40)
        for _ in range(5):
            touching = int(np.argmax(shapely.distance(wall, shapely.points(path, 0 * path)) <= pin / 2))
            path = np.linspace(path[touching - 1], path[touching], 40)
        return path[0]

    def across_pins(self, pin, teeth, internal=False):
        """Over or between two pins in the gaps most nearly opposite."""
        first = 0 if internal else math.pi / teeth
        angles = (first, first + teeth // 2 * math.tau / teeth)
        one, other = (self.pin_radius(pin, angle, teeth, internal) * np.exp(1j * angle) for angle in angles)
        return abs(one - other) + (-pin if internal else pin)

    def span(self, count, teeth, above):
        """Close two flat anvils on `count` teeth. They reach in as far as the diameter `above`."""
        turned = self.near((count - 1) * math.pi / teeth, count * math.pi / teeth)
        return np.ptp(turned[2 * abs(turned) >= above].imag)

    def thickness(self, diameter, teeth):
        """The arc thickness of the tooth or space on +X."""
        turned = self.near(0, math.pi / teeth)
        beyond = 2 * abs(turned) - diameter
        index = np.flatnonzero(beyond[:-1] * beyond[1:] <= 0)
        crossings = turned[index] + np.diff(turned)[index] * beyond[index] / (beyond[index] - beyond[index + 1])
        return np.ptp(np.angle(crossings)) * diameter / 2


def xy(points):
    return np.column_stack([points.real, points.imag])


def closed_entities(path):
    """The layer, vertices and bulges of each circle and closed polyline, straight from the file's tags."""
    lines = Path(path).read_text().split("\nENTITIES\n")[1].split("\nENDSEC\n")[0].split("\n")
    entities = []
    for code, value in zip(map(int, lines[::2]), lines[1::2], strict=False):
        if code == 0 and value not in ("VERTEX", "SEQEND"):
            entities.append(entity := {"kind": value, "rows": []})
        elif code == 10:
            entity["rows"].append([float(value), 0, 0])
        elif code in (20, 42):
            entity["rows"][-1][1 + (code == 42)] = float(value)
        elif code:
            entity.setdefault(code, value)
    for entity in entities:
        rows = np.array(entity["rows"][entity["kind"] == "POLYLINE" :])  # an old polyline starts with a dummy point
        vertices = rows[:, 0] + 1j * rows[:, 1]
        if entity["kind"] == "CIRCLE":
            yield entity[8], vertices + np.array([1, -1]) * float(entity[40]), np.ones(2)
        elif entity["kind"].endswith("POLYLINE") and int(entity[70]) & 1:
            yield entity[8], vertices, rows[:, 2]
        else:
            assert entity[8] != "CUT", "a cut contour must be closed"


def rings(path, layers=("CUT", "PART_1", "PART_2"), scale=1.0, sag=SAG):
    return [Ring(*entity, scale, sag) for entity in closed_entities(path) if entity[0] in layers]


def metal(contours):
    """The region that a cut file leaves: its last contour, less the others."""
    return shapely.Polygon(xy(contours[-1].points), [xy(hole.points) for hole in contours[:-1]])


def gaps(points, line):
    """From each point to a closed line of points."""
    ends = xy(np.append(line, line[0]))
    tree = shapely.STRtree(shapely.linestrings(np.stack([ends[:-1], ends[1:]], axis=1)))
    return tree.query_nearest(shapely.points(xy(points)), return_distance=True, all_matches=False)[1]


def involute_error(ring, module, teeth, pressure_angle, thickness, between):
    """The worst normal distance from a true involute, of the points between two diameters.

    Unwinding a string from the base circle must give one constant length for a whole flank.
    """
    alpha = math.radians(pressure_angle)
    base = module * teeth * math.cos(alpha) / 2
    points = ring.points[(2 * ring.radii > max(min(between), 2 * base)) & (2 * ring.radii < max(between))]
    assert len(points) > 10
    string = np.sqrt(abs(points) ** 2 - base**2)
    off_center = abs((np.angle(points) + math.pi / teeth) % (math.tau / teeth) - math.pi / teeth)
    unwound = string + base * (off_center - np.arctan2(string, base))
    return abs(unwound - base * (thickness / (module * teeth) + math.tan(alpha) - alpha)).max()


def rack_clearance(points, module, teeth, pressure_angle=20, shift=0, dedendum=1.25, radius=0.38, thinning=0, helix=0):
    """Roll a round-tipped rack past points of the gap above +X. Returns its closest approach to each.

    It is 0 on what the rack generates, and negative where it would have cut more away.
    """
    alpha, slant = math.radians(pressure_angle), math.cos(math.radians(helix))
    pitch_radius, tip = module * teeth / 2 / slant, radius * module
    # The rack's tooth is a sharp core, grown by the tip radius. `depth` runs from its datum line into the gear.
    floor = dedendum * module - tip
    half = (math.pi * module / 2 + thinning) / 2 - tip / math.cos(alpha) - floor * math.tan(alpha)

    def clearance(turns):
        seen = (points * np.exp(-1j * math.pi / teeth))[:, None] * np.exp(-1j * turns)
        aside = abs(seen.imag + pitch_radius * turns) * slant - half
        below = pitch_radius + shift * module - seen.real - floor
        from_flank = aside * math.cos(alpha) + below * math.sin(alpha)
        at_corner = (aside > 0) & (below > aside * math.tan(alpha))
        return np.where(at_corner, np.hypot(aside, below), np.maximum(from_flank, below)) - tip

    reach = min(1.5, (4 + 2.5 / math.tan(alpha)) * module / pitch_radius)
    turns = np.tile(np.linspace(-reach, reach, 1500), (len(points), 1))
    for _ in range(3):
        found = clearance(turns)
        best = turns[np.arange(len(points)), found.argmin(axis=1)]
        turns = best[:, None] + (turns[0, 1] - turns[0, 0]) * np.linspace(-1, 1, 41)
    return found.min(axis=1)


def read_step(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).solids().vals()


def section_points(solid, height):
    """Points on the edges of a solid's section."""
    import cadquery

    reach = 3 * solid.BoundingBox().DiagonalLength
    plane = cadquery.Face.makePlane(reach, reach, (0, 0, height))
    edges = solid.intersect(plane).Edges()
    spots = [spot for edge in edges for spot in edge.positions(np.linspace(0, 1, 7))]
    return np.array([complex(spot.x, spot.y) for spot in spots])


def svg_paths(root, layer):
    """The points along each path of a layer, in user units with y upward."""
    paths = []
    for path in root.iterfind(f".//{{*}}g[@id='{layer}']/{{*}}path"):
        vertices, bulges = [], []
        for letter, words in re.findall(r"([MLA])([^MLAZ]*)", path.get("d")):
            *arc, x, y = map(float, words.split())
            if vertices:
                half = math.asin(min(abs(complex(x, -y) - vertices[-1]) / 2 / arc[0], 1)) if letter == "A" else 0
                bulges.append(math.tan((math.pi - half if arc[3] else half) / 2) * (-1 if arc[4] else 1) if arc else 0)
            vertices.append(complex(x, -y))
        paths.append(flatten(np.array(vertices), np.array([*bulges, 0])))
    return paths


def pdf_paths(path):
    """The corners of each stroked path on the first page, in mm."""
    import pypdf

    paths, points = [], []
    for operands, operator in pypdf.PdfReader(path).pages[0].get_contents().operations:
        if operator in (b"m", b"l"):
            points.append(complex(*map(float, operands)) * 25.4 / 72)
        elif operator in (b"S", b"f", b"B", b"n"):
            paths += [np.array(points)] if operator == b"S" else []
            points = []
    return paths
