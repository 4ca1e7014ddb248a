"""The sizes that a chain's links are drawn to: one maker's where they are listed, and proportions otherwise."""

from dataclasses import dataclass

from geomgen.dimensions.chains.catalogue import Chain, Links, chains_by_name
from geomgen.errors import GeometryError
from geomgen.messages import Message
from geomgen.units import Length

# Shares that are about those of the listed chains.
_PIN = 0.5  # of the roller, or of the plates' depth where that is less
_DEPTH = 0.9  # of the pitch
_THICKNESS = 0.125  # of the pitch
_TEETH = 0.93  # of the inner width
_OUTER_DEPTH = 0.87  # of the inner plates'
_HEAD = 0.75  # of an outer plate's thickness, by which a pin stands out
_PLAY = 0.005  # pitches, between pieces that move on each other


@dataclass(frozen=True, kw_only=True)
class LinkSizes:
    """`play` lies between a pin and its bush across the diameter, and beside each plate and roller."""

    name: str
    pitch: float
    roller_diameter: float
    pin_diameter: float
    inner_width: float
    inner_depth: float
    inner_thickness: float
    outer_thickness: float
    head: float
    row_heights: tuple[float, ...]  # of each strand's middle, above the first one's
    waisted: bool

    @property
    def play(self) -> float:
        return _PLAY * self.pitch

    @property
    def outer_depth(self) -> float:
        return _OUTER_DEPTH * self.inner_depth

    @property
    def bush_diameter(self) -> float:
        """It shows only in the play beside a roller, so any size between the bore and its neighbours will do."""
        return (self.pin_diameter + self.play + min(self.roller_diameter, self.inner_depth)) / 2


def link_sizes(chain: Chain, strands: int, tooth_width: float, notes: list[Message]) -> LinkSizes:
    """For teeth of this width, with a warning of every size that is not a published one."""
    name = chain.name or "this chain"
    pitch = chain.pitch
    play = _PLAY * chain.pitch
    width = chain.inner_width or tooth_width / _TEETH
    if not chain.inner_width:
        notes.append(
            Message(
                "default-inner-width",
                "No `inner_width` was given, so the chain is drawn {width:.2f} wide inside.",
                width=Length(width),
            )
        )
    if tooth_width >= width:
        raise GeometryError.of(
            "teeth-do-not-enter-links",
            "Teeth {tooth_width:g} wide do not enter the chain, which is {inner_width:g} inside. "
            "Make the sprocket narrower.",
            about="width",
            tooth_width=Length(tooth_width),
            inner_width=Length(width),
        )
    links = chain.links or _in_proportion(chain, width, notes)
    depth = chain.plate_depth or links.plate_depth
    inner = links.inner_plate_thickness
    outer = links.outer_plate_thickness
    if links.recalled:
        notes.append(
            Message(
                "link-sizes-unconfirmed",
                "No published source confirms the pins and plates of {chain}. Check the room round your chain.",
                chain=name,
            )
        )
    least = (links.pin_diameter + 2 * play) / _OUTER_DEPTH
    if not least < depth < pitch or chain.roller_diameter < links.pin_diameter + 2 * play:
        raise GeometryError.of(
            "link-impossible",
            "No link can be drawn with plates {depth:g} deep and rollers of {roller:g} at a pitch of {pitch:g}. "
            "Check the sprockets' `plate_depth` and `roller_diameter`.",
            depth=Length(depth),
            roller=Length(chain.roller_diameter),
            pitch=Length(pitch),
        )
    listed = chains_by_name().get(name)
    head = (links.overall_width - ((listed and listed.inner_width) or width)) / 2 - inner - outer - play
    row_pitch = chain.transverse_pitch or 0.0
    room = row_pitch - width - 2 * play  # for two inner plates, and the one that joins the pins between them
    if strands > 1 and room < 2 * inner + play:
        if room < 3 * play:
            raise GeometryError.of(
                "no-room-for-plates",
                "Strands {width:g} wide inside leave no room for plates at a `transverse_pitch` of {row_pitch:g}. "
                "Check the sprockets' `inner_width` and `transverse_pitch`.",
                width=Length(width),
                row_pitch=Length(row_pitch),
            )
        inner = room / 3
        notes.append(
            Message(
                "inner-plates-thinned",
                "The inner plates are drawn only {thickness:.2f} thick, to fit between the strands.",
                thickness=Length(inner),
            )
        )
    return LinkSizes(
        name=f"{chain.name or f'p{pitch:g}'}{f'-{strands}' if strands > 1 else ''}",
        pitch=pitch,
        roller_diameter=chain.roller_diameter,
        pin_diameter=links.pin_diameter,
        inner_width=width,
        inner_depth=depth,
        inner_thickness=inner,
        outer_thickness=outer,
        head=max(head, play),
        row_heights=tuple(row * row_pitch for row in range(strands)),
        waisted=not chain.double_pitch,
    )


def _in_proportion(chain: Chain, width: float, notes: list[Message]) -> Links:
    depth = chain.plate_depth or _DEPTH * chain.pitch
    thickness = _THICKNESS * chain.pitch
    pin = _PIN * min(chain.roller_diameter, depth)
    notes.append(
        Message(
            "links-in-proportion",
            "No pins or plates are listed for {chain}, so they are drawn in proportion: "
            "pins of {pin:.2f}, and plates {depth:.2f} deep and {thickness:.2f} thick.",
            chain=chain.name or "this chain",
            pin=Length(pin),
            depth=Length(depth),
            thickness=Length(thickness),
        )
    )
    return Links(pin, depth, thickness, thickness, width + 2 * (2 + _HEAD) * thickness, frozenset())
