"""The public way from a phrase to its part."""

from typing import Any

from geomgen.errors import InputError, collecting, quoted, warn
from geomgen.families.registry import make_part
from geomgen.parts.part import Part, with_notes
from geomgen.phrases.reading import read_phrase


def parse(text: str) -> Part[Any]:
    """Make the part that a phrase, a designation or a part number names.

    Every word must be accounted for. If one is not understood, or the phrase can be read in two ways, the error asks
    and offers other phrases. The part's `repr` shows what was understood. Whatever was inferred, such as a size in
    inches, and any word that was passed over, such as "steel", is among its `warnings`.

    Args:
        text: As on a drawing or in a catalogue, such as "#40 15T 3/4 bore keyway", "40B15" or "m2 z20 bore 12H7".

    Returns:
        A `Sprocket`, a `Spline`, a `Gear` or a `Rack`.

    Example:
        >>> import geomgen
        >>> geomgen.parse("#40 15T 3/4 bore with keyway")
        Sprocket(chain='40', teeth=15, bore='3/4in', keyway=True)
    """
    if not isinstance(text, str):
        raise InputError.of("phrase-is-not-text", "A phrase is text, and {value} is not.", value=quoted(text))
    reading = read_phrase(text)
    with collecting():
        part = make_part({"kind": reading.kind} | reading.inputs)
    part = with_notes(part, [*([reading.understood] if reading.passed_over else []), *reading.notes])
    warn(*part.warnings)
    return part
