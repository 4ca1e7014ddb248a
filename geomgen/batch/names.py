"""File names that are safe on every platform, and that no two parts share."""

import re
import sys
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from geomgen.batch.order import Order
from geomgen.errors import InputError

SUMMARY = "summary.csv"

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f\u200e\u200f\u202a-\u202e\u2066-\u2069]')
_DEVICES = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST = 150  # bytes


def safe_stem(name: str) -> str:
    """A name with nothing in it that a file system or a shell's option parser would act on."""
    stem = _FORBIDDEN.sub("_", unicodedata.normalize("NFC", name))
    encoding = sys.getfilesystemencoding()
    stem = stem.encode(encoding, errors="replace")[:_LONGEST].decode(encoding, errors="ignore").replace("?", "_")
    stem = re.sub(r"^[. -]+", "_", stem.rstrip(". ")) or "_"
    return f"_{stem}" if _DEVICES.fullmatch(stem) else stem


def check_targets(orders: Sequence[Order], suffixes: Sequence[str], folder: Path) -> None:
    """Refuse a batch in which one file would overwrite another, or a file that it is reading."""
    owners = {SUMMARY: "the summary"}
    for source in {order.source for order in orders}:
        if source.resolve().parent == folder.resolve():
            if source.name.casefold() == SUMMARY:
                raise InputError(f"The summary would overwrite {source}. Rename the list, or use another out_dir.")
            owners[_folded(source.name)] = f"the input {source.name}"
    for order, suffix in ((order, suffix) for order in orders if not order.error for suffix in suffixes):
        file_name = f"{safe_stem(order.name)}.{suffix}"
        if (other := owners.get(_folded(file_name))) is not None:
            raise InputError(f"{order.place} would write {file_name} over {other}. Change a name, or the out_dir.")
        owners[_folded(file_name)] = f"that of {order.place}"


def _folded(file_name: str) -> str:
    """Windows and macOS do not tell cases apart."""
    return unicodedata.normalize("NFC", file_name).casefold()
