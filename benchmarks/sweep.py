"""Build the whole catalogue, read every file back and measure it. Run it with `make sweep`.

`--every N` takes one part in N, and `--kind` one kind of part, for a quick look. Each family in the one list
says which of its parts are built. Their flanks are judged here, with no geometry of the product's.
"""

import argparse
import math
import random
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

import geomgen
from geomgen.errors import collecting
from geomgen.families.registry import FAMILIES
from tests import judge

TOLERANCE = 0.001  # mm
SAG = 5e-5  # mm, of the judge's own chords, which is part of every deviation printed
ROUNDING = 1e-6  # mm, by which a size may pass its limit
CLEAR_OF_TIP = 2e-4  # mm, on a diameter; a flank is judged up to this far from the tip's own arc
KERF = 0.2  # of the size of a tooth
SHARE_WITH_STEP = 0.1  # of the parts, since a solid takes far longer


def catalogue():
    """The kind and the inputs of every part that is built."""
    for kind, family in FAMILIES.items():
        if family.load_long_checks:
            for inputs in family.load_long_checks().parts():
                yield kind, inputs


class Toothed(judge.Ring):
    """Three teeth of a contour, once every other tooth is shown to be their copy."""

    def __init__(self, path, teeth):
        ((_, vertices, bulges),) = judge.closed_entities(path)
        vertices = vertices.reshape(teeth, -1)
        bulges = bulges.reshape(teeth, -1)
        turns = np.exp(
            1j * math.copysign(math.tau / teeth, np.angle(vertices[1, 0] / vertices[0, 0])) * np.arange(teeth)
        )
        assert abs(vertices / turns[:, None] - vertices[0]).max() < 1e-8
        assert (bulges == bulges[0]).all()
        # These teeth do not cross themselves if, and only if, the whole does not.
        sector = np.concatenate([*vertices[[-1, 0, 1]], vertices[2, :1]])
        points = judge.flatten(sector, np.concatenate([*bulges[:3], [0]]), SAG)
        assert judge.shapely.LineString(judge.xy(points)).is_simple
        self.points = points
        self.radii = abs(points)
        self.middle = self.points[len(points) // 3 : 2 * len(points) // 3]
        self.line = np.append(self.points, self.points[-2:0:-1])


def spline_deviation(part, ring):
    """How far the flanks lie from true involutes, or from straight lines."""
    size = part.dimensions
    # A rolled hub whose space closes too soon says so, and is still deeper than a broached one.
    stops_short = any(warning.code == "root-ends-early" for warning in part.warnings)
    least = size.reference_diameter if stops_short else size.root_diameter_min
    assert (least or 0) - ROUNDING <= size.root_diameter <= (size.root_diameter_max or math.inf) + ROUNDING
    inward = (2 * (size.tip_chamfer or 0) + CLEAR_OF_TIP) * (1 if size.internal else -1)
    flank = (size.form_diameter_min or size.form_diameter_max, size.tip_diameter + inward)
    thickness = size.tooth_thickness or size.space_width
    if size.module is None:  # parallel flanks
        radii = np.linspace(*flank, 9) / 2
        return judge.gaps(np.sqrt(radii**2 - thickness**2 / 4) + 0.5j * thickness, ring.line).max()
    return judge.involute_error(ring, size.module, size.teeth, size.pressure_angle, thickness, flank)


def sprocket_deviation(part, ring):
    """How far the seat lies from a roller at its place on the pitch polygon."""
    size = part.dimensions
    assert part.form == "ansi" or size.tip_diameter_min - ROUNDING <= size.tip_diameter <= size.tip_diameter_max
    share = {"max": 0, "mid": 0.5, "min": 1}[part.material]
    sunk = share * (size.root_diameter_max - size.root_diameter_min) if share else 0
    roller = np.array([(size.pitch / math.sin(math.pi / size.teeth) - sunk) / 2 * np.exp(1j * math.pi / size.teeth)])
    play = 0.0025 * size.roller_diameter + 0.0381 if part.form == "ansi" else 0  # ANSI B29.1's seat, less the roller
    return abs(judge.gaps(roller, ring.line)[0] - size.roller_diameter / 2 - play)


def gear_deviation(part, ring):
    """How far the flank and the fillet lie from the envelope of the rack that would cut them."""
    size = part.dimensions
    below_tip = 2 * abs(ring.middle) < size.tip_diameter - CLEAR_OF_TIP
    gap = ring.middle[below_tip & (ring.middle.imag > 0)][::3]
    rack = (part.pressure_angle, part.shift, 1.25, size.root_radius)
    return abs(judge.rack_clearance(gap, part.module, part.teeth, *rack)).max()


class FlankJudge(NamedTuple):
    """How one kind of tooth is checked."""

    deviation: Callable  # from the part and its contour as it is read back
    tooth_size: Callable  # from its dimensions, for a kerf in proportion


FLANK_JUDGES = {
    "spline": FlankJudge(spline_deviation, lambda size: size.module or 8 * size.root_fillet),
    "sprocket": FlankJudge(sprocket_deviation, lambda size: size.pitch / 4),
    "gear": FlankJudge(gear_deviation, lambda size: size.module),
}
# A family with no judge of its own still has its diameters, its symmetry, its kerf and its solid checked.
NO_FLANK_JUDGE = FlankJudge(lambda part, ring: 0.0, lambda size: abs(size.tip_diameter - size.root_diameter) / 4)


def circle_deviation(part, ring):
    """How far the tips and the roots lie from their circles."""
    low, high = sorted((part.dimensions.root_diameter, part.dimensions.tip_diameter))
    return max(abs(ring.diameters[0] - low), abs(ring.diameters[1] - high)) / 2


def check(case):
    """The deviations of one part, by what was measured; or why there are none."""
    (kind, inputs), with_step = case
    try:
        with tempfile.TemporaryDirectory() as folder, collecting():
            try:
                part = FAMILIES[kind].part(**inputs)
            except geomgen.GeometryError as error:
                return f"refused: {error.message.code}"
            return deviations(part, Path(folder), with_step)
    except Exception as error:
        return f"FAILED: {kind} {inputs}: {error!r}"


def deviations(part, folder, with_step):
    """Write a part's files, read them back, and measure each one's largest error in mm."""
    size = part.dimensions
    flanks = FLANK_JUDGES.get(part.kind, NO_FLANK_JUDGE)
    kerf = KERF * flanks.tooth_size(size)
    plain = Toothed(geomgen.export(part, folder / "a.dxf"), size.teeth)
    cut = Toothed(geomgen.export(part, folder / "b.dxf", kerf=kerf), size.teeth)
    assert (cut.radii.max() > plain.radii.max()) != getattr(size, "internal", False)
    found = {
        "DXF": max(circle_deviation(part, plain), flanks.deviation(part, plain)),
        "kerf": abs(judge.gaps(cut.middle[::4], plain.line) - kerf / 2).max(),
    }
    if with_step:
        found["STEP"] = step_deviation(part, folder)
    return found


def step_deviation(part, folder):
    """Reopen the solid, and compare a sample of its walls' edges with a finely written DXF."""
    (solid,) = judge.read_step(geomgen.export(part, folder / "a.step"))
    assert solid.isValid()
    size = part.dimensions
    fine = Toothed(geomgen.export(part, folder / "c.dxf", tolerance=1e-4), size.teeth)
    faces = [
        face for face in solid.Faces() if face.geomType() in ("CYLINDER", "EXTRUSION") or abs(face.normalAt().z) < 1e-9
    ]
    edges = [edge for face in random.Random(0).sample(faces, 12) for edge in face.Edges()]
    spots = [spot for edge in edges for spot in edge.positions(np.linspace(*edge.bounds(), 5), mode="parameter")]
    points = np.array([complex(spot.x, spot.y) for spot in spots])
    assert max(spot.z for spot in spots) < size.width + 1e-5
    points = points[abs(points) < fine.radii.max() + 0.1]  # not a hub's outside
    folded = points * np.exp(-1j * math.tau / size.teeth * np.round(np.angle(points) * size.teeth / math.tau))
    return judge.gaps(folded, fine.line).max()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--kind", type=str.lower, choices=tuple(FAMILIES), action="append")
    arguments = parser.parse_args()
    generator = random.Random(606)
    cases = [(case, generator.random() < SHARE_WITH_STEP) for case in catalogue()][:: arguments.every]
    cases = [((kind, inputs), with_step) for (kind, inputs), with_step in cases if kind in (arguments.kind or FAMILIES)]
    counts = Counter()
    worst = {}
    others = Counter()
    with ProcessPoolExecutor() as pool:
        for ((kind, inputs), _), found in zip(cases, pool.map(check, cases, chunksize=20), strict=True):
            if isinstance(found, str):
                others[found] += 1
                continue
            for what, deviation in found.items():
                counts[kind, what] += 1
                worst[kind, what] = max(worst.get((kind, what), (0, "")), (deviation, str(inputs)))
    for (kind, what), (deviation, inputs) in worst.items():
        print(f"{kind:9}{what:5}{counts[kind, what]:7} files, worst {1000 * deviation:.2f} µm  {inputs}")
    for message, count in others.items():
        print(f"{count:6} {message}")
    failed = any(message.startswith("FAILED") for message in others)
    sys.exit(int(failed or any(deviation > TOLERANCE for deviation, _ in worst.values())))


if __name__ == "__main__":
    main()
