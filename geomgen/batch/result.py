"""What became of one part of a batch."""

from dataclasses import dataclass, field
from pathlib import Path

from geomgen.messages import Message

# The keys that `BuildResult.dimensions` may have, in the order of the summary's columns.
MAIN_DIMENSIONS = (
    *("teeth", "module", "pitch", "pitch_diameter", "tip_diameter", "root_diameter", "width", "bore", "length"),
    *("pin", "over_pins", "between_pins", "span_teeth", "span"),
)


@dataclass(frozen=True, kw_only=True)
class BuildResult:
    """One part of a batch: its files and main dimensions, or the error that stopped it.

    `build` returns one for each part, in the order in which the parts were listed.

    Attributes:
        source: The name of the list or the part file that the part came from, without its folder.
        row: Its row in a list, numbered as a spreadsheet shows it. None for a part file.
        name: The name of the part, from which its files are named.
        kind: Its family, such as "gear". None if it failed.
        error: Why it failed, as a `Message`. None if it was built.
        files: The files that were written, one for each format. Empty if it failed.
        dimensions: The main dimensions that the part has, by name, such as "teeth", "tip_diameter" and "over_pins".
            Lengths are in mm. Empty if it failed.
        warnings: What needs a second look, each as a `Message`.
    """

    source: str
    row: int | None
    name: str
    kind: str | None = None
    error: Message | None = None
    files: tuple[Path, ...] = ()
    dimensions: dict[str, float] = field(default_factory=dict)
    warnings: tuple[Message, ...] = ()
