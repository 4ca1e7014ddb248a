"""What the tabs of one page share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from geomgen.errors import InputError
from geomgen.families.phrase import read_phrase
from geomgen.web.wish import Texts, Wish
from geomgen.web.workers import Workers

FIRST_PHRASE = "08B 19 teeth, bore 25H7, keyway"


class Job(Protocol):
    def refresh(self) -> None:
        """Its tab was opened, or the units have changed."""


class Desk:
    """`wish` is the part in Make's form. `is_unread` says that its box holds something else, which names no part."""

    def __init__(
        self, workers: Workers, query: Texts, open_job: Callable[[str], None], write_address: Callable[[], None]
    ) -> None:
        self.workers, self._open_job, self._write_address = workers, open_job, write_address
        self.units = "in" if query.get("units", "").lower().startswith("in") else "mm"
        self.phrase, self.bad_address, self.is_unread = FIRST_PHRASE, "", False
        self._wish = Wish(*read_phrase(FIRST_PHRASE))
        if query.keys() - {"job", "units"}:
            try:
                self._wish, self.phrase = Wish.of_address(query), ""
            except InputError as error:
                self.bad_address = f"The address holds no part, so this is an example. Its {error}"

    @property
    def wish(self) -> Wish:
        return self.in_units(self._wish)

    @wish.setter
    def wish(self, wish: Wish) -> None:
        self._wish = wish
        self._write_address()

    @property
    def has_part(self) -> bool:
        """Whether `wish` is what was last asked for."""
        return not (self.is_unread or self.bad_address)

    @property
    def units_option(self) -> Texts:
        return {"units": self.units} if self.units != "mm" else {}

    def in_units(self, wish: Wish) -> Wish:
        others = {name: text for name, text in wish.options.items() if name != "units"}
        return replace(wish, options=others | self.units_option)

    def make(self, wish: Wish | None = None) -> None:
        """Go to Make, with this part."""
        if wish:
            self.phrase, self.is_unread, self.wish = "", False, wish
        self._open_job("make")
