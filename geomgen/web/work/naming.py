"""What an unknown part could be, from a file or from measurements."""

from pathlib import Path
from typing import NamedTuple

import geomgen
from geomgen.exports.pages import render_page
from geomgen.inspection.recognition.result import NOT_SIZES, headline_of
from geomgen.messages import Message
from geomgen.units import Length
from geomgen.web.wish import Texts, Wish
from geomgen.web.work.tables import Table, record_table

_MOST_OVERLAYS = 8  # each is a whole page to draw and to send, and a tray may hold dozens of parts


class Choice(NamedTuple):
    """It has no wish where a scale is lacking."""

    name: str
    remark: str
    wish: Wish | None


class Named(NamedTuple):
    title: str
    sure: bool
    choices: list[Choice]
    notes: list[Message]
    tables: list[Table]
    overlay: bytes | None = None


def recognized(name: str, inputs: Texts) -> list[Named]:
    from geomgen.pages.recognized import recognized_page

    result, named = geomgen.recognize(Path(name), **inputs), []
    for number, found in enumerate(result.parts, 1):
        choices = [
            Choice(each.name, "needs a scale", None)
            if each.deviation is None
            else Choice(
                each.name, f"{each.kind}, off by {Length(each.deviation):.3f}", Wish.of_inputs(each.kind, each.inputs)
            )
            for each in found.candidates
        ]
        page = recognized_page(found, name, result.scale) if number <= _MOST_OVERLAYS else None
        title = f"Part {number}: " * (len(result.parts) > 1) + headline_of(found)
        notes = [*filter(None, [found.next_measurement]), *found.notes]
        tables = [record_table("Measured", found, NOT_SIZES)] if result.scale else []
        named.append(
            Named(
                title,
                found.sure and bool(result.scale),
                choices,
                notes,
                tables,
                render_page(page, "png") if page else None,
            )
        )
    return named


def identified(kind: str, inputs: Texts) -> list[Named]:
    result = geomgen.identify(kind, **inputs)
    choices = []
    for each in result.candidates:
        off = (f"{name.replace('_', ' ')} {Length(round(size, 3) + 0):+.3f}" for name, size in each.off.items())
        remark = f"{'fits' if each.fits else 'does not fit'}: {', '.join(off)}"
        choices.append(Choice(each.name, remark, Wish.of_inputs(kind, each.inputs)))
    best, notes = result.candidates[0], [*filter(None, [result.next_measurement])]
    sure = best.fits and not notes
    title = f"{kind.capitalize()} {best.name}" if sure else f"Perhaps the {kind} {best.name}"
    return [Named(title, sure, choices, [*notes, f"Searched: {', '.join(result.searched)}."], [])]
