"""The words for a bore: its size, its fit and its shape, or its spline."""

import re
from contextlib import suppress

from geomgen.dimensions.splines.b921.by_diameter import named_by_diameter
from geomgen.errors import InputError
from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.lengths import SIZE, as_length
from geomgen.families.phrasing.questions import IMPLAUSIBLE
from geomgen.inputs.values import decimal
from geomgen.inputs.words.figures import DIAMETER_WORD
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Fate, Rule, Said, Vocabulary, any_of
from geomgen.inputs.words.tokens import tokenize
from geomgen.messages import Message
from geomgen.parts.body.inputs import splined_bore

_PLAIN = any_of(
    "round, bearing, plain, finished, finish, pilot, stock, rough, min., minimum, straight, centre, center, through"
)
_HOLE = (
    rf"(?:{_PLAIN}[ -]?)?(?:bore|bored(?: to)?|hole)(?:[ -]?(?:{DIAMETER_WORD}|size))?"
    rf"|(?:inside|inner|internal)[ -]?(?:{DIAMETER_WORD}|bore)|"
    + any_of("i.d., bohrung, bohrungsdurchmesser, fertigbohrung, vorbohrung, innendurchmesser")
)
_SHAFT = rf"(?:(?:motor|round|drive|crank|jack)[ -]?)?(?:shaft|axle|arbor|welle)(?:[ -]?(?:{DIAMETER_WORD}|size))?"
_SHAPES = {
    "hex": any_of("hex., hexagon, hexagonal, sechskant, innensechskant"),
    "square": any_of("square, sq., vierkant, innenvierkant"),
    "DD": any_of("dd, double d, double flat, two flats"),
    "D": any_of("d, d shaped, d shape, d flat, d cut, d type, flatted"),
}
_POLYGON = f"(?P<bore_shape>{_SHAPES['hex']}|{_SHAPES['square']})"
_FLATTED = f"(?P<bore_shape>{_SHAPES['DD']}|{_SHAPES['D']})"
_SHAPE = f"(?P<bore_shape>{'|'.join(_SHAPES.values())})"
_ACROSS_FLATS = r"(?:a/?f|(?:across|over|to)(?: the)? flats?)"
_GRADE = "(?:[5-9]|1[0-3])"
_ANY_FIT = rf"(?P<bore_fit>(?:js|[e-hjkmnp]){_GRADE})"
_SIZE = rf"(?P<bore>{SIZE})"

_SPLINED = r"(?:splined?|internal spline)(?: (?:bore|hole|hub))?"
_SPLINE_MARK = re.compile(r"[0-9] ?x ?[0-9]|sae|iso|din|ansi|[0-9]/(?:[1-9][02468]|[68])\b|z ?x")
_DESIGNATION = r"(?P<bore_spline>(?!with )[a-z0-9].*[a-z0-9°\")])"


def _hub_named(text: str) -> str | None:
    """The designation of a spline's hub, if that is all that some text holds."""
    if not _SPLINE_MARK.search(tokenize(text).folded):
        return None
    with suppress(InputError):
        splined_bore(text)
        return text
    with suppress(InputError):
        by_diameter = named_by_diameter(text)
        return by_diameter.designation if by_diameter and not by_diameter.may_be_straight else None
    return None


def _is_designation(text: str) -> bool:
    """Whether some text names a hub without the word spline beside it, as the `3/4 15T` of a sprocket does not."""
    return _hub_named(text) == text


def bore_words(on_a_shaft: bool) -> Vocabulary:
    """The rules for a bore. A wheel's may be called by its shaft, which on a spline would be the part itself."""
    label = f"(?:{_HOLE}|{_SHAFT})" if on_a_shaft else f"(?:{_HOLE})"
    return (
        Rule(rf"{label}{IS}{_SIZE}{_ANY_FIT}?(?: {DIAMETER_WORD})?"),
        Rule(rf"{label}{IS}{_ANY_FIT} {_SIZE}"),
        Rule(rf"{label}{IS}{_SHAPE}{IS}{_SIZE}(?: ?{_ACROSS_FLATS})?"),
        Rule(rf"{label}{IS}{_SIZE} ?{_SHAPE}"),
        Rule(rf"{_SIZE} ?{_ANY_FIT}?(?:[ -]?(?:{DIAMETER_WORD}|{_ACROSS_FLATS}|id))?(?:[ -]?{_SHAPE})?[ -]?{label}"),
        Rule(rf"{_SIZE} ?{_ANY_FIT}?[ -]?keyed[ -]?{label}?", {"keyway": YES}),
        Rule(rf"keyed[ -]{label}(?:{IS}{_SIZE})?", {"keyway": YES}),
        Rule(rf"{_SIZE} ?{_ANY_FIT}?(?: ?{_ACROSS_FLATS})?[ -]?{_POLYGON}(?: ?{_ACROSS_FLATS})?"),
        Rule(rf"{_POLYGON}(?: {label})?{IS}{_SIZE}(?: ?{_ACROSS_FLATS})?"),
        Rule(rf"(?:{label}{IS})?{_SIZE} ?{_ANY_FIT}? ?{_FLATTED} ?(?P<flat>{SIZE})(?: {label})?"),
        Rule(rf"{_FLATTED}[ -]{label}{IS}{_SIZE}"),
        Rule(rf"{_SIZE} ?(?P<bore_fit>h{_GRADE})", cost=DECISIVE / 4),
        Rule(rf"{_SIZE} round"),
        Rule(rf"{_SHAPE}[ -]?{label}"),
        Rule(_POLYGON, cost=DECISIVE / 4),
        Rule(rf"(?P<flat>{SIZE}) ?(?:{_ACROSS_FLATS}|flats?)"),
        Rule(rf"(?:{_ACROSS_FLATS}|flats?(?: at)?){IS}(?P<flat>{SIZE})"),
        Rule(rf"(?P<bore_fit>[e-h]{_GRADE}|js[5-8])(?: (?:fit|tolerance))?(?: {label})?"),
        Rule(r"(?P<bore_fit>[jkmnp][6-8])(?: fit)?", cost=1.5 * DECISIVE),  # likelier a module, or a screw
        Rule(rf"{_PLAIN}[ -]?bore|vorgebohrt|vorbohrung", {"open_bore": YES}, cost=DECISIVE / 4),
        Rule(r"a/?f|across flats", fate=Fate.LINK, cost=DECISIVE),
        Rule(rf"{_SPLINED}{IS}{_DESIGNATION}", cost=DECISIVE / 4, check=_hub_named),
        Rule(rf"{_DESIGNATION} {_SPLINED}", cost=DECISIVE / 4, check=_hub_named),
        Rule(rf"{label}{IS}{_DESIGNATION}", cost=DECISIVE / 4, check=_is_designation),
        Rule(rf"{_DESIGNATION} {label}", cost=DECISIVE / 4, check=_is_designation),
    )


def read_bore(draft: Draft) -> None:
    draft.give("bore", _hub_named(draft.text("bore_spline") or ""))
    shape = _shape_of(draft)
    size = draft.size("bore")
    if size is None and shape in ("hex", "square"):
        size = draft.size("flat", like="bore")
    is_left_open = draft.text("open_bore")
    if size is None:
        if shape:
            raise draft.ask(Message("phrase-shape-without-size", "How large is the {shape} `bore`?", shape=shape))
        if is_left_open and "bore" not in draft.inputs:
            draft.notes.append(Message("phrase-bore-open", "The size of the `bore` is not given, so there is none."))
        return
    fit = _fit_of(draft, size)
    parted = " " if fit and size[-1].isalpha() else ""
    draft.give("bore", " ".join(filter(None, (size + parted + fit, *_shape_and_flat(draft, shape, size)))))


def _fit_of(draft: Draft, size: str) -> str:
    """The bore's ISO 286 class, if any. One in lower case is a shaft's, unless it is an h7 that was typed in haste."""
    said = draft.said("bore_fit")
    if said is None:
        return ""
    fit = said.text
    if not _is_of_bore(draft, said):
        message = Message(
            "phrase-stray-fit", "What does {fit} belong to? A `bore` has its fit right after it.", fit=fit
        )
        raise draft.ask(message, cost=IMPLAUSIBLE)
    if fit.islower() and (fit[0] != "h" or re.search(_SHAFT, draft.parse.line.folded)):
        message = Message("phrase-shaft-class", "{fit} is a shaft's class. What fit is the `bore` to have?", fit=fit)
        raise draft.ask(message, draft.reworded(["bore", "bore_fit"], f"bore {size} H7"))
    return fit.upper()


def _is_of_bore(draft: Draft, fit: Said) -> bool:
    """Whether a fit stands by the bore. An H that follows no other size can be nothing else, wherever it stands."""
    if any(draft.beside(fit, step) & {"bore", "bore_shape", "flat"} for step in (-1, 0, 1)):
        return True
    return fit.text[0] == "H" and not draft.beside(fit, -1) - {"teeth", "module", "diametral_pitch", "noun"}


def _shape_of(draft: Draft) -> str | None:
    words = {tokenize(text).folded for text in draft.texts("bore_shape")}
    shapes = [shape for shape, pattern in _SHAPES.items() if any(re.fullmatch(pattern, word) for word in words)]
    if len(shapes) > 1:
        raise draft.ask(Message("phrase-two-shapes", "The `bore` is given two shapes."), cost=IMPLAUSIBLE)
    return shapes[0] if shapes else None


def _shape_and_flat(draft: Draft, shape: str | None, size: str) -> tuple[str | None, ...]:
    if shape in ("hex", "square"):
        return (shape,)
    written = draft.text("flat")
    flat = as_length(written) if written else None
    if flat and decimal(flat):  # it is in the unit of the diameter
        flat += size[-2:] if size[-1].isalpha() else ""
    elif flat and decimal(size):
        flat = flat.removesuffix("mm")
    if shape and not flat:
        raise draft.ask(
            Message(
                "phrase-flat-missing",
                "What is the size over the flat of the `bore`? Write it like 8 D 7.5, for 7.5 from the flat to the far "
                "side, or 10 DD 8.5, for 8.5 across two flats.",
            )
        )
    return (shape or "D", flat) if flat else ()
