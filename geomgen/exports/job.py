"""A part or a drive with its export options, and the work that several formats share."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from geomgen.curves.arc_fit import FIT_SHARE
from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve
from geomgen.curves.polyline import Polyline
from geomgen.curves.segments import Segment
from geomgen.drives.drive import Drive, placements
from geomgen.drives.linked import Link, links_of
from geomgen.drives.placed import Placed, members_of
from geomgen.errors import GeometryError, InputError, warn
from geomgen.exports.options import ExportOptions
from geomgen.inputs import fields
from geomgen.meshes.mesh import Instance, TooManyTrianglesError
from geomgen.messages import Message
from geomgen.pages.marks import BLACK, BLUE, GREEN, GREY, RED, Pen, Stroke, line
from geomgen.pages.views import moved, reference_marks, ring
from geomgen.parts.part import AnyPart, Part, design_of
from geomgen.profiles.allowance import with_allowance
from geomgen.profiles.cutting import Cut, plan_cut
from geomgen.profiles.lead_in import plan_entries
from geomgen.solids.stack import Stack
from geomgen.units import Figure, Length, at_least, in_shown_units

CUT = Pen("CUT", 0.1)
_MEMBER_COLORS = (BLACK, BLUE, GREEN, GREY)
_START = Pen("START_HOLE", 0.1, RED)
_LEAD = Pen("LEAD_IN", 0.1, GREEN)
_LINK_CHORDS = 0.01  # mm; a chain is only looked at, and finer chords would make megabytes of it

_SINGLE = 2.0**-24  # of a coordinate, which is what mesh formats and their readers round off
_DECIMALS = 1e-6  # mm, which a 3MF's text rounds off

TRANSVERSE = Message(
    "transverse-section",
    "These teeth are helical: the outline is their transverse section, and a flat cut does not make them.",
    about="helix_angle",
)


class _LinkLine(Polyline):
    """A line of a chain, which nobody cuts."""


def link_strokes(link: Link) -> list[Stroke]:
    """The strands lie one behind another, so they are drawn once."""
    lines = [(Polyline.of_contour(each), layer) for layer, contours in link.drawn.items() for each in contours]
    strokes = [
        Stroke(_LinkLine(each.vertices, each.sweeps, each.closed), Pen(layer, 0.1, GREY)) for each, layer in lines
    ]
    return [stroke for place in dict.fromkeys(place[:2] for place in link.places) for stroke in moved(strokes, *place)]


@dataclass(frozen=True)
class Job:
    subject: AnyPart | Drive
    options: ExportOptions

    def __post_init__(self) -> None:
        options = self.options
        if not isinstance(self.subject, Part | Drive):
            raise InputError.of(
                "not-exportable",
                "Only a part or a drive can be exported, not a {thing}.",
                thing=type(self.subject).__name__,
            )
        if isinstance(self.subject, Drive) and (options.kerf or options.allowance or options.start_hole):
            raise InputError.of(
                "layout-is-no-cut",
                "A {kind}'s file is a layout, not a cut. "
                "Export each part alone for `kerf`, `allowance` or start holes.",
                about=[name for name in ("kerf", "allowance", "start_hole") if getattr(options, name)],
                kind=self.subject.kind,
            )
        if options.allowance:
            _ = self._targets  # a layer that the part cannot take is refused, whatever is written

    @property
    def placed(self) -> tuple[Placed, ...]:
        return placements(self.subject)

    @property
    def helical(self) -> bool:
        return design_of(self.placed[0].part).helical

    @cached_property
    def _targets(self) -> list[list[Contour[Segment]]]:
        """Each member's contours in lines and arcs, with the allowance."""
        allowance = self.options.allowance
        tolerance = self.options.tolerance
        designs = (design_of(member.part) for member in members_of(self.placed))
        return [with_allowance(each.profile.contours, allowance, tolerance, each.thinnest_wall) for each in designs]

    def _layered(self, contour: Contour[Curve]) -> Contour[Segment]:
        """A contour of the solid. Only hubs and grooves are not in the section too."""
        for own, target in zip(self.placed[0].part.profile().contours, self._targets[0], strict=True):
            if own is contour:
                return target
        return with_allowance([contour], self.options.allowance, self.options.tolerance)[0]

    @cached_property
    def cuts(self) -> list[Cut]:
        """One for each member."""
        options = self.options
        return [plan_cut(targets, options.tolerance, options.kerf, options.allowance) for targets in self._targets]

    @cached_property
    def strokes(self) -> list[Stroke]:
        """The flat drawing in mm, in cutting order."""
        if self.helical:
            warn(TRANSVERSE)
        strokes = []
        for each in self.placed:
            cut = self.cuts[each.member]
            color = _MEMBER_COLORS[each.member % len(_MEMBER_COLORS)]
            pen = Pen(f"PART_{each.member + 1}", 0.1, color) if isinstance(self.subject, Drive) else CUT
            reference = reference_marks(each.part) if self.options.reference else []
            strokes += moved(self._paths(cut, pen) + reference, each.turn, each.shift)
        for link in links_of(self.subject):
            strokes += link_strokes(link)
        return (
            [Stroke(self.flattened(stroke.line), stroke.pen) for stroke in strokes] if self.options.chords else strokes
        )

    def flattened(self, polyline: Polyline) -> Polyline:
        """Chords, within what the arcs have left of the tolerance."""
        tolerance = (1 - FIT_SHARE) * self.options.tolerance
        return polyline.chords(max(tolerance, _LINK_CHORDS) if isinstance(polyline, _LinkLine) else tolerance)

    def _paths(self, cut: Cut, pen: Pen) -> list[Stroke]:
        diameter = self.options.start_hole
        if diameter is None:
            return [Stroke(Polyline.of_contour(path), pen) for path in cut.paths]
        strokes = []
        for entry in plan_entries(cut.paths, diameter, self.options.lead_in):
            lead = line(entry.start_hole, complex(entry.path.vertices[0]), _LEAD)
            strokes += [Stroke(ring(diameter, entry.start_hole), _START), lead, Stroke(entry.path, pen)]
        return strokes

    def stack(self, part: AnyPart) -> Stack:
        """A part's shape, with the allowance."""
        stack = design_of(part).stack
        allowance = self.options.allowance
        return stack.with_allowance(allowance, self._layered) if allowance else stack

    @cached_property
    def reach(self) -> float:
        """About how far the solids get from the origin, and no less."""
        stacks = [(self.stack(each.part), abs(each.shift), abs(each.lift)) for each in self.placed]
        for link in links_of(self.subject):
            _, shifts, lifts = zip(*link.places, strict=True)
            stacks.append((link.stack, max(map(abs, shifts)), max(lifts)))
        return max(
            math.hypot(tier.reach + abs(tier.lean) * tier.top + shift, tier.top + lift)
            for stack, shift, lift in stacks
            for tier in stack.tiers
        )

    def instances(self, tolerance: float) -> list[Instance]:
        """The parts and then any links in their places, as meshes within a tolerance. Equal parts share one."""
        from geomgen.meshes.build import build_mesh

        members = members_of(self.placed)
        meshes = {part: build_mesh(self.stack(part), tolerance) for part in {member.part for member in members}}
        names = (
            {part: name for part, name, _ in reversed(members)}
            if len(meshes) > 1
            else {members[0].part: members[0].part.title}
        )
        shapes = [(names[part], meshes[part], places) for part, _, places in members]
        shapes += [(link.name, build_mesh(link.stack, tolerance), link.places) for link in links_of(self.subject)]
        return [Instance(name, mesh, *place) for name, mesh, places in shapes for place in places]

    @cached_property
    def meshes(self) -> list[Instance]:
        """The instances for a file."""
        try:
            instances, beyond = self._rounded_instances()
        except TooManyTrianglesError as error:
            raise self._with_coarser_tolerance(GeometryError(*error.args)) from None
        warn(*dict.fromkeys(note for each in self.placed for note in design_of(each.part).solid_notes))
        if beyond > 0:
            kept = Length(at_least(self.options.tolerance + beyond, 4))
            warn(
                Message(
                    "mesh-rounding",
                    "Meshes hold seven digits, so one of this size is only within {kept:g}. "
                    "A STEP keeps the tolerance.",
                    about="tolerance",
                    kept=kept,
                )
            )
        return instances

    def _rounded_instances(self) -> tuple[list[Instance], float]:
        """Meshes that leave room for a file's rounding, and by how much that may still pass the tolerance."""
        # An allowance is laid on arcs, which have taken their share.
        room = self.options.tolerance * (1 - FIT_SHARE if self.options.allowance else 1)
        rounding = _SINGLE * self.reach + _DECIMALS
        return self.instances(max(room - rounding, room / 2)), rounding - room / 2

    def _with_coarser_tolerance(self, error: GeometryError) -> InputError:
        for tolerance in (at_least(each, 4) for each in (1e-4, 0.001, 0.01, 0.1, 0.5)):
            if tolerance > self.options.tolerance:
                with suppress(GeometryError):
                    Job(
                        self.subject, fields.changed(self.options, {"tolerance": in_shown_units(tolerance)})
                    )._rounded_instances()
                    return error.advising(
                        "Use a `tolerance` of {tolerance:g}.", {"tolerance": tolerance}, tolerance=Figure(tolerance)
                    )
        return error.advising("No tolerance would do, so write a STEP.")
