import io

import numpy as np
import pypdf
import pytest
from PIL import Image
from scipy.ndimage import center_of_mass

from geomgen import Gear, InputError
from geomgen.exports.pages import render_page, render_pages
from geomgen.inspection.accuracy.grading import grade
from geomgen.pages.marks import RED, Label, Page, Stroke, box
from geomgen.pages.reports.accuracy import accuracy_page
from geomgen.parts.part import design_of
from tests.flank_scans import flank_points, graded, only, typical

GEAR = Gear(module=2, teeth=24, width=20, accuracy_class=7)
PAGES = [Page(297, 210, name, (Label(20 + 20j, name, 9), box(50 + 50j, 90, 40))) for name in ("First", "Second")]


def test_the_worst_flank_is_drawn_leaning_outward():
    page = accuracy_page("Pinion", graded(GEAR, 60, lambda place, lobe, side: 0.02 * place * (lobe == 10) * side))
    text = pypdf.PdfReader(io.BytesIO(render_page(page, "pdf"))).pages[0].extract_text()
    assert all(each in text for each in ("CLASS 7: FAIL", "ISO 1328-1:2013", "20.0", "tooth 11", "more than one"))
    (red,) = (mark.line.vertices for mark in page.marks if isinstance(mark, Stroke) and mark.pen.color == RED)
    assert (red[-1] - red[0]).real < 0 < (red[-1] - red[0]).imag


@pytest.mark.parametrize("gear", [GEAR, Gear(module=0.3, teeth=150, internal=True)])
@pytest.mark.parametrize(("count", "kept"), [(3, None), (40, 200), (40, 0)])
def test_scant_scans_stay_on_the_page(gear, count, kept):
    points = only(flank_points(gear, count, typical, noise=0.02), slice(kept))
    marks = accuracy_page("Gear", grade(design_of(gear), points, 0.001)).marks
    places = np.concatenate(
        [
            [mark.at] if isinstance(mark, Label) else mark.line.vertices
            for mark in marks
            if type(mark) in (Label, Stroke)
        ]
    )
    assert ((abs(places.real - 148.5) <= 138.5) & (abs(places.imag - 105) <= 95)).all()


def test_several_pages_in_a_pdf():
    content = render_pages(PAGES, "pdf")
    assert [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages] == ["First", "Second"]
    assert content == render_pages(PAGES, "pdf")


def test_stacked_pages_are_as_sharp_as_one():
    both, *alone = (
        255.0 - np.asarray(Image.open(io.BytesIO(render_pages(pages, "png"))).convert("L"))
        for pages in (PAGES, PAGES[:1], PAGES[1:])
    )
    assert both.shape[1] == alone[0].shape[1]
    for half, page in zip(np.array_split(both, 2), alone, strict=True):
        assert center_of_mass(half) == pytest.approx(center_of_mass(page), abs=2)
    with pytest.raises(InputError, match="PDF or a PNG"):
        render_pages(PAGES, "svg")
