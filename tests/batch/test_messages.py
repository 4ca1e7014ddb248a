"""A batch's errors and warnings are data, and read the same whoever asked for the build."""

import pytest

import geomgen
from geomgen.messages import worded
from geomgen.units import showing


def as_flag(name):
    return f"--{name.replace('_', '-')}"


@pytest.fixture
def build(tmp_path):
    def from_rows(*rows):
        (tmp_path / "parts.csv").write_text("\n".join(rows))
        return geomgen.build(tmp_path / "parts.csv", tmp_path / "out", format="toml", jobs=1)

    return from_rows


def test_a_rows_messages_come_from_the_worker_as_data_and_name_columns(build):
    undercut, unreadable, out_of_range = build(
        "kind,module,teeth,pressure angle", "gear,2,10,", "gear,2,1.000,", "gear,2,20,89"
    )
    assert undercut.warnings[0].code == "undercut"
    assert (unreadable.error.code, unreadable.error.inputs) == ("cell-decimal-or-thousands", ("teeth",))
    assert out_of_range.error.inputs[0] == "pressure_angle"
    for message in (undercut.warnings[0], unreadable.error, out_of_range.error):
        assert worded(message, as_flag) == message


def test_an_error_keeps_its_code_when_earlier_files_are_set_aside(build):
    build("name,kind,module,teeth", "a,gear,2,20")
    (result,) = build("name,kind,module,teeth", "a,gear,2,1.000")
    assert result.error.code == "cell-decimal-or-thousands"
    assert worded(result.error, as_flag).startswith("teeth: ")
    assert result.error.endswith("numbers. The earlier a.toml is now a.toml.old.")


def test_an_input_of_the_build_itself_is_spelled_as_its_caller_does(build):
    with pytest.raises(geomgen.InputError) as caught:
        build("name,kind,module,teeth", "a,gear,2,20", "a,gear,2,21")
    assert worded(caught.value.message, as_flag).endswith("or the --out-dir.")


def test_the_summary_does_not_depend_on_the_units_that_are_shown(build, tmp_path):
    summaries = []
    for units in ("mm", "in"):
        with showing(units):
            build("kind,module,teeth,bore", "gear,2,20,50", "gear,2,20,33")
        summaries.append((tmp_path / "out" / "summary.csv").read_text("utf-8-sig"))
    assert summaries[0] == summaries[1]
    assert "Ø50" in summaries[0]
