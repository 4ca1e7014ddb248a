"""The catalogue of "G.V." shaft-mounted reducers, type TV."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from geomgen.dimensions.tables import Table
from geomgen.errors import InputError
from geomgen.messages import Joined

_RATINGS = Table(__file__, "reducer-ratings")
_SIZES = Table(__file__, "reducer-sizes")
_UNRATED_RATIO = 5.82  # in the catalogue, but not in our table of ratings


@dataclass(frozen=True, kw_only=True)
class RatedSize:
    """One size of reducer in the catalogue, rated at one output speed.

    Attributes:
        size: The catalogue's number for the size.
        rated_power: What it carries at that speed with a service factor of 1, in kW.
        margin: How far that exceeds the design power, in per cent. It is negative for a size that is too weak.
        max_torque: The catalogue's largest torque for the size, in N·m.
        input_shaft: The diameter of its input shaft, in mm.
        bores: The diameters of driven shaft that it is made for, in mm.
    """

    size: int
    rated_power: Annotated[float, "kW"]
    margin: Annotated[float, "%"]
    max_torque: Annotated[float, "N·m"]
    input_shaft: float
    bores: tuple[float, ...]


def rated_sizes(ratio: float, output_speed: float, design_power: float) -> list[RatedSize]:
    """Every size, smallest first, rated for a service factor of 1. A larger one is not always stronger."""
    listed = [row for row in _RATINGS if float(row["ratio"]) == ratio]
    if not listed:
        cause = "is made, but has no ratings here" if ratio == _UNRATED_RATIO else "is not in the catalogue"
        raise InputError.of(
            "reducer-ratio-not-rated",
            "Ratio {ratio:g} {cause}. The rated ratios are {ratios}.",
            about="ratio",
            ratio=ratio,
            cause=cause,
            ratios=Joined(dict.fromkeys(row["ratio"] for row in _RATINGS), " and "),
        )
    speeds = [float(row["output_rpm"]) for row in listed]
    if not min(speeds) <= output_speed <= max(speeds):
        raise InputError.of(
            "reducer-speed-not-rated",
            "An output speed of {speed:g} rpm has no rating: ratio {ratio:g} is listed from {slowest:g} "
            "to {fastest:g} rpm, and ratings are not extended beyond that.",
            about="output_speed",
            speed=output_speed,
            ratio=ratio,
            slowest=min(speeds),
            fastest=max(speeds),
        )
    sizes = []
    for size in dict.fromkeys(row["size"] for row in _SIZES):
        curve = np.array([(float(row["output_rpm"]), float(row["kw"])) for row in listed if row["size"] == size])
        power = float(np.interp(output_speed, curve[:, 0], curve[:, 1]))
        rows = [row for row in _SIZES if row["size"] == size]
        sizes.append(
            RatedSize(
                size=int(size),
                rated_power=power,
                margin=round(100 * (power / design_power - 1), 9) + 0.0,  # an exact match must not fall short by dust
                max_torque=float(rows[0]["max_torque_nm"]),
                input_shaft=float(rows[0]["input_shaft_mm"]),
                bores=tuple(float(row["bore_mm"]) for row in rows),
            )
        )
    return sizes
