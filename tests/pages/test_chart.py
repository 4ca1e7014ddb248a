import math
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdf
import pytest

import geomgen
from geomgen import Gear, Rack, Spline, Sprocket
from tests import judge

SHAFT = Spline("W45x2x21x9g", width=40)


def circle_radius(points):
    """Of the circle that fits some points best."""
    columns = np.column_stack([2 * points.real, 2 * points.imag, np.ones(len(points))])
    x, y, rest = np.linalg.lstsq(columns, abs(points) ** 2)[0]
    return math.sqrt(rest + x * x + y * y), complex(x, y)


def svg(tmp_path, part=SHAFT, **options):
    return ElementTree.parse(geomgen.overlay(part, tmp_path / "chart.svg", **options)).getroot()


@pytest.mark.slow
@pytest.mark.parametrize("scale", [10, 20, 31.25, 100])
def test_scale_in_svg_and_pdf(scale, tmp_path):
    root = svg(tmp_path, scale=scale)
    assert root.get("width") == f"{root.get('viewBox').split()[2]}mm"
    size = SHAFT.dimensions
    expected = [scale * diameter / 2 for diameter in (44.52, 42, 40.93, size.root_diameter)]
    assert [circle_radius(arc)[0] for arc in judge.svg_paths(root, "REFERENCE")] == pytest.approx(expected, rel=1e-6)

    paths = judge.pdf_paths(geomgen.overlay(SHAFT, tmp_path / "chart.pdf", scale=scale))
    radii = np.array([circle_radius(path)[0] for path in paths if len(path) > 20])
    for radius in (*expected, 2 * scale):  # the four circles, and the pin
        assert abs(radii / radius - 1).min() < 1e-5
    bars = [np.diff(path)[0] for path in paths if len(path) == 2]
    assert all(any(abs(bar - wanted) < 1e-4 for bar in bars) for wanted in (100, 100j))


@pytest.mark.parametrize(
    ("part", "options", "limits"),
    [
        (SHAFT, {}, (3.566, 3.521)),
        (Spline("N45x2x21x9H"), {"mirror": True, "invert": True}, (3.6295, 3.6745)),
        (Gear(module=2, teeth=30, tolerance_class="cd25"), {"screen": 600}, (math.pi - 0.07, math.pi - 0.11)),
        (Gear(module=2, teeth=30), {"band": 0.02}, (math.pi + 0.0426, math.pi - 0.0426)),
    ],
)
def test_limits_and_pin_are_where_they_belong(part, options, limits, tmp_path):
    root = svg(tmp_path, part, scale="20:1", show_teeth=2, **options)
    size = part.dimensions
    radius, center = circle_radius(judge.svg_paths(root, "REFERENCE")[1])
    for layer, thickness in zip(("MAX_MATERIAL", "MIN_MATERIAL"), limits, strict=True):
        points = judge.svg_paths(root, layer)[0] - center
        beyond = abs(points) - radius
        index = np.flatnonzero(beyond[:-1] * beyond[1:] < 0)
        crossings = points[index] + np.diff(points)[index] * beyond[index] / (beyond[index] - beyond[index + 1])
        middle = abs(np.angle(crossings[2] / crossings[1])) * radius / 20
        assert (math.pi * 2 - middle if size.internal else middle) == pytest.approx(thickness, abs=0.001)
    pin = root.find(".//{*}g[@id='PIN']/{*}circle")
    at = np.array([complex(float(pin.get("cx")), -float(pin.get("cy")))])
    profile = judge.svg_paths(root, "PROFILE")[0]
    assert judge.gaps(at, np.append(profile, profile[::-1]))[0] / 20 == pytest.approx(size.pin / 2, abs=0.001)
    assert (at[0].imag < center.imag) == bool(options.get("invert"))


def test_a_sprockets_limits_are_its_gap_forms(tmp_path):
    path = geomgen.overlay(Sprocket("08B", teeth=19), tmp_path / "c.dxf", scale=10)
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    for layer, seat in (("MAX_MATERIAL", 42.9755), ("MIN_MATERIAL", 44.3842)):
        arcs = document.modelspace().query(f"LWPOLYLINE[layer=='{layer}']")[0].virtual_entities()
        assert min(arc.dxf.radius for arc in arcs) == pytest.approx(seat, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({"scale": 100, "paper": "A4"}, r"does not fit A4\. Use a scale of \d.* or less, or A0 paper"),
        ({"scale": 50, "whole": True}, "fewer teeth"),
        ({"scale": 100, "screen": 300}, r"a screen of \d+ mm\."),
    ],
)
def test_what_does_not_fit_is_never_rescaled(options, advice, tmp_path):
    with pytest.raises(geomgen.GeometryError, match=advice) as refusal:
        svg(tmp_path, **options)
    assert not list(tmp_path.iterdir())
    svg(tmp_path, **options | {"scale": str(refusal.value).split("a scale of ")[1].split()[0]})


def test_no_limits_is_said(tmp_path):
    with pytest.warns(geomgen.GeomgenWarning, match="shows no limits"):
        svg(tmp_path, Rack(module=2, teeth=9, height=12), scale=10)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("part", "figures"),
    [
        (SHAFT, ["48.818", "48.884", "3.592", "Span over 4 teeth"]),
        (Sprocket("08B", teeth=19, bore="25H7", keyway=True), ["85.156", "25.021", "28.500"]),
        (Rack(module=2, teeth=9, height=12), ["Over pin"]),
    ],
)
def test_sheet(part, figures, tmp_path):
    (page,) = pypdf.PdfReader(geomgen.overlay(part, tmp_path / "s.pdf", sheet=True)).pages
    assert all(figure in page.extract_text() for figure in [*figures, "Reading", part.title])
