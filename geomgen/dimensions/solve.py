"""Bisection, and the rounding of the values it suggests. scipy takes too long to import for this."""

import math
from collections.abc import Callable


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 52) -> float:
    """The value nearest to `bad` for which `holds` is true, given that it is true at `good`."""
    if holds(bad):
        return bad
    for _ in range(steps):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good


def round_down(value: float, places: int = 3) -> float:
    """A largest value, shortened so that it still works when typed back in."""
    return float(math.floor(value * 10**places + 1e-9) / 10**places)


def round_up(value: float, places: int = 3) -> float:
    """A smallest value, shortened so that it still works when typed back in."""
    return float(math.ceil(value * 10**places - 1e-9) / 10**places)
