"""Count the verdicts on simulated scans of good and bad parts. Run it with `make verdicts`."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests import probing

VERDICTS = ("pass", "unsure", "fail", "refused")
DETECTABLE = 4  # times the noise; a defect that is less far beyond its limit is not counted
MOST_REJECTED = 0.01  # of the good parts, that may be failed or refused
MOST_UNSURE = 0.02  # of the good parts


def judged(seed):
    """The family, the defect and the verdict of one simulated scan, which is printed if the verdict is not right.

    Every third part is good. None stands for a defect that no limit applies to, such as one on a gear's tip.
    """
    defect = None if seed % 3 == 0 else probing.DEFECTS[seed // 3 % len(probing.DEFECTS)]
    case = probing.simulate(seed, defect)
    if defect and case.beyond <= DETECTABLE * case.noise:
        return None
    verdict = case.verdict()
    if (verdict == "pass") == bool(defect):
        scan = f"{case.per_flank} a flank, noise {case.noise:.4f}, {case.beyond / case.noise:+.1f} times that beyond"
        print(f"seed {seed}: {verdict}: {defect or 'good'} {case.part.title}, {scan}", flush=True)
    return case.family, defect, verdict


def print_table(heading, outcomes):
    """Print how often each name has each verdict, from pairs of the two. Returns the totals by verdict."""
    counts = Counter(outcomes)
    totals = Counter(verdict for _, verdict in outcomes)
    print(f"\n{heading:14}" + "".join(f"{verdict:>9}" for verdict in VERDICTS))
    for name in sorted({name for name, _ in outcomes}):
        print(f"{name:14}" + "".join(f"{counts[name, verdict]:9}" for verdict in VERDICTS))
    print(f"{'all':14}" + "".join(f"{totals[verdict]:9}" for verdict in VERDICTS))
    return totals


def main(count=6000):
    with ProcessPoolExecutor() as pool:
        results = list(filter(None, pool.map(judged, range(count), chunksize=20)))
    good = print_table("Good parts", [(family, verdict) for family, defect, verdict in results if not defect])
    bad = print_table("Bad parts", [(defect, verdict) for _, defect, verdict in results if defect])
    too_many_rejected = good["fail"] + good["refused"] > MOST_REJECTED * good.total()
    too_many_unsure = good["unsure"] > MOST_UNSURE * good.total()
    sys.exit(bad["pass"] > 0 or too_many_rejected or too_many_unsure)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
