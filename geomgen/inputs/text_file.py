"""A file's bytes, and its text in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path

from geomgen.errors import FileError, InputError, quoted, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_PAGES = [f"cp{page}" for page in (1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)]


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """A whole file, of a limited size."""
    try:
        with path.open("rb") as file:
            data = file.read(most_megabytes * 2**20 + 1)
    except (OSError, ValueError) as error:
        raise FileError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None
    if len(data) > most_megabytes * 2**20:
        raise InputError(f"{path} is too large: the limit for this kind of file is {most_megabytes} MB.")
    return data


def decode(data: bytes, path: Path, encoding: str | None = None) -> str:
    """Text with plain line ends. A code page, which nothing in a file marks, is guessed with a warning."""
    encoding = _marked_encoding(data) or encoding
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"{quoted(encoding)} is not a known encoding. Try cp1252 or utf-8.") from None
    except ValueError:
        if encoding:
            raise InputError(f"{path} is not valid {encoding} text. Save it again as UTF-8.") from None
        _check_not_mixed(data, path)
        encoding = _code_page(data)
        text = data.decode(encoding, errors="replace")
        if "\0" not in text:
            warn(f"{path.name} is not UTF-8, so it is read as {encoding}. If letters look wrong, save it as UTF-8.")
    text = text.rstrip("\x1a\0")  # old programs end or pad a file with these
    if "\0" in text:
        raise InputError(f"{path} is not a text file.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero that goes with each plain letter.
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _check_not_mixed(data: bytes, path: Path) -> None:
    """Read as a code page, UTF-8 with a stray byte would have all its accents garbled."""
    text = data[:100_000].decode(errors="replace")
    broken = text.count("\ufffd")
    if broken and len(re.findall(r"[^\0-\x7f]", text)) > 3 * broken:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(f"{path} is UTF-8 but for a stray byte in line {line}. Retype that line, or give encoding.")


def _code_page(data: bytes) -> str:
    """Western text has its accents singly, too few to judge by. Other scripts fill whole words."""
    sample = data[:100_000]
    if not re.search(rb"[\x80-\xff]{4}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_WINDOWS_PAGES).best()
    return best.encoding if best else "cp1252"
