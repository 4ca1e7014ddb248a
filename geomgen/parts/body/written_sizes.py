"""A suggested value that is text with lengths in it, such as the bolt circle `6x8.5@60`."""

from collections.abc import Callable

from geomgen.units import showing, shown_unit


class WrittenSizes(str):
    """Text with its lengths in mm, which a message shows as `for_inches` to those who read inches.

    It is to text what `RoundedLimit` is to a length, so what an error carries does not depend on who asked.
    """

    for_inches: str

    def as_shown(self) -> str:
        """What a user gets by typing it back in as it is shown."""
        return self.for_inches if shown_unit() == "in" else str(self)

    def __format__(self, spec: str) -> str:
        return format(self.as_shown(), spec)


def in_both_units(write: Callable[[], str]) -> WrittenSizes:
    """The text that `write` makes while millimetres are shown, together with what it makes for inches."""
    with showing("mm"):
        written = WrittenSizes(write())
    with showing("in"):
        written.for_inches = write()
    return written
