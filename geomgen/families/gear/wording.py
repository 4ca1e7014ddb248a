"""How a gear is spoken of, and what its outside diameter says."""

from geomgen.families.phrasing.body import WHEEL_BODY_WORDS, read_body
from geomgen.families.phrasing.common_words import PITCH_DIAMETER, TEETH
from geomgen.families.phrasing.diameters import diameter_differs, pitch_diameter_names
from geomgen.families.phrasing.draft import Draft, Phrasing
from geomgen.families.phrasing.lengths import SIZE, as_length
from geomgen.families.phrasing.questions import IMPLAUSIBLE, UNUSUAL, offering
from geomgen.families.phrasing.tooth_system import TOOTH_SIZES, TOOTH_WORDS, read_tooth_system
from geomgen.inputs.values import decimal, parse_angle, parse_length
from geomgen.inputs.words.figures import DIAMETER_WORD, LENGTH, NUMBER
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Rule, any_of, labelled, occurs
from geomgen.messages import Message
from geomgen.parts.design import Design
from geomgen.parts.usual_sizes import FINEST_MODULE
from geomgen.units import INCH

_SPLINE_ANGLE = 28  # degrees; from here on, involute teeth are likelier a spline's
_ROUNDED = 0.006  # of the diameter's unit; what a catalogue's figure may differ by
_ROUNDED_MM = 0.051  # since it may have one decimal
_MOST_TOPPED = 0.25  # modules; an outside diameter that is smaller by no more than this is turned so
_MOST_OFFERS = 3

_SHIFT = any_of(
    """profile shift, shift, profile shift coefficient, addendum modification, correction, profilverschiebung,
    profilverschiebungsfaktor"""
)
_AS_IN_ISO_4156 = Rule(rf"[0-9]+ ?z ?x ?{NUMBER} ?m")
_SIGNED = rf"[+-]?{NUMBER}"
_RING = any_of(
    """internal, internal teeth, inside teeth, ring, annulus, annular, hohlrad, innenzahnrad, innenzahnkranz,
    innenverzahnt, innenverzahnung"""
)
_VOCABULARY = (
    *TEETH,
    *TOOTH_WORDS,
    *WHEEL_BODY_WORDS,
    Rule(rf"(?:{_SHIFT})(?: x)?(?: ?[=:] ?| of | ?)(?P<shift>{_SIGNED})"),
    Rule(rf"(?P<shift>(?:(?<![0-9a-z])[+-])?{NUMBER}) {_SHIFT}"),
    Rule(rf"(?P<shift>- {NUMBER}) {_SHIFT}"),  # which may as well be a dash
    Rule(rf"x ?= ?(?P<shift>{_SIGNED})"),
    # A whole number after an x is as likely a quantity or a width.
    Rule(r"x(?P<shift> ?[+-][01]?(?:[.,][0-9]+)?|[01]?[.,][0-9]+|0)"),
    Rule(_RING, {"internal": YES}),
    Rule(any_of("external, ausenverzahnt, aussenverzahnt"), {"internal": "no"}),
    *PITCH_DIAMETER,
    *(Rule(rf"⌀ ?(?P<{name}>{LENGTH})", cost=DECISIVE) for name in ("bore", "diameter")),
    *labelled("diameter", SIZE, before=DIAMETER_WORD, after=DIAMETER_WORD, cost=DECISIVE),
    Rule(r"(?:din ?3967 )?(?P<tolerance_class>(?:ab|bc|cd|[a-h])(?:2[1-9]|30))", cost=DECISIVE, check=str.islower),
    Rule(rf"(?:iso ?1328(?:-1)?(?: class| grade)?|accuracy(?: class| grade)?){IS}(?P<accuracy_class>[0-9]{{1,2}})"),
)


def _interpret(draft: Draft) -> None:
    read_tooth_system(draft)
    draft.give("shift", (draft.text("shift") or "").replace(" ", "").replace(",", ".") or None)
    draft.pass_on("internal", "tolerance_class", "accuracy_class")
    if not draft.has("noun") and _reads_like_a_spline(draft):
        draft.cost += UNUSUAL
    if not draft.inputs.keys() & set(TOOTH_SIZES):
        _ask_for_tooth_size(draft)
    draft.require(*TOOTH_SIZES)
    draft.size_up()
    if draft.teeth_alone:
        _read_diameters(draft, draft.teeth_alone)
    else:  # the part will say what is wrong with its teeth
        draft.text("outside")
    draft.require("teeth")
    read_body(draft)


def _reads_like_a_spline(draft: Draft) -> bool:
    is_steep = (
        not draft.has("unlabelled_pressure") and parse_angle(draft.inputs.get("pressure_angle", 0)) >= _SPLINE_ANGLE
    )
    return is_steep or occurs(draft.parse.line.text, _AS_IN_ISO_4156)


def _ask_for_tooth_size(draft: Draft) -> None:
    """With the teeth and a diameter, offer the standard gears that have them."""
    teeth = decimal(draft.inputs.get("teeth", ""))
    name = next((name for name in ("outside", "diameter") if draft.has(name)), "pitch_diameter")
    written = draft.text(name)
    if not (teeth and written) or draft.inputs.get("internal") == YES:
        return
    length = as_length(written)
    diameter = parse_length(length)
    if decimal(length) and diameter / (teeth + 2) < FINEST_MODULE:
        diameter *= INCH
    tip_diameter = diameter * (teeth + 2) / teeth if name == "pitch_diameter" else diameter
    matches = draft.identify(teeth=int(teeth), tip_diameter=tip_diameter)[:_MOST_OFFERS]
    sizes = (" ".join(f"{key}={value:g}" for key, value in match.items() if key != "teeth") for match in matches)
    message = Message(
        "phrase-diameter-without-size",
        "The diameter does not settle the size of the teeth. What is the `module` or the `diametral_pitch`?",
    )
    raise draft.ask(message, *(draft.reworded([name], size) for size in sizes))


def _read_diameters(draft: Draft, design: Design[object]) -> None:
    """A ring's outside is an input. Any other diameter follows from the teeth, and so counts them or checks them."""
    if design.internal:
        draft.give(
            "outer_diameter",
            draft.size("outside", like="outer_diameter") or draft.size("diameter", like="outer_diameter"),
        )
    elif written := draft.size("diameter", like="tip_diameter"):
        _check_either_diameter(draft, design, written)
    names = [*pitch_diameter_names(draft), *([] if design.internal else ["outside"])]
    for name in names:
        if written := draft.size(name, like="tip_diameter"):
            if "teeth" not in draft.inputs:
                _give_teeth(draft, design, name, written)
            assert draft.teeth_alone
            _check_diameter(draft, draft.teeth_alone, name, written)


def _check_either_diameter(draft: Draft, design: Design[object], written: str) -> None:
    """A diameter with no name may be the outside or the pitch circle, so it can only confirm the teeth."""
    if "teeth" not in draft.inputs:
        message = Message("phrase-which-diameter", "Is {size} the outside or the pitch diameter?", size=written)
        raise draft.ask(message, *(draft.reworded(["diameter"], f"{label} {written}") for label in ("OD", "PD")))
    asked = parse_length(written)
    if all(abs(drawn - asked) > _rounding(written) for drawn in (design.circles.tip, design.circles.pitch)):
        error = diameter_differs(draft, "diameter", design.circles.tip, asked)
        error.cost = IMPLAUSIBLE
        raise error


def _drawn(design: Design[object], name: str) -> float:
    return design.circles.tip if name == "outside" else design.circles.pitch


def _rounding(written: str) -> float:
    return _ROUNDED * INCH if written.endswith("in") else _ROUNDED_MM


def _give_teeth(draft: Draft, design: Design[object], name: str, written: str) -> None:
    """The number of teeth that comes nearest to a diameter. `design` has some other number of them."""
    assert design.flanks
    each_tooth = design.circles.pitch / design.flanks.teeth
    teeth = design.flanks.teeth + round((parse_length(written) - _drawn(design, name)) / each_tooth)
    draft.give("teeth", teeth)
    draft.size_up()
    draft.notes.append(
        Message("phrase-teeth-from-diameter", "A diameter of {size} has {teeth} `teeth`.", size=written, teeth=teeth)
    )


def _check_diameter(draft: Draft, design: Design[object], name: str, written: str) -> None:
    assert design.scale
    short = _drawn(design, name) - parse_length(written)
    if abs(short) <= _rounding(written):
        return
    if name == "outside" and 0 < short <= _MOST_TOPPED * design.scale.module:
        draft.give("tip_diameter", written)
        return
    error = diameter_differs(draft, name, _drawn(design, name), parse_length(written))
    is_near = abs(short) <= 2 * design.scale.module
    error.cost = 0 if is_near else IMPLAUSIBLE
    if name == "outside" and is_near and not draft.has("shift"):
        shift = -short / design.scale.module / 2
        offering(error, (draft.reworded([name], words) for words in (f"tip_diameter={written}", f"shift {shift:.3f}")))
    raise error


WORDING = Phrasing(
    nouns=any_of(
        """gear, gears, gear wheel, wheel, pinion, pinion gear, cog, cog wheel, zahnrad, stirnrad, stirnzahnrad, ritzel,
        motorritzel, antriebsritzel"""
    ),
    vocabulary=_VOCABULARY,
    interpret=_interpret,
    could_be=lambda text: True,
)
