import math

import pytest

import geomgen
from tests.judge import published

PAIR = {"teeth": (30, 90), "module": 2.5, "speed": 2100, "quality": 2, "bending_limit": 420, "surface_factor": 1.3}
EXAMPLE = PAIR | {"load": [(170, 6000), (120, 10000), (50, 4000)], "shock": "moderate", "hours_per_day": 12}


def widths(result):
    return [getattr(result, f"{gear}_{mode}_width") for mode in ("bending", "pitting") for gear in ("pinion", "wheel")]


def test_the_worked_example():
    result, printed = geomgen.size(**EXAMPLE, width=20), [17.6, 12.6, 16.77, 14.53]
    factors = result.factors
    assert widths(result) == pytest.approx(printed, rel=0.01)
    assert (result.face_width, result.governed_by, result.recommended_width) == (
        max(widths(result)),
        "pinion bending",
        18,
    )
    assert (result.force, factors["contact_ratio"]) == pytest.approx((4530, 1.747), rel=0.001)
    assert (factors["pitting_hours"], factors["bending_hours"]) == pytest.approx((7239, 6307), abs=1)
    assert (result.pinion_root_stress, result.wheel_root_stress) == pytest.approx((153.8, 135.3), rel=0.015)
    # With the example's own rounding, Kv 0.8 and YF 2.5 and 2.2, the differences all but vanish.
    rounding = [2.5 / factors["pinion_form_factor"], 2.2 / factors["wheel_form_factor"], 1, 1]
    rounded = [
        width * each * factors["speed_factor"] / 0.8 for width, each in zip(widths(result), rounding, strict=True)
    ]
    assert rounded == pytest.approx(printed, rel=0.002)


@pytest.mark.slow
def test_every_published_form_factor():
    for row in published("tooth-form-factor"):
        result = geomgen.size(**EXAMPLE | {"teeth": (row["teeth"], 500), "shift": row["shift"]})
        assert result.factors["pinion_form_factor"] == pytest.approx(float(row["form_factor"]), rel=0.015), row


@pytest.mark.parametrize(
    ("service", "kilowatts"),
    [
        ({"power": 3.5, "hours_per_day": 3, "starting_torque_ratio": 2.6, "motor_power": 4}, 3.85),
        ({"power": 4, "shock": "moderate", "starts_per_hour": 15, "starting_torque_ratio": 2.4, "motor_power": 4}, 6.4),
        (
            {"power": 7, "service_factor": 0.5, "starts_per_hour": 60, "starting_torque_ratio": 1, "motor_power": 8.75},
            6.74,
        ),
    ],
)
def test_design_power_examples(service, kilowatts):
    assert geomgen.design_power(**service) == pytest.approx(kilowatts, abs=0.005)


def test_shock_is_not_counted_twice():
    by_rule = geomgen.size(**PAIR, power=10, life=20000, shock="moderate", starts_per_hour=5)
    assert by_rule.design_power == pytest.approx(15)
    assert by_rule.face_width == pytest.approx(geomgen.size(**PAIR, power=15, life=20000).face_width)


def test_power_and_torque_agree():
    by_power = geomgen.size(**PAIR, power=170 * 2100 / 9549.3, life=20000)
    assert by_power.face_width == pytest.approx(geomgen.size(**PAIR, load="170:20000").face_width, rel=1e-4)


def test_the_width_factor_is_solved_for():
    narrow = geomgen.size(**PAIR, torque=100, life=20000)
    wide = geomgen.size(**PAIR, torque=100 * 75 * 2 * 0.84 / narrow.face_width, life=20000)
    assert (wide.face_width, wide.factors["width_factor"]) == pytest.approx((150, 0.84))


def test_a_larger_pressure_angle_eases_pitting():
    """Hertz: the flanks' radii grow as sin α and the normal force only as 1/cos α, so capacity goes as sin 2α."""
    by_angle = [geomgen.size(**EXAMPLE, pressure_angle=angle).pinion_pitting_width for angle in (15, 20, 25)]
    assert by_angle == sorted(by_angle, reverse=True)
    assert by_angle[1] / by_angle[2] < math.sin(math.radians(50)) / math.sin(math.radians(40))


def test_rings_idlers_helices_and_materials():
    plain = geomgen.size(**EXAMPLE)
    assert geomgen.size(**EXAMPLE, internal=True).pinion_pitting_width == pytest.approx(plain.pinion_pitting_width / 2)
    assert geomgen.size(**EXAMPLE, idler=True).wheel_bending_width >= plain.wheel_bending_width / 0.75
    helical = geomgen.size(**EXAMPLE, helix_angle=20)
    assert helical.face_width < plain.face_width
    assert geomgen.Pair(helical.pinion, helical.wheel).dimensions.overlap_ratio > 0
    assert geomgen.size(**EXAMPLE, wheel_material="alloy steel").governed_by == "wheel pitting"


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ({"quality": 4}, "beyond the 5 m/s"),
        ({"teeth": (9, 12)}, "is low"),
        ({"load": "2000:20000"}, "too wide"),
        ({"width": 10}, "less than"),
    ],
)
def test_warnings(change, note):
    with pytest.warns(geomgen.GeomgenWarning, match=note):
        geomgen.size(**EXAMPLE | change)


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"power": 5}, "one way"), ({"pinion_material": "bronze"}, "either"),
     ({"load": None, "power": 5, "life": 9, "service_factor": 1}, "stands in for"),
     ({"load": None, "torque": 5}, "life is missing"), ({"bending_limit": None}, "material"),
     ({"load": "170"}, "170:20000"), ({"teeth": (90, 30)}, "smaller gear"), ({"sped": 1}, "speed")],
)  # fmt: skip
def test_refusals(change, cause):
    with pytest.raises(geomgen.InputError, match=cause):
        geomgen.size(**EXAMPLE | change)


def test_every_tooth_size_that_it_suggests_is_taken():
    without_size = {name: value for name, value in EXAMPLE.items() if name != "module"}
    with pytest.raises(geomgen.InputError) as refusal:
        geomgen.size(**without_size)
    sizes = {"module": 2.5, "diametral_pitch": 25.4 / 2.5, "circular_pitch": 2.5 * math.pi}
    assert set(refusal.value.message.inputs) == set(sizes)
    widths = [geomgen.size(**without_size, **{name: size}).width for name, size in sizes.items()]
    assert widths == pytest.approx([widths[0]] * 3)


def test_overloads_are_those_of_the_width_that_is_made():
    full, narrow = geomgen.size(**EXAMPLE), geomgen.size(**EXAMPLE, width=8.8)
    assert (full.bending_overload_torque, full.pitting_overload_torque) == (340, 510)
    assert (narrow.bending_overload_torque, narrow.pitting_overload_torque) == pytest.approx((170, 268), rel=0.01)


def test_an_engine_of_fewer_than_four_cylinders_is_in_the_harshest_row():
    drivers = ("multi-cylinder", "2 or 3 cylinder", "single-cylinder")
    assert [geomgen.design_power(4, driver=driver) for driver in drivers] == [5, 6, 6]
    factors = [geomgen.size(**EXAMPLE, driver=driver).factors["application_factor"] for driver in drivers]
    assert factors == [0.67, 0.67, 0.57]


def test_units_change_no_result():
    assert geomgen.size(**EXAMPLE, width=10, units="in") == geomgen.size(**EXAMPLE, width=10)
