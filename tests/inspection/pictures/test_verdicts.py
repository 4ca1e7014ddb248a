"""A picture passes only a part that is surely good, and fails only one that is surely bad."""

import numpy as np
import pytest
from pypdf import PdfReader

import geomgen
from tests.picturing import Camera, outlines, without_a_tooth

pytestmark = pytest.mark.slow

GEAR = geomgen.Gear(module=1, teeth=18, bore=5)
SHAFT = geomgen.Spline("W20x1.25x14x9g")


@pytest.fixture
def judged(tmp_path):
    def inspect(part, *made, camera=None, **options):
        runs = [outlines(each, tmp_path) if hasattr(each, "profile") else each for each in made or (part,)]
        return geomgen.inspect(part, (camera or Camera()).save(tmp_path / "a.png", *runs), **options)

    return inspect


@pytest.mark.parametrize(("thinning", "verdict"), [(0.06, "pass"), (0.115, "unsure"), (0.2, "fail")])
def test_thin_teeth_against_a_band(thinning, verdict, judged):
    """Each flank lies 0.47 of the thinning inside, so the band is reached at 0.106."""
    result = judged(GEAR, geomgen.Gear(module=1, teeth=18, thinning=thinning, tip_diameter=20), band=0.05)
    assert result.verdict == verdict
    assert 0.003 < result.uncertainty < 0.015
    assert result.thickness == pytest.approx(np.pi / 2 - thinning, abs=0.01)


@pytest.mark.parametrize(
    "part", [SHAFT, geomgen.Gear(module=1, teeth=18, tolerance_class="cd25")], ids=["shaft", "gear"]
)
def test_a_class_is_finer_than_a_picture(part, judged):
    result = judged(part)
    assert result.verdict == "unsure"
    assert any("picture is uncertain by" in each for each in result.measure_again)


def test_a_gross_fault_fails_all_the_same(judged, tmp_path):
    result = judged(SHAFT, without_a_tooth(outlines(SHAFT, tmp_path), SHAFT))
    assert (result.verdict, len(result.failing_teeth)) == ("fail", 1)


def test_a_lump_may_be_lint(judged, tmp_path):
    lump = [10 + 0.25 * np.exp(1j * np.linspace(0, 6.2, 60))]
    assert judged(GEAR, GEAR, lump, band=0.1).verdict == "unsure"


def test_a_hub_is_judged_by_its_bore(judged):
    hub = geomgen.Spline("N20x1.25x14x9H", outer_diameter=28)
    assert judged(hub, band=0.08, camera=Camera(light_on_dark=True, shadow=0.2)).verdict == "pass"


def test_a_scan_does_not_make_an_oval_part_round(judged, tmp_path):
    oval = [run + 0.012 * run.conjugate() for run in outlines(GEAR, tmp_path)]
    assert judged(GEAR, oval, band=0.08).verdict != "pass"


def test_a_side_wall_is_not_a_fault(judged):
    result = judged(GEAR, band=0.1, camera=Camera(dpi=600, wall=0.5))
    assert result.verdict == "unsure"
    assert "side wall" in result.measure_again[0]


def test_the_drawn_tip_diameter_does_not_hide_a_wrong_size(judged, tmp_path):
    large = [1.025 * run for run in outlines(GEAR, tmp_path)]
    with pytest.warns(geomgen.GeomgenWarning) as warned:
        result = judged(GEAR, large, band=0.1, tip_diameter=20, camera=Camera(dpi=600))
    said = " ".join(str(each.message) for each in warned)
    assert result.verdict == "unsure"
    assert "that size is 20.5" in said
    assert "is the drawn one" in said
    assert any("the part's size" in each for each in result.not_checked)


def test_an_accuracy_class_is_not_graded(judged):
    result = judged(geomgen.Gear(module=1, teeth=18, accuracy_class=11), camera=Camera(dpi=600))
    assert (result.verdict, result.accuracy_class_reached) == ("unsure", None)


def test_what_is_not_one_picture_of_this_part(judged, tmp_path):
    quick = Camera(dpi=400)
    beside = [run + 25 for run in outlines(GEAR, tmp_path)]
    with pytest.raises(geomgen.InputError, match="18 teeth, and the picture 19"):
        judged(GEAR, geomgen.Gear(module=1, teeth=19), camera=quick)
    with pytest.raises(geomgen.InputError, match="Check the scale"):
        judged(GEAR, camera=quick, dpi=300)
    with pytest.raises(geomgen.InputError, match="2 such parts"):
        judged(GEAR, GEAR, beside, camera=quick)
    assert judged(GEAR, GEAR, beside, camera=quick, pick=2, band=0.2).verdict == "pass"
    with pytest.raises(geomgen.InputError, match="no scale"):
        judged(GEAR, camera=Camera(dpi=120))


def test_the_report_is_drawn_over_the_picture(run, tmp_path):
    geomgen.export(SHAFT, "w.toml")
    Camera(dpi=600).save(tmp_path / "w.jpg", outlines(SHAFT, tmp_path))
    outcome = run("inspect w.toml w.jpg -o report.pdf")
    assert (outcome.status, "Uncertainty" in outcome.out) == (3, True)
    (page,) = PdfReader("report.pdf").pages
    assert page.images
    assert "UNSURE" in page.extract_text()
