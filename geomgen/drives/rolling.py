"""Rolling a meshed pair through a pitch, to find tips that cut into the mate.

A tip's corner can strike a root fillet or another tip away from the line of action, where no formula looks.
"""

import math
from typing import NamedTuple

import numpy as np

from geomgen.curves.curve import Points, steps
from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.drives.placed import Placed
from geomgen.messages import Message
from geomgen.parts.design import Linear
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart, design_of
from geomgen.parts.rack import Rack
from geomgen.profiles.tooth_table import ToothTable
from geomgen.units import Length

_STEPS = steps(48)[:, None]  # through one pitch; a corner stays in the metal for several of them
_RACK_TEETH = 12  # on either side of the mesh; the tips that go deepest into a pinion are among these
_TOUCHING = 0.0005  # modules; flanks that only touch seem to overlap by less, in the tables
_LEAST_DEPTH = 0.001  # mm; a message could not show less


class _Poses(NamedTuple):
    """A part's turn and shift at each step of the roll, as columns."""

    turns: Points
    shifts: Points


def collision_warnings(pinion: Placed, mate: Placed, mesh: MeshDimensions, roles: tuple[str, str]) -> list[Message]:
    """Where the tips of either part cut into the other. `pinion` is an external gear, and `roles` name the two."""
    gear = pinion.part
    other = mate.part
    assert isinstance(gear, Gear)
    assert isinstance(other, Gear | Rack)
    parts = (gear, other)
    poses = _rolled(pinion, mate, mesh)
    tables = [_table(part) for part in parts]
    notes = []
    for tool, work in ((0, 1), (1, 0)):
        tips: Points = tables[tool].tips(_teeth(parts[tool]))
        seen_by_work = (tips * poses[tool].turns + poses[tool].shifts - poses[work].shifts) / poses[work].turns
        depth, height = tables[work].deepest(seen_by_work.ravel())
        if depth <= max(_TOUCHING * gear.dimensions.module, _LEAST_DEPTH):
            continue
        is_in_upper_half = height > tables[work].heights[[0, -1]].mean()
        if is_in_upper_half == tables[work].tip_is_top:
            notes.append(
                Message(
                    "tip-interference",
                    "Interference: the tips strike each other as they leave the mesh. The ring needs more teeth.",
                )
            )
        else:
            notes.append(
                Message(
                    "fillet-interference",
                    "Interference: the {tool}'s tips cut {depth:.3f} into the {work}'s root fillets. "
                    "Shorten or round them, or give the {work} a smaller `root_radius`.",
                    tool=roles[tool],
                    work=roles[work],
                    depth=Length(depth),
                )
            )
    return list(dict.fromkeys(notes))


def _rolled(pinion: Placed, mate: Placed, mesh: MeshDimensions) -> tuple[_Poses, _Poses]:
    """Both parts through one pitch. The pinion drives, so the backlash is all on one side."""
    gear = pinion.part
    other = mate.part
    assert isinstance(gear, Gear)
    angles = _STEPS * math.tau / gear.teeth
    still = np.zeros(angles.shape, complex)
    lead = mesh.backlash / mesh.pinion_working_diameter
    of_pinion = _Poses(pinion.turn * np.exp(1j * (angles + lead)), pinion.shift + still)
    if not isinstance(other, Gear):
        return of_pinion, _Poses(mate.turn + still, mate.shift + 0.5j * mesh.pinion_working_diameter * angles)
    sense = 1 if other.internal else -1
    return of_pinion, _Poses(mate.turn * np.exp(1j * sense * angles * gear.teeth / other.teeth), mate.shift + still)


def _table(part: AnyPart) -> ToothTable:
    design = design_of(part)
    if isinstance(design.arrangement, Linear):
        return ToothTable.of(design.teeth, design.arrangement.pitch, design.circles.root)
    return ToothTable.of(design.teeth)


def _teeth(part: Gear | Rack) -> range:
    if isinstance(part, Rack):
        return range(part.teeth // 2 - _RACK_TEETH, part.teeth // 2 + _RACK_TEETH)
    return range(part.teeth)
