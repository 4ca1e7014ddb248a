"""The words for a wheel's body: its hub, its set screws and its chamfers, with its bore, keyway and holes."""

from geomgen.families.phrasing.bores import bore_words, read_bore
from geomgen.families.phrasing.common_words import LENGTH_AFTER, LENGTH_BEFORE, OUTSIDE, WIDTH
from geomgen.families.phrasing.declining import DECLINING_WORDS, read_declined
from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.holes import HOLE_WORDS, read_holes
from geomgen.families.phrasing.keyways import KEYWAY_WORDS, read_keyway
from geomgen.families.phrasing.lengths import SIZE
from geomgen.inputs.values import parse_length
from geomgen.inputs.words.figures import DEGREES, DIAMETER_WORD, count_of
from geomgen.inputs.words.rules import DECISIVE, IS, YES, Rule, Vocabulary, any_of, labelled
from geomgen.messages import Message

_HUB = "(?:hub|boss|nabe)"
_HUB_DIAMETER = rf"{_HUB}[ -]?(?:{DIAMETER_WORD}|o\.?d\.?|⌀)|nabendurchmesser|naben[ -]?⌀"
_BOTH_SIDES = r"(?:on )?(?:both|each|either|two) sides?|beidseitig(?:er?)?"
_SCREW = any_of("set screw, grub screw, grub, stellschraube, madenschraube, gewindestift, feststellschraube")
_SCREWS = rf"{_SCREW}(?P<several_screws>s|n|e)?(?: holes?)?(?: (?:at|@) ?90 ?{DEGREES}?)?"
_SCREW_COUNT = "(?P<screw_count>[1-4]|one|two|three|four|eine?[rm]?|zwei)"
_SO_MANY = rf"(?:{_SCREW_COUNT}(?: ?x ?| off |[ -]))?"
_THREAD = (
    r"(?P<thread>m[0-9]{1,2}(?:[.,]5)?(?: ?x ?[01][.,][0-9]+)?"
    r"""|(?:#?[0-9]{1,2}|[0-9]/[0-9]{1,2}"?) ?- ?[0-9]{1,2}(?: ?un[cf])?|[0-9]/[0-9]{1,2}(?:"|in)?)"""
)
_CHAMFER = any_of("chamfer, chamfers, chamfered, end chamfer, fase")
_AT_45 = rf"(?: ?x ?45 ?{DEGREES}?|(?: at)? 45 ?{DEGREES})?"

_COMMON_WORDS = (
    *WIDTH,
    *KEYWAY_WORDS,
    *HOLE_WORDS,
    *DECLINING_WORDS,
    *labelled("length", SIZE, before=LENGTH_BEFORE, after=LENGTH_AFTER),
    *labelled("outside", SIZE, before=OUTSIDE, after=OUTSIDE),
    *labelled(
        "hub_diameter", SIZE, before=_HUB_DIAMETER, after=rf"{_HUB_DIAMETER}|(?:{DIAMETER_WORD}|o\.?d\.?) {_HUB}"
    ),
    Rule(rf"{_SO_MANY}{_SCREWS}", {"screws": YES}),
    # The M5 beside a screw is its thread, even if that leaves a gear with no module.
    Rule(rf"{_SO_MANY}{_THREAD}[ -]?{_SCREWS}", {"screws": YES}, cost=-0.75 * DECISIVE),
    Rule(rf"{_SO_MANY}{_SCREWS}{IS}{_THREAD}", {"screws": YES}, cost=-0.75 * DECISIVE),
    Rule(rf"{_THREAD} ?x ?(?P<screw_count>[12]) {_SCREWS}", {"screws": YES}, cost=-0.75 * DECISIVE),
    Rule(rf"{_SCREWS}{IS}{_SCREW_COUNT} ?x ?{_THREAD}", {"screws": YES}),
    Rule(rf"{_CHAMFER}{IS}(?P<end_chamfer>{SIZE}){_AT_45}"),
    Rule(rf"(?P<end_chamfer>{SIZE}){_AT_45} ?{_CHAMFER}"),
)
# On a spline, a hub is the part itself, and so is a shaft.
SPLINE_BODY_WORDS: Vocabulary = (*_COMMON_WORDS, *bore_words(on_a_shaft=False))
WHEEL_BODY_WORDS: Vocabulary = (
    *_COMMON_WORDS,
    *bore_words(on_a_shaft=True),
    *labelled("hub_diameter", SIZE, before=_HUB, after=_HUB),
    Rule(rf"(?:{_HUB_DIAMETER}|{_HUB}){IS}(?P<hub_diameter>{SIZE}) {DIAMETER_WORD}"),
    Rule(rf"(?:{_HUB_DIAMETER}|{_HUB}){IS}(?P<hub_diameter>{SIZE}) ?x ?(?P<hub_length>{SIZE})"),
    Rule(
        rf"(?:{_HUB_DIAMETER}|{_HUB}){IS}(?P<hub_diameter>{SIZE})(?: {DIAMETER_WORD}(?: x)?| x)"
        rf" (?P<hub_length>{SIZE}) (?:wide|thick|long)",
        cost=-DECISIVE,
    ),
    Rule(rf"(?P<hub_diameter>{SIZE}) ?x ?(?P<hub_length>{SIZE}) {_HUB}"),
    *labelled(
        "hub_length",
        SIZE,
        before=rf"{_HUB} (?:length|width)|nabenlange",
        after=rf"{_HUB} length|long {_HUB}",
        cost=-DECISIVE,
    ),
    *labelled("projection", SIZE, before=rf"(?:{_HUB} )?proj(?:ection|\.)?", after=rf"(?:{_HUB} )?projection"),
    Rule(
        rf"{_HUB}|hubbed|(?:single|one|einseitiger?)[ -]{_HUB}|{_HUB} (?:on )?one side", {"hub": YES}, cost=DECISIVE / 4
    ),
    Rule(rf"(?:{_HUB}s? )?(?:{_BOTH_SIDES})|(?:double|two)[ -]{_HUB}s?", {"hub": YES, "hub_style": "both-sides"}),
)

_USUAL_SCREWS = 2  # where a phrase has the plural and no number


def read_body(draft: Draft, has_hub_type: bool = False) -> None:
    """Give all the inputs of a body but its outside diameter, whose meaning is the family's to say."""
    read_bore(draft)
    read_keyway(draft)
    read_holes(draft)
    for name in ("width", "hub_diameter", "end_chamfer"):
        draft.give(name, draft.size(name))
    _read_hub(draft, has_hub_type)
    _read_length(draft)
    _read_screws(draft)
    read_declined(draft)


def _read_hub(draft: Draft, has_hub_type: bool) -> None:
    if draft.text("hub") and not ("hub_diameter" in draft.inputs or has_hub_type):
        message = Message(
            "phrase-hub-without-size",
            "How large is the hub? Write it like hub 40 length 30, with the overall length.",
            about="hub_diameter",
        )
        raise draft.ask(message)
    draft.pass_on("hub_style")


def _read_length(draft: Draft) -> None:
    """With no hub, a part is as long as its teeth are wide."""
    if "hub_diameter" not in draft.inputs and not draft.has("hub_length", "projection"):
        is_width = "width" not in draft.inputs
        draft.give("width" if is_width else "length", draft.size("length", like="width" if is_width else "length"))
        return
    draft.give("length", draft.size("length"))
    if hub_length := draft.size("hub_length", like="length"):
        _give_hub_length(draft, hub_length)
    if projection := draft.size("projection", like="length"):
        _give_projection(draft, projection)


def _width(draft: Draft) -> float | None:
    """That of the teeth, if it is given or standard."""
    if "width" in draft.inputs:
        return parse_length(draft.inputs["width"])
    return draft.teeth_alone.ordered.sizes.width if draft.teeth_alone else None


def _give_hub_length(draft: Draft, size: str) -> None:
    """Some catalogues mean the overall length by it, and others what stands out beside the teeth."""
    width = _width(draft)
    if width and parse_length(size) <= width:
        _give_projection(draft, size)
        return
    message = Message(
        "phrase-hub-length-unclear",
        "Is {size} the overall `length`, or the hub's projection beside the teeth? A projection needs their `width`.",
        size=size,
    )
    hub = f"hub {draft.inputs['hub_diameter']} " if "hub_diameter" in draft.inputs else ""
    offers = [f"{hub}overall length {size}", *([f"{hub}projection {size}"] if width else [])]
    raise draft.ask(message, *(draft.reworded(["hub_diameter", "hub_length"], words) for words in offers), cost=0)


def _give_projection(draft: Draft, size: str) -> None:
    width = _width(draft)
    if not width or "hub_style" in draft.inputs:
        raise draft.ask(Message("phrase-needs-overall-length", "What is the overall `length`, with the hub?"))
    draft.give("length", f"{width + parse_length(size):.10g}mm")


def _read_screws(draft: Draft) -> None:
    are_several = draft.texts("several_screws")
    if not draft.text("screws"):
        return
    written = draft.text("screw_count")
    count = count_of(written) if written else _USUAL_SCREWS if are_several else 1
    if are_several and not written:
        draft.notes.append(
            Message(
                "phrase-screws-assumed", "The number of `set_screws` is not given, so there are {count}.", count=count
            )
        )
    thread = draft.text("thread")
    draft.give("set_screws", f"{count}x{thread}" if thread else count)
