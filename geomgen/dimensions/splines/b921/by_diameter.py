"""An inch spline as catalogues name it, by its major diameter and its teeth and with no pitch: `7/8-13`."""

from typing import NamedTuple

from geomgen.dimensions.splines.b921.teeth import PITCHES, pitch_name
from geomgen.dimensions.splines.b921.wording import VOCABULARY
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.grammar import best_parse
from geomgen.inputs.words.rules import Fate
from geomgen.units import INCH

_SIZE_NAMES = ("teeth", "size", "major_diameter")
_STRAIGHT_SIDED = (4, 6, 10, 16)
_LARGEST = 6  # inches; a larger figure is the teeth
_MOST_OFF = 0.15  # teeth; a nominal diameter is (teeth + 1) / pitch, and a caliper reads a little under it


class NamedByDiameter(NamedTuple):
    """`other_words` are those of the callout that say neither figure, such as "hub"."""

    teeth: int
    inches: float
    other_words: str

    @property
    def may_be_straight(self) -> bool:
        """Whether SAE J499 has so many keys. So few teeth are seldom involute."""
        return self.teeth in _STRAIGHT_SIDED

    @property
    def designation(self) -> str | None:
        """That of the ANSI B92.1 spline with this diameter and these teeth, if there is one."""
        for pitch in PITCHES:
            if abs(self.inches * pitch - (self.teeth + 1)) <= _MOST_OFF:
                return f"{self.teeth}T {pitch_name(pitch)} {self.other_words}".strip()
        return None


def named_by_diameter(text: str) -> NamedByDiameter | None:
    """None unless the text has just these two figures, and the diameter is in inches."""
    parse = best_parse(text, VOCABULARY)
    figures = [figure for name in _SIZE_NAMES for figure in parse.texts(name)]
    counts = [figure for figure in figures if figure.isdecimal() and int(figure) > _LARGEST]
    counts = parse.texts("teeth") or counts or [figure for figure in figures if figure in ("4", "6")]
    diameters = [figure for figure in figures if figure not in counts]
    if parse.rest or parse.said("pitch") or len(counts) != 1 or len(diameters) != 1 or "mm" in diameters[0].lower():
        return None
    inches = parse_length(f"{diameters[0]}in" if diameters[0][-1].isdigit() else diameters[0]) / INCH
    others = (
        text[piece.start : piece.end]
        for piece in parse.pieces
        if piece.rule.fate is Fate.USED and not any(said.name in _SIZE_NAMES for said in piece.says)
    )
    return NamedByDiameter(int(counts[0]), inches, " ".join(others)) if inches <= _LARGEST else None
