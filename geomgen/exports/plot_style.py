"""One look, whatever style the caller has given matplotlib, whose settings are shared by every thread."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.image import BboxImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text

from geomgen.errors import quietly, warn
from geomgen.messages import Message
from geomgen.pages.marks import Label, Page

SAVING: dict[str, Any] = {"bbox_inches": False, "transparent": False, "facecolor": "white", "edgecolor": "white"}

_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
_FONTS = {False: _FOLDER / "DejaVuSans.ttf", True: _FOLDER / "DejaVuSans-Bold.ttf"}  # by boldness
_LOGGERS = ("fontTools.subset", "fontTools.subset.timer")  # a hundred lines for each PDF
_DRAWING = threading.Lock()

# No argument overrides these settings. Each is changed only if it differs, and only while a file is drawn.
_DEFAULTS: Any = matplotlib.rcParamsDefault
_TEXT = ("text.hinting_factor", "text.kerning_factor", "font.enable_last_resort")
_NEEDED = {
    kind: {key: _DEFAULTS[key] for key in (*_TEXT, *keys) if key in _DEFAULTS}
    for kind, keys in {
        "PNG": ("text.hinting", "agg.path.chunksize"),
        "PDF": ("pdf.compression", "pdf.use14corefonts", "pdf.inheritcolor"),
    }.items()
}
_NEEDED["PDF"]["pdf.fonttype"] = 42  # TrueType, in which any letter can be searched for and copied


@contextmanager
def drawing(kind: str, pages: Sequence[Page]) -> Iterator[None]:
    """Around the making of a PDF or a PNG of these pages."""
    settings: Any = matplotlib.rcParams
    with _DRAWING, quietly(*_LOGGERS):
        theirs = {key: settings[key] for key, value in _NEEDED[kind].items() if settings[key] != value}
        try:
            settings.update({key: _NEEDED[kind][key] for key in theirs})
            yield
            is_whole = all(_has_letters(mark) for page in pages for mark in page.marks if isinstance(mark, Label))
        finally:
            settings.update(theirs)
    if not is_whole:
        warn(
            Message(
                "font-lacks-letters",
                "The {kind} font lacks some letters of the name. An SVG shows them all.",
                about="name",
                kind=kind,
            )
        )


def _has_letters(label: Label) -> bool:
    font = get_font(str(_FONTS[label.bold]))
    return all(font.get_char_index(ord(letter)) for letter in label.text)


def blank_figure(width: float, height: float, resolution: float) -> Figure:
    """Its size is in inches."""
    figure = Figure((width, height), resolution, facecolor="white", edgecolor="white", frameon=True)
    figure.set_layout_engine("none")
    return figure


def restyle(figure: Figure) -> None:
    """Undo all that the artists took from the settings when they were made."""
    for artist in figure.get_children():
        artist.set(snap=False, path_effects=[], sketch_params=None)
        if isinstance(artist, Text):
            file = _FONTS[artist.get_fontweight() == "bold"]
            font = FontProperties("DejaVu Sans", "normal", "normal", "normal", "normal", artist.get_fontsize(), file)
            artist.set(fontproperties=font, usetex=False, antialiased=True)
        elif isinstance(artist, Line2D):
            artist.set(
                antialiased=True, fillstyle="full", markerfacecolor="auto", markeredgecolor="auto", linewidth=1.5
            )
            artist.set(solid_capstyle="projecting", solid_joinstyle="round")
        elif isinstance(artist, BboxImage):
            artist.set_interpolation(_DEFAULTS["image.interpolation"])
            artist.set_interpolation_stage(_DEFAULTS["image.interpolation_stage"])
        elif isinstance(artist, Patch) and artist is not figure.patch:
            _restyle_patch(artist)


def _restyle_patch(patch: Any) -> None:
    patch.set_antialiased(True)
    patch.get_path().should_simplify = False
    if not patch.get_linewidth():
        patch.set_edgecolor("none")
    elif isinstance(style := patch.get_linestyle(), tuple) and matplotlib.rcParams["lines.scale_dashes"]:
        patch.set_linestyle((0, [length / patch.get_linewidth() for length in style[1]]))
