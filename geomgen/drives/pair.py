"""Two parts that work together, placed and turned into mesh."""

import cmath
from dataclasses import KW_ONLY
from typing import TYPE_CHECKING, Any, ClassVar, Generic, overload

from geomgen.dimensions.chains.drive import ChainDriveDimensions
from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.dimensions.splines.fit import SplineFit
from geomgen.dimensions.splines.standards import halves_of
from geomgen.drives.linked import Link, LinkedDrive
from geomgen.drives.matings import PairLayout, PairOptions, lay_out_pair
from geomgen.drives.placed import Placed
from geomgen.errors import InputError, quoted, warn
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.inputs.groups import grouped
from geomgen.messages import Message
from geomgen.parts.body.bore import KEYWAY_INPUTS
from geomgen.parts.gear import Gear
from geomgen.parts.inch_question import with_all_advice
from geomgen.parts.part import AnyPart, Part, design_of
from geomgen.parts.rack import Rack
from geomgen.parts.spline import Spline, choices_of
from geomgen.parts.sprocket import Sprocket
from geomgen.parts.usual_sizes import USUAL_FOR_DRIVES

if TYPE_CHECKING:  # which knows defaults, so that a plain `Pair` is a whole annotation
    from typing_extensions import TypeVar

    First = TypeVar("First", bound=Part[Any], covariant=True, default=Part[Any])
    Second = TypeVar("Second", bound=Part[Any], covariant=True, default=Part[Any])
else:
    from typing import TypeVar

    First = TypeVar("First", covariant=True)
    Second = TypeVar("Second", covariant=True)

# The inputs of a joint that only one of its halves takes.
_HUB_INPUTS = {
    "outer_diameter",
    "hub_diameter",
    "length",
    "hub_style",
    "bolt_circle",
    "spokes",
    "lightening_holes",
    "set_screws",
}
_SHAFT_INPUTS = {"bore", *KEYWAY_INPUTS}

if TYPE_CHECKING:

    class _DimensionsByKinds:
        """Tells a type checker which figures a pair has, since a property cannot be overloaded."""

        @overload
        def __get__(self, pair: "Pair[Gear | Rack, Gear | Rack]", owner: type) -> MeshDimensions: ...
        @overload
        def __get__(self, pair: "Pair[Sprocket, Sprocket]", owner: type) -> ChainDriveDimensions: ...
        @overload
        def __get__(self, pair: "Pair[Spline, Spline]", owner: type) -> SplineFit: ...
        @overload
        def __get__(self, pair: object, owner: type) -> Any: ...
        def __get__(self, pair: object, owner: type) -> Any: ...


@grouped("pair", common=("center_distance",))
@fields.frozen()
class Pair(LinkedDrive, Generic[First, Second]):
    """Two gears, a gear and a ring or a rack, two sprockets, or a spline shaft and its hub.

    The first round part stands on the origin, and the teeth of both start at the same height. With a chain,
    their middles are level instead. `dimensions` is a `MeshDimensions` for gears, a `ChainDriveDimensions` for
    sprockets and a `SplineFit` for a joint.

    Args:
        first: One part.
        second: The part that it works with.
        center_distance: The distance between the axes, or to a rack's pitch line; worked out if not given. [mm;
            default: None]
        links: The links in a chain, in place of the distance. [default: None]
        chain: Draw the chain on two sprockets, link by link. [default: False]

    Raises:
        InputError: The two do not belong together.
        GeometryError: They cannot run at this distance.

    Example:
        >>> import geomgen
        >>> pair = geomgen.Pair(geomgen.Gear(module=2, teeth=20), geomgen.Gear(module=2, teeth=40))
        >>> round(pair.dimensions.center_distance, 3), pair.dimensions.ratio
        (60.0, 2.0)
    """

    kind: ClassVar[str] = "pair"

    first: First
    second: Second
    _: KW_ONLY
    center_distance: Input[float | None] = fields.length(
        None, "The distance between the axes, or to a rack's pitch line; worked out if not given."
    )
    links: Input[int | None] = fields.count(None, "The links in a chain, in place of the distance.", 4, 100_000)
    chain: Input[bool] = fields.switch("Draw the chain on two sprockets, link by link.")

    def __init__(
        self,
        first: First,
        second: Second,
        # From here on, `make signatures` writes the parameters.
        *,
        center_distance: float | str | None = None,
        links: int | str | None = None,
        chain: bool = False,
    ) -> None:
        fields.fill(self, locals())

    def __post_init__(self) -> None:
        if not (isinstance(self.first, Part) and isinstance(self.second, Part)):
            raise InputError.of(
                "pair-of-other-things", "A pair is made of two parts. Read a part file with geomgen.load first."
            )
        notes: list[Message] = []
        options = PairOptions(self.center_distance, self.links, self.chain)
        try:
            layout = lay_out_pair(self.first, self.second, options, notes)
        except InputError as error:
            raise with_all_advice(error, self, lambda built: USUAL_FOR_DRIVES) from None
        self._layout: PairLayout
        self._warnings: tuple[Message, ...]
        vars(self).update(_layout=layout if layout.links else _with_teeth_level(layout), _warnings=tuple(notes))
        warn(*notes)

    @classmethod
    @fields.takes(Spline)
    def from_designation(
        cls,
        designation: str,
        # From here on, `make signatures` writes the parameters.
        *,
        internal: bool = False,
        width: float | str | None = None,
        outer_diameter: float | str | None = None,
        bore: float | str | None = None,
        keyway: bool = False,
        root: str = "broached",
        tolerance_class: int | str | None = None,
        fit: str | None = None,
        material: str = "mid",
        pressure_angle: float | str | None = None,
        root_radius: float | str | None = None,
        keyway_width: float | str | None = None,
        keyway_depth: float | str | None = None,
        keyway_fit: str | None = None,
        hub_diameter: float | str | None = None,
        length: float | str | None = None,
        hub_style: str | None = None,
        spokes: int | str | None = None,
        lightening_holes: int | str | None = None,
        bolt_circle: str | None = None,
        set_screws: int | str | None = None,
        end_chamfer: float | str | None = None,
        module: float | str | None = None,
        diametral_pitch: float | str | None = None,
        teeth: int | str | None = None,
        tip_diameter: float | str | tuple[float | str, float | str] | None = None,
        root_diameter: float | str | tuple[float | str, float | str] | None = None,
        form_diameter: float | str | None = None,
        thickness: float | str | tuple[float | str, float | str] | None = None,
        over_pins: float | str | tuple[float | str, float | str] | None = None,
        between_pins: float | str | tuple[float | str, float | str] | None = None,
        span: float | str | tuple[float | str, float | str] | None = None,
        span_teeth: int | str | None = None,
        pin: float | str | None = None,
        name: str | None = None,
    ) -> "Pair[Spline, Spline]":
        """Make both halves of a splined joint. Each input goes to the halves that it suits.

        Args:
            designation: The joint as its drawing names it, such as "120x3x38x9H 8f".
            internal: Make the hub, where the designation does not say. [default: False]
            width: The length of the teeth. In a flanged hub, that of the flange. [mm; default: None]
            outer_diameter: The outside diameter of a hub. [mm; default: None]
            bore: A diameter (20, 1in), an ISO 286 fit (25H7), a shape (12 hex, 10 square, 8 D 7.5, 10 DD 8.5) or any
                spline (N35x2x16x9H, SAE B). [mm; default: None]
            keyway: Add a keyway: DIN 6885, or ANSI B17.1 in an inch bore. [default: False]
            root: How a DIN 5480 root is made. Others have flat or fillet, and broached means their usual one.
                ["broached", "hobbed", "shaped", "rolled", "flat", "fillet"; default: "broached"]
            tolerance_class: The class of an ANSI B92.1 or ISO 4156 spline; 5 if not given. [4 to 7; default: None]
            fit: The fit: side or major for ANSI B92.1, and sliding, close or fixed for straight sides. ["side",
                "major", "sliding", "close", "fixed"; default: None]
            material: Where in its class the part is drawn: with the most metal, midway, or with the least. ["max",
                "mid", "min"; default: "mid"]
            pressure_angle: The pressure angle; 30 if not given. [degrees; 10 to 50; default: None]
            root_radius: The radius of the root's fillets, as a length. [mm; default: None]
            keyway_width: A keyway's width, in place of the standard's. [mm; default: None]
            keyway_depth: A keyway's depth beyond the bore, on its centre line. [mm; default: None]
            keyway_fit: The fit of a keyway's width: normal, tight or sliding. ["JS9", "P9", "D10"; default: None]
            hub_diameter: The diameter of a hub beside the teeth. [mm; default: None]
            length: The overall length, with the hub. [mm; default: None]
            hub_style: A hub on one side (type B, the default) or on both (type C). ["one-side", "both-sides";
                default: None]
            spokes: The number of spokes, with rounded windows between them. [3 to 60; default: None]
            lightening_holes: A number of holes to be sized for you, or 6x20@80 for six of 20 on Ø80. [default: None]
            bolt_circle: Bolt holes: 6x8.5@60 is six holes of 8.5 on a diameter of 60. [default: None]
            set_screws: Set screws in the hub: 1 or 2, or with their thread, as in 2xM6. [default: None]
            end_chamfer: A turned 45° chamfer on both ends of the bore, and of teeth with no side relief. [mm;
                default: None]
            module: The module, for a spline with no designation. [mm; 0.05 to 100; default: None]
            diametral_pitch: In place of the module: 16 for 16/32. [0.25 to 500; default: None]
            teeth: The number of teeth. [5 to 2000; default: None]
            tip_diameter: A shaft's major diameter, or a hub's minor one. [mm; default: None]
            root_diameter: A shaft's minor diameter, or a hub's major one. [mm; default: None]
            form_diameter: How far towards the root the involute must reach. [mm; default: None]
            thickness: A tooth's, or a hub's space width, on the pitch circle. [mm; default: None]
            over_pins: A shaft's size over two pins, in place of the thickness. [mm; default: None]
            between_pins: A hub's size between two pins, likewise. [mm; default: None]
            span: The span over span_teeth, likewise. [mm; default: None]
            span_teeth: The teeth in a span; chosen if not given. [1 to 2000; default: None]
            pin: The gauge pin's diameter; the standard's if not given. [mm; default: None]
            name: A name for STEP files and title blocks. [default: None]

        Returns:
            The pair, with the shaft as `first` and the hub as `second`.

        Example:
            >>> import geomgen
            >>> joint = geomgen.Pair.from_designation("120x3x38x9H 8f", width=40)
            >>> joint.first.dimensions.teeth, joint.dimensions.fit
            (38, 'clearance')
        """
        shaft, hub = _halves_of_joint(designation, fields.picked(Spline, locals()))
        pair_class: Any = cls
        joint: Pair[Spline, Spline] = pair_class(shaft, hub)
        return joint

    def __repr__(self) -> str:
        options = "".join(f", {name}={getattr(self, name)!r}" for name in fields.declared(Pair))
        return f"{type(self).__name__}(first={self.first!r}, second={self.second!r}{options})"

    @property
    def title(self) -> str:
        """The titles of both parts."""
        return f"{self.first.title} with {self.second.title}"

    if TYPE_CHECKING:
        dimensions: ClassVar[_DimensionsByKinds] = _DimensionsByKinds()
    else:

        @property
        def dimensions(self):
            """The figures of the mesh, the chain drive or the fit."""
            return self._layout.dimensions

    @property
    def warnings(self) -> tuple[Message, ...]:
        """What needs a second look in the pairing. Each part has its own warnings too."""
        return self._warnings

    def _placements(self) -> tuple[Placed, ...]:
        first, second = self._layout.places
        return first, second._replace(member=1)

    def _links(self) -> tuple[Link, ...]:
        return self._layout.links

    def _parts(self) -> dict[str, AnyPart]:
        return {"first": self.first, "second": self.second}

    def _turned(self, angle: float) -> tuple[Placed, ...]:
        return tuple(
            place._replace(turn=place.turn * cmath.rect(1, rate.spin * angle), shift=place.shift + rate.slide * angle)
            for place, rate in zip(self._placements(), self._layout.rates, strict=True)
        )


def _with_teeth_level(layout: PairLayout) -> PairLayout:
    """Lift the part whose teeth start lower, as they do beside a hub on the other part."""
    first, second = layout.places
    step = design_of(first.part).stack.teeth_bottom - design_of(second.part).stack.teeth_bottom
    return layout._replace(places=(first._replace(lift=max(-step, 0.0)), second._replace(lift=max(step, 0.0))))


def _halves_of_joint(designation: str, inputs: dict[str, Any]) -> list[Spline]:
    """The shaft and the hub."""
    halves = halves_of(designation, choices_of(inputs, "joint"))
    if len(halves) != 2:
        raise InputError.of(
            "half-a-joint",
            "{text} names one half. A joint is written like 120x3x38x9H 8f.",
            about="designation",
            text=quoted(designation),
        )
    parts = []
    for half, role, of_other_half in zip(halves, ("shaft", "hub"), (_HUB_INPUTS, _SHAFT_INPUTS), strict=True):
        own = {name: value for name, value in inputs.items() if name not in of_other_half}
        own["designation"] = half.short_name or half.designation
        if own.get("name"):
            own["name"] = f"{own['name']} {role}"
        parts.append(Spline(**own))
    # The halves are named in full by now, so they no longer say what the short form left out.
    said = {warning for part in parts for warning in part.warnings}
    warn(*dict.fromkeys(note for half in halves for note in half.notes if note not in said))
    return parts
