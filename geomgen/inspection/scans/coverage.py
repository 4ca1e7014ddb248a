"""Phrases for what a scan's verdict does not cover, because points are missing or were set aside."""

from collections.abc import Iterator

import numpy as np

from geomgen.curves.curve import Mask, Reals
from geomgen.inspection.scans.remarks import numbered
from geomgen.inspection.scans.strays import widest_stray
from geomgen.inspection.scans.surfaces import AlignedScan
from geomgen.inspection.scans.zones import ToleranceZone
from geomgen.messages import Message
from geomgen.units import Length


def unmeasured(scan: AlignedScan, zone: ToleranceZone, thicknesses: Reals) -> Iterator[Message]:
    """The teeth that have no thickness, and a tip or a root that has no points or no limits."""
    if len(missing := np.flatnonzero(np.isnan(thicknesses))):
        yield Message(
            "unchecked-teeth",
            "{noun} {teeth}, where a flank has no points",
            noun="space" if scan.nominal.pattern.internal else "tooth",
            teeth=numbered(missing),
        )
    size = scan.nominal.design.arrangement.size_name
    for word, land, limits in (("tip", scan.tip, zone.tips), ("root", scan.root, zone.roots)):
        if not limits:
            yield Message(
                "unchecked-land-without-limits", "the {land} {size}, which has no limits", land=word, size=size
            )
        elif land.height is None:
            yield Message(
                "unchecked-land-without-points", "the {land} {size}, which has too few points", land=word, size=size
            )


def taken_for_dust(strays: Mask, depth: float) -> Iterator[Message]:
    """The narrow spikes, if any were set aside."""
    if strays.any():
        yield Message(
            "unchecked-dust",
            "spikes under {width:.2f} wide, of which {count} points were taken for dust",
            width=Length(widest_stray(depth)),
            count=int(strays.sum()),
        )


def without_rack_datum(datum: str | None) -> Iterator[Message]:
    """What a rack's scan cannot show if it lacks the back, or both the back and the tips."""
    if datum != "back":
        yield Message("unchecked-rack-height", "the teeth's height above the back, which has no points")
    if datum is None:
        yield Message("unchecked-rack-thickness", "the thickness, which needs points on the back or the tips")
