"""Two sprockets and the chain round them."""

import math
from dataclasses import dataclass

from geomgen.dimensions.chains.sprocket import SprocketDimensions
from geomgen.dimensions.report import Degrees, Factor
from geomgen.dimensions.solve import last_true
from geomgen.errors import GeometryError
from geomgen.messages import InputName, Message
from geomgen.units import Figure, Length, at_least

_USUAL_DISTANCE = 40  # pitches; the middle of the 30 to 50 that chain makers advise
_LEAST_WRAP = 120  # degrees; with less, the chain may jump teeth


@dataclass(frozen=True, kw_only=True)
class ChainDriveDimensions:
    """Two sprockets and the chain round them.

    Attributes:
        ratio: The second sprocket's teeth over the first's.
        links: The number of links in the chain.
        chain_length: That number of pitches, in mm.
        center_distance: Between the axes when that chain is taut, in mm.
        wrap_angle: How far the chain wraps round the smaller sprocket, in degrees.
    """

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
    _check_same_chain(first, second, notes)
    pitch = first.pitch
    touching = (first.tip_diameter + second.tip_diameter) / 2

    def links_at(distance: float) -> float:
        """Two straight strands, and a link for each tooth that is wrapped."""
        angle = strand_angle(first, second, distance)
        wrapped = (first.teeth + second.teeth) / 2 + (second.teeth - first.teeth) * angle / math.pi
        return 2 * distance * math.cos(angle) / pitch + wrapped

    fewest = 2 * math.floor(links_at(touching) / 2) + 2
    if wanted and wanted <= touching:
        least = at_least(touching + 0.001, 1)
        raise GeometryError.of(
            "sprockets-overlap",
            "The sprockets overlap at a `center_distance` of {distance:g}.",
            distance=Length(wanted),
        ).advising("Use {least:g} or more.", {"center_distance": least}, least=Figure(least))
    if links and links <= links_at(touching):
        raise GeometryError.of(
            "chain-too-short", "{links} links do not reach round both sprockets.", about="links", links=links
        ).advising("Use {fewest} or more.", {"links": fewest}, fewest=fewest)
    count = links or max(2 * round(links_at(wanted or max(_USUAL_DISTANCE * pitch, 1.5 * touching)) / 2), fewest)
    distance = last_true(lambda apart: links_at(apart) <= count, touching, max(count * pitch, touching))
    wrap = 180 - 2 * abs(math.degrees(strand_angle(first, second, distance)))
    if wanted and abs(distance - wanted) > 0.001:
        notes.append(
            Message(
                "chain-distance-differs",
                "The nearest even chain, of {links} links, is taut at {distance:.3f}, not {wanted:g}.",
                about="center_distance",
                links=count,
                distance=Length(distance),
                wanted=Length(wanted),
            )
        )
    if count % 2:
        notes.append(
            Message(
                "cranked-link",
                "A chain of {links} links needs a cranked link, which weakens it. An even number does not.",
                about="links",
                links=count,
            )
        )
    if wrap < _LEAST_WRAP:
        notes.append(
            Message(
                "small-wrap",
                "The chain wraps only {wrap:.0f}° of the small sprocket; {least}° is the usual least.",
                about="links" if links else "center_distance",
                wrap=wrap,
                least=_LEAST_WRAP,
            )
        )
    return ChainDriveDimensions(
        ratio=second.teeth / first.teeth,
        links=count,
        chain_length=count * pitch,
        center_distance=distance,
        wrap_angle=wrap,
    )


def _check_same_chain(first: SprocketDimensions, second: SprocketDimensions, notes: list[Message]) -> None:
    """Refuse sprockets that no one chain fits, and warn of two that only name different chains."""
    for name in ("pitch", "roller_diameter", "strands", "transverse_pitch"):
        one = getattr(first, name) or 0
        other = getattr(second, name) or 0
        if not math.isclose(one, other, rel_tol=1e-4):
            raise GeometryError.of(
                "chains-differ",
                "These sprockets take different chains: one {input} is {one:g}, the other {other:g}.",
                input=InputName(name),
                one=one if name == "strands" else Length(one),
                other=other if name == "strands" else Length(other),
            )
    if first.chain and second.chain and first.chain != second.chain:
        notes.append(
            Message(
                "chain-names-differ",
                "One sprocket is for chain {one} and the other for {other}. Check their widths.",
                one=first.chain,
                other=second.chain,
            )
        )
