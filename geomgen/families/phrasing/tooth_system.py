"""The words that gears and racks share: the size of the teeth, their two angles, and the hand of a helix."""

from itertools import islice

from geomgen.dimensions.limits import Limits
from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.lengths import SIZE
from geomgen.families.phrasing.questions import UNUSUAL, QuestionError
from geomgen.inputs.values import decimal, parse_angle
from geomgen.inputs.words.figures import ANGLE, DEGREES, FRACTION, INCHES, MILLIMETRES, NUMBER
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Fate, Rule, any_of, labelled
from geomgen.messages import Message

TOOTH_SIZES = ("module", "diametral_pitch", "circular_pitch")

_USUAL_PRESSURE_ANGLES = (14.5, 17.5, 20, 22.5, 25)
_ALWAYS_PRESSURE_ANGLES = (14.5, 20)  # the first is never a helix, and neither places a keyway or a screw
_PLACED_AT_ANGLES = {"keyway", "screws", "hole", "hole_count", "hole_circle", "pitch_circle", "end_chamfer"}
_SIDES = ("left", "right", "links", "rechts")
_CHAIN_NUMBERS = (25, 35, 41)  # which people call a pitch, and which no gear has
_USUAL_CIRCULAR_PITCHES = Limits(2.0, 80.0)  # mm
_STUB = {"addendum": 0.8, "dedendum": 1.0}  # in modules, as AGMA had them

_MODULE = rf"(?:normal |metric )?{any_of('module, modul, modulus, modulo, mod.')}|normalmodul|mn|m"
_DIAMETRAL = any_of(
    "d.p., n.d.p., diametral pitch, diametrical pitch, diametric pitch, normal diametral pitch, dia. pitch"
)
_CIRCULAR = any_of("c.p., circular pitch, teilung")
_PITCH = rf"(?:{NUMBER}|[1-3][ -]1/2)"
_PRESSURE = any_of("p.a., pressure angle, pressure, eingriffswinkel, α, alpha")
_HELIX = any_of("helix angle, helix, helical angle, h.a., schragungswinkel, β, beta")
_HELICAL = any_of(
    "helical, helix, schragstirnrad, schragzahnrad, schragverzahnt, schragverzahntes, schragverzahnung, schrag, schraeg"
)
_HERRINGBONE = any_of("herringbone, double helical, chevron, pfeilverzahnt, pfeilverzahnung")
_LEFT = any_of("left hand, left handed, left, l.h., l/h, linkssteigend, linksgangig, links")
_RIGHT = any_of("right hand, right handed, right, r.h., r/h, rechtssteigend, rechtsgangig, rechts")
_HAND = f"(?P<hand>{_LEFT}|{_RIGHT})"
_BESIDE_HELICAL = {"helical": YES, "unlabelled_helix": YES}
_SIGNED_ANGLE = rf"(?P<helix_angle>(?:(?<![0-9a-z°])[+-])?{ANGLE})"


def _is_pressure_angle(text: str) -> bool:
    """PA6 and PA12 are nylons."""
    return text not in ("6", "66", "46", "11", "12")


def _is_gear_pitch(text: str) -> bool:
    return decimal(text) not in _CHAIN_NUMBERS and (decimal(text) or 1) >= 1


TOOTH_WORDS = (
    Rule(rf"(?:{_MODULE})(?P<module>{NUMBER})(?: ?mm)?"),
    Rule(r"mod(?P<module>\.[5-9][0-9]?)"),  # Mod.2 is 2, but mod.8 may be either
    Rule(rf"(?:{_MODULE})(?: ?[=:] ?| of |[ -]| - )(?P<module>{NUMBER})(?: ?mm)?(?: pitch)?"),
    Rule(rf"(?P<module>{NUMBER})(?: ?mm)?[ -]?(?:{_MODULE})(?: pitch)?"),
    *labelled("diametral_pitch", _PITCH, before=_DIAMETRAL, after=_DIAMETRAL),
    *labelled("diametral_pitch", _PITCH, after="p|pitch", check=_is_gear_pitch),
    Rule(rf"(?:p|pitch){IS}(?P<diametral_pitch>12|16|20|24|32|48|64)", cost=DECISIVE),
    *labelled("circular_pitch", SIZE, before=_CIRCULAR, after=_CIRCULAR),
    *labelled(
        "circular_pitch",
        rf"(?:{NUMBER} ?(?:{MILLIMETRES}|{INCHES})|{FRACTION} ?{INCHES}?)",
        before="pitch",
        after="pitch",
        cost=DECISIVE / 2,
    ),
    Rule(rf"{_PRESSURE}{IS}(?P<pressure_angle>{ANGLE})(?: ?{DEGREES})?", check=_is_pressure_angle),
    Rule(rf"(?P<pressure_angle>{ANGLE})(?:[ -]?{DEGREES})?[ -]?{_PRESSURE}"),
    Rule(rf"{_HELIX}(?: ?[=:] ?| of | ?)(?P<helix_angle>[+-]?{ANGLE})(?: ?{DEGREES})?"),
    Rule(rf"{_SIGNED_ANGLE}(?:[ -]?{DEGREES})?(?: {_HAND})?[ -]?{_HELIX}"),
    Rule(rf"(?:{_HELICAL}|(?P<herringbone>{_HERRINGBONE})) {_SIGNED_ANGLE}(?:[ -]?{DEGREES})?", _BESIDE_HELICAL),
    Rule(rf"{_SIGNED_ANGLE}[ -]?{DEGREES} (?:{_HELICAL}|(?P<herringbone>{_HERRINGBONE}))", _BESIDE_HELICAL),
    # An angle alone is either. `read_tooth_system` judges which, from the rest of the phrase.
    Rule(
        rf"(?P<pressure_angle>{ANGLE})[ -]?{DEGREES}", {"unlabelled_pressure": YES}, cost=DECISIVE / 4, may_repeat=True
    ),
    Rule(rf"{_SIGNED_ANGLE}[ -]?{DEGREES}", {"unlabelled_helix": YES}, cost=DECISIVE / 4, may_repeat=True),
    Rule(r"(?P<pressure_angle>14[.,]5|14[ -]1/2)", cost=DECISIVE),
    Rule(_HELICAL, {"helical": YES}),
    Rule(r"(?:(?<=°)|(?<=° )|(?<=helix [0-9]{2} ))(?P<hand>[lr])", may_repeat=True),
    Rule(f"(?P<herringbone>{_HERRINGBONE})"),
    Rule(_HAND, may_repeat=True),
    Rule(
        any_of("spur, straight, straight cut, straight tooth, straight teeth, geradverzahnt, geradverzahntes, gerade"),
        {"straight": YES},
    ),
    Rule(r"stub(?: tooth| teeth)?", {"stub": YES}),
    Rule(any_of("involute, full depth, din 867, iso 53, agma, evolvente, evolventenverzahnung"), fate=Fate.FILLER),
)


def read_tooth_system(draft: Draft) -> None:
    for name in ("module", "diametral_pitch"):
        draft.give(name, (draft.text(name) or "").replace(",", ".") or None)
    draft.give("circular_pitch", draft.size("circular_pitch", usual=_USUAL_CIRCULAR_PITCHES))
    draft.pass_on("teeth")
    _read_pressure_angle(draft)
    _read_helix(draft)
    if draft.text("stub"):
        for name, modules in _STUB.items():
            draft.give(name, modules)
        draft.notes.append(
            Message(
                "phrase-stub-assumed",
                "Stub teeth are taken as the American ones, with an `addendum` of {addendum:g} and a `dedendum` of "
                "{dedendum:g}.",
                addendum=_STUB["addendum"],
                dedendum=_STUB["dedendum"],
            )
        )


def _read_pressure_angle(draft: Draft) -> None:
    if len(draft.parse.said("pressure_angle")) > 1 and draft.has("unlabelled_pressure"):
        draft.cost += DECISIVE  # the other is likelier the helix
    is_unlabelled = draft.text("unlabelled_pressure")
    said = draft.said("pressure_angle")
    if said is None:
        return
    draft.give("pressure_angle", said.text)
    angle = parse_angle(said.text)
    if angle not in _USUAL_PRESSURE_ANGLES:
        draft.cost += UNUSUAL if is_unlabelled else DECISIVE
    follows_feature = draft.beside(said, -1) & _PLACED_AT_ANGLES or draft.parse.line.folded[: said.start].endswith(
        " at "
    )
    if is_unlabelled and follows_feature and angle not in _ALWAYS_PRESSURE_ANGLES:
        raise _which_angle(draft, "pressure_angle", said.text)


def _read_helix(draft: Draft) -> None:
    hands = {_hand_of(word) for word in draft.texts("hand")}
    is_herringbone = bool(draft.texts("herringbone"))
    is_helical = bool(draft.text("helical") or is_herringbone)
    is_straight = bool(draft.text("straight"))
    is_unlabelled = draft.text("unlabelled_helix")
    angle = draft.text("helix_angle") or (draft.inputs.pop("helix_angle", None) if hands else None)
    draft.give("herringbone", is_herringbone or None)
    if angle is None:
        if (is_helical or hands) and "helix_angle" not in draft.inputs:
            message = Message(
                "phrase-without-helix", "Helical teeth need their angle, as in helix 15 left hand.", about="helix_angle"
            )
            raise draft.ask(message, cost=2 * DECISIVE)
        return
    if is_unlabelled and parse_angle(angle) == _ALWAYS_PRESSURE_ANGLES[0]:
        draft.cost += UNUSUAL
    elif is_unlabelled and not is_helical and (is_straight or not _is_hand_of(draft, parse_angle(angle))):
        draft.cost += 0 if hands else UNUSUAL
        raise _which_angle(draft, "helix_angle", angle)
    draft.give("helix_angle", _with_hand(draft, angle, hands, is_herringbone))


def _is_hand_of(draft: Draft, angle: float) -> bool:
    """Whether a hand shows an angle to be the helix. Beside 20°, a mere "left" may be where the gear goes."""
    words = draft.texts("hand")
    is_mere_side = all(word.casefold() in _SIDES for word in words)
    return bool(words) and not (is_mere_side and angle in _USUAL_PRESSURE_ANGLES)


def _which_angle(draft: Draft, name: str, angle: str) -> QuestionError:
    """The question about an angle with no label, which this reading says under that name."""
    message = Message(
        "phrase-which-angle",
        "Is {angle}° the `pressure_angle` or the `helix_angle`? No other angle can be given.",
        angle=angle,
    )
    offers = (draft.reworded([name], words) for words in (f"helix {angle}°", f"pressure angle {angle}°"))
    return draft.ask(message, *islice(offers, 1 if draft.has("hand") else 2), cost=0)


def _hand_of(word: str) -> str:
    return "left" if word.casefold().startswith("l") else "right"


def _with_hand(draft: Draft, angle: str, hands: set[str], is_herringbone: bool) -> str:
    """The helix angle with the sign of its hand."""
    by_sign = {"-": "left", "+": "right"}.get(angle[0])
    if len(hands | set(filter(None, [by_sign]))) > 1:
        message = Message(
            "phrase-both-hands",
            "The phrase gives both hands. A negative `helix_angle` is a left hand.",
        )
        raise draft.ask(message)
    if not (hands or by_sign or is_herringbone) and parse_angle(angle):
        draft.notes.append(
            Message("phrase-hand-assumed", "The hand is not given, so it is a right hand.", about="helix_angle")
        )
    return ("-" if "left" in (*hands, by_sign) else "") + angle.lstrip("+-")
