"""Set screws as they are written, their tapping drills, and the thread that makers put in a bore."""

import re
from functools import cache
from typing import NamedTuple

from geomgen.dimensions.tables import Table
from geomgen.errors import InputError, quoted
from geomgen.inputs.values import is_no, plain_text
from geomgen.messages import Joined
from geomgen.units import INCH

_THREADS = Table(__file__, "set-screw-threads")
_BY_BORE = Table(__file__, "set-screw-bores")
_COUNTED = re.compile(r"(?P<count>[0-9]{1,4})(?:[.,]0+)?(?: ?(?:[x×*]|off) ?(?P<thread>.+)| (?P<metric>M.+))?", re.I)
_ROUNDING = 0.001  # of a table's unit; a bore this near a row's end belongs to that row


class Thread(NamedTuple):
    name: str
    major: float
    drill: float
    in_inches: bool


class SetScrews(NamedTuple):
    number: int
    thread: Thread | None


@cache
def threads() -> dict[str, Thread]:
    """By name: the metric ones and then the unified ones, each from the smallest up."""
    found = {}
    for row in _THREADS:
        name = row["thread"]
        scale = INCH if row["unit"] == "in" else 1.0
        found[name] = Thread(name, float(row["major"]) * scale, float(row["drill"]) * scale, row["unit"] == "in")
    return found


def usual_thread(bore: float, in_inches: bool) -> tuple[Thread, bool]:
    """The thread for a nominal bore, and whether a maker's catalogue covers that bore."""
    unit, size = ("in", bore / INCH) if in_inches else ("mm", bore)
    row = next(row for row in _BY_BORE if row["unit"] == unit and size <= float(row["up_to"]) + _ROUNDING)
    return threads()[row["thread"]], row["status"] == "catalogue"


def parse_set_screws(value: object) -> SetScrews:
    """Set screws written as `2`, `2xM6`, `M6` or `2x1/4-20`."""
    text = plain_text(value)
    if is_no(text):
        return SetScrews(0, None)
    match = _COUNTED.fullmatch(text)
    count, written = (int(match["count"]), match["thread"] or match["metric"]) if match else (1, text)
    if count > 2:
        raise InputError.of(
            "too-many-set-screws", "A hub takes 1 or 2 set screws, not {count}. With a thread, write 2xM6.", count=count
        )
    return SetScrews(count, None if written is None else _thread(written))


def set_screws_as_kept(value: object) -> int | str | None:
    """A count, or a count with its thread's full name."""
    count, thread = parse_set_screws(value)
    return f"{count}x{thread.name}" if count and thread else count or None


def _thread(written: str) -> Thread:
    wanted = _plain(written)
    for row, thread in zip(_THREADS, threads().values(), strict=True):  # a size alone finds the coarse thread
        if thread.in_inches:
            size, pitch, series = re.split("[- ]", thread.name)
            forms = [f"{size}-{pitch}{series}", f"{size}-{pitch}", f"{size}{series}", f"{size}-{series}"]
            forms += [size] * ("/" in size)
        else:
            forms = [thread.name, *(f"{thread.name}x{pitch}" for pitch in (row["pitch"], float(row["pitch"])))]
        if wanted in map(_plain, forms):
            return thread
    raise InputError.of(
        "unknown-thread",
        "{value} is not a set screw's thread. Write a count, or 2xM6 or 2x1/4-20. The threads are {threads}.",
        value=quoted(written),
        threads=Joined(threads()),
    )


def _plain(text: str) -> str:
    return re.sub(r'[ #"]|in', "", text.lower()).replace("×", "x").replace(",", ".")
