"""Chains written as pitch × inner width, and perhaps × roller: `1/2 x 5/16`, `12.7x7.75x8.51`."""

import math
from dataclasses import dataclass

from geomgen.dimensions.chains.catalogue import Chain, distinct_chains
from geomgen.errors import InputError
from geomgen.inputs.values import decimal, is_in_inches, parse_length
from geomgen.units import INCH

_LONGEST_INCH_PITCH = 4.5  # no chain is this short in mm, or longer in inches
_PITCH_ROUNDING = 0.004  # 9.5 for 9.525
_NOMINAL_WIDTH = 0.055  # 12B is sold as 3/4 x 7/16, but is 5 % wider
_NEAR_WIDTH = 0.03  # between makers; the teeth, at 0.95 of the width, still enter
_SAME = 0.025  # mm; one figure, rounded differently


@dataclass(frozen=True)
class WrittenSize:
    """A width in inches is a trade size, which several chains may share."""

    pitch: float
    width: float | None
    roller: float | None
    nominal: bool

    def has_pitch_of(self, chain: Chain) -> bool:
        return math.isclose(chain.pitch, self.pitch, rel_tol=_PITCH_ROUNDING)

    def describes(self, chain: Chain) -> bool:
        share = _NOMINAL_WIDTH if self.nominal else _NEAR_WIDTH
        return (
            self.has_pitch_of(chain)
            and math.isclose(chain.inner_width or 0, self.width or 0, rel_tol=share)
            and (self.roller is None or abs(chain.roller_diameter - self.roller) <= 2 * _SAME)
        )

    def matches(self) -> list[Chain]:
        """The chains that it may mean. A width in mm that is a chain's own rules out those that are merely near."""
        near = [chain for chain in distinct_chains() if self.describes(chain)]
        exact = [chain for chain in near if self._width_off(chain) <= _SAME]
        return exact if exact and not self.nominal else near

    def of_its_pitch(self) -> list[Chain]:
        """The nearest in width first."""
        found = [chain for chain in distinct_chains() if self.has_pitch_of(chain)]
        return sorted(found, key=self._width_off) if self.width else found

    def _width_off(self, chain: Chain) -> float:
        return abs((chain.inner_width or 0) - (self.width or 0))


def read_size(text: str) -> WrittenSize | None:
    """The size that plain capitals spell, if they spell one. A lone whole number is a name, not a pitch."""
    first, *others = (figure.strip() for figure in text.split("X"))
    if len(others) > 2 or (not others and first.isdigit()):
        return None
    try:
        pitch, in_inches = _length(first, _LONGEST_INCH_PITCH)
        # A width or a roller is less than the pitch, which tells `1 x 0.625` from `1 x 17`.
        sizes = [_length(figure, pitch / INCH if in_inches else 0) for figure in others]
    except InputError:
        return None
    width, nominal = sizes[0] if sizes else (None, False)
    return WrittenSize(pitch, width, sizes[1][0] if sizes[1:] else None, nominal)


def _length(figure: str, most_inches: float) -> tuple[float, bool]:
    """In mm, and whether it was written in inches. A fraction is inches, and so is a small enough bare number."""
    bare = decimal(figure)
    if ("/" in figure and figure[-1].isdigit()) or (bare is not None and bare <= most_inches):
        figure += "in"
    return parse_length(figure), is_in_inches(figure)
