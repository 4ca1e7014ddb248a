"""What an inspection says is data, and does not depend on the units that were being shown when it was made."""

import pickle

import pytest

import geomgen
from geomgen import Gear, Spline
from geomgen.errors import collecting
from geomgen.messages import Message, worded
from geomgen.units import showing
from tests.inspection.scans.test_verdicts import Touched

SHAFT = Spline("W45x2x21x9g")


def all_messages(result):
    of_teeth = [fault for tooth in result.teeth for fault in tooth.faults]
    return [result.limits, *result.faults, *result.measure_again, *result.not_checked, *result.warnings, *of_teeth]


def test_a_scans_messages_are_the_same_in_any_units_and_are_worded_later():
    scan = Touched(SHAFT, 10)
    scan.metal[4] = -0.08
    scan.metal[9, 0, 5] = 0.2
    in_mm = scan.inspect(SHAFT, band=0.05)
    with showing("in"):
        in_inches = scan.inspect(SHAFT, band=0.05)
        assert worded(in_mm.limits) == "±0.00197in about the profile"
        assert worded(in_mm.faults[0]).endswith("in too little metal.")
    assert in_inches == in_mm
    assert all(isinstance(message, Message) for message in pickle.loads(pickle.dumps(all_messages(in_mm))))
    (fault,) = in_mm.teeth[4].faults
    assert (fault.code, fault.figures["excess"]) == ("outline-beyond-limit", pytest.approx(0.03, abs=0.003))
    assert [message.code for message in in_mm.measure_again] == ["lone-point-beyond-limit"]
    assert ("keep_origin",) in [message.inputs for message in in_mm.not_checked]


def test_a_gears_deviation_is_held_in_mm_and_shown_in_microns():
    gear = Gear(module=2, teeth=24, width=20, accuracy_class=7)
    scan = Touched(gear, 30)
    scan.metal[5, 1] = 0.03
    fault = scan.inspect(gear, noise=0).faults[0]
    assert (fault.code, fault.figures["tolerance"]) == ("deviation-over-tolerance", pytest.approx(0.012))
    with showing("in"):
        assert "over the 12.0 µm" in worded(fault)


def test_a_reading_is_worded_later_and_names_the_input_to_change():
    with showing("in"), collecting():
        result = geomgen.inspect_reading(SHAFT, span=32.23, span_teeth=6)
        over_pins = geomgen.inspect_reading(SHAFT, over_pins=48.85)
        assert worded(over_pins.measured) == "over 0.15748in pins"
    assert over_pins.measured == "over 4 mm pins"
    assert [(message.code, message.inputs) for message in result.measure_again] == [
        ("reading-misses-flank", ("span_teeth",))
    ]
    with pytest.raises(geomgen.InputError) as refusal:
        geomgen.inspect_reading(SHAFT, between_pins=40)
    assert refusal.value.message.inputs == ("between_pins", "over_pins")
