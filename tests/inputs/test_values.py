from fractions import Fraction

import numpy as np
import pytest

from geomgen import InputError
from geomgen.inputs.values import parse_angle, parse_count, parse_label, parse_length, parse_switch


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("12.7", 12.7), ("12,7", 12.7), (" 12.7 mm ", 12.7), ("1in", 25.4), ('5/8"', 15.875), ("1-1/4 in", 31.75),
        ("1 1/4 inch", 31.75), ("1¼”", 31.75), ("Ø20", 20), ("−0,05", -0.05), ("-1/8in", -3.175), ("1e-3", 0.001),
        ("1,250.5", 1250.5), ("1.250,5", 1250.5), ("1\xa0250,5", 1250.5),
        (np.float32(2), 2), (Fraction(1, 2), 0.5),
    ],
)  # fmt: skip
def test_lengths(text, millimetres):
    assert parse_length(text) == millimetres


@pytest.mark.parametrize(
    "bad",
    [
        "",
        "nan",
        "inf",
        "1e999",
        "5/8mm",
        "20/22",
        "16/32",
        "1/0in",
        "1,234,5",
        "2 ft",
        "1_0",
        True,
        float("nan"),
        10**400,
        [1],
    ],
)
def test_what_is_no_length(bad):
    with pytest.raises(InputError):
        parse_length(bad)


def test_counts_are_whole():
    assert parse_count("19.0") == parse_count("19,0") == 19
    with pytest.raises(InputError, match="whole"):
        parse_count(19.5)


def test_angles_switches_and_labels():
    assert parse_angle("14,5°") == 14.5
    assert [parse_switch(word) for word in ("x", "TRUE", "Yes", 1, "no", "FALSE", 0)] == [True] * 4 + [False] * 3
    assert parse_label(" a\nb\x00 ½ ") == "a b ½"


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("14 1/2", 14.5), ("14½°", 14.5), ("14-1/2 deg", 14.5), ("-22 ½º", -22.5), ("20 degrees", 20),
        ("19°31'42\"", 19.528333), ("19° 31′ 42″", 19.528333), ("19º31´42´´", 19.528333), ("19d31m42s", 19.528333),
        ("-19°31’42”", -19.528333), ("14°30'", 14.5), ("19°31,7'", 19.528333), ("-0°30'", -0.5),
    ],
)  # fmt: skip
def test_angles(text, degrees):
    assert parse_angle(text) == pytest.approx(degrees, abs=1e-6)


@pytest.mark.parametrize(
    "bad",
    ["141/2", "20/25", "14 3/2", "14 1/0", "14°5", "19°60'", "19°31'60\"", "19.5°30'", "19°3.5'2\"", "1e999", "°"],
)
def test_what_is_no_angle(bad):
    with pytest.raises(InputError, match="not an angle"):
        parse_angle(bad)
