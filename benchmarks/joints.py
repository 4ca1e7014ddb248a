"""Assemble the shaft and the hub of every standard's sizes at maximum material. Run it with `make joints`."""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import geomgen
from geomgen.errors import collecting
from geomgen.families.registry import FAMILIES
from tests import judge

SAG = 2e-4  # mm, of the chords that the files are read back as


def overlap(make, inputs):
    """The area of the shaft that lies outside the hub's opening, in mm²."""
    with tempfile.TemporaryDirectory() as folder, collecting():
        joint = make(**inputs)
        shaft, hub = judge.rings(geomgen.export(joint, Path(folder, "joint.dxf")), sag=SAG)
    # A permanent fit touches line to line, where the chords of one half cross those of the other.
    opening = hub.polygon.buffer(SAG, quad_segs=1) if joint.dimensions.least_clearance == 0 else hub.polygon
    return shaft.polygon.difference(opening).area


def all_series():
    """Each series of joints that a family asks to have checked."""
    for family in FAMILIES.values():
        if family.load_long_checks:
            yield from family.load_long_checks().joints()


def main():
    failures = 0
    with ProcessPoolExecutor() as pool:
        for title, make, joints in all_series():
            areas = list(pool.map(partial(overlap, make), joints, chunksize=20))
            overlapping = sum(area > 0 for area in areas)
            failures += overlapping
            print(f"{title:76}{len(areas)} sizes, {overlapping} overlap")
    sys.exit(int(failures > 0))


if __name__ == "__main__":
    main()
