"""What is asked in place of a part, where a phrase does not say enough or says two things."""

from collections.abc import Callable, Iterable

from geomgen.errors import Advice, InputError, advice_of, cause_of
from geomgen.inputs.words.rules import DECISIVE
from geomgen.messages import Message

# What a fault adds to the cost of a reading. Another reading wins outright if it is cheaper by `DECISIVE`.
INCOMPLETE = DECISIVE  # people do leave things out, so this alone does not let a far-fetched reading win
UNUSUAL = 3 * DECISIVE  # it can be meant, but any ordinary reading is likelier
IMPLAUSIBLE = 4 * DECISIVE  # nobody would have meant it


class QuestionError(InputError):
    """A reading that gives no part. Each piece of its advice offers another whole phrase."""

    cost = INCOMPLETE


def question(message: Message, offers: Iterable[str] = (), cost: float = INCOMPLETE) -> QuestionError:
    error = QuestionError(message)
    error.cost = cost
    return offering(error, offers)


def offering(error: QuestionError, offers: Iterable[str]) -> QuestionError:
    """The same question, with some more phrases to choose from."""
    for phrase in offers:
        if phrase not in offers_of(error):
            start = "Or" if advice_of(error) else "Did you mean"
            error.advising("{start} '{phrase}'?", {"phrase": phrase}, start=start, phrase=phrase)
    return error


def offers_of(error: InputError) -> list[str]:
    return [str(advice.inputs["phrase"]) for advice in advice_of(error) if "phrase" in advice.inputs]


def without_plain_offers(error: InputError) -> InputError:
    """The question without the advice that only quotes a phrase, for a place that shows those as buttons."""
    return error.with_advice(advice for advice in advice_of(error) if "phrase" not in advice.text.figures)


def with_phrases_offered(error: InputError, name: str, reword: Callable[[str], str]) -> QuestionError:
    """An input's error as a question. `reword` turns each value that its advice suggests into a whole phrase."""
    advice = (
        Advice(each.text, {"phrase": reword(str(each.inputs[name]))} if each.inputs.get(name) else {})
        for each in advice_of(error)
    )
    asked = QuestionError(cause_of(error)).with_advice(advice)
    asked.cost = IMPLAUSIBLE
    return asked
