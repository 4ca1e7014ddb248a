"""The listed roller chains."""

import re
from dataclasses import dataclass
from functools import cache

from geomgen.dimensions.tables import Table, TableRow

_USUAL = Table(__file__, "roller-chains")
_FURTHER = Table(__file__, "further-chains")
_LINKS = Table(__file__, "chain-links")
_LINK_SIZES = ("pin_diameter", "inner_plate_depth", "inner_plate_thickness", "outer_plate_thickness", "overall_width")
MOST_STRANDS = 12  # a larger count is more likely a misread name


@dataclass(frozen=True)
class Links:
    """One maker's pins and plates, for drawing a single strand. No sprocket depends on them."""

    pin_diameter: float
    plate_depth: float
    inner_plate_thickness: float
    outer_plate_thickness: float
    overall_width: float  # over the pins
    recalled: frozenset[str]


@dataclass(frozen=True)
class Chain:
    """The sizes of a chain that shape its sprocket: p, d1, b1, p_t and h2."""

    name: str | None
    pitch: float
    roller_diameter: float
    inner_width: float | None
    transverse_pitch: float | None = None
    plate_depth: float | None = None
    recalled: frozenset[str] = frozenset()  # the fields that no published source confirms
    series: str | None = None  # B, A, cycle, heavy or double pitch
    also: tuple[str, ...] = ()  # its other names
    links: Links | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name, *self.also) if self.name else ()

    @property
    def double_pitch(self) -> bool:
        return self.series == "double pitch"

    def name_with_strands(self, strands: int) -> str:
        """As in 08B-2. A single strand goes without saying."""
        return f"{self.name}" if strands == 1 else f"{self.name}-{strands}"

    @property
    def is_american(self) -> bool:
        """Whether it goes by an American number, such as 40, 60H, 420 or C2040, as in shops that work in inches."""
        return bool(re.fullmatch(r"[AC]?[1-9][0-9]+H?", self.name or ""))


def _field_names(columns: str) -> frozenset[str]:
    return frozenset(columns.replace("inner_plate_depth", "plate_depth").split())


def _links(row: TableRow) -> Links:
    pin, depth, inner, outer, overall = (float(row[column]) for column in _LINK_SIZES)
    recalled = " ".join(_LINK_SIZES) if row["status"] == "recalled" else row["recalled_fields"]
    return Links(pin, depth, inner, outer, overall, _field_names(recalled))


def _chain(row: TableRow) -> Chain:
    return Chain(
        row["name"],
        float(row["pitch"]),
        float(row["roller_diameter"]),
        float(row["inner_width"]),
        float(row["transverse_pitch"]) if row["transverse_pitch"] else None,
        float(row["inner_plate_depth"]) if row["inner_plate_depth"] else None,
        _field_names(row["recalled_fields"]),
        row["series"],
        tuple(row["also"].split()),
        next((_links(links) for links in _LINKS if links["name"] == row["name"]), None),
    )


@cache
def usual_chains() -> tuple[Chain, ...]:
    """The standard A and B series, and the common cycle chains."""
    return tuple(map(_chain, _USUAL))


@cache
def listed_chains() -> tuple[Chain, ...]:
    """The usual chains, and then the heavy, double-pitch and rarer ones."""
    return (*usual_chains(), *map(_chain, _FURTHER))


@cache
def chains_by_name() -> dict[str, Chain]:
    """Every listed chain, under each of its names."""
    return {name: chain for chain in listed_chains() for name in chain.names}


@cache
def distinct_chains() -> tuple[Chain, ...]:
    """The usual chains, and each further one whose single-strand sprocket is not that of an earlier chain."""
    kept = list(usual_chains())
    for chain in listed_chains()[len(kept) :]:
        if not any(_same_sprocket(chain, earlier) for earlier in kept):
            kept.append(chain)
    return tuple(kept)


def _same_sprocket(one: Chain, other: Chain) -> bool:
    """Within what makers' tables differ by, for one and the same chain."""
    return (
        (one.pitch, one.double_pitch) == (other.pitch, other.double_pitch)
        and abs(one.roller_diameter - other.roller_diameter) < 0.05
        and abs((one.inner_width or 0) - (other.inner_width or 0)) < 0.12
    )
