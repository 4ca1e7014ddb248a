import pytest

import geomgen


def test_a_list_whose_notes_became_inputs_builds_as_before(tmp_path):
    (tmp_path / "a.csv").write_text(
        "name,kind,module,teeth,circular pitch,accuracy class,seat radius,seat radii\n"
        "a,gear,2,20,6.283,DIN 3961 8,,\nb,rack,2,20,6.283,,4.3,\n"
    )
    with pytest.warns(geomgen.GeomgenWarning, match="passed over: accuracy class, seat radii"):
        results = geomgen.build(tmp_path / "a.csv", tmp_path / "out", format="toml", jobs=1)
    assert [geomgen.load(result.files[0]).module for result in results] == [2, 2]
    assert all("circular_pitch is no input" in " ".join(result.warnings) for result in results)


def test_a_newer_input_counts_where_it_can_be_meant(tmp_path):
    (tmp_path / "a.csv").write_text("kind,circular pitch,teeth,backlash\ngear,5,20,0.1\ngear,five,20,\n")
    with pytest.warns(geomgen.GeomgenWarning, match="backlash: Did you mean thinning"):
        good, bad = geomgen.build(tmp_path / "a.csv", tmp_path / "out", format="toml", jobs=1)
    assert (geomgen.load(good.files[0]).circular_pitch, bad.error.startswith("circular_pitch")) == (5, True)
