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


def overlap(kind, inputs):
    """The area of the shaft that lies outside the hub's opening, in mm²."""
    with tempfile.TemporaryDirectory() as folder, collecting():
        joint = FAMILIES[kind].read(inputs).make(**inputs)
        shaft, hub = judge.rings(geomgen.export(joint, Path(folder, "joint.dxf")), sag=SAG)
    # A permanent fit touches line to line, where the chords of one half cross those of the other.
    opening = hub.polygon.buffer(SAG, quad_segs=1) if joint.dimensions.least_clearance == 0 else hub.polygon
    return shaft.polygon.difference(opening).area


def all_series():
    """The kind, the title and the joints' inputs of each series that a family asks to have checked."""
    for kind, family in FAMILIES.items():
        if family.load_long_checks:
            for title, joints in family.load_long_checks().joints().items():
                yield kind, title, joints


def main():
    failures = 0
    with ProcessPoolExecutor() as pool:
        for kind, title, joints in all_series():
            areas = list(pool.map(partial(overlap, kind), joints, chunksize=20))
            overlapping = sum(area > 0 for area in areas)
            failures += overlapping
            print(f"{title:76}{len(areas)} sizes, {overlapping} overlap")
    sys.exit(int(failures > 0))


if __name__ == "__main__":
    main()
