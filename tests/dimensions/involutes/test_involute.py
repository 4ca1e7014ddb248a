import pytest

import geomgen
from tests.judge import published


def test_published_table_both_ways():
    for row in published("involute-function"):
        angle = int(row["degrees"]) + int(row["minutes"]) / 60
        value = float(row["involute"])
        assert geomgen.involute(angle) == pytest.approx(value, abs=1.1e-8)
        assert geomgen.inverse_involute(geomgen.involute(angle)) == pytest.approx(angle, abs=1e-9)
        if angle >= 5:
            assert geomgen.inverse_involute(value) == pytest.approx(angle, abs=1e-4)


def test_extremes():
    assert geomgen.inverse_involute(1e300) == pytest.approx(90)
    assert geomgen.inverse_involute(-0.0149044) == pytest.approx(-20, abs=1e-4)
    with pytest.raises(geomgen.InputError):
        geomgen.involute(90)
