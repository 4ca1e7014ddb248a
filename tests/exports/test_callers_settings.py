"""Writing a file neither follows nor disturbs the settings of the program that asks for it."""

import logging
import warnings
from concurrent.futures import ThreadPoolExecutor

import ezdxf
import matplotlib
import numpy as np
import pytest

import geomgen
from geomgen.errors import quietly
from geomgen.exports import dxf, plot
from geomgen.pages.marks import BLUE, CENTER, RED, RULE, Dots, Fill, Label, Page, Raster, box, line

FILL = Fill((box(5 + 20j, 9, 9).line,), BLUE)
MARKS = (line(2 + 2j, 38 + 9j, CENTER), box(1 + 1j, 37, 37, RULE), FILL, Dots(np.array([30 + 30j]), RED, 2))
PICTURE = Raster(corner=22 + 25j, size=5 + 5j, pixels=np.arange(64, dtype=np.uint8).reshape(4, 4, 4) * 4)
PAGE = Page(40, 40, "a", (*MARKS, PICTURE, Label(5 + 12j, "AV Fα 50%"), Label(20 + 20j, "Bold", bold=True)))
LOUD = {
    **{"figure.facecolor": "red", "figure.autolayout": True, "figure.frameon": False, "savefig.facecolor": "red"},
    **{"savefig.bbox": "tight", "savefig.transparent": True, "path.sketch": (1, 20, 2), "lines.scale_dashes": False},
    **{"font.family": "serif", "font.style": "italic", "text.usetex": True, "text.antialiased": False},
    **{"patch.antialiased": False, "patch.force_edgecolor": True, "patch.edgecolor": "red", "text.hinting": "none"},
    **{"lines.markerfacecolor": "blue", "markers.fillstyle": "left", "lines.linewidth": 7, "lines.antialiased": False},
    **{"pdf.use14corefonts": True, "pdf.compression": 0, "image.interpolation": "bicubic"},
}


@pytest.mark.parametrize("write", [plot.page_pdf, plot.page_png])
def test_a_style_does_not_show_and_is_kept(write):
    plain = write(PAGE)
    with matplotlib.rc_context(LOUD):
        before = matplotlib.rcParams.copy()
        assert write(PAGE) == plain
        assert dict.items(matplotlib.rcParams) == dict.items(before)


@pytest.mark.parametrize(
    ("write", "changed"), [(dxf.page_dxf, set()), (plot.page_png, set()), (plot.page_pdf, {"pdf.fonttype"})]
)
def test_what_another_thread_would_see_meanwhile(write, changed, caplog):
    def settings():
        return dict(dict.items(matplotlib.rcParams), dxf=ezdxf.options.write_fixed_meta_data_for_testing)

    class Watched(tuple):
        def __iter__(self):
            seen.update(key for key, value in settings().items() if value != before[key])
            return super().__iter__()

    seen, before = set(), settings()
    with caplog.at_level(logging.INFO):
        write(Page(40, 40, "a", Watched(PAGE.marks)))
    assert (seen, caplog.messages) == (changed, [])


def test_only_the_quiet_thread_is_quiet(caplog):
    def complain(words):
        warnings.warn(words, stacklevel=1)
        logging.getLogger("ezdxf").warning(words)

    with warnings.catch_warnings(record=True) as caught, ThreadPoolExecutor(1) as other:
        warnings.simplefilter("always")
        before = list(warnings.filters)
        with quietly("ezdxf"):
            complain("ours")
            other.submit(complain, "theirs").result()
        complain("later")
        assert warnings.filters == before
    assert [str(each.message) for each in caught] == caplog.messages == ["theirs", "later"]


def test_a_missing_letter_is_one_warning_of_ours():
    with pytest.warns(geomgen.GeomgenWarning, match="lacks some letters") as caught:
        plot.page_pdf(Page(40, 40, "a", (Label(5 + 5j, "歯車"),)))
    assert len(caught) == 1
