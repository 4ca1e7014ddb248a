"""Rolling a meshed pair through a pitch, to find tips that cut into the mate.

A tip's corner can strike a root fillet or another tip away from the line of action, where no formula looks.
"""

import math

import numpy as np

from geomgen.curves.curve import Points, steps
from geomgen.dimensions.gears.mesh import MeshDimensions
from geomgen.drives.placed import Placed
from geomgen.parts.design import Linear
from geomgen.parts.gear import Gear
from geomgen.parts.part import AnyPart, design_of
from geomgen.parts.rack import Rack
from geomgen.profiles.tooth_table import ToothTable
from geomgen.units import Length

_STEPS = steps(48)[:, None]  # through one pitch; a corner stays in the metal for several of them
_RACK_TEETH = 12  # on either side of the mesh; the tips that go deepest into a pinion are among these
_TOUCHING = 0.0005  # modules; flanks that only touch seem to overlap by less, in the tables


def collision_notes(pinion: Placed, mate: Placed, mesh: MeshDimensions) -> list[str]:
    """`pinion` is an external gear. It drives, so the backlash is all on one side."""
    gear, other = pinion.part, mate.part
    assert isinstance(gear, Gear)
    assert isinstance(other, Gear | Rack)
    angles = _STEPS * math.tau / gear.teeth
    poses = [
        (pinion.turn * np.exp(1j * (angles + mesh.backlash / mesh.pinion_working_diameter)), pinion.shift + 0 * angles)
    ]
    if isinstance(other, Rack):
        poses.append((mate.turn + 0 * angles, mate.shift + 0.5j * mesh.pinion_working_diameter * angles))
    else:
        sense = 1 if other.internal else -1
        poses.append((mate.turn * np.exp(1j * sense * angles * gear.teeth / other.teeth), mate.shift + 0 * angles))

    parts = gear, other
    names = "pinion", "rack" if isinstance(other, Rack) else "ring" if other.internal else "wheel"
    tables, notes = list(map(_table, parts)), []
    for tool, work in ((0, 1), (1, 0)):
        tips: Points = tables[tool].tips(_teeth(parts[tool]))
        seen = (tips * poses[tool][0] + poses[tool][1] - poses[work][1]) / poses[work][0]
        depth, height = tables[work].deepest(seen.ravel())
        if depth <= max(_TOUCHING * gear.dimensions.module, 0.001):
            continue
        if (height > tables[work].heights[[0, -1]].mean()) == tables[work].tip_is_top:
            notes.append("Interference: the tips strike each other as they leave the mesh. The ring needs more teeth.")
        else:
            notes.append(
                f"Interference: the {names[tool]}'s tips cut {Length(depth):.3f} into the {names[work]}'s "
                "root fillets. "
                f"Shorten or round them, or give the {names[work]} a smaller root_radius."
            )
    return list(dict.fromkeys(notes))


def _table(part: AnyPart) -> ToothTable:
    design = design_of(part)
    if isinstance(design.arrangement, Linear):
        return ToothTable.of(design.teeth, design.arrangement.pitch, design.circles.root)
    return ToothTable.of(design.teeth)


def _teeth(part: Gear | Rack) -> range:
    if isinstance(part, Rack):
        return range(part.teeth // 2 - _RACK_TEETH, part.teeth // 2 + _RACK_TEETH)
    return range(part.teeth)
