import re

import pytest

import geomgen
from geomgen.units import showing


def choose(power, speed, ratio=7.92, **inputs):
    return geomgen.reducer(power=power, output_speed=speed, ratio=ratio, **inputs)


@pytest.mark.parametrize(
    ("duty", "bore", "size", "rated_power", "following"),
    [
        ((5.85, 60), None, 70, 5.85, 100),
        ((5.851, 60), None, 100, 9.63, 150),
        ((6, 62), None, 70, 6.046, 100),  # between 5.85 at 60 rpm and 6.34 at 65
        ((0.05, 6), None, 8, 0.07, 15),
        ((27, 220), None, 150, 27.15, None),
        ((4, 180, 10.6), None, 25, 4.17, 45),  # size 30 is rated for only 3.38 here
        ((2, 30), None, 45, 2.15, 70),  # and size 50 for 2.12
        ((5, 100), None, 45, 5.43, 50),
        ((6, 100), None, 50, 6.9, 70),
        ((1, 60), 45, 45, 4.3, 70),
        ((1, 60), "1.1811in", 15, 1.34, 18),
        ((0.5, 60), 20, 8, 0.74, None),
    ],
)
def test_the_smallest_size_and_the_next_stronger(duty, bore, size, rated_power, following):
    choice = choose(*duty, bore=bore)
    assert (choice.size, choice.rated_power) == (size, pytest.approx(rated_power))
    assert (choice.next_size and choice.next_size.size) == following


def test_the_design_power_comes_from_the_duty():
    service = {"shock": "moderate", "starts_per_hour": 15, "motor_power": 4, "starting_torque_ratio": 2.4}
    choice = choose(4, 60, **service)
    assert (choice.design_power, choice.size) == (pytest.approx(6.4), 100)
    assert choose(3.9, 60, service_factor=1.5).size == 70  # 3.9 × 1.5 is its rating exactly


@pytest.mark.parametrize(
    ("duty", "cause"),
    [
        ((1, 60, 5.82), "5.82 is made, but has no ratings"),
        ((1, 60, 8), "7.92 and 10.6"),
        ((0.1, 5.9), "6 to 220 rpm"),
        ((1, 181, 10.6), "3 to 180 rpm"),
        ((14, 60), "size 150, is rated for 13.2 kW"),
        ((None, 60), "power is missing"),
    ],
)
def test_what_the_catalogue_does_not_cover(duty, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        choose(*duty)


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize(("bore", "cause"), [(25, "carries"), (42, "is listed")])
def test_every_suggested_bore_works(bore, cause, units):
    with showing(units), pytest.raises(geomgen.InputError, match=cause) as caught:
        choose(6, 60, bore=bore)
    suggested = re.search(r"a bore of (.*)\.$", str(caught.value))[1].split(" or ")
    assert [choose(6, 60, bore=each).size for each in suggested] == [100, 100, 100, 100, 150]


def test_doubtful_choices():
    with pytest.warns(geomgen.GeomgenWarning, match="127.3 N·m is above its listed maximum of 118"):
        choose(0.04, 3, 10.6)
    with pytest.warns(geomgen.GeomgenWarning, match="less than the useful power"):
        choose(4, 60, hours_per_day=0.5)


def test_the_command(run):
    line = "reducer --power 4 --output-speed 60 --ratio 7.92 --service-factor 1.5"
    result = run(f"{line} --json").json
    assert [result[key] for key in ("size", "rated_power", "bores", "margin")] == [100, 9.63, [40, 45, 50, 55], 60.5]
    assert result["next_size"]["rated_power"] == 13.2
    assert run(f"{line} --json --units in").json == result
    assert re.search(r"Bores +40, 45, 50, 55 +45, 50, 55, 60 +mm", run(line).out)
    with showing("in"):
        assert re.search(r"Bores +1\.5748, .* in\n", run(f"{line} --units in").out)
