"""Straight-sided splines, measured on files read back."""

import math

import numpy as np
import pypdf
import pytest
import shapely

import geomgen
from geomgen import Pair, Spline
from geomgen.dimensions.splines.standard import Choices
from geomgen.dimensions.splines.straight.iso14 import ISO_14
from geomgen.dimensions.splines.straight.sae_j499 import SAE_J499
from tests import judge
from tests.samples import along, posed, tooth_of

SIZES = judge.published("iso14-sizes")
SCANNED = ["6x23x26", "10x16x20", "20x82x92", "SAE 4B 1in", "SAE 10A 3/4in"]


def flank(ring, count):
    """The ends of the straight, level edge above +X. Its height is half the width of a key or slot."""
    starts, ends = ring.vertices, np.roll(ring.vertices, -1)
    level = (
        (ring.bulges == 0)
        & (abs(ring.chords.imag) < 1e-6)
        & (abs(np.angle(starts) - 0.5 * math.pi / count) < 0.5 * math.pi / count)
    )
    (index,) = np.flatnonzero(level)
    return sorted((starts[index], ends[index]), key=abs)


def measured(ring, count):
    return (*ring.diameters, 2 * flank(ring, count)[0].imag)


@pytest.mark.slow
def test_the_iso_table(cut):
    for row in SIZES:
        count, name = int(row["N"]), f"{row['N']}x{row['d']}x{row['D']}"
        minor, major, width, chamfer, radius = (
            float(row[key]) for key in ("d", "D", "B", "chamfer", "root_radius_max")
        )
        hub, shaft = (cut(Spline(name, internal=each, fit="fixed", material="max"))[0] for each in (True, False))
        assert measured(hub, count) == pytest.approx((minor, major, width), abs=1e-4)
        assert measured(shaft, count)[::2] == pytest.approx((minor, width), abs=1e-4)
        assert 0.289 < major - shaft.diameters[1] < 0.461
        assert abs(flank(hub, count)[0]) == pytest.approx(minor / 2 + chamfer, abs=1e-4)
        assert abs(flank(shaft, count)[1]) == pytest.approx(shaft.radii.max() - chamfer, abs=1e-4)
        for ring in (hub, shaft):
            fillets = np.flatnonzero(abs(abs(ring.arc_radii) - radius) < 1e-4)
            assert (len(ring.vertices), len(fillets)) == (8 * count, 2 * count)
            assert abs(ring.kinks[[*fillets, *(fillets + 1) % (8 * count)]]).max() < 1e-3
        if row["symmetry_tolerance"]:
            assert ISO_14.read(name, Choices())[0].symmetry == float(row["symmetry_tolerance"])


def test_the_sae_examples(cut):
    for row in judge.published("sae-j499-examples"):
        _, kind, inches = row["example"].split("_")
        count = int(kind[:-1])
        (ring,) = cut(Spline(f"SAE J499 {kind} {inches}in", internal=True, material="min"))
        minor, major, width = (each / 25.4 for each in measured(ring, count))
        depth = (major - minor) / 2
        found = {"W": width, "d": minor, "h": depth, "T": 1000 * count * depth * (major + minor) / 4}[row["quantity"]]
        # The torque is printed from unrounded sizes, and a depth to three places.
        within = {"T": {"rel": 0.006}, "h": {"abs": 0.00051}}.get(row["quantity"], {"abs": 1e-5})
        assert found == pytest.approx(float(row["published"]), **within), row


def joints():
    names = [size.name for standard in (ISO_14, SAE_J499) for size in standard.listed(None)]
    return [
        *((name, "fixed") for name in names),
        *((name, fit) for name in names[::25] for fit in ("close", "sliding")),
    ]


@pytest.mark.slow
def test_every_joint_assembles_at_maximum_material(written):
    for name, fit in joints():
        pair = Pair.from_designation(name, fit=fit, material="max")
        shaft, hub = judge.rings(written(pair), sag=1e-4)
        assert hub.polygon.buffer(2e-4, quad_segs=1).contains(shaft.polygon), name
        count = pair.first.dimensions.teeth
        play = measured(hub, count)[2] - measured(shaft, count)[2]
        assert play == pytest.approx(pair.dimensions.least_clearance, abs=1e-4)
        # The flanks bear on each other, and on no fillet.
        (shaft_low, shaft_high), (hub_low, hub_high) = (map(abs, flank(ring, count)) for ring in (shaft, hub))
        assert shaft_low < hub_low < shaft_high < hub_high, name
        assert not pair.warnings


def test_the_fit():
    fit = Pair(Spline("DIN 5462 6x23x26"), Spline("ISO 14 6x23x26", internal=True)).dimensions
    found = fit.least_clearance, fit.greatest_clearance, fit.centering_clearance_min, fit.centering_clearance_max
    assert (fit.fit, found) == ("clearance", pytest.approx((0.030, 0.108, 0.020, 0.062)))
    assert Pair.from_designation("6x23H7/p6x26").dimensions.fit == "press"
    with pytest.raises(geomgen.GeometryError, match="sizes differ"):
        Pair(Spline("DIN 5463 6x23x28"), Spline("ISO 14 6x23x26", internal=True))


@pytest.mark.slow
def test_pins_are_listed_only_where_they_touch_the_flanks(cut):
    parts = [Spline(size.name, material="min") for size in ISO_14.listed(None)]
    pinned = [part for part in parts if part.dimensions.pin]
    assert pinned
    for part in pinned:
        size = part.dimensions
        over = cut(part)[0].across_pins(size.pin, size.teeth)
        assert over == pytest.approx(size.over_pins_min, abs=2e-4)
        assert geomgen.inspect_reading(part, over_pins=over).thickness == pytest.approx(size.tooth_thickness, abs=1e-4)
        assert geomgen.inspect_reading(part, over_pins=over - 0.01).verdict == "fail"
    for part in (Spline("6x23x26", pin=7), Spline("hub 6x23x26", pin=6)):
        assert part.dimensions.pin is None
        assert "Read the width" in part.warnings[-1]
    assert geomgen.inspect_reading(Spline("6x23x26"), over_pins=32.9, pin=7).verdict == "unsure"


@pytest.mark.parametrize(("half", "low", "high"), [("shaft", 5.922, 5.970), ("hub", 6.0, 6.030)])
def test_the_width_by_hand(half, low, high):
    part = Spline(f"{half} 6x23x26")
    verdicts = [geomgen.inspect_reading(part, span=size).verdict for size in (low - 0.002, low, high, high + 0.002)]
    assert verdicts == ["fail", "pass", "pass", "fail"]
    with pytest.raises(geomgen.InputError, match="width of one key"):
        geomgen.inspect_reading(part, span=low, span_teeth=2)


@pytest.mark.slow
@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("name", SCANNED)
def test_scans(name, internal, cut):
    part = Spline(name, internal=internal)
    size = part.dimensions

    def scan(points):
        return geomgen.inspect(part, posed(points, 30 - 8j, 7, noise=0.0005))

    for material in ("max", "min", "mid"):
        (ring,) = cut(Spline(name, internal=internal, material=material))
        points, normals = along(ring, 200 * size.teeth)
        result = scan(points)
        assert result.verdict == "pass", (material, result.faults, result.measure_again)
        assert result.thickness == pytest.approx(measured(ring, size.teeth)[2], abs=0.001)
    assert result.runout is None if internal else result.runout < 0.005
    first_flanks = (tooth_of(points, size.teeth) == 0) & (abs(normals.real) < 1e-4)
    half_tolerance = (size.span_max - size.span_min) / 2
    for metal in (-1, 1):
        assert scan(points + metal * (half_tolerance + 0.006) / 2 * normals * first_flanks).verdict == "fail"
    assert scan(points + 1j * (half_tolerance + 0.04) * first_flanks).verdict == "fail"
    lands = [(size.tip_diameter_min, size.tip_diameter_max), (size.root_diameter_min, size.root_diameter_max)]
    for low, high in lands:
        on_land = abs(2 * abs(points) - (low + high) / 2) < 1e-3
        for wrong in (low - 0.008, high + 0.008):
            assert scan(np.where(on_land, points / abs(points) * wrong / 2, points)).verdict == "fail"


@pytest.mark.parametrize("internal", [False, True])
def test_a_scan_allows_the_largest_chamfer(internal, cut):
    part = Spline("8x32x38", internal=internal)
    (ring,) = cut(part)
    corner = flank(ring, 8)[not internal]
    points = along(ring, 2400)[0]
    turns = np.exp(1j * math.tau / 8 * tooth_of(points, 8))
    own = points / turns
    folded = own.real + 1j * abs(own.imag)
    out = (-1 - 1j if internal else 1 + 1j) / math.sqrt(2)
    for deeper, verdict in ((0.19, "pass"), (0.5, "fail")):
        beyond = np.maximum(((folded - corner) / out).real + deeper / math.sqrt(2), 0) * (abs(folded - corner) < 1.5)
        moved = folded - beyond * out
        rows = posed((moved.real + 1j * moved.imag * np.sign(own.imag)) * turns, noise=0.0005)
        assert geomgen.inspect(part, rows).verdict == verdict


@pytest.mark.slow
@pytest.mark.parametrize("name", ["shaft 6x23x26", "hub 6x23x26", "SAE 4B 1in shaft", "SAE 4B 1in hub"])
def test_kerf_part_file_and_pages(name, cut, written, tmp_path):
    part = Spline(name)
    (plain,), (path,) = cut(part), cut(part, kerf=0.2)
    assert judge.gaps(path.points, plain.points) == pytest.approx(0.1, abs=0.001)
    assert plain.polygon.contains(path.polygon) == part.dimensions.internal
    assert geomgen.load(written(part, "toml")).dimensions == part.dimensions
    size = part.dimensions
    assert {size.module, size.pressure_angle, size.shift, size.base_diameter, size.chordal_height} == {None}
    sheet, chart = tmp_path / "sheet.pdf", tmp_path / "chart.pdf"
    geomgen.overlay(part, sheet, sheet=True)
    geomgen.overlay(part, chart)
    text = "".join(pypdf.PdfReader(page).pages[0].extract_text().lower() for page in (sheet, chart))
    assert ("slot width" if size.internal else "key width") in text
    assert not [word for word in ("involute", "module", "pitch", "span") if word in text]


def test_a_list(tmp_path, written):
    (tmp_path / "parts.csv").write_text(
        'name,kind,designation,internal,fit\na,spline,ISO 14 6x23x26,,fixed\nb,spline,"SAE 10B 1""",yes,\n'
    )
    results = geomgen.build(tmp_path / "parts.csv", tmp_path / "out", jobs=1)
    parts = Spline("6x23h7x26"), Spline("SAE J499 10B 1in hub")
    assert [each.files[0].read_bytes() for each in results] == [written(part).read_bytes() for part in parts]


def test_solids_and_a_bore(cut, written):
    hub = Spline("hub 6x23x26", outer_diameter=40, width=10)
    gear = geomgen.Gear(module=3, teeth=20, bore="6x23x26")
    assert shapely.equals_exact(cut(gear)[0].polygon, cut(hub)[0].polygon, 1e-6)
    for part in (hub, Spline("SAE 4B 1in", width=10)):
        (solid,) = judge.read_step(written(part, "step"))
        assert solid.isValid()
        assert {face.geomType() for face in solid.Faces()} == {"PLANE", "CYLINDER"}
        assert solid.Volume() == pytest.approx(10 * judge.metal(cut(part)).area, rel=1e-4)
