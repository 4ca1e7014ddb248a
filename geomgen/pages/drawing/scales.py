"""The scales that a view may have."""

# ISO 5455's, with 2.5 and 4 so that a part which just misses one is not drawn at less than half the size.
_ENLARGEMENTS = tuple(step * 10.0**power for power in range(4) for step in (1, 2, 2.5, 4, 5))
SCALES = tuple(sorted({*_ENLARGEMENTS, *(1 / scale for scale in _ENLARGEMENTS)}, reverse=True))

_LEAST_DETAIL_GAIN = 1.2  # times the main scale; a detail that is no larger would show nothing more
_GAIN_BEYOND_SCALES = 2  # for a detail of views that are already at the largest of `SCALES`


def scale_within(most: float) -> float:
    """The largest of `SCALES` that is no more than this, or else the smallest."""
    return next((scale for scale in SCALES if scale <= most), SCALES[-1])


def detail_scale(main_scale: float, wanted: float) -> float:
    """The scale of a detail view: up to the one wanted, but always more than that of the main views."""
    larger = (scale for scale in SCALES if scale > main_scale * _LEAST_DETAIL_GAIN)
    return max(scale_within(wanted), min(larger, default=_GAIN_BEYOND_SCALES * main_scale))


def ratio(scale: float) -> str:
    """A scale as a drawing writes it: `2:1` or `1:5`."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
