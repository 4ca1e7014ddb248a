"""The words that say what a part is not to have: "no keyway", "without hub and keyway", "set screws: none"."""

import re

from geomgen.families.phrasing.draft import Draft
from geomgen.inputs.words.rules import DECISIVE, Rule, any_of
from geomgen.inputs.words.tokens import tokenize
from geomgen.messages import InputName, Message

# By the input that would give it.
_FEATURES = {
    "keyway": any_of("key ways, key way, key seat, key slot, key, passfedernut, keilnut, nut"),
    "set_screws": r"(?:set[ -]?screws?|grub[ -]?screws?|stellschrauben?|madenschrauben?|gewindestifte?)",
    "hub_diameter": any_of("hub, boss, nabe"),
    "bore": any_of("bore, hole, bohrung"),
}
_FEATURE = f"(?:{'|'.join(_FEATURES.values())})"
_NO = any_of("no, without, w/o, less, ohne, keine")
_AND = r"(?: ?/ ?| (?:and|or|nor|&|und|oder) )"
_NOT_WANTED = any_of("no, none, nein, not required, not needed, not wanted")
_SWITCHES = ("keyway", "set_screws")  # which take "no" as a value, and so overrule a form or a part number

# These cost less than nothing, so that no reading can drop the "no" and keep the feature.
DECLINING_WORDS = (
    Rule(rf"{_NO} (?:an? )?(?P<declined>{_FEATURE})", cost=-DECISIVE, may_repeat=True),
    Rule(rf"{_NO} (?:an? )?(?P<declined>{_FEATURE}(?:{_AND}{_FEATURE})+)", cost=-2 * DECISIVE, may_repeat=True),
    Rule(
        rf"(?P<declined>{_FEATURE})(?: ?[:=-] ?| ){_NOT_WANTED}",
        cost=-DECISIVE,
        unless_before=rf"\.| (?:an? )?{_FEATURE}",
        may_repeat=True,
    ),
    Rule(r"(?P<declined>key|hub)less", may_repeat=True),
    Rule(r"(?:non|un|not)[ -]?(?P<declined>key)ed", may_repeat=True),
)


def read_declined(draft: Draft) -> None:
    """Call this once the rest of the body is read, since it must not have what is declined."""
    words = " ".join(tokenize(text).folded for text in draft.texts("declined"))
    for name, pattern in _FEATURES.items():
        if not re.search(pattern, words):
            continue
        if name in draft.inputs or (name == "hub_diameter" and draft.has("hub")):
            message = Message(
                "phrase-wants-and-declines",
                "The phrase both asks for {input} and says no to it.",
                input=InputName(name),
            )
            raise draft.ask(message, draft.reworded(["declined"]))
        if name in _SWITCHES:
            draft.give(name, "no")
