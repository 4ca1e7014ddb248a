"""Seeded pictures of every family, recognized. Run it with `make pictures`, or give a count and the first seed."""

import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

import geomgen
from geomgen.errors import collecting
from tests.picturing import Camera, is_the_part, outlines, seeded_part


def outcome_of(right, sure):
    """How well a part was named, given which of its candidates are right."""
    if right[:1] == [True]:
        return "first and sure" if sure else "first, a close call"
    if sure:
        return "sure and wrong"
    return "listed, a close call" if any(right) else "not listed"


def trial(seed):
    """One seed's part, its outcome, the worst error of its diameters in mm, and its first two candidates."""
    with tempfile.TemporaryDirectory() as name, collecting():
        part = seeded_part(seed, largest=60)
        camera = Camera.of_seed(seed)
        folder = Path(name)
        try:
            found, *_ = geomgen.recognize(camera.save(folder / "a.jpg", outlines(part, folder))).parts
        except geomgen.InputError:
            return seed, part.title, "refused", 0.0, ""
        size = part.dimensions
        right = [is_the_part(each, part) for each in found.candidates]
        off = max(abs((getattr(found, each) or 0) - getattr(size, each)) for each in ("tip_diameter", "root_diameter"))
        outcome = outcome_of(right, found.sure)
        return seed, part.title, outcome, off, ", ".join(each.name for each in found.candidates[:2])


def scan_target(processes, ours, report):
    """Time the command on a scan of six gears and 35 megapixels."""
    gears = [
        geomgen.Gear(module=module, teeth=teeth, bore=5)
        for module, teeth in ((1, 36), (0.5, 70), (1.5, 21), (0.8, 40), (2, 15), (0.6, 44))
    ]
    places = [complex(48 * (index % 3), 54 * (index // 3)) for index in range(6)]
    parts = [[run + place for run in outlines(gear, Path())] for gear, place in zip(gears, places, strict=True)]
    Camera(shadow=0.3, dust=100).save(Path("six.jpg"), *parts, size=7000 + 5000j)
    Image.open("six.jpg").convert("RGB").save("six.jpg", quality=90, dpi=(1200, 1200))
    named = sum(each.sure for each in geomgen.recognize("six.jpg").parts)
    ((seconds, memory),) = processes(ours("recognize six.jpg"), runs=3)
    result = f"{seconds:.1f} s, {memory:.0f} MB, {named} named and sure"
    report("command, six gears on 35 megapixels", result, "about 5 s, under 1 GB", seconds < 6 and memory < 1000)


def main(count=210, first=0):
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(trial, range(first, first + count)))
    for seed, title, outcome, off, names in results:
        if not outcome.startswith("first") or off > 0.02:
            print(f"{seed:5} {title:52}{outcome:22}{off:6.3f}  {names}")
    print(
        *(f"{number:5} {outcome}" for outcome, number in Counter(each[2] for each in results).most_common()), sep="\n"
    )
    offs = np.array([each[3] for each in results])
    print(f"Diameters: median {np.median(offs):.4f} mm off, worst {offs.max():.4f}; {(offs > 0.02).sum()} over 0.02.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
