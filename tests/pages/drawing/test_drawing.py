"""A drawing says what the part is, in a way that can be read."""

import math
import random
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import ezdxf
import pypdf
import pytest
import shapely

import geomgen
from geomgen import Gear, GeometryError, GeomgenWarning, InputError, Rack, Spline, Sprocket
from geomgen.errors import advice_of, collecting
from geomgen.exports.pages import write_drawing
from geomgen.pages.drawing.options import DrawingOptions
from tests.pages.drawing.reading import Sheet, dimensions, figures_of, limits_in

PROFILES = Path(__file__).parents[3] / "profiles"
SPLINES = (
    *("W8x0.5x14x8f", "N120x3x38x9H", "W300x8x36x9g", "SAE B", "SAE C hub", "ISO 14 8x32x36", "ISO 14 hub 6x23x26"),
    *("EXT 24z x 2.5m x 30R x 5h ISO 4156", "INT 24z x 1m x 30P x 6H ISO 4156", "SAE 6B 1.25 hub"),
)


@pytest.fixture
def drawn(tmp_path):
    """Draw a part, and return its DXF's path and its SVG as read back."""

    def draw(part, **options):
        with collecting():
            write_drawing(part, [tmp_path / "a.dxf", tmp_path / "a.svg"], DrawingOptions(**options))
        return tmp_path / "a.dxf", Sheet(tmp_path / "a.svg")

    return draw


def duplex():
    return Sprocket("08B-2", teeth=19, bore="25H7", keyway=True, hub_diameter=52, length=40, hub_style="both-sides")


def random_teeth(generator, kind):
    pick = generator.choice
    if kind is Sprocket:
        return {"chain": pick(["25", "06B", "08B-2", "60-3", "520", "32B"]), "teeth": generator.randint(9, 70)}
    if kind is Spline:
        return {"designation": pick(SPLINES)}
    teeth = {"module": pick([0.1, 0.5, 2, 6, 25]), "teeth": generator.randint(9, 90), "helix_angle": pick([0, 0, -20])}
    if kind is Gear:
        teeth |= {"internal": pick([True, False, False]), "tolerance_class": pick([None, "cd25"])}
    return teeth


def random_part(generator, kind):
    pick = generator.choice

    def maybe(value):
        return pick([value, value, None])

    teeth = random_teeth(generator, kind)
    if kind is Rack:
        return Rack(**teeth, width=maybe(9 * teeth["module"]), height=maybe(11 * teeth["module"]))
    size = kind(**teeth).dimensions
    root = size.root_diameter

    def share(low, high):
        return round(root * generator.uniform(low, high), 1)

    body = {} if kind is Sprocket else {"width": maybe(share(0.05, 0.6))}
    if root > size.tip_diameter:
        outside = maybe(share(1.6, 1.8))
        bolts = outside and maybe(f"{generator.randint(1, 12)}x{share(0.05, 0.1)}@{share(1.25, 1.35)}")
        return kind(**teeth, **body, outer_diameter=outside, bolt_circle=bolts)
    bore = maybe(f"{share(0.05, 0.3)}{pick(['', 'H7', 'F8', 'N7'])}")
    body |= {"bore": bore, "keyway": bore and maybe(True)}
    body |= {"bolt_circle": maybe(f"{generator.randint(1, 8)}x{share(0.03, 0.06)}@{share(0.58, 0.62)}")}
    if body["keyway"]:
        body["keyway_fit"] = pick([None, "JS9", "P9", "D10"])
    elif bore:
        across = share(0.15, 0.28)
        body["bore"] = pick(
            [bore, f"{bore} hex", f"{across} square", f"{across}H8 {pick(['D', 'DD'])} {across * 0.8:g}"]
        )
    body |= pick([{}, {}, {"spokes": generator.randint(3, 8)}, {"lightening_holes": generator.randint(3, 8)}])
    if pick([True, False]):
        body |= {"hub_diameter": share(0.42, 0.5), "length": maybe(share(0.65, 0.9))}
        body |= {"hub_style": pick(["one-side", "both-sides"])}
    return kind(**teeth, **body)


def random_case(seed):
    generator = random.Random(seed)
    options = {"units": generator.choice(["mm", "in"]), "projection": generator.choice(["first", "third"])}
    options["paper"] = generator.choice([None, None, "A4", "letter", "tabloid"])
    while True:
        try:
            with collecting():
                return random_part(generator, (Sprocket, Gear, Spline, Rack, Gear)[seed % 5]), options
        except InputError:
            continue


def check(part, dxf, sheet, units="mm"):
    unit, rounding = (25.4, 0.51e-4) if units == "in" else (1, 0.51e-3)
    found = dimensions(dxf)
    for text, measured in found:
        low, high = limits_in(text)
        assert low - rounding <= measured <= high + rounding, text
        assert text in sheet.texts
    for name, limits in figures_of(part).items():
        wanted = pytest.approx([limit / unit for limit in limits], abs=rounding)
        assert any(list(limits_in(text)) == wanted for text, _ in found), name
    assert sheet.faults() == []


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(PROFILES.glob("*.toml")), ids=lambda path: path.stem)
def test_ready_made_parts(path, drawn):
    with collecting():
        part = geomgen.load(path)
    check(part, *drawn(part, units="mm"))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_random_parts(seed, drawn):
    part, options = random_case(seed)
    try:
        files = drawn(part, **options)
    except GeometryError as error:  # many dimensions, on small paper
        assert options["paper"] in ("A4", "letter")
        files = drawn(part, **options | dict(advice_of(error)[0][1]))
    check(part, *files, options["units"])


def test_the_judge_finds_faults(drawn):
    _, sheet = drawn(Rack(module=2, teeth=5))
    frame = sheet.layers["FRAME"][0]
    sheet.labels += [("twin", sheet.labels[0][1]), ("astray", shapely.Point(frame.coords[0]).buffer(1))]
    sheet.texts += ["twin", "astray"]
    assert {fault[0] for fault in sheet.faults()} == {"overlap", "outside", "crossed"}


@pytest.mark.slow
def test_texts_against_the_tables_of_the_standards(drawn, tmp_path):
    """25H7 is +21 µm. Its DIN 6885 keyway is 8 wide and 3.3 +0.2 deep, and 08B's strands are 13.92 apart."""
    texts = {text for text, _ in dimensions(drawn(duplex())[0])}
    assert {"Ø25 H7 (+0.021/0)", "8", "28.3 +0.2/0", "Ø52", "40", "13.92"} <= texts
    (page,) = pypdf.PdfReader(geomgen.drawing(duplex(), tmp_path / "a.pdf")).pages
    assert all(text in page.extract_text() for text in texts)
    assert float(page.mediabox.width) == pytest.approx(420 * 72 / 25.4)


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ({"bore": "30F8"}, "Ø30 F8 (+0.053/+0.02)"),
        ({"bore": "18P7"}, "Ø18 P7 (-0.011/-0.029)"),
        ({"bore": "hex 12H7"}, "12 H7 (+0.018/0) A/F"),
        ({"bore": "8 D 7 H7"}, "7 H7 (+0.015/0)"),
        ({"bore": 20, "keyway_fit": "D10"}, "6 D10 (+0.078/+0.03)"),
        ({"bore": 25, "keyway_fit": "JS9"}, "8 JS9 (±0.018)"),
        ({"bore": 25, "keyway_fit": "P9"}, "8 P9 (-0.015/-0.051)"),
    ],
)
def test_fits_against_iso_286(body, text, drawn):
    assert text in drawn(Gear(module=2, teeth=30, **body))[1].texts


@pytest.mark.parametrize(("angle", "hand"), [(20, "right"), (-20, "left")])
def test_a_helical_rack_states_its_hand(angle, hand, drawn):
    assert f"helical, {hand} hand" in " ".join(drawn(Rack(module=2, teeth=5, helix_angle=angle))[1].texts)


def test_inches_and_third_angle_for_an_inch_spline(drawn):
    dxf, sheet = drawn(Spline("SAE B", width="1.25in"))
    assert {"inches", "Third angle", "1.250"} <= set(sheet.texts)
    assert ezdxf.readfile(dxf).units == ezdxf.units.IN
    assert dict(dimensions(dxf))["1.250"] == pytest.approx(1.25)


@pytest.mark.parametrize("projection", ["first", "third"])
def test_projection(projection, drawn):
    _, sheet = drawn(duplex(), projection=projection)
    assert (sheet.middle_of("A-A").x > sheet.middle_of("A").x) == (projection == "first")
    caption = sheet.middle_of(f"{projection.capitalize()} angle")
    cone, *circles = (line for line in sheet.layers["VISIBLE"] if line.distance(caption) < 12)
    # The circles are the view of the small end, which only third angle puts beside that end.
    nearest = sorted(cone.coords[:4], key=lambda corner: abs(corner[0] - circles[0].centroid.x))
    assert (math.dist(*nearest[:2]) < math.dist(*nearest[2:])) == (projection == "third")


@pytest.mark.parametrize(
    ("inputs", "area", "reach"),
    [
        # Roots at Ø55. The keyway takes 2.8 from one wall, and each bolt hole 5.
        (
            {"bore": 20, "keyway": True, "hub_diameter": 34, "length": 30, "bolt_circle": "4x5@44"},
            (55 - 20) * 12 + (34 - 20) * 18 - 2.8 * 30 - 2 * 5 * 12,
            (10, 27.5),
        ),
        # Chamfers of 2 take a triangle from each end of each wall, and an M6 screw its drill of 5 from one.
        pytest.param(
            {"bore": 20, "hub_diameter": 34, "length": 30, "end_chamfer": 2, "set_screws": "1xM6"},
            (55 - 20) * 12 + (34 - 20) * 18 - 4 * 2 - 5 * 7,
            (10, 27.5),
        ),
        ({"internal": True, "outer_diameter": 90}, (90 - 65) * 12, (32.5, 45)),
    ],
)
def test_only_whole_metal_is_hatched(inputs, area, reach, drawn):
    dxf, _ = drawn(Gear(module=2, teeth=30, width=12, **inputs), scale="4:1", paper="A1")
    lines = [(each.dxf.start, each.dxf.end) for each in ezdxf.readfile(dxf).modelspace().query('LINE[layer=="HATCH"]')]
    offsets = sorted({round((start.y - start.x) / math.sqrt(2), 4) for start, _ in lines})
    spacing = min(other - one for one, other in pairwise(offsets))
    assert spacing * sum(start.distance(end) for start, end in lines) == pytest.approx(area, rel=0.003)
    heights = [point.y for line in lines for point in line]
    radii = [abs(height - (min(heights) + max(heights)) / 2) for height in heights]
    assert (min(radii), max(radii)) == pytest.approx(reach, abs=1e-6)


@pytest.mark.parametrize(
    ("make", "missing", "count"),
    [
        (lambda: Gear(module=2, teeth=20, hub_diameter=25, hub_style="both-sides"), "width, length", 3),
        (lambda: Spline("N45x2x21x9H"), "width, outer diameter", 2),
        (lambda: Rack(module=2, teeth=10), "width, height", 2),
    ],
)
def test_a_size_that_nobody_gave_has_no_dimension(make, missing, count, tmp_path):
    with collecting():
        part = make()
    with pytest.warns(GeomgenWarning, match="has no dimension"):
        path = geomgen.drawing(part, tmp_path / "a.dxf")
    assert len(dimensions(path)) == count
    words = " ".join(each.dxf.text for each in ezdxf.readfile(path).modelspace().query("TEXT"))
    assert f"NOT SPECIFIED: {missing}." in words
    assert "Over pin " not in words


def test_long_and_wide_words_are_kept_whole(drawn):
    name = "W" * 90 + " Щ‱ <b>&"
    note = "Carburise and harden the teeth only. " * 4
    part = Gear(module=2, teeth=20, width=10, name=name)
    _, sheet = drawn(part, material="18CrNiMo7-6 " * 6, number="M" * 40, note=[note, "Deburr."], quantity=12)
    assert sheet.faults() == []
    assert all(each.replace(" ", "") in "".join(sheet.texts).replace(" ", "") for each in (name, note, "M" * 40))


def test_a_scale_that_does_not_fit_suggests_one_that_does(drawn):
    with pytest.raises(GeometryError, match="At 10:1 the drawing does not fit on A4") as error:
        drawn(duplex(), scale=10, paper="A4")
    (advice,) = advice_of(error.value)
    assert drawn(duplex(), paper="A4", **advice[1])[1].faults() == []


def test_only_one_part_is_drawn(tmp_path):
    with pytest.raises(InputError, match="one part"):
        geomgen.drawing([duplex()], tmp_path / "a.pdf")


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="needs GDAL")
def test_gdal_reads_the_dimensions(drawn):
    dxf, _ = drawn(duplex())
    assert not ezdxf.readfile(dxf).audit().has_errors
    read = subprocess.run(["ogrinfo", "-al", "-q", dxf], capture_output=True, encoding="utf-8", check=True)
    assert not read.stderr
    assert all(f"Text (String) = {text}\n" in read.stdout for text, _ in dimensions(dxf))


def test_the_command_needs_no_kernel_and_repeats_its_bytes(run):
    part = PROFILES / "pinion-m2-17.toml"
    assert run(f"drawing {part.as_posix()} -o a.dxf --json").json["scale"] > 1
    script = f"import geomgen as g, sys; g.drawing(g.load({str(part)!r}), 'b.dxf'); sys.exit('OCP' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
    assert Path("a.dxf").read_bytes() == Path("b.dxf").read_bytes()
    assert "Name a file" in run(f"drawing {part.as_posix()}").err


def test_a_set_screw_in_a_hub_spline_starts_at_its_teeth_whatever_holes_it_has(drawn):
    hub = {"outer_diameter": 80, "width": 10, "hub_diameter": 40, "length": 30, "set_screws": 1}

    def hidden_lengths(**holes):
        path, _ = drawn(Spline("N25x1.25x18x9H", **hub, **holes))
        lines = ezdxf.readfile(path).modelspace().query('LINE[layer=="HIDDEN"]')
        return [line.dxf.start.distance(line.dxf.end) for line in lines]

    plain = hidden_lengths()
    assert len(plain) == 2
    assert all(7 < length < 9 for length in plain)  # the hub's wall, from Ø22.5 or Ø25 to Ø40
    assert hidden_lengths(bolt_circle="4x6@60") == pytest.approx(plain)
