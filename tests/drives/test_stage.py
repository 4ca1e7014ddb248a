import math
import random

import numpy as np
import pytest

import geomgen
from geomgen import GeometryError, Pair
from geomgen.errors import advice_of
from tests import judge
from tests.drives.meshing import gap, outlines, spun

pytestmark = pytest.mark.filterwarnings("ignore::geomgen.GeomgenWarning")


def seeded_inputs(count):
    chance = random.Random(17)
    for _ in range(count):
        module, ratio = chance.choice([0.8, 1.5, 2, 3]), round(chance.uniform(1, 4.5), 2)
        yield {
            "module": module,
            "ratio": ratio,
            "center_distance": round(module * chance.uniform(12.5, 24) * (1 + ratio) / 2, 1),
            "helix_angle": chance.choice([0, 0, 12, -20]),
            "pressure_angle": chance.choice([20, 20, 25]),
            "backlash": chance.choice([0, 0.06]),
        }


@pytest.mark.parametrize("inputs", list(seeded_inputs(8)), ids=lambda inputs: str(list(inputs.values())))
def test_the_part_files_mesh_at_exactly_the_distance(inputs, run):
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in inputs.items())
    stage = run(f"stage {flags} -o a.toml -o b.toml --json").json
    pair, distance = run("pair a.toml b.toml -o pair.dxf --json").json, inputs["center_distance"]
    assert pair["center_distance"] == pytest.approx(distance, abs=1e-9)
    assert pair["ratio"] == pytest.approx(inputs["ratio"], rel=0.03)
    assert not [note for note in pair["warnings"] if "helical" not in note]

    (pinion,), (wheel,) = outlines("pair.dxf", "PART_1"), outlines("pair.dxf", "PART_2")
    assert wheel[1] == pytest.approx(distance, abs=1e-4)
    teeth = stage["pinion_teeth"], stage["wheel_teeth"]
    each_side = inputs["backlash"] * math.cos(math.radians(pair["working_pressure_angle"])) / 2
    for pitches in np.arange(3) / 3 * math.tau:
        found = gap(spun(pinion, pitches / teeth[0]), spun(wheel, -pitches / teeth[1]))
        assert found == pytest.approx(each_side, abs=0.002)

    # Sliding from the flanks' speeds across the line of action, where each tip as drawn crosses it.
    bases = [pair[key]["base_diameter"] / 2 for key in ("first", "second")]
    line = math.sqrt(distance**2 - sum(bases) ** 2)
    tips = [abs(points - center).max() for points, center in (pinion, wheel)]
    slides = []
    for root, tip in ((0, 1), (1, 0)):
        reach = math.sqrt(tips[tip] ** 2 - bases[tip] ** 2)
        slides.append(1 - (reach / teeth[tip]) / ((line - reach) / teeth[root]))
    assert slides == pytest.approx([stage["pinion_sliding"], stage["wheel_sliding"]], rel=0.005)
    assert slides[0] == pytest.approx(slides[1], rel=0.005) or "Balancing it" in " ".join(stage["warnings"])


def test_a_small_pinion_is_neither_undercut_nor_pointed(cut):
    stage = geomgen.stage(module=2, ratio=3, center_distance=48)
    assert (stage.pinion.teeth, stage.wheel.teeth, stage.warnings) == (12, 36, ())
    outline = cut(stage.pinion)[0]
    assert outline.thickness(outline.diameters[1] - 0.002, 12) > 0.5
    # An undercut would take the involute away just above the base circle.
    thickness = outline.thickness(24, 12)
    assert judge.involute_error(outline, 2, 12, 20, thickness, between=(22.7, 26)) < 0.002
    assert stage.dimensions.pinion_sliding == pytest.approx(stage.dimensions.wheel_sliding, rel=0.002)


def test_what_is_not_met_is_said():
    assert "% from the wanted" in " ".join(geomgen.stage(module=2, ratio=1.03, center_distance=31).warnings)
    assert "Balancing it" in " ".join(geomgen.stage(module=2, ratio=6, center_distance=77).warnings)


@pytest.mark.parametrize(
    "inputs",
    [
        {"module": 2, "ratio": 8, "center_distance": 60},
        {"diametral_pitch": 8, "ratio": 4, "center_distance": "2in"},
        {"circular_pitch": 10, "ratio": 4, "center_distance": 40},
        {"module": 2, "ratio": 3, "center_distance": 80, "pinion_bore": 40},
    ],
    ids=str,
)
def test_a_refusals_advice_builds(inputs):
    with pytest.raises(GeometryError) as caught:
        geomgen.stage(**inputs)
    changes = [each.inputs for each in advice_of(caught.value) if each.inputs]
    assert changes
    for each in changes:
        stage = geomgen.stage(**inputs | each)
        assert not Pair(stage.pinion, stage.wheel).warnings


def test_the_command(run):
    line = "stage -m 2 --ratio 3.2 --center-distance 80"
    assert "Stage m2 z19/61" in run(f"{line} -o stage.dxf").out
    assert outlines("stage.dxf", "PART_2")[0][1] == pytest.approx(80)
    assert "-o pinion.toml -o wheel.toml" in run(f"{line} -o a.toml").err
    assert "--center-distance is missing" in run("stage -m 2 --ratio 3").err
