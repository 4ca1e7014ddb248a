"""Which sheet of a workbook holds the measured points."""

from collections.abc import Collection
from pathlib import Path

from geomgen.errors import InputError, quoted, warn
from geomgen.inputs.workbook import warn_of_other_sheets
from geomgen.inspection.sources.roles import Role, name_role
from geomgen.messages import Joined, Message

_LEAST_SCORE = 4  # a dozen rows that are a third numbers; a cover sheet has fewer


def choose_sheet(path: Path, asked: str | None, scores: dict[str, float]) -> str:
    """The title of the sheet that was asked for, or of the only one that can be the measured one.

    `scores` says, for each title, how much of that sheet is rows of numbers.
    """
    if asked:
        return _asked_sheet(path, asked, scores)
    with_numbers = [title for title, score in scores.items() if score >= _LEAST_SCORE]
    with_numbers = with_numbers or [max(scores, key=scores.__getitem__)]
    chosen = _only_measured_sheet(path, with_numbers)
    if len(with_numbers) > 1:
        warn_of_other_sheets(path, chosen, [title for title in with_numbers if title != chosen])
    return chosen


def _asked_sheet(path: Path, asked: str, titles: Collection[str]) -> str:
    """The title that matches the user's, whatever its case and spacing."""
    for title in titles:
        if title.casefold().split() != asked.casefold().split():
            continue
        if name_role(title) is Role.NOMINAL:
            warn(
                Message(
                    "nominal-sheet-asked",
                    "{file}: the sheet {sheet} is named as nominal, but is judged as measured, as asked.",
                    about="sheet",
                    file=path.name,
                    sheet=title,
                )
            )
        return title
    raise InputError.of(
        "no-such-sheet",
        "{path} has no sheet {given}. Its sheets are {sheets}.",
        about="sheet",
        path=str(path),
        given=quoted(asked),
        sheets=Joined(titles),
    )


def _only_measured_sheet(path: Path, titles: list[str]) -> str:
    """The one title that is marked as measured, or else the one that is not marked at all."""
    candidates = [title for title in titles if name_role(title) is Role.MEASURED]
    candidates = candidates or [title for title in titles if name_role(title) is Role.UNMARKED]
    if not candidates:
        raise InputError.of(
            "no-measured-sheet",
            "{path} has no sheet of measured points, only {sheets}. Export the measured points, "
            "or if a sheet does hold them, name it with `sheet`.",
            path=str(path),
            sheets=Joined(titles),
        )
    if len(candidates) > 1:
        raise InputError.of(
            "several-point-sheets",
            "{path} has numbers on the sheets {sheets}. Say which is measured with `sheet`.",
            path=str(path),
            sheets=Joined(candidates),
        )
    return candidates[0]
