"""What solids and meshes refuse is data: a code, the inputs to change, and lengths that can be shown in inches."""

import pickle
import sys

import pytest

from geomgen import Gear, GeometryError, KernelError, Spline
from geomgen.meshes.mesh import MOST_TRIANGLES, TooManyTrianglesError, check_triangle_count
from geomgen.messages import worded
from geomgen.solids.kernel import load_kernel
from geomgen.units import showing


def test_an_allowance_that_takes_the_flat_face_names_both_inputs(written):
    with pytest.raises(GeometryError) as caught:
        written(Spline("ISO 14 6x23x26", width=9, bore=18, end_chamfer=1.5), "stl", allowance=-0.635)
    message = caught.value.message
    assert (message.code, message.inputs) == ("allowance-leaves-no-face", ("allowance", "end_chamfer"))
    with showing("in"):
        assert worded(message, str.upper).startswith("An ALLOWANCE of -0.025in leaves no flat face beside the END_")


def test_an_allowance_that_narrows_the_bore_to_its_screw_is_named(written):
    gear = Gear(module=5, teeth=9, shift=0.3, width=5, hub_diameter=30, length=21, bore=6, set_screws="1xM6")
    with pytest.raises(GeometryError) as caught:
        written(gear, "stl", allowance=0.6)
    message = caught.value.message
    assert (message.code, message.inputs) == ("allowance-narrows-bore", ("allowance",))


def test_too_many_triangles_concern_the_tolerance():
    with pytest.raises(TooManyTrianglesError) as caught:
        check_triangle_count(MOST_TRIANGLES + 1)
    (message,) = caught.value.args
    assert (message.code, message.inputs) == ("too-many-triangles", ("tolerance",))


def test_a_missing_kernel_gives_commands_and_no_inputs(monkeypatch):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    with pytest.raises(KernelError, match='"pip install cadquery"') as caught:
        load_kernel()
    message = pickle.loads(pickle.dumps(caught.value)).message  # as it comes back from a worker process
    assert (message.code, message.inputs) == ("kernel-not-loaded", ())
    assert "`" not in message
