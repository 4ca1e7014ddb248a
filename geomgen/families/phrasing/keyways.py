"""The words for a keyway, and what its sizes mean: `8x7` is a key, `8x3.3` a slot, and `1/4 x 1/8` an American one."""

import math
from contextlib import suppress

from geomgen.dimensions.fits.body import RoundBore, parse_round_bore
from geomgen.dimensions.fits.keyways import Keyway, ansi_depth, din_key_depth, standard_keyway
from geomgen.errors import InputError
from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.lengths import SIZE
from geomgen.families.phrasing.questions import IMPLAUSIBLE
from geomgen.inputs.values import is_in_inches, parse_length
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Rule, any_of, labelled
from geomgen.messages import Message
from geomgen.units import Length

_KEY = r"(?:(?:standard|std\.?|square|parallel) )?" + any_of(
    "key way, key seat, key slot, key, k.w., k/w, passfedernut, passfeder, keilnut, nut"
)
_FIT = "(?P<keyway_fit>js9|p9|d10)"
_WIDTH = f"(?P<keyway_width>{SIZE})"
_SECTION = rf"{_WIDTH}(?: ?{_FIT})?(?: ?x ?(?P<keyway_height>{SIZE}))?"
_KEYED = {"keyway": YES}

KEYWAY_WORDS = (
    Rule(rf"(?:{_FIT} )?{_KEY}(?:: ?yes)?|keyed|keywayed|genutet", _KEYED),
    Rule(rf"(?:1|one|single)(?: x)? {_KEY}", _KEYED),
    Rule(rf"{_KEY}{IS}{_WIDTH} ?x ?(?P<keyway_height>{SIZE}) ?x ?{SIZE}", _KEYED),  # the key's length is its own affair
    Rule(rf"{_KEY}{IS}(?P<keyway_length>{SIZE}) (?:long|lang)", _KEYED, cost=-DECISIVE),
    Rule(rf"{_KEY}(?: fit)?{IS}{_FIT}", _KEYED),
    Rule(rf"{_KEY}(?: size)?{IS}{_SECTION}(?: wide)?", _KEYED),
    Rule(rf"{_KEY}(?: size)?{IS}{_WIDTH} ?x ?(?P<keyway_height>{SIZE}) ?{_FIT}", _KEYED),
    Rule(rf"{_KEY} \({_SECTION}\)", _KEYED),
    Rule(rf"{_SECTION}(?: wide)?[ -]?{_KEY}", _KEYED),
    Rule(rf"(?:{_KEY} width(?!=)|nutbreite){IS}{_WIDTH}", _KEYED | {"may_be_face": YES}, cost=-DECISIVE),
    Rule(rf"{_KEY}{IS}{_WIDTH} wide(?: x| by| and|,)? (?P<keyway_depth>{SIZE}) deep", _KEYED, cost=-DECISIVE),
    Rule(rf"{_WIDTH} wide(?: x| by| and|,)? (?P<keyway_depth>{SIZE}) deep {_KEY}", _KEYED, cost=-DECISIVE),
    *labelled("keyway_depth", SIZE, before=rf"{_KEY} depth|nuttiefe", after="deep|tief"),
    Rule(r"din ?6885(?:[/-]1| a\b)?|bs ?4235", {"keyway": YES, "keyway_standard": "DIN 6885"}, longest_only=True),
    Rule(r"(?:ansi |asme )?b ?17\.1", {"keyway": YES, "keyway_standard": "ANSI B17.1"}),
)

_WIDEST = 0.45  # of the bore; the standards' keys are a fifth to a third of it
_NARROWEST = 0.1  # of the bore; a smaller whole number counts the keyways
_LOWEST_KEY = 0.55  # of its width; a key is at least so high, and a keyway no deeper than half
_LOWEST_INCH_KEY = 0.65
_SAME = 0.03  # mm; one size, rounded differently


def read_keyway(draft: Draft) -> None:
    draft.pass_on("keyway")
    draft.give("keyway_fit", (draft.text("keyway_fit") or "").upper() or None)
    width = draft.size("keyway_width")
    draft.give("keyway_width", width)
    bore = _round_bore(draft)
    standard = _listed_keyway(bore) if bore else None
    if (asked := draft.text("keyway_standard")) and standard and asked != standard.standard:
        message = Message(
            "phrase-other-keyway-standard",
            "This `bore` gets the keyway of {usual}, not of {asked}. Give the keyway's width and depth instead.",
            usual=standard.standard,
            asked=asked,
        )
        raise draft.ask(message)
    if width and bore and parse_length(width) > _WIDEST * bore.nominal:
        draft.cost += IMPLAUSIBLE
    is_standard = width and standard and math.isclose(parse_length(width), standard.width, abs_tol=_SAME)
    if draft.text("may_be_face") and standard and not is_standard:
        draft.cost += DECISIVE  # "keyway width 10" is then as likely a keyway, and a width of 10
    if width and bore and width.isdecimal() and int(width) < _NARROWEST * bore.nominal:
        message = Message(
            "phrase-keyway-count", "One `keyway` is made. If {width} is its width, write the unit.", width=width
        )
        raise draft.ask(message, cost=IMPLAUSIBLE)
    if draft.text("keyway_length"):
        raise draft.ask(
            Message("phrase-keyway-length", "A `keyway` runs right through, so it has no length of its own.")
        )
    second = draft.size("keyway_depth") or draft.size("keyway_height", like="keyway_depth")
    if second and width and bore:
        _give_depth(draft, bore, standard, parse_length(width), second)
    else:
        draft.give("keyway_depth", second)


def _round_bore(draft: Draft) -> RoundBore | None:
    with suppress(InputError):
        return parse_round_bore(draft.inputs.get("bore", ""))
    return None


def _listed_keyway(bore: RoundBore) -> Keyway | None:
    with suppress(InputError):
        return standard_keyway(bore.nominal, bore.in_inches)
    return None


def _give_depth(draft: Draft, bore: RoundBore, standard: Keyway | None, width: float, written: str) -> None:
    """Set the depth on the centre line from a keyway's second size, unless that is the standard's."""
    size = parse_length(written)
    lowest = _LOWEST_INCH_KEY if is_in_inches(written) else _LOWEST_KEY
    is_key = draft.has("keyway_height") and size > lowest * width and not _is_depth_of(standard, size)
    depth: float | None = size
    if is_in_inches(written) and width < bore.nominal:
        depth = ansi_depth(bore.nominal, width, size / 2 if is_key else size)
    elif is_key:
        depth = din_key_depth(width, size)
    if depth is None:
        message = Message(
            "phrase-unlisted-key",
            "DIN 6885 has no key of {width:g} by {height:g}. How deep is the keyway? Give it as `keyway_depth`.",
            width=Length(width),
            height=Length(size),
        )
        raise draft.ask(message)
    if _is_depth_of(standard, depth) and depth != size:
        return
    draft.give("keyway_depth", written if depth == size else f"{depth:.3f}mm")
    if depth != size:
        draft.notes.append(
            Message(
                "phrase-keyway-depth",
                "{size:g} is taken as {meaning}, which makes the `keyway_depth` {depth:.3f} on its centre line.",
                size=Length(size),
                meaning="the key's height" if is_key else "the depth at the keyway's side",
                depth=Length(depth),
            )
        )


def _is_depth_of(standard: Keyway | None, depth: float) -> bool:
    return bool(standard and math.isclose(standard.depth, depth, abs_tol=_SAME))
