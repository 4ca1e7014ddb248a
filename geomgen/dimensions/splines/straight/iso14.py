"""ISO 14, whose light and medium series are DIN 5462 and DIN 5463, and the heavy series of DIN 5464."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from geomgen.dimensions.fits.iso286 import fit_limits, standard_tolerance
from geomgen.dimensions.splines.half import SplineHalf, Toleranced
from geomgen.dimensions.splines.halves import Half, agreed_half, unpaired_classes
from geomgen.dimensions.splines.notations import DEEPEST, MOST_KEYS
from geomgen.dimensions.splines.standard import Choices, Listed, Standard
from geomgen.dimensions.splines.straight.keys import SHAFT_FITS, Classes, Keys, asked_fit, asked_halves
from geomgen.dimensions.splines.straight.wording import METRIC_NAME, METRIC_VOCABULARY, MetricWords, metric_words
from geomgen.dimensions.tables import Table
from geomgen.errors import InputError, quoted
from geomgen.inputs.words.rules import occurs
from geomgen.messages import Joined, Message, in_context

_SIZES = Table(__file__, "iso14-sizes")
_DIN = {"light": "5462", "medium": "5463", "heavy": "5464"}
_RARITY = {"5462": 1.0, "5463": 0.0, "5464": 2.0}
_HUB = Classes("H7", "H10", "H9")  # as broached; one that is hardened afterwards has H11 on its width
_SYMMETRY_GRADE = 7  # IT7 of the key's width gives the standard's table of symmetry
_COARSEST_CENTERING = 9  # the grade; a coarser diameter is only there to clear
_FORM = "Write keys x minor x major diameter, like ISO 14 6x23x26, or with classes, like 6x23f7x26a11x6d10."


class _Size(NamedTuple):
    keys: int  # N
    minor: float  # d
    major: float  # D
    width: float  # B
    chamfer: float
    chamfer_tolerance: float
    radius: float
    din: str
    recalled: bool

    def __str__(self) -> str:
        return f"{self.keys}x{self.minor:g}x{self.major:g}"

    @property
    def standard(self) -> str:
        return "DIN 5464" if self.din == "5464" else "ISO 14"


@cache
def _sizes() -> list[_Size]:
    def size(row: dict[str, str]) -> _Size:
        names = ("d", "D", "B", "chamfer", "chamfer_plus_tolerance", "root_radius_max")
        minor, major, width, chamfer, tolerance, radius = (float(row[name]) for name in names)
        recalled = row["chamfer_status"] == "recalled"
        return _Size(int(row["N"]), minor, major, width, chamfer, tolerance, radius, _DIN[row["series"]], recalled)

    return sorted(map(size, _SIZES), key=lambda each: (each.major, each.minor, each.keys))


def _claims(text: str) -> bool:
    """Bare figures of DIN 5480 start with the largest, and these with the smallest."""
    if occurs(text, METRIC_NAME):
        return True
    try:
        words = metric_words(text)
    except InputError:
        return False
    if words is None or len(words.figures) not in (3, 4):
        return bool(words and words.letter in ("KN", "KW"))
    count, minor, major = figures = words.figures[:3]
    in_order = count <= min(MOST_KEYS, minor) and minor < major <= DEEPEST * minor
    return in_order or any(sorted(figures) == [*size[:3]] for size in _sizes())


def _read(text: str, choices: Choices) -> tuple[SplineHalf, ...]:
    words = metric_words(text)
    if words is None or not 2 <= len(words.figures) <= 4:
        raise InputError.of(
            "not-a-straight-sided-designation",
            "{value} is not the designation of a straight-sided spline. {way_out}",
            value=quoted(text),
            way_out=_FORM,
        )
    size = _size(text, words, choices)
    standard = f"DIN {words.din}" if words.din else size.standard
    named, shaft, hub = _written_classes(text, words)
    fit = asked_fit(choices, words.fit)
    return tuple(
        _half(standard, size, internal, hub if internal else shaft, fit, choices.root_radius)
        for internal in asked_halves(text, named, choices, f"{standard} hub {size}")
    )


def _size(text: str, words: MetricWords, choices: Choices) -> _Size:
    """The listed size. Catalogues leave out the count, and drawings may add the width."""
    figures = words.figures
    first = int(len(figures) == 2)
    alike = [size for size in _sizes() if size[first : first + len(figures)] == figures]
    fitting = [size for size in alike if words.din in (None, size.din)]
    if not words.din and occurs(text, METRIC_NAME):
        fitting = [size for size in alike if size.standard == "ISO 14"]
    if len(fitting) == 1:
        return fitting[0]
    if fitting:
        error = InputError.of("iso14-needs-keys", "{value} needs its number of keys.", value=quoted(text))
    elif alike:
        error = InputError.of("iso14-other-series", "{value} belongs to another series.", value=quoted(text))
    else:
        wanted = sorted(figures[:3])
        alike = [min(_sizes(), key=lambda size: math.dist(size[:3][first:], wanted))]
        error = _unlisted(text, figures, alike[0])
    for size in alike:
        name = " ".join(filter(None, (size.standard, None if choices.as_bore else words.half, str(size))))
        changes = {"bore" if choices.as_bore else "designation": name}
        error.advising("For {keys} keys, write {name}.", changes, keys=size.keys, name=name)
    raise error


def _unlisted(text: str, figures: tuple[float, ...], nearest: _Size) -> InputError:
    """The error for figures that are those of no listed size."""
    if nearest[:3] == figures[:3]:
        return InputError.of(
            "iso14-wrong-width",
            "{value} has the wrong width: that of {size} is {width:g}.",
            value=quoted(text),
            size=str(nearest),
            width=nearest.width,
        )
    return InputError.of(
        "not-an-iso14-size",
        "{value} is no size of ISO 14 or DIN 5462 to 5464, which are written keys x minor x major diameter.",
        value=quoted(text),
    )


def _written_classes(text: str, words: MetricWords) -> tuple[Half | None, Classes, Classes]:
    """The half that is named, by a word or by the case of the classes, and the shaft's and the hub's classes."""
    written = words.classes
    if len(written) > 2:
        if written[0]:
            raise InputError.of(
                "class-on-key-count",
                "{tolerance_class} stands after the number of keys, which has no class. {way_out}",
                tolerance_class=written[0][0],
                way_out=_FORM,
            )
        written = written[1:]
    # Title blocks write all in capitals. A hub's diameters are always H.
    unlike_hub = any(not each.startswith("H") for classes in written[:2] for each in classes)
    if text.isupper() and (words.half == "shaft" or (unlike_hub and not words.half)):
        written = tuple(tuple(map(str.lower, classes)) for classes in written)
    if any(len(classes) == 2 and classes[0].isupper() == classes[1].isupper() for classes in written):
        raise unpaired_classes("23H7/f7")
    shaft, hub = (
        Classes(*("".join(each for each in classes if each.isupper() == capital) for classes in written))
        for capital in (False, True)
    )
    if words.half == "joint" or (any(shaft) and any(hub)):
        return words.half or "joint", shaft, hub
    by_case: Half | None = "shaft" if any(shaft) else "hub" if any(hub) else None
    return agreed_half(words.half, by_case, next(filter(None, (*shaft, *hub)), "")), shaft, hub


def _agrees(written: Classes, usual: Classes) -> bool:
    return all(one in ("", other) for one, other in zip(written, usual, strict=True))


def _shaft_fit(written: Classes, fit: str | None) -> str:
    """The fit that supplies the classes which are not written."""
    if fit and not _agrees(written, SHAFT_FITS[fit]):
        raise InputError.of(
            "fit-contradicts-classes",
            "A {fit} fit is {classes}, but the designation has other classes.",
            about="fit",
            fit=fit,
            classes=Joined(SHAFT_FITS[fit]),
        ).advising("Leave out `fit`.", {"fit": None})
    return fit or max(SHAFT_FITS, key=lambda name: sum(map(str.__eq__, written, SHAFT_FITS[name])))


def _centering(classes: Classes) -> str:
    minor, major = (int("".join(filter(str.isdigit, each))) <= _COARSEST_CENTERING for each in classes[:2])
    if minor and major:
        raise InputError.of(
            "two-centring-diameters",
            "Only one diameter can centre a spline, but {minor} on the minor and {major} on the major "
            "are both close fits. Give the other a grade of 10 or more.",
            minor=classes.minor,
            major=classes.major,
        )
    return "minor diameter" if minor else "major diameter" if major else "flanks"


def _half(
    standard: str, size: _Size, internal: bool, written: Classes, fit: str | None, radius: float | None
) -> SplineHalf:
    taken = "" if internal else _shaft_fit(written, fit)
    usual = SHAFT_FITS.get(taken, _HUB)
    classes = Classes(*(one or other for one, other in zip(written, usual, strict=True)))
    sizes = list(zip((size.minor, size.major, size.width), classes, strict=True))
    minor, major, width = (Toleranced(nominal, fit_limits(nominal, each)) for nominal, each in sizes)
    keys = Keys(
        internal=internal,
        count=size.keys,
        minor=minor,
        major=major,
        width=width,
        centering=_centering(classes),
        form_diameter=size.major - 2 * size.chamfer if internal else size.minor + 2 * size.chamfer,
        largest_radius=size.radius,
        chamfer=size.chamfer,
        chamfer_tolerance=size.chamfer_tolerance,
        symmetry=standard_tolerance(size.width, _SYMMETRY_GRADE),
        classes=classes,
    )
    note = Message(
        "iso14-sources",
        "The fits are {relation} ISO 14 (single source), "
        "and the chamfers and root radii those of GOST 1139 ({status}).",
        relation="those of" if size.standard == "ISO 14" else "borrowed from",
        status="recalled" if size.recalled else "single source",
    )
    if internal and not written.width:
        note = in_context(
            note, "The slots are H9, as broached; ISO 14 has H11 for a hub that is treated afterwards. {message}"
        )
    elif not (internal or fit or all(written)):
        note = in_context(
            note, "Classes not given are those of a {fit} fit ({classes}). {message}", fit=taken, classes=Joined(usual)
        )
    figures = "x".join(f"{nominal:g}{each}" for nominal, each in sizes)
    designation = f"{standard} {'hub' if internal else 'shaft'} {size.keys}x{figures}"
    return keys.half(standard, designation, str(size), radius, [note])


def _listed(teeth: int | None) -> Iterator[Listed]:
    for size in _sizes():
        if teeth in (None, size.keys):
            also = f"DIN {size.din} {size}" if size.standard == "ISO 14" else ""
            yield Listed(f"{size.standard} {size}", size.keys, size.major, rarity=_RARITY[size.din], also=also)


ISO_14 = Standard(
    name="ISO 14",
    also=("DIN ISO 14", "DIN 5462", "DIN 5463", "DIN 5464"),
    example="ISO 14 6x23x26",
    vocabulary=METRIC_VOCABULARY,
    claims=_claims,
    read=_read,
    takes=("fit", "root_radius"),
    listed=_listed,
)
