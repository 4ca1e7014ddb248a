"""The words for bolt holes, lightening holes and spokes."""

from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.lengths import SIZE
from geomgen.inputs.words.figures import COUNT, DIAMETER_WORD, count_of
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Rule, any_of, labelled
from geomgen.messages import Joined, Message

PITCH_CIRCLE = any_of("p.c.d., teilkreis, teilkreisdurchmesser, tk")  # of the holes, if there are any

_KIND = r"(?:(?:bolt|mounting|fixing|clearance|through|thru|screw|(?P<lightening>lightening|lightning))[ -]?)?"
_HOLES = rf"(?:{_KIND}holes?|bolts?|{any_of('bohrungen, locher, lochern, loch, befestigungsbohrungen')})"
_MANY_HOLES = rf"(?:{_KIND}holes|(?:bolt|mounting)[ -]?hole|bohrungen|locher)"
_COUNT = f"(?P<hole_count>{COUNT})"
_HOLE = f"(?P<hole>{SIZE})(?: {DIAMETER_WORD})?"
_TIMES = r"(?: ?x ?| off |[ -])"
_CIRCLE = rf"(?:bolt|hole|bolt hole)[ -]?(?:circle|pattern)(?: {DIAMETER_WORD})?|" + any_of(
    "b.c., b.c.d., b.h.c., lochkreis, lochkreisdurchmesser, lk"
)
_ON = r"(?:on|@|auf)(?: an?)? ?"

HOLE_WORDS = (
    Rule(rf"{_COUNT}(?: ?x)?[ -]?{_HOLES}"),
    Rule(r"(?P<hole_count>[2-9]|1[02])[ -]hole", cost=-DECISIVE),  # a bolt pattern, sooner than a bore
    Rule(rf"{_COUNT}{_TIMES}(?P<hole_thread>m[0-9]{{1,2}})(?: tapped| clearance)? {_HOLES}"),
    Rule(rf"{_COUNT}(?: ?x)?[ -]?{_HOLES}(?:,| x| @| at)?(?: {DIAMETER_WORD})?{IS}{_HOLE}"),
    Rule(rf"{_COUNT}{_TIMES}{_HOLE}[ -]?{_HOLES}"),
    Rule(rf"\({_COUNT}\) ?{_HOLE}[ -]?{_HOLES}"),
    Rule(rf"{_HOLES}{IS}{_COUNT} ?x ?{_HOLE}"),
    Rule(rf"{_HOLE}[ -]?{_MANY_HOLES}"),
    Rule(rf"{_MANY_HOLES}(?: {DIAMETER_WORD})?{IS}{_HOLE}", cost=DECISIVE / 4),
    Rule(
        rf"(?:(?:{_CIRCLE}|{_HOLES}){IS})?{_COUNT} ?x ?{_HOLE} ?{_ON}(?P<hole_circle>{SIZE})"
        rf"(?: ?(?:{_CIRCLE}|{PITCH_CIRCLE}))?"
    ),
    Rule(rf"{_COUNT} ?x ?{_HOLE}", cost=DECISIVE),  # which needs a circle to go with it
    *labelled("hole_circle", SIZE, before=_CIRCLE, after=rf"(?:{DIAMETER_WORD} )?(?:{_CIRCLE}|circle)"),
    Rule(rf"{_ON}(?P<hole_circle>{SIZE})(?: {DIAMETER_WORD})?", cost=DECISIVE / 2),
    Rule(any_of("equally spaced, evenly spaced, equispaced, eq. sp."), {"evenly_spaced": YES}),
    *labelled("pitch_circle", SIZE, before=PITCH_CIRCLE, after=PITCH_CIRCLE),
    *labelled("spokes", COUNT, before="spokes(?= ?[=:])", after=any_of("spokes, spoke, spoked, speichen")),
)


def has_holes(draft: Draft) -> bool:
    return draft.has("hole_count", "hole")


def read_holes(draft: Draft) -> None:
    if spokes := draft.text("spokes"):
        draft.give("spokes", count_of(spokes))
    if thread := draft.text("hole_thread"):
        message = Message(
            "phrase-holes-by-thread",
            "Holes are plain. What diameter are those for {thread} to have?",
            about="bolt_circle",
            thread=thread,
        )
        raise draft.ask(message)
    if not (has_holes(draft) or draft.has("hole_circle")):
        return
    draft.text("evenly_spaced")  # as they always are
    name = "lightening_holes" if draft.texts("lightening") else "bolt_circle"
    count = draft.text("hole_count")
    hole = draft.size("hole", like=name)
    circle = draft.size("hole_circle", like=name, place=1) or draft.size("pitch_circle", like=name, place=1)
    if name == "lightening_holes" and count and not (hole or circle):
        draft.give(name, count_of(count))
    elif count and hole and circle and _are_of_one_kind(draft):
        draft.give(name, f"{count_of(count)}x{hole}@{circle}")
    else:
        pieces = {"their number": count, "their diameter": hole, "their circle": circle}
        message = Message(
            "phrase-holes-incomplete",
            "The holes need {missing}. Write them like 6 holes 8.5 on a 60 bolt circle.",
            about=name,
            missing=Joined([piece for piece, text in pieces.items() if not text] or ["to be of one kind"], " and "),
        )
        raise draft.ask(message)


def _are_of_one_kind(draft: Draft) -> bool:
    """Whether the words are for one circle of holes, and not for as many bolt holes as lightening holes."""
    return not draft.has("lightening") or len(draft.parse.said("hole_count")) == 1
