"""Cut files are photographed and scanned, and must come back as the parts that they are."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from PIL import Image
from pypdf import PdfReader

import geomgen
from geomgen.messages import worded
from geomgen.units import showing
from tests import judge
from tests.picturing import Camera, is_the_part, outlines, seeded_part, without_a_tooth

pytestmark = pytest.mark.slow

QUICK = Camera(dpi=500)
COARSE = Camera(dpi=300)
TURN = np.exp(1j * np.linspace(0, math.tau, 4000, endpoint=False))
GEAR = geomgen.Gear(module=1.5, teeth=23, bore=10, keyway=True)


@pytest.fixture
def seen(tmp_path):
    def recognize(*parts, camera=QUICK, tagged=True, **options):
        runs = [outlines(each, tmp_path) if hasattr(each, "profile") else each for each in parts]
        return geomgen.recognize(camera.save(tmp_path / "a.jpg", *runs, tagged=tagged), **options).parts

    return recognize


@pytest.mark.parametrize("seed", range(1000, 1007))
def test_every_family_is_named_and_measured(seed, seen):
    part = seeded_part(seed, largest=30)
    found, *_ = seen(part, camera=Camera.of_seed(seed))
    right = [is_the_part(each, part) for each in found.candidates]
    assert right[0] or (any(right) and not found.sure)
    assert found.tip_diameter == pytest.approx(part.dimensions.tip_diameter, abs=0.02)
    assert found.root_diameter == pytest.approx(part.dimensions.root_diameter, abs=0.02)


@pytest.mark.parametrize(("angle", "shift"), [(14.5, 0), (25, 0), (20, 0.35)])
def test_the_flanks_give_the_pressure_angle_and_the_shift(angle, shift, seen):
    (found,) = seen(geomgen.Gear(module=2, teeth=18, pressure_angle=angle, shift=shift))
    assert found.sure
    assert {"shift": 0} | found.candidates[0].inputs == {
        "module": 2,
        "teeth": 18,
        "pressure_angle": angle,
        "shift": shift,
    }


def test_several_parts_come_largest_first_and_a_splined_bore_is_one(seen, tmp_path):
    wheel = geomgen.Gear(module=2, teeth=21, bore="N20x1.25x14x9H")
    found = seen([run + 50 for run in outlines(GEAR, tmp_path)], wheel)
    assert [(each.teeth, each.internal) for each in found] == [(21, False), (23, False), (14, True)]
    assert found[0].candidates[0].inputs["bore"] == found[2].candidates[0].inputs["designation"] == "N20x1.25x14"
    assert found[1].center_x - found[0].center_x == pytest.approx(50 / 25.4 * 500, abs=1)


def test_a_broken_tooth_is_counted(seen, tmp_path):
    (found,) = seen(without_a_tooth(outlines(GEAR, tmp_path), GEAR))
    assert (found.teeth, found.sure, found.candidates[0].name) == (23, True, "m1.5 z23 20°")


@pytest.mark.parametrize("seed", [1, 3])
def test_a_thick_gear_seen_aslant_is_counted(seed, seen):
    gear = geomgen.Gear(module=0.6, teeth=30 + 7 * seed, bore=4)
    found, *_ = seen(gear, camera=Camera(dpi=700, wall=0.8 + 0.4 * seed, seed=seed), tagged=False)
    assert found.teeth == gear.teeth


def test_a_photograph_has_no_scale_until_a_size_is_measured(seen, tmp_path):
    phone = Camera(dpi=600, tilt=25, distance=200, shadow=0.4, light_on_dark=True)
    (found,) = seen(GEAR, camera=phone, tagged=False)
    assert (found.teeth, found.tip_diameter, found.bore, found.candidates[0].kind) == (23, None, None, "gear")
    assert found.tilt == pytest.approx(25, abs=1)
    assert "tilt" in found.notes[0]
    assert "tip diameter" in found.next_measurement
    for size in ({"tip_diameter": 37.5}, {"bore": 10}):
        (found,) = geomgen.recognize(tmp_path / "a.jpg", **size).parts
        assert is_the_part(found.candidates[0], GEAR)
        assert (found.tip_diameter, found.bore) == pytest.approx((37.5, 10), abs=0.15)


@pytest.mark.parametrize(
    "body",
    [
        {"bore": 12.0, "keyway": True, "bolt_circle": "5x4.5@30"},
        {"bore": "1/2in", "keyway": True},
        {"bore": 12.0, "keyway_width": 6.0, "keyway_depth": 3.0},
        {"bore": "12 hex"},
        {"bore": "10 square"},
        {"bore": "8 D 7"},
        {"bore": "10 DD 8.5"},
        {"bore": 11.4},
    ],
    ids=lambda body: str(body["bore"]),
)
def test_the_body_comes_back(body, seen, written):
    gear = geomgen.Gear(module=1.5, teeth=30 if "bolt_circle" in body else 18, **body)
    drawn = geomgen.recognize(written(gear)).parts if "keyway" in body or "DD" in str(body) else ()
    for found in (seen(gear)[0], *drawn):
        inputs = {
            name: each
            for name, each in found.candidates[0].inputs.items()
            if name not in ("module", "teeth", "pressure_angle")
        }
        assert inputs == {
            name: pytest.approx(each, abs=0.03) if isinstance(each, float) else each for name, each in body.items()
        }


def test_chains_that_differ_only_in_width_are_a_close_call(seen):
    (found,) = seen(geomgen.Sprocket("50", teeth=11), camera=COARSE)
    assert not found.sure
    assert {"50", "520"} <= {each.inputs["chain"] for each in found.candidates}
    assert "tooth width" in found.next_measurement


@pytest.mark.parametrize("tagged", [True, False])
def test_a_saw_and_a_wheel_are_no_standard_part(tagged, seen):
    saw = TURN * (20 + 2.5 * (np.angle(TURN) * 24 / math.tau % 1))
    vees = TURN * (20 + 7 * abs(np.angle(TURN) * 24 / math.tau % 1 - 0.5))
    for runs, teeth in (([saw, 3 * TURN], 24), ([vees, 3 * TURN], 24), ([20 * TURN, 3 * TURN], None)):
        (found,) = seen(runs, camera=COARSE, tagged=tagged)
        assert (found.teeth, found.candidates, found.sure) == (teeth, (), False)


def test_a_timing_pulley_is_not_surely_a_sprocket(seen):
    across = (np.angle(TURN) * 36 / math.tau % 1 - 0.5) * 4.9
    grooves = np.where(abs(across) < 1.6, 0.5 + np.sqrt(abs(1.6**2 - across**2)), 0)
    (found,) = seen([TURN * (28.05 - grooves), 3 * TURN], camera=Camera(dpi=400))
    assert (found.teeth, found.sure) == (36, False)


def test_a_blot_is_no_part(seen, tmp_path):
    angles = np.angle(TURN)
    blot = 35 + TURN * (5 + 1.6 * np.cos(4 * angles) + 0.3 * np.cos(3 * angles))
    assert [each.teeth for each in seen(GEAR, [blot], camera=COARSE)] == [23]


def test_a_fine_wheel_keeps_its_count_with_a_tooth_gone(seen, tmp_path):
    gear = geomgen.Gear(module=0.5, teeth=110)
    camera = Camera(dpi=450, tilt=25, distance=150)
    (found,) = seen(without_a_tooth(outlines(gear, tmp_path), gear), camera=camera, tagged=False)
    assert (found.teeth, found.teeth_sure) == (110, True)


def test_a_neighbour_in_mesh_does_not_lengthen_the_teeth(seen, tmp_path):
    wheel, pinion = (geomgen.Gear(module=1, teeth=teeth, bore=5) for teeth in (40, 25))
    found, *_ = seen(wheel, [run + 32.6 for run in outlines(pinion, tmp_path)], camera=Camera(dpi=400))
    assert (found.candidates[0].name, found.tip_diameter) == ("m1 z40 20°", pytest.approx(42, abs=0.05))


def test_a_dark_part_that_the_frame_cuts(tmp_path):
    pixels = COARSE.take(outlines(GEAR, tmp_path))
    Image.fromarray(pixels[:, np.argmax((pixels < 100).any(axis=0)) + 25 :]).save(tmp_path / "a.png")
    assert geomgen.recognize(tmp_path / "a.png").parts[0].teeth == 23


def test_a_thin_ring(seen):
    (found,) = seen(geomgen.Gear(module=1, teeth=72, internal=True, outer_diameter=79), camera=COARSE)
    assert (found.teeth, found.internal, found.outer_diameter) == (72, True, pytest.approx(79, abs=0.1))


def test_the_face_is_traced_within_its_side_wall(tmp_path):
    gear = geomgen.Gear(module=1.5, teeth=20)
    face = Camera(dpi=500, shading=0).take(outlines(gear, tmp_path))
    wall = np.min([np.roll(face, (step, step), (0, 1)) for step in range(14)], axis=0)
    Image.fromarray(np.minimum(face, (0.7 * wall + 0.3 * 225).astype(np.uint8))).save(tmp_path / "a.png")
    (found,) = geomgen.recognize(tmp_path / "a.png", dpi=500).parts
    assert (found.candidates[0].name, found.tip_diameter) == ("m1.5 z20 20°", pytest.approx(33, abs=0.1))


def test_a_kerf_is_no_shift(tmp_path):
    (found,) = geomgen.recognize(geomgen.export(GEAR, tmp_path / "a.dxf", kerf=0.2)).parts
    assert (found.candidates[0].name, found.sure) == ("m1.5 z23 20°", False)
    assert "0.10 mm more metal" in found.notes[0]


def test_gears_in_mesh_with_their_circles_on_one_layer(tmp_path):
    document = ezdxf.new(units=4)
    pinion = geomgen.Gear(module=1.5, teeth=17, bore=6)
    for run in (*outlines(GEAR, tmp_path), *(run + 30 for run in outlines(pinion, tmp_path))):
        document.modelspace().add_lwpolyline(judge.xy(run), close=True)
    for radius in (17.25, 18.75):
        document.modelspace().add_circle((0, 0), radius)
    document.saveas(tmp_path / "a.dxf")
    found = geomgen.recognize(tmp_path / "a.dxf").parts
    assert [geomgen.Gear(**each.candidates[0].inputs) for each in found] == [GEAR, pinion]


def test_points_of_a_gear_with_three_teeth_gone(tmp_path):
    edge = max(outlines(GEAR, tmp_path), key=lambda run: abs(run).max())
    edge = np.where(abs(np.angle(edge)) < 1.5 * math.tau / 23, edge / abs(edge) * 15.375, edge)
    (found,) = geomgen.recognize(judge.xy(edge)).parts
    assert (found.teeth, found.candidates[0].name) == (23, "m1.5 z23 20°")


def test_teeth_of_no_standard_size_are_not_sure(seen):
    (found,) = seen(geomgen.Gear(module=1.5, teeth=24, addendum=1.5, dedendum=1.8, pressure_angle=12))
    assert not found.sure


@pytest.mark.parametrize("seed", range(7))
def test_a_drawing_and_a_machines_points(seed, written):
    part = seeded_part(seed, largest=200)
    random = np.random.default_rng(seed)
    drawing = written(part)
    teeth = min(judge.rings(drawing), key=lambda ring: abs(abs(ring.points).mean() - part.dimensions.tip_diameter / 2))
    line = shapely.LinearRing(judge.xy(teeth.points))
    at = shapely.get_coordinates(
        shapely.line_interpolate_point(line, np.linspace(0, 1, 30 * part.dimensions.teeth + 7), normalized=True)
    )
    points = (at @ (1, 1j)) * np.exp(1j * seed) + 100 - 40j
    for source in (drawing, judge.xy(points) + random.normal(0, 0.003, at.shape)):
        (found,) = geomgen.recognize(source).parts
        right = [is_the_part(each, part) for each in found.candidates]
        assert right[0] or (any(right) and not found.sure)
    assert (found.center_x, found.center_y) == pytest.approx((100, -40), abs=0.01)


def test_a_helical_section_is_not_taken_for_an_inch_gear(written):
    (found,) = geomgen.recognize(written(geomgen.Gear(module=2, teeth=24, helix_angle=20))).parts
    assert "m2 z24 20° helix 20°" in [each.name for each in found.candidates[:2]]
    assert "helix" in found.candidates[0].name or not found.sure


def test_the_command_writes_the_part_and_its_overlay(run, tmp_path):
    QUICK.save(tmp_path / "a.png", outlines(GEAR, tmp_path))
    outcome = run("recognize a.png -o part.toml -o overlay.pdf --json")
    (found,) = outcome.json["parts"]
    assert (outcome.status, found["teeth"], found["sure"], found["candidates"][0]["kind"]) == (0, 23, True, "gear")
    assert geomgen.load("part.toml") == GEAR == geomgen.Gear(**found["candidates"][0]["inputs"])
    (page,) = PdfReader("overlay.pdf").pages
    assert "m1.5 z23" in page.extract_text()
    assert "magnified" in page.extract_text()
    assert page.images
    printed = run("recognize a.png --units in").out
    assert "1.476" in printed
    assert "Its body is taken as bore 10, keyway." in printed


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("-o part.toml", "needs a scale"),
        ("--dpi 500 --bore 10", "not both"),
        ("--pick 2", "there is one part"),
        ("--layer CUT", "not for a picture"),
        ("-o a.dxf", "toml"),
    ],
)
def test_what_cannot_be_done_is_refused(flags, said, run, tmp_path):
    Camera(dpi=150).save(tmp_path / "a.png", outlines(GEAR, tmp_path), tagged=False)
    outcome = run(f"recognize a.png {flags}")
    assert (outcome.status, said in outcome.err, (tmp_path / "part.toml").exists()) == (2, True, False), outcome.err


def test_points_that_belong_to_nothing_are_counted(tmp_path):
    (teeth,) = outlines(geomgen.Gear(module=2, teeth=20), tmp_path)
    with pytest.warns(geomgen.GeomgenWarning, match="8 of the points"):
        geomgen.recognize(judge.xy(np.append(teeth[::7], 5 * TURN[::500])) + np.array([0.3, 0]))


def test_a_pictures_messages_carry_their_inputs_and_lengths(tmp_path):
    path = COARSE.save(tmp_path / "a.png", outlines(GEAR, tmp_path))
    with showing("in"):
        result = geomgen.recognize(path, tip_diameter=40)
    (warning,) = result.warnings
    assert (warning.code, warning.inputs) == ("measured-size-differs-from-tag", ("tip_diameter",))
    assert warning.figures["by_tag"] == pytest.approx(37.5, abs=0.1)
    assert result.scale == "a tip diameter of 40 mm"
    with showing("in"):
        assert worded(result.scale) == "a tip diameter of 1.5748in"
    with pytest.raises(geomgen.InputError) as refusal:
        geomgen.recognize(path, layer="CUT")
    assert (refusal.value.message.code, refusal.value.message.inputs) == ("option-not-for-picture", ("layer",))
