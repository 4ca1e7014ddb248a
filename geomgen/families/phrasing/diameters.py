"""The question about a diameter that a phrase states, and that its teeth do not have."""

from geomgen.families.phrasing.draft import Draft
from geomgen.families.phrasing.questions import QuestionError
from geomgen.messages import Message
from geomgen.units import Length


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
