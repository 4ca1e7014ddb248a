"""A toleranced size, and the tooth counts that any part may have."""

from typing import Any, NamedTuple

# These two take in every count that a standard here lists.
FEWEST_TEETH = 5
MOST_TEETH = 2000
MATERIALS = ("max", "mid", "min")


class Limits(NamedTuple):
    """The smallest and the largest size allowed."""

    low: float
    high: float

    @classmethod
    def between(cls, one: float, other: float) -> "Limits":
        """Limits from two sizes in either order."""
        return cls(min(one, other), max(one, other))

    @classmethod
    def if_known(cls, low: float | None, high: float | None) -> "Limits | None":
        return None if low is None or high is None else cls(low, high)

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def at(self, material: str, internal: bool) -> float:
        """The size at a material limit. Most metal is the largest shaft, but the smallest hole."""
        if material == "mid":
            return self.middle
        return self.high if (material == "max") != internal else self.low


def limit_fields(name: str, limits: Limits | None) -> dict[str, Any]:
    """The `_min` and `_max` fields of a dimension, or none."""
    return {f"{name}_min": limits.low, f"{name}_max": limits.high} if limits else {}
