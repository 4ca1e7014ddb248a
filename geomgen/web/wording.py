"""Messages in the page's words, which name an input by the label on its field."""

from collections.abc import Mapping

from geomgen.dimensions.report import in_words
from geomgen.messages import worded

_SPECIAL_LABELS = {
    "dpi": "Scanner's dpi",
    "dxf_version": "DXF version",
    "units": "Units of the points",  # only a file of points has a field for them; elsewhere the page's switch sets them
}


def label_of(name: str) -> str:
    """The label on the field of the input with this keyword."""
    return _SPECIAL_LABELS.get(name, in_words(name))


def sentence(message: str) -> str:
    """A message with the fields' labels, and with lengths in the units that are being shown."""
    return worded(message, label_of)


def fix_caption(fix: Mapping[str, str]) -> str:
    """The words on a button that puts these texts into their fields, such as "Use bore 27.5, leave out keyway"."""
    steps = []
    for name, text in fix.items():
        label = label_of(name).lower()
        steps.append(f"use {label} {text}" if text else f"leave out {label}")
    caption = ", ".join(steps)
    return caption[0].upper() + caption[1:]
