"""Two sprockets and the chain round them."""

import math
from dataclasses import dataclass

from geomgen.dimensions.chains.sprocket import SprocketDimensions
from geomgen.dimensions.report import Degrees, Factor
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Figure, Length, at_least

_USUAL_DISTANCE = 40  # pitches; the middle of the 30 to 50 that chain makers advise
_LEAST_WRAP = 120  # degrees; with less, the chain may jump teeth


@dataclass(frozen=True, kw_only=True)
class ChainDriveDimensions:
    """The centre distance is that of a taut chain, and the wrap angle that on the smaller sprocket."""

    ratio: Factor
    links: int
    chain_length: float
    center_distance: float
    wrap_angle: Degrees


def strand_angle(first: SprocketDimensions, second: SprocketDimensions, distance: float) -> float:
    """Between a straight strand and the line of centres, in radians; positive if the second is larger."""
    return math.asin((second.pitch_diameter - first.pitch_diameter) / (2 * distance))


def chain_drive(
    first: SprocketDimensions, second: SprocketDimensions, wanted: float | None, links: int | None, notes: list[Message]
) -> ChainDriveDimensions:
    """The drive with these links, or with the even number that comes nearest to a wanted distance."""
    for name in ("pitch", "roller_diameter", "strands", "transverse_pitch"):
        one, other = getattr(first, name) or 0, getattr(second, name) or 0
        if not math.isclose(one, other, rel_tol=1e-4):
            sizes = [f"{size if name == 'strands' else Length(size):g}" for size in (one, other)]
            raise GeometryError(
                f"These sprockets take different chains: one {name} is {sizes[0]}, the other {sizes[1]}."
            )
    if first.chain and second.chain and first.chain != second.chain:
        notes.append(f"One sprocket is for chain {first.chain} and the other for {second.chain}. Check their widths.")
    pitch, touching = first.pitch, (first.tip_diameter + second.tip_diameter) / 2

    def links_at(distance: float) -> float:
        """Two straight strands, and a link for each tooth that is wrapped."""
        angle = strand_angle(first, second, distance)
        wrapped = (first.teeth + second.teeth) / 2 + (second.teeth - first.teeth) * angle / math.pi
        return 2 * distance * math.cos(angle) / pitch + wrapped

    fewest = 2 * math.floor(links_at(touching) / 2) + 2
    if wanted and wanted <= touching:
        least = at_least(touching + 0.001, 1)
        raise GeometryError(f"The sprockets overlap at a center_distance of {Length(wanted):g}.").advising(
            f"Use {Figure(least):g} or more.", {"center_distance": least}
        )
    if links and links <= links_at(touching):
        raise GeometryError(f"{links} links do not reach round both sprockets.").advising(
            f"Use {fewest} or more.", {"links": fewest}
        )
    count = links or max(2 * round(links_at(wanted or max(_USUAL_DISTANCE * pitch, 1.5 * touching)) / 2), fewest)
    distance = last_true(lambda apart: links_at(apart) <= count, touching, max(count * pitch, touching))
    wrap = 180 - 2 * abs(math.degrees(strand_angle(first, second, distance)))
    if wanted and abs(distance - wanted) > 0.001:
        notes.append(
            f"The nearest even chain, of {count} links, is taut at {Length(distance):.3f}, not {Length(wanted):g}."
        )
    if count % 2:
        notes.append(f"A chain of {count} links needs a cranked link, which weakens it. An even number does not.")
    if wrap < _LEAST_WRAP:
        notes.append(f"The chain wraps only {wrap:.0f}° of the small sprocket; {_LEAST_WRAP}° is the usual least.")
    return ChainDriveDimensions(
        ratio=second.teeth / first.teeth,
        links=count,
        chain_length=count * pitch,
        center_distance=distance,
        wrap_angle=wrap,
    )
