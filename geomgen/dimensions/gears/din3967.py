"""DIN 3967 tooth thickness classes for gears, such as `cd25`."""

import re

from geomgen.dimensions.limits import Limits
from geomgen.dimensions.tables import Table
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import plain_text
from geomgen.messages import Joined
from geomgen.units import Length

_ALLOWANCES = Table(__file__, "din3967-upper-allowance")
_TOLERANCES = Table(__file__, "din3967-tolerance")
_LETTERS = ("a", "ab", "b", "bc", "c", "cd", "d", "e", "f", "g", "h")


def parse_tolerance_class(value: object) -> str:
    """The class as `cd25`. Drawings also write `25 cd`."""
    text = re.sub(r"^din ?3967|[ -]", "", plain_text(value).lower())
    match = re.fullmatch(r"(?P<before>[a-z]*)(?P<number>2[1-9]|30)(?P<after>[a-z]*)", text)
    if not match or bool(match["before"]) == bool(match["after"]) or _letter(match) not in _LETTERS:
        raise InputError.of(
            "not-a-din3967-class",
            "{value} is not a DIN 3967 class. Write an allowance ({letters}) "
            "and a tolerance (21 to 30), as in cd25. Or write stock.",
            value=quoted(value),
            letters=Joined(_LETTERS),
        )
    return _letter(match) + match["number"]


def _letter(match: re.Match[str]) -> str:
    return match["before"] + match["after"]


def thinning_limits(tolerance_class: str, pitch_diameter: float) -> Limits:
    """The least and the most that the class takes off the normal tooth thickness (−A_sne, −A_sni)."""
    allowances = _ALLOWANCES.row_for_size(pitch_diameter)
    tolerances = _TOLERANCES.row_for_size(pitch_diameter)
    if allowances is None or tolerances is None:
        raise InputError.of(
            "beyond-din3967",
            "DIN 3967 ends at a pitch diameter of 10000 mm, and this is {diameter:g}.",
            about="tolerance_class",
            diameter=Length(pitch_diameter),
        )
    least = abs(float(allowances[f"series_{tolerance_class[:-2]}"]))
    return Limits(least, least + float(tolerances[f"series_{tolerance_class[-2:]}"]))
