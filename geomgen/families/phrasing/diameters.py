"""A diameter that a phrase states, and that must be that of its teeth."""

from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.holes import has_holes
from geomgen.families.phrasing.questions import QuestionError
from geomgen.messages import Message
from geomgen.units import Length


def pitch_diameter_names(draft: Draft) -> list[str]:
    """Those under which the teeth's pitch diameter may be said. Beside holes, a PCD is theirs."""
    return ["pitch_diameter"] if has_holes(draft) else ["pitch_diameter", "pitch_circle"]


def diameter_differs(draft: Draft, name: str, drawn: float, asked: float) -> QuestionError:
    """`name` is that under which it is said: one that starts with "pitch", or else an outside diameter's."""
    message = Message(
        "phrase-diameter-differs",
        "These teeth have {which} diameter of {drawn:.2f}, not {asked:g}. Check the `teeth` and their size.",
        which="a pitch" if name.startswith("pitch") else "an outside",
        drawn=Length(drawn),
        asked=Length(asked),
    )
    return draft.ask(message, draft.reworded([name]))
