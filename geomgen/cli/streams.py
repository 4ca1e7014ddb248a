"""Stdout and stderr that survive a full disk, a reader that has gone, and an encoding without our symbols."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

_SPELLING = "geomgen.spell"
_SIGNS = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("′‘’´", "'"),
    **dict.fromkeys("″“”", '"'),
    **dict.fromkeys("°˚", " deg"),
    **dict.fromkeys("Ø⌀∅", "dia "),
    **dict.fromkeys("µμ", "u"),
    **{"×": "x", "·": "*", "±": "+/-", "²": "^2", "³": "^3", "⁄": "/", "≤": "<=", "≥": ">=", "≈": "~", "→": "->"},
    **{"∆": "Delta", "∛": "cbrt", "√": "sqrt", "✓": "yes", "ø": "o", "ß": "ss"},
}


class _Outlet(io.RawIOBase):
    """Remembers why writing failed, and drops the rest. Raised, it would become exit status 1: a bad part."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream  # once collected, it would close the file
        self._raw = getattr(stream.buffer, "raw", stream.buffer)
        self.failure: OSError | None = None

    def write(self, data: Any) -> int | None:
        if self.failure is None:
            try:
                written: int | None = self._raw.write(data)
            except OSError as error:
                self.failure = error
            else:
                return written
        return len(data)

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._raw.isatty())

    def fileno(self) -> int:
        return int(self._raw.fileno())


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Guard both streams for the rest of the process. If stdout is lost, say so and exit with status 2.

    A reader such as `head` that has had enough is no fault. The job is finished in silence, and keeps its own status.
    """
    if sys.stderr is None:  # or `print` would send warnings to stdout
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    _guard("stderr")
    if sys.stdout is None:
        _fail("it is closed")
    outlet = _guard("stdout")
    try:
        yield
    finally:
        sys.stdout.flush()
        if outlet and outlet.failure and not _has_reader_gone(outlet.failure):
            _fail(outlet.failure.strerror or str(outlet.failure))


def _has_reader_gone(failure: OSError) -> bool:
    """Whether a pipe was closed at its other end, which Windows reports as an invalid argument."""
    return isinstance(failure, BrokenPipeError) or (sys.platform == "win32" and failure.errno == errno.EINVAL)


def _guard(name: str) -> _Outlet | None:
    stream = getattr(sys, name)
    if not isinstance(stream, io.TextIOWrapper):
        return None
    outlet = _Outlet(stream)
    by_line = stream.line_buffering or stream.write_through
    setattr(sys, name, io.TextIOWrapper(io.BufferedWriter(outlet), stream.encoding, _SPELLING, line_buffering=by_line))
    return outlet


def _fail(cause: str) -> NoReturn:
    print(f"Error: Cannot write to standard output: {cause}.", file=sys.stderr)
    sys.exit(2)


def as_printed(text: str) -> str:
    """The text as stdout will show it, for whoever must know its width."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, _SPELLING).decode(encoding)


def _spell(error: UnicodeError) -> tuple[str, int]:
    """In place of a character that the encoding lacks: Fα is F_alpha, and − is a hyphen."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object
    at = error.start
    if text[at] in _SIGNS:
        return _SIGNS[text[at]], at + 1
    if word := _greek(text[at]):
        before = text[at - 1 : at]
        after = text[at + 1 : at + 2]
        return "_" * before.isalpha() + word + "_" * (after.isascii() and after.isalpha()), at + 1
    parts = unicodedata.normalize("NFKD", text[at]).replace("⁄", "/")
    plain = "".join(each for each in parts if not unicodedata.combining(each))
    if "/" in plain and text[at - 1 : at].isdigit():  # 1½ is not 11/2
        plain = f" {plain}"
    return plain if plain.isascii() else ascii(text[at])[1:-1], at + 1


def _greek(letter: str) -> str:
    match unicodedata.name(letter, "").lower().replace("lamda", "lambda").split():
        case ["greek", case, "letter", word]:
            return word.capitalize() if case == "capital" else word
    return ""


codecs.register_error(_SPELLING, _spell)
