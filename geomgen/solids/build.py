"""A stack's walls, closed with flat faces into one solid; and solids put together in an assembly."""

import cmath
import math
from collections.abc import Sequence
from itertools import chain

import cadquery
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Plane
from OCP.TopoDS import TopoDS_Face, TopoDS_Wire

from geomgen.solids.component import Component
from geomgen.solids.extruded import extruded_wall
from geomgen.solids.geometry import point_3d, z_direction
from geomgen.solids.pattern import BrepWall
from geomgen.solids.relieved import relieved_wall
from geomgen.solids.screw_holes.boolean import drill_by_boolean
from geomgen.solids.screw_holes.direct import drill_directly, with_seam_behind
from geomgen.solids.screw_holes.wall_faces import DrilledWall
from geomgen.solids.stack import Stack, Tier
from geomgen.solids.swept import swept_wall
from geomgen.solids.tolerances import SHAPE_TOLERANCE
from geomgen.solids.topology import make_solid


def build_solid(stack: Stack) -> cadquery.Solid:
    """The solid that a stack describes."""
    tiers = list(stack.walls)
    if stack.screws:
        for index in stack.drilled_walls:
            tiers[index] = with_seam_behind(tiers[index])
    walls = [_wall(tier) for tier in tiers]
    faces_by_wall = [wall.faces for wall in walls]
    if stack.screws:
        hub, bore = stack.drilled_walls
        # The drilled faces of both walls, and those of the holes, take the place of the hub's.
        faces_by_wall[hub] = _drilled_faces(stack, tiers, walls)
        faces_by_wall[bore] = []
    return cadquery.Solid(make_solid([*chain(*faces_by_wall), *_flat_faces(stack, walls)]))


def _wall(tier: Tier) -> BrepWall:
    """A tier's wall, built in the simplest way that suits it."""
    if tier.relief:
        return relieved_wall(tier, tier.relief)
    if tier.twist or tier.chamfer:
        return swept_wall(tier)
    return extruded_wall(tier)


def _drilled_faces(stack: Stack, tiers: list[Tier], walls: list[BrepWall]) -> list[TopoDS_Face]:
    """The faces of the hub, the bore and the set screws' holes. A Boolean is the last resort."""
    hub, bore = stack.drilled_walls
    drills = stack.drills()
    drilled_hub = DrilledWall(tiers[hub].contour, walls[hub])
    drilled_bore = DrilledWall(tiers[bore].contour, walls[bore])
    if faces := drill_directly(drilled_hub, drilled_bore, drills):
        return faces
    blank = stack.drilling_blank()
    disc_walls = [_wall(tier) for tier in blank.tiers[:-1]]
    closing_faces = [face for wall in disc_walls for face in wall.faces]
    closing_faces += _flat_faces(blank, [*disc_walls, walls[hub], walls[bore]])
    return drill_by_boolean([*walls[hub].faces, *walls[bore].faces], closing_faces, drills)


def _flat_faces(stack: Stack, walls: list[BrepWall]) -> list[TopoDS_Face]:
    """The faces square to the axis that close a stack's walls."""
    faces = []
    for flat in stack.flats():
        wires = []
        for position, (wall_index, at_top) in enumerate(flat.borders):
            wire = walls[wall_index].top if at_top else walls[wall_index].bottom
            # A hole's contour runs clockwise already, as an inner border must. That of a tier does not.
            stands_on_face = position > 0 and wall_index < len(stack.tiers)
            wires.append(wire.Reversed() if stands_on_face else wire)
        face = _upward_face(flat.level, wires)
        faces.append(face if flat.upward else face.Reversed())
    return faces


def _upward_face(level: float, wires: list[TopoDS_Wire]) -> TopoDS_Face:
    builder = BRep_Builder()
    face = TopoDS_Face()
    builder.MakeFace(face, Geom_Plane(point_3d(0, level), z_direction()), SHAPE_TOLERANCE)
    for wire in wires:
        builder.Add(face, wire)
    return face


def compound_of(components: Sequence[Component]) -> cadquery.Compound:
    """A compound of every instance in its place. Those of one component share its solid, which is not copied."""
    return cadquery.Compound.makeCompound(
        component.shape.moved(_location(*placement)) for component in components for placement in component.placements
    )


def assembly_of(title: str, components: Sequence[Component]) -> cadquery.Assembly:
    """An assembly of every instance in its place, with its name and its colour."""
    assembly = cadquery.Assembly(name=title)
    for component in components:
        color = cadquery.Color(*component.color) if component.color else None
        for name, placement in zip(component.instance_names, component.placements, strict=True):
            assembly.add(component.shape, name=name, color=color, loc=_location(*placement))
    return assembly


def _location(turn: complex, shift: complex, lift: float) -> cadquery.Location:
    return cadquery.Location((shift.real, shift.imag, lift), (0, 0, 1), math.degrees(cmath.phase(turn)))
